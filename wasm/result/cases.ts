// What `estimate` returns for a request with cases.
import type { QuestionResult } from "./questions.ts";

interface Named {
  name: string;
  /** What the reader had to say of its rows. */
  notes?: string[];
}

export type AnsweredCase = Named &
  QuestionResult & {
    /** Set on the lowest bound, measured against its target; or on the lowest allowable, or the longest plan. */
    worst?: true;
  };

export interface FailedCase extends Named {
  /** Why it has no answer. */
  error: string;
}

export type CaseResult = AnsweredCase | FailedCase;

export interface CasesResult {
  /** In the order of the request. */
  cases: CaseResult[];
  /** Says that each case has its own confidence, and at which level they would all hold at once. */
  confidence?: string;
  /** Those of the whole. Each case has its own too. */
  warnings: string[];
}
