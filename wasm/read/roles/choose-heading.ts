// Where the line of the headings is in doubt: the names that the user gives settle it, or else it is among the answers.
import { InputError, quote } from "../../errors.ts";
import { filled, type Grid, type Row, widthOf } from "../grid/grid.ts";
import { called, isAbsence } from "../keys.ts";
import { headingLinesIn, holdsUnits, namesIn } from "../tables/headings.ts";
import type { Table } from "../tables/table.ts";
import { type ReadOptions, ROLES } from "../types.ts";

/** Rows of words that are about as wide as the data, and that no table has for its names. */
function rivalsOf(grid: Grid, tables: Table[]): Row[] {
  const lines = headingLinesIn(grid.rows).filter((line) =>
    tables.every(({ headingLines }) => headingLines[0] !== line),
  );
  const last = grid.rows.at(-1);
  if (!last) return [];
  const width = tables.at(-1)?.kind === "column" ? (tables.at(-1) as Table).width : widthOf(last);
  return grid.rows.filter(
    (row) =>
      row.line <= (lines.at(-1) ?? 0) &&
      lines.includes(row.line) &&
      Math.abs(filled(row).length - width) <= Math.floor(width / 3),
  );
}

/** The one other line that has every name in the options, if the table lacks one of them. */
export function headingNamed(grid: Grid, tables: Table[], options: ReadOptions): number | undefined {
  const keys = ROLES.flatMap((role) => (role === "ignored" ? [] : (options[role] ?? []))).filter(
    (key) => typeof key === "string" && !/^(@|\d+$|none$)/.test(key),
  );
  const known = (key: string | number) =>
    tables.some(
      ({ columns }) => called(columns, key).length > 0 || columns.some(({ distinct }) => distinct.has(`${key}`)),
    );
  if (options.heading !== undefined || tables.length !== 1 || keys.every(known)) return undefined;
  const found = rivalsOf(grid, tables).filter((row) => {
    const names = namesIn(row).map((name) => ({ name }));
    return keys.every((key) => called(names, key).length > 0);
  });
  return found.length === 1 ? found[0]?.line : undefined;
}

/** A problem with the columns, with the other lines that could name them among its answers. */
export function withHeadingChoices(error: unknown, grid: Grid, tables: Table[], options: ReadOptions): unknown {
  if (!(error instanceof InputError) || options.heading !== undefined || tables.length > 1) return error;
  const unheaded = tables[0]?.headingLines.length === 0;
  const ofColumns = isAbsence(error) || (/^(data|values)$/.test(error.field) && error.choices);
  const rivals = ofColumns || (unheaded && error.place) ? rivalsOf(grid, tables) : [];
  // Under the names, a row of units is no rival; nor is the heading of a lone list, which has been read as one.
  const own = tables[0]?.kind === "list" ? tables[0].names : [];
  const choices = rivals
    .filter((row) => filled(row).length > 1 && !holdsUnits(row) && !own.includes(filled(row).join(" ")))
    .slice(0, 4)
    .map((row) => ({
      label: `The headings are on line ${row.line}: ${quote(filled(row).join(", "))}`,
      options: { heading: row.line },
    }));
  if (choices.length === 0) return error;
  return new InputError(error.field, error.reason, { ...error, choices: [...(error.choices ?? []), ...choices] });
}
