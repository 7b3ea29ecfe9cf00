// Between a request as users write it and the one form that the core takes.
import { InputError } from "../errors.ts";
import { SCHEME_KINDS } from "../generated/catalog.ts";
import { fieldsOnlyOf } from "./sample.ts";
import type {
  AnyRequest,
  BasisOptions,
  EventRequest,
  Population,
  Request,
  Sample,
  Scheme,
  Sides,
  Variable,
} from "./types.ts";
import { variableAt, variablesOf, withVariables } from "./variables.ts";

export type Purpose = "estimate" | "study";

type Defaults = Required<
  Pick<Request, "version" | "common" | "system" | "methods" | "level" | "sided" | "seed" | "linex">
>;
type Sampled<T> = T & { data: Sample[] };

export type CompleteRequest = Omit<Request, "strength" | "stress"> & Defaults & Sides<Sampled<Population>>;

export type CompleteEventRequest = Omit<EventRequest, "strength" | "stress" | "variables"> &
  Defaults &
  Partial<Sides<Sampled<Variable>>> & { variables: Record<string, Sampled<Variable>> };

export type Complete<R extends AnyRequest = AnyRequest> = R extends EventRequest
  ? CompleteEventRequest
  : CompleteRequest;

export const DEFAULT_RUNS = 1000;

const isNumberList = (data: Population["data"]): data is number[] => Array.isArray(data) && typeof data[0] === "number";

export function samplesOf({ data = [] }: Population): Sample[] {
  if (isNumberList(data)) return [{ values: data }];
  return Array.isArray(data) ? data : [data];
}

export const basisOptionsOf = ({ basis }: Pick<Request, "basis">): BasisOptions =>
  typeof basis === "object" ? basis : {};

/** Whether the request describes a study, and neither data nor a plan. */
export const isStudy = (request: AnyRequest): boolean =>
  !("power" in request) &&
  (request.grid !== undefined || variablesOf(request).some(({ variable }) => variable.truth !== undefined));

type SampleKind = Scheme | "units" | "summary" | "batches";

/** The fields that a sample of this kind may have. */
function fieldsOf(kind: SampleKind): (keyof Sample)[] {
  if (kind === "summary") return ["scheme", "n", "mean", "sd"];
  const chosen = ["independent", "span", "exclude", "effectiveSize"] as const;
  if (kind === "batches")
    return ["scheme", "values", "n", "batches", "batchSizes", "batchCorrelation", "resolution", ...chosen];
  return ["scheme", "values", ...SCHEME_KINDS[kind].settings, ...SCHEME_KINDS[kind].otherFields];
}

export function sampleKindOf(sample: Sample): SampleKind {
  if (sample.scheme) return sample.scheme;
  if (sample.mean !== undefined || sample.sd !== undefined) return "summary";
  return sample.batches?.length || sample.batchSizes || sample.batchCorrelation !== undefined ? "batches" : "units";
}

const KIND_NAMES: Partial<Record<SampleKind, string>> = {
  units: "a sample without a scheme",
  summary: "a mean and a standard deviation",
  batches: "batches, whose values must all be exact",
};

const FOREIGN: Record<Purpose, { keys: string[]; reason: string }> = {
  estimate: {
    keys: ["truth", "truthFamily", "runs", "grid", ...fieldsOnlyOf("study")],
    reason: "belongs to a study, not to an estimate from data",
  },
  study: {
    keys: ["target", "basis", "fits", "solve", ...fieldsOnlyOf("estimate")],
    reason: 'has no place in a study, which draws its own data: give sizes, as in {"n": 10}',
  },
};

const OF_A_DISTRIBUTION = [
  ...([
    "family",
    "data",
    "fixed",
    "moments",
    "tolerance",
    "outliers",
    "priors",
    "truth",
    "truthFamily",
    "limits",
  ] as const),
];

/** What cannot stand beside each of these fields. */
const EXCLUDED: Partial<Record<keyof Variable, (keyof Variable)[]>> = {
  formula: [...OF_A_DISTRIBUTION, "repeats", "constant", "like", "unit"],
  like: [...OF_A_DISTRIBUTION, "constant", "unit"],
  constant: [...OF_A_DISTRIBUTION, "repeats"],
  tolerance: ["data", "fixed", "moments", "outliers", "priors", "truth"],
  moments: ["data", "outliers", "priors", "truth"],
};

function refuseExcluded(own: Variable, field: string): void {
  const given = (value: unknown) =>
    value !== undefined && (typeof value !== "object" || Object.keys(value ?? {}).length > 0);
  for (const key of Object.keys(EXCLUDED) as (keyof Variable)[]) {
    const other = own[key] === undefined ? undefined : EXCLUDED[key]?.find((name) => given(own[name]));
    if (other) throw new InputError(`${field}.${other}`, `does not go with ${key === "constant" ? "a constant" : key}`);
  }
}

/** A field that would be ignored is an error. */
function refuseIdleFields(request: Complete, purpose: Purpose): void {
  const visit = (object: object, path: string) => {
    const key = Object.keys(object).find(
      (name) => FOREIGN[purpose].keys.includes(name) && Reflect.get(object, name) !== undefined,
    );
    if (key) throw new InputError(path + key, FOREIGN[purpose].reason);
  };
  visit(request, "");
  visit(request.dependence ?? {}, "dependence.");
  if (request.dependence?.theta !== undefined && request.dependence.truth !== undefined)
    throw new InputError("dependence.truth", "does not go with a known theta");
  if (request.basis && "variables" in request)
    throw new InputError("basis", "is for a strength by itself, and does not go with variables");
  const { pool, method = "" } = basisOptionsOf(request);
  if (pool?.length && !method.includes("pooled"))
    throw new InputError("basis.pool", "is for the methods pooled-sd, pooled-cv and cmh-17-pooled");
  for (const { field, variable } of variablesOf(request)) {
    visit(variable, `${field}.`);
    refuseExcluded(variable, field);
    variable.data.forEach((sample, index) => {
      const path = `${field}.data[${index}].`;
      visit(sample, path);
      const kind = sampleKindOf(sample);
      const used: string[] = fieldsOf(kind);
      const isEmpty = (value: unknown) => Array.isArray(value) && value.length === 0;
      const [idle] =
        Object.entries(sample).find(([key, value]) => value !== undefined && !used.includes(key) && !isEmpty(value)) ??
        [];
      if (idle) throw new InputError(path + idle, `does not go with ${KIND_NAMES[kind] ?? `the scheme ${kind}`}`);
    });
  }
}

export function withDefaults<R extends AnyRequest>(request: R): Complete<R> {
  // The core reads every key of these, so those set to undefined must go.
  const defined = <T extends object>(object?: T) => object && (JSON.parse(JSON.stringify(object)) as T);
  return {
    ...withVariables<AnyRequest>(request, ({ variable: own }) => ({
      ...own,
      data: samplesOf(own),
      fixed: defined(own.fixed),
      priors: defined(own.priors),
      truth: defined(own.truth),
    })),
    version: 1,
    common: request.common ?? [],
    system: request.system ?? { s: 1, k: 1 },
    methods: [...new Set(request.methods ?? (["recommended"] as const))],
    level: request.level ?? 0.95,
    sided: request.sided ?? "two",
    seed: request.seed ?? 1,
    linex: request.linex ?? [],
  } as Complete<R>;
}

export function complete<R extends AnyRequest>(request: R, purpose: Purpose): Complete<R> {
  const completed = withDefaults(request);
  refuseIdleFields(completed, purpose);
  return completed;
}

/** Runs `work`, and rewrites the field of an InputError to the shape in which the user gave the data. */
export async function inUsersTerms<T>(request: AnyRequest, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const field = error.field.replace(
      /^(strength|stress|variables\.[^.]+)\.data\[0\](\.values)?/,
      (whole, field: string, values = "") => {
        const data = variableAt<Variable>(request, field)?.data;
        if (isNumberList(data)) return `${field}.data`;
        return Array.isArray(data) ? whole : `${field}.data${values}`;
      },
    );
    throw new InputError(field, error.reason, error);
  }
}
