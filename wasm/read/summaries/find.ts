// The rows that sum up a table: by their labels, by their place after such a row, and by their numbers.
import { cellAt, filled, type Grid, type Row } from "../grid/grid.ts";
import { isDatum } from "../numbers.ts";
import type { Aside, Layout } from "../tables/table.ts";
import { isUnit } from "../unit-names.ts";
import { isSummary } from "../words.ts";
import { type Fit, Labels } from "./labels.ts";
import {
  bestMatch,
  closingRows,
  figureIn,
  isOneOfThem,
  type Match,
  MOST_CLOSING,
  markOf,
  Statistics,
  valueIn,
} from "./statistics.ts";

/** In a longer table, only so many rows at each end are looked at closely. */
const ENDS = 300;
/** A longer run of rows that only follow a summary is another group. */
const LONGEST_RUN = 30;
const LONG_LOG = 20_000;
const MOST_ASIDES = 1000;

/** The label by which a row is plainly a summary: its first word, or its last. */
export function summaryLabelIn(row: Row): string | undefined {
  const cells = filled(row);
  const [first = "", last = ""] = [cells[0], cells.at(-1)];
  const summary = (cell: string) => /^\P{N}/u.test(cell) && !/^[\w-]*\d$/.test(cell) && isSummary(cell);
  if (summary(first)) return first;
  // A lone N at the end of a row is a flag or a unit, and not a count.
  return last.length > 1 && summary(last) && !isUnit(last) ? last : undefined;
}

/** Compares a row's numbers with the statistics of other rows. */
class Comparer {
  readonly #columns: number[];
  readonly #mark;
  readonly #steps: number[];
  readonly #values: number[][] = [];
  readonly #known = new Map<string, Statistics | undefined>();

  constructor(
    readonly rows: Row[],
    measured: number[],
  ) {
    this.#columns = measured.slice(0, rows.length > 10 * ENDS ? 1 : 8);
    const opening = this.#columns.map((at) => rows.slice(0, 20).map(({ cells }) => cells[at] ?? ""));
    this.#mark = markOf(opening.flat());
    this.#steps = opening.map((cells) =>
      Math.min(...cells.slice(0, 3).map((cell) => figureIn(cell, this.#mark)?.step ?? 1)),
    );
  }

  #statistics(i: number, from: number, to: number, skipped?: Set<Row>): Statistics | undefined {
    const key = `${i} ${from} ${to}`;
    if (!this.#known.has(key)) {
      const at = this.#columns[i] as number;
      this.#values[i] ??= this.rows.map(({ cells }) => valueIn(cells[at] ?? "", this.#mark));
      const values = this.#values[i]
        .slice(from, to)
        .filter((x, row) => !Number.isNaN(x) && !skipped?.has(this.rows[from + row] as Row));
      this.#known.set(key, values.length > 1 ? new Statistics(values, this.#steps[i] as number) : undefined);
    }
    return this.#known.get(key);
  }

  /** In a long log, a mean at the foot is one more ordinary value. Only a number far from the rest can do harm. */
  endsWithinRange(): boolean {
    const { rows } = this;
    const [at = 0] = this.#columns;
    const valueAt = (place: number) => valueIn(rows[place]?.cells[at] ?? "", this.#mark);
    const spread = Array.from({ length: 1000 }, (_, i) => valueAt(Math.floor((i * (rows.length - 3)) / 1000))).filter(
      Number.isFinite,
    );
    const [least, most] = [Math.min(...spread), Math.max(...spread)];
    return ![1, 2, 3].map((back) => valueAt(rows.length - back)).some((x) => x < least || x > most);
  }

  /** Against the rows from one place up to another. */
  match({ cells }: Row, from: number, to: number, skipped?: Set<Row>): Match | undefined {
    if (this.#known.size * this.rows.length > 2e7) return undefined;
    const each = this.#columns.flatMap((at, i) => {
      const figure = figureIn(cells[at] ?? "", this.#mark);
      const statistics = figure && this.#statistics(i, from, to, skipped);
      return statistics ? [statistics.matches(figure)] : [];
    });
    return bestMatch(each);
  }
}

const equalsText = ({ name }: Match) => `equals the ${name} of the values above it`;

class Finder {
  readonly asides: Aside[] = [];
  readonly #body: Row[];
  readonly #labels: Labels;
  readonly #comparer: Comparer;
  readonly #taken = new Set<Row>();
  /** The places in the body at which the latest group of specimens begins and ends. */
  #group = { from: 0, to: 0 };

  constructor(
    readonly layout: Layout,
    readonly grid: Grid,
  ) {
    const { body, names, width } = layout;
    this.#body = body;
    const sample = body.length > 2 * ENDS ? [...body.slice(0, ENDS), ...body.slice(-ENDS)] : body;
    this.#labels = new Labels(
      names,
      sample.filter(({ cells }) => cells.some(isDatum)),
      width,
    );
    this.#comparer = new Comparer(body, this.#labels.measured);
  }

  #add(row: Row, sure: boolean, why: string, label = this.#labels.labelOf(row)): void {
    this.#taken.add(row);
    if (this.asides.length < MOST_ASIDES || sure) this.asides.push({ row, label, sure, why });
    else this.#taken.delete(row);
  }

  /** Against its own group, or all that stands above it. */
  #match(row: Row, most: number): Match | undefined {
    const { from, to } = this.#group;
    const matches = [...new Set([from, 0])].flatMap((own) => this.#comparer.match(row, own, to, this.#taken) ?? []);
    return matches.find(({ chance }) => chance < most);
  }

  /** One that has a statistic's name may still be a specimen: Max may be its operator, and N comes after M. */
  #takeNamed(row: Row, label: string): boolean {
    const second = filled(row)[0] === label ? this.#labels.secondListIn(row) : undefined;
    const at = row.cells.indexOf(label);
    const neighbours = this.#body
      .slice(Math.max(0, this.#group.to - 2), this.#group.to + 2)
      .map(({ cells }) => cells[at] ?? "");
    const blends =
      label.length <= 3 &&
      neighbours.length > 1 &&
      neighbours.every((own) => own.length === label.length && !/\d/.test(own));
    const numbered =
      this.#labels.serialAt !== undefined && at !== this.#labels.serialAt && this.#labels.fitOf(row) === "fits";
    const doubtful = second === undefined && (blends || numbered || this.#labels.vouchFor(row));
    const sure = !doubtful || this.#match(row, 0.05) !== undefined;
    this.#add(row, sure, "has a statistic's name, but stands like a specimen", label);
    if (second !== undefined) (this.asides.at(-1) as Aside).rest = row.cells.map((cell, i) => (i < second ? "" : cell));
    return sure;
  }

  /** Whether the rows from here on run to the end, or up to rows that fit, and not up to another group's summary. */
  #closes(place: number, nextNamed: Row | undefined, named: Set<string>): boolean {
    const again = nextNamed && named.has(summaryLabelIn(nextNamed) ?? "");
    const run = this.#body.slice(place, place + LONGEST_RUN + 1);
    const end = run.findIndex((row) => row.line > (nextNamed?.line ?? Infinity) || this.#labels.fitOf(row) === "fits");
    if (end < 0 && run.length > LONGEST_RUN) return false;
    return !again || (end >= 0 && (run[end] as Row).line < nextNamed.line);
  }

  /** Whether a row that does not fit was set aside. `after` says what stands right above it. */
  #judge(row: Row, fit: Fit, after: Aside["sure"] | undefined, atAnEnd: boolean, closes: () => boolean): boolean {
    const label = this.#labels.labelOf(row) ?? "";
    const breaks = fit === "breaks" && (atAnEnd || (this.#labels.serialAt !== undefined && !/\d/.test(label)));
    const follows = after !== undefined;
    const match =
      fit !== "unknown" || follows ? this.#match(row, breaks || follows ? 0.1 : atAnEnd ? 0.02 : 0.002) : undefined;
    // Specimens often tie, so an ordinary label needs more than a median to be doubted.
    const telling = match && (breaks || follows || !isOneOfThem(match.name) || /^[pq]\d/i.test(label));
    if (telling)
      this.#add(
        row,
        (after === true || (breaks && !isOneOfThem(match.name))) && match.chance < 0.02,
        equalsText(match),
      );
    else if (breaks) this.#add(row, after === true, "breaks the pattern of the labels");
    else if (follows && closes()) this.#add(row, false, "follows a summary");
    else return false;
    return true;
  }

  #walk(): void {
    const { summaries: named } = this.layout;
    const body = this.#body;
    const labels = this.#labels;
    const { serialAt } = labels;
    const fitsAt = (place: number) => body[place] !== undefined && labels.fitOf(body[place]) === "fits";
    let [first, last] = [0, body.length - 1];
    while (first < Math.min(last, LONGEST_RUN) && !fitsAt(first)) first++;
    while (last > Math.max(first, body.length - ENDS) && !fitsAt(last)) last--;
    if (!fitsAt(last)) [first, last] = [0, Math.max(1, body.length - 1 - MOST_CLOSING)];
    const formulas = this.grid.sheet?.summaryLines;
    const seen = new Set<string>();
    let next = 0;
    /** Set below a summary: whether that is sure. */
    let after: boolean | undefined;
    const takeNamed = (upTo: number) => {
      for (; (named[next]?.line ?? Infinity) < upTo; next++) {
        const row = named[next] as Row;
        const label = summaryLabelIn(row) as string;
        if (!this.#takeNamed(row, label)) continue;
        seen.add(label);
        if (this.#group.to > 0) after = true;
      }
    };
    const isNumbered = (row: Row) => labels.measured.some((at) => isDatum(cellAt(row, at)));
    const closing = (place: number) => () => this.#closes(place, named[next], seen);
    for (let place = 0; place < body.length; place++) {
      const row = body[place] as Row;
      if (next < named.length) takeNamed(row.line);
      // A formula in every row, such as a running mean, sums nothing up.
      if (formulas?.size && formulas.size * 2 < body.length + 8 && place > 1)
        for (
          let line = (body[place - 1] as Row).line + 1;
          line <= row.line && line < (body[place - 1] as Row).line + 50;
          line++
        )
          if (formulas.has(line)) after = true;
      const near = place < ENDS || place >= body.length - ENDS;
      const looks = after !== undefined || near || (serialAt !== undefined && !/\d/.test(cellAt(row, serialAt)));
      if (looks && !isNumbered(row)) continue;
      const fit = looks ? labels.fitOf(row) : "fits";
      const atAnEnd = place > last || (place < first && serialAt !== undefined);
      if (fit !== "fits" && this.#judge(row, fit, after, atAnEnd, closing(place))) {
        if (this.#group.to > 0) after = after === true || (this.asides.at(-1) as Aside).sure;
        continue;
      }
      if (after !== undefined) this.#group.from = place;
      this.#group.to = place + 1;
      after = undefined;
    }
    takeNamed(Infinity);
  }

  /** Last rows that only their numbers give away. */
  #takeClosing(): void {
    if (this.#body.length > LONG_LOG && this.#comparer.endsWithinRange()) return;
    const { from, to } = this.#group;
    const matchOf = (row: number, above: number) => {
      const own = this.#body[from + row] as Row;
      if (this.#labels.vouchFor(own)) return undefined;
      const numbered = this.#labels.serialAt !== undefined && this.#labels.fitOf(own) === "fits";
      const match = this.#comparer.match(own, from, from + above, this.#taken);
      // A gap above the row, or the lack of a label that the others have, speaks for it.
      const apart = own.line > (this.#body[from + row - 1] as Row).line + 1;
      const unlabelled = this.#labels.serialAt !== undefined && this.#labels.measured.every((at) => own.cells[at]);
      const odds = numbered ? 1000 : apart || unlabelled ? 0.1 : 1;
      return match && { ...match, chance: odds * match.chance };
    };
    const above = to - from - closingRows(to - from, matchOf);
    for (let row = above; row < to - from; row++) {
      const match = matchOf(row, above);
      const sure = match !== undefined && match.columns > 1 && match.chance < 1e-5;
      this.#add(this.#body[from + row] as Row, sure, match ? equalsText(match) : "follows a summary");
    }
  }

  find(): Layout {
    this.#walk();
    this.#takeClosing();
    const body =
      this.#taken.size > this.layout.summaries.length ? this.#body.filter((row) => !this.#taken.has(row)) : this.#body;
    return { ...this.layout, body, asides: this.asides.sort((a, b) => a.row.line - b.row.line) };
  }
}

/** Moves them from the body to `asides`, so that they have no say in what the columns hold. */
export const withSummariesAside = (layout: Layout, grid: Grid): Layout => new Finder(layout, grid).find();
