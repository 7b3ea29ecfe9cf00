// A family's density as it is being typed, and its formula typeset.

import type { PropertyValues, TemplateResult } from "lit";
import { html, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Family, FamilyPreview, InputError, Parameters } from "stress-strength";
import { previewFamily } from "stress-strength";
import { figure as digits, FORMULA_SYMBOLS, formulaKindOf, isTypedFamily } from "stress-strength/report";
import { define, Part } from "../ui/base.ts";
import { sentence } from "../ui/controls.ts";
import { Task } from "../ui/task.ts";

const [WIDTH, HEIGHT] = [240, 56];

export function curve({ x = [], density = [], parameters = {} }: Partial<FamilyPreview>, withValues = false): unknown {
  const [from, to] = [x[0], x.at(-1)];
  if (from === undefined || to === undefined) return nothing;
  const top = 1.05 * Math.max(...density.slice(3, -3));
  const points = x.map((at, i) => [(WIDTH * (at - from)) / (to - from), HEIGHT * (1 - (density[i] ?? 0) / top)]);
  const short = (value: number) => Number(digits(value, 2));
  const end = (at: number) => (Math.abs(at) < (to - from) / 200 ? 0 : Number(digits(at, 3)));
  const values = Object.entries(parameters).map(([name, value]) => `${name} = ${short(value)}`);
  const caption = withValues && values.length > 0 ? `Density at ${values.join(", ")}` : "Density";
  return html`<div class="sketch">
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label=${caption}>
      <polygon points="0,${HEIGHT} ${points.join(" ")} ${WIDTH},${HEIGHT}"></polygon>
      <polyline points=${points.join(" ")}></polyline>
    </svg>
    <div><small>${end(from)}</small><small>${caption}</small><small>${end(to)}</small></div>
  </div>`;
}

interface Sketched {
  preview: FamilyPreview;
  typeset?: HTMLElement;
}

class FamilySketch extends Part {
  /** The arguments of `previewFamily` as JSON, so that an equal family is not drawn again. */
  @property() subject = "";
  /** Set where the form already shows the problem. */
  @property({ type: Boolean }) quiet = false;

  readonly #task = new Task<Sketched>(this);

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("subject")) return;
    const [family, parameters] = JSON.parse(this.subject) as [Family, Parameters];
    this.#task.run(async ({ signal }) => {
      const preview = await previewFamily(family, parameters, { signal });
      if (!preview.latex || !isTypedFamily(family)) return { preview };
      const { temml } = await import("./temml.ts");
      const typeset = document.createElement("div");
      temml.render(`${FORMULA_SYMBOLS[formulaKindOf(family)]} = ${preview.latex}`, typeset, { displayMode: true });
      return { preview, typeset };
    });
  }

  protected override render(): unknown {
    const { preview, typeset } = this.#task.value ?? {};
    const problem = preview?.problem ?? (this.#task.error as InputError | undefined);
    const typed = typeset && html`<div class="scroll" tabindex="0" role="group" aria-label="Typeset">${typeset}</div>`;
    return html`${typed} ${preview && curve(preview, typeset !== undefined)}
      ${problem?.reason && !this.quiet ? html`<small class="fault">${sentence(problem.reason)}</small>` : nothing}`;
  }
}

define("stress-strength-sketch", FamilySketch);

export const sketch = (family: Family, parameters: Parameters, quiet = false): TemplateResult =>
  html`<stress-strength-sketch .subject=${JSON.stringify([family, parameters])}
    .quiet=${quiet}></stress-strength-sketch>`;
