import { copyOf } from "../copy.ts";
import { Job, type JobOptions } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import type { StudyResult } from "../result.ts";
import { type Checkpoint, checkCheckpoint, fingerprint, runsOf } from "./checkpoint.ts";
import { designsOf } from "./grid.ts";
import { studyResult } from "./result.ts";
import { combineCells } from "./study.ts";

export interface MergeOptions extends JobOptions {
  /** What errors call each shard, such as its file's name. */
  names?: string[];
}

/** The result of a whole study from all of its shards, in any order. It equals that of `study`. */
export async function merge(given: Checkpoint[], options: MergeOptions = {}): Promise<StudyResult> {
  const nameOf = (position: number) => options.names?.[position] ?? `shards[${position}]`;
  const shards = given.map((shard, position) => copyOf(checkCheckpoint(shard, nameOf(position))));
  const [first] = shards;
  if (!first) throw new InputError("shards", "there are none to merge");
  const { count } = first.shard;
  const expected = fingerprint(first.request);
  const seen = new Map<number, string>();
  for (const [position, { request, shard, cells }] of shards.entries()) {
    const name = nameOf(position);
    if (fingerprint(request) !== expected)
      throw new InputError(name, `this shard belongs to another study than ${nameOf(0)}`);
    if (shard.count !== count)
      throw new InputError(name, `this is one of ${shard.count} shards, but ${nameOf(0)} is one of ${count}`);
    if (seen.has(shard.index))
      throw new InputError(name, `shard ${shard.index}/${count} is given twice, also as ${seen.get(shard.index)}`);
    const { from, to } = runsOf(request, shard);
    if (cells.some(({ runs }) => runs !== to - from))
      throw new InputError(name, `shard ${shard.index}/${count} is not finished`);
    seen.set(shard.index, name);
  }
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !seen.has(index));
  if (missing.length > 0) {
    throw new InputError(
      "shards",
      `missing of ${count}: ${missing.slice(0, 20).join(", ")}${missing.length > 20 ? ", …" : ""}`,
    );
  }
  const designs = await designsOf(first.request);
  const states = await Job.run(options, (job) => combineCells(job, designs, shards));
  return studyResult(
    first.request,
    designs,
    states.map(({ summary }) => summary),
    shards.map(({ release }) => release),
  );
}
