// What sheets and tables have in common: one of them holds the data, or each side has its own.
import { type Choice, InputError } from "../../errors.ts";
import { bySide, otherSide, SIDES, type Side, type Sides } from "../../request/types.ts";
import { listOf, type ReadOptions } from "../types.ts";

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
export const onlyFor = (side: Side | undefined, options: ReadOptions): ReadOptions =>
  side ? { ...options, side, alone: true, [otherSide(side)]: undefined } : options;

/** For the sheet or table that a preview does not show: without what was set by pointing at the other. */
export const unseen = ({ roles: _, heading: __, where, ...options }: ReadOptions): ReadOptions => ({
  ...options,
  where: listOf(where).filter((condition) => !/^\s*@/.test(condition)),
});

/** For each side, the options that show and read it alone. */
export const sourcesOf = <T>(both: Source<T>[], keyOf: (from: T) => ReadOptions): Sides<ReadOptions> =>
  bySide((side) => ({ ...keyOf((both[SIDES.indexOf(side)] as Source<T>).from), side, alone: true }));
