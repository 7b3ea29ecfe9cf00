// One student's data. They are rounded before anything is worked out, so what is shown is all there is.
import type {
  AnyRequest,
  ByVariable,
  Complete,
  DrawnSample,
  EventRequest,
  FittedVariable,
  JobOptions,
  Sample,
  Variable,
} from "stress-strength";
import {
  estimate,
  hasVariables,
  InputError,
  inOneUnit,
  isStudy,
  simulate,
  studyAtFit,
  variableAt,
  withDefaults,
  withVariables,
} from "stress-strength";
import { ESTIMATORS, isSide, type Member, membersOf, nameInSentence } from "stress-strength/report";
import { largest, MOST_LISTED, smallest } from "../solution/units.ts";
import { sampleSdOf } from "../solution/variable.ts";
import type { CompleteExercise } from "./exercise.ts";

const MOST_DRAWN = 10_000;

/** A probability that is sampled must be known far better than an answer is marked. */
export const precisionFor = (tolerance: number): number => Number(Math.max(0.001, tolerance / 5).toPrecision(2));

/** To the power of ten at or below `step`. */
function roundedTo(step: number, x: number): number {
  const digits = Math.floor(Math.log10(Math.abs(x))) - Math.floor(Math.log10(step)) + 1;
  return Number(x.toPrecision(step > 0 ? Math.max(2, Math.min(12, digits)) : 4));
}

const sizeOf = ({ n, r, removals, batchSizes, ranks, loads }: Sample) =>
  batchSizes?.reduce((sum, size) => sum + size, 0) ?? (removals ?? ranks ?? loads)?.length ?? r ?? n ?? 0;

/** The exercise's model as a study in one unit. A request with data stands for the model that they fit. */
export async function modelOf({ request, given }: CompleteExercise, job: JobOptions): Promise<Complete> {
  const observed = membersOf(request).some(({ samples }) => samples.some((own) => own.values ?? own.sd));
  const study =
    !isStudy(request) && observed
      ? await studyAtFit(request, job)
      : hasVariables(request)
        ? request
        : await inOneUnit(request);
  const model = withDefaults({
    ...study,
    runs: undefined,
    target: undefined,
    basis: undefined,
    solve: undefined,
  } as AnyRequest);
  const most = given === "data" ? MOST_LISTED : MOST_DRAWN;
  for (const member of membersOf(model))
    if (member.samples.reduce((sum, sample) => sum + sizeOf(sample), 0) > most)
      throw new InputError(
        `${member.field}.data.n`,
        `an exercise gives a student at most ${most} values a ${isSide(member) ? "side" : "variable"}`,
      );
  return model;
}

/** A copy with each variable that has samples changed. */
const withSampled = (request: Complete, change: (member: Member) => Variable): Complete => {
  const changed = new Map(
    membersOf(request).map((own) => [own.field, own.samples.length > 0 ? change(own) : own.variable]),
  );
  return withDefaults(withVariables<AnyRequest>(request, ({ field }) => changed.get(field)));
};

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
async function restated(request: Complete, given: string, job: JobOptions): Promise<Complete> {
  const result = await estimate<AnyRequest>({ ...request, methods: ["mle"] }, job);
  const own = (member: Member): Variable => {
    const { field, variable, samples } = member;
    const { data: _data, priors: _, ...population } = variable;
    const {
      family,
      parameters = {},
      standardErrors = {},
      observed: n = 0,
    } = variableAt<FittedVariable>(result, field) ?? {};
    const short = (name: string, x = parameters[name] as number) => roundedTo((standardErrors[name] ?? 0) / 4, x);
    // The event does not depend on it.
    if (!family) return variable;
    if (given === "parameters") {
      const fixed = Object.fromEntries(Object.keys(parameters).map((name) => [name, short(name)]));
      const named = population.family === "auto" ? (family as "normal") : population.family;
      return { ...population, family: named, fixed: { ...fixed, ...population.fixed } };
    }
    if (family !== "normal" || !sampleSdOf(request, result, field) || samples[0]?.batches)
      throw new InputError(
        "given",
        `a summary needs one complete normal sample, and ${nameInSentence(member)}'s is not`,
      );
    const sd = short("sd", (parameters.sd as number) * Math.sqrt(n / (n - 1)));
    return { ...variable, data: { n, mean: short("mean"), sd } };
  };
  const { copula, theta = 0, pairs } = result.dependence ?? {};
  const dependence = pairs && copula ? { copula, theta: Number(theta.toPrecision(2)) } : request.dependence;
  return { ...withSampled(request, own), ...(given === "parameters" && { common: [], dependence }) };
}

/** The analysis of one draw. Its one method gives a lower bound only if that is asked for. */
export async function drawnRequest(
  { ask, given, tolerance }: CompleteExercise,
  model: Complete,
  [seed, run]: [number, number],
  job: JobOptions,
): Promise<AnyRequest> {
  const sampled = membersOf(model).some(({ samples }) => samples.length > 0);
  const drawn: ByVariable<DrawnSample[]> | undefined = sampled
    ? await simulate({ ...model, seed } as EventRequest, run, job)
    : undefined;
  const [method = "recommended"] = model.methods;
  const hasOwnFit = [...ESTIMATORS, "ranks", "mann-whitney"].includes(method) && given === "data";
  const request: Complete = {
    ...withSampled(model, ({ field, variable: { truth: _, truthFamily: _family, ...population }, samples }) => ({
      ...population,
      data: samples.map((plan, i) => observed(plan, variableAt(drawn, field)?.[i] as DrawnSample)),
    })),
    ...("variables" in model && { precision: Math.min(model.precision ?? 0.01, precisionFor(tolerance)) }),
    dependence: model.dependence && { copula: model.dependence.copula, theta: model.dependence.theta },
    methods: [ask.includes("lower") || hasOwnFit ? method : "mle"],
    sided: "lower",
  };
  // What is undefined goes, so that the request is the same after a trip through JSON.
  return JSON.parse(JSON.stringify(given === "data" || !sampled ? request : await restated(request, given, job)));
}
