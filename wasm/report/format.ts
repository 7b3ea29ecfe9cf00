// Numbers in words and figures, for people.

import type { System } from "../request/types.ts";
import { grouped } from "../text.ts";

/** A bound is rounded outward, so that it never claims more than was found. */
export type Rounding = "nearest" | "down" | "up";

const OPPOSITE = { nearest: "nearest", down: "up", up: "down" } as const;

/** x as `write` gives it, moved by one in the last place if it was rounded the wrong way. */
function rounded(x: number, rounding: Rounding, write: (x: number) => string): string {
  const sign = { nearest: 0, down: -1, up: 1 }[rounding];
  const text = write(x);
  if (sign * (Number(text) - x) >= 0) return text;
  const [digits = "", exponent = "0"] = text.split("e");
  const unit = 10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0));
  // Just below a power of ten, the last place is ten times finer.
  const finer = write(Number(text) + (sign * unit) / 10);
  return sign * (Number(finer) - x) >= 0 ? finer : write(Number(text) + sign * unit);
}

/** To so many significant digits; very small and very large numbers in powers of ten. */
export function figure(value: number | undefined, digits = 4, rounding: Rounding = "nearest"): string {
  if (value === undefined) return "";
  if (value === 0) return "0";
  return rounded(value, rounding, (x) => {
    const size = Math.abs(x);
    if (size < 1e-4 || size >= 1e9) return x.toExponential(digits - 1).replace("e+", "e");
    return size >= 10 ** digits - 0.5 ? x.toFixed(0) : x.toPrecision(digits);
  });
}

/** R with enough decimals to show its complement, and never rounded to 1. */
export function reliabilityText(
  reliability: number | undefined,
  failure = 1 - (reliability ?? 0),
  digits = 3,
  rounding: Rounding = "nearest",
): string {
  if (reliability === undefined) return "";
  if (failure === 0) return "1";
  if (reliability < 0.1 || failure < 0) return figure(reliability, digits, rounding);
  if (failure < 1e-5) return `1 − ${figure(failure, digits, OPPOSITE[rounding])}`;
  return decimalsOf(reliability, failure, digits, rounding);
}

/** R near 1, with the decimals that show all but one of `digits` of its complement. */
export function decimalsOf(reliability: number, failure: number, digits: number, rounding: Rounding): string {
  const decimals = Math.max(digits, digits - 2 - Math.floor(Math.log10(failure)));
  return rounded(reliability, rounding, (x) => x.toFixed(decimals));
}

/**
 * The significant digits of the lesser of R and its complement whose last place is at least two numerical errors.
 * `error` is the relative one of the failure probability, and 0 where that was not sampled.
 */
export function supportedDigits(failure = 0, error = 0, most = 4): number {
  const lesser = Math.min(failure, 1 - failure);
  if (!(error > 0 && lesser > 0)) return most;
  const digits = 1 + Math.floor(Math.log10(lesser)) - Math.ceil(Math.log10(2 * error * failure));
  return Math.max(1, Math.min(most, digits));
}

/** An interval for R, with each end's complement. */
export interface Bounds {
  lower?: number;
  upper?: number;
  failureLower?: number;
  failureUpper?: number;
}

export const boundTexts = ({ lower, upper, failureLower, failureUpper }: Bounds, digits = 3): [string, string] => [
  reliabilityText(lower, failureUpper, digits, "down"),
  reliabilityText(upper, failureLower, digits, "up"),
];

/** The least chance that is put into figures for people. Files and the API keep every digit. */
export const ONE_IN_A_BILLION = 1e-9;

/** The margin keeps 1 − 0.999999999, as it is rounded, on this side. */
export const isPastBillion = (chance?: number): boolean =>
  chance !== undefined && chance >= 0 && chance < ONE_IN_A_BILLION * (1 - 1e-6);

/** "68" in "about 1 in 68". */
export function oneIn(chance: number, rounding: Rounding = "nearest"): string {
  if (isPastBillion(chance)) return "more than a billion";
  const count = Number(rounded(1 / chance, rounding, (x) => x.toExponential(1)));
  if (count >= 1e9) return "a billion";
  if (count === 1e6) return "a million";
  return count > 1e6 ? `${Number((count / 1e6).toPrecision(2))} million` : grouped(count);
}

/** A failure probability as a frequency. */
export function failuresText(failure: number, reliability: number): string {
  if (isPastBillion(failure)) return "fewer than 1 failure in a billion";
  if (isPastBillion(reliability)) return "fewer than 1 survival in a billion";
  if (failure <= 0.15) return `about 1 failure in ${oneIn(failure)}`;
  return reliability < 0.05
    ? `only about 1 survival in ${oneIn(reliability)}`
    : `about ${Math.round(100 * failure)} failures in 100`;
}

export const percent = (share: number | undefined, decimals = 1): string =>
  share === undefined ? "" : `${(100 * share).toFixed(decimals)}%`;

export const levelText = (level: number): string => `${Number((100 * level).toPrecision(10))}%`;

export const pValueText = (p: number | undefined): string => figure(p, 2);

export const symbolOf = ({ s, k }: System): string => (k === 1 ? "R" : `R(${s},${k})`);

export const definitionOf = ({ s, k }: System): string =>
  k === 1 ? "P(strength > stress)" : `P(at least ${s} of ${k} strengths > stress)`;

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function durationText(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** To two digits, or three from 100 on. */
export function perMillion(chance: number, rounding: Rounding = "nearest"): string {
  const text = figure(1e6 * chance, 2, rounding);
  return Number(text) >= 100 ? grouped(Number(rounded(1e6 * chance, rounding, (x) => x.toPrecision(3)))) : text;
}
