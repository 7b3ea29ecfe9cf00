// Basis and characteristic values, and the checks that go with them.
import type { BasisOptions } from "../request/types.ts";

export interface BasisCheck {
  name: NonNullable<BasisOptions["override"]>[number];
  status: "passed" | "failed" | "overridden";
  message: string;
  statistic?: number;
  pValue?: number;
  /** Whether the method that was used rests on it. If such a check fails, its message is a warning. */
  assumed: boolean;
}

export interface Basis {
  /** 95% lower bounds on the strength's 1st percentile, */
  a?: number;
  /** and on its 10th; */
  b?: number;
  /** or, where a `content` was asked for, the value that this share exceeds, with the confidence `level`. */
  value?: number;
  content?: number;
  level?: number;
  /** The way that was taken. "family" is the request's own. */
  used:
    | "family"
    | "normal"
    | "lognormal"
    | "weibull"
    | "anova"
    | "hanson-koopmans"
    | "ranks"
    | "pooled-sd"
    | "pooled-cv";
  /** Why it was that one. */
  why: string;
  /** How the bound was found, to read on from "from". */
  method?: string;
  /** If it is another than that of b. */
  methodOfA?: string;
  /** Why there is no A-basis. */
  noA?: string;
  batches?: number;
  /** The other conditions that lent their scatter. */
  pooled?: string[];
  checks: {
    /** The values that the maximum normed residual flags, in their batch or among all. */
    outliers: number[];
    /** The k-sample Anderson–Darling test. */
    batches?: { statistic?: number; pValue?: number };
    list: BasisCheck[];
  };
  warning?: string;
  unavailable?: string;
}
