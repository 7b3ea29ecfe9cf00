// The model of a study whose event is a formula.

import { html, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { EventRequest } from "stress-strength";
import { type Changes, type Draft, type Editor, type Given, givenOf } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import { called, isEvent, nameOf, type Slot, slotsOf, variableIn } from "../draft/slots.ts";
import { OPENING_STUDY, studyDraft } from "../draft/study.ts";
import { correlationFields, correlationHints } from "../event/correlations.ts";
import { namesView } from "../event/names.ts";
import { statementFields } from "../event/statement.ts";
import {
  FURTHER_WAYS,
  furtherFields,
  inServiceFields,
  inServiceHints,
  unitField,
  varyingSlots,
} from "../event/variable-fields.ts";
import { familyFields } from "../form/family-fields.ts";
import { button, field, select, titled } from "../ui/controls.ts";
import type { Folds } from "../ui/folds.ts";
import { withStudyGiven } from "./schemes.ts";

const WAYS = { data: "Sampled", known: "Known", moments: "Mean and sd", constant: "Number", ...FURTHER_WAYS };

const OPENING_EVENT_STUDY: EventRequest = {
  variables: {
    fy: { family: "lognormal", truth: { meanlog: 5.9, sdlog: 0.06 }, unit: "MPa" },
    A: { constant: 250, unit: "mm^2" },
    F: { family: "gumbel-max", truth: { location: 53, scale: 4 }, unit: "kN" },
  },
  strength: { formula: "fy * A" },
  stress: { formula: "F" },
  methods: ["recommended", "wald"],
  runs: 500,
  grid: { sizes: [10, 30] },
};

/** Begins a study of the other kind. */
export function kindButton({ draft, edit }: Editor): TemplateResult {
  const start = () => {
    const cleared: Changes = Object.fromEntries(Object.keys(draft).map((key) => [key, undefined]));
    edit({ ...cleared, ...studyDraft(isEvent(draft) ? OPENING_STUDY : OPENING_EVENT_STUDY) });
  };
  return html`<div>${button(`Start a study of ${isEvent(draft) ? "two sides" : "a formula"}`, start, "quiet")}</div>`;
}

function momentFields(editor: Editor, slot: Slot): TemplateResult {
  const spread = variableIn(editor.draft, slot).moments?.cv === undefined ? "sd" : "cv";
  const moment = (key: "mean" | "sd" | "cv") =>
    field(editor, `${slot}.moments.${key}`, LABELS[key], {
      as: key === "cv" ? "share" : "number",
      needed: `${called(slot)}'s ${LABELS[key].toLowerCase()}`,
    });
  return html`${familyFields(editor, slot)}<div class="row fields">${moment("mean")} ${moment(spread)}</div>`;
}

/** `asSide` gives the fields of a variable that is sampled, known or a number. */
export function eventModel(editor: Editor, folds: Folds, asSide: (slot: Slot) => unknown): TemplateResult {
  const { draft, edit } = editor;
  const row = (slot: Slot) => {
    const given = givenOf(variableIn(draft, slot));
    const choose = (way: Given) =>
      edit({ ...withStudyGiven(draft, slot, way), ...(way !== "data" && { [`${slot}.truth`]: undefined }) });
    return html`<div class="side variable stack tight" role="group" aria-label="Variable ${nameOf(slot)}">
      <div class="variable-head">
        <span class="side-name">${nameOf(slot)}</span>
        ${select(`${nameOf(slot)} is given as`, given, titled(WAYS), choose)} ${unitField(editor, slot)}
      </div>
      ${given === "moments" ? momentFields(editor, slot) : (furtherFields(editor, slot) ?? asSide(slot))}
    </div>`;
  };
  return html`${statementFields(editor, folds)}
    <div class="pair">${repeat(slotsOf(draft), (slot) => slot, row)}</div>
    ${namesView(editor)}`;
}

export function eventService(editor: Editor, folds: Folds): TemplateResult {
  const inService = (slot: Slot) =>
    folds.fold(
      `${nameOf(slot)} in service`,
      () => inServiceFields(editor, slot),
      inServiceHints(editor.draft, slot).join("; "),
    );
  return html`${correlationFields(editor)} <div>${varyingSlots(editor.draft).map(inService)}</div>`;
}

export const eventServiceHints = (draft: Draft): string[] => [
  ...varyingSlots(draft).flatMap((slot) => inServiceHints(draft, slot).map((hint) => `${nameOf(slot)} ${hint}`)),
  ...correlationHints(draft),
];
