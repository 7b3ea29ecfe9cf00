// The rows and columns that a workbook hides. The user may not know of them, so none is used or skipped unasked.
import { type Choice, InputError } from "../../errors.ts";
import { SIDES } from "../../request/types.ts";
import { called, listed } from "../keys.ts";
import type { Column, Table } from "../tables/table.ts";
import { type Context, type ReadOptions, ROLES, type Role } from "../types.ts";

export const usesHidden = (kind: "rows" | "columns", { hidden }: ReadOptions): boolean =>
  hidden === "use" || hidden === `use-${kind}`;

/** One that the user names is known to them. */
function hiddenColumnsOf({ grid, columns, kind }: Table, options: ReadOptions): Column[] {
  const hidden = grid.sheet?.hiddenColumns;
  if (!hidden?.size || kind === "list" || options.roles) return [];
  const keys = ROLES.flatMap((role) => (role === "ignored" ? [] : (options[role] ?? [])));
  const named = keys.flatMap((key) => called(columns, key));
  return columns.filter((own) => hidden.has(own.at) && own.holds !== "nothing" && !named.includes(own));
}

/** The table as the guess should see it. */
export function withoutSkippedColumns(table: Table, { options, notes }: Context): Table {
  const skipped = options.hidden && !usesHidden("columns", options) ? hiddenColumnsOf(table, options) : [];
  if (skipped.length === 0) return table;
  notes.push(`Skipped the hidden ${nounOf(skipped)} ${listed(skipped)}.`);
  const emptied = (own: Column): Column => ({ ...own, holds: "nothing", distinct: new Set() });
  return { ...table, columns: table.columns.map((own) => (skipped.includes(own) ? emptied(own) : own)) };
}

const nounOf = ({ length }: Column[]) => (length === 1 ? "column" : "columns");

/** If a hidden column has a role, or could have one while the roles are in `doubt`. */
export function askOfHiddenColumns(
  table: Table,
  roles: Role[],
  doubt: boolean,
  { options, notes }: Context,
): InputError | undefined {
  const open = doubt && SIDES.every((side) => options[side] === undefined);
  const all = hiddenColumnsOf(table, options);
  const found = all.filter(({ at, holds }) => roles[at] !== "ignored" || (open && holds === "values"));
  const [noun, unused] = [nounOf(found), all.filter((own) => !found.includes(own))];
  if (unused.length > 0) notes.push(`The sheet hides the ${nounOf(unused)} ${listed(unused)}.`);
  if (found.length === 0) return undefined;
  if (options.hidden) return void notes.push(`Used the hidden ${noun} ${listed(found)}.`);
  const withRows = table.body.some(({ line }) => table.grid.sheet?.hiddenLines.has(line));
  const choices: Choice[] = withRows
    ? [
        { label: `Skip the hidden rows and ${noun}`, options: { hidden: "skip" } },
        { label: "Use them all", options: { hidden: "use" } },
        { label: "Use the hidden rows alone", options: { hidden: "use-rows" } },
        { label: `Use the hidden ${noun} alone`, options: { hidden: "use-columns" } },
      ]
    : [
        { label: `Skip the hidden ${noun}`, options: { hidden: "skip" } },
        { label: `Use the hidden ${noun} too`, options: { hidden: "use" } },
      ];
  return new InputError("hidden", `the sheet hides the ${noun} ${listed(found)}${withRows ? ", and some rows" : ""}`, {
    choices,
  });
}
