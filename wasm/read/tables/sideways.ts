// A table that lies on its side: a row for the strengths and one for the stresses, under a heading for each test.
import type { Grid } from "../grid/grid.ts";
import type { ReadOptions } from "../types.ts";
import { sideIn } from "../words.ts";
import type { Table } from "./table.ts";

/** "Test 1, Test 2, …" or "A, B, …". Headings such as mean and sd, or 20 °C and 80 °C, name no specimens. */
function isSeries(names: string[]): boolean {
  const letters = names.every((name, i) => name.toUpperCase() === String.fromCharCode(65 + i));
  const stems = new Set(names.map((name) => name.replace(/\d+$/, "")));
  const numbers = names.map((name) => Number(/\d+$/.exec(name)?.[0]));
  const counted = stems.size === 1 && numbers.every((number, i) => number === (numbers[0] as number) + i);
  return names.length > 1 && (letters || counted);
}

/** The grid with only the table's rows, each on its own line, if the table lies on its side. */
export function sidewaysGrid({ grid, names, body }: Table, options: ReadOptions): Grid | undefined {
  if (options.values !== undefined || options.groups !== undefined || options.roles || body.length > 20)
    return undefined;
  const labels = body.map(({ cells }) => cells[0] ?? "");
  if (!labels.some(sideIn) || new Set(labels).size < labels.length || !isSeries(names.slice(1))) return undefined;
  const lines = Array<string>(body.at(-1)?.line ?? 0).fill("");
  for (const { line, cells } of body) lines[line - 1] = cells.join("\t");
  return { ...grid, separator: "tab", text: () => lines.join("\n") };
}
