// What is asked, and what there is to go on.
import { type FamilyKind, previewFamily, type Sample, variableAt } from "stress-strength";
import * as words from "stress-strength/report";
import { numberText, withSymbols } from "../arithmetic/tex.ts";
import { type Draft, type Line, say, state, table } from "../draft.ts";
import { FUNCTION_NOTES, free, tailsOf } from "../families.ts";
import type { AnyProblem, Problem } from "../problem.ts";
import { MOST_LISTED, usedValues } from "../units.ts";
import { isAtLimit, isConstant, type Variable } from "../variable.ts";

export function questionStep(problem: Problem): Draft {
  const { given, request, result } = problem;
  const { s, k } = request.system;
  const unit = result.unit ? ` Every value is in ${words.oneLine(result.unit)}.` : "";
  const { repeats = 1 } = request.stress;
  const load = repeats === 1 ? "Y" : "\\max(Y_1, \\dots, Y_N)";
  const lines = [
    say`Write $X$ for the ${problem.strength.title} and $Y$ for the ${problem.stress.title}. The
      reliability $R$ is the probability that ${words.eventText(given)}. The failure probability is $P_f = 1 - R$.`,
    k > 1
      ? state`R = P(\text{at least ${s} of } X_1, \dots, X_{${k}} \text{ exceed } ${load})`
      : state`R = P(X > ${load})`,
  ];
  if (repeats !== 1) lines.push(say`Each $Y$ is one of $N = ${repeats}$ independent loads.`);
  const joined = result.dependence
    ? `A ${words.COPULA_TITLES[result.dependence.copula]} copula joins strength and stress.`
    : "Strength and stress are taken to be independent.";
  const constant = problem.variables.some(isConstant);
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

function valueLines({ field, x, given, units }: Variable): Line[] {
  const symbol = `${x}_i`;
  const values = units?.values.slice(0, units.failures) ?? given.data.flatMap((sample) => usedValues(sample, field));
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

export function dataLines(variable: Variable): Line[] {
  const { data } = variable.given;
  if (data.length === 0) return [];
  // Converted numbers have every digit of the conversion.
  const short = (text: string) => text.replace(/\d+\.\d{9,}/g, (long) => numberText(Number(long), 7));
  const text = (sample: Sample) => short(words.sampleText({ ...sample, independent: undefined }));
  const samples = data.length > 3 ? [words.counted(data.length, "sample")] : data.map(text);
  return [say`The ${variable.title}: ${words.inWords(samples)}.`, ...valueLines(variable)];
}

export function dataStep(problem: AnyProblem): Draft[] {
  const lines = problem.variables.flatMap(dataLines);
  return lines.length > 0 ? [{ title: "The data", lines }] : [];
}

const MOST_PAIRS = 6;
const MOST_COLUMNS = 4;

export function familiesStep({ request, result, variables }: AnyProblem): Draft[] {
  const { auto, pairs = [] } = result.families ?? {};
  const open = variables.filter(({ given }) => given.family === "auto");
  if (!auto || open.length === 0 || pairs.length === 0) return [];
  const columns = open.slice(0, MOST_COLUMNS);
  const rows = pairs
    .slice(0, MOST_PAIRS)
    .map((pair) => [
      ...columns.map(({ field }) => words.familyTitle(variableAt<FamilyKind>(pair, field))),
      pair.difference.toFixed(2),
      words.figure(pair.failureProbability, 3),
    ]);
  const best = words.inWords(
    open.map((own) => `the ${words.familyInSentence(own.family)} for ${words.nameInSentence(own)}`),
  );
  const names = words.inWords(open.map(words.nameInSentence)).replace(/ and the (?=stress$)/, " and ");
  const rest =
    pairs.length > MOST_PAIRS
      ? ` These are the best ${MOST_PAIRS} of ${pairs.length} plausible ${words.familySets(request)}.`
      : "";
  const lines = [
    say`No family was named for ${names}, so each of the usual ones is fitted. They are compared by
      Akaike's criterion, where $\ell$ is the log-likelihood at the fit and $p$ is the number of parameters:`,
    state`\mathrm{AIC} = 2p - 2\ell`,
    say`Smaller is better, and families with heavy tails start with a handicap. $\Delta$ is the distance from the
      best.${rest}`,
    table(
      [
        ...columns.map((own) => (words.isSide(own) ? words.capital(own.key) : own.key)),
        { tex: "\\Delta" },
        { tex: "\\hat P_f" },
      ],
      rows,
    ),
    say`The estimate uses ${best}.`,
  ];
  return [{ title: "Choose the families", lines }];
}

/** With the symbols of the parameters themselves, and not of their estimates. */
const unfitted = (tex: string) => tex.replaceAll("\\hat ", "").replace(/\bs_/g, "\\sigma_");

/** The family, with its distribution function in symbols. */
export async function familyLines(problem: AnyProblem, variable: Variable): Promise<Line[]> {
  const { noun, letter, x, given, family } = variable;
  if (words.isTypedFamily(given.family)) {
    const { latex } = await previewFamily(given.family, {}, problem.job);
    const symbol = words.FORMULA_SYMBOLS[words.formulaKindOf(given.family)].replace("(", `_${letter}(`);
    return [say`The ${noun} follows the formula that was typed:`, state`${symbol} = ${latex ?? ""}`];
  }
  const name = words.familyInSentence(family === "mixture" ? given.family : family);
  const outliers = given.outliers ? `, with ${words.counted(given.outliers, "outlier")} of another shape` : "";
  const cdf = tailsOf(variable, free(x))?.below;
  const gaveWay = say`The ${words.familyInSentence(given.family)} has no best fit to these data. It fits ever
    better as it nears the ${name}, which is its limit, so that is used in its place.`;
  const limit = isAtLimit(variable) ? [gaveWay] : [];
  if (!cdf) return [...limit, say`The family of the ${noun} is the ${name}${outliers}.`];
  const note = FUNCTION_NOTES[family];
  const first = problem.variables.find((own) => FUNCTION_NOTES[own.family] === note);
  return [
    ...limit,
    say`The family of the ${noun} is the ${name}, with the distribution function`,
    state`F_${letter}(${x}) = ${unfitted(withSymbols(cdf))}`,
    ...(note && first === variable ? [say`${note}`] : []),
  ];
}
