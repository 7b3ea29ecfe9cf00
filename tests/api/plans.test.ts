// Limits, trials and plans. Expected values come from the binomial and Poisson sums here, or from SciPy.
import { expect, test } from "vitest";
import { answer, estimate, plan } from "../../lib/index.js";
import { wordsOf } from "../../lib/report.js";
import { gaussian, normalCdf, uniforms } from "../sources.js";
import { command, expectAllFinite, expectNear } from "../support.ts";

/** P(at most `most` of n fail). */
function binomialCdf(n: number, most: number, failure: number): number {
  let [sum, term] = [0, (1 - failure) ** n];
  for (let k = 0; k <= most; k++) [sum, term] = [sum + term, (term * (n - k) * failure) / ((k + 1) * (1 - failure))];
  return sum;
}

/** P(a sum of n standard exponentials exceeds x). */
function gammaTail(n: number, x: number): number {
  let [sum, term] = [0, Math.exp(-x)];
  for (let k = 1; k <= n; k++) [sum, term] = [sum + term, (term * x) / k];
  return sum;
}

const BORES = [10.02, 9.98, 10.05, 10.01, 9.97, 10.03, 10.0, 10.04, 9.99, 10.02, 10.01, 9.96];
const sample = { family: "normal", data: BORES };
const within = (limits: object) => estimate({ variables: { bore: sample }, sided: "lower", ...limits });

test("one limit gives what a constant on that side gives", async () => {
  const pairs = [
    [await within({ atLeast: 9.9 }), await estimate({ strength: sample, stress: { constant: 9.9 }, sided: "lower" })],
    [await within({ atMost: 10.1 }), await estimate({ strength: { constant: 10.1 }, stress: sample, sided: "lower" })],
  ];
  for (const [limit, sides] of pairs) {
    expect(limit.methods.recommended.method).toBe("exact");
    expectNear(limit.methods.recommended.failureUpper, sides.methods.recommended.failureUpper, 1e-9);
  }
});

test("two limits add their tails, and Ppk takes the nearer", async () => {
  const mean = BORES.reduce((sum, x) => sum + x) / BORES.length;
  const squares = BORES.reduce((sum, x) => sum + (x - mean) ** 2, 0);
  const [fitted, sd] = [Math.sqrt(squares / 12), Math.sqrt(squares / 11)];
  const [below, above] = [normalCdf((9.92 - mean) / fitted), normalCdf((mean - 10.08) / fitted)];
  const result = await within({ atLeast: 9.92, atMost: 10.08 });
  expectNear(result.failureProbability, below + above, 1e-6);
  expectNear(result.limits.below, below, 1e-6);
  expectNear(result.limits.above, above, 1e-6);
  expectNear(result.ppk, (10.08 - mean) / (3 * sd), 1e-9);
  expectNear(result.limits.pp, 0.16 / (6 * sd), 1e-9);
  const one = await within({ atMost: 10.08 });
  expect(result.methods.recommended.failureUpper).toBeGreaterThan(one.methods.recommended.failureUpper);
});

test("a failed check shows in the bound on the share outside", async () => {
  const request = { variables: { value: { ...sample, data: [...BORES, 10.0, 10.01, 1.002] } }, atMost: 10.1 };
  const result = await estimate(request);
  expect(result.checks.map(({ kind }) => kind)).toContain("stray");
  expect(wordsOf(request, result).remark).toMatch(/failed a check/);
});

test("the command refuses limits in two units, also where the values have none", () => {
  const { stderr } = command(["estimate", "-", "--at-least", "9.92 mm", "--at-most", "1.008 cm"], BORES.join("\n"));
  expect(stderr).toMatch(/--at-most.*give it in mm/);
});

test("the command takes limits, with the flags of a strength", () => {
  const args = ["--at-least", "9.92", "--at-most", "10.08 mm", "--strength-family", "normal", "--target", "0.9"];
  const { stdout, stderr } = command(["estimate", "-", ...args], `Bore (mm)\n${BORES.join("\n")}`);
  expect(stdout, stderr).toMatch(
    /^The share outside 9.92 to 10.08 mm: .*Shown to have 90% within limits.*Ppk is 0.88/s,
  );
});

test(
  "the bounds of trials are where the binomial sum equals their risk, and a plan is the fewest that " + "show",
  async () => {
    const random = uniforms(4);
    for (let i = 0; i < 25; i++) {
      const [target, level, failures] = [1 - 10 ** (-0.5 - 2.5 * random()), 0.6 + 0.39 * random(), i % 5];
      const { trials: n, curve } = await plan({ target, level, failures });
      expect(binomialCdf(n, failures, 1 - target)).toBeLessThanOrEqual(1 - level);
      expect(binomialCdf(n - 1, failures, 1 - target)).toBeGreaterThan(1 - level);
      expectNear(curve[30].chance, binomialCdf(n, failures, curve[30].failureProbability), 1e-8);
      const [enough, fewer] = await Promise.all(
        [n, n - 1].map((own) => estimate({ trials: { n: own, failures }, target, level })),
      );
      expect([enough.design.verdict.outcome, fewer.design.verdict.outcome]).toEqual(["shown", "not shown"]);
      const { failureUpper, failureLower } = enough.methods.recommended;
      expectNear(binomialCdf(n, failures, failureUpper), (1 - level) / 2, 1e-8);
      if (failures > 0) expectNear(1 - binomialCdf(n, failures - 1, failureLower), (1 - level) / 2, 1e-8);
    }
  },
);

test("too many failures refute a target", async () => {
  const result = await estimate({ trials: { n: 20, failures: 20 }, target: 0.9 });
  expect(result).toMatchObject({ reliability: 0, design: { verdict: { outcome: "shown not", lower: 0 } } });
  expectAllFinite(result);
});

test("an overload counts each trial as several, and warns of what that assumes", async () => {
  const overload = { factor: 1.5, shape: 4 };
  const found = await plan({ target: 0.999, level: 0.9, overload });
  expect(found.trials).toBe(Math.ceil(Math.log(0.1) / (1.5 ** 4 * Math.log(0.999))));
  const made = await estimate({ trials: { n: 10 }, overload, sided: "lower" });
  expectNear(made.methods.recommended.lower, 0.05 ** (1 / (10 * 1.5 ** 4)), 1e-10);
  for (const { warnings } of [found, made]) expect(warnings.join()).toMatch(/only if the strength is Weibull/);
});

test("a guessed R allows as few failures as give it the power", async () => {
  const { trials, failures, power, options } = await plan({ target: 0.99, reliability: 0.998, power: 0.8 });
  expect([trials, failures]).toEqual([628, 2]);
  expectNear(power, binomialCdf(628, 2, 0.002), 1e-9);
  expect(binomialCdf(options[0].trials, options[0].failures, 0.002)).toBeLessThan(0.8);
});

const WELD = { strength: { family: "normal", moments: { mean: 490, sd: 20 } }, stress: { constant: 400 } };

test("a normal against a constant has its size and its factor, on either side", async () => {
  const mirrored = { variables: { x: WELD.strength }, atMost: 580 };
  for (const [model, mean] of [
    [WELD, "above"],
    [mirrored, "below"],
  ] as const) {
    const found = await plan({ ...model, target: 0.999, power: 0.8 });
    expect(found).toMatchObject({ size: 29, acceptance: { mean, logarithms: false } });
    expectNear(found.acceptanceFactor, 4.043177412, 1e-7);
  }
});

test("the rule of acceptance passes as often as the plan says", async () => {
  const { size, acceptanceFactor, power } = await plan({ ...WELD, target: 0.99, power: 0.7 });
  const [random, runs] = [uniforms(9), 20_000];
  let passed = 0;
  for (let run = 0; run < runs; run++) {
    const values = Array.from({ length: size }, () => 490 + 20 * gaussian(random));
    const mean = values.reduce((sum, x) => sum + x) / size;
    const sd = Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (size - 1));
    passed += Number((mean - 400) / sd >= acceptanceFactor);
  }
  expect(Math.abs(passed / runs - power)).toBeLessThan(3.5 * Math.sqrt(0.25 / runs));
});

test("a simulated plan's power is what theory gives, all along its curve, on any number of workers", async () => {
  const request = {
    strength: { family: "exponential", moments: { mean: 160 } },
    stress: { constant: 1 },
    target: 0.99,
    power: 0.8,
    runs: 4000,
  };
  const found = await plan(request, { workers: 1 });
  const { size, power, simulation, curve } = found;
  // The test passes if the total of the values, over the mean that just meets the target, exceeds this.
  let [low, high] = [0, 500];
  for (let i = 0; i < 60; i++)
    [low, high] = gammaTail(size, (low + high) / 2) > 0.05 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  const exact = (reliability: number) => gammaTail(size, (low * Math.log(reliability)) / Math.log(0.99));
  expect(power).toBeGreaterThanOrEqual(0.8);
  expect(Math.abs(power - exact(found.guess.reliability))).toBeLessThan(3 * simulation.powerError);
  expect(power).toBeLessThan(0.84);
  expect(curve).toHaveLength(5);
  for (const point of curve) expect(Math.abs(point.chance - exact(point.reliability))).toBeLessThan(0.05);
  expect(await plan(request, { workers: 2 })).toEqual(found);
});

test("a simulated plan's power is the share of real tests that are shown", async () => {
  const [shape, scale, target, runs] = [10, 200, 0.99, 250];
  const stress = { constant: 90 };
  const { size, power, simulation } = await plan({
    strength: { family: "weibull", truth: { shape, scale } },
    stress,
    target,
    power: 0.75,
  });
  const random = uniforms(3);
  let shown = 0;
  for (let run = 0; run < runs; run++) {
    const data = Array.from({ length: size }, () => scale * (-Math.log(random())) ** (1 / shape));
    const { design } = await estimate({ strength: { family: "weibull", data }, stress, target, sided: "lower" });
    shown += Number(design.verdict.outcome === "shown");
  }
  expect(Math.abs(shown / runs - power)).toBeLessThan(
    3 * Math.hypot(simulation.powerError, Math.sqrt((power * (1 - power)) / runs)),
  );
});

test.each([
  [{ variables: { bore: sample }, atLeast: 10, atMost: 9 }, "atMost"],
  [{ variables: { bore: sample, other: sample }, atLeast: 9 }, "variables"],
  [{ variables: { bore: sample }, atLeast: 9, works: "bore > 1" }, "works"],
  [{ trials: { n: 5, failures: 6 } }, "trials.failures"],
  [{ trials: { n: 5 }, target: 99 }, "target"],
  [{ target: 0.99, overload: { factor: 0.5, shape: 8 } }, "overload.factor"],
  [{ target: 0.99, reliability: 0.98 }, "reliability"],
  [{ ...WELD, target: 0.999999, power: 0.8 }, "target"],
  [{ ...WELD, target: 0.99, failures: 1 }, "failures"],
  [{ ...WELD, target: 0.99, tested: ["load"] }, "tested"],
  [{ ...WELD, strength: sample, target: 0.99, power: 0.8 }, "strength.data"],
])("case %#: a bad request names its field", async (request, field) => {
  await expect(answer(request)).rejects.toMatchObject({ name: "InputError", field });
});

test("trials and plans need no file", () => {
  expect(command(["estimate", "--trials", "59", "--target", "95%"]).stdout).toMatch(/Shown to meet R ≥ 0.95/);
  const guess = ["--strength-moments", "mean=490,sd=20", "--stress-constant", "400"];
  expect(command(["plan", "--target", "0.999", ...guess]).stdout).toMatch(/29 specimens.*at least 4.044 standard/s);
});
