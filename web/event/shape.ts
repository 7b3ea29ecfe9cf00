// The small picture of a variable, in its row.

import { html, nothing, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { type EventPlots, type EventResult, estimate, type FittedVariable, variableAt } from "stress-strength";
import type { Form } from "../calculator/form.ts";
import { readingOf } from "../draft/boxes.ts";
import { type Draft, draftOf, edited, givenOf, isEmpty, sizeOf } from "../draft/draft.ts";
import { resolved } from "../draft/resolve.ts";
import { nameOf, readAs, type Slot, variableIn } from "../draft/slots.ts";
import { define, Part } from "../ui/base.ts";
import { loadPlots } from "../ui/figure.ts";
import { pause, Task } from "../ui/task.ts";

type Curve = NonNullable<EventPlots["shapes"]["strength"]>;

const WIDTH = 130;

/** A variable is fitted by itself only if it is no larger than this, and has not changed for so many milliseconds. */
const [MOST_ALONE, ALONE_PAUSE] = [20_000, 300];

/** While there is no answer to take it from. */
async function curveAlone(variable: unknown, signal: AbortSignal): Promise<Curve | undefined> {
  await pause(ALONE_PAUSE, signal);
  const draft = edited(draftOf({ variables: {}, works: "x > 0", methods: ["mle"] }), { "variables.x": variable });
  const { request } = await resolved(draft, signal);
  const { plots } = (await estimate(request, { signal, plots: true })) as EventResult;
  return plots?.shapes.variables?.x;
}

class Shape extends Part {
  @property() name = "";
  /** From the answer. */
  @property({ attribute: false }) curve?: Curve;
  @property({ attribute: false }) designValue?: number;
  /** Failing that, the variable as JSON. With neither, the answer is on its way. */
  @property() alone = "";
  values?: number[];

  readonly #drawn = new Task<Element | undefined>(this);

  protected override willUpdate(changed: PropertyValues): void {
    if (!(changed.has("curve") || changed.has("alone")) || !(this.curve || this.alone)) return;
    const { name, alone, designValue } = this;
    this.#drawn.run(async ({ signal }) => {
      const curve = this.curve ?? (await curveAlone(JSON.parse(alone), signal));
      const plots = await loadPlots();
      return curve && plots.draw(plots.shape(name, curve, { values: this.values, designValue }), WIDTH);
    });
  }

  protected override render(): unknown {
    const { value, stale } = this.#drawn;
    return value
      ? html`<div class="plot ${stale || !(this.curve || this.alone) ? "stale" : ""}">${value}</div>`
      : nothing;
  }
}

define("stress-strength-shape", Shape);

/** Those that the curve describes. In service it may be that of the largest of many, or cut off. */
function valuesOf(draft: Draft, slot: Slot): number[] | undefined {
  const { data, repeats, limits, unit } = variableIn(draft, slot);
  const [{ values, blockSize, span, exclude } = {}] = data;
  if (repeats || limits || blockSize || span || exclude) return undefined;
  if (Array.isArray(values)) return values;
  const reading = readingOf(values);
  return unit && reading?.units?.[readAs(slot)] ? undefined : reading?.[readAs(slot)].values;
}

export function shapeView({ editor: { draft }, result, error }: Form, slot: Slot): unknown {
  const own = variableIn(draft, slot);
  if (["constant", "formula", "like"].includes(givenOf(own)) || isEmpty(own)) return nothing;
  const curve = variableAt((result as EventResult | undefined)?.plots?.shapes, slot);
  if (result && !curve) return nothing;
  const alone = error && sizeOf(own) < MOST_ALONE ? JSON.stringify(own) : "";
  return html`<stress-strength-shape .values=${valuesOf(draft, slot)} .name=${nameOf(slot)} .curve=${curve}
    .designValue=${variableAt<FittedVariable>(result, slot)?.designValue} .alone=${alone}></stress-strength-shape>`;
}
