// Numbers that were written in another unit than their side's, as in "0.6 GPa" under MPa, or an sd of "5%".

import type { Reading, Sample, Units } from "stress-strength";
import {
  convertedDifference,
  convertedValue,
  dataOf,
  InputError,
  loadUnits,
  samplesOf,
  withConversions,
} from "stress-strength";
import { quote } from "stress-strength/report";
import { readingOf, typedBoxes, unitIsPartial } from "./boxes.ts";
import { type Changes, type Draft, type Typed, textFor, valueAt } from "./draft.ts";
import { amountAt, measuredPaths, measureOf, sideAt } from "./measures.ts";
import type { Slot } from "./slots.ts";
import { called, isEvent, readAs, slotsOf } from "./slots.ts";
import { formUnit, sideUnit } from "./units.ts";

let units: Units | undefined;

const pathsIn = (draft: Draft) => slotsOf(draft).flatMap((slot) => measuredPaths(draft, slot));
const unitAt = (draft: Draft, path: string) => sideUnit(draft, sideAt(path) as Slot);

/** Loads the library of units if the form has two, since what follows here needs it then. True if it had to. */
export async function prepareUnits(draft: Draft): Promise<boolean> {
  const all = [
    formUnit(draft),
    ...slotsOf(draft).map((slot) => sideUnit(draft, slot)),
    ...pathsIn(draft).map((path) => amountAt(draft, path)?.unit),
    ...typedBoxes(draft).map(({ box, slot }) => readingOf(box)?.units?.[readAs(slot)]),
  ];
  if (units || new Set(all.filter(Boolean)).size < 2) return false;
  units = await loadUnits();
  return true;
}

/** Whether a side's unit is known to be of another dimension than the answer's. */
export const unitsClash = (draft: Draft): boolean =>
  !isEvent(draft) &&
  slotsOf(draft).some((slot) => {
    const [own, unit] = [sideUnit(draft, slot), formUnit(draft)];
    return own && unit && units && !units.conversion(own, unit);
  });

function conversionTo(unit: string, from: string, path: string, what: string) {
  const conversion = from === unit ? { factor: 1, offset: 0 } : units?.conversion(from, unit);
  if (conversion) return conversion;
  throw new InputError(
    path,
    `${what} cannot be converted to ${unit}${units ? `: ${units.mismatch(from, unit)}` : " yet"}`,
  );
}

/** The mean that belongs to an sd. */
const meanBeside = (path: string) => (/\.sd\d?$/.test(path) ? path.replace(/sd(?=\d?$)/, "mean") : undefined);

function shareOfMean(draft: Draft, path: string, meanPath: string, percent: number): number {
  const text = quote(textFor(valueAt(draft, path)));
  const mean = converted(draft, meanPath) ?? amountAt(draft, meanPath)?.value;
  if (mean === undefined) throw new InputError(path, `${text} needs the mean, of which it is a share`);
  const sd = convertedDifference(Math.abs(mean), { factor: percent / 100, offset: 0 });
  if (unitAt(draft, path)) return sd;
  throw new InputError(path, `${text} could be ${sd}, as a share of the mean, or ${percent}; write one of those`);
}

/** A field's number in its side's unit, if it was written with a unit. Throws InputError. */
function converted(draft: Draft, path: string): number | undefined {
  if (valueAt(draft, path) === undefined) return undefined;
  const unit = unitAt(draft, path);
  const amount = amountAt(draft, path, unit);
  const meanPath = meanBeside(path);
  if (!amount) return undefined;
  if (!amount.unit) {
    const ofMean = meanPath && amountAt(draft, meanPath, unit);
    if (!ofMean || (converted(draft, meanPath) ?? ofMean.value) === ofMean.value) return undefined;
    throw new InputError(path, `this could be in ${ofMean.unit}, as the mean is, or in ${unit}; write its unit`);
  }
  if (amount.unit === "%" && unit !== "%" && meanPath) return shareOfMean(draft, path, meanPath, amount.value);
  if (!unit) return undefined;
  const by = conversionTo(unit, amount.unit, path, quote(textFor(valueAt(draft, path))));
  return (measureOf(path) === "point" ? convertedValue : convertedDifference)(amount.value, by);
}

/** Puts a plain number in place of each that was written with a unit. Throws InputError. */
export const plainAmounts = (draft: Draft): Changes =>
  Object.fromEntries(
    pathsIn(draft).flatMap((path) => {
      const value = converted(draft, path);
      return value === undefined ? [] : [[path, value]];
    }),
  );

/** The values in a box that has been read. A further sample may be headed with another unit. Throws InputError. */
export function valuesInSideUnit(draft: Draft, slot: Slot, path: string, box: Typed): Sample {
  const reading = readingOf(box) as Reading;
  const [sample, from, unit] = [dataOf(reading[readAs(slot)]), reading.units?.[readAs(slot)], sideUnit(draft, slot)];
  if (!from || !unit || from === unit || from === draft.form.stated?.[readAs(slot)]) return sample;
  const by = { from, ...conversionTo(unit, from, path, `values in ${from}`) };
  if (by.factor !== 1 && unitIsPartial(box, slot))
    throw new InputError(
      path,
      `only some values say ${from}, and ${called(slot)} is in ${unit}; write them all in one unit`,
    );
  const request = { strength: { data: sample, unit: from }, stress: {} };
  return samplesOf(withConversions(request, { strength: by }).strength)[0] as Sample;
}

/** The unit of a field's number, if it has one; and what the field was converted to, if it was. */
export function unitsOfField(draft: Draft, path: string): { unit?: string; readAs?: string } {
  const slot = sideAt(path);
  if (!slot || !measuredPaths(draft, slot).includes(path)) return {};
  const unit = sideUnit(draft, slot);
  try {
    const value = converted(draft, path);
    const same = value === undefined || value === amountAt(draft, path, unit)?.value;
    return { unit, readAs: same ? undefined : `${Number(value.toPrecision(6))} ${unit}` };
  } catch {
    return { unit };
  }
}
