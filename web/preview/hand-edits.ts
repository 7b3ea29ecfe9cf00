// The values that were added to a file's sample, or taken from it, in its box. They outlive a new reading of the file.

import type { ReadSample } from "stress-strength";
import { unitsIn } from "stress-strength";

const LISTS = ["values", "censored", "left", "intervals"] as const;

export interface HandEdits {
  added: ReadSample;
  deleted: ReadSample;
}

/** Says of one item after another whether it is left when `others` are taken away, each of them once. */
function isLeftBy(others: unknown[] = []): (item: unknown) => boolean {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(`${other}`, (counts.get(`${other}`) ?? 0) + 1);
  return (item) => {
    const count = counts.get(`${item}`) ?? 0;
    if (count > 0) counts.set(`${item}`, count - 1);
    return count === 0;
  };
}

const byList = (make: (list: (typeof LISTS)[number]) => unknown[]) =>
  Object.fromEntries(LISTS.map((list) => [list, make(list)])) as unknown as ReadSample;

const less = (sample: ReadSample, others: ReadSample) =>
  byList((list) => (sample[list] ?? []).filter(isLeftBy(others[list])));

/** Nothing if the box holds what was read. */
export function handEdits(read: ReadSample, now: ReadSample): HandEdits | undefined {
  const edits = { added: less(now, read), deleted: less(read, now) };
  return unitsIn(edits.added) + unitsIn(edits.deleted) > 0 ? edits : undefined;
}

export function withHandEdits(read: ReadSample, { added, deleted }: HandEdits): ReadSample {
  const left = less(read, deleted);
  return byList((list) => [...(left[list] ?? []), ...(added[list] ?? [])]);
}
