// A kept file in a worker, and what the reader makes of it under each set of options.

import type { OpenFile, Preview, PreviewRow, ReadOptions } from "stress-strength";
import { InputError, openFile } from "stress-strength";
import { keptFile } from "../state/files.ts";
import type { Look } from "../state/look.ts";
import { conditionOn, withOnlyFilterOn } from "./choices.ts";
import { mirrored } from "./mirror.ts";
import type { Pane } from "./panes.ts";

/** Enough for both sides as they were and as they are. A reading may be large. */
const MOST_REMEMBERED = 6;

const refusesFilter = ({ problem }: Preview) => problem?.field === "where";

export class Inspector {
  readonly #closing = new AbortController();
  readonly #file: Promise<OpenFile>;
  readonly #panes = new Map<string, Promise<Pane>>();

  constructor({ file, swapped }: Look) {
    this.#file = keptFile(file).then(async (content) => {
      if (!content) throw new InputError("file", "this browser no longer keeps it. Open the file again");
      const opened = await openFile(content, this.#closing.signal);
      return swapped ? mirrored(opened) : opened;
    });
  }

  close(): void {
    this.#closing.abort();
  }

  pane(options: ReadOptions): Promise<Pane> {
    const key = JSON.stringify(options);
    const pane = this.#panes.get(key) ?? this.#read(options);
    this.#panes.delete(key);
    this.#panes.set(key, pane);
    for (const old of [...this.#panes.keys()].slice(0, -MOST_REMEMBERED)) this.#panes.delete(old);
    return pane;
  }

  async rows(options: ReadOptions, from: number, count: number): Promise<PreviewRow[]> {
    return (await this.#file).rows(options, from, count);
  }

  async #read(options: ReadOptions): Promise<Pane> {
    const file = await this.#file;
    const preview = await file.preview(options);
    const filtered = preview.columns.filter((column) => conditionOn(options, column));
    if (!preview.problem || preview.columns.some(({ role }) => role !== "ignored")) return { options, preview };

    // The reader gives no roles once a filter or a code has stopped it, but those never change a role.
    const stopped = filtered.length > 0 || options.missing !== undefined;
    const { columns } = stopped ? await file.preview({ ...options, where: undefined, missing: undefined }) : preview;
    const shown = { ...preview, columns: columns.length === preview.columns.length ? columns : preview.columns };
    if (!refusesFilter(preview)) return { options, preview: shown };
    for (const column of filtered) {
      const alone = await file.preview(withOnlyFilterOn(options, column));
      if (refusesFilter(alone))
        return { options, preview: { ...shown, problem: alone.problem }, refused: [column.letter] };
    }
    return { options, preview: shown, refused: filtered.slice(-1).map(({ letter }) => letter) };
  }
}
