import { copyOf } from "./copy.ts";
import { Job, type JobOptions } from "./engine/job.ts";
import { family as familyShape } from "./request/schema.ts";
import { checked } from "./request/shapes.ts";
import type { Family, Parameters } from "./request/types.ts";
import type { FamilyPreview, FormulaPreview } from "./result.ts";

/** A family's formula typeset, and its density. A parameter that is not given takes a typical value. */
export async function previewFamily(
  given: Family,
  parameters: Parameters = {},
  options: JobOptions = {},
): Promise<FamilyPreview> {
  const family = copyOf(checked(familyShape, given, "family"));
  const fixed = Object.fromEntries(Object.entries(parameters).filter(([, value]) => Number.isFinite(value)));
  const preview = await Job.run(options, (job) => job.open({}).call("previewFamily", { family, fixed }));
  if (preview.problem) preview.problem.field = preview.problem.field.replace(/^strength\./, "");
  return preview;
}

/** An event's formula as LaTeX, with the names that it uses; or what is wrong with it. */
export const previewFormula = (text: string, options: JobOptions = {}): Promise<FormulaPreview> =>
  Job.run(options, (job) => job.open({}).call("previewFormula", String(text)));
