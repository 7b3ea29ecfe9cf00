// What follows the bound of an event: what to do next, one picture of three, and the small print.

import { html, nothing } from "lit";
import { type EventResult, variablesOf } from "stress-strength";
import { approximationsText, designPointText, nextSteps, numericalErrorText, subjectOf } from "stress-strength/report";
import type { Analysis, EventAnalysis } from "../calculator/analysis.ts";
import type { Scene } from "../calculator/form.ts";
import { chartView } from "../calculator/outputs.ts";
import { figures, type MakePicture } from "../calculator/pictures.ts";
import { withTerms } from "../help/term.ts";
import type { Picture } from "../plots/picture.ts";
import { segments } from "../ui/controls.ts";

function sidesPicture({ request, result }: EventAnalysis): MakePicture | undefined {
  const curves = result.plots?.sides;
  return curves && ((plots) => plots.sides(curves, request.strength ? subjectOf(request) : {}));
}

const importancePicture = ({ result }: EventAnalysis): MakePicture | undefined =>
  variablesOf<EventResult>(result).some(({ variable }) => variable.importance !== undefined)
    ? (plots) => plots.importances(result) as Picture
    : undefined;

export const solvedPicture = ({ result }: EventAnalysis): MakePicture | undefined =>
  (result.design?.solve?.curve.length ?? 0) > 1 ? (plots) => plots.solved(result) as Picture : undefined;

const PICTURES = { sides: sidesPicture, importance: importancePicture, solved: solvedPicture };

const keyOf = (name: string) => `the chart of ${name}`;

/** The picture that was chosen stays from one answer to the next. */
function chosenChart({ form: { folds }, answer: { stale } }: Scene, analysis: Analysis): unknown {
  const own = analysis as EventAnalysis;
  const titles = { sides: "The sides", importance: "What matters", solved: `R against ${own.request.solve}` };
  const names = (Object.keys(PICTURES) as (keyof typeof PICTURES)[]).filter((name) => PICTURES[name](own));
  const shown = names.find((name) => folds.isOpen(keyOf(name))) ?? names[0];
  if (!shown) return nothing;
  const choose = (chosen: string) => {
    for (const name of Object.keys(PICTURES))
      if (folds.isOpen(keyOf(name)) !== (name === chosen)) folds.toggle(keyOf(name));
  };
  const menu = names.map((name) => [name, titles[name]] as const);
  return html`<div class="stack tight ${stale ? "stale" : ""}" ?inert=${stale}>
    ${names.length > 1 ? segments("Picture", "chart", shown, menu, choose) : nothing}
    ${names.map((name) => (name === shown ? figures(own, [PICTURES[name](own) as MakePicture]) : nothing))}
  </div>`;
}

export function pictureView(scene: Scene): unknown {
  const { value, stale } = scene.answer;
  if (!value) return nothing;
  const { request, result } = value;
  const told = scene.form.shows("answer");
  const steps = told ? nextSteps(request, result) : [];
  const print = [designPointText(result), numericalErrorText(result), approximationsText(result)].join(" ").trim();
  const next = html`<ul class="next ${stale ? "stale" : ""}" aria-label="What to do next">
    ${steps.map((step) => html`<li>${withTerms(step)}</li>`)}
  </ul>`;
  return html`${steps.length > 0 ? next : nothing} ${chartView(scene, chosenChart)}
    ${told && print ? html`<small class=${stale ? "stale" : ""}>${withTerms(print)}</small>` : nothing}`;
}
