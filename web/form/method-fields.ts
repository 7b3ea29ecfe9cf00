// The controls for the methods and their priors, which the calculator and the study share.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { MethodName } from "stress-strength";
import { METHODS } from "stress-strength";
import { BAYESIAN, ESTIMATORS, METHOD_NOTES } from "stress-strength/report";
import type { Draft, Editor } from "../draft/draft.ts";
import { textFor } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import { estimated } from "../draft/parameters.ts";
import { readable } from "../draft/parsed.ts";
import type { Slot } from "../draft/slots.ts";
import { called, kindOfSlot, slotsOf, variableIn } from "../draft/slots.ts";
import { checkbox, field, select, titled } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { sketch } from "./family-sketch.ts";
import { toggled } from "./model-fields.ts";

const GROUPS: Record<string, (name: MethodName) => boolean> = {
  "Other estimators": (name) => ESTIMATORS.includes(name),
  Bootstraps: (name) => name.startsWith("boot-"),
  Bayes: (name) => BAYESIAN.includes(name),
  "With no family": (name) => ["ranks", "mann-whitney"].includes(name),
  "Exact and pivotal": (name) => ["exact", "gpq", "umvue", "cramer"].includes(name),
  Methods: () => true,
};

const ABOUT: Record<string, string> = {
  Methods: "The recommended method suits most work. The others use the likelihood in their own ways.",
  Bayes: "These weigh the data with priors. The two approximations give an estimate, and no interval.",
  "Exact and pivotal": "Exact formulas and pivots serve only some families.",
  "With no family": "Rank methods assume no shape of curve, and so need many more values.",
  Bootstraps: "A bootstrap makes up many data sets like yours, and sees how R varies among them.",
  "Other estimators": "These fit the curves by other rules than maximum likelihood.",
};

const groupOf = (name: MethodName) => Object.keys(GROUPS).find((title) => GROUPS[title]?.(name));

export const levelField = (editor: Editor): TemplateResult =>
  field(editor, "level", LABELS.level, { as: "share", placeholder: "0.95" });

function priorSketch(prior: unknown): unknown {
  const { gamma, normal } = readable<{ gamma?: number[]; normal?: number[] }>(prior, "") ?? {};
  const [first, second = 0] = gamma ?? normal ?? [];
  if (first === undefined || second <= 0 || (gamma && first <= 0)) return nothing;
  return gamma ? sketch("gamma", { shape: first, scale: 1 / second }) : sketch("normal", { mean: first, sd: second });
}

function priorFields(editor: Editor, slot: Slot): unknown {
  const { draft } = editor;
  return estimated(draft, slot).map(({ name, role }) => {
    const prior = variableIn(draft, slot).priors?.[name];
    const isGamma = prior ? "gamma" in prior : role === "positive";
    const [kind, ...labels] = isGamma ? ["gamma", "Gamma shape", "Gamma rate"] : ["normal", "Normal mean", "Normal sd"];
    const path = `${slot}.priors.${name}.${kind}`;
    const whose = draft.common.includes(name) ? "the common" : `${called(slot)}'s`;
    return html`<fieldset class="side ${kindOfSlot(slot)}">
      <legend class="muted">Prior for ${whose} ${name}</legend>
      <div class="row fields">
        ${labels.map((label, i) => field(editor, `${path}[${i}]`, label, { placeholder: "flat" }))}
        ${priorSketch(prior)}
      </div>
    </fieldset>`;
  });
}

const hasPriors = (draft: Draft) =>
  slotsOf(draft).some((slot) => Object.keys(variableIn(draft, slot).priors ?? {}).length > 0);

export function methodsHint(draft: Draft): string {
  const [replicates, seed, linex, entropy] = [draft.replicates, draft.seed, draft.linex, draft.entropy].map(textFor);
  const parts = [
    `${draft.methods}` !== "recommended" && draft.methods.map((name) => METHOD_NOTES[name].name).join("; "),
    draft.sided === "lower" && "lower bound",
    replicates && `${replicates} replicates`,
    seed && seed !== "1" && `seed ${seed}`,
    linex && `LINEX ${linex}`,
    entropy && `entropy ${entropy}`,
    hasPriors(draft) && "priors",
  ];
  return parts.filter(Boolean).join("; ");
}

export const sidedField = ({ draft, edit }: Editor): TemplateResult =>
  select(LABELS.sided, draft.sided, titled({ two: "Both bounds", lower: "Lower bound only" }), (sided) =>
    edit({ sided }),
  );

export function methodFields(editor: Editor): TemplateResult {
  const { draft, edit } = editor;
  const box = (name: MethodName) =>
    checkbox(METHOD_NOTES[name].name, draft.methods.includes(name), (on) =>
      edit({ methods: toggled(draft.methods, name, on) }),
    );
  const group = (title: string) => html`<fieldset>
    <legend>${title}</legend>
    ${aside(ABOUT[title] ?? "")}
    <div class="methods">${METHODS.filter((name) => groupOf(name) === title).map(box)}</div>
  </fieldset>`;
  const bayesian = draft.methods.some((name) => BAYESIAN.includes(name)) || hasPriors(draft);
  const entropy = field(editor, "entropy", LABELS.entropy, { list: true, placeholder: "such as 2, -0.5" });
  const auto = slotsOf(draft).some((slot) => variableIn(draft, slot).family === "auto");
  return html`${Object.keys(GROUPS).reverse().map(group)}
    <div class="row fields">
      ${field(editor, "replicates", LABELS.replicates, { as: "count", placeholder: "default" })}
      ${field(editor, "seed", LABELS.seed, { as: "count", placeholder: "1" })}
      ${field(editor, "linex", LABELS.linex, { list: true, placeholder: "such as 3, -0.5" })}
      ${bayesian || draft.entropy ? entropy : nothing}
    </div>
    ${bayesian ? slotsOf(draft).map((slot) => priorFields(editor, slot)) : nothing}
    ${bayesian && auto ? aside("A prior of your own needs a family by name.") : nothing}`;
}
