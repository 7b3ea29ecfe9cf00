// Terms that explain themselves where they stand. The glossary's text loads only when one is asked about.

import phrases from "help:phrases";
import { css, html, LitElement, type TemplateResult } from "lit";
import { define } from "../ui/base.ts";

/** It is no `<button>`, which could not break across lines, and would be left out of a print. */
class Term extends LitElement {
  static override styles = css`
    :host {
      cursor: help;
      text-decoration: underline dotted;
      text-decoration-thickness: 1px;
      text-underline-offset: 0.2em;
    }
    @media print {
      :host {
        text-decoration: none;
      }
    }
  `;

  constructor() {
    super();
    this.addEventListener("click", this.#explain);
    this.addEventListener("keydown", (event) => ["Enter", " "].includes(event.key) && this.#explain(event));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.tabIndex = 0;
    this.setAttribute("role", "button");
    this.setAttribute("aria-expanded", "false");
  }

  async #explain(event: Event): Promise<void> {
    // Within a label, the click would also work the label's control.
    event.preventDefault();
    event.stopPropagation();
    const { toggleNote } = await import("./note.ts");
    toggleNote(this);
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}

define("stress-strength-term", Term);

/** `key` is the anchor of a heading in docs/glossary.md, such as `lower-bound`. */
export const term = (key: string, text = key.replaceAll("-", " ")): TemplateResult =>
  html`<stress-strength-term key=${key}>${text}</stress-strength-term>`;

const longestFirst = Object.keys(phrases).sort((a, b) => b.length - a.length);
const anyPhrase = longestFirst.map((phrase) => phrase.replace(/[*.()+?]/g, "\\$&")).join("|");
const PHRASE = new RegExp(`(?<![\\w-])((?:${anyPhrase})s?)(?![\\w-])`, "i");

/** A text in which each term of the glossary explains itself, the first time that it occurs. */
export function withTerms(text: string): (string | TemplateResult)[] {
  const seen = new Set<string>();
  return text.split(PHRASE).map((piece, i) => {
    const phrase = piece.toLowerCase();
    const key = i % 2 === 1 && (phrases[phrase] ?? phrases[phrase.slice(0, -1)]);
    if (!key || seen.has(key)) return piece;
    seen.add(key);
    return term(key, piece);
  });
}

/** In milliseconds: long after the first answer. */
const PRELOAD_DELAY = 5000;

/** Fetches Help ahead of need, so that it is there if the network goes. A failure shows when Help is opened. */
export function preloadHelp(): void {
  setTimeout(() => navigator.onLine && Promise.allSettled([import("./note.ts"), import("./view.ts")]), PRELOAD_DELAY);
}
