// Where pasted text goes: to the caret, unless the box holds values that were only there to be replaced.

import type { LitElement } from "lit";
import type { Typed } from "../draft/draft.ts";
import { countOfNumbers, hasHeading, joined, looksLikeTable, separatorIn } from "../draft/layout.ts";

/** A table with headings may hold both sides, and is no addition to one list. */
export const standsAlone = (text: string): boolean =>
  hasHeading(text) &&
  (looksLikeTable(text.slice(text.trimStart().indexOf("\n") + 1)) ||
    /strength.*stress|stress.*strength/is.test(text.slice(0, 2000)));

/** A sample takes the place of an example's. A value or two, or three at the end, are a what-if. */
export const isSample = (text: string, { value, selectionStart }: HTMLTextAreaElement): boolean =>
  hasHeading(text) || countOfNumbers(text) > (selectionStart === value.length ? 3 : 2);

/** Whether nothing of the box would be left. */
export const coversAll = ({ value, selectionStart, selectionEnd }: HTMLTextAreaElement): boolean =>
  (value.slice(0, selectionStart) + value.slice(selectionEnd)).trim() === "";

/** The end of the value in which the caret stands. */
function endOfValue(text: string, at: number): number {
  if (at === 0 || /\s/.test(text[at - 1] as string)) return at;
  return at + (/^(?:[^\s,;]|,(?=\d+(?![\d.,])))*/.exec(text.slice(at, at + 100))?.[0].length ?? 0);
}

/**
 * The box's text with this at the caret, and where the caret then is. Whole values get room, so that 4 and a pasted
 * "5 6" do not become 45, and they never cut a value in two.
 */
export function withInsertion(
  area: HTMLTextAreaElement,
  text: string,
): Pick<Typed, "typed" | "inserted"> & { caret: number } {
  const { value, selectionStart, selectionEnd } = area;
  const whole = countOfNumbers(text) > 1 || /\d.*\n/.test(text);
  if (!whole) {
    const head = value.slice(0, selectionStart) + text;
    return { typed: head + value.slice(selectionEnd), caret: head.length };
  }
  const from = selectionStart === selectionEnd ? endOfValue(value, selectionStart) : selectionStart;
  const separator = text.trim().includes("\n") ? "\n" : separatorIn(value);
  // A spreadsheet ends its last cell with a new line. Any other empty line is an empty cell.
  const parts = [value.slice(0, from), text.replace(/\n$/, ""), value.slice(Math.max(from, selectionEnd))] as const;
  const { typed, inserted } = joined(...parts, separator);
  return { typed, inserted, caret: inserted[1] };
}

/** Sends a paste that was aimed at no field to the box that waits for data, if `waiting` finds one. */
export function catchPastes(host: LitElement, waiting: () => HTMLElement | undefined): void {
  const redirect = (event: KeyboardEvent) => {
    const pasting = (event.ctrlKey || event.metaKey) && event.key?.toLowerCase() === "v";
    const aimed = event.composedPath().some((own) => (own as Element).matches?.("input, textarea, dialog"));
    if (pasting && !aimed) waiting()?.focus();
  };
  host.addController({
    hostConnected: () => addEventListener("keydown", redirect),
    hostDisconnected: () => removeEventListener("keydown", redirect),
  });
}
