// A paper's table of real data: any families fitted to each sample, with their curves on one plot.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { AnyRequest, FamilyChoice, FamilyFits } from "stress-strength";
import { familiesToFit, fitFamilies } from "stress-strength";
import { familyFitTables, fitsByVariable } from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import type { Scene } from "../calculator/form.ts";
import { define, Part } from "../ui/base.ts";
import { figure } from "../ui/figure.ts";
import { activity, aside, warnings } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import { Task } from "../ui/task.ts";
import { chooser } from "./chooser.ts";
import { curvePictures } from "./pictures.ts";

const HOW_TO_READ =
  "The lower AIC and BIC, the better the fit. KS and AD are the Kolmogorov–Smirnov and Anderson–Darling distances " +
  "from the data, and a p-value below 0.05 speaks against a family. These p-values allow for the estimated " +
  "parameters, so they are smaller than those that many papers print.";

class Fits extends Part {
  @property({ attribute: false }) request!: AnyRequest;
  readonly #task = new Task<FamilyFits>(this);

  /** The fits come at once, and their p-values follow. */
  readonly #start = () =>
    this.#task.run(async ({ signal, onProgress, publish }) => {
      const { request } = this;
      publish(await fitFamilies(request, { signal, replicates: 0 }));
      return fitFamilies(request, { signal, onProgress });
    });

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("request")) this.#start();
  }

  protected override render(): TemplateResult {
    const { value, stale } = this.#task;
    const ofVariable = (entry: ReturnType<typeof fitsByVariable>[number]) => html`
      ${familyFitTables(entry).map((table) => tableView(table))}
      <div class="pair">${curvePictures(this.request, entry).map((make) => figure([value], make))}</div>`;
    return html`<div class="stack">
      ${activity(this.#task, this.#start)}
      <div class="stack ${stale ? "stale" : ""}" ?inert=${stale}>
        ${value ? [warnings(value.warnings), fitsByVariable(value).map(ofVariable), aside(HOW_TO_READ)] : nothing}
      </div>
    </div>`;
  }
}

define("stress-strength-fits", Fits);

export function fitsView({ request }: Analysis, { form }: Scene): TemplateResult {
  const change = (fits: FamilyChoice[]) => form.editor.edit({ fits });
  return html`<p>Each family in this list is fitted to each sample. The list does not change the answer.</p>
    ${chooser(familiesToFit(request), change)}
    <stress-strength-fits .request=${request}></stress-strength-fits>`;
}
