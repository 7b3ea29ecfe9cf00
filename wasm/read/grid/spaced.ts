// Cells that have only spaces between them.
import { isNumber } from "../numbers.ts";
import { looksLikeUnit } from "../unit-names.ts";
import { isMissing } from "../words.ts";
import { columnsOver, namesOver, type Span, spansOf } from "./aligned.ts";
import type { Row } from "./grid.ts";

const WORD = /"[^"]*"|\([-+.\w]+, [-+.\w]+\]|\S+(?: [([][^\s()[\]]+[)\]])?/g;
const PHRASE = /\S+( \S+)*/g;

/** So many lines show how a heading's columns lie. */
const LINES_BELOW = 30;

const wordsIn = (line: string, pattern = WORD) => [...line.matchAll(pattern)];
const isBare = (word: string) => /^[-+<>]?[.,]?\d[\d.,]*(e[-+]?\d+)?\+?$/i.test(word);
const HAS_NUMBER = /(?:^|\s)[-+<>]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?\+?(?!\S)/i;
const countOfNumbers = (line: string) => line.split(/\s+/).filter(isBare).length;

/** The lines of numbers that come next, as far as they are alike. */
function dataBelow(lines: string[], index: number): string[] {
  const next = lines.slice(index + 1, index + LINES_BELOW);
  const from = next.slice(0, 5).findIndex(countOfNumbers);
  const run = from < 0 ? [] : next.slice(from);
  const end = run.findIndex((line) => !countOfNumbers(line));
  return end < 0 ? run : run.slice(0, end);
}

/** Whether only wide gaps stand between those of a heading and of each line below it. */
function widelySpaced(line: string, below: string[]): boolean {
  const count = wordsIn(line, PHRASE).length;
  const rows = below.map((own) => wordsIn(own, PHRASE).map(([cell]) => cell));
  const whole = rows.filter((cells) => cells.length === count);
  const joins = (cell: string) => cell.includes(" ") && countOfNumbers(cell) < 2 && !/^[-\d.,]+ \p{L}+$/u.test(cell);
  const fits =
    whole.length * 2 > rows.length &&
    rows.every((cells) => cells.length <= count && cells.every((cell) => joins(cell) || !cell.includes(" ")));
  return count > 1 && fits && whole.flat().some(joins);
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

const centresOf = (spans: Span[]) => spans.map(({ from, to }) => (from + to) / 2);

/** The count of words that open a line with single spaces between them, and are no numbers. */
function labelLength(words: RegExpExecArray[]): number {
  const spans = spansOf(words);
  const end = words.findIndex(
    ([word], i) =>
      isBare(word) || isMissing(word) || (i > 0 && (spans[i] as Span).from > (spans[i - 1] as Span).to + 1),
  );
  return end < 0 ? words.length : end;
}

/** Each cell of a short row goes under the nearest column. */
function placed(cells: string[], centres: number[], anchors: number[]): string[] {
  const row: string[] = [];
  centres.forEach((centre, i) => {
    const gap = (column: number) => Math.abs((anchors[column] ?? Infinity) - centre);
    while (gap(row.length + 1) < gap(row.length) && anchors.length - row.length > cells.length - i) row.push("");
    row.push(cells[i] ?? "");
  });
  return row;
}

/** Takes the lines from the top, and remembers how the columns lie. */
class Splitter {
  /** The middles of the cells in the last full row. */
  #anchors: number[] = [];
  /** Set where only wide gaps stand between cells. */
  #phrased = false;
  #inData = false;
  /** Whether the rows so far open with one word at most. Then a label of several is one cell. */
  #shortLabels = false;

  constructor(readonly lines: string[]) {}

  #names(line: string, index: number): string[] | undefined {
    const below = dataBelow(this.lines, index);
    const numbers = countOfNumbers(line);
    const wide = !/\d[.,]\d+(\s|$)/.test(line) && widelySpaced(line, below);
    if (below.length > 0 && (wide || numbers === 0)) this.#phrased = wide;
    const first = wordsIn(below[0] ?? "", this.#phrased ? PHRASE : WORD);
    const names = this.#phrased ? undefined : namesIn(line, below);
    this.#inData = !names && numbers > 0 && (/\d[.,]\d/.test(line) || numbers === countOfNumbers(below[0] ?? ""));
    if (
      first.length > 1 &&
      numbers === 0 &&
      (names ?? wordsIn(line, this.#phrased ? PHRASE : WORD)).length === first.length
    )
      [this.#anchors, this.#shortLabels] = [centresOf(spansOf(first)), labelLength(first) < 2];
    return names;
  }

  #words(line: string, worded: boolean): { cells: string[]; spans: Span[] } {
    const words = wordsIn(line, this.#phrased ? PHRASE : WORD);
    const [cells, spans] = [
      words.map(([word]) => (word[0] === '"' ? word.replace(/^"(.*)"$/, "$1") : word)),
      spansOf(words),
    ];
    const length = worded && !this.#phrased && line[(spans[0]?.to ?? 0) + 1]?.trim() ? labelLength(words) : 0;
    if (length > 1 && length < words.length && this.#shortLabels && this.#inData && this.#anchors.length > 1) {
      cells.splice(0, length, cells.slice(0, length).join(" "));
      spans.splice(1, length - 1);
    } else if (this.#inData && cells.length >= this.#anchors.length) this.#shortLabels = length < 2;
    return { cells, spans };
  }

  cellsOf(line: string, index: number): string[] {
    const worded = /\p{L}/u.test(line);
    // Within the data, only a line without numbers can be a heading.
    const opens = worded && (!this.#inData || !HAS_NUMBER.test(line));
    const names = opens ? this.#names(line, index) : undefined;
    // A row of units has gaps, and must be placed.
    if (names && !(names.length < this.#anchors.length && names.every(looksLikeUnit))) return names;
    if (!opens && line.trim()) this.#inData = true;
    const { cells, spans } = this.#words(line, worded);
    const anchors = this.#anchors;
    const aligned = () => /^\s\s|\S\s\s+\S/.test(line) && (this.#inData || cells.every(looksLikeUnit));
    if (
      cells.length >= anchors.length ||
      anchors.length > 50 ||
      !(cells.every((cell) => isNumber(cell) || isMissing(cell)) || aligned())
    ) {
      if (cells.some(isNumber) && (cells.length >= anchors.length || !this.#inData || !worded))
        this.#anchors = centresOf(spans);
      return cells;
    }
    const indented = cells.length === 1 && /^ \S/.test(line) && anchors.length === 2;
    if (indented && (anchors[0] ?? 0) <= (cells[0]?.length ?? 0) / 2 + 1) return ["", ...cells];
    return placed(cells, centresOf(spans), anchors);
  }
}

export function splitAtSpaces(text: string): Row[] {
  const splitter = new Splitter(text.split("\n"));
  return splitter.lines.map((line, index) => ({ line: index + 1, cells: splitter.cellsOf(line, index) }));
}
