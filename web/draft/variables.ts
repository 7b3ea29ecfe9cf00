// The named variables of a draft come and go with its formulas, and only those in use enter its request.

import type { EventRequest } from "stress-strength";
import { InputError, LIMITS, SIDES } from "stress-strength";
import { quote } from "stress-strength/report";
import { type Changes, type Draft, type DraftVariable, draftOf, emptySample, isEmpty, textFor } from "./draft.ts";
import { type EventForm, namesInUse } from "./event.ts";
import { Missing } from "./missing.ts";
import { asideOf, slotNamed } from "./slots.ts";

export const blankEvent = (): Draft =>
  draftOf({ variables: {}, strength: { formula: "" }, stress: { formula: "" } } satisfies EventRequest);

/** A study has sizes in place of values, and must know where its data come from. */
export const blankVariable = ({ grid }: Draft): DraftVariable =>
  grid ? { family: "normal", data: [{}] } : { family: "auto", data: [emptySample()] };

export function isUntouched(draft: Draft, name: string): boolean {
  const own = draft.variables?.[name] as DraftVariable;
  if (own.unit || own.name || asideOf(draft, slotNamed(name))?.given) return false;
  if (!draft.grid) return isEmpty(own);
  return own.data.length > 0 && !own.truth && !draft.grid.truths?.some((row) => row.variables?.[name]);
}

/** A new name gets a variable. One that is no longer named stays if anything was entered for it. */
export function variablesSorted(draft: Draft): Changes {
  const { variables } = draft;
  if (!variables) return {};
  const names = namesInUse(draft);
  const added = names.slice(0, LIMITS.variables).filter((name) => !(name in variables));
  const gone = Object.keys(variables).filter((name) => !names.includes(name) && isUntouched(draft, name));
  return Object.fromEntries([
    ...added.map((name) => [slotNamed(name), blankVariable(draft)]),
    ...gone.flatMap((name) => [slotNamed(name), `form.aside.${slotNamed(name)}`].map((path) => [path, undefined])),
  ]);
}

/** Those that are kept for when a formula names them again. */
export const idleNames = (draft: Draft): string[] =>
  Object.keys(draft.variables ?? {}).filter((name) => !namesInUse(draft).includes(name));

function modesOf({ modes }: EventForm): Record<string, string> {
  const names = modes.map(({ name }) => name.trim());
  for (const [i, name] of names.entries()) {
    const path = `form.event.modes[${i}].name`;
    if (name === "") throw new Missing(path, "name each mode");
    if (!/^\p{L}[\p{L}\d_]*$/u.test(name))
      throw new InputError(path, `${quote(name)} cannot name a mode; use one word, of letters, digits and _`);
    if (names.indexOf(name) < i) throw new InputError(path, `two modes are named ${name}`);
    if (modes[i]?.formula.trim() === "") throw new Missing(`modes.${name}`, `type the condition for ${name}`);
  }
  return Object.fromEntries(modes.map(({ formula }, i) => [names[i], formula]));
}

function statedEvent(draft: Draft): Changes {
  const event = draft.form.event as EventForm;
  const noSides = { strength: undefined, stress: undefined };
  if (event.way === "modes")
    return { ...noSides, modes: modesOf(event), works: event.logic.trim() ? event.logic : undefined };
  if (event.way === "works" && event.works.trim() === "") throw new Missing("works", "type the condition for success");
  if (event.way === "works") return { ...noSides, works: event.works };
  const empty = SIDES.find((side) => draft[side].formula?.trim() === "");
  if (empty) throw new Missing(`${empty}.formula`, `type the formula of the ${empty}`);
  return {};
}

/** What makes a draft's event that of a request. Throws InputError. */
export function eventChanges(draft: Draft): Changes {
  const names = namesInUse(draft);
  if (names.length > LIMITS.variables)
    throw new InputError(
      "variables",
      `the formulas name ${names.length} variables, and ${LIMITS.variables} is the most`,
    );
  const idle = idleNames(draft).map(slotNamed);
  const rows = (["sizes", "truths"] as const).flatMap((part) =>
    (draft.grid?.[part] ?? []).map((_, i) => `grid.${part}[${i}].`),
  );
  const known = draft.form.event?.way === "sides" ? [...names, ...SIDES] : names;
  const correlations = draft.correlations?.filter(([a, b]) => known.includes(a) && known.includes(b));
  const solves = textFor(draft.target).trim() !== "" && known.includes(draft.solve ?? "");
  return {
    ...statedEvent(draft),
    ...Object.fromEntries(["", ...rows].flatMap((row) => idle.map((slot) => [row + slot, undefined]))),
    correlations: correlations?.length ? correlations : undefined,
    solve: solves ? draft.solve : undefined,
  };
}
