// The data and the model in words.

import { countsText } from "../read/sample-text.ts";
import { type CompleteRequest, sampleKindOf, withDefaults } from "../request/complete.ts";
import { type Population, type Request, type Sample, SIDES, type Side } from "../request/types.ts";
import type { Result } from "../result.ts";
import { counted, grouped, inWords } from "../text.ts";
import { familyInSentence, familyTitle, isTypedFamily } from "./families.ts";
import { capital, figure } from "./format.ts";
import { amount, oneLine, sideTitle, subjectOf } from "./subject.ts";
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

function limitsText(limits: NonNullable<Population["limits"]>, side?: Side): string {
  const cut = `cut in service to values ${rangeText(limits)}`;
  if (side === "strength" && limits.lower !== undefined) return `${cut} by a proof test at ${limits.lower}`;
  return side === "stress" && limits.upper !== undefined ? `${cut} by a relief at ${limits.upper}` : cut;
}

/** What R is the probability of, with the system, the number of loads and any proof test. */
export function eventText(given: Request): string {
  const { system, strength, stress } = withDefaults(given);
  const subject = subjectOf(given);
  const [strong, load] = SIDES.map((side) => sideTitle(subject, side).replace(/^S/, "s"));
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

/** The parameters that the two sides share. */
export const commonText = ({ common, strength }: CompleteRequest): string =>
  inWords(common.map((name) => parameterInWords(name, strength.family)));

const systemText = ({ s, k }: CompleteRequest["system"]) =>
  k > 1 && `At least ${s} of ${k} independent units must hold one common stress.`;

export function sampleText(sample: Sample): string {
  const { values = [], n, r, time, groupSize = 1, resolution, window } = sample;
  const count = values.length;
  const rounding = resolution ? `, rounded to ${resolution}` : "";
  const seen = window ? `, seen only ${rangeText(window)}` : "";
  const chosen = chosenText(sample);
  const groups = groupSize > 1 ? `, each the first in a group of ${groupSize},` : "";
  const censoring = `${time === undefined ? "" : "adaptive "}progressive censoring`;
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
export function sideClauses(population: Population, side?: Side): string[] {
  const { family, fixed = {}, moments, outliers, repeats = 1, limits } = population;
  const known = Object.entries({ ...fixed, ...moments }).flatMap(([name, value]) =>
    value === undefined ? [] : `${parameterInWords(name, family)} ${Number(figure(value, 6))}`,
  );
  return [
    known.length > 0 && `known ${inWords(known)}`,
    outliers && counted(outliers, "outlier"),
    limits && limitsText(limits, side),
    repeats !== 1 && `met ${grouped(repeats)} times`,
  ].filter((clause) => typeof clause === "string");
}

export function sideText(request: CompleteRequest, side: Side, result?: Result): string {
  const { family, data, constant } = request[side];
  const subject = subjectOf(request);
  const unit = oneLine(request[side].unit) || subject.unit;
  const converted = unit !== subject.unit && `converted to ${subject.unit}`;
  if (constant !== undefined)
    return `exactly ${amount(constant, { ...subject, unit })}${converted ? `, ${converted}` : ""}`;
  const best = result ? `; ${familyInSentence(result[side].family)} fits best` : "";
  const onlyNormal = data.some((sample) => sampleKindOf(sample) === "summary");
  const unknown = onlyNormal ? familyTitle("normal") : `family not known${best}`;
  const model = family === "auto" ? unknown : isTypedFamily(family) ? familyInSentence(family) : familyTitle(family);
  const parts = [
    result && wasCounted(request, result, side) ? "counted with no family" : model,
    data.length > 3 ? counted(data.length, "sample") : inWords(data.map(sampleText)),
    ...sideClauses(request[side], side),
    converted && `given in ${unit} and ${converted}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function dependenceText({ dependence }: Request, result?: Result): string {
  if (!dependence) return "";
  const fitted = result?.dependence;
  const tau = fitted ? ` (Kendall's tau ${fitted.tau.toFixed(2)})` : "";
  const pairs = fitted?.pairs ? ` to ${counted(fitted.pairs, "pair")}` : "";
  const origin = dependence.theta === undefined ? `fitted${pairs}` : `with theta ${dependence.theta}`;
  return `A ${COPULA_TITLES[dependence.copula]} copula, ${origin}, joins the two${tau}.`;
}

/** Everything that the estimate rests on, in a line. */
export function modelText(given: Request, result?: Result): string {
  const request = withDefaults(given);
  return [
    ...SIDES.map((side) => `${sideTitle(subjectOf(request), side)}: ${sideText(request, side, result)}.`),
    systemText(request.system),
    request.common.length > 0 && `Common ${commonText(request)}.`,
    dependenceText(request, result),
  ]
    .filter(Boolean)
    .join(" ");
}

/** What someone who signs the result takes as true, beside the families. */
export function assumptions(given: Request, result: Result): string[] {
  const request = withDefaults(given);
  const { common, system } = request;
  const samples = SIDES.flatMap((side) => request[side].data);
  const modelled = SIDES.filter((side) => !wasCounted(request, result, side));
  const named = modelled.filter((side) => request[side].family && request[side].family !== "auto");
  const open = modelled.filter((side) => request[side].family === "auto");
  return [
    ...named.map((side) => {
      const { family } = request[side];
      return `The ${side} is ${isTypedFamily(family) ? "given by " : ""}${familyInSentence(family)}, also in its tail.`;
    }),
    open.length > 0 &&
      `The ${inWords(open)} ${open.length > 1 ? "follow" : "follows"} one of the usual families, also in the tail.`,
    common.length > 0 && `The two share their ${commonText(request)}.`,
    dependenceText(request, result) || "Strength and stress are independent.",
    systemText(system),
    (request.stress.repeats ?? 1) !== 1 && "The loads are independent of one another, and do no lasting damage.",
    request.strength.limits?.lower !== undefined && "Every unit in service has passed the proof test, unharmed by it.",
    samples.length > 0 &&
      (samples.some(({ batches }) => batches?.length)
        ? "The batches are a random sample of those in service."
        : "The data are a random sample of what is in service."),
  ]
    .filter((text) => typeof text === "string")
    .map(capital);
}
