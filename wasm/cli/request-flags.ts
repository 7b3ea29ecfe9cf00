// What the flags of a model mean for a request.
import { InputError, parseJson } from "../errors.ts";
import { amountIn, numberIn } from "../read/field.ts";
import { isObject } from "../request/shapes.ts";
import { SIDES, type Side } from "../request/types.ts";
import { type Flags, fractionIn, NUMBERS, plainNumberIn } from "./flags.ts";

type Fields = Record<string, unknown>;

const given = (changes: Fields) => Object.fromEntries(Object.entries(changes).filter(([, own]) => own !== undefined));

const items = (text?: string) => text?.split(",").map((item) => item.trim());

function numberAt(flags: Flags, name: keyof Flags): number | undefined {
  const text = flags[name];
  if (typeof text !== "string") return undefined;
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  const kind = /level|target/.test(name) ? "share" : /theta|resolution/.test(name) ? "number" : "count";
  return numberIn(text, kind, `--${name}`);
}

/** `a=1,b=2`, or JSON. */
function fieldsAt(flags: Flags, name: `${Side}-${"fixed" | "limits" | "sample"}`): Fields | undefined {
  const text = flags[name];
  if (text?.trim().startsWith("{")) return parseJson(text, `--${name}`) as Fields;
  const entries = items(text)?.map((item) => {
    const [key = "", value = ""] = item.split("=").map((part) => part.trim());
    return [key, name.endsWith("sample") && /^(scheme|stop)$/.test(key) ? value : plainNumberIn(value, name)];
  });
  return entries && Object.fromEntries(entries);
}

/** A constant may carry its unit, as in "400 MPa". */
function constantAt(flags: Flags, side: Side): { value?: number; unit?: string } {
  const text = flags[`${side}-constant`];
  if (text === undefined) return {};
  if (text.trim() !== "" && Number.isFinite(Number(text))) return { value: Number(text) };
  const { value, unit } = amountIn(text, `--${side}-constant`);
  const stated = flags[`${side}-unit`];
  if (unit && stated && unit !== stated)
    throw new InputError(`--${side}-constant`, `is in ${unit}, but --${side}-unit says ${stated}`);
  return { value, unit: unit || undefined };
}

/** What a flag sets on one of a side's samples, counted from 1; with no number, on its only one. */
type SampleChange = { fields: Fields; flag: string; sample?: number };

const SAMPLE_FLAGS = {
  "block-size": "blockSize",
  "effective-size": "effectiveSize",
  span: "span",
  exclude: "exclude",
  resolution: "resolution",
} as const;

/** The flag that sets this field of a sample. */
export const sampleFlagOf = (side: Side, field: string): string =>
  `${side}-${Object.entries(SAMPLE_FLAGS).find(([, own]) => own === field)?.[0] ?? field}`;

/** Each flag may name its samples, as in `2:1032` or `1:55;3:1032`. */
function sampleChanges(flags: Flags, side: Side): SampleChange[] {
  const others = fieldsAt(flags, `${side}-sample`);
  const changes: SampleChange[] = others ? [{ fields: others, flag: `${side}-sample` }] : [];
  for (const name of Object.keys(SAMPLE_FLAGS) as (keyof typeof SAMPLE_FLAGS)[]) {
    const flag = `${side}-${name}` as const;
    for (const part of flags[flag]?.split(";") ?? []) {
      const [, sample, text = ""] = /^(?:\s*(\d+):)?(.*)$/s.exec(part) ?? [];
      const value =
        name === "span" || name === "exclude"
          ? items(text)?.map((item) => plainNumberIn(item, flag))
          : numberAt({ [flag]: text }, flag);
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

function sampleWith(sample: Fields, fields: Fields): Fields {
  const [before, more] = [sample.exclude, fields.exclude];
  // What the request leaves out stays out.
  const exclude = Array.isArray(before) && Array.isArray(more) && [...before.filter((x) => !more.includes(x)), ...more];
  return { ...sample, ...fields, ...(exclude && { exclude }) };
}

/** Nothing if no flag speaks of the side's samples. */
function dataWith(data: unknown, flags: Flags, side: Side): Fields | Fields[] | undefined {
  const changes = sampleChanges(flags, side);
  const independent = flags[`${side}-independent`];
  if (changes.length === 0 && !independent) return undefined;
  const samples = (
    Array.isArray(data) ? (isObject(data[0]) ? [...data] : [{ values: data }]) : [data ?? {}]
  ) as Fields[];
  for (const { fields, flag, sample } of changes) {
    if (sample === undefined && samples.length > 1) {
      const hint = flag.endsWith("-sample") ? "" : `; say which, as in --${flag} 2:${Object.values(fields)[0]}`;
      throw new InputError(`--${flag}`, `is for one sample, and this side has several${hint}`);
    }
    const index = (sample ?? 1) - 1;
    const own = samples[index];
    if (!own) throw new InputError(`--${flag}`, `names sample ${sample}, but this side has ${samples.length}`);
    samples[index] = sampleWith(own, fields);
  }
  const only = samples.length === 1;
  const vouched = samples.map((own) =>
    independent && (only || (own.scheme === undefined && own.mean === undefined)) ? { ...own, independent } : own,
  );
  return only ? vouched[0] : vouched;
}

function sideWith(own: Fields, side: Side, flags: Flags): Fields {
  const { value: constant, unit } = constantAt(flags, side);
  const shared = (constant ?? own.constant) === undefined ? flags.family : undefined;
  // A choice among families leaves no parameter of the file's to name.
  const { fixed, priors, ...unnamed } = own;
  const kept = flags[`${side}-family`] === "auto" ? unnamed : own;
  return {
    ...(constant === undefined ? kept : given({ name: own.name, unit: own.unit })),
    ...given({
      constant,
      family: familyIn(flags[`${side}-family`] ?? shared),
      fixed: fieldsAt(flags, `${side}-fixed`),
      limits: fieldsAt(flags, `${side}-limits`),
      outliers: numberAt(flags, `${side}-outliers`),
      name: flags[`${side}-name`],
      unit: unit ?? flags[`${side}-unit`],
      repeats: side === "stress" ? numberAt(flags, "repeats") : undefined,
      data: dataWith(own.data, flags, side),
    }),
  };
}

/** The request with the flags laid over it. Its shape is checked later. */
export function withFlags(request: unknown, flags: Flags): unknown {
  if (!isObject(request)) return request;
  const [s, k] = flags.system === undefined ? [] : fractionIn(flags.system, "system");
  // Where --unit converts one side, the other must not merely change its label.
  const converts =
    flags.unit &&
    SIDES.some((side) => flags[`${side}-unit`] ?? constantAt(flags, side).unit ?? (request[side] as Fields)?.unit);
  const inherited = converts ? given({ unit: request.unit }) : {};
  const sides = SIDES.flatMap((side) =>
    isObject(request[side]) ? [[side, sideWith({ ...inherited, ...request[side] }, side, flags)]] : [],
  );
  const dependence = given({ copula: flags.copula, theta: numberAt(flags, "theta") });
  return {
    ...request,
    ...Object.fromEntries(sides),
    ...given({
      ...Object.fromEntries(NUMBERS.map((name) => [name, numberAt(flags, name)])),
      common:
        items(flags.common) ??
        (request.common && SIDES.some((side) => flags[`${side}-family`] === "auto") ? [] : undefined),
      methods: items(flags.methods),
      linex: items(flags.linex)?.map((item) => plainNumberIn(item, "linex")),
      sided: flags.sided,
      system: s === undefined ? undefined : { s, k },
      unit: flags.unit,
      basis: flags.basis,
      dependence: Object.keys(dependence).length > 0 ? { ...(request.dependence as Fields), ...dependence } : undefined,
    }),
  };
}
