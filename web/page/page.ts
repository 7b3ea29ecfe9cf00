// The whole page: the views of a session.

import { html, nothing, type TemplateResult } from "lit";
import { until } from "lit/directives/until.js";
import type { AnyRequest } from "stress-strength";
import { VERSION } from "stress-strength";
import { preloadHelp } from "../help/term.ts";
import { select } from "../ui/controls.ts";
import { Folds } from "../ui/folds.ts";
import { later } from "../ui/later.ts";
import { problem, warnings } from "../ui/messages.ts";
import "../calculator/calculator.ts";
import { type Place, Session, type View } from "../state/session.ts";
import { define, Root } from "../ui/base.ts";

const VIEWS = { calculator: "Calculator", study: "Studies", lessons: "Lessons", help: "Help" };

const PURPOSE = "Find out from test results how likely a part is to survive its load, and how sure you can be.";

const TOO_LARGE = "This browser cannot keep so many values across a reload. Save the analysis to keep it.";

const loadHelp = () => import("../help/view.ts");

class Page extends Root {
  readonly #folds = new Folds(this);
  readonly #session = new Session(() => this.requestUpdate());
  /** A form stays in the page once it has been shown, so that its work goes on. */
  readonly #visited = new Set<View>();

  override connectedCallback(): void {
    super.connectedCallback();
    this.awake = true;
    preloadHelp();
  }

  protected override willUpdate(): void {
    const { place, theme } = this.#session;
    this.theme = theme;
    if (place) this.#visited.add(place.view);
  }

  #views({ view, lesson, topic }: Place): TemplateResult {
    const session = this.#session;
    const hidden = (own: View) => own !== view || session.refusal !== undefined;
    const openStudy = (event: CustomEvent<AnyRequest>) => {
      event.preventDefault();
      session.open(event.detail);
    };
    const calculator = () =>
      html`<stress-strength-calculator ?hidden=${hidden("calculator")} .theme=${this.theme}
        .store=${session.stores.calculator} .awake=${true} .answerFirst=${true}
        @study=${openStudy}></stress-strength-calculator>`;
    const study = () =>
      html`<stress-strength-study ?hidden=${hidden("study")} .theme=${this.theme}
          .store=${session.stores.study}></stress-strength-study>
        ${until(import("../study/study.ts").then(() => nothing, problem))}`;
    const lessons = () =>
      import("./lessons-view.ts").then(
        ({ lessonsView }) => lessonsView(lesson, this.theme, this.#folds, (name) => session.go("lessons", name)),
        problem,
      );
    return html`${this.#visited.has("calculator") ? calculator() : nothing}
      ${this.#visited.has("study") ? study() : nothing}
      ${hidden("lessons") ? nothing : until(lessons())}
      ${hidden("help") ? nothing : later(loadHelp, ({ helpView }) => helpView(topic))}`;
  }

  protected content(): TemplateResult {
    const session = this.#session;
    const { place, refusal } = session;
    const link = (view: View) =>
      html`<button type="button" aria-current=${view === place?.view && !refusal ? "page" : "false"}
        @click=${() => session.go(view)}>${VIEWS[view]}</button>`;
    return html`<div class="root page">
      <header class="masthead">
        <h1>Stress–strength reliability</h1>
        <nav aria-label="Views">${(Object.keys(VIEWS) as View[]).map(link)}</nav>
      </header>
      <main>
        ${place?.view === "calculator" ? html`<p class="purpose">${PURPOSE}</p>` : nothing}
        ${refusal ? problem(refusal) : nothing}
        ${warnings(session.tooLarge ? [TOO_LARGE] : [])}
        ${place ? this.#views(place) : nothing}
      </main>
      <footer class="row toolbar">
        ${select(
          "Colours",
          this.theme ?? "",
          [
            ["", "As the system"],
            ["light", "Light"],
            ["dark", "Dark"],
          ],
          (chosen) => session.setTheme(chosen || undefined),
        )}
        <small>Everything is computed in this browser; your data never leave it. Version ${VERSION}.</small>
      </footer>
    </div>`;
  }
}

define("stress-strength-page", Page);
