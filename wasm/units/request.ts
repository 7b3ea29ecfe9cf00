// Both sides of a request in one unit.
import { InputError } from "../errors.ts";
import { basisOptionsOf, samplesOf } from "../request/complete.ts";
import { bySide, otherSide, type Request, SIDES, type Sides } from "../request/types.ts";
import { type Conversion, loadUnits } from "./conversion.ts";
import { convertedPopulation, convertedSample } from "./population.ts";

/** How a side's numbers were brought from its own unit to the result's. */
export interface Converted extends Conversion {
  from: string;
}

export type Conversions = Partial<Sides<Converted>>;

const given = (unit?: string) => unit?.trim() || undefined;

/** The unit of the result: the request's, or else the first side's that has one. */
export const unitOf = ({ unit, strength, stress }: Request): string | undefined =>
  given(unit) ?? given(strength.unit) ?? given(stress.unit);

/** For each side whose unit is not the result's. Throws InputError across dimensions. */
export async function conversionsOf(request: Request): Promise<Conversions> {
  const unit = unitOf(request) as string;
  const own = bySide((side) => given(request[side].unit) ?? unit);
  const differing = SIDES.filter((side) => own[side] !== unit);
  if (differing.length === 0) return {};
  const units = await loadUnits();
  const entries = differing.map((side) => {
    const [from, other] = [own[side], own[otherSide(side)]];
    const conversion = units.conversion(from, unit);
    if (conversion) return [side, { from, ...conversion }] as const;
    const reason = units.conversion(from, other)
      ? `the ${side} is in ${from}, which cannot be converted to ${unit}: ${units.mismatch(from, unit)}`
      : `the strength is in ${own.strength} and the stress in ${own.stress}, which cannot be compared: ` +
        units.mismatch(own.strength, own.stress);
    throw new InputError(`${side}.unit`, reason);
  });
  return Object.fromEntries(entries.filter(([, { factor, offset }]) => factor !== 1 || offset !== 0));
}

/** The request with these conversions made, and no unit left on a side. */
export function withConversions<R extends Request>(request: R, conversions: Conversions): R {
  if (SIDES.every((side) => request[side].unit === undefined)) return request;
  const unit = unitOf(request);
  const sides = bySide((side) => {
    const by = conversions[side];
    const { unit: _, ...own } = by ? convertedPopulation(request[side], side, by, unit as string) : request[side];
    return own;
  });
  const { pool, ...basis } = basisOptionsOf(request);
  const { strength: by } = conversions;
  // The other conditions are in the strength's unit.
  const others =
    by && pool?.map((own) => ({ ...own, data: samplesOf(own).map((sample) => convertedSample(sample, by)) }));
  return { ...request, ...sides, ...(unit && { unit }), ...(others && { basis: { ...basis, pool: others } }) };
}

/** The same analysis with every number in the unit of its result. Rejects with an InputError across dimensions. */
export const inOneUnit = async <R extends Request>(request: R): Promise<R> =>
  withConversions(request, await conversionsOf(request));
