// What would change it?

import { html, nothing, type TemplateResult } from "lit";
import { designTable, systemsTable } from "stress-strength/report";
import { marginsView } from "../calculator/answer.ts";
import { type Form, lockable, type Scene } from "../calculator/form.ts";
import { targetField } from "../calculator/option-groups.ts";
import type { Typed } from "../draft/draft.ts";
import { button } from "../ui/controls.ts";
import { tableView } from "../ui/table.ts";
import type { Section } from "./places.ts";

const GOALS = { "1 in 100": "0.99", "1 in 1,000": "0.999", "1 in 10,000": "0.9999", "1 in a million": "0.999999" };

function marginsNow({ answer: { value, stale } }: Scene): unknown {
  return value && html`<div class="stack tight ${stale ? "stale" : ""}">${marginsView(value, "margins")}</div>`;
}

export function goalsView(form: Form): TemplateResult {
  const goal = ([label, typed]: [string, string]) =>
    button(label, () => form.editor.edit({ target: { typed, as: "share" } satisfies Typed }));
  return lockable(form, "target", Object.entries(GOALS).map(goal), "row");
}

function designView({ form, answer: { value, stale } }: Scene): TemplateResult {
  const design = value?.result.design;
  const tables = design && [designTable(design, value.request), systemsTable(design)].map((table) => tableView(table));
  return html`<p>
      How rare must a failure be? That sets the required R. You then see how much stronger the part must be, how many
      tests would show it, and what spare parts side by side would do.
    </p>
    ${goalsView(form)}
    ${form.shows("options") ? nothing : targetField(form)}
    ${tables ? html`<div class="stack ${stale ? "stale" : ""}" ?inert=${stale}>${tables}</div>` : nothing}`;
}

export const MARGINS: Section = {
  place: "change",
  panels: ["answer"],
  applies: ({ answer }) => answer.value !== undefined,
  view: marginsNow,
};

export const CHANGE: Section[] = [
  MARGINS,
  { place: "change", panels: ["design"], title: "Design for a required R", leads: true, view: designView },
];
