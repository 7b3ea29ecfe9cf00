// bytes → grid → tables → roles → samples. A stage that cannot be sure asks.
import { InputError, type Problem, quote } from "../errors.ts";
import type { Sides } from "../request/types.ts";
import { dividedRows, withCasesRestored, withoutNamingColumns } from "./cases/division.ts";
import { figuresOfCases } from "./cases/figures.ts";
import { samplesOfCases } from "./cases/samples.ts";
import { filtered } from "./filters/filter.ts";
import { decode, fileFormatOf } from "./grid/decode.ts";
import { gridOfText } from "./grid/delimited.ts";
import { type Grid, placeOfLine, type Row, type Sheet } from "./grid/grid.ts";
import { type LegacyReader, sheetsOf } from "./grid/workbook.ts";
import { type Packed, packed } from "./packed.ts";
import { withDirectionChoice } from "./roles/choose-direction.ts";
import { headingNamed, withHeadingChoices } from "./roles/choose-heading.ts";
import { candidatesAmong, chooseSheets } from "./roles/choose-sheet.ts";
import { chooseTables, labelOf } from "./roles/choose-table.ts";
import { noNumbers, proposal, skippedColumns } from "./roles/guess.ts";
import { askOfHiddenColumns, withoutSkippedColumns } from "./roles/hidden.ts";
import { partsOf } from "./roles/parts.ts";
import { readEach, type Source, sourcesOf } from "./roles/sources.ts";
import { withSingleCodes } from "./samples/code-lists.ts";
import { readingOf, type SideRead, samplesOf } from "./samples/samples.ts";
import { askOfSummaries, groupsAmongDoubts, withSummariesSettled } from "./summaries/settle.ts";
import { headingLinesIn } from "./tables/headings.ts";
import { MOST_DISTINCT, type Table } from "./tables/table.ts";
import { blocksIn, tablesOf } from "./tables/tables.ts";
import {
  type Context,
  isBatched,
  letterOf,
  listOf,
  type Preview,
  type PreviewRow,
  type Reading,
  type ReadOptions,
  type Role,
} from "./types.ts";

/** How far a reading came with the first table that it took, or else with the first that it met. */
interface Trace {
  grid?: Grid;
  tables?: Table[];
  /** The one of those that was taken, and the same with its summaries settled. */
  found?: Table;
  table?: Table;
  roles?: Role[];
  rows?: Row[];
  sources?: Sides<ReadOptions>;
  /** For a preview: marks the lines that gave a value. */
  used?: boolean[];
}

/** Remembers the value for the latest key. */
function latest<T>(): (key: unknown[], make: () => T) => T {
  let known: { key: unknown[]; value: T } | undefined;
  return (key, make) => {
    if (!known?.key.every((own, i) => own === key[i])) known = { key, value: make() };
    return (known as { value: T }).value;
  };
}

/** Reads each source for its side. The first is the one that a preview shows. */
function eachOf<T>(
  sources: Source<T>[],
  nameOf: (from: T) => string,
  context: Context,
  trace: Trace,
  read: (from: T, context: Context, trace: Trace) => Partial<Sides<SideRead>>,
): Partial<Sides<SideRead>> {
  const readOne = (from: T, own: Context) => read(from, own, from === sources[0]?.from ? trace : {});
  return Object.assign({}, ...readEach(sources, nameOf, context, readOne));
}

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

  #sheetsIn(bytes: Uint8Array, { options, notes }: Context): Sheet[] {
    const own: Context = { options, notes: [] };
    const book = this.#workbook([options.encoding], () => ({ sheets: sheetsOf(bytes, this.legacy, own), ...own }));
    notes.push(...book.notes);
    this.#sheets = book.sheets;
    return book.sheets;
  }

  #gridOfText(input: string | Uint8Array, options: ReadOptions): Grid {
    const own: Context = { options, notes: [] };
    const text = () => (typeof input === "string" ? input : decode(input, own));
    return this.#textGrid([options.separator, options.encoding], () => gridOfText(text(), own));
  }

  #readTable(found: Table, { options, notes }: Context, trace: Trace): Partial<Sides<SideRead>> {
    [trace.table, trace.found] = [found, found];
    const whole = withSummariesSettled(withCasesRestored(found, options), { options, notes });
    trace.table = whole;
    const context: Context = { options: withSingleCodes(options, whole), notes };
    const selection = filtered(whole, context);
    const table = withoutSkippedColumns(withoutNamingColumns(whole, options), context);
    trace.rows = selection.rows;
    const { roles, question } = proposal(table, selection, context);
    trace.roles = roles;
    const groups = groupsAmongDoubts(table, roles, options);
    if (groups.length > 0) {
      const specimen = [...listOf(options.specimen), ...groups];
      return this.#readTable(
        found,
        { options: { ...options, specimen, groups: `@${letterOf(roles.indexOf("groups"))}` }, notes },
        trace,
      );
    }
    const doubt =
      askOfHiddenColumns(table, roles, question !== undefined, context) ??
      question ??
      askOfSummaries(table, roles, selection.mayKeep, options);
    if (doubt) throw doubt;
    const used = (row: Row) => {
      if (trace.used) trace.used[row.line] = true;
    };
    const own: Context = { ...context, notes: [] };
    const sides =
      options.by === undefined
        ? samplesOf(partsOf(table, selection.rows, roles, own), table.grid, used, own)
        : samplesOfCases(table, dividedRows(whole, selection.rows, own), roles, used, own);
    // A column of batches that could not be used has no role after all.
    const batched = context.options.roles || Object.values(sides).some((side) => isBatched(side.sample, side.cases));
    trace.roles = roles.map((role) => (role === "batches" && !batched ? "ignored" : role));
    const left = table.body.length - selection.rows.length;
    context.notes.push(
      ...(left > 0 ? [`Skipped ${left} of ${table.body.length} rows by the conditions.`] : []),
      ...table.notes,
      ...skippedColumns(table, trace.roles, selection.columns),
      ...own.notes,
    );
    return sides;
  }

  #readGrid(grid: Grid, context: Context, trace: Trace): Partial<Sides<SideRead>> {
    const { options, notes } = context;
    trace.grid = grid;
    notes.push(...grid.notes);
    const blocksUnder = (heading?: number) => this.#blocks([grid, heading], () => blocksIn(grid, heading));
    const [block, ...others] = options.by === undefined ? [] : blocksUnder(options.heading);
    trace.table = block;
    const figures = block && others.length === 0 && figuresOfCases(block, context);
    if (figures) return figures;
    // Cases are rows, so their table never lies on its side.
    const samples = options.samples ?? (block && "columns");
    const tablesUnder = (heading?: number) => tablesOf(grid, blocksUnder(heading), { ...options, heading, samples });
    const guessed = tablesUnder(options.heading);
    const named = headingNamed(grid, guessed, options);
    if (named) notes.push(`Took line ${named} for the headings, since it has the names that were given.`);
    const tables = named ? tablesUnder(named) : guessed;
    trace.tables = tables;
    try {
      if (tables[0]?.width === 0) throw noNumbers();
      const chosen = chooseTables(tables, context);
      if (chosen.length > 1) trace.sources = sourcesOf(chosen, (table) => ({ table: tables.indexOf(table) + 1 }));
      return eachOf(
        chosen,
        (table) => `table ${tables.indexOf(table) + 1}`,
        context,
        trace,
        (table, own, shown) => this.#readTable(table, own, Object.assign(shown, { used: trace.used })),
      );
    } catch (error) {
      const problem = withDirectionChoice(error, blocksUnder(named ?? options.heading), tables, options);
      throw withHeadingChoices(problem, grid, tables, options);
    }
  }

  read(options: ReadOptions, trace: Trace = {}): Reading {
    const { input } = this;
    const context: Context = { options, notes: [] };
    if (typeof input === "string" || fileFormatOf(input) === "text")
      return readingOf(this.#readGrid(this.#gridOfText(input, options), context, trace), context);
    const chosen = chooseSheets(this.#sheetsIn(input, context), context);
    if (chosen.length === 0) throw noNumbers();
    if (chosen.length > 1) trace.sources = sourcesOf(chosen, ({ name }) => ({ sheet: name }));
    const sides = eachOf(
      chosen,
      ({ name }) => `the sheet ${quote(name)}`,
      context,
      trace,
      (sheet, own, shown) => this.#readGrid(sheet.grid(), own, shown),
    );
    return readingOf(sides, context);
  }

  readPacked(options: ReadOptions): Packed {
    return packed(this.read(options));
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
    const { grid, tables = [], table, roles = [], used = [] } = trace;
    const rows = rowsOf(trace);
    const line = problem?.place?.line ?? table?.headingLines[0] ?? table?.body[0]?.line;
    const at = rows.findIndex((row) => row.line === line || row.lines?.includes(line as number));
    return {
      sheets: candidatesAmong(this.#sheets).map(({ name }) => name),
      sheet: grid?.sheet?.name,
      separator: grid?.sheet ? undefined : grid?.separator,
      tables: tables.map(labelOf),
      table: tables.indexOf(trace.found as Table) + 1,
      lists: rows !== grid?.rows,
      heading: table?.headingLines[0],
      headings: grid ? headingLinesIn(grid.rows) : [],
      sources: trace.sources,
      columns: (table?.columns ?? []).map(({ at: own, name, holds, distinct }) => ({
        letter: letterOf(own),
        name,
        role: roles[own] ?? "ignored",
        holdsValues: holds === "values",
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
    const { table, rows: kept, used = [] } = trace;
    const among = (rows: Row[], line: number) => rows[placeOfLine(rows, line)]?.line === line;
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
const rowsOf = ({ table, grid }: Trace): Row[] =>
  table?.kind === "list" ? table.body : ((table?.grid ?? grid)?.rows ?? []);
