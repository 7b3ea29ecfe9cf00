// The first stage's product: cells that know their place, as the user sees them.
import { plainValue } from "../numbers.ts";
import type { Separator } from "../types.ts";

export interface Row {
  line: number;
  cells: string[];
  /** Set near the top if a space follows each of its commas, as in a sentence. */
  spaced?: boolean;
  /** Where lists stand side by side, the line of each cell. */
  lines?: number[];
  /** Of a row that makes `cells` only on demand: their number, one of them, and its `plainValue`. */
  count?: number;
  cell?(at: number): string;
  value?(at: number): number;
}

export interface Grid {
  /** Those that are not empty. */
  rows: Row[];
  separator: Separator;
  /** The same as running text, line for line. */
  text(): string;
  notes: string[];
  /** Set if the rows were written as tuples, which may be intervals, pairs or values with counts. */
  tuples?: boolean;
  sheet?: {
    name: string;
    /** The cells that look like numbers and are stored as text. Any other number is exact, with a decimal point. */
    typed: Set<string>;
    hiddenLines: Set<number>;
    hiddenColumns: Set<number>;
    /** The lines from which a formula was left out, since it sums up its column. */
    summaryLines: Set<number>;
  };
}

export const OPENING_ROWS = 60;

/** A workbook's sheet, which is read only when it is wanted. */
export interface Sheet {
  name: string;
  hidden: boolean;
  hasNumbers(): boolean;
  /** Its first OPENING_ROWS rows. */
  opening(): Row[];
  grid(): Grid;
}

/** The place of the first of these rows that is on this line or below it. */
export function placeOfLine(rows: Row[], line: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rows[middle] as Row).line < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const filled = ({ cells }: Row): string[] => cells.filter(Boolean);

/** For passes over every row, where `cells` would cost far more. */
export const cellAt = (row: Row, at: number): string => (row.cell ? row.cell(at) : (row.cells[at] ?? ""));

export const plainValueAt = (row: Row, at: number): number => (row.value ? row.value(at) : plainValue(cellAt(row, at)));

export const isPlainAt = (row: Row, at: number): boolean => !Number.isNaN(plainValueAt(row, at));

export const lengthOf = (row: Row): number => row.count ?? row.cells.length;

export function widthOf(row: Row): number {
  let width = lengthOf(row);
  while (width > 0 && !cellAt(row, width - 1)) width--;
  return width;
}
