// Two columns as pairs, for a copula that is fitted.
import { InputError } from "../errors.ts";
import { bySide, type Sample, type Sides } from "../request/types.ts";
import { grouped } from "../text.ts";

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
  const { strength, stress } = bySide((side) => withGaps(reading[side].values, reading.gaps?.[side]));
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
