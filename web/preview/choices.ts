// What the preview's controls mean for the reader's options.
import type { Preview, PreviewColumn, ReadOptions, Role } from "stress-strength";
import { otherSide } from "stress-strength";

export type Change = (options: ReadOptions) => void;

const ROLE_TITLES: Record<Role, string> = {
  ignored: "Not used",
  strength: "Strength",
  stress: "Stress",
  status: "Status",
  counts: "Count",
  censored: "Censored values",
  lower: "Lower end",
  upper: "Upper end",
  values: "Values",
  groups: "Group",
  batches: "Batch",
  ranks: "Rank in its set",
  removals: "Units removed",
};

/** A side's own file has no place for the other side. */
export const roleTitles = ({ side, alone }: ReadOptions): [Role, string][] =>
  (Object.entries(ROLE_TITLES) as [Role, string][]).filter(([role]) => !(alone && side && role === otherSide(side)));

/** The options that name columns. Roles take their place, and they take the place of roles. */
const NAMING = [...Object.keys(ROLE_TITLES).filter((role) => role !== "ignored"), "together"];

const without = (options: ReadOptions, keys: readonly string[]): ReadOptions =>
  Object.fromEntries(Object.entries(options).filter(([key]) => !keys.includes(key)));

/** A side has one column, so choosing another takes the role from the first. */
export function withRole(options: ReadOptions, { columns }: Preview, at: number, role: Role): ReadOptions {
  const single = ["strength", "stress", "values", "groups"].includes(role);
  const roles = columns.map((column, i) =>
    i === at ? role : single && column.role === role ? "ignored" : column.role,
  );
  // Under a column of groups, these name the groups.
  const grouped = roles.includes("groups") && columns[roles.indexOf("groups")]?.role === "groups";
  const kept = without(
    options,
    grouped ? NAMING.filter((key) => !["strength", "stress", "together"].includes(key)) : NAMING,
  );
  return { ...kept, roles };
}

export function withChoice(options: ReadOptions, choice: ReadOptions): ReadOptions {
  return ["sheet", "table", "heading", "separator", "samples"].some((key) => key in choice)
    ? withShape(options, choice)
    : { ...without(options, "status" in choice || "counts" in choice ? ["roles"] : []), ...choice };
}

/** With another sheet, table, heading or separator, the columns are others. */
export function withShape(options: ReadOptions, shape: ReadOptions): ReadOptions {
  const stale = [...NAMING, "roles", "where", "table", ...("table" in shape || "heading" in shape ? [] : ["heading"])];
  return { ...without(options, stale), ...shape };
}

const SIGN = "[!<>=~≠≤≥⩽⩾]";

const prefixOf = ({ letter }: PreviewColumn) => new RegExp(`^@${letter}(?:= |(?=${SIGN}))`);

const conditionsOf = ({ where }: ReadOptions, column: PreviewColumn, own: boolean) =>
  [where ?? []].flat().filter((text) => prefixOf(column).test(text) === own);

/** A column's condition as it was typed in its field, such as "WT" or ">5". */
export const conditionOn = (options: ReadOptions, column: PreviewColumn): string =>
  conditionsOf(options, column, true)
    .map((text) => text.replace(prefixOf(column), ""))
    .join("; ");

export const withOnlyFilterOn = (options: ReadOptions, column: PreviewColumn): ReadOptions => ({
  ...options,
  where: conditionsOf(options, column, true),
});

/** The reader understands the text or refuses it. Without a sign, it names the cells to keep. */
export function withCondition(options: ReadOptions, column: PreviewColumn, typed: string): ReadOptions {
  const text = typed.trim();
  const signed = new RegExp(`^${SIGN}`).test(text) && !column.cells?.includes(typed);
  const own = text ? [`@${column.letter}${signed ? "" : "= "}${text}`] : [];
  const where = [...conditionsOf(options, column, false), ...own];
  // A group that was chosen by name may now be left out.
  const kept = column.role === "groups" ? without(options, ["strength", "stress"]) : options;
  return { ...kept, where: where.length > 0 ? where : undefined };
}
