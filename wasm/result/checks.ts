// What `checkFit` and `compareFamilies` return.
import type { FamilyKind, Parameters, Sides } from "../request/types.ts";
import type { ByVariable } from "../request/variables.ts";
import type { Chance, MethodAnswer } from "./estimate.ts";

export interface Test {
  statistic?: number;
  pValue?: number;
}

export interface SideFit {
  kolmogorovSmirnov: Test;
  andersonDarling: Test;
  /** If the values lie on a coarse grid, its step. The simulated ones were rounded alike. */
  roundedTo?: number;
}

export interface FitReport extends ByVariable<SideFit> {
  common?: Test & { failed: number };
  replicates: number;
  failed: number;
  warnings: string[];
}

export interface RankedFamily {
  /** "typed" and "mixture" stand for the request's own. */
  family: FamilyKind;
  unavailable?: string;
  /** Whether its difference is at most 4. */
  plausible: boolean;
  fixed?: Parameters;
  parameters?: number;
  logLikelihood?: number;
  aicc?: number;
  /** Added to AICc, in the difference and the weight, for an end of the support that is estimated. */
  handicap?: number;
  difference?: number;
  weight?: number;
}

export interface ComparedPair extends Sides<FamilyKind>, Partial<Chance> {
  /** The sum of the two sides' AICc differences. */
  difference: number;
  recommended?: MethodAnswer;
  unavailable?: string;
}

export interface Comparison extends Sides<RankedFamily[]> {
  /** R for the plausible families, the best pair first. */
  pairs: ComparedPair[];
  warnings: string[];
}
