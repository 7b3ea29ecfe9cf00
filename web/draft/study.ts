// A study as its form holds it.

import type { AnyRequest, ByVariable, Entry, Request, Sample, Variable } from "stress-strength";
import { byVariable, samplesOf, variableAt, variablesOf, withVariables } from "stress-strength";
import { settingText } from "stress-strength/report";
import { type Draft, draftOf, edited, type Typed } from "./draft.ts";
import { settingsText } from "./settings.ts";

export const OPENING_STUDY: Request = {
  strength: { family: "weibull", truth: { shape: 4, scale: 2 } },
  stress: { family: "weibull", truth: { shape: 2, scale: 1 } },
  methods: ["recommended", "wald", "logit", "profile"],
  runs: 2000,
  grid: { sizes: [5, 10, 20, 50] },
};

/** The same study, with at least one row in each part of its grid. */
export function studyDraft(request: AnyRequest): Draft {
  const { sizes = [{}], truths = [{}], systems = [request.system ?? { s: 1, k: 1 }] } = request.grid ?? {};
  const sampled = ({ field, variable }: Entry<Variable>) =>
    samplesOf(variable).length > 0 || variable.truth || truths.some((row) => variableAt(row, field));
  const whole = withVariables(request, (own) => ({
    ...own.variable,
    data: samplesOf(own.variable).length === 0 && sampled(own) ? [{}] : own.variable.data,
  }));
  const rows = sizes.map((size) =>
    typeof size === "number" ? byVariable(request, (own) => (sampled(own) ? { n: size } : undefined)) : size,
  );
  const vary = request.grid?.vary?.map(({ values, ...rest }) => {
    const list = values.some(Array.isArray) && values.every((value) => value === null || Array.isArray(value));
    const typed: Typed = { typed: settingsText(values, list), as: "settings", list };
    return { ...rest, values: typed as unknown as unknown[] };
  });
  const grid = { sizes: rows as typeof sizes, truths, systems, ...(vary && { vary }) };
  // A plan of removals is shown as papers write it: 5, 0*9.
  const plans = rows.flatMap((row, i) =>
    variablesOf(row as ByVariable<Sample>).flatMap(({ field, variable }) => {
      const typed = variable?.removals?.length ? settingText(variable.removals).slice(1, -1) : "";
      return typed ? [[`grid.sizes[${i}].${field}.removals`, { typed, as: "count", list: true } satisfies Typed]] : [];
    }),
  );
  return edited(draftOf({ ...whole, system: undefined, grid }), Object.fromEntries(plans));
}
