// Keeps the control that was touched last where it is on the screen, whatever grows or shrinks around it. Browsers do
// this for the first thing in view, if at all, and not for the field in use.

import type { LitElement, ReactiveController } from "lit";

/** Where an element stood: on the screen, and within the host. */
interface Mark {
  element: Element;
  onScreen: number;
  inHost: number;
}

const topOf = (element: Element) => element.getBoundingClientRect().top;

/**
 * It scrolls the window. Where the page is too short for that, it leaves a gap, which the styles place by
 * `--gap-above` and `--gap-below`, until the control is let go or scrolled away.
 */
export class Steady implements ReactiveController {
  /** The control and then its ancestors, of which the first that is still shown is held. */
  #marks: Mark[] = [];
  #gaps = { above: 0, below: 0 };
  /** That of the window when the control was touched. */
  #width = 0;
  readonly #sizer = new ResizeObserver(() => this.#followResize());

  /** `regions` selects the parts of the host whose controls are held; `gapped`, the one that has the gap above it. */
  constructor(
    readonly host: LitElement,
    readonly regions: string,
    readonly gapped: string,
  ) {
    host.addController(this);
    for (const type of ["pointerdown", "keydown", "input"])
      host.addEventListener(type, (event) => this.#touched(event), true);
  }

  hostConnected(): void {
    addEventListener("scroll", this.#scrolled, { passive: true });
  }

  hostDisconnected(): void {
    removeEventListener("scroll", this.#scrolled);
    this.release();
  }

  hostUpdate(): void {
    this.#followResize();
  }

  hostUpdated(): void {
    const held = this.#held;
    if (held) this.#moveBack(held.element, topOf(held.element) - held.onScreen);
    this.#mark();
  }

  /** An element within the host is held as a whole, since it may scroll for reasons of its own. */
  #touched(event: Event): void {
    const path = event.composedPath();
    const inside = path.slice(0, Math.max(0, path.indexOf(this.host.renderRoot))) as Element[];
    const control = inside.findLast(({ localName }) => localName?.includes("-")) ?? inside[0];
    if (control) this.hold(control);
  }

  hold(control: Element): void {
    const region = control.closest(this.regions);
    if (!region) return;
    const elements: Element[] = [];
    for (let own: Element | null = control; own && region.contains(own); own = own.parentElement) elements.push(own);
    this.#width = innerWidth;
    this.#mark(elements);
    this.host.style.overflowAnchor = document.body.style.overflowAnchor = "none";
    for (const own of this.host.renderRoot.querySelectorAll(this.regions)) this.#sizer.observe(own);
  }

  release(): void {
    this.#marks = [];
    this.#sizer.disconnect();
    this.#setGaps(0, 0);
    this.host.style.overflowAnchor = document.body.style.overflowAnchor = "";
  }

  get #held(): Mark | undefined {
    return this.#marks.find(({ element }) => element.getClientRects().length > 0);
  }

  #mark(elements = this.#marks.map(({ element }) => element)): void {
    this.#marks = elements
      .filter((element) => element.getClientRects().length > 0)
      .map((element) => ({ element, onScreen: topOf(element), inHost: topOf(element) - topOf(this.host) }));
  }

  readonly #scrolled = () => {
    const box = this.#held?.element.getBoundingClientRect();
    if (box && (box.top > innerHeight || box.bottom < 0)) this.release();
    else this.#followResize();
  };

  /** For what changes between the host's updates, as when a chart is drawn. */
  #followResize(): void {
    // Another width, as when a phone is turned, is another layout, in which the old place means nothing. The gaps close
    // in the next frame, since an observer of sizes may not change them.
    if (this.#marks.length > 0 && innerWidth !== this.#width) {
      this.#marks = [];
      requestAnimationFrame(() => this.#marks.length === 0 && this.release());
    }
    const held = this.#held;
    // The browser may have held it by itself.
    if (held && Math.abs(topOf(held.element) - held.onScreen) >= 1)
      this.#moveBack(held.element, topOf(held.element) - topOf(this.host) - held.inHost);
    this.#mark();
  }

  #moveBack(element: Element, moved: number): void {
    if (Math.abs(moved) < 1) return;
    const goal = topOf(element) - moved;
    const scroll = () => {
      scrollBy({ top: topOf(element) - goal, behavior: "instant" });
      return Math.round(topOf(element) - goal);
    };
    const mayGap = element.closest(this.gapped) !== null;
    this.#setGaps(mayGap ? 0 : this.#gaps.above, 0);
    const left = scroll();
    if (left < -1 && mayGap) this.#setGaps(-left, 0);
    if (left > 1) {
      const unfilled = Math.max(0, innerHeight - document.body.getBoundingClientRect().bottom);
      this.#setGaps(this.#gaps.above, left + unfilled);
      scroll();
    }
  }

  #setGaps(above: number, below: number): void {
    this.#gaps = { above, below };
    this.host.style.setProperty("--gap-above", `${above}px`);
    this.host.style.setProperty("--gap-below", `${below}px`);
  }
}
