// <stress-strength-study>. docs/embedding.md describes its attributes and events.

import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { AnyRequest, Checkpoint, Request, StudyProgress, StudyResult } from "stress-strength";
import { checkCheckpoint, checkFileSize, checkRequest, fingerprint, InputError, parseJson } from "stress-strength";
import { messageOf, quote } from "stress-strength/report";
import { prepareUnits } from "../draft/amounts.ts";
import type { Draft } from "../draft/draft.ts";
import { isObject } from "../draft/draft.ts";
import { describe, LABELS } from "../draft/labels.ts";
import { requestOf } from "../draft/resolve.ts";
import { OPENING_STUDY, studyDraft } from "../draft/study.ts";
import { FormRoot } from "../form/form-root.ts";
import { refuseResult } from "../preview/saved.ts";
import { Sharing } from "../share/share-view.ts";
import { define } from "../ui/base.ts";
import { button, field, fileButton, select } from "../ui/controls.ts";
import { loadPlots } from "../ui/figure.ts";
import { aside, problem, prose, warnings } from "../ui/messages.ts";
import { download } from "../ui/output.ts";
import type { Task } from "../ui/task.ts";
import { studyInputs } from "./inputs.ts";
import { PRESETS, presetNamed } from "./presets.ts";
import "./run.ts";
import { keep, kept } from "./saved.ts";

/** Milliseconds between saves of the checkpoint. */
const SAVE_TIME = 1000;

const PURPOSE =
  "How good is a method? A Monte Carlo study makes up many data sets whose true R is known, and counts " +
  "each method's bias and coverage. You need none to answer a question about your own data.";

const UNSAVED = "This browser keeps no checkpoint here, so a reload would start again. Save the checkpoint to keep it.";

/** What a preset's printed figures depend on. Runs, seed and methods may change beside them. */
const designOf = ({ strength, stress, common, dependence, grid, level, sided }: Request) =>
  fingerprint({ strength, stress, common, dependence, grid, level, sided });

/** The preset whose design this is. Of two with one design, that whose methods are chosen. */
function presetOf(request: Request): string {
  const design = designOf(request);
  const matches = Object.entries(PRESETS).filter(
    ([, own]) => designOf(requestOf<Request>(studyDraft(own.request))) === design,
  );
  const chosen = matches.find(([, own]) => own.request.methods?.every((method) => request.methods?.includes(method)));
  return (chosen ?? matches[0])?.[0] ?? "";
}

export class Study extends FormRoot {
  @property() preset?: string;
  @state() private running?: { request: Request; checkpoint?: Checkpoint };
  @state() private failure?: unknown;
  @state() private unsaved = false;

  protected readonly sources = ["request", "preset"];
  readonly #sharing = new Sharing(this);
  #valid?: Request;
  #presetName = "";
  #latest?: Checkpoint;
  #savedAt = 0;
  readonly #save = () => {
    this.#savedAt = performance.now();
    if (this.#latest) this.unsaved = !keep(this.#latest);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("pagehide", this.#save);
    // Loading the plots now keeps that work out of the study's time. A figure reports any failure.
    loadPlots().catch(() => {});
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("pagehide", this.#save);
  }

  protected get problems(): unknown[] {
    return [this.failure];
  }

  protected opening(request?: AnyRequest): Draft {
    const preset = presetNamed(this.preset);
    if (this.preset && !preset)
      throw new InputError("preset", `${quote(this.preset)} is not one of ${Object.keys(PRESETS).join(", ")}`);
    return studyDraft(request ?? preset?.request ?? OPENING_STUDY);
  }

  /** A study that was under way goes on by itself; a new one waits for its button. */
  protected draftChanged(draft: Draft): void {
    this.running = this.failure = this.#valid = this.#latest = undefined;
    try {
      this.#valid = requestOf<Request>(draft);
      this.#presetName = presetOf(this.#valid);
      const checkpoint = kept(this.#valid);
      if (checkpoint) this.running = { request: this.#valid, checkpoint };
    } catch (error) {
      this.failure = error;
      // A number with a unit of its own waits for the library that converts it.
      const again = (loaded: boolean) => loaded && this.draft === draft && this.draftChanged(draft);
      prepareUnits(draft).then(again, () => {});
    }
  }

  async #open(file: File): Promise<void> {
    try {
      checkFileSize(file.size);
      const content = parseJson(await file.text(), file.name);
      const checkpoint = isObject(content) && "format" in content ? checkCheckpoint(content, file.name) : undefined;
      if (!checkpoint) refuseResult(content);
      const request = checkpoint?.request ?? checkRequest(content);
      this.replace(studyDraft(request));
      await this.updateComplete;
      if (checkpoint) this.running = { request, checkpoint };
    } catch (error) {
      this.failure = `could not open ${file.name}: ${messageOf(error)}`;
    }
  }

  #progress({ detail }: CustomEvent<StudyProgress>): void {
    this.#latest = detail.checkpoint;
    if (performance.now() - this.#savedAt > SAVE_TIME) setTimeout(this.#save);
  }

  #ended({ detail: task }: CustomEvent<Task<StudyResult>>): void {
    setTimeout(this.#save);
    if (task.error) this.emitProblem(task.error);
    else if (task.status === "idle") this.emit("result", { request: this.running?.request, result: task.value });
    if (!(task.error instanceof InputError)) return;
    this.failure = task.error;
    this.running = undefined;
    this.folds.open(/^dependence|\.(repeats|limits)/.test(task.error.field) ? "Loads and dependence" : "Model");
    this.folds.open("Sizes and true values");
  }

  protected content(): TemplateResult {
    if (!this.draft) return html`<div class="root">${problem(this.refusal)}</div>`;
    const { editor, running } = this;
    const request = this.#valid;
    const preset = presetNamed(this.#presetName);
    const titles = Object.entries(PRESETS).map(([key, { title }]) => [key, title] as const);
    const saveCheckpoint = () => {
      const checkpoint = this.#latest ?? running?.checkpoint;
      if (checkpoint) download("checkpoint.json", JSON.stringify(checkpoint), "application/json");
    };
    const load = (chosen: string) => this.replace(studyDraft(presetNamed(chosen)?.request ?? OPENING_STUDY));
    const start = () => {
      if (request) this.failure = undefined;
      this.running = request && { request };
    };
    const run = (own: NonNullable<typeof running>) =>
      html`<stress-strength-run .checkpoint=${own.checkpoint} .request=${own.request} .printed=${preset?.printed ?? []}
        @progress=${this.#progress} @ended=${this.#ended}></stress-strength-run>`;
    return html`<div class="root" part="root"><div class="workbench">
      <div class="stack">
        ${prose(PURPOSE)}
        <div class="row toolbar">
          ${select("Preset", this.#presetName, [["", "My own study"], ...titles], load)}
          ${fileButton("Open a file", ".json", (file) => this.#open(file))} ${this.#sharing.buttons(request)}
          ${this.undoButtons()}
        </div>
        ${this.#sharing.view(request)} ${preset ? aside(`From ${preset.source}. ${preset.remark}`) : nothing}
        ${studyInputs(editor, this.folds)}
        <div class="row toolbar">
          ${field(editor, "runs", LABELS.runs, { as: "count", placeholder: "1000" })}
          ${running ? button("Save the checkpoint", saveCheckpoint) : button("Run the study", start, "primary")}
        </div>
        ${this.failure ? problem(describe(this.failure)) : nothing}
        ${warnings(this.unsaved ? [UNSAVED] : [])}
      </div>
      ${running && run(running)}
    </div></div>`;
  }
}

define("stress-strength-study", Study);
