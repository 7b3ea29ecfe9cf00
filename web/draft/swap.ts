// The two sides change places.

import type { ReadOptions, Sample, Side } from "stress-strength";
import { bySide, otherSide, SIDES } from "stress-strength";
import type { Draft } from "./draft.ts";
import { isTyped } from "./draft.ts";

function swappedOptions({ strength, stress, side, flagged, roles, ...rest }: ReadOptions): ReadOptions {
  const other = <T>(word: T) => (SIDES.includes(word as Side) ? otherSide(word as Side) : word);
  return {
    ...rest,
    strength: stress,
    stress: strength,
    side: other(side),
    flagged: other(flagged),
    roles: roles?.map(other),
  };
}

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
      sources: bySide((side) => sources?.[otherSide(side)]),
      stated: bySide((side) => stated?.[otherSide(side)]),
      aside: { ...aside, ...bySide((side) => aside?.[otherSide(side)]) },
    },
  };
}
