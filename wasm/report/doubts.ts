// What the checks and the reach of the data leave of an answer, in words.
import { samplesOf } from "../request/complete.ts";
import { type Request, SIDES } from "../request/types.ts";
import type { Bounds, Check, MethodAnswer, Result } from "../result.ts";
import { grouped, inWords } from "../text.ts";
import { spokenBounds } from "./billion.ts";
import { familyInSentence } from "./families.ts";
import { capital, isPastBillion, percent } from "./format.ts";

export const CHECK_TITLES: Record<Check["kind"], string> = {
  tail: "Extreme values",
  order: "Order",
  stray: "Stray value",
  rounding: "Rounding",
  family: "Family",
};

export type CheckedBounds = Bounds & Pick<Check, "kind" | "side" | "sample"> & { description: string };

/** The analyses of the failed checks, with bounds of the kind that is stated: the verdict's, if there is one. */
export function checkedBounds({ checks = [], design }: Result): CheckedBounds[] {
  return design ? (design.verdict.checks ?? []) : checks.map((check) => ({ ...check, ...check.analysis }));
}

/** The analysis with the least lower bound, if that lies below the one stated. */
export function worseAnalysis(result: Result, stated: Bounds): CheckedBounds | undefined {
  const [worst] = checkedBounds(result)
    .filter(({ failureUpper = 0 }) => failureUpper > (stated.failureUpper ?? 1))
    .sort((a, b) => (b.failureUpper ?? 0) - (a.failureUpper ?? 0));
  return worst;
}

/** "Without 1032 MPa, R is at least 0.9991." */
export function analysisText(result: Result, { kind, side, sample }: Check): string {
  const own = checkedBounds(result).find(
    (other) => other.kind === kind && other.side === side && other.sample === sample,
  );
  return own?.lower === undefined ? "" : `${capital(own.description)}, R is at least ${spokenBounds(own)[0]}.`;
}

/** The checks need values, and a fit to hold them against. */
export const wasChecked = (request: Request, result: Result): boolean =>
  result.logLikelihood !== undefined &&
  SIDES.some((side) => samplesOf(request[side]).some(({ values }) => values?.length));

/** The warnings that are no check's message. */
export const otherWarnings = ({ warnings, checks = [] }: Result): string[] =>
  warnings.filter((warning) => !checks.some(({ message }) => message === warning));

/** "a normal strength and a Weibull stress": the fitted families that a verdict takes on trust. */
export function assumedText(request: Request, { design }: Result): string {
  const sides = SIDES.flatMap((side) => {
    const family = design?.verdict.assumes?.[side];
    if (!family || samplesOf(request[side]).length === 0) return [];
    if (family === "typed") return `the formula for the ${side}`;
    const title = familyInSentence(family);
    return `${/^[aeio]/.test(title) ? "an" : "a"} ${title} ${side}`;
  });
  return inWords(sides);
}

/** Said when the samples could not be expected to hold even one failure at the bound's rate. */
export function reachText(request: Request, result: Result, { failureUpper = 0 }: Bounds): string {
  const { shareBeyondData: beyond = 0, checks = [] } = result;
  const sizes = SIDES.flatMap((side) => result[side].observed || []);
  const fewest = Math.min(...sizes);
  const counted = checks.some(({ kind, side }) => kind === "tail" && request[side].family === "auto");
  if (sizes.length === 0 || counted || beyond < 0.5 || failureUpper === 0 || failureUpper * fewest >= 1) return "";
  const share = beyond > 0.995 ? "nearly all" : percent(beyond, 0);
  return (
    `This bound rests on a tail far beyond the data: ${share} of the failure probability lies outside the values ` +
    `seen, and ${grouped(fewest)} values cannot confirm the shape there, or rule out a rare kind of failure.`
  );
}

/** Why the figures stop, if the estimate or a bound that is stated lies past one in a billion. */
export function billionText(request: Request, { estimate, failureProbability, ...bounds }: MethodAnswer): string {
  const chances = [estimate, failureProbability, bounds.failureUpper, bounds.upper];
  if (!chances.some(isPastBillion)) return "";
  if (SIDES.every((side) => samplesOf(request[side]).length === 0))
    return (
      "The figures stop at 1 in a billion. The model goes further, but it was given with no data, and data cannot " +
      "support more so far into its tails."
    );
  return bounds.failureUpper === undefined || [bounds.failureUpper, bounds.upper].some(isPastBillion)
    ? "The figures stop at 1 in a billion: the data cannot support more."
    : "The estimate stops at 1 in a billion: the data cannot support more, and it is the bound that counts.";
}
