// A column that the user names may be one end of intervals. Read alone, it would turn them into exact values.
import { InputError, quote } from "../../errors.ts";
import { SIDES } from "../../request/types.ts";
import { isNumber } from "../numbers.ts";
import { holding } from "../tables/columns.ts";
import type { Column, Table } from "../tables/table.ts";
import { type Context, letterOf, type Role } from "../types.ts";
import { isLowerName, isUpperName, mayBeExtreme, saysInspection } from "../words.ts";

const SAMPLES = [...SIDES, "values"] as const;

const rough = (cell = "") =>
  isNumber(cell) ? Number.parseFloat(cell.replace(/[,' ](?=\d{3})/g, "").replace(",", ".")) : Number.NaN;

/** Two columns named as ends, of which one is read as a sample and the other is not read. */
function halfRead(table: Table, roles: Role[]): { lower: Column; upper: Column; read: Column } | undefined {
  const valued = holding(table.columns, "values");
  const [lower, upper] = [isLowerName, isUpperName].map((test) => valued.find(({ name }) => test(name)));
  if (!lower || !upper) return undefined;
  const [read, ...rest] = [lower, upper].filter(({ at }) => roles[at] !== "ignored");
  if (!read || rest.length > 0 || !SAMPLES.some((role) => role === roles[read.at])) return undefined;
  const crossed = table.body.filter(({ cells }) => rough(cells[lower.at]) > rough(cells[upper.at]));
  return crossed.length * 4 > table.body.length ? undefined : { lower, upper, read };
}

/** It only warns where the names are as likely those of extremes, or the user gave every role. */
export function askOfEnds(table: Table, roles: Role[], { options, notes }: Context): InputError | undefined {
  const ends = options.lower === undefined && options.upper === undefined ? halfRead(table, roles) : undefined;
  if (!ends) return undefined;
  const { lower, upper, read } = ends;
  const both = `${quote(lower.name)} and ${quote(upper.name)}`;
  if (options.roles || mayBeExtreme(read.name))
    return void notes.push(
      `Warning: ${quote(read.name)} was read as exact values. If ${both} bound each value, read them as its lower and upper ends.`,
    );
  const [from, to] = [lower, upper].map(({ at }) => `@${letterOf(at)}`);
  return new InputError("lower", `do ${both} bound each value?`, {
    choices: [
      { label: "Yes, each value lies between them", options: { lower: from, [roles[read.at] as Role]: to } },
      { label: `No, ${read.name} holds exact values`, options: { lower: "none" } },
    ],
  });
}

/** The last inspection, if the chosen column is the end of its interval. That is beyond doubt. */
export function inspectionStart(table: Table, chosen: (column: Column) => boolean): Column | undefined {
  const valued = holding(table.columns, "values");
  const start = valued.find((own) => isLowerName(own.name) && saysInspection(own.name) && !chosen(own));
  return valued.some((own) => isUpperName(own.name) && chosen(own)) ? start : undefined;
}
