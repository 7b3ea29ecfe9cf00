// What follows the answer to many cases. To trust one, or to see how it was worked out, open it.

import { html } from "lit";
import { casesTable } from "stress-strength/report";
import type { Scene } from "../calculator/form.ts";
import { KEEPING } from "../places/keeping.ts";
import { onceAnswered, type Section } from "../places/places.ts";
import { button } from "../ui/controls.ts";
import { download } from "../ui/output.ts";
import { tableDownloads } from "../ui/table.ts";
import type { CasesAnswer } from "./answer.ts";
import { readingOf } from "./reading.ts";

function reportView(answered: CasesAnswer, { form }: Scene<CasesAnswer>): unknown {
  if (form.invalid) return html`<p class="muted">There is no report until the marked field is put right.</p>`;
  const notes = readingOf(form.editor.draft)?.notes ?? [];
  const report = async () => (await import("./report.ts")).casesReport(answered, notes);
  const print = async () => (await import("../report/document.ts")).printDocument(await report());
  const save = async () => download("cases-report.html", await report(), "text/html");
  const saveJson = () => download("cases-result.json", JSON.stringify(answered.result, null, 2), "application/json");
  return html`<p>One report has the table, the plot, every warning and each case's model.</p>
    <div class="row">
      ${button("Print the report", print, "primary")} ${button("Download the report", save)}
      ${button("Result as JSON", saveJson)}
    </div>
    <p>The table, with every digit: ${tableDownloads(() => casesTable(answered.rows, true), "All cases")}</p>`;
}

export const CASES_SECTIONS: Section<CasesAnswer>[] = [
  { place: "takeAway", panels: ["export"], title: "A report", leads: true, view: onceAnswered(reportView) },
  KEEPING,
];
