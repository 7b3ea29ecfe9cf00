// A side's data, as a row of marks under its density.

import { dot, type Markish, ruleY, text } from "@observablehq/plot";
import type { Sample, Side } from "stress-strength";
import { COLOURS } from "./picture.ts";

const MOST_MARKS = 250;

/** To sort more would hold up the page. */
const MOST_SORTED = 20_000;

/** Both ends, and values at steps of the golden ratio, which no period in the data keeps time with. */
function sampled(values: number[]): number[] {
  const ends = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const at = (i: number) => values[Math.floor(((i * 0.6180339887498949) % 1) * values.length)] ?? 0;
  return [...ends, ...Array.from({ length: MOST_SORTED }, (_, i) => at(i))];
}

/** Of a long list, both ends and an even share of the rest. */
function thinned(values: number[]): number[] {
  if (values.length <= MOST_MARKS) return values;
  const rising = Float64Array.from(values.length > MOST_SORTED ? sampled(values) : values).sort();
  const at = (i: number) => rising[Math.round((i * (rising.length - 1)) / (MOST_MARKS - 1))] ?? 0;
  return Array.from({ length: MOST_MARKS }, (_, i) => at(i));
}

export interface Strip {
  /** Every number that is drawn. */
  extent: number[];
  marks(y: number): Markish[];
}

export function dataStrip(side: Side, samples: Sample[]): Strip {
  const all = (key: "values" | "censored" | "left") =>
    thinned(([] as number[]).concat(...samples.map((sample) => sample[key] ?? [])));
  const [values, censored, left] = [all("values"), all("censored"), all("left")];
  const spans = samples
    .flatMap(({ intervals = [], mean, sd = 0 }) => (mean === undefined ? intervals : [[mean - sd, mean + sd]]))
    .slice(0, MOST_MARKS);
  const means = samples.flatMap(({ mean }) => mean ?? []);
  const colour = COLOURS[side];
  const arrows = (x: number[], y: number, arrow: string, dx: number) =>
    text(x, { x, y: () => y, text: () => arrow, dx, fill: colour, fontWeight: 700, clip: true });
  return {
    extent: [...values, ...censored, ...left, ...spans.flat()],
    marks: (y) => [
      ruleY(spans, { y: () => y, x1: "0", x2: "1", stroke: colour, strokeWidth: 3, strokeOpacity: 0.4, clip: true }),
      dot(values, { x: values, y: () => y, r: 2.6, fill: colour, fillOpacity: 0.55, clip: true }),
      dot(means, { x: means, y: () => y, r: 4, fill: colour, symbol: "diamond" }),
      arrows(censored, y, "→", 5),
      arrows(left, y, "←", -5),
    ],
  };
}
