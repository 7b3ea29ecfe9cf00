// An event as the form holds it. Its variables follow from the names in its formulas.

import type { EventRequest } from "stress-strength";
import { SIDES } from "stress-strength";
import type { Draft } from "./draft.ts";

/** What is typed for each way stays when another is chosen. The sides' formulas stand in the draft's two sides. */
export interface EventForm {
  way: "sides" | "works" | "modes";
  works: string;
  /** A list, since names may be empty or alike while they are typed. */
  modes: { name: string; formula: string }[];
  /** How the modes combine. Without it, all must hold. */
  logic: string;
  /** Variables that came with the request, though no formula named them. */
  unnamed?: string[];
}

export function eventFormOf({ works, modes = {} }: EventRequest): EventForm {
  const named = Object.entries(modes).map(([name, formula]) => ({ name, formula }));
  if (named.length > 0) return { way: "modes", works: "", modes: named, logic: works ?? "" };
  const blank = ["first", "second"].map((name) => ({ name, formula: "" }));
  return { way: works === undefined ? "sides" : "works", works: works ?? "", modes: blank, logic: "" };
}

/** In their order. A name before a bracket is a function's. Whether the formula makes sense is for the core to say. */
export function namesInFormula(formula: string): string[] {
  const words = formula.matchAll(/[\d.]+(?:[eE][-+]?\d+)?|(\p{L}[\p{L}\d_]*)(\s*[([{])?/gu);
  const names = [...words].flatMap(([, name, call]) => (name && !call ? name : []));
  return [...new Set(names)].filter((name) => !(name in Object.prototype));
}

/** The formulas that state the event, and the names that stand for their parts. */
export function statementOf(draft: Draft): { formulas: string[]; parts: string[] } {
  const { way, works, modes, logic } = draft.form.event as EventForm;
  if (way === "sides")
    return { formulas: SIDES.map((side) => draft[side].formula ?? draft[side].like ?? ""), parts: [...SIDES] };
  if (way === "works") return { formulas: [works], parts: [] };
  return { formulas: [...modes.map(({ formula }) => formula), logic], parts: modes.map(({ name }) => name.trim()) };
}

/** These are numbers, unless the draft has a variable of the name. */
export const CONSTANTS = ["pi", "π", "e"];

const used = new WeakMap<Draft, string[]>();

/** The variables that the event needs, by way of any steps and copies, in the order in which they are met. */
export function namesInUse(draft: Draft): string[] {
  const known = used.get(draft);
  if (known) return known;
  const { variables = {}, form } = draft;
  const { formulas, parts } = statementOf(draft);
  const isVariable = (name: string) => name in variables || !(CONSTANTS.includes(name) || parts.includes(name));
  const namesIn = (formula = "") => namesInFormula(formula).filter(isVariable);
  const names = new Set([...formulas.flatMap((formula) => namesIn(formula)), ...(form.event?.unnamed ?? [])]);
  for (const name of names)
    for (const next of namesIn(variables[name]?.formula ?? variables[name]?.like)) names.add(next);
  used.set(draft, [...names]);
  return [...names];
}
