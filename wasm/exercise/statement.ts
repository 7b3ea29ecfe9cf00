// The exercise as a student reads it: all that is given, and nothing that is to be found.
import { hasLimits } from "stress-strength";
import { ESTIMATORS, inWords, METHOD_NOTES, sideClauses } from "stress-strength/report";
import { type Line, say, written } from "../solution/draft.ts";
import { wholeMargin } from "../solution/event/margin.ts";
import { eventStep, serviceLines } from "../solution/event/question.ts";
import { type AnyProblem, type EventProblem, isEvent, isTwoSided, type Problem } from "../solution/problem.ts";
import { hasClosedShares, limitsStep } from "../solution/questions/limits.ts";
import { boundTitle } from "../solution/steps/bound.ts";
import { CLOSED_BOUNDS } from "../solution/steps/closed-bounds.ts";
import { givenLines, knownLines } from "../solution/steps/fit.ts";
import { dataLines, familyLines, questionStep } from "../solution/steps/question.ts";
import { closedReliability } from "../solution/steps/reliability.ts";
import type { Block } from "../solution/types.ts";
import { isConstant, sampleSdOf, type Variable } from "../solution/variable.ts";
import { precisionFor } from "./draw.ts";
import type { CompleteExercise } from "./exercise.ts";

const isCounted = ({ method }: AnyProblem) => method === "ranks" || method === "mann-whitney";

async function variableLines(problem: AnyProblem, variable: Variable): Promise<Line[]> {
  const { key, noun, given, fit } = variable;
  const { limits, data } = given;
  const service = isEvent(problem)
    ? serviceLines(problem, variable)
    : sideClauses({ limits }, key).map((clause) => say`It is ${clause}.`);
  // The question has a table of these.
  if (isEvent(problem) && isConstant(variable)) return [];
  if (data.length === 0) return [...(await givenLines(problem, variable)), ...service];
  const unnamed = given.family === "auto" || (isCounted(problem) && !!fit.observed);
  const family = unnamed
    ? [say`The family of the ${noun} is not known.`]
    : [...(await familyLines(problem, variable)), ...knownLines(variable)];
  const lists = data.flatMap((sample) =>
    (["batches", "ranks", "removals", "loads"] as const).flatMap((key) =>
      sample[key] ? say`Their ${key}, in order: ${sample[key].join(", ")}.` : [],
    ),
  );
  return [...dataLines(variable), ...lists, ...family, ...service];
}

function methodLines({ ask }: CompleteExercise, problem: AnyProblem): Line[] {
  const { request, result, method, variables } = problem;
  const { title } = METHOD_NOTES[method];
  const sampled = variables.filter(({ given }) => given.data.length > 0);
  const plain = sampled.filter(({ field }) => sampleSdOf(request, result, field));
  const unbiased = variables.some((own) => own.unbiased);
  const summarized = sampled.some(({ given }) => given.data[0]?.sd !== undefined);
  const fitting = (): Line[] => {
    if (isCounted(problem)) return [say`Assume no family, and estimate $R$ by counting.`];
    if (ESTIMATORS.includes(method)) return [say`Fit the parameters by ${title}.`];
    const sample = say`For a normal or lognormal sample, use the mean and the sample standard deviation, whose divisor
      is $n - 1$.`;
    if (unbiased)
      return plain.length < sampled.length
        ? [sample, say`Fit the ${sampled.length - plain.length > 1 ? "others" : "other"} by maximum likelihood.`]
        : [sample];
    const given = summarized ? " Those that are given have the divisor n − 1." : "";
    return plain.length > 0
      ? [say`Fit the parameters by maximum likelihood, so that a standard deviation has the divisor $n$.${given}`]
      : [say`Fit the parameters by maximum likelihood.`];
  };
  const { theta } = request.dependence ?? {};
  const start = unbiased && /^(wald|logit)$/.test(method) ? ", which starts from the fit with the divisor n" : "";
  return [
    ...(theta === undefined ? [] : [say`The parameter of the copula is ${theta}.`]),
    ...(result.dependence?.pairs ? [say`The values are pairs, in order.`] : []),
    ...(request.common.length > 0
      ? [say`The ${isEvent(problem) ? "fitted variables" : "two sides"} share their ${inWords(request.common)}.`]
      : []),
    ...(sampled.length > 0 && !problem.unfailed ? fitting() : []),
    ...(ask.includes("index") ? [say`The reliability index is $\beta = -\Phi^{-1}(P_f)$.`] : []),
    ...(ask.some((own) => own.endsWith(".importance"))
      ? [say`An importance is the share $\alpha^2$ at the design point.`]
      : []),
    ...(ask.includes("lower") ? [say`Find the one-sided lower bound by ${boundTitle(problem)}${start}.`] : []),
  ];
}

/** Said where a calculator and a table are not enough, so that nobody tries in vain. */
async function computerLines({ ask, tolerance }: CompleteExercise, problem: AnyProblem): Promise<Line[]> {
  if (problem.variables.some(({ given }) => given.family === "auto") && !isCounted(problem))
    return [say`Use the stress–strength calculator, and let it choose any family that is not known.`];
  const needsR = !isCounted(problem) && !problem.unfailed && ask.some((own) => !own.includes(".") && own !== "form");
  const closed = isEvent(problem)
    ? (await wholeMargin(problem)) || (await hasClosedShares(problem))
    : isTwoSided(problem) && (await closedReliability(problem));
  const sampled = needsR && !closed && isEvent(problem) && problem.result.numericalError > 0;
  const hard = [
    needsR && !closed && "R",
    ask.includes("lower") && !(problem.method in CLOSED_BOUNDS) && "the bound",
  ].filter((own) => typeof own === "string");
  const precision = sampled ? ` Sample until the relative standard error is ${precisionFor(tolerance)} or less.` : "";
  return hard.length > 0 ? [say`You will need a computer for ${inWords(hard)}.${precision}`] : [];
}

export async function statementOf(exercise: CompleteExercise, problem: Problem | EventProblem): Promise<Block[]> {
  const story = exercise.story.split(/\n\s*\n/).filter(Boolean);
  const lines = [
    ...story.map((paragraph) => say`${paragraph}`),
    ...(isEvent(problem) ? (hasLimits(problem.given) ? limitsStep : eventStep)(problem) : questionStep(problem)).lines,
    ...(await Promise.all(problem.variables.map((variable) => variableLines(problem, variable)))).flat(),
    ...methodLines(exercise, problem),
    ...(await computerLines(exercise, problem)),
  ];
  const [step] = await written([{ title: "", lines }], problem.job);
  return step?.blocks ?? [];
}
