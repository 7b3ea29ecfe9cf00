// The data and the model in words.

import { countsText } from "../read/sample-text.ts";
import { sampleKindOf, withDefaults } from "../request/complete.ts";
import {
  type AnyRequest,
  type EventRequest,
  type Population,
  type Sample,
  SIDES,
  type System,
} from "../request/types.ts";
import { hasVariables } from "../request/variables.ts";
import { hasLimits } from "../request/within.ts";
import type { AnyResult } from "../result.ts";
import { counted, grouped, inWords } from "../text.ts";
import { conditionText, correlationsText } from "./condition.ts";
import { familyInSentence, familyTitle, isTypedFamily } from "./families.ts";
import { capital, figure } from "./format.ts";
import { isSide, limitTaken, type Member, membersOf, nameInSentence, someInWords } from "./members.ts";
import { amount, inUnit, memberTitle, oneLine, sideTitle, subjectOf } from "./subject.ts";
import { wasCounted } from "./unfitted.ts";

export const COPULA_TITLES = { gaussian: "Gaussian", clayton: "Clayton", gumbel: "Gumbel", frank: "Frank" };

export function rangeText({ lower, upper }: NonNullable<Population["limits"]>): string {
  if (lower !== undefined && upper !== undefined) return `between ${lower} and ${upper}`;
  return lower === undefined ? (upper === undefined ? "anywhere" : `below ${upper}`) : `above ${lower}`;
}

/** Which of a list's values count. */
function chosenText({ span, exclude = [], blockSize, effectiveSize, independent }: Sample): string {
  const clauses = [
    span && `of which places ${span[0]} to ${span[1]} are used`,
    exclude.length > 0 && `less ${inWords(exclude.map(String))}`,
    blockSize && `taken as the peak of each ${grouped(blockSize)}`,
    effectiveSize && `counted as ${grouped(effectiveSize)} independent values`,
    independent && "whose order is said to mean nothing",
  ];
  return clauses.map((clause) => (clause ? `, ${clause}` : "")).join("");
}

function limitsText(limits: NonNullable<Population["limits"]>, side?: string): string {
  const cut = `cut in service to values ${rangeText(limits)}`;
  if (side === "strength" && limits.lower !== undefined) return `${cut} by a proof test at ${limits.lower}`;
  return side === "stress" && limits.upper !== undefined ? `${cut} by a relief at ${limits.upper}` : cut;
}

/** What R is the probability of, with the system, the number of loads and any proof test. */
export function eventText(given: AnyRequest): string {
  const { system, strength, stress } = withDefaults(given);
  if (!strength || !stress) return conditionText(given as EventRequest);
  const subject = subjectOf(given);
  const [strong, load] = SIDES.map((side) => {
    const formula = oneLine((given as EventRequest)[side]?.formula);
    return `${sideTitle(subject, side).replace(/^S/, "s")}${formula && ` ${formula}`}`;
  });
  const inUnit = (x: number, own: Population) => amount(x, { ...subject, unit: oneLine(own.unit) || subject.unit });
  const { repeats = 1 } = stress;
  const blocks = stress.data.find(({ blockSize }) => blockSize)?.blockSize;
  const units = system.k > 1 ? ` of at least ${system.s} of ${system.k} units` : "";
  const [proof, relief] = [strength.limits?.lower, stress.limits?.upper];
  const life = repeats === 1 ? "one block" : `each of ${grouped(repeats)} blocks`;
  const each = blocks
    ? ` at its peak in ${life} of ${grouped(blocks)} values`
    : repeats !== 1 && ` in each of ${grouped(repeats)} loads`;
  return [
    `the ${strong}${units}`,
    proof !== undefined && `, after a proof test at ${inUnit(proof, strength)},`,
    ` exceeds the ${load}`,
    each,
    relief !== undefined && `, with a relief at ${inUnit(relief, stress)}`,
  ]
    .filter(Boolean)
    .join("");
}

/** The parameters that the variables share. */
export const commonText = ({ common = [], strength }: AnyRequest): string =>
  inWords(common.map((name) => parameterInWords(name, strength?.family)));

const systemText = ({ s, k }: System) =>
  k > 1 && `At least ${s} of ${k} independent units must hold one common stress.`;

export function sampleText(sample: Sample): string {
  const { values = [], n, r, time, groupSize = 1, resolution, window } = sample;
  const count = values.length;
  const rounding = resolution ? `, rounded to ${resolution}` : "";
  const seen = window ? `, seen only ${rangeText(window)}` : "";
  const chosen = chosenText(sample);
  const groups = groupSize > 1 ? `, each the first in a group of ${groupSize},` : "";
  const censoring = sample.stop
    ? `progressive hybrid censoring, stopped at the ${sample.stop} of failure ${sample.removals?.length} and ${time}`
    : `${time === undefined ? "" : "adaptive "}progressive censoring`;
  return {
    units: `${countsText(sample, "value")}${chosen}${rounding}${seen}`,
    summary: `a sample of ${n} with mean ${sample.mean} and standard deviation ${sample.sd}`,
    batches: `${counted(count, "value")} from ${new Set(sample.batches?.map(String)).size} batches${chosen}`,
    type2: `the smallest ${count} of ${n} values (Type-II censoring)`,
    joint: `${count} of ${n} units, in a joint Type-II test`,
    progressive: `${counted(count, "failure")}${groups} under ${censoring}`,
    records: counted(count, "upper record"),
    sequential: `${counted(count, "sequential order statistic")} of ${n} units`,
    hybrid: `${counted(count, "failure")} of ${n} units, stopped at the ${sample.stop} of failure ${r} and ${time}`,
    "lower-records": counted(count, "lower record"),
    "ranked-set": `${counted(count, "value")} ranked in sets of ${sample.setSize}`,
  }[sampleKindOf(sample)];
}

const PARAMETER_WORDS = new Map([
  ["meanlog", "mean of the logarithm"],
  ["sdlog", "sd of the logarithm"],
  ["shape1", "first shape"],
  ["shape2", "second shape"],
  ["lower", "lower end"],
  ["upper", "upper end"],
  ["cv", "coefficient of variation"],
]);

/** A parameter's name for a sentence. Those of a typed formula are the user's own. */
export const parameterInWords = (name: string, family?: Population["family"]): string =>
  (!isTypedFamily(family) && PARAMETER_WORDS.get(name)) || name;

/** What is known of a side, and what it meets in service. */
export function sideClauses(population: Population, side?: string): string[] {
  const { family, fixed = {}, moments, tolerance, outliers, repeats = 1, limits } = population;
  const known = Object.entries({ ...fixed, ...moments }).flatMap(([name, value]) =>
    value === undefined ? [] : `${parameterInWords(name, family)} ${Number(figure(value, 6))}`,
  );
  return [
    known.length > 0 && `known ${inWords(known)}`,
    tolerance && `a tolerance of ${tolerance.lower} to ${tolerance.upper}${family === "normal" ? " as ±3 sd" : ""}`,
    outliers && counted(outliers, "outlier"),
    limits && limitsText(limits, side),
    repeats !== 1 && `met ${grouped(repeats)} times`,
  ].filter((clause) => typeof clause === "string");
}

function memberText(request: AnyRequest, member: Member, result?: AnyResult): string {
  const { field, variable, samples: data, fit } = member;
  const { family, constant, formula, like } = variable;
  const subject = subjectOf(request);
  const unit = oneLine(variable.unit) || subject.unit;
  // Named variables keep their units.
  const converted = !hasVariables(request) && unit !== subject.unit && `converted to ${subject.unit}`;
  if (formula !== undefined) return oneLine(formula);
  if (like !== undefined) return [`an independent copy of ${like}`, ...sideClauses(variable)].join(", ");
  if (constant !== undefined) return `exactly ${amount(constant, { unit })}${converted ? `, ${converted}` : ""}`;
  const best = result ? `; ${familyInSentence(fit.family)} fits best` : "";
  const onlyNormal = data.some((sample) => sampleKindOf(sample) === "summary");
  const unknown = onlyNormal ? familyTitle("normal") : `family not known${best}`;
  const model = family === "auto" ? unknown : isTypedFamily(family) ? familyInSentence(family) : familyTitle(family);
  const limit = limitTaken(member);
  const parts = [
    result && wasCounted(request, result, field) ? "counted with no family" : model,
    limit && `at its limit, the ${familyInSentence(limit)}`,
    data.length > 3 ? counted(data.length, "sample") : inWords(data.map(sampleText)),
    ...sideClauses(variable, field),
    converted && `given ${inUnit(unit)} and ${converted}`,
    hasVariables(request) && unit && inUnit(unit),
  ];
  return parts.filter(Boolean).join(", ");
}

/** What is given of a side, or of the variable at a field such as "variables.fy". */
export function sideText(request: AnyRequest, field: string, result?: AnyResult): string {
  const member = membersOf(request, result).find((own) => own.field === field);
  return member ? memberText(request, member, result) : "";
}

export function dependenceText({ dependence }: AnyRequest, result?: AnyResult): string {
  if (!dependence) return "";
  const fitted = result?.dependence;
  const tau = fitted ? ` (Kendall's tau ${fitted.tau.toFixed(2)})` : "";
  const pairs = fitted?.pairs ? ` to ${counted(fitted.pairs, "pair")}` : "";
  const origin = dependence.theta === undefined ? `fitted${pairs}` : `with theta ${dependence.theta}`;
  return `A ${COPULA_TITLES[dependence.copula]} copula, ${origin}, joins the two${tau}.`;
}

/** Everything that the estimate rests on, in a line. */
export function modelText(given: AnyRequest, result?: AnyResult): string {
  const request = withDefaults(given);
  return [
    !request.strength && `It works if ${conditionText(request as EventRequest)}.`,
    ...membersOf(request, result).map((member) => `${memberTitle(member)}: ${memberText(request, member, result)}.`),
    correlationsText(request),
    systemText(request.system),
    request.common.length > 0 && `Common ${commonText(request)}.`,
    dependenceText(request, result),
  ]
    .filter(Boolean)
    .join(" ");
}

/** What someone who signs the result takes as true, beside the families. */
export function assumptions(given: AnyRequest, result: AnyResult): string[] {
  const request = withDefaults(given);
  const { common, system } = request;
  const members = membersOf(request);
  const samples = members.flatMap((member) => member.samples);
  const modelled = members.filter(({ field, variable }) => variable.family && !wasCounted(request, result, field));
  const named = modelled.filter(({ variable }) => variable.family !== "auto");
  const open = modelled.filter(({ variable }) => variable.family === "auto");
  const several = open.length > 1;
  const kind = open.every(isSide) || hasLimits(request) ? "" : several ? "variables " : "variable ";
  const follow = `${kind}${someInWords(open.map(({ key }) => key))} ${several ? "follow" : "follows"}`;
  const repeated = members.filter(({ variable }) => (variable.repeats ?? 1) !== 1);
  const repeats = repeated.every(isSide) ? "loads" : `repeats of ${someInWords(repeated.map(nameInSentence))}`;
  const event = hasVariables(request);
  const correlations = correlationsText(request);
  const independent = !event
    ? "Strength and stress are independent."
    : correlations
      ? `${correlations} Otherwise the variables are independent.`
      : "The variables are independent.";
  return [
    event && !hasLimits(request) && "The formulas describe every way in which it can fail, with no error of their own.",
    ...named.map((member) => {
      const { family } = member.variable;
      const law = `${isTypedFamily(family) ? "given by " : ""}${familyInSentence(family)}`;
      return `The ${isSide(member) || hasLimits(request) ? "" : "variable "}${member.key} is ${law}, also in its tail.`;
    }),
    open.length > 0 && `The ${follow} one of the usual families, also in the tail.`,
    common.length > 0 && `The ${event ? "fitted variables" : "two"} share their ${commonText(request)}.`,
    !hasLimits(request) && (dependenceText(request, result) || independent),
    systemText(system),
    repeated.length > 0 && `The ${repeats} are independent of one another, and do no lasting damage.`,
    request.strength?.limits?.lower !== undefined && "Every unit in service has passed the proof test, unharmed by it.",
    samples.length > 0 &&
      (samples.some(({ batches }) => batches?.length)
        ? "The batches are a random sample of those in service."
        : "The data are a random sample of what is in service."),
  ]
    .filter((text) => typeof text === "string")
    .map(capital);
}
