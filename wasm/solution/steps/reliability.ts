// From the parameters to R.
import { COPULA_TITLES, rangeText } from "stress-strength/report";
import { type Draft, ifTrue, type Line, say, state } from "../draft.ts";
import { free, parametersOf, tailsOf } from "../families.ts";
import type { Problem } from "../problem.ts";
import { isConstant, type Variable } from "../variable.ts";
import { closedForms, complementLine } from "./closed-forms.ts";

/** The distribution function with its numbers, and what service does to it. */
function distributionLines(variable: Variable): Line[] {
  const { noun, letter, given } = variable;
  const cdf = tailsOf(variable, free("t"))?.below;
  const lines = cdf ? [state`F_${letter}(t) = ${cdf}`] : [];
  const { lower, upper } = given.limits ?? {};
  if (lower !== undefined || upper !== undefined)
    lines.push(say`In service the ${noun} is cut to values ${rangeText({ lower, upper })}. So $F_${letter}$ is taken
      over that range alone, and rescaled to run from 0 to 1.`);
  if (given.outliers) lines.push(say`$F_${letter}$ is that of a unit drawn at random, which may be an outlier.`);
  return lines;
}

function integralLines({ strength, stress, request, result, reliability, failure }: Problem): Line[] {
  const { s, k } = request.system;
  const { dependence } = result;
  const repeated = (request.stress.repeats ?? 1) !== 1;
  const c = [strength, stress].filter(isConstant).map((variable) => parametersOf(variable).value)[0];
  const one = dependence ? "C_2(F_X(t), F_Y(t))" : `F_X(${c ? c.symbol : "t"})`;
  const fails = k > 1 ? `I_{${one}}(${k - s + 1}, ${s})` : one;
  const load = (at: string) => `F_Y(${at})${repeated ? "^N" : ""}`;
  const formula = c ? (isConstant(stress) ? fails : `1 - ${load(c.symbol)}`) : `\\int ${fails} \\, d${load("t")}`;
  const rest = formula.startsWith("1 - ") ? formula.slice(4) : `1 - ${formula}`;
  const [small, whole] = failure.value <= reliability.value ? [failure, formula] : [reliability, rest];
  return [
    c
      ? say`One side is a single number, so the failure probability is a tail of the other side at that number.`
      : say`At a stress of $t$, a unit fails with the chance $${one}$. The failure probability is the mean over all
          stresses, which is an integral. It is worked out numerically.`,
    ...(dependence
      ? [
          say`$C_2$ is the derivative of the ${COPULA_TITLES[dependence.copula]} copula in its second argument, with the
            parameter ${dependence.theta}. It gives the strength's distribution once the stress is known.`,
        ]
      : []),
    ...(k > 1 && !isConstant(strength)
      ? [say`The incomplete beta function $I$ gives the binomial chance that fewer than ${s} of the ${k} units hold.`]
      : []),
    ...[strength, stress].flatMap(distributionLines),
    small.value < 1e-290 ? state`${small.symbol} = ${whole}` : state`${small.symbol} = ${whole} = ${small}`,
  ];
}

/** The first closed form that serves the model, if any does. */
export async function closedReliability(problem: Problem): Promise<Line[] | undefined> {
  for (const form of closedForms(problem)) {
    const lines = await ifTrue(await form(), problem.job);
    if (lines) return lines;
  }
  return undefined;
}

async function reliabilityLines(problem: Problem): Promise<Line[]> {
  const { strength, stress, reliability, failure } = problem;
  if (isConstant(strength) && isConstant(stress))
    return [say`Nothing varies, so the two numbers settle it.`, state`R = ${reliability}`];
  if (Math.min(reliability.value, failure.value) < 1e-290) {
    const [small, whole] = failure.value < 0.5 ? [failure, 1] : [reliability, 0];
    const remark = say`$${small.symbol}$ is zero, or too small to compute, so $${reliability.symbol}$ is given as
      ${whole}.`;
    return [...integralLines(problem), remark];
  }
  return (await closedReliability(problem)) ?? [...integralLines(problem), complementLine(problem)];
}

export const reliabilityStep = async (problem: Problem): Promise<Draft> => ({
  title: problem.result.logLikelihood === undefined ? "Work out R" : "Estimate R",
  lines: await reliabilityLines(problem),
});
