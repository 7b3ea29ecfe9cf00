// A bound wherever there is one: data and models that give the usual methods nothing to work on.
import { describe, expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import * as from from "../sources.js";
import { expectNear, normal } from "../support.ts";

const lower = (strength, stress, more) => estimate({ strength, stress, sided: "lower", ...more });

describe("units that all survive", () => {
  const survived = (family, n, load) => ({ family, data: { censored: Array(n).fill(load) } });

  test.each(["auto", "weibull", "normal"])("as many as were prescribed show the target, under %s", async (family) => {
    for (const method of ["recommended", "ranks"]) {
      const run = (n) => lower(survived(family, n, 400), { constant: 400 }, { target: 0.99, methods: [method] });
      const { methods, design } = await run(299);
      expectNear(methods[method].lower, 0.05 ** (1 / 299), 1e-10);
      expect([design.successRun, design.verdict.outcome]).toEqual([299, "shown"]);
      expect((await run(298)).design.verdict.outcome).toBe("not shown");
    }
  });

  test("a stress that may pass the tested load fails the part whenever it does", async () => {
    const { methods } = await lower(survived("auto", 59, 400), normal(340, 20));
    // 1 − Φ(3)
    expectNear(methods.recommended.lower, 0.05 ** (1 / 59) * (1 - 0.0013498980316301), 1e-9);
  });

  test("a system of such units", async () => {
    const { methods } = await lower(survived("auto", 59, 400), { constant: 390 }, { system: { s: 1, k: 2 } });
    expectNear(methods.recommended.failureUpper, (1 - 0.05 ** (1 / 59)) ** 2, 1e-9);
  });

  test("units that were never taken to the load still ask for a shape", async () => {
    await expect(lower(survived("weibull", 59, 300), { constant: 400 })).rejects.toThrow(/what is its shape/);
    await expect(lower(survived("auto", 59, 300), { constant: 400 })).rejects.toThrow(/which family/);
  });

  test("ranks counts a censored unit only where its fate is known", async () => {
    const run = (censored) =>
      lower(
        { family: "weibull", data: { values: [380, 420, 450], censored } },
        { constant: 400 },
        { methods: ["ranks"] },
      );
    // R's qbeta(0.05, 4, 2)
    expectNear((await run([400, 460])).methods.ranks.lower, 0.342591682, 1e-8);
    expect((await run([399, 460])).methods.ranks.unavailable).toMatch(/known to pass or to fail/);
  });
});

test("a threshold without a maximum is where the spacings put it, and has a bound", async () => {
  const data = [60.3, 60.9, 61.2, 63.5, 66.1, 68.8, 74.0, 81.5, 95.2, 131.0];
  const result = await lower({ family: "weibull3", data }, normal(55, 3), { methods: ["recommended", "mle"] });
  expectNear(result.strength.parameters.location, 60.12189885, 1e-6); // From SciPy.
  expect(result.methods.recommended.failureUpper).toBeGreaterThan(result.failureProbability);
  expect(result.methods.mle.unavailable).toMatch("no maximum");
  expect(result.warnings.join()).toMatch("product of spacings");
});

test("a GEV whose end has come to rest on the largest value is no fit, in any unit", async () => {
  const values = [78.83250284372923, 91.08143369542991, 92.76150646612166, 96.15902646300026, 99.54527257459357];
  values.push(99.75427060751983, 100.52613502574746, 101.80199618051986, 103.44446846973122, 106.37439174733579);
  for (const unit of [1, 1000, 0.001, 7, 3, 10, 0.3, 25.4]) {
    const data = { scheme: "progressive", removals: Array(10).fill(1), values: values.map((x) => x * unit) };
    const { strength } = await lower({ family: "gev", data }, { constant: 65 * unit }, { methods: ["mle"] });
    // Below a shape of −1 the likelihood has no local maximum (Smith, 1985).
    expect(strength.parameters.shape).toBeGreaterThan(-1);
  }
});

test("batches have a bound against a GEV and against a windowed side", async () => {
  const u = from.uniforms(2);
  const values = from.normal(100, 6).draw(u, 20);
  const strength = { family: "normal", data: { values, batches: values.map((_, i) => i % 5) } };
  const loads = from.gumbel(60, 6).draw(u, 40);
  const windowed = { family: "lognormal", data: { values: loads.filter((x) => x > 63), window: { lower: 63 } } };
  for (const stress of [{ family: "gev", data: loads }, windowed]) {
    const { methods, failureProbability } = await lower(strength, stress, { replicates: 2000 });
    expect(methods.recommended.failureUpper).toBeGreaterThan(failureProbability);
    expect(methods.recommended.lower).toBeGreaterThan(0.5);
  }
});

test.each(["weibull", "auto"])("a proof test above the load lets no %s unit fail", async (family) => {
  const strength = { family, data: from.weibull(8, 80).draw(from.uniforms(3), 10), limits: { lower: 65 } };
  const { methods, warnings, design } = await lower(strength, { constant: 50 }, { target: 0.999999 });
  expect([methods.recommended.failureUpper, design.verdict.outcome]).toEqual([0, "shown"]);
  expect(warnings.join()).toMatch("No unit can fail");
});

test("a bound from draws states the noise that other seeds show", async () => {
  const values = from.normal(100, 4).draw(from.uniforms(4), 24);
  const strength = { family: "normal", data: { values, batches: values.map((_, i) => i % 6) } };
  const answers = [];
  for (let seed = 1; seed <= 40; seed++)
    answers.push((await lower(strength, { constant: 75 }, { seed, replicates: 1000 })).methods.recommended);
  const mean = (list) => list.reduce((sum, x) => sum + x) / list.length;
  const logs = answers.map(({ failureUpper }) => Math.log(failureUpper));
  const sd = Math.sqrt(mean(logs.map((x) => (x - mean(logs)) ** 2)));
  expectNear(mean(answers.map(({ failureUpperNoise }) => failureUpperNoise)), sd, 0.35);
  expect(answers[0].warnings.join()).toMatch("another seed");
});

describe("the recommended bound rises with the strength", () => {
  const whole = (values) => ({ values: values.map(Math.round), resolution: 1 });
  const cutAt = (limit) => (values) => ({
    values: values.filter((x) => x < limit),
    censored: values.filter((x) => x >= limit).map(() => limit),
  });
  const inBatches = (values) => ({ values, batches: values.map((_, i) => i % 5) });
  const plain = (values) => values;
  test.each([
    ["normal", plain, "uniform", whole],
    ["normal", plain, "uniform", cutAt(52)],
    ["normal", plain, "shifted-exponential", whole],
    ["uniform", whole, "normal", plain],
    ["shifted-exponential", whole, "gumbel-max", plain],
    ["normal", inBatches, "lognormal", whole],
    ["normal", plain, "gamma", cutAt(52)],
    ["gumbel-min", whole, "weibull", plain],
    ["normal", plain, "auto", plain],
    ["uniform", plain, "gev", plain],
  ])("design %#, with a %s strength", async (strong, strengthData, family, stressData) => {
    for (const seed of [1, 2]) {
      const u = from.uniforms(seed);
      const [strengths, loads] = [from.normal(55, 4).draw(u, 15), from.normal(48, 4).draw(u, 15)];
      let worst = 1;
      for (const gain of [0, 8, 16, 30, 60]) {
        const strength = { family: strong, data: strengthData(strengths.map((x) => x + gain)) };
        const { methods } = await lower(strength, { family, data: stressData(loads) }, { replicates: 500 });
        expect(methods.recommended.failureUpper, `seed ${seed}, ${gain} stronger`).toBeLessThanOrEqual(worst);
        worst = methods.recommended.failureUpper;
      }
    }
  });
});

// Clopper and Pearson's bounds, from SciPy's beta.ppf.
test.each(["auto", "weibull", "normal"] as const)("trials with a failure are counted under %s", async (family) => {
  const trials = (data) => estimate({ strength: { family, data }, stress: { constant: 100 }, sided: "lower" });
  const one = await trials({ censored: Array(298).fill(100), left: [100] });
  expect(one.trials).toEqual({ n: 299, failures: 1 });
  expect(one.reliability).toBeCloseTo(298 / 299, 12);
  expect(one.methods.recommended?.lower).toBeCloseTo(0.984233216872, 9);
  // A unit that broke somewhere below an overload may have failed in service.
  const overload = await trials({ censored: Array(29).fill(120), left: [120, 100] });
  expect(overload.methods.recommended?.lower).toBeCloseTo(0.810535532574, 9);
  expect(overload.warnings.join()).toMatch(/1 of 31 failed.*outcome of 1 more/);
});

test.each(["auto", "weibull", "lognormal", "frechet"] as const)("%s takes batches", async (family) => {
  const data = { values: [50, 52, 49, 55, 54, 56, 51, 50, 53], batches: [..."aaabbbccc"] };
  const { warnings } = await estimate({ strength: { family, data }, stress: { constant: 30 }, replicates: 500 });
  expect(warnings.join()).toMatch(/comes from 3 batches.*The bound allows for that/);
});
