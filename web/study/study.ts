// <stress-strength-study>. docs/embedding.md describes its attributes and events.

import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { AnyRequest, StudyProgress } from "stress-strength";
import { checkCheckpoint, checkFileSize, checkRequest, InputError, parseJson } from "stress-strength";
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
import { aside, problem, prose } from "../ui/messages.ts";
import type { Task } from "../ui/task.ts";
import type { Choices, Result } from "./exhibits.ts";
import { studyInputs } from "./inputs.ts";
import { PRESETS, type PrintedColumn, presetNamed } from "./presets.ts";
import { presetOfDraft } from "./recognise.ts";
import "./run.ts";
import type { Start } from "./run.ts";
import { type Kept, keptCheckpoint, keyOf, markRunning, runsIn, wasRunning } from "./saved.ts";
import { Shelf, saveCheckpoint } from "./shelf.ts";

const PURPOSE =
  "How good is a method? A Monte Carlo study makes up many data sets whose true R is known, and counts " +
  "each method's bias and coverage. You need none to answer a question about your own data.";

const NONE: PrintedColumn[] = [];

/** The study whose figures are on the screen. */
interface Shown extends Start {
  key: string;
  request: AnyRequest;
}

export class Study extends FormRoot {
  @property() preset?: string;
  @state() private shown?: Shown;
  @state() private running = false;
  @state() private failure?: unknown;

  protected readonly sources = ["request", "preset"];
  readonly #sharing = new Sharing(this);
  readonly #shelf = new Shelf(this);
  #valid?: AnyRequest;
  #presetName = "";
  /** The latest draft that was no preset's. */
  #own?: Draft;
  /** Stands for the latest wish to show a study, so that a slow answer from the storage cannot undo a later one. */
  #wish = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    // Loading the plots now keeps that work out of the study's time. A figure reports any failure.
    loadPlots().catch(() => {});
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

  #mark(running: boolean): void {
    if (this.shown) markRunning(this.shown.key, running);
    this.running = running;
  }

  /** The study that was on the screen stops, and stays in the list. */
  #show(shown?: Shown): void {
    this.#wish++;
    this.#mark(false);
    this.#shelf.close();
    this.shown = shown;
  }

  /** Shows a study with the runs that are kept of it, or with those given if they are more. */
  async #takeUp(wanted: Shown, onlyIfKept = false): Promise<void> {
    const wish = ++this.#wish;
    const kept = (await this.#shelf.refresh()).find(({ key }) => key === wanted.key);
    const stored = kept && (await keptCheckpoint(kept.key));
    if (wish !== this.#wish || (onlyIfKept && !stored)) return;
    const given = wanted.checkpoint;
    const checkpoint = stored && (!given || runsIn(stored) > runsIn(given)) ? stored : given;
    this.#show({ ...wanted, request: checkpoint?.request ?? wanted.request, checkpoint, choices: kept?.choices });
  }

  /** Only a study that a reload has interrupted goes on by itself. */
  protected draftChanged(draft: Draft): void {
    this.#show();
    this.failure = this.#valid = undefined;
    this.#presetName = presetOfDraft(draft);
    if (!this.#presetName) this.#own = draft;
    try {
      this.#valid = requestOf(draft);
      const key = keyOf(this.#valid);
      this.#takeUp({ key, request: this.#valid, paused: !wasRunning(key) }, true);
    } catch (error) {
      this.failure = error;
      this.#shelf.refresh();
      // A number with a unit of its own waits for the library that converts it.
      const again = (loaded: boolean) => loaded && this.draft === draft && this.draftChanged(draft);
      prepareUnits(draft).then(again, () => {});
    }
  }

  async #begin(request: AnyRequest, from?: Start & { key?: string }): Promise<void> {
    this.replace(studyDraft(request));
    await this.updateComplete;
    if (from) await this.#takeUp({ key: keyOf(request), request, ...from });
  }

  async #open(file: File): Promise<void> {
    try {
      checkFileSize(file.size);
      const content = parseJson(await file.text(), file.name);
      const checkpoint = isObject(content) && "format" in content ? checkCheckpoint(content, file.name) : undefined;
      if (!checkpoint) refuseResult(content);
      await this.#begin(checkpoint?.request ?? checkRequest(content), checkpoint && { checkpoint });
    } catch (error) {
      this.failure = `could not open ${file.name}: ${messageOf(error)}`;
    }
  }

  /** "My own study" is the one that the user was last at, before any preset. */
  #load(name: string): void {
    const preset = presetNamed(name);
    const own = () => this.#own ?? this.store?.timeline.past.findLast((draft) => !presetOfDraft(draft));
    this.replace((!preset && own()) || studyDraft(preset?.request ?? OPENING_STUDY));
  }

  #ended(task: Task<Result>): void {
    this.#mark(false);
    this.#shelf.save();
    if (task.error) this.emitProblem(task.error);
    else this.emit("result", { request: this.shown?.request, result: task.value });
    if (!(task.error instanceof InputError)) return;
    this.#show();
    this.failure = task.error;
    this.folds.open(/^dependence|\.(repeats|limits)/.test(task.error.field) ? "Loads and dependence" : "Model");
    this.folds.open("Sizes and true values");
  }

  #run(shown: Shown): TemplateResult {
    // The element may still be busy with the study before this one.
    const on =
      <T>(act: (detail: T) => void) =>
      ({ detail }: CustomEvent<T>) =>
        this.shown === shown && act(detail);
    const stopped = () => {
      this.#mark(false);
      this.#shelf.save();
    };
    return html`<stress-strength-run .from=${shown} .request=${shown.request}
      .printed=${presetNamed(this.#presetName)?.printed ?? NONE}
      @began=${on(() => this.#mark(true))} @stopped=${on(stopped)}
      @progress=${on<StudyProgress>((progress) => this.#shelf.note(shown.key, progress))}
      @chose=${on<Choices>((choices) => this.#shelf.choose(choices))}
      @ended=${on<Task<Result>>((task) => this.#ended(task))}></stress-strength-run>`;
  }

  protected content(): TemplateResult {
    if (!this.draft) return html`<div class="root">${problem(this.refusal)}</div>`;
    const { editor, shown, running } = this;
    const request = this.#valid;
    const preset = presetNamed(this.#presetName);
    const titles = Object.entries(PRESETS).map(([key, { title }]) => [key, title] as const);
    const save = () => saveCheckpoint(this.#shelf.checkpoint ?? shown?.checkpoint);
    const start = () => {
      if (!request) return;
      this.failure = undefined;
      this.#takeUp({ key: keyOf(request), request });
    };
    const actions = {
      current: shown?.key,
      running,
      open: ({ key, request: own }: Kept, resume: boolean) => this.#begin(own, { key, paused: !resume }),
      deleted: (key: string) => key === this.shown?.key && this.#show(),
    };
    return html`<div class="root" part="root"><div class="workbench">
      <div class="stack">
        ${prose(PURPOSE)}
        <div class="row toolbar">
          ${select("Preset", this.#presetName, [["", "My own study"], ...titles], (name) => this.#load(name))}
          ${fileButton("Open a file", ".json", (file) => this.#open(file))} ${this.#sharing.buttons(request)}
          ${this.undoButtons()}
        </div>
        ${this.#sharing.view(request)} ${this.#shelf.view(this.folds, actions)}
        ${preset ? aside(`From ${preset.source}. ${preset.remark}`) : nothing}
        ${studyInputs(editor, this.folds)}
        <div class="row toolbar">
          ${field(editor, "runs", LABELS.runs, { as: "count", placeholder: "1000" })}
          ${shown ? button("Save the checkpoint", save) : button("Run the study", start, "primary")}
        </div>
        ${this.failure ? problem(describe(this.failure)) : nothing}
      </div>
      ${shown && this.#run(shown)}
    </div></div>`;
  }
}

define("stress-strength-study", Study);
