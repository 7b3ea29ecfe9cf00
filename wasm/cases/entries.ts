// `estimate` as the package gives it, which also takes a request with cases.
import type { EstimateOptions } from "../analysis.ts";
import { copyOf } from "../copy.ts";
import { estimate as estimateOne } from "../questions/estimate.ts";
import { type CasesRequest, checkCases, hasCases } from "../request/cases.ts";
import type { CasesResult } from "../result.ts";

async function allCases(given: CasesRequest, { ...options }: EstimateOptions = {}): Promise<CasesResult> {
  const request = copyOf(checkCases(given));
  return (await import("./answer.ts")).answerCases(request, options);
}

export function withCases<F extends (request: never, options?: EstimateOptions) => Promise<object>>(one: F) {
  const either = (request: unknown, options?: EstimateOptions) =>
    hasCases(request) ? allCases(request, options) : one(request as never, options);
  return either as typeof allCases & F;
}

export const estimate = withCases(estimateOne);
