// Runs a study, and shows its tables and plots as they fill in.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { AnyRequest, Checkpoint, StudyProgress } from "stress-strength";
import { study } from "stress-strength";
import type { Table } from "stress-strength/report";
import { grouped } from "stress-strength/report";
import { define, nextTask, Part } from "../ui/base.ts";
import { button } from "../ui/controls.ts";
import { figure } from "../ui/figure.ts";
import { Folds } from "../ui/folds.ts";
import { activity, problem, warnings } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import { Task } from "../ui/task.ts";
import { everyFigure, figureFields, subjectFields } from "./choices.ts";
import { type Choices, Exhibits, type Result } from "./exhibits.ts";
import { downloadManuscript } from "./manuscript.ts";
import type { PrintedColumn } from "./presets.ts";

/** More rows than this could not be laid out several times a second without blocking the page. */
const FEW_ROWS = 16;

/** Where a study is taken up. */
export interface Start {
  checkpoint?: Checkpoint;
  /** Whether its figures so far are only shown, until it is resumed. */
  paused?: boolean;
  choices?: Choices;
}

class StudyRun extends Part {
  /** Setting it, or `from`, starts the study. */
  @property({ attribute: false }) request?: AnyRequest;
  /** Given in the view of studies, which also offers the choice of figures. */
  @property({ attribute: false }) from?: Start;
  @property({ attribute: false }) printed: PrintedColumn[] = [];
  @state() private choices: Choices = {};
  @state() private expanded = false;
  @state() private failure?: unknown;

  readonly #task = new Task<Result, StudyProgress>(this);
  readonly #folds = new Folds(this);
  #latest?: Checkpoint;

  /** `began` and `stopped` are told at once, since the page may be reloaded the next moment. */
  async #start(paused = false): Promise<void> {
    const { request, from } = this;
    const isCurrent = () => this.request === request && this.from === from;
    const tell = (type: string, detail?: unknown) =>
      isCurrent() && this.dispatchEvent(new CustomEvent(type, { detail }));
    await this.#task.run(({ signal, onProgress, publish }) => {
      if (!paused) tell("began");
      signal.addEventListener("abort", () => tell("stopped"));
      return study(request as AnyRequest, {
        signal,
        checkpoint: this.#latest,
        onProgress: (progress) => {
          if (signal.aborted) return;
          this.#latest = progress.checkpoint;
          onProgress(progress);
          publish(progress.result);
          tell("progress", progress);
          if (paused && progress.done < progress.total) this.#task.cancel();
        },
      });
    });
    if (this.#task.status === "idle") tell("ended", this.#task);
  }

  protected override async scheduleUpdate(): Promise<void> {
    await nextTask();
    super.scheduleUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("request") && !changed.has("from")) return;
    this.#latest = this.from?.checkpoint;
    this.choices = this.from?.choices ?? {};
    this.#start(this.from?.paused);
  }

  readonly #choose = (changes: Choices) => {
    this.choices = { ...this.choices, ...changes };
    this.dispatchEvent(new CustomEvent("chose", { detail: this.choices }));
  };

  #tables(exhibits: Exhibits): TemplateResult {
    const { cells } = exhibits.result;
    const { running } = this.#task;
    const tables = exhibits.tables();
    const reached = (cells.findLastIndex(({ runs }) => runs > 0) + 1) / cells.length;
    // While it runs, a table shows the rows that were reached last.
    const latest = (table: Table) => {
      const end = Math.round(table.rows.length * reached);
      const rows = table.rows.slice(Math.max(0, end - FEW_ROWS), end);
      return tableView({ ...table, rows, breaks: [] }, FEW_ROWS, true);
    };
    const cut = !running && !this.expanded && tables.some(({ rows }) => rows.length > FEW_ROWS);
    const expand = () => {
      this.expanded = true;
    };
    return html`${cut ? html`<div>${button("Show all rows", expand)}</div>` : nothing}
      ${tables.map((table) => (running ? latest(table) : tableView(table, cut ? FEW_ROWS : 1000)))}`;
  }

  #results(result: Result): TemplateResult {
    const { choices, from } = this;
    const { running } = this.#task;
    const exhibits = new Exhibits(this.request as AnyRequest, result, choices, this.printed);
    const overview = exhibits.overview();
    const trends = running && overview ? [] : exhibits.along().map((make) => figure([result, choices], make));
    const save = async () => {
      this.failure = await downloadManuscript(exhibits).catch((error) => error);
    };
    const chosen = exhibits.figures.map(({ title }) => title).join(", ");
    return html`${warnings(result.warnings)}
      <div class="row toolbar">
        ${subjectFields(exhibits, this.#choose)}
        ${from && !running ? button("Download for a paper", save) : nothing} ${everyFigure(exhibits)}
      </div>
      ${this.failure ? problem(this.failure) : nothing}
      ${from && this.#folds.fold("Choose the figures", () => figureFields(exhibits, this.#choose), chosen)}
      ${trends.length > 0 ? html`<div class="trends">${trends}</div>` : nothing}
      ${overview ? figure([result, choices], overview) : nothing} ${this.#tables(exhibits)}`;
  }

  protected override render(): TemplateResult {
    const { progress, current, running } = this.#task;
    const [done, total] = [progress?.done ?? 0, progress?.total ?? 0].map(grouped);
    const tally = done === total ? `Finished: ${total} runs.` : `${done} of ${total} runs.`;
    return html`<div class="stack">
      ${progress ? html`<p class="tally" aria-live=${running ? "off" : "polite"}>${tally}</p>` : nothing}
      ${activity(this.#task, () => this.#start(), progress?.secondsLeft)}
      ${current?.cells.some(({ runs }) => runs > 0) ? this.#results(current) : nothing}
    </div>`;
  }
}

define("stress-strength-run", StudyRun);
