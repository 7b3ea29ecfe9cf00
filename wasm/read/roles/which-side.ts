// The question of which column, group or list is which side. Its answers must hold the right one, whatever that is.
import { type Choice, InputError } from "../../errors.ts";
import { bySide, otherSide, SIDES, type Side, type Sides } from "../../request/types.ts";
import { listed } from "../keys.ts";
import { type ColumnKey, letterOf, type ReadOptions } from "../types.ts";
import { isBatchLabel } from "../words.ts";

export interface Candidate {
  name: string;
  kind: "column" | "group" | "list";
  at?: number;
  /** The side that its name gives. */
  side?: Side;
}

interface Offer {
  label: string;
  key: ColumnKey;
  side?: Side;
}

/** The most that are offered singly: for either side, and once the side is known. */
const [MOST_FOR_EITHER, MOST_FOR_ONE] = [12, 60];

function offerOf(own: Candidate, all: Candidate[]): Offer {
  const alike = all.filter(({ name }) => name.toLowerCase() === own.name.toLowerCase());
  const place = own.at === undefined ? all.indexOf(own) + 1 : `@${letterOf(own.at)}`;
  const name = own.name || "the first list";
  return {
    label: alike.length > 1 ? `${name} (${own.kind} ${(own.at ?? all.indexOf(own)) + 1})` : name,
    key: own.name && alike[0] === own ? own.name : place,
    side: own.side,
  };
}

function choiceOf(sides: Sides<Offer[]>): Choice {
  const label = (side: Side) => sides[side].map((own) => own.label).join(" with ");
  const keys = (side: Side) => (sides[side].length > 1 ? sides[side].map(({ key }) => key) : sides[side][0]?.key);
  const lone = SIDES.find((side) => sides[otherSide(side)].length === 0);
  if (lone) return { label: `Only ${label(lone)}, as ${lone}`, options: { [lone]: keys(lone), side: lone } };
  return { label: `Strength is ${label("strength")}, stress is ${label("stress")}`, options: bySide(keys) };
}

const only = (side: Side, offer: Offer) => choiceOf(bySide((own) => (own === side ? [offer] : [])));

/** Several as one side: those that are named for it, or else all that are not named for the other. */
function pooled(offers: Offer[], { side, alone }: ReadOptions): Choice[] {
  const named = bySide((own) => offers.filter((offer) => offer.side === own));
  const unnamed = offers.filter((offer) => !offer.side);
  const filled = bySide((own) => (named[own].length === 0 && named[otherSide(own)].length > 0 ? unnamed : named[own]));
  return (SIDES.some((own) => filled[own] !== named[own]) && unnamed.length > 1 ? [named, filled] : [named])
    .map((sides) => bySide((own) => (alone && own !== side ? [] : sides[own])))
    .filter((sides) => SIDES.some((own) => sides[own].length > 1 && sides[own].length <= MOST_FOR_EITHER))
    .map(choiceOf);
}

/** One of each. Among many, one side must be known first, by its name or by an answer. */
function paired(offers: Offer[], { side, alone }: ReadOptions): Choice[] {
  const few = offers.length <= (side ? 2 : 3);
  if (alone || (side && !few)) return [];
  const named = bySide((own) => offers.filter((offer) => offer.side === own));
  if (offers.length * (offers.length - 1) > MOST_FOR_ONE && offers.every((offer) => !offer.side))
    return offers.map(({ label, key }) => ({
      label: `Strength is ${label}; choose the stress next`,
      options: { strength: key },
    }));
  const fit = bySide((own) => (few ? offers : named[own].length > 0 ? named[own] : offers.filter((one) => !one.side)));
  return fit.strength
    .flatMap((strength) => fit.stress.filter((stress) => stress !== strength).map((stress) => ({ strength, stress })))
    .slice(0, MOST_FOR_ONE)
    .map((pair) => choiceOf(bySide((own) => [pair[own]])));
}

/** The answers by which the input holds one side alone. */
function oneSided(offers: Offer[], all: Candidate[], { side }: ReadOptions): Choice[] {
  const possible = (own: Side) => all.every((other) => other.side !== otherSide(own));
  const together = (side ? [side] : SIDES).filter(possible).map((own) => ({
    label: `All of them are ${own} values`,
    options: { together: true, ...(!side && { side: own }) },
  }));
  const fits = (own: Side, offer: Offer) => side || offer.side === own || all.every((other) => !other.side);
  const singles = (side ? [side] : SIDES).flatMap((own) =>
    offers.filter((offer) => fits(own, offer)).map((offer) => only(own, offer)),
  );
  // Lists, groups and lots are likely parts of one sample, and other columns are likely different quantities.
  return all.some(({ kind, name }) => kind === "column" && !isBatchLabel(name))
    ? [...singles, ...together]
    : [...together, ...singles];
}

/** What the options have `given` to a side counts as named for it. */
export function whichIsWhich(all: Candidate[], given: Partial<Sides<Candidate[]>>, options: ReadOptions): InputError {
  const { side, alone } = options;
  const settled = SIDES.find((own) => given[own]);
  const sideOf = (own: Candidate) =>
    SIDES.find((one) => given[one]?.includes(own)) ?? (own.side === settled ? undefined : own.side);
  const offers = all
    .filter((own, i) => sideOf(own) || i < (side || settled ? MOST_FOR_ONE : MOST_FOR_EITHER))
    .slice(0, MOST_FOR_ONE)
    .map((own) => ({ ...offerOf(own, all), side: sideOf(own) }));
  const [pairs, singles] = [paired(offers, options), oneSided(offers, all, options)];
  // The likeliest answers come first, and lots are seldom the two sides.
  const lots = all.every(({ name }) => isBatchLabel(name));
  const choices = [...pooled(offers, options), ...(lots ? [...singles, ...pairs] : [...pairs, ...singles])];
  const wanted = side && (alone || all.length > 2) ? side : settled && otherSide(settled);
  const asked = wanted ? `which is the ${wanted}?` : "which is the strength, and which the stress?";
  return new InputError("data", `${asked} The ${all[0]?.kind}s are ${listed(all)}`, { choices });
}
