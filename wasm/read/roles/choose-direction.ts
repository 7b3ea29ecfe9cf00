// Where a sample may run along a row or down a column, a question about the one offers the other too.

import { type Choice, InputError } from "../../errors.ts";
import { holding } from "../tables/columns.ts";
import { acrossLists, MOST_ROWS, turned } from "../tables/sideways.ts";
import type { Table } from "../tables/table.ts";
import type { ReadOptions } from "../types.ts";
import { sideIn, stemOf } from "../words.ts";

/** The questions about which values make up a sample. */
const OF_SAMPLES = /^(which is the|which column holds the values|there is only one sample)/;

/** `blocks` are the input's as they stand, and `tables` those that were read. */
export function withDirectionChoice(error: unknown, blocks: Table[], tables: Table[], options: ReadOptions): unknown {
  const begun = options.samples ?? options.strength ?? options.stress ?? options.roles;
  if (!(error instanceof InputError) || !OF_SAMPLES.test(error.reason) || begun !== undefined) return error;
  const { field, reason, choices = [] } = error;
  const asking = (all: Choice[]) => new InputError(field, reason, { ...error, choices: all });
  const [[block], [table]] = [blocks.length === 1 ? blocks : [], tables];
  if (table?.kind === "list") {
    const columnar = block && block.body.length > 2 && holding(block.columns, "values").length > 1;
    const specimens = new Set(table.names.map(stemOf)).size === 1 && table.width > 2 && acrossLists(table);
    const down: Choice = { label: "Each column is a sample", options: { samples: "columns" } };
    return columnar || specimens ? asking([...choices, down]) : error;
  }
  // Rows without labels are specimens, unless they are few and long.
  const labelled = block?.columns.some(({ holds }) => holds === "text" || holds === "index");
  if (!block || !(labelled || (block.names.length === 0 && block.width > block.body.length))) return error;
  const lists = block.body.length <= MOST_ROWS ? turned(block, options) : undefined;
  if (!lists) return error;
  const along: Choice = { label: "Each row is a sample", options: { samples: "rows" } };
  if (block.body.some(({ cells }) => cells.some(sideIn))) return asking([along, ...choices]);
  return lists.body.length > 2 || lists.body.length >= lists.width ? asking([...choices, along]) : error;
}
