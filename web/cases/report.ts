// One report on all the cases.

import { html, nothing } from "lit";
import type { AnyRequest, AnyResult, QuestionResult } from "stress-strength";
import { VERSION } from "stress-strength";
import type { CaseRow } from "stress-strength/report";
import { assumptions, casesCautions, casesTable, modelText, wordsOf, worstFirst } from "stress-strength/report";
import type { Picture } from "../plots/picture.ts";
import { documentOf, today } from "../report/document.ts";
import { loadPlots } from "../ui/figure.ts";
import { bareTable } from "../ui/table.ts";
import { type CasesAnswer, summaryView } from "./answer.ts";

/** What a case's own report would say of its model. */
function basisOf({ request, result }: CaseRow): { model: string; assumed: string[] } {
  const words = wordsOf(request, result as QuestionResult);
  if (words) return { model: words.method.join(" "), assumed: words.assumptions };
  const own = [request as AnyRequest, result as AnyResult] as const;
  return { model: modelText(...own), assumed: assumptions(...own) };
}

/** What holds of only some cases says how many. */
function assumptionsOf(each: string[][]): string[] {
  const counts = new Map<string, number>();
  for (const text of each.flat()) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].map(([text, count]) => (count < each.length ? `${text} (${count} of the cases.)` : text));
}

/** `notes` say how the table was read. */
export async function casesReport(answered: CasesAnswer, notes: string[]): Promise<string> {
  const { rows, result } = answered;
  const plots = await loadPlots();
  const picture = worstFirst(rows).length > 0 && plots.cases(rows);
  const models = rows.filter(({ kind }) => kind).map((row) => ({ name: row.name, ...basisOf(row) }));
  const section = (title: string, texts: string[]) =>
    texts.length > 0 ? html`<h2>${title}</h2><ul>${texts.map((text) => html`<li>${text}</li>`)}</ul>` : nothing;
  const chart = (own: Picture) => html`<figure>${plots.draw(own, 680)}<figcaption>${own.caption}</figcaption></figure>`;
  const signer = (role: string) => html`<div><span>${role}</span><span>Signature</span><span>Date</span></div>`;
  const title = "Reliability report: all cases";
  return documentOf(
    title,
    html`<main>
      <h1>${title}</h1>
      <p class="muted">Computed on ${today()} by stress-strength ${VERSION}.</p>
      ${summaryView(answered)} ${bareTable(casesTable(rows))}
      <p>${result.confidence}</p>
      ${picture ? chart(picture) : nothing}
      ${section("Warnings and remarks", [...result.warnings, ...casesCautions(rows)])}
      ${section("How the table was read", notes)}
      ${section("Assumptions", assumptionsOf(models.map(({ assumed }) => assumed)))}
      ${section(
        "The model of each case",
        models.map(({ name, model }) => `${name}: ${model}`),
      )}
      <div class="signatures">${["Prepared by", "Approved by"].map(signer)}</div>
    </main>`,
  );
}
