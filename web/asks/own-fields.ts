// A draft of a few numbers and no values. Each stands at the path that it has in the request.

import { blankDraft, type Draft, edited, valueAt } from "../draft/draft.ts";
import { needed } from "../draft/given.ts";
import { Missing } from "../draft/missing.ts";
import { parsed } from "../draft/parsed.ts";
import { askForEmptyFields } from "../draft/resolve.ts";

export const ownDraft = (question: string, fields: object): Draft =>
  edited(blankDraft(), { ...fields, "form.question": question, "form.sides": [] });

export const blankTarget = () => needed("the R that is to be shown", "share");

/** Those that are filled. Throws InputError. */
export function fieldsAt(draft: Draft, paths: string[]): Record<string, unknown> {
  const entries = paths.map((path) => [path, parsed(valueAt(draft, path), path)] as const);
  for (const path of paths) askForEmptyFields(valueAt(draft, path), path);
  const fields = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  const { overload } = fields as { overload?: { factor?: number; shape?: number } };
  if (overload && overload.factor === undefined)
    throw new Missing("overload.factor", "enter the test load of the overload");
  if (overload && overload.shape === undefined)
    throw new Missing("overload.shape", "enter the Weibull shape for the overload");
  return fields;
}
