// One row of the form for each variable: what the user has of it, its unit, and its picture.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { type FittedSide, InputError } from "stress-strength";
import { type Form, lockable } from "../calculator/form.ts";
import { DATA_FILES } from "../calculator/importer.ts";
import { CENSORED, sampledView } from "../calculator/option-groups.ts";
import { GIVEN, givenView } from "../calculator/side.ts";
import { type Changes, type Draft, type Given, givenOf, textFor } from "../draft/draft.ts";
import { withGiven } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { Missing } from "../draft/missing.ts";
import { formPath } from "../draft/resolve.ts";
import { asideOf, called, fittedAt, kindOfSlot, nameOf, type Slot, slotsOf, variableIn } from "../draft/slots.ts";
import { fixedFields, knownHint, outliersField } from "../form/model-fields.ts";
import { sampleHints } from "../form/sample-fields.ts";
import { button, field, fileButton, select, sentence, titled, wordsField } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { shapeView } from "./shape.ts";
import { FURTHER_WAYS, furtherFields, inServiceFields, inServiceHints, unitField } from "./variable-fields.ts";

const { constant, ...OF_SCATTER } = GIVEN;
const { tolerance, ...OF_OTHERS } = FURTHER_WAYS;
const WAYS = { ...OF_SCATTER, tolerance, constant, ...OF_OTHERS };

/** With more variables than this, a row shows its fields only once it is opened. */
const MOST_OPEN = 16;

/** The fields under "More", and the errors that have no one field to stand under. */
const OF_MORE =
  /^\.(repeats|limits|outliers|data\[\d+\]\.(resolution|window|batches|blockSize|span|exclude|effective))/;
const OF_ROW = /^(\.(tolerance|moments|family|unit|like|fixed|limits))?$/;

/** A distribution is the fitted one if there is a fit, and otherwise is asked for by its mean and sd. */
function withWay(draft: Draft, slot: Slot, way: Given, fitted?: FittedSide): Changes {
  const { known, moments } = asideOf(draft, slot)?.given ?? {};
  const isFitted = fitted !== undefined && variableIn(draft, slot).data.length > 0;
  const given = way === "known" && (moments || !(known || isFitted)) ? "moments" : way;
  return withGiven(draft, slot, given, fitted);
}

function wayField(form: Form, slot: Slot): TemplateResult {
  const { draft, edit } = form.editor;
  const given = givenOf(variableIn(draft, slot));
  const shown = given === "moments" ? "known" : given;
  const ways = titled(WAYS).filter(([key]) => !form.locked("family") || key === shown);
  return select(`${nameOf(slot)} is given as`, shown, ways, (way) =>
    edit(withWay(draft, slot, way, fittedAt(form.result, slot))),
  );
}

function moreFields(form: Form, slot: Slot): TemplateResult {
  const { editor } = form;
  const own = variableIn(editor.draft, slot);
  const known = html`<div class="row fields">${fixedFields(editor, slot)} ${outliersField(editor, slot)}</div>`;
  const sampling = () => html`${sampledView(editor, slot)} ${aside(CENSORED)}`;
  return html`<div class="more-fields stack tight">
    ${lockable(form, "data", wordsField(editor, `${slot}.name`, "What it is", "such as yield strength"))}
    ${lockable(form, "system", inServiceFields(editor, slot))}
    ${own.data.length > 0 && own.family !== "auto" ? lockable(form, "family", known) : nothing}
    ${givenOf(own) === "data" ? lockable(form, "data", sampling()) : nothing}
  </div>`;
}

/** What is set stays in view while its fields do not. */
function footView(form: Form, slot: Slot, faulty: boolean): unknown {
  const { editor, folds, compact, anyLocked } = form;
  const { draft } = editor;
  const own = variableIn(draft, slot);
  const given = givenOf(own);
  if (given === "constant" || given === "formula") return nothing;
  const key = `more of ${slot}`;
  if (faulty) folds.open(key);
  const open = folds.isOpen(key) && !compact;
  const hints = [
    textFor(own.name),
    ...inServiceHints(draft, slot),
    ...new Set(own.data.flatMap(sampleHints)),
    own.data.length > 0 && knownHint(draft, [slot]).replace(/^[^:]*:/, "known"),
  ];
  const whose = html`<span class="unseen">${nameOf(slot)} </span>`;
  const file = fileButton(html`${whose}From a file`, DATA_FILES, (chosen) =>
    form.open(chosen, { variable: slot, alone: true }),
  );
  const more = html`<button type="button" class="quiet opener" aria-label="More about ${called(slot)}"
    aria-expanded=${open} @click=${() => folds.toggle(key)}>More</button>`;
  return html`<div class="variable-foot">
      <b>${open ? nothing : hints.filter(Boolean).join("; ")}</b>
      <span class="gloss">${given === "data" && !anyLocked ? file : nothing} ${more}</span>
    </div>
    ${open ? moreFields(form, slot) : nothing}`;
}

function rowView(form: Form, slot: Slot, many: boolean): TemplateResult {
  const { editor, error, folds } = form;
  const given = givenOf(variableIn(editor.draft, slot));
  const place = error instanceof InputError ? formPath(error.field) : "";
  const within = `${place}.`.startsWith(`${slot}.`) ? place.slice(slot.length) : undefined;
  const fault = within !== undefined && !(error instanceof Missing) ? (error as InputError) : undefined;
  if (many && within !== undefined) folds.open(slot);
  const value = () => field(editor, `${slot}.constant`, LABELS.constant, { needed: called(slot), hideLabel: true });
  const further = furtherFields(editor, slot);
  const fields =
    () => html`${further ? lockable(form, given === "tolerance" ? "data" : "family", further) : givenView(form, slot)}
    ${footView(form, slot, fault !== undefined && OF_MORE.test(within ?? ""))}`;
  const open = !many || folds.isOpen(slot);
  const drop = (event: DragEvent) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file || form.anyLocked) return;
    event.preventDefault();
    form.open(file, { variable: slot });
  };
  const last = given === "constant" ? lockable(form, "data", value()) : nothing;
  const picture = open ? shapeView(form, slot) : button("Open", () => folds.toggle(slot), "quiet");
  return html`<div class="side variable ${kindOfSlot(slot)} stack tight" role="group"
    aria-label="Variable ${nameOf(slot)}" @drop=${drop}>
    <div class="variable-head">
      <span class="side-name">${nameOf(slot)}</span>
      <div class="given">${lockable(form, "data", wayField(form, slot))}</div>
      ${last} ${lockable(form, "data", unitField(editor, slot))} ${given === "constant" ? nothing : picture}
    </div>
    ${given !== "constant" && open ? fields() : nothing}
    ${fault && OF_ROW.test(within ?? "") ? html`<small class="fault">${sentence(fault.reason)}</small>` : nothing}
  </div>`;
}

export function rowsView(form: Form, slots = slotsOf(form.editor.draft)): unknown {
  return repeat(
    slots,
    (slot) => slot,
    (slot) => rowView(form, slot, slots.length > MOST_OPEN),
  );
}
