// The value of a formula. Its arithmetic is done here, and what a student would look up in a table comes from the core.
import type { JobOptions, Population } from "stress-strength";
import { variant } from "../variant.ts";
import { type Column, type Operator, type Quantity, type Term, takenFromOne } from "./term.ts";

/** Whether an input is taken as it is shown, and not at full precision. */
export type Rounded = (input: Quantity | Column) => boolean;

type AtUnit = (x: number) => number;

const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

/** The keys of a calculator. */
export const KEYS: Record<string, (...of: number[]) => number> = {
  exp: Math.exp,
  ln: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
};

export const shownValue = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** The logarithm, by a way that keeps its digits where the term is close to 1. */
function logarithm(term: Term, rounded: Rounded): AtUnit {
  const taken = takenFromOne(term);
  if (taken) {
    const small = compiled(taken, rounded);
    return (x) => Math.log1p(-small(x));
  }
  if (term.kind === "call" && term.name === "exp") return compiled(term.of[0] as Term, rounded);
  if (term.kind === "operation" && term.operator === "^") {
    const [base, power] = [logarithm(term.left, rounded), compiled(term.right, rounded)];
    return (x) => power(x) * base(x);
  }
  const whole = compiled(term, rounded);
  return (x) => Math.log(whole(x));
}

function total({ over, of, failuresOnly }: Term & { kind: "sum" }, rounded: Rounded): number {
  const each = compiled(of, rounded);
  const short = rounded(over) && over.digits < 15;
  let sum = 0;
  for (let i = 0; i < (failuresOnly ? over.failures : over.values.length); i++) {
    const x = over.values[i] as number;
    const weight = i < over.failures ? 1 : (over.weights[i - over.failures] as number);
    sum += weight * each(short ? shownValue(x, over.digits) : x);
  }
  return sum;
}

/** The term as a function of the unit that a sum has reached. */
function compiled(term: Term, rounded: Rounded): AtUnit {
  const always = (value: number) => () => value;
  switch (term.kind) {
    case "number":
      return always(term.value);
    case "quantity":
      return always(rounded(term) ? shownValue(term.value, term.digits) : term.value);
    case "column":
      return (x) => x;
    case "sum":
      return always(total(term, rounded));
    case "negative": {
      const of = compiled(term.of, rounded);
      return (x) => -of(x);
    }
    case "call": {
      const [key, of] = [KEYS[term.name] as typeof Math.max, term.of.map((own) => compiled(own, rounded))];
      const [only] = of;
      return only && of.length === 1 ? (x) => key(only(x)) : (x) => key(...of.map((own) => own(x)));
    }
    case "operation": {
      const [left, right] = [compiled(term.left, rounded), compiled(term.right, rounded)];
      const nearOne = takenFromOne(term) && logarithm(term.right, rounded);
      if (nearOne) return (x) => (Math.abs(1 - right(x)) < 1e-3 ? -Math.expm1(nearOne(x)) : 1 - right(x));
      return (x) => OPERATIONS[term.operator](left(x), right(x));
    }
  }
}

const UNIFORM: Population = { family: "uniform", fixed: { lower: 0, upper: 1 } };
const NORMAL: Population = { family: "normal", fixed: { mean: 0, sd: 1 } };

/** A distribution against a number: its failure probability is the distribution function there. */
const at = (constant: number, strength: Population, options: JobOptions) =>
  variant({ strength, stress: { constant }, methods: ["mle"] }, options);

/** These can only be a formula's outermost function, but for a sign. */
const TABLES: Record<string, (of: number[], options: JobOptions) => Promise<number | undefined>> = {
  Phi: async ([z = 0], options) => (await at(z, NORMAL, options))?.failureProbability,
  PhiInverse: async ([constant = 0], options) =>
    (await variant({ strength: { constant }, stress: UNIFORM, methods: ["mle"] }, options))?.reliabilityIndex,
  P: async ([shape = 0, x = 0], options) =>
    (await at(x, { family: "gamma", fixed: { shape, scale: 1 } }, options))?.failureProbability,
  Q: async ([shape = 0, x = 0], options) =>
    (await at(x, { family: "gamma", fixed: { shape, scale: 1 } }, options))?.reliability,
  I: async ([x = 0, shape1 = 0, shape2 = 0], options) =>
    (await at(x, { family: "beta", fixed: { shape1, shape2 } }, options))?.failureProbability,
};

/** Of a formula that needs no table. */
export const plainValue = (term: Term, rounded: Rounded = () => false): number => compiled(term, rounded)(Number.NaN);

export async function valueOfTerm(term: Term, options: JobOptions, rounded?: Rounded): Promise<number> {
  if (term.kind === "negative") return -(await valueOfTerm(term.of, options, rounded));
  const table = term.kind === "call" && TABLES[term.name];
  if (!table) return plainValue(term, rounded);
  const of = term.of.map((own) => plainValue(own, rounded));
  return (await table(of, options)) ?? Number.NaN;
}
