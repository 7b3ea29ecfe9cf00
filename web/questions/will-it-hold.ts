// One strength against one stress.

import { chartView } from "../calculator/outputs.ts";
import { blankDraft } from "../draft/draft.ts";
import { swapped } from "../draft/swap.ts";
import { EXAMPLES } from "../examples/examples.ts";
import type { Question } from "./question.ts";
import { ESTIMATE_OF_R } from "./reliability.ts";

export const willItHold: Question = {
  ...ESTIMATE_OF_R,
  about:
    "Paste your test results into the two boxes, or a table with both columns into either. " +
    "The answer follows as you type.",
  blank: blankDraft,
  swapped,
  examples: EXAMPLES,
  form: async () => (await import("../calculator/two-sides.ts")).TWO_SIDES,
  picture: chartView,
  sections: async () => (await import("../places/sections.ts")).SECTIONS,
};
