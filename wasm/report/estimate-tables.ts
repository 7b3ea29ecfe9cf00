// An analysis as sentences and tables, for the command line, the page and the report.

import { withDefaults } from "../request/complete.ts";
import type { AnyRequest, FamilyKind, MethodName } from "../request/types.ts";
import { type ByVariable, variableAt, variablesOf } from "../request/variables.ts";
import type { AnyResult, LossEstimate, MethodAnswer, ParameterAnswer } from "../result.ts";
import { grouped } from "../text.ts";
import { pastBillionText } from "./billion.ts";
import { approximationsTable, modesTable, solveTable, variablesTable } from "./event-tables.ts";
import { familyTitle } from "./families.ts";
import { type Bounds, boundTexts, capital, levelText, reliabilityText, supportedDigits, symbolOf } from "./format.ts";
import { fitsOf, isSide, memberHeading, membersOf } from "./members.ts";
import { BAYESIAN, ESTIMATORS, methodTitle } from "./method-notes.ts";
import { COPULA_TITLES } from "./model-text.ts";
import { bound, type Cell, chanceCell, numeric, sampledCell, type Table, tableOf, whole, withPlain } from "./table.ts";

export const answersOf = (result: AnyResult) => Object.entries(result.methods) as [MethodName, MethodAnswer][];

/** The recommended interval, or else the first interval, or else the first estimate. */
export function leadingEntry(result: AnyResult): [MethodName, MethodAnswer] | undefined {
  const answered = answersOf(result).filter(([, answer]) => answer.estimate !== undefined);
  const intervals = answered.filter(([, answer]) => answer.lower !== undefined);
  return intervals.find(([name]) => name === "recommended") ?? intervals[0] ?? answered[0];
}

/** Files and the command add the code, by which a method is asked for. */
export function methodCell(name: MethodName, { method }: MethodAnswer = {}): Cell {
  const plain = methodTitle(name, method);
  const code = method ?? name;
  return {
    value: method ? `${name} (${method})` : name,
    text: code === "recommended" ? plain : `${plain} (${code})`,
    plain,
  };
}

/** An R of exactly 0 or 1 is no estimate of a far tail, and stands as it is. */
function stopped(cell: Cell, reliability = 0, failure = 1 - reliability): Cell {
  const text = reliability > 0 && failure > 0 ? pastBillionText(reliability, failure) : undefined;
  return withPlain(cell, text?.replace(" ", "\u00a0"));
}

/** `error` is the numerical one of the failure probability. */
export function reliabilityCell(reliability?: number, failure?: number, error = 0): Cell {
  // In decimals, R shows one digit fewer of a small complement.
  const spare = Number(failure !== undefined && failure >= 1e-5 && failure < 0.1);
  const digits = Math.min(4, supportedDigits(failure, error) + spare);
  return stopped(numeric(reliability, reliabilityText(reliability, failure, digits)), reliability, failure);
}

export function reliabilityBounds(bounds: Bounds = {}): [Cell, Cell] {
  const [lower, upper] = boundTexts(bounds, 4);
  return [
    stopped(numeric(bounds.lower, lower), bounds.lower, bounds.failureUpper),
    stopped(numeric(bounds.upper, upper), bounds.upper, bounds.failureLower),
  ];
}

export const boundCells = (lower?: number, upper?: number): [Cell, Cell] => [bound(lower, "down"), bound(upper, "up")];

function remarkOn(answer: MethodAnswer): string {
  if (answer.unavailable) return `unavailable: ${answer.unavailable}`;
  const draws =
    answer.replicates &&
    `${grouped(answer.replicates)} draws${answer.failed ? `, ${grouped(answer.failed)} failed` : ""}`;
  const posterior = answer.hpd && "a credible interval";
  return [posterior, draws, answer.cut && "cut to [0, 1]"].filter(Boolean).join("; ");
}

/** What a method's own bounds are. Beside a verdict, the ends of an interval are named by their one-sided level. */
export function intervalsText(request: AnyRequest, { design }: AnyResult): string {
  const { level, sided } = withDefaults(request);
  if (sided === "lower") return `${levelText(level)} lower bounds`;
  return design
    ? `intervals whose ends are each a ${levelText((1 + level) / 2)} bound`
    : `${levelText(level)} intervals`;
}

export function methodsTable(request: AnyRequest, result: AnyResult): Table {
  const { system, level, sided } = withDefaults(request);
  const columns = [
    "Method",
    "Estimate",
    "Lower",
    "Upper",
    "Failure probability",
    "Failure lower",
    "Failure upper",
    "Remark",
  ];
  const verdict = result.design?.verdict;
  const given = answersOf(result);
  // A verdict has bounds of its own, and a second "95%" bound beside them would only confuse.
  const judged = sided === "two" && verdict?.method && given.length === 1 && given[0]?.[1].lower !== undefined;
  const judging = (name: MethodName, own: MethodAnswer) =>
    verdict?.method === (own.method ?? name) && name === leadingEntry(result)?.[0];
  const answers = given.map(([name, own]): (typeof given)[0] => {
    if (judged) return [name, { ...own, ...verdict }];
    const shares = sided === "lower" && judging(name, own);
    return [name, shares ? { ...own, lower: verdict?.lower, failureUpper: verdict?.failureUpper } : own];
  });
  const ofVerdict = (name: MethodName, own: MethodAnswer) =>
    verdict &&
    sided === "two" &&
    !judged &&
    judging(name, own) &&
    `the verdict uses its one-sided ${levelText(level)} bounds instead`;
  const bounds = judged ? `one-sided ${levelText(level)} bounds` : intervalsText(request, result);
  const error = "numericalError" in result ? result.numericalError : 0;
  const rows = answers.map(([name, answer]) => [
    methodCell(name, answer),
    reliabilityCell(answer.estimate, answer.failureProbability, error),
    ...reliabilityBounds(answer),
    sampledCell(answer.failureProbability, error),
    chanceCell(answer.failureLower, "down"),
    chanceCell(answer.failureUpper, "up"),
    [remarkOn(answer), ofVerdict(name, answer)].filter(Boolean).join("; "),
  ]);
  return tableOf(`${symbolOf(system)} by each method, with ${bounds}`, columns, rows);
}

export function parametersTable(request: AnyRequest, result: AnyResult): Table {
  const members = membersOf(request, result).filter(({ fit }) => fit.family && fit.family !== "constant");
  const rows = members.flatMap(({ key, variable, fit }) =>
    Object.entries(fit.parameters ?? {}).map(([name, value]) => [
      key,
      familyTitle(fit.family),
      name,
      numeric(value),
      numeric(fit.standardErrors?.[name]),
      variable.fixed?.[name] !== undefined || variable.moments || variable.tolerance
        ? "known"
        : request.common?.find((own) => own === name) && "common",
    ]),
  );
  if (result.dependence) {
    const { copula, theta, standardError, pairs } = result.dependence;
    rows.push([
      "dependence",
      COPULA_TITLES[copula],
      "theta",
      numeric(theta),
      numeric(standardError),
      pairs ? "" : "known",
    ]);
  }
  return tableOf(
    "Parameters",
    [memberHeading(members), "Family", "Parameter", "Estimate", "Standard error", "Remark"],
    rows,
  );
}

export function parameterIntervalsTable(request: AnyRequest, result: AnyResult): Table {
  const rows = fitsOf(result).flatMap(({ key, field, variable }) =>
    Object.keys(variable.parameters ?? {}).flatMap((parameter) =>
      answersOf(result).flatMap(([name, answer]) => {
        const own = variableAt(answer, field)?.[parameter];
        if (
          !own ||
          name === "mle" ||
          (own.lower === undefined && ![...ESTIMATORS, ...BAYESIAN, "umvue"].includes(name))
        )
          return [];
        return [
          [
            `${key} ${parameter}`,
            methodCell(name, answer),
            numeric(own.estimate),
            ...boundCells(own.lower, own.upper),
            own.cut ? "cut to its range" : "",
          ],
        ];
      }),
    ),
  );
  const title = `Parameters by each method, with ${levelText(withDefaults(request).level)} intervals`;
  return tableOf(title, ["Parameter", "Method", "Estimate", "Lower", "Upper", "Remark"], rows);
}

/** R, and then each parameter. */
const quantitiesOf = (request: AnyRequest, answer: MethodAnswer): [string, ParameterAnswer][] => [
  [symbolOf(withDefaults(request).system), answer],
  ...variablesOf(answer).flatMap(({ key, variable }) =>
    Object.entries(variable).map(([name, own]): [string, ParameterAnswer] => [`${key} ${name}`, own]),
  ),
];

export function posteriorTable(request: AnyRequest, { methods: { bayes } }: AnyResult): Table {
  const rows = (bayes?.hpd ? quantitiesOf(request, bayes) : []).map(([name, own], index) => [
    name,
    index === 0 ? reliabilityCell(own.estimate, bayes?.failureProbability) : numeric(own.estimate),
    index === 0 ? reliabilityCell(own.median, bayes?.failureMedian) : numeric(own.median),
    numeric(own.sd),
    ...(index === 0 ? reliabilityBounds(own.hpd) : boundCells(own.hpd?.lower, own.hpd?.upper)),
    numeric(own.monteCarloError),
    numeric(own.rHat),
    whole(own.effectiveSize && Math.round(own.effectiveSize)),
  ]);
  const columns = ["Quantity", "Mean", "Median", "SD", "HPD lower", "HPD upper", "Monte Carlo error", "R-hat"];
  return tableOf("Posterior", [...columns, "Effective size"], rows);
}

export function lossTable(request: AnyRequest, result: AnyResult): Table {
  const { linex = [], entropy = [] } = request;
  const losses = [
    "Squared error",
    ...linex.map((c) => `LINEX c = ${c}`),
    ...entropy.map((q) => `Entropy q = ${q}`),
    "Precautionary",
  ];
  const estimatesOf = (own: ParameterAnswer): LossEstimate[] => [
    own,
    ...linex.map((_, i) => own.linex?.[i] ?? {}),
    ...entropy.map((_, i) => own.entropy?.[i] ?? {}),
    {
      estimate: own.precautionary,
      failureProbability: own.precautionaryFailure,
      unavailable: own.precautionaryUnavailable,
    },
  ];
  const answers = answersOf(result).filter(([name, own]) => BAYESIAN.includes(name) && own.linex);
  const rows = answers.flatMap(([method, answer]) =>
    quantitiesOf(request, answer).map(([name, own], index) => {
      const estimates = estimatesOf(own);
      const cells = estimates.map(({ estimate, failureProbability }) =>
        index === 0 ? reliabilityCell(estimate, failureProbability) : numeric(estimate),
      );
      const remarks = estimates.flatMap(({ unavailable }, i) => (unavailable ? `${losses[i]}: ${unavailable}` : []));
      return { index, cells: [name, answers.length > 1 ? methodCell(method) : "", ...cells, remarks.join(". ")] };
    }),
  );
  return tableOf(
    "Bayes estimates under each loss",
    ["Quantity", "Method", ...losses, "Remark"],
    rows.sort((a, b) => a.index - b.index).map(({ cells }) => cells),
  );
}

export function informationTable({ information }: AnyResult): Table {
  const { parameters = [], matrix = [] } = information ?? {};
  return tableOf(
    "Observed information",
    ["Parameter", ...parameters],
    matrix.map((row, i) => [parameters[i], ...row.map((x) => numeric(x))]),
  );
}

export function exactMomentsTable({ mleDistribution: exact }: AnyResult): Table {
  const rows = exact ? [[exact.mean, exact.bias, exact.variance, exact.mse].map((x) => numeric(x))] : [];
  return tableOf(
    "Exact moments of the maximum likelihood estimate, at the fit",
    ["Mean", "Bias", "Variance", "MSE"],
    rows,
  );
}

export function outliersTable(result: AnyResult): Table {
  const fits = fitsOf(result);
  const rows = fits.flatMap(({ key, field, variable }) =>
    (variable.units ?? []).map((x, i) => [
      key,
      numeric(x, `${x}`),
      numeric(variable.outlierProbabilities?.[i]),
      numeric(variableAt(result.methods.bayes?.outlierProbabilities, field)?.[i]),
    ]),
  );
  return tableOf(
    "Each value's probability of being an outlier",
    [memberHeading(fits), "Value", "At the fit", "Posterior"],
    rows,
  );
}

export function familiesTable(result: AnyResult): Table {
  const pairs = result.families?.pairs ?? [];
  const hasChoice = (field: string) => variableAt<{ observed?: number }>(result, field)?.observed;
  const shown = variablesOf<ByVariable<FamilyKind>>(pairs[0] ?? {}).filter(
    (own) => isSide(own) || hasChoice(own.field),
  );
  const rows = pairs.map((pair) => [
    ...shown.map(({ field }) => familyTitle(variableAt(pair, field))),
    numeric(pair.difference, pair.difference.toFixed(1)),
    chanceCell(pair.failureProbability),
    chanceCell(pair.failureUpper, "up"),
    pair.unavailable,
  ]);
  const columns = [
    ...shown.map((own) => (isSide(own) ? capital(own.key) : own.key)),
    "ΔAIC",
    "Failure probability",
    "Failure upper",
    "Remark",
  ];
  return tableOf("The usual families that fit best", columns, rows);
}

export function repeatsTable({ byRepeats = [] }: AnyResult): Table {
  const rows = byRepeats.map(({ repeats, reliability, failureProbability }) => [
    numeric(repeats, grouped(repeats)),
    reliabilityCell(reliability, failureProbability),
    chanceCell(failureProbability),
  ]);
  return tableOf("R against the number of loads", ["Loads", "R", "Failure probability"], rows);
}

/** Those that have rows. */
export function estimateTables(request: AnyRequest, result: AnyResult): Table[] {
  return [
    methodsTable(request, result),
    modesTable(request, result),
    variablesTable(result),
    solveTable(result),
    approximationsTable(result),
    parametersTable(request, result),
    parameterIntervalsTable(request, result),
    posteriorTable(request, result),
    lossTable(request, result),
    exactMomentsTable(result),
    outliersTable(result),
    ...(result.families?.auto ? [...(result.logLikelihood === undefined ? [] : [familiesTable(result)])] : []),
    repeatsTable(result),
  ].filter(({ rows }) => rows.length > 0);
}
