// The two kinds of element: roots, which carry the styles in a shadow tree, and the parts inside them.
import { html, LitElement, type TemplateResult, unsafeCSS } from "lit";
import { property, state } from "lit/decorators.js";
import answer from "../styles/answer.css";
import controls from "../styles/controls.css";
import event from "../styles/event.css";
import figures from "../styles/figures.css";
import form from "../styles/form.css";
import layout from "../styles/layout.css";
import lessons from "../styles/lessons.css";
import places from "../styles/places.css";
import preview from "../styles/preview.css";
import theme from "../styles/theme.css";

/** Loading the script twice, as pasting two snippets does, is harmless. */
export const define = (name: string, element: CustomElementConstructor): void => {
  if (!customElements.get(name)) customElements.define(name, element);
};

/** Heavy parts render in a task of their own, so that several together do not block the page. */
export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** It waits for as long as the page is hidden. */
export const nextPaint = (): Promise<void> => new Promise(requestAnimationFrame).then(nextTask);

export class Part extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** A slide deck cannot see that the focus is in a field of a shadow tree, and would act on what is typed there. */
function keepKeysInside(event: KeyboardEvent): void {
  const [target] = event.composedPath() as HTMLElement[];
  if (target?.matches("input, textarea, select") || event.key === " ") event.stopPropagation();
}

export abstract class Root extends LitElement {
  static override styles = [theme, controls, layout, figures, form, event, answer, places, lessons, preview].map(
    unsafeCSS,
  );

  /** `light` or `dark`; otherwise the reader's own setting. */
  @property({ reflect: true }) theme?: string;
  /** Set once the element has come near the screen. Until then it does no work. It is not public. */
  @state() awake = false;

  readonly #watcher = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#wake(),
    { rootMargin: "200px" },
  );
  readonly #wake = () => {
    this.awake = true;
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.#watcher.observe(this);
    this.addEventListener("keydown", keepKeysInside);
    addEventListener("beforeprint", this.#wake);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watcher.disconnect();
    removeEventListener("beforeprint", this.#wake);
    this.awake = false;
  }

  protected emit(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  protected abstract content(): TemplateResult;

  protected override render(): TemplateResult {
    return this.awake ? this.content() : html`<div class="asleep"></div>`;
  }
}
