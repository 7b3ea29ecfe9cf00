// Changes to a draft that touch more than one field.

import type { Sample, Scheme } from "stress-strength";
import { otherSide, SCHEME_KINDS } from "stress-strength";
import { readingOf } from "./boxes.ts";
import { boxText, type Changes, type Draft, isTyped, textFor, typedValues } from "./draft.ts";
import type { Slot } from "./slots.ts";
import { asideOf, isEvent, readAs, variableIn } from "./slots.ts";

/** What a scheme has beside its values. */
export const settingsOf = (scheme?: Scheme): readonly (keyof Sample)[] => SCHEME_KINDS[scheme ?? "units"].settings;

/** A hybrid test must say when it stops. A progressive one may, if it has a set time. */
export const stopOf = (scheme: string | undefined, { stop, time }: Sample): Sample["stop"] =>
  scheme === "hybrid" ? (stop ?? "first") : scheme === "progressive" && textFor(time).trim() ? stop : undefined;

function rescheme(draft: Draft, slot: Slot, index: number, scheme: Scheme | undefined): Changes {
  const sample = variableIn(draft, slot).data[index] ?? {};
  const { values, censored, left, intervals, scheme: _, ...settings } = sample;
  const earlier = { ...asideOf(draft, slot)?.schemes?.[index], ...settings };
  const read = readingOf(values)?.[readAs(slot)] ?? { values, censored };
  const count = read.values?.length ?? 0;
  const { n = count + (read.censored?.length ?? 0) || undefined } = earlier;
  // A list that the form made up, for other values, is made up again.
  const list = (given: number[] | undefined, filler: number) =>
    isTyped(given) || given?.length === count ? given : Array(count).fill(filler);
  const { removals, loads } = earlier;
  const stop = stopOf(scheme, earlier);
  const all: Sample = { ...earlier, n, removals: list(removals, 0), loads: list(loads, 1), stop };
  return {
    [`${slot}.data[${index}]`]: {
      scheme,
      values: censored?.length || left || intervals ? typedValues(boxText(sample)) : values,
      ...Object.fromEntries(settingsOf(scheme).map((key) => [key, all[key]])),
    } satisfies Sample,
    [`form.aside.${slot}.schemes[${index}]`]: earlier,
  };
}

/** A joint test has a sample on each side, so it begins and ends on both. */
export function withScheme(draft: Draft, slot: Slot, index: number, scheme: Scheme | undefined): Changes {
  if (isEvent(draft)) return rescheme(draft, slot, index, scheme);
  const side = readAs(slot);
  const own = draft[side].data[index] ?? {};
  const partner = draft[otherSide(side)].data[index];
  const follows =
    partner && (scheme === "joint") !== (partner.scheme === "joint") && [scheme, own.scheme].includes("joint");
  return {
    ...rescheme(draft, side, index, scheme),
    ...(follows && rescheme(draft, otherSide(side), index, scheme === "joint" ? scheme : undefined)),
  };
}
