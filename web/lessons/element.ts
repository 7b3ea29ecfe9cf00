// <stress-strength-lesson>. docs/embedding.md describes its attributes.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { quote } from "stress-strength/report";
import { withTerms } from "../help/term.ts";
import { define, Root } from "../ui/base.ts";
import { button, inputOf } from "../ui/controls.ts";
import { Folds } from "../ui/folds.ts";
import { problem } from "../ui/messages.ts";
import { Task } from "../ui/task.ts";
import { bayes } from "./bayes.ts";
import { bootstrap } from "./bootstrap.ts";
import { censoring } from "./censoring.ts";
import { confidence } from "./confidence.ts";
import { importance } from "./importance.ts";
import { type Lesson, mostOf, type Slider, settled, type Values } from "./lesson.ts";
import { linex } from "./linex.ts";
import { meaning } from "./meaning.ts";
import { outliers } from "./outliers.ts";
import { keepPrediction, predictionOf } from "./predictions.ts";
import { refute } from "./refute.ts";
import { safety } from "./safety.ts";
import { systems } from "./systems.ts";
import { tail } from "./tail.ts";

const ALL = {
  meaning,
  safety,
  tail,
  importance,
  confidence,
  bootstrap,
  systems,
  censoring,
  outliers,
  refute,
  bayes,
  linex,
};

export const LESSONS = new Map(Object.entries(ALL));

const NO_GUESS = "";

const inDigits = (value: number) => value.toLocaleString("en", { maximumFractionDigits: 6 });

class LessonElement extends Root {
  @property() name = "meaning";
  @state() private values: Values<string> = {};

  #folds = new Folds(this);
  readonly #task = new Task<{ found: unknown; values: Values<string> }>(this);

  #set(lesson: Lesson, changes: Partial<Values<string>>): void {
    const values: Values<string> = {};
    for (const [name, slider] of Object.entries(lesson.sliders))
      values[name] = settled(slider, changes[name] ?? this.values[name] ?? slider.start, values);
    this.values = values;
  }

  /** While a slider moves, each result is shown and then the latest values are taken up. */
  async #follow(lesson: Lesson): Promise<void> {
    const { values } = this;
    await this.#task.run(async (options) => ({
      found: await lesson.compute(values, { signal: options.signal }),
      values,
    }));
    if (this.values !== values && this.#task.status === "idle" && LESSONS.get(this.name) === lesson)
      this.#follow(lesson);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const lesson = LESSONS.get(this.name);
    if (!lesson) return;
    if (changed.has("name")) {
      this.#task.clear();
      this.#folds = new Folds(this);
      this.values = {};
      this.#set(lesson, {});
    }
    if (this.awake && !this.#task.running && ["name", "values", "awake"].some((name) => changed.has(name)))
      this.#follow(lesson);
  }

  #prediction({ prediction: { question, choices, right }, point }: Lesson, guess?: string): TemplateResult {
    const choose = async (choice?: string) => {
      keepPrediction(this.name, choice);
      this.requestUpdate();
      await this.updateComplete;
      this.renderRoot.querySelector<HTMLElement>(".point, .prediction .row button")?.focus();
    };
    const asking = html`<div class="row">
      ${choices.map((choice) => button(choice, () => choose(choice)))}
      ${button("Just show me", () => choose(NO_GUESS), "quiet")}
    </div>`;
    const opening = guess === choices[right] ? "Yes:" : guess === NO_GUESS ? "" : `You said “${guess}”. In fact:`;
    const told = html`<p class="point" tabindex="-1">
      ${opening} <b>${choices[right]}.</b> ${withTerms(point)} ${button("Predict again", () => choose(), "quiet")}
    </p>`;
    return html`<div class="prediction stack tight">
      <p><b>Predict.</b> ${withTerms(question)}</p>
      ${guess === undefined ? asking : told}
    </div>`;
  }

  #slider(own: Slider, value: number, set: (value: number) => void): TemplateResult {
    const { label, min, step, stops } = own;
    const input = (event: Event) => {
      const place = inputOf(event).valueAsNumber;
      set(stops?.[place] ?? place);
    };
    return html`<div class="field slider">
      <span aria-hidden="true">${label}: <b>${inDigits(value)}</b></span>
      <input type="range" aria-label=${label} aria-valuetext=${inDigits(value)} min=${min}
        max=${mostOf(own, this.values)} step=${step} .value=${live(`${stops?.indexOf(value) ?? value}`)}
        @input=${input} />
    </div>`;
  }

  #experiment(lesson: Lesson): TemplateResult {
    const set = (changes: Partial<Values<string>>) => this.#set(lesson, changes);
    const { value, error, running } = this.#task;
    const sliders = Object.entries(lesson.sliders).map(([name, own]) =>
      own.hidden ? nothing : this.#slider(own, this.values[name] ?? own.start, (to) => set({ [name]: to })),
    );
    const buttons = Object.entries(lesson.buttons ?? {}).map(([label, change]) =>
      button(label, () => set(change(this.values))),
    );
    const reading = value ? lesson.reading(value.found, value.values) : running ? "Calculating…" : nothing;
    const { question, answer } = lesson.exercise;
    return html`<div class="experiment stack">
        <div class="sliders">${sliders}</div>
        ${buttons.length > 0 ? html`<div class="row">${buttons}</div>` : nothing}
        <p class="reading" role="status" aria-busy=${running}>${reading}</p>
        ${error ? problem(error) : nothing} ${value ? lesson.view(value.found, value.values, set) : nothing}
      </div>
      <div class="try">
        <p class="question"><b>Try this.</b> ${withTerms(question)}</p>
        ${this.#folds.fold("Show the answer", () => html`<p class="solved">${withTerms(answer)}</p>`)}
      </div>`;
  }

  protected content(): TemplateResult {
    const lesson = LESSONS.get(this.name);
    const unknown = `name: ${quote(this.name)} is not one of ${[...LESSONS.keys()].join(", ")}`;
    if (!lesson) return html`<div class="root">${problem(unknown)}</div>`;
    // Until the reader has made a prediction, the answer is not shown.
    const guess = predictionOf(this.name);
    return html`<div class="root" part="root"><article class="lesson ${guess === undefined ? "" : "revealed"}">
      <h2>${lesson.title}</h2>
      <div class="stack"><p>${withTerms(lesson.text)}</p> ${this.#prediction(lesson, guess)}</div>
      ${guess === undefined ? nothing : this.#experiment(lesson)}
    </article></div>`;
  }
}

define("stress-strength-lesson", LessonElement);
