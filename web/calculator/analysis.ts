// From a request to its answer.

import type {
  AnyRequest,
  AnyResult,
  EventRequest,
  EventResult,
  FitReport,
  MethodName,
  Progress,
  Request,
  Result,
} from "stress-strength";
import { checkFit, estimate, hasVariables, InputError, samplesOf, variablesOf } from "stress-strength";
import type { Resolved } from "../draft/resolve.ts";
import { pause, type TaskOptions } from "../ui/task.ts";

/** What the calculator knows of the answer to any question. An element's `result` event gives these two. */
export interface Answer {
  request: object;
  result: object;
  /** Set while only some of the methods have answered. */
  partial?: boolean;
}

/** An estimate of R. */
export interface Analysis<Q = AnyRequest, R = AnyResult> extends Omit<Answer, "request" | "result"> {
  request: Q;
  result: R;
  /** If the test was stopped early on purpose: what all the data give. */
  complete?: { request: Q; result: R };
}

export type SidesAnalysis = Analysis<Request, Result>;
export type EventAnalysis = Analysis<EventRequest, EventResult>;

export const isOfSides = (analysis: Analysis): analysis is SidesAnalysis => !hasVariables(analysis.request);

/** An answer that takes longer than this, in milliseconds, is shown in stages. */
const PATIENCE = 400;

/** The fit tests simulate about this many values, in no fewer data sets than can give a p-value of 0.025. */
const VALUES_TESTED = 5_000_000;
const FEWEST_TESTS = 39;

export async function analyse(
  { request, whole = request }: Resolved,
  { signal, onProgress, publish }: TaskOptions<Analysis, Progress>,
): Promise<Analysis> {
  const stages = new AbortController();
  signal.addEventListener("abort", () => stages.abort());
  const preview = async () => {
    await pause(PATIENCE, stages.signal);
    const { methods = ["recommended"] } = request;
    const early: MethodName[] =
      methods.length > 1 && methods.includes("recommended") ? ["mle", "recommended"] : ["mle"];
    for (const method of early) {
      const result = await estimate(
        { ...request, methods: [method], target: undefined, basis: undefined, solve: undefined } as AnyRequest,
        { signal: stages.signal, plots: true },
      );
      publish({ request, result, partial: true });
    }
  };
  // Whatever stops a preview also stops the full answer, which reports it.
  preview().catch(() => {});
  try {
    const result = await estimate(request, { signal, onProgress, plots: true, alone: true });
    if (request === whole) return { request, result };
    return {
      request,
      result,
      complete: {
        request: whole,
        result: await estimate({ ...whole, methods: ["recommended"], target: undefined }, { signal }),
      },
    };
  } catch (error) {
    // After sorting, a value's position no longer says where it was typed.
    throw request !== whole && error instanceof InputError
      ? new InputError(error.field.replace(/values\[\d+\]/, "values"), error.reason)
      : error;
  } finally {
    stages.abort();
  }
}

export const hasData = ({ result }: Analysis): boolean => result.logLikelihood !== undefined;

export function testFit({ request }: Analysis, options: TaskOptions<FitReport, Progress>): Promise<FitReport> {
  const units = variablesOf(request)
    .flatMap(({ variable }) => samplesOf(variable))
    .reduce(
      (sum, { values = [], censored = [], left = [], intervals = [], n = 0 }) =>
        sum + Math.max(n, values.length + censored.length + left.length + intervals.length),
      0,
    );
  return checkFit(
    { ...request, replicates: Math.max(FEWEST_TESTS, Math.min(1000, Math.round(VALUES_TESTED / units))) },
    options,
  );
}
