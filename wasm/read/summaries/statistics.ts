// Whether a number is a statistic of those above it, and how likely a specimen would be to come so near by chance.
import { fits, isPlain, type Mark, toNumber, written } from "../numbers.ts";

/** A number, and the size of its last digit. */
export interface Figure {
  value: number;
  step: number;
}

export function figureIn(text: string, mark: Mark): Figure | undefined {
  const number = written(text);
  const own = number && !number.lies && ([mark, ".", ","] as const).find((each) => fits(number.digits, each));
  if (!own) return undefined;
  const decimals = number.digits.split(own)[1]?.length ?? 0;
  return { value: toNumber(number, own), step: 10 ** (Number(number.exponent) - decimals) };
}

export const valueIn = (text: string, mark: Mark): number =>
  mark === "." && isPlain(text) ? Number(text) : (figureIn(text.replace(/^[<>]|\+$/, ""), mark)?.value ?? Number.NaN);

export const markOf = (cells: string[]): Mark =>
  cells.some((cell) => /,/.test(cell) && fits(cell, ",") && !fits(cell, ".")) ? "," : ".";

/** Sorting more would slow the reading of a long log. */
const MOST_SORTED = 5000;

/** By the rules of spreadsheets, of Minitab, and of Tukey. */
function quantilesOf(values: number[]): [string, number][] {
  const sorted = values.toSorted((a, b) => a - b);
  const n = sorted.length;
  const at = (place: number) => {
    const within = Math.min(Math.max(place, 0), n - 1);
    const [below = 0, above = 0] = [sorted[Math.floor(within)], sorted[Math.ceil(within)]];
    return below + (within % 1) * (above - below);
  };
  const places = [(n - 1) / 4, (n + 1) / 4 - 1, (Math.ceil(n / 2) - 1) / 2];
  const quartiles = places.flatMap((place): [string, number][] => [
    ["lower quartile", at(place)],
    ["upper quartile", at(n - 1 - place)],
  ]);
  return [["median", at((n - 1) / 2)], ...quartiles];
}

export const isOneOfThem = (name: string) => /least|greatest|median|quartile/.test(name);

export class Statistics {
  readonly #named: [name: string, value: number][];
  readonly #mean: number;
  readonly #sd: number;

  /** `step` is the size of the values' last digit. Their statistics may have been worked out before rounding. */
  constructor(
    values: number[],
    readonly step: number,
  ) {
    const n = values.length;
    let [sum, least, most, squares, cubes, fourths] = [0, Infinity, -Infinity, 0, 0, 0];
    for (const x of values) {
      sum += x;
      if (x < least) least = x;
      if (x > most) most = x;
    }
    const mean = sum / n;
    for (const x of values) {
      const square = (x - mean) * (x - mean);
      squares += square;
      cubes += square * (x - mean);
      fourths += square * square;
    }
    const sd = Math.sqrt(squares / (n - 1));
    [this.#mean, this.#sd] = [mean, sd];
    this.#named = [
      ["mean", mean],
      ["sum", sum],
      ["count", n],
      ["standard deviation", sd],
      ["standard deviation", Math.sqrt(squares / n)],
      ["variance", sd * sd],
      ["standard error", sd / Math.sqrt(n)],
      ["coefficient of variation", sd / mean],
      ["coefficient of variation", (100 * sd) / mean],
      ["skewness", (n * cubes) / ((n - 1) * (n - 2) * sd ** 3)],
      ["kurtosis", ((n * (n + 1) * fourths) / ((n - 1) * sd ** 4) - 3 * (n - 1) ** 2) / (n - 2) / (n - 3)],
      ["range", most - least],
      ["least", least],
      ["greatest", most],
      ...(n <= MOST_SORTED ? quantilesOf(values) : []),
    ];
  }

  /** For each statistic that the figure equals, the chance that a specimen would. */
  matches({ value, step }: Figure): Map<string, number> {
    const found = new Map<string, number>();
    if (!(this.#sd > 0)) return found;
    for (const [name, own] of this.#named) {
      const gap = Math.abs(value - own);
      const rounded = Math.max(step / 2, 1e-10 * Math.abs(own));
      if (!(gap <= 1.001 * Math.max(rounded, /mean|deviation/.test(name) ? this.step / 2 : 0))) continue;
      // Specimens lie within a few deviations of their mean, with a tail that falls slowly.
      const distance = Math.abs(value - this.#mean) / this.#sd;
      const density = 0.4 / this.#sd / (1 + distance ** 2 / 2);
      // A specimen repeats one of the values as often as their own digits allow.
      const width = isOneOfThem(name) ? 5 * Math.max(this.step, step) : 2 * Math.max(rounded, gap);
      // Among skewed values, specimens are denser than that, and easily meet one of the many other statistics.
      const rivals = name === "mean" || isOneOfThem(name) ? 1 : distance < 4 ? 30 : 3;
      found.set(name, Math.min(found.get(name) ?? 1, rivals * density * width));
    }
    return found;
  }
}

export interface Match {
  name: string;
  chance: number;
  /** How many of the row's cells equal that statistic of their column. */
  columns: number;
}

/** The statistic that best explains a row. A cell that it does not explain speaks against it. */
export function bestMatch(cells: Map<string, number>[]): Match | undefined {
  const names = new Set(cells.flatMap((own) => [...own.keys()]));
  const all = [...names].map((name) => ({
    name,
    chance: cells.reduce((product, own) => product * (own.get(name) ?? 20), 1),
    columns: cells.filter((own) => own.has(name)).length,
  }));
  return all.sort((a, b) => a.chance - b.chance)[0];
}

/** With no label to speak for it, a match counts if a specimen would come so near this rarely. */
const BY_ITSELF = 0.005;

export const MOST_CLOSING = 12;

/** How many of the last of `count` rows are, by their numbers alone, statistics of those before them. */
export function closingRows(count: number, matchOf: (row: number, above: number) => Match | undefined): number {
  for (let rows = Math.min(count > MOST_SORTED ? 3 : MOST_CLOSING, count - 3); rows > 0; rows--) {
    const above = count - rows;
    const first = matchOf(above, above);
    if (!first || first.chance >= 0.1 || /skew|kurt/.test(first.name)) continue;
    const names = new Set<string>();
    let chance = 1;
    for (let row = above; row < count; row++) {
      const match = matchOf(row, above);
      chance *=
        match && !names.has(match.name) ? Math.min(1, Math.max(match.chance, isOneOfThem(match.name) ? 0.05 : 0)) : 3;
      names.add(match?.name ?? "");
    }
    if (chance < BY_ITSELF / rows && [...names].some((name) => name && !isOneOfThem(name))) return rows;
  }
  return 0;
}
