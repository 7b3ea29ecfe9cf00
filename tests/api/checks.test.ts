// Data that refute the model fail a check, and no verdict stands against them.
import { describe, expect, test } from "vitest";
import { compareFamilies, estimate, fragmentOf, requestIn, study, withRemedy } from "../../lib/index.js";
import { familiesText, headline, methodsTable, narrowingText, requirementOf } from "../../lib/report.js";
import * as from from "../sources.js";
import { command, expectAllFinite, expectNear } from "../support.ts";

const draw = (source, n, seed = 1) => source.draw(from.uniforms(seed), n);
const kinds = ({ checks }) => checks.map(({ kind, side }) => `${side} ${kind}`);
const against = (load, family, data, more) => ({ strength: { family, data }, stress: { constant: load }, ...more });
const replaced = (values, changes) => values.map((x, i) => changes[i] ?? x);

const WEAK = replaced(draw(from.normal(100, 5), 500), { 50: 70, 150: 72.5, 250: 68, 350: 74 });
const CLEAN = draw(from.normal(103, 3), 20).map((x) => Number(x.toFixed(1)));
const SLIPPED = replaced(CLEAN, { 6: 1032 });
const LOG = draw(from.log(42, 6, 0.95), 2000);

describe("the tail", () => {
  // Clopper and Pearson's one-sided 95% bounds for 4 of 500, from SciPy.
  const [LEAST, MOST] = [0.0027371154, 0.0182128518];

  test("four failures in 500 refute a target, and auto's bound counts them", async () => {
    const result = await estimate(against(75, "auto", WEAK, { target: 0.999 }));
    expect([kinds(result), result.design.verdict.outcome]).toEqual([["strength tail"], "shown not"]);
    expect(result.warnings[0]).toMatch("4 of the 500 strengths are 74 or less");
    expectNear(result.design.verdict.failureUpper, MOST, 1e-6);
    expectAllFinite(result);
  });

  test("auto's best fit is tested too, where a light family that fits worse would explain the extremes", async () => {
    const result = await estimate(against(60, "auto", WEAK, { target: 0.999 }));
    expect([result.strength.family, kinds(result)]).toEqual(["loglogistic", ["strength tail"]]);
    expect(result.design.verdict.outcome).toBe("not shown");
    expectNear(result.design.verdict.lower, 0.05 ** (1 / 500), 1e-9);
  });

  test("no method's lower bound exceeds what the failures allow", async () => {
    const methods = ["recommended", "wald", "rstar", "gpq", "boot-p", "bayes"];
    const result = await estimate(against(75, "normal", WEAK, { methods, sided: "lower", replicates: 400 }));
    for (const name of methods) expectNear(result.methods[name].failureUpper, LEAST, 1e-6, name);
  });

  test("a named family keeps its bound, and the verdict says what it assumes and what overturns it", async () => {
    const request = against(60, "normal", WEAK, { target: 0.999 });
    const result = await estimate(request);
    const { verdict } = result.design;
    expect(verdict).toMatchObject({ outcome: "not shown", unchecked: "shown", assumes: { strength: "normal" } });
    expect(verdict.failureUpper).toBeLessThan(1e-9);
    expectNear(verdict.checks[0].lower, 0.05 ** (1 / 500), 1e-9);
    expect(headline(request, result).bound).toMatch(/^If the model held.*the bound is 0\.9940/);
    expect(withRemedy(request, result.checks[0]).strength.family).toBe("auto");
  });

  test("a window that hides next to nothing hides no failure", async () => {
    for (const window of [{ lower: 40 }, { upper: 1000 }]) {
      const { design } = await estimate(against(75, "auto", { values: WEAK, window }, { target: 0.999 }));
      expect(design.verdict.outcome).toBe("shown not");
      expectNear(design.verdict.failureUpper, MOST, 0.02);
      expect(design.sampleSize.strength).toBeUndefined();
    }
  });

  test("a verdict by ranks rests on no tail", async () => {
    const { design } = await estimate(against(60, "normal", WEAK, { target: 0.99, methods: ["ranks"] }));
    expect(design.verdict).toMatchObject({ outcome: "shown" });
    expect(design.verdict.assumes).toBeUndefined();
  });

  test("a study of auto meets the same checks, so that more data make it no less sure", async () => {
    const truth = { weight: 0.03, mean1: 70, sd1: 8, mean2: 100, sd2: 6 };
    const strength = { family: "auto", data: { n: 1000 }, truthFamily: { mixture: ["normal", "normal"] }, truth };
    const { methods } = await study({ strength, stress: { constant: 55.329 }, sided: "lower", runs: 60 });
    expect(methods.recommended.coverage).toBeGreaterThanOrEqual(0.92);
  });
});

describe("the order", () => {
  const loads = (data) => ({ strength: { constant: 70 }, stress: { family: "normal", data }, target: 0.999 });

  test("a log counts as about n(1 − ρ)/(1 + ρ) values, and its remedy settles it", async () => {
    const result = await estimate(loads(LOG));
    expect(kinds(result)).toEqual(["stress order"]);
    expectNear(Number(/as (\d+) independent/.exec(result.checks[0].message)[1]), (2000 * 0.05) / 1.95, 0.5);
    const remedied = withRemedy(loads(LOG), result.checks[0]);
    expect(kinds(await estimate(await requestIn(await fragmentOf(remedied))))).toEqual([]);
  });

  test("a sorted list, two of them, batches and a vouched order are no log", async () => {
    const values = draw(from.normal(42, 6), 200);
    const sorted = (list) => [...list].sort((a, b) => a - b);
    const batches = LOG.map((_, i) => Math.floor(i / 100));
    for (const data of [
      sorted(values),
      sorted(values).reverse(),
      [...sorted(values.slice(0, 100)), ...sorted(values.slice(100))],
      { values: LOG, batches },
      { values: LOG, independent: true },
    ])
      expect(kinds(await estimate({ ...loads(data), replicates: 200 }))).not.toContain("stress order");
  });

  test("batches that take turns hide no drift", async () => {
    const values = draw(from.drifting(from.normal(70, 3), 20), 300);
    const data = { values, batches: values.map((_, i) => i % 6) };
    expect(kinds(await estimate({ ...loads(data), replicates: 200 }))).toContain("stress order");
  });

  test("a drift is judged at its worse end", async () => {
    const end = from.normal(100, 6);
    const result = await estimate(
      against(end.quantile(0.02), "auto", draw(from.drifting(end, -18), 300), { target: 0.99 }),
    );
    expect(kinds(result)).toContain("strength order");
    expect(result.design.verdict.failureUpper).toBeGreaterThan(0.02);
    expect(result.checks.find(({ kind }) => kind === "order").remedy.strength.data.span).toEqual([201, 300]);
  });
});

describe("a stray value", () => {
  test("is named, gives both answers, and decides nothing", async () => {
    const request = against(80, "normal", SLIPPED, { target: 0.999 });
    const result = await estimate(request);
    const [check] = result.checks;
    expect(check.message).toMatch(/1032 \(value 7\).*Was 103\.2 meant/);
    expect(result.design.verdict).toMatchObject({ outcome: "not shown", unchecked: "shown not" });
    const rest = CLEAN.filter((_, i) => i !== 6);
    const without = await estimate(against(80, "normal", rest));
    expectNear(check.analysis.failureProbability, without.failureProbability, 1e-6);
    expect((await estimate(withRemedy(request, check))).design.verdict.outcome).toBe("shown");
  });

  test.each([
    [[101, 99, 103, 1032]],
    [{ scheme: "type2", n: 12, values: [96, 99, 100, 101, 102, 103, 1032] }],
    [{ values: CLEAN, censored: [1032] }],
  ])("is named also among few values, in a Type-II sample and among survivors (%#)", async (data) => {
    const { checks, design } = await estimate(against(50, "normal", data, { target: 0.999 }));
    expect(checks.find(({ kind }) => kind === "stray")?.message).toMatch(/1032.*Was 103\.2 meant/);
    expect(design.verdict.outcome).toBe("not shown");
  });

  test("is found wherever a decimal point slips, and named in its own unit", async () => {
    for (let seed = 1; seed <= 24; seed++) {
      const values = draw(from.lognormal(75, 0.08), 5 + 2 * seed, seed).map((x) => Number(x.toFixed(1)));
      const slipped = Number((values[seed % 5] * [10, 0.1, 100][seed % 3]).toPrecision(6));
      const strength = { family: "lognormal", data: replaced(values, { [seed % 5]: slipped }), unit: "ksi" };
      const request = { strength, stress: { constant: 300 }, unit: "MPa", methods: ["mle"] };
      const check = (await estimate(request)).checks.find(({ kind }) => kind === "stray");
      expect(check?.message, `seed ${seed}`).toMatch(`${slipped} ksi`);
      expect((await estimate(withRemedy(request, check))).strength.observed).toBe(values.length - 1);
    }
  });
});

test("coarse rounding is noticed, and its remedy is the resolution", async () => {
  const request = against(485, "normal", draw(from.rounded(from.normal(500, 4), 5), 150));
  const result = await estimate(request);
  expect(result.checks).toMatchObject([{ kind: "rounding", remedy: { strength: { data: { resolution: 5 } } } }]);
  expect((await estimate(withRemedy(request, result.checks[0]))).checks).toEqual([]);
});

test("a family that fits far better fails the check only where it breaks the bound", async () => {
  const values = draw(from.gumbel(90, 15), 400);
  const asLoads = await estimate({ strength: { constant: 200 }, stress: { family: "normal", data: values } });
  expect(asLoads.checks.find(({ kind }) => kind === "family").remedy).toEqual({ stress: { family: "gumbel-max" } });
  expect(kinds(await estimate(against(40, "normal", values)))).toEqual([]);
});

test("a counted bound rises with the strength, however light the tail of the load", async () => {
  const stress = { family: "weibull", data: draw(from.weibull(12, 50), 15) };
  let worst = 1;
  for (const gain of [0, 20, 60, 200]) {
    const strength = { family: "auto", data: WEAK.map((x) => x + gain) };
    const { methods } = await estimate({ strength, stress, sided: "lower" });
    expect(methods.recommended.failureUpper, `${gain} stronger`).toBeLessThanOrEqual(worst);
    worst = methods.recommended.failureUpper;
  }
  // No failure among 500 allows 1 − 0.05^(1/500), or 0.006. The load's tail adds little to that.
  expect(worst).toBeLessThan(0.02);
});

test("a named family with a very light tail cannot hide one that fits far better", async () => {
  const stress = { family: "gumbel-min", data: draw(from.gumbel(46, 2), 20) };
  for (const constant of [56, 58, 62, 66]) {
    const { checks, failureProbability } = await estimate({ strength: { constant }, stress, methods: ["mle"] });
    expect(failureProbability).toBeLessThan(1e-9);
    expect(kinds({ checks }), `at ${constant}`).toContain("stress family");
  }
});

test("the checks seldom fire on clean data", async () => {
  let fired = 0;
  for (let seed = 0; seed < 300; seed++) {
    const u = from.uniforms(seed);
    const strength = { family: "weibull", data: from.weibull(12, 100).draw(u, 30) };
    const stress = { family: "lognormal", data: from.lognormal(35, 0.2).draw(u, 30) };
    fired += Number((await estimate({ strength, stress, methods: ["mle"] })).checks.length > 0);
  }
  expect(fired / 300).toBeLessThanOrEqual(0.06);
});

test("the command prints each check with a flag that settles it", () => {
  const cases = [
    [SLIPPED, ["--stress-constant", "80 MPa"], "--strength-exclude 1032"],
    [LOG, ["--strength-constant", "70", "--family", "normal"], "--stress-block-size"],
  ];
  for (const [values, flags, remedy] of cases) {
    const run = (more = []) => command(["estimate", "-", ...flags, ...more], values.join("\n")).stdout;
    const [flag] = new RegExp(`${remedy}.*`).exec(run()) ?? [""];
    expect(flag).toMatch(remedy);
    expect(run(flag.split(" "))).toMatch(/^R = (?!.*Check failed)/s);
  }
});

describe("nothing said contradicts the verdict", () => {
  const small = (seed) => against(70, "auto", draw(from.normal(100, 8), 10 + seed, seed), { target: 0.999 });

  test("an estimated end does not win the comparison of small normal samples", async () => {
    for (let seed = 0; seed < 8; seed++) {
      const request = { ...small(seed), replicates: 200 };
      const comparison = await compareFamilies(request);
      expect(comparison.strength[0].handicap, comparison.strength[0].family).toBeUndefined();
      const result = await estimate(request);
      const narrows = comparison.pairs[0].recommended.failureUpper < result.methods.recommended.failureUpper / 1.05;
      expect(narrowingText(comparison, result) !== "").toBe(narrows);
    }
  });

  test("the families said to be within the bound are, and one lower bound is shown", async () => {
    for (let seed = 0; seed < 8; seed++) {
      const request = small(seed);
      const result = await estimate(request);
      const { failureUpper, lower } = result.design.verdict;
      const [, oneIn, most] = /(1 in )?([\d.,]+), within the bound/.exec(familiesText(request, result));
      expect(oneIn ? 1 / Number(most.replaceAll(",", "")) : Number(most)).toBeLessThan(1.06 * failureUpper);
      expect(methodsTable(request, result).rows[0][2].value).toBe(lower);
    }
  });

  test("a bound far beyond the data says so, and one within them does not", async () => {
    const [far, near] = [75, 100].map((load) => against(load, "normal", CLEAN, { target: 0.999 }));
    const result = await estimate(far);
    expect(headline(far, result).reach).toMatch("far beyond the data");
    expect(requirementOf(far, result).reason).toMatch("assuming a normal strength");
    expect(headline(near, await estimate(near)).reach).toBeUndefined();
  });
});

describe("a finding has a remedy that settles it, in the API and as a flag", () => {
  const loads = draw(from.normal(60, 5), 20, 2);
  const rising = SLIPPED.toSorted((a, b) => a - b);
  const coarse = draw(from.rounded(from.normal(100, 6), 9), 40);
  const drifting = draw(from.drifting(from.normal(100, 3), -18), 90);
  const log = draw(from.log(100, 6, 0.9), 120);
  const inTurn = (values) => values.map((_, i) => i % 5);
  const alone = (data) => against(50, "normal", data);
  const paired = (values) => ({
    strength: { family: "normal", data: values },
    stress: { family: "normal", data: draw(from.normal(60, 5), values.length, 2) },
    dependence: { copula: "gaussian" },
  });
  test.each([
    ["stray", "pairs", paired(SLIPPED)],
    ["stray", "a Type-II test", alone({ scheme: "type2", n: 25, values: rising })],
    ["stray", "censored values", alone({ values: CLEAN, censored: [104, 1050] })],
    ["stray", "a second sample", alone([{ values: CLEAN }, { values: SLIPPED }])],
    ["rounding", "batches", alone({ values: coarse, batches: inTurn(coarse) })],
    ["rounding", "pairs", paired(coarse)],
    ["order", "batches that drift", alone({ values: drifting, batches: inTurn(drifting) })],
    ["order", "pairs that drift", paired(drifting)],
    ["order", "a censored list that drifts", alone({ values: drifting, censored: [101, 103, 99] })],
    ["order", "a log of pairs", paired(log)],
    ["order", "a censored log", alone({ values: log, censored: [101, 103, 99] })],
    [
      "tail",
      "a known parameter",
      {
        strength: { family: "normal", fixed: { sd: 5 }, data: WEAK },
        stress: { family: "normal", data: loads, repeats: 9 },
      },
    ],
  ])("%s, in %s", async (kind, _, request) => {
    const check = (await estimate(request)).checks.find((own) => own.kind === kind);
    const settled = await estimate(withRemedy(request, check));
    if (kind === "tail") expect(settled.families.auto).toBe(true);
    else expect(kinds(settled)).not.toContain(`strength ${kind}`);
    const run = (...flags) => command(["estimate", "-", ...flags], JSON.stringify(request));
    const { stdout } = await run("--details");
    const pattern =
      kind === "tail" ? /--strength-family auto/ : /--strength-(exclude|resolution|span|effective-size) \S+/;
    const flagged = await run("--json", ...pattern.exec(stdout)[0].split(" "));
    expect(JSON.parse(flagged.stdout).methods).toEqual(settled.methods);
  });
});
