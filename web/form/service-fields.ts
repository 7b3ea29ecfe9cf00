// What the two sides meet in service: repeated loads, limits, and dependence.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { Sides } from "stress-strength";
import { SIDES } from "stress-strength";
import { COPULA_TITLES } from "stress-strength/report";
import type { Draft, Editor } from "../draft/draft.ts";
import { textFor } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import { field, select, titled } from "../ui/controls.ts";
import { aside } from "../ui/messages.ts";
import { rangeFields, rangeHint } from "./sample-fields.ts";

const IN_SERVICE =
  "Under repeated loads, a part must survive them all. A proof test keeps weak parts out of service, " +
  "and a relief valve high loads. Give the data as they were before either.";

export function loadFields(editor: Editor): unknown {
  const varying = SIDES.filter((side) => editor.draft[side].constant === undefined);
  const labels: Sides<[string, string]> = {
    strength: ["Proof-tested at", "Strength at most"],
    stress: ["Stress at least", "Relieved at"],
  };
  const repeats = field(editor, "stress.repeats", LABELS.repeats, { as: "count", placeholder: "1" });
  return html`${varying.map(
    (side) => html`<div class="row fields side ${side}">
      ${side === "stress" ? repeats : nothing} ${rangeFields(editor, `${side}.limits`, labels[side])}
    </div>`,
  )}
    ${aside(IN_SERVICE)}`;
}

export const loadHints = (draft: Draft): string[] => [
  ...(draft.stress.repeats ? [`${textFor(draft.stress.repeats)} loads`] : []),
  ...SIDES.flatMap((side) => (rangeHint(draft[side].limits) ? `${side} ${rangeHint(draft[side].limits)}` : [])),
];

export function copulaField({ draft, edit }: Editor): TemplateResult {
  const titles = { "": "None: independent", ...COPULA_TITLES };
  return select("Copula", draft.dependence?.copula ?? "", titled(titles), (copula) =>
    edit({ dependence: copula ? { ...draft.dependence, copula } : undefined }),
  );
}

export function dependenceHint({ dependence }: Draft): string {
  if (!dependence) return "";
  const theta = textFor(dependence.theta);
  return `${COPULA_TITLES[dependence.copula]} copula, ${theta ? `theta ${theta}` : "fitted from pairs"}`;
}
