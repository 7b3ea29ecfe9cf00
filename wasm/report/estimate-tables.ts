// An analysis as sentences and tables, for the command line, the page and the report.

import { withDefaults } from "../request/complete.ts";
import { type MethodName, type Request, SIDES } from "../request/types.ts";
import type { MethodAnswer, Result } from "../result.ts";
import { grouped } from "../text.ts";
import { pastBillionText } from "./billion.ts";
import { familyTitle } from "./families.ts";
import { type Bounds, boundTexts, levelText, reliabilityText, symbolOf } from "./format.ts";
import { ESTIMATORS, methodTitle } from "./method-notes.ts";
import { COPULA_TITLES } from "./model-text.ts";
import { bound, type Cell, chanceCell, numeric, type Table, tableOf, whole, withPlain } from "./table.ts";

export const answersOf = (result: Result) => Object.entries(result.methods) as [MethodName, MethodAnswer][];

/** The recommended interval, or else the first interval, or else the first estimate. */
export function leadingEntry(result: Result): [MethodName, MethodAnswer] | undefined {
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

export const reliabilityCell = (reliability?: number, failure?: number): Cell =>
  stopped(numeric(reliability, reliabilityText(reliability, failure, 4)), reliability, failure);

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
export function intervalsText(request: Request, { design }: Result): string {
  const { level, sided } = withDefaults(request);
  if (sided === "lower") return `${levelText(level)} lower bounds`;
  return design
    ? `intervals whose ends are each a ${levelText((1 + level) / 2)} bound`
    : `${levelText(level)} intervals`;
}

export function methodsTable(request: Request, result: Result): Table {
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
  const rows = answers.map(([name, answer]) => [
    methodCell(name, answer),
    reliabilityCell(answer.estimate, answer.failureProbability),
    ...reliabilityBounds(answer),
    chanceCell(answer.failureProbability),
    chanceCell(answer.failureLower, "down"),
    chanceCell(answer.failureUpper, "up"),
    [remarkOn(answer), ofVerdict(name, answer)].filter(Boolean).join("; "),
  ]);
  return tableOf(`${symbolOf(system)} by each method, with ${bounds}`, columns, rows);
}

export function parametersTable(request: Request, result: Result): Table {
  const rows = SIDES.filter((side) => result[side].family !== "constant").flatMap((side) =>
    Object.entries(result[side].parameters).map(([name, value]) => [
      side,
      familyTitle(result[side].family),
      name,
      numeric(value),
      numeric(result[side].standardErrors[name]),
      request[side].fixed?.[name] !== undefined || request[side].moments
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
  return tableOf("Parameters", ["Side", "Family", "Parameter", "Estimate", "Standard error", "Remark"], rows);
}

export function parameterIntervalsTable(request: Request, result: Result): Table {
  const rows = SIDES.flatMap((side) =>
    Object.keys(result[side].parameters).flatMap((parameter) =>
      answersOf(result).flatMap(([name, answer]) => {
        const own = answer[side]?.[parameter];
        if (!own || name === "mle" || (own.lower === undefined && ![...ESTIMATORS, "umvue"].includes(name))) return [];
        return [
          [
            `${side} ${parameter}`,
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

export function posteriorTable(request: Request, { methods: { bayes } }: Result): Table {
  const { linex, system } = withDefaults(request);
  const parameters = SIDES.flatMap((side) =>
    Object.entries(bayes?.[side] ?? {}).map(([name, own]) => [`${side} ${name}`, own] as const),
  );
  const rows = (bayes?.hpd ? [[symbolOf(system), bayes] as const, ...parameters] : []).map(([name, own], index) => {
    const cell = (value?: number, failure?: number) => (index === 0 ? reliabilityCell(value, failure) : numeric(value));
    return [
      name,
      cell(own.estimate, bayes?.failureProbability),
      numeric(own.sd),
      ...(index === 0 ? reliabilityBounds(own.hpd) : boundCells(own.hpd?.lower, own.hpd?.upper)),
      ...linex.map(
        (_, i) => own.linex?.[i]?.unavailable ?? cell(own.linex?.[i]?.estimate, own.linex?.[i]?.failureProbability),
      ),
      numeric(own.monteCarloError),
      numeric(own.rHat),
      whole(own.effectiveSize && Math.round(own.effectiveSize)),
    ];
  });
  const columns = [
    "Quantity",
    "Mean",
    "SD",
    "HPD lower",
    "HPD upper",
    ...linex.map((c) => `LINEX c = ${c}`),
    "Monte Carlo error",
    "R-hat",
    "Effective size",
  ];
  return tableOf("Posterior", columns, rows);
}

export function informationTable({ information }: Result): Table {
  const { parameters = [], matrix = [] } = information ?? {};
  return tableOf(
    "Observed information",
    ["Parameter", ...parameters],
    matrix.map((row, i) => [parameters[i], ...row.map((x) => numeric(x))]),
  );
}

export function exactMomentsTable({ mleDistribution: exact }: Result): Table {
  const rows = exact ? [[exact.mean, exact.bias, exact.variance, exact.mse].map((x) => numeric(x))] : [];
  return tableOf(
    "Exact moments of the maximum likelihood estimate, at the fit",
    ["Mean", "Bias", "Variance", "MSE"],
    rows,
  );
}

export function outliersTable(result: Result): Table {
  const rows = SIDES.flatMap((side) =>
    (result[side].units ?? []).map((x, i) => [
      side,
      numeric(x, `${x}`),
      numeric(result[side].outlierProbabilities?.[i]),
      numeric(result.methods.bayes?.outlierProbabilities?.[side]?.[i]),
    ]),
  );
  return tableOf("Each value's probability of being an outlier", ["Side", "Value", "At the fit", "Posterior"], rows);
}

export function familiesTable({ families }: Result): Table {
  const rows = (families?.pairs ?? []).map((pair) => [
    familyTitle(pair.strength),
    familyTitle(pair.stress),
    numeric(pair.difference, pair.difference.toFixed(1)),
    chanceCell(pair.failureProbability),
    chanceCell(pair.failureUpper, "up"),
    pair.unavailable,
  ]);
  const columns = ["Strength", "Stress", "ΔAIC", "Failure probability", "Failure upper", "Remark"];
  return tableOf("The usual families that fit best", columns, rows);
}

export function repeatsTable({ byRepeats = [] }: Result): Table {
  const rows = byRepeats.map(({ repeats, reliability, failureProbability }) => [
    numeric(repeats, grouped(repeats)),
    reliabilityCell(reliability, failureProbability),
    chanceCell(failureProbability),
  ]);
  return tableOf("R against the number of loads", ["Loads", "R", "Failure probability"], rows);
}

/** Those that have rows. */
export function estimateTables(request: Request, result: Result): Table[] {
  return [
    methodsTable(request, result),
    parametersTable(request, result),
    parameterIntervalsTable(request, result),
    posteriorTable(request, result),
    exactMomentsTable(result),
    outliersTable(result),
    ...(result.families?.auto ? [...(result.logLikelihood === undefined ? [] : [familiesTable(result)])] : []),
    repeatsTable(result),
  ].filter(({ rows }) => rows.length > 0);
}
