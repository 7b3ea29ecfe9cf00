// Values that were pasted among others. They must add to those, however either part is laid out.

import type { Reading } from "stress-strength";
import { read, unitsIn } from "stress-strength";
import { valuesText } from "stress-strength/report";
import { holdsBoth, typedBoxes } from "./boxes.ts";
import { type Changes, type Draft, type Typed, typedValues } from "./draft.ts";
import { hasHeading, joined, looksLikeTable, separatorIn } from "./layout.ts";
import type { Slot } from "./slots.ts";
import { readAs, variableIn } from "./slots.ts";
import { sideUnit } from "./units.ts";

/** The boxes that have been found to need nothing. */
const sound = new WeakSet<Typed>();

/** Nothing unless the text is one sample beyond doubt. */
async function sampleIn(text: string, slot: Slot, signal: AbortSignal): Promise<Reading | undefined> {
  const reading = await read(text, { side: readAs(slot), signal }).catch(() => undefined);
  return reading && !reading.questions && !holdsBoth(reading) ? reading : undefined;
}

/** The values alone, written as those around them are. */
function inStyleOf(rest: string, pasted: Reading, slot: Slot): string {
  const items = valuesText(pasted[readAs(slot)], pasted.gaps?.[readAs(slot)]).split(/, (?![^(]*\])/);
  const decimalComma = /\d,\d/.test(rest) && !/\d\.\d|,\d+,/.test(rest);
  return items.map((item) => (decimalComma ? item.replaceAll(".", ",") : item)).join(separatorIn(rest));
}

async function mending(draft: Draft, slot: Slot, path: string, box: Typed, signal: AbortSignal): Promise<Changes> {
  const [from, to] = box.inserted as [number, number];
  const text = box.typed.slice(from, to);
  const [before, after] = [box.typed.slice(0, from).trimEnd(), box.typed.slice(to).trimStart()];
  const separator = separatorIn(before.length > after.length ? before : after);
  const rest = [before.replace(/[,;]$/, ""), after.replace(/^[,;]\s*/, "")].filter(Boolean).join(separator);
  // Rows that are added to a table are more than their values.
  if (box.options || (hasHeading(rest) && looksLikeTable(rest))) return {};
  const own = (part: string) => sampleIn(part, slot, signal);
  const [old, pasted, whole] = await Promise.all([own(rest), own(text), own(box.typed)]);
  if (!old || !pasted) return {};

  const addsUp = (both?: Reading) =>
    both && unitsIn(both[readAs(slot)]) === unitsIn(old[readAs(slot)]) + unitsIn(pasted[readAs(slot)]);
  const unit = pasted.units?.[readAs(slot)];
  const ownUnit = unit !== undefined && unit !== (old.units?.[readAs(slot)] ?? sideUnit(draft, slot));
  if (addsUp(whole) && !(ownUnit && sideUnit(draft, slot))) return {};
  const plain = joined(before, inStyleOf(rest, pasted, slot), after, separatorIn(rest));
  if (!ownUnit && !pasted[readAs(slot)].batches && addsUp(await own(plain.typed)))
    return { [`${path}.values`]: { ...box, ...plain } satisfies Typed };
  // With a unit or batches of their own, they are a sample of their own.
  return {
    [`${path}.values`]: { ...box, typed: rest, inserted: undefined } satisfies Typed,
    [`${slot}.data[${variableIn(draft, slot).data.length}]`]: { values: typedValues(text) },
  };
}

/** Nothing where the text as it was pasted already reads as the old values and the new. */
export async function mendedInsertions(draft: Draft, signal: AbortSignal): Promise<Changes> {
  const boxes = typedBoxes(draft).filter(({ box }) => box.inserted && !sound.has(box));
  for (const { slot, path, box } of boxes) {
    const changes = await mending(draft, slot, path, box, signal);
    signal.throwIfAborted();
    if (Object.keys(changes).length > 0) return changes;
    sound.add(box);
  }
  return {};
}
