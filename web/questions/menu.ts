// The question's title, and the way to the other questions.

import { html, nothing } from "lit";
import type { Folds } from "../ui/folds.ts";
import type { Listing } from "./question.ts";

const MENU = "Other questions";

/** The menu lies over the answer, and so moves nothing. */
export function titleView(current: Listing, offered: Listing[], folds: Folds, choose: (own: Listing) => void) {
  const open = folds.isOpen(MENU);
  const opener = html`<button type="button" class="quiet opener" aria-expanded=${open}
    aria-controls=${open ? "questions" : nothing} @click=${() => folds.toggle(MENU)}
    @keydown=${(event: KeyboardEvent) => open && event.key === "Escape" && folds.toggle(MENU)}>${MENU}</button>`;
  return html`<div class="question-title">
    <h2>${current.title}</h2>
    ${offered.length > 1 ? html`${opener}${menuView(current, offered, folds, choose)}` : nothing}
  </div>`;
}

function menuView(current: Listing, offered: Listing[], folds: Folds, choose: (own: Listing) => void): unknown {
  if (!folds.isOpen(MENU)) return nothing;
  const close = ({ currentTarget }: Event) => {
    ((currentTarget as Element).getRootNode() as ShadowRoot).querySelector<HTMLElement>(".opener")?.focus();
    folds.toggle(MENU);
  };
  const item = (own: Listing, i: number) => {
    const click = (event: Event) => {
      close(event);
      if (own !== current) choose(own);
    };
    return html`<div class="choice ${own === current ? "open" : ""}">
      <button type="button" aria-current=${own === current} aria-describedby="purpose-${i}"
        @click=${click}>${own.title}</button>
      <small id="purpose-${i}">${own.purpose}</small>
    </div>`;
  };
  // A click outside lands on the veil. Without a next element, the focus may only be on its way to a button here.
  const leave = ({ currentTarget, relatedTarget }: FocusEvent) => {
    const next = relatedTarget as Element | null;
    if (next && !(currentTarget as Element).contains(next) && !next.matches(".opener")) folds.toggle(MENU);
  };
  return html`<div class="veil" @click=${close}></div>
    <div id="questions" class="questions" role="group" aria-label="Your question" @focusout=${leave}
      @keydown=${(event: KeyboardEvent) => event.key === "Escape" && close(event)}>${offered.map(item)}</div>`;
}
