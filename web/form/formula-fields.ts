// The controls of a typed family.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Parameters, TypedFamily } from "stress-strength";
import type { FormulaKind } from "stress-strength/report";
import { formulaKindOf } from "stress-strength/report";
import type { Changes, Editor } from "../draft/draft.ts";
import { edited, valueAt } from "../draft/draft.ts";
import { STARTERS, withFormula } from "../draft/formula.ts";
import { readable } from "../draft/parsed.ts";
import type { Slot } from "../draft/slots.ts";
import { asideOf } from "../draft/slots.ts";
import { field, inputOf, select, sentence, titled } from "../ui/controls.ts";
import { sketch } from "./family-sketch.ts";

const KINDS = { cdf: "Distribution function, F(x)", survival: "Survival function, S(x)", pdf: "Density, f(x)" };

function boundFields(editor: Editor, path: string, family: TypedFamily): TemplateResult {
  const support = family.support ?? { lower: 0 };
  const shown = { ...editor, draft: edited(editor.draft, { [`${path}.support`]: support }) };
  const ends = (name: string, make: (end: "lower" | "upper", label: string, open: string) => unknown) =>
    html`<tr>
      <th scope="row">${name}</th>
      <td>${make("lower", `${name} is above`, "−∞")}</td><td>${make("upper", `${name} is below`, "∞")}</td>
    </tr>`;
  const ofX = ends("x", (end, label, placeholder) =>
    field(shown, `${path}.support.${end}`, label, {
      as: "end",
      placeholder,
      hideLabel: true,
      changes: (value) => ({ [`${path}.support`]: { ...support, [end]: value } }),
    }),
  );
  const ofParameters = Object.keys(family.parameters ?? {}).map((name) =>
    ends(name, (end, label, placeholder) =>
      field(editor, `${path}.parameters.${name}.${end}`, label, { placeholder, hideLabel: true }),
    ),
  );
  return html`<div class="grid bounds"><table>
    <thead><tr><td></td><th scope="col">is above</th><th scope="col">and below</th></tr></thead>
    <tbody>${ofX}${ofParameters}</tbody>
  </table></div>`;
}

/** `values` are those at which the density is drawn, where there are any. */
export function formulaFields(editor: Editor, slot: Slot, path: string, values: Parameters): TemplateResult {
  const family = valueAt(editor.draft, path) as TypedFamily;
  const kind = formulaKindOf(family);
  const text = family[kind] ?? "";
  const earlier = asideOf(editor.draft, slot)?.formula;
  const changes = (own: FormulaKind, typed: string): Changes => ({
    [path]: withFormula(family, own, typed, earlier),
    [`form.aside.${slot}.formula`]: { ...family, parameters: { ...earlier?.parameters, ...family.parameters } },
  });
  const input = (event: Event) => editor.type(changes(kind, inputOf(event).value), path, text, inputOf(event).value);
  const problem = editor.faultAt(`${path}.${kind}`);
  const at = problem?.character;
  const pointer = at && html`<code>${text.slice(0, at - 1)}<mark>${text[at - 1] ?? " "}</mark>${text.slice(at)}</code>`;
  const starters = Object.keys(STARTERS).map((name) => [name, name] as const);
  const starter = starters.find(([name]) => STARTERS[name]?.[kind] === text)?.[0] ?? "";
  const plain = text.trim() ? readable<TypedFamily>(family, path) : undefined;
  return html`<div class="formula-fields stack tight">
    <div class="row fields">
      ${select("The formula is the", kind, titled(KINDS), (chosen) => editor.edit(changes(chosen, text)))}
      ${select("Start from", starter, [["", "My own"], ...starters], (name) =>
        editor.edit({ ...changes(kind, ""), ...(name && { [path]: STARTERS[name] }) }),
      )}
    </div>
    <label class="field">
      <span>Formula</span>
      <textarea rows="2" spellcheck="false" autocomplete="off" autocapitalize="off" aria-label="Formula"
        placeholder="1 - exp(-(x/scale)^shape)" aria-invalid=${problem ? "true" : nothing}
        .value=${live(text)} @input=${input}></textarea>
    </label>
    ${problem ? html`<p class="fault" role="alert">${sentence(problem.reason)} ${pointer || nothing}</p>` : nothing}
    ${plain ? sketch(plain, values, problem !== undefined) : nothing} ${boundFields(editor, path, family)}
  </div>`;
}
