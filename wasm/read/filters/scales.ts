// How a column's cells compare with a condition's value: as numbers, dates, times or words.
import { InputError, quote } from "../../errors.ts";
import { fits, isNumber, type Mark, toNumber, type Written, written } from "../numbers.ts";
import { decimalMark } from "../samples/decimal-mark.ts";
import { holding } from "../tables/columns.ts";
import { type Column, lineOf, type Table } from "../tables/table.ts";
import { DATE_ORDERS, type Entry, type ReadOptions } from "../types.ts";
import { mayBeUnit, sameUnit, unitIn } from "../unit-names.ts";
import type { Condition } from "./conditions.ts";
import { clockIn, compareMoments, type DateOrder, momentIn, momentText, zoneIn } from "./dates.ts";

export interface Scale {
  /** The value as it was understood. */
  shown: string;
  /** What it is, as "a number". */
  kind: string;
  /** Below, at or above zero; or nothing, if the cell is of another kind. */
  compare(cell: string): number | undefined;
}

const refusal = ({ column, value }: Condition, why: string) =>
  new InputError("where", `${quote(value)} cannot be compared with ${quote(column.name)}, ${why}`);

/** A column such as 1,450 and 1,550 does not show its decimal mark, and its neighbours may. */
function markOf(column: Column, { columns, body, grid }: Table, options: ReadOptions): Mark {
  function* entries(): Iterable<Entry> {
    for (const { at } of new Set([column, ...holding(columns, "values")]))
      for (const row of body) {
        const text = row.cells[at];
        if (text && (!grid.sheet || grid.sheet.typed.has(text))) yield { text, line: lineOf(row, at) };
      }
  }
  return decimalMark(entries(), grid.separator, grid.sheet !== undefined, { options, notes: [] });
}

/** 1,500 is read as the cells write their decimals; or else as whichever of 1.5 and 1500 lies among them. */
function boundOf(number: Written, own: Condition, mark: Mark, cells: () => number[]): number {
  const readings = ([".", ","] as const).filter((way) => fits(number.digits, way)).map((way) => toNumber(number, way));
  const [point = 0, comma = point] = readings;
  const fractional = [...own.column.distinct].some((cell) => cell.includes(mark));
  if (point === comma || (fractional && number.digits.includes(mark))) return mark === "." ? point : comma;
  const all = cells();
  const among = readings.filter((x) => all.some((cell) => cell <= x) && all.some((cell) => cell >= x));
  if (among.length === 1) return among[0] as number;
  const between = all.some((cell) => (cell - point) * (cell - comma) <= 0);
  if (!between || (mark === "." && (fractional || number.digits.includes(".")))) return point;
  throw new InputError("where", `${quote(own.value)} could be ${point} or ${comma}; write one of those`);
}

function numberScale(own: Condition, table: Table, options: ReadOptions): Scale {
  const { column } = own;
  const number = written(own.value) as Written;
  const units = [...column.distinct].flatMap((cell) => (isNumber(cell) && written(cell)?.unit) || []);
  const unit = units[0] ?? unitIn(column.name);
  const other = [number.unit, ...units].find((each) => each && !(unit && sameUnit(each, unit)));
  if (other && (other === number.unit || mayBeUnit(other)))
    throw refusal(own, `which is ${unit ? `in ${unit} and not` : "not said to be"} in ${other}`);
  const mark = markOf(column, table, options);
  const { sheet } = table.grid;
  const numberOf = (cell: string) => {
    const found = written(cell);
    const first = sheet && !sheet.typed.has(cell) ? "." : mark;
    const way = found && ([first, ".", ","] as const).find((each) => fits(found.digits, each));
    return way && toNumber(found, way);
  };
  const bound = boundOf(number, own, mark, () =>
    table.body.flatMap(({ cells }) => numberOf(cells[column.at] ?? "") ?? []),
  );
  const compare = (cell: string) => {
    const x = numberOf(cell);
    return x === undefined ? undefined : x - bound;
  };
  return { shown: `${bound}`, kind: "a number", compare };
}

/** The orders under which the most of these are dates. Points stand only between day, month and year. */
function ordersOf(texts: string[], given?: DateOrder): DateOrder[] {
  const counts = DATE_ORDERS.map((order) => texts.filter((text) => momentIn(text, order)).length);
  const orders = DATE_ORDERS.filter((_, i) => counts[i] === Math.max(...counts));
  const usual = given ?? (texts.some((text) => /^\d\d?\.\d\d?\./.test(text)) ? "dmy" : undefined);
  return usual && orders.includes(usual) ? [usual] : orders;
}

const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: "day, month, year",
  mdy: "month, day, year",
  ymd: "year, month, day",
};

function dateScale(own: Condition, table: Table, { dates }: ReadOptions): Scale {
  const { column, value } = own;
  const texts = table.body.map(({ cells }) => cells[column.at] ?? "");
  const days = [...new Set(texts.map((text) => text.replace(/[T ]\d+:.*/, "")))];
  const zone = zoneIn(value);
  if (zone && texts.some((text) => (zoneIn(text) ?? zone) !== zone))
    throw refusal(own, "which is in another time zone; write the time as the file does");
  const [ofCells, ofValue] = [ordersOf(days, dates), ordersOf([value], dates)];
  // A value that has the cells' punctuation has their order too, if it can.
  const jointIn = (text: string) => /^\d\d?([-/.])\d/.exec(text)?.[1];
  const alike = days.some((day) => jointIn(day) === jointIn(value));
  const shared = ofCells.filter((order) => alike && ofValue.includes(order));
  const ways =
    shared.length > 0 ? shared.map((order) => [order, order]) : ofCells.flatMap((a) => ofValue.map((b) => [a, b]));
  const scales = (ways as [DateOrder, DateOrder][]).map(([cellOrder, valueOrder]) => {
    const bound = /^\d{4}$/.test(value) ? [Number(value)] : momentIn(value, valueOrder);
    if (!bound) throw refusal(own, "which holds dates; write one like 2024-07-31");
    const compare = (cell: string) => {
      const moment = momentIn(cell, cellOrder);
      return moment && Math.sign(compareMoments(moment, bound));
    };
    return { shown: momentText(bound), kind: "a date", compare, order: ofCells.length > 1 ? cellOrder : valueOrder };
  });
  const [first] = scales as [(typeof scales)[number]];
  const differs = ({ shown, compare }: Scale) =>
    shown !== first.shown || days.some((day) => compare(day) !== first.compare(day));
  if (!scales.some(differs)) return first;
  const example = days.find((day) => /^\d\d?[-/.]\d/.test(day)) ?? value;
  throw new InputError("dates", `a date such as ${quote(example)} does not show the order of its day and month`, {
    choices: [...new Set(scales.map(({ order }) => order))].map((order) => ({
      label: `It is ${ORDER_NAMES[order]}`,
      options: { dates: order },
    })),
  });
}

function clockScale(own: Condition): Scale {
  const bound = clockIn(own.value);
  if (!bound) throw refusal(own, "which holds times; write one like 14:30");
  const compare = (cell: string) => {
    const clock = clockIn(cell);
    return clock && compareMoments([0, 1, 1, ...clock], [0, 1, 1, ...bound]);
  };
  return { shown: own.value, kind: "a time", compare };
}

/** Only labels such as S9 and S10, or A and B, have an order that is beyond doubt. */
function wordScale(own: Condition): Scale {
  const word = own.value.toLowerCase();
  const shapeOf = (text: string) => text.replace(/\d+/g, "0").replace(/(?<!\p{L})\p{L}(?!\p{L})/gu, "a");
  const padded = (text: string) => text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  if (!/^[<>]/.test(own.sign))
    return { shown: own.value, kind: "a word", compare: (cell) => Number(cell.toLowerCase() !== word) };
  const [shape, bound] = [shapeOf(word), padded(word)];
  const cells = [...own.column.distinct];
  if (!/^a$|^\p{L}.*0/u.test(shape) || !cells.some((cell) => shapeOf(cell.toLowerCase()) === shape))
    throw refusal(own, `which holds cells such as ${quote(cells[0] ?? "")}`);
  const compare = (cell: string) => {
    const text = padded(cell.toLowerCase());
    return shapeOf(text) === shape ? Number(text > bound) - Number(text < bound) : undefined;
  };
  return { shown: own.value, kind: `a label such as ${own.value}`, compare };
}

const isDate = (text: string) => DATE_ORDERS.some((order) => momentIn(text, order));

export function scaleOf(own: Condition, table: Table, options: ReadOptions): Scale {
  const { column, sign, value } = own;
  const cells = [...column.distinct];
  const mostly = (test: (cell: string) => unknown) => cells.filter(test).length * 2 > cells.length;
  const equates = !/^[<>]/.test(sign);
  const plainNumber = isNumber(value) && !written(value)?.lies;
  if (equates && (!/\d/.test(value) || (column.distinct.has(value) && !(plainNumber && mostly(isNumber)))))
    return wordScale(own);
  if (mostly(isDate) && (!equates || isDate(value) || /^\d{4}$/.test(value))) return dateScale(own, table, options);
  if (mostly(clockIn)) return clockScale(own);
  const labelled = equates && !mayBeUnit(written(value)?.unit || "m");
  return plainNumber && !labelled && cells.some(isNumber) ? numberScale(own, table, options) : wordScale(own);
}
