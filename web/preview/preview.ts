// A file as it is, with what the reader makes of it, and the controls that change that.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { PreviewRow, ReadOptions } from "stress-strength";
import { SEPARATORS, SIDES, unitsIn } from "stress-strength";
import { capital, counted, countsText, grouped } from "stress-strength/report";
import type { Shown } from "../calculator/importer.ts";
import { choices } from "../calculator/questions.ts";
import { define, Part } from "../ui/base.ts";
import { button, inputOf, select, sentence, titled } from "../ui/controls.ts";
import { Folds } from "../ui/folds.ts";
import { Task } from "../ui/task.ts";
import { withChoice, withShape } from "./choices.ts";
import { gridView } from "./grid-view.ts";

/** A page of rows holds at most about this many cells. */
const PAGE_CELLS = 2000;
const PAGE_ROWS = 50;

const textField = (label: string, value: string, placeholder: string, set: (text: string) => void) =>
  html`<div class="field number"><label><span>${label}</span>
    <input type="text" data-own-undo autocomplete="off" placeholder=${placeholder} .value=${value}
      @change=${(event: Event) => set(inputOf(event).value.trim())} /></label></div>`;

class FilePreview extends Part {
  @property({ attribute: false }) shown!: Shown;
  @property({ attribute: false }) busy = false;
  @property({ attribute: false }) change!: (options: ReadOptions) => void;
  @property({ attribute: false }) close!: () => void;
  @state() private from = 0;

  readonly #rows = new Task<PreviewRow[]>(this);
  readonly #folds = new Folds(this);
  /** The row at which the preview last asked to be opened. */
  #start?: number;

  get #pageRows(): number {
    return Math.max(5, Math.min(PAGE_ROWS, Math.floor(PAGE_CELLS / this.shown.preview.columns.length)));
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { file, options, preview } = this.shown;
    if (changed.has("shown") && (preview.start !== this.#start || this.from >= preview.rows.all))
      this.from = preview.start < 6 ? 0 : preview.start;
    this.#start = preview.start;
    if (changed.has("shown") || changed.has("from"))
      this.#rows.run(() => file.rows(options, this.from, this.#pageRows));
  }

  /** The preview opens above the form, which on a phone is far from the button that opened it. */
  protected override firstUpdated(): void {
    this.querySelector("section")?.focus();
  }

  #status(): TemplateResult {
    const { options, preview } = this.shown;
    const { reading, problem, rows, lists } = preview;
    const [doubt] = reading?.questions ?? [];
    const question = problem
      ? { text: `${problem.place ? `line ${problem.place.line}: ` : ""}${problem.reason}`, choices: problem.choices }
      : doubt;
    if (question || !reading) {
      const hint =
        problem?.choices && preview.columns.length > 1 && problem.field === "data"
          ? " Choose here, or set the roles below."
          : "";
      return html`<p class=${problem?.place ? "problem" : "question"} role="alert">
          ${sentence(question?.text ?? "")}${hint}
        </p>
        ${choices(question, (choice) => this.change(withChoice(options, choice)))}`;
    }
    const sides = SIDES.filter((side) => unitsIn(reading[side]) > 0).map(
      (side) => html`<b class="${side} side-count">${countsText(reading[side], `${side} value`)}.</b> `,
    );
    const others = rows.all - rows.used - rows.filtered;
    const tally = [
      `${grouped(rows.used)} of ${counted(rows.all, "row")} used`,
      rows.filtered > 0 && `${grouped(rows.filtered)} left out by the filter`,
      others > 0 && `${grouped(others)} skipped, with any headings`,
    ];
    return html`<p aria-live="polite" class="counts">
      ${sides} ${lists ? nothing : `${tally.filter(Boolean).join("; ")}.`}
    </p>`;
  }

  #places(): unknown {
    const { options, preview } = this.shown;
    const { sheets, sheet = "", tables, table } = preview;
    const reshape = (shape: ReadOptions) => this.change(withShape(options, shape));
    const unchosen = (chosen: unknown): [string, string][] => (chosen ? [] : [["", "Choose one"]]);
    const tableKey = options.table === "all" ? "all" : `${table || ""}`;
    const tableTitles = [
      ...unchosen(tableKey),
      ...tables.map((label, i): [string, string] => [`${i + 1}`, label]),
      ["all", "All, as one"] as [string, string],
    ];
    if (sheets.length < 2 && tables.length < 2) return nothing;
    const sheetTitles = [...unchosen(sheet), ...sheets.map((name): [string, string] => [name, name])];
    const chooseTable = (chosen: string) => reshape({ table: chosen === "all" ? chosen : Number(chosen) });
    return html`<div class="row toolbar">
      ${sheets.length > 1 ? select("Sheet", sheet, sheetTitles, (chosen) => reshape({ sheet: chosen })) : nothing}
      ${tables.length > 1 ? select("Table", tableKey, tableTitles, chooseTable) : nothing}
    </div>`;
  }

  #settings(): TemplateResult {
    const { options, preview } = this.shown;
    const set = (changes: ReadOptions) => this.change({ ...options, ...changes });
    const reshape = (shape: ReadOptions) => this.change(withShape(options, shape));
    const orFound = <T extends string>(titles: [T, string][], found = "As found"): [T | "", string][] => [
      ["", found],
      ...titles,
    ];
    const separators = orFound(
      SEPARATORS.map((name) => [name, name === "line" ? "One value a line" : capital(name)]),
      capital(`${preview.separator} (found)`),
    );
    const setHeading = (text: string) =>
      reshape({ heading: text ? Math.min(Number.parseInt(text, 10) || 0, 2 ** 20) : undefined });
    const between = select("Between cells", options.separator ?? "", separators, (chosen) =>
      reshape({ separator: chosen || undefined }),
    );
    const marks = orFound(titled({ ".": "Point", ",": "Comma" }));
    const setCodes = (text: string) => set({ missing: text.split(/\s*;\s*|,\s+/).filter(Boolean) });
    return html`<div class="row toolbar">
      ${textField("Headings on line", `${options.heading ?? ""}`, `${preview.heading ?? "none"}`, setHeading)}
      ${preview.separator ? between : nothing}
      ${select("Decimal mark", options.decimal ?? "", marks, (chosen) => set({ decimal: chosen || undefined }))}
      ${textField("Codes for no value", [options.missing ?? []].flat().join("; "), "99; -9999", setCodes)}
      ${button("Start again", () => this.change({ side: options.side, alone: options.alone, joint: options.joint }))}
    </div>`;
  }

  #pager(): unknown {
    const [{ all }, size] = [this.shown.preview.rows, this.#pageRows];
    if (all <= size && this.from === 0) return nothing;
    const last = Math.max(0, all - size);
    const go = (from: number) => {
      this.from = Math.max(0, Math.min(last, from));
      this.querySelector(".sheet")?.scrollTo({ top: 0 });
    };
    return html`<div class="row pager">
      ${button("Earlier rows", () => go(this.from - size), "quiet")}
      <input type="range" aria-label="Position in the file" min="0" max=${last} .value=${live(`${this.from}`)}
        @input=${(event: Event) => go(inputOf(event).valueAsNumber)} />
      ${button("Later rows", () => go(this.from + size), "quiet")}
      <small>${grouped(this.from + 1)} to ${grouped(Math.min(all, this.from + size))} of ${grouped(all)}</small>
    </div>`;
  }

  protected override render(): TemplateResult {
    const { name, options, preview } = this.shown;
    const used = preview.reading && !preview.reading.questions;
    const rows = this.#rows.value ?? [];
    return html`<section class="stack tight" aria-label="Preview of ${name}" aria-busy=${this.busy} tabindex="-1"
      @keydown=${(event: KeyboardEvent) => event.key === "Escape" && this.close()}>
      <div class="caption">
        <h2>${name.replace(/^the /, "The ")}</h2>
        ${button(used ? "Done" : "Cancel", () => this.close(), used ? "primary" : "")}
      </div>
      ${this.#status()} ${this.#places()}
      ${this.busy ? html`<div class="row activity"><progress aria-label="Reading"></progress></div>` : nothing}
      ${rows.length > 0 ? html`${gridView(preview, rows, options, this.change)} ${this.#pager()}` : nothing}
      ${this.#folds.fold("How the file is read", () => this.#settings())}
    </section>`;
  }
}

define("stress-strength-preview", FilePreview);
