// <stress-strength-calculator>. docs/embedding.md describes its attributes and events.

import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { Request, Side } from "stress-strength";
import { bySide, InputError, isStudy, SIDES } from "stress-strength";
import { type Arrivals, arrivalOf, withArrivals } from "../draft/arrivals.ts";
import { holdsBoth, readingOf, typedBoxes } from "../draft/boxes.ts";
import { blankDraft, type Changes, type Draft, draftOf, edited } from "../draft/draft.ts";
import { reconciled } from "../draft/parameters.ts";
import { type Resolved, resolved } from "../draft/resolve.ts";
import { afterReplacement, exampleDraft, exampleOf, openedDraft, sourceOf } from "../draft/sources.ts";
import { swapped } from "../draft/swap.ts";
import { withStatedUnits } from "../draft/units.ts";
import { EXAMPLES, exampleNamed } from "../examples/examples.ts";
import { FormRoot } from "../form/form-root.ts";
import { asideView } from "../form/model-fields.ts";
import { Sharing } from "../share/share-view.ts";
import { keepFile } from "../state/files.ts";
import type { Store, Typing } from "../state/store.ts";
import { define, nextPaint } from "../ui/base.ts";
import { button, fileButton, select } from "../ui/controls.ts";
import { loadPlots } from "../ui/figure.ts";
import { problem } from "../ui/messages.ts";
import { pause, Task } from "../ui/task.ts";
import { type Analysis, analyse, hasData } from "./analysis.ts";
import { remediesView } from "./answer.ts";
import { type Setup, setupOf } from "./attributes.ts";
import { Checks } from "./checks.ts";
import { printReport } from "./export.ts";
import type { Form } from "./form.ts";
import { DATA_FILES, Importer } from "./importer.ts";
import { optionInputs, sectionOf } from "./options.ts";
import type { ChartPart } from "./outputs.ts";
import { chartView, detailsView, headlineView, restsOnView, tickerView } from "./outputs.ts";
import { notesView } from "./reader-notes.ts";
import { sideView } from "./side.ts";
import { oneUnitButton } from "./unit-fields.ts";

/** Milliseconds without a keystroke before the answer follows. */
const TYPING_PAUSE = 120;

/** The form waits no longer than this for the first answer, in milliseconds. */
const FORM_WAIT = 200;

export class Calculator extends FormRoot {
  @property() example?: string;
  @property() panels?: string;
  @property() locked?: string;
  @property({ type: Boolean }) compact = false;
  /** The page sets it, and it holds until the first answer has been painted, alone. It is not public. */
  @state() answerFirst = false;
  @state() private chartPart: ChartPart = "whole";

  protected readonly sources = ["request", "example"];
  /** What the draft stands for, once its boxes have been read. */
  #resolved?: Resolved;
  #resolving?: AbortController;
  readonly #answer = new Task<Analysis>(this);
  readonly #checks = new Checks(this);
  readonly #sharing = new Sharing(this);
  readonly #importer = new Importer(this, {
    store: () => this.store as Store,
    receive: (arrivals) => this.replace(this.#withArrivals(arrivals)),
    openSaved: (request, name, side) => this.#openSaved(request, name, side),
    closed: () => this.renderRoot.querySelector<HTMLElement>(".workbench")?.focus({ preventScroll: true }),
  });

  /** The current answer, if there is one. */
  get result(): Analysis["result"] | undefined {
    return this.#answer.running ? undefined : this.#answer.current?.result;
  }

  protected get problems(): unknown[] {
    return [this.#answer.error, this.#resolved?.targetProblem];
  }

  protected opening(request?: Request): Draft {
    return request ? draftOf(request, { authored: true }) : exampleDraft(this.example ?? "connector");
  }

  async #openSaved(request: Request, name: string, side?: Side): Promise<void> {
    if (isStudy(request)) {
      if (side || this.dispatchEvent(new CustomEvent("study", { detail: request, cancelable: true })))
        throw new InputError("file", "this is a study, and not an analysis of data");
    } else if (side) {
      const changes = (await import("../preview/saved.ts")).savedSide(request, side, name);
      // The first pass ends an example, and keeps the other side in the unit that it had.
      const cleared = this.#received({ ...changes, [`${side}.unit`]: this.draft?.[side].unit }, [side]);
      this.replace(reconciled(edited(cleared, changes)));
    } else this.replace(openedDraft(request));
  }

  #afterReplacement(before: Draft, draft: Draft): Draft | undefined {
    return afterReplacement(before, draft, setupOf(this.panels, this.locked).lockedPaths);
  }

  protected override edit(draft: Draft, typing?: Typing): void {
    const replaced = this.#afterReplacement(this.draft as Draft, draft);
    if (replaced) this.store?.step(reconciled(replaced), "replace", typing);
    else super.edit(draft, typing);
  }

  /** The draft with new data on some sides, and without an example that those replace. */
  #received(changes: Changes, sides: Side[]): Draft {
    const before = this.draft as Draft;
    const draft = edited(before, changes);
    return reconciled(withStatedUnits(this.#afterReplacement(before, draft) ?? draft, sides));
  }

  #withArrivals(arrivals: Arrivals): Draft {
    const sides = SIDES.filter((side) => arrivals[side]);
    return this.#received(withArrivals(this.draft as Draft, arrivals), sides);
  }

  /** Completes an edit once the boxes have been read: a pasted table goes to both sides, and a unit to its field. */
  #settle(draft: Draft): void {
    const { store } = this;
    if (store?.draft !== draft) return;
    for (const { box, side } of typedBoxes(draft)) {
      const table = readingOf(box);
      if (!box.pasted || !table || !holdsBoth(table) || table.questions) continue;
      const origin = { file: keepFile(new Blob([box.typed]), store.lasting), options: { ...box.options, side } };
      store.amend(this.#withArrivals(bySide((own) => arrivalOf(draft, own, table, "the pasted table", origin))));
      return;
    }
    const settled = withStatedUnits(draft);
    if (settled !== draft) store.amend(settled);
  }

  /** Rewrites values that were pasted among others, if they would be misread there. The new draft then takes over. */
  async #mend(draft: Draft, signal: AbortSignal): Promise<void> {
    const changes = await (await import("../draft/insertion.ts")).mendedInsertions(draft, signal);
    if (Object.keys(changes).length > 0 && this.draft === draft) this.store?.amend(edited(draft, changes));
    await this.updateComplete;
    signal.throwIfAborted();
  }

  /** Only a newer draft stops this, so that an analysis whose answer was cancelled can still be saved and shared. */
  async #resolve(draft: Draft): Promise<Resolved> {
    const typing = this.#answer.value !== undefined || this.#answer.error !== undefined;
    this.#resolved = undefined;
    this.#resolving?.abort();
    this.#resolving = new AbortController();
    const { signal } = this.#resolving;
    if (typedBoxes(draft).some(({ box }) => box.inserted)) await this.#mend(draft, signal);
    const resolving = resolved(draft, signal).finally(() => this.#settle(draft));
    const [own] = await Promise.all([resolving, typing && pause(TYPING_PAUSE, signal)]);
    signal.throwIfAborted();
    this.#resolved = own;
    this.requestUpdate();
    return own;
  }

  async #showRestAfter(answering: Promise<void>): Promise<void> {
    const painted = answering.then(nextPaint);
    painted.then(loadPlots).catch(() => {}); // The figures report a failure.
    await Promise.race([painted, new Promise((resolve) => setTimeout(resolve, FORM_WAIT))]);
    this.answerFirst = false;
  }

  protected async draftChanged(draft: Draft): Promise<void> {
    const resolving = this.#resolve(draft);
    this.#checks.clear();
    this.#importer.follow();
    const answering = this.#answer.run(async (options) => {
      const own = await resolving;
      options.signal.throwIfAborted();
      return analyse(own, options);
    });
    if (this.answerFirst) this.#showRestAfter(answering);
    await answering;
    if (this.draft !== draft || this.#answer.status !== "idle") return;
    const { current, error } = this.#answer;
    if (current) {
      this.emit("result", { request: current.request, result: current.result });
      if (hasData(current)) this.#checks.testFit(current);
    } else {
      this.folds.open(...sectionOf(error));
      this.emitProblem(error);
    }
  }

  #start(draft: Draft): void {
    this.#importer.close();
    this.replace(draft);
  }

  async #begin(): Promise<void> {
    this.#start(blankDraft());
    await this.updateComplete;
    this.renderRoot.querySelector("textarea")?.focus();
  }

  #notes({ editor: { draft } }: Form): unknown {
    const credit = exampleNamed(exampleOf(draft))?.credit;
    const notes = new Set([
      ...(credit ? [credit] : []),
      ...SIDES.flatMap((side) => sourceOf(draft, side)?.notes ?? []),
    ]);
    if (notes.size === 0) return nothing;
    return html`<div class="stack tight notes">${notesView([...notes])}${this.#importer.reopeners(draft)}</div>`;
  }

  #toolbar({ editor: { draft }, shows, anyLocked, open }: Form): TemplateResult {
    const titles = Object.entries(EXAMPLES).map(([key, { title }]) => [key, title] as const);
    const load = (chosen: string) => this.#start(chosen ? exampleDraft(chosen) : blankDraft());
    const examples = select("Example", exampleOf(draft) ?? "", [["", "My own data"], ...titles], load);
    // Each of these would replace what is locked.
    const starts = html`${button("New", () => this.#begin(), "primary")} ${fileButton("Open a file", DATA_FILES, open)}
      ${button("Swap", () => this.store?.step(reconciled(swapped(draft)), "edit"))}`;
    return html`<div class="row actions">
        ${shows("data") && !anyLocked ? starts : nothing}
        ${(["examples", "data", "options"] as const).some(shows) ? this.undoButtons() : nothing}
      </div>
      ${shows("examples") && !anyLocked ? html`<div class="examples">${examples}</div>` : nothing}`;
  }

  #keeping({ shows, editor, invalid }: Form): unknown {
    const request = this.#resolved?.request;
    const analysis = this.#answer.running || invalid ? undefined : this.#answer.current;
    const print = () => analysis && printReport(analysis, this.#checks, editor.draft);
    const report = html`<button type="button" ?disabled=${!analysis} @click=${print}>Report</button>`;
    if (!shows("share")) return nothing;
    return html`<div class="row actions">${shows("export") ? report : nothing} ${this.#sharing.buttons(request)}</div>
      ${this.#sharing.view(request)}`;
  }

  #inputs(form: Form): TemplateResult {
    const { shows, compact, editor } = form;
    const data = () =>
      html`${this.#notes(form)} ${SIDES.map((side) => sideView(form, side))} ${asideView(editor.draft)}`;
    return html`<div class="inputs stack" part="inputs">
      ${shows("answer") && !compact && !this.#importer.undecided ? tickerView(this.#answer) : nothing}
      ${compact ? nothing : this.#toolbar(form)}
      ${shows("data") ? data() : nothing} ${shows("options") ? optionInputs(form) : nothing} ${this.#keeping(form)}
    </div>`;
  }

  #headline(form: Form): TemplateResult {
    const { shows, editor, anyLocked, error } = form;
    const { draft } = editor;
    if (this.#importer.undecided) return html`<p class="muted">The answer follows when you apply the file above.</p>`;
    const invitation = exampleOf(draft) && shows("examples") && shows("data") && !anyLocked;
    const again = () => this.draftChanged(draft);
    const invite = html`<p class="invitation">
      This is an example. ${button("Use your own data", () => this.#begin())}
    </p>`;
    return html`${invitation ? invite : nothing}
      ${shows("answer") || error ? headlineView(form, this.#answer, this.#checks, again) : nothing}
      ${oneUnitButton(form)}`;
  }

  #chart({ shows }: Form): TemplateResult {
    const showPart = (part: ChartPart) => {
      this.chartPart = part;
    };
    const { value, stale } = this.#answer;
    return html`${shows("answer") && value ? remediesView(value, stale) : nothing}
      ${shows("densities") ? chartView(this.#answer, this.chartPart, showPart) : nothing}
      ${shows("answer") ? restsOnView(this.#answer, this.#checks) : nothing}`;
  }

  #rest(form: Form, split: boolean): TemplateResult {
    const { undecided } = this.#importer;
    return html`<div class="stack tight" part="details chart">${undecided ? nothing : this.#chart(form)}</div>
      ${split ? this.#inputs(form) : nothing}
      <div class="stack" part="details">${undecided ? nothing : detailsView(form, this.#answer, this.#checks)}</div>`;
  }

  protected content(): TemplateResult {
    let setup: Setup;
    try {
      if (!this.draft) throw this.refusal;
      setup = setupOf(this.panels, this.locked, this.compact);
    } catch (error) {
      return html`<div class="root">${problem(error)}</div>`;
    }
    const form: Form = {
      ...setup,
      editor: this.editor,
      error: this.#answer.error,
      invalid: this.problems.some(Boolean),
      result: this.#answer.current?.result,
      folds: this.folds,
      open: (file, options) => this.#importer.open(file, options),
    };
    const { shows } = setup;
    const drag = (event: DragEvent) => {
      if (event.defaultPrevented || !shows("data") || setup.anyLocked || !event.dataTransfer?.types.includes("Files"))
        return;
      event.preventDefault();
      const [file] = event.dataTransfer.files;
      if (file && event.type === "drop") form.open(file);
    };
    const split = (["examples", "data", "options", "share"] as const).some(shows);
    return html`<div class="root ${setup.compact ? "compact" : ""}" part="root" @dragover=${drag} @drop=${drag}>
      ${this.#importer.view()}
      <div class="workbench ${split ? "split" : ""}" tabindex="-1">
        <div class="stack tight" part="answer">${this.#headline(form)}</div>
        ${this.answerFirst ? nothing : this.#rest(form, split)}
      </div>
    </div>`;
  }
}

define("stress-strength-calculator", Calculator);
