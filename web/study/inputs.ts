// The form that designs a study.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { Parameters, Sample } from "stress-strength";
import { variableAt } from "stress-strength";
import { capital, counted, familyTitle } from "stress-strength/report";
import type { Draft, Editor, Given } from "../draft/draft.ts";
import { givenOf, textFor } from "../draft/draft.ts";
import { needed } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { readable } from "../draft/parsed.ts";
import type { Slot } from "../draft/slots.ts";
import { called, isEvent, kindOfSlot, slotsOf, variableIn } from "../draft/slots.ts";
import type { FamilyMenu } from "../form/family-fields.ts";
import { AUTO, familyFields } from "../form/family-fields.ts";
import { levelField, methodFields, methodsHint, sidedField } from "../form/method-fields.ts";
import { asideView, commonFields, fixedFields, knownHint, outliersField } from "../form/model-fields.ts";
import { sampleField, sampleHints, schemeField } from "../form/sample-fields.ts";
import { copulaField, dependenceHint, loadFields, loadHints } from "../form/service-fields.ts";
import { field, segments, select, titled } from "../ui/controls.ts";
import type { Folds } from "../ui/folds.ts";
import { eventModel, eventService, eventServiceHints, kindButton } from "./event-inputs.ts";
import { gridFields } from "./grid.ts";
import { PLANS, withStudyGiven, withStudyScheme } from "./schemes.ts";
import { variedCount } from "./vary.ts";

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

function samplingFields(editor: Editor, slot: Slot, folds: Folds): TemplateResult {
  const { draft, edit } = editor;
  const [sample = {}, ...more] = variableIn(draft, slot).data;
  if (more.length > 0) return html`<small>${more.length + 1} samples, as the file gives them.</small>`;
  const { scheme } = sample;
  const isSet = (key: keyof Sample) => sample[key] !== undefined;
  // A joint test's failures are a column of the grid.
  const keys = PLANS[scheme ?? "units"].filter((key) => key !== "r" && (!RARE[key] || isSet(key) || isSet(RARE[key])));
  const fields = () =>
    html`<div class="row fields">${keys.map((key) => sampleField(editor, `${slot}.data[0]`, key))}</div>`;
  return html`<div class="row">${schemeField(scheme, (chosen) => edit(withStudyScheme(draft, slot, chosen)))}</div>
    ${scheme ? fields() : folds.fold(`How ${called(slot)} is observed`, fields, sampleHints(sample).join("; "))}`;
}

function familiesFields(editor: Editor, slot: Slot, sampled: boolean): TemplateResult {
  const { family, truthFamily, truth, fixed } = variableIn(editor.draft, slot);
  const values = readable<Parameters>({ ...truth, ...variableAt(editor.draft.grid?.truths?.[0], slot), ...fixed }, "");
  const fitted: FamilyMenu = {
    first: sampled ? AUTO : {},
    values,
    changes: (chosen) => (chosen === "auto" && !truthFamily ? { [`${slot}.truthFamily`]: family } : {}),
  };
  const drawn: FamilyMenu = {
    path: `${slot}.truthFamily`,
    label: LABELS.truthFamily,
    first: family === "auto" ? {} : { "": "The same" },
    values,
  };
  return html`${familyFields(editor, slot, fitted)} ${sampled ? familyFields(editor, slot, drawn) : nothing}
    <div class="row fields">${fixedFields(editor, slot)} ${outliersField(editor, slot)}</div>`;
}

function givenFields(editor: Editor, slot: Slot, folds: Folds): unknown {
  const { constant, data } = variableIn(editor.draft, slot);
  if (constant !== undefined) return field(editor, `${slot}.constant`, LABELS.constant, { needed: `${called(slot)}` });
  return html`${familiesFields(editor, slot, data.length > 0)}
    ${data.length > 0 ? samplingFields(editor, slot, folds) : nothing}`;
}

function studySide(editor: Editor, slot: Slot, folds: Folds): TemplateResult {
  const { draft, edit } = editor;
  const own = givenOf(variableIn(draft, slot));
  const given = own === "moments" ? "known" : own === "summary" ? "data" : own;
  const choose = (chosen: Given) => edit(withStudyGiven(draft, slot, chosen));
  return html`<fieldset class="side ${kindOfSlot(slot)}">
    <legend class="side-name">${capital(slot)}</legend>
    <div class="stack tight">
      ${segments("Given as", `given-${slot}`, given, titled(GIVEN), choose)} ${givenFields(editor, slot, folds)}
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
  const distinct = (of: (slot: Slot) => string) => [...new Set(slotsOf(draft).map(of))].filter(Boolean).join(" / ");
  const family = (slot: Slot) => {
    const { family: fitted, truthFamily } = variableIn(draft, slot);
    if (!fitted && isEvent(draft)) return "";
    return `${familyTitle(fitted)}${truthFamily ? `, truly ${familyTitle(truthFamily)}` : ""}`;
  };
  const hints = [
    distinct(family),
    distinct((slot) => sampleHints(variableIn(draft, slot).data[0] ?? {}).join(", ")),
    knownHint(draft, slotsOf(draft)),
    ...draft.common.map((name) => `common ${name}`),
  ];
  return hints.filter(Boolean).join("; ");
}

export function studyInputs(editor: Editor, folds: Folds): TemplateResult {
  const { draft } = editor;
  const { sizes = [], truths = [], systems = [] } = draft.grid ?? {};
  const variables = () =>
    isEvent(draft)
      ? eventModel(editor, folds, (slot) => givenFields(editor, slot, folds))
      : html`<div class="pair">${slotsOf(draft).map((slot) => studySide(editor, slot, folds))}</div>`;
  const model = () => html`${variables()} ${commonFields(editor)} ${asideView(draft)} ${kindButton(editor)}`;
  const methods = () => html`<div class="row fields">${levelField(editor)} ${sidedField(editor)}</div>
    ${methodFields(editor)}`;
  const service = [...(isEvent(draft) ? eventServiceHints : loadHints)(draft), dependenceHint(draft)]
    .filter(Boolean)
    .join("; ");
  const inService = () => (isEvent(draft) ? eventService(editor, folds) : serviceFields(editor));
  const cells = counted(sizes.length * truths.length * systems.length * variedCount(draft), "design");
  return html`<div>
    ${folds.fold("Model", model, modelHint(draft))}
    ${folds.fold("Sizes and true values", () => gridFields(editor), cells)}
    ${folds.fold("Loads and dependence", inService, service)}
    ${folds.fold("Methods and priors", methods, `${methodsHint(draft)}; level ${textFor(draft.level)}`)}
  </div>`;
}
