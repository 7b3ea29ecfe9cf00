// The checks that can be run on an answer: of the fit, of other families, and of the intervals' coverage.

import { html, nothing, type ReactiveControllerHost, type TemplateResult } from "lit";
import type { Comparison, FamilyName, FitReport, Request, Sides } from "stress-strength";
import { compareFamilies, FAMILIES, SIDES, studyAtFit } from "stress-strength";
import {
  answersOf,
  boundedPairs,
  comparisonText,
  fitTable,
  narrowingText,
  pairsTable,
  pairTitle,
  rankingTable,
} from "stress-strength/report";
import { describe } from "../draft/labels.ts";
import { button } from "../ui/controls.ts";
import { figure } from "../ui/figure.ts";
import { activity, warnings } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import { Task } from "../ui/task.ts";
import { type Analysis, testFit } from "./analysis.ts";
import { about, figures, fitPictures } from "./pictures.ts";

const unstarted = ({ status, value, error }: Task<unknown>) => status === "idle" && !value && !error;

export class Checks {
  readonly fit: Task<FitReport>;
  readonly comparison: Task<Comparison>;
  readonly #coverage: Task<Request>;
  #fitEnded?: Promise<void>;

  constructor(host: ReactiveControllerHost) {
    this.fit = new Task(host);
    this.comparison = new Task(host);
    this.#coverage = new Task(host);
  }

  clear(): void {
    for (const task of [this.fit, this.comparison, this.#coverage]) task.clear();
  }

  testFit(analysis: Analysis): void {
    this.#fitEnded = this.fit.run((options) => testFit(analysis, options));
  }

  /** Resolves when the fit tests that are under way have ended, in any way. */
  async settled(): Promise<void> {
    await this.#fitEnded;
  }

  /** What the fit tests found, or why they have found nothing. */
  get fitWarnings(): string[] {
    const { current, error, status } = this.fit;
    if (current) return current.warnings;
    if (error) return [`The fit of the families could not be checked: ${describe(error)}`];
    return status === "cancelled" ? ["The fit of the families has not been checked."] : [];
  }

  /** Opening a check starts it, once the page has finished drawing. */
  #startOnce(task: Task<unknown>, start: () => void): void {
    if (unstarted(task)) queueMicrotask(() => unstarted(task) && start());
  }

  fitView(analysis: Analysis): TemplateResult {
    const start = () => this.testFit(analysis);
    this.#startOnce(this.fit, start);
    const report = this.fit.current;
    const tests = (found: FitReport) => html`${tableView(fitTable(found))}
      <small>
        A p-value below 0.05 speaks against the model. A large one does not prove it, least of all in the tails.
      </small>`;
    return html`<div class="pair">${figures(analysis, fitPictures(analysis))}</div>
      ${activity(this.fit, start)} ${report && tests(report)}`;
  }

  comparisonView(analysis: Analysis, use?: (families: Partial<Sides<FamilyName>>) => void): TemplateResult {
    const start = () => this.comparison.run((options) => compareFamilies(analysis.request, options));
    this.#startOnce(this.comparison, start);
    const found = this.comparison.current;
    if (!found) return html`${activity(this.comparison, start)}`;
    const [best] = found.pairs;
    const all = boundedPairs(found).map((pair) => ({
      ...pair.recommended,
      label: pairTitle(pair),
      leading: SIDES.every((side) => pair[side] === analysis.result[side].family),
      difference: pair.difference,
    }));
    const close = all.map(({ difference }) => difference).sort((a, b) => a - b)[7] ?? Infinity;
    const rows = all.filter((row, i) => i === 0 || i === all.length - 1 || row.leading || row.difference <= close);
    const caption = `Strength's family / stress's family, from the least favourable down: the best fits, and the
      extremes of ${all.length} plausible pairs. If these differ by more than you can accept,
      the data do not settle R.`;
    const picture = about(analysis.request, (plots) =>
      plots.intervals("R among the plausible families", caption, rows),
    );
    const changes = SIDES.flatMap((side) =>
      FAMILIES.flatMap(({ name }) =>
        name === best?.[side] && name !== analysis.request[side].family ? [[side, name]] : [],
      ),
    );
    const take = () => use?.(Object.fromEntries(changes));
    const narrowing = narrowingText(found, analysis.result);
    const offer = best && use && changes.length > 0;
    return html`<p>${comparisonText(analysis.request, found)}</p> ${warnings(found.warnings)}
      ${rows.length > 0 ? figure([found], picture) : nothing}
      <div>${offer ? button(`Use the best fit: ${pairTitle(best)}`, take) : nothing}</div>
      ${warnings(offer && narrowing ? [narrowing] : [])}
      ${tableView(pairsTable(found))} ${SIDES.map((side) => tableView(rankingTable(found, side)))}`;
  }

  coverageView({ request, result }: Analysis): TemplateResult {
    const methods = answersOf(result).flatMap(([name, answer]) => (answer.lower === undefined ? [] : [name]));
    if (methods.length === 0) return html`<p>No method gives an interval here, so there is none to check.</p>`;
    const start = () =>
      this.#coverage.run(async (options) => {
        const [atFit] = await Promise.all([studyAtFit(request, options), import("../study/run.ts")]);
        return { ...atFit, methods, runs: 2000, replicates: Math.min(request.replicates ?? 500, 500) };
      });
    this.#startOnce(this.#coverage, start);
    const study = this.#coverage.current;
    return html`<p>
        Data sets like yours, with the same sizes and scheme, are drawn from the fitted model, where R is known. An
        honest interval covers it as often as its level says.
      </p>
      ${activity(this.#coverage, start)}
      ${study && html`<stress-strength-run .request=${study}></stress-strength-run>`}`;
  }
}
