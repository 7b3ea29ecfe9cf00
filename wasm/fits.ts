// Any list of families, fitted to each variable's data and set side by side.
import { withAnalysis } from "./analysis.ts";
import type { JobOptions } from "./engine/job.ts";
import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { familyInSentence, familyTitle, isTypedFamily, kindOf } from "./report/families.ts";
import { samplesOf } from "./request/complete.ts";
import { checked, whole } from "./request/shapes.ts";
import type { AnyRequest, Family, FamilyChoice, FamilyToFit, Variable } from "./request/types.ts";
import { type ByVariable, byVariable, variableAt, variablesOf } from "./request/variables.ts";
import type { FamilyFit, FamilyFits, VariableFits } from "./result.ts";

export interface FitOptions extends JobOptions {
  /** Simulated data sets for each p-value; with 0 there are none. By default 1,000, or fewer for large samples. */
  replicates?: number;
}

const USUAL: Family[] = ["weibull", "gamma", "lognormal", "normal"];

/** Each family's tests simulate about this many values, in no fewer data sets than can give a p-value of 0.025. */
const VALUES_TESTED = 1_000_000;
const FEWEST_TESTS = 39;

const sampled = (request: AnyRequest) =>
  variablesOf<ByVariable<Variable>>(request).filter(({ variable }) => samplesOf(variable).length > 0);

const choiceOf = (own: FamilyToFit): FamilyChoice =>
  typeof own === "object" && "family" in own ? own : { family: own };

/** The request's `fits`; or else the families that it names for its data, and then the usual ones. */
export function familiesToFit(request: AnyRequest): FamilyChoice[] {
  if (request.fits) return request.fits.map(choiceOf);
  const named = sampled(request).flatMap(({ variable: { family, fixed = {}, unit } }) => {
    // Known values that are in a side's own unit would not serve the converted data.
    const kept = Object.keys(fixed).length > 0 && (!unit || unit === request.unit || "variables" in request);
    return family && family !== "auto" ? { family, ...(kept && { fixed }) } : [];
  });
  const all = [...named, ...USUAL.map(choiceOf)];
  return [...new Map(all.map((own) => [JSON.stringify(own), own])).values()].slice(0, LIMITS.fits);
}

export function choiceTitle({ name, family, fixed = {} }: FamilyChoice): string {
  const known = Object.entries(fixed).map(([key, value]) => `, ${key} = ${value}`);
  return name?.trim() || (isTypedFamily(family) ? familyInSentence(family) : familyTitle(family)) + known.join("");
}

function defaultReplicates(request: AnyRequest): number {
  const units = sampled(request)
    .flatMap(({ variable }) => samplesOf(variable))
    .reduce(
      (sum, { values = [], censored = [], left = [], intervals = [], n = 0 }) =>
        sum + Math.max(n, values.length + censored.length + left.length + intervals.length),
      0,
    );
  return Math.max(FEWEST_TESTS, Math.min(1000, Math.round(VALUES_TESTED / units)));
}

function warningsOf(request: AnyRequest): string[] {
  const aside = request.common?.length || request.dependence || sampled(request).some((own) => own.variable.outliers);
  return aside ? ["Each sample is fitted alone here, without common parameters, outliers or dependence."] : [];
}

/** Fits each family of `familiesToFit` to each variable that has data, with its criteria and its tests. */
export function fitFamilies(given: AnyRequest, { ...options }: FitOptions = {}): Promise<FamilyFits> {
  return withAnalysis(given, options, async ({ session, job, request }) => {
    if (sampled(request).length === 0) throw new InputError("fits", "there are no data to fit families to");
    const replicates = checked(
      whole(0, LIMITS.replicates),
      options.replicates ?? defaultReplicates(request),
      "replicates",
    );
    const choices = familiesToFit(request);
    const parts: ByVariable<VariableFits>[] = [];
    let done = 0;
    await job.share(0, choices.length, async (from, to) => {
      for (let i = from; i < to; i++) {
        parts[i] = await session.call("fitFamily", choices[i] as FamilyChoice, replicates);
        options.onProgress?.({ done: ++done, total: choices.length });
      }
    });
    const fits = byVariable(parts[0] as ByVariable<VariableFits>, ({ field, variable }) => {
      const unit = variableAt<Variable>(request, field)?.unit?.trim() || ("variables" in request ? "" : request.unit);
      const families = choices.map((choice, i) => ({
        family: kindOf(choice.family),
        name: choiceTitle(choice),
        ...(variableAt(parts[i], field)?.families[0] as Partial<FamilyFit>),
      }));
      return { ...variable, ...(unit && { unit }), families };
    });
    return { ...fits, warnings: warningsOf(request) };
  });
}
