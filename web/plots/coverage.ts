import { dot, ruleX, ruleY, text } from "@observablehq/plot";
import type { EventStudyCell } from "stress-strength";
import type { Quantity } from "stress-strength/report";
import {
  cellLabels,
  inWords,
  levelText,
  methodCell,
  methodTitle,
  numeric,
  percent,
  scoreOf,
  scoresOf,
  tableOf,
} from "stress-strength/report";
import { valueAxis } from "./axes.ts";
import { COLOURS, type Picture } from "./picture.ts";

/** A band for each method, and within it a mark for each cell from the top down. */
export function coverage(cells: EventStudyCell[], levels: number[], quantity: Quantity): Picture {
  const labels = cellLabels(cells);
  const promised = [...new Set(levels)];
  const points = cells.flatMap((cell, index) =>
    scoresOf(cell).flatMap(([method, scores]) => {
      const { coverage: share, standardErrors, intervals = 1 } = scoreOf(scores, quantity) ?? {};
      const level = levels[index] ?? 0;
      // A coverage of 100% has no spread of its own to go by.
      const error = standardErrors?.coverage || Math.sqrt((level * (1 - level)) / intervals);
      return share === undefined ? [] : [{ method, index, share, margin: 2 * error }];
    }),
  );
  const methods = [...new Set(points.map(({ method }) => method))];
  const single = cells.length === 1;
  const band = single ? 38 : Math.min(150, 34 + 7 * cells.length);
  const y = points.map(
    ({ method, index }) =>
      methods.indexOf(method) * band + (single ? 26 : 22 + ((band - 28) * index) / (cells.length - 1)),
  );
  const colour = ({ share, margin, index }: (typeof points)[number]) =>
    Math.abs(share - (levels[index] ?? 0)) > Math.max(margin, 0.01) ? COLOURS.failure : "currentColor";
  const title = `How often each interval covers ${quantity}`;
  return {
    title,
    caption: `The dashed ${promised.length > 1 ? "lines are" : "line is"} the promised
      ${inWords(promised.map(levelText))}. Bars span two Monte Carlo errors each way, and a
      coloured mark misses by more than that and by more than a point.
      ${single ? "" : "Each method has a mark for every design, in the order of the table."}`,
    table: () =>
      tableOf(
        title,
        ["Design", "Method", "Coverage"],
        points.map(({ index, method, share }) => [labels[index], methodCell(method), numeric(share, percent(share))]),
      ),
    options: (width) => ({
      height: 50 + band * Math.max(1, methods.length),
      marginLeft: 18,
      marginRight: 20,
      marginTop: 6,
      x: {
        ...valueAxis("Coverage", width),
        tickFormat: levelText,
        grid: true,
        clamp: true,
        domain: [Math.max(0, Math.min(Math.min(...promised) - 0.1, ...points.map(({ share }) => share - 0.03))), 1],
      },
      y: { axis: null, domain: [band * Math.max(1, methods.length), 0] },
      color: { type: "identity" },
      marks: [
        ruleX(promised, { strokeDasharray: "4 3" }),
        ruleY(points, {
          y,
          x1: ({ share, margin }) => share - margin,
          x2: ({ share, margin }) => share + margin,
          stroke: colour,
          strokeOpacity: 0.6,
        }),
        dot(points, { y, x: "share", fill: colour, r: cells.length > 20 ? 2 : 3.5 }),
        text(methods, {
          y: methods.map((_, i) => i * band + 10),
          text: methods.map((method, i) => methodTitle(method) + (single ? `: ${percent(points[i]?.share)}` : "")),
          frameAnchor: "left",
          fontWeight: 600,
          fill: "currentColor",
          stroke: COLOURS.paper,
          strokeWidth: 3,
        }),
      ],
    }),
  };
}
