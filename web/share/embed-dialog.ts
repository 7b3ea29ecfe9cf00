// Chooses how an analysis or a study looks in someone's notes, and shows it as it will be there.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { AnyRequest } from "stress-strength";
import { isStudy } from "stress-strength";
import { define, Part } from "../ui/base.ts";
import { button, segments, select, titled } from "../ui/controls.ts";
import { embeddingView } from "./embedding-view.ts";

const FORMS = { compact: "Compact", answer: "Answer only", whole: "Everything" };
const LOCKS = {
  "": "Anything",
  "family system level methods target": "Only the data",
  all: "Only the required R",
  "all target": "Nothing",
};
const THEMES = { "": "The reader's", light: "Light", dark: "Dark" };

const ATTRIBUTES = { compact: { compact: "" }, answer: { panels: "answer densities" }, whole: {} };

/** The preview is a form of its own, whose events are not those of the form around it. */
const keepInside = (event: Event) => event.stopPropagation();
const INNER_EVENTS = ["result", "problem", "keydown", "beforeinput", "drop"];

/**
 * The preview is at most as wide as a column of notes, in pixels. There the form stands under the answer, and is about
 * as tall as it gets, so a frame of that height is tall enough in a wider column too.
 */
const COLUMN = 800;

/** Until the preview has its answer. */
const LIKELY_HEIGHT = 1100;

class EmbedDialog extends Part {
  @property({ attribute: false }) request!: AnyRequest;
  @property({ attribute: false }) fragment?: string;
  @property({ attribute: false }) closed!: () => void;
  @state() private form: keyof typeof FORMS = "compact";
  @state() private locked: keyof typeof LOCKS = "";
  @state() private theme: keyof typeof THEMES = "";
  /** Of the preview, for a frame that cannot follow its content. */
  @state() private height = LIKELY_HEIGHT;
  #answered = false;

  readonly #sizer = new ResizeObserver(([entry]) => {
    this.height = Math.max(300, 50 * Math.ceil((entry?.contentRect.height ?? 0) / 50 + 0.5));
  });

  protected override firstUpdated(): void {
    for (const type of INNER_EVENTS) this.addEventListener(type, keepInside);
    this.querySelector("dialog")?.showModal();
    const preview = this.querySelector(".embedded") as HTMLElement;
    Object.assign(preview.style, { width: `min(100%, ${COLUMN}px)`, alignSelf: "center" });
    this.#sizer.observe(preview);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#sizer.disconnect();
  }

  #preview(tag: string, attributes: Record<string, string>): HTMLElement {
    const element = Object.assign(document.createElement(tag), { request: this.request, awake: true });
    element.addEventListener("result", () => {
      this.#answered = true;
      this.requestUpdate();
    });
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }

  protected override render(): TemplateResult {
    const { request, form, locked, theme } = this;
    const ofStudy = isStudy(request);
    const tag = ofStudy ? "stress-strength-study" : "stress-strength-calculator";
    const attributes = { ...(!ofStudy && { ...ATTRIBUTES[form], ...(locked && { locked }) }), ...(theme && { theme }) };
    const embedding = {
      tag,
      attributes: { ...attributes, request: JSON.stringify(request) },
      title: `Stress–strength ${ofStudy ? "study" : "calculator"}`,
      fragment: this.fragment,
      height: ofStudy || this.#answered ? this.height : Math.max(this.height, LIKELY_HEIGHT),
    };
    const set = (changes: Partial<Record<"form" | "locked" | "theme", string>>) => {
      this.#answered = false;
      Object.assign(this, changes);
    };
    const choices = html`${segments("Form", "embed-form", form, titled(FORMS), (own) => set({ form: own }))}
      ${select("Readers may change", locked, titled(LOCKS), (own) => set({ locked: own }))}`;
    return html`<dialog aria-labelledby="embed-title" @close=${this.closed}><div class="stack">
      <div class="caption">
        <h2 id="embed-title">Embed it in your notes</h2>
        ${button("Close", () => this.querySelector("dialog")?.close())}
      </div>
      <div class="row toolbar">
        ${ofStudy ? nothing : choices} ${select("Theme", theme, titled(THEMES), (own) => set({ theme: own }))}
      </div>
      ${embeddingView(embedding)}
      <section class="embedded" aria-label="Preview">
        ${guard([request, form, locked, theme], () => this.#preview(tag, attributes))}
      </section>
    </div></dialog>`;
  }
}

define("stress-strength-embed", EmbedDialog);
