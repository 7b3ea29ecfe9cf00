// The numbers in a field or a flag, written in any way that a data file may write them.
import { InputError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { grouped as inGroups } from "../text.ts";
import { tidy } from "./grid/decode.ts";
import { fits, isNumber, toNumber, written } from "./numbers.ts";
import { isUnit, mayBeUnit } from "./unit-names.ts";

/** A count is whole, and a share lies below 1 and may be a percentage. Either settles what 1,234 means. */
export type NumberKind = "number" | "count" | "share";

const EXAMPLES = { number: "12.5 or 1e-3", count: "20", share: "0.95 or 95%" };

const tidied = (text: string) => tidy(text.replace(/\p{Cc}/gu, " ")).trim();

export interface Amount {
  value: number;
  /** As it was written after the number. */
  unit?: string;
}

function valueAndUnit(text: string, kind: NumberKind, field: string): Amount {
  const number = written(tidied(text));
  const marks = ([".", ","] as const).filter((mark) => number && fits(number.digits, mark));
  const unit = number?.unit || undefined;
  // "5K" and "5M" are as likely thousands and millions.
  const known = unit && (isUnit(unit) || (mayBeUnit(unit) && tidied(text).endsWith(` ${unit}`)));
  if (!number || marks.length === 0 || number.lies || (unit && !known))
    throw new InputError(field, `${quote(text)} is not a number; write it like ${EXAMPLES[kind]}`);
  const [small = 0, large = small] = marks
    .map((mark) => toNumber(number, mark))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  if (kind === "count" && !number.exponent) return { value: large, unit };
  if (kind === "number" && small !== large && number.digits.includes(",") && !number.exponent)
    throw new InputError(field, `${quote(text)} could be ${large} or ${small}; write one of those`);
  return { value: small, unit };
}

/** A number and its unit, which is a known one or `label`. What the unit means is for the caller to settle. */
export function amountIn(text: string, field: string, label?: string): Amount {
  const bare = label && text.trimEnd().endsWith(label) && tidied(text.trimEnd().slice(0, -label.length));
  if (bare && isNumber(bare) && !written(bare)?.unit) return { value: numberIn(bare, "number", field), unit: label };
  return valueAndUnit(text, "number", field);
}

/** A unit is refused, since leaving it off could change the number. */
export function numberIn(text: string, kind: NumberKind, field: string): number {
  const { value, unit } = valueAndUnit(text, kind, field);
  if (!unit) return value;
  if (kind === "share" && unit === "%") return Number((value / 100).toPrecision(15));
  throw new InputError(field, `${quote(text)} is not a number that can have a unit; write it like ${EXAMPLES[kind]}`);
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
