// The questions that the calculator can answer. A new one is a module beside this, and a name in the list.

import { html, type TemplateResult } from "lit";
import type { Draft } from "../draft/draft.ts";
import { offerExamples } from "../examples/examples.ts";
import { segments } from "../ui/controls.ts";
import type { Question } from "./question.ts";
import { willItHold } from "./will-it-hold.ts";

/** In the order of the menu. */
export const QUESTIONS: Question[] = [willItHold];

for (const { examples } of QUESTIONS) offerExamples(examples);

/** The first question is the most general, so any other that asks the draft comes before it. */
export const questionOf = (draft: Draft, questions: Question[]): Question =>
  questions.findLast((question) => question.asks(draft)) ?? willItHold;

/** The question's title, which is a menu if there is a choice. */
export function questionView(current: Question, offered: Question[], choose: (own: Question) => void): TemplateResult {
  if (offered.length < 2) return html`<h2>${current.title}</h2>`;
  const titles = offered.map(({ title }) => [title, title] as const);
  const chosen = (title: string) => choose(offered.find((own) => own.title === title) ?? current);
  return html`<h2 class="unseen">${current.title}</h2>
    ${segments("Your question", "question", current.title, titles, chosen)}`;
}
