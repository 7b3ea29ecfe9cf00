// The rows that meet the user's conditions.
import { InputError, quote } from "../../errors.ts";
import type { Row } from "../grid/grid.ts";
import { listed } from "../keys.ts";
import { problemAt } from "../numbers.ts";
import { codesOf } from "../samples/missing.ts";
import { type Column, lineOf, type Table } from "../tables/table.ts";
import { type Context, listOf } from "../types.ts";
import { type Condition, type Filter, filterIn } from "./conditions.ts";
import { scaleOf } from "./scales.ts";

/** The rows that the conditions leave, and the columns that those are on. */
export interface Selection {
  rows: Row[];
  columns: Column[];
  /** Those of the columns that are held to given cells, and so are no sample. */
  pinned: Column[];
  /** For a row outside the body: whether the conditions that ask for given cells allow it. */
  mayKeep(row: Row): boolean;
}

type Test = (row: Row) => boolean;

/** A missing cell is neither above nor below anything. One that cannot be compared is not dropped in silence. */
function testOf(own: Condition, table: Table, { options, notes }: Context): Test {
  const { column, sign, value } = own;
  const { shown, kind, compare } = scaleOf(own, table, options);
  const name = quote(column.name);
  if (shown !== value) notes.push(`In the condition on ${name}, ${quote(value)} was read as ${shown}.`);
  if (sign === "=" || sign === "!=") {
    const equal: Test = ({ cells }) => compare(cells[column.at] ?? "") === 0;
    if (!table.body.some(equal)) notes.push(`Warning: no row has ${quote(value)} in ${name}.`);
    return sign === "=" ? equal : (row) => !equal(row);
  }
  const codes = codesOf(options);
  return (row) => {
    const text = row.cells[column.at] ?? "";
    if (codes.cell(text)) return false;
    const order = compare(text);
    if (order !== undefined) return sign.includes(order < 0 ? "<" : order > 0 ? ">" : "=");
    if (/\d/.test(text))
      throw problemAt(
        { text, line: lineOf(row, column.at) },
        `is not ${kind}, so the condition on ${name} cannot judge it`,
        [{ label: `${quote(text)} means no value`, options: { missing: [...listOf(options.missing), text] } }],
      );
    const warning = `Warning: rows with ${quote(text)} in ${name} were left out, since that is not ${kind}.`;
    if (notes.length < 100 && !notes.includes(warning)) notes.push(warning);
    return false;
  };
}

/** The column that a filter only asks to equal one cell or another. */
function pinnedBy(filter: Filter): Column | undefined {
  const column = filter[0]?.[0]?.column;
  const pins = ([own, ...rest]: Condition[]) => own?.sign === "=" && own.column === column && rest.length === 0;
  return filter.every(pins) ? column : undefined;
}

/** Filters that pin the same column are alternatives. */
function joined(filters: Filter[]): Filter[] {
  const all = new Map<Column | Filter, Filter>();
  for (const filter of filters) {
    const key = pinnedBy(filter) ?? filter;
    all.set(key, [...(all.get(key) ?? []), ...filter]);
  }
  return [...all.values()];
}

export function filtered(table: Table, context: Context): Selection {
  const filters = joined(listOf(context.options.where).map((text) => filterIn(text, table)));
  // Rows of another kind go first, so that their cells need not make sense to the other conditions.
  filters.sort((a, b) => Number(!pinnedBy(a)) - Number(!pinnedBy(b)));
  let rows = table.body;
  const pins: Test[] = [];
  for (const filter of filters) {
    const tests = filter.map((conditions) => conditions.map((own) => testOf(own, table, context)));
    const meets: Test = (row) => tests.some((all) => all.every((test) => test(row)));
    if (filter.flat().every(({ sign }) => sign === "=" || sign === "!=")) pins.push(meets);
    rows = rows.filter(meets);
    const { name, distinct } = (filter.flat().at(-1) as Condition).column;
    if (rows.length === 0)
      throw new InputError(
        "where",
        `no row meets the conditions; ${quote(name)} holds ${listed([...distinct].map((cell) => ({ name: cell })))}`,
      );
  }
  const columnsIn = (conditions: Condition[]) => [...new Set(conditions.map(({ column }) => column))];
  const all = filters.flat(2);
  return {
    rows,
    columns: columnsIn(all),
    pinned: columnsIn(all.filter(({ sign }) => sign === "=")),
    mayKeep: (row) => pins.every((test) => test(row)),
  };
}
