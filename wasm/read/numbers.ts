// Numbers as people write them.

import { type Choice, InputError, quote } from "../errors.ts";
import { inTurn } from "./patterns.ts";
import type { Entry } from "./types.ts";

export type Mark = "." | ",";

export interface Written {
  /** The sign, digits and separators, before any exponent. */
  digits: string;
  exponent: string;
  unit: string;
  /** Where the true value lies, if it is censored. */
  lies?: "above" | "below";
}

const [MINUS, POINT, ZERO] = [45, 46, 48];
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The value of a text such as -12.5, or else NaN. Most cells are so, and a pattern takes several times as long. */
export function plainValue(text: string, start = 0, end = text.length): number {
  const from = text.charCodeAt(start) === MINUS ? start + 1 : start;
  let whole = 0;
  let point = -1;
  for (let i = from; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
    else if (digit === POINT - ZERO && point < 0 && i > from) point = i;
    else return Number.NaN;
  }
  if (end <= from || point === end - 1) return Number.NaN;
  // Up to 15 digits both numbers are exact, so their ratio is rounded rightly.
  if (end - from > 15) return Number(text.slice(start, end)) + 0;
  const size = point < 0 ? whole : whole / (POWERS_OF_TEN[end - 1 - point] as number);
  return from === start ? size : 0 - size;
}

export const isPlain = (text: string): boolean => !Number.isNaN(plainValue(text));

const SHAPE = inTurn(
  /^(?:'|=")?([<>]=?|[≤≥])?\s*([$€£]?)/u,
  /([-+]?[.,]?\d(?:[\d.,']| (?=\d))*)/u,
  /(?:[eEdD]([-+]?\d+)|\s?[x×*·]\s?10\^\{?([-+]?\d+)\}?)?/u,
  /\s?([\p{L}%°€℃℉][\p{L}/²³·]{0,11}(?:(?<=\/\p{L}+)\^?\d)?)?/u,
  /\s?(\+)?["']?$/u,
);

export function written(text: string): Written | undefined {
  if (text.length > 100) return undefined;
  if (isPlain(text)) return { digits: text, exponent: "", unit: "" };
  const [, sign, currency, digits, exponent, power, unit, plus] = SHAPE.exec(text) ?? [];
  const below = sign !== undefined && /[<≤]/.test(sign);
  if (digits === undefined || (below && plus)) return undefined;
  return {
    digits: digits.replace(/'$/, ""),
    exponent: exponent ?? power ?? "",
    unit: currency || unit || "",
    lies: below ? "below" : (sign ?? plus) ? "above" : undefined,
  };
}

/** Groups of three, or the Indian groups of two before a last group of three. */
const FORMS: Record<Mark, RegExp> = {
  ".": /^[-+]?(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  ",": /^[-+]?(\d*|[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)(,\d+)?$/,
};

export const fits = (digits: string, mark: Mark): boolean => FORMS[mark].test(digits);

export function toNumber({ digits, exponent }: Written, mark: Mark): number {
  const bare = mark === "." ? digits.replace(/[,' ]/g, "") : digits.replace(/[.' ]/g, "").replace(",", ".");
  return Number(exponent ? `${bare}e${exponent}` : bare) + 0;
}

/** A number in either convention, perhaps with a unit or a mark of censoring. */
export function isNumber(text: string): boolean {
  if (isPlain(text)) return true;
  const digits = written(text)?.digits;
  return digits !== undefined && (fits(digits, ".") || fits(digits, ","));
}

const DURATION = /^(>|<)?(-?)(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)(\+)?$/;

export const isDuration = (text: string): boolean => text.length > 6 && DURATION.test(text);

/** Hours, minutes and seconds, as a number of hours. */
export function durationIn(text: string): Written | undefined {
  const [, sign, minus, hours, minutes, seconds, plus] = DURATION.exec(text) ?? [];
  if (!hours) return undefined;
  const [digits = "", exponent = ""] = `${minus}${Number(hours) + (Number(minutes) + Number(seconds) / 60) / 60}`.split(
    "e",
  );
  return { digits, exponent, unit: "h", lies: sign === "<" ? "below" : (sign ?? plus) ? "above" : undefined };
}

const ENDS =
  /^[([\]] ?(\S+?) ?(?:;|, ) ?(\S+?) ?[)\][]$|^[([\]]([^,]+),([^,]+)[)\][]$|^(\S+?) ?(?:to|\.\.\.?|…) ?(\S+)$/;

export const isOpenEnd = (text: string): boolean => /^[-+]?(inf(inity)?|∞)$/i.test(text);

/** The two ends of "(2, 5]" or "2 to 5". Those of "2-5" count only if `dashed`, since names and dates look alike. */
export function endsIn(text: string, dashed = false): [string, string] | undefined {
  if (text.length > 100) return undefined;
  const ends = (ENDS.exec(text) ?? (dashed ? /^([\d.,]+) ?- ?((?!0\d)[\d.,]+)$/.exec(text) : null))
    ?.slice(1)
    .filter(Boolean);
  return ends?.every((end) => isNumber(end) || isOpenEnd(end)) ? (ends as [string, string]) : undefined;
}

/** A workbook's formula that has no stored value. */
export const isFormula = (text: string): boolean => text[0] === "=" && /^=[^="\s]/.test(text);

/** Whatever stands for one observation. */
export const isDatum = (text: string): boolean =>
  isNumber(text) || isFormula(text) || (/\d/.test(text) && (isDuration(text) || endsIn(text) !== undefined));

/** Meant as a number, though it may hold a slip. */
export const startsLikeNumber = (text: string): boolean => /^[-+<>≤≥~=(⟨$€£'"\s]{0,4}[.,]?\d/.test(text);

export function problemAt(entry: Entry, reason: string, choices?: Choice[]): InputError {
  return new InputError(`line ${entry.line}`, `${quote(entry.text)} ${reason}`, {
    place: { line: entry.line, text: entry.text },
    choices,
  });
}
