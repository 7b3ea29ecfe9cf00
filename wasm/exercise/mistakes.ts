// The usual mistakes.
import type { AnyRequest } from "stress-strength";
import { statedAnswer } from "stress-strength/report";
import { plainValue } from "../solution/arithmetic/value.ts";
import { wholeMargin } from "../solution/event/margin.ts";
import { type AnyProblem, isEvent, isTwoSided } from "../solution/problem.ts";
import { normalPair } from "../solution/steps/closed-forms.ts";
import { sampleSdOf, withSampleSds } from "../solution/variable.ts";
import { variant } from "../solution/variant.ts";
import { atIndex, eventSlips } from "./event-mistakes.ts";
import type { Answers } from "./questions.ts";
import { answersIn, changed, isUnbiased, type Slip, tried, withChanged } from "./slip.ts";

const hasSampleSd = ({ request, result, variables }: AnyProblem) =>
  variables.some(({ field }) => sampleSdOf(request, result, field));

/** The mean of a margin that is normal, and the standard deviation of each of its independent terms. */
async function termsOf(problem: AnyProblem): Promise<[mean: number, sds: number[]] | undefined> {
  const pair = isTwoSided(problem) && normalPair(problem);
  if (pair) return [pair.meanX.value - pair.meanY.value, [pair.sdX.value, pair.sdY.value]];
  const margin = isEvent(problem) && (await wholeMargin(problem));
  return margin ? [margin.mean.value, margin.parts.map(({ spread }) => Math.abs(plainValue(spread)))] : undefined;
}

/** A normal margin, with another standard deviation. */
const withSpread = (spread: (sds: number[]) => number) => async (problem: AnyProblem) => {
  const [mean = 0, sds] = (await termsOf(problem)) ?? [];
  return sds && atIndex(problem, mean / spread(sds));
};

const withCensored = (keep: boolean) => (problem: AnyProblem) =>
  withChanged(problem, ({ units, given }) => {
    if (!units?.weights.length) return undefined;
    const { values, failures, weights } = units;
    const survivors = weights.flatMap((count, i) => Array(Math.min(count, 10_000)).fill(values[failures + i]));
    return { ...given, data: [{ values: values.slice(0, failures).concat(keep ? survivors : []) }] };
  });

const overlapOf = async (problem: AnyProblem) =>
  isTwoSided(problem) ? (await changed(problem, {}, true))?.plots?.densities?.overlap : undefined;

async function lowerAt(level: number, { request, answer, job }: AnyProblem): Promise<Answers | undefined> {
  const result = answer.lower === undefined ? undefined : await variant<AnyRequest>({ ...request, level }, job);
  return result && { lower: statedAnswer(result)[1].lower };
}

const OVERLAP =
  "The area under both curves is not the failure probability. A failure needs one strength to meet a greater " +
  "stress, which is a question about the two together.";

/** In the order in which an answer is compared with them. */
const SLIPS: Slip[] = [
  {
    name: "1 − R",
    hint: "You have survival and failure the wrong way round. R is the chance that it holds.",
    answers: (_, { reliability, failure, index, lower }) => ({
      reliability: failure,
      failure: reliability,
      index: index && -index,
      lower: lower && 1 - lower,
    }),
  },
  {
    name: "n for n − 1",
    hint: "You divided the sum of squares by n. This exercise takes the sample standard deviation, with n − 1.",
    answers: (problem) => (isUnbiased(problem) ? answersIn(problem.result) : undefined),
  },
  {
    name: "n − 1 for n",
    hint: "You used a standard deviation with the divisor n − 1. This exercise fits by maximum likelihood, with n.",
    answers: async (problem) =>
      hasSampleSd(problem) && !isUnbiased(problem)
        ? answersIn(await tried(withSampleSds(problem.request, problem.result), problem))
        : undefined,
  },
  {
    name: "adding the sds",
    hint: "You added the standard deviations. It is the variances that add: square, add, and then take the root.",
    answers: withSpread((sds) => sds.reduce((sum, sd) => sum + sd)),
  },
  {
    name: "the overlap",
    hint: OVERLAP,
    answers: async (problem) => {
      const overlap = await overlapOf(problem);
      return overlap ? { reliability: 1 - overlap, failure: overlap } : undefined;
    },
  },
  {
    name: "the overlap as R",
    hint: OVERLAP,
    answers: async (problem) => ({ reliability: await overlapOf(problem) }),
  },
  {
    name: "no square root",
    hint: "You stopped at a variance. A standard deviation is its square root.",
    answers: async (problem, right) => ({
      ...(await withSpread((sds) => sds.reduce((sum, sd) => sum + sd * sd, 0))(problem)),
      ...Object.fromEntries(
        Object.entries(right).flatMap(([ask, value = 0]) => (/\.sd(log)?$/.test(ask) ? [[ask, value * value]] : [])),
      ),
    }),
  },
  {
    name: "a fixed stress",
    hint: "You took the stress as fixed at its mean. It varies too, and its scatter counts.",
    answers: (problem) => (isTwoSided(problem) ? withSpread(([sd = 0]) => sd)(problem) : undefined),
  },
  {
    name: "one unit",
    hint: "That is the answer for one unit. The question is about the system.",
    answers: async (problem) =>
      problem.request.system.k > 1 ? answersIn(await changed(problem, { system: { s: 1, k: 1 } })) : undefined,
  },
  {
    name: "one load",
    hint: "That is the answer for one load. The part must survive every one of them.",
    answers: (problem) =>
      withChanged(problem, ({ given: { repeats = 1, ...given } }) => (repeats === 1 ? undefined : given)),
  },
  {
    name: "censored as failed",
    hint: "You counted the censored units as failures. Each is known only to lie above its value.",
    answers: withCensored(true),
  },
  {
    name: "censored left out",
    hint: "You left out the censored units. That they survived is evidence too.",
    answers: withCensored(false),
  },
  {
    name: "no logarithms",
    hint: "You treated the values as normal. It is their logarithms that are.",
    answers: async (problem) => {
      const answers = await withChanged(problem, ({ given }) =>
        given.family === "lognormal" && !given.fixed && !given.moments ? { ...given, family: "normal" } : undefined,
      );
      if (!answers) return undefined;
      const parameters = problem.variables.flatMap(({ field }) => ["mean", "sd"].map((name) => `${field}.${name}`));
      return { ...answers, ...Object.fromEntries(parameters.map((ask) => [`${ask}log`, answers[ask]])) };
    },
  },
  {
    name: "two-sided",
    hint: "That is the lower end of a two-sided interval. A one-sided bound has the whole chance of a miss below it.",
    answers: (problem) => lowerAt((1 + problem.request.level) / 2, problem),
  },
  {
    name: "the estimate",
    hint: "That is the estimate itself. The bound lies below it, to allow for the size of the samples.",
    answers: (_, { reliability }) => ({ lower: reliability }),
  },
];

export const slipsOf = (problem: AnyProblem): Slip[] => (isEvent(problem) ? [...SLIPS, ...eventSlips(problem)] : SLIPS);
