// A log whose peaks are taken: its picture, and the question that follows from it.

import { html, nothing } from "lit";
import { type EventPlots, fieldOf, samplesOf, type Variable, variableAt } from "stress-strength";
import { grouped } from "stress-strength/report";
import type { Slot } from "../draft/slots.ts";
import { nameOf } from "../draft/slots.ts";
import { field } from "../ui/controls.ts";
import type { Analysis } from "./analysis.ts";
import { type Form, lockable } from "./form.ts";
import { figures, type MakePicture, subjectAt } from "./pictures.ts";

const QUESTION = "How many blocks must the part survive?";

function logsOf({ request, result }: Analysis) {
  const logs: EventPlots["logs"] = result.plots?.logs;
  return (logs ?? []).map((log) => {
    const slot = fieldOf(log) as Slot;
    const own = variableAt<Variable>(request, slot) ?? {};
    const { values = [], blockSize = 1 } = samplesOf(own)[log.sample] ?? {};
    // Which end of a named variable is the dangerous one is for the core to say, and shows in its peaks.
    const isLoad = values.slice(0, blockSize).every((x) => x <= (values[log.peaks[0] ?? 0] as number));
    const side = log.side ?? (isLoad ? "stress" : "strength");
    return { slot, side, values, blockSize, peaks: log.peaks, unit: own.unit } as const;
  });
}

export const logPictures = (analysis: Analysis): MakePicture[] =>
  logsOf(analysis).map(({ slot, side, values, peaks, blockSize, unit }) => {
    const subject = { ...subjectAt(analysis.request, slot), ...(unit && { unit }) };
    return (plots) => plots.loadLog(side, values, peaks, blockSize, subject);
  });

export function loadLogView(form: Form, analysis?: Analysis): unknown {
  if (!analysis?.result.plots?.logs) return nothing;
  const loads = logsOf(analysis).filter(({ side }) => side === "stress");
  const question = ({ slot, blockSize, peaks }: (typeof loads)[number]) => html`<div class="row fields">
      ${field(form.editor, `${slot}.repeats`, QUESTION, { as: "count", placeholder: "1", wide: true })}
    </div>
    <small>
      One block is ${grouped(blockSize)} values of the log${slot === "stress" ? "" : ` of ${nameOf(slot)}`}, which
      holds ${grouped(peaks.length)} blocks. Divide the service life by the length of one. With 1, R is for a single
      block.
    </small>`;
  const firsts = loads.filter(({ slot }, i) => slot !== loads[i - 1]?.slot);
  return html`<div class="stack tight">
    ${form.shows("densities") ? figures(analysis, logPictures(analysis)) : nothing}
    ${form.shows("data") ? firsts.map((log) => lockable(form, "data", question(log))) : nothing}
  </div>`;
}
