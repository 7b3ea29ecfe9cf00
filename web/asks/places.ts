// The sections that follow an answer in words.

import { html } from "lit";
import type { Analysis } from "../calculator/analysis.ts";
import type { Scene } from "../calculator/form.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { KEEPING } from "../places/keeping.ts";
import { acrossAnswers, type Section } from "../places/places.ts";
import { codeView, onceValid } from "../places/take-away.ts";
import { button } from "../ui/controls.ts";
import { later } from "../ui/later.ts";
import { prose } from "../ui/messages.ts";
import { download } from "../ui/output.ts";
import { tableView } from "../ui/table.ts";
import { type Worded, wordsFor } from "./worded.ts";

const loadSolution = () => import("../solution/view.ts");

export const ASSUMED: Section<Worded> = {
  place: "trust",
  panels: ["fit"],
  title: "What it assumes",
  leads: true,
  view: acrossAnswers((answer) => wordsFor(answer).assumptions.map(prose)),
};

export const WORKED: Section<Worded>[] = [
  {
    place: "working",
    panels: ["solution"],
    title: "Step by step",
    leads: true,
    opensIn: "solution",
    view: acrossAnswers((answer) => later(loadSolution, ({ solutionView }) => solutionView(answer as Analysis))),
  },
  {
    place: "working",
    panels: ["methods", "parameters"],
    title: "The tables",
    view: acrossAnswers((answer) => wordsFor(answer).tables.map((table) => tableView(table))),
  },
];

export function takenAway<A extends Worded>(pictureOf: (answer: A) => MakePicture | undefined): Section<A>[] {
  const reportView = (answer: A, scene: Scene<A>) => {
    const report = async () => (await import("./report.ts")).reportOf(answer, scene, pictureOf(answer));
    const print = async () => (await import("../report/document.ts")).printDocument(await report());
    const save = async () => download("report.html", await report(), "text/html");
    return html`<p>The report is one page to sign.</p>
      <div class="row">${button("Print the report", print, "primary")} ${button("Download the report", save)}</div>`;
  };
  const code = onceValid<A>((answer) => codeView(answer as Analysis));
  return [
    { place: "takeAway", panels: ["export"], title: "A report", leads: true, view: onceValid(reportView) },
    KEEPING,
    { place: "takeAway", panels: ["export"], title: "Code that repeats it", view: code },
  ];
}
