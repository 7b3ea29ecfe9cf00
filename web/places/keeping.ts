// Save, Link and Embed, which serve any question.

import { html, nothing, type TemplateResult } from "lit";
import type { AnyRequest } from "stress-strength";
import type { Answer } from "../calculator/analysis.ts";
import type { Scene } from "../calculator/form.ts";
import type { Section } from "./places.ts";

function keepingView({ sharing, request, form }: Scene<Answer>): TemplateResult {
  const about = html`<h3>Keep it or share it</h3>
    <p>Save a file that opens here again, copy a link to it, or embed it in a page of your own.</p>`;
  return html`${form.chosen ? nothing : about}
    <div class="row">${sharing.buttons(request as AnyRequest)}</div>
    ${sharing.view(request as AnyRequest)}`;
}

export const KEEPING: Section<Answer> = { place: "takeAway", panels: ["share"], view: keepingView };
