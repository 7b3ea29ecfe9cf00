// How many tests are needed, before any has been made.

import type { Plan, PlanRequest, Request, SpecimenPlanRequest } from "stress-strength";
import { hasModel, hasVariables, plan, SIDES } from "stress-strength";
import { percent } from "stress-strength/report";
import { blankTarget, fieldsAt, ownDraft } from "../asks/own-fields.ts";
import { checkAs, takesNoFile, type Worded, worded } from "../asks/worded.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { type Draft, edited, draftOf as sidesDraft } from "../draft/draft.ts";
import { type Resolved, resolved } from "../draft/resolve.ts";
import { PLAN_EXAMPLES } from "../examples/questions.ts";
import type { Question } from "./question.ts";

export type PlanAnswer = Worded<PlanRequest, Plan>;

const OF_TRIALS = ["failures", "overload", "reliability"];
const OF_BOTH = ["target", "level", "power"];

/** The form has fields for two sides, each a number or a distribution. */
const fitsForm = (request: SpecimenPlanRequest): request is Request & SpecimenPlanRequest =>
  !hasVariables(request) &&
  SIDES.every((side) =>
    ["data", "truth", "truthFamily", "tolerance"].every((key) => !Reflect.get(request[side], key)),
  ) &&
  request.strength.constant === undefined;

/** Any other model is kept as it came. */
function draftOf(given: PlanRequest): Draft {
  if (!hasModel(given)) return ownDraft("plan", given);
  const request = given as SpecimenPlanRequest;
  const { target, level = 0.95, power, ...model } = request;
  if (!fitsForm(request)) return ownDraft("plan", { target, level, power, "form.own": { model } });
  const guessed = SIDES.filter((side) => request[side].moments);
  const tested = request.tested ?? (guessed.length > 0 ? guessed : ["strength"]);
  return edited(sidesDraft(request, { question: "plan", sides: [...SIDES] }), { tested });
}

async function modelOf(draft: Draft, signal: AbortSignal): Promise<object | undefined> {
  if (!draft.form.sides?.length) return draft.form.own?.model as object | undefined;
  const without = Object.fromEntries([...OF_TRIALS, ...OF_BOTH, "tested"].map((path) => [path, undefined]));
  const { request } = await resolved(edited(draft, without), signal);
  const tested = (fieldsAt(draft, ["tested"]).tested as string[]).filter(
    (side) => side === "strength" || draft.stress.constant === undefined,
  );
  return { ...request, tested };
}

async function resolve(draft: Draft, signal: AbortSignal): Promise<Resolved<PlanRequest>> {
  const goal = fieldsAt(draft, OF_BOTH);
  const model = await modelOf(draft, signal);
  return { request: checkAs(model ? { ...model, power: 0.8, ...goal } : { ...goal, ...fieldsAt(draft, OF_TRIALS) }) };
}

function planPicture({ request: { target, power = 0.8 }, result }: PlanAnswer): MakePicture {
  const { guess, curve } = result;
  const chance = result.power ?? power;
  const at = guess ?? ("likelyToPass" in result ? result.likelyToPass : result.guess);
  const simulated = "simulation" in result ? " Each dot is simulated, with one parameter of the guess moved." : "";
  return (plots) =>
    plots.operating({
      title: "The chance of passing, against the true R",
      caption: `At the target the test is seldom passed, which is what makes a pass worth having.${simulated}`,
      axes: ["True R", "Chance of passing"],
      curve,
      target,
      marked: { ...at, chance, words: `${guess ? "The guess: " : ""}${percent(Math.min(chance, 0.99), 0)}` },
    });
}

export const planned: Question<PlanAnswer> = {
  ...worded(planPicture),
  about: "Enter the R that is to be shown, and say what kind of test it will be. No data are needed.",
  blank: () => ownDraft("plan", { target: blankTarget() }),
  examples: PLAN_EXAMPLES,
  requests: { check: checkAs, draftOf },
  read: takesNoFile,
  form: async () => (await import("../asks/tests.ts")).PLAN_FORM,
  resolve,
  analyse: async ({ request }, { signal, onProgress }) => ({
    request,
    result: await plan(request, { signal, onProgress }),
  }),
  doors: {
    trust: "What was assumed",
    working: "Each step, with your own numbers",
    change: "Other plans that show the same",
    takeAway: "A plan to sign, a link, a saved file",
  },
  sections: async () => (await import("../asks/tests.ts")).planSections(planPicture),
};
