import { html, nothing, type TemplateResult } from "lit";
import type { Cell, Format, Span, Table } from "stress-strength/report";
import { grouped, isNumeric, spansAt, textOf } from "stress-strength/report";
import { withTerms } from "../help/term.ts";
import { download, fileName } from "./output.ts";

const FILES = [
  ["CSV", "csv", "csv", "text/csv"],
  ["LaTeX", "latex", "tex", "application/x-tex"],
  ["Markdown", "markdown", "md", "text/markdown"],
] as const;

export function bareTable(table: Table, mostRows = Infinity): TemplateResult {
  const kinds = table.columns.map((_, column) => {
    if (table.rows.some((row) => textOf(row[column]).length > 30)) return "words";
    return isNumeric(table, column) ? "number" : "name";
  });
  const heading = (name: string, i: number) =>
    html`<th scope="col" class=${kinds[i] ?? ""}>
      ${name.startsWith("± ") ? html`±<span class="unseen">${name.slice(1)}</span>` : withTerms(name)}
    </th>`;
  const span = ({ title, count }: Span) =>
    title === undefined
      ? html`<td colspan=${count}></td>`
      : html`<th scope="colgroup" colspan=${count} class="span"><span>${textOf(title)}</span></th>`;
  const line = (row: Cell[], at: number) =>
    html`<tr class=${table.breaks?.includes(at) ? "break" : nothing}>
      ${kinds.map((kind, i) => html`<td class=${kind}>${textOf(row[i])}</td>`)}
    </tr>`;
  return html`<table>
    <thead>
      ${spansAt(table, [...kinds.keys()]).map((row) => html`<tr class="spans">${row.map(span)}</tr>`)}
      <tr>${table.columns.map(heading)}</tr>
    </thead>
    <tbody>${table.rows.slice(0, mostRows).map(line)}</tbody>
  </table>`;
}

export async function downloadTable(tables: Table | Table[], title: string, format: Format): Promise<void> {
  const { FORMATS } = await import("./formats.ts");
  const [, , extension, type] = FILES.find(([, own]) => own === format) ?? FILES[0];
  // The mark lets spreadsheets see that the file is UTF-8.
  const mark = format === "csv" ? "\uFEFF" : "";
  download(fileName(title, extension), mark + [tables].flat().map(FORMATS[format]).join("\n"), type);
}

export function tableDownloads(table: (format: Format) => Table | Table[], title: string): TemplateResult {
  return html`<span class="downloads">${FILES.map(
    ([label, format]) =>
      html`<button type="button" class="quiet" title="Download as ${label}"
        @click=${() => downloadTable(table(format), title, format)}>${label}</button>`,
  )}</span>`;
}

/** A table with its title and downloads, or nothing if it has no rows. One that is only a part has no downloads. */
export function tableView(table: Table, mostRows = 300, partial = false): unknown {
  if (table.rows.length === 0) return nothing;
  const cut = `The first ${mostRows} of ${grouped(table.rows.length)} rows; the downloads hold them all.`;
  return html`<div class="table">
    <div class="caption">
      <b>${withTerms(table.title)}</b>${partial ? nothing : tableDownloads(() => table, table.title)}
    </div>
    ${table.about ? html`<small>${table.about}</small>` : nothing}
    <div class="scroll" tabindex="0" role="group" aria-label="Table">${bareTable(table, mostRows)}</div>
    ${table.rows.length > mostRows ? html`<small>${cut}</small>` : nothing}
    ${table.notes?.map((note) => html`<small>${note}</small>`)}
  </div>`;
}
