// Codes that stand for no value: those that the user names, and those that look it.

import type { Side } from "../../request/types.ts";
import { counted } from "../../text.ts";
import { isFormula } from "../numbers.ts";
import { listOf, type Question, type ReadOptions } from "../types.ts";
import { isMissing } from "../words.ts";

export interface Codes {
  word(text: string): boolean;
  number(value: number): boolean;
  /** Whether a plain number is a code, or would be one as a word if it were written just so. */
  mayBe(value: number): boolean;
  /** Either of those, for a cell whose number is not yet known. */
  cell(text: string): boolean;
}

/** A word stands for cells that are written so, and a number for any that have its value. */
export function codesOf({ missing }: ReadOptions): Codes {
  const given = listOf(missing);
  const words = given.flatMap((code) => (typeof code === "string" ? code.toLowerCase() : []));
  const numbers = new Set(given.filter((code) => typeof code === "number"));
  const alike = new Set(given.map(Number));
  const word = (text: string) => isMissing(text) || words.includes(isFormula(text) ? "formulas" : text.toLowerCase());
  return {
    word,
    mayBe: (value) => alike.size > 0 && alike.has(value),
    number: (value) => numbers.has(value),
    cell: (text) => word(text) || (numbers.size > 0 && numbers.has(Number(text.replace(",", ".")))),
  };
}

/** Runs of nines, the ends of 16-bit integers, and the fill values of well logs and netCDF. */
const looksLikeCode = (x: number) =>
  /^-?9{2,}(\.9+)?$|^-9(\.9+)?$|^-(1|8888|6999|7999|999\.25)$|^-?3276[78]$|^65535$/.test(`${x}`) || Math.abs(x) >= 1e20;

/** The values that look like codes and lie far from all the rest, with how often each occurs. */
function suspectsAmong(values: number[]): [number, number][] {
  const counts = new Map<number, number>();
  let [least, most, others] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const x = values[i] as number;
    // Writing every value out would take longer than reading the file.
    const whole = Math.floor(Math.abs(x));
    const round = whole === Math.abs(x) || whole % 100 === 99 || whole === 9;
    if (round && (x < 0 || x >= 99) && looksLikeCode(x)) counts.set(x, (counts.get(x) ?? 0) + 1);
    else {
      least = Math.min(least, x);
      most = Math.max(most, x);
      others++;
    }
  }
  const range = most - least;
  return [...counts].filter(([code, count]) => {
    if (others < 2) return others === 1 && Math.abs(code) > 10 * Math.abs(most);
    if (code < 0)
      return least >= 0 ? code !== -1 || count > 1 || least > range : code < least - range && code < 2 * least;
    if (code < least) return code < least / 2 && least - code > 3 * range;
    return code > 1.5 * most && code - most > range * (count > 1 ? 0.5 : code < 100 ? 2 : 1);
  });
}

export function doubtAbout(values: number[], side: Side, options: ReadOptions): Question | undefined {
  const given = listOf(options.missing);
  const suspects = given.includes("none") ? [] : suspectsAmong(values);
  if (suspects.length === 0) return undefined;
  const codes = suspects.map(([code]) => code);
  const found = suspects.map(([code, count]) => `${code} (${counted(count, "time")})`).join(" and ");
  return {
    text: `${found} among the ${side} values lies far from the rest, and looks like a code for a missing value`,
    choices: [
      { label: `${codes.join(" or ")} means no value`, options: { missing: [...given, ...codes] } },
      { label: "These are real values", options: { missing: [...given, "none"] } },
    ],
  };
}
