// A side's samples as a list of units, where sums over units are all that a fit needs.
import type { Sample } from "stress-strength";
import { type Column, usualDigits } from "./arithmetic/term.ts";

/** So many values are written out, and a sum over them uses them as written. */
export const MOST_LISTED = 120;

/** Longer sums would hold up the page, and nobody repeats them by hand. */
const MOST_SUMMED = 100_000;

/** Only the core knows whether a named variable's peaks are its largest values or its smallest, so its log is kept. */
const isNamed = (field: string) => field.startsWith("variables.");

/** The values that count: those within the span, less any left out, or else the peak of each block. */
export function usedValues({ values = [], span, exclude = [], blockSize }: Sample, field: string): number[] {
  const kept = span ? values.slice(span[0] - 1, span[1]) : [...values];
  for (const value of exclude) if (kept.includes(value)) kept.splice(kept.indexOf(value), 1);
  if (!blockSize || isNamed(field)) return kept;
  const worse = field === "strength" ? Math.min : Math.max;
  return Array.from({ length: Math.floor(kept.length / blockSize) }, (_, block) =>
    kept.slice(block * blockSize, (block + 1) * blockSize).reduce((a, b) => worse(a, b)),
  );
}

export const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const smallest = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

type Survivors = [at: number, count: number][];

/** The units that had not failed when last seen. Nothing if the sample holds any other kind of observation. */
function survivorsOf(sample: Sample, jointEnd: number): Survivors | undefined {
  const { scheme, values = [], n = 0, r = 0, time, removals = [], groupSize = 1 } = sample;
  const left = n - values.length;
  if (!scheme) {
    const coarse = sample.left?.length || sample.intervals?.length || sample.resolution || sample.window;
    return coarse || sample.mean !== undefined ? undefined : (sample.censored ?? []).map((x) => [x, 1]);
  }
  if (scheme === "type2") return [[largest(values), left]];
  if (scheme === "joint") return [[jointEnd, left]];
  if (scheme === "hybrid" && time !== undefined) {
    const atFailure = values.length === r && (sample.stop === "first" || largest(values) > time);
    return [[atFailure ? largest(values) : time, left]];
  }
  if (scheme !== "progressive" || (time !== undefined && !sample.stop)) return undefined;
  // A hybrid test that runs on to its time makes no last removal, and all who are left then survive to that time.
  const endsAtTime =
    time !== undefined && (sample.stop === "first" ? values.length < removals.length : largest(values) < time);
  const removed = values.map((_, i) => (endsAtTime && i >= removals.length - 1 ? 0 : (removals[i] ?? 0)));
  const total = (counts: number[]) => counts.reduce((sum, count) => sum + count + 1, 0);
  const atFailures = values.map((x, i): Survivors[number] => [x, groupSize * ((removed[i] ?? 0) + 1) - 1]);
  return endsAtTime ? [...atFailures, [time, groupSize * (total(removals) - total(removed))]] : atFailures;
}

/** `jointEnd` is the last failure of a test of both sides together. */
export function unitsOf(samples: Sample[], field: string, symbol: string, jointEnd: number): Column | undefined {
  const size = samples.reduce((sum, { values = [], blockSize = 1 }) => sum + values.length / blockSize, 0);
  if (size > MOST_SUMMED || (isNamed(field) && samples.some(({ blockSize }) => blockSize))) return undefined;
  const lists = samples.map((sample) => survivorsOf(sample, jointEnd));
  if (samples.length === 0 || lists.includes(undefined)) return undefined;
  const failed = samples.flatMap((sample) => usedValues(sample, field));
  const counts = new Map<number, number>();
  for (const [x, count] of (lists as Survivors[]).flat()) if (count > 0) counts.set(x, (counts.get(x) ?? 0) + count);
  const values = failed.concat([...counts.keys()]);
  if (values.length > MOST_SUMMED) return undefined;
  const digits = values.length > MOST_LISTED ? 15 : largest(values.map(usualDigits));
  return { kind: "column", symbol, values, failures: failed.length, weights: [...counts.values()], digits };
}
