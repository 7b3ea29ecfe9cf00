// What an event adds to the four places.

import { html, nothing, type TemplateResult } from "lit";
import { approximationsTable, designTable, modesTable, solveTable, variablesTable } from "stress-strength/report";
import type { Analysis, EventAnalysis } from "../calculator/analysis.ts";
import type { Scene } from "../calculator/form.ts";
import { targetField } from "../calculator/option-groups.ts";
import { figures } from "../calculator/pictures.ts";
import { goalsView, MARGINS } from "../places/change.ts";
import { acrossAnswers, type Section } from "../places/places.ts";
import { TAKE_AWAY } from "../places/take-away.ts";
import { TRUST } from "../places/trust.ts";
import { WORKING } from "../places/working.ts";
import { aside, prose } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import { solvedPicture } from "./answer.ts";
import { solveField } from "./form.ts";

const DESIGN_POINT =
  "The design point is the likeliest way for the variables to come out so that the part fails. FORM takes the edge " +
  "of failure to be flat there, and SORM lets it curve. Both can be far out where there are several ways to fail, so " +
  "the answer rests on neither.";

const SHARES =
  "To make failures rarer, narrow the scatter of an important variable. To tighten the bound, test more of one with " +
  "a large data share.";

const designPointView = ({ result }: Analysis): TemplateResult =>
  html`${prose(DESIGN_POINT)} ${tableView(variablesTable(result))} ${tableView(approximationsTable(result))}`;

function mattersView({ request, result }: Analysis): TemplateResult {
  return html`${tableView(modesTable(request, result))} ${tableView(variablesTable(result))} ${aside(SHARES)}`;
}

function designView({ form, answer: { value, stale } }: Scene): TemplateResult {
  const analysis = value as EventAnalysis | undefined;
  const found = (own: EventAnalysis) => {
    const { request, result } = own;
    const picture = solvedPicture(own);
    return html`<div class="stack ${stale ? "stale" : ""}" ?inert=${stale}>
      ${tableView(solveTable(result))} ${picture ? figures(own, [picture]) : nothing}
      ${result.design ? tableView(designTable(result.design, request)) : nothing}
    </div>`;
  };
  return html`<p>
      How rare must a failure be? That sets the required R, and you then see how many tests would show it. Choose a
      dimension to solve for, and you also see at which size it is met.
    </p>
    ${goalsView(form)}
    <div class="row fields">${form.shows("options") ? nothing : targetField(form)} ${solveField(form)}</div>
    ${analysis?.result.design ? found(analysis) : nothing}`;
}

export const EVENT_SECTIONS: Section[] = [
  ...TRUST,
  ...WORKING,
  {
    place: "working",
    panels: ["parameters"],
    title: "The design point, FORM and SORM",
    view: acrossAnswers(designPointView),
  },
  MARGINS,
  { place: "change", panels: ["design"], title: "What matters most", leads: true, view: acrossAnswers(mattersView) },
  { place: "change", panels: ["design"], title: "Design for a required R", leads: true, view: designView },
  ...TAKE_AWAY,
];
