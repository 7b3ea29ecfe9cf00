// A plot with its caption, its table and its downloads. The plotting library loads when the first is shown.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { withTerms } from "../help/term.ts";
import type { Picture } from "../plots/picture.ts";
import { define, nextTask, Part } from "./base.ts";
import { button } from "./controls.ts";
import { problem } from "./messages.ts";
import { download, fileName } from "./output.ts";
import { tableView } from "./table.ts";

export type Plots = typeof import("../plots/index.ts");

export const loadPlots = (): Promise<Plots> => import("../plots/index.ts");

/** Where a pointer is dragged, in the units of the horizontal axis. */
export type DragHandler = (x: number, began: boolean) => void;

class Figure extends Part {
  @property({ attribute: false }) make?: (plots: Plots) => Picture;
  @property({ attribute: false }) drag?: DragHandler;
  @state() private plots?: Plots;
  @state() private failure?: unknown;
  @state() private width = 0;
  @state() private tabled = false;
  #picture?: Picture;
  #drawn?: ReturnType<Plots["draw"]>;

  readonly #sizer = new ResizeObserver(([entry]) => {
    // With larger type the plot is drawn smaller and stretched, so that its lettering grows too.
    const zoom = Number.parseFloat(getComputedStyle(this).fontSize) / 15;
    this.width = Math.floor((entry?.contentRect.width ?? 0) / zoom) || this.width;
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#sizer.observe(this);
    loadPlots().then(
      (plots) => {
        this.plots = plots;
      },
      (error) => {
        this.failure = error;
      },
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#sizer.disconnect();
  }

  protected override async scheduleUpdate(): Promise<void> {
    // The placeholder comes at once, so that what lies below moves only once.
    if (this.hasUpdated) await nextTask();
    super.scheduleUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.plots || !this.make || !this.width || (changed.size === 1 && changed.has("tabled"))) return;
    this.#picture = this.make(this.plots);
    this.#drawn = this.plots.draw(this.#picture, this.width);
  }

  #point(event: PointerEvent): void {
    const holder = event.currentTarget as HTMLElement;
    const began = event.type === "pointerdown";
    if (!this.drag || !this.#drawn || !(began || holder.hasPointerCapture(event.pointerId))) return;
    if (began) holder.setPointerCapture(event.pointerId);
    const box = holder.getBoundingClientRect();
    const pixel = ((event.clientX - box.left) / box.width) * Number(this.#drawn.getAttribute("width"));
    this.drag(this.#drawn.scale("x")?.invert?.(pixel), began);
  }

  protected override render(): unknown {
    const [picture, plots] = [this.#picture, this.plots];
    if (this.failure) return problem("the plots could not be loaded; reload the page to try again");
    if (!picture || !plots) return html`<div class="placeholder"></div>`;
    const saveSvg = () => download(fileName(picture.title, "svg"), plots.asSvg(picture), "image/svg+xml");
    const savePng = async () => download(fileName(picture.title, "png"), await plots.asPng(picture), "image/png");
    return html`<figure>
      <div class="caption"><b>${picture.title}</b></div>
      <div class="plot ${this.drag ? "draggable" : ""}" @pointerdown=${this.#point} @pointermove=${this.#point}>
        ${this.#drawn}
      </div>
      <figcaption>
        ${withTerms(picture.caption)}
        <span class="downloads">
          <button type="button" class="quiet" aria-expanded=${this.tabled} @click=${() => {
            this.tabled = !this.tabled;
          }}>Table</button>
          ${button("SVG", saveSvg, "quiet")} ${button("PNG", savePng, "quiet")}
        </span>
      </figcaption>
    </figure>
    ${this.tabled ? tableView(picture.table()) : nothing}`;
  }
}

define("stress-strength-figure", Figure);

/** The picture is made again only when one of `inputs` changes. */
export const figure = (inputs: unknown[], make: (plots: Plots) => Picture, drag?: DragHandler): TemplateResult =>
  html`<stress-strength-figure .make=${guard(inputs, () => make)} .drag=${drag}></stress-strength-figure>`;
