// A chance against R: that a planned test passes, or the confidence with which a test that was made shows it.

import { dot, lineY, ruleX } from "@observablehq/plot";
import type { Chance, OperatingPoint } from "stress-strength";
import { chanceCell, numeric, percent, reliabilityCell, tableOf } from "stress-strength/report";
import { tick, valueAxis } from "./axes.ts";
import { decades, label } from "./marks.ts";
import { COLOURS, type Picture } from "./picture.ts";

export interface OperatingView {
  title: string;
  caption: string;
  axes: [r: string, chance: string];
  curve: OperatingPoint[];
  target?: number;
  /** The point that the answer speaks of. */
  marked: Pick<Chance, "failureProbability"> & { chance: number; words: string };
}

/** An axis of R cannot tell smaller failure probabilities apart. */
const LEAST = 1e-10;

/** Powers of ten; or, over a short range, also their doubles and halves. */
function failureTicks(least: number, most: number, count: number): number[] {
  const within = (steps: number[]) =>
    decades(least / 10, most, 20)
      .flatMap((power) => steps.map((step) => step * power))
      .filter((own) => own >= least && own <= most);
  const fine = [
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
    [1, 2, 5],
    [1, 3],
  ]
    .map(within)
    .find(({ length }) => length <= count);
  return fine ?? decades(least, most, count);
}

export function operating({ title, caption, axes, curve, target, marked }: OperatingView): Picture {
  const held = ({ failureProbability }: Pick<Chance, "failureProbability">) => Math.max(failureProbability, LEAST);
  const allowed = target === undefined ? [] : [Math.max(1 - target, LEAST)];
  const all = [...curve.map(held), held(marked), ...allowed];
  const [least, most] = [Math.min(...all) / 1.15, Math.min(1, 1.15 * Math.max(...all))];
  const share = (failure: number) => Math.log(most / failure) / Math.log(most / least);
  // Each label stands clear of the curve: the dot's on its open side, and the target's at the far end of its line.
  const falls = curve.some((own) => held(own) > held(marked) && own.chance > marked.chance);
  const clearOf = (at: number) => {
    const [nearest] = curve.toSorted(
      (a, b) => Math.abs(share(held(a)) - share(at)) - Math.abs(share(held(b)) - share(at)),
    );
    return (nearest?.chance ?? 0) > 0.35 ? 0.1 : 0.6;
  };
  const digits = -Math.log10(least);
  return {
    title,
    caption,
    table: () =>
      tableOf(
        title,
        [axes[0], "Failure probability", axes[1]],
        curve.map((own) => [
          reliabilityCell(own.reliability, own.failureProbability),
          chanceCell(own.failureProbability),
          numeric(own.chance, percent(own.chance)),
        ]),
      ),
    options: (width) => ({
      height: 260,
      marginLeft: 44,
      marginRight: 16 + 3 * digits,
      x: {
        ...valueAxis(axes[0], width),
        type: "log",
        domain: [most, least],
        ticks: failureTicks(least, most, Math.max(2, Math.floor(width / (62 + 7 * digits)))),
        tickFormat: (failure: number) => tick(1 - failure),
        grid: true,
      },
      y: {
        label: axes[1],
        labelArrow: false,
        domain: [0, 1],
        ticks: 5,
        grid: true,
        tickFormat: (y: number) => percent(y, 0),
      },
      marks: [
        ruleX(allowed, { strokeDasharray: "4 3" }),
        allowed.map((at) => label("Target", at, clearOf(at), "currentColor", share(at), 0, 400)),
        lineY(curve, { x: held, y: "chance", stroke: COLOURS.strength, strokeWidth: 2.2, curve: "monotone-x" }),
        curve.length < 10 ? dot(curve, { x: held, y: "chance", r: 3, fill: COLOURS.strength }) : null,
        dot([marked], { x: held, y: "chance", r: 4.5, fill: COLOURS.failure }),
        label(marked.words, held(marked), marked.chance, COLOURS.failure, share(held(marked)), falls ? -12 : 17),
      ],
    }),
  };
}
