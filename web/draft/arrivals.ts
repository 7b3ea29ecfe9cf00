// Data that come to the form from a file, or from a pasted table.

import type { Reading, Sample, Side, Sides } from "stress-strength";
import { dataOf, SIDES, unitsIn } from "stress-strength";
import { type Changes, type Draft, givenOf, isTyped, type Origin, type Source } from "./draft.ts";
import { withGiven } from "./given.ts";
import { sidesNamedIn } from "./side-words.ts";

/** What takes the place of a side's data. Without a source, the side is emptied. */
export interface Arrival {
  data: Sample[];
  source?: Source;
}

export type Arrivals = Partial<Sides<Arrival>>;

/** Those about this side, or about neither. */
export const notesOn = (side: Side, { notes }: Reading): string[] =>
  notes.filter((note) => sidesNamedIn(note).includes(side) || sidesNamedIn(note).length === 0);

/** Nothing if the reading has no values for the side. A joint test still needs its sizes. */
export function arrivalOf(
  draft: Draft,
  side: Side,
  reading: Reading,
  name: string,
  origin: Origin,
): Arrival | undefined {
  const { values, censored } = reading[side];
  const { joint } = origin.options;
  if (unitsIn(reading[side]) === 0 && !joint) return undefined;
  const [old] = draft[side].data;
  const n = old?.scheme === "joint" && isTyped(old.n) ? old.n : undefined;
  return {
    data: [joint ? { scheme: "joint", values, n } : dataOf(reading[side])],
    source: {
      name,
      origin,
      values: censored.length > 0 ? values.concat(censored) : values,
      notes: notesOn(side, reading),
      unit: reading.units?.[side],
      gaps: reading.gaps?.[side],
    },
  };
}

export function withArrivals(draft: Draft, arrivals: Arrivals): Changes {
  const changes = SIDES.map((side) => {
    const arrival = arrivals[side];
    if (!arrival) return {};
    return {
      ...(givenOf(draft[side]) !== "data" && withGiven(draft, side, "data")),
      [`${side}.data`]: arrival.data,
      [`form.aside.${side}.schemes`]: undefined,
      [`form.sources.${side}`]: arrival.source,
    };
  });
  return Object.assign({}, ...changes);
}
