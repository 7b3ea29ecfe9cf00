// A table with a row for each cell of a study: the design at the left, and what is constant in the caption.
import { capital } from "../report/format.ts";
import type { Quantity } from "../report/study-tables.ts";
import { type Cell, numeric, type Table } from "../report/table.ts";
import type { AnyRequest } from "../request/types.ts";
import type { EventStudyCell } from "../result.ts";
import { constantsText, namesNotes } from "./caption.ts";
import { type Factor, varyingFactors } from "./design.ts";

export interface Column {
  title: string;
  /** The headings over it, from the top. */
  spans?: Cell[];
  /** For each cell of the study. */
  cells: Cell[];
  /** Whether it must stay beside the column before it. */
  partner?: boolean;
}

/** "Strength shape", or "fy shape". */
export const quantityHeading = (quantity: Quantity): string =>
  (quantity.startsWith("variables.") ? quantity.slice("variables.".length) : capital(quantity)).replace(".", " ");

/** The numbers of a column have as many decimals as the longest, so that their points line up. */
function factorColumn({ owner, name, values, texts }: Factor): Column {
  const decimals = Math.max(...texts.map((text) => text.split(".")[1]?.length ?? 0));
  const isPlain = texts.every((text) => /^(-?[\d.]+|–)$/.test(text));
  const cell = (value: unknown, i: number) =>
    typeof value === "number"
      ? numeric(value, isPlain && decimals <= 4 ? value.toFixed(decimals) : texts[i])
      : texts[i];
  return { title: name, spans: owner ? [owner] : [], cells: values.map(cell) };
}

/** The rows at which the slower factors change, unless that is at nearly every row. */
function breaksOf(factors: Factor[], count: number): number[] {
  const changes = (kinds: Factor[]) =>
    [...Array(count).keys()].filter((row) => row > 0 && kinds.some(({ texts }) => texts[row] !== texts[row - 1]));
  const candidates = factors.map((_, i) => changes(factors.slice(0, i + 1)));
  return candidates.findLast((rows) => rows.length + 1 <= count / 3) ?? [];
}

export interface Contents {
  title: string;
  columns: Column[];
  ofIntervals: boolean;
  notes?: string[];
}

export function tableByDesign(request: AnyRequest, cells: EventStudyCell[], contents: Contents): Table {
  const factors = varyingFactors(cells);
  const columns = [...factors.map(factorColumn), ...contents.columns];
  return {
    title: contents.title,
    about: constantsText(request, cells, contents.ofIntervals),
    columns: columns.map(({ title }) => title),
    rows: cells.map((_, row) => columns.map((column) => column.cells[row])),
    spans: columns.map(({ spans = [] }) => spans),
    stub: factors.length,
    partners: columns.flatMap(({ partner }, at) => (partner ? at : [])),
    breaks: breaksOf(factors, cells.length),
    notes: [...namesNotes(cells), ...(contents.notes ?? [])],
  };
}
