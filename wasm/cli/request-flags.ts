// What the flags of a model mean for a request.
import { InputError, parseJson } from "../errors.ts";
import { amountIn, numberIn } from "../read/field.ts";
import { isObject } from "../request/shapes.ts";
import { SIDES } from "../request/types.ts";
import { inWords } from "../text.ts";
import { type Flags, fractionIn, NUMBERS, plainNumberIn, variableOfFlag } from "./flags.ts";
import { asksLimits, asLimits, withQuestionFlags } from "./question-flags.ts";

type Fields = Record<string, unknown>;

const given = (changes: Fields) => Object.fromEntries(Object.entries(changes).filter(([, own]) => own !== undefined));

const items = (text?: string) => text?.split(",").map((item) => item.trim());

const ownerOf = (key: string) => (SIDES.some((side) => side === key) ? "this side" : key);

function flagNumberIn(text: string, name: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  const kind = /^(level|target|precision)$/.test(name)
    ? "share"
    : /(theta|resolution)$/.test(name)
      ? "number"
      : "count";
  return numberIn(text, kind, `--${name}`);
}

function numberAt(flags: Flags, name: keyof Flags): number | undefined {
  const text = flags[name];
  return typeof text === "string" ? flagNumberIn(text, name) : undefined;
}

/** `a=1,b=2`, or JSON. */
function fieldsAt(
  flags: Flags,
  name: `${string}-${"fixed" | "moments" | "tolerance" | "limits" | "sample"}`,
): Fields | undefined {
  const text = flags[name];
  if (text?.trim().startsWith("{")) return parseJson(text, `--${name}`) as Fields;
  const entries = items(text)?.map((item) => {
    const [key = "", value = ""] = item.split("=").map((part) => part.trim());
    return [key, name.endsWith("sample") && /^(scheme|stop)$/.test(key) ? value : plainNumberIn(value, name)];
  });
  return entries && Object.fromEntries(entries);
}

/** A constant may carry its unit, as in "400 MPa". */
function constantAt(flags: Flags, key: string): { value?: number; unit?: string } {
  const text = flags[`${key}-constant`];
  if (text === undefined) return {};
  if (text.trim() !== "" && Number.isFinite(Number(text))) return { value: Number(text) };
  const { value, unit } = amountIn(text, `--${key}-constant`);
  const stated = flags[`${key}-unit`];
  if (unit && stated && unit !== stated)
    throw new InputError(`--${key}-constant`, `is in ${unit}, but --${key}-unit says ${stated}`);
  return { value, unit: unit || undefined };
}

/** What a flag sets on one of a variable's samples, counted from 1; with no number, on its only one. */
type SampleChange = { fields: Fields; flag: string; sample?: number };

const SAMPLE_FLAGS = {
  "block-size": "blockSize",
  "effective-size": "effectiveSize",
  span: "span",
  exclude: "exclude",
  resolution: "resolution",
} as const;

/** The flag that sets this field of a sample. */
export const sampleFlagOf = (key: string, field: string): string =>
  `${key}-${Object.entries(SAMPLE_FLAGS).find(([, own]) => own === field)?.[0] ?? field}`;

/** Each flag may name its samples, as in `2:1032` or `1:55;3:1032`. */
function sampleChanges(flags: Flags, key: string): SampleChange[] {
  const others = fieldsAt(flags, `${key}-sample`);
  const changes: SampleChange[] = others ? [{ fields: others, flag: `${key}-sample` }] : [];
  for (const name of Object.keys(SAMPLE_FLAGS) as (keyof typeof SAMPLE_FLAGS)[]) {
    const flag = `${key}-${name}` as const;
    for (const part of flags[flag]?.split(";") ?? []) {
      const [, sample, text = ""] = /^(?:\s*(\d+):)?(.*)$/s.exec(part) ?? [];
      const value =
        name === "span" || name === "exclude"
          ? items(text)?.map((item) => plainNumberIn(item, flag))
          : flagNumberIn(text, flag);
      changes.push({ fields: { [SAMPLE_FLAGS[name]]: value }, flag, ...(sample && { sample: Number(sample) }) });
    }
  }
  return changes;
}

/** A name, two names joined by +, or a family as a request writes it. */
function familyIn(text?: string): unknown {
  if (text?.trim().startsWith("{")) return parseJson(text, "--family");
  return text?.includes("+") ? { mixture: text.split("+").map((name) => name.trim()) } : text;
}

/** Names with commas between them, or JSON: a list, or one family. */
const familiesIn = (text?: string): unknown =>
  text && /^\s*[[{]/.test(text) ? [parseJson(text, "--fits")].flat() : items(text)?.map(familyIn);

function sampleWith(sample: Fields, fields: Fields): Fields {
  const [before, more] = [sample.exclude, fields.exclude];
  // What the request leaves out stays out.
  const exclude = Array.isArray(before) && Array.isArray(more) && [...before.filter((x) => !more.includes(x)), ...more];
  return { ...sample, ...fields, ...(exclude && { exclude }) };
}

/** Nothing if no flag speaks of the variable's samples. */
function dataWith(data: unknown, flags: Flags, key: string): Fields | Fields[] | undefined {
  const changes = sampleChanges(flags, key);
  const independent = flags[`${key}-independent`];
  if (changes.length === 0 && !independent) return undefined;
  const samples = (
    Array.isArray(data) ? (isObject(data[0]) ? [...data] : [{ values: data }]) : [data ?? {}]
  ) as Fields[];
  for (const { fields, flag, sample } of changes) {
    if (sample === undefined && samples.length > 1) {
      const hint = flag.endsWith("-sample") ? "" : `; say which, as in --${flag} 2:${Object.values(fields)[0]}`;
      throw new InputError(`--${flag}`, `is for one sample, and ${ownerOf(key)} has several${hint}`);
    }
    const index = (sample ?? 1) - 1;
    const own = samples[index];
    if (!own) throw new InputError(`--${flag}`, `names sample ${sample}, but ${ownerOf(key)} has ${samples.length}`);
    samples[index] = sampleWith(own, fields);
  }
  const only = samples.length === 1;
  const vouched = samples.map((own) =>
    independent && (only || (own.scheme === undefined && own.mean === undefined)) ? { ...own, independent } : own,
  );
  return only ? vouched[0] : vouched;
}

/** Whether --family is for it. Of named variables, it is not for those whose distribution is given. */
function takesSharedFamily(own: Fields, named: boolean): boolean {
  const stated = own.constant ?? own.formula ?? own.like;
  return (
    (named ? (stated ?? own.moments ?? own.tolerance ?? (own.data ? undefined : own.fixed)) : stated) === undefined
  );
}

function variableWith(own: Fields, key: string, flags: Flags, named: boolean): Fields {
  const { value: constant, unit } = constantAt(flags, key);
  const stated = given({
    constant,
    moments: fieldsAt(flags, `${key}-moments`),
    tolerance: fieldsAt(flags, `${key}-tolerance`),
  });
  const shared = takesSharedFamily({ ...own, ...stated }, named) ? flags.family : undefined;
  // A choice among families leaves no parameter of the file's to name.
  const { fixed, priors, ...unnamed } = own;
  const { moments, tolerance, ...unstated } = flags[`${key}-family`] === "auto" ? unnamed : own;
  const kept = Object.keys(stated).length > 0 ? unstated : { ...unstated, ...given({ moments, tolerance }) };
  return {
    ...(constant === undefined ? kept : given({ name: own.name, unit: own.unit })),
    ...stated,
    ...given({
      family: familyIn(flags[`${key}-family`] ?? shared),
      fixed: fieldsAt(flags, `${key}-fixed`),
      limits: fieldsAt(flags, `${key}-limits`),
      outliers: numberAt(flags, `${key}-outliers`),
      name: flags[`${key}-name`],
      unit: unit ?? flags[`${key}-unit`],
      repeats: numberAt(flags, `${key}-repeats`) ?? (key === "stress" ? numberAt(flags, "repeats") : undefined),
      data: dataWith(own.data, flags, key),
    }),
  };
}

/** A flag that would change nothing is an error. */
function refuseIdleFlags(request: Fields, flags: Flags): void {
  const named = isObject(request.variables) ? Object.keys(request.variables) : undefined;
  const keys = [...SIDES.filter((side) => !named || request[side] !== undefined), ...(named ?? [])];
  for (const flag of Object.keys(flags)) {
    const key = variableOfFlag(flag);
    if (key === undefined || keys.includes(key)) continue;
    const listed = keys.length > 12 ? "" : `; there ${keys.length > 1 ? "are" : "is"} ${inWords(keys)}`;
    throw new InputError(`--${flag}`, `there is no variable ${key}${listed}`);
  }
  const ofEvents = (["solve", "precision"] as const).find((name) => flags[name] !== undefined);
  if (ofEvents && !named) throw new InputError(`--${ofEvents}`, "is for a request with variables");
  if (flags.repeats && named && !(isObject(request.stress) && request.stress.formula === undefined))
    throw new InputError("--repeats", `say which variable is repeated, as in --${named.at(-1)}-repeats`);
}

/** The request with the flags laid over it. Its shape is checked later. */
export function withFlags(given: unknown, flags: Flags): unknown {
  if (!isObject(given)) return given;
  const [request, own] = asksLimits(flags) ? asLimits(given, flags) : [given, flags];
  return withQuestionFlags(withModelFlags(request, own), own);
}

function withModelFlags(request: Fields, flags: Flags): Fields {
  refuseIdleFlags(request, flags);
  const named = isObject(request.variables) ? request.variables : undefined;
  const [s, k] = flags.system === undefined ? [] : fractionIn(flags.system, "system");
  // Where --unit converts one side, the other must not merely change its label.
  const converts =
    flags.unit &&
    !named &&
    SIDES.some((side) => flags[`${side}-unit`] ?? constantAt(flags, side).unit ?? (request[side] as Fields)?.unit);
  const inherited = converts ? given({ unit: request.unit }) : {};
  const sides = SIDES.flatMap((side) =>
    isObject(request[side])
      ? [[side, variableWith({ ...inherited, ...request[side] }, side, flags, Boolean(named))]]
      : [],
  );
  const variables = Object.entries(named ?? {}).map(([key, own]) => [
    key,
    isObject(own) ? variableWith(own, key, flags, true) : own,
  ]);
  const opened = Object.entries(flags).some(([flag, value]) => flag.endsWith("-family") && value === "auto");
  const dependence = given({ copula: flags.copula, theta: numberAt(flags, "theta") });
  return {
    ...request,
    ...Object.fromEntries(sides),
    ...given({
      ...Object.fromEntries(NUMBERS.map((name) => [name, numberAt(flags, name)])),
      common: items(flags.common) ?? (request.common && opened ? [] : undefined),
      variables: named && Object.fromEntries(variables),
      solve: flags.solve,
      methods: items(flags.methods),
      linex: items(flags.linex)?.map((item) => plainNumberIn(item, "linex")),
      entropy: items(flags.entropy)?.map((item) => plainNumberIn(item, "entropy")),
      fits: familiesIn(flags.fits),
      sided: flags.sided,
      system: s === undefined ? undefined : { s, k },
      unit: flags.unit,
      dependence: Object.keys(dependence).length > 0 ? { ...(request.dependence as Fields), ...dependence } : undefined,
    }),
  };
}
