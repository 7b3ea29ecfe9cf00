// Checks of the shape of JSON. Each carries the type that it lets through, so no type is written twice.
import * as v from "valibot";
import { allFinite } from "../copy.ts";
import { InputError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { grouped } from "../text.ts";

/** Opaque, so that the package's types do not depend on the library behind it. */
export interface Shape<T> {
  readonly checks: T;
}
export type TypeOf<S> = S extends Shape<infer T> ? T : never;

type Shapes = Record<string, Shape<unknown>>;
type Flat<T> = { [K in keyof T]: T[K] };
type Types<S extends Shapes> = { -readonly [K in keyof S]: TypeOf<S[K]> };

const shape = <T>(schema: v.GenericSchema) => schema as unknown as Shape<T>;
const schemaOf = (own: Shape<unknown>) => own as unknown as v.GenericSchema;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function shown(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  return Array.isArray(value) ? "a list" : isObject(value) ? "an object" : String(value);
}

type Message = string | ((issue: { input: unknown }) => string);

export const must =
  (rule: string): Message =>
  ({ input }) =>
    input === undefined ? `is required, as ${rule}` : `must be ${rule}, not ${shown(input)}`;

export const satisfying = <T>(test: (input: unknown) => boolean, message: Message): Shape<T> =>
  shape(v.custom(test, message));

export const refused = (message: Message): Shape<never> => satisfying(() => false, message);

export const refined = <T>(base: Shape<T>, test: (input: T) => boolean, message: string): Shape<T> =>
  shape(
    v.pipe(
      schemaOf(base),
      v.check((input) => test(input as T), message),
    ),
  );

/** One of several shapes, chosen by a look at the input, so that an error is about the one that was meant. */
export const either = <S extends Shape<unknown>>(choose: (input: unknown) => S): Shape<TypeOf<S>> =>
  shape(v.lazy((input) => schemaOf(choose(input))));

export const finite: Shape<number> = satisfying(Number.isFinite, must("a finite number"));

export const flag: Shape<boolean> = satisfying((x) => typeof x === "boolean", must("true or false"));

export const text = (what: string, most: number): Shape<string> =>
  refined(
    satisfying<string>((x) => typeof x === "string", must(what)),
    (own) => own.length <= most,
    `is limited to ${grouped(most)} characters`,
  );

export const whole = (least: number, most: number): Shape<number> =>
  satisfying(
    (x) => Number.isInteger(x) && (x as number) >= least && (x as number) <= most,
    must(`a whole number from ${grouped(least)} to ${grouped(most)}`),
  );

export const oneOf = <const T extends string>(names: readonly T[]): Shape<T> =>
  satisfying((x) => names.includes(x as T), must(`one of ${names.join(", ")}`));

/** The length is checked before the items, so that a list past its limit is refused at once. */
export const list = <T>(item: Shape<T>, most: number, least = 0): Shape<T[]> =>
  shape(
    v.pipe(
      v.custom<unknown[]>(Array.isArray, must("a list")),
      v.minLength(least, "must not be empty"),
      v.maxLength(most, `is limited to ${grouped(most)} items`),
      v.array(schemaOf(item)),
    ),
  );

export const pairOf = <T>(item: Shape<T>, what: string): Shape<[T, T]> =>
  refined(list(item, 2), (own) => own.length === 2, `must hold two ${what}`) as Shape<[T, T]>;

/** Millions of items pass through one plain loop; the slower check runs only to name a bad one. */
export const quickList = <T>(item: Shape<T>, allPass: (input: unknown[]) => boolean): Shape<T[]> =>
  either((input) =>
    Array.isArray(input) && input.length <= LIMITS.valuesPerSide && allPass(input)
      ? shape<T[]>(v.any())
      : list(item, LIMITS.valuesPerSide),
  );

export const numbers: Shape<number[]> = quickList(finite, allFinite);

export function fields<R extends Shapes, O extends Shapes = Record<never, never>>(
  required: R,
  optional?: O,
): Shape<Flat<Types<R> & Partial<Types<O>>>> {
  const entries = Object.fromEntries([
    ...Object.entries(required).map(([key, own]) => [key, schemaOf(own)]),
    ...Object.entries(optional ?? {}).map(([key, own]) => [key, v.optional(schemaOf(own))]),
  ]);
  const message = ({ expected }: { expected: unknown }) =>
    expected === "never" ? `is not a field here; the fields are ${Object.keys(entries).join(", ")}` : "is required";
  // As in JSON, what is undefined is not there. So a program may clear a field that only some requests have.
  const present = (input: Record<string, unknown>) =>
    Object.values(input).includes(undefined)
      ? Object.fromEntries(
          Object.entries(input).filter(([key, own]) => own !== undefined || Object.hasOwn(entries, key)),
        )
      : input;
  const object = v.custom<Record<string, unknown>>(isObject, must("an object"));
  return shape(v.pipe(object, v.transform(present), v.strictObject(entries, message)));
}

/** An object whose keys are the user's own. Which of them mean something is for the core to say. */
export const byName = <T>(item: Shape<T>, most: number): Shape<Record<string, T>> =>
  either((input) => {
    if (!isObject(input)) return refused(must("an object"));
    const keys = Object.keys(input);
    if (keys.length > most) return refused(`is limited to ${most} names`);
    // Any object seems to have these already.
    const bad = keys.find((key) => key in Object.prototype || key.length > 60 || /\p{Cc}/u.test(key));
    if (bad !== undefined) return refused(`${quote(bad)} cannot be a name`);
    return fields({}, Object.fromEntries(keys.map((key) => [key, item]))) as Shape<Record<string, T>>;
  });

/** Throws an InputError that names the first field at fault, within `name` if that is given. */
export function checked<T>(own: Shape<T>, input: unknown, name = ""): T {
  const [issue] = v.safeParse(schemaOf(own), input, { abortEarly: true }).issues ?? [];
  if (!issue) return input as T;
  const step = ({ key }: { key: unknown }) =>
    typeof key === "number" ? `[${key}]` : `.${/^[\p{L}\w]{1,40}$/u.test(String(key)) ? key : quote(String(key))}`;
  throw new InputError(`${name}${issue.path?.map(step).join("") ?? ""}`.replace(/^\./, "") || "request", issue.message);
}
