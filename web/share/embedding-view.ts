// The three ways to take an element elsewhere: as an element, as a frame, and as a page of its own.

import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { define, Part } from "../ui/base.ts";
import { button } from "../ui/controls.ts";
import { problem } from "../ui/messages.ts";
import { copyable } from "../ui/output.ts";
import { isLocal, scriptAddress } from "./addresses.ts";
import { type Embedding, elementSnippet, frameSnippet, frameSource, pageName } from "./snippets.ts";
import { savePage, saveScript } from "./standalone.ts";

function scriptAdvice(): string {
  const address = scriptAddress();
  if (!address) return "It needs element.js: save that file, and put it beside your notes.";
  const why = isLocal(address) ? "This address works only on this computer. To publish" : "To work offline";
  return `${why}, save element.js beside your notes, and shorten the address to that name.`;
}

function frameAdvice(embedding: Embedding): string {
  const [address, name] = [frameSource(embedding), pageName(embedding)];
  const alone = "The saved page also opens by itself, with no network.";
  if (!address) return `It needs ${name}: save it as a page, and put that beside your notes. ${alone}`;
  const why = isLocal(address) ? "This address works only on this computer. To publish" : "To work offline";
  return `${why}, save it as a page beside your notes, and change the address to ${name}. ${alone}`;
}

class Snippets extends Part {
  @property({ attribute: false }) embedding!: Embedding;
  @state() private failure?: unknown;

  #saver(label: string, save: () => Promise<void>): TemplateResult {
    const click = async () => {
      this.failure = await save().catch((error) => error);
    };
    return html`<div>${button(label, click)}</div>`;
  }

  protected override render(): TemplateResult {
    const { embedding, failure } = this;
    return html`<div class="pair">
        <div class="stack tight">
          ${copyable("As an element", elementSnippet(embedding))}
          <small>${scriptAdvice()}</small> ${this.#saver("Save element.js", saveScript)}
        </div>
        <div class="stack tight">
          ${copyable("As a frame, for sites that strip scripts", frameSnippet(embedding))}
          <small>${frameAdvice(embedding)}</small> ${this.#saver("Save as a page", () => savePage(embedding))}
        </div>
      </div>
      ${failure ? problem(failure) : nothing}`;
  }
}

define("stress-strength-snippets", Snippets);

export const embeddingView = (embedding: Embedding): TemplateResult =>
  html`<stress-strength-snippets class="stack" .embedding=${embedding}></stress-strength-snippets>`;
