// Cuts text into rows at one delimiter.
import Papa from "papaparse";
import { plainValue } from "../numbers.ts";
import type { Row } from "./grid.ts";

const isDigit = (code: number) => code >= 48 && code <= 57;

/** Without the spaces and the quotes around it. */
export function bare(cell: string): string {
  if (isDigit(cell.charCodeAt(0)) && isDigit(cell.charCodeAt(cell.length - 1))) return cell;
  const trimmed = cell.trim();
  return trimmed[0] === '"' || trimmed[0] === "'" ? trimmed.replace(/^(["'])(.*)\1$/s, "$2").trim() : trimmed;
}

/** Cell i of a text begins at `starts[i]`, and ends one character before the next. */
interface Cuts {
  text: string;
  starts: Uint32Array;
  /** Each cell's value, or 0 until it has been asked for. Several passes ask. */
  values: Float64Array;
}

/** Its list of cells is made when it is first asked for. In a long table those lists would be most of the memory. */
class CutRow implements Row {
  #cells: string[] | undefined;

  constructor(
    readonly line: number,
    private readonly cuts: Cuts,
    private readonly first: number,
    readonly count: number,
  ) {}

  cell(at: number): string {
    if (at >= this.count) return "";
    const { text, starts } = this.cuts;
    return bare(text.slice(starts[this.first + at], (starts[this.first + at + 1] as number) - 1));
  }

  value(at: number): number {
    if (at >= this.count) return Number.NaN;
    const { text, starts, values } = this.cuts;
    const i = this.first + at;
    if (values[i] !== 0) return values[i] as number;
    const value = plainValue(text, starts[i] as number, (starts[i + 1] as number) - 1);
    values[i] = Number.isNaN(value) ? plainValue(this.cell(at)) : value;
    return values[i] as number;
  }

  get cells(): string[] {
    if (this.#cells) return this.#cells;
    const cells: string[] = new Array(this.count);
    for (let at = 0; at < this.count; at++) cells[at] = this.cell(at);
    this.#cells = cells;
    return cells;
  }
}

export function countOf(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

/** Quotes count as ordinary characters here. */
export function cutPlainly(text: string, delimiter: string): Row[] {
  const rows: Row[] = new Array(countOf(text, "\n") + 1);
  const starts = new Uint32Array(rows.length + countOf(text, delimiter) + 1);
  const cuts = { text, starts, values: new Float64Array(starts.length) };
  const next = (mark: string, from: number) => (text.indexOf(mark, from) + 1 || text.length + 1) - 1;
  let cut = next(delimiter, 0);
  for (let i = 0, cells = 0; i < rows.length; i++) {
    const first = cells;
    const end = next("\n", starts[first] as number);
    for (; cut < end; cut = next(delimiter, cut + 1)) starts[++cells] = cut + 1;
    starts[++cells] = end + 1;
    rows[i] = new CutRow(i + 1, cuts, first, cells - first);
  }
  return rows;
}

/** Each row's cells as they were written, between their quotes. */
export function rawCells(text: string, delimiter: string): string[][] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  // A quote that is never closed would swallow the rest, so then quotes count as ordinary characters.
  return errors.length === 0 ? data : Papa.parse<string[]>(text, { delimiter, newline: "\n", fastMode: true }).data;
}
