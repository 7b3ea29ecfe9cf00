// The mistakes that only a formula leaves room for.
import { withVariables } from "stress-strength";
import { rankedModes } from "stress-strength/report";
import { f, type Term } from "../solution/arithmetic/term.ts";
import { plainValue, valueOfTerm } from "../solution/arithmetic/value.ts";
import { type Input, withValues } from "../solution/event/event.ts";
import { marginOf } from "../solution/event/margin.ts";
import type { AnyProblem, EventProblem } from "../solution/problem.ts";
import { isLimited } from "../solution/steps/closed-forms.ts";
import type { Answers } from "./questions.ts";
import { answersIn, changed, type Slip, withChanged } from "./slip.ts";

/** What follows from a reliability index. */
export const atIndex = async ({ job }: AnyProblem, index: number): Promise<Answers | undefined> =>
  Number.isFinite(index)
    ? {
        index,
        reliability: await valueOfTerm(f`Phi(${index})`, job),
        failure: await valueOfTerm(f`Phi(${-index})`, job),
      }
    : undefined;

/** As the student has them, with the exercise's divisor. */
const momentsOf = ({ atFit }: EventProblem, { key, like }: Input) => {
  const name = like ?? key;
  const { mean = Number.NaN, sd = Number.NaN } = atFit?.variables[name] ?? atFit?.[name as "stress"] ?? {};
  return { mean, sd };
};

/** The mean-value method: the margin at the means, over the spread of its tangent there. */
async function linearized(problem: EventProblem): Promise<Answers | undefined> {
  const { comparison, inputs } = problem.event;
  const inService = inputs.some((input) => isLimited(input) || (input.given.repeats ?? 1) !== 1);
  if (!comparison || inService || problem.request.correlations?.length) return undefined;
  const STEP = 1e-4;
  const at = (moved?: Input, by = 0) => {
    const values = inputs.map((input): [Term, Term] => {
      const { mean, sd } = momentsOf(problem, input);
      return [input.place, f`${mean + (input === moved ? by * sd : 0)}`];
    });
    return plainValue(withValues(marginOf(comparison), new Map(values)));
  };
  const index = at() / Math.hypot(...inputs.map((input) => (at(input, STEP) - at(input, -STEP)) / (2 * STEP)));
  return { ...(await atIndex(problem, index)), form: index };
}

/** Each of so many variables may have its scatter forgotten. */
const MOST_FORGOTTEN = 6;

function forgotten(problem: EventProblem): Slip[] {
  const { inputs } = problem.event;
  const correlated = problem.request.correlations?.flat() ?? [];
  const lone = inputs.filter(
    ({ key, like }) => !like && !correlated.includes(key) && !inputs.some((own) => own.like === key),
  );
  return (inputs.length > 1 && inputs.length <= MOST_FORGOTTEN ? lone : []).map((input) => ({
    name: `a fixed ${input.key}`,
    hint: `You took ${input.key} as fixed at its mean. It varies too, and its scatter counts.`,
    answers: () =>
      withChanged(problem, ({ field, given: { unit } }) =>
        field === input.field ? { constant: momentsOf(problem, input).mean, unit, data: [] } : undefined,
      ),
  }));
}

const fromFailure = async ({ job }: AnyProblem, failure: number): Promise<Answers> => ({
  failure,
  reliability: 1 - failure,
  index: -(await valueOfTerm(f`PhiInverse(${failure})`, job)),
});

function modeSlips(problem: EventProblem): Slip[] {
  const chances = rankedModes(problem.atFit ?? problem.result).map(([, mode]) => mode.failureProbability ?? Number.NaN);
  if (chances.length < 2 || problem.event.works || chances.some(Number.isNaN)) return [];
  return [
    {
      name: "one mode",
      hint: "That is the answer for the likeliest mode alone. The design fails if any mode does.",
      answers: () => fromFailure(problem, chances[0] as number),
    },
    {
      name: "independent modes",
      hint: "You combined the modes as if they were independent. They share variables, and so tend to fail together.",
      answers: () => fromFailure(problem, -Math.expm1(chances.reduce((sum, own) => sum + Math.log1p(-own), 0))),
    },
  ];
}

export function eventSlips(problem: EventProblem): Slip[] {
  const { request, event, atFit } = problem;
  const firstOrder = atFit?.form.reliabilityIndex;
  return [
    {
      name: "R at the means",
      hint: "It holds with every variable at its mean, but it is not certain to. Failures come from the scatter.",
      answers: (_, { reliability = 0 }) => (reliability > 0.5 ? { reliability: 1, failure: 0 } : undefined),
    },
    {
      name: "linear at the means",
      hint: "You took the margin as normal, and as linear about the means. Far out, where it fails, it is not.",
      answers: () => linearized(problem),
    },
    {
      name: "FORM",
      hint: "That is the first-order approximation. The question asks for the probability itself.",
      answers: () => (firstOrder === undefined ? undefined : atIndex(problem, firstOrder)),
    },
    {
      name: "a tolerance as one sd",
      hint: "You took half the tolerance for the standard deviation. Each limit lies three of those from the mean.",
      answers: () =>
        withChanged(problem, ({ given: { tolerance, ...given } }) => {
          if (!tolerance || given.family !== "normal") return undefined;
          const { lower, upper } = tolerance;
          return { ...given, fixed: { mean: (lower + upper) / 2, sd: (upper - lower) / 2 } };
        }),
    },
    {
      name: "no correlation",
      hint: "You took the variables as independent, and some are correlated.",
      answers: async () =>
        request.correlations?.length ? answersIn(await changed(problem, { correlations: [] })) : undefined,
    },
    ...modeSlips(problem),
    ...forgotten(problem),
    {
      name: "units not converted",
      hint: "You put the numbers in as they stand. Bring them to matching units first.",
      answers: async () => {
        if (!event.comparison?.factors.length) return undefined;
        const bare = withVariables(request, ({ variable }) => ({ ...variable, unit: undefined }));
        return answersIn(await changed(problem, bare));
      },
    },
  ];
}
