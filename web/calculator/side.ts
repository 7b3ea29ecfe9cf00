// One side of the form: what the user has of it, and its family.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { NumberKind, Parameters, Side } from "stress-strength";
import { capital } from "stress-strength/report";
import type { Editor } from "../draft/draft.ts";
import { edited, givenOf } from "../draft/draft.ts";
import { settingsOf, withScheme } from "../draft/edits.ts";
import { needed, withGiven } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { readable } from "../draft/parsed.ts";
import type { Slot } from "../draft/slots.ts";
import { called, fittedAt, nameOf, variableIn } from "../draft/slots.ts";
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

export const GIVEN = { data: "Values", summary: "Mean, sd, n", known: "Distribution", constant: "Number" };

const GLOSSES = { strength: "What the part can bear", stress: "The load that it must bear" };

export function samplesView(form: Form, slot: Slot): unknown {
  const { editor } = form;
  const { draft, edit } = editor;
  const { data } = variableIn(draft, slot);
  const remove = (index: number) =>
    edit({ [`${slot}.data`]: data.filter((_, i) => i !== index), [`form.aside.${slot}.schemes`]: undefined });
  return data.map((sample, index) => {
    const { scheme } = sample;
    const given = (["n", "r"] as const).filter((key) => sample[key] !== undefined);
    const keys = new Set([...given, ...(scheme ? settingsOf(scheme) : [])]);
    const fields = [...keys].map((key) => sampleField(editor, `${slot}.data[${index}]`, key));
    const several = html`<div class="row toolbar">
      ${schemeField(scheme, (chosen) => edit(withScheme(draft, slot, index, chosen)))}
      ${button("Remove sample", () => remove(index))}
    </div>`;
    if (sample.mean !== undefined) return html`${summaryView(editor, slot, index)} ${index > 0 ? several : nothing}`;
    return html`${dataBox(form, slot, index)} ${treatmentsView(editor, slot, index)}
      ${data.length > 1 ? several : scheme && html`<b>${schemeTitle(scheme)}</b>`}
      ${fields.length > 0 ? html`<div class="row fields">${fields}</div>` : nothing}`;
  });
}

const neededField = (editor: Editor, path: string, label: string, slot: Slot, as?: NumberKind) =>
  field(editor, path, label, { as, needed: `${called(slot)}'s ${label.toLowerCase()}` });

function summaryView(editor: Editor, slot: Slot, index: number): TemplateResult {
  const path = `${slot}.data[${index}]`;
  const count = `how many ${nameOf(slot)} values there were`;
  return html`<div class="row fields">
      ${neededField(editor, `${path}.mean`, LABELS.mean, slot)} ${neededField(editor, `${path}.sd`, LABELS.sd, slot)}
      ${field(editor, `${path}.n`, "Sample size, n", { as: "count", needed: count })}
    </div>
    ${aside("This assumes a normal, bell-shaped curve. With the values themselves, other families can be tried.")}`;
}

function knownView({ editor, result }: Form, slot: Slot): TemplateResult {
  const { draft, edit } = editor;
  const { moments } = variableIn(draft, slot);
  const spread = moments?.cv === undefined ? "sd" : "cv";
  const choose = (by: "parameters" | "sd" | "cv") => {
    if (by === "parameters") return edit(withGiven(draft, slot, "known", fittedAt(result, slot)));
    const changes = moments ? {} : withGiven(draft, slot, "moments", fittedAt(result, slot));
    const own = variableIn(edited(draft, changes), slot).moments;
    const value = own?.[by] ?? needed(`${called(slot)}'s ${LABELS[by].toLowerCase()}`);
    edit({ ...changes, [`${slot}.moments`]: { mean: own?.mean, [by]: value } });
  };
  const ways = { parameters: "Its parameters", sd: "Mean and sd", cv: "Mean and cv" };
  const ofMoments = (key: "mean" | "sd" | "cv") =>
    neededField(editor, `${slot}.moments.${key}`, LABELS[key], slot, key === "cv" ? "share" : "number");
  return html`<div class="row fields">
    ${select("Known by", moments ? spread : "parameters", titled(ways), choose)}
    ${moments ? [ofMoments("mean"), ofMoments(spread)] : fixedFields(editor, slot)}
  </div>`;
}

/** The fields of a variable that is given as values, a summary, a distribution or a number. */
export function givenView(form: Form, slot: Slot): unknown {
  const { editor, result } = form;
  const { draft } = editor;
  const own = variableIn(draft, slot);
  const given = givenOf(own);
  if (given === "summary") return lockable(form, "data", samplesView(form, slot));
  if (given === "constant")
    return lockable(form, "data", field(editor, `${slot}.constant`, LABELS.constant, { needed: called(slot) }));
  const fitted = fittedAt(result, slot);
  const values = fitted ? ownParameters(draft, slot, fitted) : readable<Parameters>(own.fixed, "");
  const family = lockable(form, "family", familyFields(editor, slot, { first: given === "data" ? AUTO : {}, values }));
  return given === "data"
    ? html`${lockable(form, "data", samplesView(form, slot))} ${family}`
    : html`${family} ${lockable(form, "data", knownView(form, slot))}`;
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
    edit(withGiven(draft, side, chosen, fittedAt(result, side))),
  );
  const file = fileButton(html`<span class="unseen">${capital(side)} </span>From a file`, DATA_FILES, (own) =>
    form.open(own, { side, alone: true }),
  );
  const name = wordsField(editor, `${side}.name`, LABELS.name, side === "strength" ? "name the part" : "name the load");
  return html`<section class="side ${side} stack tight" @drop=${drop}>
    <div class="side-head">
      <span class="side-name">${capital(side)}</span> ${lockable(form, "data", name)}
      ${lockable(form, "data", sideUnitField(editor, side))}
    </div>
    <div class="gloss">
      <small>${GLOSSES[side]}</small> ${given === "data" && !form.anyLocked && !form.compact ? file : nothing}
    </div>
    <div class="given">${lockable(form, "data", menu)}</div>
    ${givenView(form, side)} ${unitNoteView(form, side)}
  </section>`;
}
