// The one state of a form. The controls, the answer, the address, the browser's history and undo are views of it.
import type { Draft } from "../draft/draft.ts";
import type { Look } from "./look.ts";

/** Plain JSON, never changed in place. */
export interface Timeline {
  past: Draft[];
  draft: Draft;
  /** The next step to redo is last. */
  future: Draft[];
  /** An open preview, which is no step. */
  look?: Look;
}

/** Only a `replace` begins another analysis, which is worth a place of its own in the browser's history. */
export type Change = "edit" | "replace" | "move";

/** A keystroke in a field. One that `continues` what was just typed there joins that step. */
export interface Typing {
  field: string;
  continues: boolean;
}

const MOST_STEPS = 200;
/** Milliseconds without a keystroke that end a step. */
const STEP_PAUSE = 1500;

export const timelineOf = (draft: Draft): Timeline => ({ past: [], draft, future: [] });

export class Store {
  #timeline: Timeline;
  #typed?: { field: string; at: number };
  readonly #listeners = new Set<(change: Change) => void>();

  /** A `lasting` store outlives a reload. */
  constructor(
    timeline: Timeline,
    readonly lasting = false,
  ) {
    this.#timeline = timeline;
  }

  get timeline(): Timeline {
    return this.#timeline;
  }

  get draft(): Draft {
    return this.#timeline.draft;
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: (change: Change) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #set(changes: Partial<Timeline>, change: Change, typing?: Typing): void {
    this.#timeline = { ...this.#timeline, ...changes };
    this.#typed = typing && { field: typing.field, at: performance.now() };
    for (const listener of this.#listeners) listener(change);
  }

  /** A step that can be undone. */
  step(draft: Draft, change: Change, typing?: Typing): void {
    if (draft === this.draft) return;
    const { past } = this.#timeline;
    const last = this.#typed;
    const joins = typing?.continues && last?.field === typing.field && performance.now() - last.at < STEP_PAUSE;
    this.#set({ past: joins ? past : [...past.slice(1 - MOST_STEPS), this.draft], draft, future: [] }, change, typing);
  }

  /** Completes the last step, as when a pasted table turns out to hold both samples. */
  amend(draft: Draft): void {
    this.#set({ draft }, "move");
  }

  /** Opens a preview, changes it or closes it. */
  view(look: Look | undefined): void {
    if (look !== this.#timeline.look) this.#set({ look }, "move");
  }

  undo(): void {
    const { past, draft, future } = this.#timeline;
    const earlier = past.at(-1);
    if (earlier) this.#set({ past: past.slice(0, -1), draft: earlier, future: [...future, draft] }, "move");
  }

  redo(): void {
    const { past, draft, future } = this.#timeline;
    const later = future.at(-1);
    if (later) this.#set({ past: [...past, draft], draft: later, future: future.slice(0, -1) }, "move");
  }
}
