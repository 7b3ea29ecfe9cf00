// What `study` and `simulate` return.
import type { Dependence, MethodName, Parameters, Sample, Sides, System } from "../request/types.ts";
import type { ByVariable } from "../request/variables.ts";
import type { Chance, MleMoments } from "./estimate.ts";

export type Measure =
  "mean" | "bias" | "mse" | "rmse" | "coverage" | "lowerCoverage" | "meanLength" | "drawBias" | "drawMse";

type LossFigures = Partial<Record<"risk" | "mean" | "bias" | "mse", number>>;

/** Of the estimate that a method makes under one loss. Only the Bayesian methods make a special one. */
export interface LossScore extends LossFigures {
  runs: number;
  standardErrors: LossFigures;
}

/** How one method did for one quantity, over the runs in which it answered. */
export interface Score extends Partial<Record<Measure, number>> {
  runs?: number;
  /** Of the estimate, its error, the size of its error, and the interval's length; good to about 1%. */
  median?: number;
  medianBias?: number;
  medianError?: number;
  medianLength?: number;
  /** Set where a few wild runs make the means of the errors, or of the lengths, no guide to a usual run. */
  errorsSwamped?: boolean;
  lengthsSwamped?: boolean;
  /** Runs that gave an interval. */
  intervals?: number;
  linex?: (LossScore & { c: number })[];
  entropy?: (LossScore & { q: number })[];
  /** If a Bayesian method is in the study. */
  precautionary?: LossScore;
  /** Monte Carlo standard errors. */
  standardErrors?: Partial<Record<Measure, number>>;
}

export interface MethodScore extends Score, ByVariable<Record<string, Score>> {
  /** Runs in which the method gave no answer, */
  failed: number;
  /** and why in the first of them. */
  firstFailure?: string;
  /** In place of `firstFailure`, if every run failed. */
  unavailable?: string;
  /** Nested replicates that gave no estimate, in the runs that answered. */
  failedDraws: number;
  dependence?: { theta: Score };
}

export interface CellSummary extends Chance {
  runs: number;
  methods: Partial<Record<MethodName, MethodScore>>;
  exactMle?: MleMoments;
  warnings?: string[];
}

/** The value that an entry of `grid.vary` has in a cell. */
export interface Varied {
  fields: string[];
  value: unknown;
  name?: string;
}

export interface StudyCell extends CellSummary, Sides<{ data: Sample[]; truth: Parameters }> {
  system: System;
  dependence?: Dependence;
  varied?: Varied[];
}

export type EventStudyCell = Omit<StudyCell, "strength" | "stress"> & ByVariable<StudyCell["strength"]>;

/** Without a grid, the one cell's summary also stands at the top. */
export interface StudyResult<Cell = StudyCell> extends Partial<CellSummary> {
  cells: Cell[];
  warnings: string[];
}

/** One simulated sample. Its likelihood is Π f(value) · Π S(survivor)^weight. */
export interface DrawnSample {
  values: number[];
  survivors: number[];
  weights: number[];
  /** Each is a further factor, P(lower < X ≤ upper)^weight. */
  intervals?: { lower?: number; upper: number; weight: number }[];
}
