// Finds a family by any of its names.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { FamilyName } from "stress-strength";
import { FAMILIES } from "stress-strength";
import { define, Part } from "../ui/base.ts";
import { inputOf } from "../ui/controls.ts";

const folded = (text: string) =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");

function matches(text: string) {
  const words = text.split(/\s+/).map(folded).filter(Boolean);
  const has = (names: string) => words.every((word) => folded(names).includes(word));
  const isCalled = (names: string) => names.split(",").some((name) => folded(name) === folded(text));
  const found = FAMILIES.map((own) => ({ ...own, names: `${own.title}, ${own.name}, ${own.otherNames}` }));
  return found
    .filter(({ names, group }) => words.length > 0 && has(`${names} ${group}`))
    .sort((a, b) => Number(isCalled(b.names)) - Number(isCalled(a.names)));
}

class FamilySearch extends Part {
  @property({ attribute: false }) choose!: (name: FamilyName) => void;
  /** Nothing while it is closed. */
  @state() private text?: string;

  async #show(text?: string): Promise<void> {
    this.text = text;
    await this.updateComplete;
    this.querySelector<HTMLElement>(text === undefined ? "button" : "input")?.focus();
  }

  #panel(text: string): TemplateResult {
    const found = matches(text);
    const take = (name: FamilyName) => {
      this.choose(name);
      this.#show();
    };
    const key = (event: KeyboardEvent) => {
      if (event.key !== "Escape" && !(event.key === "Enter" && found[0])) return;
      event.preventDefault();
      if (event.key === "Enter" && found[0]) take(found[0].name);
      else this.#show();
    };
    const result = ({ name, title, otherNames }: (typeof found)[number]) =>
      html`<button type="button" @click=${() => take(name)}>${title} <small>${otherNames}</small></button>`;
    const none = text.trim() && found.length === 0 ? "None has that name. You can type its formula instead." : "";
    return html`<div class="found stack tight">
      <input type="search" data-own-undo aria-label="Search by any name" placeholder="such as Fisk, or type II"
        @input=${(event: Event) => this.#show(inputOf(event).value)} @keydown=${key} />
      ${found.map(result)} <small aria-live="polite">${none}</small>
    </div>`;
  }

  protected override render(): TemplateResult {
    const open = this.text !== undefined;
    return html`<button type="button" class="quiet" aria-expanded=${open}
        @click=${() => this.#show(open ? undefined : "")}>Search</button>
      ${open ? this.#panel(this.text ?? "") : nothing}`;
  }
}

define("stress-strength-search", FamilySearch);
