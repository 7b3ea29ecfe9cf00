// Two columns as pairs, for a copula that is fitted.
import { InputError } from "../errors.ts";
import { bySide, type Sample, SIDES, type Sides } from "../request/types.ts";
import { grouped } from "../text.ts";
import type { Grid, Row } from "./grid/grid.ts";

/**
 * The empty cells at the head and the foot of a column that was copied alone, which are blank lines. The break that
 * ends its last line is none, and neither are the lines around a list that has several values to a line.
 */
export function blankEnds(column: Row[], grid: Grid): [head: number, foot: number] {
  const [first = 0, last = 0] = [column[0]?.line, column.at(-1)?.line];
  if (grid.sheet || column.some(({ line, lines }, i) => lines || line === column[i - 1]?.line)) return [0, 0];
  const text = last === grid.rows.at(-1)?.line ? grid.text() : "";
  const above = grid.rows[grid.rows.findIndex(({ line }) => line >= first) - 1]?.line ?? 0;
  return [first - above - 1, text.slice(text.trimEnd().length).split("\n").length - 2];
}

/** A column's values with `undefined` in its gaps. */
export function withGaps(values: number[], gaps: number[] = []): (number | undefined)[] {
  const empty = new Set(gaps);
  let next = 0;
  return Array.from({ length: values.length + gaps.length }, (_, i) => (empty.has(i) ? undefined : values[next++]));
}

/**
 * Each side's samples: first the values of the rows that have both, in order, and then any that lack a partner.
 * It takes a reading. Throws InputError if the two columns are not equally long, since then no row can be trusted.
 */
export function paired(
  reading: Sides<{ values: number[] }> & { gaps?: Partial<Sides<number[]>> },
): Sides<(Sample & { values: number[] })[]> {
  const columns = bySide((side) => withGaps(reading[side].values, reading.gaps?.[side]));
  // Empty cells below the last value of both columns shift nothing.
  const rows = 1 + Math.max(...SIDES.map((side) => columns[side].findLastIndex((x) => x !== undefined)));
  const { strength, stress } = bySide((side) => columns[side].slice(0, rows));
  if (strength.length !== stress.length) {
    const counts = `${grouped(strength.length)} strengths and ${grouped(stress.length)} stresses`;
    throw new InputError(
      "stress.data",
      `a copula is fitted to pairs, but there are ${counts}; write NA for a missing one`,
    );
  }
  const whole = strength.map((x, i) => x !== undefined && stress[i] !== undefined);
  return bySide((side) => {
    const part = (both: boolean) =>
      ({ strength, stress })[side].filter((x, i): x is number => x !== undefined && whole[i] === both);
    return [{ values: part(true) }, ...(part(false).length > 0 ? [{ values: part(false) }] : [])];
  });
}
