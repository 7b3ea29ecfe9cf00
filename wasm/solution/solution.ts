// The order of the steps. Each maker gives as many steps as the problem calls for, which may be none.
import {
  type AnyRequest,
  type AnyResult,
  type CasesRequest,
  type CasesResult,
  hasLimits,
  type JobOptions,
  type QuestionRequest,
  type QuestionResult,
} from "stress-strength";
import { subjectOf, subjectText } from "stress-strength/report";
import { type Draft, written } from "./draft.ts";
import { probabilitySteps, solveSteps } from "./event/influence.ts";
import { eventStep, variableSteps } from "./event/question.ts";
import { asTwoSided } from "./event/sides.ts";
import { type AnyProblem, type EventProblem, isEvent, type Problem, problemOf } from "./problem.ts";
import { limitsAnswerStep, limitsStep, performanceStep, sharesStep } from "./questions/limits.ts";
import { OF_CASES, otherQuestionSteps } from "./questions/others.ts";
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

const isOfLimits = (problem: AnyProblem): problem is EventProblem => hasLimits(problem.given);

function eventSteps(problem: EventProblem): StepMaker<EventProblem>[] {
  const [question, probability] = hasLimits(problem.given) ? [limitsStep, sharesStep] : [eventStep, probabilitySteps];
  const sides = asTwoSided(problem);
  if (problem.unfailed) return [question, variableSteps];
  if (isCounted(problem) && sides) return [question, dataStep, () => countingStep(sides)];
  return [question, familiesStep, variableSteps, probability, ownEstimateStep];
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

/** The exact bounds, and those by ranks, are of two sides. */
export const stepsToBound = (problem: Problem | EventProblem): StepMaker[] => {
  const sides = isEvent(problem) && /^(exact|cramer|ranks)$/.test(problem.method) && asTwoSided(problem);
  return [() => boundSteps(sides || problem)];
};

function closingSteps(problem: AnyProblem): StepMaker[] {
  if (isOfLimits(problem)) return boundTo(problem, [performanceStep, checksStep, limitsAnswerStep]);
  return [checksStep, ...(isEvent(problem) ? boundTo(problem, [solveSteps]) : []), answerStep];
}

/** The steps from a request's data to its stated answer. `result` is what `estimate` or `plan` gave for it. */
export async function workedSolution(
  request: QuestionRequest | CasesRequest,
  result: QuestionResult | CasesResult,
  job: JobOptions = {},
): Promise<Solution> {
  const others = "cases" in result ? OF_CASES : await otherQuestionSteps(request as QuestionRequest, result, job);
  if (others) return { title: "Worked solution", steps: await written(others, job) };
  const problem = await problemOf(request as AnyRequest, result as AnyResult, job);
  return solutionOf(problem, [
    ...stepsToEstimate(problem),
    ...stepsToBound(problem),
    comparisonSteps,
    ...closingSteps(problem),
  ]);
}
