import type { TemplateResult } from "lit";
import { html, nothing } from "lit";

/** A section whose content is made only while it is open. */
export class Folds {
  readonly #open = new Set<string>();
  readonly #suggested = new Set<string>();

  constructor(readonly host: { requestUpdate(): void }) {}

  open(...titles: string[]): void {
    for (const title of titles) this.#open.add(title);
  }

  /** Opens a section the first time that this is called for it. */
  suggest(title: string): void {
    if (!this.#suggested.has(title)) this.#open.add(title);
    this.#suggested.add(title);
  }

  isOpen(title: string): boolean {
    return this.#open.has(title);
  }

  toggle(title: string): void {
    if (!this.#open.delete(title)) this.#open.add(title);
    this.host.requestUpdate();
  }

  /** A title that is shared, or is no plain text, needs a `key`. */
  fold(title: unknown, content: () => unknown, hint: unknown = "", key = `${title}`): TemplateResult {
    // The browser's own toggle event comes late, and a render in between would undo the click.
    const toggle = (event: Event) => {
      event.preventDefault();
      this.toggle(key);
    };
    const open = this.#open.has(key);
    return html`<details class="fold" ?open=${open}>
      <summary @click=${toggle}>${title}${hint ? html` <small>${hint}</small>` : nothing}</summary>
      ${open ? html`<div class="stack">${content()}</div>` : nothing}
    </details>`;
  }
}
