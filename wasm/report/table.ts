// A table of text and numbers.
import { figure, isPastBillion, type Rounding } from "./format.ts";

/** A number or a code goes to CSV as it is, and to other formats as `text`. The page prefers any `plain` words. */
export type Cell = string | undefined | { value: number | string; text: string; plain?: string };

export interface Table {
  title: string;
  columns: string[];
  rows: Cell[][];
}

export const numeric = (value: number | undefined, text = figure(value)): Cell =>
  value === undefined ? undefined : { value, text };

export const bound = (value: number | undefined, rounding: Rounding): Cell =>
  numeric(value, figure(value, 4, rounding));

export const whole = (value: number | undefined): Cell => numeric(value, `${value}`);

export const withPlain = (cell: Cell, plain?: string | false): Cell =>
  typeof cell === "object" && plain ? { ...cell, plain } : cell;

/** A failure probability, or a bound on one. */
export const chanceCell = (chance: number | undefined, rounding: Rounding = "nearest"): Cell =>
  withPlain(bound(chance, rounding), chance !== 0 && isPastBillion(chance) && "< 1 in a billion");

/** With every digit and code, for a file or the command. */
export const fullTextOf = (cell: Cell): string => (typeof cell === "object" ? cell.text : (cell ?? ""));

/** As the page and the reports show it. */
export const textOf = (cell: Cell): string => (typeof cell === "object" && cell.plain) || fullTextOf(cell);

export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some(({ [column]: cell }) => typeof cell === "object" && typeof cell.value === "number");

/** A table without the columns that are empty in every row. */
export function tableOf(title: string, columns: string[], rows: Cell[][]): Table {
  const kept = columns.flatMap((_, i) => (rows.some((row) => textOf(row[i]) !== "") ? [i] : []));
  return { title, columns: kept.map((i) => columns[i] ?? ""), rows: rows.map((row) => kept.map((i) => row[i])) };
}
