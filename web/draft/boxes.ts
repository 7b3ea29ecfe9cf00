// What the reader makes of the text in the data boxes.

import type { Reading, Sample, Side } from "stress-strength";
import { InputError, read, SIDES, unitsIn } from "stress-strength";
import { pause } from "../ui/task.ts";
import { type Draft, isTyped, type Typed } from "./draft.ts";

/** A box is read once for each text. */
const readings = new WeakMap<Typed, Reading>();

export const readingOf = (box: unknown): Reading | undefined => (isTyped(box) ? readings.get(box) : undefined);

/** Longer text is read only once the typing has paused, for so many milliseconds. */
const MOST_READ_AT_ONCE = 5000;
const READING_PAUSE = 100;

async function readBox(box: Typed, side: Side, path: string, signal: AbortSignal): Promise<void> {
  if (readings.has(box) || box.typed.trim() === "") return;
  if (box.typed.length > MOST_READ_AT_ONCE) await pause(READING_PAUSE, signal);
  try {
    readings.set(box, await read(box.typed, { ...box.options, side, locate: true, signal }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(path, error.place ? `line ${error.place.line}: ${error.reason}` : error.reason, error);
  }
}

/** Each box in which the user has typed. */
export function typedBoxes(draft: Draft): { side: Side; path: string; box: Typed; sample: Sample }[] {
  return SIDES.flatMap((side) =>
    draft[side].data.flatMap((sample, i) => {
      const box: unknown = sample.values;
      return isTyped(box) ? [{ side, path: `${side}.data[${i}]`, box, sample }] : [];
    }),
  );
}

/** Whether the reading's unit stands after some of the box's values, and not after all. */
export function unitIsPartial(box: Typed, side: Side): boolean {
  const reading = readingOf(box);
  const unit = reading?.units?.[side];
  if (!reading || !unit) return false;
  const pieces = box.typed.split(unit).slice(0, -1);
  const marked = pieces.filter((piece) => /\d ?$/.test(piece.slice(-2))).length;
  return marked > 0 && marked === pieces.length && marked < unitsIn(reading[side]);
}

export const holdsBoth = (reading?: Reading): boolean =>
  reading !== undefined && SIDES.every((side) => unitsIn(reading[side]) > 0);

/** Throws InputError for the first box that cannot be read. */
export async function readBoxes(draft: Draft, signal: AbortSignal): Promise<void> {
  const outcomes = await Promise.allSettled(
    typedBoxes(draft).map(({ box, side, path }) => readBox(box, side, `${path}.values`, signal)),
  );
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}
