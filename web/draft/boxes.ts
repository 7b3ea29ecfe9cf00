// What the reader makes of the text in the data boxes.

import type { Reading, Sample } from "stress-strength";
import { InputError, read, SIDES, unitsIn } from "stress-strength";
import { pause } from "../ui/task.ts";
import { type Draft, isTyped, type Typed } from "./draft.ts";
import { ofName } from "./side-words.ts";
import type { Slot } from "./slots.ts";
import { kindOfSlot, nameOf, readAs, slotsOf, variableIn } from "./slots.ts";

/** A box is read once for each text. */
const readings = new WeakMap<Typed, Reading>();

export const readingOf = (box: unknown): Reading | undefined => (isTyped(box) ? readings.get(box) : undefined);

/** Longer text is read only once the typing has paused, for so many milliseconds. */
const MOST_READ_AT_ONCE = 5000;
const READING_PAUSE = 100;

/** Under a heading such as "load", the reader takes a lone sample for the stress. */
function ofVariable(reading: Reading, name: string): Reading {
  const { strength, stress, units } = reading;
  const notes = reading.notes.map((note) => ofName(note, name));
  if (unitsIn(strength) > 0) return { ...reading, notes };
  return { ...reading, notes, strength: stress, stress: strength, units: { strength: units?.stress } };
}

/** What a slot's values are called where they can be of no other side. */
function loneName({ form }: Draft, slot: Slot): string | undefined {
  if (kindOfSlot(slot) === "variable") return nameOf(slot);
  return form.sides?.length === 1 ? (form.question === "limits" ? "the sample" : "the strength") : undefined;
}

async function readBox(draft: Draft, box: Typed, slot: Slot, path: string, signal: AbortSignal): Promise<void> {
  if (readings.has(box) || box.typed.trim() === "") return;
  if (box.typed.length > MOST_READ_AT_ONCE) await pause(READING_PAUSE, signal);
  try {
    const reading = await read(box.typed, { ...box.options, side: readAs(slot), locate: true, signal });
    const name = loneName(draft, slot);
    readings.set(box, name ? ofVariable(reading, name) : reading);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(path, error.place ? `line ${error.place.line}: ${error.reason}` : error.reason, error);
  }
}

/** Each box in which the user has typed. */
export function typedBoxes(draft: Draft): { slot: Slot; path: string; box: Typed; sample: Sample }[] {
  return slotsOf(draft).flatMap((slot) =>
    variableIn(draft, slot).data.flatMap((sample, i) => {
      const box: unknown = sample.values;
      return isTyped(box) ? [{ slot, path: `${slot}.data[${i}]`, box, sample }] : [];
    }),
  );
}

/** Whether the reading's unit stands after some of the box's values, and not after all. */
export function unitIsPartial(box: Typed, slot: Slot): boolean {
  const reading = readingOf(box);
  const unit = reading?.units?.[readAs(slot)];
  if (!reading || !unit) return false;
  const pieces = box.typed.split(unit).slice(0, -1);
  const marked = pieces.filter((piece) => /\d ?$/.test(piece.slice(-2))).length;
  return marked > 0 && marked === pieces.length && marked < unitsIn(reading[readAs(slot)]);
}

export const holdsBoth = (reading?: Reading): boolean =>
  reading !== undefined && SIDES.every((side) => unitsIn(reading[side]) > 0);

/** Throws InputError for the first box that cannot be read. */
export async function readBoxes(draft: Draft, signal: AbortSignal): Promise<void> {
  const outcomes = await Promise.allSettled(
    typedBoxes(draft).map(({ box, slot, path }) => readBox(draft, box, slot, `${path}.values`, signal)),
  );
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}
