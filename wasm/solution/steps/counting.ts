// R with no family, by counting.
import { f, quantity } from "../arithmetic/term.ts";
import { type Draft, ifTrue, type Line, say, state } from "../draft.ts";
import type { Problem } from "../problem.ts";
import { countOf } from "../variable.ts";
import { trialsOf } from "./closed-bounds.ts";
import { concluded, fromOneUnit } from "./closed-forms.ts";

/** The pairs in which the strength is the greater, where a tie counts half. */
function winsOf(strengths: number[], stresses: number[]): number {
  const [x, y] = [strengths, stresses].map((values) => Float64Array.from(values).sort()) as [
    Float64Array,
    Float64Array,
  ];
  let [less, notMore, wins] = [0, 0, 0];
  for (const value of x) {
    while ((y[less] as number) < value) less++;
    while ((y[notMore] as number) <= value) notMore++;
    wins += (less + notMore) / 2;
  }
  return wins;
}

async function countedLines(problem: Problem): Promise<Line[] | undefined> {
  const { strength, stress } = problem;
  const [n, held] = trialsOf(problem) ?? [];
  if (n && held) {
    const opening = say`No family is assumed. Of the $n = ${n}$ units, $h = ${held}$ would hold against the constant.`;
    const tails = { below: f`(${n} - ${held}) / ${n}`, above: f`${held} / ${n}` };
    return [opening, ...(await fromOneUnit(problem, problem, tails))];
  }
  if (!strength.units || !stress.units) return undefined;
  const pairs = f`${countOf(strength)} * ${countOf(stress)}`;
  const wins = quantity("W", winsOf(strength.units.values, stress.units.values));
  return [
    say`No family is assumed. Pair every strength with every stress, and count the pairs in which the strength is the
      greater. A tie counts half. That gives $W = ${wins}$.`,
    ...concluded(problem, { below: f`(${pairs} - ${wins}) / ${pairs}`, above: f`${wins} / ${pairs}` }),
  ];
}

export async function countingStep(problem: Problem): Promise<Draft> {
  const lines = (await ifTrue(await countedLines(problem), problem.job)) ?? [
    say`No family is assumed. The estimate comes from the share of the data in which the strength is the greater.`,
    state`\hat R = ${problem.reliability}`,
  ];
  return { title: "Estimate R by counting", lines };
}
