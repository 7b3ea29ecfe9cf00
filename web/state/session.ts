// The page's state, and how it follows the address and the browser's history.

import type { AnyRequest } from "stress-strength";
import { contentOf, fragmentOf, isLink, isStudy } from "stress-strength";
import { type Draft, sizeOf } from "../draft/draft.ts";
import { resolved } from "../draft/resolve.ts";
import { exampleDraft } from "../draft/sources.ts";
import { OPENING_STUDY, studyDraft } from "../draft/study.ts";
import { draftOpening, listingOf, loadQuestion, requestOpening } from "../questions/questions.ts";
import { Entries } from "./entries.ts";
import { type Change, Store, type Timeline, timelineOf } from "./store.ts";

export type FormView = "calculator" | "study";
export type View = FormView | "lessons" | "help";

export interface Place {
  view: View;
  lesson: string;
  /** The page of the help, and any place in it. */
  topic?: string;
}

interface State extends Place {
  theme?: string;
  /** Set until the first change after an arrival, which Back can then take away again. */
  untouched: boolean;
  forms: Record<FormView, Timeline>;
}

/** The steps that survive a reload hold about this many characters in all. */
const MOST_KEPT = 500_000;

function latest(steps: Draft[]): Draft[] {
  let size = 0;
  const tooOld = steps.findLastIndex((draft) => {
    size += sizeOf(draft);
    return size > MOST_KEPT;
  });
  return steps.slice(tooOld + 1);
}

const withLatestSteps = ({ past, future, ...rest }: Timeline): Timeline => ({
  ...rest,
  past: latest(past),
  future: latest(future),
});

const stored = ({ forms, ...rest }: State): State => ({
  ...rest,
  forms: { calculator: withLatestSteps(forms.calculator), study: withLatestSteps(forms.study) },
});

export class Session {
  readonly stores: Record<FormView, Store>;
  /** Nothing until the address has been read. */
  place?: Place;
  theme?: string;
  /** Why the address cannot be opened. Nothing is shown in its place, where it could pass for what was shared. */
  refusal?: unknown;
  #untouched = true;
  #addressing?: AbortController;
  readonly #entries = new Entries<State>(stored, () => this.changed());

  constructor(readonly changed: () => void) {
    const state = this.#entries.arrive();
    this.theme = state?.theme;
    this.stores = {
      calculator: new Store(state?.forms.calculator ?? timelineOf(exampleDraft("connector")), true),
      study: new Store(state?.forms.study ?? timelineOf(studyDraft(OPENING_STUDY))),
    };
    for (const store of Object.values(this.stores)) store.subscribe((change) => this.#stepped(change));
    addEventListener("popstate", () => this.#arrive(this.#entries.arrive()));
    this.#arrive(state);
  }

  /** Whether a reload would lose the data. */
  get tooLarge(): boolean {
    return this.#entries.tooLarge;
  }

  go(view: View, lesson = this.place?.lesson ?? "meaning"): void {
    if (!this.refusal && view === this.place?.view && lesson === this.place.lesson && !this.place.topic) return;
    this.#entries.push();
    this.#settle({ view, lesson }, false);
  }

  /** Opens a saved request in the view that it belongs to. */
  async open(request: AnyRequest): Promise<void> {
    const [view, draft] = await formOf(request);
    this.go(view);
    this.stores[view].step(draft, "move");
  }

  setTheme(theme?: string): void {
    this.theme = theme;
    this.#record();
  }

  /** An entry brings back its own view's form alone, so that going back never takes away work in the other. */
  async #arrive(state?: State): Promise<void> {
    this.#addressing?.abort();
    const { hash } = location;
    const first = !this.place;
    const [, named = "calculator", part] = /^#(study|lessons|help)(?:\/([\w/-]+))?$/.exec(hash) ?? [];
    const lesson = (named === "lessons" ? part : this.place?.lesson) ?? "meaning";
    if (state) {
      this.#settle({ view: state.view, lesson: state.lesson, topic: state.topic }, state.untouched);
      if (isForm(state.view)) this.stores[state.view].step(state.forms[state.view].draft, "move");
    } else if (isLink(hash)) {
      try {
        const [view, draft] = await formOf(await requestOpening(await contentOf(hash)));
        if (location.hash !== hash) return;
        this.#settle({ view, lesson }, true);
        if (first) this.stores[view].amend(draft);
        else this.stores[view].step(draft, "move");
      } catch (error) {
        this.refusal = error;
        this.changed();
      }
    } else this.#settle({ view: named as View, lesson, topic: named === "help" ? part : undefined }, true);
  }

  #settle(place: Place, untouched: boolean): void {
    this.place = place;
    this.refusal = undefined;
    this.#untouched = untouched;
    this.#record();
  }

  #stepped(change: Change): void {
    if (change === "replace" || (change === "edit" && this.#untouched)) this.#entries.push();
    if (change !== "move") this.#untouched = false;
    this.#record();
  }

  async #record(): Promise<void> {
    const { place, stores, theme } = this;
    this.changed();
    if (!place || this.refusal) return;
    const forms = { calculator: stores.calculator.timeline, study: stores.study.timeline };
    this.#entries.hold({ ...place, theme, untouched: this.#untouched, forms });
    this.#addressing?.abort();
    this.#addressing = new AbortController();
    const { signal } = this.#addressing;
    const fragment = await this.#fragment(place, signal);
    if (!signal.aborted) this.#entries.show(fragment);
  }

  /** A form that makes no request, or too large a one, has a bare address, and never that of an earlier analysis. */
  async #fragment({ view, lesson, topic }: Place, signal: AbortSignal): Promise<string> {
    if (view === "lessons") return `#lessons/${lesson}`;
    if (view === "help") return topic ? `#help/${topic}` : "#help";
    try {
      const { draft } = this.stores[view];
      const { resolve } = await loadQuestion(listingOf(draft));
      return await fragmentOf((await (view === "study" ? resolved : resolve)(draft, signal)).request);
    } catch {
      return view === "study" ? "#study" : "";
    }
  }
}

const isForm = (view: View): view is FormView => view === "calculator" || view === "study";

const formOf = async (request: AnyRequest): Promise<[FormView, Draft]> =>
  isStudy(request) ? ["study", studyDraft(request)] : ["calculator", await draftOpening(request)];
