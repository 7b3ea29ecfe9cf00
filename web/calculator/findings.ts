// The checks that an answer has failed, each with the button that settles it.

import { html, nothing } from "lit";
import {
  byVariable,
  type EventCheck,
  fieldOf,
  type Remedy,
  samplesOf,
  type Variable,
  variableAt,
} from "stress-strength";
import { analysisText, CHECK_TITLES, familyInSentence, grouped, inWords } from "stress-strength/report";
import type { Changes } from "../draft/draft.ts";
import type { Slot } from "../draft/slots.ts";
import { variableIn } from "../draft/slots.ts";
import { withTerms } from "../help/term.ts";
import { button } from "../ui/controls.ts";
import type { Analysis } from "./analysis.ts";
import type { Lock } from "./attributes.ts";
import type { Form } from "./form.ts";

type Offer = [label: string, changes: Changes, lock: Lock];

function offerOf(check: EventCheck, remedy: Remedy = {}): Offer | undefined {
  const [slot, { side, sample = 0 }] = [fieldOf(check), check];
  const { family, data } = variableAt(remedy, slot) ?? {};
  if (remedy.methods) return ["Answer by ranks, with no family", { methods: remedy.methods }, "methods"];
  if (family) {
    const label = family === "auto" ? "Assume no one family" : `Use the ${familyInSentence(family)}`;
    return [label, { [`${slot}.family`]: family }, "family"];
  }
  if (!data) return undefined;
  const { blockSize, span, exclude, effectiveSize, resolution } = data;
  const extreme = side ? { stress: "peak", strength: "lowest" }[side] : "worst";
  const label =
    (blockSize && `Use the ${extreme} of each ${grouped(blockSize)}`) ||
    (span && `Use only values ${span[0]} to ${span[1]}`) ||
    (exclude && `Leave out ${inWords(exclude.map(String))}`) ||
    (effectiveSize && `Count them as ${grouped(effectiveSize)} independent values`) ||
    (resolution ? `Take them as rounded to ${resolution}` : "The order means nothing");
  const changes = Object.entries(data).map(([key, value]) => [`${slot}.data[${sample}].${key}`, value]);
  return [label, Object.fromEntries(changes), "data"];
}

export function findingsView({ editor, locked, shows }: Form, analysis?: Analysis): unknown {
  if (!analysis || analysis.result.checks.length === 0) return nothing;
  const { request, result } = analysis;
  const editable = shows("data");
  const item = (check: EventCheck) => {
    const slot = fieldOf(check) as Slot;
    // Values without a partner are a sample of their own in the request, but share the pairs' box.
    const added =
      samplesOf(variableAt<Variable>(request, slot) ?? {}).length - variableIn(editor.draft, slot).data.length;
    const inForm = { ...check, sample: Math.max(0, (check.sample ?? 0) - added) };
    const ofOrder = check.kind === "order";
    const remedy = ofOrder && added > 0 && check.sample === 1 ? undefined : offerOf(inForm, check.remedy);
    const vouch = ofOrder
      ? offerOf(
          inForm,
          byVariable(request, () => ({ data: { independent: true } })),
        )
      : undefined;
    const buttons = [remedy, vouch].flatMap((offer) =>
      offer && editable && !locked(offer[2]) ? button(offer[0], () => editor.edit(offer[1])) : [],
    );
    return html`<li class="stack tight">
      <p><b>${CHECK_TITLES[check.kind]}.</b> ${withTerms(`${check.message} ${analysisText(result, check)}`)}</p>
      ${buttons.length > 0 ? html`<div class="row">${buttons}</div>` : nothing}
    </li>`;
  };
  return html`<ul class="warnings" aria-label="Failed checks">${result.checks.map(item)}</ul>`;
}
