// Between a request as users write it and the one form that the core takes.
import { InputError } from "../errors.ts";
import {
  bySide,
  type Population,
  type Request,
  type Sample,
  type Scheme,
  SIDES,
  type Side,
  type Sides,
} from "./types.ts";

export type Purpose = "estimate" | "study";

export type CompleteRequest = Omit<Request, "strength" | "stress"> &
  Required<Pick<Request, "version" | "common" | "system" | "methods" | "level" | "sided" | "seed" | "linex">> &
  Sides<Population & { data: Sample[] }>;

export const DEFAULT_RUNS = 1000;

const isNumberList = (data: Population["data"]): data is number[] => Array.isArray(data) && typeof data[0] === "number";

export function samplesOf({ data = [] }: Population): Sample[] {
  if (isNumberList(data)) return [{ values: data }];
  return Array.isArray(data) ? data : [data];
}

/** Whether the request describes a study, and not data. */
export const isStudy = (request: Request): boolean =>
  request.grid !== undefined || SIDES.some((side) => request[side].truth !== undefined);

type SampleKind = Scheme | "units" | "summary" | "batches";

/** How a study censors and inspects its units. */
const PLANNED = [
  "censorAt",
  "censorChance",
  "leftAt",
  "leftChance",
  "inspectAt",
  "inspectOnceAt",
  "inspectEvery",
  "inspectChance",
] as const;

/** Which of a list's values count, and what its order means. */
const CHOSEN = ["independent", "span", "exclude", "effectiveSize"] as const;

const SCHEME_FIELDS: Record<SampleKind, (keyof Sample)[]> = {
  units: ["n", "r", "censored", "left", "intervals", "resolution", "window", "blockSize", ...PLANNED, ...CHOSEN],
  summary: ["n", "mean", "sd"],
  batches: ["n", "batches", "batchSizes", "batchCorrelation", "resolution", ...CHOSEN],
  type2: ["n", "r", "exclude"],
  joint: ["n", "r"],
  progressive: ["n", "r", "removals", "time", "groupSize"],
  records: ["r"],
  sequential: ["n", "r", "loads"],
  hybrid: ["n", "r", "time", "stop", "exclude"],
  "lower-records": ["r"],
  "ranked-set": ["n", "setSize", "ranks"],
};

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
    keys: ["truth", "truthFamily", "runs", "grid", ...PLANNED, "batchSizes", "batchCorrelation"],
    reason: "belongs to a study, not to an estimate from data",
  },
  study: {
    keys: [
      "values",
      "censored",
      "left",
      "intervals",
      "batches",
      "mean",
      "sd",
      "span",
      "exclude",
      "effectiveSize",
      "target",
      "basis",
    ],
    reason: 'has no place in a study, which draws its own data: give sizes, as in {"n": 10}',
  },
};

function refuseBeside(own: Population, side: Side, key: keyof Population, others: (keyof Population)[]): void {
  const given = (value: unknown) =>
    value !== undefined && (typeof value !== "object" || Object.keys(value ?? {}).length > 0);
  const other = own[key] === undefined ? undefined : others.find((name) => given(own[name]));
  if (other) throw new InputError(`${side}.${other}`, `does not go with ${key === "constant" ? "a constant" : key}`);
}

/** A field that would be ignored is an error. */
function refuseIdleFields(request: CompleteRequest, purpose: Purpose): void {
  const keysOf = (object: object) =>
    Object.entries(object).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  const visit = (object: object, path: string) => {
    const key = keysOf(object).find((name) => FOREIGN[purpose].keys.includes(name));
    if (key) throw new InputError(path + key, FOREIGN[purpose].reason);
  };
  visit(request, "");
  visit(request.dependence ?? {}, "dependence.");
  if (request.dependence?.theta !== undefined && request.dependence.truth !== undefined)
    throw new InputError("dependence.truth", "does not go with a known theta");
  for (const side of SIDES) {
    visit(request[side], `${side}.`);
    refuseBeside(request[side], side, "constant", [
      "family",
      "data",
      "fixed",
      "moments",
      "outliers",
      "priors",
      "truth",
      "truthFamily",
      "repeats",
      "limits",
    ]);
    refuseBeside(request[side], side, "moments", ["data", "outliers", "priors", "truth"]);
    request[side].data.forEach((sample, index) => {
      const path = `${side}.data[${index}].`;
      visit(sample, path);
      const kind = sampleKindOf(sample);
      const used: string[] = ["scheme", ...(kind === "summary" ? [] : ["values"]), ...SCHEME_FIELDS[kind]];
      const isEmpty = (value: unknown) => Array.isArray(value) && value.length === 0;
      const [idle] =
        Object.entries(sample).find(([key, value]) => value !== undefined && !used.includes(key) && !isEmpty(value)) ??
        [];
      if (idle) throw new InputError(path + idle, `does not go with ${KIND_NAMES[kind] ?? `the scheme ${kind}`}`);
    });
  }
}

export function withDefaults(request: Request): CompleteRequest {
  // The core reads every key of these, so those set to undefined must go.
  const defined = <T extends object>(object?: T) => object && (JSON.parse(JSON.stringify(object)) as T);
  return {
    ...request,
    version: 1,
    ...bySide((side) => {
      const own = request[side];
      return {
        ...own,
        data: samplesOf(own),
        fixed: defined(own.fixed),
        priors: defined(own.priors),
        truth: defined(own.truth),
      };
    }),
    common: request.common ?? [],
    system: request.system ?? { s: 1, k: 1 },
    methods: [...new Set(request.methods ?? (["recommended"] as const))],
    level: request.level ?? 0.95,
    sided: request.sided ?? "two",
    seed: request.seed ?? 1,
    linex: request.linex ?? [],
  };
}

export function complete(request: Request, purpose: Purpose): CompleteRequest {
  const completed = withDefaults(request);
  refuseIdleFields(completed, purpose);
  return completed;
}

/** Runs `work`, and rewrites the field of an InputError to the shape in which the user gave the data. */
export async function inUsersTerms<T>(request: Request, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const field = error.field.replace(
      /^(strength|stress)\.data\[0\](\.values)?/,
      (whole, side: "strength" | "stress", values = "") => {
        const { data } = request[side];
        if (isNumberList(data)) return `${side}.data`;
        return Array.isArray(data) ? whole : `${side}.data${values}`;
      },
    );
    throw new InputError(field, error.reason, error);
  }
}
