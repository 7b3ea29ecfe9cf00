import type { JobOptions } from "stress-strength";
import { grouped, isPastBillion, oneIn } from "stress-strength/report";

export interface Slider {
  label: string;
  min: number;
  max: number;
  step: number;
  start: number;
  /** Another slider, listed earlier, that this one cannot pass. */
  atMost?: string;
  /** The only values that it takes, evenly spaced along it. They let one slider span several powers of ten. */
  stops?: number[];
  /** Only buttons change it. */
  hidden?: boolean;
}

export const mostOf = ({ max, atMost }: Slider, values: Values<string>): number =>
  Math.min(max, values[atMost ?? ""] ?? max);

/** The value nearest to `wanted` that the slider can take. */
export function settled(own: Slider, wanted: number, values: Values<string>): number {
  const { min, step, stops } = own;
  if (stops) return stops.reduce((best, stop) => (Math.abs(stop - wanted) < Math.abs(best - wanted) ? stop : best));
  return Number(Math.min(mostOf(own, values), Math.max(min, Math.round(wanted / step) * step)).toFixed(6));
}

export type Values<Name extends string> = Record<Name, number>;

export interface Lesson<Name extends string = string, Found = unknown> {
  title: string;
  text: string;
  /** What the reader is asked before anything is shown. */
  prediction: { question: string; choices: string[]; right: number };
  /** The one thing to take away. */
  point: string;
  sliders: Record<Name, Slider>;
  /** Each button changes some values. */
  buttons?: Record<string, (values: Values<Name>) => Partial<Values<Name>>>;
  compute(values: Values<Name>, options: JobOptions): Promise<Found>;
  /** What the numbers say, in a sentence or two. */
  reading(found: Found, values: Values<Name>): string;
  view(found: Found, values: Values<Name>, set: (values: Partial<Values<Name>>) => void): unknown;
  /** What to find out with the sliders. tests/browser/lessons.test.ts solves each, and holds it to this answer. */
  exercise: { question: string; answer: string };
}

/** Checks a lesson's parts against one another, and then forgets their types. */
export const lesson = <Name extends string, Found>(parts: Lesson<Name, Found>): Lesson => parts as unknown as Lesson;

export const slider = (label: string, min: number, max: number, step: number, start: number): Slider => ({
  label,
  min,
  max,
  step,
  start,
});

export const sliderOf = (label: string, stops: number[], start: number): Slider => ({
  ...slider(label, 0, stops.length - 1, 1, start),
  stops,
});

/** A chance as a rate: "1 in 47". */
export const rateOf = (chance: number): string =>
  isPastBillion(chance) ? "fewer than 1 in a billion" : `1 in ${oneIn(chance)}`;

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
