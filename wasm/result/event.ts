// What `estimate` returns for a request with variables.
import type { AnyRequest, EventRequest, FamilyKind, Side } from "../request/types.ts";
import type { ByVariable } from "../request/variables.ts";
import type {
  Bounds,
  Chance,
  Check,
  Design,
  FittedSide,
  PlausibleFamilies,
  PlausiblePair,
  Result,
  Verdict,
} from "./estimate.ts";
import type { Plots } from "./plots.ts";

/** Its numbers are in its own unit. A copy has only `like`, and what follows it. */
export interface FittedVariable extends Partial<FittedSide> {
  unit?: string;
  like?: string;
  /** Its value at the likeliest point of failure. */
  designValue?: number;
  /** Its share of the scatter that leads to failure. */
  importance?: number;
  /** Its sample's share of the variance of the estimate. */
  dataShare?: number;
}

/** It names a side, or else a variable. */
type OfVariable<T> = Omit<T, "side"> & { side?: Side; variable?: string };

export type EventCheck = OfVariable<Check>;

export interface Mode extends Partial<Chance>, Bounds {
  numericalError?: number;
  unavailable?: string;
}

/** From the likeliest point of failure alone. */
export interface Approximation {
  reliabilityIndex?: number;
  failureProbability?: number;
  unavailable?: string;
}

/** A constant's value, or a known variable's mean, in its own unit. */
export interface Solved {
  variable: string;
  /** Where the estimate reaches the target, */
  estimate?: number;
  /** and where the verdict becomes "shown". */
  demonstrated?: number;
  /** Why either is missing. */
  unavailable?: string;
  /** The estimate across those values. */
  curve: (Chance & { value: number })[];
}

export interface EventDesign extends Omit<Design, "verdict"> {
  verdict: Omit<Verdict, "checks"> & { checks?: OfVariable<NonNullable<Verdict["checks"]>[number]>[] };
  solve?: Solved;
}

export interface EventPlots
  extends Pick<Partial<Plots>, "densities" | "tails" | "traces">,
    ByVariable<NonNullable<Plots["strength"]>> {
  logs?: OfVariable<NonNullable<Plots["logs"]>[number]>[];
  /** The density of each variable in service, laid out as the variables are. */
  shapes: ByVariable<{ x: number[]; density: number[] }>;
  /** If the event compares a strength with a stress, their densities on one grid, from a sample. */
  sides?: { x: number[]; strength: number[]; stress: number[]; unit?: string };
}

export interface EventResult
  extends Omit<Result, "strength" | "stress" | "checks" | "families" | "design" | "plots">,
    ByVariable<FittedVariable> {
  variables: Record<string, FittedVariable>;
  /** The relative standard error of `failureProbability`, which is 0 where it was integrated. */
  numericalError: number;
  modes?: Record<string, Mode>;
  /** With `atLeast` or `atMost`: the distance from the sample's mean to the nearer limit, over three of its sds. */
  ppk?: number;
  /** The shares beyond each limit, under the fit; the sample's mean and sd; and the limits' width over six of those. */
  limits?: { below?: number; above?: number; mean?: number; sd?: number; pp?: number };
  form: Approximation;
  sorm: Approximation;
  checks: EventCheck[];
  families?: Omit<PlausibleFamilies, "pairs"> & {
    pairs: (Omit<PlausiblePair, "strength" | "stress"> & ByVariable<FamilyKind>)[];
  };
  design?: EventDesign;
  plots?: EventPlots;
}

export type AnyResult = Result | EventResult;

export type ResultOf<R extends AnyRequest> = R extends EventRequest ? EventResult : Result;

/** A formula as it was parsed. */
export interface FormulaSyntax {
  kind: "number" | "name" | "call" | "negative" | "sum" | "product" | "power" | "comparison" | "all" | "any" | "not";
  /** Of a number, or the name of a variable or a function. */
  text?: string;
  /** Whether it is subtracted in its sum, or divides in its product. */
  inverted?: boolean;
  /** In a comparison, to the part before it: <, <=, > or >=. */
  relation?: string;
  parts: FormulaSyntax[];
}

/** What a formula holds, for a form that shows it as it is typed. */
export interface FormulaPreview {
  latex?: string;
  syntax?: FormulaSyntax;
  /** The names that it uses, in their order, without the constants pi and e. */
  names: string[];
  problem?: { field: string; reason: string; character?: number };
}
