import type { EstimateOptions } from "../analysis.ts";
import { kindOf, type PlanRequest, type QuestionRequest } from "../request/questions.ts";
import { isObject } from "../request/shapes.ts";
import type { AnyRequest } from "../request/types.ts";
import type { QuestionResult } from "../result.ts";
import { estimate } from "./estimate.ts";
import { plan } from "./plan.ts";

/** `estimate` or `plan`, whichever the request is for. */
export const answer = (request: QuestionRequest, options?: EstimateOptions): Promise<QuestionResult> =>
  isObject(request) && kindOf(request) === "plan"
    ? plan(request as PlanRequest, options)
    : estimate(request as AnyRequest, options);
