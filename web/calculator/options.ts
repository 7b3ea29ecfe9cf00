// The options of a question. What is set shows; what is not stays out of sight until it is asked for.

import { html, nothing, type TemplateResult } from "lit";
import { InputError } from "stress-strength";
import type { Draft } from "../draft/draft.ts";
import { Missing } from "../draft/missing.ts";
import type { Form } from "./form.ts";

export interface OptionGroup {
  title: string;
  /** When one would need it, in a few words. */
  purpose: string;
  /** The fields of the errors that lie in it. */
  fields: RegExp;
  /** What is set in it, each in a few words. */
  hints(draft: Draft): unknown[];
  /** Whether it opens by itself the first time that this holds. */
  opens?(draft: Draft): boolean;
  view(form: Form): unknown;
}

const MORE = "More options";

/** The groups that must be open for the place of an error to be seen. */
export const groupsWith = (error: unknown, groups: OptionGroup[]): string[] =>
  groups.flatMap(({ title, fields }) =>
    error instanceof InputError && !(error instanceof Missing) && fields.test(error.field) ? [title] : [],
  );

export function optionsView(form: Form, groups: OptionGroup[]): TemplateResult {
  const { editor, folds } = form;
  const all = folds.isOpen(MORE);
  const group = ({ title, purpose, hints, opens, view }: OptionGroup) => {
    if (opens?.(editor.draft)) folds.suggest(title);
    const set = hints(editor.draft).filter(Boolean).join("; ");
    const hint = set ? html`<span class="set">${set}</span>` : purpose;
    return all || set || folds.isOpen(title) ? folds.fold(title, () => view(form), hint) : nothing;
  };
  return html`<div class="options">
    <button type="button" class="more" aria-expanded=${all} @click=${() => folds.toggle(MORE)}>${MORE}</button>
    ${groups.map(group)}
  </div>`;
}
