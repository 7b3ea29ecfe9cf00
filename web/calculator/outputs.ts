// The layout of the answer: its headline, its chart, and the sections below them.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { FamilyName, Sides } from "stress-strength";
import { InputError } from "stress-strength";
import { familiesText, headline, modelText, otherWarnings, requirementOf, summaryText } from "stress-strength/report";
import { describe } from "../draft/labels.ts";
import { Missing } from "../draft/resolve.ts";
import { exampleOf } from "../draft/sources.ts";
import { printedView } from "../examples/printed.ts";
import { segments, sentence, titled } from "../ui/controls.ts";
import { activity, warnings } from "../ui/messages.ts";
import type { Task } from "../ui/task.ts";
import type { Analysis } from "./analysis.ts";
import { hasData } from "./analysis.ts";
import { answerText, marginsView } from "./answer.ts";
import type { Panel } from "./attributes.ts";
import type { Checks } from "./checks.ts";
import { exportView } from "./export.ts";
import { findingsView } from "./findings.ts";
import type { Form } from "./form.ts";
import { loadLogView } from "./load-log.ts";
import { targetField } from "./options.ts";
import { figures, mainPicture, modelPictures, tailPicture } from "./pictures.ts";
import { designView, familiesView, intervalsView, methodsView, parametersView, refusalsView } from "./sections.ts";

function statusText({ value, stale, error, running }: Task<Analysis>): TemplateResult {
  if (value) {
    return html`${stale ? html`<span class="unseen">Out of date: </span>` : nothing}
      <div class=${stale ? "stale" : ""}>${answerText(value)}</div>`;
  }
  const none =
    error instanceof Missing
      ? sentence(`for an answer, ${error.reason}`)
      : error
        ? "There is no answer until this is put right."
        : "There is no answer yet.";
  return html`<p class="definition">R = P(strength > stress)</p>
    <p class="waiting">${running ? "Calculating…" : none}</p>`;
}

export function headlineView(form: Form, answer: Task<Analysis>, checks: Checks, again: () => void): TemplateResult {
  const { error, value, stale, current, running } = answer;
  const fault = error instanceof Missing ? nothing : html`<p class="problem">${sentence(describe(error))}</p>`;
  return html`<div class="answer" role="status" aria-busy=${running && !current}>${statusText(answer)}</div>
    ${findingsView(form, current)}
    ${value ? html`<div class="stack tight ${stale ? "stale" : ""}">${marginsView(value)}</div>` : nothing}
    ${error instanceof InputError ? fault : activity(answer, again)}
    ${warnings([...(current ? otherWarnings(current.result) : []), ...checks.fitWarnings])}
    ${loadLogView(form, value)}`;
}

/** The answer in a line, which stays in view on a narrow screen while the form is edited. */
export function tickerView({ current }: Task<Analysis>): unknown {
  if (!current) return html`<p class="ticker" aria-hidden="true">R = …</p>`;
  const { request, result } = current;
  const { value, frequency } = headline(request, result);
  const verdict = requirementOf(request, result)?.title;
  return html`<p class="ticker" aria-hidden="true"><b>R: ${value}</b> ${verdict ?? frequency}</p>`;
}

export type ChartPart = "whole" | "tail";

/** Side by side where there is room, and otherwise one at a time. */
export function chartView({ value, stale }: Task<Analysis>, part: ChartPart, show: (part: ChartPart) => void): unknown {
  const main = value && mainPicture(value);
  if (!value || !main) return nothing;
  const tail = tailPicture(value);
  const [first, second] = figures(value, tail ? [main, tail] : [main]);
  const parts = titled({ whole: "Whole", tail: "Tail" });
  return html`<div class="chart ${tail ? part : "whole"} ${stale ? "stale" : ""}" ?inert=${stale}>
    ${tail ? segments("Part of the chart", "chart", part, parts, show) : nothing} ${first} ${second}
  </div>`;
}

export function restsOnView({ value, stale }: Task<Analysis>, checks: Checks): unknown {
  if (!value) return nothing;
  const families = familiesText(value.request, value.result);
  return html`<div class="stack tight ${stale ? "stale" : ""}">
    ${families ? html`<p>${families}</p>` : nothing}
    <small class="model">
      ${modelText(value.request, value.result)} ${summaryText(value.request, value.result)}
    </small>
    ${checks.fit.running ? html`<small class="activity">The fit is still being checked…</small>` : nothing}
  </div>`;
}

const INTERVALS = "The methods, drawn";

export function detailsView(form: Form, { value, stale, current }: Task<Analysis>, checks: Checks): TemplateResult {
  const { editor, folds, shows } = form;
  const settled = current?.partial ? undefined : current;
  const use = (families: Partial<Sides<FamilyName>>) =>
    editor.edit({
      ...Object.fromEntries(Object.entries(families).map(([side, name]) => [`${side}.family`, name])),
      common: [],
    });
  const section = (panel: Panel, title: string, view: (analysis: Analysis) => unknown) =>
    shows(panel) && value
      ? folds.fold(title, () => (settled ? view(settled) : html`<p class="muted">This waits for the answer.</p>`))
      : nothing;
  const ofData: typeof section = (...args) => (value && hasData(value) ? section(...args) : nothing);
  const example = exampleOf(editor.draft);
  // The opening example keeps its several methods folded. Whoever asks for several wants to see them.
  if (form.chosen || (editor.draft.methods.length > 1 && example !== "connector")) folds.suggest(INTERVALS);
  const design = () => designView(settled?.result.design, shows("options") ? nothing : targetField(form));
  const exports = (own: Analysis) =>
    form.invalid
      ? html`<p class="muted">There is no report until the marked field is put right.</p>`
      : exportView(own, checks, editor.draft);
  const offer = form.locked("family") ? undefined : use;
  const several = (value?.result.families?.auto && value.result.families.pairs.length > 1) ?? false;

  return html`<div class="stack ${stale ? "stale" : ""}" ?inert=${stale}>
      ${value && shows("densities") ? html`<div class="pair">${figures(value, modelPictures(value))}</div>` : nothing}
      ${value && shows("intervals") ? refusalsView(value) : nothing}
      ${settled && shows("parameters") ? printedView(example, settled) : nothing}
    </div>
    <div>
      ${several ? ofData("compare", "Families that fit best", familiesView) : nothing}
      ${ofData("intervals", INTERVALS, intervalsView)}
      ${ofData("methods", "Intervals and their methods", (own) => methodsView(own, folds))}
      ${section("parameters", "Parameters", parametersView)}
      ${ofData("fit", "Check the fit", (own) => checks.fitView(own))}
      ${ofData("compare", "Compare families", (own) => checks.comparisonView(own, offer))}
      ${ofData("coverage", "Check these intervals", (own) => checks.coverageView(own))}
      ${shows("design") ? folds.fold("Design for a required R", design) : nothing}
      ${section("export", "Report and export", exports)}
    </div>`;
}
