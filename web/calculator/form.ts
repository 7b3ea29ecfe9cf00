// What each part of the calculator's form is given.

import type { TemplateResult } from "lit";
import { html } from "lit";
import type { ReadOptions, Result } from "stress-strength";
import type { Editor } from "../draft/draft.ts";
import type { Folds } from "../ui/folds.ts";
import type { Lock, Setup } from "./attributes.ts";

export interface Form extends Setup {
  editor: Editor;
  error: unknown;
  /** Whether any field is marked, even one that the answer can do without. */
  invalid: boolean;
  /** That of the draft as it stands. */
  result?: Result;
  folds: Folds;
  open(file: File, options?: ReadOptions): void;
}

export const lockable = (form: Form, lock: Lock, content: unknown, kind = "stack tight"): TemplateResult =>
  html`<fieldset role="none" ?disabled=${form.locked(lock)}><div class=${kind}>${content}</div></fieldset>`;
