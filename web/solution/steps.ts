// A solution that is revealed one step at a time, and can be taken away whole.
import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { type Solution, solutionAsLatex, solutionAsMarkdown } from "stress-strength/teaching";
import { documentOf, printDocument } from "../report/document.ts";
import { define, Part } from "../ui/base.ts";
import { button } from "../ui/controls.ts";
import { copyable } from "../ui/output.ts";
import { stepView } from "./blocks.ts";
import { adoptStyles, SOLUTION_STYLE } from "./style.ts";

const WRITERS = { LaTeX: solutionAsLatex, Markdown: solutionAsMarkdown };
type Language = keyof typeof WRITERS;

const ROUNDING =
  "Each number has enough digits to give the next on a calculator, to within one in the last place. " +
  "The work itself keeps every digit.";

function print({ title, steps }: Solution): void {
  const content = html`<main class="worked">
    <h1>${title}</h1>
    ${steps.map((step, i) => stepView(step, i, 2))}
    <p><small>${ROUNDING}</small></p>
  </main>`;
  printDocument(documentOf(title, content));
}

class Steps extends Part {
  @property({ attribute: false }) solution!: Solution;
  /** Of the steps' headings. */
  @property({ attribute: false }) level = 4;
  /** Infinite once all are, so that they stay so when the numbers change. */
  @state() private revealed = 1;
  @state() private copied?: Language;
  /** Set where the clipboard is closed to the page, so that the text must be shown. */
  @state() private refused = false;

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this, SOLUTION_STYLE);
  }

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("solution")) this.copied = undefined;
  }

  /** The focus goes to the first step that is new, from where the next Tab comes back to the buttons. */
  async #reveal(count: number): Promise<void> {
    const first = count === 1 ? 0 : this.revealed;
    this.revealed = count < this.solution.steps.length ? count : Infinity;
    await this.updateComplete;
    this.querySelectorAll<HTMLElement>(".step-title")[first]?.focus();
  }

  async #copy(language: Language): Promise<void> {
    const written = navigator.clipboard?.writeText(WRITERS[language](this.solution));
    this.refused = !(await written?.then(
      () => true,
      () => false,
    ));
    this.copied = language;
  }

  protected override render(): TemplateResult {
    const { solution, revealed, copied, refused } = this;
    const { steps } = solution;
    const next = steps[revealed];
    const stepping = next
      ? html`${button(`Next: ${next.title}`, () => this.#reveal(revealed + 1), "primary")}
          ${button("Show all steps", () => this.#reveal(Infinity))} <small>${revealed} of ${steps.length}</small>`
      : button("One step at a time", () => this.#reveal(1));
    return html`${steps.map(
      (step, i) =>
        html`<div class="worked step ${i < revealed ? "" : "later"}">
          ${guard([step], () => stepView(step, i, this.level))}
        </div>`,
    )}
      <div class="row">${stepping}</div>
      <div class="row">
        ${button("Print the solution", () => print(solution), "quiet")}
        ${(Object.keys(WRITERS) as Language[]).map((own) => button(`Copy as ${own}`, () => this.#copy(own), "quiet"))}
        <small aria-live="polite">${copied && !refused ? `Copied as ${copied}.` : ""}</small>
      </div>
      ${copied && refused ? copyable(`The solution as ${copied}`, WRITERS[copied](solution), 6) : nothing}
      ${revealed > 2 ? html`<small>${ROUNDING}</small>` : nothing}`;
  }
}

define("stress-strength-steps", Steps);

export const stepsView = (solution: Solution, level = 4): TemplateResult =>
  html`<stress-strength-steps class="stack" .solution=${solution} .level=${level}></stress-strength-steps>`;
