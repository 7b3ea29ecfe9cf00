// The formats in which a table is written. In each, text stays text.
import Papa from "papaparse";
import { latex } from "./latex.ts";
import { type Cell, fullTextOf, isNumeric, type Table } from "./table.ts";

function csv({ columns, rows }: Table): string {
  const data = rows.map((row) => row.map((cell) => (typeof cell === "object" ? cell.value : cell)));
  return `${Papa.unparse([columns, ...data], { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" })}\n`;
}

function markdown(table: Table): string {
  const plain = (text: string) => text.replace(/[\\`*_[\]<>|&$~]/g, "\\$&").replace(/\s+/g, " ");
  const line = (cells: Cell[]) => `| ${cells.map((cell) => plain(fullTextOf(cell))).join(" | ")} |`;
  const rule = `|${table.columns.map((_, i) => (isNumeric(table, i) ? "--:" : "---")).join("|")}|`;
  return [`**${plain(table.title)}**`, "", line(table.columns), rule, ...table.rows.map(line), ""].join("\n");
}

function text(table: Table): string {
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
