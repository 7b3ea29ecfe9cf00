// The shape of a request, from which its types follow. Whether it makes sense as a model is for the core to say.
// docs/request.md gives the meaning of each field.
import { copyOf } from "../copy.ts";
import { InputError } from "../errors.ts";
import { COPULAS, FAMILIES, METHODS } from "../generated/catalog.ts";
import { LIMITS } from "../limits.ts";
import { isPath } from "./path.ts";
import { count, pair, range, sample } from "./sample.ts";
import {
  byName,
  checked,
  either,
  fields,
  finite,
  flag,
  isObject,
  list,
  must,
  numbers,
  oneOf,
  pairOf,
  refined,
  refused,
  type Shape,
  satisfying,
  shown,
  type TypeOf,
  text,
  whole,
} from "./shapes.ts";
import { hasVariables, variablesOf } from "./variables.ts";
import { hasLimits } from "./within.ts";

const byParameter = <T>(item: Shape<T>) => byName(item, 40);

const parameters = byParameter(finite);
export type Parameters = TypeOf<typeof parameters>;

const formula = text("a formula", LIMITS.formulaCharacters);
const supportEnd = either((input) => (typeof input === "string" ? text("a parameter's name", 60) : finite));

const typedFamily = refined(
  fields(
    {},
    {
      cdf: formula,
      survival: formula,
      pdf: formula,
      parameters: byName(fields({}, { lower: finite, upper: finite, start: finite }), LIMITS.familyParameters),
      support: fields({}, { lower: supportEnd, upper: supportEnd }),
    },
  ),
  ({ cdf, survival, pdf }) => [cdf, survival, pdf].filter((own) => own !== undefined).length === 1,
  "a typed family has exactly one of cdf, survival and pdf",
);
export type TypedFamily = TypeOf<typeof typedFamily>;

const familyName = oneOf(FAMILIES.map(({ name }) => name));
const plainFamily = either((input) => (isObject(input) ? typedFamily : familyName));
const mixture = fields({ mixture: pairOf(plainFamily, "families") });

export const family = either((input) => (isObject(input) && "mixture" in input ? mixture : plainFamily));
export type Family = TypeOf<typeof family>;

const familyChoice = fields({ family }, { name: text("a name", LIMITS.nameCharacters), fixed: parameters });
/** A family with a name of the user's own, or with some of its parameters known. */
export type FamilyChoice = TypeOf<typeof familyChoice>;

const familyToFit = either((input) => (isObject(input) && "family" in input ? familyChoice : family));
export type FamilyToFit = Family | FamilyChoice;

const data = either((input) => {
  if (isObject(input)) return sample;
  if (!Array.isArray(input)) return refused(must("a list of numbers, a sample, or a list of samples"));
  if (Array.isArray(input[0])) return refused('write several samples as [{"values": […]}, {"values": […]}]');
  return isObject(input[0]) ? list(sample, LIMITS.samplesPerSide) : numbers;
});

const prior = either((input) => {
  const { gamma, normal } = isObject(input) ? input : { gamma: input, normal: input };
  if (!gamma === !normal) return refused('must be {"gamma": [a, b]} or {"normal": [mean, sd]}');
  return gamma ? fields({ gamma: pair }) : fields({ normal: pair });
});
/** A gamma prior's second number is a rate; a normal prior's is a standard deviation. */
export type Prior = TypeOf<typeof prior>;

const moments = refined(
  fields({ mean: finite }, { sd: finite, cv: finite }),
  ({ sd, cv }) => sd === undefined || cv === undefined,
  "give sd or cv, and not both",
);

const unit = text("a unit", LIMITS.nameCharacters);

const POPULATION = {
  name: text("a name", LIMITS.nameCharacters),
  unit,
  family: either((input) => (input === "auto" ? oneOf(["auto"]) : family)),
  truthFamily: family,
  constant: finite,
  data,
  fixed: parameters,
  moments,
  tolerance: fields({ lower: finite, upper: finite }),
  outliers: count,
  priors: byParameter(prior),
  truth: parameters,
  repeats: finite,
  limits: range,
};

export const population = fields({}, POPULATION);
export type Population = TypeOf<typeof population>;

const eventFormula = text("a formula", LIMITS.eventCharacters);
const variableName = text("a variable's name", 60);

const variable = fields({}, { ...POPULATION, formula: eventFormula, like: variableName });
/** A population; or a step that a formula names; or an independent copy of another variable. */
export type Variable = TypeOf<typeof variable>;

const byVariable = <T>(item: Shape<T>) => byName(item, LIMITS.variables);

const correlation = satisfying<[string, string, number]>(
  (own) =>
    Array.isArray(own) &&
    own.length === 3 &&
    own.slice(0, 2).every((name) => typeof name === "string") &&
    Number.isFinite(own[2]),
  'must be two names and a number, as in ["a", "b", 0.6]',
);

const BASIS_METHODS = [
  "cmh-17",
  "cmh-17-pooled",
  "anova",
  "hanson-koopmans",
  "ranks",
  "pooled-sd",
  "pooled-cv",
] as const;

const BASIS_CHECKS = [
  ...(["outliers", "outliers-within-batch", "batches", "normal", "weibull", "lognormal"] as const),
  ...(["batch-variances", "batch-count", "specimens"] as const),
  ...(["pooled-normal", "condition-variances", "condition-cvs"] as const),
];

const basisOptions = refined(
  fields(
    {},
    {
      content: finite,
      level: finite,
      method: oneOf(BASIS_METHODS),
      modifiedCv: flag,
      override: list(oneOf(BASIS_CHECKS), 100),
      pool: list(fields({ name: text("a name", 200), data }), LIMITS.pooledConditions - 1),
    },
  ),
  ({ content, level }) => level === undefined || content !== undefined,
  "a level needs a content, such as 0.95: the share that must exceed the value",
);
/** Without a `content`, it asks for the A- and the B-basis. */
export type BasisOptions = TypeOf<typeof basisOptions>;

export const basis = either((input) => (isObject(input) ? basisOptions : flag));

const system = fields({ s: whole(1, 1000), k: whole(1, 1000) });
export type System = TypeOf<typeof system>;

const dependence = fields({ copula: oneOf(COPULAS) }, { theta: finite, truth: finite });
export type Dependence = TypeOf<typeof dependence>;

const byEitherSide = <T>(item: Shape<T>) => fields({}, { strength: item, stress: item, variables: byVariable(item) });

const size = either((input) => (isObject(input) ? byEitherSide(sample) : whole(1, LIMITS.valuesPerSide)));

const path = refined(
  text("a field's path", 200),
  isPath,
  'must be the path of a field, such as "level" or "strength.data.time"',
);

const variation = fields(
  {
    field: either((input) => (Array.isArray(input) ? list(path, LIMITS.variables, 1) : path)),
    // Each is checked where it is put.
    values: list(
      satisfying<unknown>(() => true, ""),
      LIMITS.gridCells,
      1,
    ),
  },
  { names: list(text("a name", LIMITS.nameCharacters), LIMITS.gridCells), inStep: flag },
);
/** The values that a study gives a field in turn. `null` leaves the field out. */
export type Variation = TypeOf<typeof variation>;

const grid = fields(
  {},
  {
    sizes: list(size, LIMITS.gridCells, 1),
    truths: list(byEitherSide(parameters), LIMITS.gridCells, 1),
    systems: list(system, LIMITS.gridCells, 1),
    vary: list(variation, 100),
  },
);
/**
 * A study runs at every combination of these, each laid over the request. A size that is a number is n for both sides.
 */
export type Grid = TypeOf<typeof grid>;

export const formatVersion: Shape<1> = satisfying(
  (input) => input === 1,
  ({ input }) =>
    typeof input === "number" && input > 1
      ? `format ${input} comes from a newer release, and this one reads format 1; please update`
      : `must be 1, not ${shown(input)}`,
);

export const SETTINGS = {
  version: formatVersion,
  common: list(text("a parameter's name", 60), 40),
  system,
  methods: list(oneOf(METHODS), 100, 1),
  level: finite,
  sided: oneOf(["two", "lower"]),
  replicates: whole(1, LIMITS.replicates),
  seed: whole(0, Number.MAX_SAFE_INTEGER),
  linex: list(finite, LIMITS.linexConstants),
  entropy: list(finite, LIMITS.entropyConstants),
  fits: list(familyToFit, LIMITS.fits, 1),
  target: finite,
  unit,
  basis,
  dependence,
  runs: whole(1, LIMITS.runs),
  grid,
};

const request = fields({ strength: population, stress: population }, SETTINGS);
/** The commonest request: of two variables, the strength must exceed the stress. */
export type Request = TypeOf<typeof request>;

const eventRequest = fields(
  { variables: byVariable(variable) },
  {
    strength: variable,
    stress: variable,
    works: eventFormula,
    atLeast: finite,
    atMost: finite,
    modes: byVariable(eventFormula),
    correlations: list(correlation, (LIMITS.variables * (LIMITS.variables - 1)) / 2),
    precision: finite,
    solve: variableName,
    ...SETTINGS,
  },
);
/** Any number of variables, and a condition on them. */
export type EventRequest = TypeOf<typeof eventRequest>;

export type AnyRequest = Request | EventRequest;

const EVENT_KEYS = ["variables", "works", "modes", "correlations", "solve", "atLeast", "atMost"];

function checkLimits(request: EventRequest): void {
  const { atLeast = -Infinity, atMost = Infinity, variables } = request;
  const other = (["strength", "stress", "works", "modes"] as const).find((key) => request[key] !== undefined);
  if (other) throw new InputError(other, "does not go with atLeast or atMost, which stand in its place");
  const [only, ...more] = Object.values(variables);
  if (!only || more.length > 0 || (only.formula ?? only.constant ?? only.like) !== undefined)
    throw new InputError("variables", "limits are for one variable with a distribution; for more, write works");
  if (!(atLeast < atMost)) throw new InputError("atMost", `must be above the lower limit, ${atLeast}`);
}

function checkCondition({ strength, stress, works, modes = {}, solve, target }: EventRequest): void {
  const stated = works !== undefined || Object.keys(modes).length > 0;
  if (stated && (strength || stress))
    throw new InputError(strength ? "strength" : "stress", "does not go with works or modes, which stand in its place");
  if (!stated && !(strength && stress))
    throw new InputError(
      strength ? "stress" : stress ? "strength" : "works",
      'is required: give the condition for success, such as "X > Y", or modes, or a strength and a stress',
    );
  if (solve !== undefined && target === undefined) throw new InputError("solve", "needs a target to meet");
}

/** The input itself, once its shape is known to be that of a request. Throws InputError. */
export function checkRequest<R extends AnyRequest = Request>(input: unknown): R {
  // A newer format may have any shape, so it is named before anything else is found wrong.
  if (isObject(input) && input.version !== undefined) checked(formatVersion, input.version, "version");
  const isEvent = isObject(input) && EVENT_KEYS.some((key) => input[key] !== undefined);
  const own = isEvent ? checked(eventRequest, input) : checked(request, input);
  if (hasVariables(own)) (hasLimits(own) ? checkLimits : checkCondition)(own);
  for (const { field, variable } of variablesOf(own)) {
    const { constant, formula, like } = variable as Variable;
    if ((constant ?? formula ?? like) === undefined && variable.family !== "auto")
      checked(family, variable.family, `${field}.family`);
  }
  return own as R;
}

/** A checked copy. A call that waits for a worker holds this, so its caller may reuse the original. */
export const takeRequest = <R extends AnyRequest = Request>(input: unknown): R => copyOf(checkRequest<R>(input));
