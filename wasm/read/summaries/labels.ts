// The pattern of a table's labels, and the rows that break it.
import type { Row } from "../grid/grid.ts";
import { endsIn, isDatum, isOpenEnd, written } from "../numbers.ts";
import { isIndexName, isLowerName, isMissing, isUpperName, isValueName, sideIn } from "../words.ts";

/** T5 and T12 have one stem, and share their shape with B1. */
function stemOf(cell: string): string {
  if (/^\d+([-/:]\d|\.\d+\.\d|[- ]\p{L}{3}[- ]\d)|^\p{L}{3,9}[- ]((19|20)\d\d$|\d\d?, \d)/u.test(cell)) return "0:0";
  return cell
    .toLowerCase()
    .replace(/^-(?=\d)|(?<=\d)[.,](?=\d)/g, "")
    .replace(/\d+/g, "0");
}

const shapeOf = (stem: string) => stem.replace(/[\p{L}\p{M}]+/gu, "a");

/** Bar A and Bar B, or III and IV, are a series too. */
const letteredOf = (cell: string) => cell.replace(/(?<![\p{L}\p{M}-])(\p{Lu}|[IVX]+)$/u, "#");

/** As in T5b, 5* or "T5 (retest)". */
const SUFFIX = /(?<=\d)([-_ ]?[a-z]\d?|\*+|'| ?\([^)]*\))$/i;

function tally(items: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** `odd` is unusual, but no more so than a specimen's label may be. */
export type Fit = "fits" | "odd" | "breaks" | "unknown";

/** One column of labels. It is serial if they are numbered or dated, and else holds words or nothing. */
class LabelColumn {
  readonly #stems: Map<string, number>;
  readonly #shapes: Set<string>;
  readonly #repeated: Set<string>;
  readonly #fits = new Map<string, Fit>();
  /** The form of the labels, if they are lettered. */
  readonly #lettered?: string;
  readonly serial: boolean;
  /** A program may number the summaries along with the specimens. */
  readonly counts: boolean;

  constructor(
    readonly at: number,
    readonly leading: boolean,
    readonly cells: string[],
  ) {
    const stems = cells.map(stemOf);
    this.#stems = tally(stems);
    this.#repeated = new Set(cells.filter((cell, i) => cell === cells[i - 1]));
    const forms = [...tally(cells.map(letteredOf))];
    this.#lettered = forms.find(([form, count]) => form.endsWith("#") && count > 2 && count * 2 > cells.length)?.[0];
    const shapes = stems.map(shapeOf);
    const opening = shapes.slice(0, 2).every((shape) => shape === shapes[0]) ? shapes[0] : undefined;
    const recurring = [...tally(shapes)].filter(
      ([shape, count]) => /0/.test(shape) && (count > 2 || shape === opening),
    );
    this.#shapes = new Set(recurring.map(([shape]) => shape));
    this.serial =
      this.#shapes.has(opening ?? "") || recurring.reduce((sum, [, count]) => sum + count, 0) * 2 > cells.length;
    this.counts = this.#shapes.size === 1 && this.#shapes.has("0");
  }

  #fitOfSerial(cell: string): Fit {
    const stem = [cell, cell.replace(SUFFIX, "")].map(stemOf).find((own) => this.#shapes.has(shapeOf(own)));
    if (stem === undefined) return "breaks";
    const count = this.#stems.get(stem) ?? 0;
    if (count > 3 || stem === stemOf(this.cells[0] ?? "")) return "fits";
    // After T1 to T9, B1 and B2 are another series, and Q1 and Q3 are not.
    const numbers = this.cells.filter((own) => stemOf(own) === stem).map((own) => Number(/\d+(?=\D*$)/.exec(own)));
    const runs = count > 1 && numbers.every((x, i) => x === (numbers[0] as number) + i);
    if (runs && !/^[pq]0$/.test(stem)) return "fits";
    const others = [...this.#stems].filter(([own]) => own !== stem && this.#shapes.has(shapeOf(own)));
    return !runs && others.filter(([, times]) => times > 2).length === 1 && others.length < 4 ? "breaks" : "odd";
  }

  fitOf(cell: string): Fit {
    const fit = this.#fits.get(cell) ?? this.#fitOf(cell);
    this.#fits.set(cell, fit);
    return fit;
  }

  #fitOf(cell: string): Fit {
    if (isMissing(cell)) return "unknown";
    // A first column of whole numbers may be the sample itself.
    if (this.counts && (cell === "*" || isOpenEnd(cell) || written(cell)?.lies || endsIn(cell))) return "fits";
    if (this.serial) return this.#fitOfSerial(cell);
    const count = this.#stems.get(stemOf(cell)) ?? 0;
    // A group has its label in one row after another, and a subtotal never.
    if (count > 1) return count * 4 > this.cells.length || this.#repeated.has(cell) ? "fits" : "odd";
    // A lone stress below the strengths.
    const side = sideIn(cell);
    if (side && [...this.#stems].some(([stem, times]) => times > 1 && (sideIn(stem) ?? side) !== side)) return "fits";
    if (this.#lettered && this.leading && letteredOf(cell) !== this.#lettered) return "breaks";
    const recurring = [...this.#stems.values()].reduce((sum, times) => sum + (times > 2 ? times : 0), 0);
    const opens = this.cells.length > 3 && this.cells.slice(0, 3).every((own) => own === this.cells[0]);
    if (!opens && recurring * 2 <= this.cells.length) return "unknown";
    // Merged cells name each group once, from the first row on. And lot C may follow lots A and B.
    if (
      this.cells[0] &&
      this.#stems.has("") &&
      !opens &&
      [...this.#stems].every(([own, times]) => own === "" || times < 3)
    )
      return "unknown";
    const casesOf = (text: string) => text.replace(/\p{Lu}/gu, "A").replace(/\p{Ll}/gu, "a");
    const isCode = cell.length <= 3 && casesOf(cell) === casesOf(this.cells[0] ?? "");
    return isCode ? "unknown" : this.leading ? "breaks" : "odd";
  }
}

export class Labels {
  readonly #columns: LabelColumn[] = [];
  /** The columns of numbers. */
  readonly measured: number[] = [];
  /** The first column of serial labels, if it stands before the numbers. Fractions, such as times, are none. */
  readonly serialAt: number | undefined;

  constructor(names: string[], sample: Row[], width: number) {
    for (let at = 0; at < Math.min(width, 30); at++) {
      const cells = sample.map((row) => row.cells[at] ?? "");
      const present = cells.filter((cell) => !isMissing(cell));
      const numeric = present.length > 0 && present.filter(isDatum).length * 2 >= present.length;
      const name = names[at] ?? "";
      const named = [sideIn, isValueName, isLowerName, isUpperName].some((test) => test(name));
      const first = this.#columns.every((own) => !own.cells.some(Boolean)) && this.measured.length === 0;
      const wholes = () => present.filter(isDatum).every((cell) => /^\d+([.,]0+)?$/.test(cell));
      const worded = !present.every(isDatum);
      const numbersRows = first
        ? wholes() || worded
        : this.measured.length === 0 && wholes() && (worded || isIndexName(name));
      const labels = numbersRows && at + 1 < width && !named;
      if (numeric && !labels) this.measured.push(at);
      else this.#columns.push(new LabelColumn(at, this.measured.length === 0, cells));
    }
    const hasFractions = ({ cells }: LabelColumn) => cells.some((cell) => /^-?\d*[.,]\d*[1-9]\d*$/.test(cell));
    this.serialAt = this.#columns.find((own) => own.serial && own.leading && !hasFractions(own))?.at;
  }

  #fitting({ cells }: Row): LabelColumn[] {
    return this.#columns.filter((own) => own.serial && own.fitOf(cells[own.at] ?? "") === "fits");
  }

  /** Whether a label or a date says that the row is a specimen's. */
  vouchFor(row: Row): boolean {
    return this.#fitting(row).some(({ counts, cells }) => !counts && new Set(cells).size * 2 > cells.length);
  }

  /** Where a second list begins beside the first, if it goes on in this row. */
  secondListIn(row: Row): number | undefined {
    const { measured } = this;
    const isDate = (at: number) => /^\d+[-/.:]\d+[-/.:]/.test(row.cells[at] ?? "");
    return this.#fitting(row).find(({ at, leading }) => !leading && !isDate(at) && measured.some((own) => own > at))
      ?.at;
  }

  /** The cell that names the row: one that breaks the pattern, or else the first. */
  labelOf({ cells }: Row): string | undefined {
    const present = this.#columns.filter(({ at }) => cells[at]);
    const odd = present.find((own) => own.fitOf(cells[own.at] as string) !== "fits") ?? present[0];
    return odd && cells[odd.at];
  }

  fitOf(row: Row): Fit {
    const fits = this.#columns.map((own) => ({ own, fit: own.fitOf(row.cells[own.at] ?? "") }));
    const fitting = this.#fitting(row);
    // Beside a row's number, only another serial label can break the pattern.
    const breaks = fits.some(
      ({ own, fit }) => fit === "breaks" && (fitting.length === 0 || (own.serial && own.leading)),
    );
    if (this.vouchFor(row) && !fits.some(({ own, fit }) => fit === "breaks" && own.leading && own.serial))
      return "fits";
    if (breaks) return "breaks";
    if (fits.some(({ own, fit }) => fit === "breaks" || (fit === "odd" && (own.leading || fitting.length === 0))))
      return "odd";
    const lacksSerial = fitting.length === 0 && this.serialAt !== undefined;
    return !lacksSerial && fits.some(({ fit }) => fit === "fits") ? "fits" : "unknown";
  }
}
