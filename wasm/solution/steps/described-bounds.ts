// The bounds that need a computer: the equation that was solved, or what was drawn.
import type { MethodName } from "stress-strength";
import { ESTIMATORS, grouped, METHOD_NOTES } from "stress-strength/report";
import { type Line, say, state } from "../draft.ts";
import { isTwoSided } from "../problem.ts";
import { type Bounding, scoreOf } from "./ends.ts";

async function likelihoodLines(bounding: Bounding): Promise<Line[]> {
  const { method, result } = bounding.problem;
  const z = await scoreOf(bounding);
  const root = [
    say`Hold $R$ at some value, and fit the parameters again under that condition. The log-likelihood falls from its
      maximum, $\hat\ell = ${result.logLikelihood ?? 0}$, to $\ell(R)$. This measures the fall in standard errors:`,
    state`r(R) = \operatorname{sign}(\hat R - R) \sqrt{2 (\hat\ell - \ell(R))}`,
  ];
  if (bounding.answer.replicates)
    return [...root, say`A bound is the $R$ at which $r$ reaches its own percentile among ${drawsOf(bounding)}.`];
  const corrected = [
    say`In a small sample $r$ is not quite normal. Barndorff-Nielsen (1986) corrects it with $q$, a second measure of
      the same distance, which comes from the derivatives of the likelihood:`,
    state`r^*(R) = r + \frac{1}{r} \ln \frac{q}{r}`,
  ];
  const symbol = method === "rstar" ? "r^*" : "r";
  const equations = bounding.ends.map((end) => `${symbol}(${end.reliability.symbol}) = ${end.isLower ? "" : "-"}z`);
  return [
    ...root,
    ...(method === "rstar" ? corrected : []),
    z,
    say`A numerical search then solves $${equations.join("\\text{ and }")}$.`,
    ...(bounding.answer.cut ? [say`Where that has no solution, the bound is 0 or 1.`] : []),
  ];
}

const drawsOf = ({ answer: { replicates = 0, failed } }: Bounding) =>
  `${grouped(replicates)} draws${failed ? `, of which ${grouped(failed)} gave no estimate` : ""}`;

function bootstrapLines(bounding: Bounding): Line[] {
  const { method } = bounding.problem;
  const source = method === "boot-resample" ? "from the units observed, with replacement" : "from the fitted model";
  const rules: Partial<Record<MethodName, Line[]>> = {
    "boot-basic": [
      say`Their percentiles are reflected about the estimate, on the scale of the logit $L$.`,
      state`L(R_L) = 2 L(\hat R) - L(\hat R^*_{1-\alpha})`,
    ],
    "boot-t": [
      say`Each gives $t^* = (\hat R^* - \hat R)/\mathrm{se}^*$, whose percentiles stand in for those of the normal.`,
      state`R_L = \hat R - t^*_{1-\alpha} \, \mathrm{se}`,
    ],
    "boot-bca": [
      say`The lower bound is their percentile at $p$, which is $\alpha$ corrected for their bias $z_0$ and skew $a$.`,
      state`p = \Phi\left(z_0 + \frac{z_0 - z}{1 - a (z_0 - z)}\right)`,
    ],
  };
  return [
    say`New samples like the real ones are drawn ${source}. Each is fitted in the same way, and gives an estimate
      $\hat R^*$. There were ${drawsOf(bounding)}.`,
    ...(rules[method] ?? [say`The lower bound is the value that a share $\alpha$ of them fall below.`]),
  ];
}

function exactLines({ problem, answer }: Bounding): Line[] {
  if (problem.unfailed)
    return [
      say`One parameter is unknown. The bound is $R$ at the value of that parameter for which all the units would
        survive with the chance $\alpha$:`,
      state`\prod (1 - F(x_i)) = \alpha`,
    ];
  if (answer.failureUpper === 0) return [say`No unit can fail, whatever the parameters are.`];
  if (
    !isTwoSided(problem) ||
    !/exponential/.test(problem.strength.family) ||
    !problem.strength.unknown.includes("location")
  )
    return [
      say`A statistic whose distribution is known exactly is inverted: a bound is the $R$ that makes it too rare.`,
    ];
  const weight = problem.method === "cramer" ? ", and is estimated" : "";
  return [
    say`With $T$ each side's total above the location and $r$ its number of failures, the lower bound for one unit
      solves this (Cramer, 2001). The weight $p$ is the chance that the smallest value is a stress${weight}.`,
    state`p \, I_x(r_X, r_Y - 1) + (1 - p) \, I_x(r_X - 1, r_Y) = 1 - \alpha`,
    state`x = \frac{(1 - R) T_X}{(1 - R) T_X + R \, T_Y}`,
  ];
}

export async function describedLines(bounding: Bounding): Promise<Line[]> {
  const { method } = bounding.problem;
  if (method === "rstar" || method === "profile") return likelihoodLines(bounding);
  if (method.startsWith("boot") || ESTIMATORS.includes(method)) return bootstrapLines(bounding);
  if (method === "exact" || method === "cramer") return exactLines(bounding);
  if (method === "gpq")
    return [
      say`The parameters are drawn from the values that the data leave plausible, and each draw gives a value of
        $R$. There were ${drawsOf(bounding)}. The lower bound is the value that a share $\alpha$ of them fall below.`,
    ];
  if (method === "bayes") return [say`The lower bound is the value that a share $\alpha$ of the draws fall below.`];
  if (method === "ranks" && bounding.problem.unfailed)
    return [
      say`At any load, the number of units that outlasted it gives a binomial bound on the chance of a failure there
        (Clopper and Pearson, 1934). Those bounds are averaged over the loads.`,
    ];
  return [say`${METHOD_NOTES[method].assumes}`];
}
