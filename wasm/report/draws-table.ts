// The draws behind a method's answer, for another program.
import Papa from "papaparse";
import type { MethodName } from "../request/types.ts";
import type { DrawColumns } from "../result.ts";

/** One row for each draw of each method. A draw that failed keeps its row, with empty cells. */
export function drawsCsv(draws: Partial<Record<MethodName, DrawColumns>>): string {
  const tables = Object.entries(draws);
  const names = [...new Set(tables.flatMap(([, columns]) => Object.keys(columns)))];
  const lines = [Papa.unparse([["method", "draw", ...names]])];
  for (const [method, columns] of tables) {
    for (let i = 0; i < columns.reliability.length; i++) {
      const cells = names.map((name) => columns[name]?.[i]).map((x) => (Number.isFinite(x) ? x : ""));
      lines.push(`${method},${i + 1},${cells.join(",")}`);
    }
  }
  return `${lines.join("\n")}\n`;
}
