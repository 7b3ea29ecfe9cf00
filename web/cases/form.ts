// The form of many cases.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { AnyRequest, ReadOptions, Variable } from "stress-strength";
import { FAMILIES, SIDES, variablesOf } from "stress-strength";
import { counted, inWords } from "stress-strength/report";
import { type Form, lockable } from "../calculator/form.ts";
import { targetField } from "../calculator/option-groups.ts";
import { choices, notesView } from "../calculator/reader-notes.ts";
import { sideView } from "../calculator/side.ts";
import type { Changes, Draft } from "../draft/draft.ts";
import { nameOf, type Slot, slotsOf } from "../draft/slots.ts";
import { exampleOf } from "../draft/sources.ts";
import { rowsView } from "../event/rows.ts";
import { statementFields } from "../event/statement.ts";
import { levelField } from "../form/method-fields.ts";
import type { QuestionForm } from "../questions/question.ts";
import { button, field, inputOf, select, sentence, titled } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { ALLOWABLES, ASKED, type Asked, askingFor, type CasesForm, ownOf, slotsGiven, withSource } from "./draft.ts";
import { MOST_CHARACTERS } from "./file.ts";
import { readingOf, TABLE, type TableReading } from "./reading.ts";
import { tableText } from "./table-text.ts";

const PLACEHOLDERS: Record<Asked, string> = {
  hold: "Part, Strength, Load\nbracket, 512, 400\nbracket, 488, 400\nhinge, 630, 550",
  formula: "Part, fy (MPa), d (mm)\nthin rod, 362, 16\nthin rod, 371, 16\nthick rod, 349, 20",
  limits: "Machine, Bore\nA, 10.02\nA, 9.98\nB, 10.05",
  allowable: "Condition, Batch, Strength\ndry, 1, 137.5\ndry, 2, 126.4\nwet, 1, 98.2",
  trials: "Part, Tests, Failures\nvalve, 59, 0\npump, 120, 2",
};

const HINTS: Record<Asked, string> = {
  hold: "Give a row for each value, with the strength, the stress or both. A mean, an sd and n will do too.",
  formula: "Give a row for each value, and head each column with the name of its variable.",
  limits: "Give a row for each measured value.",
  allowable: "Give a row for each specimen, with its batch if there are several.",
  trials: "Give a row for each case, with the number of tests and of failures.",
};

/** While a table is being read, the form keeps to what it knew of the one before. */
const lastReadings = new WeakMap<object, TableReading>();

function readingIn({ editor, folds }: Form): TableReading | undefined {
  const reading = readingOf(editor.draft) ?? lastReadings.get(folds);
  if (reading) lastReadings.set(folds, reading);
  return reading;
}

const textIn = ({ table, cases, base }: CasesForm) => table ?? (cases && !base ? tableText(cases) : undefined);

/** What makes the box's text the source, so that it is read again. It was written with decimal points. */
function fromBox(own: CasesForm, table = textIn(own)): Changes {
  return own.cases ? withSource({ table: table ?? "", options: { decimal: "." } }) : {};
}

/** An example's settings go with its table. */
const withoutExample = (draft: Draft): Changes =>
  exampleOf(draft) ? { target: undefined, "form.own.family": undefined } : {};

function tableBox({ editor }: Form, reading?: TableReading): TemplateResult {
  const { draft, edit, faultAt } = editor;
  const own = ownOf(draft);
  const text = textIn(own);
  const hidden = text === undefined || text.length > MOST_CHARACTERS;
  const held = own.file
    ? `The cases of ${own.file.name}`
    : `${counted(reading?.cases.length ?? 0, "case")}, not shown here`;
  const placeholder = hidden ? `${held}.\nPaste a table to replace them.` : PLACEHOLDERS[own.asked];
  const replace = (table: string) => edit({ ...withSource({ table }), ...withoutExample(draft) });
  const type = (event: Event) => {
    const table = inputOf(event).value;
    if (table.trim() === "") return replace(table);
    editor.type({ ...fromBox(own, table), [TABLE]: table }, TABLE, text ?? "", table);
  };
  const paste = (event: ClipboardEvent) => {
    const { value, selectionStart, selectionEnd } = event.target as HTMLTextAreaElement;
    const pasted = event.clipboardData?.getData("text/plain").replace(/\r\n?/g, "\n") ?? "";
    const overExample = exampleOf(draft) && pasted.trim().includes("\n");
    if (pasted === "" || !(hidden || overExample || selectionEnd - selectionStart === value.length)) return;
    event.preventDefault();
    replace(pasted);
  };
  const fault = faultAt(TABLE);
  const choose = (options: ReadOptions) => edit({ "form.own.options": { ...own.options, ...options } });
  const notes = html`${notesView(reading?.notes ?? [])} ${reading?.notes.length ? nothing : aside(HINTS[own.asked])}`;
  return html`<div class="box stack tight">
    <label for="cases-table" class="muted">Table of cases</label>
    <textarea id="cases-table" rows=${hidden ? 2 : 7} wrap="off" spellcheck="false" autocomplete="off"
      ?readonly=${hidden} placeholder=${placeholder}
      aria-describedby="cases-notes" aria-invalid=${fault ? "true" : nothing}
      .value=${live(hidden ? "" : text)} @input=${type} @paste=${paste}></textarea>
    <div id="cases-notes" class="stack tight">
      ${fault ? html`<p class="fault" role="alert">${sentence(fault.reason)}</p>` : notes}
    </div>
    ${choices(fault ?? reading, choose)} ${hidden ? html`<div>${button("Clear", () => replace(""))}</div>` : nothing}
  </div>`;
}

const FAMILY_CHOICES = [["auto", "Not known"] as const, ...FAMILIES.map(({ name, title }) => [name, title] as const)];

/** A constant has no family, and a summary brings its own. */
const isSample = ({ data, family }: Variable) => data !== undefined && family === undefined;

function tableFields({ editor: { draft, edit } }: Form, reading?: TableReading): TemplateResult {
  const own = ownOf(draft);
  const columns = (reading?.columns ?? []).map(({ letter, name }) => [`@${letter}`, name] as const);
  const by = select("Cases are named by", reading?.by ?? "", columns, (key) => edit({ "form.own.options.by": key }));
  const family = select("Family of the table's values", `${own.family ?? "auto"}`, FAMILY_CHOICES, (name) =>
    edit({ "form.own.family": name }),
  );
  const fitted = reading?.cases.some((one) =>
    variablesOf(one as AnyRequest).some(({ variable }) => isSample(variable)),
  );
  return html`<div class="row fields">${columns.length > 1 ? by : nothing} ${fitted ? family : nothing}</div>`;
}

/** The fields for what the table does not give, which every case then shares. */
function sharedFields(whole: Form, reading?: TableReading): unknown {
  const form = { ...whole, result: undefined };
  const { editor, folds } = form;
  const { asked, allowable = "family" } = ownOf(editor.draft);
  const given: Slot[] = slotsGiven(reading?.cases ?? []);
  if (asked === "hold") {
    const [side] = given.length === 1 ? SIDES.filter((own) => !given.includes(own)) : [];
    return side
      ? html`<p>The table has no ${side}, so give one for all the cases.</p>${sideView(form, side)}`
      : nothing;
  }
  if (asked === "formula") {
    const taken =
      given.length > 0 && `The table gives ${inWords(given.map(nameOf))}. The rest is the same in every case.`;
    const rest = slotsOf(editor.draft).filter((slot) => !given.includes(slot));
    return html`<div class="stack statement">${statementFields(editor, folds)}</div>
      ${taken ? aside(taken) : nothing} ${rowsView(form, rest)}`;
  }
  if (asked === "limits")
    return html`<div class="row fields">
      ${field(editor, "form.own.atLeast", "At least")} ${field(editor, "form.own.atMost", "At most")}
    </div>`;
  const kinds = Object.entries(ALLOWABLES).map(([key, [title]]) => [key, title as string] as const);
  const kind = select("Allowable", allowable, kinds, (key) => editor.edit({ "form.own.allowable": key }));
  return asked === "allowable" ? html`<div class="row fields">${kind}</div>` : nothing;
}

const SAVED = "These cases bring settings of their own. Open one from the table to see them all.";

export const CASES_FORM: QuestionForm = {
  fields(form) {
    const { editor, shows } = form;
    const { draft, edit } = editor;
    const own = ownOf(draft);
    const reading = readingIn(form);
    // An example's table would answer another question with nonsense.
    const source = () => (exampleOf(draft) ? { ...withSource({ table: "" }), ...withoutExample(draft) } : fromBox(own));
    const ask = (asked: Asked) => edit({ ...source(), ...askingFor(draft, asked) });
    const question = html`<div class="row fields">${select("Ask of each case", own.asked, titled(ASKED), ask)}</div>`;
    const data = () =>
      own.base
        ? html`${tableBox(form, reading)} ${aside(SAVED)}`
        : html`${question} ${tableBox(form, reading)} ${tableFields(form, reading)} ${sharedFields(form, reading)}`;
    const demands = () =>
      html`<div class="row fields">${targetField(form)} ${lockable(form, "level", levelField(editor))}</div>`;
    return html`${shows("data") ? lockable(form, "data", data(), "stack") : nothing}
      ${shows("options") && own.asked !== "allowable" ? demands() : nothing}`;
  },
  options: [],
};
