// The answer to many cases: their summary, their table and their plot.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { CasesRequest, CasesResult, Progress } from "stress-strength";
import { answer, InputError, requestsOfCases } from "stress-strength";
import type { CaseRow } from "stress-strength/report";
import {
  caseRows,
  casesCautions,
  casesSummary,
  casesTable,
  counted,
  grouped,
  isNumeric,
  textOf,
  worstFirst,
} from "stress-strength/report";
import type { Answer } from "../calculator/analysis.ts";
import { verdictView } from "../calculator/answer.ts";
import type { Form, Scene } from "../calculator/form.ts";
import { describe } from "../draft/labels.ts";
import { Missing } from "../draft/missing.ts";
import type { Resolved } from "../draft/resolve.ts";
import { withTerms } from "../help/term.ts";
import { button, segments, sentence, titled } from "../ui/controls.ts";
import { figure } from "../ui/figure.ts";
import { activity, aside, warnings } from "../ui/messages.ts";
import { tableDownloads } from "../ui/table.ts";
import type { TaskOptions } from "../ui/task.ts";

export interface CasesAnswer extends Answer {
  request: CasesRequest;
  result: CasesResult;
  rows: CaseRow[];
}

/** Coming back from one case's analysis must not mean working out all of them again. */
let latest: { key: string; answered: CasesAnswer } | undefined;

export async function analyseCases(
  { request }: Resolved<CasesRequest>,
  { signal, onProgress }: TaskOptions<CasesAnswer, Progress>,
): Promise<CasesAnswer> {
  const key = JSON.stringify(request);
  if (latest?.key === key) return latest.answered;
  const result = await answer(request, { signal, onProgress });
  latest = { key, answered: { request, result, rows: caseRows(request, result) } };
  return latest.answered;
}

export function summaryView({ rows }: CasesAnswer): TemplateResult {
  const { outcome, title, reason, worst } = casesSummary(rows);
  const plain = html`<p><span class="frequency">${title}.</span> ${reason}</p>`;
  return html`${outcome ? verdictView({ outcome, title, reason }) : plain} <p class="bound">${worst}</p>`;
}

export function headlineView({ answer: task, again }: Scene<CasesAnswer>): TemplateResult {
  const { value, stale, current, error, running, progress } = task;
  const without = error ? "There is no answer until this is put right." : "There is no answer yet.";
  const none = error instanceof Missing ? sentence(`for an answer, ${error.reason}`) : without;
  const count = progress && `${grouped(progress.done)} of ${counted(progress.total, "case")}…`;
  const waiting = html`<p class="waiting">${running ? "Calculating…" : none}</p>`;
  const summary =
    value &&
    html`${stale ? html`<span class="unseen">Out of date: </span>` : nothing}
    <div class=${stale ? "stale" : ""}>${guard([value], () => summaryView(value))}</div>`;
  const fault = error instanceof Missing ? nothing : html`<p class="problem">${sentence(describe(error))}</p>`;
  return html`<div class="answer" role="status" aria-busy=${running && !current}>${summary ?? waiting}</div>
    ${error instanceof InputError ? fault : activity(task, again)}
    ${running && count ? html`<small class="activity">${count}</small>` : nothing}
    ${warnings(current?.result.warnings ?? [])}`;
}

/** So many rows and remarks are shown at first. */
const [MOST_ROWS, MOST_CAUTIONS] = [50, 5];

/** So few need no sorting. */
const FEW_ROWS = 8;

const ORDERS = titled({ given: "In order", worst: "Worst first" });

/** As a saved analysis would open, so that Back and Undo return to the table. */
function openCase(form: Form, { request, rows }: CasesAnswer, row: CaseRow): void {
  const own = requestsOfCases(request)[rows.indexOf(row)]?.request;
  form.open(new File([JSON.stringify({ ...own, version: 1 })], `the case ${row.name}`));
}

const KINDS: Record<string, string> = { R: "number estimate", Remarks: "remark" };

function rowsView(form: Form, answered: CasesAnswer, shown: CaseRow[]): TemplateResult {
  const table = casesTable(shown);
  const kinds = table.columns.map((name, i) => KINDS[name] ?? (isNumeric(table, i) ? "number" : "name"));
  const opens = (row: CaseRow) =>
    !form.anyLocked && answered.request.cases[answered.rows.indexOf(row)]?.unreadable === undefined;
  const line = (row: CaseRow, i: number) => {
    const [name, ...cells] = (table.rows[i] ?? []).map(textOf);
    const open = html`<button type="button" class="quiet" title="Open as a full analysis"
      @click=${() => openCase(form, answered, row)}>${name}</button>`;
    const cell = (text: string, column: number) => {
      const tone = table.columns[column + 1] === "Verdict" ? `outcome ${text.replace(" ", "-")}` : "";
      return html`<td class="${kinds[column + 1]} ${tone}">${text}</td>`;
    };
    return html`<tr class=${row.worst ? "worst" : ""}><td>${opens(row) ? open : name}</td>${cells.map(cell)}</tr>`;
  };
  const heading = (name: string, i: number) => html`<th scope="col" class=${kinds[i] ?? ""}>${withTerms(name)}</th>`;
  return html`<table class="cases">
    <thead><tr>${table.columns.map(heading)}</tr></thead>
    <tbody>${shown.map(line)}</tbody>
  </table>`;
}

/** A long table begins with what needs attention. */
function tableView(form: Form, answered: CasesAnswer): TemplateResult {
  const { folds } = form;
  const { rows } = answered;
  const [reordered, whole] = ["the cases' other order", "all the cases"];
  const order = rows.length > MOST_ROWS !== folds.isOpen(reordered) ? "worst" : "given";
  const all = rows.length <= MOST_ROWS || folds.isOpen(whole);
  const shown = () => {
    const ranked = order === "worst" ? worstFirst(rows) : [];
    const [worst, ...rest] = ranked;
    const sorted = worst ? [worst, ...rows.filter(({ error }) => error), ...rest] : rows;
    return rowsView(form, answered, all ? sorted : sorted.slice(0, MOST_ROWS));
  };
  const orders = segments("Order", "cases-order", order, ORDERS, () => folds.toggle(reordered));
  const showAll = button(`Show all ${grouped(rows.length)}`, () => folds.toggle(whole), "quiet");
  const hint = form.anyLocked ? "" : "Press a case's name to open its full analysis.";
  return html`<div class="table stack tight">
    <div class="caption">
      ${rows.length > FEW_ROWS ? orders : html`<b>All cases</b>`}
      ${tableDownloads(() => casesTable(rows, true), "All cases")}
    </div>
    <div class="scroll" tabindex="0" role="group" aria-label="All cases">${guard([answered, order, all], shown)}</div>
    ${all ? nothing : html`<div>${showAll}</div>`} ${aside(`${hint} ${answered.result.confidence ?? ""}`)}
  </div>`;
}

function cautionsView({ folds }: Form, { rows }: CasesAnswer): unknown {
  const key = "all the cases' remarks";
  const cautions = casesCautions(rows);
  const listed = folds.isOpen(key) ? cautions : cautions.slice(0, MOST_CAUTIONS);
  const more = button(`Show all ${counted(cautions.length, "remark")}`, () => folds.toggle(key), "quiet");
  return html`${warnings(listed)} ${listed.length < cautions.length ? html`<div>${more}</div>` : nothing}`;
}

export function pictureView({ form, answer: { value, stale } }: Scene<CasesAnswer>): unknown {
  if (!value) return nothing;
  const plotted = form.shows("densities") && worstFirst(value.rows).length > 0;
  return html`<div class="stack ${stale ? "stale" : ""}" ?inert=${stale}>
    ${form.shows("answer") ? tableView(form, value) : nothing}
    ${plotted ? figure([value], (plots) => plots.cases(value.rows)) : nothing}
    ${form.shows("answer") ? cautionsView(form, value) : nothing}
  </div>`;
}
