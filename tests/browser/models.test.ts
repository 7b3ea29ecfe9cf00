// Each kind of observation, scheme, load, family and estimator is entered through the page, and gives the API's answer.
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { box, family, fill, give, go, harness, openFile, option, press, resultOf, shows, unfold } from "./harness.ts";

const { open } = await harness();

const X = [7.5, 8.4, 9.1, 9.8, 10.6, 11.9];
const Y = [4.2, 5.9, 5.1, 7.3, 6.4, 8.8];

async function begun() {
  const page = await open();
  await press(page, "New");
  for (const [side, name, values] of [
    ["strength", "Strength", X],
    ["stress", "Stress", Y],
  ]) {
    await box(page, name).fill(values.join(" "));
    await family(page, side).selectOption("weibull");
  }
  return page;
}

async function expectAnswer(page, { strength, stress, ...more }): Promise<void> {
  const { methods, reliability } = await estimate({
    strength: { family: "weibull", data: X, ...strength },
    stress: { family: "weibull", data: Y, ...stress },
    ...more,
  });
  await expect.poll(() => resultOf(page)).toMatchObject({ methods, reliability });
  expect(await page.getByRole("alert").allInnerTexts()).toEqual([]);
}

const ofStrength = (page) => page.locator(".side.strength");

test("observations and schemes", async () => {
  const page = await begun();
  const expectSample = (data) => expectAnswer(page, { strength: { data: { values: X, ...data } } });
  await option(page, "Censoring and sampling");
  await box(page, "Strength").fill(`${X.join(", ")}, <7, (8, 10], 12+`);
  await fill(ofStrength(page), { "Rounded to steps of": "0.1", "Seen only above": "3" });
  await expectSample({ left: [7], intervals: [[8, 10]], censored: [12], resolution: 0.1, window: { lower: 3 } });

  await box(page, "Strength").fill(X.join(" "));
  await fill(ofStrength(page), { "Rounded to steps of": "", "Seen only above": "", "Batch of each value": "a*3, b*3" });
  await expectSample({ batches: [..."aaabbb"] });

  const scheme = (name: string) => ofStrength(page).getByLabel("Sampling scheme").selectOption(name);
  await scheme("hybrid");
  await fill(page, { "Units on test, n": "10", "Failures, r": "4", "Time limit, T": "12" });
  await page.getByLabel("The test ends at").selectOption("last");
  await expectSample({ scheme: "hybrid", n: 10, r: 4, time: 12, stop: "last" });

  await scheme("progressive");
  await fill(page, { "Units removed at each failure": "1*5, 2", "A set time, T": "9" });
  // The time keeps the meaning that it had in the hybrid test.
  await expectSample({ scheme: "progressive", removals: [1, 1, 1, 1, 1, 2], time: 9, stop: "last" });
  await page.getByLabel("At T", { exact: true }).selectOption("");
  await expectSample({ scheme: "progressive", removals: [1, 1, 1, 1, 1, 2], time: 9 });
  await fill(page, { "A set time, T": "", "Units in a group": "3" });
  await expectSample({ scheme: "progressive", removals: [1, 1, 1, 1, 1, 2], groupSize: 3 });

  await scheme("ranked-set");
  await fill(page, { "Units in a set": "3", "Rank of each value": "1 2 1 3 2 3" });
  await expectSample({ scheme: "ranked-set", setSize: 3, ranks: [1, 2, 1, 3, 2, 3] });

  await scheme("lower-records");
  await box(page, "Strength").fill(X.toReversed().join(" "));
  await expectSample({ scheme: "lower-records", values: X.toReversed() });
});

test("loads, limits, a known distribution, a mixture and the other estimators", async () => {
  const page = await begun();
  await option(page, "System and loads");
  await fill(page, { "Loads in a lifetime": "1e6", "Proof-tested at": "6", "Relieved at": "9" });
  await expectAnswer(page, { strength: { limits: { lower: 6 } }, stress: { repeats: 1e6, limits: { upper: 9 } } });
  await go(page, "How was it worked out?");
  await shows(page.locator("figure"), "R against the number of loads");
  await fill(page, { "Loads in a lifetime": "", "Proof-tested at": "", "Relieved at": "" });

  await give(page, "stress", "Distribution");
  await family(page, "stress").selectOption("mixture");
  await page.getByLabel("Second part").selectOption("normal");
  const fixed = { weight: 0.8, shape1: 4, scale1: 5, mean2: 8, sd2: 1 };
  await fill(page, Object.fromEntries(Object.entries(fixed).map(([name, value]) => [`Known ${name}`, `${value}`])));
  await expectAnswer(page, { stress: { family: { mixture: ["weibull", "normal"] }, fixed, data: undefined } });

  await family(page, "stress").selectOption("gumbel-max");
  await page.getByLabel("Known by").selectOption("cv");
  await fill(page, { Mean: "6", "Coefficient of variation": "20%" });
  await option(page, "Methods and priors");
  for (const name of [/spacings/, /^Rank regression/]) await page.getByRole("checkbox", { name }).check();
  await expectAnswer(page, {
    stress: { family: "gumbel-max", moments: { mean: 6, cv: 0.2 }, data: undefined },
    methods: ["recommended", "mps", "rank-regression"],
  });
});

test("a copula, known or fitted to pairs that a missing cell does not shift", async () => {
  const page = await begun();
  await option(page, "Dependence");
  await page.getByLabel("Copula").selectOption("frank");
  await fill(page, { "Known theta": "-2" });
  await expectAnswer(page, { dependence: { copula: "frank", theta: -2 } });

  await fill(page, { "Known theta": "" });
  const rows = ["strength,stress", ",6.1", ...X.map((x, i) => `${x},${Y[i]}`), "9.9,"];
  await openFile(page, "pairs.csv", rows.join("\n"));
  await press(page, "Apply");
  const request = {
    strength: { data: [{ values: X }, { values: [9.9] }] },
    stress: { data: [{ values: Y }, { values: [6.1] }] },
    dependence: { copula: "frank" },
  };
  await expectAnswer(page, request);
  await go(page, "How was it worked out?");
  await shows(page.locator(".workbench"), /Kendall's tau is 0\.\d\d\. If the two were independent.*The pairs/);
  await box(page, "Strength").press("ControlOrMeta+End");
  await page.keyboard.type(" ");
  expect(await box(page, "Strength").inputValue()).toMatch(/^NA, 7.5/);
  await expectAnswer(page, request);
});

test("a prior shows its density as it is typed", async () => {
  const page = await begun();
  await option(page, "Methods and priors");
  await page.getByRole("checkbox", { name: "Bayes", exact: true }).check();
  await fill(page.getByRole("group", { name: "Prior for the strength's scale" }), {
    "Gamma shape": "100",
    "Gamma rate": "10",
  });
  await shows(page.locator(".sketch"), /^7\.\d+ Density 1[23]\.\d+$/);
});

test("a study takes auto, inspections, a number and repeated loads", async () => {
  const page = await open("#study");
  for (const title of ["Model", "How the strength is observed", "Loads and dependence"]) await unfold(page, title);
  await family(page, "strength").selectOption("auto");
  await fill(page, { "Inspected at": "1, 1.4, 1.8, 2.2, 2.6", "Loads in a lifetime": "3", "Runs per design": "5" });
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 20 runs");
  await give(page, "stress", "Number");
  await fill(page, { Value: "1" });
  await press(page, "Run the study");
  // exp(−(1/2)⁴)
  await shows(page.locator(".table"), " 50 0.9394");
  await give(page, "stress", "Sampled");
  await fill(page, { "Loads in a lifetime": "", "Inspected at": "" });
  await page.getByLabel("Copula").selectOption("clayton");
  await fill(page, { "True theta": "2" });
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 20 runs");
  expect(await page.getByRole("alert").allInnerTexts()).toEqual([]);
});

test("in a typed formula any brackets serve, and e is the constant unless a saved family names it", async () => {
  const page = await begun();
  const weibull = (await resultOf(page)).reliability;
  const expectWeibull = async (parameters: string[]) => {
    await expect.poll(async () => Object.keys((await resultOf(page)).strength.parameters)).toEqual(parameters);
    expect((await resultOf(page)).reliability).toBeCloseTo(weibull, 6);
  };
  await family(page, "strength").selectOption("typed");
  await box(page, "Formula").fill("1-e^[-(x/b)^a]");
  await expectWeibull(["b", "a"]);
  await box(page, "Formula").fill("1-exp[-{x/(π*c)}^d]");
  await expectWeibull(["c", "d"]);

  const typed = { cdf: "1-exp(-(x/b)^e)", parameters: { b: { lower: 0 }, e: { lower: 0 } } };
  const saved = { strength: { family: typed, data: X }, stress: { family: "weibull", data: Y } };
  await openFile(page, "saved.json", JSON.stringify(saved));
  await expectWeibull(["b", "e"]);
  await box(page, "Formula").fill("1-exp[-(x/s)^e]");
  await expectWeibull(["s", "e"]);
});

test("trials that are only counted get a bound, and no curve", async () => {
  const page = await begun();
  await box(page, "Strength").fill(`${">100 ".repeat(40)}<100`);
  await give(page, "stress", "Number");
  await fill(page, { Value: "100" });
  await shows(page.locator(".method"), "1 of 41 trials failed");
  expect((await resultOf(page)).reliability).toBeCloseTo(40 / 41, 12);
  expect(await page.locator(".chart").count()).toBe(0);
});

test("a family at its limit is named so, and becomes that limit when it is taken as known", async () => {
  const page = await begun();
  await box(page, "Strength").fill("5.1 6.9 7.7 8.3 8.8 9.2 9.6 10 10.3 10.9");
  await family(page, "strength").selectOption("burr");
  await shows(page.locator(".model"), "Burr, at its limit, the Weibull");
  const fitted = (await resultOf(page)).strength.parameters;
  await give(page, "strength", "Distribution");
  await expect.poll(() => resultOf(page)).toMatchObject({ strength: { observed: 0, parameters: fitted } });
  await give(page, "strength", "Values");
  expect(await family(page, "strength").inputValue()).toBe("burr");
});
