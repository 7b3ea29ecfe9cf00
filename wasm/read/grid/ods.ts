// The sheets of an OpenDocument spreadsheet. They share one part, so its cells are kept until a sheet is wanted.
import { InputError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { grouped } from "../../text.ts";
import type { Sheet } from "./grid.ts";
import { markIn } from "./number-format.ts";
import { OdsStyles } from "./ods-styles.ts";
import { type Cells, sheetOf } from "./sheet.ts";
import type { Archive } from "./zip.ts";

interface Cell {
  column: number;
  repeats: number;
  type?: string;
  value?: string;
  formula?: string;
  shown: string;
  /** Set if its format writes the sign after the number. */
  signed?: boolean;
  covered?: boolean;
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

function put(cells: Cells, line: number, column: number, { type, value, formula, shown, signed, covered }: Cell): void {
  const mark = markIn(signed ? shown.replace("+", "") : shown);
  if (covered) {
    if (/\d/.test(value ?? shown)) cells.covered(line, column);
  } else if (value === undefined || /^(#|Err:)[A-Z\d]/.test(shown)) {
    if (shown === "" && formula !== undefined && type === undefined) cells.formula(line, column, formula);
    else cells.text(line, column, shown);
  } else if (type === "date") cells.text(line, column, value);
  else if (type === "time") cells.number(line, column, daysIn(value), { kind: "duration", mark }, formula);
  else
    cells.number(line, column, Number(value), { kind: type === "percentage" ? "percent" : undefined, mark }, formula);
}

/** A run of columns that are alike. */
interface Columns {
  from: number;
  to: number;
  hidden: boolean;
  style?: string;
}

function readLines(lines: Line[], columns: Columns[], cells: Cells): void {
  for (const { from, to, hidden } of columns) if (hidden) cells.hideColumns(from, to);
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

/** The manifest lists how each part is encrypted, or the whole document is one encrypted part. */
export function isEncrypted(archive: Archive): boolean {
  let found = archive.has("encrypted-package");
  archive.parse("META-INF/manifest.xml", {
    open(name) {
      found ||= name === "encryption-data";
    },
  });
  return found;
}

type Attribute = (name: string) => string | undefined;

const isCell = (name: string) => name === "table-cell" || name === "covered-table-cell";
const isHidden = (attribute: Attribute) => (attribute("table:visibility") ?? "visible") !== "visible";
const repeatsOf = (attribute: Attribute, kind: string) => Number(attribute(`table:number-${kind}-repeated`) ?? 1);

function cellOf(attribute: Attribute, column: number): Cell {
  const type = attribute("office:value-type");
  const holder = type === "date" || type === "time" ? `office:${type}-value` : "office:value";
  const value = type && type !== "string" ? attribute(holder) : undefined;
  return {
    column,
    repeats: repeatsOf(attribute, "columns"),
    type,
    value,
    formula: attribute("table:formula"),
    shown: "",
  };
}

export function odsSheets(archive: Archive): Sheet[] {
  const sheets: Sheet[] = [];
  const styles = new OdsStyles();
  archive.parse("styles.xml", styles.handlers);
  let lines: Line[] = [];
  let columns: Columns[] = [];
  let row: Line = { line: 1, repeats: 0, hidden: false, cells: [] };
  let cell: Cell = { column: 0, repeats: 0, shown: "" };
  let [inCell, inParagraph, skipped] = [false, false, 0];
  // A cell shows its own paragraphs. Comments and drawings hold paragraphs too.
  const isAside = (name: string) =>
    inParagraph ? /^(annotation|frame|p)$/.test(name) : inCell ? name !== "p" && name !== "h" : name === "shapes";
  archive.parse("content.xml", {
    open(name, attribute) {
      if (sheets.length === 0) styles.handlers.open(name, attribute);
      if (skipped > 0 || isAside(name)) skipped++;
      else if (isCell(name)) {
        inCell = true;
        cell = cellOf(attribute, cell.column + cell.repeats);
        cell.covered = name !== "table-cell";
        if (styles.hasSigns)
          cell.signed = styles.showsSign(
            attribute("table:style-name") ?? columns.find(({ to }) => to >= cell.column)?.style,
          );
      } else if (inCell) {
        if (cell.shown && /^(p|h|s|tab|line-break)$/.test(name)) cell.shown += " ";
        inParagraph = true;
      } else if (name === "table-row") {
        row = {
          line: row.line + row.repeats,
          repeats: repeatsOf(attribute, "rows"),
          hidden: isHidden(attribute),
          cells: [],
        };
        cell = { column: 0, repeats: 0, shown: "" };
      } else if (name === "table-column") {
        const from = (columns.at(-1)?.to ?? -1) + 1;
        const style = attribute("table:default-cell-style-name");
        columns.push({ from, to: from + repeatsOf(attribute, "columns") - 1, hidden: isHidden(attribute), style });
      } else if (name === "table") {
        [lines, columns] = [[], []];
        row = { line: 1, repeats: 0, hidden: false, cells: [] };
        const hidden = styles.hidesSheet(attribute("table:style-name"));
        sheets.push(sheetOf(attribute("table:name") ?? "", hidden, 1900, readLines.bind(null, lines, columns)));
      }
    },
    text(text) {
      if (sheets.length === 0) styles.handlers.text(text);
      else if (inParagraph && skipped === 0) cell.shown += text;
    },
    close(name) {
      if (sheets.length === 0) styles.handlers.close(name);
      if (skipped > 0) skipped--;
      else if (name === "p" || name === "h") inParagraph = false;
      else if (isCell(name)) {
        inCell = false;
        if (cell.shown || cell.value || cell.formula) row.cells.push(cell);
      } else if (name === "table-row" && row.cells.length > 0) lines.push(row);
    },
  });
  return sheets;
}
