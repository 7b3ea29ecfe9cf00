// The answers that are not the R of a model.
import type {
  AllowableRequest,
  PlanRequest,
  QuestionRequest,
  TrialsPlanRequest,
  TrialsRequest,
} from "../request/questions.ts";
import type { AnyRequest } from "../request/types.ts";
import type { Basis } from "./basis.ts";
import type { Chance, Check, FittedSide, MethodAnswer, Verdict } from "./estimate.ts";
import type { ResultOf } from "./event.ts";

export interface AllowableResult {
  /** The fit is the one that the values come from, or a normal where they come from none. */
  strength: FittedSide & { basis: Basis };
  /** If the values are a list of exact ones. The divisor of `sd` is n − 1. */
  sample?: { n: number; mean: number; sd: number };
  /** The fitted density, unless no family was assumed. */
  shape?: { x: number[]; density: number[] };
  /** Those of any sample that failed. The handbook's are in the basis. */
  checks: Omit<Check, "analysis">[];
  warnings: string[];
  unit?: string;
}

export interface TrialsResult extends Chance {
  trials: { n: number; failures: number };
  methods: { recommended: MethodAnswer };
  design?: {
    target: number;
    verdict: Verdict;
    /** The level at which the target would just be shown. */
    confidence: number;
    /** The trials that show it with these failures, */
    trials: number;
    /** and with none. */
    successRun: number;
  };
  /** The confidence with which each R is shown. */
  curve?: (Chance & { confidence: number })[];
  checks: never[];
  warnings: string[];
}

/** The chance that a test passes, at a true R. */
export interface OperatingPoint extends Chance {
  chance: number;
}

export interface TrialsOption {
  trials: number;
  /** The most that may fail. */
  failures: number;
  /** The true R that passes with the request's `power`. */
  likelyToPass: Chance;
  /** With a guessed `reliability`, its chance of passing. */
  power?: number;
}

export interface TrialsPlan extends TrialsOption {
  guess?: Chance;
  withoutOverload?: number;
  /** The plans with a few more or fewer failures, and this one. */
  options: TrialsOption[];
  curve: OperatingPoint[];
  warnings: string[];
}

export interface SpecimenPlan {
  /** Values to measure, of each variable that is `tested`. */
  size: number;
  tested: string[];
  /** R as it was guessed, */
  guess: Chance;
  /** and the chance that the test then shows the target. */
  power: number;
  /** For a normal or a lognormal against a constant: the standard deviations by which the mean must clear it. */
  acceptanceFactor?: number;
  acceptance?: { limit: number; mean: "above" | "below"; logarithms: boolean };
  /** If the power was simulated: its standard error, and the runs behind it. Those that `failed` gave no bound. */
  simulation?: { powerError: number; runs: number; failed: number };
  /** Trials without a failure that would show the target instead. */
  successRun: number;
  curve: OperatingPoint[];
  warnings: string[];
  unit?: string;
}

export type Plan = TrialsPlan | SpecimenPlan;

export type PlanOf<R extends PlanRequest> = R extends AnyRequest ? SpecimenPlan : TrialsPlan;

export type EstimateOf<R> = R extends AnyRequest
  ? ResultOf<R>
  : R extends AllowableRequest
    ? AllowableResult
    : R extends TrialsRequest
      ? TrialsResult
      : never;

export type QuestionResult = EstimateOf<Exclude<QuestionRequest, TrialsPlanRequest>> | Plan;
