// The usual mistakes. Each is the right answer to another question, so the core gives its value.
import { bySide, type Population, type Request, type Result, SIDES } from "stress-strength";
import { statedAnswer } from "stress-strength/report";
import { type Problem, sampleSdOf, withSampleSds } from "../solution/problem.ts";
import { normalPair } from "../solution/steps/closed-forms.ts";
import { variant } from "../solution/variant.ts";
import type { Answers } from "./questions.ts";

export interface Slip {
  name: string;
  hint: string;
  /** What it leads to. Nothing where it cannot be made. */
  answers(problem: Problem, right: Answers): Answers | undefined | Promise<Answers | undefined>;
}

const isUnbiased = (problem: Problem) => SIDES.some((side) => problem[side].unbiased);
const hasSampleSd = ({ request, result }: Problem) => SIDES.some((side) => sampleSdOf(request, result, side));

const tried = (request: Request, { job }: Problem, plots = false) =>
  variant({ ...request, methods: ["mle"], replicates: undefined }, { ...job, plots });

function answersIn(result: Result | undefined): Answers | undefined {
  if (!result) return undefined;
  const { reliability, failureProbability: failure, reliabilityIndex: index } = result;
  const parameters = SIDES.flatMap((side) =>
    Object.entries(result[side].parameters).map(([name, value]) => [`${side}.${name}`, value]),
  );
  return { reliability, failure, index, ...Object.fromEntries(parameters) };
}

/** The student's analysis with one thing changed, and with the exercise's own divisor. */
async function changed(problem: Problem, change: Partial<Problem["request"]>, plots = false) {
  const request = { ...problem.request, ...change };
  const result = await tried(request, problem, plots && !isUnbiased(problem));
  return result && isUnbiased(problem) ? tried(withSampleSds(request, result), problem, plots) : result;
}

/** Two normals, with another standard deviation for their difference. */
const withSpread = (spread: (x: number, y: number) => number) => async (problem: Problem) => {
  const pair = normalPair(problem);
  if (!pair) return undefined;
  const fixed = { mean: pair.meanX.value, sd: spread(pair.sdX.value, pair.sdY.value) };
  const request: Request = { strength: { family: "normal", fixed }, stress: { constant: pair.meanY.value } };
  const { reliability, failure, index } = answersIn(await tried(request, problem)) ?? {};
  return { reliability, failure, index };
};

const withCensored = (keep: boolean) => async (problem: Problem) => {
  if (!SIDES.some((side) => problem[side].units?.weights.length)) return undefined;
  const sides = bySide((side) => {
    const { units, given } = problem[side];
    if (!units) return given;
    const { values, failures, weights } = units;
    const survivors = weights.flatMap((count, i) => Array(Math.min(count, 10_000)).fill(values[failures + i]));
    return { ...given, data: [{ values: values.slice(0, failures).concat(keep ? survivors : []) }] };
  });
  return answersIn(await changed(problem, sides));
};

const overlapOf = async (problem: Problem) => (await changed(problem, {}, true))?.plots?.densities.overlap;

async function lowerAt(level: number, { request, answer, job }: Problem): Promise<Answers | undefined> {
  const result = answer.lower === undefined ? undefined : await variant({ ...request, level }, job);
  return result && { lower: statedAnswer(result)[1].lower };
}

const OVERLAP =
  "The area under both curves is not the failure probability. A failure needs one strength to meet a greater " +
  "stress, which is a question about the two together.";

/** In the order in which an answer is compared with them. */
export const SLIPS: Slip[] = [
  {
    name: "1 − R",
    hint: "You have survival and failure the wrong way round. R is the chance that the strength is the greater.",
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
    answers: withSpread((x, y) => x + y),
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
      ...(await withSpread((x, y) => x * x + y * y)(problem)),
      ...Object.fromEntries(
        Object.entries(right).flatMap(([ask, value = 0]) => (/\.sd(log)?$/.test(ask) ? [[ask, value * value]] : [])),
      ),
    }),
  },
  {
    name: "a fixed stress",
    hint: "You took the stress as fixed at its mean. It varies too, and its scatter counts.",
    answers: withSpread((x) => x),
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
    answers: async (problem) => {
      const { repeats = 1, ...stress } = problem.request.stress;
      return repeats === 1 ? undefined : answersIn(await changed(problem, { stress }));
    },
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
      const fitted = (own: Population) => own.family === "lognormal" && !own.fixed && !own.moments;
      if (!SIDES.some((side) => fitted(problem[side].given))) return undefined;
      const sides = bySide((side) => ({
        ...problem[side].given,
        ...(fitted(problem[side].given) && { family: "normal" as const }),
      }));
      const answers = answersIn(await changed(problem, sides)) ?? {};
      const parameters = SIDES.flatMap((side) => ["mean", "sd"].map((name) => `${side}.${name}`));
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
