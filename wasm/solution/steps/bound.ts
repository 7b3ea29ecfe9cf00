// From the estimate to its bound.
import {
  type AnyRequest,
  type FittedVariable,
  type MethodAnswer,
  type MethodName,
  variableAt,
  withVariables,
} from "stress-strength";
import { BAYESIAN, familySets, grouped, METHOD_NOTES } from "stress-strength/report";
import { type Draft, ifTrue, type Line, say, state } from "../draft.ts";
import { type AnyProblem, chancesOf, isEvent } from "../problem.ts";
import { isAtLimit, isConstant } from "../variable.ts";
import { variant } from "../variant.ts";
import { CLOSED_BOUNDS } from "./closed-bounds.ts";
import { describedLines } from "./described-bounds.ts";
import { alphaOf, type Bounding, type End, endsOf, levelLine, statedEnd, statesUpper } from "./ends.ts";

/** The methods whose estimate is not the fit's. */
export function ownEstimateStep(problem: AnyProblem): Draft[] {
  const { method, answer } = problem;
  const { estimate: reliability = 0, failureProbability = 0, replicates = 0 } = answer;
  if ((!BAYESIAN.includes(method) && method !== "umvue") || problem.unfailed) return [];
  const own = chancesOf(["\\tilde R", ""], { reliability, failureProbability }).reliability;
  if (method === "umvue") {
    const reason = say`That estimate is biased. Each sample has a total that holds all that it says of its unknown. The
      chance that new units work, given those totals, is the unbiased estimate with the least variance (Cramer, 2001;
      Kotz, Lumelskii and Pensky, 2003). It is the one that is stated.`;
    return [{ title: "Remove the bias", lines: [reason, state`\tilde R = ${own}`] }];
  }
  const how =
    method === "bayes"
      ? `The estimate that is stated is the mean over ${grouped(replicates)} draws from that posterior`
      : `The estimate that is stated is ${METHOD_NOTES[method].title}, which needs no draws`;
  const lines = [
    say`That was $R$ at the most likely parameters. Bayes' rule weighs all values of the parameters $\psi$, by their
      likelihood times their prior $\pi$. ${how}.`,
    state`\pi(\psi \mid \text{data}) \propto \pi(\psi) \, e^{\ell(\psi)}`,
    state`\tilde R = \mathrm{E}(R \mid \text{data}) = ${own}`,
  ];
  return [{ title: "Average over the posterior", lines }];
}

/** The lower bound alone, by one method, with the families that were chosen taken as given. */
async function boundBy(problem: AnyProblem, method: MethodName): Promise<MethodAnswer> {
  const { request, result, job } = problem;
  const chosen = withVariables<AnyRequest>(request, ({ field, variable }) => ({
    ...variable,
    ...(typeof variable.family === "string" && {
      family: variableAt<FittedVariable>(result, field)?.family ?? variable.family,
    }),
  }));
  const level = 1 - alphaOf(problem).value;
  const own = {
    ...chosen,
    methods: [method],
    level,
    sided: "lower",
    target: undefined,
    basis: undefined,
    solve: undefined,
  };
  return (await variant(own as AnyRequest, job))?.methods[method] ?? {};
}

export function boundTitle({ method, unfailed, variables }: AnyProblem): string {
  const counted = method === "ranks" && (unfailed || variables.some(isConstant));
  if (counted) return "counting the units that hold";
  return method === "exact" ? "the exact method" : METHOD_NOTES[method].title;
}

export const isHeldDown = ({ warnings = [] }: MethodAnswer) =>
  warnings.some((warning) => warning.includes("held down"));

async function closedLines(bounding: Bounding): Promise<Line[] | undefined> {
  const { problem, answer, ends } = bounding;
  for (const form of isHeldDown(answer) || ends.length === 0 ? [] : (CLOSED_BOUNDS[problem.method] ?? [])) {
    const lines = await ifTrue(await form(bounding), problem.job);
    if (lines) return lines;
  }
  return undefined;
}

async function methodLines(bounding: Bounding): Promise<Line[]> {
  const { problem, answer, ends } = bounding;
  const held = say`That lower bound is higher than the failures within the data allow, so it is lowered to what they do
    allow.`;
  const lines = (await closedLines(bounding)) ?? [
    ...(await describedLines(bounding)),
    ...(isHeldDown(answer) ? [held] : []),
    ...ends.map(statedEnd),
  ];
  const sampled = isEvent(problem) && problem.result.numericalError > 0 && /^(rstar|profile)$/.test(problem.method);
  const noise = sampled ? [say`The bound allows for the numerical error of the sampling, on the safe side.`] : [];
  return [say`The bound comes from ${boundTitle(problem)}.`, levelLine(bounding), ...lines, ...noise];
}

/** Bounds that are not the answer carry a word that sets them apart from it. */
const marked = (ends: End[], word: string): End[] =>
  ends.map(({ isLower, reliability, failure }) => ({
    isLower,
    reliability: { ...reliability, symbol: `${reliability.symbol}^{\\text{${word}}}` },
    failure: { ...failure, symbol: `${failure.symbol}^{\\text{${word}}}` },
  }));

/** Where the bound comes from a search, a rougher one that a calculator can give. */
async function roughStep(problem: AnyProblem): Promise<Draft[]> {
  const { method, result } = problem;
  if (!["rstar", "profile"].includes(method) || result.checks.length > 0 || result.methods.logit) return [];
  const answer = await boundBy(problem, "logit");
  const ends = marked(endsOf(answer, false), "rough");
  const lines = await closedLines({ problem: { ...problem, method: "logit" }, answer, ends, alpha: alphaOf(problem) });
  const opening = say`That search needs a computer. A normal approximation gives a rougher lower bound with a
    calculator. It shows whether the bound is of the right size, and is not the answer.`;
  return lines ? [{ title: "Check the bound by hand", lines: [opening, ...lines] }] : [];
}

const COMPARED = { exact: "exact", wald: "Wald", "wald-known-rate": "Rao", logit: "logit" } as const;

/** The other methods that were asked for, where they start from the same fit and a calculator can follow them. */
export async function comparisonSteps(stated: AnyProblem): Promise<Draft[]> {
  const steps: Draft[] = [];
  for (const [method, word] of Object.entries(COMPARED) as [MethodName, string][]) {
    const answer = stated.result.methods[method];
    if (!answer || method === stated.method || answer.estimate !== stated.reliability.value) continue;
    // Only the stated method has a verdict's one-sided bounds.
    const problem = { ...stated, method, answer, result: { ...stated.result, design: undefined } };
    const ends = marked(endsOf(answer, statesUpper(problem)), word);
    const bounding = { problem, answer, ends, alpha: alphaOf(problem) };
    const lines = await closedLines(bounding);
    const opening = say`This bound comes from ${boundTitle(problem)}, with $\alpha = ${bounding.alpha}$. It is not the
      answer that is stated.`;
    const title = `For comparison: ${METHOD_NOTES[method].name.toLowerCase()}`;
    if (lines) steps.push({ title, lines: [opening, ...lines] });
  }
  return steps;
}

function wideningStep(problem: AnyProblem): Draft {
  const { result, answer } = problem;
  const set = familySets(problem.given).slice(0, -1);
  const checks = result.checks.length > 0 ? ", and over the analyses that the failed checks call for" : "";
  const chosen = say`The families were chosen from the same data, and others may fit almost as well. So each plausible
    ${set} gives a bound of its own, at a level that is stricter the better the ${set} fits. The answer is the least
    favourable over those ${set}s${checks}.`;
  const short = say`Members of the named family that stop short of its limit may fit almost as well. Each gives a bound
    of its own, at a level that is stricter the better it fits, and the answer is the least favourable.`;
  const lines = [
    ...(problem.variables.some(({ given }) => given.family === "auto") ? [chosen] : []),
    ...(problem.variables.some(isAtLimit) ? [short] : []),
    ...endsOf(answer, statesUpper(problem)).map(statedEnd),
  ];
  return { title: "Allow for the choice of families", lines };
}

export async function boundSteps(problem: AnyProblem): Promise<Draft[]> {
  const { request, result, method, answer, unfailed } = problem;
  if (answer.lower === undefined) return [];
  const alpha = alphaOf(problem);
  const widened = problem.variables.some((own) => own.given.family === "auto" || isAtLimit(own));
  if (widened && method !== "ranks" && result.methods.recommended?.method === method) {
    const own = await boundBy(problem, method);
    const ends = endsOf(own, false);
    if (ends.length === 0) return [wideningStep(problem)];
    const first = {
      title: "Bound R, if these families are right",
      lines: await methodLines({ problem, answer: own, ends, alpha }),
    };
    return [first, ...(await roughStep(problem)), wideningStep(problem)];
  }
  // A verdict has a lower bound of its own, and does not say whether that one was held down.
  const judged = result.design?.verdict.method && request.sided === "two" && !answer.replicates && !unfailed;
  const warnings = judged ? (await boundBy(problem, method)).warnings : answer.warnings;
  const bounding = { problem, answer: { ...answer, warnings }, ends: endsOf(answer, statesUpper(problem)), alpha };
  return [{ title: "Bound R", lines: await methodLines(bounding) }, ...(await roughStep(problem))];
}
