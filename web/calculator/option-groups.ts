// The groups of options that a question can offer.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Sample, Scheme, Side } from "stress-strength";
import { SIDES } from "stress-strength";
import type { Draft, Editor } from "../draft/draft.ts";
import { emptySample, givenOf, textFor } from "../draft/draft.ts";
import { settingsOf, withScheme } from "../draft/edits.ts";
import { LABELS } from "../draft/labels.ts";
import type { Slot } from "../draft/slots.ts";
import { called, kindOfSlot, variableIn } from "../draft/slots.ts";
import { exampleOf } from "../draft/sources.ts";
import { exampleNamed } from "../examples/examples.ts";
import { methodFields, methodsHint, sidedField } from "../form/method-fields.ts";
import { commonFields, fixedFields, knownHint, outliersField, systemFields } from "../form/model-fields.ts";
import { sampleField, sampleHints, schemeField } from "../form/sample-fields.ts";
import { copulaField, dependenceHint, loadFields, loadHints } from "../form/service-fields.ts";
import { button, checkbox, field, inputOf, select, titled } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import type { Form } from "./form.ts";
import { lockable } from "./form.ts";
import type { OptionGroup } from "./options.ts";

export const CENSORED =
  "A value is censored if you know only where it lies. In the boxes, write 455+ for one above 455, <5 " +
  "for one below 5, and (2, 5] for one between.";
const COPULA =
  "A copula says how the two sides go together, and its parameter, theta, how strongly. To estimate " +
  "theta, the two lists are taken as pairs, in their order. Write NA for a missing value.";
const BASIS_VALUES =
  "With 95% confidence, 90% of parts are stronger than the B-basis value, and 99% are stronger than " +
  "the A-basis value. They stand under the answer.";

export function sampledView(editor: Editor, slot: Slot, name = called(slot)): TemplateResult {
  const { draft, edit } = editor;
  const { data } = variableIn(draft, slot);
  const settings = (sample: Sample, index: number) =>
    sample.scheme || !sample.values
      ? nothing
      : html`${data.length > 1 ? html`<small>Sample ${index + 1}</small>` : nothing}
        <div class="row fields">
          ${settingsOf().map((key) => sampleField(editor, `${slot}.data[${index}]`, key))}
        </div>`;
  const choose = (scheme?: Scheme) => edit(withScheme(draft, slot, 0, scheme));
  return html`<fieldset class="side ${kindOfSlot(slot)}">
    <legend>How ${name} was sampled</legend>
    <div class="stack tight">
      <div class="row toolbar">
        ${data.length === 1 ? schemeField(data[0]?.scheme, choose) : nothing}
        ${button("Add a sample", () => edit({ [`${slot}.data[${data.length}]`]: emptySample() }))}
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
  return html`${aside(CENSORED)}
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
      ? aside("Choose its family, and its parameters appear here.")
      : html`<div class="row fields">${fixedFields(editor, side)} ${outliersField(editor, side)}</div>`;
  return html`${partlyKnown(draft).map(
    (side) => html`<fieldset class="side ${side}"><legend>What is known of the ${side}</legend>${own(side)}</fieldset>`,
  )}
    ${commonFields(editor)}
    ${aside("A parameter that is left empty is estimated. A common one is the same on both sides.")}`;
}

function dependenceOptions({ editor }: Form): TemplateResult {
  const theta = field(editor, "dependence.theta", "Known theta", { placeholder: "estimate" });
  return html`<div class="row fields">${copulaField(editor)} ${editor.draft.dependence ? theta : nothing}</div>
    ${aside(COPULA)}`;
}

export const METHODS_SECTION = "The methods side by side";

function methodOptions(form: Form): TemplateResult {
  // Whoever asks for another method wants to see it.
  const edit: Editor["edit"] = (changes) => {
    form.editor.edit(changes);
    if (Array.isArray(changes.methods) && changes.methods.length > 1) form.visit("working", METHODS_SECTION);
  };
  return html`${lockable(form, "level", sidedField(form.editor), "row")}
    ${lockable(form, "methods", methodFields({ ...form.editor, edit }), "stack")}`;
}

/** The methods that an example sets beside the recommended one change nothing in its answer. */
function asChosen(draft: Draft): Draft {
  const { methods } = exampleNamed(exampleOf(draft))?.request ?? {};
  const lent = methods?.includes("recommended") && `${methods}` === `${draft.methods}`;
  return lent ? { ...draft, methods: ["recommended"] } : draft;
}

export const SYSTEM: OptionGroup = {
  title: "System and loads",
  purpose: "Several parts together, many loads, or a proof test",
  fields: /^system|\.(repeats|limits)/,
  view: (
    form,
  ) => html`${aside("Where several parts share one load, the whole holds if at least s out of k of them do.")}
    ${lockable(form, "system", systemFields(form.editor), "row fields")}
    ${lockable(form, "system", loadFields(form.editor))}`,
  hints: (draft) => {
    const [s, k] = [draft.system.s, draft.system.k].map(textFor);
    return [(s !== "1" || k !== "1") && `${s} of ${k}`, ...loadHints(draft)];
  },
  opens: (draft) => textFor(draft.system.k) !== "1",
};

export const SAMPLING: OptionGroup = {
  title: "Censoring and sampling",
  purpose: "Tests that were stopped early, rounded values, or batches",
  fields: /^form\.stopAt|\.(resolution|window|batches|blockSize|span|exclude|effectiveSize|independent)/,
  view: (form) => lockable(form, "data", samplingOptions(form), "stack"),
  hints: (draft) => [
    ...new Set(SIDES.flatMap((side) => draft[side].data.flatMap(sampleHints))),
    draft.form.stopAt && `stopped at failure ${textFor(draft.form.stopAt)}`,
  ],
};

export const DEPENDENCE: OptionGroup = {
  title: "Dependence",
  purpose: "A strength and a stress that rise and fall together",
  fields: /^dependence/,
  view: (form) => lockable(form, "family", dependenceOptions(form)),
  hints: (draft) => [dependenceHint(draft)],
};

export const KNOWN: OptionGroup = {
  title: "Known parameters and outliers",
  purpose: "What you already know of the two curves",
  fields: /\.(fixed|outliers)|^common/,
  view: (form) => lockable(form, "family", parameterOptions(form), "stack"),
  hints: (draft) => [knownHint(draft, partlyKnown(draft)), ...draft.common.map((name) => `common ${name}`)],
};

export const BASIS: OptionGroup = {
  title: "Allowable strength",
  purpose: "A strength that nearly every part exceeds",
  fields: /^basis/,
  view: ({ editor: { draft, edit } }) =>
    html`${checkbox("A- and B-basis values", Boolean(draft.basis), (on) => edit({ basis: on || undefined }))}
      ${aside(BASIS_VALUES)}`,
  hints: (draft) => [draft.basis && "A- and B-basis"],
};

export const METHODS: OptionGroup = {
  title: "Methods and priors",
  purpose: "Other ways to work out the bounds",
  fields: /^(methods|replicates|seed|linex|entropy)|\.priors/,
  view: methodOptions,
  hints: (draft) => [methodsHint(asChosen(draft))],
};

export const targetField = (form: Form): TemplateResult =>
  lockable(form, "target", field(form.editor, "target", LABELS.target, { as: "share", placeholder: "e.g. 0.999" }));
