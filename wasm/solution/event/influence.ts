// What the probability is owed to: the modes, the design point and the variables; and the size that would be enough.
import { type FittedVariable, variableAt } from "stress-strength";
import * as words from "stress-strength/report";
import { complement, f, inputsOf, type Quantity, quantity, type Term, usualDigits } from "../arithmetic/term.ts";
import { plainValue } from "../arithmetic/value.ts";
import { type Draft, type Equation, gives, type Line, lookedUp, named, say, state, table } from "../draft.ts";
import { tailsOf } from "../families.ts";
import { chancesOf, type EventProblem } from "../problem.ts";
import { isLimited } from "../steps/closed-forms.ts";
import { type Comparison, type Input, withValues } from "./event.ts";
import { type NormalMargin, normalMargin, wholeMargin } from "./margin.ts";
import { closedLines, conversionLines, probabilityStep } from "./probability.ts";

/** Of the modes or the variables, so many are worked out or listed. */
const MOST_WORKED = 8;
const MOST_ROWS = 30;

const cutText = (count: number) => (count > MOST_ROWS ? ` These are the first ${MOST_ROWS} of ${count}.` : "");

async function modeSteps(problem: EventProblem): Promise<Draft[]> {
  const { given, atFit, event } = problem;
  if (!atFit?.modes || event.modes.length < 2) return [];
  const steps: Draft[] = [];
  for (const { name, comparison } of event.modes.slice(0, MOST_WORKED)) {
    const margin = await normalMargin(problem, comparison, atFit.modes[name] ?? {});
    const letter = event.letters.get(name);
    const lines = margin && closedLines(margin, comparison, chancesOf([`R_${letter}`, `P_${letter}`], margin));
    if (lines) steps.push({ title: `The mode ${name} by itself`, lines });
  }
  const modes = words.rankedModes(atFit);
  const rows = modes
    .slice(0, MOST_ROWS)
    .map(([name, { failureProbability: chance, numericalError: error }]) => [
      name,
      chance === undefined ? "no answer" : quantity("", chance),
      chance === undefined ? "" : error ? `sampled, to ${words.figure(100 * error, 2)}%` : "not sampled",
    ]);
  const series = say`The design fails if any mode does. So its failure probability is at least the largest of these,
    and at most their sum. The modes may share variables, and then their reliabilities cannot be multiplied.`;
  const lines = [
    say`Each mode is also an event by itself.${cutText(modes.length)}`,
    table(["Mode", "Failure probability", "Found"], rows),
    ...(event.works ? [] : [series]),
    ...[words.modesText(given, atFit)].filter(Boolean).map((text) => say`${text}`),
  ];
  return [...steps, { title: "Compare the modes", lines }];
}

const fitOf = ({ atFit }: EventProblem, { field }: Input) => variableAt<FittedVariable>(atFit, field) ?? {};

/** The lines that end in an input's normal score at a value. Nothing where its family has no formula. */
async function scoreLines({ job }: EventProblem, input: Input, at: Quantity): Promise<Equation[] | undefined> {
  const tails = isLimited(input) ? undefined : tailsOf(input, at);
  if (!tails) return undefined;
  const { letter, given } = input;
  const { repeats = 1 } = given;
  const symbol = `z_${letter}`;
  if (repeats === 1 && tails.below.kind === "call" && tails.below.name === "Phi")
    return [named(symbol, tails.below.of[0] as Term)];
  // The smaller tail has the digits.
  const below = await lookedUp(`p_${letter}`, tails.below, job);
  const one = below.result.value < 0.5 ? below : await lookedUp(`q_${letter}`, tails.above, job);
  const count = quantity(`N_${letter}`, repeats);
  const all = f`${one === below ? one.result : complement(one.result)}^${count}`;
  const isLow = repeats === 1 ? one === below : plainValue(all) < 0.5;
  const life = repeats === 1 ? [] : [named(`${isLow ? "p" : "q"}_{${letter},N}`, isLow ? all : complement(all))];
  const score = f`PhiInverse(${(life[0] ?? one).result})`;
  return [one, ...life, await lookedUp(symbol, isLow ? score : f`-${score}`, job)];
}

/** The design point, with enough digits to tell each value from its variable's mean. */
function designValues(problem: EventProblem): Map<Input, Quantity> {
  const entries = problem.event.inputs.flatMap((input) => {
    const { designValue: value } = fitOf(problem, input);
    if (value === undefined) return [];
    const apart = Math.ceil(Math.log10(Math.abs(value) / (input.fit.sd || Infinity))) + 3;
    return [
      [input, quantity(`{${input.letter}^*}`, value, Math.min(12, Math.max(usualDigits(value, 0), apart)))] as const,
    ];
  });
  return new Map(entries);
}

/** That the two sides are equal there, which a calculator can check. Nothing if they are not. */
function borderLines({ event }: EventProblem, comparison: Comparison, values: Map<Input, Quantity>, mode = ""): Line[] {
  const numbers = new Map<Term, Term>([...values].map(([{ place }, value]) => [place, value]));
  const lines: Line[] = [];
  const workOut = (symbol: string, term: Term) => {
    const filled = withValues(term, numbers);
    if (filled.kind !== "quantity" && inputsOf(filled).length > 0) {
      const line = named(symbol, filled);
      lines.push(line);
      numbers.set(term, line.result);
    }
    return plainValue(filled);
  };
  for (const [name, term] of comparison.steps) workOut(`{${event.letters.get(name)}^*}`, term);
  const [larger, smaller] = [workOut("", comparison.larger), workOut("", comparison.smaller)];
  if (lines.length === 0 || !(Math.abs(larger - smaller) < 1e-4 * Math.abs(smaller))) return [];
  const opening = say`To check that it lies on the border${mode && ` of the mode ${mode}`}, put it into both sides of
    the comparison. Each comes to about ${quantity("", smaller, 4)}.`;
  return [opening, ...conversionLines(comparison), ...lines];
}

/** The border of the whole event, or else that of the first mode on which the point lies. */
function anyBorderLines(problem: EventProblem, values: Map<Input, Quantity>): Line[] {
  const { comparison, modes } = problem.event;
  if (comparison) return borderLines(problem, comparison, values);
  const each = modes.map((mode) => (mode.comparison ? borderLines(problem, mode.comparison, values, mode.name) : []));
  return each.find((lines) => lines.length > 0) ?? [];
}

interface Scored {
  lines: Line[];
  scores: Map<Input, Quantity>;
  index: Quantity;
}

/** A smaller one is zero to three decimals. */
const LEAST_SCORE = 5e-4;

/** β from the design point's scores, if the variables are independent and that is the core's own β. */
async function scored(problem: EventProblem, values: Map<Input, Quantity>): Promise<Scored | undefined> {
  const { reliabilityIndex: found = Number.NaN } = problem.atFit?.form ?? {};
  if (values.size === 0 || values.size > MOST_WORKED || problem.request.correlations?.length) return undefined;
  const [lines, scores, idle] = [[] as Equation[], new Map<Input, Quantity>(), [] as string[]];
  for (const [input, value] of values) {
    const own = await scoreLines(problem, input, value);
    if (!own) return undefined;
    const score = (own.at(-1) as Equation).result;
    const size = Math.abs(score.value);
    if (size < LEAST_SCORE) {
      idle.push(input.key);
      continue;
    }
    // A small score needs no more decimals than a large one.
    score.digits = Math.max(1, Math.min(score.digits, 4 + Math.floor(Math.log10(size))));
    lines.push(...own);
    scores.set(input, score);
  }
  if (scores.size === 0) return undefined;
  const distance = f`sqrt(${[...scores.values()].map((z) => f`${z}^2`).reduce((a, b) => f`${a} + ${b}`)})`;
  const index = named("\\beta", found < 0 ? f`-${distance}` : distance);
  if (!(Math.abs(index.result.value - found) < 1e-5)) return undefined;
  const life = [...values.keys()].some(({ given }) => (given.repeats ?? 1) !== 1)
    ? " A subscript N marks those of the largest of N values."
    : "";
  const tails =
    lines.length > scores.size ? [say`Here $p$ is the chance of a value below it, and $q$ of one above.${life}`] : [];
  const opening = say`Each value has a normal score $z = \Phi^{-1}(F(x))$. The distance of the point from the origin
    of the scores is the reliability index.`;
  const atMedian = idle.map((key) => say`The value of ${key} is its median, so its score is 0.`);
  return { lines: [opening, ...tails, ...lines, ...atMedian, index], scores, index: index.result };
}

async function formLines(problem: EventProblem, worked?: Scored): Promise<Line[]> {
  const { atFit, failure, job } = problem;
  const { form = {}, sorm = {} } = atFit ?? {};
  if (form.reliabilityIndex === undefined) return [say`FORM gives no answer, since ${form.unavailable ?? ""}.`];
  const index = worked?.index ?? quantity("\\beta", form.reliabilityIndex);
  const stated = say`Its distance from the origin of the independent normal scores is the reliability index,
    $\beta = ${index}$.`;
  const first = await lookedUp("P_{\\text{FORM}}", f`Phi(-${index})`, job);
  const second =
    sorm.failureProbability === undefined
      ? say`The second-order method, SORM, gives no answer, since ${sorm.unavailable ?? ""}.`
      : say`The second-order method, SORM, allows for the curvature there (Breitung, 1984), and gives
          ${quantity("", sorm.failureProbability)}.`;
  return [
    ...(worked?.lines ?? [stated]),
    say`The first-order method, FORM, takes the border to be flat at that point, and sees no other way to fail.`,
    first,
    second,
    say`These approximations are for comparison. The answer is $${failure.symbol} = ${failure}$.`,
  ];
}

async function designPointStep(problem: EventProblem, values: Map<Input, Quantity>, point?: Scored): Promise<Draft[]> {
  if (values.size === 0) return [];
  const rows = [...values]
    .slice(0, MOST_ROWS)
    .map(([{ given }, value]) => [{ tex: value.symbol }, value, words.oneLine(given.unit)]);
  const width = rows.some((row) => row[2]) ? 3 : 2;
  const lines = [
    say`The design point is the likeliest point on the border between holding and failing. A numerical search finds
      it.${cutText(values.size)}`,
    table(
      ["Variable", "Design value", "Unit"].slice(0, width),
      rows.map((row) => row.slice(0, width)),
    ),
    ...anyBorderLines(problem, values),
    ...(await formLines(problem, point)),
  ];
  return [{ title: "The design point, and FORM", lines }];
}

/** Each input's α², if those are the core's importances. Over several design points they are not. */
function shareLines(problem: EventProblem, margin?: NormalMargin, point?: Scored): Line[] {
  const terms = margin
    ? margin.parts.map(({ input, spread }) => [input, f`${spread}^2 / ${margin.variance}`] as const)
    : [...(point?.scores ?? [])].map(([input, z]) => [input, f`${z}^2 / ${point?.index as Quantity}^2`] as const);
  const agree = terms.every(
    ([input, term]) => Math.abs(plainValue(term) - (fitOf(problem, input).importance ?? 0)) < 5e-4,
  );
  if (terms.length === 0 || margin?.correlated || !agree) return [];
  return [
    margin ? say`That is its part of the margin's variance.` : say`That is its part of the square of $\beta$.`,
    ...terms.map(([{ letter }, term]) => gives(quantity(`\\alpha_${letter}^2`, plainValue(term), 3), term)),
  ];
}

function importanceStep(problem: EventProblem, shares: Line[]): Draft[] {
  const { atFit, result, event } = problem;
  const ranked = event.inputs
    .map((input) => ({ input, ...fitOf(problem, input), dataShare: variableAt(result, input.field)?.dataShare }))
    .filter(({ importance }) => importance !== undefined)
    .sort((a, b) => (b.importance ?? 0) - (a.importance ?? 0));
  if (!atFit || ranked.length < 2) return [];
  const width = words.dataShareText(result) ? 3 : 2;
  const rows = ranked
    .slice(0, MOST_ROWS)
    .map(({ input, importance, dataShare }) =>
      [{ tex: input.letter }, words.percent(importance), words.percent(dataShare)].slice(0, width),
    );
  const data = say`The data share is its sample's part in the variance of the estimate. ${words.dataShareText(result)}`;
  const lines = [
    say`A variable's importance $\alpha^2$ is its share of the scatter that leads to failure.${cutText(ranked.length)}`,
    ...shares,
    table(["Variable", "Importance", "Data share"].slice(0, width), rows),
    say`${words.importanceText(atFit)}`,
    ...(width > 2 ? [data] : []),
  ];
  return [{ title: "Which variable matters", lines }];
}

/** From the probability to the importances. These steps share their numbers, and so their digits. */
export async function probabilitySteps(problem: EventProblem): Promise<Draft[]> {
  const margin = await wholeMargin(problem);
  // A closed form needs no approximation beside it.
  const values = margin ? new Map() : designValues(problem);
  const point = await scored(problem, values);
  return [
    probabilityStep(problem, margin),
    ...(await modeSteps(problem)),
    ...(await designPointStep(problem, values, point)),
    ...importanceStep(problem, shareLines(problem, margin, point)),
  ];
}

export function solveSteps({ result, event }: EventProblem): Draft[] {
  const { solve, target = 0, verdict } = result.design ?? {};
  if (!solve) return [];
  const letter = event.letters.get(solve.variable) ?? "";
  const moved = event.inputs.some(({ key }) => key === solve.variable)
    ? say`Shift the distribution of $${letter}$, with its spread and all else as they are.`
    : say`Change $${letter}$, and leave all else as it is.`;
  const goal = quantity("", target, 15);
  const lines = [
    moved,
    say`The steps above are repeated at each value, and a search finds the one that solves`,
    verdict?.method ? state`\hat R(${letter}) = ${goal}` : state`R(${letter}) = ${goal}`,
    ...(verdict?.method
      ? [say`and, for the data to show that the target is met,`, state`R_L(${letter}) = ${goal}`]
      : []),
    say`${words.solveText(result)}`,
  ];
  return [{ title: `Solve for ${solve.variable}`, lines }];
}
