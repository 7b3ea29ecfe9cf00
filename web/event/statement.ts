// The fields that say when the part holds: two sides, one condition, or modes of failure and their logic.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { SIDES, type Side } from "stress-strength";
import { capital } from "stress-strength/report";
import type { Changes, Draft, Editor } from "../draft/draft.ts";
import type { EventForm } from "../draft/event.ts";
import { button, inputOf, segments, sentence, titled } from "../ui/controls.ts";
import type { Folds } from "../ui/folds.ts";
import { formulaField } from "./formula-field.ts";

const WAYS = { sides: "Strength and stress", works: "A condition", modes: "Modes" };

const OF_SIDES = {
  strength: { gloss: "What the part can bear", placeholder: "such as fy * pi * d^2 / 4" },
  stress: { gloss: "The load that it must bear", placeholder: "such as F" },
};

const SYNTAX = [
  ["+ - * / ^ ( )", "Arithmetic. A product needs its *"],
  ["sqrt exp log abs sin cos tan", "Functions, with angles in radians"],
  ["min(a, b) max(a, b)", "The smaller and the larger"],
  ["ifelse(a > b, x, y)", "One value or another"],
  ["< <= > >=", "Conditions"],
  ["& | !", "And, or, not"],
  ["atLeast(2, a, b, c)", "Two or more of these conditions hold"],
];

const eventOf = (draft: Draft) => draft.form.event as EventForm;

/** What has been typed so far, as one condition. */
function conditionOf(draft: Draft): string {
  const { way, works, modes, logic } = eventOf(draft);
  if (way === "works") return works;
  const parts = (way === "sides" ? SIDES.map((side) => draft[side]) : modes).map(({ formula = "" }) => formula.trim());
  if (way === "sides") return parts.every(Boolean) ? parts.join(" > ") : "";
  const typed = parts.filter(Boolean);
  return logic.trim() ? "" : typed.map((part) => (typed.length > 1 ? `(${part})` : part)).join(" & ");
}

/** A way that is still empty starts from the one that is left. */
function withWay(draft: Draft, way: EventForm["way"]): Changes {
  const { works, modes } = eventOf(draft);
  const isNew = way === "works" ? works === "" : way === "modes" && modes.every(({ formula }) => formula === "");
  const start = way === "works" ? "form.event.works" : "form.event.modes[0].formula";
  return { "form.event.way": way, ...(isNew && { [start]: conditionOf(draft) }) };
}

function sideField(editor: Editor, side: Side): unknown {
  if (editor.draft[side].formula === undefined) return nothing; // It has a row among the variables.
  const { gloss, placeholder } = OF_SIDES[side];
  const heading = html`<div class="gloss"><b class="side-name">${capital(side)}</b> <small>${gloss}</small></div>`;
  return html`<div class="side ${side}">
    ${formulaField(editor, `${side}.formula`, `Formula of the ${side}`, { placeholder, heading })}
  </div>`;
}

function modeFields(editor: Editor, index: number): TemplateResult {
  const { modes } = eventOf(editor.draft);
  const path = `form.event.modes[${index}]`;
  const name = modes[index]?.name ?? "";
  const fault = editor.faultAt(`${path}.name`);
  const rename = (event: Event) =>
    editor.type({ [`${path}.name`]: inputOf(event).value }, `${path}.name`, name, inputOf(event).value);
  const remove = () => editor.edit({ "form.event.modes": modes.filter((_, i) => i !== index) });
  return html`<div class="side mode stack tight" role="group" aria-label="Mode ${index + 1}">
    <div class="mode-head">
      <input type="text" aria-label="Name of the mode" autocomplete="off" autocapitalize="off" spellcheck="false"
        maxlength="24" aria-invalid=${fault ? "true" : nothing} .value=${live(name)} @input=${rename} />
      <span class="muted">is avoided if</span>
      ${modes.length > 1 ? button("Remove", remove, "quiet") : nothing}
    </div>
    ${fault ? html`<small class="fault">${sentence(fault.reason)}</small>` : nothing}
    ${formulaField(editor, `${path}.formula`, "Condition of the mode", {
      placeholder: "such as fy * A > P",
      field: `modes.${name.trim()}`,
      heading: nothing,
    })}
  </div>`;
}

function modesFields(editor: Editor): TemplateResult {
  const { modes } = eventOf(editor.draft);
  const names = modes.map(({ name }) => name.trim());
  const add = () => {
    let number = modes.length + 1;
    while (names.includes(`mode${number}`)) number++;
    editor.edit({ "form.event.modes": [...modes, { name: `mode${number}`, formula: "" }] });
  };
  return html`${modes.map((_, index) => modeFields(editor, index))}
    <div>${button("Add a mode", add)}</div>
    ${formulaField(editor, "form.event.logic", "The whole holds if", {
      placeholder: names.length > 1 ? `all hold; or type ${names[0]} | ${names[1]}` : "it holds",
      field: "works",
    })}`;
}

const syntaxView = () => html`<dl class="syntax">
    ${SYNTAX.map(([signs, meaning]) => html`<dt><code>${signs}</code></dt><dd>${meaning}</dd>`)}
  </dl>
  <small>
    A name is a letter, and then letters, digits or _; d and D are two names. Units go with the variables, and are
    converted for you. To name a step, such as an area A, use it here and give A as a formula.
  </small>`;

export function statementFields(editor: Editor, folds: Folds): TemplateResult {
  const { draft, edit } = editor;
  const { way } = eventOf(draft);
  const fields = {
    sides: () => SIDES.map((side) => sideField(editor, side)),
    works: () =>
      formulaField(editor, "form.event.works", "It holds if", { placeholder: "such as a + b > c", field: "works" }),
    modes: () => modesFields(editor),
  }[way];
  return html`<div class="given">
      ${segments("Stated as", "event-way", way, titled(WAYS), (chosen) => edit(withWay(draft, chosen)))}
    </div>
    ${fields()}
    <div class="hints">${folds.fold("What a formula may hold", syntaxView)}</div>`;
}
