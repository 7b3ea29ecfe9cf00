// An exercise as a student meets it: a name, the data, the answers, and then the solution.
import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { InputError } from "stress-strength";
import { counted, messageOf } from "stress-strength/report";
import type { Assignment, Question, Solution } from "stress-strength/teaching";
import { assign, assignmentSolution, mark, plainName } from "stress-strength/teaching";
import { blockView } from "../solution/blocks.ts";
import { stepsView } from "../solution/steps.ts";
import { adoptStyles, SOLUTION_STYLE } from "../solution/style.ts";
import { define, Part } from "../ui/base.ts";
import { button, inputOf } from "../ui/controls.ts";
import { activity, problem } from "../ui/messages.ts";
import { Task } from "../ui/task.ts";
import { type Attributes, settingOf } from "./attributes.ts";
import { keep, recall } from "./kept.ts";
import { EXERCISE_STYLE } from "./style.ts";

const FOR_PRACTICE =
  "This is for practice. The answer is worked out in the browser, where anyone can find it. Nothing is sent anywhere.";

interface Options {
  /** Who it is for, if the student has no say. */
  student?: string;
  /** For the teacher's preview, which starts with a student and keeps nothing. */
  preview?: boolean;
}

interface Work {
  student: string;
  /** By what is asked: as it stands in the field, and as it was last checked. */
  typed: Record<string, string>;
  checked: Record<string, string>;
  tries: number;
  solved: boolean;
}

const fresh = (student = ""): Work => ({ student, typed: {}, checked: {}, tries: 0, solved: false });

/** Enter presses the button. A form would do that too, but not in a sandbox that forbids forms. */
const onEnter = (act: () => void) => (event: KeyboardEvent) => event.key === "Enter" && !event.isComposing && act();

class Sheet extends Part {
  @property({ attribute: false }) setup!: Attributes;
  @property({ attribute: false }) options!: Options;
  @state() private work = fresh();

  readonly #assignment = new Task<Assignment>(this);
  readonly #solution = new Task<Solution>(this);
  #name = "";

  get #key(): string {
    return `exercise:${JSON.stringify([this.setup, this.options.student])}`;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this, SOLUTION_STYLE, EXERCISE_STYLE);
    const { student, preview } = this.options;
    const kept = preview ? undefined : recall<Work>("sessionStorage", this.#key);
    this.work = { ...fresh(preview ? "1" : student), ...kept };
    this.#name = this.work.student;
    this.#assign();
  }

  #emit(type: string, detail: unknown): void {
    if (!this.options.preview) this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #change(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
    if (!this.options.preview) keep("sessionStorage", this.#key, this.work);
  }

  /** With no student yet, anyone's data are drawn out of sight, so that a fault in the exercise shows at once. */
  readonly #assign = async () => {
    const student = this.work.student || "1";
    this.#solution.clear();
    await this.#assignment.run(async ({ signal }) => assign(settingOf(this.setup).exercise, student, { signal }));
    if (this.#assignment.error) this.#emit("problem", this.#assignment.error);
    if (this.work.solved) this.#solve();
  };

  readonly #solve = () => {
    const assignment = this.#assignment.current;
    if (!assignment) return;
    this.#change({ solved: true });
    this.#solution.run(({ signal }) => assignmentSolution(assignment, { signal }));
  };

  readonly #start = () => {
    const student = this.#name.trim();
    const field = this.querySelector("input");
    field?.setCustomValidity(plainName(student) ? "" : "Type your name or your number.");
    if (!field?.reportValidity() || plainName(student) === plainName(this.work.student)) return;
    this.#change(fresh(student));
    this.#assign();
  };

  readonly #check = () => {
    const { questions = [], student } = this.#assignment.current ?? {};
    const { typed, checked, tries, solved } = this.work;
    const texts = Object.fromEntries(questions.map(({ ask }) => [ask, typed[ask] ?? ""]));
    const marks = questions.map((question) => ({ ask: question.ask, ...mark(question, texts[question.ask] ?? "") }));
    const missed = marks.some(({ ask, outcome }) => outcome === "wrong" && texts[ask] !== checked[ask]);
    const right = marks.every(({ outcome }) => outcome === "right");
    this.#change({ checked: texts, tries: tries + Number(missed) });
    this.#emit("marked", { student, right, marks });
    if (!solved && (right || this.work.tries >= settingOf(this.setup).attempts)) this.#solve();
  };

  #nameView(): TemplateResult {
    if (this.options.student) return html`<small>These numbers are for ${this.options.student}.</small>`;
    const input = (event: Event) => {
      this.#name = inputOf(event).value;
      inputOf(event).setCustomValidity("");
    };
    return html`<div class="row toolbar">
      <label class="field"><span>Your name or number</span>
        <input type="text" maxlength="100" autocomplete="off" .value=${this.#name} @input=${input}
          @keydown=${onEnter(this.#start)} />
      </label>
      ${button("Get my data", this.#start, this.work.student ? "" : "primary")}
      ${this.work.student ? html`<small>These numbers are for ${this.work.student}.</small>` : nothing}
    </div>`;
  }

  #questionView(question: Question, index: number): TemplateResult {
    const { ask, label, unit, precision } = question;
    const { typed, checked } = this.work;
    const text = typed[ask] ?? "";
    const { outcome, message } = checked[ask] === text ? mark(question, text) : { outcome: "", message: "" };
    const input = (event: Event) => this.#change({ typed: { ...this.work.typed, [ask]: inputOf(event).value } });
    return html`<div class="asked ${outcome}">
      <label>
        <span>${label}${unit ? `, in ${unit}` : ""} <small>to ${precision}</small></span>
        <input type="text" autocomplete="off" spellcheck="false" aria-describedby="mark-${index}"
          aria-invalid=${outcome && outcome !== "right" ? "true" : nothing}
          .value=${live(text)} @input=${input} @keydown=${onEnter(this.#check)} />
      </label>
      <p id="mark-${index}" aria-live="polite">${message}</p>
    </div>`;
  }

  #workView({ statement, questions }: Assignment): TemplateResult {
    const { tries, solved } = this.work;
    const left = settingOf(this.setup).attempts - tries;
    const solution = this.#solution.current;
    const givingUp = html`${button("Show the solution", this.#solve)} <small>${counted(left, "attempt")} left</small>`;
    return html`<div class="worked">${guard([statement], () => statement.map(blockView))}</div>
      ${questions.map((question, i) => this.#questionView(question, i))}
      <div class="row">${button("Check", this.#check, "primary")} ${tries > 0 && !solved ? givingUp : nothing}</div>
      ${activity(this.#solution, this.#solve)}
      ${solution ? html`${this.#heading("Worked solution", 1)} ${stepsView(solution, this.#level + 2)}` : nothing}`;
  }

  get #level(): number {
    return this.options.preview ? 4 : 2;
  }

  #heading(title: string, depth = 0): TemplateResult {
    return html`<p class="sheet-title" role="heading" aria-level=${this.#level + depth}>${title}</p>`;
  }

  protected override render(): TemplateResult {
    const { current, error } = this.#assignment;
    const refused = error instanceof InputError;
    const status = refused
      ? problem(`This exercise cannot be set. ${messageOf(error)}`)
      : activity(this.#assignment, this.#assign);
    return html`${this.#heading(this.setup.heading || "Exercise")} <slot></slot>
      ${refused && !this.work.student ? nothing : this.#nameView()} ${status}
      ${current && this.work.student ? this.#workView(current) : nothing}
      <small>${FOR_PRACTICE}</small>`;
  }
}

define("stress-strength-sheet", Sheet);

/** Another exercise is another sheet. */
export const sheetView = (setup: Attributes, options: Options): unknown =>
  keyed(
    JSON.stringify([setup, options]),
    html`<stress-strength-sheet class="stack" .setup=${setup} .options=${options}></stress-strength-sheet>`,
  );
