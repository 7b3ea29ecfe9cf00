// The reader's notes and questions.

import { html, nothing } from "lit";
import type { Choice, ReadOptions } from "stress-strength";
import { isUnitsWarning } from "stress-strength/report";
import { withTerms } from "../help/term.ts";
import { button } from "../ui/controls.ts";

/** More buttons than this would push a phone's grid off the screen. */
const MOST_BUTTONS = 6;
/** Of more answers than that, so many of the likeliest keep their buttons. */
const LIKELIEST = 2;

/** The controls that answer a question, if it is one. */
export function choices(question: { choices?: Choice[] } | undefined, choose: (options: ReadOptions) => void): unknown {
  const all = question?.choices ?? [];
  if (all.length === 0) return nothing;
  const first = all.length <= MOST_BUTTONS ? all : all.slice(0, LIKELIEST);
  const rest = all.slice(first.length);
  const chosen = ({ target }: Event) => choose(rest[(target as HTMLSelectElement).selectedIndex - 1]?.options ?? {});
  const menu = html`<select aria-label="Your answer" @change=${chosen}>
    <option selected disabled>Something else…</option>
    ${rest.map(({ label }) => html`<option>${label}</option>`)}
  </select>`;
  return html`<div class="row">
    ${first.map(({ label, options }) => button(label, () => choose(options)))} ${rest.length > 0 ? menu : nothing}
  </div>`;
}

/** Without what is true of the reader alone: the analysis converts units, and batches have a button. */
const forTheForm = (notes: string[]) =>
  notes.filter((note) => !isUnitsWarning(note)).map((note) => note.replace(/ To [^.]*, set batches .*/, ""));

/** The warnings stand out, and the rest is one paragraph. */
export function notesView(notes: string[]): unknown {
  const all = forTheForm(notes);
  const plain = all.filter((note) => !note.startsWith("Warning"));
  const warnings = all.filter((note) => note.startsWith("Warning")).map((note) => html`<li>${note}</li>`);
  return html`${plain.length > 0 ? html`<small>${withTerms(plain.join(" "))}</small>` : nothing}
    ${warnings.length > 0 ? html`<ul class="warnings">${warnings}</ul>` : nothing}`;
}
