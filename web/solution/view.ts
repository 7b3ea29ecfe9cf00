// The worked solution of the analysis on screen.
import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { QuestionRequest, QuestionResult } from "stress-strength";
import { type Solution, workedSolution } from "stress-strength/teaching";
import type { Analysis as Answered } from "../calculator/analysis.ts";
import { define, Part } from "../ui/base.ts";
import { activity } from "../ui/messages.ts";
import { Task } from "../ui/task.ts";
import { stepsView } from "./steps.ts";

type Analysis = Answered<QuestionRequest, QuestionResult>;

class SolutionView extends Part {
  @property({ attribute: false }) analysis!: Analysis;

  readonly #task = new Task<Solution>(this);

  readonly #solve = () => {
    const { request, result, partial } = this.analysis;
    // An early answer has no bound yet, and the whole one follows.
    if (!partial) this.#task.run(({ signal }) => workedSolution(request, result, { signal }));
  };

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#task.status === "cancelled") this.#solve();
  }

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("analysis")) this.#solve();
  }

  protected override render(): TemplateResult {
    const { value, stale } = this.#task;
    const old = stale || this.analysis.partial;
    return html`${this.analysis.partial ? html`<small>The steps will follow the whole answer.</small>` : nothing}
      ${activity(this.#task, this.#solve)}
      <div class=${old ? "stale" : ""} ?inert=${old} aria-busy=${old ? "true" : "false"}>
        ${value ? stepsView(value) : nothing}
      </div>`;
  }
}

define("stress-strength-solution", SolutionView);

export const solutionView = (analysis: Analysis): TemplateResult =>
  html`<stress-strength-solution class="stack tight" .analysis=${analysis}></stress-strength-solution>`;
