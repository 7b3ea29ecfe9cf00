// Where things stand in the calculator, whatever the question: its heading, its form, and its answer.

import { html, nothing, type TemplateResult } from "lit";
import type { Draft } from "../draft/draft.ts";
import { Missing } from "../draft/missing.ts";
import { reconciled } from "../draft/parameters.ts";
import { exampleOf } from "../draft/sources.ts";
import { type Example, exampleNamed } from "../examples/examples.ts";
import type { Places } from "../places/places.ts";
import { titleView } from "../questions/menu.ts";
import type { Listing, Question, QuestionForm } from "../questions/question.ts";
import { button, fileButton } from "../ui/controls.ts";
import { later } from "../ui/later.ts";
import type { Answer } from "./analysis.ts";
import type { Scene } from "./form.ts";
import { DATA_FILES, type Importer } from "./importer.ts";
import { optionsView } from "./options.ts";
import { barView, examplesView, originView } from "./toolbar.ts";

/** What the layout needs of the element. */
export interface Shell {
  question: Question<Answer>;
  listing: Listing;
  /** Those on offer. */
  questions: Listing[];
  importer: Importer;
  places: Places;
  undoButtons: unknown;
  /** Set until the first answer has been painted, alone. */
  answerOnly: boolean;
  formFirst: boolean;
  /** Another analysis, an empty one, or a step in this one. */
  start(draft: Draft): void;
  begin(): void;
  /** Goes to another question. */
  ask(listing: Listing): void;
  step(draft: Draft): void;
  /** Scrolls to a part. */
  show(selector: string): void;
}

function headingView({ form }: Scene<Answer>, { listing, questions, ask, begin }: Shell): unknown {
  const { editor, shows, anyLocked, chosen, folds } = form;
  // Each of these would replace what is locked.
  const free = shows("examples") && shows("data") && !anyLocked;
  const example = free && exampleNamed(exampleOf(editor.draft));
  if (chosen && !example) return nothing;
  const offered = free && !chosen ? questions : [];
  const invitation = ({ title }: Example<object>) => html`<span class="invitation">Example: ${title}</span>
    ${button("Use your own data", begin, "primary")}`;
  return html`<div class="question-head">
    ${chosen ? nothing : titleView(listing, offered, folds, ask)} ${example ? invitation(example) : nothing}
  </div>`;
}

function actionsView(
  { form }: Scene<Answer>,
  { question: { swapped }, begin, step, undoButtons }: Shell,
): TemplateResult {
  const swap = swapped && button("Swap", () => step(reconciled(swapped(form.editor.draft))));
  const starts = html`${button("New", begin)} ${fileButton("Open a file", DATA_FILES, form.open)} ${swap}`;
  const free = form.shows("data") && !form.anyLocked;
  return html`<div class="row actions">${free ? starts : nothing} ${undoButtons}</div>`;
}

function inputsView(scene: Scene<Answer>, shell: Shell): TemplateResult {
  const { form } = scene;
  const { shows, compact, anyLocked, editor } = form;
  const { question, importer } = shell;
  const show = () => shell.show(importer.undecided ? ".import" : ".outputs");
  const own = ({ fields, options }: QuestionForm) =>
    html`${fields(form)} ${shows("options") && options.length > 0 ? optionsView(form, options) : nothing}`;
  return html`<div class="inputs stack" part="inputs">
    ${shows("answer") && !compact ? barView(scene, question, importer.undecided, show) : nothing}
    ${compact ? nothing : actionsView(scene, shell)}
    <div class="stack tight origin">
      ${shows("examples") && !anyLocked && !compact ? examplesView(editor.draft, question, shell.start) : nothing}
      ${shows("data") ? originView(editor.draft, question, importer.reopeners(editor.draft)) : nothing}
    </div>
    ${later(question.form, own)}
  </div>`;
}

function outputsView(scene: Scene<Answer>, { question, places, importer, answerOnly }: Shell): TemplateResult {
  const empty = scene.answer.error instanceof Missing && !places.anyOpen && !scene.form.chosen;
  const rest = () => html`<div class="stack tight" part="details chart">${question.picture(scene)}</div>
    <div class="stack" part="details">${empty ? nothing : places.view(scene, question)}</div>`;
  // An answer beside a file that is not yet in the form would pass for the file's.
  const waiting = html`<p class="muted">The answer follows when you apply the file above.</p>`;
  return html`<div class="outputs stack" tabindex="-1">
    <div class="stack tight" part="answer">${importer.undecided ? waiting : question.answer(scene)}</div>
    ${answerOnly || importer.undecided ? nothing : rest()}
  </div>`;
}

export function layoutView(scene: Scene<Answer>, shell: Shell): TemplateResult {
  const { shows, anyLocked, compact, open } = scene.form;
  const drag = (event: DragEvent) => {
    if (event.defaultPrevented || !shows("data") || anyLocked || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (file && event.type === "drop") open(file);
  };
  const split = (["examples", "data", "options"] as const).some(shows);
  return html`<div class="root ${compact ? "compact" : ""}" part="root" @dragover=${drag} @drop=${drag}>
    ${shell.importer.view()} ${headingView(scene, shell)}
    <div class="workbench ${split ? "split" : ""} ${shell.formFirst ? "form-first" : ""}" tabindex="-1">
      ${outputsView(scene, shell)} ${split && !shell.answerOnly ? inputsView(scene, shell) : nothing}
    </div>
  </div>`;
}
