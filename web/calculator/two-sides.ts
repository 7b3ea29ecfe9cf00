// The form of a strength against a stress.

import { html, nothing } from "lit";
import { SIDES } from "stress-strength";
import { levelField } from "../form/method-fields.ts";
import { asideView } from "../form/model-fields.ts";
import type { QuestionForm } from "../questions/question.ts";
import { lockable } from "./form.ts";
import { BASIS, DEPENDENCE, KNOWN, METHODS, SAMPLING, SYSTEM, targetField } from "./option-groups.ts";
import { sideView } from "./side.ts";
import { formUnitField } from "./unit-fields.ts";

export const TWO_SIDES: QuestionForm = {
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
};
