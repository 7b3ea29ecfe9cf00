// Where one table on a sheet ends and the next begins.
import { filled, type Row } from "../grid/grid.ts";
import { isDatum, startsLikeNumber } from "../numbers.ts";
import { isMissing, isSummary, sideIn } from "../words.ts";
import { hasNumber, isComment } from "./headings.ts";

const MOST_BLOCKS = 1000;

/**
 * Whether a row without numbers, below some data, opens another table. If not, it is a slip, a summary or a footnote.
 */
function opensBlock(rows: Row[], at: number, heading?: Row): boolean {
  const row = rows[at] as Row;
  const cells = filled(row);
  const next = rows.slice(at + 1, at + 6).find(hasNumber);
  if (!next || cells.some(startsLikeNumber) || cells.every(isMissing) || (isComment(row) && cells.length < 2))
    return false;
  if (cells.every(isSummary) || cells.join() === (heading && filled(heading).join())) return false;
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
        block.every((other) => filled(other).length <= filled(row).length) &&
        !/[:=]$/.test(filled(row)[0] ?? ""),
    );
  return !headed && block.every(wordy) && !keys.some(namesSample) && new Set(keys).size === keys.length;
}

/** A preamble stays with the table below it, as its titles. */
export function blocksOf(rows: Row[]): Row[][] {
  const blocks: Row[][] = [];
  let start = 0;
  let heading: Row | undefined;
  let hasData = false;
  for (let at = 0; at < rows.length && blocks.length < MOST_BLOCKS; at++) {
    const row = rows[at] as Row;
    if (hasNumber(row)) hasData = true;
    else if (hasData && opensBlock(rows, at, heading)) {
      const block = rows.slice(start, at);
      if (blocks.length > 0 || !isPreamble(block)) {
        blocks.push(block);
        start = at;
      }
      [hasData, heading] = [false, undefined];
    }
    if (!hasData && filled(row).length > (heading ? filled(heading).length : 1)) heading = row;
  }
  return [...blocks, start === 0 ? rows : rows.slice(start)];
}
