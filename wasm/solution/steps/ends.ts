// The bounds that a method must reach, and the chance that is left beyond each.
import type { MethodAnswer } from "stress-strength";
import { levelText } from "stress-strength/report";
import { f, type Quantity, quantity } from "../arithmetic/term.ts";
import { type Equation, type Line, lookedUp, say, state } from "../draft.ts";
import { type AnyProblem, type Chances, chancesOf } from "../problem.ts";

/** A bound on R, and the one that it puts on the failure probability. */
export interface End extends Chances {
  isLower: boolean;
}

export interface Bounding<P extends AnyProblem = AnyProblem> {
  problem: P;
  answer: MethodAnswer;
  ends: End[];
  alpha: Quantity;
}

export function endsOf({ lower, upper, failureLower = 0, failureUpper = 1 }: MethodAnswer, both: boolean): End[] {
  const end = (isLower: boolean, reliability: number, failureProbability: number) => ({
    isLower,
    ...chancesOf(isLower ? ["R_L", "P_U"] : ["R_U", "P_L"], { reliability, failureProbability }),
  });
  return [
    ...(lower === undefined ? [] : [end(true, lower, failureUpper)]),
    ...(upper === undefined || !both ? [] : [end(false, upper, failureLower)]),
  ];
}

/** Whether the answer states an upper bound too. A verdict needs one only to show that the target is missed. */
export function statesUpper({ request, result, unfailed }: AnyProblem): boolean {
  if (unfailed) return result.reliability === 0;
  return result.design?.verdict.method ? result.design.verdict.outcome === "shown not" : request.sided === "two";
}

const isOneSided = ({ request, result }: AnyProblem) => request.sided === "lower" || !!result.design?.verdict.method;

export const alphaOf = (problem: AnyProblem): Quantity =>
  quantity("\\alpha", Number(((1 - problem.request.level) / (isOneSided(problem) ? 1 : 2)).toPrecision(9)));

export function levelLine({ problem, ends, alpha }: Bounding): Line {
  const level = levelText(problem.request.level);
  const upper = ends.length > 1 ? " The upper one is found in the same way." : "";
  return isOneSided(problem)
    ? say`A one-sided ${level} bound leaves the chance $\alpha = ${alpha}$ beyond it. The lower bound on $R$ is $R_L$,
        and $P_U = 1 - R_L$ is the upper bound on $P_f$.${upper}`
    : say`A two-sided ${level} interval leaves the chance $\alpha = ${alpha}$ beyond each end. Its lower end is $R_L$,
        and $P_U = 1 - R_L$ is the upper bound on $P_f$.${upper}`;
}

export const scoreOf = ({ problem, alpha }: Bounding): Promise<Equation> =>
  lookedUp("z", f`PhiInverse(1 - ${alpha})`, problem.job);

/** A bound that the core found, with no working. */
export const statedEnd = ({ reliability, failure }: End): Line =>
  failure.value > 0 && failure.value < 1e-3
    ? state`${reliability.symbol} = 1 - ${failure.symbol} = 1 - ${failure}`
    : state`${reliability.symbol} = ${reliability}`;
