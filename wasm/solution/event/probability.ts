// From the variables' distributions to the probability of the event.
import { figure } from "stress-strength/report";
import { f, quantity } from "../arithmetic/term.ts";
import { type Draft, type Line, say, state } from "../draft.ts";
import { normalScore } from "../families.ts";
import { type Chances, chancesOf, type EventProblem } from "../problem.ts";
import { complementLine, concluded, swapped } from "../steps/closed-forms.ts";
import type { Comparison } from "./event.ts";
import type { NormalMargin } from "./margin.ts";

export const conversionLines = (comparison?: Comparison): Line[] =>
  (comparison?.factors ?? []).map(
    (factor) => say`The factor ${f`${factor}`} converts a unit, so that the terms match.`,
  );

/** From the margin to its probability, under these symbols. */
export function closedLines(margin: NormalMargin, comparison: Comparison | undefined, chances: Chances): Line[] {
  const [opening, formula, ...rest] = margin.lines as [Line, Line, ...Line[]];
  const end = concluded(chances, swapped(normalScore(margin.index)));
  return [opening, formula, ...conversionLines(comparison), ...rest, ...end];
}

const errorOf = ({ atFit, result }: EventProblem) => (atFit ?? result).numericalError;

function exactLines(problem: EventProblem, margin: NormalMargin): Line[] {
  const { reliability, failure, event } = problem;
  const same = Math.abs(margin.failureProbability - failure.value) <= 1e-7 * Math.min(failure.value, reliability.value);
  const chances = same ? problem : chancesOf([reliability.symbol, failure.symbol], margin);
  const sampled = say`That is exact. The calculator's own answer, ${failure}, differs a little because it is
    sampled, with a numerical standard error of ${figure(100 * errorOf(problem), 2)}%.`;
  return [...closedLines(margin, event.comparison, chances), ...(errorOf(problem) > 0 && !same ? [sampled] : [])];
}

function integralLines(problem: EventProblem): Line[] {
  const { event, failure } = problem;
  const [only, second] = event.inputs;
  if (only && !second)
    return [
      say`Only $${only.letter}$ varies. So the failure probability is the share of its distribution in which the
        condition fails, and a search finds where that begins and ends.`,
      state`${failure.symbol} = \int_{\text{fails}} dF_${only.letter}(x) = ${failure}`,
    ];
  return [
    say`Hold one variable at a value $t$. The chance of a failure then follows from the distributions of the others. The
      failure probability is the mean of that chance over the distribution $F$ of the variable that was held, which
      is an integral. It is worked out numerically, with no sampling.`,
    state`${failure.symbol} = \int P(\text{failure} \mid t) \, dF(t) = ${failure}`,
  ];
}

function sampledLines(problem: EventProblem): Line[] {
  const { failure } = problem;
  const share = quantity("\\varepsilon", errorOf(problem), 2);
  return [
    say`The probability of this event is sampled. Points drawn from the variables' own joint density $f$ may
      seldom fail. So the calculator first finds where the failures lie, and draws $N$ points from a density $h$ that is
      centred there. A weight $f / h$ undoes that choice, so that in essence`,
    state`${failure.symbol} = \frac{1}{N} \sum_{\text{failed}} \frac{f(x_i)}{h(x_i)} = ${failure}`,
    say`The scatter of the weights leaves a relative standard error of $\varepsilon = ${share}$. This numerical
      error comes from the sampling alone, and more points would shrink it. In absolute terms it is`,
    { result: quantity("\\mathrm{se}_N", share.value * failure.value, 2), term: f`${share} * ${failure}` },
  ];
}

function probabilityLines(problem: EventProblem, margin?: NormalMargin): Line[] {
  const { reliability, failure, event } = problem;
  if (event.inputs.length === 0) return [say`Nothing varies, so the numbers settle it.`, state`R = ${reliability}`];
  if (Math.min(reliability.value, failure.value) < 1e-290) {
    const [which, whole] = failure.value < 0.5 ? ["fail", 1] : ["hold", 0];
    return [
      say`No values of the variables were found that make the condition ${which}, or their chance is too small to
        compute. So $${reliability.symbol}$ is given as ${whole}.`,
    ];
  }
  if (margin) return exactLines(problem, margin);
  const lines = errorOf(problem) > 0 ? sampledLines(problem) : integralLines(problem);
  // Where failure is the likelier, it is R that has the digits.
  const rest =
    failure.value <= reliability.value
      ? complementLine(problem)
      : state`${reliability.symbol} = 1 - ${failure.symbol} = ${reliability}`;
  return [...lines, rest];
}

export const probabilityStep = (problem: EventProblem, margin?: NormalMargin): Draft => ({
  title: problem.result.logLikelihood === undefined ? "Work out R" : "Estimate R",
  lines: probabilityLines(problem, margin),
});
