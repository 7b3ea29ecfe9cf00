// The fields whose numbers are in their side's unit.

import type { Amount } from "stress-strength";
import { amountIn } from "stress-strength";
import { isTypedFamily } from "stress-strength/report";
import { type Draft, isTyped, type Typed, valueAt } from "./draft.ts";
import { SLOT, type Slot, variableIn } from "./slots.ts";

/** A point on the axis of values, or a distance along it. They differ between scales of temperature. */
export type Measure = "point" | "distance";

const OF_SIDE = [
  "constant",
  "moments.mean",
  "moments.sd",
  "limits.lower",
  "limits.upper",
  "tolerance.lower",
  "tolerance.upper",
];
const OF_SAMPLE = ["mean", "sd", "resolution", "time", "window.lower", "window.upper"];

/** Those of the one sample, which stands where the strength does. */
export const LIMIT_PATHS = ["atLeast", "atMost"];

export function measuredPaths(draft: Draft, slot: Slot): string[] {
  const { data, family, fixed = {} } = variableIn(draft, slot);
  const parts = typeof family === "object" && "mixture" in family ? family.mixture : [family];
  // Nothing is known of what a formula's parameters mean.
  const known = parts.some(isTypedFamily) ? [] : Object.keys(fixed);
  const own = [
    ...OF_SIDE,
    ...data.flatMap((_, i) => OF_SAMPLE.map((key) => `data[${i}].${key}`)),
    ...known
      .filter((name) => /^(mean|mode|location|lower|upper|sd|scale)\d?$/.test(name))
      .map((name) => `fixed.${name}`),
  ].map((path) => `${slot}.${path}`);
  return draft.form.question === "limits" && slot === "strength" ? [...own, ...LIMIT_PATHS] : own;
}

export const measureOf = (path: string): Measure => (/\.(sd|scale|resolution)\d?$/.test(path) ? "distance" : "point");

export const sideAt = (path: string) =>
  (LIMIT_PATHS.includes(path) ? "strength" : SLOT.exec(path)?.[0]) as Slot | undefined;

/** The number in a field, and the unit typed after it. Nothing while there is no number. */
export function amountAt(draft: Draft, path: string, label?: string): Amount | undefined {
  const value = valueAt(draft, path) as Typed | number | undefined;
  if (!isTyped(value)) return value === undefined ? undefined : { value };
  try {
    return amountIn(value.typed, path, label);
  } catch {
    return undefined;
  }
}
