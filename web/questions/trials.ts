// What a count of passes and failures shows.

import { estimate, type TrialsRequest, type TrialsResult } from "stress-strength";
import { levelText, spokenBounds } from "stress-strength/report";
import { fieldsAt, ownDraft } from "../asks/own-fields.ts";
import { checkAs, takesNoFile, type Worded, worded } from "../asks/worded.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { needed } from "../draft/given.ts";
import { TRIALS_EXAMPLES } from "../examples/questions.ts";
import type { Question } from "./question.ts";

export type TrialsAnswer = Worded<TrialsRequest, TrialsResult>;

function trialsPicture({ request: { target, level = 0.95, sided }, result }: TrialsAnswer): MakePicture | undefined {
  const { curve, design, methods } = result;
  const bounds = design?.verdict ?? methods.recommended;
  const chance = design || sided === "lower" ? level : (1 + level) / 2;
  const words = `${spokenBounds(bounds)[0]} at ${levelText(chance)}`;
  if (!curve) return undefined;
  return (plots) =>
    plots.operating({
      title: "What the trials show",
      caption: "The more that is claimed, the less sure the trials make it. The dot is the answer.",
      axes: ["R is at least", "Confidence"],
      curve: curve.map(({ confidence, ...truth }) => ({ ...truth, chance: confidence })),
      target,
      marked: { failureProbability: bounds.failureUpper ?? 1, chance, words },
    });
}

export const trials: Question<TrialsAnswer> = {
  ...worded(trialsPicture),
  about: "Enter how many units were tested, and how many of them failed. No values and no family are needed.",
  blank: () => ownDraft("trials", { trials: { n: needed("how many units were tested", "count") }, sided: "lower" }),
  examples: TRIALS_EXAMPLES,
  requests: { check: checkAs, draftOf: (request) => ownDraft("trials", request) },
  read: takesNoFile,
  form: async () => (await import("../asks/tests.ts")).TRIALS_FORM,
  resolve: async (draft) => ({ request: checkAs(fieldsAt(draft, ["trials", "overload", "target", "level", "sided"])) }),
  analyse: async ({ request }, { signal }) => ({ request, result: await estimate(request, { signal }) }),
  doors: {
    trust: "What was assumed",
    working: "Each step, with your own numbers",
    takeAway: "A report, a link, a saved file",
  },
  sections: async () => (await import("../asks/tests.ts")).trialsSections(trialsPicture),
};
