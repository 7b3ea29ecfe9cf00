// The codes for no value as the user wrote them: one to an option, or several in a list.
import { InputError, quote } from "../../errors.ts";
import { tidy } from "../grid/decode.ts";
import { endsIn, fits, isNumber, toNumber, written } from "../numbers.ts";
import type { Table } from "../tables/table.ts";
import { listOf, type ReadOptions } from "../types.ts";

type Code = string | number;

/** What a text may be as a number, by either decimal mark. */
function numbersOf(text: string): number[] {
  const number = written(text);
  if (!number || number.lies) return [];
  return [
    ...new Set(([".", ","] as const).filter((mark) => fits(number.digits, mark)).map((mark) => toNumber(number, mark))),
  ];
}

function holds({ body }: Table, code: Code): boolean {
  const word = `${code}`.toLowerCase();
  const matches = (cell: string) =>
    typeof code === "string" ? cell.toLowerCase() === word : numbersOf(cell).includes(code);
  return body.some(({ cells }) => cells.some(matches));
}

/** 99,999 may be one number or two. The table settles that, if it holds the codes of one reading alone. */
function readingOfDigits(text: string, table: Table, others: Code[]): Code[] {
  const pieces = text.split(/[, ]/);
  const list =
    pieces.length > 1 && pieces.every((piece) => /^-?(0|[1-9]\d*)(\.\d+)?$/.test(piece)) ? [pieces.map(Number)] : [];
  const readings = [...numbersOf(text).map((x) => [x]), ...list];
  if (readings.length === 1) return readings.flat();
  // Written so in the table, it is one code. If its value depends on the decimal mark, it goes by its text.
  if (holds(table, text)) return numbersOf(text).length === 1 ? numbersOf(text) : [text];
  const whole = readings.filter((codes) => codes.every((code) => holds(table, code)));
  if (whole.length === 1) return whole.flat();
  if (!readings.flat().some((code) => holds(table, code))) return [];
  throw new InputError("missing", `${quote(text)} could be one code or several`, {
    choices: readings.map((codes) => ({
      label: `It is ${codes.join(" and ")}`,
      options: { missing: [...others, ...codes] },
    })),
  });
}

function codesIn(text: string, table: Table, others: Code[]): Code[] {
  if (numbersOf(text).length > 0 && !/\p{L}{2}/u.test(text)) return readingOfDigits(text, table, others);
  if (/^[\p{L}#/]*$/u.test(text) || holds(table, text)) return [text];
  const unwrapped = text.replace(/^(?:c?\(|[[{])(.*)[)\]}]$/, "$1").replace(/^(["'])([^"']*)\1$/, "$2");
  if (/^[<>≤≥]/.test(text) || (unwrapped === text && endsIn(text, true)))
    throw new InputError(
      "missing",
      `${quote(text)} is no code; to leave out a range of values, use a condition on the rows`,
    );
  if (isNumber(unwrapped) && written(unwrapped)?.unit) return numbersOf(unwrapped);
  // The widest joints first, so that a decimal comma and a code of two words stay whole.
  const joints = [/\s*[;|]\s*|,\s+|\s+(?:and|or)\s+/, ...(/\d/.test(text) ? [/\s+/] : []), /,/];
  const pieces = joints.map((joint) => unwrapped.split(joint)).find(({ length }) => length > 1) ?? [unwrapped];
  if (pieces[0] !== text) return pieces.filter(Boolean).flatMap((piece) => codesIn(piece, table, others));
  if (/^[-+.]?\d[-+.\d]*$/.test(text))
    throw new InputError("missing", `${quote(text)} is no number; write the codes like -9999; 999.9`);
  return [text];
}

/** The options, with one code in each item of `missing`. */
export function withSingleCodes(options: ReadOptions, table: Table): ReadOptions {
  const given = listOf(options.missing);
  const missing = given.flatMap((code) => {
    if (typeof code === "number") return [code];
    if (/\p{Cc}/u.test(code) && holds(table, code)) return [code];
    const others = given.filter((other) => other !== code);
    return codesIn(tidy(code.replace(/\p{Cc}/gu, "; ")).trim(), table, others);
  });
  return given.length > 0 ? { ...options, missing } : options;
}
