// Whether the posterior's chains have mixed.

import { lineY, ruleX, ruleY } from "@observablehq/plot";
import type { Trace } from "stress-strength";
import { grouped, numeric, tableOf, whole } from "stress-strength/report";
import { tick, valueAxis } from "./axes.ts";
import { COLOURS, type Picture } from "./picture.ts";
import { inkOf } from "./series.ts";

export function trace({ chains, length, stride }: Trace, quantity: string): Picture {
  const title = `Trace of ${quantity}`;
  const steps = (chains[0] ?? []).map((_, i) => 1 + i * stride);
  const shown = stride > 1 ? `, of which one in ${stride} is drawn` : "";
  return {
    title,
    caption: `${chains.length} chains of ${grouped(length)} steps${shown}. They should overlap in one level band, with
      no long flat stretch.`,
    table: () =>
      tableOf(
        title,
        ["Step", ...chains.map((_, i) => `Chain ${i + 1}`)],
        steps.map((step, i) => [whole(step), ...chains.map((chain) => numeric(chain[i]))]),
      ),
    options: (width) => ({
      marginLeft: 54,
      marginRight: 18,
      marginTop: 8,
      x: valueAxis("Step", width),
      y: { label: null, ticks: 5, tickFormat: tick },
      marks: chains.map((y, i) => lineY(steps, { x: steps, y, stroke: inkOf(i + 1), strokeWidth: 0.7, opacity: 0.7 })),
    }),
  };
}

export function autocorrelation({ autocorrelation: values }: Trace, quantity: string): Picture {
  const title = `Autocorrelation of ${quantity}`;
  const lags = [...values.keys()];
  return {
    title,
    caption: "How alike two draws are that lie so many steps apart. The bars should soon fall to about 0.",
    table: () =>
      tableOf(
        title,
        ["Lag", "Autocorrelation"],
        values.map((value, lag) => [whole(lag), numeric(value)]),
      ),
    options: (width) => ({
      marginLeft: 54,
      marginRight: 18,
      marginTop: 8,
      x: { ...valueAxis("Lag, in steps", width), inset: 6 },
      y: { label: null, grid: true, ticks: 5, tickFormat: tick, domain: [Math.min(-0.1, ...values), 1] },
      marks: [ruleY([0]), ruleX(lags, { x: lags, y1: 0, y2: values, stroke: COLOURS.strength, strokeWidth: 3 })],
    }),
  };
}
