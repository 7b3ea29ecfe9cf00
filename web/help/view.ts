// Help: the pages of docs/, with their contents and a search. Its links are addresses, `#help/PAGE/ANCHOR`.

import pages from "help:pages";
import { html, LitElement, type PropertyValues, type TemplateResult, unsafeCSS } from "lit";
import { property, state } from "lit/decorators.js";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { define } from "../ui/base.ts";
import styles from "./help.css";
import { search } from "./search.ts";

const GROUPS = [...new Set(pages.map(({ group }) => group))];

/** How far each topic was scrolled when a link left it, so that the reader returns to that place. */
const left = new Map<string, number>();

class Help extends LitElement {
  static override styles = unsafeCSS(styles);

  @property() topic = "";
  @state() query = "";
  /** Where there is no room beside the text, the contents open on request. */
  @state() contentsOpen = false;

  get #page(): (typeof pages)[number] | undefined {
    return pages.find(({ name }) => name === this.topic.split("/")[0]) ?? pages[0];
  }

  #follow(event: Event): void {
    const address = (event.target as Element).closest("a")?.getAttribute("href");
    if (address) left.set(this.topic, scrollY);
    const topic = /^#help\/(.*)/.exec(address ?? "")?.[1];
    if (topic === undefined) return;
    left.delete(topic);
    this.query = "";
    this.contentsOpen = false;
    // The address will not change, so nothing else would bring the reader there.
    if (topic === this.topic) this.updateComplete.then(() => this.#arrive());
  }

  #arrive(): void {
    const anchor = this.topic.split("/")[1];
    const headings = [...this.renderRoot.querySelectorAll<HTMLElement>("article [id]")];
    const named = headings.find(({ id }) => id === anchor);
    const top = left.get(this.topic);
    (named ?? headings[0])?.focus({ preventScroll: true });
    if (named && top === undefined) named.scrollIntoView();
    else scrollTo({ top: top ?? 0 });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("topic")) this.query = "";
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has("topic")) this.#arrive();
  }

  #contents(): TemplateResult {
    const entry = ({ name, title }: (typeof pages)[number]) =>
      html`<li><a href="#help/${name}" aria-current=${name === this.#page?.name ? "page" : "false"}>${title}</a></li>`;
    const type = (event: Event) => {
      this.query = (event.target as HTMLInputElement).value;
    };
    const toggle = () => {
      this.contentsOpen = !this.contentsOpen;
    };
    return html`<nav aria-label="Help">
      <input type="search" aria-label="Search the help" placeholder="Search the help" .value=${this.query}
        @input=${type} />
      <button type="button" aria-expanded=${this.contentsOpen} @click=${toggle}>Contents</button>
      <div class="contents">
        ${GROUPS.map((own) => html`<b>${own}</b><ul>${pages.filter(({ group }) => group === own).map(entry)}</ul>`)}
      </div>
    </nav>`;
  }

  #found(): TemplateResult {
    const found = search(this.query);
    const outcome = found.length > 0 ? "Found" : "Nothing was found";
    return html`<h2 aria-live="polite">${outcome} for “${this.query.trim()}”</h2>
      ${found.map(
        ({ topic, page, heading, text }) =>
          html`<p><a href="#help/${topic}">${heading}</a> <small>${page}</small><br />${text}</p>`,
      )}`;
  }

  /** The markup is the project's own, which the build made from docs/. */
  protected override render(): TemplateResult {
    return html`<div class="help" @click=${this.#follow}>
      ${this.#contents()}
      <article>${this.query.trim() ? this.#found() : unsafeHTML(this.#page?.html)}</article>
      <a class="leave" href="#calculator">To the calculator</a>
    </div>`;
  }
}

define("stress-strength-help", Help);

/** `topic` is what follows `#help/` in the address. Without one, Help opens at its first page. */
export const helpView = (topic = ""): TemplateResult =>
  html`<stress-strength-help .topic=${topic}></stress-strength-help>`;
