// The controls for where in a file the data are, and how its text is read.

import { html, nothing, type TemplateResult } from "lit";
import type { ReadOptions } from "stress-strength";
import { SEPARATORS } from "stress-strength";
import { capital } from "stress-strength/report";
import { button, inputOf, select, sentence, titled } from "../ui/controls.ts";
import { type Change, withShape } from "./choices.ts";
import type { Pane } from "./panes.ts";

const textField = (label: string, value: string, placeholder: string, set: (text: string) => void, fault?: string) =>
  html`<div class="field number"><label><span>${label}</span>
      <input type="text" data-own-undo autocomplete="off" placeholder=${placeholder} .value=${value}
        aria-invalid=${fault ? "true" : nothing}
        @change=${(event: Event) => set(inputOf(event).value.trim())} /></label>
    ${fault ? html`<small class="fault">${sentence(fault)}</small>` : nothing}</div>`;

export function placeFields({ options, preview }: Pane, change: Change): unknown[] {
  const { sheets, sheet = "", tables, table } = preview;
  const reshape = (shape: ReadOptions) => change(withShape(options, shape));
  const unchosen = (chosen: unknown): [string, string][] => (chosen ? [] : [["", "Choose one"]]);
  const tableKey = options.table === "all" ? "all" : `${table || ""}`;
  const tableTitles = [
    ...unchosen(tableKey),
    ...tables.map((label, i): [string, string] => [`${i + 1}`, label]),
    ["all", "All, as one"] as [string, string],
  ];
  const sheetTitles = [...unchosen(sheet), ...sheets.map((name): [string, string] => [name, name])];
  const chooseTable = (chosen: string) => reshape({ table: chosen === "all" ? chosen : Number(chosen) });
  return [
    ...(sheets.length > 1 ? [select("Sheet", sheet, sheetTitles, (chosen) => reshape({ sheet: chosen }))] : []),
    ...(tables.length > 1 ? [select("Table", tableKey, tableTitles, chooseTable)] : []),
  ];
}

export function settingsView({ options, preview }: Pane, change: Change): TemplateResult {
  const { side, alone, joint, sheet } = options;
  const set = (changes: ReadOptions) => change({ ...options, ...changes });
  const reshape = (shape: ReadOptions) => change(withShape(options, shape));
  const orFound = <T extends string>(titles: [T, string][], found = "As found"): [T | "", string][] => [
    ["", found],
    ...titles,
  ];
  const separators = orFound(
    SEPARATORS.map((name) => [name, name === "line" ? "One value a line" : capital(name)]),
    capital(`${preview.separator} (found)`),
  );
  const setHeading = (text: string) =>
    reshape({ heading: text ? Math.max(0, Math.min(Number.parseInt(text, 10) || 0, 2 ** 20)) : undefined });
  const between = select("Between cells", options.separator ?? "", separators, (chosen) =>
    reshape({ separator: chosen || undefined }),
  );
  const marks = orFound(titled({ ".": "Point", ",": "Comma" }));
  const codes = [options.missing ?? []].flat().join("; ");
  const setCodes = (text: string) => set({ missing: text ? [text] : undefined });
  const faultAt = (field: string) => (preview.problem?.field === field ? preview.problem.reason : undefined);
  const heading = [`${options.heading ?? ""}`, `${preview.heading ?? "none"}`] as const;
  return html`<div class="row toolbar">
    ${textField("Headings on line", ...heading, setHeading, faultAt("heading"))}
    ${preview.separator ? between : nothing}
    ${select("Decimal mark", options.decimal ?? "", marks, (chosen) => set({ decimal: chosen || undefined }))}
    ${textField("Codes for no value", codes, "99; -9999", setCodes, faultAt("missing"))}
    ${button("Start again", () => change({ side, alone, joint, sheet: alone ? sheet : undefined }))}
  </div>`;
}
