// An answer of any kind in words, for the command, the page and the report.
import type { Outcome } from "../../result.ts";
import type { Table } from "../table.ts";

export interface Words {
  /** What the figure is, */
  caption: string;
  figure: string;
  /** and what follows it on its line. */
  remark: string;
  verdict?: { outcome: Outcome; title: string; reason: string };
  /** The sentences of the answer, the one that matters most first. */
  lines: string[];
  /** How it was worked out. */
  method: string[];
  /** What whoever signs it takes as true. */
  assumptions: string[];
  tables: Table[];
}

export const sentences = (all: unknown[]): string[] =>
  all.filter((own): own is string => typeof own === "string" && own !== "");
