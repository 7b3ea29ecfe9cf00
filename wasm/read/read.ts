// bytes → grid → tables → roles → samples. A stage that cannot be sure asks.
import { InputError, type Problem } from "../errors.ts";
import { otherSide, type Side, type Sides } from "../request/types.ts";
import { decode, fileFormatOf } from "./grid/decode.ts";
import { gridOfText } from "./grid/delimited.ts";
import type { Grid, Row, Sheet } from "./grid/grid.ts";
import { candidatesAmong, chooseSheets, type LegacyReader, sheetsOf } from "./grid/workbook.ts";
import { chooseTables, labelOf } from "./roles/choose-table.ts";
import { filtered } from "./roles/filter.ts";
import { noNumbers, proposal, skippedColumns } from "./roles/guess.ts";
import { partsOf } from "./roles/parts.ts";
import { readingOf, type SideRead, samplesOf } from "./samples/samples.ts";
import { MOST_DISTINCT, type Table } from "./tables/table.ts";
import { blocksIn, tablesOf } from "./tables/tables.ts";
import {
  type Context,
  letterOf,
  type Preview,
  type PreviewRow,
  type Reading,
  type ReadOptions,
  type Role,
} from "./types.ts";
import { sideIn } from "./words.ts";

/** How far a reading came with the first table that it took, or else with the first that it met. */
interface Trace {
  grid?: Grid;
  tables?: Table[];
  table?: Table;
  roles?: Role[];
  rows?: Row[];
  /** Marks the lines that gave a value. */
  used: boolean[];
}

/** Remembers the value for the latest key. */
function latest<T>(): (key: unknown[], make: () => T) => T {
  let known: { key: unknown[]; value: T } | undefined;
  return (key, make) => {
    if (!known?.key.every((own, i) => own === key[i])) known = { key, value: make() };
    return (known as { value: T }).value;
  };
}

/** The options for one side's own sheet or table. */
const onlyFor = (side: Side | undefined, context: Context): Context =>
  side ? { ...context, options: { ...context.options, side, alone: true, [otherSide(side)]: undefined } } : context;

/** One input, to be read under any options. It keeps the costly stages, so that a change of roles is quick. */
export class Reader {
  #sheets: Sheet[] = [];
  readonly #workbook = latest<{ sheets: Sheet[]; notes: string[] }>();
  readonly #textGrid = latest<Grid>();
  readonly #blocks = latest<Table[]>();
  readonly #traced = latest<{ trace: Trace; reading?: Reading; problem?: Problem }>();

  constructor(
    readonly input: string | Uint8Array,
    readonly legacy: LegacyReader,
  ) {}

  #grids(context: Context, trace: Trace): Grid[] {
    const { input } = this;
    const { options } = context;
    const own: Context = { options, notes: [] };
    if (typeof input === "string" || fileFormatOf(input) === "text") {
      const text = () => (typeof input === "string" ? input : decode(input, own));
      return [this.#textGrid([options.separator, options.encoding], () => gridOfText(text(), own))];
    }
    const book = this.#workbook([options.encoding], () => ({ sheets: sheetsOf(input, this.legacy, own), ...own }));
    this.#sheets = book.sheets;
    context.notes.push(...book.notes);
    const sheets = chooseSheets(this.#sheets, context);
    trace.grid = sheets[0]?.grid();
    return sheets.map((sheet) => sheet.grid());
  }

  #readTable(table: Table, context: Context, trace: Trace): Partial<Sides<SideRead>> {
    trace.table = table;
    const selection = filtered(table, context);
    trace.rows = selection.rows;
    const { roles, question } = proposal(table, selection, context);
    trace.roles = roles;
    if (question) throw question;
    const left = table.body.length - selection.rows.length;
    context.notes.push(
      ...(left > 0 ? [`Skipped ${left} of ${table.body.length} rows by the conditions.`] : []),
      ...table.notes,
      ...skippedColumns(table, roles, selection.columns),
    );
    const used = (row: Row) => {
      trace.used[row.line] = true;
    };
    return samplesOf(partsOf(table, selection.rows, roles, context), table.grid, used, context);
  }

  #readGrid(grid: Grid, context: Context, trace: Trace): Partial<Sides<SideRead>> {
    const { options, notes } = context;
    trace.grid = grid;
    notes.push(...grid.notes);
    trace.tables = tablesOf(
      grid,
      this.#blocks([grid, options.heading], () => blocksIn(grid, options.heading)),
      options,
    );
    if (trace.tables[0]?.width === 0) throw noNumbers();
    const read = chooseTables(trace.tables, context).map(({ table, side }, i) =>
      this.#readTable(table, onlyFor(side, context), i === 0 ? trace : { used: trace.used }),
    );
    return Object.assign({}, ...read);
  }

  read(options: ReadOptions, trace: Trace = { used: [] }): Reading {
    const context: Context = { options, notes: [] };
    const grids = this.#grids(context, trace);
    if (grids.length === 0) throw noNumbers();
    if (grids.length > 1) context.notes.push("Read one sample from each of two sheets.");
    const read = grids.map((grid, i) => {
      const side = grids.length > 1 ? sideIn(grid.sheet?.name ?? "") : undefined;
      return this.#readGrid(grid, onlyFor(side, context), i === 0 ? trace : { used: [] });
    });
    return readingOf(Object.assign({}, ...read), context);
  }

  #attempt(options: ReadOptions) {
    return this.#traced([JSON.stringify(options)], () => {
      const trace: Trace = { used: [] };
      try {
        return { trace, reading: this.read(options, trace) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const { field, reason, place, choices } = error;
        return { trace, problem: { field, reason, place, choices } };
      }
    });
  }

  preview(options: ReadOptions): Preview {
    const { trace, reading, problem } = this.#attempt(options);
    const { grid, tables = [], table, roles = [], used } = trace;
    const rows = rowsOf(trace);
    const line = problem?.place?.line ?? table?.headingLines[0] ?? table?.body[0]?.line;
    const at = rows.findIndex((row) => row.line === line || row.lines?.includes(line as number));
    return {
      sheets: candidatesAmong(this.#sheets).map(({ name }) => name),
      sheet: grid?.sheet?.name,
      separator: grid?.sheet ? undefined : grid?.separator,
      tables: tables.map(labelOf),
      table: tables.indexOf(table as Table) + 1,
      lists: rows !== grid?.rows,
      heading: table?.headingLines[0],
      columns: (table?.columns ?? []).map(({ at: own, name, holds, distinct }) => ({
        letter: letterOf(own),
        name,
        role: roles[own] ?? "ignored",
        cells:
          distinct.size < MOST_DISTINCT && holds !== "values" && table?.kind === "column" ? [...distinct] : undefined,
      })),
      rows: {
        all: rows.length,
        used: reading ? rows.reduce((count, row) => count + Number(used[row.line] ?? false), 0) : 0,
        filtered: table && trace.rows ? table.body.length - trace.rows.length : 0,
      },
      start: Math.max(0, at - 2),
      reading,
      problem,
    };
  }

  rows(options: ReadOptions, from: number, count: number): PreviewRow[] {
    const { trace, reading } = this.#attempt(options);
    const { table, rows: kept, used } = trace;
    const among = (rows: Row[] = [], line: number) => {
      let [low, high] = [0, rows.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((rows[middle] as Row).line < line) low = middle + 1;
        else high = middle;
      }
      return rows[low]?.line === line;
    };
    const useOf = (line: number): PreviewRow["use"] => {
      if (table?.headingLines.includes(line)) return "heading";
      if (table && !among(table.body, line)) return "skipped";
      if (kept && !among(kept, line)) return "filtered";
      return !reading || used[line] ? "used" : "skipped";
    };
    return rowsOf(trace)
      .slice(from, from + count)
      .map(({ line, cells }) => ({
        line,
        cells: cells.slice(0, 1000).map((cell) => cell.slice(0, 200)),
        use: useOf(line),
      }));
  }
}

/** The file as it is; or, for running text, its lists. */
const rowsOf = ({ table, grid }: Trace): Row[] => (table?.kind === "list" ? table.body : (grid?.rows ?? []));
