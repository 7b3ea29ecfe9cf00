// The menu of families, and the controls of a mixture.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { Parameters, Population } from "stress-strength";
import { FAMILIES } from "stress-strength";
import { formulaKindOf, isTypedFamily, kindOf } from "stress-strength/report";
import type { Changes, Editor } from "../draft/draft.ts";
import { valueAt } from "../draft/draft.ts";
import { withFormula } from "../draft/formula.ts";
import { LABELS } from "../draft/labels.ts";
import type { Slot } from "../draft/slots.ts";
import { asideOf } from "../draft/slots.ts";
import { withTerms } from "../help/term.ts";
import { inputOf, option } from "../ui/controls.ts";
import { formulaFields } from "./formula-fields.ts";
import "./family-search.ts";

const GROUPS = [...new Set(FAMILIES.map(({ group }) => group))];

export interface FamilyMenu {
  /** By default the side's own family. */
  path?: string;
  label?: string;
  /** What stands above the named families, by its value. */
  first?: Record<string, string>;
  /** What a choice changes, if more than its own path. */
  changes?(family: Population["family"]): Changes;
  /** The parameters at which a formula's density is drawn. */
  values?: Parameters;
}

export const AUTO = { auto: "Not known: try several" };

export function familyFields(editor: Editor, slot: Slot, menu: FamilyMenu = {}): TemplateResult {
  const { path = `${slot}.family`, label = LABELS.family, first = {}, changes, values = {} } = menu;
  const family = valueAt(editor.draft, path) as Population["family"];
  const kind = family ? kindOf(family) : "";
  const isPart = path.endsWith("]");
  const choose = (chosen: string) => {
    const kept = asideOf(editor.draft, slot)?.formula;
    const part = FAMILIES.find(({ name }) => name === family)?.name ?? "weibull";
    const made: Record<string, unknown> = {
      typed: kept ? withFormula(kept, formulaKindOf(kept), kept[formulaKindOf(kept)] ?? "") : { cdf: "" },
      mixture: { mixture: [part, part] },
    };
    const next = (made[chosen] ?? (chosen || undefined)) as Population["family"];
    const leaving = isTypedFamily(family) && { [`form.aside.${slot}.formula`]: family };
    editor.edit({ ...leaving, [path]: next, ...changes?.(next) });
  };
  const named = (group: string) =>
    html`<optgroup label=${group}>
      ${FAMILIES.filter((own) => own.group === group).map(({ name, title }) => option(name, title, kind))}
    </optgroup>`;
  const parts = ["First part", "Second part"].map((title, i) => ({ path: `${path}.mixture[${i}]`, label: title }));
  return html`<div class="row toolbar family">
      <label class="field">
        <span>${withTerms(label)}</span>
        <select aria-label=${label} @change=${(event: Event) => choose(inputOf(event).value)}>
          ${Object.entries(first).map(([key, title]) => option(key, title, kind))} ${GROUPS.map(named)}
          <optgroup label="Any other">
            ${option("typed", "Type a formula…", kind)} ${isPart ? nothing : option("mixture", "Mixture of two…", kind)}
          </optgroup>
        </select>
      </label>
      <stress-strength-search .choose=${choose}></stress-strength-search>
    </div>
    ${kind === "typed" ? formulaFields(editor, slot, path, values) : nothing}
    ${kind === "mixture" ? parts.map((part) => familyFields(editor, slot, part)) : nothing}`;
}
