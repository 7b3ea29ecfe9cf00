// Our figures beside printed or exact ones.

import type { Measure, MethodName, StudyCell, StudyResult } from "stress-strength";
import type { Quantity, Table } from "stress-strength/report";
import { cellLabels, MEASURE_TITLES, measureCell, numeric, scoreOf, tableOf } from "stress-strength/report";
import type { PrintedColumn } from "./presets.ts";

const TITLES: Record<string, string> = {
  ...MEASURE_TITLES,
  truth: "R",
  linexMean: "LINEX mean",
  linexRisk: "LINEX risk",
};

/** Our figure for a printed column, and its Monte Carlo error. */
export function ours(cell: StudyCell, { method, quantity, measure }: PrintedColumn): [number?, number?] {
  if (measure === "truth") return [cell.reliability, 0];
  const score = scoreOf(cell.methods[method as MethodName], quantity);
  const [linex] = score?.linex ?? [];
  if (measure === "linexMean") return [linex?.mean, linex?.standardErrors.mean];
  if (measure === "linexRisk") return [linex?.risk, linex?.standardErrors.risk];
  return [score?.[measure as Measure], score?.standardErrors?.[measure as Measure]];
}

export function printedTable({ cells }: StudyResult, printed: PrintedColumn[], quantity: Quantity): Table {
  const labels = cellLabels(cells);
  const columns = printed.filter((column) => column.quantity === quantity);
  const names = columns.flatMap(({ method, measure, table }) => [
    `${TITLES[measure]}${measure === "truth" ? "" : `, ${method}`}`,
    `Printed, Table ${table}`,
  ]);
  const rows = cells.map((cell, i) => [
    labels[i],
    ...columns.flatMap((column) =>
      [ours(cell, column)[0], column.values[i]].map((value) => measureCell(column.measure as Measure, value, 3)),
    ),
  ]);
  return {
    title: `Ours beside the printed figures for ${quantity}`,
    columns: ["Design", ...names],
    rows: columns.length > 0 ? rows : [],
  };
}

export function exactTable({ cells }: StudyResult): Table {
  const labels = cellLabels(cells);
  const rows = cells.flatMap(({ exactMle: exact, methods: { mle } }, i) =>
    exact && mle
      ? [
          [
            labels[i],
            ...(["bias", "mse"] as const).flatMap((measure) => [
              numeric(exact[measure]),
              numeric(mle[measure]),
              measureCell(measure, mle.standardErrors?.[measure], 2),
            ]),
          ],
        ]
      : [],
  );
  return tableOf(
    "Exact moments of the maximum likelihood estimate beside simulated ones",
    ["Design", "Exact bias", "Simulated bias", "± Bias", "Exact MSE", "Simulated MSE", "± MSE"],
    rows,
  );
}
