// Changes to a draft that touch more than one field.

import type { Reading, Sample, Scheme, Side } from "stress-strength";
import { dataOf, otherSide, SIDES, unitsIn } from "stress-strength";
import { readingOf } from "./boxes.ts";
import { boxText, type Changes, type Draft, givenOf, isTyped, type Source, typedValues } from "./draft.ts";
import { withGiven } from "./given.ts";

/** What each scheme has beside its values. */
export const SCHEME_SETTINGS: Record<Scheme | "units", (keyof Sample)[]> = {
  units: ["resolution", "window", "batches", "blockSize", "span", "exclude", "independent"],
  type2: ["n"],
  joint: ["n"],
  progressive: ["removals", "time", "groupSize"],
  records: [],
  sequential: ["n", "loads"],
  hybrid: ["n", "r", "time", "stop"],
  "lower-records": [],
  "ranked-set": ["setSize", "ranks"],
};

function rescheme(draft: Draft, side: Side, index: number, scheme: Scheme | undefined): Changes {
  const sample = draft[side].data[index] ?? {};
  const { values, censored, left, intervals, scheme: _, ...settings } = sample;
  const earlier = { ...draft.form.aside?.[side]?.schemes?.[index], ...settings };
  const read = readingOf(values)?.[side] ?? { values, censored };
  const count = read.values?.length ?? 0;
  const { n = count + (read.censored?.length ?? 0) || undefined } = earlier;
  // A list that the form made up, for other values, is made up again.
  const list = (given: number[] | undefined, filler: number) =>
    isTyped(given) || given?.length === count ? given : Array(count).fill(filler);
  const { removals, loads, stop = "first" } = earlier;
  const all: Sample = { ...earlier, n, removals: list(removals, 0), loads: list(loads, 1), stop };
  return {
    [`${side}.data[${index}]`]: {
      scheme,
      values: censored?.length || left || intervals ? typedValues(boxText(sample)) : values,
      ...Object.fromEntries(SCHEME_SETTINGS[scheme ?? "units"].map((key) => [key, all[key]])),
    } satisfies Sample,
    [`form.aside.${side}.schemes[${index}]`]: earlier,
  };
}

/** A joint test has a sample on each side, so it begins and ends on both. */
export function withScheme(draft: Draft, side: Side, index: number, scheme: Scheme | undefined): Changes {
  const own = draft[side].data[index] ?? {};
  const partner = draft[otherSide(side)].data[index];
  const follows =
    partner && (scheme === "joint") !== (partner.scheme === "joint") && [scheme, own.scheme].includes("joint");
  return {
    ...rescheme(draft, side, index, scheme),
    ...(follows && rescheme(draft, otherSide(side), index, scheme === "joint" ? scheme : undefined)),
  };
}

/** What was read replaces the data of each side that has any. A joint test still needs its sizes. */
export function withReading(draft: Draft, reading: Reading, name: string, joint = false): Changes {
  const changes = SIDES.map((side) => {
    const { values, censored } = reading[side];
    if (unitsIn(reading[side]) === 0 && !joint) return {};
    const [old] = draft[side].data;
    const sample = joint
      ? { scheme: "joint", values, n: old?.scheme === "joint" && isTyped(old.n) ? old.n : undefined }
      : dataOf(reading[side]);
    const notes = reading.notes
      .filter((note) => note.includes(side) || !note.includes(otherSide(side)))
      // The reader converts no units, but the analysis does.
      .filter((note) => !note.includes("Nothing was converted"));
    return {
      ...(givenOf(draft[side]) !== "data" && withGiven(draft, side, "data")),
      [`${side}.data`]: [sample],
      [`form.aside.${side}.schemes`]: undefined,
      [`form.sources.${side}`]: {
        name,
        values: censored.length > 0 ? values.concat(censored) : values,
        notes,
        unit: reading.units?.[side],
        gaps: reading.gaps?.[side],
      } satisfies Source,
    };
  });
  return Object.assign({}, ...changes);
}
