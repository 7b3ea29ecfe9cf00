// Which row names a table's columns, and which rows under it belong to that heading.
import { filled, type Row, widthOf } from "../grid/grid.ts";
import { isDatum, isNumber, PLAIN, startsLikeNumber, written } from "../numbers.ts";
import type { Separator } from "../types.ts";
import { looksLikeUnit } from "../unit-names.ts";
import { COMMENT, isGroupName, isMissing, isValueName, sideIn } from "../words.ts";

const isBare = (cell: string) => PLAIN.test(cell) || (isNumber(cell) && written(cell)?.unit === "");
export const isComment = (row: Row): boolean => COMMENT.test(row.cells[0] ?? "");
export const hasNumber = (row: Row): boolean => row.cells.some(isDatum) && !isComment(row);

/** A heading may follow the mark of a comment. A lone # over a column of its own numbers the rows. */
export function namesIn(row: Row, below?: Row): string[] {
  const [first = "", ...rest] = row.cells.slice(0, widthOf(row));
  if (!/^(#|%|\/\/)$/.test(first)) return [first.replace(/^(#+|\/\/) *|^% +/, ""), ...rest];
  return below && (below.cells.length <= rest.length || !/^[01]$/.test(below.cells[0] ?? "")) ? rest : [first, ...rest];
}

export function holdsUnits(row: Row): boolean {
  const cells = filled(row);
  return (
    cells.some((cell) => cell !== "-") &&
    !cells.some(sideIn) &&
    cells.filter(looksLikeUnit).length >= 0.7 * cells.length
  );
}

/** How much a row looks like the heading of those `below` it. */
function headingScore(row: Row, below: Row[], separator: Separator): number {
  const next = below.slice(0, 4).find(hasNumber);
  if (!next) return 0;
  const cells = namesIn(row, next);
  const names = cells.filter(Boolean);
  if (names.length < 2 || names.some(isBare) || names.every(isMissing)) return 0;
  if (names.every(isNumber) && !next.cells.some(isBare)) return 0;
  const sides = new Set(names.filter((name) => !/[:=<]/.test(name)).flatMap((name) => sideIn(name) ?? []));
  if (sides.size === 2) return next.cells.some((cell) => /(?<!\d)[:=]\s*\d+\.|<-/.test(cell)) ? 0 : 3;
  const widest = Math.max(...below.filter(hasNumber).map(widthOf));
  const numbered = /^[01]$/.test(next.cells[0] ?? "");
  if (widest > cells.length + Number(numbered) || widest < 2 || (separator === "space" && widest < names.length))
    return 0;
  if (names.some((name) => /[:=]\s*\S*\d|<-/.test(name) && !/^Unnamed|\(.*[:=]/.test(name))) return 0;
  if (holdsUnits(row) || names.every(isNumber)) return 0.5;
  if (names.some(isValueName) || names.some(isGroupName) || sides.size > 0) return 2;
  // A row with a name for nearly every column beats a sparse one below it, such as a logger's "Avg".
  return widest <= cells.length ? 1 + Math.round((4 * names.length) / widest) / 8 : 1;
}

export function findHeading(rows: Row[], separator: Separator): number {
  const from = Math.max(0, rows.findIndex((row) => !isComment(row)) - 3);
  const top = rows.slice(from, from + 220);
  const scores = top.slice(0, 200).map((row, i) => headingScore(row, top.slice(i + 1, i + 20), separator));
  const best = Math.max(0, ...scores);
  let index = best === 0 ? -1 : scores.indexOf(best);
  // Of equally good rows above the data the lowest is the heading, and the others are titles, unless it holds their
  // units.
  const unitsIn = (i: number) => filled(top[i] as Row).filter(looksLikeUnit).length;
  for (let i = index + 1; index >= 0 && i < scores.length && !isBare(filled(top[i] as Row)[0] ?? ""); i++) {
    const slip = top.slice(index + 1, i).some(hasNumber) && (top[i] as Row).line === (top[i - 1] as Row).line + 1;
    if (scores[i] === best && !slip && !(i === index + 1 && unitsIn(i) > unitsIn(index))) index = i;
  }
  // A heading stands above the data. Further down, such a row is a slip.
  return index < 0 || (best < 3 && top.slice(0, index).some((row) => isBare(filled(row)[0] ?? ""))) ? -1 : from + index;
}

/**
 * Whether a row right under the names is more of the heading: units, second names, or the column widths of an RDB
 * file.
 */
export function continuesHeading(row: Row, below: Row[]): boolean {
  const cells = filled(row);
  if (
    cells.length > 1 &&
    cells.every((cell) => /^\d*[sdn]$/.test(cell)) &&
    below.some(({ cells: own }) => own.some(isBare))
  )
    return true;
  if (cells.some(isDatum) || cells.every(isMissing) || !below.some(hasNumber)) return false;
  const recurs = row.cells.some(
    (cell, at) => cell && below.some((other) => hasNumber(other) && other.cells[at] === cell),
  );
  return holdsUnits(row) || (!recurs && !cells.some(startsLikeNumber) && (cells.length > 1 || row.cells[0] === ""));
}

/** A name that spans several columns, as in merged cells, goes before each of their second names. */
export function joinedNames(names: string[], second: string[], units: boolean): string[] {
  const spans = !units && second.some((cell, at) => cell && !names[at] && at > 0);
  let last = "";
  return Array.from({ length: Math.max(names.length, spans ? second.length : 0) }, (_, at) => {
    const [name = "", own = ""] = [names[at], second[at]];
    last = name || last;
    if (spans && own) return `${last} ${own}`.trim();
    if (!name || !own || own === "-" || !(units || looksLikeUnit(own))) return name;
    return /^[([]/.test(own) ? `${name} ${own}` : `${name} (${own})`;
  });
}

/** The lines that could hold headings: rows of words near the top, a little above some numbers. */
export function headingLinesIn(rows: Row[]): number[] {
  const from = Math.max(0, rows.findIndex((row) => !isComment(row)) - 3);
  const top = rows.slice(from, from + 200);
  const could = (row: Row, i: number) => {
    const names = filled(row).filter((cell) => !isBare(cell) && !isMissing(cell));
    const below = top.slice(i + 1, i + 6).findLast(hasNumber);
    const wordy = names.filter((name) => !startsLikeNumber(name)).length;
    return below && !hasNumber(row) && wordy > 0 && names.length * 2 >= filled(below).length;
  };
  return top
    .filter(could)
    .map(({ line }) => line)
    .slice(0, 8);
}
