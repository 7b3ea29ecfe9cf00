// Where the data came from. An example's settings belong to its data, and go when those are replaced.

import type { Sample, Side } from "stress-strength";
import { InputError, SIDES, variableAt, variablesOf } from "stress-strength";
import { quote } from "stress-strength/report";
import { exampleKeys, exampleNamed } from "../examples/examples.ts";
import {
  blankDraft,
  type Changes,
  type Draft,
  edited,
  emptySample,
  givenOf,
  isObject,
  isTyped,
  type Source,
  valueAt,
} from "./draft.ts";
import { withGiven } from "./given.ts";
import type { Slot } from "./slots.ts";
import { isEvent, slotsOf, variableIn } from "./slots.ts";
import { swapped } from "./swap.ts";

function numbersOf({ values = [], censored = [] }: Sample = {}): number[] {
  if (!isTyped(values)) return values.concat(censored);
  return values.typed
    .split(/[\s,;]+/)
    .map(Number.parseFloat)
    .filter(Number.isFinite);
}

/**
 * Whether the sample is still the source's. An example needs half of its values, and no more others than that. A file
 * needs only one of the two, since its unit must not go when values are added or deleted.
 */
function stillHolds(sample: Sample | undefined, { values, example }: Source): boolean {
  const present = numbersOf(sample);
  if (example && (2 * present.length < values.length || present.length > 2 * values.length)) return false;
  const left = new Map<number, number>();
  for (const x of values) left.set(x, (left.get(x) ?? 0) + 1);
  let kept = 0;
  for (const x of present) {
    const count = left.get(x) ?? 0;
    if (count > 0) kept++;
    left.set(x, count - 1);
  }
  return kept > 0 && 2 * kept >= (example ? Math.max : Math.min)(values.length, present.length);
}

export function exampleDraft(key: string): Draft {
  const example = exampleNamed(key);
  if (!example) throw new InputError("example", `${quote(key)} is not one of ${exampleKeys().join(", ")}`);
  const draft = example.draft();
  const sampled = slotsOf(draft).filter((slot) => givenOf(variableIn(draft, slot)) === "data");
  if (sampled.length === 0) return edited(draft, { "form.example": key });
  const sources = (isEvent(draft) ? sampled : slotsOf(draft)).map((slot) => [
    `form.sources.${slot}`,
    { name: "the example", example: key, values: numbersOf(variableIn(draft, slot).data[0]) } satisfies Source,
  ]);
  return edited(draft, Object.fromEntries(sources));
}

const inKeyOrder = (_: string, value: unknown) =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/**
 * The address of an example is a link like any other, so a link or a file is known for one by its model and its data.
 */
export function withExampleKnown(draft: Draft): Draft {
  const modelOf = (own: Draft) =>
    JSON.stringify([
      own.form.question,
      own.common,
      ...variablesOf(own).map(({ field, variable }) => [field, variable.family, variable.fixed, variable.outliers]),
    ]);
  const whole = (own: Draft) => JSON.stringify(edited(own, { "form.example": undefined }), inKeyOrder);
  const example = exampleKeys()
    .map(exampleDraft)
    .find((own) =>
      own.form.example
        ? whole(own) === whole(draft)
        : modelOf(own) === modelOf(draft) &&
          slotsOf(own).every((slot) => {
            const source = sourceOf(own, slot);
            return !source || stillHolds(variableIn(draft, slot).data[0], source);
          }),
    );
  return example
    ? edited(draft, { "form.sources": example.form.sources, "form.example": example.form.example })
    : draft;
}

/** The source of the data that a side now uses. */
export const sourceOf = (draft: Draft, slot: Slot): Source | undefined =>
  givenOf(variableIn(draft, slot)) === "data" ? variableAt(draft.form.sources, slot) : undefined;

export const exampleOf = (draft: Draft): string | undefined =>
  draft.form.example ??
  slotsOf(draft)
    .map((slot) => sourceOf(draft, slot)?.example)
    .find(Boolean);

/** What the user has set of a side that no example's data bear on. */
function ownSettings(draft: Draft, example: Draft, side: Side): Changes {
  const keys = (["name", "unit", "repeats", "limits"] as const).filter(
    (key) => draft[side][key] !== example[side][key],
  );
  return Object.fromEntries(keys.map((key) => [`${side}.${key}`, draft[side][key]]));
}

/** The user's own part of a side, without the example's values unless they have been `replaced`. */
function ownSide(draft: Draft, example: Draft, side: Side, replaced: boolean): Changes {
  const { family, fixed = {}, data, moments, constant } = draft[side];
  const typed = Object.entries(fixed).filter(([, value]) => isTyped(value));
  const chosen = family !== example[side].family;
  const model = { [`${side}.family`]: family, [`${side}.fixed`]: Object.fromEntries(typed) };
  const given = givenOf(draft[side]);
  if (given !== "data" && given !== "known") {
    const own = { [`${side}.data`]: data, [`${side}.moments`]: moments, [`${side}.constant`]: constant };
    return { ...withGiven(blankDraft(), side, given), ...own, ...(chosen && given === "moments" && model) };
  }
  const [first, ...added] = data;
  if (!first)
    return typed.length > 0 && typed.length === Object.keys(fixed).length
      ? { ...model, [`${side}.data`]: [] }
      : chosen
        ? { [`${side}.family`]: family }
        : {};

  const source = draft.form.sources?.[side];
  if (source && !source.example)
    return { ...(chosen && model), [`${side}.data`]: data, [`form.sources.${side}`]: source };
  const { values, censored, left, intervals, scheme, ...rest }: Sample = first;
  const settings = Object.entries(rest).filter(([key, value]) => isTyped(value) || key === "window" || key === "stop");
  const sample = {
    ...(replaced ? { values, censored, left, intervals } : emptySample()),
    ...((!scheme || scheme !== example[side].data[0]?.scheme) && { scheme, ...Object.fromEntries(settings) }),
  };
  return { ...(chosen && model), [`${side}.data`]: [sample, ...added] };
}

/** A new analysis with the user's data and choices, the `locked` settings, and nothing else of the example. */
function cleanStart(draft: Draft, example: Draft, replaced: Side[], locked: string[]): Draft {
  const chosen = [
    ...["level", "target", "seed", "replicates", "linex", "entropy"].filter((path) => isTyped(valueAt(draft, path))),
    ...(["sided", "unit", "basis", "dependence", "fits"] as const).filter((key) => draft[key] !== example[key]),
    ...(example.system.k === 1 ? ["system"] : []),
  ];
  return edited(blankDraft(), {
    ...Object.assign({}, ...SIDES.map((side) => ownSide(draft, example, side, replaced.includes(side)))),
    ...Object.assign({}, ...SIDES.map((side) => ownSettings(draft, example, side))),
    ...Object.fromEntries([...chosen, ...locked, "form.stated"].map((path) => [path, valueAt(draft, path)])),
  });
}

/** An example names a family that suits its own values, and that is no knowledge about anyone else's. */
export function withoutLentFamily(draft: Draft, slot: Slot): Changes {
  const example = exampleNamed(variableAt(draft.form.sources, slot)?.example);
  const lent = isEvent(draft) && example && variableIn(example.draft(), slot)?.family;
  return lent && lent === variableIn(draft, slot).family ? { [`${slot}.family`]: "auto" } : {};
}

/** Each variable of an event goes its own way, since a formula is worth keeping for other data. */
function withoutReplaced(before: Draft, draft: Draft): Draft | undefined {
  const changes = slotsOf(draft).flatMap((slot) => {
    const source = sourceOf(draft, slot);
    if (!source || source !== variableAt(before.form.sources, slot)) return [];
    const [[old], [sample]] = [variableIn(before, slot).data, variableIn(draft, slot).data];
    if (!old?.values || old.values === sample?.values || stillHolds(sample, source)) return [];
    return {
      ...withoutLentFamily(draft, slot),
      ...(Array.isArray(sample?.batches) && { [`${slot}.data[0].batches`]: undefined }),
      [`form.sources.${slot}`]: undefined,
    };
  });
  return changes.length > 0 ? edited(draft, Object.assign({}, ...changes)) : undefined;
}

/**
 * Follows an edit from `before` to `draft`. If that has replaced a source's data, the draft without that source;
 * otherwise nothing, since changing a few values is a what-if. `locked` are the paths that the user cannot set.
 */
export function afterReplacement(before: Draft, draft: Draft, locked: string[]): Draft | undefined {
  if (draft.form.example) return edited(draft, { "form.example": undefined });
  if (isEvent(draft) || draft.form.question) return withoutReplaced(before, draft);
  const replaced = SIDES.filter((side) => {
    const source = before.form.sources?.[side];
    const [[old], [sample]] = [before[side].data, draft[side].data];
    if (!source || source.values !== draft.form.sources?.[side]?.values) return source !== undefined;
    if (source.example && !["data", "known"].includes(givenOf(draft[side]))) return true;
    return old?.values && sample?.values && old.values !== sample.values && !stillHolds(sample, source);
  });
  if (replaced.length === 0) return undefined;
  const example = replaced.map((side) => before.form.sources?.[side]?.example).find(Boolean);
  if (example) {
    const original = exampleDraft(example);
    return cleanStart(draft, draft.form.swapped ? swapped(original) : original, replaced, locked);
  }
  const gone = replaced.filter((side) => before.form.sources?.[side] === draft.form.sources?.[side]);
  // Batches that came with the data go with them.
  const paths = gone.flatMap((side) => [
    `form.sources.${side}`,
    ...(Array.isArray(draft[side].data[0]?.batches) ? [`${side}.data[0].batches`] : []),
  ]);
  return edited(draft, Object.fromEntries(paths.map((path) => [path, undefined])));
}
