// What the calculator and the study have in common: a store, its editing, and the attributes that set it.

import { html, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { AnyRequest } from "stress-strength";
import { InputError, parseJson, takeRequest } from "stress-strength";
import { type Draft, type Editor, edited } from "../draft/draft.ts";
import { Missing } from "../draft/missing.ts";
import { reconciled } from "../draft/parameters.ts";
import { formPath } from "../draft/resolve.ts";
import { followLinks } from "../share/link.ts";
import { Store, type Typing, timelineOf } from "../state/store.ts";
import { Root } from "../ui/base.ts";
import { Folds } from "../ui/folds.ts";

export abstract class FormRoot extends Root {
  /** A request, or its JSON. */
  @property() request?: AnyRequest | string;
  /** The page gives its own, which outlives a reload. Otherwise the attributes make one. It is not public. */
  @property({ attribute: false }) store?: Store;
  /** Why the attributes cannot be followed. */
  @state() protected refusal?: unknown;

  protected readonly folds = new Folds(this);
  #followed?: Draft;
  #unsubscribe?: () => void;

  /** The properties from which `opening` makes a draft. */
  protected abstract readonly sources: string[];
  protected abstract opening(request?: AnyRequest): Draft;
  /** A checked copy. Throws InputError. */
  protected taken(content: unknown): AnyRequest {
    return takeRequest<AnyRequest>(content);
  }
  /** Called when the draft has changed, or the element has woken. */
  protected abstract draftChanged(draft: Draft): void;
  protected abstract get problems(): unknown[];

  constructor() {
    super();
    followLinks(this, (error) => this.#refuse(error));
    // The browser's own undo knows one field's text, and nothing of what else an edit has changed.
    const travel = (event: Event, back: boolean) => {
      // The text of a search or a filter is no part of the draft.
      if ((event.composedPath()[0] as Element).hasAttribute("data-own-undo")) return;
      event.preventDefault();
      this.store?.[back ? "undo" : "redo"]();
    };
    this.addEventListener("keydown", (event) => {
      const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
      if (key === "z" || (key === "y" && event.ctrlKey)) travel(event, key === "z" && !event.shiftKey);
    });
    this.addEventListener("beforeinput", (event) => {
      if (event.inputType.startsWith("history")) travel(event, event.inputType === "historyUndo");
    });
  }

  protected get draft(): Draft | undefined {
    return this.store?.draft;
  }

  /** What `request` holds, unchecked. Throws InputError. */
  protected get given(): unknown {
    return typeof this.request === "string" ? parseJson(this.request, "request") : this.request;
  }

  protected get editor(): Editor {
    const store = this.store as Store;
    const faults = this.problems.filter(
      (own): own is InputError => own instanceof InputError && !(own instanceof Missing),
    );
    return {
      draft: store.draft,
      edit: (changes) => this.edit(edited(store.draft, changes)),
      type: (changes, field, before, after) =>
        this.edit(edited(store.draft, changes), { field, continues: Math.abs(after.length - before.length) === 1 }),
      faultAt: (path) => faults.find(({ field }) => `${formPath(field)}[`.startsWith(`${path}[`)),
    };
  }

  protected edit(draft: Draft, typing?: Typing): void {
    this.store?.step(reconciled(draft), "edit", typing);
  }

  /** Begins another analysis. */
  protected replace(draft: Draft): void {
    this.store?.step(draft, "replace");
  }

  /** A button with nothing to do keeps the focus, so it is not `disabled`. */
  protected undoButtons(): TemplateResult {
    const store = this.store as Store;
    const { past, future } = store.timeline;
    return html`<button type="button" aria-disabled=${past.length === 0} @click=${() => store.undo()}>Undo</button>
      <button type="button" aria-disabled=${future.length === 0} @click=${() => store.redo()}>Redo</button>`;
  }

  #open(): void {
    this.refusal = undefined;
    try {
      const given = this.request ? this.taken(this.given) : undefined;
      this.store = new Store(timelineOf(this.opening(given)));
    } catch (error) {
      this.#refuse(error);
    }
  }

  #refuse(error: unknown): void {
    this.store = undefined;
    this.refusal = error;
    this.emitProblem(error);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const reopened = this.sources.some((name) => changed.has(name)) && !(changed.has("store") && this.store);
    if (reopened || (!this.store && !this.refusal)) this.#open();
    if (changed.has("store")) {
      this.#unsubscribe?.();
      this.#unsubscribe = this.store?.subscribe(() => this.requestUpdate());
    }
    const { draft } = this;
    if (!draft || !this.awake || (draft === this.#followed && !changed.has("awake"))) return;
    this.#followed = draft;
    this.draftChanged(draft);
  }

  protected emitProblem(error: unknown): void {
    this.emit("problem", {
      field: error instanceof InputError ? error.field : undefined,
      message: (error as Error).message,
    });
  }
}
