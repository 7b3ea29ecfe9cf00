// Which values of a sample count: the peaks of a log, a span, and values left out.
import { expect, test } from "vitest";
import { compareFamilies, estimate, study } from "../../lib/index.js";
import { expectNear } from "../support.ts";

const LOG = [3, 9, 4, 7, -2, 5, 11, 6, 8, 10, 1];
const ofStress = (data, family = "normal") => estimate({ strength: { constant: 30 }, stress: { family, data } });

test("a log gives the largest load of each whole block, and says what is left over", async () => {
  const { stress, warnings } = await ofStress({ values: LOG, blockSize: 3 }, "lognormal");
  expect(stress.observed).toBe(3);
  expectNear(stress.parameters.meanlog, Math.log(9 * 7 * 11) / 3, 1e-12);
  expect(warnings.join()).toMatch(/ends with 2 values that fill no block of 3/);
});

test("a log of strengths gives the smallest of each block", async () => {
  const { strength } = await estimate({
    strength: { family: "normal", data: { values: LOG, blockSize: 5 } },
    stress: { constant: -20 },
  });
  expectNear(strength.parameters.mean, (-2 + 5) / 2, 1e-12);
});

test("a span and values left out are named, in the comparison of families too", async () => {
  const data = { values: LOG, span: [3, 10], exclude: [-2] };
  const { stress, warnings } = await ofStress(data);
  expectNear(stress.parameters.mean, 51 / 7, 1e-12);
  expect(warnings.join()).toMatch(/Only values 3 to 10 of the stress's 11.*Value 5 of the stress, -2, is left out/);
  const ranked = await compareFamilies({ strength: { constant: 30 }, stress: { family: "normal", data } });
  expect(ranked.stress.find(({ family }) => family === "weibull").unavailable).toBeUndefined();
});

test("a value that is left out takes its batch with it", async () => {
  const batches = ["a", "a", "a", "a", "lone", "b", "b", "b", "c", "c", "c"];
  const without = (list) => list.filter((_, i) => i !== 4);
  const [asked, byHand] = await Promise.all([
    ofStress({ values: LOG, batches, exclude: [-2] }),
    ofStress({ values: without(LOG), batches: without(batches) }),
  ]);
  expect(asked.methods).toEqual(byHand.methods);
});

test.each([
  [{ blockSize: 12 }, "stress.data.blockSize", /longer than the log, which has 11/],
  [{ blockSize: 2, censored: [4] }, "stress.data.blockSize", /exact values/],
  [{ span: [4, 12] }, "stress.data.span", /from 1 to 11/],
  [{ exclude: [3, 3] }, "stress.data.exclude[1]", /not among the values/],
  [{ span: [4, 9] }, "stress.data.values[4]", /-2 cannot come from the weibull/],
])("%j is refused at its place", async (fields, field, reason) => {
  await expect(ofStress({ values: LOG, ...fields }, "weibull")).rejects.toMatchObject({
    field,
    reason: expect.stringMatching(reason),
  });
});

test("in a study a log has as many peaks as whole blocks", async () => {
  const run = (data) =>
    study({ strength: { constant: 3 }, stress: { family: "normal", truth: { mean: 0, sd: 1 }, data }, runs: 20 });
  expect((await run({ n: 205, blockSize: 20 })).methods).toEqual((await run({ n: 10 })).methods);
});

test("an effective size keeps evenly spaced values, and the most dangerous", async () => {
  const { stress, warnings } = await ofStress({ values: [9, 1, 5, 3, 7, 2, 8, 4, 6], effectiveSize: 3 });
  expectNear(stress.parameters.mean, (2 + 5 + 9) / 3, 1e-12);
  expect(warnings.join()).toMatch(/9 values count as 3 independent ones/);
});

test.each([
  [
    { scheme: "type2", n: 14 },
    { scheme: "type2", n: 13 },
  ],
  [
    { scheme: "hybrid", n: 14, r: 11, time: 20, stop: "first" },
    { scheme: "hybrid", n: 13, r: 10, time: 20, stop: "first" },
  ],
])("a unit that is left out of %j was never on test", async (given, fewer) => {
  const asked = await ofStress({ ...given, values: LOG.toSorted((a, b) => a - b), exclude: [-2] });
  const byHand = await ofStress({ ...fewer, values: LOG.toSorted((a, b) => a - b).slice(1) });
  expect(asked.methods).toEqual(byHand.methods);
});

test("a value that is left out of a pair takes its partner with it", async () => {
  const strengths = [21, 25, 20, 26, 23, 22, 28, 27, 24, 29, 19];
  const paired = (strength, stress) =>
    estimate({
      strength: { family: "normal", data: strength },
      stress: { family: "normal", data: stress },
      dependence: { copula: "gaussian" },
    });
  const asked = await paired(strengths, { values: LOG, exclude: [-2] });
  expect(asked.methods).toEqual((await paired(strengths.toSpliced(4, 1), LOG.toSpliced(4, 1))).methods);
  expect(asked.warnings.join()).toMatch("10 of the 11 pairs are used");
});
