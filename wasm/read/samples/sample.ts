// The last stage: from the cells of one side's parts to a sample of numbers.
import { InputError, quote } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import type { Side } from "../../request/types.ts";
import { counted, grouped } from "../../text.ts";
import { cellAt, type Grid, lengthOf, plainValueAt, type Row } from "../grid/grid.ts";
import {
  durationIn,
  endsIn,
  fits,
  isFormula,
  isOpenEnd,
  type Mark,
  plainValue,
  problemAt,
  toNumber,
  written,
} from "../numbers.ts";
import { blankEnds } from "../pairs.ts";
import { usesHidden } from "../roles/hidden.ts";
import type { Part } from "../roles/parts.ts";
import { type Column, lineOf } from "../tables/table.ts";
import { type Context, type Entry, largestOf, listOf, type ReadSample } from "../types.ts";
import { isUnit } from "../unit-names.ts";
import { saysBelow } from "../words.ts";
import { batchesIn } from "./batches.ts";
import { MARK_NAMES } from "./decimal-mark.ts";
import { type Codes, codesOf } from "./missing.ts";
import { censoringOf, type Lies } from "./status.ts";

/** What is known of one value: it lies in (lower, upper], or is exact where the two are equal. */
type Span = [lower: number, upper: number];

const spanOf = (value: number, lies: Lies): Span => [
  lies === "below" ? -Infinity : value,
  lies === "above" ? Infinity : value,
];

const shortList = (lines: number[], count: number) => `line ${lines.slice(0, 8).join(", ")}${count > 8 ? ", …" : ""}`;

/** Reads the cells of one side, and keeps what must hold across them. */
class Numbers {
  /** A suffix is a unit if every value has it, or if it is a known one and no value has another. */
  unit?: Entry & { unit: string };
  #withUnit = 0;
  #count = 0;
  thousands?: Entry;

  constructor(
    readonly mark: Mark,
    readonly grid: Grid,
    readonly codes: Codes,
    readonly context: Context,
  ) {}

  #refusal(entry: Entry): InputError {
    const { mark } = this;
    const other = mark === "." ? "," : ".";
    const skip = (code: string, label: string) => [
      { label, options: { missing: [...listOf(this.context.options.missing), code] } },
    ];
    if (isFormula(entry.text))
      return problemAt(
        entry,
        "is a formula with no stored value; open the workbook in a spreadsheet program and save it",
        skip("formulas", "Skip such formulas"),
      );
    if (/\d\*$/.test(entry.text))
      return problemAt(entry, "has a star; if the value is censored, write a + after it instead");
    const number = written(entry.text);
    if (number && !fits(number.digits, mark) && fits(number.digits, other))
      return problemAt(
        entry,
        `has a decimal ${MARK_NAMES[other]}, but the other values have a decimal ${MARK_NAMES[mark]}; ` +
          "use one throughout",
      );
    const choices = /\d/.test(entry.text.replace("#DIV/0!", ""))
      ? undefined
      : skip(entry.text, `${quote(entry.text)} means no value`);
    return problemAt(entry, `is not a number; write it like 431${mark}75, or like 455+ if it is censored`, choices);
  }

  /** Nothing if the cell stands for no value. */
  #number(entry: Entry, whole: Entry): [number, Lies] | undefined {
    const { text } = entry;
    const duration = durationIn(text);
    const number = duration ?? written(text);
    const { sheet } = this.grid;
    const mark = duration || (sheet && !sheet.typed.has(whole.text)) ? "." : this.mark;
    if (!number || !fits(number.digits, mark)) throw this.#refusal(whole);
    const value = toNumber(number, mark);
    if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(number.digits)))
      throw problemAt(entry, "is out of range; sizes from 1e-100 to 1e100 can be used");
    if (this.codes.number(value)) return undefined;
    if (number.unit) {
      this.unit ??= { ...entry, unit: number.unit };
      if (number.unit !== this.unit.unit) {
        const stray = [this.unit, { ...entry, unit: number.unit }].find(({ unit }) => !isUnit(unit));
        throw stray
          ? this.#refusal(stray)
          : problemAt(entry, `is not in ${this.unit.unit}, as the values before it are; use one unit`);
      }
      this.#withUnit++;
    }
    if (number.digits.includes(mark === "." ? "," : ".") || /[' ]/.test(number.digits)) this.thousands ??= entry;
    this.#count++;
    return [value, number.lies];
  }

  #end(entry: Entry, open: number, whole = entry): number {
    return isOpenEnd(entry.text) || entry.text === "*" || this.codes.word(entry.text)
      ? open
      : (this.#number(entry, whole)?.[0] ?? open);
  }

  between(lower: Entry, upper: Entry, whole?: Entry): Span | undefined {
    const span: Span = [this.#end(lower, -Infinity, whole), this.#end(upper, Infinity, whole)];
    if (span[0] > span[1])
      throw whole ? this.#refusal(whole) : problemAt(lower, `is above its upper end, ${upper.text}`);
    return span.some(Number.isFinite) ? span : undefined;
  }

  /** Counts a cell that is a plain value and no more. False for one that needs more thought. */
  takesPlain(value: number): boolean {
    const size = Math.abs(value);
    if (this.mark !== "." || !(size > 1e-20 && size < 1e20) || this.codes.mayBe(value)) return false;
    this.#count++;
    return true;
  }

  cell(text: string, line: number, status: Lies): Span | undefined {
    const value = plainValue(text);
    if (this.takesPlain(value)) return spanOf(value, status);
    if (this.codes.word(text)) return undefined;
    const entry = { text, line };
    const [lower, upper] = endsIn(text, true) ?? [];
    if (lower && upper) return this.between({ text: lower, line }, { text: upper, line }, entry);
    const [dressed, lies] = this.#number(entry, entry) ?? [];
    return dressed === undefined ? undefined : spanOf(dressed, lies ?? status);
  }

  checkUnit(): void {
    if (this.unit && !isUnit(this.unit.unit) && (this.#withUnit < this.#count || this.#count < 2))
      throw this.#refusal(this.unit);
  }
}

const entryAt = (row: Row, { at }: Column): Entry => ({ text: row.cells[at] ?? "", line: lineOf(row, at) });

function wholeIn(row: Row, helper: Column, { column }: Part, noun: string): number {
  const entry = entryAt(row, helper);
  if (entry.text === "") throw problemAt(entryAt(row, column), `has no ${noun}`);
  if (!/^\d+([.,]0{1,2})?$|^\d{1,3}([,.' ]\d{3})+$/.test(entry.text) || /^\d{1,3}\.000$/.test(entry.text))
    throw problemAt(entry, `is not a ${noun}`);
  return Number(entry.text.replace(/[.,]0{1,2}$|\D/g, ""));
}

export interface SampleRead {
  sample: ReadSample;
  unit?: string;
  /** The places in its column, from 0, that hold no value. */
  gaps: number[];
}

/** `used` gains the rows that gave a value. */
export function sampleOf(
  parts: Part[],
  side: Side,
  mark: Mark,
  grid: Grid,
  used: (row: Row) => void,
  context: Context,
): SampleRead {
  const { options, notes } = context;
  const numbers = new Numbers(mark, grid, codesOf(options), context);
  const all = {
    values: [] as number[],
    censored: [] as number[],
    left: [] as number[],
    intervals: [] as Span[],
    batches: [] as string[],
    ranks: [] as number[],
    removals: [] as number[],
  };
  const lines = { values: [] as number[], censored: [] as number[] };
  const [missing, hidden] = [new Set<number>(), new Set<number>()];
  let units = 0;
  const gaps: number[] = [];
  const skip = (count: number) => {
    for (let i = 0; i < count && gaps.length < LIMITS.valuesPerSide; i++) gaps.push(units + gaps.length);
  };

  const batchOf = new Map(parts.map((part) => [part, part.batches && batchesIn(part.rows, part.batches)]));
  const addValue = (value: number, row: Row, part: Part, line: number) => {
    all.values.push(value);
    if (options.locate) lines.values.push(line);
    if (part.batches) all.batches.push(batchOf.get(part)?.(row) ?? "");
    else if (part.batch) all.batches.push(part.batch);
    if (part.ranks) all.ranks.push(wholeIn(row, part.ranks, part, "rank"));
    if (part.removals) all.removals.push(wholeIn(row, part.removals, part, "count"));
  };
  const add = ([lower, upper]: Span, row: Row, part: Part, line: number) => {
    if (lower === upper) addValue(lower, row, part, line);
    else if (upper === Infinity) {
      all.censored.push(lower);
      if (options.locate) lines.censored.push(line);
    } else if (lower === -Infinity) all.left.push(upper);
    else all.intervals.push([lower, upper]);
  };
  // A column that was copied alone has a blank line where a cell was empty, and the grid has no row for that.
  const alone = parts.length === 1 && !options.where && parts[0]?.rows.every((row) => lengthOf(row) === 1);
  const readers = parts.map((part) => {
    const { column, lower, allCensored } = part;
    const ofAll = allCensored ? (saysBelow(column.name) ? "below" : "above") : undefined;
    const statusOf = censoringOf(part, side, context);
    // Empty cells count as missing only above the column's last value.
    let empty: number[] = [];
    let lastLine = Infinity;
    return (row: Row) => {
      const line = lineOf(row, column.at);
      if (alone && !row.lines) skip(line - lastLine - 1);
      lastLine = line;
      if (grid.sheet?.hiddenLines.has(line)) {
        if (cellAt(row, column.at) || lower) hidden.add(line);
        if (!usesHidden("rows", options)) return;
      }
      const status = ofAll ?? statusOf(row);
      // Most rows are one plain value, and nothing else.
      const simple = !(lower || status || part.counts) && empty.length === 0 && units < LIMITS.valuesPerSide;
      const value = plainValueAt(row, column.at);
      if (simple && numbers.takesPlain(value)) {
        units++;
        addValue(value, row, part, line);
        return used(row);
      }
      const text = cellAt(row, column.at);
      let span = lower ? numbers.between(entryAt(row, lower), entryAt(row, column)) : numbers.cell(text, line, status);
      if (!span) {
        skip(part.counts ? Number(entryAt(row, part.counts).text.replace(/[.,]0{1,2}$|\D/g, "")) : 1);
        return void (text === "" ? empty.push(line) : missing.add(line));
      }
      if (lower && status) span = spanOf(span.findLast(Number.isFinite) as number, status);
      const count = part.counts ? wholeIn(row, part.counts, part, "count") : 1;
      units += count;
      if (units > LIMITS.valuesPerSide)
        throw new InputError(`line ${line}`, `a side is limited to ${grouped(LIMITS.valuesPerSide)} values`);
      for (let i = 0; i < count; i++) add(span, row, part, line);
      used(row);
      if (empty.length === 0) return;
      for (const own of empty) missing.add(own);
      empty = [];
    };
  });
  // A table is read across its rows, and lists one after another.
  const [first] = parts;
  const [head, foot] = alone && first ? blankEnds(first.rows, grid) : [0, 0];
  skip(head);
  const across = parts.every(({ rows }) => rows === first?.rows && !rows[0]?.lines);
  const shared = first?.rows ?? [];
  if (across) for (let i = 0; i < shared.length; i++) for (const read of readers) read(shared[i] as Row);
  else for (const [i, { rows }] of parts.entries()) for (const row of rows) readers[i]?.(row);
  skip(foot);
  numbers.checkUnit();

  const hiddenLines = shortList([...hidden], hidden.size);
  const hiddenRows = `${counted(hidden.size, "hidden row")} with ${side} values (${hiddenLines})`;
  if (hidden.size > 0 && !options.hidden) {
    throw new InputError("hidden", `the sheet has ${hiddenRows}`, {
      choices: [
        { label: "Skip the hidden rows", options: { hidden: "skip" } },
        { label: "Use the hidden rows too", options: { hidden: "use" } },
      ],
    });
  }
  if (hidden.size > 0) notes.push(`${usesHidden("rows", options) ? "Used" : "Skipped"} ${hiddenRows}.`);
  if (missing.size > 0)
    notes.push(
      `Skipped ${counted(missing.size, `missing ${side} value`)} (${shortList(
        [...missing].sort((a, b) => a - b),
        missing.size,
      )}).`,
    );
  const { unit, thousands } = numbers;
  if (thousands)
    notes.push(`Thousands separators were read, as in ${quote(thousands.text)} on line ${thousands.line}.`);
  if (unit)
    notes.push(
      durationIn(unit.text)
        ? `The ${side} durations were read as hours.`
        : `The unit ${quote(unit.unit)} after the ${side} values was left off.`,
    );
  if (parts.some(({ counts }) => counts)) notes.push(`Each ${side} value was repeated by its count.`);
  if (all.ranks.length > 0)
    notes.push(
      `The largest ${side} rank, ${largestOf(all.ranks)}, was taken as the size of a set; ` +
        "change that if the sets were larger.",
    );
  const { values, censored, ...rare } = all;
  const present = Object.entries(rare).filter(([, list]) => list.length > 0);
  return {
    sample: { values, censored, ...Object.fromEntries(present), ...(options.locate && { lines }) },
    unit: unit?.unit,
    gaps,
  };
}
