// The bounds that a calculator and a table can give, or can check.
import type { Chance, MethodName, Request } from "stress-strength";
import { f, type Quantity, quantity, sumOver, type Term } from "../arithmetic/term.ts";
import { valueOfTerm } from "../arithmetic/value.ts";
import { gives, ifTrue, type Line, named, say, state } from "../draft.ts";
import { below, fromOrigin, normalScore, parametersOf } from "../families.ts";
import { type AnyProblem, isTwoSided, type Problem } from "../problem.ts";
import { countOf, isConstant, sampleSdOf } from "../variable.ts";
import { variant } from "../variant.ts";
import { concluded, fromOneUnit, isLimited, normalPair, powerTails, swapped } from "./closed-forms.ts";
import { type Bounding, type End, scoreOf, statedEnd } from "./ends.ts";

type Lines = Line[] | undefined;

const isSingle = ({ request }: Problem) => request.system.k === 1 && (request.stress.repeats ?? 1) === 1;
const hasSampleSd = ({ request, result }: Problem, field: string) => !!sampleSdOf(request, result, field);
const isUnbiased = ({ variables }: AnyProblem) => variables.some(({ unbiased }) => unbiased);

/** The delta method, written out for two normal samples. */
function normalError(problem: AnyProblem, error: Quantity): Lines {
  if (!isTwoSided(problem)) return undefined;
  const pair = normalPair(problem);
  if (!pair || !hasSampleSd(problem, "strength") || !hasSampleSd(problem, "stress") || isUnbiased(problem)) return;
  const { meanX, meanY, sdX, sdY } = pair;
  const [n, m] = [countOf(problem.strength), countOf(problem.stress)];
  const variance = named("V", f`${sdX}^2 + ${sdY}^2`);
  const index = named("\\beta", f`(${meanX} - ${meanY}) / sqrt(${variance.result})`);
  const [v, beta] = [variance.result, index.result];
  const means = named("V_1", f`(${sdX}^2 / ${n} + ${sdY}^2 / ${m}) / ${v}`);
  const spreads = named("V_2", f`${beta}^2 / (2 * ${v}^2) * (${sdX}^4 / ${n} + ${sdY}^4 / ${m})`);
  const density = f`exp(-(${beta}^2 / 2)) / sqrt(2 * ${quantity("\\pi", Math.PI)})`;
  return [
    say`The variance of $\beta$ has one part from the two means and one from the two standard deviations. Its root,
      times the normal density at $\beta$, is the standard error of $\hat R$.`,
    ...[variance, index, means, spreads],
    gives(error, f`${density} * sqrt(${means.result} + ${spreads.result})`),
  ];
}

/** The estimate that a likelihood method starts from, with its standard error. */
async function errorLines({ problem, answer }: Bounding, method: MethodName): Promise<[Line[], Quantity, Quantity]> {
  const error = quantity("\\mathrm{se}", answer.standardError ?? Number.NaN);
  const failure = isUnbiased(problem) ? quantity("\\hat P_f", problem.result.failureProbability) : problem.failure;
  const divisor = isUnbiased(problem)
    ? [say`This method starts from the estimate with the divisor $n$, which is $\hat P_f = ${failure}$.`]
    : [];
  const delta = [
    say`The delta method carries the uncertainty of the parameters over to $\hat R$. With $g$ the gradient of $R$ in the
      parameters, and $J$ the curvature of the log-likelihood at the fit,`,
    state`\mathrm{se} = \sqrt{g^\top J^{-1} g} = ${error}`,
  ];
  const other = {
    "mann-whitney": say`The standard error comes from how much the share of wins varies from value to value (DeLong,
      DeLong and Clarke-Pearson, 1988). It is $\mathrm{se} = ${error}$.`,
    "wald-known-rate": say`The delta method, with the rate taken as known, gives $\mathrm{se} = ${error}$.`,
  }[method as string];
  const lines = other ? [other] : ((await ifTrue(normalError(problem, error), problem.job)) ?? delta);
  return [[...divisor, ...lines], failure, error];
}

async function symmetric(bounding: Bounding): Promise<Lines> {
  const [lines, failure, error] = await errorLines(bounding, bounding.problem.method);
  const z = await scoreOf(bounding);
  const endLines = (end: End): Line[] => {
    const term = end.isLower ? f`${failure} + ${z.result} * ${error}` : f`${failure} - ${z.result} * ${error}`;
    if (Math.min(end.failure.value, end.reliability.value) > 0) return concluded(end, below(term));
    return [named(end.failure.symbol, term), say`That is no probability, so the bound is cut.`, statedEnd(end)];
  };
  const reason = say`The estimate is taken to be normal, so a bound lies $z$ standard errors from it.`;
  return [...lines, reason, z, ...bounding.ends.flatMap(endLines)];
}

async function onTheLogit(bounding: Bounding): Promise<Lines> {
  const [lines, p, error] = await errorLines(bounding, "logit");
  const z = await scoreOf(bounding);
  const logit = named("L", f`ln((1 - ${p}) / ${p})`);
  const margin = named("h", f`${z.result} * ${error} / (${p} * (1 - ${p}))`);
  const endLines = (end: End) => {
    const at = end.isLower ? f`${logit.result} - ${margin.result}` : f`${logit.result} + ${margin.result}`;
    return concluded(end, { below: f`1 / (1 + exp(${at}))`, above: f`1 / (1 + exp(-${at}))` });
  };
  return [
    ...lines,
    say`The logit $L$ of the estimate is closer to normal than the estimate is. So a bound lies $z$ of its standard
      errors from it, a distance $h$, and is then turned back into a probability.`,
    ...[z, logit, margin, ...bounding.ends.flatMap(endLines)],
  ];
}

/** The same end of the exact interval for one unit and one load, which those of a system or a life follow. */
async function forOneUnit({ problem: { request, job }, alpha }: Bounding<Problem>, { isLower }: End): Promise<Chance> {
  const { strength, stress, common } = request;
  const level = Math.max(0.5, Math.min(1 - 2 * alpha.value, 0.999999));
  const own: Request = { strength, stress: { ...stress, repeats: undefined }, common, level, methods: ["exact"] };
  const { lower = 0, upper = 0, failureLower = 0, failureUpper = 0 } = (await variant(own, job))?.methods.exact ?? {};
  return { reliability: isLower ? lower : upper, failureProbability: isLower ? failureUpper : failureLower };
}

async function noncentralT(bounding: Bounding<Problem>): Promise<Lines> {
  const { problem, ends, alpha } = bounding;
  const { strength, stress, job } = problem;
  const [random, fixed] = isConstant(stress) ? [strength, stress] : [stress, strength];
  if (!isConstant(fixed) || !hasSampleSd(problem, random.field) || isLimited(random)) return undefined;
  const [p, n, c] = [parametersOf(random), countOf(random), parametersOf(fixed).value];
  const [mean, sd, limit] = p.sd ? [p.mean, p.sd, c] : [p.meanlog, p.sdlog, f`ln(${fromOrigin(random, c)})`];
  const gap = random === strength ? f`${mean} - ${limit}` : f`${limit} - ${mean}`;
  const t = named("t", f`${gap} / ${sd} * sqrt(${random.unbiased ? n : f`${n} - 1`})`);
  const endLines = async (end: End): Promise<Line[]> => {
    const equation = state`P(T_{${n.value - 1},\, \delta} \le ${t.result}) = ${end.isLower ? 1 - alpha.value : alpha}`;
    const { reliability, failureProbability: failure } = await forOneUnit(bounding, end);
    const least = await valueOfTerm(f`PhiInverse(${Math.min(reliability, failure)})`, job);
    const delta = quantity("\\delta", (failure < reliability ? -least : least) * Math.sqrt(n.value));
    const score = named(end.isLower ? "\\beta_L" : "\\beta_U", f`${delta} / sqrt(${n})`);
    const solved = say`A table of the noncentral $t$, or a search, gives $\delta = ${delta}$.`;
    const lines = await ifTrue([score, ...(await fromOneUnit(problem, end, swapped(normalScore(score.result))))], job);
    return [equation, ...(lines ? [solved, ...lines] : [say`The $\delta$ that solves this gives`, statedEnd(end)])];
  };
  return [
    say`The distance of the mean from the constant, in standard errors, is`,
    t,
    say`It follows the noncentral $t$ distribution with $n - 1$ degrees of freedom, whose noncentrality $\delta$ is
      $\sqrt n$ times the true distance in standard deviations. A bound is the $\delta$ at which the value seen is just
      too rare:`,
    ...(await Promise.all(ends.map(endLines))).flat(),
  ];
}

async function ratioOfExponentials(bounding: Bounding<Problem>): Promise<Lines> {
  const { problem, ends, alpha } = bounding;
  const { strength, stress, request, job } = problem;
  const plain = [strength, stress].every(
    ({ family, unknown, units }) => /^(shifted-)?exp/.test(family) && `${unknown}` === "scale" && units,
  );
  if (!plain) return undefined;
  const [r, q] = [countOf(strength), countOf(stress)];
  const ratio = named("\\hat w", f`${parametersOf(strength).scale} / ${parametersOf(stress).scale}`);
  const lines: Line[] = [
    say`The estimated ratio of the two scales, over the true ratio, follows the $F$ distribution with ${2 * r.value} and
      ${2 * q.value} degrees of freedom.`,
    ratio,
  ];
  for (const end of ends) {
    const { reliability, failureProbability } = await forOneUnit(bounding, end);
    const odds = reliability / failureProbability;
    const chance = quantity("", end.isLower ? 1 - alpha.value : alpha.value);
    const point = quantity(end.isLower ? "F_{1-\\alpha}" : "F_{\\alpha}", ratio.result.value / odds);
    const bound = named(end.isLower ? "w_L" : "w_U", f`${ratio.result} / ${point}`);
    const tails = powerTails(request.system, true, bound.result);
    const isPoint = gives(chance, f`I(${r} * ${point} / (${r} * ${point} + ${q}), ${r}, ${q})`);
    if (!tails || !(await ifTrue([isPoint], job))) return undefined;
    const looked = say`A table of that distribution gives its ${chance} point, $${point.symbol} = ${point}$.`;
    lines.push(looked, bound, ...concluded(end, tails));
  }
  return lines;
}

/** Weibull strengths of a known shape that all survived, against a number. */
function allSurvived({ problem, ends: [end], alpha }: Bounding<Problem>): Lines {
  const { strength, stress } = problem;
  const { units, family } = strength;
  const { shape } = parametersOf(strength);
  const serves = family === "exponential" || (family === "weibull" && shape);
  if (!end || !units || !serves || !problem.unfailed || !isConstant(stress) || !isSingle(problem)) return undefined;
  const ratio = f`${fromOrigin(strength, units)} / ${fromOrigin(strength, parametersOf(stress).value)}`;
  const worth = named("n_e", sumOver(units, shape ? f`${ratio}^${shape}` : ratio));
  return [
    say`The bound is the $R$ at which all the units would survive with the chance $\alpha$. A unit that held more than
      the stress counts for more than one trial at the stress, and together they are worth`,
    worth,
    ...concluded(end, { below: f`1 - ${alpha}^(1 / ${worth.result})`, above: f`${alpha}^(1 / ${worth.result})` }),
  ];
}

/** Against a number: how many units there are, and how many hold. */
export function trialsOf({ strength, stress }: Problem): [trials: Quantity, held: Quantity] | undefined {
  const [random, fixed] = isConstant(stress) ? [strength, stress] : [stress, strength];
  if (!isConstant(fixed) || !random.units) return undefined;
  const [{ values, failures, weights }, c] = [random.units, parametersOf(fixed).value.value];
  const survivors = weights.reduce((sum, count) => sum + count, 0);
  const exact = values.slice(0, failures).filter((x) => (random === strength ? x > c : x < c)).length;
  return [quantity("n", failures + survivors), quantity("h", exact + (random === strength ? survivors : 0))];
}

function binomial({ problem, ends, alpha }: Bounding<Problem>): Lines {
  const [n, held] = trialsOf(problem) ?? [];
  if (!n || !held || !isSingle(problem)) return undefined;
  const endLines = (end: End): Line[] => {
    if (held.value === (end.isLower ? 0 : n.value)) return [statedEnd(end)];
    if (end.isLower && held.value === n.value)
      return concluded(end, { below: f`1 - ${alpha}^(1 / ${n})`, above: f`${alpha}^(1 / ${n})` });
    const chance = end.isLower
      ? f`I(${end.reliability}, ${held}, ${n} - ${held} + 1)`
      : f`I(1 - ${end.reliability}, ${n} - ${held}, ${held} + 1)`;
    return [state`${end.reliability.symbol} = ${end.reliability}`, gives(quantity("\\alpha", alpha.value, 3), chance)];
  };
  return [
    say`Of $n = ${n}$ trials, $h = ${held}$ hold. The number that hold is binomial, and a bound is the $R$ at which so
      many, or a count more extreme, would have the chance $\alpha$ (Clopper and Pearson, 1934).`,
    ...(held.value < n.value ? [say`A search finds it, and the incomplete beta function $I$ checks it.`] : []),
    ...ends.flatMap(endLines),
  ];
}

async function scoreInterval(bounding: Bounding<Problem>): Promise<Lines> {
  const { problem, ends } = bounding;
  if (!problem.strength.units || !problem.stress.units || problem.unfailed) return undefined;
  const [n, m, z] = [countOf(problem.strength), countOf(problem.stress), await scoreOf(bounding)];
  const endLines = (end: End): Line[] => {
    const r = end.reliability;
    if (Math.min(r.value, end.failure.value) === 0) return [statedEnd(end)];
    const shared = f`(${n} + ${m} - 2) / 2 * ((1 - ${r}) / (2 - ${r}) + ${r} / (1 + ${r}))`;
    const factor = named("K", f`1 + ${shared}`);
    const variance = named("V", f`${factor.result} * ${r} * (1 - ${r}) / (${n} * ${m})`);
    const gap: Term = end.isLower ? f`${problem.reliability} - ${r}` : f`${r} - ${problem.reliability}`;
    const back = gives(quantity("z", z.result.value, 3), f`${gap} / sqrt(${variance.result})`);
    return [say`A search finds this value, which gives $z$ back:`, state`${r.symbol} = ${r}`, factor, variance, back];
  };
  return [
    say`A bound is the $R$ that lies $z$ standard errors from the estimate, where the variance $V$ is that at the bound
      itself (Newcombe, 2006).`,
    z,
    ...ends.flatMap(endLines),
  ];
}

type Form<P extends AnyProblem = AnyProblem> = (bounding: Bounding<P>) => Lines | Promise<Lines>;

const ofTwoSides =
  (form: Form<Problem>): Form =>
  ({ problem, ...rest }) =>
    isTwoSided(problem) ? form({ problem, ...rest }) : undefined;

export const CLOSED_BOUNDS: Partial<Record<MethodName, Form[]>> = {
  wald: [symmetric],
  "wald-known-rate": [symmetric],
  "mann-whitney": [symmetric],
  logit: [onTheLogit],
  exact: [allSurvived, noncentralT, ratioOfExponentials].map(ofTwoSides),
  cramer: [ofTwoSides(ratioOfExponentials)],
  ranks: [binomial, scoreInterval].map(ofTwoSides),
};
