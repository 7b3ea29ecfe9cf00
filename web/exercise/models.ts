// The models that a teacher starts from, and the changes that the builder makes to one.
import type {
  AnyRequest,
  AnyResult,
  EventRequest,
  FamilyName,
  FittedVariable,
  Parameters,
  Population,
  Variable,
} from "stress-strength";
import {
  estimate,
  hasVariables,
  inOneUnit,
  previewFamily,
  samplesOf,
  studyAtFit,
  variableAt,
  withVariables,
} from "stress-strength";
import { membersOf, statedAnswer } from "stress-strength/report";
import type { Attributes } from "./attributes.ts";

export type Start = Pick<Attributes, "ask" | "given" | "divisor"> & { request: AnyRequest };

const sampled = (family: FamilyName, truth: Parameters, n: number): Population => ({ family, truth, data: [{ n }] });

export const STARTS = {
  "Two normal samples": {
    request: {
      strength: sampled("normal", { mean: 500, sd: 40 }, 8),
      stress: sampled("normal", { mean: 400, sd: 30 }, 8),
      unit: "MPa",
    },
    ask: "index reliability",
    divisor: "n-1",
  },
  "A normal sample against a design load": {
    request: { strength: sampled("normal", { mean: 52, sd: 4 }, 10), stress: { constant: 43 }, unit: "kN" },
    ask: "strength.mean strength.sd reliability",
    divisor: "n-1",
  },
  "Two lognormals with known parameters": {
    request: {
      strength: sampled("lognormal", { meanlog: 6.2, sdlog: 0.1 }, 20),
      stress: sampled("lognormal", { meanlog: 5.7, sdlog: 0.18 }, 20),
      unit: "MPa",
    },
    ask: "index failure",
    given: "parameters",
  },
  "Two exponential samples, with an exact bound": {
    request: { strength: sampled("exponential", { scale: 90 }, 10), stress: sampled("exponential", { scale: 10 }, 10) },
    ask: "reliability lower",
  },
  "Censored Weibull strengths of a known shape": {
    request: {
      strength: { family: "weibull", fixed: { shape: 4 }, truth: { scale: 12 }, data: [{ n: 10, censorAt: [13] }] },
      stress: { constant: 6 },
      unit: "kN",
    },
    ask: "strength.scale reliability",
  },
  "A beam under two loads: a sum of normals": {
    request: {
      variables: {
        Mp: { ...sampled("normal", { mean: 420, sd: 30 }, 8), name: "Plastic moment", unit: "kN·m" },
        G: { ...sampled("normal", { mean: 90, sd: 8 }, 6), name: "Dead load at midspan", unit: "kN" },
        Q: { family: "normal", fixed: { mean: 70, sd: 16 }, name: "Live load at midspan", unit: "kN" },
        L: { constant: 8, name: "Span", unit: "m" },
      },
      strength: { formula: "Mp" },
      stress: { formula: "(G + Q) * L / 4" },
    },
    ask: "index failure",
    divisor: "n-1",
  },
  "A tie rod: a product of lognormals": {
    request: {
      variables: {
        fy: { ...sampled("lognormal", { meanlog: 5.7, sdlog: 0.08 }, 8), name: "Yield stress", unit: "MPa" },
        d: { family: "lognormal", moments: { mean: 20, cv: 0.02 }, name: "Diameter", unit: "mm" },
        F: { family: "lognormal", moments: { mean: 60, cv: 0.15 }, name: "Load", unit: "kN" },
      },
      strength: { formula: "fy * pi * d^2 / 4" },
      stress: { formula: "F" },
    },
    ask: "variables.F.importance index failure",
    divisor: "n-1",
  },
} satisfies Record<string, Start>;

const short = (x: number, digits = 4) => Number(x.toPrecision(digits));
const eachOf = (parameters: Parameters, change: (x: number, name: string) => number) =>
  Object.fromEntries(Object.entries(parameters).map(([name, x]) => [name, change(x, name)]));

/** More than a student would want to add up. */
const MOST_VALUES = 40;

/** The analysis's fit as the truth, with the families that were chosen. */
export async function startFrom(given: AnyRequest, result: AnyResult): Promise<Start> {
  const hasData = membersOf(given).some(({ samples }) => samples.length > 0);
  const study = await (hasData ? studyAtFit(given) : hasVariables(given) ? given : inOneUnit(given));
  const model = withVariables<AnyRequest>(study, ({ field, variable }): Variable => {
    const { truthFamily, truth, ...own } = variable;
    const { standardErrors = {} } = variableAt<FittedVariable>(result, field) ?? {};
    if (!truth) return own;
    // A mean far from zero needs the digits that set it apart from the other side's.
    const digits = (x: number, name: string) =>
      Math.max(3, Math.min(12, 1 + Math.ceil(Math.log10(Math.abs(x) / (standardErrors[name] || Infinity)))));
    const data = samplesOf(own).map((sample) =>
      !sample.scheme && sample.n && !sample.batchSizes ? { ...sample, n: Math.min(sample.n, MOST_VALUES) } : sample,
    );
    return {
      ...own,
      family: truthFamily ?? own.family,
      truth: eachOf(truth, (x, name) => short(x, digits(x, name))),
      data,
    };
  });
  const {
    strength,
    stress,
    variables,
    works,
    modes,
    atLeast,
    atMost,
    correlations,
    common,
    system,
    level,
    unit,
    dependence,
  } = model as EventRequest;
  const kept = {
    variables,
    strength,
    stress,
    works,
    modes,
    atLeast,
    atMost,
    correlations,
    common,
    system,
    level,
    unit,
    dependence,
  };
  const methods = result.methods.recommended ? undefined : [statedAnswer(result)[0]];
  return { request: { ...kept, methods }, ask: "reliability" };
}

export type Kind = "sample" | "known" | "constant";

export const kindOf = (population: Population): Kind =>
  population.constant !== undefined ? "constant" : samplesOf(population).length > 0 ? "sample" : "known";

const fitted = async (strength: Population) =>
  (await estimate({ strength, stress: { constant: 1 }, methods: ["mle"] }).catch(() => undefined))?.strength;

/** A side or a variable as another kind or of another family, with about the same mean and spread. */
export async function changedTo(population: Population, kind: Kind, chosen?: FamilyName): Promise<Population> {
  const { name, unit, constant, fixed, truth, moments, tolerance, repeats, limits } = population;
  const known = { family: population.family, fixed: { ...fixed, ...truth }, moments, tolerance };
  const now = constant === undefined ? await fitted(known) : undefined;
  const mean = now?.mean ?? constant ?? 1;
  if (kind === "constant") return { name, unit, constant: short(mean, 3) };
  const family = chosen ?? population.family ?? "normal";
  const parameters =
    (chosen ? undefined : now?.parameters) ??
    (await fitted({ family, moments: { mean, sd: now?.sd ?? (Math.abs(mean) / 10 || 1) } }))?.parameters ??
    (await fitted({ family, moments: { mean } }))?.parameters ??
    eachOf((await previewFamily(family as FamilyName)).parameters ?? {}, (x, own) =>
      own === "scale" && mean > 0 ? mean : x,
    );
  const own = { name, unit, family, repeats, limits };
  const rounded = chosen || moments || tolerance ? eachOf(parameters, (x) => short(x)) : parameters;
  if (kind === "known") return { ...own, fixed: rounded };
  return { ...own, truth: rounded, data: kindOf(population) === "sample" ? samplesOf(population) : [{ n: 10 }] };
}
