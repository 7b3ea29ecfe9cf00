// The order of the steps. Each maker gives as many steps as the problem calls for, which may be none.
import type { Request, Result } from "stress-strength";
import { subjectOf, subjectText } from "stress-strength/report";
import { type Draft, written } from "./draft.ts";
import { type Problem, problemOf, type SolutionOptions } from "./problem.ts";
import { answerStep, checksStep } from "./steps/answer.ts";
import { boundSteps, comparisonSteps, ownEstimateStep } from "./steps/bound.ts";
import { countingStep } from "./steps/counting.ts";
import { fitSteps } from "./steps/fit.ts";
import { dataStep, familiesStep, questionStep } from "./steps/question.ts";
import { reliabilityStep } from "./steps/reliability.ts";
import type { Solution } from "./types.ts";

export type StepMaker = (problem: Problem) => Draft | Draft[] | Promise<Draft | Draft[]>;

/** From the question to the estimate of R. */
export function stepsToEstimate({ method, unfailed }: Problem): StepMaker[] {
  if (unfailed) return [questionStep, dataStep, fitSteps];
  if (method === "ranks" || method === "mann-whitney") return [questionStep, dataStep, countingStep];
  return [questionStep, dataStep, familiesStep, fitSteps, reliabilityStep, ownEstimateStep];
}

export async function solutionOf(problem: Problem, makers: StepMaker[]): Promise<Solution> {
  const drafts: Draft[] = [];
  for (const make of makers) drafts.push(...[await make(problem)].flat());
  const subject = subjectText(subjectOf(problem.given));
  return { title: `Worked solution${subject && `: ${subject}`}`, steps: await written(drafts, problem.job) };
}

/** The steps from a request's data to its stated answer. `result` is what `estimate` gave for that request. */
export async function workedSolution(
  request: Request,
  result: Result,
  options: Omit<SolutionOptions, "divisor"> = {},
): Promise<Solution> {
  const problem = await problemOf(request, result, options);
  return solutionOf(problem, [...stepsToEstimate(problem), boundSteps, comparisonSteps, checksStep, answerStep]);
}
