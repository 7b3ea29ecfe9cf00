// The request that heeds a check.
import type { Check, Remedy } from "../result.ts";
import { samplesOf } from "./complete.ts";
import type { Request } from "./types.ts";

/** A copy of the request with the check's remedy, or with another for the same sample. */
export function withRemedy(request: Request, check: Check, remedy: Remedy | undefined = check.remedy): Request {
  const { family, data } = remedy?.[check.side] ?? {};
  const own = { ...request[check.side], ...(family && { family }) };
  if (data) {
    const samples = samplesOf(own).map((sample, i) => (i === (check.sample ?? 0) ? { ...sample, ...data } : sample));
    own.data = samples.length === 1 ? samples[0] : samples;
  }
  return { ...request, ...(remedy?.methods && { methods: remedy.methods }), [check.side]: own };
}
