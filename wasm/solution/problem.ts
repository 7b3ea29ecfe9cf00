// An analysis in the terms that the steps share: its two variables, and a symbol for each of its numbers.
import type {
  Chance,
  CompleteRequest,
  FamilyKind,
  JobOptions,
  MethodAnswer,
  MethodName,
  Parameters,
  Request,
  Result,
  Side,
  Sides,
} from "stress-strength";
import { bySide, estimate, inOneUnit, SIDES, withDefaults } from "stress-strength";
import { ESTIMATORS, lacksFailures, statedAnswer } from "stress-strength/report";
import { type Column, type Quantity, quantity, usualDigits } from "./arithmetic/term.ts";
import { largest, unitsOf } from "./units.ts";

/** What a normal or lognormal sample's sum of squares is divided by. Maximum likelihood takes n. */
export type Divisor = "n" | "n-1";

export interface SolutionOptions extends JobOptions {
  divisor?: Divisor;
}

export interface Variable {
  side: Side;
  /** X for the strength, and Y for the stress. */
  letter: string;
  given: CompleteRequest[Side];
  family: FamilyKind;
  /** A constant has one, `value`. */
  parameters: Record<string, Quantity>;
  /** The names of those that come from the data. */
  unknown: string[];
  units?: Column;
  /** Whether its standard deviation has the divisor n − 1. */
  unbiased: boolean;
}

/** R and 1 − R, or a bound on each. */
export interface Chances {
  reliability: Quantity;
  failure: Quantity;
}

export interface Problem extends Sides<Variable>, Chances {
  /** As the user gave it, */
  given: Request;
  /** and with every number in one unit. */
  request: CompleteRequest;
  result: Result;
  /** The method of the stated answer, and that answer. */
  method: MethodName;
  answer: MethodAnswer;
  /** Whether a side's units all survived, so that there is only a bound. */
  unfailed: boolean;
  job: JobOptions;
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
  upper: "u",
  value: "c",
};
const WEIBULL_SYMBOLS: Record<string, string> = { ...SYMBOLS, shape: "m", scale: "\\eta" };

/** Enough digits to show three of the complement's. */
export function chancesOf(symbols: [string, string], { reliability, failureProbability }: Chance): Chances {
  const close = (symbol: string, value: number, rest: number) =>
    quantity(symbol, value, rest > 1e-9 ? Math.max(usualDigits(value), 2 - Math.floor(Math.log10(rest))) : 4);
  return {
    reliability: close(symbols[0], reliability, failureProbability),
    failure: close(symbols[1], failureProbability, reliability),
  };
}

/** The name of a normal or lognormal side's standard deviation, if it is that of one complete sample alone. */
export function sampleSdOf(request: CompleteRequest, result: Result, side: Side): string | undefined {
  const { family, parameters } = result[side];
  const { data, fixed = {} } = request[side];
  const [mean, sd] = family === "normal" ? ["mean", "sd"] : ["meanlog", "sdlog"];
  const own = [mean, sd].every((name) => name in parameters && !(name in fixed) && !request.common.includes(name));
  const complete = data.length === 1 && (data[0]?.sd !== undefined || unitsOf(data, side, "", 0)?.weights.length === 0);
  return /^(log)?normal$/.test(family) && own && complete && !result.dependence?.pairs ? sd : undefined;
}

/** The analysis with each such standard deviation taken with the divisor n − 1, and so as known. */
export function withSampleSds(request: CompleteRequest, result: Result): Request {
  const sides = bySide((side) => {
    const sd = sampleSdOf(request, result, side);
    if (!sd) return request[side];
    const { family, parameters } = result[side];
    const n = request[side].data[0]?.n ?? result[side].observed;
    const fixed = { ...parameters, [sd]: (parameters[sd] as number) * Math.sqrt(n / (n - 1)) };
    return { family: family as "normal", fixed, repeats: request[side].repeats, limits: request[side].limits };
  });
  return { ...request, ...sides, methods: ["mle"], target: undefined, basis: undefined };
}

function variablesOf(request: CompleteRequest, result: Result, values: Sides<Parameters>, divisor?: Divisor) {
  const joint = SIDES.flatMap((side) => request[side].data.filter(({ scheme }) => scheme === "joint"));
  const jointEnd = largest(joint.flatMap((sample) => sample.values ?? []));
  const shared = new Map<string, Quantity>();
  return bySide((side): Variable => {
    const [given, { family }, letter] = [request[side], result[side], side === "strength" ? "X" : "Y"];
    const isKnown = (name: string) =>
      request.common.includes(name)
        ? SIDES.some((own) => request[own].fixed?.[name] !== undefined)
        : given.data.length === 0 || given.fixed?.[name] !== undefined;
    const unknown = Object.keys(values[side]).filter((name) => !isKnown(name));
    const unbiased = divisor === "n-1" && sampleSdOf(request, result, side) !== undefined;
    const parameter = (name: string, value: number) => {
      const common = request.common.includes(name);
      const usual = /^(typed|mixture)$/.test(family) ? "" : (/weibull/.test(family) ? WEIBULL_SYMBOLS : SYMBOLS)[name];
      const base = usual && unknown.includes(name) ? `\\hat ${usual}` : usual;
      const symbol = unbiased && usual === "\\sigma" ? "s" : base;
      const own = shared.get(name) ?? quantity(symbol ? `${symbol}${common ? "" : `_${letter}`}` : "", value);
      if (common) shared.set(name, own);
      return [name, own] as const;
    };
    const parameters = Object.fromEntries(Object.entries(values[side]).map((entry) => parameter(...entry)));
    const units = unitsOf(given.data, side, `${letter.toLowerCase()}_i`, jointEnd);
    return { side, letter, given, family, parameters, unknown, units, unbiased };
  });
}

export async function problemOf(given: Request, result: Result, options: SolutionOptions): Promise<Problem> {
  const { divisor, ...job } = options;
  const request = withDefaults(await inOneUnit(given));
  const [method, answer] = statedAnswer(result);
  const fit = divisor === "n-1" ? await estimate(withSampleSds(request, result), job) : result;
  // These methods have a fit of their own, and the counting ones have none.
  const refitted = [...ESTIMATORS, "ranks", "mann-whitney"].includes(method) && fit === result;
  const values = bySide((side) => {
    const own = Object.entries(refitted ? (answer[side] ?? {}) : {});
    const estimates = own.flatMap(([name, { estimate: value }]) => (value === undefined ? [] : [[name, value]]));
    return { ...fit[side].parameters, ...Object.fromEntries(estimates) };
  });
  const { estimate: reliability = 0, failureProbability = 0 } = answer;
  const hat = result.logLikelihood === undefined ? "" : "\\hat ";
  return {
    ...variablesOf(request, result, values, divisor),
    ...chancesOf([`${hat}R`, `${hat}P_f`], refitted ? { reliability, failureProbability } : fit),
    given,
    request,
    result,
    method,
    answer,
    unfailed: lacksFailures(given, result),
    job,
  };
}

export const isConstant = ({ family }: Variable): boolean => family === "constant";

/** How many of its values are exact: n in a complete sample, and otherwise r. */
export function countOf({ letter, given, units }: Variable): Quantity {
  const symbol = units?.weights.length ? "r" : "n";
  return quantity(`${symbol}_${letter}`, units?.failures ?? given.data[0]?.n ?? Number.NaN);
}
