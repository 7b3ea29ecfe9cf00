// The distribution functions, as formulas. docs/families.md has the same table.
import { FAMILIES, type FamilyKind } from "stress-strength";
import { complement, f, type Quantity, quantity, type Term } from "./arithmetic/term.ts";
import { plainValue } from "./arithmetic/value.ts";
import type { Variable } from "./variable.ts";

/** The chance of lying below a value, and above it. */
export interface Tails {
  below: Term;
  above: Term;
}

type Names = "mean" | "sd" | "meanlog" | "sdlog" | "shape" | "shape1" | "shape2" | "scale" | "rate" | "power";
export type Named = Record<Names | "location" | "lower" | "mode" | "upper" | "value", Quantity>;

export const parametersOf = ({ parameters }: Variable): Named => parameters as Named;

export const below = (term: Term): Tails => ({ below: term, above: complement(term) });
export const above = (term: Term): Tails => ({ below: complement(term), above: term });
export const normalScore = (z: Term): Tails => ({ below: f`Phi(${z})`, above: f`Phi(-${z})` });

const weibull = (x: Term, { shape, scale }: Named) => above(f`exp(-(${x} / ${scale})^${shape})`);
const exponential = (x: Term, { scale }: Named) => above(f`exp(-(${x} / ${scale}))`);

/** Each takes the value less any location. */
const TAILS: Partial<Record<FamilyKind, (x: Term, p: Named) => Tails>> = {
  normal: (x, p) => normalScore(f`(${x} - ${p.mean}) / ${p.sd}`),
  lognormal: (x, p) => normalScore(f`(ln(${x}) - ${p.meanlog}) / ${p.sdlog}`),
  weibull,
  weibull3: weibull,
  gamma: (x, p) => ({ below: f`P(${p.shape}, ${x} / ${p.scale})`, above: f`Q(${p.shape}, ${x} / ${p.scale})` }),
  "gumbel-max": (x, p) => below(f`exp(-exp(-(${x} / ${p.scale})))`),
  "gumbel-min": (x, p) => above(f`exp(-exp(${x} / ${p.scale}))`),
  gev: (x, p) => below(f`exp(-(1 + ${p.shape} * (${x} / ${p.scale}))^(-1 / ${p.shape}))`),
  frechet: (x, p) => below(f`exp(-(${p.scale} / ${x})^${p.shape})`),
  exponential,
  "shifted-exponential": exponential,
  "generalized-exponential": (x, p) => below(f`(1 - exp(-${p.rate} * ${x}))^${p.shape}`),
  "exponentiated-weibull": (x, p) => below(f`${weibull(x, p).below}^${p.power}`),
  rayleigh: (x, p) => above(f`exp(-(${x}^2 / (2 * ${p.scale}^2)))`),
  lindley: (x, { rate }) => above(f`(1 + ${rate} * ${x} / (${rate} + 1)) * exp(-${rate} * ${x})`),
  gompertz: (x, p) => above(f`exp(-${p.shape} * (exp(${p.rate} * ${x}) - 1))`),
  "birnbaum-saunders": (x, p) => normalScore(f`(sqrt(${x} / ${p.scale}) - sqrt(${p.scale} / ${x})) / ${p.shape}`),
  logistic: (x, p) => ({ below: f`1 / (1 + exp(-(${x} / ${p.scale})))`, above: f`1 / (1 + exp(${x} / ${p.scale}))` }),
  loglogistic: (x, p) => ({
    below: f`1 / (1 + (${p.scale} / ${x})^${p.shape})`,
    above: f`1 / (1 + (${x} / ${p.scale})^${p.shape})`,
  }),
  "inverted-exponential": (x, p) => below(f`exp(-(${p.scale} / ${x}))`),
  burr: (x, p) => above(f`(1 + (${x} / ${p.scale})^${p.shape1})^(-${p.shape2})`),
  lomax: (x, p) => above(f`(1 + ${x} / ${p.scale})^(-${p.shape})`),
  uniform: (x, p) => below(f`(${x} - ${p.lower}) / (${p.upper} - ${p.lower})`),
  triangular: (x, { lower, mode, upper }) => {
    const width = f`${upper} - ${lower}`;
    return plainValue(x) > mode.value
      ? above(f`(${upper} - ${x})^2 / (${width} * (${upper} - ${mode}))`)
      : below(f`(${x} - ${lower})^2 / (${width} * (${mode} - ${lower}))`);
  },
  beta: (x, p) => ({ below: f`I(${x}, ${p.shape1}, ${p.shape2})`, above: f`I(1 - ${x}, ${p.shape2}, ${p.shape1})` }),
  kumaraswamy: (x, p) => above(f`(1 - ${x}^${p.shape1})^${p.shape2}`),
};

/** x less the variable's location, if it has one. */
export const fromOrigin = ({ parameters: { location } }: Variable, x: Term): Term =>
  location && location.value !== 0 ? f`${x} - ${location}` : x;

/** Of one unit or one load, before any limits. Nothing where no single formula gives it, or there is no fit. */
export function tailsOf(variable: Variable, x: Term): Tails | undefined {
  const { family, given, parameters } = variable;
  const needed = FAMILIES.find(({ name }) => name === family)?.parameters ?? [];
  if (given.outliers || needed.some(({ name, role }) => role !== "shift" && !parameters[name])) return undefined;
  return TAILS[family]?.(fromOrigin(variable, x), parametersOf(variable));
}

/** A variable that keeps its letter when the numbers are put in. */
export const free = (symbol: string): Term => ({
  ...quantity(symbol, 0),
  kind: "column",
  values: [],
  failures: 0,
  weights: [],
});

/** What the special functions in a family's formula are. */
export const FUNCTION_NOTES: Partial<Record<FamilyKind, string>> = {
  normal: "Φ is the standard normal distribution function.",
  lognormal: "Φ is the standard normal distribution function.",
  "birnbaum-saunders": "Φ is the standard normal distribution function.",
  triangular: "That holds up to the mode. Above it, 1 − F(x) has the same form, measured from the upper end.",
  gamma: "P is the regularized incomplete gamma function, and Q is 1 − P.",
  beta: "I is the regularized incomplete beta function.",
};
