// How was it worked out?

import { html, nothing, type TemplateResult } from "lit";
import type { MethodName } from "stress-strength";
import {
  answersOf,
  exactMomentsTable,
  informationTable,
  lossTable,
  METHOD_NOTES,
  methodsTable,
  methodTitle,
  parameterIntervalsTable,
  parametersTable,
  posteriorTable,
} from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import { isFromData, type Scene } from "../calculator/form.ts";
import { METHODS_SECTION } from "../calculator/option-groups.ts";
import { figures, methodPictures, modelPictures, posteriorPictures } from "../calculator/pictures.ts";
import { exampleOf } from "../draft/sources.ts";
import { printedView } from "../examples/printed.ts";
import { withTerms } from "../help/term.ts";
import { later } from "../ui/later.ts";
import { prose } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import { drawingMethods, drawsView } from "./draws.ts";
import { acrossAnswers, onceAnswered, type Section } from "./places.ts";

const SEVERAL_WAYS =
  "There are several ways to put bounds on R. Where they disagree, go by the recommended method, whose " +
  "bounds held best in simulations. More can be chosen under More options.";

const loadSolution = () => import("../solution/view.ts");
const loadFormulas = () => import("../calculator/formula.ts");

function methodNotes({ result }: Analysis, { form }: Scene): TemplateResult {
  const names = [...new Set(answersOf(result).flatMap(([name, { method }]) => (method ? [name, method] : [name])))];
  const note = (name: MethodName) => {
    const formula = () => later(loadFormulas, ({ formulaView }) => formulaView(name));
    const fold = name !== "recommended" && form.folds.fold("Formula and source", formula, "", `formula of ${name}`);
    const { title, assumes } = METHOD_NOTES[name];
    return html`<p><b>${methodTitle(name)}</b>: ${withTerms(`${title}. ${assumes}`)}</p>
      <div class="formula">${fold || nothing}</div>`;
  };
  return html`<div>${names.map(note)}</div>`;
}

function methodsView(analysis: Analysis, scene: Scene): TemplateResult {
  const { shows } = scene.form;
  const drawn = () => html`<div class="pair">${figures(analysis, methodPictures(analysis))}</div>`;
  const listed = () => html`${tableView(methodsTable(analysis.request, analysis.result))}
    ${methodNotes(analysis, scene)}`;
  return html`${prose(SEVERAL_WAYS)}
    ${shows("intervals") ? drawn() : nothing} ${shows("methods") ? listed() : nothing}`;
}

function parametersView(analysis: Analysis): TemplateResult {
  const { request, result } = analysis;
  const tables = [
    parametersTable(request, result),
    parameterIntervalsTable(request, result),
    posteriorTable(request, result),
    lossTable(request, result),
    exactMomentsTable(result),
    informationTable(result),
  ];
  return html`${prose("A few numbers, its parameters, set the place, the width and the shape of each curve.")}
    ${tables.map((table) => tableView(table))}
    <div class="pair">${figures(analysis, posteriorPictures(analysis))}</div>`;
}

export const WORKING: Section[] = [
  {
    place: "working",
    panels: ["solution"],
    title: "Step by step",
    leads: true,
    opensIn: "solution",
    view: acrossAnswers((analysis) => later(loadSolution, ({ solutionView }) => solutionView(analysis))),
  },
  {
    place: "working",
    panels: ["densities"],
    applies: ({ answer: { value } }) => value !== undefined && modelPictures(value).length > 0,
    view: acrossAnswers((analysis) => html`<div class="pair">${figures(analysis, modelPictures(analysis))}</div>`),
  },
  {
    place: "working",
    panels: ["parameters"],
    applies: ({ answer: { current }, form }) =>
      current !== undefined && printedView(exampleOf(form.editor.draft), current) !== nothing,
    view: onceAnswered((analysis, { form }) => printedView(exampleOf(form.editor.draft), analysis)),
  },
  {
    place: "working",
    panels: ["intervals", "methods"],
    title: METHODS_SECTION,
    opensIn: "intervals",
    applies: isFromData,
    view: acrossAnswers(methodsView),
  },
  { place: "working", panels: ["parameters"], title: "Parameters of the curves", view: acrossAnswers(parametersView) },
  {
    place: "working",
    panels: ["methods"],
    title: "The random draws",
    applies: ({ answer: { value } }) => value !== undefined && drawingMethods(value).length > 0,
    view: acrossAnswers(drawsView),
  },
];
