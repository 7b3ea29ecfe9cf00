// The order of the steps. Each maker gives as many steps as the problem calls for, which may be none.
import type { AnyRequest, AnyResult } from "stress-strength";
import { subjectOf, subjectText } from "stress-strength/report";
import { type Draft, written } from "./draft.ts";
import { probabilitySteps, solveSteps } from "./event/influence.ts";
import { eventStep, variableSteps } from "./event/question.ts";
import {
  type AnyProblem,
  type EventProblem,
  isEvent,
  type Problem,
  problemOf,
  type SolutionOptions,
} from "./problem.ts";
import { answerStep, checksStep } from "./steps/answer.ts";
import { boundSteps, comparisonSteps, ownEstimateStep } from "./steps/bound.ts";
import { countingStep } from "./steps/counting.ts";
import { fitSteps } from "./steps/fit.ts";
import { dataStep, familiesStep, questionStep } from "./steps/question.ts";
import { reliabilityStep } from "./steps/reliability.ts";
import type { Solution } from "./types.ts";

export type StepMaker<P = AnyProblem> = (problem: P) => Draft | Draft[] | Promise<Draft | Draft[]>;

const boundTo = <P>(problem: P, makers: StepMaker<P>[]): StepMaker[] => makers.map((make) => () => make(problem));

const isCounted = ({ method }: AnyProblem) => method === "ranks" || method === "mann-whitney";

function eventSteps(problem: EventProblem): StepMaker<EventProblem>[] {
  if (problem.unfailed) return [eventStep, variableSteps];
  return [eventStep, familiesStep, variableSteps, probabilitySteps, ownEstimateStep];
}

function twoSidedSteps(problem: Problem): StepMaker<Problem>[] {
  if (problem.unfailed) return [questionStep, dataStep, fitSteps];
  if (isCounted(problem)) return [questionStep, dataStep, countingStep];
  return [questionStep, dataStep, familiesStep, fitSteps, reliabilityStep, ownEstimateStep];
}

/** From the question to the estimate of R. */
export const stepsToEstimate = (problem: Problem | EventProblem): StepMaker[] =>
  isEvent(problem) ? boundTo(problem, eventSteps(problem)) : boundTo(problem, twoSidedSteps(problem));

export async function solutionOf(problem: AnyProblem, makers: StepMaker[]): Promise<Solution> {
  const drafts: Draft[] = [];
  for (const make of makers) drafts.push(...[await make(problem)].flat());
  const subject = subjectText(subjectOf(problem.given));
  return { title: `Worked solution${subject && `: ${subject}`}`, steps: await written(drafts, problem.job) };
}

/** The steps from a request's data to its stated answer. `result` is what `estimate` gave for that request. */
export async function workedSolution(
  request: AnyRequest,
  result: AnyResult,
  options: Omit<SolutionOptions, "divisor"> = {},
): Promise<Solution> {
  const problem = await problemOf(request, result, options);
  const solve = isEvent(problem) ? boundTo(problem, [solveSteps]) : [];
  return solutionOf(problem, [
    ...stepsToEstimate(problem),
    boundSteps,
    comparisonSteps,
    checksStep,
    ...solve,
    answerStep,
  ]);
}
