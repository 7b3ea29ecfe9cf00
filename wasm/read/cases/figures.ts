// A table that gives each case in a few figures: its trials and failures, or the mean, sd and size of a sample.
import { InputError, quote } from "../../errors.ts";
import { SIDES, type Side, type Sides } from "../../request/types.ts";
import { filtered } from "../filters/filter.ts";
import type { Row } from "../grid/grid.ts";
import { listed } from "../keys.ts";
import { fits, type Mark, problemAt, toNumber, written } from "../numbers.ts";
import { skippedColumns } from "../roles/guess.ts";
import type { SideRead } from "../samples/samples.ts";
import { withSummariesSettled } from "../summaries/settle.ts";
import type { Column, Table } from "../tables/table.ts";
import type { Context, ReadCase, ReadOptions } from "../types.ts";
import { unitIn, withoutUnit } from "../unit-names.ts";
import { sideIn } from "../words.ts";
import { type CaseRows, dividedRows, withCasesRestored, withoutNamingColumns } from "./division.ts";
import { markOfColumns, problemOf, sideOfCases } from "./samples.ts";

const HEADINGS = {
  trials: /^(n|((units|number|no)( of)? )?(trials|tests|tested|units))$/,
  failures: /^((units|number|no)( of)? )?(failures|failed|fails)$/,
  mean: /\b(mean|average|avg)\b/,
  sd: /\b(sd|std|stdev|standard deviation)\b/,
  n: /\b(n|count|specimens|tests)\b/,
};

const having = (columns: Column[], figure: keyof typeof HEADINGS) =>
  columns.filter(({ name }) =>
    HEADINGS[figure].test(
      withoutUnit(name)
        .toLowerCase()
        .replace(/[\s_.]+/g, " ")
        .trim(),
    ),
  );

/** The columns of one side, and what they make of a case's numbers. */
interface Figures {
  columns: Column[];
  of(numbers: number[][]): Omit<ReadCase, "name">;
}

/** A case's rows add up, as do the tests of several days. */
function trialsIn(columns: Column[]): Partial<Sides<Figures>> | undefined {
  const own = [...having(columns, "trials"), ...having(columns, "failures")];
  // Beside a column of values they are the counts of a life test.
  if (own.length !== 2 || having(own, "trials").length !== 1) return undefined;
  if (columns.some((column) => !own.includes(column) && column.holds === "values")) return undefined;
  const total = (rows: number[][], i: number) => rows.reduce((sum, row) => sum + (row[i] as number), 0);
  return { strength: { columns: own, of: (rows) => ({ trials: { n: total(rows, 0), failures: total(rows, 1) } }) } };
}

function summaryIn(columns: Column[], side: Side): Figures | undefined {
  const [mean, sd, n] = (["mean", "sd", "n"] as const).map((figure) => having(columns, figure));
  if (!mean?.[0] || !sd?.[0]) return undefined;
  if (!n?.[0] || [mean, sd, n].some(({ length }) => length > 1))
    throw new InputError("data", `the ${side} needs one column each for its mean, its sd and n, the number of values`);
  const [unit, ofSd] = [unitIn(mean[0].name), unitIn(sd[0].name)];
  if (unit && ofSd && unit !== ofSd)
    throw new InputError("data", `${quote(mean[0].name)} and ${quote(sd[0].name)} must be in one unit`);
  return {
    columns: [mean[0], sd[0], n[0]],
    of([first = [], ...rest]) {
      if (rest.length > 0) throw new InputError("data", "it has several rows, and a mean and an sd need one");
      const [mean, sd, n] = first as [number, number, number];
      return { summary: { n, mean, sd }, unit: unit ?? ofSd };
    },
  };
}

/** Beside one side's summaries, a column may hold the other side's number. */
function summariesIn(columns: Column[], { side: lone = "strength" }: ReadOptions): Partial<Sides<Figures>> | undefined {
  const ofSide = (side: Side) => columns.filter(({ name }) => (sideIn(name) ?? lone) === side);
  const found = { strength: summaryIn(ofSide("strength"), "strength"), stress: summaryIn(ofSide("stress"), "stress") };
  if (!found.strength && !found.stress) return undefined;
  for (const side of SIDES) {
    const [only, ...rivals] = found[side] ? [] : columns.filter(({ name }) => sideIn(name) === side);
    if (rivals.length > 0) throw new InputError("data", `keep one column for the ${side}, and not ${listed(rivals)}`);
    const of = (rows: number[][]) => ({
      sample: { values: rows.flat(), censored: [] },
      unit: unitIn(only?.name ?? ""),
    });
    if (only) found[side] = { columns: [only], of };
  }
  return found;
}

function numberAt({ cells, line }: Row, { at, name }: Column, mark: Mark, { grid: { sheet } }: Table): number {
  const text = cells[at] ?? "";
  if (text === "") throw new InputError(`line ${line}`, `${quote(name)} is empty`);
  const number = written(text);
  const own = sheet && !sheet.typed.has(text) ? "." : mark;
  if (!number || number.lies || number.unit || !fits(number.digits, own))
    throw problemAt({ text, line }, "is not a plain number");
  return toNumber(number, own);
}

function caseOf({ name, rows }: CaseRows, { columns, of }: Figures, mark: Mark, table: Table): ReadCase {
  try {
    return { name, ...of(rows.map((row) => columns.map((column) => numberAt(row, column, mark, table)))) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, problem: problemOf(error) };
  }
}

/** Nothing unless the table is of this kind, and the options name no column of values. */
export function figuresOfCases(found: Table, context: Context): Partial<Sides<SideRead>> | undefined {
  const { options, notes } = context;
  if (found.names.length === 0 || (options.strength ?? options.stress ?? options.values ?? options.roles)) return;
  const table = withSummariesSettled(withCasesRestored(found, options), context);
  const unnamed = withoutNamingColumns(table, options);
  const sides = trialsIn(unnamed.columns) ?? summariesIn(unnamed.columns, options);
  if (!sides) return undefined;
  const selection = filtered(table, context);
  const cases = dividedRows(table, selection.rows, context);
  const columns = SIDES.flatMap((side) => sides[side]?.columns ?? []);
  const mark = markOfColumns(table, columns, cases, context);
  const roles = unnamed.columns.map((own) => (columns.includes(own) ? "values" : "ignored"));
  const hidden = selection.rows.filter(({ line }) => table.grid.sheet?.hiddenLines.has(line));
  notes.push(
    ...table.notes,
    ...table.asides.map(({ row }) => `Skipped line ${row.line}, which may be a summary.`),
    ...hidden.slice(0, 1).map(({ line }) => `Warning: the rows that the sheet hides, such as line ${line}, were used.`),
    ...skippedColumns(unnamed, roles, selection.columns),
  );
  const read = SIDES.flatMap((side) => {
    const own = sides[side];
    if (!own) return [];
    const each = cases.map((rows) => caseOf(rows, own, mark, table));
    return [[side, sideOfCases(each, listed(own.columns))]];
  });
  return Object.fromEntries(read);
}
