// The exercise as a student reads it: all that is given, and nothing that is to be found.
import { SIDES } from "stress-strength";
import { ESTIMATORS, inWords, METHOD_NOTES, sideClauses } from "stress-strength/report";
import { type Line, say, written } from "../solution/draft.ts";
import { type Problem, sampleSdOf, type Variable } from "../solution/problem.ts";
import { boundTitle } from "../solution/steps/bound.ts";
import { CLOSED_BOUNDS } from "../solution/steps/closed-bounds.ts";
import { givenLines, knownLines } from "../solution/steps/fit.ts";
import { dataLines, familyLines, questionStep } from "../solution/steps/question.ts";
import { closedReliability } from "../solution/steps/reliability.ts";
import type { Block } from "../solution/types.ts";
import type { CompleteExercise } from "./exercise.ts";

const isCounted = ({ method }: Problem) => method === "ranks" || method === "mann-whitney";

async function sideLines(problem: Problem, variable: Variable): Promise<Line[]> {
  const { side, given } = variable;
  const { limits, data } = given;
  const service = sideClauses({ limits }, side).map((clause) => say`It is ${clause}.`);
  if (data.length === 0) return [...(await givenLines(problem, variable)), ...service];
  const unnamed = given.family === "auto" || (isCounted(problem) && problem.result[side].observed > 0);
  const family = unnamed
    ? [say`The family of the ${side} is not known.`]
    : [...(await familyLines(problem, variable)), ...knownLines(variable)];
  const lists = data.flatMap((sample) =>
    (["batches", "ranks", "removals", "loads"] as const).flatMap((key) =>
      sample[key] ? say`Their ${key}, in order: ${sample[key].join(", ")}.` : [],
    ),
  );
  return [...dataLines(problem, variable), ...lists, ...family, ...service];
}

function methodLines({ ask }: CompleteExercise, problem: Problem): Line[] {
  const { request, result, method } = problem;
  const { title } = METHOD_NOTES[method];
  const sampled = SIDES.filter((side) => request[side].data.length > 0);
  const plain = sampled.filter((side) => sampleSdOf(request, result, side));
  const unbiased = SIDES.some((side) => problem[side].unbiased);
  const summarized = sampled.some((side) => request[side].data[0]?.sd !== undefined);
  const fitting = (): Line[] => {
    if (isCounted(problem)) return [say`Assume no family, and estimate $R$ by counting.`];
    if (ESTIMATORS.includes(method)) return [say`Fit the parameters by ${title}.`];
    const sample = say`For a normal or lognormal sample, use the mean and the sample standard deviation, whose divisor
      is $n - 1$.`;
    if (unbiased) return plain.length < sampled.length ? [sample, say`Fit the other by maximum likelihood.`] : [sample];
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
    ...(request.common.length > 0 ? [say`The two sides share their ${inWords(request.common)}.`] : []),
    ...(sampled.length > 0 && !problem.unfailed ? fitting() : []),
    ...(ask.includes("index") ? [say`The reliability index is $\beta = -\Phi^{-1}(P_f)$.`] : []),
    ...(ask.includes("lower") ? [say`Find the one-sided lower bound by ${boundTitle(problem)}${start}.`] : []),
  ];
}

/** Said where a calculator and a table are not enough, so that nobody tries in vain. */
async function computerLines({ ask }: CompleteExercise, problem: Problem): Promise<Line[]> {
  if (SIDES.some((side) => problem[side].given.family === "auto") && !isCounted(problem))
    return [say`Use the stress–strength calculator, and let it choose any family that is not known.`];
  const needsR = !isCounted(problem) && !problem.unfailed && ask.some((own) => !own.includes("."));
  const hard = [
    needsR && !(await closedReliability(problem)) && "R",
    ask.includes("lower") && !(problem.method in CLOSED_BOUNDS) && "the bound",
  ].filter((own) => typeof own === "string");
  return hard.length > 0 ? [say`You will need a computer for ${inWords(hard)}.`] : [];
}

export async function statementOf(exercise: CompleteExercise, problem: Problem): Promise<Block[]> {
  const story = exercise.story.split(/\n\s*\n/).filter(Boolean);
  const lines = [
    ...story.map((paragraph) => say`${paragraph}`),
    ...questionStep(problem).lines,
    ...(await sideLines(problem, problem.strength)),
    ...(await sideLines(problem, problem.stress)),
    ...methodLines(exercise, problem),
    ...(await computerLines(exercise, problem)),
  ];
  const [step] = await written([{ title: "", lines }], problem.job);
  return step?.blocks ?? [];
}
