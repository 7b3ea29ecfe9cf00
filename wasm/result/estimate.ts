// What `estimate` returns.
import type {
  CopulaName,
  FamilyKind,
  FamilyName,
  MethodName,
  Parameters,
  Sample,
  Side,
  Sides,
  System,
} from "../request/types.ts";
import type { ByVariable } from "../request/variables.ts";
import type { Converted } from "../units/request.ts";
import type { Basis } from "./basis.ts";
import type { Plots } from "./plots.ts";

/** Each is computed in its own right, to full relative accuracy. */
export interface Chance {
  reliability: number;
  failureProbability: number;
}

export interface Histogram {
  of: "reliability" | "log10-failure" | "parameter";
  from: number;
  width: number;
  counts: number[];
  /** Draws beyond the bins, which span the middle 99.8%. */
  outside: number;
}

export interface Interval {
  estimate?: number;
  lower?: number;
  upper?: number;
  /** Set if a bound was cut to the range of the quantity. */
  cut?: boolean;
}

/** The Bayes estimate under one loss. */
export interface LossEstimate {
  estimate?: number;
  failureProbability?: number;
  unavailable?: string;
}

/** What `bayes` adds, for R and for each parameter. Its approximations add only the estimates under each loss. */
export interface Posterior {
  median?: number;
  /** For R, 1 − `median`. */
  failureMedian?: number;
  sd?: number;
  monteCarloError?: number;
  rHat?: number;
  effectiveSize?: number;
  hpd?: { lower?: number; upper?: number; failureLower?: number; failureUpper?: number };
  linex?: (LossEstimate & { c: number })[];
  entropy?: (LossEstimate & { q: number })[];
  /** The root of the posterior mean square; for R, its complement; or why there is none. */
  precautionary?: number;
  precautionaryFailure?: number;
  precautionaryUnavailable?: string;
  histogram?: Histogram;
}

export type ParameterAnswer = Interval & Posterior;

export interface MethodAnswer extends Interval, Posterior, ByVariable<Record<string, ParameterAnswer>> {
  /** Why the method gives no answer. */
  unavailable?: string;
  /** For `recommended`, the method that it chose. */
  method?: MethodName;
  failureProbability?: number;
  /** 1 − `upper` and 1 − `lower`, to full relative accuracy. */
  failureLower?: number;
  failureUpper?: number;
  /** If the bound comes from draws, the relative standard error that they leave in `failureUpper`. */
  failureUpperNoise?: number;
  /** Set if the failures within the data hold the lower bound down. */
  capped?: boolean;
  standardError?: number;
  /** β at the estimate, and at the lower bound. */
  reliabilityIndex?: number;
  reliabilityIndexLower?: number;
  replicates?: number;
  /** Replicates that gave no estimate. */
  failed?: number;
  /** Of the replicates of R. */
  mean?: number;
  /** For `umvue`, the UMVUE of a common location. */
  location?: number;
  dependence?: { theta: ParameterAnswer };
  acceptance?: number;
  outlierProbabilities?: ByVariable<number[]>;
  warnings?: string[];
}

export interface FittedSide {
  family: FamilyKind;
  parameters: Parameters;
  standardErrors: Parameters;
  /** If the side was given in another unit than the result's. */
  converted?: Converted;
  /** Of the fitted distribution of one unit or one load, before any limits, where they exist. */
  mean?: number;
  sd?: number;
  /** The number of values that are not censored. */
  observed: number;
  /** With `basis`. */
  basis?: Basis;
  /** With outliers: each value, then each censored value, */
  units?: number[];
  /** and its probability of being an outlier. */
  outlierProbabilities?: number[];
}

export interface MleMoments {
  mean: number;
  bias: number;
  mse: number;
}

/** The exact distribution of the estimate of R for two exponential populations, at the fit. */
export interface MleDistribution extends MleMoments {
  variance: number;
  /** The first four, about zero. */
  moments: number[];
  at: number[];
  density: number[];
}

export interface Bounds {
  lower?: number;
  upper?: number;
  /** 1 − `upper` and 1 − `lower`, to full relative accuracy. */
  failureLower?: number;
  failureUpper?: number;
}

/** A change to the request, which `withRemedy` makes. `data` holds fields to set on the check's sample. */
export type Remedy = { methods?: MethodName[] } & ByVariable<{
  family?: FamilyName | "auto";
  data?: Pick<Sample, "blockSize" | "span" | "exclude" | "effectiveSize" | "resolution" | "independent">;
}>;

/** An assumption that the data speak against. */
export interface Check {
  kind: "tail" | "order" | "stray" | "rounding" | "family";
  side: Side;
  /** Which of the side's samples, from 0, unless it concerns them all. */
  sample?: number;
  message: string;
  remedy?: Remedy;
  /** What the answer becomes if the check is heeded. Where units are counted there are only bounds. */
  analysis: Bounds & Partial<Chance> & { description: string };
}

export type Outcome = "shown" | "not shown" | "shown not";

/** Whether R meets the target, by a lower and an upper bound that each have the request's level. */
export interface Verdict extends Bounds {
  outcome: Outcome;
  /** What its own bounds would say, if a check has overturned that. */
  unchecked?: Outcome;
  /** Nothing if every parameter is known, or no method gives a bound. */
  method?: MethodName;
  failureUpperNoise?: number;
  /** Set if the failures within the data hold the lower bound down. */
  capped?: boolean;
  reliabilityIndexLower?: number;
  /** The families that its bounds take on trust. */
  assumes?: ByVariable<FamilyKind>;
  /** The analyses that it had to survive, each with its one-sided bounds. */
  checks?: (Pick<Check, "kind" | "side" | "sample"> & Bounds & { description: string; outcome: Outcome })[];
}

export interface Design {
  target: number;
  verdict: Verdict;
  /** What every strength, or else every stress, must be multiplied by for the estimate to reach the target, */
  factor: Partial<Sides<number>> & { unavailable?: string };
  /** and for the one-sided lower bound to reach it. */
  demonstratedFactor?: Sides<number>;
  /** Units a side that would demonstrate the target with the chance `power`, if the fit is true. */
  sampleSize: ByVariable<number> & { power: number; growth?: number; unavailable?: string };
  /** Trials without a failure that would demonstrate it, with no family assumed. */
  successRun: number;
  systems: (Partial<Chance> & System)[];
}

/** It has bounds under `auto`: its own recommended ones. */
export interface PlausiblePair extends Sides<FamilyKind>, Partial<Chance>, Bounds {
  /** In AIC, from the best pair. */
  difference: number;
  unavailable?: string;
}

/** The pairs of usual families that fit best, in order. */
export interface PlausibleFamilies {
  /** Whether the recommended bounds allow for them all. */
  auto: boolean;
  pairs: PlausiblePair[];
  /** The extremes of their estimates of the failure probability. */
  leastFailure?: number;
  mostFailure?: number;
}

export interface FittedDependence {
  copula: CopulaName;
  theta: number;
  /** Kendall's. */
  tau: number;
  /** If theta was fitted. */
  standardError?: number;
  pairs?: number;
  /** R if the same two distributions were independent. */
  independent?: Chance;
}

/**
 * A method's draws. The other columns are each unknown, as "strength.shape" or "common.rate", and for `bayes` the
 * `chain`. NaN marks a draw that failed.
 */
export type DrawColumns = Record<keyof Chance, Float64Array> & Partial<Record<string, Float64Array>>;

export interface Result extends Chance, Sides<FittedSide> {
  methods: Partial<Record<MethodName, MethodAnswer>>;
  /** The checks that failed. Their messages are the first of the warnings. */
  checks: Check[];
  warnings: string[];
  /** Of every value, parameter and basis value in the result, if the request names one. */
  unit?: string;
  families?: PlausibleFamilies;
  dependence?: FittedDependence;
  /** β = −Φ⁻¹(1 − R) */
  reliabilityIndex?: number;
  /** The mean strength over the mean stress. */
  safetyFactor?: number;
  /** With repeated loads, R at other numbers of them. */
  byRepeats?: (Chance & { repeats: number })[];
  logLikelihood?: number;
  /** Where the units fit no family, and R is the share of them that passed. */
  trials?: { n: number; failures: number };
  /** The share of the failure probability that lies beyond the observed values. */
  shareBeyondData?: number;
  /** The observed information and its inverse. */
  information?: { parameters?: string[]; matrix?: number[][]; covariance?: number[][]; unavailable?: string };
  /** The likelihood-ratio test of the common parameters. */
  commonTest?: { statistic: number; degrees: number; pValue: number };
  mleDistribution?: MleDistribution;
  /** If the request has a `target`. */
  design?: Design;
  /** With the option `plots`. */
  plots?: Plots;
  /** With the option `draws`, for each method that simulates R. */
  draws?: Partial<Record<MethodName, DrawColumns>>;
}
