// An estimate of R on the screen: its headline, and its chart with the small print.

import { html, nothing, type TemplateResult } from "lit";
import { InputError } from "stress-strength";
import {
  answersOf,
  headline,
  isKnown,
  methodTitle,
  modelText,
  otherWarnings,
  summaryText,
} from "stress-strength/report";
import type { Draft } from "../draft/draft.ts";
import { describe } from "../draft/labels.ts";
import { Missing } from "../draft/missing.ts";
import { withTerms } from "../help/term.ts";
import { segments, sentence, titled } from "../ui/controls.ts";
import { activity, warnings } from "../ui/messages.ts";
import type { Task } from "../ui/task.ts";
import type { Analysis } from "./analysis.ts";
import { answerText, definitionView, marginsView, remediesView } from "./answer.ts";
import { findingsView } from "./findings.ts";
import type { Scene } from "./form.ts";
import { loadLogView } from "./load-log.ts";
import { figures, mainPicture, prefersTails, tailPicture } from "./pictures.ts";
import { oneUnitButton } from "./unit-fields.ts";

function statusText({ value, stale, error, running }: Task<Analysis>, draft: Draft): TemplateResult {
  if (value) {
    return html`${stale ? html`<span class="unseen">Out of date: </span>` : nothing}
      <div class=${stale ? "stale" : ""}>${answerText(value, false)}</div>`;
  }
  const none =
    error instanceof Missing
      ? sentence(`for an answer, ${error.reason}`)
      : error
        ? "There is no answer until this is put right."
        : "There is no answer yet.";
  const compares = (draft.form.event?.way ?? "sides") === "sides";
  return html`${definitionView(compares ? "R = P(strength > stress)" : "R")}
    <p class="waiting">${running ? "Calculating…" : none}</p>`;
}

export function headlineView({ form, answer, checks, again }: Scene): unknown {
  const { error, value, stale, current, running } = answer;
  if (!form.shows("answer") && !error) return nothing;
  const fault = error instanceof Missing ? nothing : html`<p class="problem">${sentence(describe(error))}</p>`;
  const asked = value ? marginsView(value, "asked") : nothing;
  const status = statusText(answer, form.editor.draft);
  return html`<div class="answer" role="status" aria-busy=${running && !current}>${status}</div>
    ${findingsView(form, current)}
    ${asked === nothing ? nothing : html`<div class="stack tight ${stale ? "stale" : ""}">${asked}</div>`}
    ${error instanceof InputError ? fault : activity(answer, again)}
    ${warnings([...(current ? otherWarnings(current.result) : []), ...checks.fitWarnings])}
    ${loadLogView(form, value)} ${oneUnitButton(form)}`;
}

const PARTS = titled({ whole: "Whole", tail: "Tail" });

/** The whole chart, or its tails if the failures would be too few to see there. The other is a tap away. */
function switchedChart({ form: { folds }, answer: { stale } }: Scene, analysis: Analysis): unknown {
  const [main, tail] = [mainPicture(analysis), tailPicture(analysis)];
  if (!main) return nothing;
  const [usual, other] = prefersTails(analysis) ? (["tail", "whole"] as const) : (["whole", "tail"] as const);
  const switched = `the chart's ${other}`;
  const part = tail && folds.isOpen(switched) ? other : usual;
  const [first, second] = figures(analysis, tail ? [main, tail] : [main]);
  return html`<div class="chart ${stale ? "stale" : ""}" ?inert=${stale}>
    ${tail ? segments("Part of the chart", "chart", part, PARTS, () => folds.toggle(switched)) : nothing}
    ${part === "whole" ? first : nothing} ${part === "tail" ? second : nothing}
  </div>`;
}

/** Why a method that was asked for says nothing. */
function refusalsView(analysis: Analysis): unknown {
  const { request, result } = analysis;
  const sampled = !isKnown(request, result);
  return answersOf(result).map(([name, { unavailable }]) =>
    sampled && unavailable
      ? html`<p class="muted"><b>${methodTitle(name)}</b> gives no answer: ${unavailable}.</p>`
      : nothing,
  );
}

export function chartView(scene: Scene, chart = switchedChart): unknown {
  const { form, answer, checks } = scene;
  const { value, stale } = answer;
  if (!value) return nothing;
  const { request, result } = value;
  const restsOn = () => html`<small>
      <span class="model">${withTerms(`${modelText(request, result)} ${summaryText(request, result)}`)}</span>
      <span class="method">${withTerms(headline(request, result).source)}</span>
    </small>
    ${checks.fit.running ? html`<small class="activity">The fit is still being checked…</small>` : nothing}`;
  return html`${form.shows("answer") ? remediesView(value, stale) : nothing}
    ${form.shows("densities") ? chart(scene, value) : nothing}
    <div class="stack tight ${stale ? "stale" : ""}">
      ${form.shows("answer") ? restsOn() : nothing} ${form.shows("intervals") ? refusalsView(value) : nothing}
    </div>`;
}
