// How a file comes to the form: through its preview, or at once if it is a saved analysis.

import { html, nothing, type ReactiveControllerHost } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { until } from "lit/directives/until.js";
import type { AnyRequest, ReadOptions, Side } from "stress-strength";
import { checkFileSize, InputError, SIDES } from "stress-strength";
import type { Arrivals } from "../draft/arrivals.ts";
import type { Draft } from "../draft/draft.ts";
import { slotsOf } from "../draft/slots.ts";
import { sourceOf } from "../draft/sources.ts";
import { requestOpening } from "../questions/questions.ts";
import { keepFile } from "../state/files.ts";
import { type Look, lookAgain, stillApplies } from "../state/look.ts";
import type { Store } from "../state/store.ts";
import { button } from "../ui/controls.ts";
import { problem, unreadable } from "../ui/messages.ts";
import { Task } from "../ui/task.ts";
import type { FileOptions } from "./form.ts";
import { choices } from "./reader-notes.ts";

export const DATA_FILES = ".csv,.tsv,.txt,.dat,.log,.xlsx,.xlsm,.xls,.ods,.json,text/*";

interface Destination {
  store(): Store;
  receive(arrivals: Arrivals): void;
  /** With a side, that side of it alone. */
  openSaved(request: AnyRequest, name: string, side?: Side): Promise<void>;
  /** Set where the question puts a file into the form in its own way. */
  reader(): ((file: File, options: FileOptions & { signal: AbortSignal }) => Promise<void>) | undefined;
  /** The preview has gone, and the focus with it. */
  closed(): void;
}

/** A question about one sample takes it from a file, whatever its heading. */
const aimed = ({ form: { sides } }: Draft, options: FileOptions): FileOptions =>
  sides?.length === 1 ? { ...options, side: sides[0], alone: true } : options;

export class Importer {
  readonly #opening: Task<void>;
  #given?: { file: File; options: FileOptions };

  constructor(
    host: ReactiveControllerHost,
    readonly form: Destination,
  ) {
    this.#opening = new Task(host);
  }

  get #look(): Look | undefined {
    const { look, draft } = this.form.store().timeline;
    return look && stillApplies(look, draft) ? look : undefined;
  }

  /** Whether a file is on view that the form does not hold so. An answer beside it would pass for the file's. */
  get undecided(): boolean {
    const look = this.#look;
    const held = look && lookAgain(this.form.store().draft, look.file);
    return look !== undefined && JSON.stringify(look.panes) !== JSON.stringify(held?.panes);
  }

  open(file: File, options: FileOptions = {}): void {
    const store = this.form.store();
    this.close();
    this.#given = { file, options };
    this.#opening.run(async ({ signal }) => {
      checkFileSize(file.size);
      const isJson = /^\s*\{/.test(await file.slice(0, 100).text());
      const saved = isJson && (await (await import("../preview/saved.ts")).savedContent(file));
      signal.throwIfAborted();
      const read = this.form.reader();
      if (saved) await this.form.openSaved(await requestOpening(saved), file.name, options.side);
      else if (read) await read(file, { ...options, signal });
      else
        store.view({
          file: keepFile(file, store.lasting),
          name: file.name,
          panes: [aimed(store.draft, options)],
          shown: 0,
        });
    });
  }

  close(): void {
    this.#opening.clear();
    this.form.store().view(undefined);
  }

  /** A preview ends when the sides that it was opened on have gone, and the news of a bad file at any change. */
  follow(): void {
    if (this.#opening.error) this.#opening.clear();
    if (!this.#look) this.form.store().view(undefined);
  }

  /** Buttons that bring back the previews of the files in use. */
  reopeners(draft: Draft): unknown {
    const files = new Set(slotsOf(draft).flatMap((slot) => sourceOf(draft, slot)?.origin?.file ?? []));
    const looks = [...files].flatMap((file) => lookAgain(draft, file) ?? []);
    if (this.#look || looks.length === 0) return nothing;
    const twins = looks[0]?.name === looks[1]?.name;
    const label = ({ name, again }: Look) => `Columns of ${name}${twins ? `, for the ${again}` : ""}`;
    return html`<div class="row">
      ${looks.map((look) => button(label(look), () => this.form.store().view(look), "quiet"))}
    </div>`;
  }

  readonly #end = (arrivals: Arrivals = {}) => {
    this.close();
    if (SIDES.some((side) => arrivals[side])) this.form.receive(arrivals);
    this.form.closed();
  };

  view(): unknown {
    const store = this.form.store();
    const look = this.#look;
    const { error } = this.#opening;
    if (error && this.#given) {
      const { file, options } = this.#given;
      const again = (more: ReadOptions) => this.open(file, { ...options, ...more });
      const answers = error instanceof InputError ? choices(error, again) : nothing;
      return html`<div class="import">${unreadable(file.name, error, () => this.#end(), answers)}</div>`;
    }
    if (!look) return nothing;
    const preview = html`<stress-strength-preview class="import" .look=${look} .draft=${store.draft}
      .change=${(next: Look) => store.view(next)} .end=${this.#end}></stress-strength-preview>`;
    return html`${keyed(look.file, preview)} ${until(import("../preview/preview.ts").then(() => nothing, problem))}`;
  }
}
