// The form of an allowable, and the list of its checks.

import { html, nothing, type TemplateResult } from "lit";
import type { BasisCheck, BasisOptions, Sample } from "stress-strength";
import { basisOptionsOf, LIMITS } from "stress-strength";
import { BASIS_CHECK_TITLES, inWords } from "stress-strength/report";
import { type Form, lockable, type Scene } from "../calculator/form.ts";
import type { OptionGroup } from "../calculator/options.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { samplesView } from "../calculator/side.ts";
import { readingOf } from "../draft/boxes.ts";
import { type Changes, type Editor, givenOf, type Typed } from "../draft/draft.ts";
import { withGiven } from "../draft/given.ts";
import { withTerms } from "../help/term.ts";
import { acrossAnswers, type Section } from "../places/places.ts";
import type { AllowableAnswer } from "../questions/allowable.ts";
import type { QuestionForm } from "../questions/question.ts";
import { button, checkbox, field, segments, select, titled, wordsField } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { ASSUMED, takenAway, WORKED } from "./places.ts";
import { SAMPLED, sampleView } from "./sample-form.ts";

const VALUES = { basis: "A- and B-basis", characteristic: "EN 1990", other: "Another" };

const VALUE_NOTES = {
  basis: "With 95% confidence, 90% of parts are stronger than the B-basis, and 99% than the A-basis.",
  characteristic: "The characteristic value: with 75% confidence, 95% of parts are stronger.",
  other: "",
};

const METHODS: Record<NonNullable<BasisOptions["method"]> | "", string> = {
  "": "From the family",
  "cmh-17": "CMH-17's procedure, for composites",
  "cmh-17-pooled": "CMH-17's, pooling if it may",
  "pooled-sd": "Pooled standard deviation",
  "pooled-cv": "Pooled coefficient of variation",
  anova: "ANOVA, for batches that differ",
  "hanson-koopmans": "No family: Hanson and Koopmans",
  ranks: "No family: by ranks",
};

const share = (typed: string): Typed => ({ typed, as: "share", needed: "the share and the confidence" });

function valueFields(editor: Editor): TemplateResult {
  const { content, level } = basisOptionsOf(editor.draft);
  const wanted = content === undefined ? "basis" : content === 0.95 && level === 0.75 ? "characteristic" : "other";
  const presets = { basis: [], characteristic: [0.95, 0.75], other: [share("95%"), share("95%")] };
  const choose = (key: keyof typeof VALUES) =>
    editor.edit({ "basis.content": presets[key][0], "basis.level": presets[key][1] });
  const own = (path: string, label: string) =>
    field(editor, path, label, { as: "share", needed: `the ${label.toLowerCase()}` });
  const fields = html`<div class="row fields">
    ${own("basis.content", "Share that must exceed it")} ${own("basis.level", "Confidence level")}
  </div>`;
  return html`<div class="given">${segments("Value wanted", "basis-value", wanted, titled(VALUES), choose)}</div>
    ${wanted === "other" ? fields : aside(VALUE_NOTES[wanted])}`;
}

const batchesField = (editor: Editor, path: string) =>
  field(editor, `${path}.batches`, "Batch of each value", {
    as: "names",
    list: true,
    placeholder: "such as A*6, B*6, C*6",
  });

const OTHER_VALUES = { as: "number", list: true, needed: "the other condition's strengths" } as const;

const blankCondition = () => ({ data: [{ values: { typed: "", ...OTHER_VALUES } satisfies Typed }] });

function poolView(editor: Editor): TemplateResult {
  const { pool = [] } = basisOptionsOf(editor.draft);
  const set = (next: unknown[]) => editor.edit({ "basis.pool": next.length > 0 ? next : undefined });
  const condition = ({ data }: (typeof pool)[0], i: number) => {
    const values = (_: Sample, j: number) => html`<div class="row fields">
      ${field(editor, `basis.pool[${i}].data[${j}].values`, "Its strengths", OTHER_VALUES)}
      ${batchesField(editor, `basis.pool[${i}].data[${j}]`)}
    </div>`;
    return html`<div class="row toolbar">
        ${wordsField(editor, `basis.pool[${i}].name`, `Condition ${i + 2}`, "such as hot and wet")}
        ${button("Remove", () => set(pool.filter((_, j) => j !== i)))}
      </div>
      ${(data as Sample[]).map(values)}`;
  };
  const more =
    pool.length + 1 < LIMITS.pooledConditions && button("Add a condition", () => set([...pool, blankCondition()]));
  return html`<fieldset>
    <legend>Other conditions of the same material</legend>
    <div class="stack tight">
      ${aside("They lend their scatter to the strengths above, and must be in the same unit.")}
      ${pool.map(condition)}
      <div>${more || nothing}</div>
    </div>
  </fieldset>`;
}

function methodChanges({ draft }: Editor, method: keyof typeof METHODS): Changes {
  const needsPool = method.includes("pooled") && !basisOptionsOf(draft).pool;
  return {
    ...(method && givenOf(draft.strength) !== "data" && withGiven(draft, "strength", "data")),
    ...(needsPool && { "basis.pool": [blankCondition()] }),
    "basis.method": method || undefined,
  };
}

/** A method takes the values themselves, and its own family. */
function valuesView(form: Form): TemplateResult {
  const { editor } = form;
  const inTable = readingOf(editor.draft.strength.data[0]?.values)?.strength.batches;
  const batches = inTable ? nothing : html`<div class="row fields">${batchesField(editor, "strength.data[0]")}</div>`;
  return lockable(form, "data", [samplesView(form, "strength"), batches]);
}

const MODIFIED_CV =
  "A first test programme often scatters less than production will. CMH-17 raises a coefficient of variation that " +
  "is below 8%, to at least 6%.";

const HANDBOOK: OptionGroup = {
  title: "Modified cv",
  purpose: "For a scatter that may be too low to last",
  fields: /^basis\.modifiedCv/,
  view: (form) => {
    const { draft, edit } = form.editor;
    const toggle = (on: boolean) => edit({ "basis.modifiedCv": on || undefined });
    const box = checkbox("Use the modified cv", basisOptionsOf(draft).modifiedCv ?? false, toggle);
    return html`${lockable(form, "methods", box)} ${aside(MODIFIED_CV)}`;
  },
  hints: (draft) => [basisOptionsOf(draft).modifiedCv && "used"],
};

const OVERRIDDEN: OptionGroup = {
  title: "Overridden checks",
  purpose: "Set under “Can I trust it?”",
  fields: /^basis\.override/,
  view: (form) => {
    const restore = button("Let every check count", () => form.editor.edit({ "basis.override": undefined }));
    return html`${aside("A check that is overridden counts as passed, and the report says so.")}
      ${basisOptionsOf(form.editor.draft).override ? lockable(form, "methods", restore, "row") : nothing}`;
  },
  hints: (draft) => [inWords(basisOptionsOf(draft).override?.map((name) => BASIS_CHECK_TITLES[name]) ?? [])],
};

export const ALLOWABLE_FORM: QuestionForm = {
  fields(form) {
    const { editor, shows } = form;
    const { method = "" } = basisOptionsOf(editor.draft);
    const menu = select("Method", method, titled(METHODS), (chosen) => editor.edit(methodChanges(editor, chosen)));
    const sample = () => sampleView(form, "Strength", "What the specimens bore", method ? valuesView(form) : undefined);
    const choices = [lockable(form, "level", valueFields(editor)), lockable(form, "methods", menu, "row")];
    return html`${shows("data") ? sample() : nothing} ${shows("options") ? choices : nothing}
      ${shows("data") && method.includes("pooled") ? lockable(form, "data", poolView(editor)) : nothing}`;
  },
  options: [SAMPLED, HANDBOOK, OVERRIDDEN],
};

const SIGNS = { passed: "✓", failed: "!", overridden: "–" };

function checklistView({ result }: AllowableAnswer, { form }: Scene<AllowableAnswer>): TemplateResult {
  const { checks, why } = result.strength.basis;
  const { override = [] } = basisOptionsOf(form.editor.draft);
  const item = ({ name, status, message }: BasisCheck) => {
    const next = status === "failed" ? [...override, name] : override.filter((own) => own !== name);
    const toggle = () => form.editor.edit({ "basis.override": next.length > 0 ? next : undefined });
    const offered = status !== "passed" && form.shows("options") && !form.locked("methods");
    return html`<li class=${status}>
      <span class="sign" aria-hidden="true">${SIGNS[status]}</span>
      <span>
        <b>${BASIS_CHECK_TITLES[name]}: ${status}.</b> ${withTerms(message)}
        ${offered ? button(status === "failed" ? "Override" : "Let it count", toggle, "quiet") : nothing}
      </span>
    </li>`;
  };
  if (checks.list.length === 0) return html`<p>These checks need a list of exact values, so none was made.</p>`;
  return html`<ul class="checklist">${checks.list.map(item)}</ul>
    <p><b>Why this method.</b> ${withTerms(why)}</p>
    <small>Override a check only for a reason that you can write down. It then counts as passed.</small>`;
}

export const allowableSections = (
  pictureOf: (answer: AllowableAnswer) => MakePicture | undefined,
): Section<AllowableAnswer>[] => [
  { place: "trust", panels: ["fit"], title: "What was checked", leads: true, view: acrossAnswers(checklistView) },
  ASSUMED,
  ...WORKED,
  ...takenAway(pictureOf),
];
