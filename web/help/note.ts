// The note that opens beside a term. It floats over the page, so that nothing moves under the user's finger.

import terms from "help:terms";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { define } from "../ui/base.ts";

/** In pixels, from the term and from the window's edges. */
const GAP = 8;

/** Only the whole page has Help. An element within someone else's page must leave the address alone. */
function isInPage(node: Node): boolean {
  const root = node.getRootNode();
  return root instanceof ShadowRoot && (root.host.localName === "stress-strength-page" || isInPage(root.host));
}

class Note extends LitElement {
  static override styles = css`
    :host {
      position: fixed;
      z-index: 10;
      inset: 0 auto auto 0;
      display: block;
      box-sizing: border-box;
      width: min(24em, 100vw - ${2 * GAP}px);
      max-height: calc(100vh - ${2 * GAP}px);
      padding: 0.7em 0.9em;
      overflow: auto;
      border: 1px solid var(--edge);
      border-radius: 0.4em;
      outline: none !important;
      color: var(--ink);
      background: var(--paper);
      box-shadow: 0 0.3em 1em #0004;
    }
    p {
      margin: 0.2em 0;
    }
    a {
      color: var(--strength);
    }
    @media print {
      :host {
        display: none;
      }
    }
  `;

  term!: HTMLElement;
  readonly #closed = new AbortController();

  get #key(): string {
    return this.term.getAttribute("key") ?? "";
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.tabIndex = -1;
    this.setAttribute("role", "dialog");
    this.setAttribute("aria-label", terms[this.#key]?.title ?? "");
    this.setAttribute("popover", "manual");
    // A browser without popovers shows it all the same, though not above a dialog.
    this.showPopover?.();
    this.term.setAttribute("aria-expanded", "true");
    const options = { capture: true, signal: this.#closed.signal };
    addEventListener("pointerdown", (event) => this.#isOwn(event) || this.remove(), options);
    addEventListener("keydown", (event) => this.#onKey(event), options);
    addEventListener("popstate", () => this.remove(), options);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#closed.abort();
    this.term.setAttribute("aria-expanded", "false");
  }

  #isOwn(event: Event): boolean {
    return event.composedPath().some((target) => target === this || target === this.term);
  }

  /** Tab visits the link, and then goes on from the term, as if the note stood right after it. */
  #onKey(event: KeyboardEvent): void {
    const link = this.renderRoot.querySelector("a");
    const onLink = event.composedPath()[0] === link;
    if (event.key === "Tab" && link && !onLink && !event.shiftKey) {
      link.focus();
      event.preventDefault();
    } else if (["Escape", "Tab"].includes(event.key) || (["Enter", " "].includes(event.key) && !onLink)) {
      this.remove();
      this.term.focus({ preventScroll: true });
      event.stopPropagation();
      if (event.key !== "Tab") event.preventDefault();
    }
  }

  /** It follows its term through scrolling and new answers, below it if there is room, and goes when the term does. */
  #follow(key: string): void {
    if (!this.isConnected) return;
    const term = this.term.getBoundingClientRect();
    if (term.width === 0 || term.bottom < 0 || term.top > innerHeight || this.#key !== key) {
      this.remove();
      return;
    }
    const { width, height } = this.getBoundingClientRect();
    const top = term.bottom + height + 2 * GAP <= innerHeight ? term.bottom + GAP : term.top - GAP - height;
    const left = Math.min(term.left, document.documentElement.clientWidth - GAP - width);
    this.style.top = `${Math.max(GAP, top)}px`;
    this.style.left = `${Math.max(GAP, left)}px`;
    requestAnimationFrame(() => this.#follow(key));
  }

  protected override firstUpdated(): void {
    this.#follow(this.#key);
    this.focus({ preventScroll: true });
  }

  protected override render(): TemplateResult {
    const entry = terms[this.#key];
    return html`<b>${entry?.title}</b>
      <p>${entry?.text}</p>
      ${isInPage(this) ? html`<a href="#help/glossary/${this.#key}">More in the glossary</a>` : nothing}`;
  }
}

define("stress-strength-note", Note);

let latest: Note | undefined;

/** Opens a term's note in place of any other, or closes it. */
export function toggleNote(term: HTMLElement): void {
  const wasOpen = latest?.isConnected && latest.term === term;
  latest?.remove();
  if (wasOpen) return;
  latest = Object.assign(document.createElement("stress-strength-note") as Note, { term });
  // It stands outside the term's sentence, which a screen reader might otherwise read out anew.
  (term.closest("dialog, .root") ?? term.parentElement)?.append(latest);
}
