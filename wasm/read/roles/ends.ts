// A column that the user names may be one end of intervals. Read alone, it would turn them into exact values.
import { InputError, quote } from "../../errors.ts";
import { SIDES } from "../../request/types.ts";
import { isNumber } from "../numbers.ts";
import { holding } from "../tables/columns.ts";
import type { Column, Table } from "../tables/table.ts";
import { type Context, letterOf, type Role } from "../types.ts";
import { isLowerName, isUpperName, mayBeExtreme, saysInspection, sideIn } from "../words.ts";

const SAMPLES = [...SIDES, "values"] as const;

const rough = (cell = "") =>
  isNumber(cell) ? Number.parseFloat(cell.replace(/[,' ](?=\d{3})/g, "").replace(",", ".")) : Number.NaN;

const END_WORDS = /(?<![a-z])(lower|upper|left|right|start|end|begin|stop|from|to|lo|hi)(?![a-z])/gi;

/** As t_lower and t_upper, or Start and End. */
function arePaired(lower: Column, upper: Column): boolean {
  const [from, to] = [lower, upper].map(({ name }) => name.replace(END_WORDS, "").toLowerCase());
  const opens = /lower|left|start|begin|from|lo/i.test(lower.name.match(END_WORDS)?.join() ?? "");
  return (isLowerName(lower.name) && (isUpperName(upper.name) || saysInspection(lower.name))) || (opens && from === to);
}

interface Ends {
  lower: Column;
  upper: Column;
  read: Column;
}

/** Two columns of ends, of which one is read as a sample and the other is not read. */
function halfRead({ columns, body }: Table, roles: Role[]): Ends | undefined {
  const valued = holding(columns, "values");
  const rows = body.slice(0, 1000).map(({ cells }) => cells);
  const bound = ({ lower, upper }: Ends) => {
    // Under any names, each interval of an inspection begins where the one above it ends.
    const links = rows.filter(
      (cells, i) =>
        cells[lower.at] && cells[lower.at] !== cells[upper.at] && cells[lower.at] === rows[i - 1]?.[upper.at],
    );
    const named = arePaired(lower, upper);
    if (!named && !(links.length > 1 && links.length * 2 > rows.length)) return false;
    return rows.filter((cells) => rough(cells[lower.at]) > rough(cells[upper.at])).length * 4 <= rows.length;
  };
  const unread = valued.filter(({ at }) => roles[at] === "ignored").slice(0, 20);
  return columns
    .filter(({ at }) => SAMPLES.some((role) => role === roles[at]))
    .slice(0, 2)
    .flatMap((read) =>
      unread.flatMap((other) => [
        { lower: other, upper: read, read },
        { lower: read, upper: other, read },
      ]),
    )
    .find(bound);
}

/** It only warns where the names are as likely those of extremes, or the user gave every role. */
export function askOfEnds(table: Table, roles: Role[], { options, notes }: Context): InputError | undefined {
  const ends =
    options.lower === undefined && options.upper === undefined && !roles.includes("lower")
      ? halfRead(table, roles)
      : undefined;
  if (!ends) return undefined;
  const { lower, upper, read } = ends;
  const both = `${quote(lower.name)} and ${quote(upper.name)}`;
  if (options.roles || mayBeExtreme(read.name) || sideIn(read.name))
    return void notes.push(
      `Warning: ${quote(read.name)} was read as exact values. ` +
        `If ${both} bound each value, read them as its lower and upper ends.`,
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
