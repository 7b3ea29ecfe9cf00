// The list of families to set side by side. One that is being typed stays here until it is added.

import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { Family, FamilyChoice } from "stress-strength";
import { choiceTitle, InputError, LIMITS, previewFamily } from "stress-strength";
import { isTypedFamily } from "stress-strength/report";
import { blankDraft, type Changes, type Draft, type Editor, edited } from "../draft/draft.ts";
import { STARTERS } from "../draft/formula.ts";
import { parsed } from "../draft/parsed.ts";
import { familyFields } from "../form/family-fields.ts";
import { define, Part } from "../ui/base.ts";
import { button, wordsField } from "../ui/controls.ts";
import { problem } from "../ui/messages.ts";

/** The form's own controls edit it, as the strength of a draft that goes no further. */
const scratchOf = ({ family, name }: Partial<FamilyChoice> = {}): Draft =>
  edited(blankDraft(), { "strength.family": family, "strength.name": name });

const starterOf = (family: Family) =>
  Object.keys(STARTERS).find((name) => JSON.stringify(STARTERS[name]) === JSON.stringify(family));

class Chooser extends Part {
  @property({ attribute: false }) choices: FamilyChoice[] = [];
  @property({ attribute: false }) change?: (choices: FamilyChoice[]) => void;
  @state() private scratch = scratchOf();
  /** The place in the list of the one that is being changed. */
  @state() private editing?: number;
  @state() private failure?: unknown;

  #begin(index?: number): void {
    this.editing = index;
    this.scratch = scratchOf(index === undefined ? {} : this.choices[index]);
    this.failure = undefined;
  }

  #edit(changes: Changes): void {
    this.scratch = edited(this.scratch, changes);
    this.failure = undefined;
    if (typeof this.scratch.strength.family === "string") this.#take();
  }

  async #take(): Promise<void> {
    try {
      const { family, name = starterOf(family) } = parsed(this.scratch.strength, "strength") as FamilyChoice;
      const { latex, problem: fault } = isTypedFamily(family) ? await previewFamily(family as Family) : {};
      if (fault && !latex) throw new InputError(`strength.${fault.field}`, fault.reason, fault);
      const at = this.editing ?? this.choices.length;
      const typed = typeof family === "object";
      const { fixed } = (typed && this.choices[at]) || {};
      const own = { family, ...(typed && name && { name }), ...(fixed && { fixed }) };
      const others = this.choices.filter((_, i) => i !== at);
      const known = others.some((other) => JSON.stringify(other) === JSON.stringify(own));
      if (!known) this.change?.([...others.slice(0, at), own, ...others.slice(at)]);
      this.#begin();
    } catch (error) {
      this.failure = error;
    }
  }

  #item(choice: FamilyChoice, index: number): TemplateResult {
    const title = choiceTitle(choice);
    const remove = () => {
      if (this.editing !== undefined)
        this.editing = index === this.editing ? undefined : this.editing - Number(index < this.editing);
      this.change?.(this.choices.filter((_, i) => i !== index));
    };
    return html`<li>
      <span>${title}</span>
      ${typeof choice.family === "object" ? button("Edit", () => this.#begin(index), "quiet") : nothing}
      <button type="button" class="quiet" aria-label="Remove ${title}" ?hidden=${this.choices.length < 2}
        @click=${remove}>×</button>
    </li>`;
  }

  protected override render(): TemplateResult {
    const { failure, scratch, editing } = this;
    let placed = false;
    const editor: Editor = {
      draft: scratch,
      edit: (changes) => this.#edit(changes),
      type: (changes) => this.#edit(changes),
      faultAt: (path) => {
        const here = failure instanceof InputError && failure.field === path;
        placed ||= here;
        return here ? failure : undefined;
      },
    };
    const label = editing === undefined ? "Add a family" : "Change the family";
    const full = editing === undefined && this.choices.length >= LIMITS.fits;
    const fields = full ? nothing : familyFields(editor, "strength", { label, first: { "": "Choose one…" } });
    const name = wordsField(editor, "strength.name", "Its name in the table", "");
    const finish = html`<div class="row fields">${name}</div>
      <div class="row">
        ${button(editing === undefined ? "Add it" : "Apply", () => this.#take(), "primary")}
        ${button("Cancel", () => this.#begin())}
      </div>`;
    return html`<div class="stack tight">
      <ul class="chips" aria-label="Families">${this.choices.map((choice, i) => this.#item(choice, i))}</ul>
      ${fields} ${failure && !placed ? problem(failure) : nothing}
      ${typeof scratch.strength.family === "object" ? finish : nothing}
    </div>`;
  }
}

define("stress-strength-families", Chooser);

export const chooser = (choices: FamilyChoice[], change: (choices: FamilyChoice[]) => void): TemplateResult =>
  html`<stress-strength-families .choices=${choices} .change=${change}></stress-strength-families>`;
