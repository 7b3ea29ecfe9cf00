// The steps of an answer that is not the R of one model.
import {
  type AllowableRequest,
  type AllowableResult,
  type JobOptions,
  kindOf,
  type QuestionRequest,
  type QuestionResult,
  type TrialsPlanRequest,
  type TrialsRequest,
  type TrialsResult,
} from "stress-strength";
import { type Words, wordsOf } from "stress-strength/report";
import { type Draft, say } from "../draft.ts";
import { allowableSteps } from "./allowable.ts";
import { wordsStep } from "./answer.ts";
import { trialsPlanSteps, trialsSteps } from "./trials.ts";

const unworked = (...texts: string[]): Draft[] => [
  { title: "There are no steps to work by hand", lines: texts.map((text) => say`${text}`) },
];

export const OF_CASES = unworked("Each case has a worked solution of its own. Ask for one case by itself.");

/** Nothing for the R of a model, with limits or without. */
export async function otherQuestionSteps(
  request: QuestionRequest,
  result: QuestionResult,
  job: JobOptions,
): Promise<Draft[] | undefined> {
  const kind = kindOf(request);
  if (kind === "reliability" || kind === "limits") return undefined;
  const words = wordsOf(request, result) as Words;
  const steps = () => {
    if (kind === "trials") return trialsSteps(request as TrialsRequest, result as TrialsResult, job);
    if (kind === "allowable") return allowableSteps(request as AllowableRequest, result as AllowableResult, job);
    if ("options" in result) return trialsPlanSteps(request as TrialsPlanRequest, result, job);
    return unworked("A search finds the fewest values that would pass as often as is asked.", ...words.method);
  };
  return [...(await steps()), wordsStep(words, result.warnings, kind !== "plan")];
}
