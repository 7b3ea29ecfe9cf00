// How many tests are needed, before any has been made.
import { estimate } from "../analysis.ts";
import { copyOf } from "../copy.ts";
import { Job, type JobOptions } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import { samplesOf } from "../request/complete.ts";
import { checkPlan, hasModel, type PlanRequest, type SpecimenPlanRequest } from "../request/questions.ts";
import type { AnyRequest, EventRequest, Variable } from "../request/types.ts";
import { type Entry, hasVariables, variableAt, variablesOf, withVariables } from "../request/variables.ts";
import { hasLimits } from "../request/within.ts";
import type { AnyResult, FittedVariable, PlanOf, SpecimenPlan } from "../result.ts";
import { inOneUnit } from "../units/request.ts";
import { simulatedPlan } from "./simulated-plan.ts";

export const DEFAULT_POWER = 0.8;

const entriesOf = (model: AnyRequest): Entry<Variable>[] => variablesOf(model as EventRequest);

/** The variables to be measured: those named, or else those that are guessed, or else the first with a distribution. */
function testedIn(model: AnyRequest, named?: string[]): Entry<Variable>[] {
  const random = entriesOf(model).filter(({ variable }) => variable.family !== undefined);
  const stray = named?.find((name) => !random.some(({ key }) => key === name));
  if (stray) throw new InputError("tested", `there is no variable ${stray} with a distribution`);
  const tested = random.filter(({ key, variable }) =>
    named ? named.includes(key) : (variable.moments ?? variable.truth),
  );
  if (random.length === 0) throw new InputError("strength", "needs a distribution, or there is nothing to measure");
  return tested.length > 0 ? tested : random.slice(0, 1);
}

/** The model with every parameter at its guess. */
function asGuessed(model: AnyRequest): AnyRequest {
  const known = withVariables(model as EventRequest, ({ field, variable }) => {
    const { truth, truthFamily, data: _, priors: _priors, ...rest } = variable;
    if (samplesOf(variable).some(({ values, mean }) => values?.length || mean !== undefined))
      throw new InputError(`${field}.data`, "has no place in a plan, which comes before the data: guess their moments");
    if (variable.family === "auto" && !truthFamily)
      throw new InputError(`${field}.family`, "a guess needs a family; name one, or give it as the truthFamily");
    const fixed = truth && { ...(!truthFamily && rest.fixed), ...truth };
    return { ...rest, ...(truthFamily && { family: truthFamily }), ...(fixed && { fixed }) };
  });
  return { ...known, common: undefined, methods: ["mle"], runs: undefined };
}

/** The study in which the tested variables are drawn at their guesses, and the others are known. */
function asStudy(model: AnyRequest, tested: string[], guessed: AnyResult): AnyRequest {
  const known = asGuessed(model);
  const study = withVariables(model as EventRequest, ({ key, field, variable }) => {
    if (!tested.includes(key)) return variableAt<Variable>(known, field);
    const { moments, tolerance: _, fixed, ...rest } = variable;
    // Beside a guess, what is fixed will be known. By itself it is the guess.
    const kept = (moments ?? variable.truth) ? fixed : undefined;
    const parameters = Object.entries(variableAt<FittedVariable>(guessed, field)?.parameters ?? {});
    const truth = Object.fromEntries(parameters.filter(([name]) => rest.truthFamily || kept?.[name] === undefined));
    return { ...rest, fixed: kept, truth };
  });
  return { ...study, sided: "lower", methods: model.methods?.slice(0, 1) };
}

/** The rule, if the test is of a plain normal or lognormal sample against one number. */
function acceptanceOf(study: AnyRequest): SpecimenPlan["acceptance"] {
  const { atLeast, atMost, strength, stress, system, methods = ["recommended"] } = study as EventRequest;
  const random = entriesOf(study).filter(({ variable }) => variable.constant === undefined);
  const { family, name: _, unit: _unit, truth: _truth, ...more } = random[0]?.variable ?? {};
  const plain = Object.values(more).every((own) => own === undefined) && (system?.k ?? 1) === 1;
  if (random.length > 1 || !plain || !/^(log)?normal$/.test(`${family}`) || !/^(recommended|exact)$/.test(`${methods}`))
    return undefined;
  if (hasVariables(study) && !hasLimits(study)) return undefined;
  const [below, above] = hasLimits(study) ? [atLeast, atMost] : [stress?.constant, strength?.constant];
  const limit = below ?? above;
  if (limit === undefined || (below !== undefined && above !== undefined)) return undefined;
  return { limit, mean: below === undefined ? "below" : "above", logarithms: family === "lognormal" };
}

async function specimenPlan(request: SpecimenPlanRequest, options: JobOptions): Promise<SpecimenPlan> {
  const { target, power = DEFAULT_POWER, tested: named, ...given } = request;
  const { level = 0.95 } = given;
  const idle = (["basis", "grid", "solve"] as const).find((key) => (given as EventRequest)[key] !== undefined);
  if (idle) throw new InputError(idle, "has no place in a plan");
  const inRun = { signal: options.signal, workers: options.workers };
  const call = <T>(work: (job: Job) => Promise<T>) => Job.run(inRun, work);
  const { trials: successRun } = await call((job) => job.open({}).call("trialsPlan", { target, level, power }));
  const model: AnyRequest = hasVariables(given) ? given : await inOneUnit(given as Parameters<typeof inOneUnit>[0]);
  const tested = testedIn(model, named).map(({ key }) => key);
  const guessed = await estimate(asGuessed(model), inRun);
  const guess = { reliability: guessed.reliability, failureProbability: guessed.failureProbability };
  if (!(guess.failureProbability < 1 - target))
    throw new InputError(
      "target",
      `is not met even by the guess, whose R is ${Number(guess.reliability.toPrecision(6))}, so no test can be ` +
        `expected to show it`,
    );
  const study = asStudy(model, tested, guessed);
  const acceptance = acceptanceOf(study);
  if (!acceptance && guess.failureProbability < 1e-70)
    throw new InputError(
      "target",
      "the guess lies so far above it that any few values would do, and none can be simulated",
    );
  const found = acceptance
    ? { ...(await call((job) => job.open({}).call("specimenPlan", { target, level, power, guess }))), acceptance }
    : await simulatedPlan(study, { target, level, power, guess }, options);
  const warnings = [
    ...guessed.warnings.filter((own) => !own.includes("too small to compute")),
    ...("warnings" in found ? found.warnings : []),
  ];
  const unit = hasLimits(model) ? entriesOf(model)[0]?.variable.unit : guessed.unit;
  return { ...found, tested, guess, successRun, warnings, ...(unit && { unit }) };
}

/** The fewest trials, or the fewest measured values, that would show a target. */
export function plan<R extends PlanRequest>(given: R, options?: JobOptions): Promise<PlanOf<R>>;
export async function plan(given: PlanRequest, { ...options }: JobOptions = {}): Promise<object> {
  const request = copyOf(checkPlan(given));
  if (hasModel(request)) return specimenPlan(request as SpecimenPlanRequest, options);
  const asked = { ...request, level: request.level ?? 0.95, power: request.power ?? DEFAULT_POWER };
  return Job.run(options, (job) => job.open({}).call("trialsPlan", asked));
}
