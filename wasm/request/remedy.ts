// The request that heeds a check.
import type { Check, Remedy } from "../result.ts";
import { samplesOf } from "./complete.ts";
import type { Request } from "./types.ts";

/** A copy of the request with the check's remedy, or with another for the same sample. */
export function withRemedy(request: Request, check: Check, remedy: Remedy | undefined = check.remedy): Request {
  const { family, data } = remedy?.[check.side] ?? {};
  const own = { ...request[check.side], ...(family && { family }) };
  // A choice among families leaves no parameter to name.
  if (family === "auto") for (const key of ["fixed", "priors", "outliers"] as const) delete own[key];
  const { common, ...rest } = request;
  if (data) {
    const samples = samplesOf(own).map((sample, i) => (i === (check.sample ?? 0) ? { ...sample, ...data } : sample));
    own.data = samples.length === 1 ? samples[0] : samples;
  }
  return {
    ...rest,
    ...(common && family !== "auto" && { common }),
    ...(remedy?.methods && { methods: remedy.methods }),
    [check.side]: own,
  };
}
