// Finds the headings and the body of one table among titles, summaries and footnotes.
import { InputError, quote } from "../../errors.ts";
import { cellAt, filled, isPlainAt, lengthOf, type Row, widthOf } from "../grid/grid.ts";
import { isFormula, problemAt, startsLikeNumber } from "../numbers.ts";
import { summaryLabelIn } from "../summaries/find.ts";
import type { Separator } from "../types.ts";
import { isMissing, sideIn } from "../words.ts";
import {
  continuesHeading,
  findHeading,
  hasNumber,
  holdsUnits,
  isComment,
  joinedNames,
  lacksValues,
  MOST_HEADING_ROWS,
  namesIn,
} from "./headings.ts";
import type { Layout } from "./table.ts";

/** More notes than this are never shown. */
const MOST_NOTES = 50;

const isLabel = (cell: string, headings: string[][]) =>
  /^[\w-]*\d$/.test(cell) && !headings.some((own) => own[0] === cell);

/** Most rows are told at a glance: they end in a number, and begin with one or with a label such as T12. */
function isPlainData(row: Row, headings: string[][]): boolean {
  if (!isPlainAt(row, Math.max(0, lengthOf(row) - 1))) return false;
  return isPlainAt(row, 0) || isLabel(cellAt(row, 0), headings);
}

/** What a row within a table is, if it is not data. */
function asideIn(row: Row, headings: string[][]): string | undefined {
  const cells = filled(row);
  const [first] = cells;
  if (isComment(row)) return "a comment";
  return headings.some((own) => own[0] === first && own.join() === cells.join()) ? "a repeated heading" : undefined;
}

/** For a row after the last number. A single word right under the data is more likely a slip. */
function isFootnote(row: Row, above: Row): boolean {
  const cells = filled(row);
  const [first = ""] = cells;
  const prose = /\S\s+\S/.test(cells.join(" ")) && !cells.some(isMissing) && !(cells.length > 1 && sideIn(first));
  return !startsLikeNumber(first) && !isFormula(first) && (prose || row.line > above.line + 1);
}

/** Nothing if the rows are no table. `headingLine` is the user's, and 0 for none. */
export function findLayout(rows: Row[], separator: Separator, headingLine?: number): Layout | undefined {
  const notes: string[] = [];
  const skip = (row: Row, why: string) =>
    notes.length < MOST_NOTES && notes.push(`Skipped line ${row.line} as ${why}: ${quote(filled(row).join(" "))}.`);
  const at =
    headingLine === undefined ? findHeading(rows, separator) : rows.findIndex(({ line }) => line === headingLine);
  if (headingLine && at < 0) throw new InputError("heading", `line ${headingLine} is empty`);
  const heading = rows[at];
  let start = heading ? at + 1 : rows.findIndex(hasNumber);
  if (start < 0) return undefined;
  for (
    const first = rows[start] as Row;
    !heading && start > 0 && filled(rows[start - 1] as Row).length > 1 && lacksValues(rows[start - 1] as Row, first);
  )
    start--;
  const titles = rows.slice(0, heading ? at : start);
  if (
    !heading &&
    headingLine === undefined &&
    titles.some((row) => !isComment(row) && row.cells.some(startsLikeNumber))
  )
    return undefined;
  if (titles.length > 3) notes.push(`Skipped lines ${titles[0]?.line} to ${titles.at(-1)?.line} as titles.`);
  else for (const row of titles) skip(row, "a title");

  let names = heading ? namesIn(heading, rows.slice(start, start + 5).find(hasNumber)) : [];
  const headingLines = heading ? [heading.line] : [];
  for (
    ;
    heading &&
    start < at + MOST_HEADING_ROWS &&
    rows[start] &&
    continuesHeading(rows[start] as Row, rows.slice(start + 1, start + 20));
    start++
  ) {
    const row = rows[start] as Row;
    const joined = joinedNames(
      names,
      namesIn(row, rows.slice(start, start + 5).find(hasNumber)),
      holdsUnits(row) && !isComment(row),
    );
    if (joined.join() === names.join()) skip(row, "a second heading");
    names = joined;
    headingLines.push(row.line);
  }

  const headings = heading ? rows.slice(at, start).map(filled) : [];
  const last = rows.findLastIndex(hasNumber);
  const [body, summaries, footnotes]: [Row[], Row[], Row[]] = [rows.slice(start), [], []];
  let [kept, width] = [0, 0];
  for (let i = start; i < rows.length; i++) {
    const row = rows[i] as Row;
    const plain = isPlainData(row, headings);
    if (!plain && !isComment(row) && summaryLabelIn(row)) {
      summaries.push(row);
      continue;
    }
    const aside =
      !plain && (asideIn(row, headings) ?? (i > last && isFootnote(row, rows[i - 1] as Row) && "a footnote"));
    if (aside === "a footnote") footnotes.push(row);
    if (aside) skip(row, aside);
    else if (plain || !headingLines[1] || hasNumber(row) || !holdsUnits(row)) {
      body[kept++] = row;
      if (lengthOf(row) > width) width = Math.max(width, widthOf(row));
    }
  }
  body.length = kept;

  // R and pandas print no heading over their row numbers.
  const offset = Number(body[0]?.cells[0]);
  if (heading && width === names.length + 1 && offset <= 1 && body.every((row, i) => row.cells[0] === `${offset + i}`))
    names.unshift("");
  const overfull =
    heading && separator === "comma" && body.find((row) => isOverfull(row, names.length, body[0] as Row));
  if (overfull) {
    throw problemAt(
      { line: overfull.line, text: overfull.cells.join(",") },
      `has more cells than the ${names.length} headings; ` +
        "if a number holds a comma, put it in quotes, or separate the columns with semicolons",
    );
  }
  const title = titles.length > 0 ? filled(titles.at(-1) as Row).join(" ") : "";
  const layout = { title, names, headingLines, body, summaries, footnotes, notes };
  return { ...layout, asides: [], width: Math.max(width, names.length) };
}

/** An unquoted comma inside a number pushes the later cells to the right. */
function isOverfull(row: Row, headings: number, firstRow: Row): boolean {
  if (lengthOf(row) <= headings) return false;
  if (widthOf(row) > headings) return row.cells.slice(headings).some(startsLikeNumber);
  const split = () =>
    row.cells.some((cell, i) => /^\d{3}(\.|$)/.test(cell) && /^-?\d{1,3}$/.test(row.cells[i - 1] ?? ""));
  return row.cells.length > firstRow.cells.length && split();
}
