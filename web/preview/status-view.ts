// What the reader found in a pane, or what it asks.

import { html, nothing, type TemplateResult } from "lit";
import { SIDES, unitsIn } from "stress-strength";
import { counted, countsText, grouped, quote } from "stress-strength/report";
import { choices, notesView } from "../calculator/reader-notes.ts";
import { sentence } from "../ui/controls.ts";
import { type Change, withChoice } from "./choices.ts";
import { isVacant, type Pane, sidesOf } from "./panes.ts";

function questionText({ preview: { problem, reading, columns }, refused }: Pane): string {
  const column = columns.find(({ letter }) => refused?.includes(letter));
  if (column) return `The filter on ${quote(column.name || column.letter)} cannot be used.`;
  if (!problem) return sentence(reading?.questions?.[0]?.text ?? "");
  const hint = problem.choices && columns.length > 1 && problem.field === "data";
  const text = sentence(`${problem.place ? `line ${problem.place.line}: ` : ""}${problem.reason}`);
  return hint ? `${text} Choose here, or set the roles below.` : text;
}

/** "12 strength values, in MPa.", for each side that has any. */
export function countsView({ preview: { reading } }: Pane): unknown {
  return SIDES.map((side) => {
    if (!reading || unitsIn(reading[side]) === 0) return nothing;
    const unit = reading.units?.[side];
    const text = `${countsText(reading[side], `${side} value`)}${unit ? `, in ${unit}` : ""}.`;
    return html`<b class="${side} side-count">${text}</b> `;
  });
}

export function statusView(pane: Pane, change: Change): TemplateResult {
  const { options, preview, refused } = pane;
  const { reading, problem, rows, lists } = preview;
  if (isVacant(options))
    return html`<p class="question" role="alert">No column is the ${sidesOf(options).join(" or the ")}.</p>`;
  if (!reading || reading.questions) {
    return html`<p class=${problem?.place || refused ? "problem" : "question"} role="alert">${questionText(pane)}</p>
      ${choices(problem ?? reading?.questions?.[0], (choice) => change(withChoice(options, choice)))}`;
  }
  const others = rows.all - rows.used - rows.filtered;
  const tally = [
    `${grouped(rows.used)} of ${counted(rows.all, "row")} used`,
    rows.filtered > 0 && `${grouped(rows.filtered)} left out by the filter`,
    others > 0 && `${grouped(others)} skipped, with any headings`,
  ];
  // The rows show the rest of the notes.
  const notes = reading.notes.filter((note) => /^Warning|was read as|batches/.test(note));
  return html`<p aria-live="polite" class="counts">
      ${countsView(pane)} ${lists ? nothing : `${tally.filter(Boolean).join("; ")}.`}
    </p>
    ${notesView(notes)}`;
}
