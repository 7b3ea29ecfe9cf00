import { isPastBillion, ONE_IN_A_BILLION, oneIn, spokenChance, spokenReliability } from "stress-strength/report";
import { decades } from "./marks.ts";

/** A tick's value, short in any units. */
export const tick = (x: number): string => {
  const rounded = Number(x.toPrecision(10));
  return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6)
    ? rounded.toExponential().replace("e+", "e")
    : `${rounded}`;
};

export const valueAxis = (label: string, width: number) => ({
  label,
  labelArrow: false,
  labelAnchor: "center" as const,
  tickFormat: tick,
  ticks: Math.max(3, width / 110),
});

/** "1 in 1,000" */
export const chanceTick = (chance: number): string => (chance > 0.15 ? tick(chance) : `1 in ${oneIn(chance)}`);

/** At most about `most` powers of ten. Over a long range they go by thousands, which have the shortest names. */
export function chanceTicks(low: number, high: number, most: number): number[] {
  const thousands = [1, 1e-3, 1e-6, 1e-9].filter((chance) => chance >= low && chance <= high);
  return thousands.length > 2 && high / low >= 10 ** most ? thousands : decades(low, high, most);
}

/** An upright axis of chances, from `floor` or from one in a billion, with the margin that its words need. */
export function chanceAxis(floor: number) {
  const least = Math.max(floor, ONE_IN_A_BILLION);
  const ticks = chanceTicks(least, 1, 5.5);
  return {
    marginLeft: 16 + 6.2 * Math.max(...ticks.map((chance) => chanceTick(chance).length)),
    y: { type: "log" as const, label: null, domain: [least, 1], grid: true, ticks, tickFormat: chanceTick },
  };
}

/** For the caption of a chart that leaves out what lies beyond. */
export const STOPS_AT_A_BILLION = "The chart stops at 1 in a billion: data cannot support more.";

export interface Span {
  estimate?: number;
  lower?: number;
  upper?: number;
  failureProbability?: number;
  failureLower?: number;
  failureUpper?: number;
}

/** R on a plain axis; or, where it is too near 1 for that, the failure probability on a reversed log axis. */
export function reliabilityAxis(spans: Span[], width: number) {
  const failures = spans.map(({ failureProbability = 0 }) => failureProbability);
  const worst = Math.max(...failures);
  const logarithmic = worst > 0 && worst < (worst > 20 * Math.min(...failures) ? 0.05 : 0.005);
  const ends = (span: Span) =>
    logarithmic
      ? [span.failureUpper, span.failureProbability, span.failureLower]
      : [span.lower, span.estimate, span.upper];
  const all = spans.flatMap(ends).filter((x): x is number => x !== undefined && (!logarithmic || x > 1e-300));
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const margin = (most - least) / 20 || 0.01;
  const stops = logarithmic && isPastBillion(least);
  const [from, to] = [Math.max(stops ? 1e-6 : 0, Math.min(1, most * 2)), Math.max(least / 3, ONE_IN_A_BILLION)];
  const ticks = logarithmic ? chanceTicks(to, from, Math.max(2, Math.floor(width / 130))) : [];
  return {
    logarithmic,
    stops,
    x: logarithmic
      ? {
          ...valueAxis("Failure probability, 1 − R", width),
          type: "log" as const,
          domain: [from, to],
          ticks: ticks.length > 0 ? ticks : [most, least],
          tickFormat: chanceTick,
          grid: true,
        }
      : {
          ...valueAxis("R", width - 80),
          domain: [Math.max(Math.min(0, least), least - margin), Math.min(Math.max(1, most), most + margin)],
          grid: true,
        },
    /** The positions of the lower bound, the estimate and the upper bound. */
    place: (span: Span) => ends(span).map((x) => (logarithmic && x !== undefined ? Math.max(x, to) : x)),
    text: ({ estimate, failureProbability: failure }: Span) => {
      if (estimate === undefined) return "";
      if (estimate === 0 || failure === 0) return logarithmic ? `${failure}` : `${estimate}`;
      return logarithmic ? spokenChance(failure ?? 0) : spokenReliability(estimate, failure);
    },
  };
}
