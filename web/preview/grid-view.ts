// Some rows of a file, under a role and a filter for each column.

import { html, nothing, type TemplateResult } from "lit";
import type { Preview, PreviewColumn, PreviewRow, ReadOptions, Role } from "stress-strength";
import { letterOf } from "stress-strength";
import { inputOf, option } from "../ui/controls.ts";
import { conditionOn, roleTitles, withCondition, withRole } from "./choices.ts";

const USES = { used: "", heading: "heading", filtered: "left out by the filter", skipped: "skipped" };

type Change = (options: ReadOptions) => void;

function filterView(column: PreviewColumn, options: ReadOptions, change: Change): TemplateResult {
  const text = conditionOn(options, column);
  const set = (event: Event) => change(withCondition(options, column, inputOf(event).value));
  const label = `Filter on ${column.name || column.letter}`;
  return column.cells
    ? html`<select aria-label=${label} @change=${set}>
        ${option("", "All rows", text)}${column.cells.map((cell) => option(cell, `Only ${cell.slice(0, 40)}`, text))}
      </select>`
    : html`<input type="text" aria-label=${label} placeholder="All, or >5" autocomplete="off" .value=${text}
        data-own-undo @change=${set} />`;
}

export function gridView(preview: Preview, rows: PreviewRow[], options: ReadOptions, change: Change): TemplateResult {
  const { columns, problem, lists } = preview;
  const places = Array.from(
    { length: Math.max(columns.length, ...rows.map(({ cells }) => cells.length)) },
    (_, at) => at,
  );
  const kindOf = (at: number) => `role-${columns[at]?.role ?? "ignored"}`;
  const head = (at: number) => {
    const column = columns[at];
    if (!column) return html`<th scope="col">${letterOf(at)}</th>`;
    const setRole = (event: Event) => change(withRole(options, preview, at, inputOf(event).value as Role));
    return html`<th scope="col" class=${kindOf(at)}>
      <span><small>${column.letter}</small> ${column.name.replace(/^column \d+$/, "")}</span>
      <select aria-label="Role of ${column.name || column.letter}" @change=${setRole}>
        ${roleTitles(options).map(([role, title]) => option(role, title, column.role))}
      </select>
      ${filterView(column, options, change)}
    </th>`;
  };
  const line = ({ line: number, cells, use }: PreviewRow) => {
    const faulty = (at: number) => cells[at] === problem?.place?.text && (lists || number === problem?.place?.line);
    const cell = (at: number) =>
      html`<td class="${kindOf(at)} ${problem?.place && faulty(at) ? "faulty" : ""}">${cells[at]}</td>`;
    return html`<tr class=${use}>
      <th scope="row">${number}${USES[use] ? html`<span class="unseen">, ${USES[use]}</span>` : nothing}</th>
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
  </div>`;
}
