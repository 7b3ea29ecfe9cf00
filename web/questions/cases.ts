// Any other question, asked of each case in a table.

import { checkCases } from "stress-strength";
import { casesSummary } from "stress-strength/report";
import { analyseCases, type CasesAnswer, headlineView, pictureView } from "../cases/answer.ts";
import { blankCases, draftOfCases } from "../cases/draft.ts";
import { resolveCases } from "../cases/resolve.ts";
import { CASES_EXAMPLES } from "../examples/cases.ts";
import type { Question } from "./question.ts";

export const cases: Question<CasesAnswer> = {
  about: "Paste one table, or open a file, with a column that names each row's part, condition or load case.",
  blank: blankCases,
  examples: CASES_EXAMPLES,
  requests: { check: checkCases, draftOf: draftOfCases },
  read: async (...given) => (await import("../cases/file.ts")).withFile(...given),
  form: async () => (await import("../cases/form.ts")).CASES_FORM,
  resolve: resolveCases,
  analyse: analyseCases,
  answer: headlineView,
  brief: ({ rows }) => [casesSummary(rows).title, ""],
  picture: pictureView,
  doors: { takeAway: "One report, or a link" },
  sections: async () => (await import("../cases/sections.ts")).CASES_SECTIONS,
};
