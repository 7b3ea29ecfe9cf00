// Whether a side's values can count as batches, and the words that say so.
import { quote } from "../../errors.ts";
import type { Side } from "../../request/types.ts";
import { grouped } from "../../text.ts";
import type { Row } from "../grid/grid.ts";
import type { Column } from "../tables/table.ts";
import { type Context, type ReadSample, unitsIn } from "../types.ts";
import { isMissing } from "../words.ts";

/** Each row's batch. Merged cells name a batch in its first row alone, and then no name stands twice. */
export function batchesIn(rows: Row[], { at }: Column): (row: Row) => string {
  const own = ({ cells }: Row) => cells[at] ?? "";
  const named = rows.map(own).filter(Boolean);
  const merged = named.length > 1 && named.length * 2 <= rows.length + 1 && new Set(named).size === named.length;
  if (!merged) return own;
  let last = "";
  const inherited = new Map(
    rows.map((row) => {
      last = own(row) || last;
      return [row, last];
    }),
  );
  return (row) => inherited.get(row) ?? "";
}

/** What keeps a bound from allowing for the batches. */
function obstacleIn(sample: ReadSample, names: Set<string>): string | undefined {
  if (unitsIn(sample) > sample.values.length) return "some values are censored";
  return [...names].some(isMissing) ? "some values have no batch" : undefined;
}

/**
 * A column that the user chose is taken as it is. One that was guessed counts only where an analysis can use it, and so
 * do the labels of the sample's parts, which stand in for a column.
 */
export function withUsableBatches(
  sample: ReadSample,
  side: Side,
  column: Column | undefined,
  context: Context,
): ReadSample {
  const { options, notes } = context;
  const { batches = [], ...without } = sample;
  const names = new Set(batches);
  if ([...names].every(isMissing)) return without;
  if (column && (options.batches !== undefined || options.roles)) return sample;
  const source = column ? `the column ${quote(column.name)}` : "the labelling";
  const obstacle = obstacleIn(sample, names);
  if (obstacle) {
    notes.push(
      `Warning: ${source} names batches, but no bound can allow for them, since ${obstacle}. ` +
        `The ${side} values count as independent, which claims too much if the batches differ.`,
    );
    return without;
  }
  if (names.size === 1 || names.size === batches.length) return without;
  notes.push(
    `The ${side} values count as ${grouped(names.size)} batches, by ${source}, and the bound allows for that. ` +
      'To take them as independent, set batches to "none".',
  );
  return sample;
}
