// The distributions in an analysis with variables: of its two sides, and of one variable.

import { areaY, dot, lineY, ruleX, ruleY } from "@observablehq/plot";
import { type EventPlots, SIDES, type Side } from "stress-strength";
import { numeric, type Subject, tableOf, UNNAMED, withUnit } from "stress-strength/report";
import { tick, valueAxis } from "./axes.ts";
import { label, sideLine } from "./marks.ts";
import { COLOURS, type Picture, shortened } from "./picture.ts";

const peakOf = (heights: number[]) => heights.indexOf(Math.max(...heights));

export function sides(curves: NonNullable<EventPlots["sides"]>, named: Partial<Subject> = {}): Picture {
  const { x } = curves;
  const subject = { ...UNNAMED, ...named, unit: curves.unit ?? named.unit ?? "" };
  const [from = 0, to = 1] = [x[0], x.at(-1)];
  const tops = SIDES.map((side) => Math.max(...curves[side]));
  // A side that hardly varies would flatten the other, so its peak is cut off.
  const ceiling = Math.min(Math.max(...tops), 5 * Math.min(...tops) || Infinity) || 1;
  const sideMarks = (side: Side, width: number) => {
    const y = curves[side].map((height) => Math.min(height, ceiling));
    const peak = peakOf(curves[side]);
    const [at = 0, height = 0] = [x[peak], y[peak]];
    const lift = height === ceiling && side === "strength" ? -22 : -9;
    return [
      areaY(x, { x, y, fill: COLOURS[side], fillOpacity: 0.1 }),
      lineY(x, { x, y, ...sideLine(side) }),
      label(shortened(subject[side], width / 14), at, height, COLOURS[side], (at - from) / (to - from), lift),
    ];
  };
  return {
    title: "The distributions of the two sides",
    caption:
      "The variables, carried through the formulas by simulation. Failures happen far out in the tails, " +
      "and their chance is not the overlap of the curves.",
    table: () =>
      tableOf(
        "Densities",
        [withUnit("Value", subject), subject.strength, subject.stress],
        x.map((at, i) => [at, curves.strength[i], curves.stress[i]].map((value) => numeric(value))),
      ),
    options: (width) => ({
      height: Math.min(300, Math.max(220, width * 0.4)),
      marginLeft: 14,
      marginRight: 14,
      marginTop: 10,
      x: valueAxis(subject.unit || "Value", width),
      y: { axis: null, domain: [0, ceiling * 1.25] },
      marks: [ruleY([0]), SIDES.map((side) => sideMarks(side, width))],
    }),
  };
}

export interface ShapeView {
  /** The values that it was fitted to. */
  values?: number[];
  designValue?: number;
}

/** Small enough to stand in a row of a form. */
export function shape(name: string, { x, density }: { x: number[]; density: number[] }, view: ShapeView = {}): Picture {
  const marked = view.designValue === undefined ? [] : [view.designValue];
  const values = (view.values ?? []).slice(0, 100);
  const all = [...x, ...marked, ...values];
  const [from, to] = [Math.min(...all), Math.max(...all)];
  const top = Math.max(...density.filter(Number.isFinite)) || 1;
  return {
    title: `The distribution of ${name}`,
    caption: marked.length > 0 ? "The line marks its value at the likeliest point of failure." : "",
    table: () =>
      tableOf(
        `The density of ${name}`,
        ["Value", "Density"],
        x.map((at, i) => [numeric(at), numeric(density[i])]),
      ),
    options: (width) => ({
      height: 58,
      marginLeft: 14,
      marginRight: 14,
      marginTop: 2,
      marginBottom: 18,
      x: { label: null, domain: [from, to], ticks: Math.max(2, width / 80), tickSize: 3, tickFormat: tick },
      y: { axis: null, domain: [0, top * 1.05] },
      marks: [
        areaY(x, { x, y: density, fill: COLOURS.muted, fillOpacity: 0.22 }),
        lineY(x, { x, y: density, strokeWidth: 1.3 }),
        dot(values, { x: values, y: () => top / 12, r: 1.6, fill: "currentColor", fillOpacity: 0.6 }),
        ruleX(marked, { stroke: COLOURS.failure, strokeWidth: 2 }),
      ],
    }),
  };
}
