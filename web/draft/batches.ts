// A file's batches follow their values when those are edited in the box.

import { InputError } from "stress-strength";
import { counted } from "stress-strength/report";

/** For each value, its place among the old ones; or -1 if it is new. Of equal values, the ends are matched first. */
function placesAmong(old: number[], values: number[]): number[] {
  const most = Math.min(old.length, values.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === values[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === values.at(-1 - tail)) tail++;
  const free = new Map<number | undefined, number[]>();
  for (let at = old.length - tail - 1; at >= head; at--) {
    if (!free.has(old[at])) free.set(old[at], []);
    free.get(old[at])?.push(at);
  }
  return values.map((x, i) => {
    if (i < head) return i;
    return i >= values.length - tail ? i + old.length - values.length : (free.get(x)?.pop() ?? -1);
  });
}

/** A deleted value takes its batch with it, and a corrected one keeps it. One that was added has none: InputError. */
export function batchesAfterEdit<T>(old: number[], batches: T[], values: number[], path: string): T[] {
  const places = placesAmong(old, values);
  const taken = new Set(places);
  // A correction stands where the value stood that it replaces.
  for (const [i, place] of places.entries()) {
    const next = i === 0 ? 0 : (places[i - 1] as number) + 1;
    if (place >= 0 || (i > 0 && next === 0) || next >= old.length || taken.has(next)) continue;
    places[i] = next;
    taken.add(next);
  }
  const added = places.filter((place) => place < 0).length;
  if (added === 0) return places.map((place) => batches[place] as T);
  const lacking = `${counted(added, "added value")} ${added === 1 ? "has" : "have"} no batch`;
  throw new InputError(
    path,
    `${lacking}; name the batch of each of the ${values.length} values, or ignore the batches`,
  );
}
