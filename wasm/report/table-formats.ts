// The formats in which a table is written. In each, text stays text.
import Papa from "papaparse";
import { latex } from "./latex.ts";
import { type Heading, type Panel, panelsOf, type Ruler, wrapped } from "./panels.ts";
import { type Cell, fullHeadings, fullTextOf, isNumeric, type Table } from "./table.ts";

function csv(table: Table): string {
  const data = table.rows.map((row) => row.map((cell) => (typeof cell === "object" ? cell.value : cell)));
  return `${Papa.unparse([fullHeadings(table), ...data], { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" })}\n`;
}

function markdown(table: Table): string {
  const plain = (text: string) => text.replace(/[\\`*_[\]<>|&$~]/g, "\\$&").replace(/\s+/g, " ");
  const line = (cells: Cell[]) => `| ${cells.map((cell) => plain(fullTextOf(cell))).join(" | ")} |`;
  const rule = `|${table.columns.map((_, i) => (isNumeric(table, i) ? "--:" : "---")).join("|")}|`;
  const caption = `**${plain(table.title)}**${table.about ? `. ${plain(table.about)}` : ""}`;
  const notes = (table.notes ?? []).flatMap((note) => ["", plain(note)]);
  return [caption, "", line(fullHeadings(table)), rule, ...table.rows.map(line), ...notes, ""].join("\n");
}

const TERMINAL: Ruler = {
  ...{ page: 110, gap: 2, widest: Infinity, narrowest: 11 },
  textOf: fullTextOf,
  widthOf: (cell) => fullTextOf(cell).length,
};

function panelText(table: Table, { columns, spans }: Panel): string[] {
  const line = (cells: string[]) => `  ${cells.join("  ")}`.trimEnd();
  const sides = columns.map(({ at }) => (isNumeric(table, at) ? "padStart" : "padEnd"));
  const placed = (own: string, i: number) => own[sides[i] ?? "padEnd"](columns[i]?.width ?? 0);
  const stacked = (row: Heading[], place: (own: string, i: number) => string) => {
    const height = Math.max(...row.map(({ lines }) => lines.length));
    return Array.from({ length: height }, (_, i) =>
      line(row.map(({ lines }, j) => place(lines.at(i - height) ?? "", j))),
    );
  };
  return [
    ...spans.flatMap((row) => [
      ...stacked(row, (own, i) => own.padEnd(row[i]?.width ?? 0)),
      line(row.map(({ lines, width }) => (lines.length > 0 ? "-" : " ").repeat(width))),
    ]),
    ...stacked(columns, placed),
    ...table.rows.map((row) => line(columns.map(({ at }, i) => placed(fullTextOf(row[at]), i)))),
  ];
}

function inPanels(given: Table): string {
  const { table, panels } = panelsOf(given, TERMINAL);
  const prose = (own?: string) => (own ? wrapped(own, TERMINAL.page, TERMINAL) : []);
  const parts = panels.flatMap((panel) => ["", ...panelText(table, panel)]);
  const notes = table.notes?.length ? ["", ...table.notes.flatMap(prose)] : [];
  return [table.title, ...prose(table.about), ...parts, ...notes, ""].join("\n");
}

function text(table: Table): string {
  if (table.spans) return inPanels(table);
  const lines = [table.columns, ...table.rows].map((row) => table.columns.map((_, i) => fullTextOf(row[i])));
  const widths = table.columns.map((_, i) => lines.reduce((most, line) => Math.max(most, line[i]?.length ?? 0), 0));
  const aligns = table.columns.map((_, i) => (isNumeric(table, i) ? "padStart" : "padEnd"));
  const padded = lines.map((line) =>
    `  ${line.map((cell, i) => cell[aligns[i] ?? "padEnd"](widths[i] ?? 0)).join("  ")}`.trimEnd(),
  );
  return [table.title, ...padded, ""].join("\n");
}

export const FORMATS = { text, csv, latex, markdown };
export type Format = keyof typeof FORMATS;
