// The box that holds one sample's values.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Place, Sample } from "stress-strength";
import { InputError } from "stress-strength";
import { capital, countsText } from "stress-strength/report";
import { holdsBoth, readingOf } from "../draft/boxes.ts";
import { boxText, CENSORED, type Draft, fitsCopula, isTyped, type Typed } from "../draft/draft.ts";
import { countOfNumbers, looksLikeTable } from "../draft/layout.ts";
import { Missing } from "../draft/missing.ts";
import { formPath } from "../draft/resolve.ts";
import type { Slot } from "../draft/slots.ts";
import { isEvent, kindOfSlot, nameOf, readAs, slotsOf, variableIn } from "../draft/slots.ts";
import { sourceOf } from "../draft/sources.ts";
import { button, inputOf, sentence } from "../ui/controls.ts";
import type { Form } from "./form.ts";
import { coversAll, isSample, standsAlone, withInsertion } from "./paste.ts";
import { choices, notesView } from "./reader-notes.ts";

/** A browser cannot edit much more text than this without stalling. */
const MOST_CHARACTERS = 200_000;

const PLACEHOLDERS = {
  strength: "The loads at which parts broke, such as 512 488 530. Write 455+ for one that still held at 455.",
  stress: "The loads measured in service, such as 380 402 355. For one design load, choose Number.",
  variable: "The measured values, such as 362 371 349",
};

/** Where the value that an error names stands in the box. */
function placeOf(error: InputError, sample: Sample, slot: Slot): Place | undefined {
  const [, list, index] = /\.(values|censored)\[(\d+)\]$/.exec(formPath(error.field)) ?? [];
  if (error.place || (list !== "values" && list !== "censored")) return error.place;
  const read = readingOf(sample.values)?.[readAs(slot)];
  return { line: read?.lines?.[list][Number(index)] ?? 1, text: `${(read ?? sample)[list]?.[Number(index)]}` };
}

/** Selects the text at a place, or its whole line if it was written in another way. */
function point(box: HTMLTextAreaElement, { line, text }: Place): void {
  const lines = box.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
  const own = lines[line - 1] ?? "";
  const at = own.search(new RegExp(`(?<![\\d.-])${text.replace(/[^\w\s]/g, "\\$&")}(?!\\d)`));
  box.focus();
  box.setSelectionRange(start + Math.max(at, 0), start + (at < 0 ? own.length : at + text.length));
  box.scrollTop = ((line - 2) * box.scrollHeight) / lines.length;
}

/** What a box shows, and the edits that its text makes. */
function boxOf({ editor }: Form, slot: Slot, index: number) {
  const { draft } = editor;
  const path = `${slot}.data[${index}]`;
  const source = index === 0 ? sourceOf(draft, slot) : undefined;
  const sample = variableIn(draft, slot).data[index] ?? {};
  const given: unknown = sample.values;
  const box = isTyped(given) ? given : undefined;
  const count = (["values", ...CENSORED] as const).reduce((sum, list) => sum + (sample[list]?.length ?? 0), 0);
  const gaps = fitsCopula(draft) ? source?.gaps : undefined;
  const unaligned = box ? box.unaligned : !gaps && source?.gaps?.some((gap) => gap < count);
  const changes = (typed: string, more: Partial<Typed>) => ({
    [`${path}.values`]: { typed, as: "data", ...more } satisfies Typed,
    ...Object.fromEntries(CENSORED.map((list) => [`${path}.${list}`, undefined])),
  });
  return {
    ...{ path, source, sample, box, gaps, unaligned, changes },
    hidden: box ? box.typed.length > MOST_CHARACTERS : count > MOST_CHARACTERS / 10,
    set: (typed: string, more: Partial<Typed> = {}) => editor.edit(changes(typed, more)),
  };
}

type Box = ReturnType<typeof boxOf>;

function type({ editor }: Form, { path, sample, gaps, box, unaligned, changes }: Box, event: InputEvent): void {
  const [before, after] = [boxText(sample, gaps), inputOf(event).value];
  const { inputType = "", data } = event;
  const keyed = inputType.startsWith("delete") || inputType === "insertLineBreak" || data?.length === 1;
  const more = keyed && after !== "" ? { options: box?.options, unaligned } : { pasted: true };
  editor.type(changes(after, more), path, before, after);
}

const aimedAt = (draft: Draft, slot: Slot) => (isEvent(draft) ? { variable: slot } : { side: readAs(slot) });

/** Whether it is a table with a heading that names a variable. One letter is enough for that. */
function namesColumns(draft: Draft, text: string): boolean {
  const headings = (text.trimStart().slice(0, 5000).split("\n", 1)[0] ?? "").split(/\s*[\t,;|]\s*|\s+(?![([])/);
  const names = isEvent(draft) ? slotsOf(draft).map((slot) => nameOf(slot).toLowerCase()) : [];
  const isName = (heading: string) => names.includes(heading.replace(/^"|[\s(["].*/g, "").toLowerCase());
  return looksLikeTable(text) && headings.some(isName);
}

function paste(form: Form, own: Box, slot: Slot, event: ClipboardEvent): void {
  const { hidden, box, source, unaligned, set } = own;
  const area = event.target as HTMLTextAreaElement;
  const text = event.clipboardData?.getData("text/plain").replace(/\r\n?/g, "\n") ?? "";
  if (text === "") return;
  event.preventDefault();
  const lent = !box && (source ? source.example : form.editor.draft.form.authored);
  const table = () => new File([text], "the pasted table");
  if (namesColumns(form.editor.draft, text) && !form.anyLocked) form.open(table(), { variable: slot });
  else if (hidden || coversAll(area) || (lent && isSample(text, area))) set(text, { pasted: true });
  else if (standsAlone(text)) form.open(table(), aimedAt(form.editor.draft, slot));
  else {
    const { typed, inserted, caret } = withInsertion(area, text);
    if (typed.length <= MOST_CHARACTERS) {
      area.value = typed;
      area.setSelectionRange(caret, caret);
    }
    set(typed, { pasted: true, options: box?.options, unaligned, inserted });
  }
}

function faultOf({ error }: Form, path: string): InputError | undefined {
  if (!(error instanceof InputError) || error instanceof Missing) return undefined;
  const field = formPath(error.field);
  return field === path || ["values", ...CENSORED].some((list) => field.startsWith(`${path}.${list}`))
    ? error
    : undefined;
}

function faultView(fault: InputError, { sample, box, hidden }: Box, slot: Slot): TemplateResult {
  const place = placeOf(fault, sample, slot);
  const showMe = (event: Event) =>
    place && point(inputOf(event).closest(".box")?.querySelector("textarea") as HTMLTextAreaElement, place);
  return html`<p class="fault" role="alert">
    ${sentence(place && !fault.place && box ? `line ${place.line}: ${fault.reason}` : fault.reason)}
    ${place && !hidden ? button("Show me", showMe, "quiet") : nothing}
  </p>`;
}

function notesOf({ box, sample, source }: Box): string[] {
  const whatIf = source ? [`A what-if: these are the values of ${source.name}, edited.`] : [];
  const origin = source ? ` from ${source.name}${source.example ? ". Paste your own over them" : ""}` : "";
  return box ? [...whatIf, ...(readingOf(box)?.notes ?? [])] : [`${countsText(sample, "value")}${origin}.`];
}

/** What can be done about the text in a box. */
function offers(
  { open, anyLocked, editor }: Form,
  { box, set }: Box,
  slot: Slot,
  first: boolean,
  fault?: InputError,
): unknown {
  if (!box) return nothing;
  const event = isEvent(editor.draft);
  const isTable = fault?.choices || looksLikeTable(box.typed);
  const chooseColumns = () =>
    open(new File([box.typed], "the pasted text"), { ...box.options, ...aimedAt(editor.draft, slot) });
  const columns = button(event ? "Fill the variables from its columns" : "Choose the columns", chooseColumns, "quiet");
  const divide = () => set(box.typed, { ...box, pasted: true });
  const divisible = fault && !event && holdsBoth(readingOf(box));
  const added = box.inserted ? box.typed.slice(...box.inserted) : "";
  const replace = button("Keep only what was pasted", () => set(added, { pasted: true }), "quiet");
  return html`${countOfNumbers(added) > 2 ? html`<div>${replace}</div>` : nothing}
    ${choices(fault, (options) => set(box.typed, { pasted: true, options: { ...box.options, ...options } }))}
    ${divisible ? html`<div>${button("Put each in its own box", divide)}</div>` : nothing}
    ${isTable && first && !anyLocked ? html`<div>${columns}</div>` : nothing}`;
}

export function dataBox(form: Form, slot: Slot, index: number): TemplateResult {
  const own = boxOf(form, slot, index);
  const { box, sample, gaps, hidden } = own;
  const fault = faultOf(form, own.path);
  const id = `box-${slot}-${index}`;
  const measured = form.editor.draft.form.question === "limits";
  const kind = measured ? "variable" : kindOfSlot(slot);
  const label = measured ? "Measured values" : kind === "variable" ? `Values of ${nameOf(slot)}` : capital(slot);
  const text = () => live(hidden ? "" : boxText(sample, gaps));
  const placeholder = hidden ? "Too many values to show. Paste to replace them." : PLACEHOLDERS[kind];
  return html`<div class="box stack tight">
    <label for=${id} class=${index ? "muted" : "unseen"}>${label}${index ? `, sample ${index + 1}` : ""}</label>
    <textarea id=${id} rows="3" spellcheck="false" autocomplete="off" placeholder=${placeholder} ?readonly=${hidden}
      aria-describedby="${id}-notes" aria-invalid=${fault ? "true" : nothing}
      .value=${box ? text() : guard([sample, gaps], text)} @input=${(event: InputEvent) => type(form, own, event)}
      @paste=${(event: ClipboardEvent) => paste(form, own, slot, event)}></textarea>
    <div id="${id}-notes" class="stack tight">${fault ? faultView(fault, own, slot) : notesView(notesOf(own))}</div>
    ${offers(form, own, slot, index === 0, fault)}
    ${hidden ? html`<div>${button("Clear", () => own.set(""))}</div>` : nothing}
  </div>`;
}
