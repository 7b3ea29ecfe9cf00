// One side of the form: what the user has of it, and its family.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { NumberKind, Parameters, Side } from "stress-strength";
import { capital } from "stress-strength/report";
import type { Editor } from "../draft/draft.ts";
import { edited, givenOf } from "../draft/draft.ts";
import { SCHEME_SETTINGS, withScheme } from "../draft/edits.ts";
import { needed, withGiven } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { readable } from "../draft/parsed.ts";
import { ownParameters } from "../draft/units.ts";
import { AUTO, familyFields } from "../form/family-fields.ts";
import { fixedFields } from "../form/model-fields.ts";
import { sampleField, schemeField, schemeTitle } from "../form/sample-fields.ts";
import { button, field, fileButton, segments, select, titled, wordsField } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { dataBox } from "./data-box.ts";
import type { Form } from "./form.ts";
import { lockable } from "./form.ts";
import { DATA_FILES } from "./importer.ts";
import { treatmentsView } from "./treatments.ts";
import { sideUnitField, unitNoteView } from "./unit-fields.ts";

const GIVEN = { data: "Values", summary: "Mean, sd, n", known: "Distribution", constant: "Number" };

const GLOSSES = { strength: "What the part can bear", stress: "The load that it must bear" };

function samplesView(form: Form, side: Side): unknown {
  const { editor } = form;
  const { draft, edit } = editor;
  const { data } = draft[side];
  const remove = (index: number) =>
    edit({ [`${side}.data`]: data.filter((_, i) => i !== index), [`form.aside.${side}.schemes`]: undefined });
  return data.map((sample, index) => {
    const { scheme } = sample;
    const given = (["n", "r"] as const).filter((key) => sample[key] !== undefined);
    const keys = new Set([...given, ...(scheme ? SCHEME_SETTINGS[scheme] : [])]);
    const fields = [...keys].map((key) => sampleField(editor, `${side}.data[${index}]`, key));
    const several = html`<div class="row toolbar">
      ${schemeField(scheme, (chosen) => edit(withScheme(draft, side, index, chosen)))}
      ${button("Remove sample", () => remove(index))}
    </div>`;
    if (sample.mean !== undefined) return html`${summaryView(editor, side, index)} ${index > 0 ? several : nothing}`;
    return html`${dataBox(form, side, index)} ${treatmentsView(editor, side, index)}
      ${data.length > 1 ? several : scheme && html`<b>${schemeTitle(scheme)}</b>`}
      ${fields.length > 0 ? html`<div class="row fields">${fields}</div>` : nothing}`;
  });
}

const neededField = (editor: Editor, path: string, label: string, side: Side, as?: NumberKind) =>
  field(editor, path, label, { as, needed: `the ${side}'s ${label.toLowerCase()}` });

function summaryView(editor: Editor, side: Side, index: number): TemplateResult {
  const path = `${side}.data[${index}]`;
  return html`<div class="row fields">
      ${neededField(editor, `${path}.mean`, LABELS.mean, side)} ${neededField(editor, `${path}.sd`, LABELS.sd, side)}
      ${field(editor, `${path}.n`, "Sample size, n", { as: "count", needed: `how many ${side} values there were` })}
    </div>
    ${aside("This assumes a normal, bell-shaped curve. With the values themselves, other families can be tried.")}`;
}

function knownView({ editor, result }: Form, side: Side): TemplateResult {
  const { draft, edit } = editor;
  const { moments } = draft[side];
  const spread = moments?.cv === undefined ? "sd" : "cv";
  const choose = (by: "parameters" | "sd" | "cv") => {
    if (by === "parameters") return edit(withGiven(draft, side, "known", result?.[side]));
    const changes = moments ? {} : withGiven(draft, side, "moments", result?.[side]);
    const own = edited(draft, changes)[side].moments;
    const value = own?.[by] ?? needed(`the ${side}'s ${LABELS[by].toLowerCase()}`);
    edit({ ...changes, [`${side}.moments`]: { mean: own?.mean, [by]: value } });
  };
  const ways = { parameters: "Its parameters", sd: "Mean and sd", cv: "Mean and cv" };
  const ofMoments = (key: "mean" | "sd" | "cv") =>
    neededField(editor, `${side}.moments.${key}`, LABELS[key], side, key === "cv" ? "share" : "number");
  return html`<div class="row fields">
    ${select("Known by", moments ? spread : "parameters", titled(ways), choose)}
    ${moments ? [ofMoments("mean"), ofMoments(spread)] : fixedFields(editor, side)}
  </div>`;
}

export function sideView(form: Form, side: Side): TemplateResult {
  const { editor, result } = form;
  const { draft, edit } = editor;
  const given = givenOf(draft[side]);
  const drop = (event: DragEvent) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file || form.anyLocked) return;
    event.preventDefault();
    form.open(file, { side });
  };
  const shown = given === "moments" ? "known" : given;
  // A summary and a number have no choice of family.
  const ways = titled(GIVEN).filter(([key]) => !form.locked("family") || ["data", "known", shown].includes(key));
  const menu = segments("Given as", `given-${side}`, shown, ways, (chosen) =>
    edit(withGiven(draft, side, chosen, result?.[side])),
  );
  const values = result ? ownParameters(draft, side, result[side]) : readable<Parameters>(draft[side].fixed, "");
  const family = lockable(form, "family", familyFields(editor, side, { first: given === "data" ? AUTO : {}, values }));
  const constant = () => field(editor, `${side}.constant`, LABELS.constant, { needed: `the ${side}` });
  const file = fileButton(html`<span class="unseen">${capital(side)} </span>From a file`, DATA_FILES, (own) =>
    form.open(own, { side, alone: true }),
  );
  const name = wordsField(editor, `${side}.name`, LABELS.name, side === "strength" ? "name the part" : "name the load");
  const body = {
    data: () => html`${lockable(form, "data", samplesView(form, side))} ${family}`,
    summary: () => lockable(form, "data", samplesView(form, side)),
    known: () => html`${family} ${lockable(form, "data", knownView(form, side))}`,
    constant: () => lockable(form, "data", constant()),
  }[shown];
  return html`<section class="side ${side} stack tight" @drop=${drop}>
    <div class="side-head">
      <span class="side-name">${capital(side)}</span> ${lockable(form, "data", name)}
      ${lockable(form, "data", sideUnitField(editor, side))}
    </div>
    <div class="gloss">
      <small>${GLOSSES[side]}</small> ${given === "data" && !form.anyLocked && !form.compact ? file : nothing}
    </div>
    <div class="given">${lockable(form, "data", menu)}</div>
    ${body()} ${unitNoteView(form, side)}
  </section>`;
}
