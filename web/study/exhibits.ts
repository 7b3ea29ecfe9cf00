// A study's tables and plots, as the user has chosen them.

import type { AnyRequest, EventStudyCell, MethodName, StudyResult } from "stress-strength";
import type { Course, Figure, Trend } from "stress-strength/paper";
import { coursesOf, figuresOf, levelOf, paperTables, seriesOf } from "stress-strength/paper";
import type { Quantity, Table } from "stress-strength/report";
import { methodTitle, quantitiesOf, scoreOf, scoresOf, studyTable, textOf } from "stress-strength/report";
import type { Picture } from "../plots/picture.ts";
import type { Plots } from "../ui/figure.ts";
import { exactTables, printedTables } from "./beside.ts";
import type { PrintedColumn } from "./presets.ts";
import { trendsOf } from "./trends.ts";

export type Result = StudyResult<EventStudyCell>;

/** In place of a quantity. */
export const ALL = "all";

/** Plain JSON, kept with the study. What the study does not have is passed over. */
export interface Choices {
  quantity?: Quantity;
  figures?: string[];
  /** Estimators that are left out, by their headings. */
  without?: string[];
  errors?: boolean;
  decimals?: number;
  /** A row for each method, with every figure, in place of the methods side by side. */
  byMethod?: boolean;
  against?: string;
  course?: string;
}

export type Plotted = (plots: Plots) => Picture;

export class Exhibits {
  readonly quantities: Quantity[];
  readonly quantity: Quantity;
  /** All that the study has, and those that are chosen. */
  readonly offered: Figure[];
  readonly figures: Figure[];
  readonly byMethod: boolean;
  readonly trends: Trend[];
  readonly trend?: Trend;
  readonly course?: Course;

  constructor(
    readonly request: AnyRequest,
    readonly result: Result,
    readonly choices: Choices,
    readonly printed: PrintedColumn[],
  ) {
    this.quantities = quantitiesOf(result);
    const { quantity = printed[0]?.quantity ?? "R", figures, against, course } = choices;
    this.quantity = quantity === ALL || this.quantities.includes(quantity) ? quantity : "R";
    this.offered = figuresOf(result);
    this.figures = this.offered.filter(({ name, usual }) => figures?.includes(name) ?? usual);
    this.byMethod = choices.byMethod ?? result.cells.length === 1;
    this.trends = coursesOf(result.cells);
    this.trend = this.trends.find((own) => own.against === against) ?? this.trends[0];
    this.course = this.trend?.courses.find(({ label }) => label === course) ?? this.trend?.courses[0];
  }

  get #plotted(): Quantity {
    return this.quantity === ALL ? "R" : this.quantity;
  }

  /** The headings of the methods, and of the Bayesian estimates under each loss. */
  estimators(): string[] {
    return [...new Set(seriesOf(this.result.cells, "R", this.offered).map(({ estimator }) => textOf(estimator)))];
  }

  tables(): Table[] {
    const { request, result, choices } = this;
    const quantities = this.quantity === ALL ? this.quantities : [this.quantity];
    const figures = this.figures.map(({ name }) => name);
    const { without, errors, decimals } = choices;
    return [
      ...quantities.flatMap((quantity) => printedTables(request, result.cells, this.printed, quantity)),
      ...(quantities.includes("R") ? exactTables(request, result.cells) : []),
      ...(this.byMethod
        ? quantities.map((quantity) => studyTable(result, [quantity]))
        : paperTables(request, result, { quantities, figures, without, errors, decimals })),
    ];
  }

  /** A plot for each figure. */
  along(course = this.course): Plotted[] {
    if (!this.trend || !course) return [];
    const all = trendsOf(this.trend, course, this.#plotted, this.figures, this.request.level, this.choices.without);
    return all.map((data) => (plots) => plots.trend(data));
  }

  /** The coverage in every cell, unless one course shows them all. */
  overview(): Plotted | undefined {
    const isShown = ([name]: [MethodName, unknown]) => !this.choices.without?.includes(methodTitle(name));
    const cells = this.result.cells.map((cell) => ({
      ...cell,
      methods: Object.fromEntries(scoresOf(cell).filter(isShown)),
    }));
    const quantity = this.#plotted;
    const covers = cells.flatMap(scoresOf).some(([, method]) => scoreOf(method, quantity)?.coverage !== undefined);
    if (!covers || this.course?.points.length === cells.length) return undefined;
    const levels = cells.map((cell) => levelOf(cell, this.request.level));
    return (plots) => plots.coverage(cells, levels, quantity);
  }
}
