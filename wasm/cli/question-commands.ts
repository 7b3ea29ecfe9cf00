// `plan`, and the output of every question but R.
import { InputError } from "../errors.ts";
import { answer } from "../questions/answer.ts";
import { DEFAULT_POWER } from "../questions/plan.ts";
import { otherWarnings } from "../report/doubts.ts";
import { plainWarning } from "../report/method-notes.ts";
import { basisChecksText, type Words, wordsOf } from "../report/questions/index.ts";
import { hasCases } from "../request/cases.ts";
import { checkPlan, type QuestionRequest } from "../request/questions.ts";
import { isObject } from "../request/shapes.ts";
import type { AnyRequest } from "../request/types.ts";
import type { AnyResult, QuestionResult } from "../result.ts";
import { printCases, underFlags } from "./cases-command.ts";
import { checkLines } from "./check-lines.ts";
import { type Flags, workersOf } from "./flags.ts";
import { formatOf, jsonOf, print, printOutput } from "./io.ts";
import { requestOfNoFile } from "./question-flags.ts";

function linesOf(request: QuestionRequest, result: QuestionResult, words: Words, details: boolean): string[] {
  const { caption, figure, remark, verdict, lines, method, assumptions } = words;
  const basis = "strength" in result ? result.strength?.basis : undefined;
  return [
    `${caption}: ${figure}${remark && ` (${remark})`}.`,
    verdict && `${verdict.title}. ${verdict.reason}`.trim(),
    ...lines,
    method.join(" "),
    details && `It assumes: ${assumptions.join(" ")}`,
    basis && basisChecksText(basis),
    ...("checks" in result ? checkLines(request as AnyRequest, result as AnyResult).map((own) => own.trim()) : []),
  ].filter((line): line is string => Boolean(line));
}

/** Answers and prints a request that has `wordsOf`. `notes` are the reader's. */
export async function printAnswer(request: QuestionRequest, flags: Flags, notes?: string[]): Promise<QuestionResult> {
  const format = formatOf(flags);
  const idle = (["check-fit", "compare", "fits", "draws"] as const).find((name) => flags[name]);
  if (idle) throw new InputError(`--${idle}`, "is for a strength against a stress");
  const result = await answer(request, { workers: workersOf(flags) });
  const words = wordsOf(request, result) as Words;
  const warnings = format === "text" ? otherWarnings(result as AnyResult) : result.warnings;
  const lines = linesOf(request, result, words, Boolean(flags.details));
  if (notes?.length && format !== "json") console.error(notes.join("\n"));
  if (format === "text" && !flags.details && !flags.methods?.includes(",")) {
    const cautions = warnings.map((warning) => `Warning: ${plainWarning(warning)}`);
    await print(`${[...lines, ...cautions, "Add --details for the tables."].join("\n")}\n`);
  } else {
    const tables = () => words.tables.filter(({ rows }) => rows.length > 0);
    await printOutput({ json: { ...result, notes }, opening: `${lines.join("\n")}\n`, tables, warnings }, format);
  }
  return result;
}

export async function planCommand([file]: string[], flags: Flags): Promise<void> {
  const given = file === undefined ? requestOfNoFile(flags) : await jsonOf(file);
  // The power is what marks a guessed model as a plan.
  const request = underFlags(isObject(given) ? { power: DEFAULT_POWER, ...given } : given, flags);
  await (hasCases(request) ? printCases(request, flags) : printAnswer(checkPlan(request), flags));
}
