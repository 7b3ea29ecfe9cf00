// The API for observed data.
import type { Asked } from "./engine/core-request.ts";
import { afterDraws, type Drawing, drawAll } from "./engine/drawing.ts";
import { type Drawn, undrawn } from "./engine/draws.ts";
import { Job, type JobOptions } from "./engine/job.ts";
import { sampled } from "./engine/long-sampling.ts";
import type { Session } from "./engine/pool.ts";
import { InputError } from "./errors.ts";
import { basisOptionsOf, type Complete, complete, inUsersTerms, samplesOf } from "./request/complete.ts";
import { takeRequest } from "./request/schema.ts";
import type { AnyRequest, EventRequest, MethodName, Request, Sample, Side, Variable } from "./request/types.ts";
import { byVariable, hasVariables, variableAt, withVariables } from "./request/variables.ts";
import { hasLimits } from "./request/within.ts";
import type { Basis, EventResult, FitReport, FittedVariable, Mode, Result, ResultOf } from "./result.ts";
import { withMeasures } from "./units/measures.ts";
import { type Conversions, conversionsOf, withConversions } from "./units/request.ts";

export interface EstimateOptions extends JobOptions {
  /** Adds the points of the densities and of the probability plots to the result. */
  plots?: boolean;
  /** Adds the draws of each bootstrap, pivot and posterior. */
  draws?: boolean;
  /**
   * Lets one worker draw alone, with no report of progress, if that takes about a tenth of a second or less. The pieces
   * then need not wait for a busy caller.
   */
  alone?: boolean;
}

/** Each batch by the order in which it first stands. A batch named 1 is the one named "1". */
function numbered(batches: (string | number)[]): number[] {
  const numbers = new Map<string, number>();
  return batches.map((batch) => {
    if (!numbers.has(`${batch}`)) numbers.set(`${batch}`, numbers.size);
    return numbers.get(`${batch}`) as number;
  });
}

/** The constructor goes through an iterator, and a loop may box each number. Both are several times as slow. */
function typed(list: number[]): Float64Array {
  // Where memory can be shared, no worker needs a copy of a long list.
  const Memory = list.length > 100_000 ? (globalThis.SharedArrayBuffer ?? ArrayBuffer) : ArrayBuffer;
  const numbers = new Float64Array(new Memory(8 * list.length));
  numbers.set(list);
  return numbers;
}

/** As the core reads a sample. Typed arrays also reach a worker many times faster than plain ones. */
function typedPairs(pairs: [number, number][]): Float64Array {
  const numbers = new Float64Array(2 * pairs.length);
  pairs.forEach(([lower, upper], i) => {
    numbers[2 * i] = lower;
    numbers[2 * i + 1] = upper;
  });
  return numbers;
}

function packedSample(own: Sample) {
  const pack = (list?: number[]) => list && typed(list);
  return {
    ...own,
    values: pack(own.values),
    censored: pack(own.censored),
    intervals: own.intervals && typedPairs(own.intervals),
    batches: pack(own.batches && numbered(own.batches)),
  };
}

function packed(request: Complete, conversions: Conversions): Complete {
  const { pool = [], ...options } = basisOptionsOf(request);
  const others = pool.map((own) => ({ ...own, family: "normal", data: samplesOf(own).map(packedSample) }));
  const basis = request.basis && { ...options, level: options.level ?? request.level, pool: others };
  return withVariables({ ...request, basis } as Complete, ({ field, variable }) => ({
    // The core words its messages in the unit that each variable was given in.
    given: conversions[field as Side] ?? { from: request.unit },
    ...variable,
    data: variable.data.map(packedSample),
  }));
}

interface Opened<R> {
  session: Session;
  job: Job;
  /** As it stood at the call. Two sides are in one unit, by these conversions. */
  request: R;
  conversions: Conversions;
  /** As the workers get it. */
  asked: Asked;
  /** A session for the same request with some changes. */
  open(changes: Partial<Asked>): Session;
}

function openedAs<R>(
  asked: Asked,
  of: Pick<Opened<R>, "job" | "request" | "conversions">,
  session?: Session,
): Opened<R> {
  const open = (changes: Partial<Asked>) => of.job.open({ request: { ...asked, ...changes } as Asked });
  return { ...of, asked, open, session: session ?? open({}) };
}

/** With any long sampling of the event's probability done. */
async function afterSampling<R extends AnyRequest>(opened: Opened<R>, options: JobOptions): Promise<Opened<R>> {
  if (!hasVariables(opened.request)) return opened;
  const { session, request } = await sampled(opened.job, opened.asked, options);
  return openedAs(request, opened, session);
}

export async function withAnalysis<R extends AnyRequest, T>(
  given: R,
  options: JobOptions,
  work: (opened: Opened<R>) => Promise<T>,
): Promise<T> {
  const taken = takeRequest<AnyRequest>(given);
  const conversions = hasVariables(taken) ? {} : await conversionsOf(taken);
  const request = hasVariables(taken) ? taken : withConversions(taken, conversions);
  return inUsersTerms(taken, async () => {
    const whole = complete(request, "estimate");
    const asked = packed(hasVariables(whole) ? await withMeasures(whole) : whole, conversions);
    return Job.run(options, (job) => work(openedAs(asked, { job, request: request as R, conversions })));
  });
}

/** The recommended method, unless only others that give a bound were asked for. */
function judgingMethod({ methods }: Result): MethodName {
  const bounded = (Object.keys(methods) as MethodName[]).filter((name) => methods[name]?.lower !== undefined);
  return bounded.includes("recommended") ? "recommended" : (bounded[0] ?? "recommended");
}

function withUnits(result: Result, request: AnyRequest, conversions: Conversions): Result {
  const units = withVariables(result as unknown as EventResult, ({ field, variable }): FittedVariable => {
    const converted = conversions[field as Side];
    const original =
      variable.like === undefined ? field : variable.like.replace(/^(?!(strength|stress)$)/, "variables.");
    const unit = variableAt<Variable>(request, original)?.unit?.trim();
    return { ...variable, ...(converted && { converted }), ...(unit && { unit }) };
  });
  return { ...(units as unknown as Result), ...(request.unit && { unit: request.unit }) };
}

/** Each mode is an analysis of its own, so that its bound too allows for the families and the checks. */
async function modesOf(
  { job, request, asked }: Opened<EventRequest>,
  warnings: string[],
): Promise<Record<string, Mode>> {
  const modeOf = async (onlyMode: string): Promise<Mode> => {
    try {
      const { session } = await sampled(job, { ...asked, onlyMode, methods: ["recommended"] });
      const found = await afterDraws(session, job, {}, (draws) => session.call("result", draws, {}));
      session.close();
      const { reliability, failureProbability, numericalError, methods } = found as unknown as EventResult;
      const { lower, upper, failureLower, failureUpper } = methods.recommended ?? {};
      const bounds = lower !== undefined && { lower, upper, failureLower, failureUpper };
      return { reliability, failureProbability, numericalError, ...bounds };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`The mode ${onlyMode} has no answer by itself: ${error.message}.`);
      return { unavailable: error.reason };
    }
  };
  const names = Object.keys(request.modes ?? {});
  const modes = await Promise.all(names.map(modeOf));
  return Object.fromEntries(names.map((name, i) => [name, modes[i] as Mode]));
}

/** With the content and the level that were asked for. */
export function basisAsAsked(basis: Basis, request: Pick<Request, "basis" | "level">): Basis {
  const { content, level = request.level ?? 0.95 } = basisOptionsOf(request);
  return content === undefined ? basis : { ...basis, content, level };
}

/** Fits the model, and estimates R by each requested method. */
export function estimate<R extends AnyRequest = Request>(given: R, options?: EstimateOptions): Promise<ResultOf<R>>;
export function estimate(given: AnyRequest, { ...options }: EstimateOptions = {}): Promise<object> {
  return withAnalysis(given, options, async (begun) => {
    const opened = await afterSampling(begun, options);
    const { session, job, request, conversions, open } = opened;
    const { target } = request;
    const { methods } = opened.asked;
    const drawing: Drawing = { onProgress: options.onProgress, shared: new Map() };
    // Only the core knows the third kind of interval, with the whole level on each side.
    const oneSided = (method: MethodName) => open({ methods: [method], sided: "each" as "two" });
    const judged = (method: MethodName, goal: number, judge = oneSided(method)) =>
      afterDraws(judge, job, methods.join() === method ? drawing : {}, (draws) => judge.call("verdict", draws, goal));
    const designed = target === undefined ? undefined : session.call("design", target);
    // The usual verdict waits for nothing, so another worker can begin it.
    const isEarly = target !== undefined && job.workers > 1 && methods.includes("recommended");
    const early = isEarly ? judged("recommended", target) : undefined;
    early?.catch(() => {});
    const design = await designed;
    const found = await afterDraws(session, job, drawing, (draws) =>
      session.call("result", draws, { plots: options.plots, alone: options.alone, draws: options.draws }),
    );
    const result = withUnits(found, request, conversions);
    if (request.basis) {
      const { basis, warnings } = await session.call("allowable");
      result.strength.basis = basisAsAsked(basis, request);
      result.warnings.push(...warnings);
    }
    const event = hasVariables(request) ? request : undefined;
    const method = judgingMethod(result);
    const [verdict, solve, modes] = await Promise.all([
      design && ((method === "recommended" && early) || judged(method, design.target)),
      event?.solve === undefined ? undefined : oneSided(method).call("solve"),
      event?.modes && modesOf({ ...opened, request: event }, result.warnings),
    ]);
    return {
      ...result,
      ...(event && { variables: (result as unknown as EventResult).variables ?? {} }),
      ...(event && hasLimits(event) && (await session.call("performance", event.atLeast, event.atMost))),
      ...(modes && { modes }),
      ...(design && { design: { ...design, verdict, ...(solve && { solve }) } }),
    };
  });
}

/** Tests each side's fit, and any common parameter, with bootstrap p-values. */
export function checkFit(request: AnyRequest, { ...options }: JobOptions = {}): Promise<FitReport> {
  return withAnalysis(request, options, async ({ session, job }) => {
    const need = await session.call("fitCheckNeed");
    const [[, cells]] = (await drawAll(session, job, [undrawn(need)], options)) as [Drawn];
    return session.call("fitReport", cells);
  });
}

/** The study that repeats an analysis at its fitted model, with its sizes and schemes. */
export function studyAtFit<R extends AnyRequest = Request>(given: R, options: JobOptions = {}): Promise<R> {
  return withAnalysis(given, options, async ({ session, request }) => {
    const fitted = await session.call("fittedDesign");
    const { target: _, basis: _basis, solve: _solve, fits: _fits, ...rest } = request as EventRequest;
    const variables = byVariable(rest, ({ field, variable }) => ({
      ...variable,
      data: undefined,
      ...variableAt(fitted, field),
    }));
    return { ...rest, ...(fitted.dependence && { dependence: fitted.dependence }), ...variables } as R;
  });
}
