// The column that plainly names batches. Left out, it would let a bound claim more than the data show.
import type { Row } from "../grid/grid.ts";
import { isNumber } from "../numbers.ts";
import { type Column, MOST_DISTINCT } from "../tables/table.ts";
import { unitIn } from "../unit-names.ts";
import { isBatchName, isMissing, isPanelName } from "../words.ts";

/** A heat in joules, or a French "charge" of 12,5, is a quantity. */
export const namesBatches = ({ name, distinct }: Column): boolean =>
  isBatchName(name) && !unitIn(name) && ![...distinct].some((cell) => /[.,]\d*[1-9]/.test(cell) && isNumber(cell));

function countOfLabels({ at }: Column, rows: Row[]): number {
  const labels = new Set<string>();
  for (const { cells } of rows) labels.add(cells[at] ?? "");
  return [...labels].filter((label) => !isMissing(label)).length;
}

/** Of those whose labels recur, the one with the largest batches, since its differences hold those of the others. */
export function batchColumnAmong(columns: Column[], rows: Row[]): Column | undefined {
  const found = columns
    .filter(namesBatches)
    .map((column) => ({ column, count: countOfLabels(column, rows) }))
    .filter(({ column: { name, holds }, count }) => {
      const mayBeLoads = holds === "values" && /^charges?$/i.test(name);
      return count > 1 && (mayBeLoads ? count * 2 <= rows.length && count < MOST_DISTINCT : count < rows.length);
    });
  const rank = ({ column }: (typeof found)[number]) => Number(isPanelName(column.name));
  return found.sort((a, b) => rank(a) - rank(b) || a.count - b.count)[0]?.column;
}
