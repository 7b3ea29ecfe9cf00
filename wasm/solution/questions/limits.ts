// One quantity against its limits.
import { limitsText, oneLine, otherWarnings, type Words, wordsOf } from "stress-strength/report";
import { f, type Quantity, quantity, type Term, typed } from "../arithmetic/term.ts";
import { type Draft, type Equation, gives, ifTrue, type Line, lookedUp, named, say, state } from "../draft.ts";
import { probabilityStep } from "../event/probability.ts";
import { normalScore, tailsOf } from "../families.ts";
import type { EventProblem } from "../problem.ts";
import { complementLine } from "../steps/closed-forms.ts";
import type { Variable } from "../variable.ts";
import { summaryOf, wordsStep } from "./answer.ts";

function limitsOf({ given: { atLeast, atMost } }: EventProblem): (Quantity | undefined)[] {
  const limit = (symbol: string, value?: number) => (value === undefined ? undefined : typed(symbol, value));
  return [limit("\\mathrm{LSL}", atLeast), limit("\\mathrm{USL}", atMost)];
}

export function limitsStep(problem: EventProblem): Draft {
  const [lower, upper] = limitsOf(problem);
  const { title } = problem.variables[0] as Variable;
  const unit = oneLine(problem.given.unit);
  const lines = [
    say`Write $X$ for the ${title}. It must be ${limitsText(problem.given, "within")}. The reliability $R$ is the share
      for which that holds, and $P_f = 1 - R$ is the share outside.${unit && ` Results are in ${unit}.`}`,
    state`R = P(${lower ? `${lower.symbol} \\le ` : ""}X${upper ? ` \\le ${upper.symbol}` : ""})`,
    ...(lower ? [say`The lower limit is $${lower.symbol} = ${lower}$.`] : []),
    ...(upper ? [say`The upper limit is $${upper.symbol} = ${upper}$.`] : []),
  ];
  return { title: "The question", lines };
}

/** The share beyond one limit, last. A normal score gets a line of its own, for the table. */
async function tailLines(problem: EventProblem, limit: Quantity, side: "below" | "above"): Promise<Equation[]> {
  const tails = tailsOf(problem.variables[0] as Variable, limit);
  if (!tails) return [];
  const isScored = tails.below.kind === "call" && tails.below.name === "Phi";
  const score = isScored && named(`z_{\\text{${side}}}`, (tails.below as { of: Term[] }).of[0] as Term);
  const share = await lookedUp(`P_{\\text{${side}}}`, (score ? normalScore(score.result) : tails)[side], problem.job);
  return score ? [score, share] : [share];
}

async function shareLines(problem: EventProblem): Promise<Line[] | undefined> {
  const { failure, result, job } = problem;
  const [lower, upper] = limitsOf(problem);
  const { below, above } = result.limits ?? {};
  const tails = [
    ...(lower && below !== 0 ? [await tailLines(problem, lower, "below")] : []),
    ...(upper && above !== 0 ? [await tailLines(problem, upper, "above")] : []),
  ];
  const [first, second] = tails.map((lines) => lines.at(-1)?.result);
  const all = tails.flat();
  const last = all.at(-1);
  if (!first || !last || failure.value > 0.999) return undefined;
  const lines: Line[] = [
    say`The share beyond a limit is a tail of the distribution.${second ? " The two shares add." : ""}`,
    ...(second ? [...all, gives(failure, f`${first} + ${second}`)] : all.with(-1, gives(failure, last.term))),
    complementLine(problem),
  ];
  return ifTrue(lines, job);
}

export const hasClosedShares = async (problem: EventProblem): Promise<boolean> => !!(await shareLines(problem));

export async function sharesStep(problem: EventProblem): Promise<Draft> {
  const general = probabilityStep(problem);
  return { ...general, lines: (await shareLines(problem)) ?? general.lines };
}

export async function performanceStep(problem: EventProblem): Promise<Draft[]> {
  const { ppk, limits: { pp, mean: average = 0, sd: spread = 0 } = {} } = problem.result;
  if (ppk === undefined) return [];
  const [lower, upper] = limitsOf(problem);
  const variable = problem.variables[0] as Variable;
  const linesFrom = ({ mean, sd }: { mean: Quantity; sd: Quantity }) => {
    const gaps = [...(lower ? [f`${mean} - ${lower}`] : []), ...(upper ? [f`${upper} - ${mean}`] : [])];
    const nearer: Term = gaps.length > 1 ? { kind: "call", name: "min", of: gaps } : (gaps[0] as Term);
    const width =
      lower && upper && pp !== undefined && gives(quantity("P_p", pp, 3), f`(${upper} - ${lower}) / (6 * ${sd})`);
    return [
      say`$P_{pk}$ is the distance from the mean to the nearer limit, over three standard deviations.`,
      gives(quantity("P_{pk}", ppk, 3), f`${nearer} / (3 * ${sd})`),
      ...(width ? [say`$P_p$ sets the limits' width against the scatter, wherever the mean lies.`, width] : []),
      ...(variable.family === "normal" ? [] : [say`Only for a normal do they tell the share outside.`]),
    ];
  };
  const summary = summaryOf(variable);
  const [mean, sd] = [quantity("\\bar x", average), quantity("s", spread)];
  const stated = [
    say`The mean is $\bar x = ${mean}$, and the standard deviation $s = ${sd}$.`,
    ...linesFrom({ mean, sd }),
  ];
  const worked = await ifTrue(summary && [...summary.lines, ...linesFrom(summary)], problem.job);
  const lines = worked ?? (await ifTrue(stated, problem.job));
  return lines ? [{ title: "The performance index", lines }] : [];
}

export const limitsAnswerStep = ({ given, result, answer }: EventProblem): Draft =>
  wordsStep(wordsOf(given, result) as Words, otherWarnings(result), answer.lower !== undefined);
