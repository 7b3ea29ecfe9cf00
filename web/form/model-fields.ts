// The controls for a model's parameters, which the calculator and the study share.

import { html, nothing, type TemplateResult } from "lit";
import { type Draft, type Editor, givenOf, textFor } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import { asideTexts, parametersOf, shareable, takesOutliers } from "../draft/parameters.ts";
import type { Slot } from "../draft/slots.ts";
import { isEvent, nameOf, slotsOf, variableIn } from "../draft/slots.ts";
import { checkbox, field } from "../ui/controls.ts";

/** A known distribution needs them all; otherwise one that is left empty is estimated. */
export function fixedFields(editor: Editor, slot: Slot): TemplateResult[] {
  const all = givenOf(variableIn(editor.draft, slot)) === "known";
  return parametersOf(variableIn(editor.draft, slot)).map(({ name, role }) =>
    field(editor, `${slot}.fixed.${name}`, `Known ${name}`, {
      wide: true,
      placeholder: role === "shift" ? "0" : all ? undefined : "unknown",
    }),
  );
}

export function outliersField(editor: Editor, slot: Slot): unknown {
  if (!takesOutliers(variableIn(editor.draft, slot).family)) return nothing;
  return field(editor, `${slot}.outliers`, LABELS.outliers, { as: "count", placeholder: "none" });
}

/** What is known of these sides, for the title of a closed section. */
export function knownHint(draft: Draft, sides: readonly Slot[]): string {
  const texts = sides.flatMap((slot) => {
    const { fixed = {}, outliers } = variableIn(draft, slot);
    const own = Object.entries(fixed).map(([name, value]) => `${name} ${textFor(value)}`);
    if (outliers) own.push(`outliers ${textFor(outliers)}`);
    return own.length > 0 ? [`${nameOf(slot)}: ${own.join(", ")}`] : [];
  });
  return texts.join("; ");
}

export function asideView(draft: Draft): unknown {
  const texts = asideTexts(draft);
  return texts.length > 0
    ? html`<small>Not in use with this model, and kept for when it is: ${texts.join(", ")}.</small>`
    : nothing;
}

export const toggled = <T>(list: T[], item: T, on: boolean) =>
  on ? [...list, item] : list.filter((other) => other !== item);

export function commonFields({ draft, edit }: Editor): unknown {
  if (
    !isEvent(draft) &&
    slotsOf(draft).some((slot) => variableIn(draft, slot).data.length === 0) &&
    draft.common.length === 0
  )
    return nothing;
  const names = [...new Set([...shareable(draft), ...draft.common])];
  const toggle = (name: string) => (on: boolean) => edit({ common: toggled(draft.common, name, on) });
  const boxes = names.map((name) => checkbox(`Common ${name}`, draft.common.includes(name), toggle(name)));
  return boxes.length > 0 ? html`<div class="row">${boxes}</div>` : nothing;
}

export function systemFields(editor: Editor): TemplateResult[] {
  return (["s", "k"] as const).map((key) => field(editor, `system.${key}`, LABELS[key], { as: "count" }));
}
