// What `fitFamilies` returns.
import type { FamilyKind, Parameters } from "../request/types.ts";
import type { ByVariable } from "../request/variables.ts";
import type { Test } from "./checks.ts";

/** One family, fitted by maximum likelihood to one variable alone. */
export interface FamilyFit {
  family: FamilyKind;
  /** The name that it was given, or else its title or its formula. */
  name: string;
  unavailable?: string;
  /** Those that were estimated. */
  parameters?: Parameters;
  /** Of those for which the usual theory holds. */
  standardErrors?: Parameters;
  fixed?: Parameters;
  logLikelihood?: number;
  aic?: number;
  aicc?: number;
  bic?: number;
  kolmogorovSmirnov?: Test;
  andersonDarling?: Test;
  /** The simulated data sets behind the p-values, and those among them that had no fit. */
  replicates?: number;
  failed?: number;
  /** Set if an end of its support is estimated, which flatters the criteria. */
  estimatedEnd?: boolean;
  /** At the plot's `x`. */
  curve?: { density: number[]; cdf: number[] };
}

export interface VariableFits {
  /** The number of failures, which BIC and AICc take as the sample's size. */
  observed: number;
  unit?: string;
  /** In the order in which they were asked for. */
  families: FamilyFit[];
  plot: {
    x: number[];
    /** The data, at their plotting positions. */
    points: { x: number[]; probability: number[] };
    /** Of a complete sample. */
    histogram?: { edges: number[]; density: number[] };
  };
}

/** For each variable that has data. */
export interface FamilyFits extends ByVariable<VariableFits> {
  warnings: string[];
}
