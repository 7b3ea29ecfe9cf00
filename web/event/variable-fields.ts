// The fields that only a named variable has, which the calculator and the study share.

import { html, nothing, type TemplateResult } from "lit";
import { familyTitle } from "stress-strength/report";
import { type Draft, type Editor, type Given, givenOf, textFor } from "../draft/draft.ts";
import { TOLERANCE_FAMILIES } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { called, nameOf, type Slot, slotsOf, variableIn } from "../draft/slots.ts";
import { sideUnit } from "../draft/units.ts";
import { rangeFields, rangeHint } from "../form/sample-fields.ts";
import { field, select, wordsField } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { formulaField } from "./formula-field.ts";

/** The ways to give a variable that a side does not have. */
export const FURTHER_WAYS = { tolerance: "Tolerance", formula: "Formula", like: "Like another" };

const SPREADS = {
  normal: "The limits lie three standard deviations from the middle.",
  uniform: "Every value between the limits is as likely as any other.",
  triangular: "The middle is likeliest, and no value passes the limits.",
};

const IN_SERVICE =
  "The largest of 50 suits a yearly peak load, over a life of 50 years. Limits stand for a proof test, a gauge or a " +
  "relief valve; give the variable as it was before those.";

/** Those that have a distribution. */
export const varyingSlots = (draft: Draft): Slot[] =>
  slotsOf(draft).filter((slot) => !["constant", "formula"].includes(givenOf(variableIn(draft, slot))));

/** A menu of variables keeps the one that is chosen, even if that is no longer on offer. */
export const nameChoices = (slots: Slot[], chosen: string) =>
  [...new Set([...slots.map(nameOf), chosen])].filter(Boolean).map((name) => [name, name] as const);

function toleranceFields(editor: Editor, slot: Slot): TemplateResult {
  const { family } = variableIn(editor.draft, slot);
  const chosen = TOLERANCE_FAMILIES.find((own) => own === family) ?? "normal";
  const limit = (end: "lower" | "upper", label: string) =>
    field(editor, `${slot}.tolerance.${end}`, label, { needed: `${called(slot)}'s ${end} limit` });
  const families = TOLERANCE_FAMILIES.map((own) => [own, familyTitle(own)] as const);
  return html`<div class="row fields">
      ${limit("lower", "From")} ${limit("upper", "To")}
      ${select("Spread", chosen, families, (own) => editor.edit({ [`${slot}.family`]: own }))}
    </div>
    <small>${SPREADS[chosen]}</small>`;
}

function copyFields({ draft, edit }: Editor, slot: Slot): TemplateResult {
  const { like = "" } = variableIn(draft, slot);
  const others = varyingSlots(draft).filter((own) => own !== slot);
  const choose = (name: string) => edit({ [`${slot}.like`]: name });
  const choices = [["", "Choose…"] as const, ...nameChoices(others, like)];
  return html`<div class="row fields">${select("Like", like, choices, choose)}</div>
    <small>Another part of the same make: it has the same distribution, and varies by itself.</small>`;
}

const stepField = (editor: Editor, slot: Slot): TemplateResult =>
  formulaField(editor, `${slot}.formula`, `Formula of ${called(slot)}`, {
    placeholder: "such as pi * d^2 / 4",
    heading: nothing,
  });

/** Nothing for a way in which a side can be given too. */
export function furtherFields(editor: Editor, slot: Slot): TemplateResult | undefined {
  const views: Partial<Record<Given, typeof stepField>> = {
    tolerance: toleranceFields,
    formula: stepField,
    like: copyFields,
  };
  return views[givenOf(variableIn(editor.draft, slot))]?.(editor, slot);
}

/** A step and a copy take their units from what they name. */
export function unitField(editor: Editor, slot: Slot): unknown {
  if (["formula", "like"].includes(givenOf(variableIn(editor.draft, slot)))) return nothing;
  return wordsField(editor, `${slot}.unit`, `Unit of ${called(slot)}`, sideUnit(editor.draft, slot) ?? "unit", "unit");
}

export function inServiceFields(editor: Editor, slot: Slot): TemplateResult {
  const isCopy = givenOf(variableIn(editor.draft, slot)) === "like";
  return html`<div class="row fields">
      ${field(editor, `${slot}.repeats`, LABELS.largest, { as: "count", placeholder: "1" })}
      ${isCopy ? nothing : rangeFields(editor, `${slot}.limits`, ["Never below", "Never above"])}
    </div>
    ${aside(IN_SERVICE)}`;
}

export function inServiceHints(draft: Draft, slot: Slot): string[] {
  const { repeats, limits } = variableIn(draft, slot);
  return [repeats ? `the largest of ${textFor(repeats)}` : "", rangeHint(limits)].filter(Boolean);
}
