// One student's data. They are rounded before anything is worked out, so what is shown is all there is.
import type { CompleteRequest, DrawnSample, JobOptions, Population, Request, Sample, Side } from "stress-strength";
import {
  bySide,
  estimate,
  InputError,
  inOneUnit,
  isStudy,
  SIDES,
  simulate,
  studyAtFit,
  withDefaults,
} from "stress-strength";
import { ESTIMATORS } from "stress-strength/report";
import { sampleSdOf } from "../solution/problem.ts";
import { largest, MOST_LISTED, smallest } from "../solution/units.ts";
import type { CompleteExercise } from "./exercise.ts";

const MOST_DRAWN = 10_000;

/** To the power of ten at or below `step`. */
function roundedTo(step: number, x: number): number {
  const digits = Math.floor(Math.log10(Math.abs(x))) - Math.floor(Math.log10(step)) + 1;
  return Number(x.toPrecision(step > 0 ? Math.max(2, Math.min(12, digits)) : 4));
}

const sizeOf = ({ n, r, removals, batchSizes, ranks, loads }: Sample) =>
  batchSizes?.reduce((sum, size) => sum + size, 0) ?? (removals ?? ranks ?? loads)?.length ?? r ?? n ?? 0;

/** The exercise's model as a study in one unit. A request with data stands for the model that they fit. */
export async function modelOf({ request, given }: CompleteExercise, job: JobOptions): Promise<CompleteRequest> {
  const observed = SIDES.some((side) => withDefaults(request)[side].data.some((own) => own.values ?? own.sd));
  const study = !isStudy(request) && observed ? await studyAtFit(request, job) : await inOneUnit(request);
  const model = withDefaults({ ...study, runs: undefined, target: undefined, basis: undefined });
  const most = given === "data" ? MOST_LISTED : MOST_DRAWN;
  for (const side of SIDES)
    if (model[side].data.reduce((sum, sample) => sum + sizeOf(sample), 0) > most)
      throw new InputError(`${side}.data.n`, `an exercise gives a student at most ${most} values a side`);
  return model;
}

/** A drawn sample as a user would give it. */
function observed(plan: Sample, { values: drawn, survivors, weights, intervals = [] }: DrawnSample): Sample {
  const step = (largest(drawn) - smallest(drawn)) / 40;
  const values = drawn.map((x) => roundedTo(step, x));
  const { scheme, n, r, time, stop, removals, groupSize, loads, setSize, ranks, batchSizes, window } = plan;
  if (batchSizes) return { values, batches: batchSizes.flatMap((size, i) => Array(size).fill(i + 1)) };
  if (setSize) return { scheme, setSize, values, ranks: ranks ?? values.map((_, i) => (i % setSize) + 1) };
  if (scheme) return { scheme, values, n, ...(stop && { r, stop }), time, removals, groupSize, loads };
  const times = <T>(count = 1, item: T) => Array<T>(count).fill(item);
  const short = (x: number) => Number(x.toPrecision(8));
  const lists = {
    censored: survivors.flatMap((x, i) => times(weights[i], short(x))),
    left: intervals.flatMap(({ lower, upper, weight }) => (lower === undefined ? times(weight, short(upper)) : [])),
    intervals: intervals.flatMap(({ lower, upper, weight }) =>
      lower === undefined ? [] : times(weight, [short(lower), short(upper)]),
    ),
  };
  const kept = Object.entries(lists).filter(([, list]) => list.length > 0);
  return { values, ...Object.fromEntries(kept), window, independent: true };
}

/** The samples by their means and standard deviations, or by the parameters that they fit. */
async function restated(request: CompleteRequest, given: string, job: JobOptions): Promise<CompleteRequest> {
  const result = await estimate({ ...request, methods: ["mle"] }, job);
  const own = (side: Side): Population => {
    const { data, priors: _, ...population } = request[side];
    const { family, parameters, standardErrors, observed: n } = result[side];
    const short = (name: string, x = parameters[name] as number) => roundedTo((standardErrors[name] ?? 0) / 4, x);
    if (data.length === 0) return request[side];
    if (given === "parameters") {
      const fixed = Object.fromEntries(Object.keys(parameters).map((name) => [name, short(name)]));
      const named = population.family === "auto" ? (family as "normal") : population.family;
      return { ...population, family: named, fixed: { ...fixed, ...population.fixed } };
    }
    if (family !== "normal" || !sampleSdOf(request, result, side) || data[0]?.batches)
      throw new InputError("given", `a summary needs one complete normal sample, and the ${side}'s is not`);
    const sd = short("sd", (parameters.sd as number) * Math.sqrt(n / (n - 1)));
    return { ...request[side], data: { n, mean: short("mean"), sd } };
  };
  const { copula, theta = 0, pairs } = result.dependence ?? {};
  const dependence = pairs && copula ? { copula, theta: Number(theta.toPrecision(2)) } : request.dependence;
  return withDefaults({ ...request, ...bySide(own), ...(given === "parameters" && { common: [], dependence }) });
}

/** The analysis of one draw. Its one method gives a lower bound only if that is asked for. */
export async function drawnRequest(
  { ask, given }: CompleteExercise,
  model: CompleteRequest,
  [seed, run]: [number, number],
  job: JobOptions,
): Promise<Request> {
  const sampled = SIDES.some((side) => model[side].data.length > 0);
  const drawn = sampled ? await simulate({ ...model, seed }, run, job) : undefined;
  const [method = "recommended"] = model.methods;
  const hasOwnFit = [...ESTIMATORS, "ranks", "mann-whitney"].includes(method) && given === "data";
  const request: CompleteRequest = {
    ...model,
    ...bySide((side) => {
      const { truth: _, truthFamily: _family, data, ...population } = model[side];
      return { ...population, data: data.map((plan, i) => observed(plan, drawn?.[side][i] as DrawnSample)) };
    }),
    dependence: model.dependence && { copula: model.dependence.copula, theta: model.dependence.theta },
    methods: [ask.includes("lower") || hasOwnFit ? method : "mle"],
    sided: "lower",
  };
  // What is undefined goes, so that the request is the same after a trip through JSON.
  return JSON.parse(JSON.stringify(given === "data" || !sampled ? request : await restated(request, given, job)));
}
