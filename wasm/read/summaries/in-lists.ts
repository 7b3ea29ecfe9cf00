// Statistics at the foot of a column that was copied without its labels.
import type { Aside } from "../tables/table.ts";
import type { Context, Entry } from "../types.ts";
import { namedBy, summaryQuestion } from "./settle.ts";
import { bestMatch, closingRows, figureIn, markOf, Statistics, valueIn } from "./statistics.ts";

/** A longer list is a log, and a statistic at its foot is either harmless or a stray value that the checks name. */
const LONGEST = 20_000;

function doubtsIn(entries: Entry[]): Aside[] {
  const [before, last] = entries.slice(-2);
  if (entries.length > LONGEST || !last || last.line === before?.line) return [];
  const opening = entries.slice(0, 20).map(({ text }) => text);
  const mark = markOf(opening);
  const step = Math.min(...opening.slice(0, 3).map((text) => figureIn(text, mark)?.step ?? 1));
  const values = entries.map(({ text }) => valueIn(text, mark));
  const known = new Map<number, Statistics>();
  const matchOf = (row: number, above: number) => {
    const figure = figureIn(entries[row]?.text ?? "", mark);
    const statistics = known.get(above) ?? new Statistics(values.slice(0, above).filter(Number.isFinite), step);
    known.set(above, statistics);
    const match = figure && bestMatch([statistics.matches(figure)]);
    const apart = (entries[row]?.line ?? 0) > (entries[row - 1]?.line ?? 0) + 1;
    return match && apart ? { ...match, chance: match.chance / 10 } : match;
  };
  const above = entries.length - closingRows(entries.length, matchOf);
  return entries.slice(above).map(({ line, text }, i) => {
    const match = matchOf(above + i, above);
    const why = match ? `equals the ${match.name} of the values above it` : "follows a summary";
    return { row: { line, cells: [text] }, sure: false, why };
  });
}

/** Throws the question, until the options settle it. */
export function withoutSummaries(entries: Entry[], { options, notes }: Context): Entry[] {
  const [isSummary, isSpecimen] = [namedBy(options.summary), namedBy(options.specimen)];
  const doubts = doubtsIn(entries).filter(({ row }) => !isSummary(row) && !isSpecimen(row));
  if (doubts.length > 0) throw summaryQuestion(doubts, options);
  if (options.summary === undefined) return entries;
  return entries.filter(({ line, text }) => {
    const skipped = isSummary({ line, cells: ["", text] });
    if (skipped) notes.push(`Skipped "${text}" on line ${line} as a summary.`);
    return !skipped;
  });
}
