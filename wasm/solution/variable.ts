// A side or a named variable, with a symbol for each of its parameters.
import type { AnyRequest, AnyResult, Complete, FamilyKind, FittedVariable, Parameters, Sample } from "stress-strength";
import { type Variable as Given, hasLimits, samplesOf, variableAt, withVariables } from "stress-strength";
import { isSide, type Member, membersOf, memberTitle, oneLine } from "stress-strength/report";
import { type Column, type Quantity, quantity } from "./arithmetic/term.ts";
import { largest, unitsOf } from "./units.ts";

/** What a normal or lognormal sample's sum of squares is divided by. Maximum likelihood takes n. */
export type Divisor = "n" | "n-1";

export interface Variable {
  key: string;
  field: string;
  /** What follows "the" in a sentence: "strength", or "variable fy". */
  noun: string;
  /** The same, with the name that the user gave it. */
  title: string;
  /** In LaTeX, and fit to be a subscript. Of two sides, X is the strength and Y the stress. */
  letter: string;
  /** The letter for one of its values. */
  x: string;
  given: Given & { data: Sample[] };
  fit: FittedVariable;
  family: FamilyKind;
  /** A constant has one, `value`. */
  parameters: Record<string, Quantity>;
  /** The names of those that come from the data. */
  unknown: string[];
  units?: Column;
  /** Whether its standard deviation has the divisor n − 1. */
  unbiased: boolean;
}

const SYMBOLS: Record<string, string> = {
  mean: "\\mu",
  meanlog: "\\mu",
  sd: "\\sigma",
  sdlog: "\\sigma",
  shape: "a",
  shape1: "a",
  shape2: "b",
  outlierShape: "b",
  power: "b",
  scale: "\\theta",
  rate: "\\lambda",
  location: "\\xi",
  lower: "l",
  mode: "m",
  upper: "u",
  value: "c",
};
const WEIBULL_SYMBOLS: Record<string, string> = { ...SYMBOLS, shape: "m", scale: "\\eta" };

/** The name of a normal or lognormal variable's standard deviation, if it is that of one complete sample alone. */
export function sampleSdOf(request: Complete, result: AnyResult, field: string): string | undefined {
  const { family = "", parameters = {} } = variableAt<FittedVariable>(result, field) ?? {};
  const { data = [], fixed = {} } = variableAt<Variable["given"]>(request, field) ?? {};
  const [mean, sd] = family === "normal" ? ["mean", "sd"] : ["meanlog", "sdlog"];
  const own = [mean, sd].every((name) => name in parameters && !(name in fixed) && !request.common.includes(name));
  const complete =
    data.length === 1 && (data[0]?.sd !== undefined || unitsOf(data, field, "", 0)?.weights.length === 0);
  return /^(log)?normal$/.test(family) && own && complete && !result.dependence?.pairs ? sd : undefined;
}

/** The analysis with each such standard deviation taken with the divisor n − 1, and so as known. */
export function withSampleSds(request: Complete, result: AnyResult): AnyRequest {
  const known = withVariables<AnyRequest>(request, ({ field, variable }) => {
    const sd = sampleSdOf(request, result, field);
    if (!sd) return variable;
    const { family, parameters = {}, observed = 0 } = variableAt<FittedVariable>(result, field) ?? {};
    const n = samplesOf(variable)[0]?.n ?? observed;
    const fixed = { ...parameters, [sd]: (parameters[sd] as number) * Math.sqrt(n / (n - 1)) };
    return { family, fixed, repeats: variable.repeats, limits: variable.limits, unit: variable.unit };
  });
  return { ...known, methods: ["mle"], target: undefined, basis: undefined };
}

function wordsFor(member: Member, request: Complete): [noun: string, title: string] {
  if (isSide(member)) return [member.key, memberTitle(member).replace(/^S/, "s")];
  const name = oneLine(member.variable.name);
  if (hasLimits(request)) return ["quantity", name ? `quantity (${name})` : "quantity"];
  return [`variable ${member.key}`, `variable ${memberTitle(member)}`];
}

export interface Naming extends Pick<Variable, "letter" | "x"> {
  values: Parameters;
}

/** Those that have a distribution or a value of their own, and that the answer depends on. */
export function namedVariables(
  request: Complete,
  result: AnyResult,
  naming: (member: Member) => Naming,
  divisor?: Divisor,
): Variable[] {
  const members = membersOf(request, result).filter(({ fit }) => fit.family);
  const joint = members.flatMap(({ samples }) => samples.filter(({ scheme }) => scheme === "joint"));
  const jointEnd = largest(joint.flatMap((sample) => sample.values ?? []));
  const shared = new Map<string, Quantity>();
  return members.map((member): Variable => {
    const { key, field, fit, samples } = member;
    const [given, family, { letter, x, values }] = [
      { ...member.variable, data: samples },
      fit.family ?? "constant",
      naming(member),
    ];
    // Among named variables, only those that are fitted share anything.
    const shares = (own: Member) => !("variables" in request) || own.samples.length > 0;
    const isCommon = (name: string) => request.common.includes(name) && shares(member);
    const isKnown = (name: string) =>
      isCommon(name)
        ? members.some((own) => shares(own) && own.variable.fixed?.[name] !== undefined)
        : samples.length === 0 || given.fixed?.[name] !== undefined;
    const unknown = Object.keys(values).filter((name) => !isKnown(name));
    const unbiased = divisor === "n-1" && sampleSdOf(request, result, field) !== undefined;
    const parameter = (name: string, value: number) => {
      const common = isCommon(name);
      const usual = /^(typed|mixture)$/.test(family) ? "" : (/weibull/.test(family) ? WEIBULL_SYMBOLS : SYMBOLS)[name];
      const base = usual && unknown.includes(name) ? `\\hat ${usual}` : usual;
      const symbol = unbiased && usual === "\\sigma" ? "s" : base;
      const own =
        (common && shared.get(name)) || quantity(symbol ? `${symbol}${common ? "" : `_${letter}`}` : "", value);
      if (common) shared.set(name, own);
      return [name, own] as const;
    };
    const parameters = Object.fromEntries(Object.entries(values).map((entry) => parameter(...entry)));
    const units = unitsOf(samples, field, `${x}_i`, jointEnd);
    const [noun, title] = wordsFor(member, request);
    return { key, field, noun, title, letter, x, given, fit, family, parameters, unknown, units, unbiased };
  });
}

export const isConstant = ({ family }: Variable): boolean => family === "constant";

/** How many of its values are exact: n in a complete sample, and otherwise r. */
export function countOf({ letter, given, units }: Variable): Quantity {
  const symbol = units?.weights.length ? "r" : "n";
  return quantity(`${symbol}_${letter}`, units?.failures ?? given.data[0]?.n ?? Number.NaN);
}

/** Whether the family that was named gave way to its limit. */
export const isAtLimit = ({ given, family }: Variable): boolean =>
  typeof given.family === "string" && given.family !== "auto" && given.family !== family;
