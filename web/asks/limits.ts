// The form of limits, and what follows their answer.

import { html, nothing, type TemplateResult } from "lit";
import { designTable } from "stress-strength/report";
import type { EventAnalysis } from "../calculator/analysis.ts";
import { lockable, type Scene } from "../calculator/form.ts";
import { METHODS } from "../calculator/option-groups.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { LABELS } from "../draft/labels.ts";
import { levelField } from "../form/method-fields.ts";
import { goalsView } from "../places/change.ts";
import type { Section } from "../places/places.ts";
import { TRUST } from "../places/trust.ts";
import type { QuestionForm } from "../questions/question.ts";
import { field } from "../ui/controls.ts";
import { tableView } from "../ui/table.ts";
import { takenAway, WORKED } from "./places.ts";
import { SAMPLED, sampleView } from "./sample-form.ts";

export const LIMITS_FORM: QuestionForm = {
  fields(form) {
    const { editor, shows } = form;
    const limit = (path: "atLeast" | "atMost") => field(editor, path, LABELS[path], { placeholder: "no limit" });
    const target = field(editor, "target", "Required share within", { as: "share", placeholder: "e.g. 99.9%" });
    const data = () => html`${sampleView(form, "Sample", "What was measured")}
      ${lockable(form, "data", [limit("atLeast"), limit("atMost")], "row fields")}`;
    const demands = () => html`<div class="row fields">
      ${lockable(form, "target", target)} ${lockable(form, "level", levelField(editor))}
    </div>`;
    return html`${shows("data") ? data() : nothing} ${shows("options") ? demands() : nothing}`;
  },
  // One side is what this question usually wants, so it is two that count as a setting.
  options: [
    SAMPLED,
    {
      ...METHODS,
      hints: (draft) => [...METHODS.hints({ ...draft, sided: "two" }), draft.sided === "two" && "two-sided"],
    },
  ],
};

function designView({ form, answer: { value, stale } }: Scene<EventAnalysis>): TemplateResult {
  const table = value?.result.design && tableView(designTable(value.result.design, value.request));
  return html`<p>How rare must a value outside the limits be? You then see how many values would show that.</p>
    ${goalsView(form)} <div class=${stale ? "stale" : ""} ?inert=${stale}>${table ?? nothing}</div>`;
}

export const limitsSections = (pictureOf: (answer: EventAnalysis) => MakePicture): Section<EventAnalysis>[] => [
  // The family stands in the form, so the offer of others is not needed.
  ...(TRUST.filter(({ panels }) => !panels.includes("compare")) as unknown as Section<EventAnalysis>[]),
  ...WORKED,
  { place: "change", panels: ["design"], title: "Values for a required share", leads: true, view: designView },
  ...takenAway(pictureOf),
];
