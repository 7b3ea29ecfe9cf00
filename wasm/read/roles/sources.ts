// What sheets and tables have in common: one of them holds the data, or each side has its own.
import { type Choice, InputError, quote } from "../../errors.ts";
import { bySide, otherSide, SIDES, type Side, type Sides } from "../../request/types.ts";
import { AbsentColumn } from "../filters/conditions.ts";
import { type Context, listOf, type ReadOptions } from "../types.ts";

export interface Source<T> {
  from: T;
  /** Set if it holds one side alone. */
  side?: Side;
}

type Option = "sheet" | "table";

/** Those that the option names: one, or the strength's and then the stress's. */
export function givenSources<T>(options: ReadOptions, option: Option, find: (key: string | number) => T): Source<T>[] {
  const keys = listOf(options[option]);
  if (keys.length < 2) return keys.map((key) => ({ from: find(key) }));
  const sources = wantedSides(options).map((side) => ({ from: find(keys[SIDES.indexOf(side)] as string), side }));
  if (sources[0]?.from === sources[1]?.from)
    throw new InputError(option, `the same ${option} is given for both sides; give it once`);
  return sources;
}

/** With one side's column named, or `alone`, nothing is read for the other. */
export const wantedSides = (options: ReadOptions): readonly Side[] =>
  options.side && (options.alone || options[options.side] !== undefined) ? [options.side] : SIDES;

export interface Offer {
  label: string;
  key: string | number;
  /** The sides that its name or its headings give. */
  sides: Side[];
}

/** The ways in which two of them could be the two sides, without going against their names. */
export function pairChoices(offers: Offer[], option: Option, options: ReadOptions): Choice[] {
  if (wantedSides(options).length < 2) return [];
  const fitFor = (side: Side) => {
    const named = offers.filter(({ sides }) => sides.length === 1 && sides[0] === side);
    return named.length > 0 ? named : offers.filter(({ sides }) => !sides.includes(otherSide(side)));
  };
  const stresses = fitFor("stress").slice(0, 12);
  const pairs = fitFor("strength").flatMap((strength) =>
    stresses.filter((stress) => stress !== strength).map((stress) => [strength, stress] as const),
  );
  return pairs.slice(0, 12).map(([strength, stress]) => ({
    label: `Strength is ${strength.label}, stress is ${stress.label}`,
    options: { [option]: [strength.key, stress.key] },
  }));
}

/** The options for one side's own sheet or table. */
const onlyFor = (side: Side | undefined, options: ReadOptions): ReadOptions =>
  side ? { ...options, side, alone: true, [otherSide(side)]: undefined } : options;

/** For the sheet or table that a preview does not show: without what was set by pointing at the other. */
const unseen = ({ roles: _, heading: __, where, ...options }: ReadOptions): ReadOptions => ({
  ...options,
  where: listOf(where).filter((condition) => !/^\s*@/.test(condition)),
});

/**
 * Reads one source, or each for its side. Of two, a problem says in which it lies, and a condition on a column that
 * only one has acts on that one.
 */
export function readEach<T, R>(
  sources: Source<T>[],
  nameOf: (from: T) => string,
  { options, notes }: Context,
  read: (from: T, context: Context) => R,
): R[] {
  const lacking = new Set<string>();
  const attempt = (from: T, own: ReadOptions, shown: boolean): R => {
    const context: Context = { options: own, notes: [] };
    try {
      const result = read(from, context);
      notes.push(...context.notes);
      return result;
    } catch (error) {
      if (!(error instanceof InputError) || sources.length < 2) throw error;
      const absent = error instanceof AbsentColumn && !lacking.has(error.condition) ? error.condition : undefined;
      if (absent === undefined) {
        const choices = error.choices?.filter((choice) => shown || choice.options.heading === undefined);
        throw new InputError(error.field, `${error.reason} (in ${nameOf(from)})`, { ...error, choices });
      }
      lacking.add(absent);
      notes.push(`The condition ${quote(absent)} does not act on ${nameOf(from)}, which has no such column.`);
      return attempt(from, { ...own, where: listOf(own.where).filter((text) => text !== absent) }, shown);
    }
  };
  return sources.map(({ from, side }, i) => attempt(from, onlyFor(side, i === 0 ? options : unseen(options)), i === 0));
}

/** For each side, the options that show and read it alone. */
export const sourcesOf = <T>(both: Source<T>[], keyOf: (from: T) => ReadOptions): Sides<ReadOptions> =>
  bySide((side) => ({ ...keyOf((both[SIDES.indexOf(side)] as Source<T>).from), side, alone: true }));
