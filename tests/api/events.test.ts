// Events over several variables, against theory and SciPy: tests/reference/events.py.
import { describe, expect, test } from "vitest";
import { estimate, study } from "../../lib/index.js";
import type { EventRequest, EventResult, MethodName, Variable } from "../../wasm/index.ts";
import { headline } from "../../wasm/report/headline.ts";
import { requirementOf } from "../../wasm/report/requirement.ts";
import { expectNear, json, normal } from "../support.ts";

const { integrated, sampled, hidden, data, ordered, summed } = json("tests/reference/events.json");

interface Case extends Pick<EventRequest, "works" | "correlations"> {
  name: string;
  variables: number | EventRequest["variables"];
  each?: Variable;
  failure: number;
  ofSuccess?: boolean;
}

const many = (count: number, each: Variable = normal(0, 1)) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`x${i + 1}`, each]));

const requestOf = ({ variables, each, works, correlations }: Case): EventRequest => ({
  variables: typeof variables === "number" ? many(variables, each) : variables,
  works,
  correlations,
});

const fitted = (family: string) =>
  Object.fromEntries(["a", "b", "c"].map((name) => [name, { family, data: data[name] }])) as Record<string, Variable>;

const boundOf = ({ methods }: EventResult, method: MethodName = "recommended") =>
  methods[method]?.failureUpper as number;

const uniform = (lower: number, upper: number) => ({ family: "uniform", fixed: { lower, upper } });
const summary = (n: number, mean: number, sd: number) => ({ family: "normal", data: { n, mean, sd } });

/** Φ(−3), Φ(−4) and Φ(−5). */
const TAIL = { 3: 1.3498980316300946e-3, 4: 3.167124183311992e-5, 5: 2.866515718791939e-7 };

describe("known distributions", () => {
  test.each<Case>(integrated)("$name is integrated", async (own) => {
    const found = await estimate(requestOf(own));
    expectNear(own.ofSuccess ? found.reliability : found.failureProbability, own.failure, 1e-8);
    expect(found.numericalError).toBe(0);
  });

  test.each<Case>([...sampled, ...hidden])("$name is sampled to within its error", async (own) => {
    const found = await estimate({ ...requestOf(own), precision: 0.02 });
    expect(found.warnings).toEqual([]);
    expect(found.numericalError).toBeLessThanOrEqual(0.02);
    expectNear(own.ofSuccess ? found.reliability : found.failureProbability, own.failure, 3.5 * 0.02);
  });

  test("the numerical error is the scatter between seeds", async () => {
    const own = hidden.find(({ name }: Case) => name === "modes multiplied");
    let squares = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const found = await estimate({ ...requestOf(own), precision: 0.04, seed });
      squares += ((found.failureProbability / own.failure - 1) / found.numericalError) ** 2;
    }
    // The 0.1% and 99.9% points of chi-square with 40 degrees of freedom.
    expect(squares).toBeGreaterThan(17.9);
    expect(squares).toBeLessThan(73.4);
  });

  test("a target within the numerical error of the estimate is not shown", async () => {
    const request = { variables: many(3), works: "x1 + x2 + x3 < 3*sqrt(3)", precision: 0.05 };
    const { failureProbability } = await estimate(request);
    const outcomeAt = async (factor: number) =>
      (await estimate({ ...request, target: 1 - factor * failureProbability })).design?.verdict.outcome;
    expect([await outcomeAt(1.02), await outcomeAt(1.2)]).toEqual(["not shown", "shown"]);
  });
});

describe("a long sampling", () => {
  const variables = many(16);
  const request = { variables, works: `${Object.keys(variables).join(" + ")} < 16`, precision: 0.0015 };

  test("has the same digits on any number of workers, and reports its progress", async () => {
    const steps: number[] = [];
    const one = await estimate(request, { workers: 1 });
    const three = await estimate(request, { workers: 3, onProgress: ({ done, total }) => steps.push(done / total) });
    expect(three).toEqual(one);
    expect(one.numericalError).toBeLessThanOrEqual(0.0015);
    expectNear(one.failureProbability, TAIL[4], 3.5 * 0.0015);
    expect(steps.length).toBeGreaterThan(2);
    expect(steps.at(-1)).toBe(1);
  });

  test("can be cancelled", async () => {
    const control = new AbortController();
    const options = { signal: control.signal, onProgress: () => control.abort(new Error("enough")) };
    await expect(estimate(request, options)).rejects.toThrow("enough");
  });
});

describe("fitted variables", () => {
  const between = { variables: fitted("normal"), works: "a < b < c", sided: "lower" } as const;
  const sum = { ...between, works: "b + c > a + 14", common: ["sd"] };

  test("an integral has SciPy's estimate, standard error and profile bound", async () => {
    const found = await estimate({ ...between, methods: ["wald", "profile"] });
    expectNear(found.failureProbability, ordered.failure, 1e-7);
    expectNear(boundOf(found, "wald"), ordered.failure + 1.6448536269514722 * ordered.standardError, 1e-6);
    expectNear(boundOf(found, "profile"), ordered.profile, 1e-4);
  });

  test("a sampled sum with a common sd has the bound of the noncentral t", async () => {
    const found = await estimate({ ...sum, methods: ["recommended", "rstar", "gpq"], replicates: 4000 });
    expectNear(found.failureProbability, summed.failure, 0.035);
    for (const method of ["recommended", "rstar"] as const) expectNear(boundOf(found, method), summed.exact, 0.08);
    if (!found.methods.gpq?.unavailable) expectNear(boundOf(found, "gpq"), summed.exact, 0.2);
  });

  test("every simulated method gives a sampled event the bound that it gives the integral", async () => {
    const methods: MethodName[] = ["logit", "profile", "rstar", "boot-p", "boot-basic", "boot-t", "gpq", "bayes"];
    const request = { ...between, methods, replicates: 400 };
    const exact = await estimate(request);
    // A third variable in a comparison forces sampling, however little it adds.
    const variables = { ...between.variables, tiny: normal(0, 1e-6) };
    const found = await estimate({ ...request, variables, works: "a + tiny < b < c" });
    expect([exact.numericalError, found.numericalError > 0]).toEqual([0, true]);
    for (const method of methods)
      expectNear(boundOf(found, method), boundOf(exact, method), method === "bayes" ? 0.5 : 0.12, method);
  });

  test("a copy has its original's parameters, so that two of them are a system of two", async () => {
    const [strength, stress] = [data.b, data.a].map((own) => ({ family: "weibull", data: own }));
    const system = await estimate({ strength, stress, system: { s: 1, k: 2 }, methods: ["rstar"] } as never);
    const variables = { X: strength, X2: { like: "X" }, Y: stress } as EventRequest["variables"];
    const found = await estimate({ variables, works: "max(X, X2) > Y", methods: ["rstar"] });
    expectNear(found.failureProbability, system.failureProbability, 1e-7);
    expectNear(boundOf(found, "rstar"), boundOf(system as never, "rstar"), 1e-3);
  });

  test("`auto` gives no better a bound than the families that it chose", async () => {
    const found = await estimate({ ...between, variables: fitted("auto") });
    const chosen = Object.entries(found.variables).map(([name, { family }]) => [name, { family, data: data[name] }]);
    const named = await estimate({ ...between, variables: Object.fromEntries(chosen) });
    expectNear(found.failureProbability, named.failureProbability, 1e-8);
    expect(boundOf(found)).toBeGreaterThanOrEqual(boundOf(named));
  });

  test("a stray value fails the check of its own variable", async () => {
    const variables = { ...fitted("normal"), c: { family: "normal", data: [...data.c, 153] } };
    const { checks } = await estimate({ ...between, variables });
    expect(checks).toContainEqual(expect.objectContaining({ kind: "stray", message: expect.stringContaining("153") }));
  });

  test("a mode that is remote at the estimate governs the bound, if it has few data", async () => {
    const small = { c: normal(0, 0.01), d: normal(0, 0.01) };
    const variables = { a: summary(1000, 5, 1), b: summary(4, 11, 1), ...small };
    const found = await estimate({ variables, modes: { near: "a > c + d", remote: "b > c - d" }, sided: "lower" });
    const alone = await estimate({
      strength: variables.b,
      stress: { constant: 0 },
      sided: "lower",
      methods: ["rstar"],
    });
    expect(found.modes?.remote?.failureProbability).toBeLessThan(1e-20 * found.failureProbability);
    expect(boundOf(found)).toBeGreaterThan(0.95 * boundOf(alone as never, "rstar"));
  });

  test("a design too safe for its probability to be computed still has a bound", async () => {
    const variables = { a: summary(5, 50, 1), b: normal(0, 0.01), c: normal(0, 0.01) };
    const found = await estimate({ variables, works: "a > b + c", sided: "lower", target: 0.999999 });
    const alone = await estimate({ strength: summary(5, 50, 1), stress: { constant: 0 }, sided: "lower" });
    expect(found.failureProbability).toBe(0);
    expectNear(Math.log(boundOf(found)), Math.log(boundOf(alone as never)), 0.1);
    expect(found.design?.verdict.outcome).toBe("shown");
  });

  test("a study scores its runs against the true probability, and the bound holds", async () => {
    const drawn = (mean: number) => ({ family: "normal", truth: { mean, sd: 1 }, data: { n: 10 } });
    const variables = { a: drawn(3 * Math.sqrt(3)), b: drawn(0), c: drawn(0) };
    const found = await study({ variables, works: "a > b + c", sided: "lower", methods: ["recommended"], runs: 200 });
    expectNear(1 - found.reliability, TAIL[3], 0.011);
    expect(found.methods.recommended?.coverage).toBeGreaterThan(0.9);
    expect(found.methods.recommended?.coverage).toBeLessThan(0.995);
  });
});

describe("shapes that no mixture fits", () => {
  const RING = "((x1^2 + x2^2 - 9)^2 + x3^2)";
  const notch = `x4 + 20*exp(-${RING}/1e-4) < 5.5`;

  test.each([1e-4, 1e-6])("a ring of squared radius %f has the chance of its cross-section", async (size) => {
    const found = await estimate({ variables: many(4), works: `x4 < 7 & ${RING} > ${size}`, precision: 0.05 });
    // The densities of chi-square with 2 degrees at 9, and of x3 at 0, times the disc's area.
    const exact = (Math.exp(-4.5) / 2 / Math.sqrt(2 * Math.PI)) * Math.PI * size;
    expect(found.numericalError).toBeLessThan(0.1);
    expectNear(found.failureProbability, exact, 3.5 * found.numericalError);
  });

  test("a ring is not missed for a broad mode, under any seed", async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const found = await estimate({ variables: many(4), works: notch, precision: 0.2, seed });
      expect(found.numericalError, `seed ${seed}`).toBe(1);
    }
  });

  test("five of nine, on unlike scales, have the binomial chance", async () => {
    const each = Array.from({ length: 9 }, (_, i) => `1e${i}*(x${2 * i + 1} + x${2 * i + 2} - 2*sqrt(2)) < 0`);
    const found = await estimate({ variables: many(18), works: `atLeast(5, ${each})`, precision: 0.05 });
    const p = 0.022750131948179195;
    const exact = [126, 84, 36, 9, 1].reduce((sum, ways, i) => sum + ways * p ** (5 + i) * (1 - p) ** (4 - i), 0);
    expect(found.numericalError).toBeLessThan(0.1);
    expectNear(found.failureProbability, exact, 3.5 * found.numericalError);
  });

  test.each([
    ["known", normal(0, 1)],
    ["fitted", summary(50, 0, 1)],
  ])("a band that cannot be covered shows no target and has no bound, with x3 %s", async (_, x3) => {
    const methods: MethodName[] = ["recommended", "wald", "rstar", "boot-p", "gpq", "bayes"];
    const request = { variables: { ...many(4), x3 }, works: notch, target: 0.9, methods };
    const found = await estimate(request);
    expect(found.warnings).toContainEqual(expect.stringContaining("no target can be shown"));
    expect([found.numericalError, found.design?.verdict.outcome]).toEqual([1, "not shown"]);
    expect(found.design?.verdict.lower).toBeUndefined();
    for (const method of methods) expect(boundOf(found, method), method).toBeUndefined();
    expect(headline(request, found).bound).toContain("cannot be trusted");
    expect(requirementOf(request, found)?.reason).toContain("cannot be trusted");
  });

  test("a small island has the profile bound of the density there", async () => {
    const variables = { ...many(3), x1: summary(10, 0, Math.sqrt(10 / 9)) };
    const works = "(x1 - 3)^2 + x2^2 + x3^2 > 1e-4";
    const found = await estimate({ variables, works, sided: "lower", methods: ["recommended", "profile"] });
    // The highest density at 3 along the likelihood's contour, times the ball's volume and the others' densities.
    let highest = 0;
    for (let sd = 1; sd < 2; sd += 1e-3) {
      const mean = sd * Math.sqrt(1.6448536269514722 ** 2 / 10 - 2 * Math.log(sd) + 1 - 1 / sd ** 2);
      highest = Math.max(highest, Math.exp(-(((3 - mean) / sd) ** 2) / 2) / sd || 0);
    }
    const exact = (highest * (4 / 3) * Math.PI * 1e-6) / (2 * Math.PI) ** 1.5;
    expectNear(boundOf(found, "profile"), exact, 0.07);
    expect(boundOf(found)).toBeGreaterThan(exact);
  });
});

describe("what to do next", () => {
  test("a plane has its own design point, importances and index", async () => {
    const variables = { a: normal(35, 6), b: normal(4, 2), c: normal(3, 3) };
    const found = await estimate({ variables, works: "a > b + c" });
    expectNear(found.form?.reliabilityIndex, 4, 1e-6);
    expectNear(found.sorm?.failureProbability, TAIL[4], 1e-5);
    for (const [name, mean, slope] of [
      ["a", 35, -6],
      ["b", 4, 2],
      ["c", 3, 3],
    ] as const) {
      expectNear(found.variables[name]?.importance, slope ** 2 / 49, 1e-5, name);
      expectNear(found.variables[name]?.designValue, mean + (4 / 7) * slope * Math.abs(slope), 1e-5, name);
    }
  });

  test("a paraboloid has Breitung's correction", async () => {
    const found = await estimate({ variables: many(3), works: "x1 < 4 + 0.1*x2^2 - 0.05*x3^2" });
    expectNear(found.form?.failureProbability, TAIL[4], 1e-4);
    expectNear(found.sorm?.failureProbability, TAIL[4] / Math.sqrt((1 + 4 * 0.2) * (1 - 4 * 0.1)), 1e-3);
  });

  test("samples that differ only in size share the variance inversely to it", async () => {
    const sized = (n: number, mean: number) => summary(n, mean, Math.sqrt(n / (n - 1)));
    const variables = { a: sized(10, 6), b: sized(20, 0), c: sized(40, 0) };
    const found = await estimate({ variables, works: "a > b + c" });
    for (const [name, share] of Object.entries({ a: 4 / 7, b: 2 / 7, c: 1 / 7 }))
      expectNear(found.variables[name]?.dataShare, share, 0.02, name);
  });

  test("a known variable is moved to where theory puts it", async () => {
    const variables = { a: normal(9, 2), b: normal(1, 2), c: normal(2, 1) };
    const { design } = await estimate({ variables, works: "a > b + c", target: 1 - TAIL[5], solve: "a" });
    expectNear(design?.solve?.estimate, 3 + 5 * 3, 1e-3);
  });

  test("the demonstrated value is where the bound meets the target", async () => {
    const request = (k: number) => ({ variables: { ...fitted("normal"), k: { constant: k } }, works: "a < k*b < k*c" });
    const { design } = await estimate({ ...request(1), target: 0.9, solve: "k" });
    const { estimate: first = 0, demonstrated = 0 } = design?.solve ?? {};
    expectNear((await estimate(request(first))).failureProbability, 0.1, 1e-4);
    expectNear(boundOf(await estimate({ ...request(demonstrated), sided: "lower" })), 0.1, 3e-3);
  });
});

describe("awkward events", () => {
  test("an unused variable changes no digit, and is named", async () => {
    const request = { variables: many(3), works: "x1 + x2 + x3 < 5" };
    const found = await estimate({ ...request, variables: { spare: { family: "auto", data: data.a }, ...many(3) } });
    expect(found.failureProbability).toBe((await estimate(request)).failureProbability);
    expect(found.warnings).toEqual([expect.stringContaining("does not use spare")]);
  });

  test.each([
    ["a > b + c", 0, "No way to fail"],
    ["a < b + c", 1, "No way to succeed"],
  ])("%s is certain, and says so", async (works, failure, words) => {
    const found = await estimate({ variables: { a: uniform(5, 6), b: uniform(0, 1), c: uniform(0, 1) }, works });
    expect([found.failureProbability, found.warnings]).toEqual([failure, [expect.stringContaining(words)]]);
  });

  test.each(["sqrt(x1 + x2 + x3 + 3*sqrt(3)) < 50", "!(log(x1 + x2 + x3 + 3*sqrt(3)) > 50)"])(
    "%s fails where it has no value, and says how often",
    async (works) => {
      const found = await estimate({ variables: many(3), works });
      expectNear(found.failureProbability, TAIL[3], 0.035);
      expect(found.warnings).toEqual([expect.stringMatching(/character [13], .* probability of 0\.001[2-5]/)]);
    },
  );

  test("a quotient that overflows is reported", async () => {
    const { warnings } = await estimate({ variables: many(3), works: "exp(400*x1)/(1 + exp(400*x1)) + x2 + x3 < 7" });
    expect(warnings).toEqual([expect.stringMatching(/overflow has no value with a probability of 0\.038/)]);
  });

  test.each([
    [many(201), "x1 < 5", /200 names/],
    [many(1), `${"x1 + ".repeat(2000)}1 < 5`, /10,000 characters/],
    [many(1), `${"(".repeat(3000)}x1${")".repeat(3000)} < 5`, /character 42.* more than 40 deep/],
    [many(1), `${"-".repeat(5000)}x1 < 5`, /more than 40 deep/],
  ])("past a limit it is refused (%#)", async (variables, works, reason) => {
    await expect(estimate({ variables, works })).rejects.toThrow(reason);
  });

  test("a chain of steps that each use the last three times is worked out once", async () => {
    const stepAt = (i: number) => (i > 0 ? `s${i - 1} + s${i - 1} - s${i - 1}` : "x1 + x2 + x3");
    const steps = Object.fromEntries(Array.from({ length: 190 }, (_, i) => [`s${i}`, { formula: stepAt(i) }]));
    const found = await estimate({ variables: { ...many(3), ...steps }, works: "s189 < 3*sqrt(3)" });
    expectNear(found.failureProbability, TAIL[3], 0.035);
  });
});
