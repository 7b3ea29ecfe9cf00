// The request that heeds a check.
import type { Check, EventCheck, Remedy } from "../result.ts";
import { samplesOf } from "./complete.ts";
import type { AnyRequest } from "./types.ts";
import { fieldOf, variableAt, withVariables } from "./variables.ts";

/** A copy of the request with the check's remedy, or with another for the same sample. */
export function withRemedy<R extends AnyRequest>(
  request: R,
  check: Check | EventCheck,
  remedy: Remedy | undefined = check.remedy,
): R {
  const { family, data } = variableAt(remedy, fieldOf(check)) ?? {};
  const changed = withVariables<AnyRequest>(request, ({ field, variable }) => {
    if (field !== fieldOf(check)) return variable;
    const own = { ...variable, ...(family && { family }) };
    // A choice among families leaves no parameter to name.
    if (family === "auto") for (const key of ["fixed", "priors", "outliers"] as const) delete own[key];
    if (!data) return own;
    const samples = samplesOf(own).map((sample, i) => (i === (check.sample ?? 0) ? { ...sample, ...data } : sample));
    return { ...own, data: samples.length === 1 ? samples[0] : samples };
  });
  if (family === "auto") delete changed.common;
  return { ...changed, ...(remedy?.methods && { methods: remedy.methods }) } as R;
}
