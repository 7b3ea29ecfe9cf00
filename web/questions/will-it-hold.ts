// One strength against one stress.

import { html, nothing } from "lit";
import { SIDES } from "stress-strength";
import { headline, requirementOf } from "stress-strength/report";
import { analyse } from "../calculator/analysis.ts";
import { lockable } from "../calculator/form.ts";
import { BASIS, DEPENDENCE, KNOWN, METHODS, SAMPLING, SYSTEM, targetField } from "../calculator/option-groups.ts";
import { chartView, headlineView } from "../calculator/outputs.ts";
import { sideView } from "../calculator/side.ts";
import { formUnitField } from "../calculator/unit-fields.ts";
import { blankDraft } from "../draft/draft.ts";
import { swapped } from "../draft/swap.ts";
import { EXAMPLES } from "../examples/examples.ts";
import { levelField } from "../form/method-fields.ts";
import { asideView } from "../form/model-fields.ts";
import type { Question } from "./question.ts";

export const willItHold: Question = {
  title: "Will it hold?",
  about:
    "Paste your test results into the two boxes, or a table with both columns into either. " +
    "The answer follows as you type.",
  asks: () => true,
  blank: blankDraft,
  swapped,
  examples: EXAMPLES,

  fields(form) {
    const { editor, shows } = form;
    const sides = () => html`${SIDES.map((side) => sideView(form, side))} ${asideView(editor.draft)}`;
    const demands = () => html`<div class="row fields">
      ${targetField(form)} ${lockable(form, "level", levelField(editor))}
      ${lockable(form, "data", formUnitField(editor))}
    </div>`;
    return html`${shows("data") ? sides() : nothing} ${shows("options") ? demands() : nothing}`;
  },
  options: [SYSTEM, SAMPLING, DEPENDENCE, KNOWN, BASIS, METHODS],

  analyse,
  answer: headlineView,
  brief({ request, result }) {
    const { value, frequency } = headline(request, result);
    return [`R: ${value}`, requirementOf(request, result)?.title ?? frequency];
  },
  picture: chartView,
  sections: async () => (await import("../places/sections.ts")).SECTIONS,
};
