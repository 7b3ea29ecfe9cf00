// The builder's fields: the model, and what is asked.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type EventRequest, FAMILIES, type FamilyName, hasVariables, type MethodName } from "stress-strength";
import {
  capital,
  correlationsText,
  familyTitle,
  inWords,
  isSide,
  METHOD_NOTES,
  type Member,
  membersOf,
} from "stress-strength/report";
import { labelOf } from "stress-strength/teaching";
import { checkbox, inputOf, select, titled } from "../ui/controls.ts";
import { type Kind, kindOf } from "./models.ts";
import { type Plan, textAt } from "./plan.ts";

export interface Form {
  plan: Plan;
  change(changes: Partial<Plan>): void;
  changeVariable(field: string, kind: Kind, family?: FamilyName): void;
  /** The path of the field at fault, if any. */
  fault?: string;
}

export function textField(label: string, text: string, type: (text: string) => void, faulty = false, kind = "number") {
  return html`<label class="field ${kind}"><span>${label}</span>
    <input type="text" autocomplete="off" aria-invalid=${faulty ? "true" : nothing} .value=${live(text)}
      @input=${(event: Event) => type(inputOf(event).value)} />
  </label>`;
}

/** A number or a word of the request. `usual` is what stands where the request has nothing. */
function pathField({ plan, change, fault }: Form, path: string, label: string, usual = "", kind?: string) {
  const text = plan.typed[path] ?? (textAt(plan, path) || usual);
  return textField(label, text, (own) => change({ typed: { ...plan.typed, [path]: own } }), fault === path, kind);
}

const planField = ({ plan, change, fault }: Form, key: "tolerance" | "attempts", label: string) =>
  textField(label, plan[key], (text) => change({ [key]: text }), fault === key);

const KINDS: Record<Kind, string> = { sample: "A sample", known: "A known distribution", constant: "One number" };

const titleOf = (member: Member) => (isSide(member) ? capital(member.key) : member.key);

function variableFields(form: Form, member: Member): TemplateResult {
  const { key, field, variable: population, samples } = member;
  const named = hasVariables(form.plan.request);
  const { family } = population;
  const kind = kindOf(population);
  const [sample, ...more] = samples;
  const at = (path: string, label: string) => pathField(form, `${field}.${path}`, label);
  const numbers = (group: "truth" | "fixed" | "moments" | "tolerance", word: string) =>
    Object.keys(population[group] ?? {}).map((name) => at(`${group}.${name}`, `${word} ${name}`));
  const families = [
    ...(typeof family === "object" ? [["", familyTitle(family)] as const] : []),
    ...FAMILIES.map(({ name, title }) => [name, title] as const),
  ];
  const chosen = typeof family === "string" ? (family as FamilyName) : "";
  const chooseFamily = (name: FamilyName | "") => name && form.changeVariable(field, kind, name);
  const sizes = html`${sample?.n === undefined ? nothing : at("data[0].n", "Units tested")}
    ${sample?.r === undefined ? nothing : at("data[0].r", "Failures")}
    ${sample?.scheme || sample?.batchSizes ? nothing : at("data[0].censorAt", "Censored at")}`;
  const isLoad = field === "stress" || population.repeats !== undefined;
  const kept = [sample?.scheme && "sampling scheme", sample?.batchSizes && "batches", more.length && "other samples"];
  return html`<fieldset class=${isSide(member) ? key : ""}><legend>${titleOf(member)}</legend>
  <div class="stack tight">
    <div class="row fields">
      ${select("Students get", kind, titled(KINDS), (own) => form.changeVariable(field, own))}
      ${kind === "constant" ? nothing : select("Drawn from", chosen, families, chooseFamily)}
    </div>
    <div class="row fields">
      ${kind === "constant" ? at("constant", "Value") : nothing}
      ${numbers("truth", "True")} ${numbers("fixed", "Known")} ${numbers("moments", "Known")}
      ${numbers("tolerance", "Tolerance,")}
      ${kind === "sample" ? sizes : nothing}
      ${isLoad && kind !== "constant" ? pathField(form, `${field}.repeats`, "Loads in a life", "1") : nothing}
      ${named ? at("unit", "Unit") : nothing}
      ${pathField(form, `${field}.name`, "Called", "", "")}
    </div>
    ${kept.filter(Boolean).map((what) => html`<small>It keeps the ${what} of the analysis.</small>`)}
  </div></fieldset>`;
}

function eventFields(form: Form, request: EventRequest): TemplateResult {
  const members = membersOf(request);
  const formula = (path: string, label: string) => pathField(form, path, label, "", "");
  const notes = [
    ...members.flatMap(({ key, variable: { like } }) => (like ? `${key} is an independent copy of ${like}.` : [])),
    correlationsText(request),
    "To add a variable, add it to the analysis, and start again from that.",
  ];
  return html`${request.works === undefined ? nothing : formula("works", "It works if")}
    ${request.atLeast === undefined ? nothing : pathField(form, "atLeast", "Lower limit")}
    ${request.atMost === undefined ? nothing : pathField(form, "atMost", "Upper limit")}
    ${Object.keys(request.modes ?? {}).map((name) => formula(`modes.${name}`, `The mode ${name} holds if`))}
    ${members
      .filter(({ variable }) => variable.formula !== undefined)
      .map((own) => formula(`${own.field}.formula`, titleOf(own)))}
    <small>${notes.join(" ")}</small>`;
}

export function modelFields(form: Form): TemplateResult {
  const { request } = form.plan;
  const { common = [], dependence } = request;
  const own = membersOf(request).filter(({ variable: { formula, like } }) => (formula ?? like) === undefined);
  const ofSides = html`<div class="row fields">
    ${pathField(form, "unit", "Unit of both")}
    ${pathField(form, "system.s", "Units that must hold", "1")}
    ${pathField(form, "system.k", "Units in the system", "1")}
  </div>`;
  const sharing = hasVariables(request) ? "fitted variables" : "two sides";
  return html`${hasVariables(request) ? eventFields(form, request) : nothing}
    <div class="pair">${own.map((member) => variableFields(form, member))}</div>
    ${hasVariables(request) ? nothing : ofSides}
    ${common.length > 0 ? html`<small>The ${sharing} share their ${inWords(common)}.</small>` : nothing}
    ${dependence ? html`<small>A copula joins the two sides, as in the analysis.</small>` : nothing}`;
}

/** What this model can be asked, in the order in which a student would find it. */
export function askable({ request, given }: Pick<Plan, "request" | "given">): string[] {
  const members = membersOf(request);
  const fitted = members.flatMap(({ field, variable }) =>
    Object.keys(variable.truth ?? {}).map((name) => `${field}.${name}`),
  );
  const hasFit = fitted.length > 0 && given !== "parameters";
  const random = members.filter(({ variable }) => (variable.constant ?? variable.formula) === undefined);
  const ofEvent = hasVariables(request) ? [...random.map(({ field }) => `${field}.importance`), "form"] : [];
  return [...(hasFit ? fitted : []), ...ofEvent, "index", "failure", "reliability", ...(hasFit ? ["lower"] : [])];
}

const GIVENS = { data: "Their values", summary: "Their mean and sd", parameters: "Parameters, as if known" };
const DIVISORS = { n: "n, as this calculator does", "n-1": "n − 1, as many textbooks do" };
const BOUNDS: MethodName[] = ["recommended", "wald", "logit", "exact", "ranks"];

export function questionFields(form: Form): TemplateResult {
  const { plan, change } = form;
  const { request, given } = plan;
  const asked = plan.ask.split(" ");
  const toggle = (ask: string) => (on: boolean) =>
    change({
      ask: askable(plan)
        .filter((own) => (own === ask ? on : asked.includes(own)))
        .join(" "),
    });
  const label = (ask: string) => (ask === "lower" ? "A lower bound on R" : labelOf(ask));
  const samples = membersOf(request).filter(({ variable }) => kindOf(variable) === "sample");
  const hasSd = given !== "parameters" && samples.some(({ variable }) => /^(log)?normal$/.test(`${variable.family}`));
  const [method = "recommended"] = request.methods ?? [];
  const methods = [
    ...new Set([...BOUNDS.filter((name) => !hasVariables(request) || !/exact|ranks/.test(name)), method]),
  ].map((name) => [name, METHOD_NOTES[name].name] as const);
  const methodField = select("Method", method, methods, (own) => change({ request: { ...request, methods: [own] } }));
  const givenField = select("Samples are given as", given, titled<string>(GIVENS), (own) => change({ given: own }));
  const divisorField = select("A variance divides by", plan.divisor, titled<string>(DIVISORS), (divisor) =>
    change({ divisor }),
  );
  const unvaried = html`<small>With no sample to draw, every student gets the same numbers. To vary them, choose a
    sample, and give it as parameters.</small>`;
  return html`<div class="row fields">
      ${samples.length > 0 ? givenField : unvaried} ${hasSd ? divisorField : nothing}
    </div>
    <fieldset><legend>Ask for</legend>
      <div class="methods">${askable(plan).map((ask) => checkbox(label(ask), asked.includes(ask), toggle(ask)))}</div>
    </fieldset>
    <div class="row fields">
      ${asked.includes("lower") || method !== "recommended" ? methodField : nothing}
      ${asked.includes("lower") ? pathField(form, "level", "Confidence", "0.95") : nothing}
      ${planField(form, "tolerance", "Tolerance")} ${planField(form, "attempts", "Attempts")}
      ${pathField(form, "seed", "This year's seed", "1")}
    </div>
    <small>The tolerance is a share of the failure probability. Another seed gives every student other data.</small>
    ${textField("Heading", plan.heading, (heading) => change({ heading }), form.fault === "heading", "")}
    <label class="field"><span>Your own words, to go before the data</span>
      <textarea class="prose" rows="2" .value=${live(plan.story)}
        @input=${(event: Event) => change({ story: inputOf(event).value })}></textarea>
    </label>`;
}
