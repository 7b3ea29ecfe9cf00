// A file whose sides were swapped in the form. Its headings still name the old sides, so it is read as it was before,
// and what goes to the reader and comes back is turned round.

import type { Choice, OpenFile, Preview, Reading, Sides } from "stress-strength";
import { bySide, otherSide } from "stress-strength";
import { ofOtherSide } from "../draft/side-words.ts";
import { swappedOptions, swappedRole } from "../draft/swap.ts";

const turned = <T>(both: Partial<Sides<T>>) => bySide((side) => both[otherSide(side)] as T);

const mirroredChoices = (choices: Choice[]): Choice[] =>
  choices.map(({ label, options }) => ({ label: ofOtherSide(label), options: swappedOptions(options) }));

const mirroredReading = ({ notes, units, gaps, questions, ...samples }: Reading): Reading => ({
  ...turned(samples),
  notes: notes.map(ofOtherSide),
  units: units && turned(units),
  gaps: gaps && turned(gaps),
  questions: questions?.map(({ text, choices }) => ({ text: ofOtherSide(text), choices: mirroredChoices(choices) })),
});

const mirroredPreview = ({ columns, reading, problem, sources, ...rest }: Preview): Preview => ({
  ...rest,
  columns: columns.map((column) => ({ ...column, role: swappedRole(column.role) })),
  reading: reading && mirroredReading(reading),
  problem: problem && {
    ...problem,
    reason: ofOtherSide(problem.reason),
    choices: problem.choices && mirroredChoices(problem.choices),
  },
  sources: sources && bySide((side) => swappedOptions(sources[otherSide(side)])),
});

export const mirrored = (file: OpenFile): OpenFile => ({
  preview: async (options = {}) => mirroredPreview(await file.preview(swappedOptions(options))),
  rows: (options, from, count) => file.rows(swappedOptions(options), from, count),
});
