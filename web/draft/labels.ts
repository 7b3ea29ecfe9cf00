// The names by which the form knows a request's fields, for its controls and its messages.

import { InputError, SAMPLE_FIELDS, type Sample } from "stress-strength";
import { capital, messageOf } from "stress-strength/report";
import { Missing } from "./missing.ts";
import { formPath } from "./resolve.ts";

const SAMPLE_LABELS = Object.fromEntries(Object.entries(SAMPLE_FIELDS).map(([key, { label }]) => [key, label]));

export const LABELS = {
  ...(SAMPLE_LABELS as Record<keyof Sample, string>),
  cv: "Coefficient of variation",
  moments: "Mean and spread",
  constant: "Value",
  tolerance: "Tolerance",
  formula: "Formula",
  like: "A copy of",
  works: "Condition",
  correlations: "Correlations",
  precision: "Precision of a simulated probability",
  solve: "Solve for",
  repeats: "Loads in a lifetime",
  largest: "The largest of",
  limits: "Limits in service",
  dependence: "Dependence",
  truthFamily: "Data come from",
  name: "Name",
  unit: "Unit",
  family: "Family",
  outliers: "Outliers, k",
  truth: "True parameters",
  common: "Common parameters",
  s: "Must survive, s",
  k: "Out of units, k",
  system: "System",
  level: "Confidence level",
  sided: "Interval",
  methods: "Methods",
  replicates: "Replicates",
  seed: "Seed",
  linex: "LINEX constants",
  entropy: "Entropy constants",
  fits: "Families side by side",
  target: "Required R",
  atLeast: "At least",
  atMost: "At most",
  trials: "Trials",
  failures: "Failures allowed",
  overload: "Overload",
  reliability: "Guess of the true R",
  power: "Chance of passing",
  basis: "Allowable",
  runs: "Runs per design",
  stopAt: "Stop at failure r",
  sizes: "Sizes",
  truths: "True parameters",
  systems: "Systems",
  vary: "Other things to vary",
  grid: "Sizes and true values",
} as const;

const lower = (label: string) => label.replace(/^.(?=[a-z])/, (first) => first.toLowerCase());

/** "Strength, known shape" for `strength.fixed.shape`. Nothing for what is no field of the form, such as a link. */
function labelOf(field: string): string {
  const path = formPath(field);
  const [, part, row, rest = path] = /^grid\.(\w+)\[(\d+)\]\.?(.*)/.exec(path) ?? [];
  const [, side, sample, own = rest] =
    /^(strength|stress|variables\.[^.[]+)(?:\.data\[(\d+)\])?\.?(.*)/.exec(rest) ?? [];
  const [key = "", name = ""] = own.replace(/^(form|system)\./, "").split(/[.[]/);
  const named: Record<string, string> = {
    ...LABELS,
    // These stand together in the box of data, which has no label but its variable's name.
    ...{ values: "", censored: "", left: "", intervals: "" },
    ...(side?.startsWith("variables") && { repeats: "number of repeats" }),
    modes: `mode ${name}`,
    event: "name of a mode",
    fixed: `known ${name}`,
    priors: `prior for the ${name}`,
    truth: name ? `true ${name}` : LABELS.truth,
  };
  const words = [
    part && `${named[part]}, row ${Number(row) + 1}`,
    side?.replace("variables.", "variable "),
    Number(sample) > 0 && `sample ${Number(sample) + 1}`,
    part === "truths" ? key : named[key],
  ];
  return capital(words.flatMap((word) => (word ? lower(word) : [])).join(", "));
}

/** An error in the form's words. */
export function describe(error: unknown): string {
  if (!(error instanceof InputError)) return messageOf(error);
  const label = error instanceof Missing ? "" : labelOf(error.field);
  return label ? `${label}: ${error.reason}` : error.reason;
}
