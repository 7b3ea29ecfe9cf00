// What only a request with variables has, as tables. For two sides each has no rows.
import type { AnyRequest, EventRequest } from "../request/types.ts";
import type { AnyResult } from "../result.ts";
import { familyTitle } from "./families.ts";
import { figure, percent } from "./format.ts";
import { fitsOf } from "./members.ts";
import { digitsOf, errorPercent, eventPartOf, governingModes, rankedModes, solvedAmount } from "./next-steps.ts";
import { oneLine } from "./subject.ts";
import { chanceCell, numeric, sampledCell, type Table, tableOf, whole } from "./table.ts";

const shareCell = (share?: number) => numeric(share, percent(share));
const errorCell = (error?: number) => (error ? numeric(error, errorPercent(error)) : undefined);

/** The most important first. */
export function variablesTable(result: AnyResult): Table {
  const fits = eventPartOf(result).variables ? fitsOf(result) : [];
  const rows = fits
    .toSorted((a, b) => (b.variable.importance ?? -1) - (a.variable.importance ?? -1))
    .map(({ key, variable: own }) => {
      const located = (value?: number) => numeric(value, figure(value, digitsOf(own)));
      return [
        key,
        own.like === undefined ? familyTitle(own.family) : `Like ${own.like}`,
        oneLine(own.unit),
        whole(own.observed || undefined),
        own.family === "constant" ? numeric(own.mean, `${own.mean}`) : located(own.mean),
        numeric(own.sd || undefined),
        located(own.designValue),
        shareCell(own.importance),
        shareCell(own.dataShare),
      ];
    });
  const columns = ["Variable", "Family", "Unit", "Values", "Mean", "SD", "Design value", "Importance", "Data share"];
  return tableOf("The variables", columns, rows);
}

/** The likeliest to fail first. */
export function modesTable(request: AnyRequest, result: AnyResult): Table {
  const { works, modes = {} } = request as EventRequest;
  const governing = governingModes(result);
  const rows = rankedModes(result).map(([name, mode]) => [
    name,
    oneLine(modes[name]),
    sampledCell(mode.failureProbability, mode.numericalError),
    chanceCell(mode.failureUpper, "up"),
    errorCell(mode.numericalError),
    mode.unavailable ?? (governing.includes(name) ? (works === undefined ? "governs" : "likeliest") : ""),
  ]);
  const columns = ["Mode", "Holds if", "Failure probability", "Failure upper", "Numerical error", "Remark"];
  return tableOf("Each mode by itself", columns, rows);
}

export function approximationsTable(result: AnyResult): Table {
  const { form, sorm, numericalError } = eventPartOf(result);
  const own = { ...result, unavailable: undefined };
  const ways = { [numericalError ? "Sampled" : "Integrated"]: own, FORM: form, SORM: sorm };
  const rows = Object.entries(form ? ways : {}).map(([name, way]) => [
    name,
    numeric(way?.reliabilityIndex, way?.reliabilityIndex?.toFixed(3)),
    sampledCell(way?.failureProbability, way === own ? numericalError : 0),
    errorCell(way === own ? numericalError : undefined),
    way === own ? "the answer" : way?.unavailable,
  ]);
  const columns = ["Way", "Reliability index", "Failure probability", "Numerical error", "Remark"];
  return tableOf("The answer at the fit, beside its first- and second-order approximations", columns, rows);
}

export function solveTable(result: AnyResult): Table {
  const { solve, target, verdict } = eventPartOf(result).design ?? {};
  const row = (what: string, value?: number) => [
    what,
    solve && value !== undefined ? { value, text: solvedAmount(result, solve, value).split(" ")[0] ?? "" } : undefined,
    oneLine(fitsOf(result).find(({ key }) => key === solve?.variable)?.variable.unit),
    value === undefined ? solve?.unavailable : "",
  ];
  const rows = solve
    ? [row("The estimate", solve.estimate), ...(verdict?.method ? [row("The lower bound", solve.demonstrated)] : [])]
    : [];
  return tableOf(`The ${solve?.variable} at which R reaches ${target}`, ["For", "Value", "Unit", "Remark"], rows);
}
