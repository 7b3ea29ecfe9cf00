// From the data to the parameters.
import type { MethodName, Sample } from "stress-strength";
import { ESTIMATORS, inWords, METHOD_NOTES, nameInSentence, someInWords } from "stress-strength/report";
import { quantity, typed } from "../arithmetic/term.ts";
import { type Draft, ifTrue, type Line, say, state, table } from "../draft.ts";
import { parametersOf } from "../families.ts";
import type { AnyProblem, Problem } from "../problem.ts";
import { isConstant, type Variable } from "../variable.ts";
import { closedCommonFit, closedFit } from "./closed-fits.ts";
import { fromMoments, fromTolerance } from "./moments.ts";
import { familyLines } from "./question.ts";

const tex = String.raw;

/** What a sample adds to the log-likelihood, up to a constant. The letters x and X stand for either side's. */
function likelihoodTerms(sample: Sample): string[] {
  const { scheme, values = [], censored = [], left = [], intervals = [], resolution, window } = sample;
  const exact = tex`\sum \ln f_X(x_i)`;
  if (sample.sd !== undefined)
    return [tex`\left(-n \ln \sigma - \frac{(n - 1) s^2 + n (\bar x - \mu)^2}{2 \sigma^2}\right)`];
  if (scheme === "records") return [tex`\sum \ln \frac{f_X(x_i)}{1 - F_X(x_i)}`, tex`\ln(1 - F_X(x_{\text{last}}))`];
  if (scheme === "lower-records") return [tex`\sum \ln \frac{f_X(x_i)}{F_X(x_i)}`, tex`\ln F_X(x_{\text{last}})`];
  if (scheme === "ranked-set")
    return [
      exact,
      tex`\sum (\text{rank}_i - 1) \ln F_X(x_i)`,
      tex`\sum (\text{set} - \text{rank}_i) \ln(1 - F_X(x_i))`,
    ];
  if (scheme === "sequential") return [exact, tex`\sum (\gamma_i - \gamma_{i+1} - 1) \ln(1 - F_X(x_i))`];
  const seen = resolution ? tex`\sum \ln(F_X(x_i + ${resolution / 2}) - F_X(x_i - ${resolution / 2}))` : exact;
  return [
    values.length > 0 && (scheme || censored.length > 0 ? seen.replace("\\sum", tex`\sum_{\text{failed}}`) : seen),
    (scheme || censored.length > 0) && tex`\sum_{\text{censored}} \ln(1 - F_X(x_i))`,
    left.length > 0 && tex`\sum_{\text{below}} \ln F_X(x_i)`,
    intervals.length > 0 && tex`\sum_{\text{within}} \ln(F_X(b_i) - F_X(a_i))`,
    window && tex`n \ln \frac{1}{P(X \text{ in the window})}`,
  ].filter((term) => typeof term === "string");
}

function likelihoodLines({ letter, x, given }: Variable): Line[] {
  if (given.outliers)
    return [
      say`Nobody knows which units are the outliers, so the likelihood is the mean of the likelihoods of every way to
        choose them. Its logarithm is $\ell_${letter}$.`,
    ];
  const own = (term: string) => term.replace(/\bx(?=_| -)/g, x).replace(/\bX\b|(?<=_)X/g, () => letter);
  const terms = [...new Set(given.data.flatMap(likelihoodTerms))].map(own);
  const sequential = given.data.some(({ scheme }) => scheme === "sequential");
  return [
    () => ({ kind: "math", sides: [`\\ell_${letter}`, terms.join(" \\allowbreak + ")] }),
    ...(sequential ? [say`Here $\gamma_i$ is the number of units left before failure $i$, times their load.`] : []),
  ];
}

const CRITERIA: Partial<Record<MethodName, [aim: string, formula: string]>> = {
  mps: ["largest", tex`\sum \ln(F(x_{(i)}) - F(x_{(i-1)}))`],
  "least-squares": ["smallest", tex`\sum \left(F(x_{(i)}) - \frac{i}{n + 1}\right)^2`],
  "weighted-least-squares": ["smallest", tex`\sum \frac{1}{i (n - i + 1)} \left(F(x_{(i)}) - \frac{i}{n + 1}\right)^2`],
  "cramer-von-mises": ["smallest", tex`\sum \left(F(x_{(i)}) - \frac{2i - 1}{2n}\right)^2`],
  "anderson-darling": ["largest", tex`\sum (2i - 1) (\ln F(x_{(i)}) + \ln(1 - F(x_{(n+1-i)})))`],
  "rank-regression": [
    "smallest",
    tex`\sum \left(t(x_{(i)}) - t\left(F^{-1}\left(\frac{i - 0.3}{n + 0.4}\right)\right)\right)^2`,
  ],
};

function criterionLines({ method }: AnyProblem, variables: Variable[]): Line[] {
  if (method === "moments")
    return [
      say`The fit is by the method of moments. It takes the parameters at which the distribution has the sample's own
        moments, as many of them as there are unknowns:`,
      state`\mathrm{E}(X^j) = \frac{1}{n} \sum x_i^j`,
    ];
  const [aim = "", formula = ""] = CRITERIA[method] ?? [];
  const censored = variables.some(({ units }) => units?.weights.length !== 0);
  return [
    say`The fit is by ${METHOD_NOTES[method].title}. With the values in order, a search finds the parameters at which
      this is ${aim}:`,
    state`${formula}`,
    ...(method === "rank-regression" ? [say`Here $t$ is the axis of the family's plot: $x$ or $\ln x$.`] : []),
    ...(censored ? [say`That is its form for a complete sample. It is adjusted for the censored units.`] : []),
  ];
}

/** Where the parameters have no formula: what is maximized. */
function searchLines(problem: AnyProblem, variables: Variable[]): Line[] {
  const { result, method } = problem;
  if (ESTIMATORS.includes(method)) return criterionLines(problem, variables);
  const bySpacings = !result.information && variables.some(({ unknown }) => unknown.includes("location"));
  const paired = result.dependence?.pairs ? tex` + \sum \ln c(F_X(x_i), F_Y(y_i))` : "";
  return [
    say`Maximum likelihood takes the parameters under which the data are most probable. With $f$ the density, the
      log-likelihood is`,
    ...variables.flatMap(likelihoodLines),
    ...(variables.length > 1
      ? [state`\ell = ${variables.map(({ letter }) => `\\ell_${letter}`).join(" + ")}${paired}`]
      : []),
    ...(paired ? [say`Here $c$ is the density of the copula.`] : []),
    bySpacings
      ? say`Where that has no maximum in the threshold, the threshold is put where the product of the spacings of $F$ is
          largest. A numerical search gives these values.`
      : say`A numerical search for its maximum gives these values.`,
  ];
}

function parameterTable({ request, result, method }: AnyProblem, variables: Variable[]): Line {
  const rows = variables.flatMap(({ key, fit, parameters, unknown }, index) =>
    Object.entries(parameters).flatMap(([name, own]) => {
      const common = request.common.includes(name);
      if (common && index > 0) return [];
      const error = ESTIMATORS.includes(method) ? undefined : fit.standardErrors?.[name];
      const title = variables.length > 1 ? `${common ? "common" : key} ${name}` : name;
      const remark = unknown.includes(name) ? (error === undefined ? "" : quantity("", error, 3)) : "known";
      return [[title, own.symbol ? { tex: own.symbol } : "", own, remark]];
    }),
  );
  const { theta = 0, standardError, pairs } = result.dependence ?? {};
  if (pairs)
    rows.push(["copula's theta", "", quantity("", theta), standardError ? quantity("", standardError, 3) : ""]);
  const kept = [0, 1, 2, 3].filter((i) => rows.some((row) => row[i] !== "" && row[i] !== "known"));
  const some = <T>(row: T[]) => row.filter((_, i) => kept.includes(i));
  return table(some(["Parameter", "Symbol", "Value", "Standard error"]), rows.map(some));
}

function momentsLine({ letter, given }: Variable): Line {
  const { mean = 0, sd, cv } = given.moments ?? {};
  const [average, scatter] = [typed("", mean), typed("", sd ?? cv ?? 0)];
  const spread = sd === undefined ? `v_${letter}` : `\\mathrm{SD}_${letter}`;
  const kind = sd === undefined ? "coefficient of variation" : "standard deviation";
  return (sd ?? cv) === undefined
    ? say`It is known to have the mean ${average}.`
    : say`It is known to have the mean $\mathrm{E}_${letter} = ${average}$ and the ${kind}
        $${spread} = ${scatter}$.`;
}

function toleranceLine({ letter, given, family }: Variable): Line {
  const { lower = 0, upper = 0 } = given.tolerance ?? {};
  const meaning = family === "normal" ? "lie three standard deviations from its mean" : "are its ends";
  const peak = family === "triangular" ? ", and its peak lies midway" : "";
  return say`Its tolerance runs from $l_${letter} = ${quantity("", lower, 15)}$ to
    $u_${letter} = ${quantity("", upper, 15)}$. Those limits ${meaning}${peak}.`;
}

/** What was given of a variable that has no data. */
export async function givenLines(problem: AnyProblem, variable: Variable): Promise<Line[]> {
  if (isConstant(variable)) {
    const { value } = parametersOf(variable);
    return [say`The ${variable.title} is one number, $${value.symbol} = ${value}$.`];
  }
  const { moments, tolerance } = variable.given;
  const known = moments
    ? [momentsLine(variable)]
    : tolerance
      ? [toleranceLine(variable)]
      : [say`Its parameters are known.`, parameterTable(problem, [variable])];
  return [...(await familyLines(problem, variable)), ...known];
}

async function knownStep(problem: AnyProblem, variable: Variable): Promise<Draft> {
  const lines = await givenLines(problem, variable);
  if (variable.given.moments) {
    const searched = say`Its parameters are those at which the family has these moments.`;
    const found = (await ifTrue(fromMoments(variable), problem.job)) ?? [searched];
    lines.push(...found, parameterTable(problem, [variable]));
  }
  if (variable.given.tolerance) lines.push(...((await ifTrue(fromTolerance(variable), problem.job)) ?? []));
  return { title: `The ${variable.noun}`, lines };
}

const mayBeClosed = ({ method, result }: AnyProblem) => !ESTIMATORS.includes(method) && !result.dependence?.pairs;

export function knownLines({ parameters, unknown }: Variable): Line[] {
  return Object.entries(parameters)
    .filter(([name]) => !unknown.includes(name))
    .map(([name, own]) =>
      own.symbol ? say`The ${name} is known, $${own.symbol} = ${own}$.` : say`Its ${name} is known to be ${own}.`,
    );
}

export async function variableStep(problem: AnyProblem, variable: Variable): Promise<Draft> {
  const {
    noun,
    unknown,
    given,
    fit: { observed },
  } = variable;
  if (problem.unfailed && given.data.length > 0 && observed === 0) {
    const family = given.family === "auto" ? [] : [...(await familyLines(problem, variable)), ...knownLines(variable)];
    const reason = say`Every ${noun} is censored. The likelihood rises without end as the ${noun} moves up, so there is
      no fit and no estimate of $R$. There can still be a bound.`;
    return { title: `The ${noun}`, lines: [...family, reason] };
  }
  if (unknown.length === 0) return knownStep(problem, variable);
  const closed = mayBeClosed(problem) && (await ifTrue(closedFit(problem, variable), problem.job));
  const fit = closed
    ? [...knownLines(variable), ...closed]
    : [...searchLines(problem, [variable]), parameterTable(problem, [variable])];
  return { title: `Fit the ${noun}`, lines: [...(await familyLines(problem, variable)), ...fit] };
}

async function jointSteps(problem: Problem, shared: string[]): Promise<Draft[]> {
  const { strength, stress, job } = problem;
  const variables = [strength, stress];
  const reason = shared.length > 0 ? `The two share their ${inWords(shared)}` : "The values come in pairs";
  const opening = [
    ...(await familyLines(problem, strength)),
    ...(await familyLines(problem, stress)),
    say`${reason}, so both sides are fitted together.`,
  ];
  const closed = mayBeClosed(problem) && (await ifTrue(closedCommonFit(problem), job));
  const title = "Fit both sides together";
  if (closed) return [{ title, lines: [...opening, ...variables.flatMap(knownLines), ...closed] }];
  const sampled = variables.filter(({ given }) => given.data.length > 0);
  const steps = [{ title, lines: [...opening, ...searchLines(problem, sampled), parameterTable(problem, variables)] }];
  for (const variable of mayBeClosed(problem) ? variables : []) {
    const lines = await ifTrue(closedFit(problem, variable), job);
    if (lines) steps.push({ title: `Check the fit of the ${variable.noun}`, lines });
  }
  return steps;
}

/** Of named variables that share a parameter, or come in pairs. */
export const sharedFitStep = (problem: AnyProblem, variables: Variable[]): Draft => ({
  title: `Fit ${someInWords(variables.map(nameInSentence))} together`,
  lines: [...searchLines(problem, variables), parameterTable(problem, variables)],
});

export async function fitSteps(problem: Problem): Promise<Draft[]> {
  const shared = problem.request.common.filter((name) => problem.strength.unknown.includes(name));
  if (!problem.unfailed && (shared.length > 0 || problem.result.dependence?.pairs)) return jointSteps(problem, shared);
  return Promise.all(problem.variables.map((variable) => variableStep(problem, variable)));
}
