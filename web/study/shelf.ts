// The list of the user's studies, and the saving of the one that is open.

import { html, nothing, type ReactiveControllerHost } from "lit";
import type { Checkpoint, StudyProgress } from "stress-strength";
import { constantsText } from "stress-strength/paper";
import { grouped, methodTitle } from "stress-strength/report";
import { button } from "../ui/controls.ts";
import type { Folds } from "../ui/folds.ts";
import { warnings } from "../ui/messages.ts";
import { download } from "../ui/output.ts";
import type { Choices } from "./exhibits.ts";
import { presetNamed } from "./presets.ts";
import { presetOf } from "./recognise.ts";
import { forget, type Kept, keep, keptCheckpoint, keptStudies } from "./saved.ts";

/** Milliseconds between saves of the checkpoint. */
const SAVE_TIME = 1000;

const UNSTORED =
  "This browser has no room for a study, or keeps none here, so it would go with the page. Under “Your studies”, " +
  "save it as a file, or delete others.";

export const saveCheckpoint = (checkpoint?: Checkpoint): void =>
  checkpoint && download("checkpoint.json", JSON.stringify(checkpoint), "application/json");

export interface ShelfActions {
  /** The key of the study that is open, and whether it is running. */
  current?: string;
  running: boolean;
  open(kept: Kept, resume: boolean): void;
  deleted(key: string): void;
}

export class Shelf {
  studies: Kept[] = [];
  /** The study that is open, as it last reported. */
  #latest?: { key: string; progress: StudyProgress; time: number };
  #choices?: Choices;
  #savedAt = -Infinity;
  #doomed?: string;

  constructor(readonly host: ReactiveControllerHost) {
    const listeners = { pagehide: () => this.save(), focus: () => this.refresh(), beforeunload: this.#askFirst };
    host.addController({
      hostConnected: () => {
        for (const [type, listener] of Object.entries(listeners)) addEventListener(type, listener);
      },
      hostDisconnected: () => {
        for (const [type, listener] of Object.entries(listeners)) removeEventListener(type, listener);
        this.save();
      },
    });
  }

  get checkpoint(): Checkpoint | undefined {
    return this.#latest?.progress.checkpoint;
  }

  /** A frame may not be allowed to ask. */
  readonly #askFirst = (event: Event) => {
    if (window === top && this.studies.some(({ unstored }) => unstored)) event.preventDefault();
  };

  async refresh(): Promise<Kept[]> {
    this.studies = await keptStudies();
    this.host.requestUpdate();
    return this.studies;
  }

  async save(): Promise<void> {
    if (!this.#latest) return;
    this.#savedAt = performance.now();
    const { key, progress, time } = this.#latest;
    const { checkpoint, result, done, total } = progress;
    const about = constantsText(checkpoint.request, result.cells, false);
    await keep({ key, request: checkpoint.request, done, total, time, about, choices: this.#choices }, checkpoint);
    await this.refresh();
  }

  note(key: string, progress: StudyProgress): void {
    this.#latest = { key, progress, time: Date.now() };
    if (progress.done === progress.total || performance.now() - this.#savedAt > SAVE_TIME) this.save();
  }

  choose(choices: Choices): void {
    this.#choices = choices;
    this.save();
  }

  /** Puts away the study that is open. */
  close(): void {
    this.save();
    this.#latest = this.#choices = undefined;
    this.#savedAt = -Infinity;
  }

  async #delete(key: string, actions: ShelfActions): Promise<void> {
    if (this.#latest?.key === key) this.#latest = undefined;
    this.#doomed = undefined;
    actions.deleted(key);
    await forget(key);
    // The room may serve one that had none.
    for (const { unstored, ...kept } of this.studies) {
      const checkpoint = unstored && (await keptCheckpoint(kept.key));
      if (checkpoint) await keep(kept, checkpoint);
    }
    await this.refresh();
  }

  #entry(kept: Kept, actions: ShelfActions): unknown {
    const { key, request, done, total, time, about, unstored } = kept;
    const isOpen = key === actions.current;
    const isRunning = isOpen && actions.running;
    const ask = (doomed?: string) => () => {
      this.#doomed = doomed;
      this.host.requestUpdate();
    };
    const share = `${grouped(done)} of ${grouped(total)} runs`;
    const state =
      done === total ? `Finished: ${grouped(total)} runs` : `${isRunning ? "Running" : "Stopped"}: ${share}`;
    const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const methods = (request.methods ?? ["recommended" as const]).map((name) => methodTitle(name)).join("; ");
    const doomed = this.#doomed === key;
    // “Delete” stays in its place while the question is asked, and so keeps the focus.
    return html`<li>
      <b>${presetNamed(presetOf(request))?.title ?? "My own study"}${isOpen ? " (open)" : ""}</b>
      <small>${about} ${methods}.</small>
      <span>${state}. ${when}.${unstored ? " Not stored." : ""}</span>
      <div class="row">
        ${doomed ? html`<span role="alert">Delete this study and its ${grouped(done)} runs?</span>` : nothing}
        ${doomed || isOpen ? nothing : button("Open", () => actions.open(kept, false))}
        ${doomed || isOpen || done === total ? nothing : button("Resume", () => actions.open(kept, true))}
        ${doomed ? nothing : button("Save as a file", async () => saveCheckpoint(await keptCheckpoint(key)), "quiet")}
        ${button(doomed ? "Keep it" : "Delete", ask(doomed ? undefined : key), doomed ? "" : "quiet")}
        ${doomed ? button("Delete it", () => this.#delete(key, actions)) : nothing}
      </div>
    </li>`;
  }

  view(folds: Folds, actions: ShelfActions): unknown {
    const { studies } = this;
    if (studies.length === 0) return nothing;
    const list = () => html`<ul class="kept stack">${studies.map((kept) => this.#entry(kept, actions))}</ul>`;
    return html`${folds.fold("Your studies", list, `${studies.length} in this browser`)}
      ${warnings(studies.some(({ unstored }) => unstored) ? [UNSTORED] : [])}`;
  }
}
