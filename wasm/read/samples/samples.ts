// Both sides' samples from their parts, and the sentences that say what was read.
import { bySide, SIDES, type Side, type Sides } from "../../request/types.ts";
import { counted } from "../../text.ts";
import { cellAt, type Grid, type Row } from "../grid/grid.ts";
import type { Part } from "../roles/parts.ts";
import { countsText } from "../sample-text.ts";
import { lineOf } from "../tables/table.ts";
import type { Context, Entry, Question, ReadCase, Reading } from "../types.ts";
import { unitsWarning } from "../words.ts";
import { withUsableBatches } from "./batches.ts";
import { decimalMark } from "./decimal-mark.ts";
import { doubtAbout } from "./missing.ts";
import { type SampleRead, sampleOf } from "./sample.ts";

const MOST_NOTES = 40;

export interface SideRead extends SampleRead {
  source: string;
  cases?: ReadCase[];
}

/** The cells whose decimal mark is open to doubt. */
export function* typedCells(parts: Pick<Part, "rows" | "column" | "lower">[], { sheet }: Grid): Iterable<Entry> {
  for (const { rows, column, lower } of sheet?.typed.size === 0 ? [] : parts) {
    for (const { at } of lower ? [lower, column] : [column]) {
      for (const row of rows) {
        const text = cellAt(row, at);
        if (text && (!sheet || sheet.typed.has(text))) yield { text, line: lineOf(row, at) };
      }
    }
  }
}

export function samplesOf(
  parts: Sides<Part[]>,
  grid: Grid,
  used: (row: Row) => void,
  context: Context,
): Partial<Sides<SideRead>> {
  const mark = decimalMark(
    typedCells([...parts.strength, ...parts.stress], grid),
    grid.separator,
    grid.sheet !== undefined,
    context,
  );
  const read = SIDES.flatMap((side) => {
    const [first] = parts[side];
    if (!first) return [];
    const { sample: whole, unit, gaps } = sampleOf(parts[side], side, mark, grid, used, context);
    const sample = first.batches || first.batch ? withUsableBatches(whole, side, first.batches, context) : whole;
    const sources = parts[side].map(({ source }) => source).filter(Boolean);
    const source =
      sources.length > 2
        ? `${sources.length} ${sources[0]?.startsWith("the list") ? "lists" : "columns"}`
        : [...new Set(sources)].join(" and ");
    return [[side, { sample, source, gaps, unit: unit ?? first.unit }]];
  });
  return Object.fromEntries(read);
}

export function readingOf(sides: Partial<Sides<SideRead>>, { options, notes }: Context): Reading {
  const understood = (side: Side) => {
    const own = sides[side];
    if (!own) return options.side || options.by !== undefined ? [] : [`No ${side} values were found.`];
    const what = own.cases
      ? `the ${own.cases.some(({ trials }) => trials) ? "trials" : side} of ${counted(own.cases.length, "case")}`
      : countsText(own.sample, `${side} value`);
    return [`Read ${what}${own.source ? ` from ${own.source}` : ""}.`];
  };
  const questions = SIDES.flatMap(
    (side): Question | [] => doubtAbout(sides[side]?.sample.values ?? [], side, options) ?? [],
  );
  const units = SIDES.flatMap((side) => (sides[side]?.unit ? [[side, sides[side].unit]] : []));
  const gaps = SIDES.flatMap((side) => (sides[side]?.gaps.length ? [[side, sides[side].gaps]] : []));
  const cases = SIDES.flatMap((side) => (sides[side]?.cases ? [[side, sides[side].cases]] : []));
  const others = [...new Set(notes)];
  return {
    ...bySide((side) => sides[side]?.sample ?? { values: [], censored: [] }),
    notes: [
      ...SIDES.flatMap(understood),
      ...unitsWarning(sides.strength?.unit, sides.stress?.unit),
      ...questions.map(({ text }) => `Warning: ${text}. It was kept.`),
      ...others.slice(0, MOST_NOTES),
      ...(others.length > MOST_NOTES ? ["More was skipped than can be listed here."] : []),
    ],
    ...(cases.length > 0 && { cases: Object.fromEntries(cases) }),
    ...(units.length > 0 && { units: Object.fromEntries(units) }),
    ...(questions.length > 0 && { questions }),
    ...(gaps.length > 0 && { gaps: Object.fromEntries(gaps) }),
  };
}
