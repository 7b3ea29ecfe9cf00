// Cells that have only spaces between them.
import { isNumber } from "../numbers.ts";
import { isMissing } from "../words.ts";
import { columnsOver, namesOver, spansOf } from "./aligned.ts";
import type { Row } from "./grid.ts";

const WORD = /"[^"]*"|\([-+.\w]+, [-+.\w]+\]|\S+(?: [([][^\s()[\]]+[)\]])?/g;
const PHRASE = /\S+( \S+)*/g;

/** So many lines show how a heading's columns lie. */
const LINES_BELOW = 30;

const wordsIn = (line: string, pattern = WORD) => [...line.matchAll(pattern)];
const isBare = (word: string) => /^[-+<>]?[.,]?\d[\d.,]*(e[-+]?\d+)?\+?$/i.test(word);
const countOfNumbers = (line: string) => line.split(/\s+/).filter(isBare).length;

/** The lines of numbers that come next, as far as they are alike. */
function dataBelow(lines: string[], index: number): string[] {
  const next = lines.slice(index + 1, index + LINES_BELOW);
  const from = next.slice(0, 5).findIndex(countOfNumbers);
  const run = from < 0 ? [] : next.slice(from);
  const end = run.findIndex((line) => !countOfNumbers(line));
  return end < 0 ? run : run.slice(0, end);
}

/** The number of columns, if only wide gaps stand between those of a heading and of each line below it. */
function widelySpaced(line: string, below: string[]): number | undefined {
  const count = wordsIn(line, PHRASE).length;
  const rows = below.map((own) => wordsIn(own, PHRASE).map(([cell]) => cell));
  const whole = rows.filter((cells) => cells.length === count);
  const joins = (cell: string) => cell.includes(" ") && countOfNumbers(cell) < 2 && !/^[-\d.,]+ \p{L}+$/u.test(cell);
  const fits =
    whole.length * 2 > rows.length &&
    rows.every((cells) => cells.length <= count && cells.every((cell) => joins(cell) || !cell.includes(" ")));
  return count > 1 && fits && whole.flat().some(joins) ? count : undefined;
}

/** Names of several words, where the line has more words than there are columns below it. */
function namesIn(line: string, below: string[]): string[] | undefined {
  const [words, phrases] = [wordsIn(line), wordsIn(line, PHRASE)];
  const rows = below.map((own) => wordsIn(own));
  const count = rows[0]?.length;
  if (words.length - Number(/^(#|%|\/\/)\s/.test(line)) === count) return undefined;
  const wordy = !words.some(([word]) => isNumber(word));
  const wide = phrases.map(([phrase]) => phrase);
  if (wide.length > 1 && wide.length === count && !wide.some(isBare)) return wide;
  const columns =
    count &&
    count > 1 &&
    count < words.length &&
    count <= 100 &&
    columnsOver(rows.filter(({ length }) => length === count).map(spansOf));
  const aligned =
    columns && below.some((own) => /\s\s/.test(own)) ? namesOver(line, spansOf(words), columns) : undefined;
  if (aligned && !aligned.some((name) => countOfNumbers(name) === name.split(" ").length)) return aligned;
  return wordy && /\S(\s{2,}|\t)\S/.test(line) ? wide : undefined;
}

/** In a row that is short of cells, each one goes under the nearest cell of the last full row. */
export function splitAtSpaces(text: string): Row[] {
  let anchors: number[] = [];
  let phrased: number | undefined;
  let inData = false;
  const lines = text.split("\n");
  return lines.map((line, index) => {
    // Within the data, only a line without numbers can be a heading.
    const opens = /\p{L}/u.test(line) && (!inData || !countOfNumbers(line));
    const below = opens ? dataBelow(lines, index) : [];
    const wide = opens && !/\d[.,]\d+(\s|$)/.test(line) ? widelySpaced(line, below) : undefined;
    if (opens && below.length > 0 && (wide || !countOfNumbers(line))) phrased = wide;
    const names = opens && !phrased ? namesIn(line, below) : undefined;
    inData =
      !names &&
      line.trim() !== "" &&
      (opens ? /\d[.,]\d/.test(line) || countOfNumbers(line) === countOfNumbers(below[0] ?? "") : true);
    if (names) return { line: index + 1, cells: names };
    const words = wordsIn(line, phrased ? PHRASE : WORD);
    const cells = words.map(([word]) => word.replace(/^"(.*)"$/, "$1"));
    const centres = words.map((word) => word.index + word[0].length / 2);
    const numeric = cells.every((cell) => isNumber(cell) || isMissing(cell));
    if (cells.length >= anchors.length || !numeric || anchors.length > 50) {
      if (cells.some(isNumber)) anchors = centres;
      return { line: index + 1, cells };
    }
    if (
      cells.length === 1 &&
      /^ \S/.test(line) &&
      anchors.length === 2 &&
      (anchors[0] ?? 0) <= (cells[0]?.length ?? 0) / 2 + 1
    ) {
      return { line: index + 1, cells: ["", ...cells] };
    }
    const placed: string[] = [];
    centres.forEach((centre, i) => {
      const gap = (column: number) => Math.abs((anchors[column] ?? Infinity) - centre);
      while (gap(placed.length + 1) < gap(placed.length) && anchors.length - placed.length > cells.length - i)
        placed.push("");
      placed.push(cells[i] ?? "");
    });
    return { line: index + 1, cells: placed };
  });
}
