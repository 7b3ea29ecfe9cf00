// What a report says of each variable, and what only a report on a formula has.

import { html, nothing, type TemplateResult } from "lit";
import {
  type ByVariable,
  type EventResult,
  hasVariables,
  type Sample,
  variableAt,
  withDefaults,
} from "stress-strength";
import {
  approximationsText,
  figure,
  inWords,
  isSide,
  type Member,
  membersOf,
  memberTitle,
  nextSteps,
  numericalErrorText,
  oneLine,
  parameterInWords,
  sideText,
  valuesText,
} from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import type { Picture } from "../plots/picture.ts";
import type { Plots } from "../ui/figure.ts";

/** The names of the files that the data came from. */
export type Origins = ByVariable<string | undefined>;

/** Of all the values, about this many characters fit the page; and this many variables. */
const MOST_LISTED = 1040;
const MOST_VARIABLES = 14;

const isStep = ({ variable }: Member) => variable.formula !== undefined;

/** "Here sigma = 32 * M / (pi * d^3)." The question itself has the formulas of the sides. */
export function stepsText({ request }: Analysis): string {
  const steps = membersOf(request).filter((own) => isStep(own) && !isSide(own));
  const each = steps.map(({ key, variable }) => `${key} = ${oneLine(variable.formula)}`);
  return each.length > 0 ? `Here ${inWords(each)}.` : "";
}

/** As many as there is room for, in characters. */
export function listedView(samples: Sample[], room = MOST_LISTED): unknown {
  const listed = samples
    .map((sample) => valuesText(sample))
    .filter(Boolean)
    .join("; ");
  const shown =
    listed.length > room ? `${listed.slice(0, listed.lastIndexOf(" ", room))} … (the saved analysis has all)` : listed;
  return shown ? html`<small class="listed">${shown}</small>` : nothing;
}

function variableView({ request, result }: Analysis, member: Member, room: number, origin?: string): TemplateResult {
  const { field, variable, samples, fit } = member;
  const { parameters = {}, standardErrors = {}, observed = 0 } = fit;
  const fitted = Object.keys(standardErrors).length > 0 || observed > 0;
  const values = Object.entries(parameters).map(
    ([name, value]) => `${parameterInWords(name, variable.family)} ${figure(value, 5)}`,
  );
  const text = sideText(withDefaults(request), field, result);
  return html`<p>
    <b class=${isSide(member) ? field : ""}>${memberTitle(member)}:</b> ${text}${origin && `, from ${origin}`}.
    ${fitted && values.length > 0 ? `Fitted: ${values.join(", ")}.` : nothing}
    ${listedView(samples, room)}
  </p>`;
}

/** Of too many for one page, those that were fitted and those that matter most. */
export function dataView(analysis: Analysis, origins: Origins): TemplateResult {
  const all = membersOf(analysis.request, analysis.result).filter((own) => !isStep(own));
  const weight = ({ samples, fit }: Member) => (samples.length > 0 ? 1 : 0) + (fit.importance ?? 0);
  const kept = new Set(all.toSorted((a, b) => weight(b) - weight(a)).slice(0, MOST_VARIABLES));
  const shown = all.filter((own) => kept.has(own));
  const room = MOST_LISTED / Math.max(2, shown.filter(({ samples }) => samples.length > 0).length);
  const rest = `These are ${shown.length} of the ${all.length} variables. The full analysis has them all.`;
  return html`${shown.map((own) => variableView(analysis, own, room, variableAt(origins, own.field)))}
  ${shown.length < all.length ? html`<p class="caution">${rest}</p>` : nothing}`;
}

/** What governs, and how well the probability was computed. */
export const findingsOf = ({ request, result }: Analysis): string[] =>
  [...nextSteps(request, result), `${numericalErrorText(result)} ${approximationsText(result)}`.trim()].filter(Boolean);

/** The most telling first. */
export function eventPictures({ request, result }: Analysis, plots: Plots): Picture[] {
  if (!hasVariables(request)) return [];
  const own = result as EventResult;
  const sides = own.plots?.sides && plots.sides(own.plots.sides);
  return [plots.importances(own), plots.solved(own), sides].filter((picture) => picture !== undefined);
}
