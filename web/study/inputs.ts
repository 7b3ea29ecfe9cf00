// The form that designs a study.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { Parameters, Sample, Side } from "stress-strength";
import { SIDES } from "stress-strength";
import { capital, counted, familyTitle } from "stress-strength/report";
import type { Draft, Editor, Given } from "../draft/draft.ts";
import { givenOf, textFor } from "../draft/draft.ts";
import { needed } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { readable } from "../draft/parsed.ts";
import type { FamilyMenu } from "../form/family-fields.ts";
import { AUTO, familyFields } from "../form/family-fields.ts";
import { levelField, methodFields, methodsHint, sidedField } from "../form/method-fields.ts";
import { asideView, commonFields, fixedFields, knownHint, outliersField } from "../form/model-fields.ts";
import { sampleField, sampleHints, schemeField } from "../form/sample-fields.ts";
import { copulaField, dependenceHint, loadFields, loadHints } from "../form/service-fields.ts";
import { field, segments, select, titled } from "../ui/controls.ts";
import type { Folds } from "../ui/folds.ts";
import { gridFields } from "./grid.ts";
import { PLANS, withStudyGiven, withStudyScheme } from "./schemes.ts";

const GIVEN = { data: "Sampled", known: "Known", constant: "Number" };

/** A field that shows only once it, or the one that it goes with, is set. */
const RARE: Partial<Record<keyof Sample, keyof Sample>> = {
  censorChance: "censorAt",
  leftChance: "leftAt",
  inspectOnceAt: "inspectOnceAt",
  inspectEvery: "inspectEvery",
  inspectChance: "inspectChance",
  batchCorrelation: "batchSizes",
  ranks: "ranks",
};

function samplingFields(editor: Editor, side: Side, folds: Folds): TemplateResult {
  const { draft, edit } = editor;
  const [sample = {}, ...more] = draft[side].data;
  if (more.length > 0) return html`<small>${more.length + 1} samples, as the file gives them.</small>`;
  const { scheme } = sample;
  const isSet = (key: keyof Sample) => sample[key] !== undefined;
  // A joint test's failures are a column of the grid.
  const keys = PLANS[scheme ?? "units"].filter((key) => key !== "r" && (!RARE[key] || isSet(key) || isSet(RARE[key])));
  const fields = () =>
    html`<div class="row fields">${keys.map((key) => sampleField(editor, `${side}.data[0]`, key))}</div>`;
  return html`<div class="row">${schemeField(scheme, (chosen) => edit(withStudyScheme(draft, side, chosen)))}</div>
    ${scheme ? fields() : folds.fold(`How the ${side} is observed`, fields, sampleHints(sample).join("; "))}`;
}

function familiesFields(editor: Editor, side: Side, sampled: boolean): TemplateResult {
  const { family, truthFamily, truth, fixed } = editor.draft[side];
  const values = readable<Parameters>({ ...truth, ...editor.draft.grid?.truths?.[0]?.[side], ...fixed }, "");
  const fitted: FamilyMenu = {
    first: sampled ? AUTO : {},
    values,
    changes: (chosen) => (chosen === "auto" && !truthFamily ? { [`${side}.truthFamily`]: family } : {}),
  };
  const drawn: FamilyMenu = {
    path: `${side}.truthFamily`,
    label: LABELS.truthFamily,
    first: family === "auto" ? {} : { "": "The same" },
    values,
  };
  return html`${familyFields(editor, side, fitted)} ${sampled ? familyFields(editor, side, drawn) : nothing}
    <div class="row fields">${fixedFields(editor, side)} ${outliersField(editor, side)}</div>`;
}

function studySide(editor: Editor, side: Side, folds: Folds): TemplateResult {
  const { draft, edit } = editor;
  const own = givenOf(draft[side]);
  const given = own === "moments" ? "known" : own === "summary" ? "data" : own;
  const choose = (chosen: Given) => edit(withStudyGiven(draft, side, chosen));
  const constant = field(editor, `${side}.constant`, LABELS.constant, { needed: `the ${side}` });
  return html`<fieldset class="side ${side}">
    <legend class="side-name">${capital(side)}</legend>
    <div class="stack tight">
      ${segments("Given as", `given-${side}`, given, titled(GIVEN), choose)}
      ${given === "constant" ? constant : familiesFields(editor, side, given === "data")}
      ${given === "data" ? samplingFields(editor, side, folds) : nothing}
    </div>
  </fieldset>`;
}

function serviceFields(editor: Editor): TemplateResult {
  const { dependence } = editor.draft;
  const key = dependence?.theta === undefined ? "truth" : "theta";
  const ways = titled({ truth: "Fitted to pairs", theta: "Known" });
  const choose = (chosen: typeof key) =>
    editor.edit({ dependence: { copula: dependence?.copula, [chosen]: dependence?.[key] ?? needed("theta") } });
  const theta = html`${field(editor, `dependence.${key}`, "True theta", { needed: "theta" })}
    ${select("In each run it is", key, ways, choose)}`;
  return html`${loadFields(editor)}
    <div class="row fields">${copulaField(editor)} ${dependence ? theta : nothing}</div>`;
}

function modelHint(draft: Draft): string {
  const distinct = (of: (side: Side) => string) => [...new Set(SIDES.map(of))].filter(Boolean).join(" / ");
  const family = (side: Side) => {
    const { family: fitted, truthFamily } = draft[side];
    return `${familyTitle(fitted)}${truthFamily ? `, truly ${familyTitle(truthFamily)}` : ""}`;
  };
  const hints = [
    distinct(family),
    distinct((side) => sampleHints(draft[side].data[0] ?? {}).join(", ")),
    knownHint(draft, SIDES),
    ...draft.common.map((name) => `common ${name}`),
  ];
  return hints.filter(Boolean).join("; ");
}

export function studyInputs(editor: Editor, folds: Folds): TemplateResult {
  const { draft } = editor;
  const { sizes = [], truths = [], systems = [] } = draft.grid ?? {};
  const model = () => html`<div class="pair">${SIDES.map((side) => studySide(editor, side, folds))}</div>
    ${commonFields(editor)} ${asideView(draft)}`;
  const methods = () => html`<div class="row fields">${levelField(editor)} ${sidedField(editor)}</div>
    ${methodFields(editor)}`;
  const service = [...loadHints(draft), dependenceHint(draft)].filter(Boolean).join("; ");
  const cells = counted(sizes.length * truths.length * systems.length, "design");
  return html`<div>
    ${folds.fold("Model", model, modelHint(draft))}
    ${folds.fold("Sizes and true values", () => gridFields(editor), cells)}
    ${folds.fold("Loads and dependence", () => serviceFields(editor), service)}
    ${folds.fold("Methods and priors", methods, `${methodsHint(draft)}; level ${textFor(draft.level)}`)}
  </div>`;
}
