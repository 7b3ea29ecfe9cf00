// Several fitted families over one sample.

import { dot, lineY, type Markish, rectY, ruleY, text, vector } from "@observablehq/plot";
import type { VariableFits } from "stress-strength";
import { numeric, tableOf } from "stress-strength/report";
import { tick, valueAxis } from "./axes.ts";
import { COLOURS, type Picture, shortened } from "./picture.ts";
import { inkOf, lineOf } from "./series.ts";

const LEGEND_ROW = 16;

const KINDS = {
  density: ["Fitted densities", "The bars are the data. Each line is a family at its maximum likelihood fit."],
  cdf: ["Fitted distributions", "The dots are the data. A family that fits runs through them."],
} as const;

/** A piece of the series' line, for its legend. */
const SWATCH = {
  draw(path: Pick<CanvasPath, "moveTo" | "lineTo">) {
    path.moveTo(0, 0);
    path.lineTo(24, 0);
  },
};

function dataMark({ histogram, points }: VariableFits["plot"], kind: keyof typeof KINDS): Markish {
  if (kind === "cdf") return dot(points.x, { x: points.x, y: points.probability, stroke: COLOURS.muted, r: 2.5 });
  const { edges = [], density = [] } = histogram ?? {};
  const bars = { x1: edges.slice(0, -1), x2: edges.slice(1), y: density };
  return rectY(density, { ...bars, fill: COLOURS.muted, fillOpacity: 0.25, insetLeft: 0.5 });
}

/** `of` names the variable in a sentence, and `axis` on its axis. */
export function fittedCurves(
  { families, plot }: VariableFits,
  kind: keyof typeof KINDS,
  of: string,
  axis: string,
): Picture {
  const series = families.flatMap(({ name, curve }, order) => (curve ? { name, y: curve[kind], order } : []));
  const [name, caption] = KINDS[kind];
  const title = `${name} of ${of}`;
  // A density that is infinite at an end must not flatten the rest.
  const bars = Math.max(0, ...(plot.histogram?.density ?? []));
  const highest = Math.max(...series.flatMap(({ y }) => y));
  const top =
    kind === "cdf"
      ? Math.min(1, 1.03 * Math.max(highest, plot.points.probability.at(-1) ?? 0))
      : 1.03 * Math.max(bars, Math.min(2 * bars, highest));
  return {
    title,
    caption,
    table: () =>
      tableOf(
        title,
        [axis, ...series.map((own) => own.name)],
        plot.x.map((x, i) => [numeric(x), ...series.map(({ y }) => numeric(y[i]))]),
      ),
    options: (width) => ({
      height: 240 + LEGEND_ROW * series.length,
      marginLeft: 54,
      marginTop: 16 + LEGEND_ROW * series.length,
      x: valueAxis(axis, width),
      y: { label: null, domain: [0, top], grid: true, ticks: 5, tickFormat: tick },
      marks: [
        dataMark(plot, kind),
        ruleY([0]),
        series.map(({ name: label, y, order }, row) => {
          const place = { frameAnchor: "top-left", dy: LEGEND_ROW * (row - series.length) - 4 } as const;
          return [
            lineY(plot.x, { x: plot.x, y, ...lineOf(order), strokeWidth: 1.8, strokeLinecap: "butt", clip: true }),
            vector([0], {
              ...place,
              dx: -50,
              ...lineOf(order),
              strokeWidth: 1.8,
              strokeLinecap: "butt",
              shape: SWATCH,
              anchor: "start",
            }),
            text([shortened(label, Math.floor(width / 6.5) - 6)], {
              ...place,
              dx: -20,
              lineAnchor: "middle",
              fill: inkOf(order),
            }),
          ];
        }),
      ],
    }),
  };
}
