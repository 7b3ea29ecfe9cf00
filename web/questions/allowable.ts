// Basis and characteristic values, from strengths alone.

import type { AllowableRequest, AllowableResult, BasisOptions } from "stress-strength";
import { basisOptionsOf, estimate, samplesOf, withConversions } from "stress-strength";
import { basisFigures, counted, oneLine } from "stress-strength/report";
import { axisOf, drawnSamples, oneSampleDraft, sampleResolved, withoutLent } from "../asks/one-sample.ts";
import { answerView, checkAs, type Worded, worded } from "../asks/worded.ts";
import type { Analysis } from "../calculator/analysis.ts";
import { findingsView } from "../calculator/findings.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { type Draft, edited, valueAt } from "../draft/draft.ts";
import { parsed } from "../draft/parsed.ts";
import { askForEmptyFields, type Resolved } from "../draft/resolve.ts";
import { ALLOWABLE_EXAMPLES } from "../examples/questions.ts";
import type { Question } from "./question.ts";

export type AllowableAnswer = Worded<AllowableRequest, AllowableResult>;

/** In a draft the basis is always an object, with its own level, and each other condition has a list of samples. */
function draftOf({ strength, level, sided: _, ...rest }: AllowableRequest): Draft {
  const { pool, ...basis } = basisOptionsOf(rest);
  const own = {
    ...(basis.content !== undefined && { level: level ?? 0.95 }),
    ...basis,
    ...(pool && { pool: pool.map((other) => ({ ...other, data: samplesOf(other) })) }),
  };
  return oneSampleDraft("allowable", strength, { ...rest, basis: own });
}

async function resolve(draft: Draft, signal: AbortSignal): Promise<Resolved<AllowableRequest>> {
  const { method } = basisOptionsOf(draft);
  // What the method does not use stays in the form, for when another is chosen.
  const used = edited(draft, {
    ...(method && { "strength.family": "auto", "strength.fixed": undefined }),
    ...(!method?.includes("pooled") && { "basis.pool": undefined }),
  });
  const { strength, unit, seed } = (await sampleResolved(used, ["basis"], signal)).request;
  askForEmptyFields(valueAt(used, "basis"), "basis");
  const basis = parsed(used.basis, "basis") as BasisOptions | undefined;
  const named = basis?.pool?.map((other, i) => ({ ...other, name: other.name ?? `${i + 2}` }));
  return {
    request: checkAs({ strength, basis: basis ? { ...basis, ...(named && { pool: named }) } : true, unit, seed }),
  };
}

export function allowablePicture({ request, result }: AllowableAnswer): MakePicture | undefined {
  const { basis, converted } = result.strength;
  const figures = basisFigures(basis, {});
  const values = basis.content === undefined ? [basis.b, basis.a] : [basis.value];
  const lines = values.flatMap((at, i) =>
    at === undefined ? [] : { at, words: `${figures[i]?.title}: ${figures[i]?.value}` },
  );
  if (lines.length === 0) return undefined;
  const { strength } = withConversions({ strength: request.strength, stress: {} }, { strength: converted });
  const samples = drawnSamples(strength);
  const caption = [
    result.shape ? "The curve is the best fit." : "No curve is assumed.",
    samples[0]?.values && `The dots are the values${samples[0].batches ? ", batch by batch" : ""}.`,
    basis.checks.outliers.length > 0 && "A ring marks an outlier.",
    "The fewer the values, the further below them an allowable lies.",
  ];
  return (plots) =>
    plots.againstLines({
      title: "The strengths and their allowable",
      caption: caption.filter(Boolean).join(" "),
      axis: axisOf(oneLine(strength.name) || "Strength", result.unit),
      shape: result.shape,
      samples,
      lines,
      flagged: basis.checks.outliers,
    });
}

export const allowable: Question<AllowableAnswer> = {
  ...worded(allowablePicture),
  about: "Paste the strengths, with a column of batches if they have any. No stress is needed.",
  blank: () => oneSampleDraft("allowable", undefined, { basis: {} }),
  examples: ALLOWABLE_EXAMPLES,
  withoutExample: (draft, example) => withoutLent(draft, example, ["basis.pool", "basis.override"]),
  requests: { check: checkAs, draftOf },
  form: async () => (await import("../asks/allowable.ts")).ALLOWABLE_FORM,
  resolve,
  analyse: async ({ request }, { signal }) => ({ request, result: await estimate(request, { signal }) }),
  answer: (scene) => answerView(scene, findingsView(scene.form, scene.answer.current as Analysis | undefined)),
  doubts({ answer: { current } }) {
    const { checks = [], strength } = current?.result ?? {};
    const failed =
      checks.length + (strength?.basis.checks.list.filter(({ status }) => status === "failed").length ?? 0);
    return failed > 0 ? `${counted(failed, "check")} failed` : undefined;
  },
  doors: {
    trust: "Each check: passed, failed or overridden",
    working: "Each step, with your own numbers",
    takeAway: "A report, a link, a saved file",
  },
  sections: async () => (await import("../asks/allowable.ts")).allowableSections(allowablePicture),
};
