import { dot, lineY, rectX, ruleX, text } from "@observablehq/plot";
import type { FamilyKind, PaperSeries, Side, Sides, Tails } from "stress-strength";
import { SIDES } from "stress-strength";
import type { Subject } from "stress-strength/report";
import {
  chanceCell,
  familyInSentence,
  familyTitle,
  isPastBillion,
  numeric,
  ONE_IN_A_BILLION,
  tableOf,
  UNNAMED,
  withUnit,
} from "stress-strength/report";
import { chanceAxis, STOPS_AT_A_BILLION, valueAxis } from "./axes.ts";
import { label, sideLine } from "./marks.ts";
import type { Picture } from "./picture.ts";
import { COLOURS, shortened } from "./picture.ts";

interface TailsView {
  subject?: Subject;
  /** The data at their plotting positions. */
  points?: Partial<Sides<PaperSeries>>;
  constants?: Partial<Sides<number>>;
  /** The least chance in view. */
  floor: number;
}

/** The strength's lower tail against the stress's upper one, on a logarithmic scale. */
export function tails(curves: Tails, view: TailsView): Picture {
  const { subject = UNNAMED, points = {}, constants = {} } = view;
  const floor = Math.max(view.floor, ONE_IN_A_BILLION);
  const { x, failuresFrom, failuresTo, others } = curves;
  const [from = 0, to = 1] = [x[0], x.at(-1)];
  const shareOf = (at: number) => (at - from) / (to - from);
  const held = (chances: number[]) => chances.map((chance) => Math.max(chance, floor / 1e3));
  const zone = failuresFrom === undefined || failuresTo === undefined ? [] : [[failuresFrom, failuresTo]];
  const dotted = SIDES.some((side) => points[side]);
  const sideMarks = (side: Side, width: number) => {
    const constant = constants[side];
    const { x: seen = [], probability = [] } = points[side] ?? {};
    const y = probability.map((below) => (side === "strength" ? below : 1 - below));
    const at = constant ?? (side === "strength" ? to : from);
    return [
      constant === undefined ? lineY(x, { x, y: held(curves[side]), ...sideLine(side) }) : ruleX([at], sideLine(side)),
      dot(seen, { x: seen, y, r: 2.6, fill: COLOURS[side], fillOpacity: 0.55, clip: true }),
      label(shortened(subject[side], width / 17), at, 1, COLOURS[side], shareOf(at)),
    ];
  };
  /** Of a side's other families, only that with the heaviest tail is named, where its line leaves the picture. */
  const otherMarks = (side: Side) => {
    const lines = others.filter((other) => other.side === side);
    const weight = (chances: number[]) => chances.reduce((sum, chance) => sum + Math.log(Math.max(chance, floor)), 0);
    const [heaviest] = [...lines].sort((a, b) => weight(b.chances) - weight(a.chances));
    const { chances = [], family } = heaviest && weight(heaviest.chances) > weight(curves[side]) ? heaviest : {};
    const at = side === "strength" ? chances.findIndex((y) => y > floor) : chances.findLastIndex((y) => y > floor);
    const place = x[at] ?? from;
    return [
      lines.map((own) => lineY(x, { x, y: held(own.chances), ...sideLine(side), strokeWidth: 1, strokeOpacity: 0.7 })),
      at < 0 ? null : label(familyInSentence(family), place, chances[at] ?? 1, COLOURS[side], shareOf(place), -9, 400),
    ];
  };
  return {
    title: "The tails, where the failures are",
    caption: [
      "The chance that a strength is below each value, and that the stress is above it.",
      zone.length > 0 && "Nine failures in ten lie in the band.",
      dotted && "Past the last dot the lines rest on the family alone.",
      others.length > 0 && "Thin lines are other families that fit.",
      isPastBillion(view.floor) && STOPS_AT_A_BILLION,
    ]
      .filter(Boolean)
      .join(" "),
    table: () =>
      tableOf(
        "Tails",
        [withUnit("Value", subject), `${subject.strength} below`, `${subject.stress} above`],
        x.map((at, i) => [numeric(at), chanceCell(curves.strength[i]), chanceCell(curves.stress[i])]),
      ),
    options: (width) => ({
      height: Math.min(320, Math.max(240, width * 0.42)),
      marginRight: 14,
      marginTop: 20,
      x: { ...valueAxis(subject.unit || "Value", width), domain: [from, to] },
      ...chanceAxis(floor),
      marks: [
        rectX(zone, { x1: "0", x2: "1", fill: COLOURS.failure, fillOpacity: 0.14, clip: true }),
        SIDES.map(otherMarks),
        SIDES.map((side) => sideMarks(side, width)),
      ],
    }),
  };
}

/** One strength's lower tail under several families, against a constant stress. */
export function rivalTails(curves: Tails[], families: readonly FamilyKind[], stress: number, floor: number): Picture {
  const title = "The lower tail under each family";
  const inks = ["currentColor", COLOURS.strength, COLOURS.failure];
  const { x = [] } = curves[0] ?? {};
  const marks = ({ x: at, strength }: Tails, i: number) => {
    const chance = strength[at.findIndex((own) => own >= stress - 1e-9)] ?? floor;
    return [
      lineY(at, { x: at, y: strength, stroke: inks[i], strokeWidth: 2, clip: true }),
      dot([stress], { x: [stress], y: [Math.max(chance, ONE_IN_A_BILLION)], fill: inks[i], r: 4 }),
      text([familyTitle(families[i])], { frameAnchor: "bottom-right", dx: -8, dy: -8 - 16 * i, fill: inks[i] }),
    ];
  };
  return {
    title,
    caption: "The chance that a strength is below each value. The three meet in the middle, and part in the tail.",
    table: () =>
      tableOf(
        title,
        ["Family", "Value", "Chance below"],
        curves.flatMap((own, i) =>
          own.x.map((at, j) => [familyTitle(families[i]), numeric(at), chanceCell(own.strength[j])]),
        ),
      ),
    options: (width) => ({
      height: 300,
      x: { ...valueAxis("Strength", width), domain: [x[0], x.at(-1)] },
      ...chanceAxis(floor),
      marks: [ruleX([stress], sideLine("stress")), label("Load", stress, 1, COLOURS.stress, 0.5), curves.map(marks)],
    }),
  };
}
