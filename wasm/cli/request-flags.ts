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

/** The fields of the side's sample that flags set, if any. */
function sampleAt(flags: Flags, side: Side): Fields | undefined {
  const list = (name: `${Side}-${"span" | "exclude"}`) => items(flags[name])?.map((item) => plainNumberIn(item, name));
  const fields = given({
    blockSize: numberAt(flags, `${side}-block-size`),
    span: list(`${side}-span`),
    exclude: list(`${side}-exclude`),
    resolution: numberAt(flags, `${side}-resolution`),
    independent: flags[`${side}-independent`],
  });
  const others = fieldsAt(flags, `${side}-sample`);
  return others || Object.keys(fields).length > 0 ? { ...others, ...fields } : undefined;
}

/** A name, two names joined by +, or a family as a request writes it. */
function familyIn(text?: string): unknown {
  if (text?.trim().startsWith("{")) return parseJson(text, "--family");
  return text?.includes("+") ? { mixture: text.split("+").map((name) => name.trim()) } : text;
}

function dataWith(data: unknown, fields: Fields, side: Side): Fields {
  if (Array.isArray(data) && isObject(data[0]) && data.length > 1)
    throw new InputError(`--${side}-sample`, "is for one sample, and this side has several");
  const sample = (Array.isArray(data) ? (isObject(data[0]) ? data[0] : { values: data }) : (data ?? {})) as Fields;
  const [before, more] = [sample.exclude, fields.exclude];
  // What the request leaves out stays out.
  const exclude = Array.isArray(before) && Array.isArray(more) && [...before.filter((x) => !more.includes(x)), ...more];
  return { ...sample, ...fields, ...(exclude && { exclude }) };
}

function sideWith(own: Fields, side: Side, flags: Flags): Fields {
  const { value: constant, unit } = constantAt(flags, side);
  const sample = sampleAt(flags, side);
  const shared = (constant ?? own.constant) === undefined ? flags.family : undefined;
  return {
    ...(constant === undefined ? own : given({ name: own.name, unit: own.unit })),
    ...given({
      constant,
      family: familyIn(flags[`${side}-family`] ?? shared),
      fixed: fieldsAt(flags, `${side}-fixed`),
      limits: fieldsAt(flags, `${side}-limits`),
      outliers: numberAt(flags, `${side}-outliers`),
      name: flags[`${side}-name`],
      unit: unit ?? flags[`${side}-unit`],
      repeats: side === "stress" ? numberAt(flags, "repeats") : undefined,
      data: sample && dataWith(own.data, sample, side),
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
      common: items(flags.common),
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
