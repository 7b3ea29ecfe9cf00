// The buttons that save, link to and embed a request.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import type { AnyRequest } from "stress-strength";
import { fragmentOf, isStudy } from "stress-strength";
import { requestJson } from "stress-strength/report";
import { problem } from "../ui/messages.ts";
import { copyable, download } from "../ui/output.ts";
import { isLocal } from "./addresses.ts";
import { linkTo } from "./link.ts";

async function linkView(request: AnyRequest, host: Element): Promise<TemplateResult> {
  const link = await linkTo(request, host);
  const reach = isLocal(link) ? "It opens only on this computer; for someone else, use Save." : "";
  return html`${copyable("Link", link.href, 2)}
    <small>The link itself holds the data and the model. No server sees them. ${reach}</small>`;
}

async function embedView(request: AnyRequest, _: Element, closed: () => void): Promise<TemplateResult> {
  // What is too large for a link can still be an element, or a page of its own.
  const [fragment] = await Promise.all([fragmentOf(request).catch(() => undefined), import("./embed-dialog.ts")]);
  return html`<stress-strength-embed .request=${request} .fragment=${fragment} .closed=${closed}>
  </stress-strength-embed>`;
}

const VIEWS = { Link: linkView, Embed: embedView };

export class Sharing {
  #shown?: keyof typeof VIEWS;

  constructor(readonly host: Element & { requestUpdate(): void }) {}

  #show(name?: keyof typeof VIEWS): void {
    this.#shown = name;
    this.host.requestUpdate();
  }

  /** Without a request, as while the form has an error, the buttons are disabled. */
  buttons(request?: AnyRequest): TemplateResult {
    const linked = this.#shown === "Link";
    const save = () =>
      request &&
      download(isStudy(request) ? "study.json" : "analysis.json", `${requestJson(request)}\n`, "application/json");
    return html`<button type="button" ?disabled=${!request} @click=${save}>Save</button>
      <button type="button" ?disabled=${!request} aria-expanded=${linked}
        @click=${() => this.#show(linked ? undefined : "Link")}>Link</button>
      <button type="button" ?disabled=${!request} aria-haspopup="dialog"
        @click=${() => this.#show("Embed")}>Embed</button>`;
  }

  view(request?: AnyRequest): unknown {
    const shown = this.#shown;
    if (!request || !shown) return nothing;
    const content = () => until(VIEWS[shown](request, this.host, () => this.#show()).catch(problem), "…");
    return html`<div class="stack tight">${guard([request, shown], content)}</div>`;
  }
}
