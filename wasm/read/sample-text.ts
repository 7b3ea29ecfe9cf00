// A sample in words, and as the text that reads back as it.
import { counted, grouped, inWords } from "../text.ts";
import { withGaps } from "./pairs.ts";
import type { ReadSample } from "./types.ts";

type Lists = Partial<Pick<ReadSample, "values" | "censored" | "left" | "intervals">>;

/** "30 strength values and 4 censored". */
export function countsText({ values = [], censored = [], left = [], intervals = [] }: Lists, noun: string): string {
  const more = Object.entries({ censored, "left-censored": left, "in intervals": intervals }).filter(
    ([, list]) => list.length > 0,
  );
  return inWords([counted(values.length, noun), ...more.map(([kind, list]) => `${grouped(list.length)} ${kind}`)]);
}

/** With `gaps`, NA keeps the place of each missing value. */
export const valuesText = ({ values = [], censored = [], left = [], intervals = [] }: Lists, gaps?: number[]): string =>
  [
    ...(gaps ? withGaps(values, gaps).map((x) => x ?? "NA") : values),
    ...censored.map((x) => `${x}+`),
    ...left.map((x) => `<${x}`),
    ...intervals.map(([a, b]) => `(${a}, ${b}]`),
  ].join(", ");
