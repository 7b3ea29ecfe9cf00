// The answer in words, as the page and the report both give it.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { Margin } from "stress-strength/report";
import { basisText, headline, independenceText, marginsOf, remediesText, requirementOf } from "stress-strength/report";
import type { Analysis } from "./analysis.ts";

const SIGNS = { shown: "✓", "not shown": "?", "shown not": "✕" };

function verdictView({ request, result }: Analysis): unknown {
  const requirement = requirementOf(request, result);
  if (!requirement) return nothing;
  const { outcome, title, reason } = requirement;
  return html`<div class="verdict ${outcome.replace(" ", "-")}">
    <span class="sign" aria-hidden="true">${SIGNS[outcome]}</span>
    <p><b>${title}.</b> ${reason}</p>
  </div>`;
}

export function answerText(analysis: Analysis): TemplateResult {
  const { request, result, partial, complete } = analysis;
  const { definition, value, frequency, bound, method, source, reach } = headline(request, result);
  const uncut = complete && headline(complete.request, complete.result);
  const whole =
    uncut && html`<p class="muted">Without stopping early, the estimate is ${uncut.value}. ${uncut.bound}</p>`;
  return html`${verdictView(analysis)}
    <p class="definition">${definition}</p>
    <p><span class="value">${value}</span> <span class="frequency">${frequency}</span></p>
    <p>${partial && method === "mle" ? "The interval is not ready yet." : bound} <small>${source}</small></p>
    ${reach ? html`<p><small>${reach}</small></p>` : nothing} ${whole}`;
}

export function remediesView({ request, result }: Analysis, stale = false): unknown {
  const requirement = requirementOf(request, result);
  const text = requirement && remediesText(requirement);
  return text ? html`<p class="remedies ${stale ? "stale" : ""}">${text}</p>` : nothing;
}

export function marginsView({ request, result }: Analysis): TemplateResult {
  const margin = ({ title, value, remark }: Margin) =>
    html`<div><dt>${title}</dt><dd><b>${value}</b> <small>${remark}</small></dd></div>`;
  const independence = independenceText(result);
  const basis = basisText(result);
  return html`<dl class="margins">${marginsOf(request, result).map(margin)}</dl>
    ${basis ? html`<small>${basis}</small>` : nothing}
    ${independence ? html`<p>${independence}</p>` : nothing}`;
}
