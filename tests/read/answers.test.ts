// A question never has only wrong answers: each layout is read as it was meant, at once or by the answers offered.
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "../../lib/index.js";

const [A, B, LOADS] = [
  [512.5, 498.1, 505.7],
  [520.3, 491.6, 508.8],
  [301.2, 322.9, 315.4],
];
const [a, b, loads] = [A, B, LOADS].map((values) => values.join(" "));
const down = (...columns: number[][]) => A.map((_, i) => columns.map((column) => column[i]).join()).join("\n");
const each = (line: (strength: number, stress: number, n: number) => string) =>
  A.map((x, i) => line(x, LOADS[i], i + 1)).join("\n");

const PAIR = [A, LOADS];
const LOTS = [[...A, ...B], []];
const LOTS_AND_LOADS = [[...A, ...B], LOADS];

/** The fewest questions that lead to the samples that were meant; Infinity if over `most` do. */
async function questionsTo(meant: number[][], text: string, most = 2, options = {}): Promise<number> {
  const sorted = (samples: number[][]) => samples.map((values) => values.toSorted().join()).join(";");
  let round = [options];
  for (let asked = 0; asked <= most; asked++) {
    const next = [];
    for (const own of round) {
      const { strength, stress, choices = [] } = await read(text, own).catch((error) => error);
      if (strength && sorted([strength.values, stress.values]) === sorted(meant)) return asked;
      next.push(...choices.map((choice) => ({ ...own, ...choice.options })));
    }
    round = next;
  }
  return Infinity;
}

test.each([
  [`Lot 1: ${a}\nLot 2: ${b}`, LOTS, 1],
  [`Lot 1: ${a}\nLot 2: ${loads}`, PAIR, 1],
  [`Lot 1: ${A[0]}\t${A[1]}\n${A[2]}\nLot 2: ${b}`, LOTS, 1],
  [`2023: ${a}\n2024: ${b}`, LOTS, 1],
  [`20 °C: ${a}\n80 °C: ${b}`, LOTS, 1],
  [`Lot 1: ${A.join(" MPa, ")} MPa\nLot 2: ${B.join(" MPa, ")} MPa`, LOTS, 1],
  [`Lot 1: ${a}\nLot 2: ${b}`.replaceAll(".", ","), LOTS, 1],
  [`Lot 1: ${a}\nLot 2: ${b}\nLoad: ${loads}`, LOTS_AND_LOADS, 1],
  [`Strength\nLot 1: ${a}\nLot 2: ${b}\nStress\nSite 1: ${loads}`, LOTS_AND_LOADS, 1],
  [`Lot 1\n${A.join("\n")}\n\nLot 2\n${B.join("\n")}`, LOTS, 1],
  [`${a} strength\n${loads} stress`, PAIR, 0],
  [`${a}\n${loads}`, PAIR, 1],
  [`Strength\n${a}\n${b}\n\nStress\n${loads}`, LOTS_AND_LOADS, 1],
  [`The bars broke at ${A.join(", ")} MPa. In service we saw ${LOADS.join(", ")} MPa.`, PAIR, 1],
  [each((x, y, n) => `Bar ${n}: ${x} ${y}`), PAIR, 1],
  [each((x, y, n) => `Bar ${n}: ${x} MPa, ${y} MPa`), PAIR, 2],
  [each((x, y, n) => `Bar ${n}: strength ${x}, stress ${y}`), PAIR, 1],
  [JSON.stringify(A.map((strength, id) => ({ id, strength, stress: LOADS[id] }))), PAIR, 0],
  [each((x, y) => `{'fmax': ${x}, 'service': ${y}}`), PAIR, 1],

  [`Bar,north,mid,south\nStrength,${A}\nStress,${LOADS}`, PAIR, 1],
  [`Bar,20 °C,50 °C,80 °C\nStrength,${A}`, [A, []], 1],
  [`No,Quantity,north,mid,south,mean\n1,Strength,${A},505.4\n2,Stress,${LOADS},313.2`, PAIR, 1],
  [`Bar,north,mid,south\nFmax,${A}\nService,${LOADS}`, PAIR, 2],
  [`Bar,north,mid,south\nStrength,${A}\nStrength,${B}\nStress,${LOADS}`, LOTS_AND_LOADS, 2],
  [`Lot,x1,x2,x3,mean\nA,${A},505.4\nB,${B},506.9`, LOTS, 1],

  [`Strength 1,Strength 2,Stress\n${down(A, B, LOADS)}`, LOTS_AND_LOADS, 1],
  [`Lot 1,Lot 2,Load\n${down(A, B, LOADS)}`, LOTS_AND_LOADS, 1],
  [`No,Fmax,No,Fmax\n${down([1, 2, 3], A, [4, 5, 6], B)}`, LOTS, 1],
  [`temp,Fmax\n${down(B, A)}`, [A, []], 1],
  [`temp,Fmax,width,Load\n${down(B, A, B, LOADS)}`, PAIR, 1],
  [`a,b,c,d\n${down(B, A, LOADS, B)}`, PAIR, 1],
  [`group,value\n${each((x) => `dry,${x}`)}\n${B.map((x) => `wet,${x}`).join("\n")}`, LOTS, 1],

  [`We pulled the bars, and then logged loads.\nid,strength\n${down([1, 2, 3], A)}`, [A, []], 0],
  [`The strength was measured, as usual\nid,Fmax\n${down([1, 2, 3], A)}`, [A, []], 1],
  [`Strength, as tested, and stress, as logged\nstrength,stress\n${down(A, LOADS)}`, PAIR, 0],
  [`Tested in May, 2024, at the lab\n\nstrength,stress\n${down(A, LOADS)}`, PAIR, 0],
  [`Strength, Stress\nMPa,MPa\n${down(A, LOADS)}`, PAIR, 0],
])("%j", async (text, meant, questions) => {
  expect(await questionsTo(meant, text)).toBe(questions);
});

test("labelled lines of any count, length and punctuation can be taken as one sample", async () => {
  const value = fc.integer({ min: 4000, max: 6000 }).map((x) => x / 10);
  const lines = fc.array(fc.array(value, { minLength: 2, maxLength: 7 }), { minLength: 2, maxLength: 5 });
  const stem = fc.constantFrom("Lot", "Heat", "Day", "Test series");
  const marks = fc.constantFrom([": ", " "], [": ", ", "], [" = ", " "], [":\t", "\t"], [",", ","], [";", ";"]);
  await fc.assert(
    fc.asyncProperty(lines, stem, marks, async (samples, label, [mark, separator]) => {
      const text = samples.map((values, i) => `${label} ${i + 1}${mark}${values.join(separator)}`).join("\n");
      expect(await questionsTo([samples.flat(), []], text, 2, { side: "strength" }), text).toBeLessThan(3);
    }),
    { seed: 1, numRuns: 60 },
  );
});
