// A study in progress, or one shard of it. The sums are exact, so pieces add up to the digits of one run.
import type { Tally } from "../engine/core.ts";
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { DEFAULT_RUNS, withDefaults } from "../request/complete.ts";
import { checkRequest, formatVersion } from "../request/schema.ts";
import {
  byName,
  checked,
  either,
  fields,
  finite,
  isObject,
  list,
  numbers,
  oneOf,
  refined,
  satisfying,
  text,
  whole,
} from "../request/shapes.ts";
import type { AnyRequest, Request } from "../request/types.ts";
import { cellsOf } from "./grid.ts";

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const CHECKPOINT_FORMAT = "stress-strength-checkpoint";

export interface Checkpoint {
  format: typeof CHECKPOINT_FORMAT;
  version: 1;
  /** The release that began it. */
  release: string;
  request: Request;
  shard: Shard;
  cells: Tally[];
}

const runs = whole(0, LIMITS.runs);
const parts = list(finite, 100);
const sums = byName(
  either((input) =>
    isObject(input) && "hits" in input
      ? fields({ count: runs, hits: runs })
      : fields({ count: runs }, { sum: parts, squares: parts, bins: numbers }),
  ),
  2000,
);
const methodTally = refined(
  fields({ failed: runs, failedDraws: finite, sums }, { firstFailedRun: runs, firstReason: text("a reason", 10_000) }),
  (own) => own.failed === 0 || (own.firstFailedRun !== undefined && own.firstReason !== undefined),
  "lacks its first failure",
);

const shardSchema = refined(
  fields({ index: whole(1, LIMITS.shards), count: whole(1, LIMITS.shards) }),
  ({ index, count }) => index <= count,
  "the index runs from 1 to the number of shards",
);

const checkpointSchema = fields({
  format: oneOf([CHECKPOINT_FORMAT]),
  version: formatVersion,
  release: text("a release's number", 100),
  request: satisfying(isObject, "must be a request"),
  shard: shardSchema,
  cells: list(fields({ runs, methods: byName(methodTally, 100) }), LIMITS.gridCells),
});

export const checkShard = (shard: Shard): Shard => checked(shardSchema, shard, "shard");

/** The runs of each cell that belong to a shard. */
export function runsOf({ runs = DEFAULT_RUNS }: Request, { index, count }: Shard): { from: number; to: number } {
  return { from: Math.floor(((index - 1) * runs) / count), to: Math.floor((index * runs) / count) };
}

export function checkCheckpoint(input: unknown, name: string): Checkpoint {
  if (!isObject(input) || input.format !== CHECKPOINT_FORMAT)
    throw new InputError(name, "this is not a study's checkpoint or shard");
  checked(checkpointSchema, input, name);
  const checkpoint = input as unknown as Checkpoint;
  const cells = cellsOf(checkRequest(checkpoint.request));
  const { from, to } = runsOf(checkpoint.request, checkpoint.shard);
  const fits = (tally: Tally, cell: number) =>
    tally.runs <= to - from && cells[cell]?.methods.every((method) => method in tally.methods);
  if (checkpoint.cells.length !== cells.length || !checkpoint.cells.every(fits)) {
    throw new InputError(name, "this checkpoint is damaged: its sums do not belong to its request");
  }
  return checkpoint;
}

/** Equal for requests that differ only in the order of keys, or in spelling out a default. */
export function fingerprint(request: AnyRequest): string {
  return JSON.stringify({ ...withDefaults(request), runs: request.runs ?? DEFAULT_RUNS }, (_, value) =>
    isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}
