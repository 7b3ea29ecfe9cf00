// The controls of a sample's scheme, which the calculator and the study share.

import type { TemplateResult } from "lit";
import { type Population, type Sample, SCHEME_KINDS, type Scheme } from "stress-strength";
import type { Editor } from "../draft/draft.ts";
import { textFor, valueAt } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import type { FieldOptions } from "../ui/controls.ts";
import { checkbox, field, select, titled } from "../ui/controls.ts";

const SCHEME_TITLES = Object.fromEntries(
  Object.entries(SCHEME_KINDS).map(([name, { title }]) => [name === "units" ? "" : name, title]),
) as Record<Scheme | "", string>;

export const schemeTitle = (scheme: Scheme): string => SCHEME_TITLES[scheme];

export const schemeField = (scheme: Scheme | undefined, choose: (scheme: Scheme | undefined) => void): TemplateResult =>
  select(LABELS.scheme, scheme ?? "", titled(SCHEME_TITLES), (chosen) => choose(chosen || undefined));

const FORMS: Partial<Record<keyof Sample, FieldOptions>> = {
  n: { as: "count" },
  r: { as: "count" },
  removals: { as: "count", list: true, placeholder: "such as 0*7, 4" },
  loads: { list: true },
  groupSize: { as: "count", placeholder: "1" },
  setSize: { as: "count" },
  ranks: { as: "count", list: true },
  resolution: { placeholder: "exact" },
  batches: { as: "names", list: true, placeholder: "such as A*6, B*6, C*6" },
  blockSize: { as: "count", placeholder: "no blocks" },
  span: { as: "count", list: true, placeholder: "such as 91, 120" },
  exclude: { list: true, placeholder: "none" },
  effectiveSize: { as: "count", placeholder: "all" },
  censorAt: { list: true, placeholder: "no limit" },
  censorChance: { as: "share", list: true, placeholder: "equal" },
  leftAt: { list: true, placeholder: "no limit" },
  leftChance: { as: "share", list: true, placeholder: "equal" },
  inspectAt: { list: true, placeholder: "watched throughout" },
  inspectOnceAt: { list: true },
  inspectEvery: { list: true },
  inspectChance: { as: "share" },
  batchSizes: { as: "count", list: true, placeholder: "no batches" },
  batchCorrelation: { as: "share" },
};

export const rangeFields = (editor: Editor, path: string, labels: [string, string]): TemplateResult[] =>
  (["lower", "upper"] as const).map((end, i) =>
    field(editor, `${path}.${end}`, labels[i] ?? end, { placeholder: "no limit" }),
  );

const AT_SET_TIME = {
  "": "No more are withdrawn (adaptive)",
  first: "The test ends at the latest (hybrid)",
  last: "The test ends at the earliest (hybrid)",
};

/** What a set time does to a progressive test is asked once there is one. */
function setTimeField(editor: Editor, path: string, key: "time" | "stop"): unknown {
  if (key === "time") return field(editor, `${path}.time`, "A set time, T", { placeholder: "none" });
  const { time, stop } = valueAt(editor.draft, path) as Sample;
  const choose = (chosen: string) => editor.edit({ [`${path}.stop`]: chosen || undefined });
  return stop || textFor(time).trim() ? select("At T", stop ?? "", titled(AT_SET_TIME), choose) : undefined;
}

/** The control for one field of the sample at `path`. */
export function sampleField(editor: Editor, path: string, key: keyof Sample): unknown {
  const { scheme, stop = "first", independent = false } = valueAt(editor.draft, path) as Sample;
  if (key === "window") return rangeFields(editor, `${path}.window`, ["Seen only above", "Seen only below"]);
  if (scheme === "progressive" && (key === "time" || key === "stop")) return setTimeField(editor, path, key);
  if (key === "independent")
    return checkbox(LABELS.independent, independent, (on) => editor.edit({ [`${path}.independent`]: on || undefined }));
  if (key !== "stop") return field(editor, `${path}.${key}`, LABELS[key], FORMS[key]);
  const ends = { first: "The first of r and T", last: "The last of r and T" };
  return select(LABELS.stop, stop, titled(ends), (chosen) => editor.edit({ [`${path}.stop`]: chosen }));
}

export function rangeHint(range: Population["limits"] = {}): string {
  const [lower, upper] = [range.lower, range.upper].map(textFor);
  return [lower && `above ${lower}`, upper && `below ${upper}`].filter(Boolean).join(" and ");
}

/** What is set of a sample, for the title of a closed section. */
export function sampleHints(sample: Sample): string[] {
  const { scheme, resolution, window, batches, batchSizes, censorAt, leftAt, inspectAt } = sample;
  return [
    scheme && schemeTitle(scheme),
    resolution && `rounded to ${textFor(resolution)}`,
    rangeHint(window) && `seen only ${rangeHint(window)}`,
    (batches || batchSizes) && "batches",
    censorAt && `censored at ${textFor(censorAt)}`,
    leftAt && `censored below ${textFor(leftAt)}`,
    inspectAt && `inspected at ${textFor(inspectAt)}`,
  ].filter((hint): hint is string => Boolean(hint));
}
