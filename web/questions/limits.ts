// One sample against a lower limit, an upper one or both.

import type { EventCheck, EventRequest, EventResult, Variable } from "stress-strength";
import { InputError } from "stress-strength";
import { oneLine, shownLimit } from "stress-strength/report";
import { axisOf, drawnSamples, oneSampleDraft, sampleResolved, withoutLent } from "../asks/one-sample.ts";
import { answerView, checkAs, worded, wordsFor } from "../asks/worded.ts";
import type { Analysis, EventAnalysis } from "../calculator/analysis.ts";
import { findingsView } from "../calculator/findings.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { plainAmounts, prepareUnits } from "../draft/amounts.ts";
import { type Draft, edited, valueAt } from "../draft/draft.ts";
import { LIMIT_PATHS } from "../draft/measures.ts";
import { Missing } from "../draft/missing.ts";
import { parsed } from "../draft/parsed.ts";
import type { Resolved } from "../draft/resolve.ts";
import { sideUnit, withStatedUnits } from "../draft/units.ts";
import { LIMITS_EXAMPLES } from "../examples/questions.ts";
import type { Question } from "./question.ts";
import { ESTIMATE_OF_R } from "./reliability.ts";

const onlyOf = <T>(variables: Record<string, T>) => Object.entries(variables)[0] as [string, T];

function draftOf({ variables, unit, ...rest }: EventRequest): Draft {
  const [name, own] = onlyOf(variables);
  const draft = oneSampleDraft("limits", { ...(unit && { unit }), ...own }, rest);
  return edited(draft, { "form.own": name === "value" ? undefined : { name } });
}

/** The form knows the variable as its strength. */
function inFormsTerms(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const reason = error.reason.replace(/the strength values/, "the measured values").replace(/\bstrength\b/, "sample");
  if (error instanceof Missing) throw new Missing(error.field, reason);
  throw new InputError(error.field.replace(/^variables\.[^.]+/, "strength"), error.reason, error);
}

async function resolve(draft: Draft, signal: AbortSignal): Promise<Resolved<EventRequest>> {
  const { request, targetProblem } = await sampleResolved(draft, LIMIT_PATHS, signal).catch(inFormsTerms);
  const stated = withStatedUnits(draft);
  await prepareUnits(stated);
  const plain = edited(stated, plainAmounts(stated));
  const [atLeast, atMost] = LIMIT_PATHS.map((path) => parsed(valueAt(plain, path), path));
  if ((atLeast ?? atMost) === undefined) throw new Missing("atLeast", "enter a lower limit, an upper one, or both");
  const { strength, unit: _, ...rest } = request;
  // Values without a unit take that of a limit.
  const unit = sideUnit(stated, "strength");
  const variables = { [`${draft.form.own?.name ?? "value"}`]: { ...strength, ...(unit && { unit }) } };
  const limits = { ...(atLeast !== undefined && { atLeast }), ...(atMost !== undefined && { atMost }) };
  return { request: checkAs({ variables, ...limits, ...rest }), targetProblem };
}

/** The checks as those of the form's strength, so that their buttons reach it. */
function asStrength({ request, result }: EventAnalysis): Analysis {
  const moved = ({ variable, remedy, ...check }: EventCheck): EventCheck => ({
    ...check,
    side: "strength",
    remedy: remedy && { methods: remedy.methods, strength: remedy.variables?.[variable ?? ""] },
  });
  return {
    request: { strength: onlyOf(request.variables)[1], stress: {} },
    result: { ...result, checks: result.checks.map(moved) } as EventResult,
  };
}

export function limitsPicture({ request, result }: EventAnalysis): MakePicture {
  const [name, own] = onlyOf<Variable>(request.variables);
  const { atLeast, atMost } = request;
  const lines = [
    ...(atLeast === undefined
      ? []
      : [{ at: atLeast, words: `At least ${shownLimit(atLeast)}`, shades: "below" as const }]),
    ...(atMost === undefined ? [] : [{ at: atMost, words: `At most ${shownLimit(atMost)}`, shades: "above" as const }]),
  ];
  return (plots) =>
    plots.againstLines({
      title: `The sample against its ${lines.length > 1 ? "limits" : "limit"}`,
      caption: "The curve is the best fit, and the dots are the values. The share outside is the area beyond a line.",
      axis: axisOf(oneLine(own.name) || "Value", own.unit),
      shape: result.plots?.shapes.variables?.[name],
      samples: drawnSamples(own),
      lines,
    });
}

const ofR = ESTIMATE_OF_R as unknown as Question<EventAnalysis>;

export const limits: Question<EventAnalysis> = {
  ...worded(limitsPicture),
  about: "Paste the measured values, and enter the limits from the drawing or the specification. One limit is enough.",
  blank: () => oneSampleDraft("limits", undefined, { sided: "lower" }),
  examples: LIMITS_EXAMPLES,
  withoutExample: (draft, example) => withoutLent(draft, example, [...LIMIT_PATHS, "target"]),
  requests: { check: checkAs, draftOf },
  form: async () => (await import("../asks/limits.ts")).LIMITS_FORM,
  resolve,
  analyse: (resolved, options) => ofR.analyse(resolved, options).catch(inFormsTerms),
  answered: ofR.answered,
  answer: (scene) =>
    answerView(scene, findingsView(scene.form, scene.answer.current && asStrength(scene.answer.current))),
  brief(answer) {
    const { figure, verdict, remark } = wordsFor(answer);
    return [`${figure} outside`, verdict?.title ?? remark];
  },
  doubts: ofR.doubts,
  doors: {
    trust: "What was checked, and what was assumed",
    working: "Each step, with your own numbers",
    change: "How many values a target would take",
    takeAway: "A report, a link, a saved file",
  },
  sections: async () => (await import("../asks/limits.ts")).limitsSections(limitsPicture),
};
