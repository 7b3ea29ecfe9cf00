// Names that need a word: one that stands for a constant, and those that no formula uses now.

import { html, nothing } from "lit";
import { someInWords } from "stress-strength/report";
import { type Changes, type Draft, type Editor, valueAt } from "../draft/draft.ts";
import { namesInFormula, namesInUse, statementOf } from "../draft/event.ts";
import { slotNamed } from "../draft/slots.ts";
import { blankVariable, idleNames, isUntouched } from "../draft/variables.ts";
import { button } from "../ui/controls.ts";

/** Where a draft keeps something of each variable. */
const pathsOf = (name: string) => ["", "form.aside.", "form.sources."].map((at) => at + slotNamed(name));

const forgetting = (names: string[]): Changes =>
  Object.fromEntries(names.flatMap(pathsOf).map((path) => [path, undefined]));

function renaming(draft: Draft, from: string, to: string): Changes {
  const renamed = <T>(name: T) => (name === from ? to : name);
  const copies = Object.entries(draft.variables ?? {}).filter(([, { like }]) => like === from);
  return {
    ...forgetting([from]),
    ...Object.fromEntries(pathsOf(to).map((path, i) => [path, valueAt(draft, pathsOf(from)[i] as string)])),
    ...Object.fromEntries(copies.map(([name]) => [`${slotNamed(name)}.like`, to])),
    correlations: draft.correlations?.map((row) => row.map(renamed)),
    solve: renamed(draft.solve),
  };
}

/** To an engineer e is as often an eccentricity, and 2.718 in its place would give a wrong answer without a sign. */
function eulerView({ draft, edit }: Editor): unknown {
  const { variables = {} } = draft;
  const steps = namesInUse(draft).map((name) => variables[name]?.formula ?? "");
  if (![...statementOf(draft).formulas, ...steps].some((text) => namesInFormula(text).includes("e"))) return nothing;
  if ("e" in variables)
    return isUntouched(draft, "e")
      ? html`<div>${button("Let e be 2.718 again", () => edit(forgetting(["e"])), "quiet")}</div>`
      : nothing;
  return html`<ul class="warnings"><li>
    Here e is Euler's number, 2.718.
    ${button("Make e a variable", () => edit({ [slotNamed("e")]: blankVariable(draft) }))}
  </li></ul>`;
}

function idleView({ draft, edit }: Editor): unknown {
  const idle = idleNames(draft);
  if (idle.length === 0) return nothing;
  // One name has gone and one has come, as when a variable is renamed in the formula.
  const [fresh, ...more] = namesInUse(draft).filter((name) => draft.variables?.[name] && isUntouched(draft, name));
  const [only = ""] = idle;
  const renames = fresh && more.length === 0 && idle.length === 1 && !draft.grid;
  const rename = () => edit(renaming(draft, only, fresh as string));
  return html`<p class="treatment">
    <small>In no formula, and kept for when one names ${idle.length > 1 ? "them" : "it"}: ${someInWords(idle)}.</small>
    ${renames ? button(`${fresh} is the new name of ${only}`, rename, "quiet") : nothing}
    ${button(idle.length > 1 ? "Forget them" : "Forget it", () => edit(forgetting(idle)), "quiet")}
  </p>`;
}

export const namesView = (editor: Editor): unknown => html`${eulerView(editor)} ${idleView(editor)}`;
