// An answer that is begun before the form that will ask for it has been drawn.

import type { Request, Result } from "stress-strength";
import { estimate, fingerprint } from "stress-strength";

let begun: { request: Request; result: Promise<Result> } | undefined;

/** By the recommended method alone, which is all that shows until a section is unfolded. */
export function beginAhead(request: Request): void {
  begun = { request, result: estimate({ ...request, methods: ["recommended"] }, { plots: true }) };
  begun.result.catch(() => {}); // Whoever takes it reports the failure.
}

/** Nothing unless this is the first request to be made, and the one that was foreseen. */
export function takeAhead(request: Request): Promise<Result> | undefined {
  const own = begun;
  begun = undefined;
  return own && fingerprint(own.request) === fingerprint(request) ? own.result : undefined;
}
