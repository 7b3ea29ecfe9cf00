// The tables of a grid; or, where it is running text, its lists as one table.
import { InputError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { grouped } from "../../text.ts";
import { filled, type Grid, type Row, widthOf } from "../grid/grid.ts";
import { isDatum, isNumber } from "../numbers.ts";
import { summaryLabelIn, withSummariesAside } from "../summaries/find.ts";
import { listOf, type ReadOptions } from "../types.ts";
import { isMissing, isValueName, sideIn } from "../words.ts";
import { blocksOf } from "./blocks.ts";
import { columnsOf, holding } from "./columns.ts";
import { hasNumber } from "./headings.ts";
import { labelledLayout } from "./labelled.ts";
import { findLayout } from "./layout.ts";
import { listsOf } from "./lists.ts";
import {
  acrossLists,
  askOfHiddenSpecimens,
  onlySummaries,
  refuseSummaries,
  turned,
  turnedIfSideways,
} from "./sideways.ts";
import type { Layout, Table } from "./table.ts";

const roughNumber = (cell = "") => (isNumber(cell) ? Number.parseFloat(cell.replace(",", ".")) : Number.NaN);

/**
 * Whether a block of numbers could be one sample that wraps from line to line, as papers print them: it is in
 * order, or its columns do not differ by Kruskal and Wallis's test. Those of a log do, and a doubt costs one question.
 */
function wraps({ body, width }: Table): boolean {
  const rows = body.slice(0, 500).map(({ cells }) => cells.map(roughNumber));
  const across = rows.flatMap((row) => row.flatMap((x, column) => (Number.isNaN(x) ? [] : [{ x, column }])));
  const down = [...across].sort((a, b) => a.column - b.column);
  const rises = (cells: typeof across) => cells.every(({ x }, i) => i === 0 || x >= (cells[i - 1]?.x ?? x));
  if (rises(across) || (rises(down) && (rows.at(-1)?.filter(Number.isFinite).length ?? 0) < width)) return true;
  const sorted = across.map(({ x }) => x).sort((a, b) => a - b);
  const rank = (x: number) => (sorted.indexOf(x) + sorted.lastIndexOf(x) + 1 - sorted.length) / 2;
  const columns = Array.from({ length: width }, (_, column) =>
    across.filter((own) => own.column === column).map(({ x }) => rank(x)),
  );
  const sum = (terms: number[]) => terms.reduce((total, x) => total + x, 0);
  const between =
    sum(columns.map((ranks) => sum(ranks) ** 2 / Math.max(ranks.length, 1))) /
    sum(columns.flat().map((own) => own ** 2));
  return between < 0.8 && between * (across.length - 1) < width - 1 + 3 * Math.sqrt(2 * (width - 1));
}

const CODE = /<-|((?<!\d)[:=]\s*|[:=]\s+)\S*\d|[[{]|\(\s*\d|\d[,;]$/;

/** Whether a cell holds a value together with its label, or with a bracket of a list. */
const holdsCode = ({ body }: Table) =>
  body.slice(0, 200).some(({ cells }) => cells.some((cell) => !isDatum(cell) && CODE.test(cell)));

/** Whether a block without headings is better read as text, in which a sample may run along the lines. */
function runsAlong(table: Table, options: ReadOptions): boolean {
  const { body, columns, width, grid } = table;
  if (body.length < 2 || width < 2 || holdsCode(table)) return true;
  // The values after "Lot 1:" go on over several lines.
  const labelled = body.slice(0, 200).map(({ cells }) => cells.some((cell) => cell.endsWith(":")));
  if (labelled[0] && labelled.includes(false)) return true;
  const mostlySingle = body.filter(({ cells }) => cells.length > 1).length * 2 < body.length;
  // Under another separator, a short second column is a smaller sample, and it starts on the first line.
  if (mostlySingle && (grid.separator === "space" || (body[0]?.cells.length ?? 0) < width)) return true;
  const valued = holding(columns, "values");
  const texts = columns.filter(
    ({ holds, distinct }) =>
      holds === "text" || (holds === "flags" && [...distinct].some((cell) => /\p{L}/u.test(cell))),
  );
  if (
    valued.length === 0 ||
    body.some((row, i) => i < 1000 && !row.cells.some((cell) => isDatum(cell) || (cell && isMissing(cell))))
  )
    return true;
  // A label at the start of each line, and the sample after it.
  const [first] = texts;
  if (first) {
    const labels = body.map(({ cells }) => cells[first.at] ?? "");
    const named = labels.some(sideIn) || valued.length >= body.length;
    return named && first.distinct.size === labels.filter(Boolean).length && !labels.some((label) => /^\d/.test(label));
  }
  const { strength, stress, lower, status, counts, where } = options;
  // "list 1" is an answer about the lines.
  const chosen = [strength, stress, lower, status, counts, where]
    .flatMap(listOf)
    .some((key) => !/^list \d$/.test(`${key}`));
  if (chosen || options.roles || holding(columns, "index").length > 0) return false;
  const continued = grid.separator === "comma" && body.slice(0, -1).every(({ cells }) => cells.length > width);
  if (options.together || continued || width > 200) return true;
  return (valued.length > 2 || (sideIn(table.title) !== undefined && valued.length === width)) && wraps(table);
}

function tableOf(grid: Grid, whole: Layout): Table {
  const layout = withSummariesAside(whole, grid);
  if (layout.width > LIMITS.tableColumns && layout.names.length > 0)
    throw new InputError("data", `a table is limited to ${grouped(LIMITS.tableColumns)} columns`);
  const columns = layout.width > LIMITS.tableColumns ? [] : columnsOf(layout);
  return { ...layout, grid, kind: "column", columns };
}

/** A few rows of numbers that form no table, right above the headings of one. Machines put their settings there. */
function isMachineCode(rows: Row[], own?: Layout, next?: Layout): boolean {
  if (!next || next.names.length < 2 || rows.length > 10 || rows.some((row) => filled(row).some(sideIn))) return false;
  const widths = new Set(rows.filter(hasNumber).map(widthOf));
  return (
    own === undefined || (own.names.length === 0 && (widths.size > 1 || (rows.length === 1 && !widths.has(next.width))))
  );
}

/** The blocks that hold numbers. Only the option `heading` bears on them. */
export function blocksIn(grid: Grid, heading?: number): Table[] {
  const opening = grid.rows[0]?.cells.join("") ?? "";
  const labelled = heading === undefined && labelledLayout(grid);
  if (labelled) return [tableOf(labelled.grid, labelled.layout)];
  if (heading === undefined && (grid.separator === "line" || /^(\{|\[($|[-{\d]))/.test(opening))) return [];
  const blocks = heading === undefined ? blocksOf(grid.rows) : [grid.rows];
  const layouts = blocks.map((rows) => findLayout(rows, grid.separator, heading));
  const tables: Table[] = [];
  let notes: string[] = [];
  if (isMachineCode(blocks[0] as Row[], layouts[0], layouts[1])) {
    const [lines = []] = blocks;
    notes = [`Skipped lines ${lines[0]?.line} to ${lines.at(-1)?.line}, which have numbers above the heading.`];
    layouts.shift();
  }
  if (layouts.includes(undefined)) return [];
  const [first] = layouts;
  if (
    first &&
    layouts.length === 1 &&
    first.body.length === 0 &&
    first.summaries.length > 1 &&
    first.names.some(sideIn)
  )
    throw onlySummaries(first.summaries.flatMap((row) => summaryLabelIn(row) ?? []));
  for (const layout of layouts as Layout[]) {
    // A block that has a title and no headings goes on under those of the one above.
    const above = tables.at(-1);
    const names = layout.names.length === 0 && above?.width === layout.width ? above.names : layout.names;
    if (layout.body.length === 0)
      notes = notes.concat(
        layout.notes,
        layout.summaries.slice(0, 1).map(({ line }) => `Skipped the summary from line ${line}.`),
      );
    else tables.push(tableOf(grid, { ...layout, names }));
  }
  return tables.map((table) => ({ ...table, notes: table.notes.concat(notes) }));
}

export function tablesOf(grid: Grid, blocks: Table[], options: ReadOptions): Table[] {
  const isTable = (table: Table) => {
    if (options.joint) return table.body.length > 2;
    // Two words over two columns of numbers, as "Stress values", are a title.
    const titled =
      grid.separator === "space" &&
      options.strength === undefined &&
      options.stress === undefined &&
      !options.roles &&
      table.width === 2 &&
      table.names.some(sideIn) &&
      isValueName(table.names[1] ?? "") &&
      table.columns.every(({ holds }) => holds === "values");
    return table.names.length > 0 ? !titled || !wraps(table) : !runsAlong(table, options);
  };
  const [only] = blocks.length === 1 ? blocks : [];
  if (only) refuseSummaries(only, options);
  if (blocks.length > 0 && options.samples === "rows") {
    for (const table of blocks) askOfHiddenSpecimens(table, options);
    return blocks.map((table) => turned(table, options) ?? table);
  }
  const down = options.samples === "columns";
  const tabular = blocks.length > 0 && (grid.tuples || options.heading !== undefined || blocks.some(isTable));
  if (down && (tabular || (only && !holdsCode(only)))) return blocks;
  const sideways = only && !down && options.heading === undefined && turnedIfSideways(only, options, !tabular);
  if (sideways) {
    askOfHiddenSpecimens(only, options);
    return [sideways];
  }
  if (tabular) return blocks;
  const lists = listsOf(grid, options);
  if (down) return [acrossLists(lists) ?? lists];
  const wrapped =
    blocks.some(({ body, width }) => body.length > 2 && width > 2) && lists.width === 1 && !options.together;
  return [
    wrapped
      ? { ...lists, notes: [...lists.notes, "The columns were read as one sample that runs along the lines."] }
      : lists,
  ];
}
