// The controls by which the user chooses a study's figures, and takes them away.

import { html, nothing, type TemplateResult } from "lit";
import { longTable, paperTables, quantityHeading } from "stress-strength/paper";
import { type Format, studyTable } from "stress-strength/report";
import { toggled } from "../form/model-fields.ts";
import { button, checkbox, segments, select, titled } from "../ui/controls.ts";
import { downloadTable, tableDownloads } from "../ui/table.ts";
import { ALL, type Choices, type Exhibits } from "./exhibits.ts";

export type Choose = (changes: Choices) => void;

const DECIMALS = ["", "2", "3", "4", "5", "6"].map((count) => [count, count || "As needed"] as const);
const LAYOUTS = titled({ designs: "Methods side by side", methods: "A row for each method" });

const alike = (texts: string[]) => texts.map((text) => [text, text] as const);

/** Which quantity is shown, and along what it is plotted. */
export function subjectFields(
  { quantities, quantity, trends, trend, course }: Exhibits,
  choose: Choose,
): TemplateResult {
  const names = quantities.map((name) => [name, quantityHeading(name)] as const);
  const all = quantities.length > 1 ? [[ALL, "R and every parameter"] as const] : [];
  const axes = alike(trends.map(({ against }) => against));
  const plotFor = (label: string) => choose({ course: label });
  const courses = alike(trend?.courses.map(({ label }) => label) ?? []);
  return html`${select("Figures for", quantity, [...names, ...all], (own) => choose({ quantity: own }))}
    ${axes.length > 1 ? select("Plot against", trend?.against ?? "", axes, (against) => choose({ against })) : nothing}
    ${courses.length > 1 ? select("Plot for", course?.label ?? "", courses, plotFor) : nothing}`;
}

const group = (legend: string, boxes: unknown[]) =>
  boxes.length > 0 ? html`<fieldset><legend>${legend}</legend><div class="methods">${boxes}</div></fieldset>` : nothing;

export function figureFields(exhibits: Exhibits, choose: Choose): TemplateResult {
  const { offered, figures, byMethod, choices } = exhibits;
  const { without = [] } = choices;
  const names = figures.map(({ name }) => name);
  const boxes = (ofInterval: boolean) =>
    offered
      .filter((own) => own.ofInterval === ofInterval)
      .map(({ name, title }) =>
        checkbox(title, names.includes(name), (on) => choose({ figures: toggled(names, name, on), byMethod: false })),
      );
  const estimator = (name: string) =>
    checkbox(name, !without.includes(name), (on) => choose({ without: toggled(without, name, !on), byMethod: false }));
  const layout = (own: string) => choose({ byMethod: own === "methods" });
  const decimals = (count: string) => choose({ decimals: count ? Number(count) : undefined });
  const details = html`<div class="row toolbar">
    ${select("Decimals", `${choices.decimals ?? ""}`, DECIMALS, decimals)}
    ${checkbox("Monte Carlo errors beside the figures", !!choices.errors, (errors) => choose({ errors }))}
  </div>`;
  return html`${segments("Layout", "layout", byMethod ? "methods" : "designs", LAYOUTS, layout)}
    ${group("Of the estimates", boxes(false))} ${group("Of the intervals", boxes(true))}
    ${group("Estimators to show", exhibits.estimators().map(estimator))} ${byMethod ? nothing : details}`;
}

/** As the command writes them. */
export function everyFigure({ request, result, quantities }: Exhibits): TemplateResult {
  const tables = (format: Format) =>
    format === "latex" && result.cells.length > 1
      ? paperTables(request, result, { full: true })
      : studyTable(result, quantities);
  return html`<span>
    <small>Every figure:</small>${tableDownloads(tables, "study")}
    ${button("Long form", () => downloadTable(longTable(result), "study-long", "csv"), "quiet")}
  </span>`;
}
