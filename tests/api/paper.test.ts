// The real-data table, and the draws behind an answer. Expected values come from SciPy and mpmath.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { estimate, fitFamilies } from "../../lib/index.js";
import { drawsCsv, FORMATS, familyFitsTables } from "../../wasm/report/index.ts";
import { command, expectAllFinite, expectNear, positive, scratch } from "../support.ts";

const X = [2.1, 2.9, 3.4, 3.8, 4.3, 4.9, 5.6, 6.8];
const SKEWED = [1, 1.2, 1.3, 1.5, 1.9, 2.2, 3.5, 6];
const MAXWELL = { pdf: "sqrt(2/pi)*x^2*exp(-x^2/(2*a^2))/a^3", parameters: positive("a") };
const REQUEST = { strength: { family: "weibull", data: X }, stress: { family: "lognormal", data: SKEWED } };

test("named and typed families stand side by side, and one that cannot fit says why", async () => {
  const fits = ["weibull", { name: "=Max_well", family: MAXWELL }, "normal", "beta", "uniform"];
  const found = await fitFamilies({ ...REQUEST, fits });
  expectAllFinite(found);
  const [weibull, maxwell, , beta, uniform] = found.strength.families;
  const figures = (own) => [own.logLikelihood, own.kolmogorovSmirnov.statistic, own.andersonDarling.statistic];
  const pairs = [
    [figures(weibull), [-14.0515094642, 0.111069160196, 0.126786116537]],
    [figures(maxwell), [-14.3845679927, 0.138748493237, 0.18078269809]],
    [Object.values(weibull.standardErrors), [0.892491513714, 0.541721308695]],
    [
      [weibull.aic, weibull.bic],
      [32.1030189283, 28.1030189283 + 2 * Math.log(8)],
    ],
  ];
  for (const [own, expected] of pairs) for (const i of expected.keys()) expectNear(own[i], expected[i], 1e-6);
  // Lilliefors's distribution, from 200,000 samples. With the parameters taken as known it would be 0.47.
  expect(Math.abs(found.stress.families[2].kolmogorovSmirnov.pValue - 0.072)).toBeLessThan(0.028);
  expect(beta.unavailable).toBeTruthy();
  expect(uniform).toMatchObject({ parameters: { lower: 2.1, upper: 6.8 }, standardErrors: {}, estimatedEnd: true });
  const { shape, scale } = weibull.parameters;
  expectNear(weibull.curve.cdf[80], 1 - Math.exp(-((found.strength.plot.x[80] / scale) ** shape)), 1e-10);
  const [table] = familyFitsTables(found);
  expect(FORMATS.csv(table)).toContain("'=Max_well");
  expect(FORMATS.latex(table)).toContain("Max\\_well");
});

test("without a list, the request's own families come first; a joint test has no p-values", async () => {
  const joint = (values: number[]) => ({ ...REQUEST.stress, data: { scheme: "joint", n: 10, values } });
  const { strength } = await fitFamilies({ strength: joint(X), stress: joint(SKEWED) });
  expect(strength.families.map(({ family }) => family)).toEqual(["lognormal", "weibull", "gamma", "normal"]);
  expect(Object.keys(strength.families[0].kolmogorovSmirnov)).toEqual(["statistic"]);
});

test("each variable of a formula that has data is fitted", async () => {
  const variables = { a: { ...REQUEST.strength, unit: "kN" }, b: { constant: 1, unit: "kN" } };
  const found = await fitFamilies({ variables, works: "a > b", fits: ["weibull"] }, { replicates: 0 });
  expect(Object.keys(found.variables)).toEqual(["a"]);
  expect(found.variables.a.unit).toBe("kN");
  expectNear(found.variables.a.families[0].parameters.shape, 3.25899394045, 1e-7);
});

test("the draws are those that gave the answer, and the traces are the chains'", async () => {
  const methods = ["bayes", "boot-p", "gpq", "wald"];
  const result = await estimate({ ...REQUEST, methods, replicates: 800 }, { draws: true, plots: true, alone: true });
  const { draws, plots } = result;
  expect(Object.keys(draws).sort()).toEqual(["bayes", "boot-p", "gpq"]);
  const mean = (values: Float64Array) => values.reduce((a, b) => a + b) / values.length;
  expectNear(mean(draws.bayes.reliability), result.methods.bayes.estimate, 1e-10);
  expectNear(mean(draws.bayes["strength.shape"]), result.methods.bayes.strength.shape.estimate, 1e-10);
  for (const name of ["boot-p", "gpq"])
    expectNear(mean(draws[name].reliability.map((x) => Number(x < result.methods[name].lower))), 0.025, 0.11, name);

  const trace = plots.traces.find(({ of }) => of === "strength.shape");
  const chains = [1, 2, 3, 4].map((chain) =>
    draws.bayes["strength.shape"].filter((_, i) => draws.bayes.chain[i] === chain),
  );
  expect(trace.chains).toEqual(chains.map((own) => [...own]));
  const centred = chains.map((own) => own.map(Math.log)).map((own) => own.map((x) => x - mean(own)));
  const product = (lag: number) =>
    centred.reduce((all, own) => all + own.reduce((sum, x, i) => sum + x * (own[i - lag] ?? 0), 0), 0);
  expectNear(trace.autocorrelation[1], product(1) / product(0), 1e-8);
});

test("a draw that failed keeps its row", () => {
  const [reliability, failureProbability] = [Float64Array.of(0.75, Number.NaN), Float64Array.of(0.25, Number.NaN)];
  expect(drawsCsv({ "boot-p": { reliability, failureProbability } })).toBe(
    "method,draw,reliability,failureProbability\nboot-p,1,0.75,0.25\nboot-p,2,,\n",
  );
});

const file = join(scratch(), "draws.csv");

test("the command prints the fits and the losses, and writes the draws", () => {
  const flags = "--fits weibull,gamma --methods bayes,lindley --entropy=-0.5 --replicates 400 --draws".split(" ");
  const { stdout } = command(["estimate", "-", ...flags, file], JSON.stringify(REQUEST));
  expect(stdout).toMatch(/Weibull +shape +3\.259 +0\.892.*Weibull +-14\.05 +32\.10/s);
  expect(stdout).toContain("Entropy q = -0.5");
  expect(readFileSync(file, "utf8")).toMatch(/^method,draw,chain,reliability,failureProbability,strength\.shape/);
  const none = command(["estimate", "-", "--draws", file], JSON.stringify(REQUEST));
  expect([none.status, none.stderr]).toEqual([2, expect.stringContaining("--draws")]);
});
