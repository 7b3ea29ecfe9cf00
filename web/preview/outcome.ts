// What Apply would do to the form.

import type { Reading, Sample, Side } from "stress-strength";
import { dataOf, SIDES, unitsIn } from "stress-strength";
import { counted, inWords, valuesText } from "stress-strength/report";
import { type Arrival, type Arrivals, arrivalOf } from "../draft/arrivals.ts";
import { readingOf } from "../draft/boxes.ts";
import { CENSORED, type Draft, emptySample, isEmpty, isTyped, type Typed } from "../draft/draft.ts";
import { exampleOf, sourceOf } from "../draft/sources.ts";
import type { Look } from "../state/look.ts";
import { type HandEdits, handEdits, withHandEdits } from "./hand-edits.ts";
import type { Inspector } from "./inspector.ts";
import { isVacant, type Pane, samePlace, sidesOf } from "./panes.ts";

export interface Outcome {
  arrivals: Arrivals;
  /** What it replaces, empties and leaves, in sentences. */
  effects: string[];
  /** What was changed by hand in the sides that it replaces, as "2 strength values added". */
  edits: string[];
}

interface Effect {
  arrival?: Arrival;
  text?: string;
  edits?: string[];
}

const readIn = ({ options, preview }: Pane) => (isVacant(options) ? undefined : preview.reading);

const contentOf = (side: Side, reading?: Reading) =>
  JSON.stringify([reading?.[side], reading?.units?.[side], reading?.gaps?.[side]]);

const editTexts = (side: Side, edits: HandEdits) =>
  Object.entries(edits).flatMap(([verb, sample]) =>
    unitsIn(sample) > 0 ? `${counted(unitsIn(sample), `${side} value`)} ${verb}` : [],
  );

/** What the user has set of a sample, as against what its file gave. */
function settingsOf(sample: Sample = {}, read: Sample): Sample {
  const ofFile = ["values", ...CENSORED, ...Object.keys(read)];
  const isOwn = ([key, value]: [string, unknown]) => !ofFile.includes(key) || (key !== "values" && isTyped(value));
  return Object.fromEntries(Object.entries(sample).filter(isOwn));
}

/** For a side that came from this file. It keeps its further samples, its settings and what was changed by hand. */
function effectOfRereading(draft: Draft, side: Side, look: Look, was: Pane, now: Pane, arrival?: Arrival): Effect {
  const [first, ...further] = draft[side].data;
  const [before, after] = [was.preview.reading, readIn(now)];
  if (!arrival || !after) {
    if (!samePlace(was, now)) return { text: `The ${side} stays as it is.` };
    return {
      arrival: { data: [emptySample(), ...further] },
      text: `Nothing here is the ${side} now, so it is emptied.`,
    };
  }
  if (JSON.stringify(was.options) === JSON.stringify(now.options)) return {};
  if (contentOf(side, before) === contentOf(side, after)) return { arrival: { ...arrival, data: draft[side].data } };
  const sample = { ...settingsOf(first, before ? dataOf(before[side]) : {}), ...arrival.data[0] };
  const plain = { ...arrival, data: [sample, ...further] };
  if (!isTyped(first?.values)) return { arrival: plain };

  const typed = readingOf(first.values)?.[side];
  if (!typed || !before)
    return { arrival: plain, text: `What was typed for the ${side} cannot be read, and is replaced.` };
  const edits = handEdits(before[side], typed);
  if (!edits || look.dropsEdits) return { arrival: plain, edits: edits && editTexts(side, edits) };
  const unaligned = after.gaps?.[side] !== undefined;
  const box: Typed = { typed: valuesText(withHandEdits(after[side], edits)), as: "data", unaligned };
  const { censored: _, left: __, intervals: ___, ...rest } = sample;
  return {
    arrival: { ...arrival, data: [{ ...rest, values: box as never }, ...further] },
    edits: editTexts(side, edits),
  };
}

async function effectOn(draft: Draft, side: Side, look: Look, panes: Pane[], inspector: Inspector): Promise<Effect> {
  const { file, name, swapped, again } = look;
  const pane = panes.find(({ options }) => sidesOf(options).includes(side));
  const reading = pane && readIn(pane);
  const arrival = reading && arrivalOf(draft, side, reading, name, { file, options: pane.options, swapped });
  const origin = again?.includes(side) && sourceOf(draft, side)?.origin;
  const replaced = `The ${side} in the form is replaced.`;
  if (pane && origin) {
    const was = await inspector.pane(origin.options);
    const text = arrival && !samePlace(was, pane) ? replaced : undefined;
    return { text, ...effectOfRereading(draft, side, look, was, pane, arrival) };
  }
  if (isEmpty(draft[side]) || (exampleOf(draft) && sourceOf(draft, side)?.example)) return { arrival };
  return arrival && !again ? { arrival, text: replaced } : { text: `The ${side} stays as it is.` };
}

/** The draft's boxes must have been read. */
export async function outcomeOf(draft: Draft, look: Look, panes: Pane[], inspector: Inspector): Promise<Outcome> {
  const used = draft.form.sides ?? SIDES;
  const effects = await Promise.all(
    SIDES.map((side): Effect | Promise<Effect> =>
      used.includes(side) ? effectOn(draft, side, look, panes, inspector) : {},
    ),
  );
  return {
    arrivals: Object.fromEntries(SIDES.map((side, i) => [side, effects[i]?.arrival])),
    effects: effects.flatMap(({ text }) => text ?? []),
    edits: effects.flatMap(({ edits = [] }) => edits),
  };
}

export const editsText = ({ edits }: Outcome): string => `Keep what was changed by hand: ${inWords(edits)}`;
