// Figures for people stop at one in a billion. Past that they come from the shape of a tail that nobody has seen.
import { type Bounds, decimalsOf, figure, isPastBillion, oneIn, type Rounding, reliabilityText } from "./format.ts";

const NEAR_ONE = "0.999999999";
const NEAR_ZERO = "0.000000001";

/** "> 0.999999999" or "< 0.000000001", if R is past one in a billion at either end. */
export function pastBillionText(reliability: number, failure = 1 - reliability): string | undefined {
  if (isPastBillion(failure)) return `> ${NEAR_ONE}`;
  return isPastBillion(reliability) ? `< ${NEAR_ZERO}` : undefined;
}

/** A value such as "> 0.999999999", to read on from "is". */
export const signInWords = (text: string): string =>
  text.replace(/^[<>≤≥]/, (sign) => ({ "<": "below", ">": "above", "≤": "at most", "≥": "at least" })[sign] ?? sign);

/** As "0.9999978", where a table would write "1 − 2.22e-6". */
function inDecimals(reliability: number | undefined, failure: number, digits: number, rounding: Rounding): string {
  return reliability !== undefined && failure > 0 && failure < 0.1
    ? decimalsOf(reliability, failure, digits, rounding)
    : reliabilityText(reliability, failure, digits, rounding);
}

/** R standing alone, as in a headline. */
export const reliabilityFigure = (reliability = 0, failure = 1 - reliability, digits = 3): string =>
  pastBillionText(reliability, failure) ?? inDecimals(reliability, failure, digits, "nearest");

/** R in a sentence. */
export const spokenReliability = (reliability = 0, failure = 1 - reliability, digits = 3): string =>
  signInWords(reliabilityFigure(reliability, failure, digits));

/** The ends of an interval for R. One that is past one in a billion is moved outward, so that it still holds. */
export function spokenBounds(bounds: Bounds, digits = 3): [string, string] {
  const { lower = Number.NaN, upper = Number.NaN, failureUpper = 1 - lower, failureLower = 1 - upper } = bounds;
  return [
    isPastBillion(failureUpper)
      ? NEAR_ONE
      : isPastBillion(lower)
        ? "0"
        : inDecimals(bounds.lower, failureUpper, digits, "down"),
    isPastBillion(failureLower)
      ? "1"
      : isPastBillion(upper)
        ? NEAR_ZERO
        : inDecimals(bounds.upper, failureLower, digits, "up"),
  ];
}

/** A probability as a frequency: "1 in 29,000", or "less than 1 in a billion". A large one stays a decimal. */
export function spokenFrequency(chance: number): string {
  if (isPastBillion(chance)) return "less than 1 in a billion";
  return chance > 0.15 ? figure(chance, 2) : `1 in ${oneIn(chance)}`;
}

/** A probability as a decimal, such as "0.013", or as a frequency where that would have many zeros. */
export const spokenChance = (chance: number): string => (chance >= 1e-3 ? figure(chance, 2) : spokenFrequency(chance));
