// Where one table on a sheet ends and the next begins.
import { filled, type Row } from "../grid/grid.ts";
import { isDatum, startsLikeNumber } from "../numbers.ts";
import { isMissing, isSummary, sideIn } from "../words.ts";
import { hasNumber, isComment, lacksValues } from "./headings.ts";

const MOST_BLOCKS = 1000;

/**
 * Whether a row without numbers, below some data, opens another table. If not, it is a slip, a summary or a footnote.
 */
function opensBlock(rows: Row[], at: number): boolean {
  const row = rows[at] as Row;
  const cells = filled(row);
  const next = rows.slice(at + 1, at + 6).find(hasNumber);
  if (!next || cells.some(startsLikeNumber) || cells.every(isMissing) || (isComment(row) && cells.length < 2))
    return false;
  if (cells.every(isSummary) || lacksValues(row, next)) return false;
  const apart = row.line > (rows[at - 1] as Row).line + 1;
  const overNumbers = row.cells.filter((cell, i) => cell && !isMissing(cell) && isDatum(next.cells[i] ?? "")).length;
  const titled =
    cells.length === 1 &&
    (!hasNumber(rows[at + 1] as Row) || (sideIn(cells.join()) !== undefined && isDatum(filled(next)[0] ?? "")));
  return isComment(row) ? apart && overNumbers > 1 : apart || overNumbers > 1 || titled;
}

/** Lines of words with a number or two, as a testing machine or a logger puts above its table. */
export function isPreamble(block: Row[]): boolean {
  if (block.length > 200) return false;
  const keys = block.map((row) => filled(row)[0] ?? "");
  const namesSample = (key: string) => isDatum(key) || (sideIn(key) !== undefined && !/[:=]$/.test(key));
  const wordy = (row: Row) => row.cells.filter(isDatum).length <= Math.max(1, filled(row).length / 3);
  const headed = block
    .slice(0, block.findIndex(hasNumber))
    .some(
      (row) =>
        filled(row).length > 1 &&
        (!isComment(row) ||
          block.some((other) => hasNumber(other) && filled(other).length >= filled(row).length - 1)) &&
        block.every((other) => filled(other).length <= filled(row).length) &&
        !/[:=]$/.test(filled(row)[0] ?? ""),
    );
  return !headed && block.every(wordy) && !keys.some(namesSample) && new Set(keys).size === keys.length;
}

/** "Cycle,1" and "Cycle,2" are the same line of two preambles. */
const keyOf = (row: Row) => `${filled(row).length} ${filled(row)[0]?.replace(/\d+/g, "0")}`;

/** The rows above a block's data: its preamble, and then its headings. */
class Top {
  readonly #keys: Set<string>;
  readonly #headings: Set<string>;

  constructor(
    readonly rows: Row[],
    readonly firstData: Row,
  ) {
    const words = rows.slice(rows.findLastIndex(hasNumber) + 1);
    const from = words.findIndex((row) => filled(row).length > 1);
    const headings = from < 0 ? [] : words.slice(from);
    this.#headings = new Set(headings.map((row) => filled(row).join()));
    this.#keys = new Set(rows.filter((row) => !headings.includes(row) && !isDatum(filled(row)[0] ?? "")).map(keyOf));
  }

  hasHeading(row: Row): boolean {
    return this.#headings.has(filled(row).join());
  }

  /** Whether a row is a line of this preamble again, or has words where the data begin with a number. */
  resembles(row: Row): boolean {
    const [first = ""] = filled(row);
    const worded = isDatum(this.firstData.cells[0] ?? "") && /^\p{L}{3}/u.test(row.cells[0] ?? "") && !isSummary(first);
    return (worded && hasNumber(row)) || (this.#keys.has(keyOf(row)) && keyOf(row) !== keyOf(this.firstData));
  }
}

/** A preamble stays with the table below it, as its titles. A heading that is merely repeated opens no block. */
export function blocksOf(rows: Row[]): Row[][] {
  const blocks: Row[][] = [];
  let start = 0;
  /** That of this block once its data have begun, and that of the one before. */
  let [top, earlier]: (Top | undefined)[] = [];
  for (let at = 0; at < rows.length && blocks.length < MOST_BLOCKS; at++) {
    const row = rows[at] as Row;
    if (hasNumber(row)) {
      if (!top && !earlier?.resembles(row)) top = new Top(rows.slice(start, at), row);
      continue;
    }
    if (!top) continue;
    let from = at;
    while (from > at - 200 && rows[from - 1] !== top.firstData && top.resembles(rows[from - 1] as Row)) from--;
    const repeated = top.hasHeading(row);
    if (repeated ? from === at : !opensBlock(rows, at)) continue;
    // Under another heading, words above it are as likely a summary.
    if (!repeated && filled(row).length > 1 && (rows[from] as Row).line === (rows[from - 1] as Row).line + 1) from = at;
    if (blocks.length > 0 || !isPreamble(rows.slice(start, at))) {
      blocks.push(rows.slice(start, from));
      [start, earlier] = [from, top];
    }
    top = undefined;
  }
  return [...blocks, start === 0 ? rows : rows.slice(start)];
}
