import { dot, line } from "@observablehq/plot";
import type { Side } from "stress-strength";
import type { Subject } from "stress-strength/report";
import { grouped, numeric, tableOf, withUnit } from "stress-strength/report";
import { tick, valueAxis } from "./axes.ts";
import type { Picture } from "./picture.ts";
import { COLOURS, shortened } from "./picture.ts";

/** A long log is drawn as the lowest and the highest value of so many stretches. */
const STRETCHES = 700;

/** Of these places, those that hold an extreme of their stretch. */
function outline(values: number[], count: number, placeAt: (i: number) => number): number[] {
  const size = Math.ceil(count / STRETCHES);
  const places: number[] = [];
  for (let from = 0; from < count; from += size) {
    let [low, high] = [placeAt(from), placeAt(from)];
    for (let i = from; i < Math.min(from + size, count); i++) {
      const value = values[placeAt(i)] as number;
      if (value < (values[low] as number)) low = placeAt(i);
      if (value > (values[high] as number)) high = placeAt(i);
    }
    places.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return places;
}

export function loadLog(side: Side, values: number[], peaks: number[], blockSize: number, subject: Subject): Picture {
  const points = (places: number[]) => places.map((place) => [place + 1, values[place] as number]);
  const all = points(outline(values, values.length, (i) => i));
  const marked = points(outline(values, peaks.length, (i) => peaks[i] as number));
  const title = withUnit(shortened(subject[side]), subject);
  const which = `${side === "stress" ? "largest" : "smallest"} of each ${grouped(blockSize)} values`;
  return {
    title: "The log and its peaks",
    caption: `The dots are the ${which}. Only those ${grouped(peaks.length)} are fitted.`,
    table: () =>
      tableOf(
        "The peaks of the log",
        ["Place", title],
        points(peaks).map((row) => row.map((x) => numeric(x, `${x}`))),
      ),
    options: (width) => ({
      height: 200,
      marginLeft: 56,
      marginRight: 20,
      x: valueAxis("Place in the log", width),
      y: { label: title, labelArrow: false, grid: true, ticks: 4, tickFormat: tick },
      marks: [
        line(all, { stroke: COLOURS.muted, strokeWidth: 0.6, strokeOpacity: 0.7 }),
        dot(marked, { fill: COLOURS[side], r: marked.length > 200 ? 1.5 : 3 }),
      ],
    }),
  };
}
