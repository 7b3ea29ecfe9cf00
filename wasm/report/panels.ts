// A table cut to the width of a page: each panel repeats the columns that name the rows.
import { type Cell, isNumeric, spansAt, type Table } from "./table.ts";

/** How a format measures, in a unit of its own. */
export interface Ruler {
  page: number;
  /** The space beside each column. */
  gap: number;
  /** Wider text wraps. */
  widest: number;
  /** A heading wraps only past this. */
  narrowest: number;
  textOf(cell: Cell): string;
  widthOf(cell: Cell): number;
}

export interface Heading {
  lines: string[];
  /** The number of columns under it, and their width. */
  count: number;
  width: number;
}

export interface Column extends Heading {
  at: number;
  wraps: boolean;
}

export interface Panel {
  columns: Column[];
  /** The rows of spanning headings, from the top. */
  spans: Heading[][];
  width: number;
}

/** "c = 2" counts as one. */
const wordsOf = (text: string): string[] => text.match(/\S+(?: = \S+)?/g) ?? [""];

export function wrapped(text: string, most: number, { widthOf }: Ruler): string[] {
  const lines: string[] = [];
  for (const word of wordsOf(text)) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(`${last} ${word}`) <= most) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function columnOf(table: Table, at: number, ruler: Ruler): Column {
  const longest = table.rows.reduce((most, row) => Math.max(most, ruler.widthOf(row[at])), 0);
  const body = Math.min(longest, ruler.widest);
  const lines = wrapped(table.columns[at] ?? "", Math.max(body, ruler.narrowest), ruler);
  return { at, lines, count: 1, width: Math.max(body, ...lines.map(ruler.widthOf)), wraps: longest > ruler.widest };
}

/** The columns are widened until each spanning heading fits in three lines or so. */
function panelOf(table: Table, given: Column[], ruler: Ruler): Panel {
  const columns = given.map((column) => ({ ...column }));
  const widthOf = (own: Column[]) => own.reduce((sum, { width }) => sum + width + ruler.gap, -ruler.gap);
  const runs = spansAt(
    table,
    columns.map(({ at }) => at),
  ).map((row) =>
    row.map(({ title, from, count }) => ({ text: ruler.textOf(title), under: columns.slice(from, from + count) })),
  );
  for (const { text, under } of runs.flat().reverse()) {
    const needed = Math.max(ruler.widthOf(text) / 3, ...wordsOf(text).map(ruler.widthOf));
    const more = Math.ceil(Math.max(0, needed - widthOf(under)) / under.length);
    for (const column of under) column.width += more;
  }
  const spans = runs.map((row) =>
    row.map(({ text, under }) => ({
      lines: text ? wrapped(text, widthOf(under), ruler) : [],
      count: under.length,
      width: widthOf(under),
    })),
  );
  return { columns, spans, width: widthOf(columns) + ruler.gap };
}

/** Runs in which `joins` holds of each column and the one before it. */
function runsOf(columns: Column[], joins: (at: number) => boolean): Column[][] {
  const runs: Column[][] = [];
  for (const column of columns) {
    if (runs.length > 0 && joins(column.at)) runs.at(-1)?.push(column);
    else runs.push([column]);
  }
  return runs;
}

/** A table's stub is too wide to repeat, so its rows get numbers, which the first panel explains. */
const numbered = ({ columns, rows, spans, partners, ...rest }: Table): Table => ({
  ...rest,
  stub: 1,
  columns: ["No.", ...columns],
  rows: rows.map((row, i) => [{ value: i + 1, text: `${i + 1}` }, ...row]),
  spans: spans && [[], ...spans],
  partners: partners?.map((at) => at + 1),
});

/** With more rows, a panel saved is pages saved, and that is worth a cut under a heading. */
const MANY_ROWS = 40;

/** A panel ends between spanning headings where it can, and never between a figure and its partner. */
export function panelsOf(table: Table, ruler: Ruler): { table: Table; panels: Panel[] } {
  const columns = table.columns.map((_, at) => columnOf(table, at, ruler));
  const widthOf = (own: Column[]) => panelOf(table, own, ruler).width;
  const stub =
    table.stub === undefined
      ? columns.slice(0, 4).filter(({ at }) => at === 0 || !isNumeric(table, at))
      : columns.slice(0, table.stub);
  const isWide = () => stub.length > 1 && widthOf(stub) > 0.62 * ruler.page;
  if (table.stub && isWide() && widthOf(columns) > ruler.page) return panelsOf(numbered(table), ruler);
  while (!table.stub && isWide()) stub.pop();

  const fits = (own: Column[]) => widthOf([...stub, ...own]) <= ruler.page;
  const isError = (at: number) => !!table.columns[at]?.startsWith("±");
  const isPartner = (at: number) => table.partners?.includes(at) || isError(at);
  const shares = (depth: number) => (at: number) => {
    const [before, own] = [at - 1, at].map((i) => table.spans?.[i]?.slice(0, depth).map(ruler.textOf).join("\n"));
    return isPartner(at) || (!!own && own === before);
  };
  const packed = (bonds: ((at: number) => boolean)[]) => {
    const blocks = bonds.reduce(
      (sofar, joins) => sofar.flatMap((block) => (fits(block) ? [block] : runsOf(block, joins))),
      [columns.filter((column) => !stub.includes(column))],
    );
    const parts: Column[][] = [];
    for (const block of blocks) {
      const last = parts.at(-1);
      if (last && fits([...last, ...block])) last.push(...block);
      else parts.push([...block]);
    }
    return parts;
  };
  const bonds = [shares(1), shares(2), isPartner, isError];
  const [whole, tight] = [packed(bonds), packed(bonds.slice(2))];
  const parts = tight.length < whole.length && table.rows.length > MANY_ROWS ? tight : whole;
  const inOrder = (part: Column[]) => [...stub, ...part].sort((a, b) => a.at - b.at);
  return { table, panels: (parts.length > 0 ? parts : [[]]).map((part) => panelOf(table, inOrder(part), ruler)) };
}
