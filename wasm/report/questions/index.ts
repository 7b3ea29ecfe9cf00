import {
  type AllowableRequest,
  kindOf,
  type QuestionRequest,
  type SpecimenPlanRequest,
  type TrialsPlanRequest,
  type TrialsRequest,
} from "../../request/questions.ts";
import type { EventRequest } from "../../request/types.ts";
import type { AllowableResult, EventResult, QuestionResult, TrialsResult } from "../../result.ts";
import { allowableWords } from "./allowable.ts";
import { limitsWords } from "./limits.ts";
import { specimenPlanWords, trialsPlanWords } from "./plan.ts";
import { trialsWords } from "./trials.ts";
import type { Words } from "./words.ts";

export * from "./allowable.ts";
export * from "./limits.ts";
export * from "./plan.ts";
export * from "./trials.ts";
export type { Words } from "./words.ts";

/** Nothing for the R of a model, which has its headline. */
export function wordsOf(request: QuestionRequest, result: QuestionResult): Words | undefined {
  if ("size" in result) return specimenPlanWords(request as SpecimenPlanRequest, result);
  if ("options" in result) return trialsPlanWords(request as TrialsPlanRequest, result);
  const kind = kindOf(request);
  if (kind === "limits") return limitsWords(request as EventRequest, result as EventResult);
  if (kind === "allowable") return allowableWords(request as AllowableRequest, result as AllowableResult);
  return kind === "trials" ? trialsWords(request as TrialsRequest, result as TrialsResult) : undefined;
}
