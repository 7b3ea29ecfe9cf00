// A field for a formula. Under it stands the formula typeset, or else what is wrong with it, and where.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { type FormulaPreview, previewFormula } from "stress-strength";
import { type Editor, textFor, valueAt } from "../draft/draft.ts";
import { define, Part } from "../ui/base.ts";
import { button, inputOf, sentence } from "../ui/controls.ts";
import { pause, Task } from "../ui/task.ts";

type Problem = NonNullable<FormulaPreview["problem"]>;

/** A formula is wrong after most keystrokes, so that is said only after so many milliseconds without one. */
const PATIENCE = 700;

/** Characters that are shown on either side of a mark. */
const AROUND = 40;

/** The text before a place, the word or the sign that stands there, and the text after it. */
function splitAt(text: string, character: number): [string, string, string] {
  const before = [...text].slice(0, character - 1).join("");
  const [marked = ""] = /^(?:[\p{L}\d_.]+|.)/su.exec(text.slice(before.length)) ?? [];
  return [before, marked, text.slice(before.length + marked.length)];
}

function problemView(text: string, { reason, character }: Problem): TemplateResult {
  if (!character) return html`<p class="fault" role="alert">${sentence(reason)}</p>`;
  const [before, marked, after] = splitAt(text, character);
  const showMe = (event: Event) => {
    const area = inputOf(event).closest(".formula-field")?.querySelector("textarea");
    area?.focus();
    area?.setSelectionRange(before.length, before.length + marked.length);
  };
  const opening = before.length > AROUND ? `…${before.slice(-AROUND)}` : before;
  const ending = after.length > AROUND ? `${after.slice(0, AROUND)}…` : after;
  return html`<p class="fault" role="alert">
    ${sentence(reason)} ${button("Show me", showMe, "quiet")}
    <code>${opening}<mark>${marked || " "}</mark>${ending}</code>
  </p>`;
}

class Typeset extends Part {
  @property() text = "";
  /** What the analysis has found wrong with it, which knows more than its syntax. */
  @property({ attribute: false }) fault?: Problem;

  readonly #task = new Task<Problem | undefined>(this);
  /** The last that could be read, which stays while the next is being typed. */
  #math?: { text: string; element: HTMLElement };

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("text")) return;
    const { text } = this;
    // A lone name looks the same when it is typeset.
    if (/^\s*[\p{L}\d_.]{0,24}\s*$/u.test(text)) {
      this.#math = undefined;
      this.#task.clear();
      return;
    }
    this.#task.run(async ({ signal }) => {
      const { latex = "", problem } = await previewFormula(text, { signal });
      if (problem) return pause(PATIENCE, signal).then(() => problem);
      const { temml } = await import("../form/temml.ts");
      signal.throwIfAborted();
      const element = document.createElement("div");
      temml.render(latex, element, { displayMode: true });
      this.#math = { text, element };
      return undefined;
    });
  }

  protected override render(): unknown {
    const { text, fault } = this;
    const problem = this.#task.current ?? (this.#task.running ? undefined : fault);
    if (problem) return problemView(text, problem);
    if (!this.#math) return nothing;
    return html`<div class="scroll ${this.#math.text === text ? "" : "stale"}" tabindex="0" role="group"
      aria-label="Typeset">${this.#math.element}</div>`;
  }
}

define("stress-strength-typeset", Typeset);

export interface FormulaOptions {
  placeholder: string;
  /** Its field in the request, if that is not its path in the draft. */
  field?: string;
  /** What stands above it, if not its label. */
  heading?: unknown;
}

export function formulaField(editor: Editor, path: string, label: string, options: FormulaOptions): TemplateResult {
  const { placeholder, field = path, heading = html`<span>${label}</span>` } = options;
  const text = textFor(valueAt(editor.draft, path));
  const fault = editor.faultAt(field);
  const input = (event: Event) => editor.type({ [path]: inputOf(event).value }, path, text, inputOf(event).value);
  const rows = Math.min(8, Math.max(text.split("\n").length, Math.ceil(text.length / 34)));
  return html`<div class="formula-field">
    <label class="field">
      ${heading}
      <textarea rows=${rows} spellcheck="false" autocomplete="off" autocapitalize="off" autocorrect="off"
        aria-label=${label} placeholder=${placeholder} aria-invalid=${fault ? "true" : nothing}
        .value=${live(text)} @input=${input}></textarea>
    </label>
    <stress-strength-typeset .text=${text} .fault=${fault}></stress-strength-typeset>
  </div>`;
}
