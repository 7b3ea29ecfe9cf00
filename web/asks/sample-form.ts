// The fields of the one sample that limits and allowables are asked of.

import { html, nothing, type TemplateResult } from "lit";
import { type Form, lockable } from "../calculator/form.ts";
import { DATA_FILES } from "../calculator/importer.ts";
import { CENSORED, SAMPLING, sampledView } from "../calculator/option-groups.ts";
import type { OptionGroup } from "../calculator/options.ts";
import { GIVEN, givenView } from "../calculator/side.ts";
import { givenOf } from "../draft/draft.ts";
import { withGiven } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { formUnit } from "../draft/units.ts";
import { fileButton, segments, titled, wordsField } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";

/** `given` takes the place of the values and their family. */
export function sampleView(form: Form, title: string, gloss: string, given?: unknown): TemplateResult {
  const { editor } = form;
  const { draft, edit } = editor;
  const way = givenOf(draft.strength);
  const ways = titled(GIVEN).filter(([key]) => key !== "constant");
  const menu = segments("Given as", "given-strength", way === "moments" ? "known" : way, ways, (chosen) =>
    edit(withGiven(draft, "strength", chosen === "known" ? "moments" : chosen)),
  );
  const file = way === "data" && !form.anyLocked && !form.compact && fileButton("From a file", DATA_FILES, form.open);
  return html`<section class="side strength stack tight">
    <div class="side-head">
      <span class="side-name">${title}</span>
      ${lockable(form, "data", wordsField(editor, "strength.name", LABELS.name, "name it"))}
      ${lockable(form, "data", wordsField(editor, "strength.unit", LABELS.unit, formUnit(draft) ?? "unit", "unit"))}
    </div>
    <div class="gloss"><small>${gloss}</small> ${file || nothing}</div>
    ${given ?? html`<div class="given">${lockable(form, "data", menu)}</div> ${givenView(form, "strength")}`}
  </section>`;
}

export const SAMPLED: OptionGroup = {
  ...SAMPLING,
  // Batches already show under the box.
  hints: (draft) => SAMPLING.hints(draft).filter((hint) => hint !== "batches"),
  view: (form) =>
    lockable(form, "data", html`${aside(CENSORED)} ${sampledView(form.editor, "strength", "it")}`, "stack"),
};
