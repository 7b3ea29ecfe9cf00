// Some rows of a file, under a role and a filter for each column.

import { html, nothing, type TemplateResult } from "lit";
import type { PreviewColumn, PreviewRow, Role } from "stress-strength";
import { letterOf } from "stress-strength";
import { inputOf, option, sentence } from "../ui/controls.ts";
import { type Change, conditionOn, roleTitles, withCondition, withRole, withShape } from "./choices.ts";
import type { Pane } from "./panes.ts";

const USES = { used: "", heading: "heading", filtered: "left out by the filter", skipped: "skipped" };

const OTHER_HEADING = "If the headings are on another line, press its underlined number.";

function filterView(column: PreviewColumn, { options, preview, refused }: Pane, change: Change): TemplateResult {
  const text = conditionOn(options, column);
  const set = (event: Event) => change(withCondition(options, column, inputOf(event).value));
  const label = `Filter on ${column.name || column.letter}`;
  const fault = refused?.includes(column.letter) && preview.problem?.reason;
  const [invalid, note] = fault ? ["true", "filter-fault"] : [nothing, nothing];
  // Dates and numbers are compared, however few they are.
  const ordered =
    column.cells && column.cells.length > 2 && column.cells.every((cell) => /^-?\d+([-./:,]\d+)+/.test(cell));
  const control =
    column.cells && !ordered
      ? html`<select aria-label=${label} aria-invalid=${invalid} aria-describedby=${note} @change=${set}>
        ${option("", "All rows", text)}${column.cells.map((cell) => option(cell, `Only ${cell.slice(0, 40)}`, text))}
      </select>`
      : html`<input type="text" aria-label=${label} aria-invalid=${invalid} aria-describedby=${note} data-own-undo
        placeholder="All, or >5" autocomplete="off" .value=${text} @change=${set} />`;
  return html`${control}${fault ? html`<small class="fault" id="filter-fault">${sentence(fault)}</small>` : nothing}`;
}

export function gridView(pane: Pane, rows: PreviewRow[], change: Change): TemplateResult {
  const { options, preview } = pane;
  const { columns, problem, lists } = preview;
  const titles = roleTitles(options);
  const roleAt = (at: number) => titles.find(([role]) => role === columns[at]?.role)?.[0] ?? "ignored";
  const couldHead = ({ line, use }: PreviewRow) => !lists && use !== "heading" && preview.headings.includes(line);
  const headingButton = (heading: number) =>
    html`<button type="button" class="quiet" aria-label="Line ${heading}: take it as the heading"
      @click=${() => change(withShape(options, { heading }))}>${heading}</button>`;
  const places = Array.from(
    { length: Math.max(columns.length, ...rows.map(({ cells }) => cells.length)) },
    (_, at) => at,
  );
  const kindOf = (at: number) => `role-${roleAt(at)}`;
  const head = (at: number) => {
    const column = columns[at];
    if (!column) return html`<th scope="col">${letterOf(at)}</th>`;
    const setRole = (event: Event) => change(withRole(options, preview, at, inputOf(event).value as Role));
    return html`<th scope="col" class=${kindOf(at)}>
      <span><small>${column.letter}</small> ${column.name.replace(/^column \d+$/, "")}</span>
      <select aria-label="Role of ${column.name || column.letter}" @change=${setRole}>
        ${titles.map(([role, title]) => option(role, title, roleAt(at)))}
      </select>
      ${filterView(column, pane, change)}
    </th>`;
  };
  const line = (row: PreviewRow) => {
    const { line: number, cells, use } = row;
    const label = couldHead(row) ? headingButton(number) : number;
    const faulty = (at: number) => cells[at] === problem?.place?.text && (lists || number === problem?.place?.line);
    const cell = (at: number) =>
      html`<td class="${kindOf(at)} ${problem?.place && faulty(at) ? "faulty" : ""}">${cells[at]}</td>`;
    return html`<tr class=${use}>
      <th scope="row">${label}${USES[use] ? html`<span class="unseen">, ${USES[use]}</span>` : nothing}</th>
      ${places.map(cell)}
    </tr>`;
  };
  return html`<div class="scroll sheet" tabindex="0" role="group" aria-label="The file's rows">
    <table>
      <thead>
        <tr><th scope="col"><span class="unseen">${lists ? "Item" : "Line"}</span></th>${places.map(head)}</tr>
      </thead>
      <tbody>${rows.map(line)}</tbody>
    </table>
  </div>
  ${rows.some(couldHead) ? html`<small>${OTHER_HEADING}</small>` : nothing}`;
}
