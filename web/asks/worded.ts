// What the questions whose answer has `wordsOf` have in common: its view, its small print and its picture.

import { html, nothing, type TemplateResult } from "lit";
import type { AnyResult, QuestionRequest, QuestionResult } from "stress-strength";
import { checkQuestion, InputError } from "stress-strength";
import { counted, otherWarnings, type Words, wordsOf } from "stress-strength/report";
import { verdictView } from "../calculator/answer.ts";
import type { Scene } from "../calculator/form.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { describe } from "../draft/labels.ts";
import { Missing } from "../draft/missing.ts";
import { withTerms } from "../help/term.ts";
import type { Question } from "../questions/question.ts";
import { sentence } from "../ui/controls.ts";
import { figure } from "../ui/figure.ts";
import { activity, warnings } from "../ui/messages.ts";

export interface Worded<Q = QuestionRequest, R = QuestionResult> {
  request: Q;
  result: R;
  partial?: boolean;
}

export const wordsFor = ({ request, result }: Worded): Words => wordsOf(request, result) as Words;

export const warningsOf = ({ result }: Worded): string[] => otherWarnings(result as AnyResult);

export function wordsView(answer: Worded): TemplateResult {
  const { verdict, caption, figure: value, remark, lines } = wordsFor(answer);
  const [first = "", ...rest] = answer.partial ? ["The bound is not ready yet."] : lines;
  return html`${verdictView(verdict)}
    <p class="definition">${withTerms(caption)}</p>
    <p><span class="value">${value}</span> <span class="frequency">${remark}</span></p>
    <p class="bound">${withTerms(first)}</p>
    ${rest.map((line) => html`<p><small>${withTerms(line)}</small></p>`)}`;
}

function statusView({ answer: { value, stale, error, running } }: Scene<Worded>): TemplateResult {
  if (value)
    return html`${stale ? html`<span class="unseen">Out of date: </span>` : nothing}
      <div class=${stale ? "stale" : ""}>${wordsView(value)}</div>`;
  const none = error ? "There is no answer until this is put right." : "There is no answer yet.";
  const asked = error instanceof Missing ? sentence(`for an answer, ${error.reason}`) : none;
  return html`<p class="waiting">${running ? "Calculating…" : asked}</p>`;
}

/** `findings` are the failed checks, with their buttons. */
export function answerView(scene: Scene<Worded>, findings: unknown = nothing): unknown {
  const { form, answer, checks, again } = scene;
  const { error, current, running } = answer;
  if (!form.shows("answer") && !error) return nothing;
  const fault = error instanceof Missing ? nothing : html`<p class="problem">${sentence(describe(error))}</p>`;
  return html`<div class="answer" role="status" aria-busy=${running && !current}>${statusView(scene)}</div>
    ${findings} ${error instanceof InputError ? fault : activity(answer, again)}
    ${warnings([...(current ? warningsOf(current) : []), ...checks.fitWarnings])}`;
}

/** The members of a question that follow from its words and its picture. */
export function worded<A extends Worded>(
  pictureOf: (answer: A) => MakePicture | undefined,
): Pick<Question<A>, "answer" | "brief" | "doubts" | "picture"> {
  return {
    answer: (scene) => answerView(scene),
    brief(answer) {
      const { figure: value, verdict, remark, caption } = wordsFor(answer);
      return [value, verdict?.title ?? (remark || caption)];
    },
    doubts({ answer: { current } }) {
      const count = current?.result.warnings.length;
      return count ? `${counted(count, "warning")} to read` : undefined;
    },
    picture({ form, answer: { value, stale } }) {
      if (!value) return nothing;
      const picture = form.shows("densities") && pictureOf(value);
      return html`<div class="stack tight ${stale ? "stale" : ""}" ?inert=${stale}>
        ${picture ? html`<div class="chart">${figure([value.result], picture)}</div>` : nothing}
        ${form.shows("answer") ? html`<small>${withTerms(wordsFor(value).method.join(" "))}</small>` : nothing}
      </div>`;
    },
  };
}

/** The question's listing has already told its kind. */
export const checkAs = <Q extends QuestionRequest>(content: unknown): Q => checkQuestion(content) as Q;

/** For a question that has no box of values. */
export const takesNoFile = (): Promise<never> =>
  Promise.reject(new InputError("file", "this question takes no values; choose another under Other questions"));
