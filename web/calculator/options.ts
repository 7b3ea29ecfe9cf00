// What is asked of the two sides, and the options that unfold below that.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Sample, Scheme, Side } from "stress-strength";
import { InputError, SIDES } from "stress-strength";
import type { Draft, Editor } from "../draft/draft.ts";
import { emptySample, givenOf, textFor } from "../draft/draft.ts";
import { SCHEME_SETTINGS, withScheme } from "../draft/edits.ts";
import { LABELS } from "../draft/labels.ts";
import { Missing } from "../draft/resolve.ts";
import { levelField, methodFields, methodsHint, sidedField } from "../form/method-fields.ts";
import { commonFields, fixedFields, knownHint, outliersField, systemFields } from "../form/model-fields.ts";
import { sampleField, sampleHints, schemeField } from "../form/sample-fields.ts";
import { copulaField, dependenceHint, loadFields, loadHints } from "../form/service-fields.ts";
import { button, checkbox, field, inputOf, select, titled } from "../ui/controls.ts";
import type { Form } from "./form.ts";
import { lockable } from "./form.ts";
import { formUnitField } from "./unit-fields.ts";

function sampledView(editor: Editor, side: Side): TemplateResult {
  const { draft, edit } = editor;
  const { data } = draft[side];
  const settings = (sample: Sample, index: number) =>
    sample.scheme || !sample.values
      ? nothing
      : html`${data.length > 1 ? html`<small>Sample ${index + 1}</small>` : nothing}
        <div class="row fields">
          ${SCHEME_SETTINGS.units.map((key) => sampleField(editor, `${side}.data[${index}]`, key))}
        </div>`;
  const choose = (scheme?: Scheme) => edit(withScheme(draft, side, 0, scheme));
  return html`<fieldset class="side ${side}">
    <legend>How the ${side} was sampled</legend>
    <div class="stack tight">
      <div class="row toolbar">
        ${data.length === 1 ? schemeField(data[0]?.scheme, choose) : nothing}
        ${button("Add a sample", () => edit({ [`${side}.data[${data.length}]`]: emptySample() }))}
      </div>
      ${data.map(settings)}
    </div>
  </fieldset>`;
}

function samplingOptions(form: Form): TemplateResult {
  const { editor } = form;
  const { draft, edit } = editor;
  const { joint = "", stopRule = "joint" } = draft.form;
  const typeJoint = (event: Event) =>
    editor.type({ "form.joint": inputOf(event).value }, "form.joint", joint, inputOf(event).value);
  const useJoint = () => form.open(new File([joint], "the joint sample"), { joint: true });
  const rules = titled({ joint: "Over both sides", each: "On each side" });
  return html`<small>
      Among the values, write 455+ for one that lies above 455, &lt;5 for one below 5, and (2, 5] for one between.
    </small>
    ${SIDES.filter((side) => givenOf(draft[side]) === "data").map((side) => sampledView(editor, side))}
    <fieldset>
      <legend>What if the test had stopped early?</legend>
      <div class="row fields">
        ${field(editor, "form.stopAt", LABELS.stopAt, { as: "count", placeholder: "never" })}
        ${select("Counted", stopRule, rules, (rule) => edit({ "form.stopRule": rule }))}
      </div>
    </fieldset>
    <div class="stack tight">
      <label class="field">
        <span>A joint test as columns W and Z, where Z = 1 marks a failure of the first population</span>
        <textarea rows="3" .value=${live(joint)} @input=${typeJoint} placeholder="W Z&#10;0.20 0&#10;0.49 1"></textarea>
      </label>
      <div>${button("Use this joint sample", useJoint)}</div>
    </div>`;
}

const partlyKnown = (draft: Draft) => SIDES.filter((side) => !["known", "constant"].includes(givenOf(draft[side])));

function parameterOptions({ editor }: Form): TemplateResult {
  const { draft } = editor;
  const own = (side: Side) =>
    draft[side].family === "auto"
      ? html`<small>Choose its family, and its parameters appear here.</small>`
      : html`<div class="row fields">${fixedFields(editor, side)} ${outliersField(editor, side)}</div>`;
  return html`${partlyKnown(draft).map(
    (side) => html`<fieldset class="side ${side}"><legend>What is known of the ${side}</legend>${own(side)}</fieldset>`,
  )}
    ${commonFields(editor)}`;
}

function dependenceOptions({ editor }: Form): TemplateResult {
  const theta = field(editor, "dependence.theta", "Known theta", { placeholder: "fit it" });
  return html`<div class="row fields">${copulaField(editor)} ${editor.draft.dependence ? theta : nothing}</div>
    <small>To fit it, the two lists are taken as pairs, in their order. Write NA for a missing value.</small>`;
}

interface Section {
  /** The fields of the errors that lie in it. */
  fields: RegExp;
  view(form: Form): unknown;
  hints(draft: Draft): unknown[];
}

const SYSTEM = "System and loads";

const SECTIONS: Record<string, Section> = {
  [SYSTEM]: {
    fields: /^system|\.(repeats|limits)/,
    view: (form) => html`${lockable(form, "system", systemFields(form.editor), "row fields")}
      ${lockable(form, "system", loadFields(form.editor))}`,
    hints: (draft) => {
      const [s, k] = [draft.system.s, draft.system.k].map(textFor);
      return [(s !== "1" || k !== "1") && `${s} of ${k}`, ...loadHints(draft)];
    },
  },
  "Censoring and sampling": {
    fields: /^form\.stopAt|\.(resolution|window|batches|blockSize|span|exclude|independent)/,
    view: (form) => lockable(form, "data", samplingOptions(form), "stack"),
    hints: (draft) => [
      ...new Set(SIDES.flatMap((side) => draft[side].data.flatMap(sampleHints))),
      draft.form.stopAt && `stopped at failure ${textFor(draft.form.stopAt)}`,
    ],
  },
  Dependence: {
    fields: /^dependence/,
    view: (form) => lockable(form, "family", dependenceOptions(form)),
    hints: (draft) => [dependenceHint(draft)],
  },
  "Known parameters and outliers": {
    fields: /\.(fixed|outliers)|^common/,
    view: (form) => lockable(form, "family", parameterOptions(form), "stack"),
    hints: (draft) => [knownHint(draft, partlyKnown(draft)), ...draft.common.map((name) => `common ${name}`)],
  },
  "Methods and priors": {
    fields: /^(methods|replicates|seed|linex)|\.priors/,
    view: (form) => html`${lockable(form, "level", sidedField(form.editor), "row")}
      ${lockable(form, "methods", methodFields(form.editor), "stack")}`,
    hints: (draft) => [methodsHint(draft)],
  },
};

/** The section that must be open for the place of an error to be seen. */
export const sectionOf = (error: unknown): string[] =>
  Object.entries(SECTIONS).flatMap(([title, { fields }]) =>
    error instanceof InputError && !(error instanceof Missing) && fields.test(error.field) ? [title] : [],
  );

export const targetField = (form: Form): TemplateResult =>
  lockable(form, "target", field(form.editor, "target", LABELS.target, { as: "share", placeholder: "none" }));

export function optionInputs(form: Form): TemplateResult {
  const { editor, folds } = form;
  const { draft, edit } = editor;
  if (textFor(draft.system.k) !== "1") folds.suggest(SYSTEM);
  const basis = checkbox("A- and B-basis values", draft.basis ?? false, (on) => edit({ basis: on || undefined }));
  const section = ([title, { view, hints }]: [string, Section]) =>
    folds.fold(title, () => view(form), hints(draft).filter(Boolean).join("; "));
  return html`<div class="row fields">
      ${targetField(form)} ${lockable(form, "level", levelField(editor))}
      ${lockable(form, "data", formUnitField(editor))}
    </div>
    ${basis}
    <div>${Object.entries(SECTIONS).map(section)}</div>`;
}
