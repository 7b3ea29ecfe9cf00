// The sheets of an OpenDocument spreadsheet. They share one part, so its cells are kept until a sheet is wanted.
import { InputError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { grouped } from "../../text.ts";
import type { Sheet } from "./grid.ts";
import { markIn } from "./number-format.ts";
import { type Cells, sheetOf } from "./sheet.ts";
import type { Archive } from "./zip.ts";

interface Cell {
  column: number;
  repeats: number;
  type?: string;
  value?: string;
  formula?: string;
  shown: string;
}

interface Line {
  line: number;
  repeats: number;
  hidden: boolean;
  cells: Cell[];
}

function daysIn(duration: string): number {
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = ["D", "H", "M", "S"].map((unit) =>
    Number(new RegExp(`([\\d.]+)${unit}`).exec(duration)?.[1] ?? 0),
  );
  return (duration[0] === "-" ? -1 : 1) * (days + (hours + (minutes + seconds / 60) / 60) / 24);
}

function put(cells: Cells, line: number, column: number, { type, value, formula, shown }: Cell): void {
  const mark = markIn(shown);
  if (value === undefined || /^(#|Err:)[A-Z\d]/.test(shown)) {
    if (shown === "" && formula !== undefined && type === undefined) cells.formula(line, column, formula);
    else cells.text(line, column, shown);
  } else if (type === "date") cells.text(line, column, value);
  else if (type === "time") cells.number(line, column, daysIn(value), { kind: "duration", mark }, formula);
  else
    cells.number(line, column, Number(value), { kind: type === "percentage" ? "percent" : undefined, mark }, formula);
}

function readLines(lines: Line[], cells: Cells): void {
  for (const row of lines) {
    for (let line = row.line; line < row.line + row.repeats; line++) {
      if (line > LIMITS.tableRows)
        throw new InputError("file", `a sheet is limited to ${grouped(LIMITS.tableRows)} rows`);
      if (row.hidden) cells.hiddenLines.add(line);
      for (const cell of row.cells)
        for (let i = 0; i < Math.min(cell.repeats, 16_384); i++) put(cells, line, cell.column + i, cell);
    }
  }
}

export function odsSheets(archive: Archive): Sheet[] {
  const sheets: Sheet[] = [];
  let lines: Line[] = [];
  let row: Line = { line: 1, repeats: 0, hidden: false, cells: [] };
  let cell: Cell = { column: 0, repeats: 0, shown: "" };
  let [inParagraph, remarks] = [false, 0];
  const isCell = (name: string) => name === "table-cell" || name === "covered-table-cell";
  // Comments and drawings hold paragraphs too.
  const isRemark = (name: string) => name === "annotation" || name === "frame" || name === "shapes";
  archive.parse("content.xml", {
    open(name, attribute) {
      if (isRemark(name)) remarks++;
      if (remarks > 0) return;
      if (isCell(name)) {
        const type = attribute("office:value-type");
        const value =
          type && type !== "string"
            ? attribute(type === "date" || type === "time" ? `office:${type}-value` : "office:value")
            : undefined;
        const repeats = Number(attribute("table:number-columns-repeated") ?? 1);
        cell = {
          column: cell.column + cell.repeats,
          repeats,
          type,
          value,
          formula: attribute("table:formula"),
          shown: "",
        };
      } else if (name === "p" || name === "s") {
        inParagraph = true;
        if (cell.shown) cell.shown += " ";
      } else if (name === "table-row") {
        const hidden = (attribute("table:visibility") ?? "visible") !== "visible";
        row = {
          line: row.line + row.repeats,
          repeats: Number(attribute("table:number-rows-repeated") ?? 1),
          hidden,
          cells: [],
        };
        cell = { column: 0, repeats: 0, shown: "" };
      } else if (name === "table") {
        const own: Line[] = [];
        lines = own;
        row = { line: 1, repeats: 0, hidden: false, cells: [] };
        sheets.push(sheetOf(attribute("table:name") ?? "", false, 1900, (cells) => readLines(own, cells)));
      }
    },
    text(text) {
      if (inParagraph && remarks === 0) cell.shown += text;
    },
    close(name) {
      if (isRemark(name)) remarks--;
      else if (remarks > 0) return;
      else if (name === "p") inParagraph = false;
      else if (isCell(name) && (cell.shown || cell.value || cell.formula)) row.cells.push(cell);
      else if (name === "table-row" && row.cells.length > 0) lines.push(row);
    },
  });
  return sheets;
}
