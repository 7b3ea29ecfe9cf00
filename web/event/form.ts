// The form of an event: its formulas, a row for each variable, and what is asked of it.

import { html, nothing, type TemplateResult } from "lit";
import { type Form, lockable } from "../calculator/form.ts";
import { METHODS, targetField } from "../calculator/option-groups.ts";
import type { OptionGroup } from "../calculator/options.ts";
import { formUnitField } from "../calculator/unit-fields.ts";
import { type Draft, givenOf, textFor } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import { shareable } from "../draft/parameters.ts";
import { nameOf, slotsOf, variableIn } from "../draft/slots.ts";
import { levelField } from "../form/method-fields.ts";
import { asideView, commonFields, systemFields } from "../form/model-fields.ts";
import { copulaField, dependenceHint } from "../form/service-fields.ts";
import type { QuestionForm } from "../questions/question.ts";
import { field, select, sentence } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { correlationFields, correlationHints } from "./correlations.ts";
import { namesView } from "./names.ts";
import { rowsView } from "./rows.ts";
import { statementFields } from "./statement.ts";
import { nameChoices } from "./variable-fields.ts";

const PRECISION =
  "Where the failure probability cannot be integrated, it is sampled until its standard error is this share of " +
  "itself. Half the error takes four times as long.";

/** The variable that is moved until the required R is met. What is fitted to data cannot be. */
export function solveField(form: Form): unknown {
  const { draft, edit, faultAt } = form.editor;
  const movable = slotsOf(draft).filter((slot) =>
    ["constant", "tolerance", "moments", "known"].includes(givenOf(variableIn(draft, slot))),
  );
  const solve = slotsOf(draft).some((slot) => nameOf(slot) === draft.solve) ? (draft.solve ?? "") : "";
  if (movable.length === 0 && !solve) return nothing;
  const choices = [["", "Nothing"] as const, ...nameChoices(movable, solve)];
  const fault = faultAt("solve");
  const waits = solve && textFor(draft.target).trim() === "";
  return lockable(
    form,
    "target",
    html`${select(LABELS.solve, solve, choices, (name) => edit({ solve: name || undefined }))}
      ${fault ? html`<small class="fault">${sentence(fault.reason)}</small>` : nothing}
      ${waits ? html`<small>This needs a required R.</small>` : nothing}`,
  );
}

const isSystem = ({ system }: Draft) => textFor(system.s) !== "1" || textFor(system.k) !== "1";

/** A copula and a system come only with a request that compares two variables. */
function togetherView(form: Form): TemplateResult {
  const { editor } = form;
  const { draft } = editor;
  const theta = field(editor, "dependence.theta", "Known theta", { placeholder: "estimate" });
  return html`${lockable(form, "family", correlationFields(editor))}
    ${draft.dependence ? lockable(form, "family", [copulaField(editor), theta], "row fields") : nothing}
    ${isSystem(draft) ? lockable(form, "system", systemFields(editor), "row fields") : nothing}`;
}

const CORRELATIONS: OptionGroup = {
  title: "Correlations",
  purpose: "Variables that rise and fall together",
  fields: /^(correlations|dependence|system)/,
  view: togetherView,
  hints: (draft) => [
    ...correlationHints(draft),
    dependenceHint(draft),
    isSystem(draft) && `${textFor(draft.system.s)} of ${textFor(draft.system.k)}`,
  ],
};

const COMMON: OptionGroup = {
  title: "Common parameters",
  purpose: "A shape or a spread that several samples share",
  fields: /^common/,
  view: (form) =>
    shareable(form.editor.draft).length + form.editor.draft.common.length > 0
      ? html`${lockable(form, "family", commonFields(form.editor))}
          ${aside("It is the same for all the fitted variables that have such a parameter.")}`
      : aside("Name the families of two samples, and the parameters that they could share appear here."),
  hints: (draft) => draft.common.map((name) => `common ${name}`),
};

const NUMERICS: OptionGroup = {
  title: "Numerical precision",
  purpose: "More digits, where the probability is sampled",
  fields: /^precision/,
  view: (form) =>
    html`${lockable(form, "methods", field(form.editor, "precision", "Precision", { as: "share", placeholder: "1%" }))}
      ${aside(PRECISION)}`,
  hints: (draft) => [textFor(draft.precision)],
};

export const EVENT_FORM: QuestionForm = {
  fields(form) {
    const { editor, shows, folds, locked } = form;
    // A formula calls for data, so either lock holds it.
    const lock = locked("data") ? "data" : "family";
    const model = () => html`${lockable(form, lock, statementFields(editor, folds), "stack statement")}
      ${rowsView(form)} ${locked(lock) ? nothing : namesView(editor)} ${asideView(editor.draft)}`;
    const demands = () => html`<div class="row fields">
      ${targetField(form)} ${lockable(form, "level", levelField(editor))} ${solveField(form)}
      ${editor.draft.unit === undefined ? nothing : lockable(form, "data", formUnitField(editor))}
    </div>`;
    return html`${shows("data") ? model() : nothing} ${shows("options") ? demands() : nothing}`;
  },
  options: [CORRELATIONS, COMMON, NUMERICS, METHODS],
};
