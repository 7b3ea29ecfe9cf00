import { dot, lineY, ruleX, ruleY, text } from "@observablehq/plot";
import { type Chance, type EventResult, variablesOf } from "stress-strength";
import {
  chanceCell,
  figure,
  isPastBillion,
  numeric,
  ONE_IN_A_BILLION,
  reliabilityCell,
  tableOf,
} from "stress-strength/report";
import { STOPS_AT_A_BILLION, tick, valueAxis } from "./axes.ts";
import { decades, label } from "./marks.ts";
import { COLOURS, type Picture } from "./picture.ts";

/** R against the dimension that was solved for. Nothing if none was. */
export function solved(result: EventResult): Picture | undefined {
  const { solve, target = 0 } = result.design ?? {};
  if (!solve || solve.curve.length < 2) return undefined;
  const { variable: name, curve, estimate, demonstrated } = solve;
  const unit = variablesOf(result).find(({ key }) => key === name)?.variable.unit;
  const axis = unit ? `${name} (${unit})` : name;
  const allowed = 1 - target;
  const floor = Math.min(ONE_IN_A_BILLION, allowed / 10);
  const held = ({ failureProbability }: Chance) => Math.max(failureProbability, floor);
  const chances = [...curve.map(held), allowed];
  const [least, most] = [Math.min(...chances) / 2, Math.min(1, 2 * Math.max(...chances))];
  const values = [...curve.map(({ value }) => value), estimate ?? [], demonstrated ?? []].flat();
  const [from, to] = [Math.min(...values), Math.max(...values)];
  const byValue = curve.toSorted((a, b) => a.value - b.value);
  const rises = (byValue.at(-1)?.failureProbability ?? 0) < (byValue[0]?.failureProbability ?? 0);
  const written = (value: number) => `${figure(value, 4, rises ? "up" : "down")} ${unit ?? ""}`.trim();
  const share = (value: number) => (value - from) / (to - from);
  const differs = demonstrated !== undefined && written(demonstrated) !== written(estimate ?? Number.NaN);
  const ticks = decades(least, most, 6);
  const title = `R against ${name}`;
  return {
    title,
    caption: [
      "The curve is the estimate, and the dashed line is the target.",
      estimate !== undefined && `They meet at ${written(estimate)}.`,
      differs && `The lower bound, which allows for how few the data are, meets it at ${written(demonstrated)}.`,
      curve.some(({ failureProbability }) => isPastBillion(failureProbability)) && STOPS_AT_A_BILLION,
    ]
      .filter(Boolean)
      .join(" "),
    table: () =>
      tableOf(
        title,
        [axis, "R", "Failure probability"],
        curve.map(({ value, reliability, failureProbability: failure }) => [
          numeric(value),
          reliabilityCell(reliability, failure),
          chanceCell(failure),
        ]),
      ),
    options: (width) => ({
      height: 260,
      marginLeft: least < 1e-6 ? 96 : 66,
      marginRight: 20,
      x: { ...valueAxis(axis, width), domain: [from, to] },
      y: {
        type: "log",
        label: "R",
        labelArrow: false,
        grid: true,
        domain: [most, least],
        ticks: ticks.length > 1 ? ticks : 4,
        tickFormat: (chance: number) => tick(1 - chance),
      },
      marks: [
        ruleY([allowed], { strokeDasharray: "4 3" }),
        text(["Target"], { y: [allowed], frameAnchor: rises ? "left" : "right", dx: rises ? 4 : -4, dy: -9 }),
        lineY(byValue, { x: "value", y: held, strokeWidth: 2 }),
        differs
          ? [
              ruleX([demonstrated], { stroke: COLOURS.strength, strokeWidth: 2 }),
              label(`Bound: ${written(demonstrated)}`, demonstrated, least, COLOURS.strength, share(demonstrated), -9),
            ]
          : null,
        estimate === undefined
          ? null
          : [
              dot([estimate], { x: [estimate], y: [allowed], r: 4.5, fill: COLOURS.failure }),
              label(`Estimate: ${written(estimate)}`, estimate, allowed, COLOURS.failure, share(estimate), 16),
            ],
      ],
    }),
  };
}
