// One strength against one stress.

import { headline, requirementOf } from "stress-strength/report";
import { analyse } from "../calculator/analysis.ts";
import { chartView, headlineView } from "../calculator/outputs.ts";
import { blankDraft } from "../draft/draft.ts";
import { swapped } from "../draft/swap.ts";
import { EXAMPLES } from "../examples/examples.ts";
import type { Question } from "./question.ts";

export const willItHold: Question = {
  title: "Will it hold?",
  about:
    "Paste your test results into the two boxes, or a table with both columns into either. " +
    "The answer follows as you type.",
  asks: () => true,
  blank: blankDraft,
  swapped,
  examples: EXAMPLES,

  form: async () => (await import("../calculator/two-sides.ts")).TWO_SIDES,

  analyse,
  answer: headlineView,
  brief({ request, result }) {
    const { value, frequency } = headline(request, result);
    return [`R: ${value}`, requirementOf(request, result)?.title ?? frequency];
  },
  picture: chartView,
  sections: async () => (await import("../places/sections.ts")).SECTIONS,
};
