import { areaY, lineY, rect, ruleX, ruleY, text } from "@observablehq/plot";
import type { Densities, Sample, Side, Sides } from "stress-strength";
import { bySide, SIDES } from "stress-strength";
import type { Subject } from "stress-strength/report";
import { grouped, numeric, showsFailure, tableOf, UNNAMED, withUnit } from "stress-strength/report";
import { valueAxis } from "./axes.ts";
import { dataStrip } from "./data-strip.ts";
import { label, sideLine } from "./marks.ts";
import type { Picture } from "./picture.ts";
import { COLOURS, shortened } from "./picture.ts";

interface DensitiesView {
  subject?: Subject;
  data?: Sides<Sample[]>;
  /** Fixed axes, for a picture that is dragged. */
  domain?: [number, number];
  ceiling?: number;
  showOverlap?: boolean;
  /** How many times the failure region is magnified, for pictures that are to be compared. */
  stretch?: number;
  /** Where nine failures in ten lie. It is drawn if their area is too thin to see. */
  band?: [number, number];
}

function captionOf(visible: boolean, { data, showOverlap, stretch = 1, band }: DensitiesView): string {
  const samples = SIDES.flatMap((side) => data?.[side] ?? []);
  const magnified = stretch > 1 ? `, magnified ${grouped(stretch)} times,` : "";
  const area = `The shaded area${visible ? magnified : ", too thin to see here,"} is the failure probability.`;
  const region =
    !visible && band
      ? "Nine failures in ten happen along the shaded strip. How often they happen is not the overlap of the curves."
      : `${area} ${showOverlap ? "The grey overlap is another thing." : "It is not the overlap of the curves."}`;
  return [
    samples.some(({ values }) => values) && "The data stand under the curves.",
    samples.some(({ mean }) => mean !== undefined) && "A bar spans a sample's mean ± sd.",
    region,
  ]
    .filter(Boolean)
    .join(" ");
}

export function densities(curves: Densities, view: DensitiesView = {}): Picture {
  const { subject = UNNAMED, data, ceiling = curves.ceiling || 1, showOverlap, stretch = 1 } = view;
  const { x } = curves;
  const constants = { strength: curves.constantStrength, stress: curves.constantStress };
  const peak = (heights: number[]) =>
    heights.reduce(
      (best, height, i) => (height <= ceiling * 1.01 && height > (heights[best] ?? 0) ? i : best),
      heights.findIndex((height) => height <= ceiling * 1.01),
    );
  const failure = curves.failure.map((height) => height * stretch);
  const visible = showOverlap || stretch > 1 || showsFailure({ ...curves, ceiling });
  const bands = !visible && view.band ? [view.band] : [];
  const strips = SIDES.map((side) => dataStrip(side, data?.[side] ?? [])).filter(({ extent }) => extent.length > 0);
  const [first = 0, last = 1] = [x[0], x.at(-1)];
  const seen = strips
    .flatMap(({ extent }) => extent)
    .filter((at) => Math.abs(2 * at - first - last) < 3 * (last - first));
  const pad = (last - first) / 50;
  const [from, to] = view.domain ?? [Math.min(first, Math.min(...seen) - pad), Math.max(last, Math.max(...seen) + pad)];
  const tops = bySide((side) => {
    const at = peak(curves[side]);
    return constants[side] === undefined ? [x[at] ?? 0, curves[side][at] ?? 0] : [constants[side], ceiling * 1.02];
  }) as Sides<[number, number]>;
  const taller = tops.strength[1] > tops.stress[1] ? "strength" : "stress";
  const shareOf = (at: number) => (at - from) / (to - from);
  const overlap = x.map((_, i) => Math.min(curves.strength[i] ?? 0, curves.stress[i] ?? 0));
  return {
    title: data ? "The data and the two distributions" : "The two densities, and where failures come from",
    caption: captionOf(visible, view),
    table: () =>
      tableOf(
        "Densities",
        [withUnit("Value", subject), subject.strength, subject.stress, "Failure"],
        x.map((at, i) => [at, curves.strength[i], curves.stress[i], curves.failure[i]].map((value) => numeric(value))),
      ),
    options(width) {
      const names = bySide((side) => shortened(subject[side], width / 14));
      const apart = Math.abs(shareOf(tops.strength[0]) - shareOf(tops.stress[0])) * width;
      const crowded = apart < 7 * Math.max(names.strength.length, names.stress.length);
      const sideMarks = (side: Side) => {
        const [at, height] = tops[side];
        const curve =
          constants[side] === undefined
            ? lineY(x, { x, y: curves[side], ...sideLine(side) })
            : ruleX([at], { y1: 0, y2: height, ...sideLine(side) });
        const lift = crowded && side === taller ? -22 : -9;
        return [curve, label(names[side], at, height, COLOURS[side], shareOf(at), lift)];
      };
      const name = bands.length > 0 ? "Where failures happen" : "Failure";
      const words = stretch > 1 ? `${name}, magnified ${grouped(stretch)} times` : name;
      // The curves cross above the shaded area, so its name stands in the corner away from the taller.
      const frameAnchor = shareOf(tops[taller][0]) < 0.5 ? "top-right" : "top-left";
      const key = text([`■ ${words}`], { frameAnchor, fill: COLOURS.failure, fontWeight: 600 });
      return {
        height: Math.min(320, Math.max(240, width * 0.42)),
        marginLeft: 14,
        marginRight: 14,
        marginTop: 10,
        x: { ...valueAxis(subject.unit || "Value", width), domain: [from, to] },
        y: { axis: null, domain: [-0.075 * ceiling * (strips.length && strips.length + 0.4), ceiling * 1.32] },
        marks: [
          rect(bands, {
            x1: "0",
            x2: "1",
            y1: 0,
            y2: ceiling / 16,
            fill: COLOURS.failure,
            fillOpacity: 0.3,
            clip: true,
          }),
          showOverlap ? areaY(x, { x, y: overlap, fill: COLOURS.muted, fillOpacity: 0.22, clip: true }) : null,
          areaY(x, { x, y: failure, fill: COLOURS.failure, fillOpacity: 0.45, clip: true }),
          ruleY([0]),
          strips.map((strip, i) => strip.marks(-0.075 * ceiling * (i + 0.75))),
          SIDES.map(sideMarks),
          visible || bands.length > 0 ? key : null,
        ],
      };
    },
  };
}
