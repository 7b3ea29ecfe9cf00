// The requests that ask for something other than the R of a model, and how to tell them apart.
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { basis, checkRequest, population, SETTINGS } from "./schema.ts";
import { checked, fields, finite, isObject, list, type TypeOf, text, whole } from "./shapes.ts";
import type { AnyRequest, EventRequest, Request } from "./types.ts";
import { hasLimits } from "./within.ts";

const { version, level, sided, seed, target, unit } = SETTINGS;

const allowableRequest = fields({ strength: population, basis }, { version, level, sided, seed, unit });
/** A strength by itself, and the value that nearly all of it exceeds. */
export type AllowableRequest = TypeOf<typeof allowableRequest>;

const overload = fields({ factor: finite, shape: finite });
/** Trials at `factor` times the service load, on strengths with this Weibull shape. */
export type Overload = TypeOf<typeof overload>;

const trials = fields({ n: whole(1, 1e15) }, { failures: whole(0, 1e9) });
const trialsRequest = fields({ trials }, { version, overload, target, level, sided });
/** Tests that only passed or failed. */
export type TrialsRequest = TypeOf<typeof trialsRequest>;

const trialsPlanRequest = fields(
  { target },
  { version, level, sided, failures: whole(0, 1e6), overload, reliability: finite, power: finite },
);
/** How many such tests would show a target. `reliability` is a guess of the true R. */
export type TrialsPlanRequest = TypeOf<typeof trialsPlanRequest>;

const specimens = fields({ target }, { power: finite, tested: list(text("a name", 60), LIMITS.variables + 2, 1) });
/** How many values must be measured to show a target, if a model is as it is guessed to be. */
export type SpecimenPlanRequest = (Request | EventRequest) & TypeOf<typeof specimens>;

export type PlanRequest = TrialsPlanRequest | SpecimenPlanRequest;
export type QuestionRequest = AnyRequest | AllowableRequest | TrialsRequest | PlanRequest;
export type QuestionKind = "reliability" | "limits" | "allowable" | "trials" | "plan";

const hasAny = (request: object, keys: string[]) => keys.some((key) => Reflect.get(request, key) !== undefined);

/** Whether it describes variables, and not just trials. */
export const hasModel = (request: object): request is AnyRequest =>
  hasAny(request, ["strength", "stress", "variables", "works", "modes"]);

/** By its fields alone, so that it can be asked of a request that has not been checked. */
export function kindOf(request: object): QuestionKind {
  if (hasAny(request, ["trials"])) return "trials";
  if (hasAny(request, ["power", "failures", "tested"]) || (hasAny(request, ["target"]) && !hasModel(request)))
    return "plan";
  if (hasLimits(request)) return "limits";
  return Reflect.get(request, "basis") && !hasAny(request, ["stress", "variables"]) ? "allowable" : "reliability";
}

export function checkPlan(input: unknown): PlanRequest {
  if (!isObject(input) || !hasModel(input)) return checked(trialsPlanRequest, input);
  const ofTrials = ["failures", "overload", "reliability"].find((key) => hasAny(input, [key]));
  if (ofTrials) throw new InputError(ofTrials, "is for trials that pass or fail, and does not go with a guessed model");
  const { power, tested, ...model } = input as Record<string, unknown>;
  checkRequest(model);
  checked(specimens, { target: model.target, power, tested });
  return input as SpecimenPlanRequest;
}

function checkTrials(input: unknown): TrialsRequest {
  const request = checked(trialsRequest, input);
  const { n, failures = 0 } = request.trials;
  if (failures > n) throw new InputError("trials.failures", `no more can fail than the ${n} that were tested`);
  return request;
}

function checkAllowable(input: unknown): AllowableRequest {
  const request = checked(allowableRequest, input);
  const { strength, basis, level = 0.95 } = request;
  if (strength.constant !== undefined)
    throw new InputError("strength.constant", "has no scatter, so it needs no basis");
  const inService = (["limits", "repeats"] as const).find((key) => strength[key] !== undefined);
  if (inService)
    throw new InputError(`strength.${inService}`, "has no bearing on a basis value, which is of all parts");
  if (level !== 0.95 && !(isObject(basis) && basis.content !== undefined && (basis.level ?? level) === level))
    throw new InputError(
      "level",
      "the A- and B-basis are at 95%; for another value give the basis a content and a level",
    );
  return request;
}

/** As `checkRequest`, for a request of any kind. Throws InputError. */
export function checkQuestion(input: unknown): QuestionRequest {
  if (!isObject(input)) return checkRequest(input);
  if (input.version !== undefined) checked(version, input.version, "version");
  const checks: Partial<Record<QuestionKind, (input: unknown) => QuestionRequest>> = {
    trials: checkTrials,
    plan: checkPlan,
    allowable: checkAllowable,
  };
  return (checks[kindOf(input)] ?? checkRequest)(input);
}
