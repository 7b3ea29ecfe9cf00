// Basis values. The data are simulated, and the expected values are those that R's cmstatr gives for them.
import { expect, test } from "vitest";
import { estimate, withPools } from "../../lib/index.js";
import { wordsOf } from "../../lib/report.js";
import { gaussian, uniforms } from "../sources.js";
import { command, expectAllFinite, expectNear } from "../support.ts";

const inBatches = (...groups: number[][]) => ({
  values: groups.flat(),
  batches: groups.flatMap((group, i) => group.map(() => i + 1)),
});

const DRY = inBatches([815, 839, 836, 823, 820, 822], [798, 850, 846, 822, 794, 789], [864, 855, 777, 780, 804, 847]);
const HOT = inBatches([672, 686, 633, 663, 727, 643], [708, 714, 665, 706, 651, 671], [706, 667, 706, 690, 734, 695]);

/** Its batches differ, and one value is far too low. */
const FAULTY = inBatches(
  [101.2, 99.4, 103.8, 100.6, 97.9, 102.5],
  [108.3, 110.1, 106.7, 109.4, 111.9],
  [96.2, 98.8, 95.1, 99.7, 97.3, 78.4],
  [104.9, 102.2, 106.1, 103.3],
  [100.8, 99.1, 104.4, 101.7],
);

const pool = [{ name: "hot", data: HOT }];

const resultOf = (data: unknown, basis: unknown, family = "auto") => estimate({ strength: { family, data }, basis });
const basisOf = async (...args: Parameters<typeof resultOf>) => (await resultOf(...args)).strength.basis;
const checkOf = (basis, name: string) => basis.checks.list.find((own) => own.name === name);

test.each([
  ["normal", 768.886844868, 0.50162526451, 1e-9],
  ["lognormal", 769.9896238366, 0.48216261468, 1e-9],
  ["weibull", 756.245597769, 0.58107560885, 2e-4],
])("the B-basis of a %s, and the level of its fit", async (family, b, level, tolerance) => {
  const basis = await basisOf(DRY.values, true, family);
  expectNear(basis.b, b, Math.min(tolerance, 1e-5));
  expectNear(checkOf(basis, family).pValue, level, 10 * tolerance);
});

test.each([
  [{ method: "anova" }, "b", 770.0822507021, 1e-9],
  [{ method: "hanson-koopmans" }, "b", 761.6876600025, 2e-5],
  [{ method: "hanson-koopmans" }, "a", 662.8865831339, 2e-5],
  [{ method: "pooled-sd", pool }, "b", 770.6889137349, 1e-9],
  [{ method: "pooled-cv", pool }, "b", 765.0362549678, 1e-9],
  [{ method: "pooled-sd", pool, modifiedCv: true }, "b", 737.8904336444, 1e-9],
  [{ method: "pooled-cv", pool, modifiedCv: true }, "a", 669.0159119473, 1e-9],
])("case %#: a method by name", async (options, key, expected, tolerance) => {
  expectNear((await basisOf(DRY, options))[key], expected, tolerance);
});

test("the tests of batches and of conditions", async () => {
  const anova = await basisOf(DRY, { method: "anova" });
  expect(anova.checks.batches.statistic).toBeCloseTo(2.43, 2);
  expect(anova.checks.batches.pValue).toBeCloseTo(0.24625, 2);
  expectNear(checkOf(anova, "batch-variances").pValue, 0.0016870694144, 1e-8);
  const pooled = await basisOf(DRY, { method: "pooled-sd", pool });
  expectNear(checkOf(pooled, "condition-variances").pValue, 0.56539758824, 1e-8);
  const modified = await basisOf(DRY, { method: "pooled-sd", pool, modifiedCv: true });
  expect(modified.checks.batches.statistic).toBeCloseTo(1.36, 2);
});

test("the handbook's procedure follows its checks, and an override changes its way", async () => {
  expect(await basisOf(DRY, { method: "cmh-17" })).toMatchObject({ used: "normal", b: expect.closeTo(768.88684, 4) });

  const { strength, warnings } = await resultOf(FAULTY, { method: "cmh-17" });
  expect(strength.basis).toMatchObject({ used: "anova", why: expect.stringMatching(/batches differ/) });
  expectNear(strength.basis.b, 81.4630693809, 1e-9);
  expect(strength.basis.checks.outliers).toEqual([78.4]);
  expect(warnings.join()).toMatch(/normed residual flags 78.4/);

  const request = { strength: { data: FAULTY }, basis: { method: "cmh-17", override: ["batches", "outliers"] } };
  const result = await estimate(request);
  const { basis } = result.strength;
  expect(basis.used).toBe("weibull");
  expectNear(basis.b, 88.9140688638, 1e-5);
  const statuses = ["batches", "normal", "weibull", "lognormal"].map((name) => checkOf(basis, name).status);
  expect(statuses).toEqual(["overridden", "failed", "passed", "failed"]);
  expect(wordsOf(request, result).assumptions.join()).toMatch(/“Batches alike” were overridden/);
});

test("where no family fits, the procedure assumes none", async () => {
  const twoHumps = (count: number) => Array.from({ length: count }, (_, i) => 100 + 30 * (i % 2) + ((7 * i) % 11) / 4);
  expect((await basisOf(twoHumps(20), { method: "cmh-17" })).used).toBe("hanson-koopmans");
  // 1 − 0.9²⁹ is just above 0.95, so the lowest of 29 is a B-basis.
  expect(await basisOf(twoHumps(29), { method: "cmh-17" })).toMatchObject({ used: "ranks", b: 100 });
  expect((await basisOf(twoHumps(28), { method: "ranks" })).unavailable).toMatch(/needs 29 values/);
});

test("the procedure pools only what may be pooled", async () => {
  const pooled = await basisOf(DRY, { method: "cmh-17-pooled", pool: [...pool, { name: "odd", data: FAULTY }] });
  expect(pooled).toMatchObject({ used: "pooled-sd", pooled: ["hot"], b: expect.closeTo(770.68891, 4) });
  const tight = { ...HOT, values: HOT.values.map((x) => 680 + (x - 680) / 20) };
  const alone = await basisOf(DRY, { method: "cmh-17-pooled", pool: [{ name: "tight", data: tight }] });
  expect(alone).toMatchObject({ used: "normal", why: expect.stringMatching(/cannot be pooled/) });
});

test("cases pool each other, and one sample never counts twice", () => {
  const of = (name: string, data: unknown) => ({
    name,
    request: { strength: { data }, basis: { method: "pooled-sd" } },
  });
  const pools = withPools([of("dry", DRY), of("hot", HOT), of("dry again", DRY)]);
  expect(pools.map(({ request }) => request.basis.pool.map(({ name }) => name))).toEqual([["hot"], ["dry"], ["hot"]]);
});

test("a stress changes no basis value, and a unit converts the pool too", async () => {
  const strength = { family: "normal", data: DRY, unit: "MPa" };
  const basis = { method: "pooled-sd", pool };
  const beside = await estimate({ strength, stress: { constant: 700 }, basis });
  expectNear(beside.strength.basis.b, 770.6889137349, 1e-9);
  const converted = await estimate({ strength, basis, unit: "GPa" });
  expectNear(converted.strength.basis.b, 0.7706889137349, 1e-9);
  expectAllFinite(converted);
});

test("a characteristic value lies below the percentile as often as its level says", async () => {
  const random = uniforms(27);
  const runs = 200;
  let below = 0;
  for (let run = 0; run < runs; run++) {
    const data = Array.from({ length: 6 }, () => Math.exp(0.2 * gaussian(random)));
    const { value } = await basisOf(data, { content: 0.95, level: 0.75 }, "lognormal");
    below += Number(value <= Math.exp(-0.2 * 1.6448536));
  }
  expect(Math.abs(below / runs - 0.75)).toBeLessThan(3 * Math.sqrt((0.75 * 0.25) / runs));
});

test.each([
  [{ basis: { content: 95 } }, "basis.content"],
  [{ basis: { level: 0.75 } }, "basis"],
  [{ basis: true, level: 0.9 }, "level"],
  [{ basis: { method: "pooled-sd" } }, "basis.method"],
  [{ basis: { method: "anova" } }, "strength.data"],
  [{ basis: { pool } }, "basis.pool"],
  [{ basis: { modifiedCv: true } }, "basis.modifiedCv"],
  [{ basis: { override: ["everything"] } }, "basis.override[0]"],
  [{ basis: true, target: 0.99 }, "target"],
])("case %#: a bad request names its field", async (rest, field) => {
  await expect(estimate({ strength: { family: "auto", data: DRY.values }, ...rest })).rejects.toMatchObject({ field });
});

test("the command needs no stress, whatever the column is called", () => {
  const file = ["Batch,Failure load (kN)", ...DRY.values.map((x, i) => `${DRY.batches[i]},${x}`)].join("\n");
  const { stdout, stderr } = command(["estimate", "-", "--basis-method", "cmh-17"], file);
  expect(stdout, stderr).toMatch(/^B-basis: 768.8 kN.*Checks passed: .*batches alike, normal fit/s);
});
