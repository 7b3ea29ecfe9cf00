// An analysis as a solution needs it: its variables with their symbols, and the answer that the steps must reach.
import type {
  AnyRequest,
  AnyResult,
  Chance,
  Complete,
  CompleteEventRequest,
  CompleteRequest,
  EventRequest,
  EventResult,
  FittedVariable,
  JobOptions,
  MethodAnswer,
  MethodName,
  Request,
  Result,
  Sides,
} from "stress-strength";
import { estimate, hasVariables, inOneUnit, variableAt, withDefaults } from "stress-strength";
import { ESTIMATORS, lacksFailures, type Member, statedAnswer } from "stress-strength/report";
import { type Quantity, quantity, usualDigits } from "./arithmetic/term.ts";
import { type Event, eventOf, lettersOf } from "./event/event.ts";
import { type Divisor, namedVariables, type Variable, withSampleSds } from "./variable.ts";

export interface SolutionOptions extends JobOptions {
  divisor?: Divisor;
}

/** R and 1 − R, or a bound on each. */
export interface Chances {
  reliability: Quantity;
  failure: Quantity;
}

export interface AnyProblem extends Chances {
  /** As the user gave it, */
  given: AnyRequest;
  /** and with its defaults. Two sides are in one unit. */
  request: Complete;
  result: AnyResult;
  variables: Variable[];
  /** The method of the stated answer, and that answer. */
  method: MethodName;
  answer: MethodAnswer;
  /** Whether a sample's units all survived, so that there is only a bound. */
  unfailed: boolean;
  job: JobOptions;
}

/** A strength against a stress. */
export interface Problem extends AnyProblem, Sides<Variable> {
  given: Request;
  request: CompleteRequest;
  result: Result;
}

/** A condition on named variables. */
export interface EventProblem extends AnyProblem {
  given: EventRequest;
  request: CompleteEventRequest;
  result: EventResult;
  event: Event;
  /** The result at the parameters that are shown. Nothing if an estimator has a fit of its own. */
  atFit?: EventResult;
}

export const isEvent = (problem: AnyProblem): problem is EventProblem => "event" in problem;
export const isTwoSided = (problem: AnyProblem): problem is Problem => !isEvent(problem);

/** Enough digits to show three of the complement's. */
export function chancesOf(symbols: [string, string], { reliability, failureProbability }: Chance): Chances {
  const close = (symbol: string, value: number, rest: number) =>
    quantity(symbol, value, rest > 1e-9 ? Math.max(usualDigits(value), 2 - Math.floor(Math.log10(rest))) : 4);
  return {
    reliability: close(symbols[0], reliability, failureProbability),
    failure: close(symbols[1], failureProbability, reliability),
  };
}

export async function problemOf(
  given: AnyRequest,
  result: AnyResult,
  options: SolutionOptions,
): Promise<Problem | EventProblem> {
  const { divisor, ...job } = options;
  const request = withDefaults<AnyRequest>(hasVariables(given) ? given : await inOneUnit(given));
  const [method, answer] = statedAnswer(result);
  const fit = divisor === "n-1" ? await estimate(withSampleSds(request, result), job) : result;
  // These methods have a fit of their own, and the counting ones have none.
  const refitted = [...ESTIMATORS, "ranks", "mann-whitney"].includes(method) && fit === result;
  const letters = hasVariables(given) ? await lettersOf(given, job) : undefined;
  const naming = ({ key, field }: Member) => {
    const own = Object.entries(refitted ? (variableAt(answer, field) ?? {}) : {});
    const estimates = own.flatMap(([name, { estimate: value }]) => (value === undefined ? [] : [[name, value]]));
    const values = { ...variableAt<FittedVariable>(fit, field)?.parameters, ...Object.fromEntries(estimates) };
    const x = !letters && key === "stress" ? "y" : "x";
    return { letter: letters?.get(key) ?? x.toUpperCase(), x, values };
  };
  const variables = namedVariables(request, result, naming, divisor);
  const { estimate: reliability = 0, failureProbability = 0 } = answer;
  const hat = result.logLikelihood === undefined ? "" : "\\hat ";
  const problem: AnyProblem = {
    ...chancesOf([`${hat}R`, `${hat}P_f`], refitted ? { reliability, failureProbability } : fit),
    given,
    request,
    result,
    variables,
    method,
    answer,
    unfailed: lacksFailures(given, result),
    job,
  };
  if (!letters) return { ...problem, strength: variables[0], stress: variables[1] } as Problem;
  const event = await eventOf(given as EventRequest, result as EventResult, variables, letters, job);
  return { ...problem, event, atFit: refitted ? undefined : fit } as EventProblem;
}
