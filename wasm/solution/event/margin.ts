// The comparisons whose margin is normal: a sum of normals, and on the scale of logarithms a product of lognormals.
import type { Chance } from "stress-strength";
import { f, inputsOf, type Quantity, quantity, type Term } from "../arithmetic/term.ts";
import { withBreaks, withSymbols } from "../arithmetic/tex.ts";
import { plainValue, valueOfTerm } from "../arithmetic/value.ts";
import { type Equation, type Line, named, say, state } from "../draft.ts";
import { parametersOf } from "../families.ts";
import type { EventProblem } from "../problem.ts";
import { type Comparison, type Input, withValues } from "./event.ts";

/** More terms than anybody would key in. */
const MOST_TERMS = 12;

const ONE = f`1`;

const varies = (term: Term) => inputsOf(term).some((own) => own.kind === "quantity" && Number.isNaN(own.value));
const isNumber = (term: Term, value: number) => term.kind === "number" && term.value === value;
const negated = (term: Term): Term =>
  term.kind === "number" ? f`${-term.value}` : term.kind === "negative" ? term.of : f`-${term}`;

function product(a: Term, b: Term): Term {
  if (a.kind === "number" && b.kind === "number") return f`${Number((a.value * b.value).toPrecision(14))}`;
  if (isNumber(a, 1) || isNumber(b, 1)) return isNumber(a, 1) ? b : a;
  return isNumber(b, -1) ? negated(a) : f`${a} * ${b}`;
}

/** By the place of each input, what multiplies it. */
type Slopes = Map<Term, Term>;

const scaled = (slopes: Slopes | undefined, change: (slope: Term) => Term) =>
  slopes && new Map([...slopes].map(([place, slope]) => [place, change(slope)]));

function added(a?: Slopes, b?: Slopes): Slopes | undefined {
  if (!a || !b) return undefined;
  const sum = new Map(a);
  for (const [place, slope] of b) sum.set(place, a.has(place) ? f`${a.get(place) as Term} + ${slope}` : slope);
  return sum;
}

/** Nothing unless the term is linear in its inputs. */
function slopesOf(term: Term): Slopes | undefined {
  if (!varies(term)) return new Map();
  if (term.kind === "quantity") return new Map([[term, ONE]]);
  if (term.kind === "negative") return scaled(slopesOf(term.of), negated);
  if (term.kind !== "operation" || term.operator === "^") return undefined;
  const { operator, left, right } = term;
  if (operator === "+") return added(slopesOf(left), slopesOf(right));
  if (operator === "-") return added(slopesOf(left), scaled(slopesOf(right), negated));
  if (!varies(right))
    return scaled(slopesOf(left), (slope) => (operator === "*" ? product(right, slope) : f`${slope} / ${right}`));
  return operator === "*" && !varies(left) ? scaled(slopesOf(right), (slope) => product(left, slope)) : undefined;
}

/** A constant times a power of each input. */
interface Powers {
  factor: Term;
  powers: Slopes;
}

function powersOf(term: Term): Powers | undefined {
  if (!varies(term)) return { factor: term, powers: new Map() };
  if (term.kind === "quantity") return { factor: ONE, powers: new Map([[term, ONE]]) };
  if (term.kind === "call" && term.name === "sqrt") return powersOf(f`${term.of[0] as Term}^0.5`);
  if (term.kind !== "operation" || "+-".includes(term.operator)) return undefined;
  const { operator, right } = term;
  const [a, b] = [powersOf(term.left), powersOf(right)];
  if (!a || !b || (operator === "^" && varies(right))) return undefined;
  if (operator === "^") {
    const powers = scaled(a.powers, (power) => product(right, power)) as Slopes;
    return { factor: isNumber(a.factor, 1) ? ONE : f`${a.factor}^${right}`, powers };
  }
  const powers = added(a.powers, operator === "*" ? b.powers : scaled(b.powers, negated)) as Slopes;
  if (operator === "*") return { factor: product(a.factor, b.factor), powers };
  return { factor: isNumber(b.factor, 1) ? a.factor : f`${a.factor} / ${b.factor}`, powers };
}

/** One input's part in the margin. */
export interface Part {
  input: Input;
  /** Its slope times its standard deviation. */
  spread: Term;
}

export interface NormalMargin extends Chance {
  /** As far as the index. */
  lines: Line[];
  mean: Quantity;
  variance: Quantity;
  index: Quantity;
  parts: Part[];
  correlated: boolean;
}

/** The letter for the margin, which no variable has. */
const marginLetter = ({ event }: EventProblem): string =>
  ["g", "M", "Z", "G"].find((letter) => !event.letters.has(letter)) ?? "\\mathcal{G}";

export const marginOf = ({ larger, smaller }: Comparison): Term =>
  isNumber(smaller, 0) ? larger : f`${larger} - ${smaller}`;

const isPlain = ({ given: { repeats = 1, limits, outliers }, parameters }: Input) =>
  repeats === 1 && (limits?.lower ?? limits?.upper) === undefined && !outliers && !parameters.location?.value;

/** A slope that is not a plain number gets a line of its own. */
function slopeLines(slopes: Slopes, inputs: Input[], symbol: string): [Equation[], Term[]] {
  const lines: Equation[] = [];
  const terms = inputs.map(({ place, letter }) => {
    const slope = slopes.get(place) as Term;
    if (slope.kind === "number" || slope.kind === "quantity") return slope;
    lines.push(named(`${symbol}_${letter}`, slope));
    return (lines.at(-1) as Equation).result;
  });
  return [lines, terms];
}

/** The sum so far, and a multiple of a term. A minus stands between the two, and not within brackets. */
function plus(sum: Term | undefined, slope: Term, term: Term): Term {
  if (!sum) return product(term, slope).kind === "negative" ? negated(term) : product(slope, term);
  return slope.kind === "number" && slope.value < 0
    ? f`${sum} - ${product(negated(slope), term)}`
    : f`${sum} + ${product(slope, term)}`;
}

const sdOf = (input: Input) => parametersOf(input).sd ?? parametersOf(input).sdlog;

/** For each pair that is correlated, twice its covariance times both slopes. */
function covariances({ request }: EventProblem, inputs: Input[], slopes: Term[], logs: boolean): [Line[], Term[]] {
  const lines: Line[] = [];
  const terms = (request.correlations ?? []).flatMap(([first, second, value]) => {
    const [i, j] = [first, second].map((name) => inputs.findIndex(({ key }) => key === name)) as [number, number];
    const [a, b] = [inputs[i], inputs[j]];
    if (!a || !b) return [];
    const pair = `{${a.letter},${b.letter}}`;
    const rho = quantity(`\\rho_${pair}`, value);
    const variation = (own: Input) => f`exp(${sdOf(own)}^2) - 1`;
    const covariance = named(
      `C_${pair}`,
      logs ? f`ln(1 + ${rho} * sqrt(${variation(a)} * ${variation(b)}))` : f`${rho} * ${sdOf(a)} * ${sdOf(b)}`,
    );
    lines.push(covariance);
    return product(product(product(f`2`, slopes[i] as Term), slopes[j] as Term), covariance.result);
  });
  const ofLogs = logs ? ", which is that of the logarithms," : "";
  const opening = say`Each correlated pair adds twice its covariance $C$${ofLogs} times both of its coefficients.`;
  return [lines.length > 0 ? [opening, ...lines] : [], terms];
}

interface Opening {
  lines: Line[];
  slopes: Term[];
  mean: Term;
}

function sumOfNormals(comparison: Comparison, inputs: Input[], g: string): Opening | undefined {
  const margin = marginOf(comparison);
  const found = slopesOf(margin);
  if (!found) return undefined;
  const [lines, slopes] = slopeLines(found, inputs, "a");
  const means = new Map<Term, Term>(inputs.map((input) => [input.place, parametersOf(input).mean]));
  const opening = [
    say`The margin $${g}$ is what is left when the smaller side is taken from the larger.`,
    state`${g} = ${withBreaks(margin, false)}`,
    say`It is linear in normal variables, so it is normal too. Its mean is its value at their means.`,
    ...(lines.length > 0 ? [say`The coefficient $a$ of a variable is what multiplies it.`, ...lines] : []),
  ];
  return { lines: opening, slopes, mean: withValues(margin, means) };
}

function productOfLognormals({ larger, smaller }: Comparison, inputs: Input[], g: string): Opening | undefined {
  const [top, ratio] = [powersOf(larger), powersOf(f`${larger} / ${smaller}`)];
  if (!top || !ratio || !(plainValue(top.factor) > 0 && plainValue(ratio.factor) > 0)) return undefined;
  const [lines, slopes] = slopeLines(ratio.powers, inputs, "a");
  const factor = isNumber(ratio.factor, 1) ? undefined : named(`k_${g}`, ratio.factor);
  const total = (of: (input: Input) => Term) =>
    inputs.reduce<Term | undefined>(
      (sum, input, i) => plus(sum, slopes[i] as Term, of(input)),
      factor && f`ln(${factor.result})`,
    ) as Term;
  const opening = [
    say`Both sides are products of powers of lognormal variables. So take the margin $${g}$ to be the logarithm of their
      ratio, which turns the products into a sum.`,
    state`${g} = \ln ${withSymbols(f`${larger} / ${smaller}`)} = ${withBreaks(
      total(({ place }) => f`ln(${place})`),
      false,
    )}`,
    ...(factor ? [say`The factor $k_${g}$ gathers all that does not vary.`, factor] : []),
    ...(lines.length > 0 ? [say`The coefficient $a$ of a variable is its power in the ratio.`, ...lines] : []),
    say`Each logarithm is normal, so the margin is normal too.`,
  ];
  return { lines: opening, slopes, mean: total((input) => parametersOf(input).meanlog) };
}

const OPENINGS: Record<string, typeof sumOfNormals> = { normal: sumOfNormals, lognormal: productOfLognormals };

/** The core may have sampled what has a closed form, and then agrees only to within so many standard errors. */
const MOST_ERRORS = 5;

/** Nothing unless the comparison is of one of these kinds, and the closed form gives the core's own answer. */
export async function normalMargin(
  problem: EventProblem,
  comparison: Comparison | undefined,
  answer: Partial<Chance> & { numericalError?: number },
): Promise<NormalMargin | undefined> {
  if (!comparison || problem.request.system.k > 1 || problem.result.dependence) return undefined;
  const places: Term[] = inputsOf(marginOf(comparison));
  const inputs = problem.event.inputs.filter(({ place }) => places.includes(place));
  const family = inputs[0]?.family ?? "";
  if (inputs.length > MOST_TERMS || !inputs.every((own) => own.family === family && isPlain(own))) return undefined;
  const g = marginLetter(problem);
  const opening = OPENINGS[family]?.(comparison, inputs, g);
  if (!opening) return undefined;
  const parts = inputs.map((input, i): Part => {
    const slope = opening.slopes[i] as Term;
    return { input, spread: product(slope.kind === "number" ? f`${Math.abs(slope.value)}` : slope, sdOf(input)) };
  });
  const [pairLines, pairs] = covariances(problem, inputs, opening.slopes, family === "lognormal");
  const mean = named(`\\mu_${g}`, opening.mean);
  const variance = named(
    `V_${g}`,
    [...parts.map(({ spread }) => f`${spread}^2`), ...pairs].reduce((a, b) => f`${a} + ${b}`),
  );
  const sd = named(`\\sigma_${g}`, f`sqrt(${variance.result})`);
  const index = named("\\beta", f`${mean.result} / ${sd.result}`);
  if (!Number.isFinite(index.result.value)) return undefined;
  const [failureProbability, reliability] = [
    await valueOfTerm(f`Phi(-${index.result})`, problem.job),
    await valueOfTerm(f`Phi(${index.result})`, problem.job),
  ];
  const { failureProbability: fails = Number.NaN, reliability: holds = Number.NaN, numericalError = 0 } = answer;
  const [own, found] = failureProbability < 0.5 ? [failureProbability, fails] : [reliability, holds];
  if (!(own > 1e-290 && Math.abs(own - found) <= 1e-5 * own + MOST_ERRORS * numericalError * fails)) return undefined;
  const lines = [
    ...opening.lines,
    mean,
    ...pairLines,
    say`The variances add, each times the square of its coefficient. The standard deviations do not add.`,
    variance,
    sd,
    say`It fails if $${g} < 0$. The reliability index $\beta$ is the number of standard deviations from the mean of
      $${g}$ down to zero, and a table of $\Phi$ turns it into a probability.`,
    index,
  ];
  const numbers = { mean: mean.result, variance: variance.result, index: index.result };
  return { lines, ...numbers, parts, correlated: pairs.length > 0, reliability, failureProbability };
}

/** That of the whole event. */
export const wholeMargin = (problem: EventProblem): Promise<NormalMargin | undefined> =>
  normalMargin(problem, problem.event.comparison, {
    reliability: problem.reliability.value,
    failureProbability: problem.failure.value,
    numericalError: (problem.atFit ?? problem.result).numericalError,
  });
