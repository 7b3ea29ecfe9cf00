// <stress-strength-calculator>. docs/embedding.md describes its attributes and events.

import { html, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { AnyRequest, AnyResult, Side } from "stress-strength";
import { bySide, hasVariables, InputError, isStudy, SIDES } from "stress-strength";
import { type Arrivals, arrivalOf, withArrivals } from "../draft/arrivals.ts";
import { holdsBoth, readingOf, typedBoxes } from "../draft/boxes.ts";
import { type Changes, type Draft, edited } from "../draft/draft.ts";
import { reconciled } from "../draft/parameters.ts";
import type { Resolved } from "../draft/resolve.ts";
import { isEvent, readAs } from "../draft/slots.ts";
import { afterReplacement, exampleDraft, exampleOf } from "../draft/sources.ts";
import { withStatedUnits } from "../draft/units.ts";
import { exampleNamed } from "../examples/examples.ts";
import { FormRoot } from "../form/form-root.ts";
import { Places } from "../places/places.ts";
import type { Listing, Question, QuestionForm } from "../questions/question.ts";
import {
  draftFor,
  draftOpening,
  listingOf,
  loadQuestion,
  QUESTIONS,
  questionIfLoaded,
  requestFrom,
  takerOf,
} from "../questions/questions.ts";
import { Sharing } from "../share/share-view.ts";
import { keepFile } from "../state/files.ts";
import type { Store, Typing } from "../state/store.ts";
import { define, nextPaint } from "../ui/base.ts";
import { loadPlots } from "../ui/figure.ts";
import { LOADING, NOT_LOADED, ready } from "../ui/later.ts";
import { problem } from "../ui/messages.ts";
import { Steady } from "../ui/steady.ts";
import { pause, Task } from "../ui/task.ts";
import type { Answer } from "./analysis.ts";
import { type Setup, setupOf } from "./attributes.ts";
import { Checks } from "./checks.ts";
import type { Form, Scene } from "./form.ts";
import { Importer } from "./importer.ts";
import { layoutView } from "./layout.ts";
import { groupsWith } from "./options.ts";
import { catchPastes } from "./paste.ts";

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
  /** Those on offer. It is not public. */
  @state() questions = QUESTIONS;
  /** Set when the user has asked for an empty form. On a phone the form then comes first, and its answer after it. */
  @state() private formFirst = false;

  protected readonly sources = ["request", "example"];
  /** What the draft stands for, once its boxes have been read. */
  #resolved?: Resolved<object>;
  #resolving?: AbortController;
  readonly #answer = new Task<Answer>(this);
  /** The question to which the answer belongs. */
  #asked?: Listing;
  /** The questions whose code the attributes have called for. */
  readonly #fetched = new Set<Listing>();
  #seen?: unknown;
  readonly #checks = new Checks(this);
  readonly #sharing = new Sharing(this);
  readonly #places = new Places(this);
  #steady?: Steady;
  readonly #importer = new Importer(this, {
    store: () => this.store as Store,
    receive: (arrivals) => this.replace(this.#withArrivals(arrivals)),
    openSaved: (request, name, side) => this.#openSaved(request, name, side),
    reader: () => {
      const read = questionIfLoaded(this.#listing)?.read;
      return (
        read &&
        (async (file, options) => {
          const draft = await read(file, this.draft as Draft, options, this.store?.lasting ?? false);
          options.signal.throwIfAborted();
          this.replace(reconciled(draft));
        })
      );
    },
    closed: () => this.renderRoot.querySelector<HTMLElement>(".workbench")?.focus({ preventScroll: true }),
  });

  /** The page's own calculator has the window to itself. An element must leave its host's alone. */
  protected override firstUpdated(): void {
    if (!this.store?.lasting) return;
    this.#steady = new Steady(this, ".inputs, .outputs", ".inputs");
    catchPastes(this, () => {
      const boxes = [...this.renderRoot.querySelectorAll<HTMLTextAreaElement>(".box textarea")];
      return boxes.find(({ value, readOnly }) => !readOnly && (value === "" || exampleOf(this.draft as Draft)));
    });
  }

  /** The current answer, if there is one. */
  get result(): Answer["result"] | undefined {
    return this.#answer.running ? undefined : this.#answer.current?.result;
  }

  get #listing(): Listing {
    return listingOf(this.draft as Draft, this.questions);
  }

  /** A request, or an example that is not yet known, may belong to a question whose code is still to come. */
  #needed(): Listing[] {
    if (this.example && !exampleNamed(this.example)) return this.questions;
    try {
      return [takerOf(this.request === this.#seen ? undefined : this.given) ?? []].flat();
    } catch {
      return []; // To open it reports that.
    }
  }

  protected override scheduleUpdate(): Promise<unknown> | undefined {
    const needed = this.#needed().filter((listing) => !this.#fetched.has(listing));
    this.#seen = this.request;
    if (needed.length === 0) return void super.scheduleUpdate();
    for (const listing of needed) this.#fetched.add(listing);
    return Promise.allSettled(needed.map(loadQuestion)).then(() => this.scheduleUpdate());
  }

  /** Nothing if its code cannot be loaded, which the form itself reports. */
  #form(): Promise<QuestionForm | undefined> {
    return loadQuestion(this.#listing)
      .then(({ form }) => ready(form))
      .catch(() => undefined);
  }

  protected get problems(): unknown[] {
    return [this.#answer.error, this.#resolved?.targetProblem];
  }

  protected override taken(content: unknown): AnyRequest {
    return requestFrom(content);
  }

  protected opening(request?: AnyRequest): Draft {
    return request ? edited(draftFor(request), { "form.authored": true }) : exampleDraft(this.example ?? "connector");
  }

  async #openSaved(request: AnyRequest, name: string, side?: Side): Promise<void> {
    if (isStudy(request)) {
      if (side || this.dispatchEvent(new CustomEvent("study", { detail: request, cancelable: true })))
        throw new InputError("file", "this is a study, and not an analysis of data");
    } else if (side && !hasVariables(request) && !takerOf(request) && this.#listing === this.questions[0]) {
      const changes = (await import("../preview/saved.ts")).savedSide(request, side, name);
      // The first pass ends an example, and keeps the other side in the unit that it had.
      const cleared = this.#received({ ...changes, [`${side}.unit`]: this.draft?.[side].unit }, [side]);
      this.replace(reconciled(edited(cleared, changes)));
    } else this.replace(await draftOpening(request));
  }

  #afterReplacement(before: Draft, draft: Draft): Draft | undefined {
    const replaced = afterReplacement(before, draft, setupOf(this.panels, this.locked).lockedPaths);
    const example = exampleOf(before);
    if (!replaced || !example || exampleOf(replaced) || before.form.example) return replaced;
    return questionIfLoaded(this.#listing)?.withoutExample?.(replaced, exampleDraft(example)) ?? replaced;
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
    if (store?.draft !== draft || isEvent(draft)) return;
    for (const { box, slot } of typedBoxes(draft)) {
      const side = readAs(slot);
      const table = readingOf(box);
      if (draft.form.sides || !box.pasted || !table || !holdsBoth(table) || table.questions) continue;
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
  async #resolve(draft: Draft): Promise<Resolved<object>> {
    const typing = this.#answer.value !== undefined || this.#answer.error !== undefined;
    this.#resolved = undefined;
    this.#resolving?.abort();
    this.#resolving = new AbortController();
    const { signal } = this.#resolving;
    const listing = listingOf(draft, this.questions);
    const question = questionIfLoaded(listing) ?? (await loadQuestion(listing));
    this.requestUpdate();
    if (typedBoxes(draft).some(({ box }) => box.inserted)) await this.#mend(draft, signal);
    const resolving = question.resolve(draft, signal).finally(() => this.#settle(draft));
    const [own] = await Promise.all([resolving, typing && pause(TYPING_PAUSE, signal)]);
    signal.throwIfAborted();
    this.#resolved = own;
    this.requestUpdate();
    return own;
  }

  async #showRestAfter(answering: Promise<void>): Promise<void> {
    const painted = answering.then(nextPaint);
    // Fetched ahead, Save is there even if the network goes. Whatever needs these reports a failure.
    painted
      .then(loadPlots)
      .then(() => loadQuestion(this.#listing))
      .then(({ sections }) => ready(sections))
      .catch(() => {});
    const waited = () => new Promise<false>((resolve) => setTimeout(resolve, FORM_WAIT, false));
    // An answer that has come is not kept from the screen by the form.
    if (await Promise.race([answering.then(() => true), waited()])) await Promise.race([painted, waited()]);
    this.answerFirst = false;
  }

  protected async draftChanged(draft: Draft): Promise<void> {
    if (exampleOf(draft)) this.formFirst = false;
    const listing = this.#listing;
    if (listing !== this.#asked) this.#answer.clear();
    this.#asked = listing;
    const resolving = this.#resolve(draft);
    this.#checks.clear();
    this.#importer.follow();
    const answering = this.#answer.run(async (options) => {
      const own = await resolving;
      options.signal.throwIfAborted();
      return (await loadQuestion(listing)).analyse(own, options);
    });
    if (this.answerFirst) this.#showRestAfter(answering);
    await answering;
    if (this.draft !== draft || this.#answer.status !== "idle") return;
    const { current, error } = this.#answer;
    if (current) {
      this.emit("result", { request: current.request, result: current.result });
      questionIfLoaded(listing)?.answered?.(current, { checks: this.#checks });
    } else {
      this.emitProblem(error);
      this.folds.open(...groupsWith(error, (await this.#form())?.options ?? []));
      this.requestUpdate();
    }
  }

  #start(draft: Draft): void {
    this.#importer.close();
    this.replace(draft);
  }

  /** A question opens on its first example. */
  async #ask(listing: Listing): Promise<void> {
    try {
      const { examples, blank, form } = await loadQuestion(listing);
      const [first] = Object.keys(examples);
      await ready(form);
      this.#start(first ? exampleDraft(first) : blank());
    } catch {
      this.#answer.run(() => Promise.reject(new Error(NOT_LOADED)));
    }
  }

  #part(selector: string): HTMLElement | null {
    return this.renderRoot.querySelector(selector);
  }

  /** An empty form, with the caret in its first box, and as much of what leads to that as fits on the screen. */
  async #begin(question: Question<Answer>): Promise<void> {
    this.#steady?.release();
    this.#start(question.blank());
    this.formFirst = true;
    this.answerFirst = false;
    await this.#form();
    await this.updateComplete;
    const box = this.#part(".inputs :is(textarea, .number input)");
    box?.focus({ preventScroll: true });
    box?.closest(".side")?.scrollIntoView({ block: "nearest" });
    if (box) this.#steady?.hold(box);
  }

  #show(selector: string): void {
    this.#steady?.release();
    this.#part(selector)?.focus({ preventScroll: true });
    this.#part(selector)?.scrollIntoView();
  }

  #scene(setup: Setup): Scene<Answer> {
    const form: Form = {
      ...setup,
      editor: this.editor,
      error: this.#answer.error,
      invalid: this.problems.some(Boolean),
      result: this.#answer.current?.result as AnyResult | undefined,
      folds: this.folds,
      open: (file, options) => {
        this.#steady?.release();
        this.#importer.open(file, options);
      },
      visit: (place, section) => {
        this.folds.open(section);
        this.#places.open(place);
      },
    };
    return {
      form,
      answer: this.#answer,
      checks: this.#checks,
      sharing: this.#sharing,
      request: this.#resolved?.request,
      again: () => this.draftChanged(form.editor.draft),
    };
  }

  protected content(): TemplateResult {
    let setup: Setup;
    try {
      if (!this.draft) throw this.refusal;
      setup = setupOf(this.panels, this.locked, this.compact);
    } catch (error) {
      return html`<div class="root">${problem(error)}</div>`;
    }
    const listing = this.#listing;
    const question = questionIfLoaded(listing);
    if (!question) return html`<div class="root asleep">${this.#answer.error ? problem(NOT_LOADED) : LOADING}</div>`;
    return layoutView(this.#scene(setup), {
      question,
      listing,
      questions: this.questions,
      importer: this.#importer,
      places: this.#places,
      undoButtons: this.undoButtons(),
      answerOnly: this.answerFirst,
      formFirst: this.formFirst,
      start: (draft) => this.#start(draft),
      begin: () => this.#begin(question),
      ask: (other) => this.#ask(other),
      step: (draft) => this.store?.step(draft, "edit"),
      show: (selector) => this.#show(selector),
    });
  }
}

define("stress-strength-calculator", Calculator);
