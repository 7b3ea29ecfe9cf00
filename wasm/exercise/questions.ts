// What can be asked, and how close an answer must come.
import { InputError, SIDES, type Side } from "stress-strength";
import { levelText, quote } from "stress-strength/report";
import { f } from "../solution/arithmetic/term.ts";
import { valueOfTerm } from "../solution/arithmetic/value.ts";
import type { Problem } from "../solution/problem.ts";
import type { Near, Question } from "./exercise.ts";

/** By what is asked. */
export type Answers = Record<string, number | undefined>;

const WHOLE = ["reliability", "failure", "index", "lower"];

const PARAMETER_TITLES: Record<string, string> = {
  sd: "standard deviation",
  meanlog: "mean of the logarithms",
  sdlog: "standard deviation of the logarithms",
};

export function labelOf(ask: string, level = 0.95): string {
  const [side, name = ""] = ask.split(".");
  const labels: Record<string, string> = {
    reliability: "The reliability R",
    failure: "The failure probability",
    index: "The reliability index β",
    lower: `The ${levelText(level)} lower bound on R`,
  };
  return labels[ask] ?? `The ${side}'s ${PARAMETER_TITLES[name] ?? name}`;
}

export async function rightAnswers(problem: Problem): Promise<Answers> {
  const { reliability, failure, answer, unfailed, job } = problem;
  if (unfailed) return { lower: answer.lower };
  const score = await valueOfTerm(f`PhiInverse(${Math.min(reliability.value, failure.value)})`, job);
  const parameters = SIDES.flatMap((side) =>
    problem[side].unknown.map((name) => [`${side}.${name}`, problem[side].parameters[name]?.value]),
  );
  return {
    reliability: reliability.value,
    failure: failure.value,
    index: failure.value < reliability.value ? -score : score,
    lower: answer.lower,
    ...Object.fromEntries(parameters),
  };
}

const isProbability = (ask: string) => ["reliability", "failure", "lower"].includes(ask);

/**
 * A probability must be right to `tolerance` of itself or of its complement, whichever is less, since R = 0.99 is no
 * answer for 0.999. At the default of 2%, β must be within 0.01, and a parameter within 0.05 standard errors.
 */
export function near({ result }: Problem, ask: string, value: number, tolerance: number): Near {
  if (isProbability(ask)) return { value, margin: tolerance * Math.min(value, 1 - value) };
  if (ask === "index") return { value, margin: tolerance / 2 };
  const [side, name] = ask.split(".") as [Side, string];
  const error = result[side].standardErrors[name];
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
export function questionOf(problem: Problem, answers: Answers, ask: string, tolerance: number): Question {
  const known = [...WHOLE, ...Object.keys(answers).filter((own) => own.includes("."))];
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
  if (!(right.margin > 1e-13 * Math.abs(value)))
    throw refuse(
      value > 0.5 && ask !== "failure"
        ? "is too close to 1 to type; ask for the failure probability, or raise the stress"
        : "is out of range in this model",
    );
  const hasUnit = /\.(mean|sd|scale|location|lower|upper)$/.test(ask) && problem.result.unit;
  return {
    ask,
    label,
    ...right,
    precision: precisionOf(ask, right),
    isProbability: isProbability(ask),
    ...(hasUnit && { unit: hasUnit }),
    mistakes: [],
  };
}
