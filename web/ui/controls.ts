// Form controls, each bound to a path in a draft.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { LIMITS } from "stress-strength";
import { capital } from "stress-strength/report";
import { unitsOfField } from "../draft/amounts.ts";
import { type Changes, type Editor, isTyped, type Typed, textFor, valueAt } from "../draft/draft.ts";
import { readable } from "../draft/parsed.ts";
import { withTerms } from "../help/term.ts";

export const inputOf = (event: Event) => event.target as HTMLInputElement;

export const sentence = (text: string): string => capital(text).replace(/([^.?…])$/, "$1.");

export interface FieldOptions {
  as?: Exclude<Typed["as"], "data" | "words">;
  /** What to ask for while it is empty, if there is no answer without it. */
  needed?: string;
  list?: boolean;
  /** For a number that may have all its digits. */
  wide?: boolean;
  placeholder?: string;
  /** For a cell of a table, whose column heading says what it is. */
  hideLabel?: boolean;
  /** What the text changes, if more than its own path. */
  changes?(value: Typed | undefined): Changes;
}

/** A comma between digits can mean three things, so the field says which it took. */
function commaNote(value: unknown): unknown {
  if (!isTyped(value) || !/\d,\d/.test(value.typed)) return nothing;
  const read = readable(value, "");
  if (read === undefined) return nothing;
  const numbers = [read].flat();
  return html`<small>Read as ${numbers.length > 1 ? `${numbers.length} values` : numbers[0]}.</small>`;
}

export function field(
  editor: Editor,
  path: string,
  label: string,
  { as = "number", needed, list, wide, placeholder, hideLabel, changes }: FieldOptions = {},
): TemplateResult {
  const problem = editor.faultAt(path)?.reason;
  const current = valueAt(editor.draft, path);
  const input = (event: Event) => {
    const typed = inputOf(event).value;
    const value = typed === "" && !needed ? undefined : { typed, as, list, needed };
    editor.type(changes?.(value) ?? { [path]: value }, path, textFor(current), typed);
  };
  const text = textFor(current);
  const words = hideLabel ? label : withTerms(label);
  const { unit, readAs } = unitsOfField(editor.draft, path);
  const note = readAs ? html`<small>Read as ${readAs}.</small>` : commaNote(current);
  return html`<div class="field ${list ? "numbers" : "number"} ${wide && text.length > 9 ? "wide" : ""}">
    <label>
      <span class=${hideLabel ? "unseen" : ""} data-unit=${unit ?? nothing}>${words}</span>
      <input type="text" autocomplete="off" spellcheck="false" placeholder=${placeholder ?? nothing}
        aria-invalid=${problem ? "true" : nothing} aria-describedby=${problem ? `problem-${path}` : nothing}
        .value=${live(text)} @input=${input} />
    </label>
    ${problem ? html`<small class="fault" id="problem-${path}">${sentence(problem)}</small>` : note}
  </div>`;
}

/** For words, which stand in the request as they are typed. */
export function wordsField(
  editor: Editor,
  path: string,
  label: string,
  placeholder: string,
  kind = "",
): TemplateResult {
  const text = textFor(valueAt(editor.draft, path));
  const input = (event: Event) => {
    const typed = inputOf(event).value;
    editor.type({ [path]: typed ? ({ typed, as: "words" } satisfies Typed) : undefined }, path, text, typed);
  };
  return html`<label class="field ${kind}">
    <span>${label}</span>
    <input type="text" autocomplete="off" maxlength=${LIMITS.nameCharacters} placeholder=${placeholder}
      aria-invalid=${editor.faultAt(path) ? "true" : nothing} .value=${live(text)} @input=${input} />
  </label>`;
}

export const option = (value: string, text: string, chosen: string): TemplateResult =>
  html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`;

/** A few choices side by side. `group` must be unique within the element. */
export function segments<T extends string>(
  label: string,
  group: string,
  value: T,
  options: (readonly [T, string])[],
  choose: (value: T) => void,
): TemplateResult {
  const segment = ([key, text]: readonly [T, string]) => html`<label>
    <input type="radio" name=${group} value=${key} .checked=${live(key === value)} @change=${() => choose(key)} />
    <span>${text}</span>
  </label>`;
  return html`<div class="segments" role="radiogroup" aria-label=${label}>${options.map(segment)}</div>`;
}

/** A select's options, from their titles by key. */
export const titled = <T extends string>(titles: Record<T, string>) => Object.entries(titles) as [T, string][];

export function select<T extends string>(
  label: string,
  value: T,
  options: (readonly [T, string])[],
  choose: (value: T) => void,
): TemplateResult {
  return html`<label class="field">
    <span>${withTerms(label)}</span>
    <select aria-label=${label} @change=${(event: Event) => choose(inputOf(event).value as T)}>
      ${options.map(([key, text]) => option(key, text, value))}
    </select>
  </label>`;
}

export function checkbox(label: unknown, checked: boolean, toggle: (checked: boolean) => void): TemplateResult {
  const change = (event: Event) => toggle(inputOf(event).checked);
  return html`<label class="check">
    <input type="checkbox" .checked=${live(checked)} @change=${change} /><span>${label}</span>
  </label>`;
}

export const button = (label: string, click: (event: Event) => unknown, kind = ""): TemplateResult =>
  html`<button type="button" class=${kind} @click=${click}>${label}</button>`;

export function fileButton(label: unknown, accept: string, open: (file: File) => unknown): TemplateResult {
  const change = (event: Event) => {
    const [file] = inputOf(event).files ?? [];
    if (file) open(file);
    inputOf(event).value = "";
  };
  return html`<label class="button">
    <input class="unseen" type="file" accept=${accept} @change=${change} />${label}
  </label>`;
}
