// From text to a grid.
import { InputError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { grouped } from "../../text.ts";
import { endsIn, isDatum, isNumber, problemAt, startsLikeNumber } from "../numbers.ts";
import type { Context, Separator } from "../types.ts";
import { isUnit } from "../unit-names.ts";
import { COMMENT, sideIn } from "../words.ts";
import { bare, countOf, cutPlainly, rawCells } from "./cut.ts";
import { isSavedResult, tidy } from "./decode.ts";
import { type Grid, isPlainAt, type Row, widthOf } from "./grid.ts";
import { recordsIn } from "./records.ts";
import { splitAtSpaces } from "./spaced.ts";

/** In order of preference. No tidy text holds the delimiter of `line`. */
const DELIMITERS = { tab: "\t", semicolon: ";", pipe: "|", ampersand: "&", line: "\x1f", comma: "," } as const;
type Delimited = keyof typeof DELIMITERS;

const RULE = /^\s*(?:[-=_|+:\s]{3,}|```\w*|\\(?:hline|(?:top|mid|bottom)rule|(?:begin|end)\{.*))\s*$/;
const SPACED_THOUSANDS = /^-?[1-9]\d{0,2}( \d{3})+([.,]\d+)?\+?$/;

/** The comma of a bare (2, 5] does not end a cell. That of [2, 5] may, since it could be a list. */
function rejoinIntervals(cells: string[], delimiter: string): void {
  for (let i = 0; i + 1 < cells.length; i++) {
    const both = `${cells[i]}${delimiter}${cells[i + 1]}`;
    if (/^ *(\(.*\]|\[.*\)) *$/.test(both) && endsIn(both.trim())) cells.splice(i, 2, both);
  }
}

/** Lines so far down say nothing of whether the text is prose. */
const OPENING_LINES = 200;

function parse(text: string, separator: Delimited): Row[] {
  const delimiter = DELIMITERS[separator];
  const has = (mark: string) => text.includes(mark);
  const cutsIntervals = /^[,;]$/.test(delimiter) && (has(")") || has("]")) && /[\d∞f] ?[\])]/i.test(text);
  const inFull = (part: string): Row[] => {
    let next = 1;
    return rawCells(part, delimiter).map((raw) => {
      if (cutsIntervals) rejoinIntervals(raw, delimiter);
      const line = next++;
      for (const cell of raw) next += countOf(cell, "\n");
      const cells = raw.map((cell) => bare(separator === "ampersand" ? cell.replace(/\\\\.*|\\hline|\$/g, "") : cell));
      const spaced = separator === "comma" && line <= OPENING_LINES && raw.slice(1).every((cell) => cell[0] === " ");
      return spaced && cells.length > 1 ? { line, cells, spaced } : { line, cells };
    });
  };
  if (cutsIntervals || separator === "ampersand" || has('"')) return inFull(text);
  const rows = cutPlainly(text, delimiter);
  const opening = separator === "comma" && has(", ") ? inFull(text.split("\n", OPENING_LINES).join("\n")) : [];
  return Object.assign(rows, opening);
}

const holdsSeveral = (cell: string) => cell.split(/\s+/).filter(isNumber).length > (cell.includes(" ") ? 1 : 2);

/** Lines of a preamble, which hold digits and no cell that is a number, count only if they go on to the end. */
function isMostlyTable(numeric: Row[]): boolean {
  const isData = ({ cells }: Row) => cells.some(isDatum);
  const last = numeric.slice(-3);
  return (
    numeric.filter(isData).length * 2 >= numeric.length ||
    (last.length === 3 && last.every((row) => isData(row) && row.cells.length > 1))
  );
}

function detect(text: string): Separator {
  // A long run of comments says nothing of the table below it, but for its last lines.
  const opening = text.slice(0, 400_000).split("\n");
  const from = Math.max(0, opening.findIndex((line) => line.trim() && !COMMENT.test(line)) - 2);
  const sample =
    "\n".repeat(from) +
    opening
      .slice(from, from + 300)
      .join("\n")
      .slice(0, 40_000);
  const unexplained = (rows: Row[]) =>
    rows
      .flatMap(({ cells }) => cells)
      .reduce((sum, cell) => sum + (/\d/.test(cell) && !isDatum(cell) ? cell.length : 0), 0);
  const [best] = (Object.keys(DELIMITERS) as Delimited[])
    .map((separator) => ({ separator, rows: parse(sample, separator) }))
    .filter(
      ({ separator, rows }) =>
        separator === "line" || rows.filter(({ cells }) => cells.length > 1).some(({ cells }) => cells.some(isDatum)),
    )
    .map((trial) => ({
      ...trial,
      cost: unexplained(trial.rows.filter(({ cells }) => cells.some(startsLikeNumber) || cells.length === 1)),
    }))
    .sort((a, b) => a.cost - b.cost);
  if (!best) return "line";
  const numeric = best.rows.filter(({ cells }) => cells.some((cell) => /\d/.test(cell)));
  if (best.separator !== "line") return isMostlyTable(numeric) ? best.separator : "space";

  // Each line is one number, or seems so: 412,301 and 412 301 are two if a heading says so.
  const lines = best.rows.map(({ cells }) => cells[0] ?? "").filter(Boolean);
  const isUnitsRow = (line: string) => line.split(",").every((cell) => !cell.trim() || isUnit(cell.trim()));
  const heading = lines.slice(0, Math.max(0, lines.findIndex(isNumber))).findLast((line) => !isUnitsRow(line)) ?? "";
  const names = heading.split(",").map((name) => name.trim());
  const commas = lines.filter(isNumber).map((line) => line.split(",").length);
  if (
    names.length > 1 &&
    commas.includes(names.length) &&
    !names.slice(1).some((name) => isUnit(name.replace(/^in /, "")))
  )
    return "comma";
  if (new Set(heading.split(/\s+/).map(sideIn).filter(Boolean)).size === 2)
    return lines.some(holdsSeveral) ? "space" : "line";
  const several = lines.filter(holdsSeveral);
  if (several.length === 0) {
    const closesWithNumber = (line: string) => /^\S+\s+\S/.test(line) && isNumber(line.split(/\s+/).pop() ?? "");
    const aligned = lines.filter((line) => /\S\s\s+\S/.test(line) && line.split(/\s+/).some(isNumber));
    return (lines.some(closesWithNumber) || aligned.length > 2) && !lines.some(isNumber) ? "space" : "line";
  }
  if (!several.every((line) => SPACED_THOUSANDS.test(line)) || commas.length < 2) return "space";
  if (several.some((line) => / 0/.test(line))) return "line";
  const [first = ""] = several;
  if (several.every((line) => /^\d{3} /.test(line)) && several.length * 2 > commas.length) return "space";
  throw problemAt(
    { text: first, line: best.rows.find(({ cells }) => cells[0] === first)?.line ?? 1 },
    "is ambiguous: it could be one number or several",
    [
      { label: `It is ${first.replaceAll(" ", "")}`, options: { separator: "line" } },
      { label: "Spaces stand between values", options: { separator: "space" } },
    ],
  );
}

const isBlank = (row: Row) => !isPlainAt(row, 0) && widthOf(row) === 0;

function checkSize(text: string): void {
  const lines = countOf(text, "\n");
  if (lines > LIMITS.tableRows) throw new InputError("data", `input is limited to ${grouped(LIMITS.tableRows)} lines`);
  // Each cell ends at a separator, or else with its line.
  let cells = lines + Number(!text.endsWith("\n"));
  for (const boundary = /[\t;,|&]|\d /g; text.length > LIMITS.tableCells && boundary.test(text); ) {
    if (++cells > LIMITS.tableCells)
      throw new InputError("data", `input is limited to ${grouped(LIMITS.tableCells)} cells`);
  }
}

/** Rules drawn across a table, and code fences, become empty lines. */
const withoutRules = (text: string): string =>
  text.replace(/^(?=[-=_|+:`\\ ])(?![^\n\\`]*\d).{3,301}$/gm, (line) => (RULE.test(line) ? "" : line));

/** Text that is nothing but tuples of one length, as [(2, 5), (5, 20)], gives a row for each. */
function tuplesIn(text: string): Row[] | undefined {
  const tuple = /\(([^()[\]]*,[^()[\]]*)\)|\[([^()[\],]*,[^()[\],]*)\]/g;
  if (!/^[\s[(]*[[(]\s*[-+.\d]/.test(text.slice(0, 100)) || /[^\s,;()[\]]/.test(text.replace(tuple, "")))
    return undefined;
  const rows = [...text.matchAll(tuple)].map(([, round, square], i) => ({
    line: i + 1,
    cells: (round ?? square ?? "").split(",").map((cell) => cell.trim()),
  }));
  const width = rows[0]?.cells.length;
  return rows.length > 1 && rows.length >= (width ?? 0) && rows.every(({ cells }) => cells.length === width)
    ? rows
    : undefined;
}

/** Curly quotes become straight ones. Within a quoted cell they must then be doubled, or they would end it. */
const withCurlyQuotesKept = (text: string): string =>
  /[“”„＂]/.test(text)
    ? text.replace(/(?<=(?:^\uFEFF?|[,;\t|]) ?)"[^"]*"(?:"[^"]*")*/gm, (cell) => cell.replace(/[“”„＂]/g, '""'))
    : text;

function refuseResult(text: string): void {
  if (isSavedResult(text))
    throw new InputError(
      "file",
      "this is a result saved as JSON, which holds no data; open the saved analysis or the data file instead",
    );
}

export function gridOfText(raw: string, { options, notes }: Context): Grid {
  const whole = withoutRules(tidy(withCurlyQuotesKept(raw)));
  checkSize(whole);
  refuseResult(whole);
  const tuples = tuplesIn(whole);
  if (tuples)
    return {
      rows: tuples,
      separator: "comma",
      text: () => whole,
      notes: [...notes, "Each tuple was read as a line."],
      tuples: true,
    };
  const records = recordsIn(whole, LIMITS.tableColumns);
  if (records) {
    const note = "Each record was read as a line, under a line of its keys.";
    return { rows: records, separator: "comma", text: () => whole, notes: [...notes, note] };
  }
  const declared = /^"?sep=(.)"?\n/.exec(whole)?.[1];
  const text = declared ? whole.replace(/^.*/, "") : whole;
  const separator =
    options.separator ??
    (Object.keys(DELIMITERS) as Delimited[]).find((name) => DELIMITERS[name] === declared) ??
    detect(text);
  const rows = separator === "space" ? splitAtSpaces(text) : parse(text, separator);
  let kept = 0;
  for (let i = 0; i < rows.length; i++) if (!isBlank(rows[i] as Row)) rows[kept++] = rows[i] as Row;
  rows.length = kept;
  return { rows, separator, text: () => text, notes };
}
