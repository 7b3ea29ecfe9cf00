// `estimate` and `plan` for a request with cases, or with `--by`.
import { answer } from "../cases/plan-entries.ts";
import { requestsOfCases } from "../cases/requests.ts";
import { InputError } from "../errors.ts";
import { caseRows } from "../report/case-rows.ts";
import { casesCautions, casesSummary, casesTable } from "../report/cases.ts";
import { FORMATS } from "../report/table-formats.ts";
import { type Case, type CasesRequest, checkCases, hasCases, requestOfCase } from "../request/cases.ts";
import { counted, grouped } from "../text.ts";
import { checkExitCode, setExitCode } from "./exit-code.ts";
import { type Flags, workersOf } from "./flags.ts";
import { marked } from "./formula-place.ts";
import { formatOf, print, printOutput } from "./io.ts";
import { withFlags } from "./request-flags.ts";

/** Under the table, without --details. */
const MOST_CAUTIONS = 8;

const OF_ONE_ANALYSIS = ["check-fit", "compare", "fits", "draws"];

/** As `withFlags`. Where there are cases, each becomes a whole request, and the flags are laid over that. */
export function underFlags(given: unknown, flags: Flags): unknown {
  if (!hasCases(given)) return withFlags(given, flags);
  const flagged = (own: Case): Case => {
    const { name, notes, unreadable } = own;
    if (unreadable !== undefined) return { name, notes, unreadable };
    try {
      return { ...(withFlags(requestOfCase(given, own), flags) as object), name, notes };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { name, notes, unreadable: error.message };
    }
  };
  return { cases: checkCases(given).cases.map(flagged) };
}

function showProgress({ done, total }: { done: number; total: number }): void {
  const line = done < total ? `${grouped(done)} of ${counted(total, "case")}` : "";
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
}

/** The flags have been laid over the request. The notes are the reader's. */
export async function printCases(request: CasesRequest, flags: Flags, notes?: string[]): Promise<void> {
  const format = formatOf(flags);
  const idle = OF_ONE_ANALYSIS.find((name) => name in flags);
  if (idle) throw new InputError(`--${idle}`, "is for one analysis; choose a case with --where");
  const readable = requestsOfCases(request).flatMap((own) => own.request ?? []);
  checkExitCode(flags, readable);
  const options = { workers: workersOf(flags), onProgress: showProgress };
  const result = await answer(request, options).catch(marked(readable[0]));
  setExitCode(flags, result.cases);
  if (notes?.length && format !== "json") console.error(notes.join("\n"));
  const rows = caseRows(request, result);
  const { title, reason, worst } = casesSummary(rows);
  const cautions = casesCautions(rows);
  if (format !== "text") {
    // Only CSV has room for the warnings in its rows.
    const warnings = [...result.warnings, ...(format === "csv" ? [] : cautions)];
    if (format !== "json" && result.confidence) console.error(result.confidence);
    const tables = () => [casesTable(rows, format === "csv")];
    return printOutput({ json: { ...result, notes }, tables, warnings }, format);
  }
  const listed = flags.details ? cautions : cautions.slice(0, MOST_CAUTIONS);
  const more = cautions.length - listed.length;
  const closing = [
    ...listed,
    more > 0 && `Not printed here: ${counted(more, "more remark")}. Add --details to read them.`,
    ...result.warnings.map((warning) => `Warning: ${warning}`),
    result.confidence,
  ];
  const parts = [[`${title}. ${reason}`.trim(), worst], [FORMATS.text(casesTable(rows)).trimEnd()], closing];
  const paragraphs = parts.map((lines) => lines.filter(Boolean).join("\n")).filter(Boolean);
  return print(`${paragraphs.join("\n\n")}\n`);
}
