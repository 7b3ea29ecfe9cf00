// A table's rows, divided into cases by the columns that name them.
import { InputError, quote } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { grouped } from "../../text.ts";
import { filled, type Row } from "../grid/grid.ts";
import { pick } from "../keys.ts";
import { problemAt } from "../numbers.ts";
import { namedBy } from "../summaries/settle.ts";
import { holdsUnits } from "../tables/headings.ts";
import type { Aside, Column, Table } from "../tables/table.ts";
import { type Context, listOf, type ReadOptions } from "../types.ts";

export interface CaseRows {
  name: string;
  rows: Row[];
}

/** None without the option `by`. */
export const namingColumns = ({ columns }: Table, { by }: ReadOptions): Column[] =>
  listOf(by).map((key) => pick(columns, key, "by"));

/**
 * A load case may well be called "Max", and a last case with a slip for its value looks like a footnote. To show a true
 * summary or footnote as a case does less harm than to drop the worst case.
 */
export function withCasesRestored(table: Table, options: ReadOptions): Table {
  const naming = namingColumns(table, options);
  const isSummary = namedBy(options.summary);
  const isCase = ({ row, label }: Pick<Aside, "row" | "label">) =>
    !isSummary(row) && naming.some(({ at }) => row.cells[at] && (label ?? row.cells[at]) === row.cells[at]);
  const slips = (table.footnotes ?? []).filter(
    (row) => isCase({ row }) && filled(row).length > 1 && !row.cells.some((cell) => /\s.*\s/.test(cell)),
  );
  const restored = [...table.asides.filter(isCase).map(({ row }) => row), ...slips];
  if (restored.length === 0) return table;
  return {
    ...table,
    body: [...table.body, ...restored].sort((a, b) => a.line - b.line),
    asides: table.asides.filter((own) => !isCase(own)),
    notes: table.notes.filter((note) => !slips.some(({ line }) => note.startsWith(`Skipped line ${line} `))),
  };
}

/** The table as the guess should see it. Otherwise "Load case" would be a stress, and "Lot" the batches. */
export function withoutNamingColumns(table: Table, options: ReadOptions): Table {
  const naming = namingColumns(table, options);
  const emptied = ({ at }: Column): Column => ({ at, name: "", headed: true, holds: "nothing", distinct: new Set() });
  return naming.length === 0
    ? table
    : { ...table, columns: table.columns.map((own) => (naming.includes(own) ? emptied(own) : own)) };
}

/** The cases of the `kept` rows, in the file's order. A row without a name has that of the row above it. */
export function dividedRows(table: Table, kept: Row[], { options, notes }: Context): CaseRows[] {
  const naming = namingColumns(table, options);
  const cases = new Map<string, CaseRows>();
  let names = naming.map(() => "");
  let inherited: Row | undefined;
  let next = 0;
  for (const row of table.body) {
    names = naming.map(({ at }, i) => row.cells[at] || (names[i] as string));
    if (row !== kept[next]) continue;
    next++;
    const unnamed = naming[names.indexOf("")];
    if (unnamed)
      throw problemAt(
        { text: filled(row).join(" "), line: row.line },
        `belongs to no case; fill in ${quote(unnamed.name)}`,
      );
    if (naming.some(({ at }) => !row.cells[at])) inherited ??= row;
    const key = names.join("\n");
    const own = cases.get(key) ?? { name: names.join(", ").slice(0, LIMITS.caseNameCharacters), rows: [] };
    own.rows.push(row);
    cases.set(key, own);
    if (cases.size > LIMITS.cases)
      throw new InputError("by", `this gives more than ${grouped(LIMITS.cases)} cases, which is the most`);
  }
  const second = table.grid.rows.find(({ line }) => line === table.headingLines[1]);
  if (second && !holdsUnits(second) && naming.every(({ at }) => second.cells[at]))
    notes.push(`Warning: line ${second.line} was taken for more headings. If it is a case, move it further down.`);
  if (inherited) notes.push(`A row without a case, as on line ${inherited.line}, was put in the case above it.`);
  return [...cases.values()];
}
