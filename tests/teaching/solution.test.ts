// Worked solutions: what they show must be enough to repeat them, and must end at the answer.
import fc from "fast-check";
import { expect, test } from "vitest";
import { type AnyRequest, estimate, FAMILIES, METHODS, type Request } from "../../lib/index.js";
import { headline, statedAnswer } from "../../lib/report.js";
import { type Solution, solutionAsMarkdown, workedSolution } from "../../lib/teaching.js";
import { FORMULA_EXAMPLES } from "../../web/examples/formulas.ts";
import { expectNear, normal, scratch } from "../support.ts";
import { calculate, lastPlace, Phi } from "./calculator.ts";
import { CASES, X, Y } from "./cases.ts";
import { EVENTS, lognormal, PRODUCT, STACK } from "./events.ts";
import { expectToBeSet, expectToFollow, shownAs, textOf } from "./reading.ts";

const folder = scratch();
const solved: Solution[] = [];

async function solve(request: AnyRequest) {
  const result = await estimate(request);
  const solution = await workedSolution(request, result);
  return { result, solution, worked: expectToFollow(solution) };
}

const expectShown = (solution: Solution, symbol: RegExp, value: number) => {
  const shown = shownAs(solution, symbol);
  expect(Math.abs(calculate(shown) - value), `${symbol} is ${shown}`).toBeLessThanOrEqual(
    0.51 * lastPlace(shown.replace("1 - ", "")),
  );
};

test.each(Object.entries({ ...CASES, ...EVENTS }))(
  "%s: each step follows from the numbers shown",
  async (_, [request, symbols, words]) => {
    const { result, solution, worked } = await solve(request);
    solved.push(solution);
    expect(worked).toEqual(expect.arrayContaining(symbols.split(" ").filter(Boolean)));
    expect(textOf(solution)).toMatch(words ?? "");
    expect(textOf(solution)).toContain(headline(request, result).bound);
    const [, { estimate: stated = 0, lower }] = statedAnswer(result);
    // A closed form is exact, and the solution then says what sampling gave.
    if (/differs a little because it is sampled/.test(textOf(solution)))
      expectNear(calculate(shownAs(solution, /P_f$/)), result.failureProbability, 5 * result.numericalError);
    else if (stated < 1) expectShown(solution, /^(\\hat |\\tilde )?R$/, stated);
    if (lower !== undefined) expectShown(solution, /^R_L$/, lower);
  },
);

test("a textbook's problem has the textbook's steps", async () => {
  // The margin has the mean 150 and the standard deviation 50, and a table gives Φ(−3) = 0.001350.
  const { solution } = await solve({ strength: normal(500, 40), stress: normal(350, 30) });
  const lines = solution.steps[3].blocks.flatMap((block) =>
    block.kind === "math" ? block.sides.slice(-2).join(" = ") : [],
  );
  expect(lines).toEqual([
    "500 - 350 = 150",
    "\\sqrt{40^{2} + 30^{2}} = 50",
    "\\frac{150}{50} = 3",
    "\\Phi(-3) = 0.001350",
    "1 - 0.001350 = 0.99865",
  ]);
});

test("the points from tables are those of the printed tables", async () => {
  // F(0.975; 14, 12) is 3.206, and the noncentral t's δ must give back its level.
  expect(textOf((await solve(CASES["two exponentials"][0])).solution)).toContain("= 3.206");
  const { solution } = await solve(CASES["a normal against a number"][0]);
  const [t, delta] = [Number(shownAs(solution, /^t$/)), Number(/\\delta = (\d+\.\d+)/.exec(textOf(solution))?.[1])];
  // P(T ≤ t) is the mean of Φ(t·s − δ), where 7s² is chi-squared with 7 degrees of freedom.
  const grid = Array.from({ length: 200 }, (_, i) => (i + 0.5) / 60);
  const mean = (of: (s: number) => number) => grid.reduce((sum, s) => sum + of(s) * s ** 6 * Math.exp(-3.5 * s * s), 0);
  expect(mean((s) => Phi(t * s - delta)) / mean(() => 1)).toBeCloseTo(0.95, 3);
});

test("every family with a formula is worked out against a number, in both tails", async () => {
  const values = { location: 0.05, lower: 0.1, mode: 0.5, upper: 2, scale: 0.9, meanlog: -0.5, mean: 0.7 };
  for (const { name, parameters } of FAMILIES.filter((family) => family.name !== "inverse-gaussian")) {
    const fixed = Object.fromEntries(parameters.map((own, i) => [own.name, values[own.name] ?? 1.3 + i / 2]));
    const known = { family: name, fixed };
    for (const request of [
      { strength: known, stress: { constant: 0.2 } },
      { strength: { constant: 0.95 }, stress: known },
    ])
      expect((await solve(request)).worked, name).toEqual(expect.arrayContaining(["P_f", "R"]));
  }
});

test("every pair in which one tail is a power of the other has its closed form", async () => {
  const pairs = { lomax: "shape", burr: "shape2", kumaraswamy: "shape2", gompertz: "shape", frechet: "scale" };
  const more = { "gumbel-min": "location", weibull3: "scale", "exponentiated-weibull": "power" };
  for (const [family, free] of Object.entries({ ...pairs, ...more })) {
    const names = FAMILIES.find(({ name }) => name === family)?.parameters.map(({ name }) => name) ?? [];
    const side = (value: number) => ({
      family,
      fixed: Object.fromEntries(names.map((n) => [n, n === free ? value : 2])),
    });
    const { worked } = await solve({ strength: side(3), stress: side(1.4), system: { s: 2, k: 4 } } as Request);
    expect(worked, family).toEqual(expect.arrayContaining(["w", "P_f", "R"]));
  }
});

test("every method that gives a bound has it in its solution", async () => {
  const sides = CASES["two exponentials"][0];
  for (const method of METHODS.filter(
    (name) => !["mle", "umvue", "lindley", "tierney-kadane", "wald-known-rate"].includes(name),
  )) {
    const { result, solution } = await solve({ ...sides, methods: [method], replicates: 200, sided: "lower" });
    solved.push(solution);
    expectShown(solution, /^R_L$/, result.methods[method]?.lower ?? Number.NaN);
  }
});

test("every method without a bound has its own estimate in its solution, or says why it has none", async () => {
  for (const method of ["umvue", "lindley", "tierney-kadane"] as const) {
    const { result, solution } = await solve({ ...CASES["two exponentials"][0], methods: [method] });
    solved.push(solution);
    expectShown(solution, /^\\tilde R$/, result.methods[method]?.estimate ?? Number.NaN);
  }
  const { solution } = await solve({ ...CASES["two Weibulls"][0], methods: ["umvue"] });
  expect(textOf(solution)).toMatch(/gives no answer: it \w/);
});

test.each([
  // With the total time on test, over the failures.
  ["first", 2.5, [1, 2], (2 * 1 + 3 * 2 + 4 * 2.5) / 2],
  ["first", 9, [1, 2, 3], (2 * 1 + 3 * 2 + 4 * 3) / 3],
  ["last", 2.5, [1, 2, 3], (2 * 1 + 3 * 2 + 4 * 3) / 3],
  ["last", 6, [1, 2, 3, 5], (2 * 1 + 3 * 2 + 3 + 5 + 2 * 6) / 4],
] as const)("a progressive hybrid test, stopped at the %s of its end and %d, is fitted by hand", async (...given) => {
  const [stop, time, values, scale] = given;
  const data = { scheme: "progressive", removals: [1, 2, 3], stop, time, values: [...values] } as const;
  const { solution, worked } = await solve({ strength: { family: "exponential", data }, stress: { constant: 0.1 } });
  expect(worked).toContain("theta_X");
  expectShown(solution, /^\\hat \\theta_X$/, scale);
});

test("any data, in any units, can be followed from the fit to R", async () => {
  const sample = fc.uniqueArray(fc.integer({ min: 1000, max: 2000 }), { minLength: 4, maxLength: 12 });
  const family = fc.constantFrom("normal", "lognormal", "exponential", "weibull", "gamma");
  const unit = fc.constantFrom(1e-9, 0.001, 1 / 7, 1, 6894.757, 1e9);
  const property = fc.asyncProperty(sample, sample, family, unit, async (x, y, own, factor) => {
    const side = (values: number[], by: number) => ({ family: own, data: values.map((value) => value * factor * by) });
    const common = own === "weibull" ? ["shape"] : [];
    const { worked } = await solve({ strength: side(x, 1.2), stress: side(y, 1), common, methods: ["logit"] });
    expect(worked).toContain("P_f");
  });
  await fc.assert(property, { seed: 24, numRuns: 40 });
});

test.each([
  ["bar", "strength^* z_F beta"],
  ["shaft", "sigma^* tau^* stress^* beta"],
  ["press-fit", "p^* strength^* beta"],
  ["column", "z_P z_E beta"],
  ["standby", "z_spare beta"],
] as const)("the example %s can be followed to its design point, with few digits", async (name, symbols) => {
  const { solution, worked } = await solve(FORMULA_EXAMPLES[name].request);
  solved.push(solution);
  expect(worked).toEqual(expect.arrayContaining(symbols.split(" ")));
  expect(textOf(solution)).toContain("lies on the border");
  expect(textOf(solution)).not.toMatch(/[1-8]\d{9}/);
});

test("a sum of normals and a product of lognormals have the index of theory", async () => {
  const index = async (request: AnyRequest) => Number(shownAs((await solve(request)).solution, /^\\beta$/));
  expectNear(await index(STACK), 160 / Math.hypot(40, 20, 20), 2e-4);
  const variance = (cv: number) => Math.log1p(cv * cv);
  const log = (mean: number, cv: number) => Math.log(mean) - variance(cv) / 2;
  const margin = log(300, 0.08) + 2 * log(20, 0.02) + Math.log(Math.PI / 4000) - log(55, 0.15);
  expectNear(await index(PRODUCT), margin / Math.sqrt(variance(0.08) + 4 * variance(0.02) + variance(0.15)), 2e-4);
});

test("any formula, in any units, can be followed", async () => {
  const lengths = fc.constantFrom(["mm", 1], ["m", 1e-3], ["in", 1 / 25.4]);
  const works = fc.constantFrom(
    "a - b / 2 > c",
    "a * a / b > 1.2 * c",
    "sqrt(a * b) > c",
    "min(a, b) > c",
    "-c > -(a + b) / 2",
    "abs(a - c) < b / 2",
    "log(a / c) > 0.05 * (b / c)^-1",
  );
  const family = fc.constantFrom("normal", "lognormal", "weibull");
  const property = fc.asyncProperty(works, family, fc.tuple(lengths, lengths, lengths), async (own, law, units) => {
    const [a, b, c] = [100, 90, 48].map((mean, i) => ({
      ...lognormal(mean * (units[i][1] as number), 0.15),
      family: law,
      unit: units[i][0] as string,
    }));
    const { result, solution, worked } = await solve({ variables: { a, b, c }, works: own, precision: 0.03 });
    expect(worked).toContain("beta");
    expectNear(calculate(shownAs(solution, /^P_f$/)), result.failureProbability, 5 * result.numericalError + 1e-3);
  });
  await fc.assert(property, { seed: 26, numRuns: 20 });
});

test("a stray value is left out in one sentence, and an interval that reaches 1 is said as a lower bound", async () => {
  const data = [87.4, 88.1, 90.2, 874, 85.3, 86.6, 89.9, 91.2, 84.7, 88.8, 87.7, 86.1];
  const stress = { constant: 75 };
  const stray = await solve({ strength: { family: "normal", data }, stress });
  expect(textOf(stray.solution).match(/Without 874/g)).toHaveLength(1);
  // All 11 hold, and 0.025^(1/11) is 0.7151.
  const counted = await solve({ strength: { family: "auto", data: data.toSpliced(3, 1) }, stress, methods: ["ranks"] });
  expect(textOf(counted.solution)).toContain("R is at least 0.715");
});

const HOSTILE = "\\input{x} $a$ 50% & #_^~ <b>*x*</b> | σ 强 é";
const NAMED: Request = {
  strength: { name: HOSTILE, family: "normal", data: X },
  stress: { name: "\\end{document}", family: "normal", data: Y },
  unit: "N/mm² $",
};

const NAMED_EVENT: AnyRequest = {
  variables: { a_b_c: { ...normal(9, 1), name: HOSTILE }, σ: { constant: 5, name: HOSTILE }, input: normal(1, 1) },
  modes: { end_1: "a_b_c > σ", def: "a_b_c > input & !(input > 9)" },
};

test("every solution compiles as LaTeX and fits the page, and each formula can be set in the page", async () => {
  solved.push((await solve(NAMED_EVENT)).solution, (await solve(NAMED)).solution);
  expect(solved.length).toBeGreaterThan(Object.keys(CASES).length);
  expectToBeSet(solved, folder);
});

test("a user's text stays text in Markdown", async () => {
  const markdown = solutionAsMarkdown((await solve(NAMED)).solution);
  expect(markdown).toContain("\\\\input{x} \\$a\\$ 50% \\& \\#\\_\\^\\~ \\<b\\>\\*x\\*\\</b\\> \\| σ 强 é");
  expect(markdown).toContain("$$\n\\sum x_i = 77.8\n$$");
});
