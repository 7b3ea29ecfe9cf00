// The methods paragraph for a paper or a report.
import { VERSION } from "../generated/catalog.ts";
import { withDefaults } from "../request/complete.ts";
import type { AnyRequest, EventRequest, MethodName } from "../request/types.ts";
import { hasVariables } from "../request/variables.ts";
import type { AnyResult } from "../result.ts";
import { grouped, inWords } from "../text.ts";
import { signInWords } from "./billion.ts";
import { conditionText, correlationsText, familySets } from "./condition.ts";
import { wasChecked } from "./doubts.ts";
import { answersOf } from "./estimate-tables.ts";
import { familyInSentence, isTypedFamily } from "./families.ts";
import { levelText } from "./format.ts";
import { headline } from "./headline.ts";
import { isSide, limitTaken, type Member, membersOf, nameInSentence } from "./members.ts";
import { BAYESIAN, ESTIMATORS, METHOD_NOTES } from "./method-notes.ts";
import { commonText, dependenceText, parameterInWords, sampleText, sideClauses, sideText } from "./model-text.ts";
import { numericalErrorText } from "./next-steps.ts";
import { reference, type Source } from "./sources.ts";
import { inUnit, memberTitle, oneLine } from "./subject.ts";
import { wasCounted } from "./unfitted.ts";

/** Against a constant, the method by ranks is a count of the units that pass. */
const countsUnits = (request: AnyRequest, method: MethodName) =>
  method === "ranks" && membersOf(request).some(({ variable }) => variable.constant !== undefined);

const BINOMIAL = { title: "the exact binomial (Clopper–Pearson) bounds", sources: [] };

function estimatorText(request: AnyRequest, method: MethodName): string {
  if (countsUnits(request, method)) return "the share of units that passed";
  if (method === "bayes") return "its posterior mean";
  if (method === "ranks") return METHOD_NOTES["mann-whitney"].title;
  const own = [...ESTIMATORS, ...BAYESIAN, "umvue", "mann-whitney"].includes(method);
  return own ? METHOD_NOTES[method].title : "maximum likelihood";
}

function memberSentence(request: AnyRequest, member: Member, result: AnyResult): string {
  const { field, variable, samples: data, fit } = member;
  const { family, constant, formula, like, outliers } = variable;
  const unit = hasVariables(request) && constant === undefined && oneLine(variable.unit);
  const title = `${isSide(member) ? "" : "The variable "}${memberTitle(member)}${unit ? `, ${inUnit(unit)},` : ""}`;
  if ((constant ?? formula ?? like) !== undefined) return `${title} was taken as ${sideText(request, field)}.`;
  if (wasCounted(request, result, field)) return `${title} was ${sideText(request, field, result)}.`;
  const limit = limitTaken(member);
  const name = familyInSentence(family === "auto" || limit ? fit.family : family);
  const clauses = [
    typeof family === "string" ? `the ${name} distribution` : `${isTypedFamily(family) ? "" : "a "}${name}`,
    family === "auto" && "which had the lowest AIC among the usual families",
    limit && `the limit toward which the likelihood of the ${familyInSentence(family)} rose`,
    data.length > 0 && `fitted to ${inWords(data.map(sampleText))}`,
    ...sideClauses(variable, field).map((clause) => (/^(cut|met) /.test(clause) ? clause : `with ${clause}`)),
  ];
  const credit = outliers ? " (Mahmoudi and Zarei, 2019)" : "";
  return `${title} was modelled by ${clauses.filter(Boolean).join(", ")}${credit}.`;
}

function priorsText(request: AnyRequest): string {
  const given = membersOf(request).flatMap((member) =>
    Object.entries(member.variable.priors ?? {}).map(([name, prior]) => {
      const law =
        "gamma" in prior
          ? `gamma (shape ${prior.gamma[0]}, rate ${prior.gamma[1]})`
          : `normal (mean ${prior.normal[0]}, sd ${prior.normal[1]})`;
      return `${law} for ${nameInSentence(member)}'s ${parameterInWords(name, member.variable.family)}`;
    }),
  );
  const flat = "flat in each location and in the logarithm of each positive parameter";
  return `The priors were ${inWords([...given, given.length > 0 ? `otherwise ${flat}` : flat])}.`;
}

function checksSentence(request: AnyRequest, result: AnyResult): string {
  if (!wasChecked(request, result) || !result.checks) return "";
  const made = "The data were checked for their tails, order, stray values, rounding and family";
  return result.checks.length === 0
    ? `${made}, and no check failed.`
    : `${made}. ${result.checks.map(({ message }) => message).join(" ")}`;
}

export function methodsParagraph(given: AnyRequest, result: AnyResult): { text: string; references: string[] } {
  const request = withDefaults(given);
  const members = membersOf(request, result);
  const cited = new Set<Source>(members.some(({ variable }) => variable.outliers) ? ["Mahmoudi and Zarei (2019)"] : []);
  const used = new Map(
    answersOf(result).flatMap(([name, answer]) =>
      answer.unavailable || (answer.method ?? name) === "mle" ? [] : [[answer.method ?? name, answer]],
    ),
  );
  const methods = [...used].map(([name, { replicates, failed }]) => {
    const { title, sources } = countsUnits(request, name) ? BINOMIAL : METHOD_NOTES[name];
    for (const source of sources) cited.add(source);
    const draws = replicates
      ? [`${grouped(replicates)} draws${failed ? `, of which ${grouped(failed)} failed` : ""}`]
      : [];
    const remarks = [...sources.map((source) => source.replace(/ \((\d+)\)/, ", $1")), ...draws];
    return remarks.length > 0 ? `${title} (${remarks.join("; ")})` : title;
  });
  const { definition, value, bound, method, reach } = headline(request, result);
  const found = method ? `estimated by ${estimatorText(request, method)}` : "computed";
  const sentences = [
    !request.strength && `The design was taken to work if ${conditionText(request as EventRequest)}.`,
    ...members.map((member) => memberSentence(request, member, result)),
    correlationsText(request),
    dependenceText(request, result),
    request.common.length > 0 &&
      `The ${hasVariables(request) ? "fitted variables" : "two"} shared their ${commonText(request)}.`,
    `The reliability, ${definition}, was ${found} as ${signInWords(value)}.`,
    numericalErrorText(result),
    methods.length > 0 && `Inference at the ${levelText(request.level)} level used ${inWords(methods)}.`,
    result.families?.auto &&
      used.size > Number(used.has("ranks")) &&
      `The bounds allow for every ${familySets(request).slice(0, -1)} of families whose AIC is near the lowest.`,
    BAYESIAN.some((name) => used.has(name)) && priorsText(request),
    bound,
    reach,
    checksSentence(request, result),
    `The computations used stress-strength ${VERSION}, with seed ${request.seed}.`,
  ];
  return { text: sentences.filter(Boolean).join(" "), references: [...cited].sort().map(reference) };
}
