// An event over named variables.

import type { Analysis } from "../calculator/analysis.ts";
import { blankEvent } from "../draft/variables.ts";
import { pictureView } from "../event/answer.ts";
import { FORMULA_EXAMPLES } from "../examples/formulas.ts";
import type { Question } from "./question.ts";
import { ESTIMATE_OF_R } from "./reliability.ts";

export const formula: Question<Analysis> = {
  ...ESTIMATE_OF_R,
  about:
    "Type the formulas, and a row appears for each name in them. Say there what you have of it, or open a file " +
    "whose columns have those names.",
  blank: blankEvent,
  examples: FORMULA_EXAMPLES,
  read: async (file, draft, options) => (await import("../event/columns.ts")).withColumns(file, draft, options),
  form: async () => (await import("../event/form.ts")).EVENT_FORM,
  picture: pictureView,
  doors: {
    trust: "What was checked, and what was assumed",
    working: "Each step, the design point, FORM and SORM",
    change: "What matters, and the size that is needed",
    takeAway: "A report, a link, a saved file",
  },
  sections: async () => (await import("../event/sections.ts")).EVENT_SECTIONS,
};
