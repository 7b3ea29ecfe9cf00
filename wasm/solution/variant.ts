import { type EstimateOptions, estimate, InputError, type Request, type Result } from "stress-strength";

/** An analysis beside the user's own. The core may refuse it, and a solution or an exercise then does without. */
export const variant = (request: Request, options: EstimateOptions): Promise<Result | undefined> =>
  estimate(request, options).catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
