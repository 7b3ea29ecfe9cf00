// A log whose peaks are taken: its picture, and the question that follows from it.

import { html, nothing } from "lit";
import { samplesOf } from "stress-strength";
import { grouped, subjectOf } from "stress-strength/report";
import { field } from "../ui/controls.ts";
import type { Analysis } from "./analysis.ts";
import { type Form, lockable } from "./form.ts";
import { figures, type MakePicture } from "./pictures.ts";

const QUESTION = "How many blocks must the part survive?";

export function logPictures({ request, result }: Analysis): MakePicture[] {
  return (result.plots?.logs ?? []).map(({ side, sample, peaks }) => {
    const { values = [], blockSize = 1 } = samplesOf(request[side])[sample] ?? {};
    const subject = { ...subjectOf(request), ...(request[side].unit && { unit: request[side].unit }) };
    return (plots) => plots.loadLog(side, values, peaks, blockSize, subject);
  });
}

export function loadLogView(form: Form, analysis?: Analysis): unknown {
  if (!analysis?.result.plots?.logs) return nothing;
  const loads = analysis.result.plots.logs.find(({ side }) => side === "stress");
  const size = loads && samplesOf(analysis.request.stress)[loads.sample]?.blockSize;
  const question = () => html`<div class="row fields">
      ${field(form.editor, "stress.repeats", QUESTION, { as: "count", placeholder: "1", wide: true })}
    </div>
    <small>
      One block is ${grouped(size ?? 1)} values of the log, which holds ${grouped(loads?.peaks.length ?? 0)} blocks.
      Divide the service life by the length of one. With 1, R is for a single block.
    </small>`;
  return html`<div class="stack tight">
    ${form.shows("densities") ? figures(analysis, logPictures(analysis)) : nothing}
    ${loads && form.shows("data") ? lockable(form, "data", question()) : nothing}
  </div>`;
}
