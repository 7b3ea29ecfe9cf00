// `--by`: the cases that data files give to a request.
import { InputError } from "../errors.ts";
import { type CaseColumn, casesFrom } from "../read/cases/request.ts";
import type { ReadCase, Reading, ReadSample } from "../read/types.ts";
import { SIDES } from "../request/types.ts";
import { loadUnits } from "../units/conversion.ts";
import { convertedSample } from "../units/population.ts";
import type { Flags } from "./flags.ts";

/** The request as it is, if no column is read by cases. */
export function withCases(
  request: object,
  columns: CaseColumn[],
  notes: string[],
): { request: object; notes: string[] } {
  if (columns.length === 0) return { request, notes };
  const { cases, notes: more } = casesFrom(columns);
  const model = cases.some(({ trials }) => trials) ? { sided: "lower" } : request;
  return { request: { ...model, cases }, notes: [...notes, ...more] };
}

export const sideColumns = (reading: Reading, flags: Flags): CaseColumn[] =>
  SIDES.flatMap((side) => {
    const cases = reading.cases?.[side];
    const paired = flags.copula !== undefined && flags.theta === undefined;
    return cases ? { field: side, cases, fitted: flags[`${side}-family`] !== undefined, paired } : [];
  });

/** Where a variable has a unit of its own, its other numbers are in that, so each case is converted to it. */
export async function casesInUnit(cases: ReadCase[], field: string, stated?: string): Promise<ReadCase[]> {
  if (!stated || cases.every(({ unit = stated }) => unit === stated)) return cases;
  const units = await loadUnits();
  return cases.map(({ unit = stated, sample, summary, ...rest }) => {
    const by = units.conversion(unit, stated);
    if (!by) throw new InputError(`${field}.unit`, `is ${stated}, but its column is in ${unit}`);
    return {
      ...rest,
      ...(sample && { sample: convertedSample(sample, by) as ReadSample }),
      ...(summary && { summary: convertedSample(summary, by) as typeof summary }),
    };
  });
}
