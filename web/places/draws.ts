// The draws behind the bounds: the chains' traces, and every draw as a file.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { MethodName, Trace } from "stress-strength";
import { estimate } from "stress-strength";
import { answersOf, grouped, methodTitle } from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import { about } from "../calculator/pictures.ts";
import { define, Part } from "../ui/base.ts";
import { button, select } from "../ui/controls.ts";
import { figure } from "../ui/figure.ts";
import { activity, aside } from "../ui/messages.ts";
import { download } from "../ui/output.ts";
import { Task } from "../ui/task.ts";

/** The methods whose draws are values of R. */
export const drawingMethods = ({ result }: Analysis) =>
  answersOf(result).filter(([, { histogram, replicates }]) => histogram && replicates);

const OF_R: Record<string, string> = { reliability: "R", "log10-failure": "log10 of the failure probability" };

function quantityOf({ of }: Trace): string {
  const [, named, owner, name] = /^(variables\.)?(.*)\.(.*)$/.exec(of) ?? [];
  if (!owner) return OF_R[of] ?? of;
  return named ? `${owner}'s ${name}` : `the ${owner}${owner === "common" ? "" : "'s"} ${name}`;
}

class Draws extends Part {
  @property({ attribute: false }) analysis!: Analysis;
  @state() private quantity = "";
  readonly #saving = new Task<void>(this);
  #again = () => {};

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("analysis")) this.#saving.clear();
  }

  /** The seed gives the same draws again, so an answer need not keep them. */
  #save(method: MethodName): void {
    const request = { ...this.analysis.request, methods: [method], target: undefined, solve: undefined };
    this.#again = () => this.#save(method);
    this.#saving.run(async (options) => {
      const [{ draws = {} }, { drawsCsv }] = await Promise.all([
        estimate(request, { ...options, draws: true }),
        import("../ui/formats.ts"),
      ]);
      download(`draws-${method}.csv`, drawsCsv(draws), "text/csv");
    });
  }

  #chains(): unknown {
    const { request, result } = this.analysis;
    const traces = result.plots?.traces ?? [];
    const shown = traces.find(({ of }) => of === this.quantity) ?? traces[0];
    if (!shown) return nothing;
    const options = traces.map((own) => [own.of, quantityOf(own)] as const);
    const choose = (of: string) => {
      this.quantity = of;
    };
    const picture = (kind: "trace" | "autocorrelation") =>
      figure(
        [shown],
        about(request, (plots) => plots[kind](shown, quantityOf(shown))),
      );
    return html`<div class="row fields">${select("The posterior's chains for", shown.of, options, choose)}</div>
      <div class="pair">${picture("trace")} ${picture("autocorrelation")}</div>`;
  }

  protected override render(): TemplateResult {
    const methods = drawingMethods(this.analysis);
    const line = ([name, { method, replicates = 0 }]: (typeof methods)[number]) => html`<div class="row">
      <span>${methodTitle(name, method)}: ${grouped(replicates)} draws</span>
      ${button("Download as CSV", () => this.#save(name), "quiet")}
    </div>`;
    const kept = this.analysis.result.plots?.traces ? " Of the posterior, it has the steps that the chains kept." : "";
    const best = this.analysis.result.families?.auto ? " The draws are from the families that fit best." : "";
    return html`<div class="stack">
      ${this.#chains()}
      <div class="stack tight">
        ${methods.map(line)} ${activity(this.#saving, this.#again)}
        ${aside(`A file has R and each unknown parameter at every draw.${kept}${best}`)}
      </div>
    </div>`;
  }
}

define("stress-strength-draws", Draws);

export const drawsView = (analysis: Analysis): TemplateResult =>
  html`<stress-strength-draws .analysis=${analysis}></stress-strength-draws>`;
