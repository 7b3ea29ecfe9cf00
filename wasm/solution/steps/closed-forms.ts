// The models whose R has a formula.
import type { FamilyKind, System } from "stress-strength";
import { complement, f, type Quantity, quantity, type Term, takenFromOne } from "../arithmetic/term.ts";
import { plainValue } from "../arithmetic/value.ts";
import { type Equation, gives, type Line, lookedUp, named, say, state } from "../draft.ts";
import { above, below, type Named, normalScore, parametersOf, type Tails, tailsOf } from "../families.ts";
import type { Chances, Problem } from "../problem.ts";
import { isConstant, type Variable } from "../variable.ts";

/** The larger of R and 1 − R from the smaller, which has the digits. */
export function complementLine({ reliability, failure }: Chances): Line {
  const [small, large] = failure.value <= reliability.value ? [failure, reliability] : [reliability, failure];
  if (small.value > 1e-9 || small.value === 0) return gives(large, complement(small));
  return state`${large.symbol} = 1 - ${small.symbol} = 1 - ${small}`;
}

/** Below this a calculator's 1 − u has few digits left, and the first term of its series has all that are shown. */
const TINY = 1e-7;

function withoutCancelling(term: Term): [Line[], Term] {
  const taken = takenFromOne(term);
  const exponent = taken?.kind === "call" && taken.name === "exp" ? taken.of[0] : undefined;
  if (exponent?.kind === "negative" && plainValue(term) < TINY)
    return [[say`The chance is so small that $1 - \exp(-u)$ is $u$, to every digit shown.`], exponent.of];
  const base = taken?.kind === "operation" && taken.operator === "^" ? takenFromOne(taken.left) : undefined;
  if (base && taken?.kind === "operation" && plainValue(term) < TINY)
    return [
      [say`The chance is so small that $1 - (1 - u)^j$ is $j u$, to every digit shown.`],
      f`${taken.right} * ${base}`,
    ];
  return [[], term];
}

/** `tails.below` is the chance of a failure. */
export function concluded(chances: Chances, tails: Tails): Line[] {
  const { reliability, failure } = chances;
  const [small, formula] = failure.value <= reliability.value ? [failure, tails.below] : [reliability, tails.above];
  const [remarks, term] = withoutCancelling(formula);
  return [...remarks, gives(small, term), complementLine(chances)];
}

export const swapped = (tails: Tails): Tails => ({ below: tails.above, above: tails.below });

const repeatsOf = ({ request }: Problem) => request.stress.repeats ?? 1;
export const isLimited = ({ given: { limits } }: Variable) => (limits?.lower ?? limits?.upper) !== undefined;
const isPlain = (problem: Problem) => problem.request.system.k === 1 && repeatsOf(problem) === 1;

/** From the chance p that one unit fails, against a stress that does not vary. */
function systemTails({ s, k }: System, p: Quantity): [Line, Tails] {
  if (s === 1) return [say`The system fails only if all ${k} units do.`, below(f`${p}^${k}`)];
  if (s === k) return [say`The system works only if all ${k} units do.`, above(f`(1 - ${p})^${k}`)];
  const reason = say`The number of units that hold is binomial, and the system fails if it is below ${s}.`;
  if (s > 3) return [reason, { below: f`I(${p}, ${k - s + 1}, ${s})`, above: f`I(1 - ${p}, ${s}, ${k - s + 1})` }];
  const two = f`${p}^${k} + ${k} * (1 - ${p}) * ${k === 2 ? p : f`${p}^${k - 1}`}`;
  return [reason, below(s === 2 ? two : f`${two} + ${(k * (k - 1)) / 2} * (1 - ${p})^2 * ${p}^${k - 2}`)];
}

/** A normal score gets a line of its own, for the table. */
function withScore(tails: Tails, symbol: string): [Line[], Tails] {
  const { below: cdf } = tails;
  if (cdf.kind !== "call" || cdf.name !== "Phi") return [[], tails];
  const score = named(symbol, cdf.of[0] as Term);
  return [[score], normalScore(score.result)];
}

/** One unit's or one load's tails at the constant, once the population is cut to its limits. */
async function tailsInService({ job }: Problem, variable: Variable, c: Quantity): Promise<[Line[], Tails] | undefined> {
  const whole = tailsOf(variable, c);
  if (!whole || !isLimited(variable)) return whole && withScore(whole, `z_${variable.letter}`);
  const { lower, upper } = variable.given.limits ?? {};
  const at = (x: Quantity) => lookedUp(`F_${variable.letter}(${x.symbol})`, (tailsOf(variable, x) as Tails).below, job);
  const middle = await at(c);
  const low = lower === undefined ? undefined : await at(quantity("c_{\\min}", lower));
  const high = upper === undefined ? undefined : await at(quantity("c_{\\max}", upper));
  const less = (term: Term) => (low ? f`${term} - ${low.result}` : term);
  const reason = say`In service the ${variable.noun} is cut to its limits, so only the part between them counts.`;
  const lines = [reason, ...[middle, low, high].filter((line) => line !== undefined)];
  return [lines, below(f`${less(middle.result)} / ${less(high?.result ?? f`1`)}`)];
}

/** Against a constant: from the tails of one unit and one load, to those of the system or of every load. */
export async function fromOneUnit(problem: Problem, chances: Chances, one: Tails): Promise<Line[]> {
  const { stress, request, job } = problem;
  if (isConstant(stress) ? request.system.k === 1 : repeatsOf(problem) === 1) return concluded(chances, one);
  const [remarks, term] = withoutCancelling(one.below);
  const p = await lookedUp("p", term, job);
  const [reason, all] = isConstant(stress)
    ? systemTails(request.system, p.result)
    : [say`The part must survive all $N$ loads.`, above(f`(1 - ${p.result})^${quantity("N", repeatsOf(problem))}`)];
  return [...remarks, p, reason, ...concluded(chances, all)];
}

async function againstConstant(problem: Problem): Promise<Line[] | undefined> {
  const { strength, stress } = problem;
  const [random, fixed] = isConstant(stress) ? [strength, stress] : [stress, strength];
  const c = parametersOf(fixed).value;
  const [lines = [], tails] = (await tailsInService(problem, random, c)) ?? [];
  if (!tails) return undefined;
  const opening =
    random === strength
      ? say`A unit fails if its strength is below the stress, which has the chance $F_X(${c.symbol})$.`
      : say`A load breaks the part if it is above the strength, which has the chance $1 - F_Y(${c.symbol})$.`;
  return [opening, ...lines, ...(await fromOneUnit(problem, problem, random === strength ? tails : swapped(tails)))];
}

const agree = ({ strength, stress }: Problem, name: string) =>
  (strength.parameters[name]?.value ?? 0) === (stress.parameters[name]?.value ?? 0);

/** The numbers of two normals, on the axis where they are normal. */
export function normalPair(problem: Problem) {
  const { strength, stress, result } = problem;
  const { family } = strength;
  const serves = /^(log)?normal$/.test(family) && family === stress.family && agree(problem, "location");
  if (!serves || !isPlain(problem) || (result.dependence?.copula ?? "gaussian") !== "gaussian") return undefined;
  const [x, y] = [strength, stress].map(parametersOf) as [Named, Named];
  return family === "normal"
    ? { meanX: x.mean, meanY: y.mean, sdX: x.sd, sdY: y.sd }
    : { meanX: x.meanlog, meanY: y.meanlog, sdX: x.sdlog, sdY: y.sdlog };
}

function normalMargin(problem: Problem): Line[] | undefined {
  const pair = normalPair(problem);
  if (!pair) return undefined;
  const { meanX, meanY, sdX, sdY } = pair;
  const { dependence } = problem.result;
  const sum = f`${sdX}^2 + ${sdY}^2`;
  const variance = dependence ? f`${sum} - 2 * ${quantity("\\rho", dependence.theta)} * ${sdX} * ${sdY}` : sum;
  const [mean, sd] = [named("\\mu_M", f`${meanX} - ${meanY}`), named("\\sigma_M", f`sqrt(${variance})`)];
  const index = named("\\beta", f`${mean.result} / ${sd.result}`);
  const margin = problem.strength.family === "normal" ? "X - Y" : "\\ln X - \\ln Y";
  const shifted = problem.strength.parameters.location?.value ? ", with each measured from the common location," : "";
  return [
    say`The margin $M = ${margin}$${shifted} is a difference of two normals, so it is normal too. The means subtract.
      The variances add, and the standard deviations do not.`,
    ...(dependence ? [say`The correlation $\rho$ is the parameter of the Gaussian copula.`] : []),
    mean,
    sd,
    say`The part fails if $M < 0$. The reliability index $\beta$ is the number of standard deviations from the mean of
      $M$ down to zero, and a table of $\Phi$ turns it into a probability.`,
    index,
    ...concluded(problem, swapped(normalScore(index.result))),
  ];
}

/** The families in which one side's tail is a power of the other's, if they agree in these parameters. */
interface Powers {
  same: string[];
  /** Whether it is the chance of lying above a value, and not below. */
  upper: boolean;
  power(x: Named, y: Named): Term;
}

const EXPONENTIAL: Powers = { same: ["location"], upper: true, power: (x, y) => f`${x.scale} / ${y.scale}` };
const WEIBULL: Powers = {
  same: ["shape", "location"],
  upper: true,
  power: (x, y) => f`(${x.scale} / ${y.scale})^${x.shape}`,
};
const POWERS: Partial<Record<FamilyKind, Powers>> = {
  exponential: EXPONENTIAL,
  "shifted-exponential": EXPONENTIAL,
  weibull: WEIBULL,
  weibull3: WEIBULL,
  rayleigh: { same: [], upper: true, power: (x, y) => f`(${x.scale} / ${y.scale})^2` },
  "gumbel-min": { same: ["scale"], upper: true, power: (x, y) => f`exp((${x.location} - ${y.location}) / ${x.scale})` },
  lomax: { same: ["scale"], upper: true, power: (x, y) => f`${y.shape} / ${x.shape}` },
  burr: { same: ["scale", "shape1"], upper: true, power: (x, y) => f`${y.shape2} / ${x.shape2}` },
  kumaraswamy: { same: ["shape1"], upper: true, power: (x, y) => f`${y.shape2} / ${x.shape2}` },
  gompertz: { same: ["rate"], upper: true, power: (x, y) => f`${y.shape} / ${x.shape}` },
  "gumbel-max": {
    same: ["scale"],
    upper: false,
    power: (x, y) => f`exp((${y.location} - ${x.location}) / ${x.scale})`,
  },
  frechet: { same: ["shape"], upper: false, power: (x, y) => f`(${y.scale} / ${x.scale})^${x.shape}` },
  "inverted-exponential": { same: [], upper: false, power: (x, y) => f`${y.scale} / ${x.scale}` },
  "generalized-exponential": { same: ["rate"], upper: false, power: (x, y) => f`${y.shape} / ${x.shape}` },
  "exponentiated-weibull": { same: ["shape", "scale"], upper: false, power: (x, y) => f`${y.power} / ${x.power}` },
};

const MOST_FACTORS = 6;

/** With S_Y = S_X^w, or else F_Y = F_X^w. Nothing if the product is too long to write out. */
export function powerTails({ s, k }: System, upper: boolean, w: Quantity): Tails | undefined {
  const [one, rest] = [f`1 / (1 + ${w})`, f`${w} / (1 + ${w})`];
  if (k === 1) return upper ? { below: one, above: rest } : { below: rest, above: one };
  const first = upper ? s : k - s + 1;
  if (k - first >= MOST_FACTORS) return undefined;
  const factors = Array.from({ length: k - first + 1 }, (_, i) => f`${first + i} / (${first + i} + ${w})`);
  return (upper ? below : above)(factors.reduce((product, factor) => f`${product} * ${factor}`));
}

function powerPair(problem: Problem): Line[] | undefined {
  const { strength, stress, request } = problem;
  const powers = POWERS[strength.family];
  if (!powers || powers !== POWERS[stress.family] || !powers.same.every((name) => agree(problem, name))) return;
  const repeats = repeatsOf(problem);
  if (powers.upper && repeats !== 1) return undefined;
  const power = powers.power(parametersOf(strength), parametersOf(stress));
  const w = named("w", repeats === 1 ? power : f`${quantity("N", repeats)} * ${power}`);
  const tails = powerTails(request.system, powers.upper, w.result);
  const relation = powers.upper ? "1 - F_Y = (1 - F_X)^w" : `F_Y${repeats === 1 ? "" : "^N"} = F_X^w`;
  const { s, k } = request.system;
  const product = `\\prod j/(j + w)`;
  return (
    tails && [
      say`For these two distributions $${relation}$ at every value, with the power`,
      w,
      k === 1
        ? say`The integral $P_f = \int F_X \, dF_Y$ then has a closed form.`
        : say`The integral over the stress then has a closed form: $${powers.upper ? "P_f" : "R"} = ${product}$, with
            $j$ from ${powers.upper ? s : k - s + 1} to ${k}.`,
      ...concluded(problem, tails),
    ]
  );
}

function gammaPair(problem: Problem): Line[] | undefined {
  const sides = [problem.strength, problem.stress];
  const gammas = sides.every(({ family }) => family === "gamma" || family === "exponential");
  if (!gammas || !agree(problem, "location") || !isPlain(problem)) return undefined;
  const [x, y] = sides.map(parametersOf) as [Named, Named];
  const [a, b] = [x.shape ?? f`1`, y.shape ?? f`1`];
  const share = named("w", f`${y.scale} / (${x.scale} + ${y.scale})`);
  return [
    say`Divide each side by its scale. The strength's share of the sum is then a beta variable, and the part fails if
      that share is below`,
    share,
    say`With $I$ the regularized incomplete beta function,`,
    ...concluded(problem, { below: f`I(${share.result}, ${a}, ${b})`, above: f`I(1 - ${share.result}, ${b}, ${a})` }),
  ];
}

/** One side normal, and the other exponential from zero. */
async function normalAndExponential(problem: Problem): Promise<Line[] | undefined> {
  const { strength, stress, job } = problem;
  const [normal, other] = strength.family === "normal" ? [strength, stress] : [stress, strength];
  if (normal.family !== "normal" || other.family !== "exponential" || !isPlain(problem)) return undefined;
  const [{ mean, sd }, { scale }] = [parametersOf(normal), parametersOf(other)];
  const parts: Equation[] = [
    await lookedUp("p_1", f`Phi(-(${mean} / ${sd}))`, job),
    await lookedUp("p_2", f`Phi(${mean} / ${sd} - ${sd} / ${scale})`, job),
  ];
  const [first, second] = parts.map(({ result }) => result) as [Quantity, Quantity];
  const exceeds = f`${first} + ${second} * exp(${sd}^2 / (2 * ${scale}^2) - ${mean} / ${scale})`;
  return [
    say`The ${other.noun} exceeds a positive value $t$ with the chance $\exp(-t / ${scale.symbol})$, and a negative one
      for certain. The mean of that over the normal ${normal.noun} has a closed form, with two values of $\Phi$.`,
    ...parts,
    ...concluded(problem, normal === strength ? below(exceeds) : above(exceeds)),
  ];
}

/** Each gives nothing for a model that it does not serve. */
export function closedForms(problem: Problem): (() => Line[] | undefined | Promise<Line[] | undefined>)[] {
  const sides = [problem.strength, problem.stress];
  if (sides.some(isConstant)) return [() => againstConstant(problem)];
  if (sides.some((variable) => isLimited(variable) || variable.given.outliers)) return [];
  const forms = problem.result.dependence ? [normalMargin] : [normalMargin, powerPair, gammaPair, normalAndExponential];
  return forms.map((form) => () => form(problem));
}
