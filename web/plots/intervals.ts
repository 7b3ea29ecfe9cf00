import { dot, ruleY, text } from "@observablehq/plot";
import { reliabilityBounds, reliabilityCell, tableOf } from "stress-strength/report";
import { reliabilityAxis, type Span, STOPS_AT_A_BILLION } from "./axes.ts";
import { COLOURS, type Picture, shortened } from "./picture.ts";

export interface LabelledSpan extends Span {
  label: string;
  /** Drawn more strongly than the others. */
  leading?: boolean;
}

export function intervals(title: string, caption: string, rows: LabelledSpan[]): Picture {
  return {
    title,
    caption: reliabilityAxis(rows, 0).stops ? `${caption} ${STOPS_AT_A_BILLION}` : caption,
    table: () =>
      tableOf(
        title,
        ["Name", "Estimate", "Lower", "Upper"],
        rows.map((row) => [
          row.label,
          reliabilityCell(row.estimate, row.failureProbability),
          ...reliabilityBounds(row),
        ]),
      ),
    options(width) {
      const axis = reliabilityAxis(rows, width);
      const y = rows.map((_, i) => i);
      const at = (end: number) => rows.map((row) => axis.place(row)[end]);
      const colour = (row: LabelledSpan) =>
        row.leading || !rows.some(({ leading }) => leading) ? "currentColor" : COLOURS.muted;
      return {
        height: 52 + 36 * rows.length,
        marginLeft: axis.logarithmic ? 40 : 18,
        marginRight: axis.logarithmic ? 40 : 18,
        marginTop: 12,
        x: axis.x,
        y: { type: "point", domain: y, axis: null, padding: 0.4 },
        color: { type: "identity" },
        marks: [
          ruleY(rows, { y, x1: at(0), x2: at(2), stroke: colour, strokeWidth: (row) => (row.leading ? 4 : 2) }),
          dot(rows, { y, x: at(1), fill: colour, stroke: COLOURS.paper, r: 5 }),
          text(rows, {
            y,
            text: (row) => `${shortened(row.label, width / 6 - 10 - axis.text(row).length)}: ${axis.text(row)}`,
            dx: axis.logarithmic ? -22 : 0,
            frameAnchor: "left",
            dy: -13,
            fill: colour,
            stroke: COLOURS.paper,
            strokeWidth: 3,
          }),
        ],
      };
    },
  };
}
