// The fields for variables that rise and fall together.

import { html, nothing, type TemplateResult } from "lit";
import { type Draft, type Editor, textFor } from "../draft/draft.ts";
import { needed } from "../draft/given.ts";
import { nameOf, slotsOf } from "../draft/slots.ts";
import { button, field, select, sentence } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { nameChoices, varyingSlots } from "./variable-fields.ts";

const ABOUT =
  "A correlation is Pearson's, between −1 and 1, and is taken as known. Variables that are not listed here are " +
  "independent.";

/** The first that is not yet listed. */
function nextPair(draft: Draft): string[] | undefined {
  const names = varyingSlots(draft).map(nameOf);
  const listed = (a: string, b: string) => draft.correlations?.some((row) => row.includes(a) && row.includes(b));
  for (const [i, a] of names.entries()) {
    const b = names.slice(i + 1).find((other) => !listed(a, other));
    if (b) return [a, b];
  }
  return undefined;
}

const isInUse = (draft: Draft, [a, b]: [string, string, number]) =>
  [a, b].every((name) => slotsOf(draft).some((slot) => nameOf(slot) === name));

export function correlationFields(editor: Editor): TemplateResult {
  const { draft, edit } = editor;
  const { correlations = [] } = draft;
  const slots = varyingSlots(draft);
  const row = (own: (typeof correlations)[number], index: number) => {
    const path = `correlations[${index}]`;
    const menu = (label: string, i: 0 | 1) =>
      select(label, own[i], nameChoices(slots, own[i]), (name) => edit({ [`${path}[${i}]`]: name }));
    const others = correlations.filter((_, i) => i !== index);
    return html`<div class="row toolbar" role="group" aria-label="Correlation ${index + 1}">
      ${menu("Between", 0)} ${menu("and", 1)}
      ${field(editor, `${path}[2]`, "Correlation", { needed: "the correlation" })}
      ${button("Remove", () => edit({ correlations: others.length > 0 ? others : undefined }), "quiet")}
      ${isInUse(draft, own) ? nothing : html`<small>It is not used while no formula names both.</small>`}
    </div>`;
  };
  const pair = nextPair(draft);
  const add = () => edit({ correlations: [...correlations, [...(pair ?? []), needed("the correlation")]] });
  const fault = editor.faultAt("correlations");
  const placed = fault && /\]\[2\]$/.test(fault.field);
  return html`${correlations.map(row)}
    ${fault && !placed ? html`<small class="fault">${sentence(fault.reason)}</small>` : nothing}
    ${pair ? html`<div>${button("Add a correlation", add)}</div>` : nothing}
    ${aside(slots.length > 1 ? ABOUT : "A correlation needs two variables that have a distribution.")}`;
}

export const correlationHints = (draft: Draft): string[] =>
  (draft.correlations ?? []).filter((own) => isInUse(draft, own)).map(([a, b, r]) => `${a} and ${b}: ${textFor(r)}`);
