// Which of several tables is meant.
import { InputError, quote } from "../../errors.ts";
import { SIDES, type Side } from "../../request/types.ts";
import { called, pick } from "../keys.ts";
import { columnsOf } from "../tables/columns.ts";
import type { Table } from "../tables/table.ts";
import { type Context, listOf, type ReadOptions } from "../types.ts";
import { sideIn } from "../words.ts";
import { sideOf } from "./signs.ts";
import { givenSources, pairChoices, type Source, wantedSides } from "./sources.ts";

export function labelOf({ title, names, headingLines, body }: Table): string {
  const words = (title || names.filter(Boolean).join(", ")).slice(0, 40);
  return `${words ? `${words}, ` : ""}lines ${headingLines[0] ?? body[0]?.line} to ${body.at(-1)?.line}`;
}

const alike = (tables: Table[]) =>
  tables.every(({ names, width }) => width === tables[0]?.width && names.join() === tables[0].names.join());

function stacked(tables: Table[]): Table {
  if (!alike(tables)) throw new InputError("table", "the tables have different columns, so they cannot be read as one");
  const layout = {
    ...(tables[0] as Table),
    title: "",
    headingLines: tables.flatMap(({ headingLines }) => headingLines),
    body: tables.flatMap(({ body }) => body),
    asides: tables.flatMap(({ asides }) => asides),
    notes: [...new Set(tables.flatMap(({ notes }) => notes))],
  };
  return { ...layout, columns: columnsOf(layout) };
}

function holds(table: Table, side: Side, options: ReadOptions): boolean {
  const keys = listOf(options[side]);
  if (keys.length > 0) return keys.every((key) => called(table.columns, key).length > 0);
  return (
    sideIn(table.title) === side ||
    table.columns.some((own) =>
      own.holds === "text" ? [...own.distinct].some((label) => sideIn(label) === side) : sideOf(own, table) === side,
    )
  );
}

function whichTable(tables: Table[], options: ReadOptions): InputError {
  const offers = tables.slice(0, 12).map((table, i) => ({
    label: `table ${i + 1}`,
    key: i + 1,
    sides: SIDES.filter((side) => holds(table, side, options)),
  }));
  return new InputError("table", `there are ${tables.length} tables; choose one`, {
    choices: [
      ...offers.map(({ key }) => ({
        label: `Table ${key}: ${labelOf(tables[key - 1] as Table)}`,
        options: { table: key },
      })),
      ...(alike(tables) ? [{ label: "All of them, as one", options: { table: "all" } }] : []),
      ...pairChoices(offers, "table", options),
    ],
  });
}

function guessedTables(tables: Table[], options: ReadOptions): Source<Table>[] {
  if (tables.length === 1) return tables.map((from) => ({ from }));
  const wanted = wantedSides(options);
  const holders = wanted.map((side) => tables.filter((table) => holds(table, side, options)));
  const chosen = holders.every(({ length }) => length === 1) ? [...new Set(holders.flat())] : [];
  // A table that could be more of the chosen one is not dropped unasked.
  // Beside a column that the user names, a line or two of numbers above the first heading are not such a table.
  const named = wanted.every((side) => options[side] !== undefined);
  const rest = tables.filter(
    (table, i) => !chosen.includes(table) && !(named && i === 0 && table.names.length === 0 && table.body.length < 3),
  );
  const doubted = rest.some((table) => chosen.some((own) => own.width === table.width));
  if (chosen.length === 0 || doubted) throw whichTable(tables, options);
  return chosen.map((from, i) => ({ from, side: chosen.length > 1 ? wanted[i] : undefined }));
}

/** One table; or one for each side. Throws the question, if it is not sure. */
export function chooseTables(tables: Table[], { options, notes }: Context): Source<Table>[] {
  if (listOf(options.table).join() === "all") return [{ from: stacked(tables) }];
  const titled = tables.map((table) => ({ name: table.title, table }));
  const given = givenSources(options, "table", (key) => pick(titled, key, "table").table);
  const chosen = given.length > 0 ? given : guessedTables(tables, options);
  for (const table of tables.filter((own) => chosen.every(({ from }) => from !== own)).slice(0, 10))
    notes.push(`Skipped the table ${quote(labelOf(table))}.`);
  return chosen;
}
