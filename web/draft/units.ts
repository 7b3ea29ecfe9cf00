// Which unit each side is in: its own, which its data may state, or else the form's.

import type { FittedSide, Parameters, Side } from "stress-strength";
import { bySide, FAMILIES, otherSide, SIDES, withConversions } from "stress-strength";
import { holdsBoth, readingOf, unitIsPartial } from "./boxes.ts";
import { type Changes, type Draft, edited, givenOf, isTyped, type Typed, textFor, valueAt } from "./draft.ts";
import { amountAt, measuredPaths, measureOf } from "./measures.ts";
import type { Slot } from "./slots.ts";
import { isEvent, readAs, variableIn } from "./slots.ts";

const unitIn = (field: unknown) => textFor(field).trim() || undefined;

export const ownUnit = (draft: Draft, slot: Slot): string | undefined => unitIn(variableIn(draft, slot).unit);

/** The unit that the fields for units give to the answer. */
export const namedUnit = (draft: Draft): string | undefined =>
  unitIn(draft.unit) ?? ownUnit(draft, "strength") ?? ownUnit(draft, "stress");

/** The first that stands beside a number. A spread of 5% names none. */
function writtenUnit(draft: Draft, slots: readonly Slot[] = SIDES): string | undefined {
  const ofFields = slots
    .flatMap((slot) => measuredPaths(draft, slot))
    .map((path) => {
      const unit = amountAt(draft, path)?.unit;
      return unit === "%" && measureOf(path) === "distance" ? undefined : unit;
    });
  const ofBoxes = slots.flatMap((slot) =>
    variableIn(draft, slot).data.map(({ values }) => readingOf(values)?.units?.[readAs(slot)]),
  );
  return [...ofFields, ...ofBoxes].find(Boolean);
}

/** That of the answer, and of every number that has no other. */
export const formUnit = (draft: Draft): string | undefined =>
  isEvent(draft) ? unitIn(draft.unit) : (namedUnit(draft) ?? writtenUnit(draft));

/** The variables of an event lend each other no unit. */
export const sideUnit = (draft: Draft, slot: Slot): string | undefined =>
  ownUnit(draft, slot) ?? (isEvent(draft) ? writtenUnit(draft, [slot]) : formUnit(draft));

/** What the heading or the values of a side's first sample say. While they cannot be read, what they said last. */
function statedUnit(draft: Draft, side: Side): string | undefined {
  const box: unknown = draft[side].data[0]?.values;
  const reading = readingOf(box);
  const unread = isTyped(box) && box.typed.trim() !== "" && (!reading || holdsBoth(reading));
  if (unread || givenOf(draft[side]) !== "data") return draft.form.stated?.[side];
  const unit = reading?.units?.[side];
  // One value with a unit does not change the unit of the others.
  const stray = unit !== draft.form.stated?.[side] && namedUnit(draft) && isTyped(box) && unitIsPartial(box, side);
  return (stray ? undefined : unit) ?? draft.form.sources?.[side]?.unit;
}

/** Writes the unit after each number of a side that has none, so that it keeps its meaning under another. */
export function spelledOut(draft: Draft, slot: Slot, unit: string): Changes {
  const entries = measuredPaths(draft, slot).flatMap((path) => {
    const amount = amountAt(draft, path, unit);
    if (!amount || amount.unit) return [];
    const value = valueAt(draft, path);
    return [[path, { as: "number", ...(isTyped(value) && value), typed: `${textFor(value)} ${unit}` } satisfies Typed]];
  });
  return Object.fromEntries(entries);
}

function hasNumbers(draft: Draft, side: Side): boolean {
  const holdsValues = ({ values }: { values?: unknown }) => (isTyped(values) ? values.typed.trim() !== "" : values);
  return draft[side].data.some(holdsValues) || measuredPaths(draft, side).some((path) => amountAt(draft, path));
}

/**
 * Gives a side the unit that its data have come to state, and takes it away when those data go. The numbers that were
 * in the form before stay in the unit that they had. `fresh` are the sides whose data have just arrived together.
 */
export function withStatedUnits(draft: Draft, fresh: Side[] = []): Draft {
  if (isEvent(draft)) return draft;
  const stated = bySide((side) => statedUnit(draft, side));
  const changed = SIDES.filter((side) => stated[side] !== draft.form.stated?.[side]);
  if (changed.length === 0) return draft;
  const taken = changed.filter((side) => stated[side] || !isTyped(draft[side].unit));
  const next = edited(draft, {
    "form.stated": stated,
    ...Object.fromEntries(taken.map((side) => [`${side}.unit`, stated[side]])),
  });
  const kept = SIDES.map((side) => {
    const before = ownUnit(draft, side) ?? namedUnit(draft);
    if (!before || before === (ownUnit(next, side) ?? namedUnit(next))) return {};
    if (changed.includes(side) || fresh.includes(side)) return spelledOut(draft, side, before);
    return hasNumbers(draft, side) ? { [`${side}.unit`]: before } : {};
  });
  return edited(next, Object.assign({}, ...kept));
}

/** The user's word that the headings are mistaken. */
export const allInOneUnit = (unit: string): Changes => ({
  unit: { typed: unit, as: "words" } satisfies Typed,
  ...Object.fromEntries(SIDES.map((side) => [`${side}.unit`, undefined])),
});

/** What is done with a side's unit, where that is not plain. */
export function unitNote(draft: Draft, side: Side): string | undefined {
  const [own, unit, stated] = [ownUnit(draft, side), sideUnit(draft, side), draft.form.stated?.[side]];
  if (stated && stated !== unit && givenOf(draft[side]) === "data")
    return `The data say ${stated}, but are taken ${unit ? `to be in ${unit}` : "to have no unit"}, unconverted.`;
  const differs = sideUnit(draft, otherSide(side)) !== unit;
  const written = measuredPaths(draft, side).some((path) => amountAt(draft, path)?.unit);
  const borrowed = !own && !stated && unit && !written && (differs || !unitIn(draft.unit));
  return borrowed && hasNumbers(draft, side)
    ? `No unit is given for the ${side}, so it is taken in ${unit}.`
    : undefined;
}

/** A result is in one unit. These are its parameters in the unit of their own side. */
export function ownParameters(draft: Draft, slot: Slot, fitted: FittedSide): Parameters {
  if (!fitted.converted) return fitted.parameters;
  const { factor, offset, from } = fitted.converted;
  const family = FAMILIES.find(({ name }) => name === fitted.family)?.name ?? variableIn(draft, slot).family;
  const request = { strength: { family, fixed: fitted.parameters, unit: from }, stress: {} };
  const back = { from, factor: 1 / factor, offset: -offset / factor };
  return withConversions(request, { strength: back }).strength.fixed;
}
