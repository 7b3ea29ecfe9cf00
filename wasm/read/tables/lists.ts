// Values that run along lines or down one column: prose, code, JSON, or a block from a paper.
import { InputError, quote } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { grouped } from "../../text.ts";
import type { Grid, Row } from "../grid/grid.ts";
import { endsIn, isNumber, isPlain, problemAt, startsLikeNumber } from "../numbers.ts";
import { withoutSummaries } from "../summaries/in-lists.ts";
import { type Context, type Entry, listOf, type ReadOptions } from "../types.ts";
import { isUnit } from "../unit-names.ts";
import {
  COMMENT,
  flagValue,
  isCountName,
  isIndexName,
  isMissing,
  isSummary,
  saysCensored,
  saysFailed,
  saysStatus,
  sideIn,
  stemOf,
} from "../words.ts";
import { withIntervalsJoined } from "./intervals.ts";
import { withoutProse } from "./prose.ts";
import { type Column, MOST_DISTINCT, type Table } from "./table.ts";

export interface List {
  name: string;
  entries: Entry[];
}

/** Stands for whatever ends a label: a colon, an equals sign or an arrow. */
const MARK = ":";
const FILLER = /^(and|und|et|c|(np\.|numpy\.|pd\.)?(as)?array|pd\.Series|data\.frame|list|const|let|var|\\\\|\\hline)$/;

/** Spaces within a word are written so, until the word is used. */
const JOIN = "\v";

function wordsOf(line: string, keepsSpaces: boolean): string[] {
  if (endsIn(line) && !/^\[.*\]$|^\(.*\)$/.test(line)) return [line];
  if (isNumber(line) && (keepsSpaces || !line.includes(" "))) return [line];
  return line
    .replace(COMMENT, "")
    .replace(/(?<=\d) to (?=-?\d)/g, "…")
    .replace(/^(\[\d+\]|#\d+)\s|\s(#|\/\/)\s.*/g, "")
    .replace(/(?<![\w.])\((\p{L}[^(),]{0,40}|\d+ \p{L}{1,12})\)/gu, (remark) =>
      remark
        .replace(/[ =:]+/g, JOIN)
        .replace("(", "⟨")
        .replace(")", "⟩"),
    )
    .replace(
      /(?<=(^|[;\t|]|, )\s?-?\d{1,3}) (?=\d{3}([.,]\d+)?\+?([;\t|]|, |\.?$))/g,
      /[;\t|]|, /.test(line) ? JOIN : " ",
    )
    .replace(/\d\s?[x×*·]\s?10\^\{?[-+]?\d+\}?|[<>≤≥] \d|\d \+(?!\d)/g, (number) => number.replace(/[ {}]/g, ""))
    .replace(/(?<![\p{L}.])\(([\d.]+)\)/gu, "⟨$1⟩")
    .replace(/(?<!\S)- (?=\d)/g, `-${JOIN}`)
    .replace(/<-|(?<![<>])=|:(?!(?<=\d:)\d)/g, ` ${MARK} `)
    .split(/[ \t;|&"[\]{}()$]+/)
    .map((word) => word.replace(/^[,']+(?!\d)|^'|[,']+$/g, "").replace(/(?<=[\p{L}\d+])\.$/u, ""))
    .filter((word) => word && !FILLER.test(word));
}

/** Whether a comma with no space after it stands between values, and not within one. */
function commasSeparate(lines: string[][], text: string, { options }: Context): boolean {
  if (options.separator) return options.separator === "comma";
  if (!text.includes(",")) return false;
  const commasIn = (word: string) => word.split(",").length - 1;
  const numeric = lines
    .flat()
    .flatMap((word) => (word.includes("…") ? word.split("…") : word))
    .filter((word) => /\d/.test(word));
  const inner = numeric.filter((word) => word.includes(","));
  if (inner.length === 0) return false;
  // One slip among decimal commas must not split them all.
  const unexplained = inner.reduce((sum, word) => sum + (isNumber(word) ? 0 : commasIn(word)), 0);
  if (unexplained > inner.filter((word) => isNumber(word) && commasIn(word) === 1).length) return true;
  if (/(c\(|\[)\s*-?\d/.test(text) && !/^ *\[\d+\]\s|"\d+,\d/m.test(text)) return true;

  // 412,398,455 with nothing else on its line is three values, or 412 million.
  const alone = lines.every((words) => words.filter(isNumber).length < 2);
  const long = alone && inner.find((word) => commasIn(word) > 1 && /^[-\d,]+$/.test(word) && isNumber(word));
  if (long) {
    const line = lines.findIndex((words) => words.includes(long)) + 1;
    if (numeric.length === 1 || lines[line - 1]?.includes(MARK)) return true;
    throw problemAt({ text: long, line }, "is ambiguous: it could be one number or several", [
      { label: "Commas stand between values", options: { separator: "comma" } },
      { label: `It is ${long.replaceAll(",", "")}`, options: { separator: "line" } },
    ]);
  }
  // In "1, 2,3, 4" a space was forgotten.
  return (
    /\d, /.test(text) &&
    inner.length * 2 < numeric.length &&
    !inner.every((word) => /^-?\d{1,3}(,\d{3})+(\.|\+?$)/.test(word))
  );
}

function splitAtCommas(words: string[], line: number): string[] {
  return words.flatMap((word) => {
    const [grouping] = /(?<![\d.])\d{1,3},0\d\d(\.\d+)?(?!\d)/.exec(word) ?? [];
    if (grouping)
      throw problemAt(
        { text: grouping, line },
        "seems to hold a thousands separator, but commas also stand between the values; remove it",
      );
    return word.split(",").filter(Boolean);
  });
}

const isValue = (word = "") => startsLikeNumber(word) || endsIn(word) !== undefined || (word !== "" && isMissing(word));
const shown = (words: string[]) =>
  words
    .filter((word) => word !== MARK)
    .join(" ")
    .replaceAll(JOIN, " ")
    .replaceAll("⟨", "(")
    .replaceAll("⟩", ")");

/** Where the label that begins at `from` ends; `from` itself if none begins there. */
function labelEnd(words: string[], from: number): number {
  const namesSide = (to: number) => sideIn(shown(words.slice(from, to))) !== undefined;
  const opensSentence = (to: number) => to - from > 2 && /^\p{Lu}\p{Ll}/u.test(words[from] ?? "");
  const run = (at: number) => {
    const withUnits = words[at - 1] === MARK && isUnit(words[at + 1] ?? "") && words[at + 3] === words[at + 1];
    const next = at + (withUnits ? 2 : 1);
    return isValue(words[at]) && isValue(words[next]) && words[next + 1] !== MARK;
  };
  for (let at = from; at < Math.min(words.length, from + 80); at++) {
    if (
      words[at] === MARK &&
      (run(at + 1) ||
        (words[at + 2] !== MARK && isNumber(words[at + 1] ?? "") && (namesSide(at) || (from > 0 && at === from + 1))))
    )
      return at + 1;
    if (/\d\.\d/.test(words[at] ?? "") && namesSide(at) && !words.slice(at, at + 4).includes(MARK)) return at;
    if (run(at) && words[at + 3] !== MARK) return from === 0 || namesSide(at) || opensSentence(at) ? at : from;
  }
  const lastIsValue = /[.,]/.test(words.at(-1) ?? "") && isNumber(words.at(-1) ?? "");
  if (namesSide(words.length)) return lastIsValue ? words.length - 1 : words.length;
  const closing = words.length - from > 2 && (isSummary(words[from] ?? "") || !words.slice(from).some(isValue));
  return from === 0 || words.at(-1) === MARK || closing ? words.length : from;
}

function collect(lines: string[][], { notes }: Context): List[] {
  const found: List[] = [];
  let current: List | undefined;
  let headings: Entry[] = [];
  /** The line of the latest summary. */
  let summed = 0;
  let section = "";
  const skip = (entry: Entry, why: string) =>
    notes.push(`Skipped ${quote(entry.text)} on line ${entry.line} as ${why}.`);
  const begin = () => {
    const named = headings.findLast(({ text }) => sideIn(text)) ?? headings.at(-1);
    const rest = headings
      .slice(headings.indexOf(named as Entry) + 1)
      .filter(({ text }) => isUnit(text) || saysCensored(text) || /^values$/.test(text));
    for (const heading of headings) if (heading !== named && !rest.includes(heading)) skip(heading, "a title");
    const own = [named, ...rest].map((entry) => entry?.text ?? "").join(" ");
    // Under the title "Strength", the lines "Lot 1: …" and "Lot 2: …" are both strengths.
    const numbered = stemOf(headings.at(-1)?.text ?? "") !== (headings.at(-1)?.text ?? "");
    if (sideIn(own)) section = numbered && named !== headings.at(-1) ? own : "";
    const name = section && numbered && !sideIn(own) ? `${own}, ${section}` : own;
    headings = [];
    const series = (sideIn(name) && found.find((other) => other.name === name)) || { name, entries: [] };
    if (!found.includes(series)) found.push(series);
    if (found.length > 1000) throw new InputError("data", "input is limited to 1,000 lists");
    return series;
  };

  lines.forEach((words, index) => {
    const line = index + 1;
    for (let at = 0; at < words.length; ) {
      const word = words[at] as string;
      if (current && headings.length === 0 && isNumber(word) && (at > 0 || !words.includes(MARK))) {
        current.entries.push({ text: word, line });
        at++;
        continue;
      }
      const lastEntry = current?.entries.at(-1);
      const stray =
        words.length === 1 &&
        lastEntry?.line === line - 1 &&
        !sideIn(word) &&
        !isSummary(word) &&
        (!current?.name || sideIn(current.name));
      const numbered = at === 0 && words.slice(1, 4).includes(MARK) && !isNumber(words[1] ?? "");
      const end = (isValue(word) && !numbered) || stray || (isUnit(word) && at > 0) ? at : labelEnd(words, at);
      if (end > at) {
        const heading = { text: shown(words.slice(at, end)), line };
        const summary =
          end === words.length &&
          words.slice(at).some(isNumber) &&
          (isSummary(heading.text.replace(/\s*\S*\d.*/, "")) ||
            (summed > (lastEntry?.line ?? Infinity) && !sideIn(heading.text)));
        if (summary) {
          skip(heading, "a summary");
          summed = line;
        } else if (
          end === words.length &&
          lastEntry &&
          words.slice(at).some(isNumber) &&
          !sideIn(heading.text) &&
          stemOf(heading.text) !== stemOf(current?.name ?? "") &&
          words.length - at === 2 &&
          words[at + 1] !== MARK
        ) {
          throw problemAt(heading, "is not a number; correct it or remove it");
        } else headings.push(heading);
        at = end;
        continue;
      }
      if (!current || headings.length > 0) current = begin();
      if (isUnit(word) && lastEntry && at > 0 && isNumber(lastEntry.text)) {
        // A unit after the last value alone speaks for the whole list.
        if (at === words.length - 1 && at > 1 && isNumber(words[at - 2] ?? ""))
          current.name = `${current.name} (${word})`.trim();
        else lastEntry.text += ` ${word}`;
      } else current.entries.push({ text: shown([word]) || word, line });
      at++;
    }
  });
  for (const heading of headings) skip(heading, "text");
  return found;
}

/** A list may describe an earlier one. One named "censored" holds its flags, or else its censored values. */
function holdsOf(list: List, lists: List[]): Column["holds"] {
  const { name, entries } = list;
  const earlier = lists.slice(0, lists.indexOf(list));
  const beside = earlier.some((other) => other.entries.length === entries.length);
  if (
    beside &&
    (saysCensored(name) || saysFailed(name) || saysStatus(name)) &&
    entries.every(({ text }) => flagValue(text))
  )
    return "flags";
  if (beside && isCountName(name) && entries.length > 1 && entries.every(({ text }) => /^\d+$/.test(text)))
    return "counts";
  if (lists.length > 1 && name && isIndexName(name) && entries.every(({ text }, i) => text === `${i + 1}`))
    return "index";
  return earlier.length > 0 && isSummary(name) && entries.length <= 2 ? "text" : "values";
}

/** Two paragraphs, or two lines, without labels may be the two samples. */
function splitInTwo(list: List): List[] {
  const startsAfter = (gap: number) =>
    list.entries.flatMap(({ line }, i) => (i > 0 && line - (list.entries[i - 1]?.line ?? 0) >= gap ? [i] : []));
  const [cut] = [startsAfter(2), startsAfter(1)].find((cuts) => cuts.length === 1) ?? [];
  if (cut === undefined || cut < 2) return [list];
  return [list.entries.slice(0, cut), list.entries.slice(cut)].map((entries, i) => ({
    name: `list ${i + 1}`,
    entries,
  }));
}

export function sideBySide(grid: Grid, lists: List[], notes: string[]): Table {
  const length = Math.max(0, ...lists.map(({ entries }) => entries.length));
  if (length * lists.length > LIMITS.tableCells)
    throw new InputError("data", `input is limited to ${grouped(LIMITS.tableCells)} cells`);
  const body = Array.from({ length }, (_, i): Row => {
    const entries = lists.map((list) => list.entries[i]);
    const cells = entries.map((entry) => entry?.text ?? "");
    return lists.length === 1
      ? { line: entries[0]?.line ?? 0, cells }
      : { line: i + 1, cells, lines: entries.map((entry) => entry?.line ?? Infinity) };
  });
  const columns = lists.map((list, at) => ({
    at,
    name: list.name,
    headed: list.name !== "",
    holds: holdsOf(list, lists),
    distinct: new Set(list.entries.slice(0, MOST_DISTINCT).map(({ text }) => text)),
  }));
  return {
    grid,
    kind: "list",
    title: "",
    names: lists.map(({ name }) => name),
    headingLines: [],
    body,
    summaries: [],
    asides: [],
    width: lists.length,
    notes,
    columns,
  };
}

export function listsOf(grid: Grid, options: ReadOptions): Table {
  const context: Context = { options: grid.sheet ? { ...options, separator: "tab" } : options, notes: [] };
  const whole = withoutProse(grid.text(), context.notes);
  const text = /[[(]/.test(whole) ? withIntervalsJoined(whole.split("\n"), context.notes).join("\n") : whole;
  if (/\d\s*\)\s*,?\s*\(\s*-?[\d.]+\s*,/.test(text))
    throw new InputError(
      "data",
      "pairs in brackets could be intervals, or two samples; write an interval as (2, 5], or give two columns",
    );
  if (/\d\s*\]\s*,?\s*\[\s*-?\d/.test(text.replace(/^ *\[\d+\]\s/gm, "")) && /\[\s*\[/.test(text)) {
    throw new InputError(
      "data",
      "nested lists could be samples or pairs; name them, as in strength: […] and stress: […]",
    );
  }
  // A code of several words would pass for the heading of another list.
  const codes = listOf(options.missing).join().toLowerCase();
  const isCode = (line: string) => /^\p{L}+( \p{L}+)+$/u.test(line) && codes.includes(line.toLowerCase());
  const wordsIn = (line: string) => (isCode(line) ? ["NA"] : wordsOf(line, grid.separator === "line"));
  let lines = text.split("\n").map((line) => (isPlain(line) ? [line] : wordsIn(line.trim())));
  const comment = COMMENT.exec(text);
  if (comment) context.notes.push(`Skipped comments, such as ${quote(comment[0].trim())}.`);
  if (commasSeparate(lines, text, context)) lines = lines.map((words, index) => splitAtCommas(words, index + 1));
  const lists = collect(lines, context).map(({ name, entries }) => ({
    name,
    entries: withoutSummaries(entries, context),
  }));
  const [only] = lists;
  const { side, together, stress, strength, roles } = options;
  const lone = only && lists.length === 1 && !sideIn(only.name) && !together;
  const two = roles ? roles.length === 2 : !side || (strength !== undefined && stress !== undefined);
  return sideBySide(grid, lone && two ? splitInTwo(only) : lists, context.notes);
}
