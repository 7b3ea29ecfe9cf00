// The answer as an engineer asks for it: the verdict on a required R, the margins, and what it would take.

import { samplesOf, withDefaults } from "../request/complete.ts";
import { type Request, SIDES, type Side } from "../request/types.ts";
import type { Design, Result, Verdict } from "../result.ts";
import { grouped, inWords } from "../text.ts";
import { familyInSentence } from "./families.ts";
import { figure, perMillion, reliabilityText, symbolOf } from "./format.ts";
import { lacksFailures, statedAnswer } from "./headline.ts";
import { amount, subjectOf } from "./subject.ts";

export interface Requirement {
  outcome: Verdict["outcome"];
  title: string;
  reason: string;
  /** Each would be enough to show it. */
  remedies: string[];
}

function factorRemedies(request: Request, { demonstratedFactor, factor }: Design, sampled: boolean): string[] {
  const { strength, stress } = (sampled ? demonstratedFactor : factor) ?? {};
  if (!strength || !stress || strength <= 1) return [];
  const changed = (side: Side, by: number) => {
    const { constant = 0 } = request[side];
    const rounding = side === "strength" ? "up" : "down";
    if (constant > 0) return `a ${side} of ${amount(constant * by, subjectOf(request), 4, rounding)}`;
    if (by >= 2 || by <= 0.5) return `every ${side} multiplied by ${figure(by, 3, rounding)}`;
    return `every ${side} ${figure(100 * Math.abs(by - 1), 2, "up")}% ${by > 1 ? "higher" : "lower"}`;
  };
  return [changed("strength", strength), changed("stress", stress)];
}

function sizeRemedy(request: Request, result: Result, { sampleSize }: Design): string[] {
  const sizes = SIDES.flatMap((side) => {
    const size = sampleSize[side];
    const rough = size && (size < 100 ? size : Number(figure(size / 1e9, 2, "up")) * 1e9);
    return rough ? `${grouped(Math.round(rough))} ${side} values` : [];
  });
  if (sizes.length === 0 || (sampleSize.growth ?? 0) <= 1) return [];
  const families = result.families?.auto && SIDES.some((side) => request[side].family === "auto");
  return [`about ${inWords(sizes)} in all, if the present fit${families ? " and its families are" : " is"} right`];
}

export function requirementOf(request: Request, result: Result): Requirement | undefined {
  const { design } = result;
  if (!design) return undefined;
  const { outcome, lower, method } = design.verdict;
  const goal = `${symbolOf(withDefaults(request).system)} ≥ ${design.target}`;
  const sampled = method !== undefined || lower === undefined;
  const { failureProbability = 0 } = statedAnswer(result)[1];
  const undecided = lacksFailures(request, result)
    ? "Too few units have been tested to be sure."
    : failureProbability <= 1 - design.target
      ? "The estimate meets it, but the data are too few to be sure."
      : "The estimate falls short, though the data do not rule it out.";
  const [title, reason] = {
    shown: [`Shown to meet ${goal}`, sampled ? "Even the lower bound meets it." : ""],
    "not shown": [`Not shown to meet ${goal}`, lower === undefined ? "No method gives a bound here." : undecided],
    "shown not": [`Shown not to meet ${goal}`, sampled ? "Even the upper bound falls short." : ""],
  }[outcome] as [string, string];
  const trials = `${grouped(design.successRun)} trials against real stresses without a failure`;
  const remedies = [
    // A pivot's factor comes from fewer draws than its bound.
    ...factorRemedies(request, design, sampled).map((remedy) => (method === "gpq" ? `roughly ${remedy}` : remedy)),
    ...sizeRemedy(request, result, design),
    ...(lacksFailures(request, result) ? [trials] : []),
  ];
  return { outcome, title, reason, remedies: outcome === "shown" ? [] : remedies };
}

export const remediesText = ({ remedies }: Requirement): string =>
  remedies.length > 0 ? `What it would take: ${remedies.join("; or ")}.` : "";

export interface Margin {
  title: string;
  value: string;
  remark: string;
}

function basisMargins(request: Request, { strength: { basis } }: Result): Margin[] {
  if (!basis) return [];
  if (basis.unavailable) return [{ title: "Basis values", value: "none", remark: basis.unavailable }];
  return (["b", "a"] as const).flatMap((key) => {
    const value = basis[key];
    if (value === undefined) return [];
    return {
      title: `${key.toUpperCase()}-basis`,
      value: amount(value, subjectOf(request), 4, "down"),
      remark: `${key === "a" ? 99 : 90}% exceed it, with 95% confidence`,
    };
  });
}

/** Those that exist, each from the method of the headline. */
export function marginsOf(request: Request, result: Result): Margin[] {
  const [, answer] = statedAnswer(result);
  const { failureProbability: failure = 0, failureUpper: worst, reliabilityIndexLower: least } = answer;
  const index =
    answer.reliabilityIndex ?? (failure === result.failureProbability ? result.reliabilityIndex : undefined);
  const bound = (text: string) => (result.logLikelihood === undefined && !lacksFailures(request, result) ? "" : text);
  const pair = (title: string, value: string | false, limit: string | false): Margin[] =>
    value || limit ? [{ title, value: value || `${limit}`, remark: value && limit ? bound(limit) : "" }] : [];
  return [
    ...pair(
      "Failures per million",
      failure > 1e-290 && perMillion(failure),
      worst !== undefined && worst > 1e-290 && `at most ${perMillion(Math.min(worst, 1), "up")}`,
    ),
    ...pair(
      "Reliability index β",
      index?.toFixed(2) ?? false,
      least !== undefined && `at least ${(Math.floor(100 * least) / 100).toFixed(2)}`,
    ),
    ...(result.safetyFactor === undefined
      ? []
      : [{ title: "Safety factor", value: figure(result.safetyFactor, 3), remark: "ratio of the means" }]),
    ...basisMargins(request, result),
  ];
}

/** Under `auto`, which families suit the data, and how far they disagree. */
export function familiesText(request: Request, { families }: Result): string {
  const open = SIDES.filter((side) => request[side].family === "auto" && samplesOf(request[side])[0]?.values);
  if (!families?.auto || open.length === 0) return "";
  const { pairs, leastFailure = 0, mostFailure = 0 } = families;
  const lists = open.map((side) => {
    const names = [...new Set(pairs.map((pair) => familyInSentence(pair[side])))];
    return `a ${inWords(names, "or")} ${side}`;
  });
  const suits = `The data suit ${lists.join(", and ")}.`;
  if (pairs.length === 1) return suits;
  const range = `from ${figure(leastFailure, 2)} to ${figure(mostFailure, 2)}`;
  return `${suits} These put the failure probability anywhere ${range}; the recommended bound allows for them all.`;
}

/** Whoever gives a mean and a standard deviation will work out an index from them, and find another. */
export function summaryText(request: Request, result: Result): string {
  const spreads = SIDES.flatMap((side) =>
    samplesOf(request[side]).some(({ sd }) => sd !== undefined) && result[side].standardErrors.sd !== undefined
      ? figure(result[side].parameters.sd)
      : [],
  );
  const sd = `the maximum likelihood standard deviation, whose divisor is n: ${inWords(spreads)}`;
  return spreads.length > 0 ? `The estimate uses ${sd}. The bound allows for the sample's size.` : "";
}

/** With a copula, what it changes. */
export function independenceText({ dependence }: Result): string {
  if (!dependence?.independent) return "";
  const { reliability, failureProbability } = dependence.independent;
  const apart = reliabilityText(reliability, failureProbability);
  return `Kendall's tau is ${dependence.tau.toFixed(2)}. If the two were independent, R would be ${apart}.`;
}
