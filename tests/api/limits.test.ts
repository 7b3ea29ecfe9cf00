// Families that tend to another, as Lomax's does to the exponential.
import { expect, test } from "vitest";
import { estimate, simulate, study, studyAtFit } from "../../lib/index.js";
import { methodsParagraph, modelText } from "../../lib/report.js";
import { solutionAsMarkdown, workedSolution } from "../../lib/teaching.js";
import { expectNear, positive } from "../support.ts";

// These ten values leave the exponential limit plausible, so the bounds go where a·log b is 1e9 and more.
const LOMAX = {
  strength: { family: "lomax", data: [7.27, 15.58, 9.36, 0.566, 5.68, 60.87, 1.19, 27.72, 2.72, 0.118] },
  stress: { family: "normal", data: [10.79, 6.85, 3.8, 7.75, 4.32, 0.14, 6.27, 6.09, 6.13, 5.68] },
};

test("where r* breaks down toward the family's limit, the upper bound is the profile's", async () => {
  const { methods, warnings } = await estimate({ ...LOMAX, stress: { constant: 2 }, methods: ["rstar"] });
  // From SciPy, with the scale profiled out as far as the exponential limit.
  expectNear(methods.rstar.upper, 0.9078142156, 1e-6);
  expect(warnings.join()).toMatch(/cannot be computed at the upper bound/);
});

test.each([{ cdf: "1 - (b/(b + x))^a" }, { survival: "b^a*(b + x)^(-a)" }, { pdf: "a*b^a/(b + x)^(a + 1)" }])(
  "%j keeps its digits toward the family's limit",
  async (formula) => {
    const family = { ...formula, parameters: positive("a", "b") };
    const limit = { family, fixed: { a: 1e14, b: 1e15 } };
    expectNear((await estimate({ strength: limit, stress: { constant: 3 } })).reliability, Math.exp(-0.3), 1e-9);
    const [named, typed] = [
      await estimate(LOMAX),
      await estimate({ ...LOMAX, strength: { ...LOMAX.strength, family } }),
    ];
    for (const end of ["lower", "upper"])
      expectNear(typed.methods.recommended[end], named.methods.recommended[end], 1e-6);
  },
);

test("a fit that is barely short of the limit has the profile's outermost bound", async () => {
  const data = [2.111, 4.028, 7.687, 1.515, 18.916, 0.706, 0.792, 0.858, 12.233, 9.142];
  const { methods } = await estimate({
    strength: { family: "lomax", data },
    stress: { constant: 5 },
    methods: ["profile"],
  });
  // From SciPy, with the scale profiled out over a grid.
  expectNear(methods.profile.lower, 0.171565761, 1e-5);
});

test("a top that rounding leaves on the way to a limit is no estimate", async () => {
  // These vary more than an exponential's, and no Gompertz does.
  const data = [
    0.00018509, 0.003462, 0.0037397, 0.0049078, 0.0057515, 0.0060308, 0.0081582, 0.0096543, 0.011231, 0.011856,
    0.016024, 0.041446,
  ];
  const { strength, warnings } = await estimate({
    strength: { family: "gompertz", data },
    stress: { constant: 0.00013 },
  });
  expect(strength.family).toBe("exponential");
  expectNear(strength.mean, data.reduce((sum, x) => sum + x) / data.length, 1e-9);
  expect(warnings.join()).toMatch(/which is its limit/);
});

// Skewed to the left, and so lighter in the upper tail than any Burr.
const LIGHT = [5.1, 6.9, 7.7, 8.3, 8.8, 9.2, 9.6, 10, 10.3, 10.9];
const LOAD = { family: "normal", fixed: { mean: 4, sd: 1 } };

test.each([
  ["burr", "weibull", LIGHT],
  ["lomax", "exponential", LIGHT],
  ["weibull3", "gumbel-min", [1, 70, 78, 79, 79.5, 80]],
  ["exponentiated-weibull", "frechet", [5, 5.2, 5.4, 5.7, 6.1, 6.8, 8, 11, 19, 60]],
])("a %s that rises toward the %s answers with that limit, and says so", async (family, limit, data) => {
  const [named, direct] = await Promise.all(
    [family, limit].map((own) => estimate({ strength: { family: own, data }, stress: LOAD })),
  );
  expect(named.strength).toEqual(direct.strength);
  expect(named.reliability).toBe(direct.reliability);
  expect(named.methods.recommended.lower).toBeLessThanOrEqual(direct.methods.recommended.lower);
  expect(named.methods.recommended.upper).toBeGreaterThanOrEqual(direct.methods.recommended.upper);
  expect(named.warnings.join()).toMatch(/For the strength, .* which is its limit/);
  expect(direct.warnings.join()).not.toMatch(/its limit/);
});

test("at its limit a load's bound still allows for the heavier tails of its family", async () => {
  const stress = { family: "lomax", data: [0.6, 1.5, 2.9, 4.1, 5.8, 7.7, 9.6, 13, 18, 27] };
  const { methods, design } = await estimate({ strength: { constant: 60 }, stress, sided: "lower", target: 0.97 });
  // SciPy's profile over the whole family, which has no correction for a small sample. The exponential's exact bound
  // is 0.027, and would meet the target.
  expectNear(methods.recommended.failureUpper, 0.07482, 0.02);
  expect(design.verdict.outcome).toBe("not shown");
  expect(design.sampleSize.unavailable).toMatch(/at its limit/);
});

test("the Lomax's limit has the exponential's closed form, for any variable", async () => {
  const variables = { life: { family: "lomax", data: LIGHT }, a: { constant: 1 }, b: { constant: 20 } };
  const result = await estimate({ variables, works: "a < life < b" });
  expectNear(result.reliability, Math.exp(-1 / 8.68) - Math.exp(-20 / 8.68), 1e-9);
  expect(result.warnings.join()).toMatch(/life, the Lomax fits ever better/);
});

test("what is written of an answer at a limit, and the study that repeats it, name the limit", async () => {
  const request = { strength: { family: "burr", data: LIGHT }, stress: LOAD };
  const result = await estimate(request);
  expect(modelText(request, result)).toMatch(/Burr, at its limit, the Weibull/);
  expect(methodsParagraph(request, result).text).toMatch(/the Weibull distribution, the limit toward which .* Burr/);
  expect(solutionAsMarkdown(await workedSolution(request, result))).toMatch(
    /The Burr has no best fit.*stop short of its limit/s,
  );
  const repeat = await studyAtFit(request);
  expect(repeat.strength).toMatchObject({ family: "weibull", truth: result.strength.parameters });
  expect((await simulate(repeat)).strength[0].values).toHaveLength(LIGHT.length);
});

test("a limit that is no family of the catalogue, or that would drop a prior, is refused with its cause", async () => {
  const pareto = { family: "burr", data: [5, 5.01, 5.4, 5.7, 6.1, 6.8, 8, 11, 19, 60] };
  const withPrior = { family: "lomax", data: LIGHT, priors: { shape: { gamma: [2, 1] } } };
  for (const strength of [pareto, withPrior])
    await expect(estimate({ strength, stress: LOAD })).rejects.toThrow(/keeps rising as the strength's/);
});

test("through a window, a likelihood that levels off leaves no pivot, and a bound of 0 with its reason", async () => {
  const methodsOf = async (data: object, constant: number) => {
    const request = { strength: { family: "normal", data }, stress: { constant }, methods: ["gpq", "profile"] };
    return (await estimate(request)).methods;
  };
  // By SciPy, the likelihood is 0.06 below its top as the sd grows. The values mirror each other in the two windows.
  const values = [10.65, 5.53, 9.32, 9.19];
  const upper = await methodsOf({ values, window: { upper: 10.91 } }, 4);
  const lower = await methodsOf({ values: values.map((x) => 20 - x), window: { lower: 9.09 } }, 4);
  for (const { gpq } of [upper, lower])
    expect(gpq.unavailable).toMatch(/about as well however far the strength's (sd|mean) (grows|falls)/);
  expect(lower.profile.lower).toBe(0);
  expect(lower.profile.warnings.join()).toMatch(/lower bound is 0, since the data say next to nothing of that tail/);
  // A logistic's tail is exponential, so its location alone can leave the window.
  const strength = { family: "logistic", data: { values, window: { upper: 10.91 } }, fixed: { scale: 1 } };
  const { gpq } = (await estimate({ strength, stress: { constant: 4 }, methods: ["gpq"] })).methods;
  expect(gpq.unavailable).toMatch(/location grows/);
});

// With a huge spread every load breaks the same share p of the units. By SciPy, p = 0.7 is within 1.84 of the highest
// log-likelihood, and so inside the 95% interval.
const FLAT = { left: [6, 8, 9, 11, 12], censored: [5, 6.5, 7, 8.5, 10] };
const PLATEAU = /about as well however far/;

test.each(["normal", "weibull", "gamma"])(
  "passes and failures that a flat %s fits give no false precision",
  async (family) => {
    const methods = ["recommended", "gpq", "bayes"];
    const result = await estimate({ strength: { family, data: FLAT }, stress: { constant: 4 }, methods });
    const { recommended, gpq, bayes } = result.methods;
    if (recommended.lower === undefined) {
      expect(recommended.warnings.join()).toMatch(PLATEAU);
    } else {
      expect(recommended.lower).toBeLessThan(0.3);
      expect(recommended.lower).toBeGreaterThan(0);
    }
    for (const { unavailable } of [gpq, bayes]) expect(unavailable).toMatch(PLATEAU);
  },
);

test("a profile that is lost on a plateau gives the estimate and the reason, and no bootstrap stands in", async () => {
  const request = { strength: { family: "normal", data: FLAT }, stress: { constant: 4 } };
  const { methods, reliability } = await estimate({ ...request, methods: ["recommended", "profile", "rstar"] });
  expect(methods.recommended.method).toBe("profile");
  for (const answer of [methods.recommended, methods.profile]) {
    expect(answer.estimate).toBe(reliability);
    expect([answer.lower, answer.upper]).toEqual([undefined, undefined]);
    expect(answer.warnings).toEqual([expect.stringMatching(/^there is no bound, since the data fit about as well/)]);
  }
  expect(methods.rstar.unavailable).toMatch(/the lower bound did not converge, since \w+/);
  for (const target of [0.01, 0.999999]) {
    const { verdict } = (await estimate({ ...request, target })).design;
    expect([verdict.outcome, verdict.lower]).toEqual(["not shown", undefined]);
  }
});

test("under auto, a plausible family that is lost on a plateau is not left out", async () => {
  const data = { ...FLAT, left: [...FLAT.left, 13] };
  const { methods, design } = await estimate({
    strength: { family: "auto", data },
    stress: { constant: 4 },
    target: 0.1,
  });
  expect(methods.recommended.lower).toBeUndefined();
  expect(methods.recommended.warnings.join()).toMatch(/no bound, since under one plausible pair of families/);
  expect(design.verdict.outcome).toBe("not shown");
});

test("a study counts a run that is lost on a plateau as failed, and not as covered", async () => {
  const data = { n: 10, inspectOnceAt: [5, 6, 7, 8, 9, 10, 11] };
  const strength = { family: "normal", truth: { mean: 8, sd: 3 }, data };
  const { profile } = (await study({ strength, stress: { constant: 4 }, runs: 20, methods: ["profile"] })).methods;
  expect(profile.firstFailure).toMatch(PLATEAU);
  expect(profile.intervals + profile.failed).toBe(20);
});

test.each([
  { values: [10, 10, 11, 10, 11], resolution: 1 },
  { left: [8, 9], censored: [6, 8] },
  { values: [7], intervals: [[5, 7]], left: [9] },
])("%j could all be equal, and is refused as equal values are", async (data) => {
  const request = { strength: { family: "normal", data }, stress: { family: "normal", moments: { mean: 4, sd: 0.1 } } };
  await expect(estimate(request)).rejects.toThrow(/could all be equal/);
  const known = await estimate({ ...request, strength: { ...request.strength, fixed: { sd: 1 } } });
  expect(known.methods.recommended.lower).toBeGreaterThan(0.5);
});

test.each([
  ["weibull3", { shape: 3 }],
  ["gev", { shape: 0.1 }],
  ["burr", { shape2: 2 }],
  ["exponentiated-weibull", { power: 2 }],
])("three classes cannot settle the three parameters of a %s, in any unit", async (family, fixed) => {
  const request = (counts, unit, more) => {
    const values = counts.flatMap((count, i) => Array(count).fill((56 + 14 * i) * unit));
    const data = { values, resolution: 14 * unit, independent: true };
    return { strength: { constant: 80 * unit }, stress: { family, data, ...more }, methods: ["mle"] };
  };
  for (const unit of [1, 0.001, 7]) {
    await expect(estimate(request([3, 129, 8], unit))).rejects.toThrow(/too few classes/);
    await expect(estimate(request([2, 30, 20], unit))).rejects.toThrow(/too few classes/);
  }
  // The load of 80 lies within the third class.
  expect((await estimate(request([3, 129, 8], 1, { fixed }))).reliability).toBeGreaterThan(132 / 140);
  expect((await estimate(request([3, 100, 30, 1], 1))).reliability).toBeGreaterThan(103 / 134);
});

test("an improper posterior is refused with its cause, and a proper prior or clear data mend it", async () => {
  const methodsOf = async (data: number[], priors = {}) => {
    const strength = { family: "inverse-gaussian", data, priors };
    return (await estimate({ strength, stress: { constant: 3.8 }, methods: ["gpq", "bayes"], replicates: 2000 }))
      .methods;
  };
  // As the mean grows the family tends to Lévy's, whose likelihood here is 2.8 below the top.
  const spread = [3.2, 3.5, 5.9, 10.8, 16.7];
  for (const { unavailable } of Object.values(await methodsOf(spread)))
    expect(unavailable).toMatch(/about as well however far the strength's mean grows/);
  expect((await methodsOf(spread, { mean: { gamma: [2, 0.2] } })).bayes.lower).toBeLessThan(0.6);
  const tight = await methodsOf([4.1, 4.4, 4.6, 4.9, 5.2, 5.3, 5.7, 6.1]);
  expectNear(tight.gpq.lower, tight.bayes.lower, 0.05);
});

test("where a window leaves the upper tail open, r* gives no bound close to the estimate", async () => {
  const values = [
    11.04, 8.48, 10.21, 13.55, 12.89, 16.09, 14.46, 9.47, 13.03, 12.5, 15.88, 15.73, 11.17, 13.18, 8.06, 11.5, 11.3,
    12.63, 7.96, 15.22, 12.21, 8.77, 8.23, 9.79, 10.07, 7.65, 10.27, 9.17, 9.63, 9.32,
  ];
  const strength = { family: "gev", data: { values, window: { upper: 17.46 } } };
  const { methods } = await estimate({ strength, stress: { constant: 8 }, methods: ["recommended", "profile"] });
  // By SciPy, R = 0.999 is 0.011 below the highest log-likelihood.
  for (const { upper } of Object.values(methods)) expect(upper).toBeGreaterThan(0.999);
});

test("where r* runs away from r, eight values give no bound beside the estimate", async () => {
  const data = [6.7488, 6.8026, 7.4091, 7.8662, 8.1482, 8.83, 12.166, 20.03];
  const request = { strength: { family: "gev", data }, stress: { constant: 6.8026 }, replicates: 100 };
  const { methods, warnings } = await estimate(request);
  // Two of the eight fail. Had none, the binomial bound would be 0.025^(1/8), or 0.63.
  expect(methods.recommended.lower).toBeLessThan(0.63);
  expect(warnings.join()).toMatch(/the usual method gave no answer/);
});
