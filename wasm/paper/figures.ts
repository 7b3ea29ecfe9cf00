// The figures that a study has. They are found in its result, so a new one needs no entry here to be shown.
import { capital, figure, percent } from "../report/format.ts";
import { MEASURE_TITLES, type Quantity, quantitiesOf, scoreOf, scoresOf } from "../report/study-tables.ts";
import { type Cell, numeric } from "../report/table.ts";
import { isObject } from "../request/shapes.ts";
import type { EventStudyCell, MethodScore, Score, StudyResult } from "../result.ts";

export interface Figure {
  /** A field of a score, such as "bias"; or one of a loss, such as "linexRisk". */
  name: string;
  title: string;
  /** Whether it judges the interval, and not the estimate. */
  ofInterval: boolean;
  /** Whether tables have it unless others are chosen. */
  usual: boolean;
}

/** One figure of one score. A loss has one for each of its constants. */
export interface Measured {
  name: string;
  value: number;
  /** Its Monte Carlo standard error. */
  error?: number;
  /** Such as "linex". Its figures are named after it, as in "linexRisk". */
  loss?: string;
  constant?: { name: string; value: number };
  /** Set where a few wild runs swamp the mean: the median of what it averages. */
  median?: number;
}

const TITLES: Record<string, string> = {
  ...MEASURE_TITLES,
  median: "Median",
  medianBias: "Median bias",
  medianError: "Median size of error",
  medianLength: "Median length",
};

const USUAL = /^(bias|mse|coverage|meanLength|\w+Risk)$/;
const COUNTS = ["runs", "intervals", "failed", "failedDraws"];

export const figureTitle = (name: string) =>
  TITLES[name] ??
  capital(
    name
      .replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`)
      .replace(/\b(linex|mse)\b/g, (own) => own.toUpperCase()),
  );

export const isShare = (name: string): boolean => /coverage$/i.test(name);

const numbersOf = (object: object) =>
  Object.entries(object).filter(
    (entry): entry is [string, number] => typeof entry[1] === "number" && !COUNTS.includes(entry[0]),
  );

function mediansOf({ errorsSwamped, lengthsSwamped, ...score }: Score): Record<string, number | undefined> {
  const { median, medianBias, medianError, medianLength } = score;
  return {
    ...(errorsSwamped && { mean: median, bias: medianBias, rmse: medianError, mse: medianError && medianError ** 2 }),
    ...(lengthsSwamped && { meanLength: medianLength }),
  };
}

/** A loss is any part of a score that has standard errors of its own. Its number that has none is its constant. */
function lossesOf(score: Score): Measured[] {
  return Object.entries(score).flatMap(([loss, own]) =>
    [own].flat().flatMap((part) => {
      if (!isObject(part) || !isObject(part.standardErrors)) return [];
      const errors = part.standardErrors as Record<string, number>;
      const [first] = Array.isArray(own) ? numbersOf(part) : [];
      const constant = first && { name: first[0], value: first[1] };
      return numbersOf(part)
        .filter(([key]) => key !== constant?.name)
        .map(([key, value]) => ({ name: loss + capital(key), value, error: errors[key], loss, constant }));
    }),
  );
}

/** Every figure of a method for a quantity. */
export function measured(method: MethodScore | undefined, quantity: Quantity): Measured[] {
  const score = scoreOf(method, quantity);
  if (!score) return [];
  const errors: Record<string, number | undefined> = score.standardErrors ?? {};
  const medians = mediansOf(score);
  const own = numbersOf(score).map(([name, value]) => ({ name, value, error: errors[name], median: medians[name] }));
  return [...own, ...lossesOf(score)];
}

/** Those of the estimates come first. The estimate that is best under a loss counts as a method, and not here. */
export function figuresOf(result: StudyResult<EventStudyCell>, quantities = quantitiesOf(result)): Figure[] {
  const methods = result.cells.flatMap(scoresOf).map(([, method]) => method);
  const names = new Set<string>();
  for (const method of methods)
    for (const quantity of quantities)
      for (const { name, loss } of measured(method, quantity)) if (!loss || name.endsWith("Risk")) names.add(name);
  const known = Object.keys(TITLES);
  const place = (name: string) => (known.includes(name) ? known.indexOf(name) : known.length);
  return [...names]
    .map((name) => ({
      name,
      title: figureTitle(name),
      ofInterval: /coverage|length/i.test(name),
      usual: USUAL.test(name),
    }))
    .sort((a, b) => Number(a.ofInterval) - Number(b.ofInterval) || place(a.name) - place(b.name));
}

export const SWAMPED = "* A few wild runs swamp this mean, so the median of the runs is given in its place.";

/** Four decimals, as papers have; more where a usual value would show under two digits, and fewer for large ones. */
export function decimalsFor(values: number[]): number {
  const sizes = values.filter(Boolean).map(Math.abs);
  const power = Math.floor(Math.log10(sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 1));
  return power > 0 ? Math.max(0, 3 - power) : Math.max(4, 1 - power);
}

const MOST_DECIMALS = 8;

/** Without `decimals`, to so many significant digits. */
export function fixed(value: number, decimals?: number, digits = 4): string {
  if (decimals === undefined) return figure(value, digits);
  if (Math.abs(value) >= 1e6 || (decimals > MOST_DECIMALS && Math.abs(value) < 1e-4)) return figure(value, 3);
  return value.toFixed(Math.min(decimals, 15)).replace(/^-(?=[0.]*$)/, "");
}

export function figureCell(own: Measured | undefined, decimals?: number, digits?: number): Cell {
  if (!own) return undefined;
  if (own.median !== undefined) return numeric(own.median, `${fixed(own.median, decimals)}*`);
  return numeric(own.value, isShare(own.name) ? percent(own.value) : fixed(own.value, decimals, digits));
}

export const errorCell = ({ name = "", error, median }: Partial<Measured> = {}, decimals?: number): Cell =>
  error === undefined || median !== undefined ? undefined : figureCell({ name, value: error }, decimals, 2);
