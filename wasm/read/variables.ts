// A file's columns as the samples of the variables that have their names. Each is read as a lone strength would be.
import { InputError, type Problem, quote } from "../errors.ts";
import { inWords } from "../text.ts";
import type { OpenFile } from "./api.ts";
import { called } from "./keys.ts";
import {
  listOf,
  type Preview,
  type PreviewColumn,
  type ReadCase,
  type ReadOptions,
  type ReadSample,
  type Role,
} from "./types.ts";
import { withoutUnit } from "./unit-names.ts";

export interface VariableRead {
  sample: ReadSample;
  unit?: string;
  /** With the option `by`, in place of the sample. */
  cases?: ReadCase[];
  /** The heading of its column, or its label in a table with one value a row. */
  column: string;
  /** With these, `read` gives the same sample as the strength. */
  options: ReadOptions;
}

export interface VariablesRead {
  /** A name that the file lacks is left out. */
  found: Record<string, VariableRead>;
  notes: string[];
  /** The headings that the file has. */
  columns: string[];
}

const MOST_PLACES = 50;

/** Whose a status is, is settled here and not by the sides. */
const ALONE: ReadOptions = { side: "strength", alone: true, flagged: "both" };

/** The roles of columns that describe the values of one other column. */
const HELPERS: Role[] = ["status", "counts", "censored", "lower"];

/** The reader's words, which speak of a strength. What stands in quotes is the user's own. */
const reworded = (text: string, name: string) =>
  text.replace(/"[^"]*"|the strength(?=[,.]|$)|strength/g, (match) => (match.startsWith('"') ? match : name));

const errorOf = ({ field, reason, place, choices }: Problem, name: string) =>
  new InputError(field === "strength" ? name : field, reworded(reason, name), { place, choices });

const rewordedCase = ({ problem, notes, ...rest }: ReadCase, name: string): ReadCase => ({
  ...rest,
  ...(problem && { problem: { ...problem, reason: reworded(problem.reason, name) } }),
  ...(notes && { notes: notes.map((note) => reworded(note, name)) }),
});

/** The file under these options; or, if it would ask which sheet or table is meant, each of them. */
async function placesIn(file: OpenFile, options: ReadOptions): Promise<[ReadOptions, Preview][]> {
  const preview = await file.preview(options);
  const field = preview.columns.length === 0 ? preview.problem?.field : undefined;
  const narrower =
    field === "sheet" && options.sheet === undefined
      ? preview.sheets.map((sheet) => ({ sheet }))
      : field === "table" && options.table === undefined
        ? preview.tables.map((_, i) => ({ table: i + 1 }))
        : [];
  if (narrower.length === 0 || narrower.length > MOST_PLACES) return [[options, preview]];
  const places: [ReadOptions, Preview][] = [];
  for (const place of narrower) places.push(...(await placesIn(file, { ...options, ...place })));
  return places;
}

/** The variables, and what the file calls each. */
class Names {
  constructor(readonly keys: Map<string, string>) {}

  /** Case does not matter, unless it tells two variables apart, as in d and D. */
  columnOf(name: string, columns: PreviewColumn[]): PreviewColumn | undefined {
    const key = this.keys.get(name) as string;
    const twinned = [...this.keys.values()].some((own) => own !== key && own.toLowerCase() === key.toLowerCase());
    const placed = columns.map((column, at) => ({ ...column, at }));
    const [found] = called(placed, key).filter((own) => !twinned || own.name.startsWith(key));
    return found ? columns[found.at] : /^\d+$/.test(key) ? columns.find(({ role }) => role === "strength") : undefined;
  }

  /** The reader takes labels that differ only in case for one group. */
  labelOf(name: string, columns: PreviewColumn[]): string | undefined {
    const key = (this.keys.get(name) as string).toLowerCase();
    const labels = columns.flatMap(({ cells = [] }) => cells.filter((cell) => cell.toLowerCase() === key));
    const twins = [...this.keys].filter(([, own]) => own.toLowerCase() === key).map(([twin]) => twin);
    if (labels.length > 0 && twins.length > 1)
      throw new InputError("data", `as labels of rows, ${inWords(twins)} cannot be told apart; give each a column`);
    return labels[0];
  }
}

/**
 * A helper describes the column that its heading names, or else the one that it follows. One that stands outside all
 * the columns of values could describe any.
 */
function ownerOf(helper: PreviewColumn, columns: PreviewColumn[], owners: Map<PreviewColumn, string>) {
  const valued = columns.filter((own) => owners.has(own) || (own.role === "ignored" && own.holdsValues));
  const nameOf = (own: PreviewColumn) => withoutUnit(own.name).trim();
  const spaced = (text: string) => ` ${text.split(/[^\p{L}\p{N}]+/u).join(" ")} `;
  const named = valued.filter((own) => spaced(helper.name).includes(spaced(nameOf(own))));
  const at = columns.indexOf(helper);
  const before = valued.findLast((own) => columns.indexOf(own) < at);
  const after = valued.find((own) => columns.indexOf(own) > at);
  const isRepeated = columns.some((own) => own !== helper && own.name === helper.name);
  const byPlace = helper.role === "lower" ? after : after || isRepeated ? before : undefined;
  const owner = named.length === 1 ? named[0] : valued.length === 1 ? valued[0] : byPlace;
  if (owner) return owners.get(owner);
  const names = valued.slice(0, 12).map(nameOf);
  const example = quote(`${names[0]} ${helper.name}`);
  const way = helper.role === "censored" ? "" : `, or set ${helper.role} to "none"`;
  throw new InputError(
    helper.role,
    `the column ${quote(helper.name)} could describe ${inWords(names, "or")}; head it as in ${example}${way}`,
  );
}

/** The guessed roles, less those of columns that belong to other variables. Nothing if that changes none. */
function rolesFor(name: string, { columns }: Preview, names: Names): Role[] | undefined {
  const owners = new Map<PreviewColumn, string>();
  for (const other of names.keys.keys()) {
    const column = /^\d+$/.test(names.keys.get(other) ?? "") && other !== name ? null : names.columnOf(other, columns);
    if (column) owners.set(column, other);
  }
  if (![...owners.values()].includes(name)) return undefined;
  const isForeign = (column: PreviewColumn) =>
    (owners.get(column) ?? (HELPERS.includes(column.role) ? ownerOf(column, columns, owners) : name)) !== name;
  const roles = columns.map((column) => (isForeign(column) ? "ignored" : column.role));
  return roles.some((role, i) => role !== columns[i]?.role) ? roles : undefined;
}

/** That a column or a table is skipped for one variable is no news, since it may be another's. */
const isOfOthers = (note: string) =>
  /^(Skipped (the (column|list|group|table) |\d+ (columns|lists):|column \d)|Read the sheet)/.test(note);

/**
 * `own` has further options for some of the names; its `strength` is what the file calls that variable.
 * An ambiguity is an InputError.
 */
export async function readVariables(
  file: OpenFile,
  wanted: string[],
  options: ReadOptions = {},
  own: Record<string, ReadOptions> = {},
): Promise<VariablesRead> {
  const ownOf = (name: string) => (Object.hasOwn(own, name) ? own[name] : undefined);
  const names = new Names(new Map(wanted.map((name) => [name, `${listOf(ownOf(name)?.strength)[0] ?? name}`])));
  const found: [string, VariableRead][] = [];
  const [notes, headings, used] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const [name, key] of names.keys) {
    const places = await placesIn(file, { ...options, ...ownOf(name), ...ALONE, strength: key });
    const holders = places.flatMap(([place, preview]) => {
      if (places.length === 1 && preview.columns.length === 0 && preview.problem) throw errorOf(preview.problem, name);
      if (preview.problem?.field === "by") throw errorOf(preview.problem, name);
      for (const column of preview.columns) headings.add(column.name);
      const column = names.columnOf(name, preview.columns)?.name ?? names.labelOf(name, preview.columns);
      return column === undefined ? [] : { place, preview, column };
    });
    if (holders.length > 1) {
      const { field = "table", choices } = (await file.preview({ ...options, side: "strength" })).problem ?? {};
      const single = choices?.filter((choice) => !Array.isArray(choice.options.sheet ?? choice.options.table));
      throw new InputError(field, `more than one ${field} has a column for ${name}; choose one`, { choices: single });
    }
    const [holder] = holders;
    if (!holder) continue;
    const roles = rolesFor(name, holder.preview, names);
    const settled = roles ? { ...holder.place, roles } : holder.place;
    const { reading, problem, columns } = roles ? await file.preview(settled) : holder.preview;
    if (!reading) throw errorOf(problem as Problem, name);
    const [question] = reading.questions ?? [];
    if (question) throw errorOf({ field: "data", reason: question.text, ...question }, name);
    for (const column of columns) if (column.role !== "ignored") used.add(column.name);
    const placed = columns.map((column, at) => ({ ...column, at }));
    for (const column of listOf(options.by).flatMap((by) => called(placed, by))) used.add(column.name);
    for (const note of reading.notes) if (!isOfOthers(note)) notes.add(reworded(note, name));
    const unit = reading.units?.strength;
    const cases = reading.cases?.strength?.map((one) => rewordedCase(one, name));
    const read = { sample: reading.strength, ...(unit && { unit }), ...(cases && { cases }) };
    found.push([name, { ...read, column: holder.column, options: settled }]);
  }
  const idle = [...headings].filter((heading) => !used.has(heading));
  if (idle.length > 0 && found.length > 0)
    notes.add(
      `No variable takes ${inWords(idle.slice(0, 12).map(quote), "or")}${idle.length > 12 ? ", and more" : ""}.`,
    );
  return { found: Object.fromEntries(found), notes: [...notes], columns: [...headings] };
}
