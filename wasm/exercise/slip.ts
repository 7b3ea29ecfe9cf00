// A mistake is the right answer to another question, so the core gives its value.
import { type AnyRequest, type AnyResult, type Complete, withVariables } from "stress-strength";
import { fitsOf } from "stress-strength/report";
import type { AnyProblem } from "../solution/problem.ts";
import { type Variable, withSampleSds } from "../solution/variable.ts";
import { variant } from "../solution/variant.ts";
import { type Answers, eventAnswers } from "./questions.ts";

export interface Slip {
  name: string;
  hint: string;
  /** What it leads to. Nothing where it cannot be made. */
  answers(problem: AnyProblem, right: Answers): Answers | undefined | Promise<Answers | undefined>;
}

export const isUnbiased = ({ variables }: AnyProblem): boolean => variables.some(({ unbiased }) => unbiased);

export const tried = (request: AnyRequest, { job }: AnyProblem, plots = false): Promise<AnyResult | undefined> =>
  variant<AnyRequest>({ ...request, methods: ["mle"], replicates: undefined }, { ...job, plots });

export function answersIn(result: AnyResult | undefined): Answers | undefined {
  if (!result) return undefined;
  const { reliability, failureProbability: failure, reliabilityIndex: index } = result;
  const parameters = fitsOf(result).flatMap(({ field, variable }) =>
    Object.entries(variable.parameters ?? {}).map(([name, value]) => [`${field}.${name}`, value]),
  );
  return {
    reliability,
    failure,
    index,
    ...("variables" in result && eventAnswers(result)),
    ...Object.fromEntries(parameters),
  };
}

/** The student's analysis with one thing changed, and with the exercise's own divisor. */
export async function changed(problem: AnyProblem, change: object, plots = false): Promise<AnyResult | undefined> {
  const request: Complete = { ...problem.request, ...change };
  const result = await tried(request, problem, plots && !isUnbiased(problem));
  return result && isUnbiased(problem) ? tried(withSampleSds(request, result), problem, plots) : result;
}

/** The answers with some variables changed. Nothing if `change` finds none to change. */
export async function withChanged(
  problem: AnyProblem,
  change: (variable: Variable) => Variable["given"] | undefined,
): Promise<Answers | undefined> {
  const changes = new Map(problem.variables.map((own) => [own.field, change(own)]));
  if (![...changes.values()].some(Boolean)) return undefined;
  const request = withVariables<AnyRequest>(problem.request, ({ field, variable }) => changes.get(field) ?? variable);
  return answersIn(await changed(problem, request));
}
