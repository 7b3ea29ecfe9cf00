// The cases of a request, from those that were read for each side or variable.
import { InputError } from "../../errors.ts";
import type { Case } from "../../request/cases.ts";
import type { Variable } from "../../request/types.ts";
import { dataOf, type ReadCase, unitsIn } from "../types.ts";

export interface CaseColumn {
  /** "strength", "stress", or "variables.NAME". */
  field: string;
  cases: ReadCase[];
  /** Set if a family was chosen for it, so that its values are a sample however alike they are. */
  fitted?: boolean;
  /** Set if its values are paired with another's, row by row. */
  paired?: boolean;
}

const keyOf = ({ field }: CaseColumn) => field.replace(/^variables\./, "");

const called = (column: CaseColumn) => (keyOf(column) === column.field ? `the ${column.field}` : keyOf(column));

/** Whether it gives each case one number, once or on every row, as a design load would. A strength never does. */
function isSteady({ field, cases, fitted }: CaseColumn): boolean {
  const read = cases.filter(({ problem }) => !problem);
  const isOneNumber = ({ sample }: ReadCase) =>
    sample && unitsIn(sample) === sample.values.length && sample.values.every((x) => x === sample.values[0]);
  return !fitted && field !== "strength" && read.length > 0 && read.every(isOneNumber);
}

function problemIn(own: ReadCase | undefined, column: CaseColumn): string | undefined {
  if (own?.problem) return new InputError(own.problem.field, own.problem.reason).message;
  if (!own || (own.sample && unitsIn(own.sample) === 0)) return `there is no value of ${called(column)} in this case`;
  return column.paired && own.hasGaps
    ? `a row has no value of ${called(column)}, so the pairs are in doubt`
    : undefined;
}

function variableOf({ sample, summary, unit }: ReadCase, steady: boolean): Variable {
  const withUnit = unit && { unit };
  if (!sample) return { family: "normal", data: summary, ...withUnit };
  if (steady) return { constant: sample.values[0], ...withUnit };
  const data = dataOf(sample);
  return { data: Object.keys(data).length > 1 ? data : sample.values, ...withUnit };
}

/** Cases of one name are one case. They stand in the order in which they are first met. */
export function casesFrom(columns: CaseColumn[]): { cases: Case[]; notes: string[] } {
  const steady = columns.map(isSteady);
  const byName = columns.map(({ cases }) => new Map(cases.map((own) => [own.name, own])));
  const names = new Set(columns.flatMap(({ cases }) => cases.map(({ name }) => name)));
  const caseNamed = (name: string): Case => {
    const parts = byName.map((cases) => cases.get(name));
    const unreadable = columns.map((column, i) => problemIn(parts[i], column)).find(Boolean);
    if (unreadable) return { name, unreadable };
    const made: Case = { name };
    for (const [i, column] of columns.entries()) {
      const own = parts[i] as ReadCase;
      const changes = { [keyOf(column)]: variableOf(own, steady[i] as boolean) };
      if (own.trials) made.trials = own.trials;
      else if (keyOf(column) === column.field) Object.assign(made, changes);
      else made.variables = { ...made.variables, ...changes };
    }
    const notes = [...new Set(parts.flatMap((own) => own?.notes ?? []))];
    return notes.length > 0 ? { ...made, notes } : made;
  };
  const notes = columns
    .filter((_, i) => steady[i])
    .map((own) => `Warning: ${called(own)} has one value in each case, which is taken as exact, with no scatter.`);
  return { cases: [...names].map(caseNamed), notes };
}
