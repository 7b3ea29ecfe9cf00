// What stands above a question's fields: the bar that repeats the answer on a phone, and the menu of examples.

import { html, nothing, type TemplateResult } from "lit";
import type { Draft } from "../draft/draft.ts";
import { Missing } from "../draft/missing.ts";
import { slotsOf } from "../draft/slots.ts";
import { exampleDraft, exampleOf, sourceOf } from "../draft/sources.ts";
import { exampleNamed } from "../examples/examples.ts";
import type { Question } from "../questions/question.ts";
import { select } from "../ui/controls.ts";
import type { Answer } from "./analysis.ts";
import type { Scene } from "./form.ts";
import { notesView } from "./reader-notes.ts";

function barText({ answer: { current, error, running } }: Scene<Answer>, question: Question<Answer>): unknown {
  if (current) {
    const [figure, words] = question.brief(current);
    return html`<b>${figure}</b> ${words}`;
  }
  if (error instanceof Missing) return "The answer will show here";
  return running ? "Calculating…" : error ? "No answer: something needs putting right" : "No answer yet";
}

/** It stays in view while the form is edited, and leads to the answer; or to a file that is still to be applied. */
export const barView = (
  scene: Scene<Answer>,
  question: Question<Answer>,
  fileOpen: boolean,
  go: () => void,
): TemplateResult =>
  html`<button type="button" class="ticker" @click=${go}>
    <span>${fileOpen ? "No answer until the file is applied" : barText(scene, question)}</span>
    <u>Show</u>
  </button>`;

/** The menu, and under it what the example is and where it comes from. */
export function examplesView(draft: Draft, question: Question<Answer>, start: (draft: Draft) => void): TemplateResult {
  const titles = Object.entries(question.examples).map(([key, { title }]) => [key, title] as const);
  const load = (chosen: string) => start(chosen ? exampleDraft(chosen) : question.blank());
  return html`<div class="examples">
    ${select("Example", exampleOf(draft) ?? "", [["", "My own data"], ...titles], load)}
  </div>`;
}

/** Where the data come from; or, failing that, how to give them. */
export function originView(draft: Draft, question: Question<Answer>, reopeners: unknown): TemplateResult {
  const example = exampleNamed(exampleOf(draft));
  const notes = [...new Set(slotsOf(draft).flatMap((slot) => sourceOf(draft, slot)?.notes ?? []))];
  const credit = example && html`<small>${example.story} <cite>${example.source}</cite></small>`;
  return html`<div class="stack tight notes">
    ${credit ?? (notes.length > 0 ? nothing : html`<small>${question.about}</small>`)}
    ${notes.length > 0 ? html`${notesView(notes)}${reopeners}` : nothing}
  </div>`;
}
