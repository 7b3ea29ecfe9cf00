import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  checkFit,
  compareFamilies,
  estimate,
  FAMILIES,
  InputError,
  METHODS,
  simulate,
  studyAtFit,
} from "../../lib/index.js";
import { CONNECTOR, carbonFibre, expectAllFinite, expectNear, normal, RAO } from "../support.ts";

describe("bad input is refused by field, in the shape that the user wrote", () => {
  const weibull = (data: unknown) => ({ stress: { family: "weibull", data } });
  test.each([
    [weibull([1, -2, 3]), "stress.data[1]"],
    [weibull({ values: [1, 2], censored: [-1] }), "stress.data.censored[0]"],
    [weibull([{ values: [1, 2] }, { scheme: "records", values: [2, 1] }]), "stress.data[1].values[1]"],
    [weibull([1, "2"]), "stress.data[1]"],
    [weibull([1, Number.NaN]), "stress.data[1]"],
    [weibull([]), "stress.data"],
    [weibull({ scheme: "type2", n: 5, values: [1, 2], removals: [1, 2] }), "stress.data.removals"],
    [weibull(Array(2_000_001).fill(1)), "stress.data"],
    [{ stress: { family: "weibull", data: [1, 2, 3], fixed: { rate: 1 } } }, "stress.fixed.rate"],
    [{ stress: { family: "weibull3", data: [7, 7, 7] } }, "stress.data"],
    [{ common: ["sd"] }, "common[0]"],
    [{ comon: [] }, "comon"],
    [{ system: { s: 4, k: 3 } }, "system.s"],
    [{ methods: ["bootstrap"] }, "methods[0]"],
    [{ level: 95 }, "level"],
    [{ runs: 10 }, "runs"],
    [{ target: 1 }, "target"],
    [{ version: 2 }, "version"],
  ])("case %#", async (change, field) => {
    await expect(estimate({ ...CONNECTOR, ...change })).rejects.toMatchObject({ name: "InputError", field });
  });
});

test("any request gives finite numbers or an InputError", async () => {
  const number = fc.oneof({ weight: 12, arbitrary: fc.integer({ min: 1, max: 400 }).map((x) => x / 16) }, fc.double());
  const values = fc.array(number, { minLength: 1, maxLength: 7 });
  const sample = fc.record(
    { scheme: fc.constantFrom("type2", "joint", "records"), values, n: fc.nat(12) },
    { requiredKeys: ["values"] },
  );
  const side = fc.record({
    family: fc.constantFrom(...FAMILIES.map(({ name }) => name)),
    data: fc.oneof(values, values, sample, fc.record({ values, censored: values })),
  });
  const plausible = fc.record({
    strength: side,
    stress: side,
    methods: fc.subarray([...METHODS], { minLength: 1, maxLength: 3 }),
    replicates: fc.constant(100),
  });
  const keys = ["version", "strength", "common", "system", "level", "seed", "linex", "target", "grid", "__proto__"];
  const spoiled = fc
    .tuple(plausible, fc.constantFrom(...keys), fc.jsonValue())
    .map(([request, key, value]) => ({ ...request, [key]: value }));
  let answered = 0;
  const property = fc.asyncProperty(
    fc.oneof({ weight: 4, arbitrary: plausible }, spoiled, fc.anything()),
    async (request) => {
      const outcome = await estimate(request, { plots: true }).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(InputError);
      answered++;
      expectAllFinite(outcome);
      expectNear(outcome.reliability + outcome.failureProbability, 1, 1e-12);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 600 });
  expect(answered).toBeGreaterThan(50);
});

test("a method that does not apply says why, and a cut bound says so", async () => {
  const { methods } = await estimate({ ...CONNECTOR, methods: ["umvue", "wald", "recommended"] });
  expect(methods.umvue).toEqual({ unavailable: expect.stringContaining("needs one unknown a side") });
  expect(methods.wald).toMatchObject({ upper: 1, failureLower: 0, cut: true });
  expect(methods.recommended.method).toBe("rstar");
});

test("a recommended interval that is known to miss says so", async () => {
  const few = await estimate({
    strength: { family: "normal", data: [5, 6, 8, 9] },
    stress: { family: "normal", data: [3, 4, 6] },
  });
  expect(few.methods.recommended.warnings.join()).toMatch(/fewer than 5/);
  expect((await estimate(RAO)).methods.recommended.warnings).toBeUndefined();
});

test("the data doubt Rao's common rate", async () => {
  const [common, apart] = [await estimate(RAO), await estimate({ ...RAO, common: [] })];
  expectNear(common.commonTest.statistic, 2 * (apart.logLikelihood - common.logLikelihood), 1e-8);
  expect(common.warnings.join()).toMatch(/against a common rate/);
  expect((await checkFit(RAO)).common.pValue).toBeLessThan(0.05);
});

test("the fit check's p-value is Lilliefors's, and rejects a wrong family", async () => {
  const report = await checkFit({
    strength: { family: "normal", data: carbonFibre.strength },
    stress: { family: "exponential", data: carbonFibre.stress },
    replicates: 5000,
  });
  // Dallal and Wilkinson's (1986) approximation, good to about 10% for p below 0.1.
  const { statistic: d, pValue } = report.strength.kolmogorovSmirnov;
  const n = carbonFibre.strength.length + 2.78019;
  expectNear(
    pValue,
    Math.exp(
      -7.01256 * d * d * n +
        2.99587 * d * Math.sqrt(n) -
        0.122119 +
        0.974598 / Math.sqrt(n - 2.78019) +
        1.67997 / (n - 2.78019),
    ),
    0.2,
  );
  expect(report.warnings.join()).toMatch(/stress data depart/);
});

test("families are ranked by AICc, past those that cannot be fitted", async () => {
  const request = {
    strength: { family: "normal", data: carbonFibre.strength },
    stress: { family: "normal", data: carbonFibre.stress.map((x: number) => x - 1.4) },
  };
  const { stress, pairs } = await compareFamilies(request, { workers: 3 });
  expect((await compareFamilies(request, { workers: 1 })).pairs).toEqual(pairs);
  expect(stress.find(({ family }) => family === "weibull").unavailable).toMatch(/cannot come from/);
  const { sd } = (await estimate(request)).stress.parameters;
  expectNear(
    stress.find(({ family }) => family === "normal").aicc,
    69 * Math.log(2 * Math.PI * Math.E * sd * sd) + 4 + 12 / 66,
    1e-10,
  );
  expect(pairs.length).toBeGreaterThan(1);
  expect(pairs[0].difference).toBe(0);
});

test("the share of failures beyond the data is that of the integral", async () => {
  const exponential = (data: number[]) => ({ family: "exponential", data });
  // With the rates a and b, a strength above l fails below a stress under h with this chance.
  const within = (a: number, b: number, l: number, h: number) =>
    (a / (a + b)) * (Math.exp(-(a + b) * l) - Math.exp(-(a + b) * h)) -
    Math.exp(-b * h) * (Math.exp(-a * l) - Math.exp(-a * h));
  for (const weakest of [0.1, 2]) {
    const result = await estimate({
      strength: exponential([weakest, 8, 22 - weakest]),
      stress: exponential([0.5, 1, 4.5]),
    });
    const share = 1 - within(0.1, 0.5, weakest, 4.5) * 6;
    expectNear(result.shareBeyondData, share, 1e-4);
  }
});

test("the study at a fit has the data's sizes, scheme and parameters", async () => {
  const { strength } = await studyAtFit(CONNECTOR);
  expect(strength.data).toEqual([{ n: 34, censorAt: [15], censorChance: [1] }]);
  expectNear(strength.truth.shape, 3.56588, 1e-5);
});

test("50 outliers among 1,000, and 10,000 exponential values a side", async () => {
  const GE = "generalized-exponential";
  const drawn = await simulate({
    strength: { family: GE, outliers: 50, data: { n: 1000 }, truth: { shape: 3, rate: 1, outlierShape: 0.2 } },
    stress: normal(0, 1),
  });
  const { strength } = await estimate({
    strength: { family: GE, outliers: 50, data: drawn.strength[0].values },
    stress: normal(0, 1),
    methods: ["wald"],
  });
  expect(Math.abs(strength.parameters.outlierShape - 0.2)).toBeLessThan(4 * strength.standardErrors.outlierShape);
  expectNear(
    strength.outlierProbabilities.reduce((sum, p) => sum + p),
    50,
    1e-9,
  );

  const side = (scale: number) => ({
    family: "shifted-exponential",
    data: Array.from({ length: 10_000 }, (_, i) => 1 - scale * Math.log((i + 0.5) / 10_000)),
  });
  const { methods, mleDistribution } = await estimate({
    strength: side(3),
    stress: side(1),
    common: ["location"],
    methods: ["umvue", "exact"],
  });
  const error = 0.75 * 0.25 * Math.sqrt(2 / 10_000);
  expectNear(methods.umvue.estimate, 0.75, 1e-4);
  expectNear(methods.exact.upper - methods.exact.lower, 2 * 1.96 * error, 1e-3);
  expectNear(mleDistribution.mse, error ** 2, 1e-3);
});
