// What a column's name and labels say of the sides, and of populations within one.
import type { Side } from "../../request/types.ts";
import type { Row } from "../grid/grid.ts";
import { holding } from "../tables/columns.ts";
import { type Column, MOST_DISTINCT, type Table } from "../tables/table.ts";
import { unitIn } from "../unit-names.ts";
import { isBatchName, isGroupName, isRemarkName, saysBreaking, saysPeak, saysTest, sideIn } from "../words.ts";

/**
 * The side that a column's name gives. The greatest load is a strength in a testing machine's table, and may be one
 * elsewhere.
 */
export function sideOf(column: Column, { columns, title }: Table): Side | undefined {
  const { name } = column;
  const others = holding(columns, "values").filter((other) => other !== column);
  if (others.length === 0 && !sideIn(name) && !saysPeak(name) && !saysBreaking(name)) return sideIn(title);
  if (!saysPeak(name) && !saysBreaking(name)) return sideIn(name);
  const tested = columns.some((own) => saysTest(own.name));
  const strength = others.find((other) => sideIn(other.name) === "strength");
  if (!strength) return tested || (saysBreaking(name) && others.length === 0) ? "strength" : undefined;
  return tested || unitIn(name) !== unitIn(strength.name) ? undefined : sideIn(name);
}

/** A column's different labels, if they recur and so may divide the rows into populations. */
export function dividingLabels({ at, name, holds }: Column, rows: Row[]): string[] {
  if (holds === "flags" || !(holds === "text" || isGroupName(name)) || isRemarkName(name) || isBatchName(name))
    return [];
  const labels = new Map<string, string>();
  for (const { cells } of rows) {
    if (cells[at] && !startsLikeDate(cells[at])) labels.set(cells[at].toLowerCase(), cells[at]);
    if (labels.size >= MOST_DISTINCT) return [];
  }
  return labels.size * 2 <= rows.length ? [...labels.values()] : [];
}

const startsLikeDate = (text: string) => /^\d+[-/.:]\d+[-/.:]\d/.test(text);

export const sidesIn = (labels: Iterable<string>): number =>
  new Set([...labels].flatMap((label) => sideIn(label) ?? [])).size;
