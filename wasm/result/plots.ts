// The points of the plots, and of a family's preview.
import type { Problem } from "../errors.ts";
import type { FamilyKind, Parameters, Side, Sides } from "../request/types.ts";

export interface PaperSeries {
  x: number[];
  probability: number[];
  /** The probability on the scale of the family's paper. */
  height: number[];
}

export interface ProbabilityPlot {
  logAxis: boolean;
  points: PaperSeries;
  line: PaperSeries;
  ticks: PaperSeries;
}

export interface Densities extends Sides<number[]> {
  x: number[];
  /** The stress's density times the chance that the system is weaker; its area is 1 − R. */
  failure: number[];
  /** Where a side is one number, and so has no density. */
  constantStrength?: number;
  constantStress?: number;
  /** A height that shows the bulk of both densities. */
  ceiling: number;
  /** The area under both densities, which is not the failure probability. */
  overlap?: number;
}

/** In service, the chance that a strength is below each x, and that the stress is above it. */
export interface Tails extends Sides<number[]> {
  x: number[];
  /** Where the stress lies in the middle 90% of failures. */
  failuresFrom?: number;
  failuresTo?: number;
  /** Under `auto`, the same for the other plausible families. */
  others: { side: Side; family: FamilyKind; chances: number[] }[];
}

/** How the chains of `bayes` moved through one quantity. */
export interface Trace {
  /** "reliability", "log10-failure", or an unknown such as "strength.shape" or "common.rate". */
  of: string;
  /** The kept steps of each chain, of which every `stride`-th is given. */
  length: number;
  stride: number;
  chains: number[][];
  /** From a lag of 0, over every step. */
  autocorrelation: number[];
}

export interface Plots extends Partial<Sides<ProbabilityPlot>> {
  densities: Densities;
  tails?: Tails;
  traces?: Trace[];
  /** For each sample with a `blockSize`, the places of its peaks among its values, from 0. */
  logs?: { side: Side; sample: number; peaks: number[] }[];
}

export interface FamilyPreview {
  /** Of a typed formula that parses. Every name in it is plain text. */
  latex?: string;
  /** The values at which the density is drawn. */
  parameters?: Parameters;
  x?: number[];
  density?: number[];
  /** Why there is no density. */
  problem?: Problem;
}
