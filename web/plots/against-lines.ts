// One sample, with its fitted curve, against some upright lines: its limits, or its allowables.

import { areaY, dot, lineY, ruleX, ruleY, text } from "@observablehq/plot";
import type { Sample } from "stress-strength";
import { numeric, tableOf } from "stress-strength/report";
import { valueAxis } from "./axes.ts";
import { dataStrip } from "./data-strip.ts";
import { label } from "./marks.ts";
import { COLOURS, type Picture, shortened } from "./picture.ts";

export interface Line {
  at: number;
  words: string;
  /** The side of it on which the curve is shaded. */
  shades?: "below" | "above";
}

export interface LinesView {
  title: string;
  caption: string;
  axis: string;
  shape?: { x: number[]; density: number[] };
  samples: Sample[];
  lines: Line[];
  /** Values to be ringed. */
  flagged?: number[];
}

/** With more batches than this, all stand in one row. */
const MOST_ROWS = 8;

function rowsOf(samples: Sample[]): { name: string; samples: Sample[] }[] {
  const { values = [], batches = [] } = (samples.length === 1 && samples[0]) || {};
  const names = [...new Set(batches.map(String))];
  if (names.length < 2 || names.length > MOST_ROWS) return [{ name: "", samples }];
  return names.map((name) => ({ name, samples: [{ values: values.filter((_, i) => `${batches[i]}` === name) }] }));
}

export function againstLines({ title, caption, axis, shape, samples, lines, flagged = [] }: LinesView): Picture {
  const { x = [], density = [] } = shape ?? {};
  const top = Math.max(0, ...density.filter(Number.isFinite)) || 1;
  const curve = x.map((at, i) => ({ at, height: Math.min((density[i] ?? 0) / top, 1) }));
  const rows = rowsOf(samples).map((row, i) => ({
    ...row,
    y: -0.11 * (i + 1),
    strip: dataStrip("strength", row.samples),
  }));
  const all = [...x, ...rows.flatMap(({ strip }) => strip.extent), ...lines.map(({ at }) => at)];
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const [from, to] = [least - (most - least) / 25, most + (most - least) / 25];
  const [floor, ceiling] = [-0.11 * (rows.length + 0.7), shape ? 1.3 : 0.4];
  const shade = ({ at, shades }: Line) => {
    const beyond = curve.filter((point) => shades && (shades === "below" ? point.at <= at : point.at >= at));
    return areaY(beyond, { x: "at", y: "height", fill: COLOURS.failure, fillOpacity: 0.45 });
  };
  // Neighbours end at two heights, so that their words keep apart.
  const ends = lines.map((_, i) => ceiling - (i % 2 === 0 ? 0.09 : 0.23));
  const upright = ({ at }: Line, i: number) =>
    ruleX([at], { y1: floor, y2: ends[i], stroke: COLOURS.failure, strokeWidth: 2 });
  const named = ({ at, words }: Line, i: number) =>
    label(words, at, ends[i] ?? 0, COLOURS.failure, (at - from) / (to - from), -8);
  const row = ({ name, y, strip, samples: own }: (typeof rows)[0]) => {
    const ringed = flagged.slice(0, 100).filter((value) => own.some(({ values }) => values?.includes(value)));
    return [
      strip.marks(y),
      dot(ringed, { x: ringed, y: () => y, r: 6, stroke: COLOURS.stress, strokeWidth: 1.8 }),
      name
        ? text([shortened(name, 7)], { y: [y], frameAnchor: "left", dx: -6, textAnchor: "end", fill: COLOURS.muted })
        : null,
    ];
  };
  return {
    title,
    caption,
    table: () =>
      tableOf(
        title,
        [axis, "Density", "Line"],
        [
          ...lines.map(({ at, words }) => [numeric(at), undefined, words]),
          ...x.map((at, i) => [numeric(at), numeric(density[i])]),
        ],
      ),
    options: (width) => ({
      height: 50 + 150 * (ceiling - floor),
      marginLeft: rows.length > 1 ? 52 : 14,
      marginRight: 14,
      marginTop: 10,
      x: { ...valueAxis(axis, width), domain: [from, to] },
      y: { axis: null, domain: [floor, ceiling] },
      marks: [
        areaY(curve, { x: "at", y: "height", fill: COLOURS.strength, fillOpacity: 0.1 }),
        lines.map(shade),
        lineY(curve, { x: "at", y: "height", stroke: COLOURS.strength, strokeWidth: 2.2 }),
        shape ? ruleY([0]) : null,
        rows.map(row),
        lines.map(upright),
        lines.map(named),
      ],
    }),
  };
}
