import {
  type AnyRequest,
  type EstimateOptions,
  estimate,
  InputError,
  type Request,
  type ResultOf,
} from "stress-strength";

/** An analysis beside the user's own. The core may refuse it, and a solution or an exercise then does without. */
export const variant = <R extends AnyRequest = Request>(
  request: R,
  options: EstimateOptions,
): Promise<ResultOf<R> | undefined> =>
  estimate(request, options).catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
