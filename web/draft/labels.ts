// The names by which the form knows a request's fields, for its controls and its messages.

import { InputError } from "stress-strength";
import { capital, messageOf } from "stress-strength/report";
import { Missing } from "./missing.ts";
import { formPath } from "./resolve.ts";

export const LABELS = {
  n: "Units on test, n",
  r: "Failures, r",
  removals: "Units removed at each failure",
  loads: "Load before each failure",
  censorAt: "Right-censored at",
  censorChance: "Chance of each limit",
  leftAt: "Left-censored below",
  leftChance: "Chance of each lower limit",
  inspectAt: "Inspected at",
  inspectOnceAt: "Each inspected once, at",
  inspectEvery: "Inspected every",
  inspectChance: "Share that is inspected",
  resolution: "Rounded to steps of",
  window: "Seen only within",
  batches: "Batch of each value",
  blockSize: "Readings per block of a load log",
  span: "First and last value to use, by position",
  exclude: "Values to leave out",
  effectiveSize: "Count as this many independent values",
  independent: "The order of the values means nothing",
  batchSizes: "Units in each batch",
  batchCorrelation: "Share of variance between batches",
  time: "Time limit, T",
  stop: "The test ends at",
  groupSize: "Units in a group",
  setSize: "Units in a set",
  ranks: "Rank of each value",
  mean: "Mean",
  sd: "Standard deviation",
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
  limits: "Limits in service",
  dependence: "Dependence",
  truthFamily: "Data come from",
  name: "Name",
  unit: "Unit",
  scheme: "Sampling scheme",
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
  target: "Required R",
  runs: "Runs per design",
  stopAt: "Stop at failure r",
  sizes: "Sizes",
  truths: "True parameters",
  systems: "Systems",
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
    modes: `mode ${name}`,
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
