// A study's result as tables.
import type { MethodName, Sample } from "../request/types.ts";
import { variableAt, variablesOf } from "../request/variables.ts";
import type { EventStudyCell, LossScore, Measure, MethodScore, Score, StudyResult } from "../result.ts";
import { methodCell } from "./estimate-tables.ts";
import { figure, percent } from "./format.ts";
import { fieldsTitle, isOfTheDesign, settingText } from "./setting-text.ts";
import { type Cell, numeric, type Table, tableOf, whole } from "./table.ts";

/** "R", or a variable's field and a parameter, as in "strength.shape" or "variables.fy.shape". */
export type Quantity = string;

function partsOf(quantity: Quantity): { field: string; name: string } {
  const [, field = "", name = ""] = /^(variables\.[^.]+|[^.]+)\.(.*)/.exec(quantity) ?? [];
  return { field, name };
}

/** "strength.shape", or "fy.shape". */
export const quantityTitle = (quantity: Quantity): string => quantity.replace(/^variables\./, "");

export const scoresOf = (cell: EventStudyCell) => Object.entries(cell.methods) as [MethodName, MethodScore][];

export function scoreOf(method: MethodScore | undefined, quantity: Quantity): Score | undefined {
  const { field, name } = partsOf(quantity);
  if (field === "dependence") return method?.dependence?.theta;
  return field ? variableAt(method, field)?.[name] : method;
}

export function quantitiesOf({ cells }: StudyResult<EventStudyCell>): Quantity[] {
  const names = cells
    .flatMap(scoresOf)
    .flatMap(([, method]) =>
      [...variablesOf(method), { field: "dependence", variable: method.dependence }].flatMap(({ field, variable }) =>
        Object.keys(variable ?? {}).map((name) => `${field}.${name}`),
      ),
    );
  return ["R", ...new Set(names)];
}

const SIZES = ["n", "r", "time"];

/** The fields of a sample that a label gives: its sizes, and any other that differs among the cells. */
function plannedKeys(cells: EventStudyCell[]): string[] {
  const samples = cells.map((cell) => variablesOf(cell).flatMap(({ variable }) => variable.data ?? []));
  const differs = (key: string) =>
    new Set(samples.map((own) => JSON.stringify(own.map((sample) => sample[key as keyof Sample])))).size > 1;
  const keys = [...new Set(samples.flat().flatMap(Object.keys))];
  return [...SIZES, ...keys.filter((key) => !SIZES.includes(key) && differs(key))];
}

/** Of named variables, sizes that differ say whose they are. */
function sizesOf(cell: EventStudyCell, keys: string[]): string[] {
  const sampleText = (sample: Record<string, unknown>) =>
    keys.flatMap((key) => (sample[key] === undefined ? [] : `${key}=${settingText(sample[key])}`)).join(" ");
  const sampled = variablesOf(cell).filter(({ variable }) => variable.data?.length);
  const sizes = sampled.map(({ variable }) => variable.data.map(sampleText).join(" + "));
  return cell.variables && new Set(sizes).size > 1 ? sampled.map(({ key }, i) => `${key} ${sizes[i]}`) : sizes;
}

function variedOf({ varied = [] }: EventStudyCell): string[] {
  const shown = varied.filter(({ fields, name }) => name || !fields.every(isOfTheDesign));
  return shown.map(({ fields, value, name }) => name ?? `${fieldsTitle(fields)} ${settingText(value, fields[0])}`);
}

/** What sets each cell apart from the others. */
export function cellLabels(cells: EventStudyCell[]): string[] {
  const keys = plannedKeys(cells);
  const sizes = cells.map((cell) => [...new Set(sizesOf(cell, keys))].filter(Boolean).join(" / "));
  const parts = cells.map((cell, i) => [
    ...new Set(variedOf(cell)),
    `${cell.system.s} of ${cell.system.k}`,
    sizes[i] ?? "",
    ...variablesOf(cell).flatMap(({ key, variable }) =>
      Object.entries(variable.truth ?? {}).map(([name, value]) => `${key} ${name} ${Number(value.toPrecision(4))}`),
    ),
    ...(cell.dependence?.truth === undefined ? [] : [`theta ${cell.dependence.truth}`]),
  ]);
  const everywhere = (parts[0] ?? []).filter((part) => parts.every((own) => own.includes(part)));
  return parts.map((own, i) => own.filter((part) => part && !everywhere.includes(part)).join(", ") || (sizes[i] ?? ""));
}

const isShare = (measure: Measure): boolean => measure === "coverage" || measure === "lowerCoverage";

export const measureCell = (measure: Measure, value: number | undefined, digits = 4): Cell =>
  numeric(value, isShare(measure) ? percent(value) : figure(value, digits));

export const MEASURE_TITLES: Record<Measure, string> = {
  mean: "Mean",
  bias: "Bias",
  mse: "MSE",
  rmse: "Root MSE",
  coverage: "Coverage",
  lowerCoverage: "Lower bound holds",
  meanLength: "Mean length",
  drawBias: "Bias of the bootstrap mean",
  drawMse: "MSE of the bootstrap mean",
};

const SHOWN: Measure[] = ["mean", "bias", "mse", "coverage", "meanLength"];

const isSwamped = (score: Score, measure: Measure) =>
  measure === "meanLength" ? score.lengthsSwamped : !isShare(measure) && score.errorsSwamped;

/** A swamped mean stays in a CSV file, and is not shown to people. */
function meanCells(score: Score, measure: Measure): Cell[] {
  const error = measure === "mean" ? undefined : score.standardErrors?.[measure];
  if (!isSwamped(score, measure)) return [measureCell(measure, score[measure]), measureCell(measure, error, 2)];
  return [{ value: score[measure] ?? "", text: "*" }, numeric(error, "")];
}

const medianCells = ({ errorsSwamped, lengthsSwamped, median, medianError, medianLength }: Score): Cell[] => [
  ...[median, medianError].map((value) => (errorsSwamped && numeric(value)) || undefined),
  lengthsSwamped ? numeric(medianLength) : undefined,
  errorsSwamped || lengthsSwamped ? "* a few wild runs swamp this mean; see the median" : undefined,
];

export function trueValue(cell: EventStudyCell, quantity: Quantity): number | undefined {
  const { field, name } = partsOf(quantity);
  if (field === "dependence") return cell.dependence?.truth;
  if (!field) return cell.reliability;
  // A common parameter's truth may stand with any of the variables.
  const holders = [variableAt(cell, field), ...variablesOf(cell).map(({ variable }) => variable)];
  return holders.map((own) => own?.truth?.[name]).find((value) => value !== undefined);
}

/** The title of each loss's risk, and where a score keeps it. */
function lossesOf(cells: EventStudyCell[]): [string, (score: Score) => LossScore | undefined][] {
  const { linex = [], entropy = [] } = cells.flatMap(scoresOf).find(([, method]) => method.runs)?.[1] ?? {};
  type Loss = ReturnType<typeof lossesOf>[number];
  return [
    ...linex.map(({ c }, i): Loss => [`LINEX risk c = ${c}`, (score) => score.linex?.[i]]),
    ...entropy.map(({ q }, i): Loss => [`Entropy risk q = ${q}`, (score) => score.entropy?.[i]]),
    ["Precautionary risk", (score) => score.precautionary],
  ];
}

/** One row for each cell, method and quantity. Each "±" is the Monte Carlo standard error of the column before it. */
export function studyTable({ cells }: StudyResult<EventStudyCell>, quantities: Quantity[] = ["R"]): Table {
  const labels = cellLabels(cells);
  const losses = lossesOf(cells);
  const rows = quantities.flatMap((quantity) =>
    cells.flatMap((cell, index) =>
      scoresOf(cell).flatMap(([name, method]) => {
        const score = scoreOf(method, quantity);
        if (!score) return [];
        return [
          [
            labels[index],
            quantities.length > 1 ? quantityTitle(quantity) : "",
            numeric(trueValue(cell, quantity)),
            methodCell(name),
            ...SHOWN.flatMap((measure) => meanCells(score, measure)),
            ...losses.flatMap(([, of]) => [
              numeric(of(score)?.risk),
              measureCell("mse", of(score)?.standardErrors.risk, 2),
            ]),
            whole(cell.runs),
            whole(method.failed),
            ...medianCells(score),
          ],
        ];
      }),
    ),
  );
  const measures = [...SHOWN.map((measure) => MEASURE_TITLES[measure]), ...losses.map(([title]) => title)];
  const columns = [
    "Design",
    "Quantity",
    "True value",
    "Method",
    ...measures.flatMap((title) => [title, `± ${title}`]),
    "Runs",
    "Failed",
    "Median",
    "Median size of error",
    "Median length",
    "Remark",
  ];
  const subject = quantities.length > 1 ? "R and the parameters" : quantityTitle(quantities[0] ?? "R");
  return tableOf(`Simulated performance for ${subject}, with Monte Carlo standard errors (±)`, columns, rows);
}
