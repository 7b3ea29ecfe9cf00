// A file as it is, with what the reader makes of it, and the controls that change that. The form waits for Apply.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { PreviewRow, ReadOptions } from "stress-strength";
import { SIDES } from "stress-strength";
import { capital, grouped } from "stress-strength/report";
import type { Arrivals } from "../draft/arrivals.ts";
import { readBoxes } from "../draft/boxes.ts";
import type { Draft } from "../draft/draft.ts";
import type { Look } from "../state/look.ts";
import { define, Part } from "../ui/base.ts";
import { button, checkbox, inputOf, segments } from "../ui/controls.ts";
import { Folds } from "../ui/folds.ts";
import { unreadable } from "../ui/messages.ts";
import { Task } from "../ui/task.ts";
import type { Change } from "./choices.ts";
import { gridView } from "./grid-view.ts";
import { Inspector } from "./inspector.ts";
import { editsText, type Outcome, outcomeOf } from "./outcome.ts";
import { apart, isSettled, type Pane, together, withOptions } from "./panes.ts";
import { placeFields, settingsView } from "./settings-view.ts";
import { countsView, statusView } from "./status-view.ts";

/** A page of rows holds at most about this many cells. */
const PAGE_CELLS = 2000;
const PAGE_ROWS = 50;

const SETTINGS = "How the file is read";

interface Shown {
  look: Look;
  panes: Pane[];
  /** The one on view. */
  pane: Pane;
  /** Nothing while a question is open. */
  outcome?: Outcome;
}

const pageRowsOf = ({ preview }: Pane) =>
  Math.max(5, Math.min(PAGE_ROWS, Math.floor(PAGE_CELLS / preview.columns.length)));

class FilePreview extends Part {
  @property({ attribute: false }) look!: Look;
  @property({ attribute: false }) draft!: Draft;
  @property({ attribute: false }) change!: (look: Look) => void;
  /** With nothing, it is cancelled. */
  @property({ attribute: false }) end!: (arrivals?: Arrivals) => void;
  @state() private from = 0;

  readonly #shown = new Task<Shown>(this);
  readonly #rows = new Task<PreviewRow[]>(this);
  readonly #folds = new Folds(this);
  readonly #sheets = new Map<string, ReadOptions>();
  #inspector?: Inspector;
  #reading?: Promise<void>;
  /** The pane whose rows were last asked for. */
  #paged?: Pane;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#inspector?.close();
    this.#inspector = undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.isConnected) return;
    if (!this.#inspector || changed.has("look") || changed.has("draft")) this.#read();
    const pane = this.#shown.value?.pane;
    if (!pane || (pane === this.#paged && !changed.has("from"))) return;
    const { start, rows } = pane.preview;
    if (start !== this.#paged?.preview.start || this.from >= rows.all) this.from = start < 6 ? 0 : start;
    this.#paged = pane;
    this.#rows.run(() => (this.#inspector as Inspector).rows(pane.options, this.from, pageRowsOf(pane)));
  }

  /** The preview opens above the form, which on a phone is far from the button that opened it. */
  protected override firstUpdated(): void {
    this.querySelector("section")?.focus();
  }

  #read(): void {
    const { look: given, draft } = this;
    this.#inspector ??= new Inspector(given);
    const inspector = this.#inspector;
    this.#reading = this.#shown.run(async ({ signal }) => {
      const panesOf = ({ panes }: Look) => Promise.all(panes.map((options) => inspector.pane(options)));
      const [first] = await panesOf(given);
      const look = first?.preview.sources ? apart(given, first) : given;
      const panes = await panesOf(look);
      const pane = panes[look.shown] as Pane;
      await readBoxes(draft, signal).catch(() => {}); // The form shows what is wrong with a box.
      const outcome = panes.every(isSettled) ? await outcomeOf(draft, look, panes, inspector) : undefined;
      signal.throwIfAborted();
      // A joint sample was asked for with a button of its own.
      const direct = outcome && pane.options.joint && !look.again && !this.#shown.value;
      if (direct) this.end(outcome.arrivals);
      else if (look !== given) this.change(look);
      return { look, panes, pane, outcome };
    });
  }

  /** The press may be what ended the typing of a filter, so it waits for the reading that this began. */
  async #apply(): Promise<void> {
    while (this.#shown.running) await this.#reading;
    const outcome = this.#shown.value?.outcome;
    if (outcome && this.isConnected) this.end(outcome.arrivals);
  }

  #pager(pane: Pane): unknown {
    const [{ all }, size] = [pane.preview.rows, pageRowsOf(pane)];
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

  /** Where each side is read on its own: the choice of the side on view, and how the other stands. */
  #sides({ look, panes }: Shown): unknown {
    const other = panes[1 - look.shown];
    if (!other) return nothing;
    const titles = SIDES.map((side, i) => [`${i}`, capital(side)] as const);
    const show = (shown: string) => this.change({ ...this.look, shown: Number(shown) });
    return html`<div class="row">
      <span class=${SIDES[look.shown] as string}>
        ${segments("Side on view", "preview-side", `${this.look.shown}`, titles, show)}
      </span>
      <small>
        ${isSettled(other) ? html`Not on view: ${countsView(other)}` : `The ${other.options.side} has a question open.`}
      </small>
    </div>`;
  }

  #division({ look, panes, pane }: Shown): unknown {
    const { alone, joint } = pane.options;
    if (panes.length === 1 && (alone || joint)) return nothing;
    const divide = (on: boolean) => this.change((on ? apart : together)(look, pane));
    return checkbox("Read each side on its own", this.look.panes.length > 1, divide);
  }

  #effects({ outcome }: Shown): unknown {
    const keep = (on: boolean) => this.change({ ...this.look, dropsEdits: !on });
    if (!outcome) return nothing;
    return html`${outcome.effects.length > 0 ? html`<p class="effects">${outcome.effects.join(" ")}</p>` : nothing}
      ${outcome.edits.length > 0 ? checkbox(editsText(outcome), !this.look.dropsEdits, keep) : nothing}`;
  }

  /** A control acts on the side that it was drawn for. A sheet that is looked at again is as it was left. */
  #setOptions({ look, pane }: Shown, options: ReadOptions): void {
    const key = (sheet: unknown) => JSON.stringify([look.panes.length, look.shown, sheet]);
    const leaves =
      options.sheet !== undefined && options.sheet !== pane.options.sheet && options.sheet !== pane.preview.sheet;
    if (leaves) this.#sheets.set(key(pane.preview.sheet), pane.options);
    const next = (leaves && this.#sheets.get(key(options.sheet))) || options;
    this.change(withOptions({ ...this.look, shown: look.shown }, next));
  }

  #body(shown: Shown): TemplateResult {
    const { look, pane } = shown;
    const change: Change = (options) => this.#setOptions(shown, options);
    const places = placeFields(pane, change);
    const rows = this.#rows.value ?? [];
    if (/^(missing|heading)$/.test(pane.preview.problem?.field ?? "")) this.#folds.open(SETTINGS);
    const division = this.#division(shown);
    const settings = () => html`${settingsView(pane, change)} ${places.length > 0 ? nothing : division}`;
    const grid = () => html`${keyed(look.shown, gridView(pane, rows, change))} ${this.#pager(pane)}`;
    return html`${this.#sides(shown)} ${statusView(pane, change)} ${this.#effects(shown)}
      ${places.length > 0 ? html`<div class="row toolbar">${places} ${division}</div>` : nothing}
      ${rows.length > 0 ? grid() : nothing} ${this.#folds.fold(SETTINGS, settings)}`;
  }

  protected override render(): TemplateResult {
    const { name } = this.look;
    const { value: shown, error, running } = this.#shown;
    if (error) return unreadable(name, error, () => this.end());
    return html`<section class="stack tight" aria-label="Preview of ${name}" aria-busy=${running} tabindex="-1"
      @keydown=${(event: KeyboardEvent) => event.key === "Escape" && this.end()}>
      <div class="caption">
        <h2>${name.replace(/^the /, "The ")}</h2>
        <div class="row actions">
          <button type="button" class="primary" aria-disabled=${!shown?.outcome} @click=${this.#apply}>Apply</button>
          ${button("Cancel", () => this.end())}
        </div>
      </div>
      ${running ? html`<div class="row activity"><progress aria-label="Reading"></progress></div>` : nothing}
      ${shown ? this.#body(shown) : nothing}
    </section>`;
  }
}

define("stress-strength-preview", FilePreview);
