// What every method's bounds must do, and the bounds of awkward data.
import { describe, expect, test } from "vitest";
import { checkFit, estimate, METHODS, simulate } from "../../lib/index.js";
import { expectNear } from "../support.ts";
import { drawn } from "./drawn.ts";

const GE = "generalized-exponential";

/** A model that a method serves, where two Weibulls are not one. */
const MODELS = {
  "wald-known-rate": { families: [GE, GE], common: ["rate"] },
  exact: { families: ["exponential", "exponential"] },
  cramer: { families: ["exponential", "exponential"] },
};

const WITHOUT_BOUNDS = ["mle", "umvue", "lindley", "tierney-kadane"];

const CASES = [
  ...METHODS.filter((method) => !WITHOUT_BOUNDS.includes(method)).map((method) => [method, MODELS[method] ?? {}]),
  ["recommended", { families: ["auto", "auto"] }],
  ["recommended", { families: ["normal", "gumbel-max"], n: 4 }],
  ["profile", { families: ["normal", "normal"], n: 3 }],
  ["recommended", { families: ["weibull", "shifted-exponential"] }],
];

describe.each(CASES)("%s, %j", (method, { families = ["weibull", "weibull"], common, n = 12 }) => {
  const failure = async ([strength, stress]: number[][], level = 0.95) => {
    const sides = { strength: { family: families[0], data: strength }, stress: { family: families[1], data: stress } };
    const { methods } = await estimate({ ...sides, common, methods: [method], sided: "lower", level, replicates: 400 });
    expect(methods[method].unavailable).toBeUndefined();
    return methods[method].failureUpper;
  };

  test.each([0, 1, 2])("data set %i: units do not matter, levels nest, and small changes are small", async (run) => {
    const [strength, stress] = await drawn(run, n);
    const bound = await failure([strength, stress]);
    // A Markov chain's path turns on the last digits, so its bounds agree only within Monte Carlo error.
    const noise = method === "bayes" ? 0.25 : 0;
    for (const unit of [1e-6, 1e5])
      expectNear(await failure([strength, stress].map((own) => own.map((x) => x * unit))), bound, 1e-4 + noise);
    expect(await failure([strength, stress], 0.8)).toBeLessThan(bound);
    expect(await failure([strength, stress], 0.99)).toBeGreaterThanOrEqual(bound);
    expectNear(await failure([strength.with(0, strength[0] * 1.0005), stress]), bound, 0.02 + noise);
    // DeLong's variance, and the studentized bootstrap, can grow as the samples part.
    if (method !== "mann-whitney" && method !== "boot-t")
      expect(await failure([strength.map((x) => x * 1.25), stress])).toBeLessThanOrEqual(bound);
  });
});

test("two failures get Lawless's bound, and none get the exact one or a question", async () => {
  const stress = { constant: 50 };
  const two = await estimate({
    strength: { family: "weibull", data: { scheme: "type2", n: 9, values: [70, 85] } },
    stress,
  });
  expect(two.methods.recommended).toMatchObject({ method: "gpq", lower: expect.any(Number) });

  // Ten units hold at 100, so with shape 2 the hazard at 50 is at most −log(0.05)/10 · (50/100)².
  const data = { censored: Array(10).fill(100) };
  const none = await estimate({ strength: { family: "weibull", data, fixed: { shape: 2 } }, stress, sided: "lower" });
  expectNear(none.methods.recommended.lower, 0.05 ** (1 / 40), 1e-8);
  const counted = await estimate({ strength: { family: "weibull", data }, stress, sided: "lower" });
  expectNear(counted.methods.recommended.lower, 0.05 ** (1 / 10), 1e-8);
  const above = { constant: 120 };
  await expect(estimate({ strength: { family: "weibull", data }, stress: above })).rejects.toThrow(/shape/);
});

test("an estimate that underflows still has a bound", async () => {
  const normal = (data: number[]) => ({ family: "normal", data });
  const { failureProbability, methods } = await estimate({
    strength: normal([100, 101, 99.5]),
    stress: normal([10, 11, 9.5]),
  });
  expect([failureProbability, methods.recommended.failureUpper > 0]).toEqual([0, true]);
});

test("rounded values are no misfit", async () => {
  const planned = { family: "normal", data: { n: 100 }, truth: { mean: 50, sd: 2 } };
  const [{ values }] = (await simulate({ strength: planned, stress: { constant: 45 } })).strength;
  const { strength } = await checkFit({
    strength: { family: "normal", data: values.map(Math.round) },
    stress: { constant: 45 },
    replicates: 300,
  });
  expect([strength.roundedTo, strength.andersonDarling.pValue > 0.05]).toEqual([1, true]);
});

test("batches that differ widen the bound", async () => {
  const values = [0, 4, -3].flatMap((shift) => [99, 100, 101, 100.5, 99.5].map((x) => x + shift));
  const batches = values.map((_, i) => Math.floor(i / 5));
  const [pooled, apart] = await Promise.all(
    [{ values }, { values, batches }].map((data) =>
      estimate({ strength: { family: "normal", data }, stress: { constant: 88 }, replicates: 5000 }),
    ),
  );
  expect(apart.methods.recommended.failureUpper).toBeGreaterThan(10 * pooled.methods.recommended.failureUpper);
});

test("auto names the plausible families, and its bound is no better than the best pair's", async () => {
  const [strength, stress] = (await drawn(0, 15)).map((data) => ({ family: "auto", data }));
  const { families, methods, ...result } = await estimate({ strength, stress });
  const [best] = families.pairs;
  const named = await estimate({
    strength: { ...strength, family: best.strength },
    stress: { ...stress, family: best.stress },
  });
  expect([result.strength.family, result.stress.family]).toEqual([best.strength, best.stress]);
  expectNear(result.failureProbability, named.failureProbability, 1e-7);
  expectNear(best.failureUpper, named.methods.recommended.failureUpper, 1e-4);
  expect(methods.recommended.failureUpper).toBeGreaterThan(best.failureUpper);
  expect(families.mostFailure).toBeGreaterThan(families.leastFailure);
});

// Where the worst case is the Weibull's limit, the bound is Gumbel's own, with the deviance that is left.
test("a threshold's profile goes on to Gumbel's limit", async () => {
  const drawn = await simulate(
    {
      strength: { family: "weibull3", truth: { shape: 3.5, scale: 8, location: 6 }, data: { n: 30 } },
      stress: { family: "normal", truth: { mean: 7, sd: 2 }, data: { n: 30 } },
    },
    26,
  );
  const profile = (family: string, level: number) =>
    estimate({
      strength: { family, data: drawn.strength[0].values },
      stress: { family: "normal", data: drawn.stress[0].values },
      methods: ["profile"],
      sided: "lower",
      level,
    });
  const normalCdf = async (z: number) =>
    (await estimate({ strength: { constant: z }, stress: { family: "normal", fixed: { mean: 0, sd: 1 } } }))
      .reliability;
  const [own, limit] = [await profile("weibull3", await normalCdf(2)), await profile("gumbel-min", 0.9)];
  const left = await normalCdf(Math.sqrt(4 - 2 * (own.logLikelihood - limit.logLikelihood)));
  const expected = (await profile("gumbel-min", left)).methods.profile.failureUpper;
  expect(own.methods.profile.failureUpper / expected).toBeCloseTo(1, 3);
});

test("at a one-sided level of a half, the rank bound is the estimate", async () => {
  // The strength wins 7 of the 9 pairs.
  const sides = { strength: { family: "normal", data: [3, 5, 8] }, stress: { family: "normal", data: [1, 4, 4.5] } };
  const { methods } = await estimate({ ...sides, methods: ["mann-whitney"], level: 0.5, sided: "lower" });
  expectNear(methods["mann-whitney"].lower, 7 / 9, 1e-12);
});

test("a strength that piles up at its origin, among the stresses, has the right bounds", async () => {
  const { reliability, methods } = await estimate({
    strength: { family: "beta", fixed: { shape1: 0.04, shape2: 1.1 } },
    stress: { family: "normal", data: [0.1, 0.03, 0.2, -0.02, 0.08, 0.15, 0.11, 0.05] },
    methods: ["logit", "rstar"],
  });
  // From SciPy's quad on log x, with slopes from differences.
  expectNear(reliability, 0.17173530093, 1e-9);
  expectNear(methods.logit.lower, 0.068225846, 1e-7);
  expect(methods.rstar.lower).toBeLessThan(reliability);
});

test("rounded values put a uniform's ends at those of their outer intervals, unless these are thinly filled", async () => {
  const endsOf = async (counts: number[]) => {
    const values = counts.flatMap((count, i) => Array(count).fill(i + 1));
    const strength = { family: "uniform", data: { values, resolution: 1 } };
    return (await estimate({ strength, stress: { constant: 2 }, methods: ["mle"] })).strength.parameters;
  };
  const full = await endsOf([4, 2, 2, 4]);
  expectNear(full.lower, 0.5, 1e-7);
  expectNear(full.upper, 4.5, 1e-7);
  // With one of 13 in the first interval, a share a of it gives a/(a + 3)^13, which is highest at a = 1/4.
  const thin = await endsOf([1, 4, 3, 5]);
  expectNear(thin.lower, 1.25, 1e-6);
  expectNear(thin.upper, 4.5, 1e-7);
});
