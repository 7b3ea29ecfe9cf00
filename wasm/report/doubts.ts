// What the checks and the reach of the data leave of an answer, in words.
import type { AnyRequest } from "../request/types.ts";
import { fieldOf, variableAt } from "../request/variables.ts";
import type { AnyResult, Bounds, Check, EventCheck, MethodAnswer } from "../result.ts";
import { grouped } from "../text.ts";
import { spokenBounds } from "./billion.ts";
import { familyInSentence } from "./families.ts";
import { capital, isPastBillion, percent } from "./format.ts";
import { membersOf, nameInSentence, someInWords } from "./members.ts";

export const CHECK_TITLES: Record<Check["kind"], string> = {
  tail: "Extreme values",
  order: "Order",
  stray: "Stray value",
  rounding: "Rounding",
  family: "Family",
};

export type CheckedBounds = Bounds &
  Pick<EventCheck, "kind" | "side" | "variable" | "sample"> & { description: string };

/** The analyses of the failed checks, with bounds of the kind that is stated: the verdict's, if there is one. */
export function checkedBounds({ checks = [], design }: AnyResult): CheckedBounds[] {
  return design ? (design.verdict.checks ?? []) : checks.map((check) => ({ ...check, ...check.analysis }));
}

/** The analysis with the least lower bound, if that lies below the one stated. */
export function worseAnalysis(result: AnyResult, stated: Bounds): CheckedBounds | undefined {
  const [worst] = checkedBounds(result)
    .filter(({ failureUpper = 0 }) => failureUpper > (stated.failureUpper ?? 1))
    .sort((a, b) => (b.failureUpper ?? 0) - (a.failureUpper ?? 0));
  return worst;
}

/** What follows a check's message: "Without 1032 MPa, R is at least 0.9991", unless that has just begun so. */
export function analysisText(result: AnyResult, check: EventCheck): string {
  const own = checkedBounds(result).find(
    (other) => other.kind === check.kind && fieldOf(other) === fieldOf(check) && other.sample === check.sample,
  );
  if (own?.lower === undefined) return "";
  const [opening, [bound]] = [`${capital(own.description)},`, spokenBounds(own)];
  const isOpened = check.message.includes(opening);
  return isOpened ? `The lower bound on R is then ${bound}.` : `${opening} R is at least ${bound}.`;
}

/** The checks need values, and a fit to hold them against. */
export const wasChecked = (request: AnyRequest, result: AnyResult): boolean =>
  result.logLikelihood !== undefined &&
  membersOf(request).some(({ samples }) => samples.some(({ values }) => values?.length));

/** The warnings that are no check's message. */
export const otherWarnings = ({ warnings, checks = [] }: AnyResult): string[] =>
  warnings.filter((warning) => !checks.some(({ message }) => message === warning));

/** "a normal strength and a Weibull stress": the fitted families that a verdict takes on trust. */
export function assumedText(request: AnyRequest, { design }: AnyResult): string {
  const assumed = membersOf(request).flatMap((member) => {
    const family = variableAt(design?.verdict.assumes, member.field);
    if (!family || member.samples.length === 0) return [];
    if (family === "typed") return `the formula for ${nameInSentence(member)}`;
    const title = familyInSentence(family);
    return `${/^[aeio]/.test(title) ? "an" : "a"} ${title} ${member.key}`;
  });
  return someInWords(assumed);
}

/** Said when the samples could not be expected to hold even one failure at the bound's rate. */
export function reachText(request: AnyRequest, result: AnyResult, { failureUpper = 0 }: Bounds): string {
  const { shareBeyondData: beyond = 0, checks = [] } = result;
  const members = membersOf(request, result);
  const sizes = members.flatMap(({ fit }) => fit.observed || []);
  const fewest = Math.min(...sizes);
  const counted = checks.some(
    (check) => check.kind === "tail" && variableAt(request, fieldOf(check))?.family === "auto",
  );
  if (sizes.length === 0 || counted || beyond < 0.5 || failureUpper === 0 || failureUpper * fewest >= 1) return "";
  const share = beyond > 0.995 ? "nearly all" : percent(beyond, 0);
  return (
    `This bound rests on a tail far beyond the data: ${share} of the failure probability lies outside the values ` +
    `seen, and ${grouped(fewest)} values cannot confirm the shape there, or rule out a rare kind of failure.`
  );
}

/** Why the figures stop, if the estimate or a bound that is stated lies past one in a billion. */
export function billionText(request: AnyRequest, { estimate, failureProbability, ...bounds }: MethodAnswer): string {
  const chances = [estimate, failureProbability, bounds.failureUpper, bounds.upper];
  if (!chances.some(isPastBillion)) return "";
  if (membersOf(request).every(({ samples }) => samples.length === 0))
    return (
      "The figures stop at 1 in a billion. The model goes further, but it was given with no data, and data cannot " +
      "support more so far into its tails."
    );
  return bounds.failureUpper === undefined || [bounds.failureUpper, bounds.upper].some(isPastBillion)
    ? "The figures stop at 1 in a billion: the data cannot support more."
    : "The estimate stops at 1 in a billion: the data cannot support more, and it is the bound that counts.";
}
