// Answers that come with no fit: those of a known model, and those from counting the units.
import type { AnyRequest } from "../request/types.ts";
import type { AnyResult } from "../result.ts";
import { membersOf } from "./members.ts";

/** Where no unit failed there is a bound, but no estimate. */
export const lacksFailures = (request: AnyRequest, result: AnyResult): boolean =>
  result.logLikelihood === undefined &&
  membersOf(request, result).some(({ samples, fit }) => samples.length > 0 && fit.observed === 0) &&
  Math.min(result.reliability, result.failureProbability) === 0;

/** Whether every parameter is known, so that there is no sampling error. */
export const isKnown = (request: AnyRequest, result: AnyResult): boolean =>
  result.logLikelihood === undefined && !result.trials && !lacksFailures(request, result);

/** Whether a variable's units were only counted. The family that the result names for it then plays no part. */
export function wasCounted(request: AnyRequest, result: AnyResult, field: string): boolean {
  const member = membersOf(request, result).find((own) => own.field === field);
  if (!member?.samples.length) return false;
  const bounded = Object.entries(result.methods).filter(([, { lower }]) => lower !== undefined);
  const byRanks = bounded.length > 0 && bounded.every(([name, { method = name }]) => method === "ranks");
  return result.trials !== undefined || (byRanks && lacksFailures(request, result) && member.fit.observed === 0);
}
