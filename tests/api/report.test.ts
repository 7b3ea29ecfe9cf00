import fc from "fast-check";
import { expect, test } from "vitest";
import { compareFamilies, estimate } from "../../lib/index.js";
import { comparisonText } from "../../wasm/report/comparison.ts";
import { methodsTable } from "../../wasm/report/estimate-tables.ts";
import { boundTexts, failuresText, figure, oneIn, reliabilityText } from "../../wasm/report/format.ts";
import { headline } from "../../wasm/report/headline.ts";
import { methodsParagraph } from "../../wasm/report/paragraph.ts";
import { numeric } from "../../wasm/report/table.ts";
import { FORMATS } from "../../wasm/report/table-formats.ts";

test.each([
  [0.893253, "0.893", "about 1 failure in 9.4"],
  [0.985279, "0.985", "about 1 failure in 68"],
  [0.99996, "0.999960", "about 1 failure in 25,000"],
  [0.5, "0.500", "about 50 failures in 100"],
  [0.001, "0.00100", "only about 1 survival in 1,000"],
])("R = %d in words", (reliability, text, frequency) => {
  expect([reliabilityText(reliability), failuresText(1 - reliability, reliability)]).toEqual([text, frequency]);
});

test("an R that rounds to 1 is shown by its complement", () => {
  expect(reliabilityText(1, 2.5e-20)).toBe("1 − 2.50e-20");
  expect(failuresText(2.5e-7, 1)).toBe("about 1 failure in 4 million");
});

test("bounds are rounded outward, and by no more than one in the last place", () => {
  expect(boundTexts({ lower: 0.9898, upper: 0.9901 })).toEqual(["0.989", "0.9901"]);
  expect(boundTexts({ lower: 1, failureUpper: 2.501e-9, upper: 1, failureLower: 9.999e-12 })).toEqual([
    "1 − 2.51e-9",
    "1 − 9.99e-12",
  ]);
  expect([oneIn(0.0102, "down"), oneIn(1 / 999_999, "down"), figure(0.099996, 4, "down")]).toEqual([
    "98",
    "990,000",
    "0.09999",
  ]);
  const number = fc
    .tuple(fc.integer({ min: -1e6, max: 1e6 }), fc.integer({ min: -20, max: 12 }))
    .map(([m, e]) => Number(`${m}e${e}`));
  const property = fc.property(number, fc.integer({ min: 2, max: 5 }), (x, digits) => {
    const [down, up] = [Number(figure(x, digits, "down")), Number(figure(x, digits, "up"))];
    expect(down <= x && x <= up && up - down <= 1.001 * 10 ** (1 - digits) * Math.abs(x)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

const BOLTS = {
  strength: { family: "weibull", data: [512, 498, 530, 545, 505, 521, 489, 537, 516, 509, 526, 494] },
  stress: { family: "lognormal", data: [402, 388, 431, 415, 376, 440, 398, 409, 421, 393, 452, 385] },
};

test("no table shows a bound inside its interval", async () => {
  const request = { ...BOLTS, methods: ["rstar", "logit", "boot-p", "bayes"] };
  const { columns, rows } = methodsTable(request, await estimate(request));
  for (const [name, sign] of [
    ["Lower", 1],
    ["Failure lower", 1],
    ["Failure upper", -1],
  ]) {
    for (const { value, text } of rows.map((row) => row[columns.indexOf(name)]))
      expect(sign * (value - Number(text))).toBeGreaterThanOrEqual(0);
  }
});

test("the headline takes its estimate and its interval from one method, and names a posterior as one", async () => {
  const words = async (request) => {
    const result = await estimate(request);
    return { result, ...headline(request, result), paragraph: methodsParagraph(request, result).text };
  };
  const normal = (data: number[]) => ({ family: "normal", data });
  // The strength wins 11 of the 12 pairs.
  const ranked = await words({
    strength: normal([11, 12, 13, 14]),
    stress: normal([-400, 2, 11.5]),
    methods: ["mle", "mann-whitney"],
  });
  expect([ranked.value, ranked.source]).toEqual(["0.917", "Method: ranks, normal approximation."]);
  expect(ranked.paragraph).toContain("by the Mann–Whitney statistic as 0.917");
  expect(await words({ ...BOLTS, methods: ["mann-whitney"] })).toMatchObject({
    value: "1",
    frequency: "as the samples do not overlap",
  });

  const { result, value, bound } = await words({ ...BOLTS, methods: ["bayes"] });
  expect(Math.abs(Number(value) - result.methods.bayes.estimate)).toBeLessThan(5e-4);
  expect(bound).toMatch(/^With 95% posterior probability/);
});

test("the comparison of families leads with the least favourable bound that can be used", async () => {
  const comparison = await compareFamilies(BOLTS);
  const least = Math.min(...comparison.pairs.map(({ recommended }) => recommended?.lower ?? 1));
  const wild = { ...comparison.pairs[0], recommended: { method: "boot-basic", lower: 2e-82, failureUpper: 1 } };
  expect(comparisonText(BOLTS, { ...comparison, pairs: [...comparison.pairs, wild] })).toMatch(
    new RegExp(
      `^Under .* R at ${least && (Math.floor(1000 * least) / 1000).toFixed(3)} or more. There is no usable bound for`,
    ),
  );
});

test("text stays text in every format", () => {
  const table = { title: "50% & more", columns: ["=SUM(A1)", "b"], rows: [['\\input{x} | <i> "q"', numeric(-1.5e-7)]] };
  expect(FORMATS.csv(table)).toBe('"\'=SUM(A1)",b\n"\\input{x} | <i> ""q""",-1.5e-7\n');
  expect(FORMATS.latex(table)).toContain(
    '\\textbackslash{}input\\{x\\} $|$ $<$i$>$ "q" & $-1.500 \\times 10^{-7}$ \\tabularnewline',
  );
  expect(FORMATS.latex(table)).toContain("\\caption{50\\% \\& more}");
  expect(FORMATS.markdown(table)).toContain('| \\\\input{x} \\| \\<i\\> "q" | -1.500e-7 |');
});
