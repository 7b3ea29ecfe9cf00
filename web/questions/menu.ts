// The question's title, and the way to the other questions.

import { html, nothing, type TemplateResult } from "lit";
import type { Folds } from "../ui/folds.ts";
import type { Listing } from "./question.ts";

const MENU = "Other questions";

export function titleView(current: Listing, offered: Listing[], folds: Folds): TemplateResult {
  const open = folds.isOpen(MENU);
  const opener = html`<button type="button" class="quiet opener" aria-expanded=${open}
    aria-controls=${open ? "questions" : nothing} @click=${() => folds.toggle(MENU)}>${MENU}</button>`;
  return html`<div class="question-title"><h2>${current.title}</h2>${offered.length > 1 ? opener : nothing}</div>`;
}

export function menuView(current: Listing, offered: Listing[], folds: Folds, choose: (own: Listing) => void): unknown {
  if (!folds.isOpen(MENU) || offered.length < 2) return nothing;
  const close = ({ currentTarget }: Event) => {
    ((currentTarget as Element).getRootNode() as ShadowRoot).querySelector<HTMLElement>(".opener")?.focus();
    folds.toggle(MENU);
  };
  const item = (own: Listing, i: number) => {
    const click = (event: Event) => {
      close(event);
      if (own !== current) choose(own);
    };
    return html`<div class="door ${own === current ? "open" : ""}">
      <button type="button" aria-current=${own === current} aria-describedby="purpose-${i}"
        @click=${click}>${own.title}</button>
      <small id="purpose-${i}">${own.purpose}</small>
    </div>`;
  };
  return html`<div id="questions" class="questions" role="group" aria-label="Your question"
    @keydown=${(event: KeyboardEvent) => event.key === "Escape" && close(event)}>${offered.map(item)}</div>`;
}
