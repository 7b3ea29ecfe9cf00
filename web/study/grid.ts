// The rows of a study's grid: its sizes, true values and systems.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import { capital } from "stress-strength/report";
import type { Draft, Editor } from "../draft/draft.ts";
import { textFor, valueAt } from "../draft/draft.ts";
import { isKnown, sharersOf, trueParametersOf } from "../draft/parameters.ts";
import type { Slot } from "../draft/slots.ts";
import { asideOf, isEvent, kindOfSlot, nameOf, slotsOf, variableIn } from "../draft/slots.ts";
import { button, field } from "../ui/controls.ts";
import { SIZES } from "./schemes.ts";
import { varyFields } from "./vary.ts";

interface Column {
  title: string;
  /** Within a row. The first is shown, and all are set. */
  paths: string[];
  /** Where the value comes from if the row has none. */
  fallback?: string;
}

const titleOf = (slot: Slot) => (kindOfSlot(slot) === "variable" ? nameOf(slot) : capital(slot));

function sizeColumns(draft: Draft): Column[] {
  const columns = slotsOf(draft).flatMap((slot) =>
    variableIn(draft, slot).data.length === 1
      ? SIZES[variableIn(draft, slot).data[0]?.scheme ?? "units"].map((key) => ({
          title: `${titleOf(slot)} ${key}`,
          paths: [`${slot}.${key}`],
          fallback: `${slot}.data[0].${key}`,
        }))
      : [],
  );
  const joint = draft.strength.data.length === 1 && draft.strength.data[0]?.scheme === "joint";
  return joint
    ? [...columns, { title: "Failures r", paths: ["strength.r", "stress.r"], fallback: "strength.data[0].r" }]
    : columns;
}

function truthColumns(draft: Draft): Column[] {
  return slotsOf(draft).flatMap((slot) =>
    (isKnown(draft, slot) ? [] : trueParametersOf(variableIn(draft, slot))).flatMap(({ name, role }) => {
      const common = draft.common.includes(name) && !slotsOf(draft).some((own) => variableIn(draft, own).truthFamily);
      const known = !variableIn(draft, slot).truthFamily && variableIn(draft, slot).fixed?.[name] !== undefined;
      if (role === "shift" || known || (common && sharersOf(draft, name)[0] !== slot)) return [];
      return [
        {
          title: `${common ? "Common" : titleOf(slot)} ${name}`,
          paths: (common ? sharersOf(draft, name) : [slot]).map((own) => `${own}.${name}`),
          fallback: `${slot}.truth.${name}`,
        },
      ];
    }),
  );
}

function gridTable(editor: Editor, title: string, part: "sizes" | "truths" | "systems", columns: Column[]): unknown {
  const { draft, edit } = editor;
  const path = `grid.${part}`;
  const rows: unknown[] = draft.grid?.[part] ?? [];
  const cell = (row: number, { title: label, paths, fallback }: Column) =>
    field(editor, `${path}[${row}].${paths[0]}`, `${label}, row ${row + 1}`, {
      as: part === "truths" ? "number" : "count",
      list: paths[0]?.endsWith(".removals"),
      hideLabel: true,
      placeholder: fallback && textFor(valueAt(draft, fallback)),
      changes: (value) => Object.fromEntries(paths.map((own) => [`${path}[${row}].${own}`, value])),
    });
  const without = (row: number) => {
    const others = <T>(list: T[] = []) => list.filter((_, i) => i !== row);
    const aside = slotsOf(draft).map((slot) => [`form.aside.${slot}.truths`, others(asideOf(draft, slot)?.truths)]);
    return { [path]: others(rows), ...(part === "truths" && Object.fromEntries(aside)) };
  };
  if (columns.length === 0) return nothing;
  return html`<fieldset class="grid">
    <legend>${title}</legend>
    <div class="scroll"><table>
      <thead><tr>${columns.map((column) => html`<th scope="col">${column.title}</th>`)}<td></td></tr></thead>
      <tbody>${rows.map(
        (_, row) => html`<tr>
        ${columns.map((column) => html`<td>${cell(row, column)}</td>`)}
        <td>${rows.length > 1 ? button("Remove", () => edit(without(row)), "quiet") : nothing}</td>
      </tr>`,
      )}</tbody>
    </table></div>
    ${button("Add a row", () => edit({ [path]: [...rows, rows.at(-1)] }), "quiet")}
  </fieldset>`;
}

export function gridFields(editor: Editor): TemplateResult {
  const systems = ["s", "k"].map((key) => ({ title: key, paths: [key] }));
  return html`<small>The study runs at every combination of these rows.</small>
    ${gridTable(editor, "Sizes", "sizes", sizeColumns(editor.draft))}
    ${gridTable(editor, "True parameters", "truths", truthColumns(editor.draft))}
    ${gridTable(editor, "Systems: s of k must survive", "systems", isEvent(editor.draft) ? [] : systems)}
    ${varyFields(editor)}`;
}
