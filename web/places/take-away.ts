// Take it away: the reports, the link, and the text that describes or repeats an analysis.

import type { TemplateResult } from "lit";
import { html } from "lit";
import { byVariable } from "stress-strength";
import { asCommand, asJavaScript, fitsOf, methodsParagraph, requestJson } from "stress-strength/report";
import type { Analysis, Answer } from "../calculator/analysis.ts";
import type { Scene } from "../calculator/form.ts";
import { isTyped } from "../draft/draft.ts";
import type { Slot } from "../draft/slots.ts";
import { variableIn } from "../draft/slots.ts";
import { sourceOf } from "../draft/sources.ts";
import { button } from "../ui/controls.ts";
import { later } from "../ui/later.ts";
import { copyable, download } from "../ui/output.ts";
import { KEEPING } from "./keeping.ts";
import { acrossAnswers, onceAnswered, type Section } from "./places.ts";

/** Longer code is not shown in a box; the saved file holds the same request. */
const MOST_CODE = 200_000;

async function signed(analysis: Analysis, { checks, form }: Scene): Promise<string> {
  const { draft } = form.editor;
  const origins = byVariable(analysis.request, ({ field }) => {
    const source = sourceOf(draft, field as Slot);
    return source && `${source.name}${isTyped(variableIn(draft, field as Slot).data[0]?.values) ? ", edited" : ""}`;
  });
  return (await import("../report/signed.ts")).signedReport(analysis, checks, origins);
}

/** Nothing leaves the page while a field is marked, even one that the answer can do without. */
export const onceValid =
  <A extends Answer = Analysis>(view: (analysis: A, scene: Scene<A>) => unknown) =>
  (scene: Scene<A>) =>
    scene.form.invalid
      ? html`<p class="muted">There is no report until the marked field is put right.</p>`
      : onceAnswered(view)(scene);

function reportsView(analysis: Analysis, scene: Scene): TemplateResult {
  const print = async () => (await import("../report/document.ts")).printDocument(await signed(analysis, scene));
  const saveReport = async () => download("report.html", await signed(analysis, scene), "text/html");
  const saveAll = async () => {
    const { fullReport } = await import("../report/full.ts");
    download("analysis.html", await fullReport(analysis, scene.checks), "text/html");
  };
  return html`<p>The report is one page to sign. The full analysis has every table and plot, and all the data.</p>
    <div class="row">
      ${button("Print the report", print, "primary")} ${button("Download the report", saveReport)}
      ${button("Download the full analysis", saveAll)}
    </div>`;
}

function paragraphView({ request, result }: Analysis): TemplateResult {
  const { text, references } = methodsParagraph(request, result);
  return copyable("Methods paragraph", [text, ...references].join("\n\n"), 7);
}

export function codeView({ request, result }: Analysis): TemplateResult {
  const count = fitsOf(result).reduce((sum, { variable: { observed = 0 } }) => sum + observed, 0);
  const short = count < MOST_CODE && requestJson(request).length < MOST_CODE;
  const saveJson = () =>
    download("result.json", JSON.stringify({ ...result, plots: undefined }, null, 2), "application/json");
  const code = () => html`${copyable("JavaScript", asJavaScript(request), 5)}
    ${copyable("Command line", asCommand(request), 5)}`;
  const byFile = html`<p>To repeat it, save it and give it to <code>stress-strength estimate</code>.</p>`;
  return html`${short ? code() : byFile}
    <div>${button("Result as JSON", saveJson)}</div>`;
}

const loadBuilder = () => import("../exercise/builder.ts");

export const TAKE_AWAY: Section[] = [
  { place: "takeAway", panels: ["export"], title: "A report", leads: true, view: onceValid(reportsView) },
  KEEPING,
  { place: "takeAway", panels: ["export"], title: "A paragraph for a paper", view: onceValid(paragraphView) },
  { place: "takeAway", panels: ["export"], title: "Code that repeats it", view: onceValid(codeView) },
  {
    place: "takeAway",
    panels: ["exercise"],
    title: "An exercise for a class",
    view: acrossAnswers((analysis) => later(loadBuilder, ({ builderView }) => builderView(analysis))),
  },
];
