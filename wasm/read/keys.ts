// Finding a sheet, a table, a column or a group by what the user calls it.
import { InputError, quote } from "../errors.ts";
import { type ColumnKey, columnAt } from "./types.ts";
import { withoutUnit } from "./unit-names.ts";

interface Named {
  name: string;
  /** For a column, its place in the table from 0. */
  at?: number;
}

export const listed = (items: Named[]): string =>
  items
    .slice(0, 12)
    .map(({ name }) => quote(name))
    .join(", ") + (items.length > 12 ? ", …" : "");

const folded = (text: string) =>
  text
    .toLowerCase()
    .replace(/[\s()[\]]+/g, " ")
    .trim();

/** Those that have this name, with or without its unit, or that stand at this letter. */
export function called<T extends Named>(items: T[], key: ColumnKey): T[] {
  if (typeof key !== "string") return [];
  if (/^@[a-z]{1,3}$/i.test(key)) return items.filter(({ at }) => at === columnAt(key.slice(1)));
  const whole = items.filter(({ name }) => folded(name) === folded(key));
  const bare = items.filter(({ name }) => name && folded(withoutUnit(name)) === folded(key));
  // Case decides only where it must, as between d and D.
  const inCase = (found: T[]) => found.filter(({ name }) => name.startsWith(key));
  return [inCase(whole).slice(0, 1), inCase(bare), whole.slice(0, 1)].find(({ length }) => length > 0) ?? bare;
}

/** The item that is called so, or else at this position from 1 among those that are `numbered`. */
export function pick<T extends Named>(items: T[], key: ColumnKey, option: string, numbered = items): T {
  const found = called(items, key);
  if (found.length > 1) throw new InputError(option, `${quote(`${key}`)} could be any of ${listed(found)}`);
  const item = found[0] ?? numbered[Number(key) - 1];
  if (item) return item;
  throw new InputError(option, `there is no ${quote(`${key}`)}; there are ${listed(items.filter(({ name }) => name))}`);
}

/** Whether an option names what this table or file lacks, and the other side's may have. */
export const isAbsence = (error: InputError): boolean => error.reason.startsWith("there is no");
