// Figures for people stop at one in a billion. Past that they come from the shape of a tail that nobody has seen.
import { type Bounds, boundTexts, figure, isPastBillion, oneIn, type Rounding, reliabilityText } from "./format.ts";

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

/** R in a sentence. */
export const spokenReliability = (reliability = 0, failure = 1 - reliability, digits = 3): string =>
  signInWords(pastBillionText(reliability, failure) ?? reliabilityText(reliability, failure, digits));

/** The ends of an interval for R. One that is past one in a billion is moved outward, so that it still holds. */
export function spokenBounds(bounds: Bounds, digits = 3): [string, string] {
  const { lower = Number.NaN, upper = Number.NaN, failureUpper = 1 - lower, failureLower = 1 - upper } = bounds;
  const [from, to] = boundTexts(bounds, digits);
  return [
    isPastBillion(failureUpper) ? NEAR_ONE : isPastBillion(lower) ? "0" : from,
    isPastBillion(failureLower) ? "1" : isPastBillion(upper) ? NEAR_ZERO : to,
  ];
}

/** A probability as it would be said: "0.013", "1 in 29,000", or "less than 1 in a billion". */
export function spokenChance(chance: number, rounding: Rounding = "nearest"): string {
  if (isPastBillion(chance)) return "less than 1 in a billion";
  if (chance >= 1e-3) return figure(chance, 2, rounding);
  return `1 in ${oneIn(chance, rounding === "nearest" ? rounding : rounding === "up" ? "down" : "up")}`;
}
