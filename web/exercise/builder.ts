// Where a teacher builds an exercise, tries it, and takes it away.
import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import {
  type AnyRequest,
  type FamilyName,
  fragmentOf,
  InputError,
  numberIn,
  type Variable,
  variableAt,
  withVariables,
} from "stress-strength";
import { answerKey, assign, assignAll, moodleBank, studentsIn } from "stress-strength/teaching";
import type { Analysis } from "../calculator/analysis.ts";
import { describe } from "../draft/labels.ts";
import { embeddingView } from "../share/embedding-view.ts";
import { adoptStyles } from "../solution/style.ts";
import { define, Part } from "../ui/base.ts";
import { button, inputOf, select } from "../ui/controls.ts";
import { activity, problem } from "../ui/messages.ts";
import { download, fileName } from "../ui/output.ts";
import { pause, Task } from "../ui/task.ts";
import { settingOf } from "./attributes.ts";
import { askable, type Form, modelFields, questionFields, textField } from "./fields.ts";
import { keep, recall } from "./kept.ts";
import { changedTo, type Kind, STARTS, type Start, startFrom } from "./models.ts";
import { attributesOf, type Plan, planOf, requestOf } from "./plan.ts";
import { sheetView } from "./sheet.ts";
import { EXERCISE_STYLE } from "./style.ts";

const ON_SCREEN = "The analysis on screen";
const KEY = "exercise-plan:1";

/** The calculator around it would take these for its own, and undo or import. */
const INNER_EVENTS = ["keydown", "beforeinput", "paste", "drop"];

/** An exercise that is known to work. */
interface Ready {
  attributes: Record<string, string>;
  fragment: string;
}

const messageFor = (error: unknown) =>
  error instanceof InputError && /^(class list|tolerance|attempts|versions|heading|story)$/.test(error.field)
    ? error.message
    : describe(error);

function studentsOf({ list, versions }: Plan): string[] {
  if (list.trim() !== "") return studentsIn(list);
  const count = numberIn(versions, "count", "versions");
  if (!(Number.isInteger(count) && count >= 1 && count <= 1000))
    throw new InputError("versions", "must be a whole number from 1 to 1,000");
  return Array.from({ length: count }, (_, i) => `${i + 1}`);
}

class Builder extends Part {
  @property({ attribute: false }) analysis!: Analysis;
  @state() private plan = recall<Plan>("sessionStorage", KEY);
  /** Why the last change of the model could not be made. */
  @state() private refusal?: unknown;

  readonly #ready = new Task<Ready>(this);
  readonly #files = new Task<string>(this);
  #again = () => {};
  /** Until the teacher changes something, the model follows the analysis on screen. */
  #following = !this.plan;

  constructor() {
    super();
    for (const type of INNER_EVENTS) this.addEventListener(type, (event) => event.stopPropagation());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this, EXERCISE_STYLE);
    if (this.plan) this.#try(this.plan, 0);
  }

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("analysis") && this.#following) this.#startFrom(ON_SCREEN);
  }

  #edit(plan: Plan): void {
    this.#following = false;
    this.#set(plan);
  }

  #try(plan: Plan, delay: number): void {
    this.#ready.run(async ({ signal }) => {
      await pause(delay, signal);
      if (plan.ask === "") throw new InputError("ask", "choose at least one thing to ask for");
      const attributes = attributesOf(plan);
      const { exercise } = settingOf(attributes);
      await assign(exercise, "1", { signal });
      return { attributes, fragment: await fragmentOf(exercise.request) };
    });
  }

  #set(given: Plan): void {
    const asked = given.ask.split(" ");
    const kept = askable(given).filter((ask) => asked.includes(ask));
    // A question goes with the parameter that it was about.
    const plan = { ...given, ask: kept.length === 0 && given.ask ? "reliability" : kept.join(" ") };
    const onlyClass =
      this.plan && JSON.stringify({ ...this.plan, list: plan.list, versions: plan.versions }) === JSON.stringify(plan);
    this.plan = plan;
    this.refusal = undefined;
    if (!this.#following) keep("sessionStorage", KEY, plan);
    this.#files.clear();
    if (!onlyClass) this.#try(plan, 250);
  }

  async #startFrom(title: string, chosen = false): Promise<void> {
    const { analysis } = this;
    const begin = ({ request, ask, given, divisor }: Start) => {
      if (!chosen && (!this.#following || analysis !== this.analysis)) return;
      const plan = this.plan ?? planOf(request);
      const { seed } = plan.typed;
      const choices = { ask: ask ?? "", given: given ?? "data", divisor: divisor ?? "n" };
      this.#following &&= !chosen;
      this.#set({ ...plan, request, typed: seed ? { seed } : {}, ...choices });
    };
    try {
      const { request, result } = analysis;
      begin(title === ON_SCREEN ? await startFrom(request, result) : STARTS[title as keyof typeof STARTS]);
    } catch (error) {
      if (!this.plan) begin(STARTS["Two normal samples"]);
      this.refusal = `The analysis on screen cannot be the model. ${describe(error)}`;
    }
  }

  async #changeVariable(field: string, kind: Kind, family?: FamilyName): Promise<void> {
    const isOwn = (path: string) => path.startsWith(`${field}.`);
    const only = (plan: Plan, own: boolean) =>
      Object.fromEntries(Object.entries(plan.typed).filter(([path]) => isOwn(path) === own));
    try {
      const before = this.plan as Plan;
      const typed = variableAt<Variable>(requestOf({ ...before, typed: only(before, true) }), field) ?? {};
      const population = await changedTo(typed, kind, family);
      const plan = this.plan as Plan;
      const changed = withVariables<AnyRequest>(plan.request, (own) =>
        own.field === field ? population : own.variable,
      );
      const request = { ...changed, common: undefined, dependence: undefined };
      this.#edit({ ...plan, request, typed: only(plan, false) });
    } catch (error) {
      this.refusal = describe(error);
    }
  }

  #save(kind: "key" | "bank"): void {
    this.#again = () => this.#save(kind);
    this.#files.run(async ({ signal, onProgress }) => {
      const plan = this.plan as Plan;
      const students = studentsOf(plan);
      const assignments = await assignAll(settingOf(attributesOf(plan)).exercise, students, { signal, onProgress });
      const name = (what: string, extension: string) =>
        `${fileName(plan.heading, "").replace(/^\.$/, "exercise.").slice(0, -1)}-${what}.${extension}`;
      if (kind === "bank") {
        download(name("moodle", "xml"), await moodleBank(assignments, { signal, onProgress }), "application/xml");
        return `Saved a bank of ${students.length}. In Moodle, import it as "Moodle XML format".`;
      }
      const { FORMATS } = await import("../ui/formats.ts");
      // The mark lets spreadsheets see that the file is UTF-8.
      download(name("key", "csv"), `\uFEFF${FORMATS.csv(answerKey(assignments))}`, "text/csv");
      return `Saved the answers for ${students.length}.`;
    });
  }

  #classView({ plan, change }: Form): TemplateResult {
    const { error, current } = this.#files;
    const versions = textField("Numbered versions", plan.versions, (text) => change({ versions: text }));
    return html`<label class="field"><span>Class list, with one name or number on each line</span>
        <textarea rows="4" .value=${live(plan.list)}
          @input=${(event: Event) => change({ list: inputOf(event).value })}></textarea>
      </label>
      <small>Each student must type what stands here; case, accents and the order of the words do not matter. Of a
        spreadsheet's rows, the first cell counts.</small>
      <div class="row toolbar">
        ${plan.list.trim() === "" ? versions : nothing}
        ${button("Answer key (CSV)", () => this.#save("key"))}
        ${button("Moodle question bank (XML)", () => this.#save("bank"))}
      </div>
      ${error instanceof InputError ? problem(messageFor(error)) : activity(this.#files, () => this.#again())}
      <small aria-live="polite">${current}</small>`;
  }

  #takeAwayView(form: Form, { attributes, fragment }: Ready): TemplateResult {
    const embedding = {
      tag: "stress-strength-exercise",
      attributes,
      title: attributes.heading ?? "Exercise",
      fragment,
    };
    return html`<h4 class="stage">Try it as a student</h4>
      <div class="trial">${sheetView(attributes, { preview: true })}</div>
      <h4 class="stage">Put it in your notes</h4>
      ${embeddingView(embedding)}
      <h4 class="stage">Set it for a class</h4>
      ${this.#classView(form)}`;
  }

  protected override render(): unknown {
    const { plan, refusal } = this;
    if (!plan) return nothing;
    const { value, stale, running, error } = this.#ready;
    const form: Form = {
      plan,
      change: (changes) => this.#edit({ ...(this.plan as Plan), ...changes }),
      changeVariable: (field, kind, family) => this.#changeVariable(field, kind, family),
      fault: error instanceof InputError ? error.field : undefined,
    };
    const fault = error ? problem(messageFor(error)) : nothing;
    const inModel = /^(strength|stress|system|unit|variables|works|modes|correlations|atLeast|atMost)/.test(
      form.fault ?? "",
    );
    const starts = [["", "Choose…"] as const, ...[ON_SCREEN, ...Object.keys(STARTS)].map((own) => [own, own] as const)];
    return html`<p>Each student's name or number draws their own data from your model. The exercise checks their
        answers, points out the usual mistakes, and then shows the worked solution. It is for practice, since the answer
        is worked out in the student's browser; for marks, use the answer key or Moodle.</p>
      <h4 class="stage">The model</h4>
      <div class="row">
        ${select("Start again from", "", starts, (title) => title && this.#startFrom(title, true))}
      </div>
      ${refusal ? problem(refusal) : nothing} ${modelFields(form)} ${inModel ? fault : nothing}
      <h4 class="stage">The questions</h4>
      ${questionFields(form)} ${inModel ? nothing : fault}
      <div class="stack ${stale ? "stale" : ""}" aria-busy=${running ? "true" : "false"} ?inert=${stale}>
        ${value ? this.#takeAwayView(form, value) : nothing}
      </div>`;
  }
}

define("stress-strength-builder", Builder);

export const builderView = (analysis: Analysis): TemplateResult =>
  html`<stress-strength-builder class="stack" .analysis=${analysis}></stress-strength-builder>`;
