// The two sides change places.

import type { ReadOptions, Sample, Side } from "stress-strength";
import { bySide, otherSide, SIDES } from "stress-strength";
import type { Draft, Source } from "./draft.ts";
import { isTyped } from "./draft.ts";
import { ofOtherSide } from "./side-words.ts";

export const swappedRole = <T>(word: T) => (SIDES.includes(word as Side) ? (otherSide(word as Side) as T) : word);

/** Options that are not set stay so, since a choice is laid over the options before it. */
export function swappedOptions(options: ReadOptions): ReadOptions {
  const entries = Object.entries(options).map(([key, value]) => {
    if (key === "roles") return [key, options.roles?.map(swappedRole)];
    if (key === "side" || key === "flagged") return [key, swappedRole(value)];
    const ofEachSide = (key === "sheet" || key === "table") && Array.isArray(value);
    return [swappedRole(key), ofEachSide ? [...value].reverse() : value];
  });
  return Object.fromEntries(entries);
}

const movedSource = (source?: Source): Source | undefined =>
  source && {
    ...source,
    notes: source.notes?.map(ofOtherSide),
    origin: source.origin && {
      ...source.origin,
      options: swappedOptions(source.origin.options),
      swapped: !source.origin.swapped,
    },
  };

/** A box is read for its side, so it must be a new one. */
function movedSample(sample: Sample): Sample {
  const box: unknown = sample.values;
  if (!isTyped(box)) return sample;
  return { ...sample, values: { ...box, options: box.options && swappedOptions(box.options) } as never };
}

export function swapped(draft: Draft): Draft {
  const { sources, stated, aside } = draft.form;
  const moved = (side: Side) => draft[otherSide(side)];
  // A common parameter's prior stays with the strength.
  const priorsOf = (side: Side, common: boolean) =>
    Object.entries(draft[side].priors ?? {}).filter(([name]) => draft.common.includes(name) === common);
  const priors = (side: Side) => {
    const entries = [...priorsOf(otherSide(side), false), ...priorsOf(side, true)];
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return {
    ...draft,
    ...bySide((side) => ({ ...moved(side), priors: priors(side), data: moved(side).data.map(movedSample) })),
    form: {
      ...draft.form,
      swapped: !draft.form.swapped,
      sources: bySide((side) => movedSource(sources?.[otherSide(side)])),
      stated: bySide((side) => stated?.[otherSide(side)]),
      aside: { ...aside, ...bySide((side) => aside?.[otherSide(side)]) },
    },
  };
}
