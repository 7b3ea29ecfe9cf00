// The blocks of a solution or an exercise, with their formulas set as MathML.
import { html, type TemplateResult } from "lit";
import type { Block, Inline, Step } from "stress-strength/teaching";
import temml from "temml";

function typeset(tex: string): Element {
  const holder = document.createElement("span");
  temml.render(tex, holder, { wrap: "none" });
  // A strict policy forbids these in the printed copy.
  for (const styled of holder.querySelectorAll("[style]")) styled.removeAttribute("style");
  return holder;
}

const inline = (part: Inline) => (typeof part === "string" ? part : typeset(part.tex));

/** A narrow screen breaks the line before an equals sign, or wherever the formula allows it. */
function equation(sides: string[]): TemplateResult {
  const pieces = sides.flatMap((side, i) => `${i > 0 ? "{} = " : ""}${side}`.split("\\allowbreak"));
  return html`<div class="equation" tabindex="0" role="group" aria-label="Formula">
    ${pieces.map((piece) => typeset(`\\displaystyle ${piece.replace(/^ \+/, "{} +")}`))}
  </div>`;
}

export function blockView(block: Block): TemplateResult {
  switch (block.kind) {
    case "math":
      return equation(block.sides);
    case "values":
      return html`<p class="values">${typeset(block.symbol)}: <span>${block.values.join(", ")}</span></p>`;
    case "table":
      return html`<div class="listing" tabindex="0" role="group" aria-label="Table"><table>
        <thead><tr>${block.columns.map((column) => html`<th scope="col">${inline(column)}</th>`)}</tr></thead>
        <tbody>${block.rows.map((row) => html`<tr>${row.map((cell) => html`<td>${inline(cell)}</td>`)}</tr>`)}</tbody>
      </table></div>`;
    default:
      return html`<p class=${block.kind === "warning" ? "doubt" : ""}>${block.parts.map(inline)}</p>`;
  }
}

/** `level` is that of its heading. */
export const stepView = ({ title, blocks }: Step, index: number, level: number): TemplateResult =>
  html`<p class="step-title" role="heading" aria-level=${level} tabindex="-1">${index + 1}. ${title}</p>
    ${blocks.map(blockView)}`;
