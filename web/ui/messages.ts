// Warnings, errors and progress.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import { InputError } from "stress-strength";
import { durationText, messageOf, plainWarning } from "stress-strength/report";
import { describe } from "../draft/labels.ts";
import { withTerms } from "../help/term.ts";
import { button, sentence } from "./controls.ts";
import type { Task } from "./task.ts";

/** A paragraph, and small print, in which each term explains itself. */
export const prose = (text: string): TemplateResult => html`<p>${withTerms(text)}</p>`;
export const aside = (text: string): TemplateResult => html`<small>${withTerms(text)}</small>`;

export const warnings = (texts: string[]): unknown =>
  texts.length > 0
    ? html`<ul class="warnings" aria-label="Warnings">
        ${texts.map((text) => html`<li>${withTerms(plainWarning(text))}</li>`)}
      </ul>`
    : nothing;

export const problem = (error: unknown): TemplateResult =>
  html`<p class="problem" role="alert">${sentence(messageOf(error))}</p>`;

export function unreadable(
  name: string,
  error: unknown,
  close: () => void,
  answers: unknown = nothing,
): TemplateResult {
  const reason = error instanceof InputError && /^(data|file)$/.test(error.field) ? error.reason : messageOf(error);
  return html`<div class="stack tight">
    ${problem(`Could not read ${name}: ${reason}`)} ${answers}
    <div>${button("Close", close)}</div>
  </div>`;
}

/** A job's progress with a way to cancel it, or what ended it with a way to start again. */
export function activity(task: Task<unknown>, again: () => unknown, secondsLeft?: number): unknown {
  if (task.error) return html`${problem(describe(task.error))}<div class="row">${button("Try again", again)}</div>`;
  if (task.status === "cancelled")
    return html`<div class="row"><span>Cancelled.</span>${button("Resume", again)}</div>`;
  if (!task.running) return nothing;
  const { done, total } = task.progress ?? {};
  return html`<div class="row activity">
    <progress aria-label="Progress" max=${total || nothing} value=${done ?? nothing}></progress>
    ${secondsLeft === undefined ? nothing : html`<small>about ${durationText(secondsLeft)} left</small>`}
    ${button("Cancel", () => task.cancel())}
  </div>`;
}
