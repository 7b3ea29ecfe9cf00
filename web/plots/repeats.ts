import { dot, lineY } from "@observablehq/plot";
import type { Chance, Result } from "stress-strength";
import {
  isPastBillion,
  ONE_IN_A_BILLION,
  pastBillionText,
  reliabilityText,
  repeatsTable,
} from "stress-strength/report";
import { STOPS_AT_A_BILLION, tick, valueAxis } from "./axes.ts";
import { decades, label } from "./marks.ts";
import type { Picture } from "./picture.ts";
import { COLOURS } from "./picture.ts";

export function repeats(result: Result, chosen: number): Picture {
  const rows = result.byRepeats ?? [];
  const held = ({ failureProbability }: Chance) => Math.max(failureProbability, ONE_IN_A_BILLION);
  const chances = rows.map(held);
  const stops = rows.some(({ failureProbability }) => isPastBillion(failureProbability));
  const [least, most] = [Math.min(...chances) / 2, Math.min(1, Math.max(2 * Math.max(...chances), stops ? 1e-7 : 0))];
  const last = rows.at(-1)?.repeats ?? 10;
  const ticks = decades(least, most, 6);
  const { reliability, failureProbability: failure } = result;
  const words = `R ${pastBillionText(reliability, failure) ?? `= ${reliabilityText(reliability, failure)}`}`;
  const caption = "The estimate for a unit that must survive every load. The dot marks your number of loads.";
  return {
    title: "R against the number of loads",
    caption: stops ? `${caption} ${STOPS_AT_A_BILLION}` : caption,
    table: () => repeatsTable(result),
    options: (width) => ({
      height: 250,
      marginLeft: least < 1e-6 ? 96 : 66,
      marginRight: 20,
      x: { ...valueAxis("Loads", width), type: "log", ticks: decades(1, last, width / 70) },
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
        lineY(rows, { x: "repeats", y: held, strokeWidth: 2 }),
        dot([chosen], { x: [chosen], y: [held(result)], r: 4.5, fill: COLOURS.failure }),
        label(words, chosen, held(result), COLOURS.failure, Math.log(chosen) / Math.log(last), -13),
      ],
    }),
  };
}
