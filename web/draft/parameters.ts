// Which parameters a draft has, and so which of its settings apply.

import type { Population } from "stress-strength";
import { FAMILIES, SIDES } from "stress-strength";
import { isTypedFamily } from "stress-strength/report";
import { type Changes, type Draft, type DraftVariable, edited, givenOf, textFor, valueAt } from "./draft.ts";
import type { Slot } from "./slots.ts";
import { asideOf, called, isEvent, slotsOf, variableIn } from "./slots.ts";
import { variablesSorted } from "./variables.ts";

export interface Parameter {
  name: string;
  role: "positive" | "real" | "shift" | "edge" | "threshold";
}

export const isKnown = (draft: Draft, slot: Slot): boolean => variableIn(draft, slot).data.length === 0;

export const takesOutliers = (family: Population["family"]): boolean => family === "generalized-exponential";

function familyParameters(family: Population["family"]): Parameter[] {
  if (typeof family !== "object") return [...(FAMILIES.find(({ name }) => name === family)?.parameters ?? [])];
  if (isTypedFamily(family)) {
    return Object.entries(family.parameters ?? {}).map(([name, { lower }]) => ({
      name,
      role: /^\s*\d/.test(textFor(lower)) ? "positive" : "real",
    }));
  }
  const parts = family.mixture.flatMap((part, i) =>
    familyParameters(part).flatMap(({ name, role }) => (role === "shift" ? [] : { name: `${name}${i + 1}`, role })),
  );
  return [{ name: "weight", role: "positive" }, ...parts];
}

export function parametersOf({ family, outliers }: Pick<Population, "family" | "outliers">): Parameter[] {
  const own = familyParameters(family);
  return outliers && textFor(outliers).trim() !== "0" ? [...own, { name: "outlierShape", role: "positive" }] : own;
}

/** In a study, those of the family that the data come from. */
export const trueParametersOf = (own: DraftVariable): Parameter[] =>
  parametersOf(own.truthFamily ? { family: own.truthFamily } : own);

/** The parameters that two variables have, in the same role, and that one of them can estimate. */
export function shareable(draft: Draft): string[] {
  const fitted = slotsOf(draft).filter((slot) => !isKnown(draft, slot));
  const sharing = isEvent(draft) || fitted.length === 0 ? fitted : SIDES;
  const all = sharing.flatMap((slot) => parametersOf(variableIn(draft, slot))).filter(({ role }) => role !== "shift");
  const twice = all.filter((own, i) =>
    all.slice(i + 1).some(({ name, role }) => name === own.name && role === own.role),
  );
  return [...new Set(twice.map(({ name }) => name))];
}

/** The parameters that take a prior on this side. */
export function estimated(draft: Draft, slot: Slot): Parameter[] {
  const fixed = (name: string) =>
    (draft.common.includes(name) ? sharersOf(draft, name) : [slot]).some(
      (own) => variableIn(draft, own).fixed?.[name] !== undefined,
    );
  return parametersOf(variableIn(draft, slot)).filter(
    ({ name, role }) =>
      role !== "shift" &&
      !isKnown(draft, slot) &&
      !fixed(name) &&
      !(draft.common.includes(name) && sharersOf(draft, name)[0] !== slot),
  );
}

/** The variables that a common parameter belongs to. The first holds its prior. */
export function sharersOf(draft: Draft, name: string): Slot[] {
  const shares = (slot: Slot) =>
    !isKnown(draft, slot) && parametersOf(variableIn(draft, slot)).some((own) => own.name === name);
  return slotsOf(draft).filter((slot) => !isEvent(draft) || shares(slot));
}

/** Divides what is set and what is set aside anew, by the names that apply. */
function divided(draft: Draft, path: string, asidePath: string, applies: (name: string) => boolean): Changes {
  const all = Object.entries({ ...(valueAt(draft, asidePath) as object), ...(valueAt(draft, path) as object) });
  const part = (kept: boolean) => {
    const entries = all.filter(([name]) => applies(name) === kept);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return { [path]: part(true), [asidePath]: part(false) };
}

function settingsSorted(draft: Draft, slot: Slot): Changes {
  const given = givenOf(variableIn(draft, slot));
  const varies = given !== "constant" && given !== "formula";
  const applies = {
    outliers: takesOutliers(variableIn(draft, slot).family) && !isKnown(draft, slot),
    repeats: varies && (slot === "stress" || isEvent(draft)),
    limits: varies && given !== "like",
    unit: given !== "formula" && given !== "like",
  };
  const changes = (["outliers", "repeats", "limits", "unit"] as const).flatMap((key) => {
    const value = variableIn(draft, slot)[key] ?? asideOf(draft, slot)?.[key];
    return [
      [`${slot}.${key}`, applies[key] ? value : undefined],
      [`form.aside.${slot}.${key}`, applies[key] ? undefined : value],
    ];
  });
  return Object.fromEntries(changes);
}

function valuesSorted(draft: Draft, slot: Slot): Changes {
  const among = (parameters: Parameter[]) => (name: string) => parameters.some((own) => own.name === name);
  const isTrue = among(isKnown(draft, slot) ? [] : trueParametersOf(variableIn(draft, slot)));
  return Object.assign(
    divided(draft, `${slot}.fixed`, `form.aside.${slot}.fixed`, among(parametersOf(variableIn(draft, slot)))),
    divided(draft, `${slot}.truth`, `form.aside.${slot}.truth`, among(trueParametersOf(variableIn(draft, slot)))),
    ...(draft.grid?.truths ?? []).map((_, i) =>
      divided(draft, `grid.truths[${i}].${slot}`, `form.aside.${slot}.truths[${i}]`, isTrue),
    ),
  );
}

const priorsSorted = (draft: Draft, slot: Slot): Changes =>
  divided(draft, `${slot}.priors`, `form.aside.${slot}.priors`, (name) =>
    estimated(draft, slot).some((own) => own.name === name),
  );

function commonSorted(draft: Draft): Changes {
  const all = [...new Set([...draft.common, ...(draft.form.aside?.common ?? [])])];
  // A parameter that is known on either side can be common whatever its role.
  const has = (slot: Slot, name: string) => parametersOf(variableIn(draft, slot)).some((own) => own.name === name);
  const applies = (name: string) =>
    shareable(draft).includes(name) ||
    (slotsOf(draft).every((slot) => has(slot, name)) &&
      slotsOf(draft).some((slot) => !isKnown(draft, slot) && variableIn(draft, slot).fixed?.[name] !== undefined));
  return { common: all.filter(applies), "form.aside.common": all.filter((name) => !applies(name)) };
}

/** Sets aside whatever the model has no place for, and brings back whatever it has a place for again. */
export function reconciled(draft: Draft): Draft {
  const onEach = (sorted: (draft: Draft, slot: Slot) => Changes) => (next: Draft) =>
    Object.assign({}, ...slotsOf(next).map((slot) => sorted(next, slot)));
  return [variablesSorted, onEach(settingsSorted), onEach(valuesSorted), commonSorted, onEach(priorsSorted)].reduce(
    (next, sorted) => edited(next, sorted(next)),
    draft,
  );
}

/** What is set aside, in words. */
export function asideTexts(draft: Draft): string[] {
  const own = slotsOf(draft).flatMap((slot) => {
    const { fixed = {}, priors = {}, outliers, repeats, limits = {} } = asideOf(draft, slot) ?? {};
    return [
      ...Object.keys(fixed).map((name) => `${called(slot)}'s known ${name}`),
      ...Object.keys(priors).map((name) => `the prior for ${called(slot)}'s ${name}`),
      ...(outliers ? [`${called(slot)}'s outliers`] : []),
      ...(repeats ? ["the number of loads"] : []),
      ...(Object.keys(limits).length > 0 ? [`${called(slot)}'s limits`] : []),
    ];
  });
  return [...own, ...(draft.form.aside?.common ?? []).map((name) => `the common ${name}`)];
}
