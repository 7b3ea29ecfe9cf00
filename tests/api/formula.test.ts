// Typed families, and the estimators that search for their quantiles and edges.
import fc from "fast-check";
import { expect, test } from "vitest";
import { estimate, FAMILIES, InputError, merge, previewFamily, simulate, study, studyShard } from "../../lib/index.js";
import { STARTERS } from "../../web/draft/formula.ts";
import { expectAllFinite, expectNear, positive } from "../support.ts";
import { typedTwin } from "../twins.js";

test.each(FAMILIES.map(({ name }) => name))("%s and its typed twin give one answer", async (name) => {
  const { family: twin, truth } = typedTwin(name);
  // A triangle's mode cannot be estimated.
  const fixed = name === "triangular" ? { mode: truth.mode } : undefined;
  const planned = { strength: { family: name, truth, fixed, data: { n: 80 } }, stress: { constant: 0 } };
  const { x } = await previewFamily(name, truth);
  const stress = { family: "normal", fixed: { mean: x[20], sd: x[30] - x[20] } };
  const rising = (await simulate({ ...planned, stress })).strength[0].values.toSorted((a, b) => a - b);
  const data = { values: rising.slice(0, 75), censored: Array(5).fill(rising[74]) };
  const regular = !["weibull3", "shifted-exponential", "uniform", "triangular"].includes(name);
  const [named, typed] = await Promise.all(
    [name, twin].map((family) =>
      estimate({ strength: { family, data, fixed }, stress, methods: [regular ? "rstar" : "mle"] }),
    ),
  );
  expectNear(typed.logLikelihood, named.logLikelihood, 1e-8);
  expectNear(typed.failureProbability, named.failureProbability, 1e-6);
  if (regular) expectNear(typed.methods.rstar.failureUpper, named.methods.rstar.failureUpper, 1e-4);
});

const WEIBULL = { cdf: "1 - exp(-rate*x^shape)", parameters: positive("rate", "shape") };
const VALUES = [9.1, 8.4, 10.2, 11, 7.3, 9.8, 10.6, 8.9];

test("a typed family fits in any units, and keeps a tail of 1e-20 and beyond", async () => {
  const named = await estimate({ strength: { family: "weibull", data: VALUES }, stress: { constant: 0.01 } });
  expect(named.failureProbability).toBeLessThan(1e-20);
  for (const unit of [1e-9, 1, 1e9]) {
    const strength = { family: WEIBULL, data: VALUES.map((x) => x * unit) };
    const typed = await estimate({ strength, stress: { constant: 0.01 * unit }, methods: ["mle"] });
    expectNear(typed.failureProbability, named.failureProbability, 1e-5);
  }
});

test("a small power of a chance that underflows keeps its digits", async () => {
  // With shape·power = 2 and a huge shape, F is (x/scale)², and R against an exponential follows by parts.
  const strength = { family: "exponentiated-weibull", fixed: { shape: 1e8, scale: 10, power: 2e-8 } };
  expectNear((await estimate({ strength, stress: { constant: 3 } })).failureProbability, 0.09, 1e-9);
  const { failureProbability } = await estimate({ strength, stress: { family: "exponential", fixed: { scale: 1 } } });
  expectNear(failureProbability, (2 - 22 * Math.exp(-10)) / 100, 1e-7);
});

test("a density whose terms cancel gives a warning, and further on a refusal", async () => {
  const { family } = typedTwin("gamma");
  const tight = (mean: number) =>
    estimate({ strength: { family, data: VALUES.map((x) => mean + x / 4) }, stress: { constant: mean + 1.5 } });
  expect((await tight(10)).warnings.join()).not.toMatch(/cancel/);
  expect((await tight(700)).warnings.join()).toMatch(/keeps only about [78] digits/);
  for (const mean of [3000, 10_000]) await expect(tight(mean)).rejects.toThrow(/large terms of it cancel/);
});

test.each(["mps", "least-squares", "anderson-darling"])(
  "%s finds a typed edge where it finds the named threshold, or that there is none",
  async (method) => {
    const { family: typed, truth } = typedTwin("weibull3");
    const stress = { constant: 7 };
    let found = 0;
    for (let run = 0; run < 12; run++) {
      const [{ values }] = (await simulate({ strength: { family: "weibull3", truth, data: { n: 40 } }, stress }, run))
        .strength;
      const [named, own] = await Promise.all(
        ["weibull3", typed].map((family) =>
          estimate({ strength: { family, data: values }, stress, methods: [method], replicates: 1 }).then(
            ({ methods }) => methods[method].failureProbability,
            (error) => void expect(error).toBeInstanceOf(InputError),
          ),
        ),
      );
      if (named === undefined) expect(own).toBeUndefined();
      else expectNear(own, named, 1e-4, `run ${run}`);
      found += Number(named !== undefined);
    }
    expect(found).toBeGreaterThan(6);
  },
);

test.each(["boot-p", "mps", "rank-regression"])(
  "the replicates of %s find a typed edge where they find the named threshold",
  async (method) => {
    const { family: typed, truth } = typedTwin("weibull3");
    const stress = { constant: 7 };
    const [{ values }] = (await simulate({ strength: { family: "weibull3", truth, data: { n: 200 } }, stress }, 1))
      .strength;
    const [named, own] = await Promise.all(
      ["weibull3", typed].map(async (family) => {
        const request = { strength: { family, data: values }, stress, methods: [method], replicates: 60 };
        return (await estimate(request)).methods[method];
      }),
    );
    expect([named.failed, own.failed]).toEqual([0, 0]);
    for (const key of ["lower", "upper", "mean"]) expectNear(own[key], named[key], 1e-5, key);
  },
);

test("the spacings of a typed uniform are as even as its bounds allow", async () => {
  const { family } = typedTwin("uniform");
  const edges = async (data: number[]) => {
    const request = { strength: { family, data }, stress: { constant: 3 }, methods: ["mps"], replicates: 200 };
    return (await estimate(request)).methods.mps;
  };
  // Each end spacing equals the mean of the others.
  const free = await edges([2, 2.5, 4, 5.5, 6]);
  expectNear(free.strength.lower.estimate, 1, 1e-6);
  expectNear(free.strength.upper.estimate, 7, 1e-6);
  const held = await edges([0.2, 2.5, 4, 5.5, 6]);
  expect(held.strength.lower.estimate).toBeLessThan(1e-6);
  expectNear(held.strength.upper.estimate, 7.2, 1e-6);
  expect([free.failed, held.failed]).toEqual([0, 0]);
});

test.each([2.2, 5.9])("a replicate whose support leaves out a stress of %d counts as certain", async (constant) => {
  const request = { stress: { constant }, methods: ["boot-p"], replicates: 400 };
  const strength = { family: typedTwin("uniform").family, data: [2, 2.5, 4, 5.5, 6] };
  const { failed, lower, upper } = (await estimate({ ...request, strength })).methods["boot-p"];
  // All five values fall to one side of the stress with a chance of over three quarters.
  expect(failed).toBe(0);
  expect(constant < 4 ? upper : 1 - lower).toBe(1);
});

test("rank regression on quantiles that are searched for is the least-squares line", async () => {
  const { family } = typedTwin("lognormal");
  const request = { strength: { family, data: [2, 5, 9] }, stress: { constant: 1 }, methods: ["rank-regression"] };
  const { strength } = (await estimate({ ...request, replicates: 1 })).methods["rank-regression"];
  // The normal scores of Benard's ranks are 0 and ±Φ⁻¹(2.7/3.4), from SciPy.
  expectNear(strength.meanlog.estimate, Math.log(90) / 3, 1e-8);
  expectNear(strength.sdlog.estimate, Math.log(4.5) / (2 * 0.8207920883323807), 1e-8);
});

test("rank regression converges across the gap in a mixture", async () => {
  const data = [7.4, 8.1, 8.5, 8.8, 9.1, 9.3, 9.9, 10.6, 12.9, 13.8, 14.2, 14.7, 15, 15.3, 15.9, 16.4, 17.6];
  const strength = { family: { mixture: ["normal", "normal"] }, data };
  const { methods } = await estimate({
    strength,
    stress: { constant: 7 },
    methods: ["rank-regression"],
    replicates: 100,
  });
  // From SciPy's least_squares, on quantiles by brentq.
  expectNear(methods["rank-regression"].failureProbability, 0.014130122, 1e-5);
  expect(methods["rank-regression"].failed).toBeLessThan(5);
});

const fitted = (family: object) =>
  estimate({ strength: { family, data: VALUES }, stress: { constant: 7 }, methods: ["mle"] });

test.each([
  ["1 - exp(-a*x", /never closed/, 8],
  ["1 - exq(-a*x)", /exq/, 5],
  ["1 - exp(-a*y)", /y/, 12],
  ["1 - exp(-a*x) $", /"\$"/, 15],
  ["exp(-a*x)", /falls|decreas|survival/, undefined],
  ["0.5*(1 - exp(-a*x))", /0\.5/, undefined],
  [`${"(".repeat(200)}a*x${")".repeat(200)}`, /deep|nest/, expect.any(Number)],
])("%s is refused, with the place or the reason", async (cdf, reason, character) => {
  await expect(fitted({ cdf, parameters: positive("a") })).rejects.toMatchObject({
    field: "strength.family.cdf",
    reason: expect.stringMatching(reason),
    character,
  });
});

test("parameters that cannot be told apart are named, and R is still that of the exponential", async () => {
  const result = await fitted({ cdf: "1 - exp(-a*b*x)", parameters: positive("a", "b") });
  expect(result.warnings.join()).toMatch(/\ba and b\b/);
  expectNear(result.reliability, Math.exp(-7 / 9.4125), 1e-7);
});

test.each(Object.entries(STARTERS))("the starter %s is a distribution", async (_, family) => {
  const { latex, density, problem } = await previewFamily(family);
  expect([problem, typeof latex, Math.min(...density) >= 0]).toEqual([undefined, "string", true]);
});

test("any text gives a fit or an InputError", async () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("x", "x", "a", "b", "1", "2", "0", "pi", "1e308", "0.5"),
      fc.tuple(tie("expression"), fc.constantFrom(..."+-*/^"), tie("expression")).map((own) => `(${own.join("")})`),
      fc
        .tuple(fc.constantFrom("exp", "log", "sqrt", "pnorm", "gamma", "abs", "atan", "sin", "-"), tie("expression"))
        .map(([name, inner]) => `${name}(${inner})`),
    ),
  }));
  const shaped = expression.map((inner) => `1 - exp(-a*x^b*${inner})`);
  const spoiled = fc.tuple(shaped, fc.nat(30), fc.string({ maxLength: 3, unit: "binary" }));
  const texts = fc.oneof(
    expression,
    shaped,
    spoiled.map(([text, at, more]) => text.slice(0, at) + more + text.slice(at + 1)),
  );
  const outcomes = { fitted: 0, refused: 0 };
  const property = fc.asyncProperty(texts, fc.constantFrom("cdf", "cdf", "survival", "pdf"), async (text, kind) => {
    const parameters = positive(...["a", "b"].filter((name) => new RegExp(`\\b${name}\\b`).test(text)));
    const outcome = await fitted({ [kind]: text, parameters }).catch((error) => error);
    outcomes[outcome instanceof Error ? "refused" : "fitted"]++;
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    else expectAllFinite(outcome);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(Math.min(outcomes.fitted, outcomes.refused)).toBeGreaterThan(15);
});

test("the shards of a study with a typed family merge to the digits of one run", async () => {
  const side = (rate: number) => ({ family: WEIBULL, truth: { rate, shape: 2 }, data: { n: 12 } });
  const request = { strength: side(0.1), stress: side(1), methods: ["wald", "rstar"], runs: 90 };
  const shards = await Promise.all([1, 2, 3].map((index) => studyShard(request, { index, count: 3 })));
  const whole = await study(request);
  expect(await merge(shards)).toEqual(whole);
  expectNear(whole.failureProbability, 1 / 11, 1e-8);
});

test("a condition that is joined by a word is told the sign for it", async () => {
  const variables = { x: { family: "normal", fixed: { mean: 0, sd: 1 } } };
  await expect(estimate({ variables, works: "x > 0 and x < 1" })).rejects.toThrow(/character 7, write & for "and"/);
});
