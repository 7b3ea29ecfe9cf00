// A request as the core reads it: every variable in one list, and any event beside that.
import type { Complete } from "../request/complete.ts";
import { hasVariables, variablesOf } from "../request/variables.ts";
import { withLimitsAsCondition } from "../request/within.ts";

/** With `onlyMode`, the event is that one mode. `blocks` are those of a long sampling that workers shared. */
export type Asked = Complete & { onlyMode?: string; blocks?: Float64Array };

export function coreRequestOf(request: Asked) {
  return {
    ...request,
    variables: variablesOf<Complete>(request).map(({ key, field, variable }) => ({ ...variable, key, field })),
    event: hasVariables(request) ? withLimitsAsCondition(request) : undefined,
  };
}

export type CoreRequest = ReturnType<typeof coreRequestOf>;
