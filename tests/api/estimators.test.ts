// The estimators that papers compare. Expected values are closed forms, or come from mpmath and SciPy.
import { describe, expect, test } from "vitest";
import { estimate, simulate, study } from "../../lib/index.js";
import { estimateTables, studyTable } from "../../wasm/report/index.ts";
import { expectNear, normal, positive } from "../support.ts";

const X = [2.1, 2.9, 3.4, 3.8, 4.3, 4.9, 5.6, 6.8];
const Y = [0.7, 1.1, 1.6, 1.9, 2.4, 3.0, 3.7];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

const CHEN = { cdf: "1 - exp(c*(1 - exp(x^0.5)))", parameters: positive("c") };
const GE = { family: "generalized-exponential", fixed: { rate: 0.5 } };
const RAYLEIGH = { family: "weibull", fixed: { shape: 2 } };
const PROGRESSIVE = { scheme: "progressive", removals: [2, 0, 0, 1, 0, 0, 0, 3] };

const answer = async (method: string, request: object) =>
  (await estimate({ ...request, methods: [method] })).methods[method];

const both = (population: object, strength: unknown, stress: unknown) => ({
  strength: { ...population, data: strength },
  stress: { ...population, data: stress },
});

describe("the UMVUE", () => {
  const typed = both({ family: CHEN }, { ...PROGRESSIVE, values: X }, Y);
  const records = (scheme: string, order: (values: number[]) => number[]) =>
    [X, Y].map((values) => ({ scheme, values: order(values) })) as [object, object];

  // A system's value is the alternating sum of the estimates of P(the least of m strengths > stress).
  test.each([
    ["a typed family, progressively censored", typed, 0.183762133774598],
    ["2 of 4 of them", { ...typed, system: { s: 2, k: 4 } }, 0.0450686868712466],
    ["3 in series", { ...typed, system: { s: 3, k: 3 } }, 0.419868974054764],
    ["a system of powers of F", { ...both(GE, X, Y), system: { s: 2, k: 4 } }, 0.139857824821732],
    ["lower records", both(GE, ...records("lower-records", (own) => own.toReversed())), 0.2195476351832],
    ["upper records", both(RAYLEIGH, ...records("records", (own) => own)), 0.239954450499632],
    ["a far tail", { strength: { ...RAYLEIGH, data: X }, stress: { constant: 1e-4 } }, 4.40473193976754e-10],
    [
      "powers of two functions",
      { strength: { ...RAYLEIGH, data: X }, stress: { family: "exponential", data: Y } },
      0.214536341386692,
    ],
  ])("%s", async (_, request, failure) => {
    expectNear((await answer("umvue", request)).failureProbability, failure, 1e-7);
  });

  test("a power's own estimate is (r − 1)/T", async () => {
    expectNear((await answer("umvue", typed)).strength.c.estimate, 0.0656231151998702, 1e-7);
  });

  test.each([
    [both(GE, { scheme: "type2", n: 12, values: X }, Y), "a complete sample or lower records"],
    [both(RAYLEIGH, { values: X, censored: [7] }, Y), "set in advance"],
    [both(RAYLEIGH, { ...PROGRESSIVE, values: X, time: 9, stop: "first" }, Y), "set in advance"],
    [both({ family: "gamma", fixed: { shape: 2 } }, X, Y), "raises a known F or S to a power"],
  ])("is refused where it would be biased: %#", async (request, reason) => {
    expect((await answer("umvue", request)).unavailable).toContain(reason);
  });

  test("has no bias in a study of a typed system under adaptive censoring, where the MLE has", async () => {
    const data = { scheme: "progressive", removals: [1, 0, 2], time: 1 };
    const { methods } = await study({
      strength: { family: CHEN, data, truth: { c: 0.2 } },
      stress: { family: CHEN, data, truth: { c: 1 } },
      system: { s: 2, k: 3 },
      methods: ["umvue", "mle"],
      runs: 2000,
    });
    expect(methods.umvue.failed).toBe(0);
    expect(Math.abs(methods.umvue.bias)).toBeLessThan(3.5 * methods.umvue.standardErrors.bias);
    expect(methods.mle.bias).toBeLessThan(-6 * methods.mle.standardErrors.bias);
  });
});

describe("moments", () => {
  test("a Weibull matches the mean and the variance", async () => {
    const request = { strength: { family: "weibull", data: X }, stress: { constant: 2 }, replicates: 1 };
    const { strength } = await answer("moments", request);
    expectNear(strength.shape.estimate, 3.27515744868788, 1e-7);
    expectNear(strength.scale.estimate, 4.71184516447095, 1e-7);
  });

  test("a typed Maxwell matches the mean, a normal of known mean its second moment, and a uniform both", async () => {
    const fitted = async (strength: object) =>
      (await answer("moments", { strength: { ...strength, data: X }, stress: normal(3, 1), replicates: 1 })).strength;
    const mean = sum(X) / 8;
    const spread = (centre: number) => Math.sqrt(sum(X.map((x) => (x - centre) ** 2)) / 8);
    const family = { pdf: "sqrt(2/pi)*x^2*exp(-x^2/(2*a^2))/a^3", parameters: positive("a") };
    expectNear((await fitted({ family })).a.estimate, mean * Math.sqrt(Math.PI / 8), 1e-6);
    expectNear((await fitted({ family: "normal", fixed: { mean: 4 } })).sd.estimate, spread(4), 1e-7);
    expectNear((await fitted({ family: "uniform" })).upper.estimate, mean + Math.sqrt(3) * spread(mean), 1e-7);
  });

  test("a fit that leaves out an observed value says so", async () => {
    // The location is the mean less the sd, 2.81.
    const request = { strength: { family: "shifted-exponential", data: X }, stress: { constant: 2.5 }, replicates: 1 };
    expect((await answer("moments", request)).warnings.join()).toContain("observed value 2.1 impossible");
  });

  test("a censored sample is refused", async () => {
    const request = both({ family: "weibull" }, { values: X, censored: [7] }, Y);
    expect((await answer("moments", request)).unavailable).toContain("complete sample");
  });
});

describe("Bayes estimates", () => {
  // By differentiating the formulas in the Weibull's own shape and scale.
  test.each([
    ["lindley", [0.6358184849, 2.872926829, 0.6216946425, 0.6207208048, 4.746640027]],
    ["tierney-kadane", [0.6469390386, 2.969411405, 0.6331883781, 0.6268208411, 4.759793861]],
  ])("%s, with two unknowns and each loss", async (method, expected) => {
    const priors = { shape: { gamma: [3, 1] }, scale: { gamma: [4, 1] } };
    const request = { strength: { family: "weibull", data: X, priors }, stress: { constant: 3.5 } };
    const own = await answer(method, { ...request, linex: [2], entropy: [0.5] });
    const { shape, scale } = own.strength;
    const found = [own.estimate, shape.estimate, own.linex[0].estimate, own.entropy[0].estimate, scale.precautionary];
    for (const [i, value] of found.entries()) expectNear(value, expected[i], 1e-5, `figure ${i}`);
  });

  const conjugate = {
    strength: { ...GE, data: X, priors: { shape: { gamma: [2, 1] } } },
    stress: { constant: 1 },
    methods: ["bayes"],
    entropy: [2, -1],
  };

  test("the losses of a gamma posterior", async () => {
    const result = await estimate(conjugate);
    const { strength, entropy, estimate: mean } = result.methods.bayes;
    const [a, b] = [10, 1 - sum(X.map((x) => Math.log(1 - Math.exp(-x / 2))))];
    expectNear(strength.shape.entropy[0].estimate, Math.sqrt((a - 1) * (a - 2)) / b, 0.02);
    expectNear(strength.shape.precautionary, Math.sqrt(a * (a + 1)) / b, 0.015);
    expectNear(entropy[1].estimate, mean, 1e-10);
    expect(estimateTables(conjugate, result).flatMap(({ columns }) => columns)).toContain("Entropy q = 2");
  });

  test("a constant of 0 is refused by its place", async () => {
    await expect(estimate({ ...conjugate, entropy: [1, 0] })).rejects.toMatchObject({ field: "entropy[1]" });
  });

  test("a mean outside its interval is explained, and one inside is not", async () => {
    const request = (constant: number) => ({ strength: { family: "normal", data: X }, stress: { constant } });
    const far = await answer("bayes", request(-14));
    expect(far.failureProbability).toBeGreaterThan(far.failureUpper);
    expect(far.warnings.join()).toContain("lies outside its interval");
    expect((await answer("bayes", request(3))).warnings ?? []).toEqual([]);
  });

  test("a study scores each loss on its own estimate", async () => {
    const result = await study({
      strength: { ...GE, data: { n: 10 }, truth: { shape: 2 } },
      stress: { constant: 1 },
      methods: ["mle", "lindley", "tierney-kadane", "moments"],
      entropy: [1],
      replicates: 1,
      runs: 600,
    });
    const { mle, lindley, moments } = result.methods;
    // The MLE is n/T, and under this loss Lindley's is that over 1 + 1/n. E(n/T) = shape · n/(n − 1).
    const [own] = lindley.strength.shape.entropy;
    expectNear(own.mean, mle.strength.shape.mean / 1.1, 1e-5);
    expect(Math.abs(own.mean - 20 / 9 / 1.1)).toBeLessThan(3.5 * own.standardErrors.mean);
    expect(own.risk).toBeLessThan(mle.strength.shape.entropy[0].risk);
    expect([lindley, moments, result.methods["tierney-kadane"]].map(({ runs }) => runs > 590)).not.toContain(false);
    expect(studyTable(result).columns).toEqual(expect.arrayContaining(["Entropy risk q = 1", "Precautionary risk"]));
  });
});

describe("a pivot with a common spread", () => {
  test.each([
    ["weibull", "shape", { shape: 2, scale: 4 }, { shape: 2, scale: 1 }],
    ["normal", "sd", { mean: 3, sd: 1 }, { mean: 0, sd: 1 }],
  ])("covers at its level for a censored %s", async (family, common, high, low) => {
    const data = { scheme: "type2", n: 6, r: 4 };
    const { methods } = await study({
      strength: { family, data, truth: high },
      stress: { family, data, truth: low },
      common: [common],
      methods: ["gpq", "boot-p"],
      sided: "lower",
      level: 0.8,
      replicates: 59,
      runs: 600,
    });
    expect(Math.abs(methods.gpq.coverage - 0.8)).toBeLessThan(3 * methods.gpq.standardErrors.coverage);
    expect(methods["boot-p"].coverage).toBeLessThan(0.7);
  });
});

describe("progressive hybrid censoring", () => {
  const plan = { scheme: "progressive", removals: [1, 0, 2] };
  const request = (data: object) => ({
    strength: { family: "exponential", data: { ...plan, ...data } },
    stress: { constant: 1 },
  });

  test.each([
    [{ stop: "first", time: 4, values: [1, 3] }, (2 * 1 + 3 + 3 * 4) / 2],
    [{ stop: "first", time: 9, values: [1, 3, 5] }, (2 * 1 + 3 + 3 * 5) / 3],
    [{ stop: "last", time: 4, values: [1, 3, 5] }, (2 * 1 + 3 + 3 * 5) / 3],
    [{ stop: "last", time: 9, values: [1, 3, 5] }, (2 * 1 + 3 + 5 + 2 * 9) / 3],
    [{ stop: "last", time: 9, values: [1, 3, 5, 6] }, (2 * 1 + 3 + 5 + 6 + 9) / 4],
    [{ stop: "first", time: 4, values: [1, 3], groupSize: 2 }, 2 * 1 + 3 + 3 * 4],
  ])("%j gives the time on test over the failures", async (data, scale) => {
    expectNear((await estimate(request(data))).strength.parameters.scale, scale, 1e-9);
  });

  test.each([
    [{ stop: "first", time: 4, values: [1, 5] }, "values[1]"],
    [{ stop: "first", time: 9, values: [1, 2, 3, 4] }, "values[3]"],
    [{ stop: "last", time: 4, values: [1, 3] }, "values"],
    [{ stop: "first", values: [1, 3] }, "time"],
  ])("%j is impossible", async (data, field) => {
    await expect(estimate(request(data))).rejects.toMatchObject({ field: `strength.data.${field}` });
  });

  test.each(["first", "last"])("a test drawn to the %s has as many failures as its exposure", async (stop) => {
    const { strength, stress } = request({ stop, time: 0.5 });
    const design = { strength: { ...strength, truth: { scale: 1 } }, stress };
    let [failures, exposure] = [0, 0];
    for (let run = 0; run < 300; run++) {
      const [{ values, survivors, weights }] = (await simulate(design, run)).strength;
      expect(values.length + sum(weights)).toBe(6);
      expect(stop === "first" ? values.length <= 3 && values.every((x) => x <= 0.5) : values.length >= 3).toBe(true);
      failures += values.length;
      exposure += sum(values) + sum(survivors.map((x, i) => x * weights[i]));
    }
    expect(Math.abs(failures - exposure)).toBeLessThan(3.5 * Math.sqrt(failures));
  });
});
