// Distributions of an estimate: of draws, and the exact one.

import { areaY, lineY, rectY, ruleX, ruleY } from "@observablehq/plot";
import type { Histogram, MethodAnswer, MleDistribution } from "stress-strength";
import { grouped, isPastBillion, numeric, tableOf, whole } from "stress-strength/report";
import { chanceTick, valueAxis } from "./axes.ts";
import { COLOURS, type Picture } from "./picture.ts";

const frame = (label: string, width: number) => ({
  height: 200,
  marginLeft: 18,
  marginRight: 18,
  marginTop: 8,
  x: valueAxis(label, width),
  y: { axis: null },
});

export interface HistogramView {
  /** The name of a parameter's axis. */
  label?: string;
  /** A density to draw over the bars. */
  curve?: { x: number[]; y: number[] };
  domain?: [number, number];
}

export function histogram(
  title: string,
  answer: MethodAnswer & { histogram: Histogram },
  { label = "R", curve, domain }: HistogramView = {},
): Picture {
  const { of, from, width: step, counts, outside } = answer.histogram;
  const logarithmic = of === "log10-failure";
  const total = counts.reduce((sum, count) => sum + count, outside);
  const edges = counts.map((_, i) => from + i * step);
  const [estimate, ...bounds] = logarithmic
    ? [answer.failureProbability, answer.failureLower, answer.failureUpper].map((x) => (x ? Math.log10(x) : undefined))
    : [answer.estimate, answer.lower, answer.upper];
  const inView = (x?: number) => x !== undefined && x > from - 10 * step && x < from + 50 * step;
  const beyond = outside > 0 ? `, of which the ${outside} most extreme lie outside the bars` : "";
  const axis = logarithmic ? "Failure probability" : label;
  const lines = "The solid line is the estimate, and the dashed ones are its bounds.";
  const far = logarithmic && isPastBillion(10 ** from);
  const stop = far ? " Past 1 in a billion the axis has no figures: data cannot support more." : "";
  const chanceAt = (power: number) =>
    isPastBillion(10 ** power) ? "" : chanceTick(Number((10 ** power).toPrecision(2)));
  return {
    title,
    caption: `${grouped(total)} draws${beyond}. ${lines}${stop}`,
    table: () =>
      tableOf(
        `${title}: ${logarithmic ? "log10 of the failure probability" : label}`,
        ["From", "To", "Draws"],
        edges.map((edge, i) => [numeric(edge), numeric(edge + step), whole(counts[i])]),
      ),
    options: (width) => ({
      ...frame(axis, width),
      ...(logarithmic && { marginLeft: 44, marginRight: 44 }),
      x: {
        ...valueAxis(axis, width),
        domain,
        ...(logarithmic && { reverse: true, tickFormat: chanceAt, ticks: Math.max(2, width / 170) }),
      },
      marks: [
        rectY(counts, {
          x1: edges,
          x2: edges.map((edge) => edge + step),
          y: counts.map((count) => count / total / step),
          fill: COLOURS.muted,
          fillOpacity: 0.5,
          insetLeft: 0.4,
          clip: true,
        }),
        curve ? lineY(curve.x, { ...curve, stroke: COLOURS.strength, strokeWidth: 2, clip: true }) : null,
        ruleY([0]),
        ruleX([estimate].filter(inView), { strokeWidth: 2 }),
        ruleX(bounds.filter(inView), { strokeDasharray: "4 3" }),
      ],
    }),
  };
}

export function exactDensity({ at, density }: MleDistribution, reliability: number): Picture {
  const title = "The exact density of the estimate";
  return {
    title,
    caption:
      "How the estimate would vary from sample to sample if the fit, at the line, were the truth (Cramer, 2001).",
    table: () =>
      tableOf(
        title,
        ["Estimate", "Density"],
        at.map((x, i) => [numeric(x), numeric(density[i])]),
      ),
    options: (width) => ({
      ...frame("Estimate of R", width),
      marks: [
        areaY(at, { x: at, y: density, fill: COLOURS.muted, fillOpacity: 0.25 }),
        lineY(at, { x: at, y: density }),
        ruleY([0]),
        ruleX([reliability], { strokeWidth: 2 }),
      ],
    }),
  };
}
