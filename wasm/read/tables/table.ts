// The second stage's product: a block of a grid, with its headings apart from its body.
import type { Grid, Row } from "../grid/grid.ts";

/** A row that sums up the others, or may. */
export interface Aside {
  row: Row;
  label?: string;
  sure: boolean;
  /** As in "it follows a summary". */
  why: string;
  /** The cells of a second list, which goes on beside it. */
  rest?: string[];
}

export interface Layout {
  /** The line above the headings, if there is one. */
  title: string;
  /** With their units. Empty for a table without headings. */
  names: string[];
  headingLines: number[];
  body: Row[];
  /** The rows that have a statistic's name. They are among the `asides` too, once those are found. */
  summaries: Row[];
  asides: Aside[];
  /** The rows of words that were skipped under the last number. */
  footnotes?: Row[];
  width: number;
  notes: string[];
}

export interface Column {
  at: number;
  /** Its heading, or else "column 3". */
  name: string;
  headed: boolean;
  holds: "values" | "durations" | "flags" | "counts" | "index" | "text" | "nothing";
  /** Up to MOST_DISTINCT of its different cells. */
  distinct: Set<string>;
}

export interface Table extends Layout {
  grid: Grid;
  /** Lists from running text stand side by side as columns. */
  kind: "column" | "list";
  columns: Column[];
}

export const MOST_DISTINCT = 50;

export const lineOf = (row: Row, column: number): number => row.lines?.[column] ?? row.line;
