// What the questions other than that of a model's R have in common: their answer, and a sample's mean and sd.
import { plainWarning, type Words } from "stress-strength/report";
import { f, type Quantity, quantity, sumOver, typed } from "../arithmetic/term.ts";
import { type Draft, type Line, named, say, warn } from "../draft.ts";
import type { Variable } from "../variable.ts";

export function wordsStep(
  { caption, figure, remark, verdict, lines }: Words,
  warnings: string[],
  isBound = true,
): Draft {
  const sentences = [
    `${caption}: ${figure}${remark && ` (${remark})`}.`,
    ...(verdict ? [`${verdict.title}. ${verdict.reason}`] : []),
    ...lines,
    ...(isBound ? ["A bound is rounded toward the safe side."] : []),
  ];
  const doubts = warnings.map(plainWarning).map(warn);
  return { title: "The answer", lines: [...sentences.map((text) => say`${text}`), ...doubts] };
}

export interface Summary {
  lines: Line[];
  n: Quantity;
  mean: Quantity;
  sd: Quantity;
}

/** Of the values or of their logarithms, with the divisor n − 1. Nothing unless they are complete. */
export function summaryOf({ units, given: { data } }: Variable, logarithms = false): Summary | undefined {
  const [{ n: size = 0, mean: average = 0, sd: spread } = {}] = data;
  if (spread !== undefined && data.length === 1 && !logarithms) {
    const [n, mean, sd] = [quantity("n", size), typed("\\bar x", average), typed("s", spread)];
    return { lines: [say`The sample has $n = ${n}$, $\bar x = ${mean}$ and $s = ${sd}$.`], n, mean, sd };
  }
  if (!units || units.weights.length > 0 || units.failures < 2) return undefined;
  const [n, each] = [quantity("n", units.failures), logarithms ? f`ln(${units})` : units];
  const total = named("T", sumOver(units, each));
  const mean = named(logarithms ? "\\bar y" : "\\bar x", f`${total.result} / ${n}`);
  const squares = named("Q", sumOver(units, f`(${each} - ${mean.result})^2`));
  const sd = named("s", f`sqrt(${squares.result} / (${n} - 1))`);
  const opening = say`Take the mean and the sample standard deviation of the $n = ${n}$
    ${logarithms ? "logarithms" : "values"}. Its divisor is $n - 1$.`;
  return { lines: [opening, total, mean, squares, sd], n, mean: mean.result, sd: sd.result };
}
