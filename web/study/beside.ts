// Our figures beside printed or exact ones.

import type { AnyRequest, EventStudyCell, MethodName } from "stress-strength";
import type { Column, Measured } from "stress-strength/paper";
import { figureCell, figureTitle, isShare, measured, SWAMPED, tableByDesign } from "stress-strength/paper";
import type { Cell, Quantity, Table } from "stress-strength/report";
import { methodCell, numeric, percent, quantityTitle } from "stress-strength/report";
import type { PrintedColumn } from "./presets.ts";

/** Our figure for a printed column. */
export function ours(cell: EventStudyCell, { method, quantity, measure }: PrintedColumn): Measured | undefined {
  if (measure === "truth") return { name: measure, value: cell.reliability, error: 0 };
  return measured(cell.methods[method as MethodName], quantity).find(({ name }) => name === measure);
}

export const printedValue = (text: string): number => Number(text.replace("%", "e-2"));

/** Ours has the paper's form, a share or a percentage, and about its decimals. */
function pairOf(cells: EventStudyCell[], printed: PrintedColumn): Column[] {
  const { method, measure, table, values } = printed;
  const decimals = Math.min(6, Math.max(3, ...values.map((text) => text.split(".")[1]?.length ?? 0)));
  const inItsForm = (own?: Measured): Cell =>
    own && isShare(measure)
      ? numeric(own.value, values[0]?.endsWith("%") ? percent(own.value) : own.value.toFixed(decimals))
      : figureCell(own, decimals);
  const spans = measure === "truth" ? ["True R"] : [methodCell(method as MethodName), figureTitle(measure)];
  return [
    { title: "Ours", spans, cells: cells.map((cell) => inItsForm(ours(cell, printed))) },
    {
      title: `Printed, Table ${table}`,
      spans,
      partner: true,
      cells: values.map((text) => numeric(printedValue(text), text)),
    },
  ];
}

export function printedTables(
  request: AnyRequest,
  cells: EventStudyCell[],
  all: PrintedColumn[],
  quantity: Quantity,
): Table[] {
  const printed = all.filter((column) => column.quantity === quantity);
  if (printed.length === 0) return [];
  const swamped = printed.some((column) => cells.some((cell) => ours(cell, column)?.median !== undefined));
  const contents = {
    title: `Ours beside the printed figures for ${quantityTitle(quantity).replace(".", " ")}`,
    columns: printed.flatMap((column) => pairOf(cells, column)),
    ofIntervals: printed.some(({ measure }) => isShare(measure)),
    notes: swamped ? [SWAMPED] : [],
  };
  return [tableByDesign(request, cells, contents)];
}

export function exactTables(request: AnyRequest, cells: EventStudyCell[]): Table[] {
  if (!cells.some(({ exactMle, methods }) => exactMle && methods.mle)) return [];
  const columns = (["bias", "mse"] as const).flatMap((measure) => {
    const spans = [figureTitle(measure)];
    const column = (title: string, pick: (cell: EventStudyCell) => number | undefined): Column => ({
      ...{ title, spans, partner: title !== "Exact" },
      cells: cells.map((cell) => numeric(pick(cell))),
    });
    return [
      column("Exact", ({ exactMle }) => exactMle?.[measure]),
      column("Simulated", ({ methods }) => methods.mle?.[measure]),
      column("± Error", ({ methods }) => methods.mle?.standardErrors?.[measure]),
    ];
  });
  const title = "Exact moments of the maximum likelihood estimate beside simulated ones";
  const notes = ["Each ± is the Monte Carlo standard error of the simulated figure."];
  return [tableByDesign(request, cells, { title, columns, ofIntervals: false, notes })];
}
