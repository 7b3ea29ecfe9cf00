// A file that is being read into the form. While its preview is open, the form follows each change of the roles.

import { html, nothing, type ReactiveControllerHost } from "lit";
import { until } from "lit/directives/until.js";
import type { OpenFile, Preview, Reading, ReadOptions, Request } from "stress-strength";
import { checkFileSize, checkRequest, InputError, openFile, parseJson, SIDES } from "stress-strength";
import { messageOf } from "stress-strength/report";
import type { Draft, Source } from "../draft/draft.ts";
import { sourceOf } from "../draft/sources.ts";
import type { Store } from "../state/store.ts";
import { button } from "../ui/controls.ts";
import { activity, problem } from "../ui/messages.ts";
import { Task } from "../ui/task.ts";

export const DATA_FILES = ".csv,.tsv,.txt,.dat,.log,.xlsx,.xlsm,.xls,.ods,.json,text/*";

/** The request in a saved analysis; nothing if the file is of another kind. */
async function savedRequest(file: File): Promise<Request | undefined> {
  checkFileSize(file.size);
  if (!/^\s*\{/.test(await file.slice(0, 100).text())) return undefined;
  const text = await file.text();
  return /"(family|version|constant)"/.test(text) ? checkRequest(parseJson(text, file.name)) : undefined;
}

interface Destination {
  store(): Store;
  withReading(draft: Draft, reading: Reading, name: string, joint?: boolean): Draft;
  openSaved(request: Request): void;
}

export interface Shown {
  name: string;
  file: OpenFile;
  options: ReadOptions;
  preview: Preview;
}

interface Import {
  file: File;
  options: ReadOptions;
  /** The form before the file, and as the file has left it. */
  before: Draft;
  after: Draft;
  /** Whether the store has a step for it yet. */
  stepped?: boolean;
  opened?: Promise<OpenFile>;
  closing: AbortController;
}

export class Importer {
  readonly #task: Task<Shown | undefined>;
  #current?: Import;
  /** What each source was read from, for as long as the page lives. */
  readonly #origins = new WeakMap<Source, Pick<Import, "file" | "options">>();

  constructor(
    host: ReactiveControllerHost,
    readonly form: Destination,
  ) {
    this.#task = new Task(host);
    host.addController({ hostDisconnected: () => this.close() });
  }

  /** Whether a file is open that the form does not hold yet. An answer beside it would pass for the file's. */
  get undecided(): boolean {
    return (
      this.#current !== undefined && this.#current.after === this.#current.before && this.#task.value !== undefined
    );
  }

  open(file: File, options: ReadOptions = {}): void {
    this.close();
    const { draft } = this.form.store();
    this.#current = { file, options, before: draft, after: draft, closing: new AbortController() };
    this.#read(options);
  }

  close(): void {
    this.#current?.closing.abort();
    this.#current = undefined;
    this.#task.clear();
  }

  /** Any other change to the form ends the import, since each reading is laid over the form as it was before. */
  follow(draft: Draft): void {
    if (this.#current && draft !== this.#current.after) this.close();
  }

  #read(options: ReadOptions): void {
    const own = this.#current as Import;
    own.options = options;
    this.#task.run(async ({ signal }) => {
      const saved = own.opened ? undefined : await savedRequest(own.file);
      if (saved) return void this.form.openSaved(saved);
      own.opened ??= openFile(own.file, own.closing.signal);
      const file = await own.opened;
      const preview = await file.preview(options);
      signal.throwIfAborted();
      this.#apply(own, preview.reading?.questions ? undefined : preview.reading);
      return { name: own.file.name, file, options, preview };
    });
  }

  /** Without a reading, the form is as it was before. */
  #apply(own: Import, reading?: Reading): void {
    const { file, options, before } = own;
    const after = reading ? this.form.withReading(before, reading, file.name, options.joint) : before;
    if (after === own.after) return;
    own.after = after;
    for (const side of SIDES) {
      const source = sourceOf(after, side);
      if (source && source !== sourceOf(before, side)) this.#origins.set(source, { file, options });
    }
    if (own.stepped) this.form.store().amend(after);
    else this.form.store().step(after, "replace");
    own.stepped = true;
  }

  /** Buttons that bring back the preview of the files in use. */
  reopeners(draft: Draft): unknown {
    const origins = SIDES.flatMap((side) => this.#origins.get(sourceOf(draft, side) as Source) ?? []);
    const distinct = origins.filter((own, i) => i === 0 || own.options !== origins[0]?.options);
    if (this.#current || distinct.length === 0) return nothing;
    return html`<div class="row">
      ${distinct.map(({ file, options }) => button(`Columns of ${file.name}`, () => this.open(file, options), "quiet"))}
    </div>`;
  }

  view(): unknown {
    const own = this.#current;
    const { error, value: shown, running } = this.#task;
    if (!own) return nothing;
    const close = () => this.close();
    if (error || !shown) {
      const reason = error instanceof InputError && /^(data|file)$/.test(error.field) ? error.reason : messageOf(error);
      const state = error
        ? problem(`Could not read ${own.file.name}: ${reason}`)
        : activity(this.#task, () => this.#read(own.options));
      return html`<div class="import stack tight">
        ${state}${error ? html`<div>${button("Close", close)}</div>` : nothing}
      </div>`;
    }
    return html`<stress-strength-preview class="import" .shown=${shown} .busy=${running}
        .change=${(options: ReadOptions) => this.#read(options)} .close=${close}></stress-strength-preview>
      ${until(import("../preview/preview.ts").then(() => nothing, problem))}`;
  }
}
