// Answers that come with no fit: those of a known model, and those from counting the units.
import { samplesOf } from "../request/complete.ts";
import { type Request, SIDES, type Side } from "../request/types.ts";
import type { Result } from "../result.ts";

/** Where no unit failed there is a bound, but no estimate. */
export const lacksFailures = (request: Request, result: Result): boolean =>
  result.logLikelihood === undefined &&
  SIDES.some((side) => samplesOf(request[side]).length > 0 && result[side].observed === 0) &&
  Math.min(result.reliability, result.failureProbability) === 0;

/** Whether every parameter is known, so that there is no sampling error. */
export const isKnown = (request: Request, result: Result): boolean =>
  result.logLikelihood === undefined && !result.trials && !lacksFailures(request, result);

/** Whether the side's units were only counted. The family that the result names for it then plays no part. */
export function wasCounted(request: Request, result: Result, side: Side): boolean {
  if (samplesOf(request[side]).length === 0) return false;
  const bounded = Object.entries(result.methods).filter(([, { lower }]) => lower !== undefined);
  const byRanks = bounded.length > 0 && bounded.every(([name, { method = name }]) => method === "ranks");
  return result.trials !== undefined || (byRanks && lacksFailures(request, result) && result[side].observed === 0);
}
