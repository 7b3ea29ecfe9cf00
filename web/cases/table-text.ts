// The table that a request's cases could have come from, to be shown and edited.

import type { ByVariable, Case, Sample, Variable } from "stress-strength";
import { samplesOf, variableAt } from "stress-strength";
import { capital } from "stress-strength/report";
import { nameOf, type Slot } from "../draft/slots.ts";
import { slotsGiven } from "./draft.ts";

type Column = [heading: string, cellsOf: (own: Case) => string[]];

const WRITTEN = ["values", "censored", "batches"];

const variableIn = (own: Case, slot: Slot) => variableAt(own as ByVariable<Variable>, slot);

const sampleIn = (own: Case, slot: Slot): Sample => samplesOf(variableIn(own, slot) ?? {})[0] ?? {};

function cellsIn(own: Case, slot: Slot): string[] {
  const { values = [], censored = [] } = sampleIn(own, slot);
  const constant = variableIn(own, slot)?.constant;
  return constant === undefined ? [...values.map(String), ...censored.map((x) => `${x}+`)] : [`${constant}`];
}

/** Nothing if one column cannot hold all that the cases say of it. */
function columnsOf(cases: Case[], slot: Slot, alone: boolean): Column[] | undefined {
  const given = cases.flatMap((own) => variableIn(own, slot) ?? []);
  const samples = given.flatMap(samplesOf);
  const batched = samples.some(({ batches }) => batches);
  const isPlain = (own: Variable) => !own.family && own.unit === given[0]?.unit && samplesOf(own).length < 2;
  const isWritten = (own: Sample) => Object.keys(own).every((key) => WRITTEN.includes(key));
  if (!given.every(isPlain) || !samples.every(isWritten) || (batched && !alone)) return undefined;
  const [name, unit] = [slot === nameOf(slot) ? capital(slot) : nameOf(slot), given[0]?.unit];
  const batches: Column = ["Batch", (own) => sampleIn(own, slot).batches?.map(String) ?? []];
  return [...(batched ? [batches] : []), [unit ? `${name} (${unit})` : name, (own) => cellsIn(own, slot)]];
}

const trialsColumn = (key: "n" | "failures"): Column => [
  key === "n" ? "Tests" : "Failures",
  ({ trials }) => (trials ? [`${Reflect.get(trials, key) ?? 0}`] : []),
];

function textOf(cases: Case[]): string | undefined {
  const slots = slotsGiven(cases);
  const parts = slots.map((slot) => columnsOf(cases, slot, slots.length === 1));
  const names = new Set(cases.map(({ name }) => name.trim()));
  if (parts.includes(undefined) || names.size < cases.length || names.has("")) return undefined;
  const columns = slots.length > 0 ? (parts as Column[][]).flat() : [trialsColumn("n"), trialsColumn("failures")];
  const rows = cases.flatMap((own) => {
    const lists = columns.map(([, cellsOf]) => cellsOf(own));
    const length = Math.max(1, ...lists.map((list) => list.length));
    // One number for the whole case stands on each of its rows.
    const steady = columns.map((_, i) => slots.length > 1 && variableIn(own, slots[i] as Slot)?.constant !== undefined);
    return Array.from({ length }, (_, row) => [own.name, ...lists.map((list, i) => list[steady[i] ? 0 : row] ?? "")]);
  });
  const quoted = (cell: string) => (/[,;"\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return [["Case", ...columns.map(([heading]) => heading)], ...rows]
    .map((row) => row.map(quoted).join(", "))
    .join("\n");
}

const texts = new WeakMap<Case[], string | undefined>();

/** Nothing if no table would be read as these cases. */
export function tableText(cases: Case[]): string | undefined {
  if (!texts.has(cases)) texts.set(cases, textOf(cases));
  return texts.get(cases);
}
