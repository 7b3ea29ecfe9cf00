// A table of text and numbers.
import { figure, isPastBillion, type Rounding, supportedDigits } from "./format.ts";

/** A number or a code goes to CSV as it is, and to other formats as `text`. The page prefers any `plain` words. */
export type Cell = string | undefined | { value: number | string; text: string; plain?: string };

export interface Table {
  title: string;
  columns: string[];
  rows: Cell[][];
  /** The rest of its caption. */
  about?: string;
  /** For each column, the headings that span it and its neighbours, from the top. */
  spans?: Cell[][];
  /** So many columns at the left name the rows. */
  stub?: number;
  /** Columns that must stay beside the one before them. */
  partners?: number[];
  /** Rows that begin a group. */
  breaks?: number[];
  notes?: string[];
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

/** A failure probability that has this relative numerical error. */
export const sampledCell = (chance: number | undefined, error = 0): Cell =>
  error > 0 && chance !== undefined && !isPastBillion(chance)
    ? numeric(chance, figure(chance, supportedDigits(Math.min(chance, 0.5), error * Math.max(1, 2 * chance))))
    : chanceCell(chance);

/** With every digit and code, for a file or the command. */
export const fullTextOf = (cell: Cell): string => (typeof cell === "object" ? cell.text : (cell ?? ""));

/** As the page and the reports show it. */
export const textOf = (cell: Cell): string => (typeof cell === "object" && cell.plain) || fullTextOf(cell);

export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some(({ [column]: cell }) => typeof cell === "object" && typeof cell.value === "number");

export interface Span {
  title: Cell;
  from: number;
  count: number;
}

/** The rows of spanning headings over these columns. A column with fewer than the others has its own lowest. */
export function spansAt({ spans = [] }: Table, columns: number[]): Span[][] {
  const depth = Math.max(0, ...columns.map((at) => spans[at]?.length ?? 0));
  const above = columns.map((at): Cell[] => [...Array(depth - (spans[at]?.length ?? 0)), ...(spans[at] ?? [])]);
  return Array.from({ length: depth }, (_, level) => {
    const keys = above.map((own) => JSON.stringify(own.slice(0, level + 1)));
    const starts = [...keys.keys()].filter((i) => keys[i] !== keys[i - 1]);
    return starts.map((from, i) => ({
      title: above[from]?.[level],
      from,
      count: (starts[i + 1] ?? keys.length) - from,
    }));
  });
}

/** Each column's heading with those over it, for a format that has one row of them. */
export const fullHeadings = ({ columns, spans }: Table): string[] =>
  columns.map((name, at) => [...(spans?.[at] ?? []).map(fullTextOf), name].join(": "));

/** A table without the columns that are empty in every row. */
export function tableOf(title: string, columns: string[], rows: Cell[][]): Table {
  const kept = columns.flatMap((_, i) => (rows.some((row) => textOf(row[i]) !== "") ? [i] : []));
  return { title, columns: kept.map((i) => columns[i] ?? ""), rows: rows.map((row) => kept.map((i) => row[i])) };
}
