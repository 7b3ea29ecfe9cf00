// Where a variable stands in a draft: as one of the two sides, or under its name.

import type { ByVariable, FittedSide, FittedVariable, Side } from "stress-strength";
import { SIDES, variableAt } from "stress-strength";
import type { Draft, DraftVariable, SetAside } from "./draft.ts";
import { namesInUse } from "./event.ts";

/** It is also the start of the paths of the variable's fields. */
export type Slot = Side | `variables.${string}`;

/** The slot with which a path starts. */
export const SLOT = /^(?:strength|stress|variables\.[^.[]+)(?![^.[])/;

export const isEvent = (draft: Draft): boolean => draft.variables !== undefined;

export const slotNamed = (name: string): Slot => `variables.${name}`;

export const nameOf = (slot: Slot): string => slot.replace(/^variables\./, "");

/** In a sentence: "the stress", or "fy". */
export const called = (slot: Slot): string => (slot === nameOf(slot) ? `the ${slot}` : nameOf(slot));

export const kindOfSlot = (slot: Slot): Side | "variable" =>
  slot === "strength" || slot === "stress" ? slot : "variable";

/** The reader knows two sides, and a named variable's values are read as a strength's are. */
export const readAs = (slot: Slot): Side => (slot === "stress" ? slot : "strength");

/** Those in use. A side that is a formula is none. */
export function slotsOf(draft: Draft): Slot[] {
  const { variables, form } = draft;
  if (!variables) return form.sides ?? [...SIDES];
  const sides = form.event?.way === "sides" ? SIDES.filter((side) => draft[side].formula === undefined) : [];
  const names = namesInUse(draft).filter((name) => name in variables);
  return [...sides, ...names.map(slotNamed)];
}

export const variableIn = (draft: Draft, slot: Slot) => variableAt<DraftVariable>(draft, slot) as DraftVariable;

export const asideOf = (draft: Draft, slot: Slot): SetAside | undefined => variableAt<SetAside>(draft.form.aside, slot);

/** Nothing for a step or a copy, which have no parameters of their own. */
export function fittedAt(result: ByVariable<FittedVariable> | undefined, slot: Slot): FittedSide | undefined {
  const fitted = variableAt(result, slot);
  return fitted?.parameters && (fitted as FittedSide);
}
