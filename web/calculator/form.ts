// What each part of the calculator is given.

import type { TemplateResult } from "lit";
import { html } from "lit";
import type { AnyResult, ReadOptions } from "stress-strength";
import type { Editor } from "../draft/draft.ts";
import type { Slot } from "../draft/slots.ts";
import type { PlaceName } from "../places/places.ts";
import type { Sharing } from "../share/share-view.ts";
import type { Folds } from "../ui/folds.ts";
import type { Task } from "../ui/task.ts";
import { type Analysis, type Answer, hasData } from "./analysis.ts";
import type { Lock, Setup } from "./attributes.ts";
import type { Checks } from "./checks.ts";

/** A file may be aimed at one variable of an event. */
export type FileOptions = ReadOptions & { variable?: Slot };

export interface Form extends Setup {
  editor: Editor;
  error: unknown;
  /** Whether any field is marked, even one that the answer can do without. */
  invalid: boolean;
  /** That of the draft as it stands. */
  result?: AnyResult;
  folds: Folds;
  open(file: File, options?: FileOptions): void;
  /** Opens a place after the answer, and a section of it. */
  visit(place: PlaceName, section: string): void;
}

/** The form with its answer. */
export interface Scene<A extends Answer = Analysis> {
  form: Form;
  answer: Task<A>;
  checks: Checks;
  sharing: Sharing;
  /** What the form stands for, even if its answer was cancelled. */
  request?: A["request"];
  /** Works the answer out again. */
  again(): void;
}

export const isFromData = ({ answer: { value } }: Scene): boolean => value !== undefined && hasData(value);

export const lockable = (form: Form, lock: Lock, content: unknown, kind = "stack tight"): TemplateResult =>
  html`<fieldset role="none" ?disabled=${form.locked(lock)}><div class=${kind}>${content}</div></fieldset>`;
