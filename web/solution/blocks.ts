// The blocks of a solution or an exercise, with their formulas set as MathML.
import { html, nothing, type TemplateResult } from "lit";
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

/** A formula keeps the comma or the stop that follows it on its own line. */
function sentence(parts: Inline[]): unknown[] {
  const markAt = (i: number) => (typeof parts[i - 1] === "object" && /^[,.:;]/.exec(`${parts[i]}`)?.[0]) || "";
  return parts.map((part, i) =>
    typeof part === "string"
      ? part.slice(markAt(i).length)
      : html`<span class="unbroken">${typeset(part.tex)}${markAt(i + 1)}</span>`,
  );
}

/** A piece with more LaTeX than this may have to be scrolled on a phone, and so by keyboard too. */
const LONG = 45;

/** A narrow screen breaks the line before an equals sign, or wherever the formula allows it. */
function equation(sides: string[]): TemplateResult {
  const pieces = sides.flatMap((side, i) => `${i > 0 ? "{} = " : ""}${side}`.split("\\allowbreak"));
  const tabindex = pieces.some(({ length }) => length > LONG) ? 0 : nothing;
  return html`<div class="equation" tabindex=${tabindex} role="group" aria-label="Formula">
    ${pieces.map((piece) => typeset(`\\displaystyle ${piece.replace(/^ (?=[+-])/, "{} ")}`))}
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
      return html`<p class=${block.kind === "warning" ? "doubt" : ""}>${sentence(block.parts)}</p>`;
  }
}

/** `level` is that of its heading. */
export const stepView = ({ title, blocks }: Step, index: number, level: number): TemplateResult =>
  html`<p class="step-title" role="heading" aria-level=${level} tabindex="-1">${index + 1}. ${title}</p>
    ${blocks.map(blockView)}`;
