// How one figure of each estimator changes with a sample's size, or with another number of a study's grid.

import { dot, lineY, ruleX, ruleY, type SymbolName, text } from "@observablehq/plot";
import type { Quantity } from "stress-strength/report";
import { levelText, numeric, quantityTitle, tableOf } from "stress-strength/report";
import { tick, valueAxis } from "./axes.ts";
import type { Picture } from "./picture.ts";
import { inkOf } from "./series.ts";

export interface TrendLine {
  /** The estimators that have these figures. */
  names: string[];
  /** It sets the mark and the ink, so that an estimator has the same in each plot. */
  order: number;
  points: { x: number; value: number; margin: number }[];
}

export interface TrendData {
  figure: string;
  quantity: Quantity;
  against: string;
  isSize: boolean;
  /** What sets this course apart from the study's others. */
  label: string;
  xs: number[];
  lines: TrendLine[];
  /** For a coverage: the promised level at each x. */
  levels?: number[];
  medians: boolean;
}

const SYMBOLS: SymbolName[] = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"];

/** In pixels. */
const [MARGINS, CHARACTER, LINE] = [90, 7, 16];

/** Every value has its tick. Where the labels would collide, the values are spaced evenly, and then turned. */
function axisOf({ against, isSize, xs }: TrendData, width: number) {
  const logarithmic = isSize && xs.every((x) => x > 0);
  const places = xs.map(logarithmic ? Math.log : Number);
  const gaps = places.slice(1).map((place, i) => place - (places[i] ?? 0));
  const room = (width - MARGINS) / gaps.reduce((sum, gap) => sum + gap, 0);
  const needed = CHARACTER * Math.max(...xs.map((x) => tick(x).length)) + 4;
  const axis = { ...valueAxis(against === "n" ? "Sample size, n" : against, width), ticks: xs };
  if (room * Math.min(...gaps) >= needed)
    return { ...axis, type: logarithmic ? ("log" as const) : ("linear" as const) };
  const tickRotate = (width - MARGINS) / gaps.length < needed ? -90 : 0;
  return { ...axis, label: `${axis.label} (not to scale)`, type: "point" as const, domain: xs, padding: 0, tickRotate };
}

/** A name too long for the plot's width goes on in further lines, which have no mark. */
function legendOf(lines: TrendLine[], width: number): { name: string; line: number; marked: boolean }[] {
  const fitting = new RegExp(`\\S.{0,${Math.max(20, Math.floor((width - 24) / 6.6))}}(?= |$)|\\S+`, "g");
  return lines.flatMap(({ names }, line) =>
    names.flatMap((own) => (own.match(fitting) ?? []).map((name, part) => ({ name, line, marked: part === 0 }))),
  );
}

export function trend(data: TrendData): Picture {
  const { figure, quantity, against, label, xs, lines, levels, medians } = data;
  const title = `${figure} against ${against}, for ${quantityTitle(quantity).replace(".", " ")}`;
  const styles = lines.map(({ order }) => ({ fill: inkOf(order), symbol: SYMBOLS[order % SYMBOLS.length], r: 3.5 }));
  const caption = [
    label && `At ${label}.`.replace(/^At from/, "From"),
    medians ? "A few wild runs swamp the means, so these are medians." : "Bars span two Monte Carlo errors each way.",
    levels && "The dashed line is the promise.",
    lines.some(({ names }) => names.length > 1) && "Methods with one mark have the same figures.",
  ];
  return {
    title,
    caption: caption.filter(Boolean).join(" "),
    table: () =>
      tableOf(
        title,
        ["Method", against, figure],
        lines.flatMap(({ names, points }) =>
          names.flatMap((name) => points.map(({ x, value }) => [name, numeric(x, tick(x)), numeric(value)])),
        ),
      ),
    options: (width) => {
      const legend = legendOf(lines, width);
      return {
        height: 280 + LINE * legend.length,
        marginLeft: 54,
        marginTop: 14 + LINE * legend.length,
        marginBottom: 50,
        inset: 8,
        x: axisOf(data, width),
        y: { label: null, grid: true, ticks: 5, tickFormat: levels ? levelText : tick },
        marks: [
          levels ? lineY(levels, { x: xs, y: levels, strokeDasharray: "4 3", strokeWidth: 1 }) : ruleY([0]),
          lines.map(({ points }, i) => {
            const stroke = styles[i]?.fill;
            const ends = (sign: number) => points.map(({ value, margin }) => value + sign * margin);
            return [
              ruleX(points, { x: "x", y1: ends(-1), y2: ends(1), stroke, strokeOpacity: 0.5 }),
              lineY(points, { x: "x", y: "value", stroke }),
              dot(points, { x: "x", y: "value", ...styles[i] }),
            ];
          }),
          legend.map(({ name, line, marked }, row) => {
            const style = styles[line];
            const place = { frameAnchor: "top-left", dy: LINE * (row - legend.length) - 4 } as const;
            return [
              dot(marked ? [0] : [], { ...place, dx: -46, ...style }),
              text([name], { ...place, dx: -37, lineAnchor: "middle", fill: style?.fill }),
            ];
          }),
        ],
      };
    },
  };
}
