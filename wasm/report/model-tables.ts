// Checks of the model, and design, as tables.
import type { AnyRequest, MethodName, Side } from "../request/types.ts";
import { hasVariables, variablesOf } from "../request/variables.ts";
import { hasLimits } from "../request/within.ts";
import type { Comparison, Design, EventDesign, FitReport, Test } from "../result.ts";
import { reliabilityBounds, reliabilityCell } from "./estimate-tables.ts";
import { familyTitle } from "./families.ts";
import { figure, percent, pValueText } from "./format.ts";
import { methodTitle } from "./method-notes.ts";
import { bound, type Cell, chanceCell, numeric, type Table, tableOf, whole } from "./table.ts";

export function fitTable(report: FitReport): Table {
  const row = (subject: string, name: string, test?: Test) =>
    test ? [[subject, name, numeric(test.statistic), numeric(test.pValue, pValueText(test.pValue))]] : [];
  return tableOf(
    `Tests of the model, from ${report.replicates} simulated data sets`,
    ["Of", "Test", "Statistic", "p-value"],
    [
      ...variablesOf(report).flatMap(({ key, variable }) => [
        ...row(key, "Anderson–Darling", variable.andersonDarling),
        ...row(key, "Kolmogorov–Smirnov", variable.kolmogorovSmirnov),
      ]),
      ...row("the common parameter", "Likelihood ratio", report.common),
    ],
  );
}

export function rankingTable(comparison: Comparison, side: Side): Table {
  const rows = comparison[side].map((own) => [
    familyTitle(own.family),
    numeric(own.aicc, own.aicc?.toFixed(1)),
    numeric(own.difference, own.difference?.toFixed(1)),
    numeric(own.weight, percent(own.weight, 0)),
    own.unavailable ??
      [own.plausible && "plausible", own.handicap && `${own.handicap} added for an estimated end`]
        .filter(Boolean)
        .join("; "),
  ]);
  return tableOf(`Families for the ${side}`, ["Family", "AICc", "ΔAICc", "Weight", "Remark"], rows);
}

function chosenCell(method: MethodName): Cell {
  const remark = method === "boot-basic" ? ", far too cautious" : "";
  return { value: method + remark, text: method + remark, plain: methodTitle(method) + remark };
}

export function pairsTable({ pairs }: Comparison): Table {
  const rows = pairs.map(({ recommended: own, ...pair }) => [
    familyTitle(pair.strength),
    familyTitle(pair.stress),
    numeric(pair.difference, pair.difference.toFixed(1)),
    reliabilityCell(pair.reliability, pair.failureProbability),
    reliabilityBounds(own)[0],
    chanceCell(pair.failureProbability),
    chanceCell(own?.failureUpper, "up"),
    pair.unavailable ?? own?.unavailable ?? (own?.method && chosenCell(own.method)),
  ]);
  return tableOf(
    "R among the plausible families",
    ["Strength", "Stress", "ΔAICc", "R", "Lower bound", "Failure probability", "Failure upper", "Method"],
    rows,
  );
}

/** With variables there is no side to multiply, and each sample takes a row. */
export function designTable(
  { target, factor, successRun, verdict, ...design }: EventDesign,
  request?: AnyRequest,
): Table {
  // These two come from the fit, and would promise what the verdict denies.
  const doubted = (verdict.checks ?? []).length > 0;
  const shown = doubted ? undefined : design.demonstratedFactor;
  const sampleSize: Design["sampleSize"] = doubted
    ? {
        power: design.sampleSize.power,
        unavailable: "a check has failed, so the model cannot say what more data would show",
      }
    : design.sampleSize;
  const size = sampleSize.growth === undefined ? "" : `; ${figure(sampleSize.growth, 2)} times the present size`;
  const sized = sampleSize.unavailable ?? `with ${percent(sampleSize.power, 0)} power, if the fit is true${size}`;
  if (request && hasVariables(request)) {
    const sizes = variablesOf(sampleSize).map(({ key, variable }) => [
      hasLimits(request) ? "Values" : `Values of ${key}`,
      whole(variable),
      sized,
    ]);
    const trials = ["Trials without a failure", whole(successRun), "assumes no family"];
    const rows = [...(sizes.length > 0 ? sizes : [["Values", undefined, sized]]), trials];
    return tableOf(`To demonstrate R = ${target}`, ["Way", "Number", "Remark"], rows);
  }
  return tableOf(
    `To reach R = ${target}`,
    ["Way", "Strength", "Stress", "Remark"],
    [
      [
        "Factor for the estimate to reach it",
        bound(factor.strength, "up"),
        bound(factor.stress, "down"),
        factor.unavailable ?? (doubted ? "from a model that failed a check" : "multiply either side"),
      ],
      ...(shown
        ? [
            [
              "Factor for the lower bound to reach it",
              bound(shown.strength, "up"),
              bound(shown.stress, "down"),
              "multiply either side",
            ],
          ]
        : []),
      ["Sample size to demonstrate it", whole(sampleSize.strength), whole(sampleSize.stress), sized],
      ["Trials without a failure", whole(successRun), whole(successRun), "assumes no family"],
    ],
  );
}

export function systemsTable({ systems }: EventDesign): Table {
  const sizes = [...new Set(systems.map(({ k }) => k))];
  const cell = (s: number, k: number) => {
    const own = systems.find((system) => system.s === s && system.k === k);
    return reliabilityCell(own?.reliability, own?.failureProbability);
  };
  return tableOf(
    "R when s of k units must survive",
    ["k", ...sizes.map((s) => `s = ${s}`)],
    sizes.map((k) => [whole(k), ...sizes.map((s) => cell(s, k))]),
  );
}
