// The fits that a calculator can make, or at least can check.
import type { FamilyKind } from "stress-strength";
import { type Column, f, type Quantity, quantity, sumOver, type Term } from "../arithmetic/term.ts";
import { withSymbols } from "../arithmetic/tex.ts";
import { type Equation, gives, type Line, named, say, state } from "../draft.ts";
import { fromOrigin, parametersOf } from "../families.ts";
import type { AnyProblem, Problem } from "../problem.ts";
import { largest, smallest } from "../units.ts";
import { countOf, type Variable } from "../variable.ts";

interface Fitting {
  variable: Variable;
  units: Column;
  /** A unit's value, less any location. */
  x: Term;
  count: Quantity;
  /** Whether the parameter comes from this side's data alone. */
  own(name: string): boolean;
}

/** A sum that is its own symbol. */
const summed = (units: Column, of: Term, failuresOnly = false) =>
  named(withSymbols(sumOver(units, of, failuresOnly)), sumOver(units, of, failuresOnly));

const isComplete = ({ weights }: Column) => weights.length === 0;

function meanAndSd(variable: Variable): [mean: Quantity, sd: Quantity, names: [string, string]] {
  const p = parametersOf(variable);
  return variable.family === "normal" ? [p.mean, p.sd, ["mean", "sd"]] : [p.meanlog, p.sdlog, ["meanlog", "sdlog"]];
}

function divisorLines({ letter, unbiased }: Variable, count: Quantity, squares: Quantity): Line[] {
  if (unbiased || count.value < 2) return [];
  return [
    say`Maximum likelihood divides by $n$. The sample standard deviation, which divides by $n - 1$, is a little larger,
      and is not the one used for the estimate:`,
    named(`s_${letter}`, f`sqrt(${squares} / (${count} - 1))`),
  ];
}

/** The mean, and the sum of squares about it. */
function normalSums({ variable, units, x, count, own }: Fitting): [Line[], Equation] {
  const [mean, , [name]] = meanAndSd(variable);
  const y = variable.family === "normal" ? x : f`ln(${x})`;
  const sum = summed(units, y);
  const opening =
    variable.family === "normal"
      ? say`The estimate of the mean is the mean of the values.`
      : say`The logarithms of the values are normal, so the fit is that of a normal to them.`;
  return [
    own(name) ? [opening, sum, gives(mean, f`${sum.result} / ${count}`)] : [],
    named(`Q_${variable.letter}`, sumOver(units, f`(${y} - ${mean})^2`)),
  ];
}

function normalFit(fitting: Fitting): Line[] | undefined {
  const { variable, units, count, own } = fitting;
  const [, sd, [meanName, sdName]] = meanAndSd(variable);
  if (!isComplete(units)) return undefined;
  const [lines, squares] = normalSums(fitting);
  if (!own(sdName)) return lines;
  const divisor = variable.unbiased ? f`${count} - 1` : count;
  return [
    ...lines,
    say`The standard deviation comes from the sum of the squared distances from the mean.`,
    squares,
    gives(sd, f`sqrt(${squares.result} / ${divisor})`),
    ...(own(meanName) ? divisorLines(variable, count, squares.result) : []),
  ];
}

/** From a mean and a standard deviation alone. */
function summaryFit(variable: Variable): Line[] | undefined {
  const { letter, given, unknown, unbiased } = variable;
  const [{ sd: s } = {}, ...more] = given.data;
  if (s === undefined || more.length > 0 || unknown.length !== 2) return undefined;
  const [{ mean, sd }, n] = [parametersOf(variable), countOf(variable)];
  const opening = say`The estimate of the mean is the sample's mean, $${mean.symbol} = ${mean}$.`;
  if (unbiased) return [opening, say`Its standard deviation is used as it is given, $${sd.symbol} = ${sd}$.`];
  return [
    opening,
    say`The standard deviation that was given has the divisor $n - 1$, and maximum likelihood divides by $n$.`,
    gives(sd, f`${quantity(`s_${letter}`, s)} * sqrt((${n} - 1) / ${n})`),
  ];
}

function exponentialFit({ variable, units, x, count, own }: Fitting): Line[] {
  const { location, scale } = parametersOf(variable);
  const time = named(`T_${variable.letter}`, sumOver(units, x));
  const least = own("location") && location.value === smallest(units.values.slice(0, units.failures));
  return [
    ...(least ? [say`The estimate of the location is the smallest value, $${location.symbol} = ${location}$.`] : []),
    say`The estimate of the scale is the total of the values, over the number that were seen exactly.`,
    time,
    gives(scale, f`${time.result} / ${count}`),
  ];
}

/** Σ x^m and Σ x^m ln x, in units of the largest value if the powers would overflow a calculator. */
function weibullSums({ variable, units, x }: Fitting) {
  const { letter } = variable;
  const { shape, location } = parametersOf(variable);
  const top = largest(units.values) - (location?.value ?? 0);
  const unit =
    shape.value * Math.abs(Math.log10(top)) > 30 ? quantity(`u_${letter}`, Number(top.toPrecision(3))) : null;
  const power = f`${unit ? f`${x} / ${unit}` : x}^${shape}`;
  return {
    unit,
    note: unit ? [say`The values are divided by $${unit.symbol} = ${unit}$, to keep their powers in range.`] : [],
    powers: named(`A_${letter}`, sumOver(units, power)),
    weighted: named(`B_${letter}`, sumOver(units, f`${power} * ln(${x})`)),
    logs: named(`C_${letter}`, sumOver(units, f`ln(${x})`, true)),
  };
}

function weibullScale({ variable, count }: Fitting, { unit, powers }: ReturnType<typeof weibullSums>): Line {
  const { shape, scale } = parametersOf(variable);
  const root = f`(${powers.result} / ${count})^(1 / ${shape})`;
  return gives(scale, unit ? f`${unit} * ${root}` : root);
}

/** The same number, as the outcome of putting it into its own equation. */
const again = ({ symbol, value }: Quantity) => quantity(symbol, value, 4);

const checkOf = (shape: Quantity) =>
  say`The shape has no formula. It solves an equation, and a search finds $${shape.symbol} = ${shape}$. To check that,
    work out these sums with it, and see that they give it back.`;

function weibullFit(fitting: Fitting): Line[] | undefined {
  const { variable, count, own } = fitting;
  const { shape } = parametersOf(variable);
  if (!own("scale") || variable.unknown.includes("location")) return undefined;
  const sums = weibullSums(fitting);
  const { note, powers, weighted, logs } = sums;
  const scale = [say`Given the shape, the scale has a formula.`, weibullScale(fitting, sums)];
  if (!own("shape")) return [...note, powers, ...scale];
  const equation = f`1 / (${weighted.result} / ${powers.result} - ${logs.result} / ${count})`;
  return [checkOf(shape), ...note, powers, weighted, logs, gives(again(shape), equation), ...scale];
}

function gammaFit({ variable, units, x, count, own }: Fitting): Line[] | undefined {
  if (!isComplete(units) || !own("scale")) return undefined;
  const { shape, scale } = parametersOf(variable);
  const [sum, logs] = [summed(units, x), summed(units, f`ln(${x})`)];
  const gap = named(`D_${variable.letter}`, f`ln(${sum.result} / ${count}) - ${logs.result} / ${count}`);
  const equation = [
    logs,
    gap,
    say`The shape has no formula. With $\psi$ the digamma function, it solves`,
    state`\ln ${shape.symbol} - \psi(${shape.symbol}) = ${gap.result.symbol}`,
    say`and a search finds $${shape.symbol} = ${shape}$. The shape times the scale is the mean.`,
  ];
  return [sum, ...(own("shape") ? equation : []), gives(scale, f`${sum.result} / (${count} * ${shape})`)];
}

/** One parameter from one sum, once a search has found any other. */
function fromSum(name: string, of: (fitting: Fitting) => Term, formula: (sum: Term, count: Term) => Term) {
  return (fitting: Fitting): Line[] | undefined => {
    const { variable, units, count, own } = fitting;
    if (!own(name)) return undefined;
    const sum = named(`A_${variable.letter}`, sumOver(units, of(fitting)));
    const searched = variable.unknown
      .filter((other) => other !== name)
      .map((other) => {
        const found = variable.parameters[other] as Quantity;
        return say`The ${other} has no formula. A search for the top of the likelihood
          finds $${found.symbol} = ${found}$.`;
      });
    const result = gives(variable.parameters[name] as Quantity, formula(sum.result, count));
    return [...searched, say`The ${name} comes from one sum.`, sum, result];
  };
}

function uniformFit({ variable, units, own }: Fitting): Line[] | undefined {
  const { lower, upper } = parametersOf(variable);
  if (!own("lower") || !own("upper") || !isComplete(units)) return undefined;
  return [
    say`The estimates of the ends are the smallest and the largest value, $${lower.symbol} = ${lower}$ and
      $${upper.symbol} = ${upper}$.`,
  ];
}

const FITS: Partial<Record<FamilyKind, (fitting: Fitting) => Line[] | undefined>> = {
  normal: normalFit,
  lognormal: normalFit,
  exponential: exponentialFit,
  "shifted-exponential": exponentialFit,
  weibull: weibullFit,
  gamma: gammaFit,
  uniform: uniformFit,
  rayleigh: fromSum(
    "scale",
    ({ x }) => f`${x}^2`,
    (sum, count) => f`sqrt(${sum} / (2 * ${count}))`,
  ),
  "inverted-exponential": fromSum(
    "scale",
    ({ x }) => f`1 / ${x}`,
    (sum, count) => f`${count} / ${sum}`,
  ),
  "generalized-exponential": fromSum(
    "shape",
    ({ x, variable }) => f`ln(1 - exp(-${parametersOf(variable).rate} * ${x}))`,
    (sum, count) => f`-(${count} / ${sum})`,
  ),
};

function fittingOf({ request }: AnyProblem, variable: Variable): Fitting | undefined {
  const { units, unknown, given } = variable;
  if (!units || units.failures === 0 || given.outliers) return undefined;
  const own = (name: string) => unknown.includes(name) && !request.common.includes(name);
  return { variable, units, x: fromOrigin(variable, units), count: countOf(variable), own };
}

const countLine = ({ variable: { noun }, units, count }: Fitting) =>
  isComplete(units)
    ? say`The ${noun} has $${count.symbol} = ${count}$ values.`
    : say`The ${noun} has $${count.symbol} = ${count}$ exact values. A sum takes in the censored units too, each at its
        value, unless it is marked "failed".`;

/** A side's own parameters, given any that it shares. */
export function closedFit(problem: AnyProblem, variable: Variable): Line[] | undefined {
  const fitting = fittingOf(problem, variable);
  if (!fitting) return problem.request.common.length > 0 ? undefined : summaryFit(variable);
  const lines = FITS[variable.family]?.(fitting);
  return lines?.length ? [countLine(fitting), ...lines] : undefined;
}

function commonShapeFit(x: Fitting, y: Fitting): Line[] {
  const { shape } = parametersOf(x.variable);
  const [a, b] = [weibullSums(x), weibullSums(y)];
  const part = ({ variable, count }: Fitting, { powers, weighted, logs }: typeof a) =>
    named(`D_${variable.letter}`, f`${count} * (${weighted.result} / ${powers.result}) - ${logs.result}`);
  const [first, second] = [part(x, a), part(y, b)];
  return [
    checkOf(shape),
    ...[...a.note, a.powers, a.weighted, a.logs, first, ...b.note, b.powers, b.weighted, b.logs, second],
    gives(again(shape), f`(${x.count} + ${y.count}) / (${first.result} + ${second.result})`),
    say`Given the shape, each scale has a formula.`,
    weibullScale(x, a),
    weibullScale(y, b),
  ];
}

function commonSdFit(x: Fitting, y: Fitting): Line[] {
  const [[first, a], [second, b]] = [normalSums(x), normalSums(y)];
  return [
    ...first,
    ...second.slice(1),
    say`The common standard deviation pools the squared distances of each sample from its own mean.`,
    a,
    b,
    gives(meanAndSd(x.variable)[1], f`sqrt((${a.result} + ${b.result}) / (${x.count} + ${y.count}))`),
  ];
}

/** Both sides at once, where they share their spread. */
export function closedCommonFit(problem: Problem): Line[] | undefined {
  const { strength, request } = problem;
  const [x, y] = [strength, problem.stress].map((variable) => fittingOf(problem, variable));
  const [common, ...more] = request.common.filter((name) => strength.unknown.includes(name));
  if (!x || !y || more.length > 0 || strength.family !== y.variable.family) return undefined;
  const counts = [x, y].map(countLine);
  if (strength.family === "weibull" && common === "shape") return [...counts, ...commonShapeFit(x, y)];
  const pooled = /^(log)?normal$/.test(strength.family) && /^sd/.test(common ?? "");
  return pooled && isComplete(x.units) && isComplete(y.units) ? [...counts, ...commonSdFit(x, y)] : undefined;
}
