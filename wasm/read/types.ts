import type { Choice, Problem } from "../errors.ts";
import type { Sample, Side, Sides } from "../request/types.ts";

export const SEPARATORS = ["tab", "semicolon", "pipe", "ampersand", "comma", "space", "line"] as const;
export type Separator = (typeof SEPARATORS)[number];

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const DIRECTIONS = ["rows", "columns"] as const;
export const HIDDEN_USES = ["use", "skip", "use-rows", "use-columns"] as const;

export const ROLES = [
  "strength",
  "stress",
  "values",
  "groups",
  "censored",
  "lower",
  "upper",
  "status",
  "counts",
  "batches",
  "ranks",
  "removals",
  "ignored",
] as const;
export type Role = (typeof ROLES)[number];

/** The roles of columns that say one more thing of each exact value. Only batches are ever guessed. */
export const COMPANIONS = ["batches", "ranks", "removals"] as const;

/** A column's name, with or without its unit; its number from 1 among the numeric columns; or its letter, as `@C`. */
export type ColumnKey = string | number;

type OneOrMore<T> = T | T[];

/** Each option settles one ambiguity. None is needed for a file that speaks for itself. */
export interface ReadOptions {
  decimal?: "." | ",";
  /** What stands between values; `line` means one value a line. */
  separator?: Separator;
  /** For a text file without a byte-order mark. By default UTF-8, or Windows-1252 if that fails. */
  encoding?: string;
  /** A workbook's sheet, by name or number; or two, the strength's and then the stress's. */
  sheet?: OneOrMore<string | number>;
  /** One of several tables, by title or number; two, as for `sheet`; or `all`, if they have the same columns. */
  table?: OneOrMore<string | number>;
  /** The line of the headings, or 0 if there are none. Whatever stands above it is skipped. */
  heading?: number;

  /** Whether each sample runs along a row, or down a column. */
  samples?: (typeof DIRECTIONS)[number];

  /** The column, group or list that holds the strengths; or several, which are then one sample. */
  strength?: OneOrMore<ColumnKey>;
  stress?: OneOrMore<ColumnKey>;
  /** In a table with one value a row: the columns of the values and of the groups. A number counts every column. */
  values?: ColumnKey;
  groups?: ColumnKey;
  /** The side of a lone sample. With that side's column named, no other is read. */
  side?: Side;
  /** Reads nothing for the other side than `side`. */
  alone?: boolean;
  /** Takes all the columns as one sample. */
  together?: boolean;
  /** Reads a joint test as two columns or rows: W, the failures, and Z, 1 for a strength and 0 for a stress. */
  joint?: boolean;
  /** A second list, of the values that are censored. */
  censored?: ColumnKey;
  /**
   * Two columns that bound each value. An empty cell or a star is an open end. Without `upper`, the side's own column
   * has the upper ends. With `none`, no column is taken for an end.
   */
  lower?: ColumnKey;
  upper?: ColumnKey;
  /** For these three, `none` keeps any column from being taken for one. */
  status?: ColumnKey;
  counts?: ColumnKey;
  batches?: ColumnKey;
  /** Each value's rank in its set, for ranked-set sampling. */
  ranks?: ColumnKey;
  /** The units withdrawn at each failure, for progressive censoring. */
  removals?: ColumnKey;
  /**
   * The role of every column, from the first. Then none is guessed. Where each side has a sheet or a table of its own,
   * this, `heading` and any condition on a letter such as `@C` act only on the one that a preview shows.
   */
  roles?: Role[];

  /** The column whose cells name the cases, or several. The rows of each case are then read by themselves. */
  by?: OneOrMore<ColumnKey>;
  /** Conditions on the rows, such as `test=WT` or `depth>5`. Two with `=` on one column are alternatives. */
  where?: OneOrMore<string>;
  /** The order of day, month and year, where a condition compares dates that do not show it. */
  dates?: (typeof DATE_ORDERS)[number];
  /** Rows that sum up the others, and rows that only seem to. Each goes by its label, as `B-basis`, or as `line 12`. */
  summary?: OneOrMore<string>;
  specimen?: OneOrMore<string>;
  /** Numbers or words that mean no value; `formulas` for those without a stored value; `none` if there are none. */
  missing?: OneOrMore<string | number>;
  /** What to do with the rows and columns that a workbook hides: use both, skip both, or use one kind alone. */
  hidden?: (typeof HIDDEN_USES)[number];
  /** What 1, true or yes means in a column of flags; `below` is censored on the left. */
  flag?: "censored" | "failed" | "below";
  /** Whose values a status or a count describes, if it follows both samples. */
  flagged?: Side | "both";
  /** Statuses that mean a failure, a value censored on the right, and one censored on the left. */
  failed?: OneOrMore<string>;
  survived?: OneOrMore<string>;
  below?: OneOrMore<string>;
  /** Adds `lines` to each side. */
  locate?: boolean;
}

export interface ReadSample {
  /** In the order of the file. */
  values: number[];
  censored: number[];
  /** Values known only to lie below these, */
  left?: number[];
  /** or within (a, b]. */
  intervals?: [number, number][];
  /** The batch of each of `values`, if a column has that role. */
  batches?: string[];
  /** Likewise its rank in its set, and the units withdrawn when it failed. */
  ranks?: number[];
  removals?: number[];
  lines?: { values: number[]; censored: number[] };
}

/** A doubt about a reading that the user should settle before it is analysed. */
export interface Question {
  text: string;
  choices: Choice[];
}

/** What one case has of one side: one of the first three, or else a problem. */
export interface ReadCase {
  name: string;
  sample?: ReadSample;
  summary?: { n: number; mean: number; sd: number };
  trials?: { n: number; failures: number };
  problem?: Problem;
  unit?: string;
  /** Set if some of its rows hold no value. */
  hasGaps?: boolean;
  /** Those that do not hold of every case. */
  notes?: string[];
}

export interface Reading extends Sides<ReadSample> {
  /** With the option `by`, these stand in place of the sides' samples, which are empty. */
  cases?: Partial<Sides<ReadCase[]>>;
  /** What was understood, and what was skipped. */
  notes: string[];
  /** Where a heading or the values give one. */
  units?: Partial<Sides<string>>;
  questions?: Question[];
  /** For `paired`: the places in a side's column, from 0, that hold no value. */
  gaps?: Partial<Sides<number[]>>;
}

export interface PreviewColumn {
  /** As a spreadsheet names it. */
  letter: string;
  name: string;
  role: Role;
  /** Whether it holds numbers that could be a sample. */
  holdsValues: boolean;
  /** Its different cells, if they are few. */
  cells?: string[];
}

/** How a file is understood under some options, also where that ends in a problem. */
export interface Preview {
  /** Those that hold numbers. */
  sheets: string[];
  sheet?: string;
  /** Nothing for a workbook. */
  separator?: Separator;
  tables: string[];
  /** From 1. */
  table: number;
  /** Set if the text is not a table, and its lists stand side by side as columns. */
  lists?: boolean;
  heading?: number;
  /** The lines that could be the heading. Where that is in doubt, a problem's `choices` offer them too. */
  headings: number[];
  /** Where each side has a sheet or a table of its own: the options that show and read that side alone. */
  sources?: Sides<ReadOptions>;
  columns: PreviewColumn[];
  /** Of the rows that are not empty. The others are headings, or skipped for a reason in the notes. */
  rows: { all: number; used: number; filtered: number };
  /** The row at which a view should open: that of the problem, or else of the heading. */
  start: number;
  reading?: Reading;
  problem?: Problem;
}

export interface PreviewRow {
  line: number;
  cells: string[];
  use: "used" | "heading" | "filtered" | "skipped";
}

/** What every stage works with. */
export interface Context {
  options: ReadOptions;
  notes: string[];
}

/** A cell or a word, and where it stands. */
export interface Entry {
  text: string;
  line: number;
}

export const listOf = <T>(given?: OneOrMore<T>): T[] => (given === undefined ? [] : ([given].flat() as T[]));

export const unitsIn = ({ values, censored, left = [], intervals = [] }: ReadSample): number =>
  values.length + censored.length + left.length + intervals.length;

/** Whether anything was read for the side. */
export const holdsSide = (reading: Reading, side: Side): boolean =>
  unitsIn(reading[side]) > 0 || reading.cases?.[side] !== undefined;

/** Whether the sample, or that of any case, is in batches. */
export const isBatched = (sample: ReadSample, cases: ReadCase[] = []): boolean =>
  sample.batches !== undefined || cases.some((own) => own.sample?.batches);

export const largestOf = (ranks: number[]): number => ranks.reduce((most, rank) => Math.max(most, rank));

/** What an analysis takes of a reading, without its empty lists. The largest rank stands for the size of a set. */
export const dataOf = ({ values, censored, left, intervals, batches, ranks, removals }: ReadSample): Sample => ({
  values,
  ...(censored.length > 0 && { censored }),
  ...(left && { left }),
  ...(intervals && { intervals }),
  ...(batches && { batches }),
  ...(ranks && { scheme: "ranked-set", ranks, setSize: largestOf(ranks) }),
  ...(removals && { scheme: "progressive", removals }),
});

export const letterOf = (column: number): string =>
  (column < 26 ? "" : letterOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** From 0, for the letters at the start of a reference such as C7. */
export function columnAt(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}
