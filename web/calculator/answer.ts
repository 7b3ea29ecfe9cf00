// The answer in words, as the page and the report both give it.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { Margin, Requirement } from "stress-strength/report";
import { basisText, headline, independenceText, marginsOf, remediesText, requirementOf } from "stress-strength/report";
import { term, withTerms } from "../help/term.ts";
import type { Analysis } from "./analysis.ts";

const SIGNS = { shown: "✓", "not shown": "?", "shown not": "✕" };

export function verdictView(requirement?: Pick<Requirement, "outcome" | "title" | "reason">): unknown {
  if (!requirement) return nothing;
  const { outcome, title, reason } = requirement;
  return html`<div class="verdict ${outcome.replace(" ", "-")}">
    <span class="sign" aria-hidden="true">${SIGNS[outcome]}</span>
    <p><b>${title}.</b> ${withTerms(reason)}</p>
  </div>`;
}

export const definitionView = (definition: string): TemplateResult =>
  html`<p class="definition">
    ${term("reliability", "The chance that it holds")}, <span class="symbols">${definition}</span>
  </p>`;

/** The page names the method in its small print, and so asks for the text without it. */
export function answerText(analysis: Analysis, withMethod = true): TemplateResult {
  const { request, result, partial, complete } = analysis;
  const { definition, value, frequency, bound, method, source, reach } = headline(request, result);
  const uncut = complete && headline(complete.request, complete.result);
  const whole =
    uncut && html`<p class="muted">Without stopping early, the estimate is ${uncut.value}. ${uncut.bound}</p>`;
  return html`${verdictView(requirementOf(request, result))}
    ${definitionView(definition)}
    <p><span class="value">${value}</span> <span class="frequency">${frequency}</span></p>
    <p class="bound">
      ${partial && method === "mle" ? "The interval is not ready yet." : withTerms(bound)}
      ${withMethod ? html`<small>${source}</small>` : nothing}
    </p>
    ${reach ? html`<p><small>${withTerms(reach)}</small></p>` : nothing} ${whole}`;
}

export function remediesView({ request, result }: Analysis, stale = false): unknown {
  const requirement = requirementOf(request, result);
  const text = requirement && remediesText(requirement);
  return text ? html`<p class="remedies ${stale ? "stale" : ""}">${text}</p>` : nothing;
}

const isBasis = ({ title }: Margin) => /basis|characteristic/i.test(title);

/** The figures beside R: all of them, those that the user has `asked` for, or the `margins` that every answer has. */
export function marginsView({ request, result }: Analysis, part?: "asked" | "margins"): unknown {
  const margin = ({ title, value, remark }: Margin) =>
    html`<div><dt>${withTerms(title)}</dt><dd><b>${value}</b> <small>${remark}</small></dd></div>`;
  const shown = marginsOf(request, result).filter((own) => !part || isBasis(own) === (part === "asked"));
  const [basis, independence] = part === "margins" ? [] : [basisText(result), independenceText(result)];
  if (shown.length === 0 && !basis && !independence) return nothing;
  return html`${shown.length > 0 ? html`<dl class="margins">${shown.map(margin)}</dl>` : nothing}
    ${basis ? html`<small>${withTerms(basis)}</small>` : nothing}
    ${independence ? html`<p>${withTerms(independence)}</p>` : nothing}`;
}
