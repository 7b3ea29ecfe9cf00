// The rows that meet the user's conditions.
import { InputError, quote } from "../../errors.ts";
import type { Row } from "../grid/grid.ts";
import { called, listed, pick } from "../keys.ts";
import { fits, toNumber, written } from "../numbers.ts";
import { holding } from "../tables/columns.ts";
import type { Column, Table } from "../tables/table.ts";
import { type Context, listOf } from "../types.ts";

interface Condition {
  column: Column;
  sign: string;
  value: string;
}

/** A name may hold a sign too, so the condition is cut at the first one that has a column's name before it. */
function conditionIn(text: string, { columns }: Table): Condition {
  const cuts = [...text.matchAll(/[!<>=]=|[<>=]/g)];
  const cut = cuts.find(({ index }) => called(columns, text.slice(0, index)).length > 0) ?? cuts[0];
  if (!cut) throw new InputError("where", `${quote(text)} is no condition; write it like test=WT or depth>5`);
  const column = pick(columns, text.slice(0, cut.index).trim(), "where", holding(columns, "values"));
  return { column, sign: cut[0] === "==" ? "=" : cut[0], value: text.slice(cut.index + cut[0].length).trim() };
}

function comparedNumber(text: string, { options: { decimal = "." } }: Context): number | undefined {
  const number = written(text);
  const mark = number && ([decimal, ".", ","] as const).find((own) => fits(number.digits, own));
  return mark && toNumber(number, mark);
}

/** Numbers compare as numbers, and anything else as text without case, which serves dates written as 2024-03-01. */
function testOf({ column, sign, value }: Condition, context: Context): (row: Row) => boolean {
  const [bound, word] = [comparedNumber(value, context), value.toLowerCase()];
  const orders = sign === "!=" ? "<>" : sign;
  return ({ cells }) => {
    const cell = cells[column.at] ?? "";
    const number = bound === undefined ? undefined : comparedNumber(cell, context);
    // A word is neither above nor below a number, and an empty cell is neither for anything.
    if (number === undefined && (bound !== undefined || (cell === "" && value !== ""))) return sign === "!=";
    const [own, other] = number === undefined ? [cell.toLowerCase(), word] : [number, bound as number];
    return orders.includes(own < other ? "<" : own > other ? ">" : "=");
  };
}

export function filtered(table: Table, context: Context): { rows: Row[]; columns: Column[] } {
  const conditions = listOf(context.options.where).map((text) => conditionIn(text, table));
  const columns = [...new Set(conditions.map(({ column }) => column))];
  let rows = table.body;
  for (const column of columns) {
    const own = conditions.filter((condition) => condition.column === column);
    const tests = (equal: boolean) =>
      own.filter(({ sign }) => (sign === "=") === equal).map((condition) => testOf(condition, context));
    const [any, all] = [tests(true), tests(false)];
    rows = rows.filter((row) => (any.length === 0 || any.some((test) => test(row))) && all.every((test) => test(row)));
    if (rows.length === 0)
      throw new InputError(
        "where",
        `no row meets the conditions; ${quote(column.name)} holds ` +
          listed([...column.distinct].map((name) => ({ name }))),
      );
  }
  return { rows, columns };
}
