// The way in for whatever has been observed: the values of a model, a strength by itself, or trials.
import { type EstimateOptions, estimate as estimateR } from "../analysis.ts";
import { copyOf } from "../copy.ts";
import { Job } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import { type AllowableRequest, checkQuestion, hasModel, kindOf, type TrialsRequest } from "../request/questions.ts";
import { isObject } from "../request/shapes.ts";
import type { AnyRequest, Request } from "../request/types.ts";
import type { EstimateOf, ResultOf, TrialsResult } from "../result.ts";
import { allowable } from "./allowable.ts";

async function trialsShow(request: TrialsRequest, options: EstimateOptions): Promise<TrialsResult> {
  const { level = 0.95, sided = "two" } = request;
  const trials = { n: request.trials.n, failures: request.trials.failures ?? 0 };
  const asked = { ...copyOf(request), trials, level, sided };
  return { ...(await Job.run(options, (job) => job.open({}).call("trials", asked))), trials, checks: [] };
}

/** Estimates R by each requested method; or, for a strength by itself, gives its basis values. */
export function estimate<R extends AnyRequest = Request>(given: R, options?: EstimateOptions): Promise<ResultOf<R>>;
export function estimate<R extends AnyRequest | AllowableRequest | TrialsRequest>(
  given: R,
  options?: EstimateOptions,
): Promise<EstimateOf<R>>;
export async function estimate(given: object, { ...options }: EstimateOptions = {}): Promise<object> {
  const kind = isObject(given) && kindOf(given);
  if (kind === "allowable") return allowable(checkQuestion(given) as AllowableRequest, options);
  if (kind === "trials") return trialsShow(checkQuestion(given) as TrialsRequest, options);
  if (kind === "plan" && !hasModel(given))
    throw new InputError("strength", "is required; to find how many tests a target needs, use plan");
  return estimateR(given as AnyRequest, options);
}
