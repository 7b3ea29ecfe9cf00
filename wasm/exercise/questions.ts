// What can be asked, and how close an answer must come.
import { type EventResult, type FittedVariable, InputError, variableAt, variablesOf } from "stress-strength";
import { figure, levelText, quote } from "stress-strength/report";
import { f } from "../solution/arithmetic/term.ts";
import { valueOfTerm } from "../solution/arithmetic/value.ts";
import { wholeMargin } from "../solution/event/margin.ts";
import { type AnyProblem, isEvent } from "../solution/problem.ts";
import type { CompleteExercise, Near, Question } from "./exercise.ts";

/** By what is asked. */
export type Answers = Record<string, number | undefined>;

const PARAMETER_TITLES: Record<string, string> = {
  sd: "standard deviation",
  meanlog: "mean of the logarithms",
  sdlog: "standard deviation of the logarithms",
};

/** "variables.fy.mean" asks for the mean of the variable in that field. */
const partsOf = (ask: string): [field: string, name: string] => [ask.replace(/\.[^.]*$/, ""), ask.replace(/^.*\./, "")];

export function labelOf(ask: string, level = 0.95): string {
  const [field, name] = partsOf(ask);
  const title = PARAMETER_TITLES[name] ?? name;
  const labels: Record<string, string> = {
    reliability: "The reliability R",
    failure: "The failure probability",
    index: "The reliability index β",
    form: "The first-order (FORM) reliability index",
    lower: `The ${levelText(level)} lower bound on R`,
  };
  const [, variable] = field.split(".");
  return labels[ask] ?? (variable ? `The ${title} of ${variable}` : `The ${field}'s ${title}`);
}

/** What only an event can be asked. */
export function eventAnswers(result?: EventResult): Answers {
  const shares = (result ? variablesOf(result) : []).flatMap(({ field, variable: { importance } }) =>
    importance === undefined ? [] : [[`${field}.importance`, importance]],
  );
  return { form: result?.form.reliabilityIndex, ...Object.fromEntries(shares) };
}

export async function rightAnswers(problem: AnyProblem): Promise<Answers> {
  const { answer, unfailed, variables, job } = problem;
  if (unfailed) return { lower: answer.lower };
  // A closed form has no numerical error.
  const exact = isEvent(problem) ? await wholeMargin(problem) : undefined;
  const reliability = exact?.reliability ?? problem.reliability.value;
  const failure = exact?.failureProbability ?? problem.failure.value;
  const score = await valueOfTerm(f`PhiInverse(${Math.min(reliability, failure)})`, job);
  const parameters = variables.flatMap(({ field, unknown, parameters: own }) =>
    unknown.map((name) => [`${field}.${name}`, own[name]?.value]),
  );
  return {
    reliability,
    failure,
    index: failure < reliability ? -score : score,
    lower: answer.lower,
    ...(isEvent(problem) && eventAnswers(problem.atFit)),
    ...Object.fromEntries(parameters),
  };
}

/** Throws InputError if the right answer is not known well enough to mark by. */
export async function checkNumericalError(problem: AnyProblem, { ask, tolerance }: CompleteExercise): Promise<void> {
  if (!isEvent(problem) || !ask.some((own) => isProbability(own) || own === "index")) return;
  const { numericalError: error } = problem.atFit ?? problem.result;
  if (4 * error <= tolerance || (!ask.includes("lower") && (await wholeMargin(problem)))) return;
  const least = figure(400 * error, 2, "up");
  throw new InputError(
    "tolerance",
    `this event is sampled, and its numerical error needs a tolerance of ${least}% or more`,
  );
}

const isProbability = (ask: string) => ["reliability", "failure", "lower"].includes(ask);
const isImportance = (ask: string) => ask.endsWith(".importance");

/**
 * A probability must be right to `tolerance` of itself or of its complement, whichever is less, since R = 0.99 is no
 * answer for 0.999. At the default of 2%, β or an importance must be within 0.01, and a parameter within 0.05
 * standard errors.
 */
export function near({ result }: AnyProblem, ask: string, value: number, tolerance: number): Near {
  if (isProbability(ask)) return { value, margin: tolerance * Math.min(value, 1 - value) };
  if (ask === "index" || ask === "form" || isImportance(ask)) return { value, margin: tolerance / 2 };
  const [field, name] = partsOf(ask);
  const error = variableAt<FittedVariable>(result, field)?.standardErrors?.[name];
  return { value, margin: error ? 2.5 * tolerance * error : (tolerance / 4) * Math.abs(value) };
}

/** So many that rounding takes up no more than half the margin. */
function precisionOf(ask: string, { value, margin }: Near): string {
  const decimals = Math.ceil(-Math.log10(margin));
  const digits = Math.max(3, decimals + Math.floor(Math.log10(Math.abs(value))) + 1);
  if (ask === "failure" || decimals < 1 || (ask.includes(".") && decimals > 4)) return `${digits} significant digits`;
  return `${decimals} decimal${decimals === 1 ? "" : "s"}`;
}

/** Throws InputError if the model has no such answer, or one that nobody could type. */
export function questionOf(problem: AnyProblem, answers: Answers, ask: string, tolerance: number): Question {
  const known = [...new Set(["reliability", "failure", "index", "lower", ...Object.keys(answers)])];
  if (!known.includes(ask)) throw new InputError("ask", `${quote(ask)} is not one of ${known.join(", ")}`);
  const label = labelOf(ask, problem.request.level);
  const value = answers[ask] ?? Number.NaN;
  const right = near(problem, ask, value, tolerance);
  const refuse = (reason: string) => new InputError("ask", `${label.replace("The", "the")} ${reason}`);
  if (ask === "lower" && Number.isNaN(value)) {
    const { unavailable } = Object.values(problem.result.methods)[0] ?? {};
    throw refuse(
      unavailable ? `cannot be found by this method, which ${unavailable}` : "needs data, and a method that gives one",
    );
  }
  if (ask === "form" && Number.isNaN(value)) throw refuse("cannot be found in this model");
  if (!(right.margin > 1e-13 * Math.abs(value)))
    throw refuse(
      value > 0.5 && ask !== "failure"
        ? "is too close to 1 to type; ask for the failure probability, or raise the stress"
        : "is out of range in this model",
    );
  const unit =
    problem.variables.find(({ field }) => field === partsOf(ask)[0])?.given.unit?.trim() || problem.result.unit;
  const hasUnit = /\.(mean|sd|scale|location|lower|upper)$/.test(ask) && unit;
  return {
    ask,
    label,
    ...right,
    precision: precisionOf(ask, right),
    isProbability: isProbability(ask) || isImportance(ask),
    ...(hasUnit && { unit: hasUnit }),
    mistakes: [],
  };
}
