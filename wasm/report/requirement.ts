// The answer as an engineer asks for it: the verdict on a required R, the margins, and what it would take.

import { withDefaults } from "../request/complete.ts";
import type { AnyRequest, Side } from "../request/types.ts";
import { variableAt } from "../request/variables.ts";
import { hasLimits } from "../request/within.ts";
import type { AnyResult, Basis, EventDesign, Verdict } from "../result.ts";
import { grouped, inWords } from "../text.ts";
import { spokenFrequency, spokenReliability } from "./billion.ts";
import { familySets } from "./condition.ts";
import { assumedText, worseAnalysis } from "./doubts.ts";
import { familyInSentence } from "./families.ts";
import { figure, isPastBillion, levelText, ONE_IN_A_BILLION, perMillion, symbolOf } from "./format.ts";
import { statedAnswer } from "./headline.ts";
import { isSide, membersOf, someInWords } from "./members.ts";
import { isSamplingDoubted, solvedRemedies } from "./next-steps.ts";
import { amount, subjectOf } from "./subject.ts";
import { isKnown, lacksFailures } from "./unfitted.ts";

export interface Requirement {
  outcome: Verdict["outcome"];
  title: string;
  reason: string;
  /** Each would be enough to show it. */
  remedies: string[];
}

function factorRemedies(request: AnyRequest, result: AnyResult, sampled: boolean): string[] {
  const { demonstratedFactor, factor } = result.design ?? {};
  const { strength, stress } = (sampled ? demonstratedFactor : factor) ?? {};
  if (!strength || !stress || strength <= 1 || hasLimits(request)) return [];
  const changed = (side: Side, by: number) => {
    const { factor: rate = 1, offset = 0 } = result[side]?.converted ?? {};
    const given = request[side]?.constant;
    const constant = given === undefined ? 0 : given * rate + offset;
    const rounding = side === "strength" ? "up" : "down";
    if (constant > 0) return `a ${side} of ${amount(constant * by, subjectOf(request), 4, rounding)}`;
    if (by >= 2 || by <= 0.5) return `every ${side} multiplied by ${figure(by, 3, rounding)}`;
    return `every ${side} ${figure(100 * Math.abs(by - 1), 2, "up")}% ${by > 1 ? "higher" : "lower"}`;
  };
  return [changed("strength", strength), changed("stress", stress)];
}

function sizeRemedy(request: AnyRequest, result: AnyResult, { sampleSize }: EventDesign): string[] {
  const members = membersOf(request);
  const sizes = members.flatMap((member) => {
    const size = variableAt(sampleSize, member.field);
    const rough = size && (size < 100 ? size : Number(figure(size / 1e9, 2, "up")) * 1e9);
    const values = hasLimits(request) ? "values" : isSide(member) ? `${member.key} values` : `values of ${member.key}`;
    return rough ? `${grouped(Math.round(rough))} ${values}` : [];
  });
  if (sizes.length === 0 || (sampleSize.growth ?? 0) <= 1) return [];
  const families = result.families?.auto && members.some(({ variable }) => variable.family === "auto");
  return [`about ${someInWords(sizes)} in all, if the present fit${families ? " and its families are" : " is"} right`];
}

const FAR_TARGET = "That rests on the model alone: data cannot support a target past 1 failure in a billion.";

const cannotFail = (result: AnyResult, { verdict }: EventDesign) =>
  verdict.method !== undefined && verdict.failureUpper === 0 && result.failureProbability === 0;

function reasonOf(request: AnyRequest, result: AnyResult, design: EventDesign): string {
  const { target, verdict } = design;
  const { outcome, unchecked, lower, method, checks = [] } = verdict;
  const sampled = method !== undefined || lower === undefined;
  const assumed = assumedText(request, result);
  const assuming = assumed && `, assuming ${assumed}`;
  if (outcome === "shown") {
    if (cannotFail(result, design)) return "No unit can fail.";
    const survived = checks.length > 0 ? " That holds also when the failed checks are allowed for." : "";
    return sampled ? `Even the lower bound meets it${assuming}.${survived}` : "";
  }
  if (outcome === "shown not") {
    if (unchecked) return "Too many of the values themselves fail, whatever the family.";
    return sampled ? `Even the upper bound falls short${assuming}.` : "";
  }
  if (isSamplingDoubted(result)) return "The sampled probability cannot be trusted.";
  if (lower === undefined) return "No method gives a bound here.";
  const allowedFor = `once the failed ${checks.length > 1 ? "checks are" : "check is"} allowed for`;
  if (unchecked === "shown") return `The model's own bound meets it, but not ${allowedFor}.`;
  if (checks.length > 0) return `The data leave it open, ${allowedFor}.`;
  if (lacksFailures(request, result)) return "Too few units have been tested to be sure.";
  const { failureProbability = 0 } = statedAnswer(result)[1];
  return failureProbability <= 1 - target
    ? "The estimate meets it, but the data are too few to be sure."
    : "The estimate falls short, though the data do not rule it out.";
}

export const verdictTitle = (outcome: Verdict["outcome"], goal: string): string =>
  `${{ shown: "Shown", "not shown": "Not shown", "shown not": "Shown not" }[outcome]} to meet ${goal}`;

export function requirementOf(request: AnyRequest, result: AnyResult): Requirement | undefined {
  const { design } = result;
  if (!design) return undefined;
  const { outcome, lower, method, checks = [] } = design.verdict;
  const goal = `${symbolOf(withDefaults(request).system)} ≥ ${design.target}`;
  const sampled = method !== undefined || lower === undefined;
  const title = verdictTitle(outcome, goal);
  const far = isPastBillion(1 - design.target) && outcome === "shown" && !cannotFail(result, design);
  const reason = `${reasonOf(request, result, design)} ${far ? FAR_TARGET : ""}`.trim();
  const trials = `${grouped(design.successRun)} trials against real stresses without a failure`;
  const remedies = [
    // A pivot's factor comes from fewer draws than its bound.
    ...factorRemedies(request, result, sampled).map((remedy) => (method === "gpq" ? `roughly ${remedy}` : remedy)),
    ...solvedRemedies(result, sampled),
    ...sizeRemedy(request, result, design),
    ...(lacksFailures(request, result) ? [trials] : []),
  ];
  // The factors and the sizes come from the fit, which a failed check doubts.
  return { outcome, title, reason, remedies: outcome === "shown" ? [] : checks.length > 0 ? [] : remedies };
}

export const remediesText = ({ remedies }: Requirement): string =>
  remedies.length > 0 ? `What it would take: ${remedies.join("; or ")}.` : "";

export interface Margin {
  title: string;
  value: string;
  remark: string;
}

export function basisFigures(basis: Basis, unit: { unit?: string }): Margin[] {
  const { a, b, value, content, level = 0.95, noA, unavailable } = basis;
  const one = content !== undefined;
  if (unavailable)
    return [{ title: one ? "Characteristic value" : "Basis values", value: "none", remark: unavailable }];
  const margin = (title: string, share: number, own?: number) => ({
    title,
    value: own === undefined ? "none" : amount(own, unit, 4, "down"),
    remark: own === undefined ? `${noA}` : `${levelText(share)} exceed it, with ${levelText(level)} confidence`,
  });
  return one
    ? [margin("Characteristic value", content, value)]
    : [margin("B-basis", 0.9, b), margin("A-basis", 0.99, a)];
}

export const basisMargins = (request: AnyRequest, { strength }: AnyResult): Margin[] =>
  strength?.basis ? basisFigures(strength.basis, subjectOf(request)) : [];

/** Where the basis values come from. */
export function basisText({ strength }: Pick<AnyResult, "strength">): string {
  const { basis } = strength ?? {};
  if (!basis?.method) return "";
  const ofA = basis.methodOfA ? ` The A-basis is from ${basis.methodOfA}.` : "";
  const subject = basis.content ? "The value is" : ofA || basis.noA ? "The B-basis is" : "The basis values are";
  return `${subject} from ${basis.method}.${ofA} ${basis.warning ?? ""}`.trim();
}

const FEWEST_PER_MILLION = figure(1e6 * ONE_IN_A_BILLION, 1);

/** Those that exist, each from the method of the headline. */
export function marginsOf(request: AnyRequest, result: AnyResult): Margin[] {
  const [, answer] = statedAnswer(result);
  const { failureProbability: failure = 0 } = answer;
  const worse = worseAnalysis(result, answer);
  const [worst, least] = worse ? [worse.failureUpper] : [answer.failureUpper, answer.reliabilityIndexLower];
  const index =
    answer.reliabilityIndex ?? (failure === result.failureProbability ? result.reliabilityIndex : undefined);
  const bound = (text: string) => (isKnown(request, result) ? "" : text);
  const pair = (title: string, value: string | false, limit: string | false): Margin[] =>
    value || limit ? [{ title, value: value || `${limit}`, remark: value && limit ? bound(limit) : "" }] : [];
  return [
    ...pair(
      "Failures per million",
      failure > 0 && (isPastBillion(failure) ? `below ${FEWEST_PER_MILLION}` : perMillion(failure)),
      worst !== undefined &&
        worst > 0 &&
        `at most ${isPastBillion(worst) ? FEWEST_PER_MILLION : perMillion(Math.min(worst, 1), "up")}`,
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

/** Under `auto`, which families fit best, and how far they disagree. */
export function familiesText(request: AnyRequest, result: AnyResult): string {
  const { families, checks = [] } = result;
  const open = membersOf(request).filter(
    ({ variable, samples }) => variable.family === "auto" && samples[0]?.values?.length,
  );
  if (!families?.auto || open.length === 0 || result.trials) return "";
  const { pairs } = families;
  const lists = open.map(({ key, field }) => {
    const names = [...new Set(pairs.map((pair) => familyInSentence(variableAt(pair, field))))];
    return `a ${inWords(names, "or")} ${key}`;
  });
  const best = `Of the usual families, the closest to the data are ${lists.join(", and ")}.`;
  if (pairs.length === 1) return best.replace(" are ", open.length > 1 ? " are " : " is ");
  const { failureUpper: bound } = statedAnswer(result)[1];
  const estimates = pairs.flatMap(({ failureProbability }) => failureProbability ?? []);
  const within = estimates.filter((failure) => failure <= (bound ?? 1));
  if (within.length === 0 || checks.length > 0 || !result.methods.recommended || bound === 0) return best;
  const [least, most] = [Math.min(...within), Math.max(...within)].map((failure) => spokenFrequency(failure));
  const range = least === most ? `at ${least}` : `from ${least} to ${most}`;
  if (within.length === estimates.length) return `${best} They put the failure probability ${range}, within the bound.`;
  const highest = Math.max(...estimates);
  if (isPastBillion(highest)) return `${best} They all put the failure probability at ${spokenFrequency(highest)}.`;
  const rest = `The others fit less well, and count for less; they go as high as ${spokenFrequency(highest)}`;
  const some = `Of their ${estimates.length} ${familySets(request)}, ${within.length}`;
  return `${best} ${some} put the failure probability ${range}, within the bound. ${rest}.`;
}

/** Whoever gives a mean and a standard deviation will work out an index from them, and find another. */
export function summaryText(request: AnyRequest, result: AnyResult): string {
  const spreads = membersOf(request, result).flatMap(({ samples, fit }) =>
    samples.some(({ sd }) => sd !== undefined) && fit.standardErrors?.sd !== undefined
      ? figure(fit.parameters?.sd)
      : [],
  );
  const sd = `the maximum likelihood standard deviation, whose divisor is n: ${inWords(spreads)}`;
  return spreads.length > 0 ? `The estimate uses ${sd}. The bound allows for the sample's size.` : "";
}

/** With a copula, what it changes. */
export function independenceText({ dependence }: AnyResult): string {
  if (!dependence?.independent) return "";
  const { reliability, failureProbability } = dependence.independent;
  const apart = spokenReliability(reliability, failureProbability);
  return `Kendall's tau is ${dependence.tau.toFixed(2)}. If the two were independent, R would be ${apart}.`;
}
