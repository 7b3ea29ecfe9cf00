import { describe, expect, test } from "vitest";
import { estimate, simulate } from "../../lib/index.js";
import { CONNECTOR, connector, expectNear, normal } from "../support.ts";
import { drawn } from "./drawn.ts";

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

test("the sample size under auto has its power, though a family with a longer tail fits almost as well", async () => {
  // The quantiles of a log-logistic, which the lognormal fits best.
  const data = Array.from({ length: 40 }, (_, i) => 2 * ((i + 0.5) / (39.5 - i)) ** 0.055);
  const asked = (values: number[]) => ({ strength: { family: "auto", data: values }, stress: { constant: 1.3 } });
  const target = 0.9999;
  const { strength, design } = await estimate({ ...asked(data), target });
  expect(strength.family).toBe("lognormal");
  const { meanlog, sdlog } = strength.parameters;
  const planned = { family: "lognormal", truth: { meanlog, sdlog }, data: { n: design.sampleSize.strength } };
  let shown = 0;
  for (let run = 0; run < 200; run++) {
    const [{ values }] = (await simulate({ strength: planned, stress: { constant: 1.3 } }, run)).strength;
    shown += Number((await estimate({ ...asked(values), sided: "lower" })).methods.recommended.lower > target);
  }
  expect(Math.abs(shown / 200 - design.sampleSize.power)).toBeLessThan(4 * Math.sqrt(0.16 / 200));
});

describe("the verdict", () => {
  const question = (constant: number, more = {}) =>
    estimate({
      strength: { family: "normal", data: { n: 12, mean: 500, sd: 25 } },
      stress: { constant },
      target: 0.999,
      ...more,
    });

  // For n = 12 and 99.9%, the one-sided 95% tolerance factors are 4.900 and 2.216 (SciPy's noncentral t).
  test.each([
    [500 - 25 * 4.91, "shown"],
    [500 - 25 * 4.89, "not shown"],
    [500 - 25 * 2.22, "not shown"],
    [500 - 25 * 2.21, "shown not"],
  ])("against %d is %s, whatever the kind of interval", async (constant, outcome) => {
    for (const sided of ["two", "lower"])
      expect((await question(constant, { sided })).design.verdict.outcome).toBe(outcome);
  });

  test("turns at the demonstrated factor, also under auto", async () => {
    const [strength, stress] = (await drawn(1, 15)).map((own) => own.map((x) => x + 20));
    const at = async (factor: number) => {
      const scaled = { family: "auto", data: strength.map((x) => x * factor) };
      return (await estimate({ strength: scaled, stress: { family: "auto", data: stress }, target: 0.95 })).design;
    };
    const { strength: factor } = (await at(1)).demonstratedFactor;
    const outcomes = [(await at(0.997 * factor)).verdict.outcome, (await at(1.003 * factor)).verdict.outcome];
    expect(outcomes).toEqual(["not shown", "shown"]);
  });
});

test.each([
  ["a sample", (origin: number) => ({ family: "normal", data: { n: 10, mean: origin, sd: 0.01 } })],
  ["a constant", (origin: number) => ({ constant: origin })],
])("against %s, the factors move the strength as far at a million as at a thousand", async (_, stressAt) => {
  const shiftsAt = async (origin: number) => {
    const strength = { family: "normal", data: { n: 10, mean: origin + 0.09, sd: 0.01 } };
    const { design } = await estimate({ strength, stress: stressAt(origin), target: 0.999 });
    return [design.factor, design.demonstratedFactor].map((factor) => (factor.strength - 1) * origin);
  };
  const [near, far] = [await shiftsAt(1e3), await shiftsAt(1e6)];
  for (const i of [0, 1]) expectNear(far[i], near[i] as number, 1e-3);
});
