// What the questions whose answer is an estimate of R have in common.

import { counted, headline, otherWarnings, requirementOf } from "stress-strength/report";
import { analyse, hasData } from "../calculator/analysis.ts";
import { headlineView } from "../calculator/outputs.ts";
import { resolved } from "../draft/resolve.ts";
import type { Question } from "./question.ts";

export const ESTIMATE_OF_R: Pick<Question, "resolve" | "analyse" | "answered" | "answer" | "brief" | "doubts"> = {
  resolve: resolved,
  analyse,
  answered(analysis, { checks }) {
    if (hasData(analysis)) checks.testFit(analysis);
  },
  answer: headlineView,
  brief({ request, result }) {
    const { value, frequency } = headline(request, result);
    return [`R: ${value}`, requirementOf(request, result)?.title ?? frequency];
  },
  doubts({ answer: { current }, checks }) {
    if (!current) return undefined;
    const { request, result } = current;
    const warnings = otherWarnings(result).length + checks.fitWarnings.length;
    if (result.checks.length > 0) return `${counted(result.checks.length, "check")} failed`;
    if (warnings > 0) return `${counted(warnings, "warning")} to read`;
    return headline(request, result).reach ? "It reaches far beyond the data" : undefined;
  },
};
