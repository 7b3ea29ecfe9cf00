// Each case's samples. The roles and the decimal mark are the whole table's, and a bad cell spoils only its own case.
import { InputError, type Problem } from "../../errors.ts";
import { SIDES, type Side, type Sides } from "../../request/types.ts";
import type { Row } from "../grid/grid.ts";
import type { Mark } from "../numbers.ts";
import { partsOf } from "../roles/parts.ts";
import { decimalMark } from "../samples/decimal-mark.ts";
import { doubtAbout } from "../samples/missing.ts";
import { type SideRead, samplesOf, typedCells } from "../samples/samples.ts";
import { SAMPLE_ROLES } from "../summaries/settle.ts";
import type { Column, Table } from "../tables/table.ts";
import type { Context, ReadCase, Role } from "../types.ts";
import type { CaseRows } from "./division.ts";

interface Attempt {
  name: string;
  notes: string[];
  sides?: Partial<Sides<SideRead>>;
  error?: InputError;
}

export const problemOf = ({ field, reason, place, choices }: InputError): Problem => ({
  field,
  reason,
  place,
  choices,
});

export const sideOfCases = (cases: ReadCase[], source: string): SideRead => ({
  sample: { values: [], censored: [] },
  gaps: [],
  source,
  cases,
});

export function markOfColumns({ grid }: Table, columns: Column[], cases: CaseRows[], context: Context): Mark {
  const rows = cases.flatMap((own) => own.rows);
  const parts = columns.map((column) => ({ rows, column }));
  return decimalMark(typedCells(parts, grid), grid.separator, grid.sheet !== undefined, context);
}

function caseOf({ name, sides, error }: Attempt, side: Side, notes: string[], { options }: Context): ReadCase {
  if (error) return { name, problem: problemOf(error) };
  const { sample = { values: [], censored: [] }, unit, gaps = [] } = sides?.[side] ?? {};
  const doubt = doubtAbout(sample.values, side, options);
  if (doubt) {
    const reason = `${doubt.text}; set missing to that code, or to "none"`;
    return { name, problem: { field: "data", reason, choices: doubt.choices } };
  }
  return {
    name,
    sample,
    ...(unit && { unit }),
    ...(gaps.length > 0 && { hasGaps: true }),
    ...(notes.length > 0 && { notes }),
  };
}

export function samplesOfCases(
  table: Table,
  cases: CaseRows[],
  roles: Role[],
  used: (row: Row) => void,
  context: Context,
): Partial<Sides<SideRead>> {
  const valued = table.columns.filter(({ at }) => SAMPLE_ROLES.includes(roles[at] as Role));
  const options = { ...context.options, decimal: markOfColumns(table, valued, cases, context) };
  const attempts = cases.map(({ name, rows }): Attempt => {
    const own: Context = { options, notes: [] };
    try {
      const sides = samplesOf(partsOf(table, rows, roles, own), table.grid, used, own);
      return { name, sides, notes: [...new Set(own.notes)] };
    } catch (error) {
      // What to do with hidden rows is asked once, of the whole sheet.
      if (!(error instanceof InputError) || error.field === "hidden") throw error;
      return { name, error, notes: [] };
    }
  });
  const read = attempts.filter(({ sides }) => sides);
  if (read.length === 0) throw attempts[0]?.error ?? new InputError("data", "the table has no rows");
  const ofAll = read[0]?.notes.filter((note) => read.every(({ notes }) => notes.includes(note))) ?? [];
  context.notes.push(...ofAll);
  const ownNotes = ({ notes }: Attempt) => notes.filter((note) => !ofAll.includes(note));
  const sides = SIDES.flatMap((side) => {
    const first = read.find((own) => own.sides?.[side])?.sides?.[side];
    const each = () => attempts.map((own) => caseOf(own, side, ownNotes(own), context));
    return first ? [[side, sideOfCases(each(), first.source)]] : [];
  });
  return Object.fromEntries(sides);
}
