// From a workbook's cells, of whatever file format, to a grid.

import { InputError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { counted, grouped } from "../../text.ts";
import { isNumber } from "../numbers.ts";
import { letterOf } from "../types.ts";
import { tidy } from "./decode.ts";
import { plainFormula, Summaries } from "./formulas.ts";
import { type Grid, OPENING_ROWS, placeOfLine, type Row, type Sheet } from "./grid.ts";
import { type Display, shownAs } from "./number-format.ts";

/** Ends the reading of a sheet early. */
const ENOUGH = Symbol("enough");

const MOST_COLUMNS = 16_384;

interface Place {
  line: number;
  column: number;
}

/** Takes a sheet's cells, row by row. */
export class Cells {
  readonly rows: Row[] = [];
  readonly typed = new Set<string>();
  readonly hiddenLines = new Set<number>();
  readonly hiddenColumns = new Set<number>();
  readonly summaries = new Summaries();
  readonly #remarks = new Map<string, { count: number; first: string }>();
  #count = 0;

  constructor(
    readonly epoch: 1900 | 1904,
    readonly until: "a number" | "the opening" | "the end",
  ) {}

  #put(line: number, column: number, text: string): void {
    let row = this.rows.at(-1);
    if (row?.line !== line) {
      if (this.rows.length === OPENING_ROWS && this.until === "the opening") throw ENOUGH;
      row = { line, cells: [] };
      this.rows.push(row);
    }
    this.#count += Math.max(1, column + 1 - row.cells.length);
    if (this.#count > LIMITS.tableCells || this.rows.length > LIMITS.tableRows || !(column >= 0 && line > 0))
      throw new InputError(
        "file",
        `a sheet is limited to ${grouped(LIMITS.tableCells)} cells and ${grouped(LIMITS.tableRows)} rows`,
      );
    while (row.cells.length < column) row.cells.push("");
    row.cells[column] = text;
  }

  #remark(what: string, line: number, column: number): void {
    const known = this.#remarks.get(what);
    if (known) known.count++;
    else this.#remarks.set(what, { count: 1, first: `${letterOf(column)}${line}` });
  }

  #leavesOut(formula: string, line: number, column: number): boolean {
    const sumsUp = this.summaries.take(formula, line, column);
    if (sumsUp) this.#remark("left out, as a formula that sums up the column", line, column);
    return sumsUp;
  }

  text(line: number, column: number, raw: string): void {
    const text = tidy(raw.replace(/\p{Cc}+/gu, " "))
      .replace(/[\s"]+/g, " ")
      .trim();
    if (text === "") return;
    if (/\d/.test(text)) this.typed.add(text);
    if (this.until === "a number" && isNumber(text)) throw ENOUGH;
    this.#put(line, column, text);
  }

  number(line: number, column: number, value: number, display?: Display, formula?: string): void {
    if (this.until === "a number" && display?.kind !== "date") throw ENOUGH;
    if (formula && this.#leavesOut(formula, line, column)) return;
    if (display?.kind === "percent") this.#remark("read as shown, in per cent", line, column);
    if (display?.mark) this.#remark(`read with the ${display.mark} that the number format shows`, line, column);
    this.#put(line, column, display ? shownAs(value, display, this.epoch) : String(value));
  }

  /** One that no program has worked out, as in a file that a script wrote. */
  formula(line: number, column: number, formula: string): void {
    if (this.until === "a number") throw ENOUGH;
    if (!this.#leavesOut(formula, line, column))
      this.#put(line, column, `=${plainFormula(formula).slice(0, 60) || "…"}`);
  }

  /** A number that a merged cell covers. Nobody sees it. */
  covered(line: number, column: number): void {
    this.#remark("left out, as lying under a merged cell", line, column);
  }

  /** Comes after the cells that it covers. */
  merge(from: Place, to: Place): void {
    for (let i = placeOfLine(this.rows, from.line); (this.rows[i]?.line ?? Infinity) <= to.line; i++) {
      const { line, cells } = this.rows[i] as Row;
      for (let column = from.column; column <= Math.min(to.column, cells.length - 1); column++) {
        if (++this.#count > 2 * LIMITS.tableCells) throw new Error("its merged cells overlap");
        if ((line === from.line && column === from.column) || !isNumber(cells[column] ?? "")) continue;
        cells[column] = "";
        this.covered(line, column);
      }
    }
  }

  hideColumns(from: number, to: number): void {
    for (let column = Math.max(0, from); column <= Math.min(to, MOST_COLUMNS); column++) this.hiddenColumns.add(column);
  }

  get notes(): string[] {
    return [...this.#remarks].map(
      ([what, { count, first }]) =>
        `${counted(count, "cell")}, from ${first}, ${count === 1 ? "was" : "were"} ${what}.`,
    );
  }
}

function textOf(rows: Row[]): string {
  let last = 1;
  return rows
    .map(({ line, cells }) => {
      const gap = "\n".repeat(Math.min(Math.max(line - last, last > 1 ? 1 : 0), LIMITS.tableRows));
      last = line;
      return gap + cells.join("\t");
    })
    .join("");
}

/** `read` gives every cell of the sheet to its argument. */
export function sheetOf(name: string, hidden: boolean, epoch: 1900 | 1904, read: (cells: Cells) => void): Sheet {
  let grid: Grid | undefined;
  let found: boolean | undefined;
  let opening: Row[] | undefined;
  const endsEarly = (cells: Cells) => {
    try {
      read(cells);
      return false;
    } catch (error) {
      if (error !== ENOUGH) throw error;
      return true;
    }
  };
  const whole = (): Grid => {
    const cells = new Cells(epoch, "the end");
    read(cells);
    const { typed, hiddenLines, hiddenColumns, summaries, notes } = cells;
    const rows = cells.rows.filter(({ cells: own }) => own[0] || own.some(Boolean));
    const sheet = { name, typed, hiddenLines, hiddenColumns, summaryLines: new Set(summaries.cells.keys()) };
    return { rows, separator: "tab", text: () => textOf(rows), notes, sheet };
  };
  return {
    name,
    hidden,
    hasNumbers() {
      found ??= endsEarly(new Cells(epoch, "a number"));
      return found;
    },
    opening() {
      if (opening) return opening;
      const cells = new Cells(epoch, "the opening");
      endsEarly(cells);
      opening = cells.rows;
      return opening;
    },
    grid() {
      grid ??= whole();
      return grid;
    },
  };
}
