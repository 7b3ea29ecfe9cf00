// The flags that ask another question than R: limits, an allowable, trials, or a plan.
import { InputError } from "../errors.ts";
import { amountIn, numberIn } from "../read/field.ts";
import { isObject } from "../request/shapes.ts";
import { SIDES } from "../request/types.ts";
import { BASIS_FLAGS, type Flags, plainNumberIn } from "./flags.ts";

type Fields = Record<string, unknown>;

const defined = (fields: Fields) => Object.fromEntries(Object.entries(fields).filter(([, own]) => own !== undefined));

export const asksLimits = (flags: Flags): boolean => (flags["at-least"] ?? flags["at-most"]) !== undefined;

export const asksBasis = (flags: Flags): boolean => BASIS_FLAGS.some((name) => flags[name] !== undefined);

function numberAt(flags: Flags, name: keyof Flags, kind: "share" | "count"): number | undefined {
  const text = flags[name];
  if (typeof text !== "string") return undefined;
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : numberIn(text, kind, `--${name}`);
}

/** What a data file leaves of the side that it does not hold. */
const isEmpty = (side: unknown) =>
  side === undefined ||
  (isObject(side) &&
    Array.isArray(side.data) &&
    side.data.length === 0 &&
    (side.constant ?? side.moments ?? side.fixed ?? side.tolerance) === undefined);

/** The one sample becomes the variable `value`, which the flags of the strength then speak of. */
export function asLimits(request: Fields, flags: Flags): [Fields, Flags] {
  const { strength, stress, ...rest } = request;
  const [lone, other] = [strength, stress].filter((side) => !isEmpty(side)) as Fields[];
  const flag = flags["at-least"] === undefined ? "--at-most" : "--at-least";
  if (other) throw new InputError(flag, "is for one sample, and here are two; choose a column with --strength NAME");
  let unit =
    flags["strength-unit"] ??
    flags["value-unit"] ??
    lone?.unit ??
    (Object.values(rest.variables ?? {})[0] as Fields)?.unit ??
    rest.unit;
  const limit = (name: "at-least" | "at-most") => {
    const text = flags[name];
    if (text === undefined || (text.trim() !== "" && Number.isFinite(Number(text)))) return text && Number(text);
    const own = amountIn(text, `--${name}`);
    if (own.unit && unit && own.unit !== unit)
      throw new InputError(`--${name}`, `give it in ${unit}, as the values are`);
    // Values without a unit are taken to be in that of the first limit, so the other must agree.
    unit ??= own.unit;
    return own.value;
  };
  if (lone?.unit && flags.unit && lone.unit !== flags.unit)
    throw new InputError("--unit", `the values are in ${lone.unit}; give the limits in that, and leave this out`);
  const limits = defined({ variables: lone && { value: lone }, atLeast: limit("at-least"), atMost: limit("at-most") });
  const renamed = Object.entries(flags).map(([name, own]) => [lone ? name.replace(/^strength-/, "value-") : name, own]);
  return [{ ...rest, ...limits }, Object.fromEntries(renamed)];
}

function withBasis(request: Fields, flags: Flags): Fields {
  const content = numberAt(flags, "basis-content", "share");
  const options = defined({
    ...(isObject(request.basis) && request.basis),
    ...(flags.characteristic && { content: 0.95, level: 0.75 }),
    ...defined({
      content,
      level: numberAt(flags, "basis-level", "share"),
      method: flags["basis-method"],
      modifiedCv: flags["modified-cv"],
      override: flags.override?.split(",").map((name) => name.trim()),
    }),
  });
  const { stress, ...alone } = request;
  return { ...(isEmpty(stress) ? alone : request), basis: Object.keys(options).length > 0 ? options : true };
}

/** `factor=1.3,shape=8`, or `1.3,8`. */
function overloadIn(text: string): Fields {
  const parts = text
    .split(",")
    .map((part, i) => (part.includes("=") ? part.split("=") : [["factor", "shape"][i], part]));
  return Object.fromEntries(parts.map(([key = "", value = ""]) => [key.trim(), plainNumberIn(value, "overload")]));
}

/** The request with the other flags of a question laid over it. */
export function withQuestionFlags(given: Fields, flags: Flags): Fields {
  const request = asksBasis(flags) ? withBasis(given, flags) : given;
  const [n, failures] = [numberAt(flags, "trials", "count"), numberAt(flags, "failures", "count")];
  const made = n !== undefined || isObject(request.trials);
  return {
    ...request,
    ...defined({
      ...(made ? { trials: { ...(request.trials as Fields), ...defined({ n, failures }) } } : { failures }),
      overload: flags.overload && overloadIn(flags.overload),
      power: numberAt(flags, "power", "share"),
      reliability: numberAt(flags, "reliability", "share"),
      tested: flags.tested?.split(",").map((name) => name.trim()),
    }),
  };
}

/** What the flags are laid over when there is no file. A guess is normal, unless they name its family. */
export function requestOfNoFile(flags: Flags): Fields {
  if (flags.trials !== undefined) return { sided: "lower" };
  const named = SIDES.filter((side) => Object.keys(flags).some((flag) => flag.startsWith(`${side}-`)));
  return Object.fromEntries(named.map((side) => [side, { family: "normal" }]));
}
