// A request with `cases`: a list of named changes, each of which is laid over the rest to make a request of its own.
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { formatVersion } from "./schema.ts";
import { checked, fields, isObject, list, must, satisfying, text } from "./shapes.ts";
import type { EventRequest } from "./types.ts";

type Fields = Record<string, unknown>;

/** Any part of a request, where null takes a field away. */
type Changes<T> = T extends unknown[] ? T : T extends object ? { [K in keyof T]?: Changes<T[K]> | null } : T;

type AnyFields = Changes<EventRequest> & Fields;

export type Case = AnyFields & {
  name: string;
  /** From the reader: why its data could not be read, which stands in place of its answer; and its notes. */
  unreadable?: string;
  notes?: string[];
};

export type CasesRequest = AnyFields & { cases: Case[] };

export const hasCases = (input: unknown): input is CasesRequest => isObject(input) && input.cases !== undefined;

const entries = list(satisfying<Fields>(isObject, must("an object")), LIMITS.cases, 1);
const sentence = text("a sentence", 2000);
const own = fields(
  { name: text("a name", LIMITS.caseNameCharacters) },
  { unreadable: sentence, notes: list(sentence, 1000) },
);

/** The input itself, once its list is in order. Each case's request is checked when its turn comes. */
export function checkCases(input: unknown): CasesRequest {
  if (!isObject(input)) throw new InputError("request", "must be an object");
  if (input.version !== undefined) checked(formatVersion, input.version, "version");
  for (const [i, { name, unreadable, notes }] of checked(entries, input.cases, "cases").entries())
    checked(own, { name, unreadable, notes }, `cases[${i}]`);
  return input as CasesRequest;
}

const without = (object: Fields, keys: string[]) =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

const GIVING = ["data", "moments", "tolerance", "constant", "formula", "like"];
const OF_A_FAMILY = ["fixed", "priors", "outliers"];
const OF_A_DISTRIBUTION = [...GIVING, ...OF_A_FAMILY, "family", "limits"];

/** What a variable loses when a case gives it by each of these. */
const DISPLACED: Record<string, string[]> = {
  constant: [...OF_A_DISTRIBUTION, "repeats"],
  formula: [...OF_A_DISTRIBUTION, "repeats", "unit"],
  like: [...OF_A_DISTRIBUTION, "unit"],
  tolerance: [...GIVING, ...OF_A_FAMILY],
  moments: [...GIVING, "priors", "outliers"],
  data: GIVING,
  family: ["constant", "formula", "like"],
};

const OBSERVED = ["values", "censored", "left", "intervals", "batches", "ranks", "mean", "sd"];

/** What an object loses to the changes, so that nothing is left of a way of giving it that they replace. */
function displaced(base: Fields, changes: Fields, path: string): string[] {
  const has = (key: string) => (changes[key] ?? undefined) !== undefined;
  if (/^(strength|stress|variables\.[^.]+)$/.test(path)) {
    const ofFamily = has("family") && changes.family !== base.family ? ["family", ...OF_A_FAMILY] : [];
    const others = Object.entries(DISPLACED).map(([key, lost]) => (has(key) ? lost.filter((one) => one !== key) : []));
    return [...ofFamily, ...others.flat()];
  }
  if (path.endsWith(".moments")) return has("sd") ? ["cv"] : has("cv") ? ["sd"] : [];
  // Other values are another sample. One that has none only describes them, as {"blockSize": 600} does.
  const replaced = path.endsWith(".data") && has("values") && OBSERVED.some((key) => base[key] !== undefined);
  return replaced ? Object.keys(base) : [];
}

function laid(base: unknown, changes: unknown, path: string): unknown {
  const asSample = (data: unknown) => (Array.isArray(data) && typeof data[0] === "number" ? { values: data } : data);
  const ofSamples = path.endsWith(".data") && isObject(base) !== isObject(changes);
  const [under, over] = ofSamples ? [asSample(base), asSample(changes)] : [base, changes];
  if (!isObject(over)) return changes;
  const kept = new Map(isObject(under) ? Object.entries(without(under, displaced(under, over, path))) : []);
  for (const [key, change] of Object.entries(over)) {
    if (change === null) kept.delete(key);
    else if (change !== undefined) kept.set(key, laid(kept.get(key), change, path ? `${path}.${key}` : key));
  }
  return Object.fromEntries(kept);
}

/** The request of one case, not yet checked. It shares its lists with the original. */
export function requestOfCase(
  { cases: _, ...base }: CasesRequest,
  { name: _name, unreadable: _unreadable, notes: _notes, ...changes }: Case,
): Fields {
  return laid(base, changes, "") as Fields;
}
