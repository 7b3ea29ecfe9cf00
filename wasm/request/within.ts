// One variable against a lower limit, an upper one or both. That is an event like any other.
import type { EventRequest } from "./types.ts";

export function hasLimits(request: object): boolean {
  const { atLeast, atMost } = request as EventRequest;
  return (atLeast ?? atMost) !== undefined;
}

/** The same request, with any limits written out as its condition for success. */
export function withLimitsAsCondition<R extends object>(request: R): R {
  if (!hasLimits(request)) return request;
  const { atLeast, atMost, ...rest } = request as unknown as EventRequest;
  const [name] = Object.keys(rest.variables);
  const parts = [atLeast !== undefined && `${name} >= ${atLeast}`, atMost !== undefined && `${name} <= ${atMost}`];
  return { ...rest, works: parts.filter(Boolean).join(" & ") } as unknown as R;
}
