// The API for observed data.
import { type Drawn, undrawn } from "./engine/draws.ts";
import { Job, type JobOptions } from "./engine/job.ts";
import type { Session } from "./engine/pool.ts";
import { type CompleteRequest, complete, inUsersTerms } from "./request/complete.ts";
import { takeRequest } from "./request/schema.ts";
import { bySide, type MethodName, type Request, type Side } from "./request/types.ts";
import type { FitReport, Result } from "./result.ts";
import { type Conversions, conversionsOf, withConversions } from "./units/request.ts";

export interface EstimateOptions extends JobOptions {
  /** Adds the points of the densities and of the probability plots to the result. */
  plots?: boolean;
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

/** The constructor would go through an iterator, which is several times as slow. */
function typed(list: number[]): Float64Array {
  const numbers = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) numbers[i] = list[i] as number;
  return numbers;
}

/** As the core reads samples. Typed arrays also reach a worker many times faster than plain ones. */
function packed(request: CompleteRequest, conversions: Conversions): CompleteRequest {
  const pack = (list?: number[]) => list && (typed(list) as never);
  const samples = (side: Side) =>
    request[side].data.map((own) => ({
      ...own,
      values: pack(own.values),
      censored: pack(own.censored),
      intervals: pack(own.intervals?.flat()),
      batches: pack(own.batches && numbered(own.batches)),
    }));
  // The core words its messages in the unit that each side was given in.
  const given = (side: Side) => conversions[side] ?? { from: request.unit };
  return { ...request, ...bySide((side) => ({ ...request[side], data: samples(side), given: given(side) })) };
}

/** `work` gets the request as it stood at the call, in one unit, and the conversions that brought it there. */
export async function withAnalysis<T>(
  given: Request,
  options: JobOptions,
  work: (session: Session, job: Job, request: Request, conversions: Conversions) => Promise<T>,
): Promise<T> {
  const taken = takeRequest(given);
  const conversions = await conversionsOf(taken);
  const request = withConversions(taken, conversions);
  return inUsersTerms(taken, () =>
    Job.run(options, (job) =>
      work(job.open({ request: packed(complete(request, "estimate"), conversions) }), job, request, conversions),
    ),
  );
}

async function drawAll(session: Session, job: Job, begun: Drawn[], { onProgress }: JobOptions): Promise<Drawn[]> {
  const total = begun.reduce((sum, [{ count }]) => sum + count, 0);
  let done = 0;
  const draws: Drawn[] = [];
  for (const [need, first] of begun) {
    const cells = new Float64Array(need.count * need.width);
    cells.set(first);
    const rows = first.length / need.width;
    done += rows;
    await job.share(rows, need.count, async (from, to) => {
      cells.set(await session.call("draw", need.stream, from, to - from), from * need.width);
      done += to - from;
      onProgress?.({ done, total });
    });
    draws.push([need, cells]);
  }
  return draws;
}

/** Draws until `ask` has its answer. If a recommended method fails on its draws, the next may need others. */
async function afterDraws<T>(
  session: Session,
  job: Job,
  options: JobOptions,
  ask: (draws: Drawn[]) => Promise<T | Drawn[]>,
): Promise<T> {
  const draws: Drawn[] = [];
  for (;;) {
    const answer = await ask(draws);
    if (!Array.isArray(answer)) return answer;
    draws.push(...(await drawAll(session, job, answer, options)));
  }
}

/** The recommended method, unless only others that give a bound were asked for. */
function judgingMethod({ methods }: Result): MethodName {
  const bounded = (Object.keys(methods) as MethodName[]).filter((name) => methods[name]?.lower !== undefined);
  return bounded.includes("recommended") ? "recommended" : (bounded[0] ?? "recommended");
}

const withUnits = (result: Result, { unit }: Request, conversions: Conversions): Result => ({
  ...result,
  ...(unit && { unit }),
  ...bySide((side) => ({ ...result[side], ...(conversions[side] && { converted: conversions[side] }) })),
});

/** Fits the model, and estimates R by each requested method. */
export function estimate(given: Request, { ...options }: EstimateOptions = {}): Promise<Result> {
  return withAnalysis(given, options, async (session, job, request, conversions) => {
    const { target } = request;
    const design = target === undefined ? undefined : await session.call("design", target);
    const found = await afterDraws(session, job, options, (draws) =>
      session.call("result", draws, { plots: options.plots, alone: options.alone }),
    );
    const result = withUnits(found, request, conversions);
    if (!design) return result;
    // Only the core knows the third kind of interval, with the whole level on each side.
    const oneSided = { ...complete(request, "estimate"), methods: [judgingMethod(result)], sided: "each" as "two" };
    const judge = job.open({ request: packed(oneSided, conversions) });
    const verdict = await afterDraws(judge, job, {}, (draws) => judge.call("verdict", draws, design.target));
    return { ...result, design: { ...design, verdict } };
  });
}

/** Tests each side's fit, and any common parameter, with bootstrap p-values. */
export function checkFit(request: Request, { ...options }: JobOptions = {}): Promise<FitReport> {
  return withAnalysis(request, options, async (session, job) => {
    const need = await session.call("fitCheckNeed");
    const [[, cells]] = (await drawAll(session, job, [undrawn(need)], options)) as [Drawn];
    return session.call("fitReport", cells);
  });
}

/** The study that repeats an analysis at its fitted model, with its sizes and schemes. */
export function studyAtFit(given: Request, options: JobOptions = {}): Promise<Request> {
  return withAnalysis(given, options, async (session, _job, request) => {
    const fitted = await session.call("fittedDesign");
    const { target: _, basis: _basis, ...rest } = request;
    return {
      ...rest,
      ...(fitted.dependence && { dependence: fitted.dependence }),
      ...bySide((side) => ({ ...request[side], data: undefined, ...fitted[side] })),
    };
  });
}
