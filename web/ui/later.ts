// A view whose code loads when it is first shown.

import { html } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import { problem } from "./messages.ts";

type Load<T> = () => Promise<T>;

export const LOADING = html`<p class="muted activity">Loading…</p>`;
export const NOT_LOADED = "this part could not be loaded; reload the page to try again";

const loaded = new WeakMap<Load<unknown>, unknown>();

/** Loads the code, so that `later` can draw its view at once. */
export async function ready<T>(load: Load<T>): Promise<T> {
  const code = await load();
  loaded.set(load, code);
  return code;
}

class Later extends AsyncDirective {
  #wanted?: [Load<unknown>, (code: unknown) => unknown];

  render(load: Load<unknown>, view: (code: unknown) => unknown): unknown {
    this.#wanted = [load, view];
    if (loaded.has(load)) return view(loaded.get(load));
    const show = (content: () => unknown) => this.#wanted?.[0] === load && this.setValue(content());
    ready(load).then(
      (code) => show(() => this.#wanted?.[1](code)),
      () => show(() => problem(NOT_LOADED)),
    );
    return LOADING;
  }
}

/** Once the code is there, the view is drawn at once. `load` must be the same function each time. */
export const later = directive(Later) as <T>(load: Load<T>, view: (code: T) => unknown) => unknown;
