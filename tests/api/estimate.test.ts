import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  checkFit,
  compareFamilies,
  estimate,
  FAMILIES,
  InputError,
  METHODS,
  read,
  simulate,
  study,
  studyAtFit,
} from "../../lib/index.js";
import { expectAllFinite, expectNear, json, RAO } from "../support.ts";

const { connector, carbonFibre } = json("web/examples/data.json");
const CONNECTOR = {
  strength: { family: "weibull", data: connector.strength },
  stress: { family: "lognormal", data: connector.stress },
};
const normal = (mean: number, sd: number) => ({ family: "normal", fixed: { mean, sd } });

describe("workers", () => {
  test("a seed gives the same digits on 1, 2 and 5 workers, and another seed others", async () => {
    const request = { ...RAO, methods: ["boot-p", "boot-t", "boot-bca", "boot-resample", "bayes"], replicates: 30_000 };
    const one = await estimate(request, { workers: 1 });
    for (const workers of [2, 5]) expect(await estimate(request, { workers })).toEqual(one);
    expect((await estimate({ ...request, seed: 2 })).methods["boot-p"].lower).not.toBe(one.methods["boot-p"].lower);
  });

  test("a loop that reuses one request, or one buffer, gets an answer for each of its states", async () => {
    const request = { strength: normal(0, 1), stress: normal(0, 1), system: { s: 1, k: 1 }, methods: ["mle"] };
    const design = { ...request, strength: { family: "normal", data: { n: 5 }, truth: { mean: 0, sd: 1 } }, runs: 2 };
    const fitted = { ...request, strength: { family: "normal", data: [-1, 1, -2, 2, 0] } };
    const bytes = Buffer.from("0");
    const calls = [1, 2, 3, 4, 5, 6].map((k) => {
      request.system.k = design.strength.data.n = k;
      design.strength.data.n += 2;
      bytes.write(`${k}`);
      return Promise.all([
        estimate(request),
        study(design),
        simulate(design),
        read(bytes, { side: "stress" }),
        studyAtFit(fitted),
        compareFamilies(fitted),
      ]);
    });
    const answers = await Promise.all(calls);
    for (const [i, [result, studied, drawn, reading, atFit, { pairs }]] of answers.entries()) {
      const k = i + 1;
      for (const { failureProbability } of [result, studied]) expectNear(failureProbability, 1 / (k + 1), 1e-8);
      expect([drawn.strength[0].values.length, reading.stress.values, atFit.system.k]).toEqual([k + 2, [k], k]);
      if (i > 0) expect(pairs[0].reliability).toBeGreaterThan(answers[i - 1][5].pairs[0].reliability);
    }
  });

  test.each([100, 30_000])("a worker that begins alone gives the same digits, at %i replicates", async (replicates) => {
    const request = { ...RAO, methods: ["recommended", "boot-t", "boot-resample", "bayes"], replicates, target: 0.9 };
    expect(await estimate(request, { alone: true, plots: true })).toEqual(await estimate(request, { plots: true }));
  });

  test("progress rises to its total", async () => {
    const seen: number[] = [];
    await estimate(
      { ...RAO, methods: ["boot-p"], replicates: 5000 },
      { onProgress: ({ done, total }) => seen.push(done / total) },
    );
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.length).toBeGreaterThan(1);
    expect(seen.at(-1)).toBe(1);
  });

  test("cancelling rejects the job, and leaves another one running", async () => {
    const abort = new AbortController();
    const other = estimate({ ...RAO, methods: ["boot-p"], replicates: 20_000 });
    const job = estimate(
      { ...RAO, methods: ["boot-p"], replicates: 1e6 },
      { signal: abort.signal, onProgress: () => abort.abort() },
    );
    await expect(job).rejects.toMatchObject({ name: "AbortError" });
    expect((await other).methods["boot-p"].replicates).toBe(20_000);
  });
});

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
    [{ stress: { family: "weibull3", data: [1, 1.01, 1.02, 1.1, 9, 80] } }, "stress.data"],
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
  expect(methods.umvue).toEqual({ unavailable: "needs two exponential populations" });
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

test("the design's factors reach the target", async () => {
  // 10f − 6 = z·√(f² + 1), with z = 3.0902323 for 0.999.
  const [a, b, c] = [100 - 3.0902323 ** 2, -120, 36 - 3.0902323 ** 2];
  const known = await estimate({ strength: normal(10, 1), stress: normal(6, 1), target: 0.999 });
  expectNear(known.design.factor.strength, (-b + Math.sqrt(b * b - 4 * a * c)) / (2 * a), 1e-7);
  expect(known.design.successRun).toBe(2995);

  const { design } = await estimate({ ...CONNECTOR, target: 0.999 });
  const stress = {
    family: "lognormal",
    data: connector.stress.map((x: number) => x * design.demonstratedFactor.stress),
  };
  expectNear((await estimate({ ...CONNECTOR, stress, sided: "lower" })).methods.recommended.failureUpper, 0.001, 1e-3);
});

test("the sample size is that of the z test, and has its power in a study", async () => {
  // Twenty values with the mean 3.6 and a known sd of 1, against a standard normal: R = Φ(mean/√2).
  const data = Array.from({ length: 20 }, (_, i) => 3.6 + (i - 9.5) / 6);
  const strength = { family: "normal", fixed: { sd: 1 } };
  const request = { strength: { ...strength, data }, stress: normal(0, 1), sided: "lower", methods: ["rstar"] };
  const { sampleSize } = (await estimate({ ...request, target: 0.99 })).design;
  const needed = ((1.6448536 + 0.8416212) / (3.6 - 2.3263479 * Math.SQRT2)) ** 2;
  expectNear(sampleSize.growth, needed / 20, 1e-5);
  expect([sampleSize.strength, sampleSize.stress]).toEqual([Math.ceil(needed), undefined]);

  const design = { ...request, strength: { ...strength, data: { n: sampleSize.strength }, truth: { mean: 3.6 } } };
  let shown = 0;
  for (let run = 0; run < 400; run++) {
    const [{ values }] = (await simulate(design, run)).strength;
    shown += Number(
      (await estimate({ ...request, strength: { ...strength, data: values } })).methods.rstar.lower > 0.99,
    );
  }
  expect(Math.abs(shown / 400 - 0.8)).toBeLessThan(4 * Math.sqrt(0.16 / 400));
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
