// The numbers in a field or a flag, written in any way that a data file may write them.
import { InputError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { grouped as inGroups } from "../text.ts";
import { tidy } from "./grid/decode.ts";
import { fits, isNumber, toNumber, written } from "./numbers.ts";
import { isUnit } from "./unit-names.ts";

/** A count is whole, and a share lies below 1 and may be a percentage. Either settles what 1,234 means. */
export type NumberKind = "number" | "count" | "share";

const EXAMPLES = { number: "12.5 or 1e-3", count: "20", share: "0.95 or 95%" };

const tidied = (text: string) => tidy(text.replace(/\p{Cc}/gu, " ")).trim();

export function numberIn(text: string, kind: NumberKind, field: string): number {
  const number = written(tidied(text));
  const marks = ([".", ","] as const).filter((mark) => number && fits(number.digits, mark));
  const unitFits = !number?.unit || (kind === "number" ? isUnit(number.unit) : kind === "share" && number.unit === "%");
  if (!number || marks.length === 0 || number.lies || !unitFits)
    throw new InputError(field, `${quote(text)} is not a number; write it like ${EXAMPLES[kind]}`);
  const [small = 0, large = small] = marks
    .map((mark) => toNumber(number, mark))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  if (kind === "count" && !number.exponent) return large;
  if (kind === "number" && small !== large && number.digits.includes(",") && !number.exponent)
    throw new InputError(field, `${quote(text)} could be ${large} or ${small}; write one of those`);
  return kind === "share" && number.unit ? Number((small / 100).toPrecision(15)) : small;
}

/** Papers write `0*7` for seven zeros, and R writes `rep(0, 7)`. */
const withRepeats = (text: string) =>
  tidied(text)
    .replace(/rep\(\s*([^\s,()]+)\s*,\s*(\d+)\s*\)/g, "$1*$2")
    .replace(/\s*(?:\^\s*)?[*∗×](?!\s*10\^)\s*/g, "*");

function repeated<T>(words: string[], field: string, read: (word: string) => T): T[] {
  let total = 0;
  return words.flatMap((word) => {
    const [, item = word, count = "1"] = /^([^*]+)\*(\d+)$/.exec(word) ?? [];
    total += Number(count);
    if (total > LIMITS.valuesPerSide)
      throw new InputError(field, `a list is limited to ${inGroups(LIMITS.valuesPerSide)} items`);
    return Array<T>(Number(count)).fill(read(item));
  });
}

/** Names, such as those of batches, between commas, semicolons or lines; or else between spaces. */
export function namesIn(text: string, field: string): string[] {
  const words = withRepeats(text.replace(/\n/g, ";")).split(/[,;\n]/.test(text.trim()) ? /\s*[,;]\s*/ : /\s+/);
  return repeated(words.filter(Boolean), field, String);
}

/** A comma with no space after it is a decimal mark wherever it can be one, unless the others show a slip. */
export function numbersIn(text: string, kind: NumberKind, field: string): number[] {
  const words = withRepeats(text)
    .replace(/^(?:c?\(|\[)(.*)[)\]]$/, "$1")
    .split(/,?[\s;]+|,$/)
    .filter(Boolean);
  const inner = words.map((word) => word.replace(/\*\d+$/, "")).filter((word) => word.includes(","));
  const grouped = inner.every((word) => /^-?\d{1,3}(,\d{3})*,0\d\d(,\d{3})*$/.test(word));
  const separate =
    !grouped &&
    (kind === "count" ||
      inner.some((word) => !isNumber(word) || /,.*,/.test(word)) ||
      (/\d, /.test(text) && inner.length * 2 < words.length && !inner.every((word) => /^-?0,/.test(word))));
  const items = separate ? words.flatMap((word) => word.split(",").filter(Boolean)) : words;
  return repeated(items, field, (word) => numberIn(word, kind, field));
}
