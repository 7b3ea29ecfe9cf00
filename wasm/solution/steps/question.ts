// What is asked, and what there is to go on.
import { previewFamily, type Sample, SIDES } from "stress-strength";
import * as words from "stress-strength/report";
import { numberText, withSymbols } from "../arithmetic/tex.ts";
import { type Draft, type Line, say, state, table } from "../draft.ts";
import { FUNCTION_NOTES, free, tailsOf } from "../families.ts";
import { isConstant, type Problem, type Variable } from "../problem.ts";
import { MOST_LISTED, usedValues } from "../units.ts";

export const titleOf = ({ given }: Problem, { side }: Variable): string =>
  words.sideTitle(words.subjectOf(given), side).replace(/^S/, "s");

export function questionStep(problem: Problem): Draft {
  const { given, request, result } = problem;
  const { s, k } = request.system;
  const unit = result.unit ? ` Every value is in ${words.oneLine(result.unit)}.` : "";
  const { repeats = 1 } = request.stress;
  const load = repeats === 1 ? "Y" : "\\max(Y_1, \\dots, Y_N)";
  const lines = [
    say`Write $X$ for the ${titleOf(problem, problem.strength)} and $Y$ for the ${titleOf(problem, problem.stress)}. The
      reliability $R$ is the probability that ${words.eventText(given)}. The failure probability is $P_f = 1 - R$.`,
    k > 1
      ? state`R = P(\text{at least ${s} of } X_1, \dots, X_{${k}} \text{ exceed } ${load})`
      : state`R = P(X > ${load})`,
  ];
  if (repeats !== 1) lines.push(say`Each $Y$ is one of $N = ${repeats}$ independent loads.`);
  const joined = result.dependence
    ? `A ${words.COPULA_TITLES[result.dependence.copula]} copula joins strength and stress.`
    : "Strength and stress are taken to be independent.";
  const constant = SIDES.some((side) => isConstant(problem[side]));
  const closing = `${constant ? "" : joined}${unit} ${words.conversionText(result)}`.trim();
  return { title: "The question", lines: closing ? [...lines, say`${closing}`] : lines };
}

/** `digits` is asked for last, since a later step may need more of them. */
function listed(symbol: string, values: number[], digits: () => number | undefined): Line {
  const cut = values.length > MOST_LISTED;
  const text = (x: number) => numberText(x, cut ? undefined : digits());
  return () => ({
    kind: "values",
    symbol,
    values: cut ? [...values.slice(0, 12).map(text), "…", text(values.at(-1) as number)] : values.map(text),
  });
}

function valueLines({ side, letter, given, units }: Variable): Line[] {
  const symbol = `${letter.toLowerCase()}_i`;
  const values = units?.values.slice(0, units.failures) ?? given.data.flatMap((sample) => usedValues(sample, side));
  const lines = values.length > 0 ? [listed(symbol, values, () => units?.digits)] : [];
  if (!units) {
    const all = (key: "censored" | "left") => given.data.flatMap((sample) => sample[key] ?? []);
    for (const key of ["censored", "left"] as const)
      if (all(key).length > 0) lines.push(listed(`\\text{${key === "left" ? "below" : "above"}}`, all(key), () => 6));
    const intervals = given.data.flatMap((sample) => sample.intervals ?? []);
    const between = intervals.slice(0, 30).map((ends) => ends.map((end) => numberText(end)).join(" to "));
    if (intervals.length > 30) between.push("…");
    if (between.length > 0) lines.push(() => ({ kind: "values", symbol: "\\text{within}", values: between }));
    return lines;
  }
  const { weights, failures } = units;
  if (weights.length === 0) return lines;
  const survivors = () =>
    weights
      .slice(0, MOST_LISTED)
      .map(
        (count, i) => `${numberText(units.values[failures + i] ?? 0, units.digits)}${count > 1 ? ` (×${count})` : ""}`,
      )
      .concat(weights.length > MOST_LISTED ? "…" : []);
  return [
    ...lines,
    say`These units are censored: each is known only to lie above its value.`,
    () => ({ kind: "values", symbol, values: survivors() }),
  ];
}

export function dataLines(problem: Problem, variable: Variable): Line[] {
  const { data } = variable.given;
  if (data.length === 0) return [];
  // Converted numbers have every digit of the conversion.
  const short = (text: string) => text.replace(/\d+\.\d{9,}/g, (long) => numberText(Number(long), 7));
  const text = (sample: Sample) => short(words.sampleText({ ...sample, independent: undefined }));
  const samples = data.length > 3 ? [words.counted(data.length, "sample")] : data.map(text);
  return [say`The ${titleOf(problem, variable)}: ${words.inWords(samples)}.`, ...valueLines(variable)];
}

export function dataStep(problem: Problem): Draft[] {
  const lines = SIDES.flatMap((side) => dataLines(problem, problem[side]));
  return lines.length > 0 ? [{ title: "The data", lines }] : [];
}

const MOST_PAIRS = 6;

export function familiesStep({ request, result }: Problem): Draft[] {
  const { auto, pairs = [] } = result.families ?? {};
  const open = SIDES.filter((side) => request[side].family === "auto");
  if (!auto || open.length === 0 || pairs.length === 0) return [];
  const rows = pairs
    .slice(0, MOST_PAIRS)
    .map((pair) => [
      ...open.map((side) => words.familyTitle(pair[side])),
      pair.difference.toFixed(2),
      words.figure(pair.failureProbability, 3),
    ]);
  const best = words.inWords(open.map((side) => `the ${words.familyInSentence(result[side].family)} for the ${side}`));
  const rest = pairs.length > MOST_PAIRS ? ` These are the best ${MOST_PAIRS} of ${pairs.length} plausible pairs.` : "";
  const lines = [
    say`No family was named for the ${words.inWords(open)}, so each of the usual ones is fitted. They are compared by
      Akaike's criterion, where $\ell$ is the log-likelihood at the fit and $p$ is the number of parameters:`,
    state`\mathrm{AIC} = 2p - 2\ell`,
    say`Smaller is better, and families with heavy tails start with a handicap. $\Delta$ is the distance from the
      best.${rest}`,
    table([...open.map(words.capital), { tex: "\\Delta" }, { tex: "\\hat P_f" }], rows),
    say`The estimate uses ${best}.`,
  ];
  return [{ title: "Choose the families", lines }];
}

/** With the symbols of the parameters themselves, and not of their estimates. */
const unfitted = (tex: string) => tex.replaceAll("\\hat ", "").replace(/\bs_/g, "\\sigma_");

/** The family, with its distribution function in symbols. */
export async function familyLines(problem: Problem, variable: Variable): Promise<Line[]> {
  const { side, letter, given, family } = variable;
  const x = letter.toLowerCase();
  if (words.isTypedFamily(given.family)) {
    const { latex } = await previewFamily(given.family, {}, problem.job);
    const symbol = words.FORMULA_SYMBOLS[words.formulaKindOf(given.family)].replace("(", `_${letter}(`);
    return [say`The ${side} follows the formula that was typed:`, state`${symbol} = ${latex ?? ""}`];
  }
  const name = words.familyInSentence(family === "mixture" ? given.family : family);
  const outliers = given.outliers ? `, with ${words.counted(given.outliers, "outlier")} of another shape` : "";
  const cdf = tailsOf(variable, free(x))?.below;
  if (!cdf) return [say`The family of the ${side} is the ${name}${outliers}.`];
  const note = FUNCTION_NOTES[family];
  return [
    say`The family of the ${side} is the ${name}, with the distribution function`,
    state`F_${letter}(${x}) = ${unfitted(withSymbols(cdf))}`,
    ...(note && (side === "strength" || note !== FUNCTION_NOTES[problem.strength.family]) ? [say`${note}`] : []),
  ];
}
