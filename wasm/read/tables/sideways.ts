// A table that lies on its side, with a sample along each row. It is turned into lists.
import { InputError, quote } from "../../errors.ts";
import { filled, type Row } from "../grid/grid.ts";
import { called, listed } from "../keys.ts";
import { isDatum } from "../numbers.ts";
import { listOf, type ReadOptions } from "../types.ts";
import { isUnit } from "../unit-names.ts";
import { flagValue, isBatchLabel, isIndexName, isMissing, namesStatistic, sideIn, stemOf } from "../words.ts";
import { type List, sideBySide } from "./lists.ts";
import { type Column, lineOf, type Table } from "./table.ts";

/** A longer table has a specimen on each row, unless the user says otherwise. */
export const MOST_ROWS = 20;

/** "Test 1, Test 2, …" or "A, B, …". Headings such as north and south, or 20 °C and 80 °C, may name no specimens. */
function isSeries(names: string[]): boolean {
  const letters = names.every((name, i) => name.toUpperCase() === String.fromCharCode(65 + i));
  const stems = new Set(names.map((name) => name.replace(/\d+$/, "")));
  const numbers = names.map((name) => Number(/\d+$/.exec(name)?.[0]));
  const counted = stems.size === 1 && numbers.every((number, i) => number === (numbers[0] as number) + i);
  return names.length > 1 && (letters || counted);
}

const isNumeric = ({ holds, name, headed }: Column) =>
  holds !== "text" && holds !== "nothing" && !(headed && (isIndexName(name) || holds === "flags"));

/** The rows that may be samples. A label that breaks the pattern of the others is then only another sample's. */
const rowsOf = ({ body, asides }: Table): Row[] =>
  [...body, ...asides.flatMap(({ row, sure }) => (sure ? [] : row))].sort((a, b) => a.line - b.line);

/** Without headings, the count of cells that make up a row's label: spaces cut "Lot 1:" or "Lot 1" in two. */
function labelLength({ cells }: Row, rows: Row[], { grid }: Table): number {
  const mark = cells.slice(0, 8).findIndex((cell) => /[:=]$/.test(cell));
  if (mark >= 0) return mark + 1;
  const words = Math.max(0, cells.findIndex(isDatum));
  const stem = (own: string[]) => own.slice(0, words).join();
  const alike = rows.filter((row) => stem(row.cells) === stem(cells)).map((row) => row.cells[words]);
  const numbered =
    alike.length > 1 && alike.every((cell, i) => cell === `${Number(alike[0]) + i}`) && !sideIn(stem(cells));
  if (grid.separator !== "space" || words === 0 || !numbered) return cells.slice(0, words).findLastIndex(isWord) + 1;
  return words + (rows.every((row) => row.cells[words + 1] === "-") ? 2 : 1);
}

const isWord = (cell: string) => !isDatum(cell) && !isMissing(cell);

/** Any other word among the values is a slip, which is refused later on. */
const isText = (cell: string, column?: Column) => column?.holds === "text" || (!column?.headed && isUnit(cell));

/** The row's label: its first `start` cells, and any cells of text further on, where a unit goes in brackets. */
function labelOf({ cells }: Row, start: number, { columns }: Table): string {
  const more = cells.filter((cell, at) => at >= start && isWord(cell) && isText(cell, columns[at]));
  const opening = cells
    .slice(0, start)
    .join(" ")
    .replace(/\s*[-:=]$/, "");
  return [opening, ...more.map((cell) => (isUnit(cell) ? `(${cell})` : cell))].join(" ").trim();
}

function listsIn(table: Table, columns: Column[]): List[] {
  const rows = rowsOf(table);
  let { title } = table;
  return rows.flatMap((row) => {
    const { line, cells } = row;
    if (!cells.some(isDatum) && filled(row).length < 3 && filled(row).some(sideIn)) {
      title = filled(row).join(" ");
      return [];
    }
    const start = table.names.length > 0 ? 0 : labelLength(row, rows, table);
    const label = labelOf(row, start, table) || `line ${line}`;
    const isValue = (cell: string, column: Column) => isDatum(cell) || !isText(cell, column);
    const own = columns.filter((column) => column.at >= start && isValue(cells[column.at] ?? "", column));
    return {
      name: sideIn(title) && !sideIn(label) ? `${label}, ${title.replace(/:$/, "")}` : label,
      entries: own.map(({ at }) => ({ text: cells[at] ?? "", line })),
    };
  });
}

const hiddenIn = ({ columns, grid }: Table) =>
  columns.filter((own) => isNumeric(own) && grid.sheet?.hiddenColumns.has(own.at));

/** Nothing if no row holds two values. */
export function turned(table: Table, options: ReadOptions): Table | undefined {
  const numeric = table.names.length > 0 ? table.columns.filter(isNumeric) : table.columns;
  const unseen = options.hidden === "use" || options.hidden === "use-columns" ? [] : hiddenIn(table);
  const skipped = numeric.filter((own) => namesStatistic(own.name) || unseen.includes(own));
  const kept = numeric.filter((own) => !skipped.includes(own));
  const all = listsIn(table, kept);
  const count = ({ entries }: List) => entries.filter(({ text }) => isDatum(text)).length;
  const flags = ({ entries }: List) => entries.every(({ text }) => flagValue(text)) && entries.some(({ text }) => text);
  const lists = all.filter((list) => count(list) > 0 || flags(list));
  if (!lists.some((list) => count(list) > 1)) return undefined;
  const summaries = table.asides.filter(({ sure }) => sure).map(({ row }) => row);
  return sideBySide(table.grid, lists, [
    ...table.notes,
    ...skipped.map((own) => `Skipped the ${unseen.includes(own) ? "hidden column" : "summary"} ${quote(own.name)}.`),
    ...summaries.map((row) => `Skipped line ${row.line} as a summary: ${quote(filled(row).join(" "))}.`),
    ...all.filter((list) => !lists.includes(list)).map(({ name }) => `Skipped the row ${quote(name)}.`),
  ]);
}

/** On its side, a table's hidden columns are specimens, which are neither used nor skipped unasked. */
export function askOfHiddenSpecimens(table: Table, options: ReadOptions): void {
  const hidden = options.hidden ? [] : hiddenIn(table);
  if (hidden.length === 0) return;
  throw new InputError("hidden", `the sheet hides the values under ${listed(hidden)}`, {
    choices: [
      { label: "Skip what is hidden", options: { hidden: "skip" } },
      { label: "Use it too", options: { hidden: "use" } },
    ],
  });
}

/** Whether the options speak of the table's own columns, and so not of its rows. */
function namesColumns(table: Table, lists: Table, options: ReadOptions): boolean {
  const { values, groups, where, roles, strength, stress } = options;
  const keys = [...listOf(strength), ...listOf(stress)].filter((key) => !/^@/.test(`${key}`));
  return (
    (values ?? groups) !== undefined ||
    listOf(where).some((condition) => /^column \d/i.test(condition)) ||
    (roles !== undefined && roles.length !== lists.width) ||
    (table.names.length === 0 && keys.some((key) => called(lists.columns, key).length === 0))
  );
}

/**
 * Whether each row is a label and then nothing but values. The number in "Lot 7" or "Day 1" belongs to the label, but
 * that in "strength 512,498,505" is a value.
 */
function areLabelled(table: Table): boolean {
  const rows = rowsOf(table).filter(({ cells }) => cells.some(isDatum));
  const labels = rows.map((row) => row.cells.slice(0, labelLength(row, rows, table)));
  const texts = labels.map((cells) => cells.join(" ").replace(/ -$/, ""));
  const isLabel = (text: string) => {
    if (/^[^:=[{]+[:=]$/.test(text)) return true;
    const [whole, stem, number] = /^(\p{L}[\w-]*(?: \p{L}+)*)(?: (\d+))?$/u.exec(text) ?? [];
    const counted = [-1, 1].some((step) => texts.includes(`${stem} ${Number(number) + step}`));
    return whole !== undefined && (number === undefined || counted || isBatchLabel(text));
  };
  const isValue = (cell: string) => !isWord(cell) || isUnit(cell);
  return texts.every(isLabel) && rows.every(({ cells }, i) => cells.slice(labels[i]?.length).every(isValue));
}

const endsWithSide = (row: Row) => sideIn(filled(row).at(-1) ?? "") && filled(row).slice(0, -1).every(isDatum);

/**
 * Lines such as "Lot 1: 1.5 2.5 2.1", which hold more values than a specimen would have. A label of plain words is left
 * to the reading of running text.
 */
function areSamples(table: Table, { names, body }: Table, runsAlong: boolean): boolean {
  const numbered = names.some((name) => /\d/.test(name) || stemOf(name) !== name);
  const long = body.length > 2 && (body.length >= names.length || names.some(sideIn));
  const likely = new Set(names).size === names.length && (runsAlong || long || names.every(isBatchLabel));
  return likely && (table.body.every(endsWithSide) || (numbered && areLabelled(table)));
}

/** The table turned, if it surely lies on its side. `runsAlong` if it would otherwise be read as running text. */
export function turnedIfSideways(table: Table, options: ReadOptions, runsAlong: boolean): Table | undefined {
  const lists = table.body.length <= MOST_ROWS && !options.joint ? turned(table, options) : undefined;
  if (!lists || namesColumns(table, lists, options)) return undefined;
  if (table.names.length === 0) return areSamples(table, lists, runsAlong) ? lists : undefined;
  const labels = lists.names;
  const specimens = table.columns.filter((own) => isNumeric(own) && !namesStatistic(own.name)).map(({ name }) => name);
  const sided = table.body.some(({ cells }) => cells.some(sideIn));
  return sided && new Set(labels).size === labels.length && isSeries(specimens) ? lists : undefined;
}

/** Lists of one length, such as "Bar 1: 512, 301", may be specimens, with a sample at each place in the list. */
export function acrossLists({ grid, body, width, notes }: Table): Table | undefined {
  if (width < 2 || body.length < 2 || body.length > MOST_ROWS || body.some(({ cells }) => cells.includes("")))
    return undefined;
  const lists = body.map((row, i) => ({
    name: `value ${i + 1}`,
    entries: row.cells.map((text, at) => ({ text, line: lineOf(row, at) })),
  }));
  return sideBySide(grid, lists, notes);
}

export const onlySummaries = (names: string[]): InputError =>
  new InputError(
    "data",
    `this table holds summaries (${listed(names.map((name) => ({ name })))}) and no single values; ` +
      'give each side as "Mean, sd, n" in the page, or as {"n", "mean", "sd"} in a request',
  );

/** A row for each side, under headings such as mean, sd and n. No choice of a column or a row would be right. */
export function refuseSummaries({ body, columns }: Table, { values, roles }: ReadOptions): void {
  if (body.length > MOST_ROWS || values !== undefined || roles) return;
  const sides = body.flatMap(({ cells }) => cells.map(sideIn).find(Boolean) ?? []);
  const numeric = columns.filter(isNumeric);
  const statistics = numeric.filter(({ name }) => namesStatistic(name));
  const once = sides.length > 0 && new Set(sides).size === sides.length && body.length <= 2;
  if (once && statistics.length > 1 && numeric.length - statistics.length < 2)
    throw onlySummaries(statistics.map(({ name }) => name));
}
