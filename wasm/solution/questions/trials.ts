// Tests that only pass or fail: what a count of them shows, and how many are needed.
import type {
  Chance,
  JobOptions,
  Overload,
  TrialsPlan,
  TrialsPlanRequest,
  TrialsRequest,
  TrialsResult,
} from "stress-strength";
import { counted, levelText, overloadText } from "stress-strength/report";
import { f, type Quantity, quantity, type Term, typed } from "../arithmetic/term.ts";
import { type Draft, type Equation, gives, ifTrue, type Line, lookedUp, named, say, state } from "../draft.ts";
import { above, type Tails } from "../families.ts";
import { type Chances, chancesOf } from "../problem.ts";
import { concluded } from "../steps/closed-forms.ts";
import { type End, endsOf, statedEnd } from "../steps/ends.ts";

/** Otherwise the binomial sum is written as an incomplete beta function. */
const isSummed = (failures: number, n: number) => failures <= 3 && n ** failures < 1e7;

/** The chances of no failure among n trials, of one, and so on, if each fails with the chance p. */
function binomialTerms(most: number, n: number, p: Term): Term[] {
  const terms = [f`(1 - ${p})^${n}`];
  let ways = 1;
  for (let j = 1; j <= most; j++) {
    ways = (ways * (n - j + 1)) / j;
    terms.push(f`${ways} * ${j === 1 ? p : f`${p}^${j}`} * (1 - ${p})^${n - j}`);
  }
  return terms;
}

const atMost = (failures: number, n: number, p: Term): Term =>
  isSummed(failures, n)
    ? binomialTerms(failures, n, p).reduce((sum, term) => f`${sum} + ${term}`)
    : f`I(1 - ${p}, ${n - failures}, ${failures + 1})`;

const atLeast = (failures: number, n: number, p: Term): Term =>
  isSummed(failures, n)
    ? binomialTerms(failures - 1, n, p).reduce((rest, term) => f`${rest} - ${term}`, f`1`)
    : f`I(${p}, ${failures}, ${n - failures + 1})`;

const betaNote = (failures: number, n: number): Line[] =>
  isSummed(failures, n) ? [] : [say`The incomplete beta function $I$ gives such a sum of binomial terms.`];

/** The lines, and last the number of trials in service that one at the overload is worth. */
function worthLines({ factor, shape }: Overload): [Line, Equation] {
  return [
    say`The strength is Weibull with the shape $m$. So to survive $k$ times the service load is as hard as to survive
      that load $w = k^m$ times, and a trial is passed with the chance $R^w$.`,
    named("w", f`${typed("k", factor)}^${typed("m", shape)}`),
  ];
}

function onTest({ reliability, failure }: Chances, worth: number): Chance {
  const log = worth * (failure.value < 0.5 ? Math.log1p(-failure.value) : Math.log(reliability.value));
  return { reliability: Math.exp(log), failureProbability: -Math.expm1(log) };
}

const inService = (trial: Chances, worth: Quantity): Tails =>
  above(f`${trial.failure.value < 0.5 ? f`1 - ${trial.failure}` : trial.reliability}^(1 / ${worth})`);

function endLines({ n, failures }: TrialsResult["trials"], end: End, alpha: Quantity): Line[] {
  const count = quantity("n", n);
  // So written, a tiny chance keeps its digits.
  const root = n < 1e8 ? f`${alpha}^(1 / ${count})` : f`exp(-(ln(1 / ${alpha}) / ${count}))`;
  if (failures === (end.isLower ? n : 0)) return [say`No count could be more extreme, so`, statedEnd(end)];
  if (failures === 0)
    return [say`All $n$ pass with the chance $R^n$. Set that to $\alpha$:`, ...concluded(end, above(root))];
  if (failures === n)
    return [
      say`All $n$ fail with the chance $(1 - R)^n$. Set that to $\alpha$:`,
      ...concluded(end, { below: root, above: f`1 - ${root}` }),
    ];
  const p = end.failure;
  const chance = (end.isLower ? atMost : atLeast)(failures, n, p);
  return [
    say`A search finds $${p.symbol} = ${p}$. To check it, work out the chance of ${failures} or
      ${end.isLower ? "fewer" : "more"} failures.`,
    gives(quantity("\\alpha", alpha.value, 3), chance),
    state`${end.reliability.symbol} = 1 - ${p.symbol} = ${p.value < 1e-9 ? f`1 - ${p}` : end.reliability}`,
  ];
}

export async function trialsSteps(request: TrialsRequest, result: TrialsResult, job: JobOptions): Promise<Draft[]> {
  const { level = 0.95, sided = "two", overload } = request;
  const { trials, design, methods } = result;
  const [n, failures] = [quantity("n", trials.n), quantity("f", trials.failures)];
  const [reason, worth] = overload ? worthLines(overload) : [];
  const question = [
    say`Of $n = ${n}$ independent trials${overloadText(overload)}, $f = ${failures}$ failed. The reliability $R$ is the
      chance that a unit holds in service, and $P_f = 1 - R$.`,
    ...(reason && worth ? [reason, worth, say`A prime marks a chance in a trial, and not in service.`] : []),
  ];
  /** The lines for a trial, and then from there to service. */
  const worked = async <C extends Chances>(own: C, linesOf: (trial: C) => Line[], otherwise: Line) => {
    if (!worth) return (await ifTrue(linesOf(own), job)) ?? [otherwise];
    const symbols: [string, string] = [`{${own.reliability.symbol}}'`, `{${own.failure.symbol}}'`];
    const trial = { ...own, ...chancesOf(symbols, onTest(own, worth.result.value)) };
    const isCertain = Math.min(own.reliability.value, own.failure.value) === 0;
    const lines = isCertain ? linesOf(own) : [...linesOf(trial), ...concluded(own, inService(trial, worth.result))];
    return (await ifTrue(lines, job)) ?? [otherwise];
  };
  const estimate = chancesOf(["\\hat R", "\\hat P_f"], result);
  const share = { below: f`${failures} / ${n}`, above: f`(${n} - ${failures}) / ${n}` };
  const estimated = [
    say`The estimate is the share of the trials that held.`,
    ...(await worked(estimate, (own) => concluded(own, share), state`\hat R = ${estimate.reliability}`)),
    ...(trials.failures === 0
      ? [say`No number of trials can show that $R$ is 1, so it is the bound that counts.`]
      : []),
  ];
  const oneSided = Boolean(design) || sided === "lower";
  const alpha = quantity("\\alpha", Number(((1 - level) / (oneSided ? 1 : 2)).toPrecision(9)));
  const both = design ? design.verdict.outcome === "shown not" : !oneSided;
  const bound = [
    say`The number of failures is binomial. A ${oneSided ? "one" : "two"}-sided ${levelText(level)} bound is the $R$ at
      which this count, or one more extreme, would have the chance $\alpha = ${alpha}$ (Clopper and Pearson, 1934). The
      lower bound is $R_L$, and $P_U = 1 - R_L$.`,
    ...betaNote(trials.failures < trials.n ? trials.failures : 0, trials.n),
  ];
  for (const end of endsOf(design?.verdict ?? methods.recommended, both)) {
    if (!end.isLower) bound.push(say`The upper bound is $R_U$, and $P_L = 1 - R_U$.`);
    bound.push(...(await worked(end, (own) => endLines(trials, own, alpha), statedEnd(end))));
  }
  return [
    { title: "The question", lines: question },
    { title: "Estimate R", lines: estimated },
    { title: "Bound R", lines: bound },
  ];
}

export async function trialsPlanSteps(request: TrialsPlanRequest, plan: TrialsPlan, job: JobOptions): Promise<Draft[]> {
  const { level = 0.95, overload } = request;
  const { trials, failures, guess, power } = plan;
  const target = typed("R_0", request.target);
  const alpha = quantity("\\alpha", Number((1 - level).toPrecision(9)));
  const [reason, worth] = overload ? worthLines(overload) : [];
  const failing = (symbol: string, own: Quantity) => named(symbol, f`1 - ${worth ? f`${own}^${worth.result}` : own}`);
  const passed =
    failures === 0
      ? "none of its trials fails"
      : `no more than ${counted(failures, "trial")} fail${failures === 1 ? "s" : ""}`;
  const question = [
    say`The test must show that $R$ is at least $R_0 = ${target}$, with ${levelText(level)} confidence. It is passed if
      ${passed}${overloadText(overload)}. So a design that only just reaches $R_0$ may pass it with a chance of at most
      $\alpha = ${alpha}$.`,
    ...(reason && worth ? [reason, worth] : []),
  ];
  const steps = [{ title: "The question", lines: question }];
  if (failures === 0) {
    const least = named("n", f`ln(${alpha}) / ${worth ? f`${worth.result} * ln(${target})` : f`ln(${target})`}`);
    // Enough digits to tell which way it is rounded.
    const gap = Math.min(trials - least.result.value, least.result.value - trials + 1);
    const digits = Math.ceil(Math.log10(trials / Math.max(gap, 1e-6))) + 1;
    const lines = [
      say`Such a design passes $n$ trials with the chance $R_0^{${worth ? "w " : ""}n}$. Set that to $\alpha$, and take
        logarithms.`,
      gives({ ...least.result, digits: Math.min(15, Math.max(least.result.digits, digits)) }, least.term),
      say`Rounded up, that is ${counted(trials, "trial")}.`,
    ];
    steps.push({ title: "Count the trials", lines });
  } else {
    const p = failing("p", target);
    const passing = (n: number) => lookedUp(`P_{${n}}`, atMost(failures, n, p.result), job);
    const lines = [
      say`Such a design fails a trial with the chance`,
      p,
      say`The number of failures is binomial, and the chance $P_n$ of passing a test of $n$ trials falls as $n$ grows. A
        search finds the first $n$ at which it is $\alpha$ or less.`,
      ...betaNote(failures, trials),
      ...(trials > failures + 1 ? [await passing(trials - 1)] : []),
      await passing(trials),
      say`So it takes ${counted(trials, "trial")}.`,
    ];
    steps.push({ title: "Count the trials", lines });
  }
  if (!guess || power === undefined) return steps;
  const q = failing("q", typed("R_1", guess.reliability));
  const lines = await ifTrue(
    [
      say`If $R$ is in truth $R_1 = ${typed("", guess.reliability)}$, a trial fails with the chance`,
      q,
      say`and the test is passed with the chance`,
      gives(quantity("P_{\\text{pass}}", power, 3), atMost(failures, trials, q.result)),
    ],
    job,
  );
  return lines ? [...steps, { title: "The chance of passing", lines }] : steps;
}
