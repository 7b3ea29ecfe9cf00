// From one unit to another of its dimension. The library that parses units loads only when two of them differ.

/** A value in the new unit is `factor` times the old, plus `offset`. Only temperatures have an offset. */
export interface Conversion {
  factor: number;
  offset: number;
}

/** A unit by its conversion to the base units, and its power of each of those. */
export interface Measure extends Conversion {
  name: string;
  dimension: Record<string, number>;
}

export interface Units {
  /** A label is a base unit of its own. */
  measure(unit: string): Measure;
  /** Nothing if the two are of different dimensions, or either is a label and not a unit. */
  conversion(from: string, to: string): Conversion | undefined;
  /** Why there is no conversion, as a clause that names both. */
  mismatch(first: string, second: string): string;
}

export const loadUnits = async (): Promise<Units> => (await import("./library.ts")).units;

/** The product's last bits are noise, which would show as 344.73786465841806 or keep 0.6 GPa from being 600 MPa. */
export const convertedValue = (x: number, { factor, offset }: Conversion): number =>
  Number((x * factor + offset).toPrecision(15));

/** A spread, a width or a step, which a change of origin leaves alone. */
export const convertedDifference = (x: number, { factor }: Conversion): number =>
  convertedValue(x, { factor, offset: 0 });
