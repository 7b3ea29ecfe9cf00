// The fields for units, and what the form says about them.

import { html, nothing, type TemplateResult } from "lit";
import type { Side } from "stress-strength";
import { InputError } from "stress-strength";
import { unitsClash } from "../draft/amounts.ts";
import type { Editor } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import { fittedAt } from "../draft/slots.ts";
import { allInOneUnit, formUnit, unitNote } from "../draft/units.ts";
import { button, wordsField } from "../ui/controls.ts";
import type { Form } from "./form.ts";

export const formUnitField = (editor: Editor): TemplateResult =>
  wordsField(editor, "unit", LABELS.unit, formUnit(editor.draft) ?? "none", "number");

export const sideUnitField = (editor: Editor, side: Side): TemplateResult =>
  wordsField(editor, `${side}.unit`, `Unit of the ${side}`, formUnit(editor.draft) ?? "unit", "unit");

export function unitNoteView({ editor, result }: Form, side: Side): unknown {
  const { from } = fittedAt(result, side)?.converted ?? {};
  const conversion = from && `The ${side} is converted from ${from} to ${result?.unit}.`;
  const text = [unitNote(editor.draft, side), conversion].filter(Boolean).join(" ");
  return text ? html`<small class="unit-note">${text}</small>` : nothing;
}

/** Settles a refusal of two dimensions. */
export function oneUnitButton({ editor: { draft, edit }, error, locked, shows }: Form): unknown {
  const unit = formUnit(draft);
  const refused = error instanceof InputError && /^\w+\.unit$/.test(error.field) && unitsClash(draft);
  if (!unit || !refused || locked("data") || !shows("data")) return nothing;
  return html`<div>${button(`All values are in one unit, ${unit}`, () => edit(allInOneUnit(unit)))}</div>`;
}
