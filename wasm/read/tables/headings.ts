// Which row names a table's columns, and which rows under it belong to that heading.
import { cellAt, filled, isPlainAt, lengthOf, type Row, widthOf } from "../grid/grid.ts";
import { isDatum, isNumber, isPlain, startsLikeNumber, written } from "../numbers.ts";
import type { Separator } from "../types.ts";
import { looksLikeUnit, unitIn } from "../unit-names.ts";
import { COMMENT, isGroupName, isMissing, isValueName, sideIn } from "../words.ts";

export const MOST_HEADING_ROWS = 6;

const isBare = (cell: string) => isPlain(cell) || (isNumber(cell) && written(cell)?.unit === "");
export const isComment = (row: Row): boolean => COMMENT.test(cellAt(row, 0));

export function hasNumber(row: Row): boolean {
  if (isPlainAt(row, 0)) return true;
  for (let at = lengthOf(row) - 1; at >= 0; at--) if (isDatum(cellAt(row, at))) return !isComment(row);
  return false;
}

/** A heading may follow the mark of a comment. A lone # over a column of its own numbers the rows. */
export function namesIn(row: Row, below?: Row): string[] {
  const [first = "", ...rest] = row.cells.slice(0, widthOf(row));
  if (!/^(#|%|\/\/)$/.test(first)) return [first.replace(/^(#+|\/\/) *|^% +/, ""), ...rest];
  return below && (below.cells.length <= rest.length || !/^[01]$/.test(below.cells[0] ?? "")) ? rest : [first, ...rest];
}

export function holdsUnits(row: Row): boolean {
  const cells = filled(row).filter((cell, i) => i > 0 || !/^(units?|einheit):?$/i.test(cell));
  return (
    cells.some((cell) => cell !== "-") &&
    !cells.some(sideIn) &&
    cells.filter(looksLikeUnit).length >= 0.7 * cells.length
  );
}

/** As "Rate: 10 Hz" does. A time zone, or a remark in brackets, may stand in a name. */
const statesFact = (cell: string) =>
  /[:=]\s*\S*\d|<-/.test(cell) && /[:=]|<-/.test(cell.replace(/[([].*|[-+]\d\d?:\d\d|^Unnamed.*/g, ""));

/** A row of data that has NA, or nothing, wherever the `next` one has a number. */
export function lacksValues(row: Row, next: Row): boolean {
  const over = next.cells.flatMap((cell, at) => (isDatum(cell) ? [row.cells[at] ?? ""] : []));
  const recurs = row.cells.some((cell, at) => cell && cell === next.cells[at]);
  const marked = over.some((cell) => /^[^-—.]/.test(cell) && isMissing(cell) && cell !== "Na");
  return (
    (marked || (recurs && row.cells.length === next.cells.length)) &&
    over.every((cell) => isMissing(cell) || (marked && isDatum(cell)))
  );
}

/** A row of data whose value is no number still has a label like that of the `next`: its side, or T1 before T2. */
function holdsSlip(row: Row, next: Row): boolean {
  const stemOf = (cell = "") => cell.replace(/\d+/g, "0");
  const isLabel = (cell: string) => sideIn(cell) !== undefined || (/\d/.test(cell) && !isDatum(cell));
  return row.cells.length > 1 && row.cells.some((cell, at) => stemOf(cell) === stemOf(next.cells[at]) && isLabel(cell));
}

/** The first row with a number, if no more than a heading's rows and rows without values come before it. */
function firstData(below: Row[]): Row | undefined {
  const at = below.findIndex(hasNumber);
  const next = below[at];
  return next && below.slice(0, at).filter((row) => !lacksValues(row, next)).length < MOST_HEADING_ROWS
    ? next
    : undefined;
}

const CONNECTIVE = /^(and|but|or|so|then|which|who|where|when|as|at|by|for|from|in|on|with|after|before|see) /;

/** A sentence that its commas have cut into cells. */
function isProse(row: Row, next: Row): boolean {
  const cells = filled(row);
  const words = cells.join(" ").split(" ").length;
  if (row.spaced && !next.spaced && words > 2) return true;
  const flows = cells.slice(1).some((cell) => CONNECTIVE.test(cell)) || /\p{Ll}{4}[.!:]$/u.test(cells.at(-1) ?? "");
  return row.spaced === true && words > 4 && flows;
}

const namesAll = (row: Row, next: Row) =>
  filled(row).length >= filled(next).length && !holdsUnits(row) && !isProse(row, next) && !lacksValues(row, next);

/** How much a row looks like the heading of those `below` it. */
function headingScore(row: Row, below: Row[], separator: Separator): number {
  const next = firstData(below);
  if (!next || lacksValues(row, next)) return 0;
  if (holdsSlip(row, next)) return 0;
  const cells = namesIn(row, next);
  const names = cells.filter(Boolean);
  // Spreadsheets and pandas leave the place over the row numbers empty.
  const overIndex =
    cells.length === 2 && names[0] === cells[1] && widthOf(next) === 2 && /^[01]([.,]0+)?$/.test(next.cells[0] ?? "");
  if ((names.length < 2 && !overIndex) || names.some(isBare) || names.every(isMissing)) return 0;
  if (names.every(isNumber) && !next.cells.some(isBare)) return 0;
  // It heads the table only if no other row of names does.
  if (isProse(row, next) && below.slice(0, below.indexOf(next)).some((own) => namesAll(own, next))) return 0;
  const sides = new Set(names.filter((name) => !/[:=<]/.test(name)).flatMap((name) => sideIn(name) ?? []));
  if (sides.size === 2) return next.cells.some((cell) => /(?<!\d)[:=]\s*\d+\.|<-/.test(cell)) ? 0 : 3;
  const widest = Math.max(...below.slice(below.indexOf(next)).slice(0, 19).filter(hasNumber).map(widthOf));
  const numbered = /^[01]$/.test(next.cells[0] ?? "");
  if (widest > cells.length + Number(numbered) || widest < 2 || (separator === "space" && widest < names.length))
    return 0;
  if (names.some((name) => /^\d+:\d\d/.test(name))) return 0;
  const facts = names.filter(statesFact);
  if (facts.length > 0 && (facts[0] === names[0] || facts.length * 2 > names.length || widest !== cells.length))
    return 0;
  if (holdsUnits(row) || names.every(isNumber)) return 0.5;
  if (names.some(isValueName) || names.some(isGroupName) || sides.size > 0) return 2;
  // A row with a name for nearly every column beats a sparse one below it, such as a logger's "Avg".
  return widest <= cells.length ? 1 + Math.round((4 * names.length) / widest) / 8 : 1;
}

export function findHeading(rows: Row[], separator: Separator): number {
  const from = Math.max(0, rows.findIndex((row) => !isComment(row)) - 3);
  const top = rows.slice(from, from + 220);
  const scores = top
    .slice(0, 200)
    .map((row, i) => (row.cells.some(isBare) ? 0 : headingScore(row, top.slice(i + 1, i + 100), separator)));
  // What stands between a row of units and the numbers is more of the heading.
  for (let i = 1, underUnits = false; i < scores.length; i++) {
    const row = top[i] as Row;
    underUnits &&= !hasNumber(row) && row.line === (top[i - 1] as Row).line + 1;
    if (underUnits && (scores[i] as number) < 3) scores[i] = 0;
    underUnits ||= (scores[i - 1] as number) >= 1 && scores[i] === 0.5;
  }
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
  const next = below.find(hasNumber) as Row;
  if ((lacksValues(row, next) && !holdsUnits(row)) || holdsSlip(row, next)) return false;
  if (row.cells.some((cell, at) => isDatum(next.cells[at] ?? "") && /^#[A-Z/0]+[!?]$|^[-+]?inf$/i.test(cell)))
    return false;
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
    // A logger's "Min" under its units is the least of an interval, and no minute.
    if (own === "Min" || (unitIn(name) && /[)\]]$/.test(name))) return name;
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
    const below = firstData(top.slice(i + 1, i + 100));
    const wordy = names.filter((name) => !startsLikeNumber(name)).length;
    return (
      below &&
      !row.cells.some(isBare) &&
      !lacksValues(row, below) &&
      wordy > 0 &&
      names.length * 2 >= filled(below).length
    );
  };
  return top
    .filter(could)
    .map(({ line }) => line)
    .slice(0, 8);
}
