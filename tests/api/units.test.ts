// Units. The factors are those of NIST's Special Publication 811, which are exact by definition.
import { expect, test } from "vitest";
import { compareFamilies, estimate, FAMILIES, inOneUnit, loadUnits, study } from "../../lib/index.js";
import { modelText } from "../../lib/report.js";
import { command, expectNear, normal } from "../support.ts";

const POUND_FORCE = 4.4482216152605;
const KSI = POUND_FORCE / 25.4 ** 2 / 1e-3;

test.each([
  ["ksi", "MPa", KSI],
  ["psi", "kPa", KSI],
  ["KSI", "N/mm²", KSI],
  ["Msi", "GPa", KSI],
  ["lbf/in^2", "psi", 1],
  ["N/mm2", "Mpa", 1],
  ["N·mm⁻²", "MPa", 1],
  ["mPa", "MPa", 1e-9],
  ["kgf/mm²", "MPa", 9.80665],
  ["kg/cm2", "bar", 0.980665],
  ["lbf", "N", POUND_FORCE],
  ["kips", "KN", POUND_FORCE],
  ["tf", "daN", 980.665],
  ["ft-lbf", "Nm", 0.3048 * POUND_FORCE],
  ["kNm", "N·m", 1000],
  ["in", "mm", 25.4],
  ["µm", "mm", 0.001],
  ["μm", "um", 1],
  ["µε", "%", 1e-4],
  ["hrs", "min", 60],
  ["Cycles", "cycles", 1],
])("%s to %s", async (from, to, factor) => {
  const found = (await loadUnits()).conversion(from, to);
  expectNear(found?.factor, factor, 1e-13);
  expect(found?.offset).toBe(0);
});

test("temperatures convert as points, and their spreads as differences", async () => {
  const { strength } = await inOneUnit({
    strength: { family: "normal", moments: { mean: 100, cv: 0.1 }, unit: "°C" },
    stress: { constant: 180 },
    unit: "degF",
  });
  expect(strength.moments).toEqual({ mean: 212, sd: 18 });
  expect((await loadUnits()).conversion("K", "℃")).toEqual({ factor: 1, offset: -273.15 });
});

test.each([
  ["ksi", "kN", /ksi is a stress and kN is a force/],
  ["lb", "kN", /write lbf/],
  ["°C", "mm", /°C is a temperature and mm is a length/],
  ["cycles", "starts", /"cycles" is not a known unit and "starts" is not/],
  ["MPa", "1000 Pa", /"1000 Pa" is not a known unit/],
])("%s against %s is refused", async (first, second, reason) => {
  const request = { strength: { ...normal(5, 1), unit: first }, stress: { constant: 1, unit: second } };
  await expect(estimate(request)).rejects.toMatchObject({
    field: "stress.unit",
    reason: expect.stringMatching(reason),
  });
});

test("a known distribution keeps its R in another unit, for every family that can be converted", async () => {
  const values = { lower: 1, upper: 9, location: 0.5, mean: 4, meanlog: 1.2, rate: 0.3, scale: 4 };
  for (const { name, parameters } of FAMILIES) {
    const fixed = Object.fromEntries(parameters.map((own) => [own.name, values[own.name] ?? 1.5]));
    const request = { strength: { family: name, fixed, unit: "ksi" }, stress: { constant: 2, unit: "ksi" } };
    const converted = estimate({ ...request, unit: "MPa" });
    if (["beta", "kumaraswamy", "lindley"].includes(name)) await expect(converted).rejects.toThrow(/one unit only/);
    else expectNear((await converted).failureProbability, (await estimate(request)).failureProbability, 1e-10, name);
  }
});

const data = { values: [61, 72, 66, 80, 75, 70], censored: [82], intervals: [[60, 65]], left: [58], resolution: 1 };
const IN_KSI = {
  strength: { family: "weibull", data, limits: { lower: 40 }, priors: { scale: { gamma: [50, 0.7] } }, unit: "ksi" },
  stress: { family: "normal", data: { n: 9, mean: 45 * KSI, sd: 5 * KSI }, unit: "MPa" },
  methods: ["recommended", "bayes"],
  replicates: 4000,
};

test("data, limits and priors are converted, and the result says so", async () => {
  const [inKsi, inMpa] = [await estimate(IN_KSI), await estimate({ ...IN_KSI, unit: "MPa" })];
  expect([inKsi.unit, inKsi.stress.converted.from, inKsi.strength.converted]).toEqual(["ksi", "MPa", undefined]);
  expectNear(inKsi.stress.parameters.mean, 45, 1e-12);
  expectNear(inMpa.strength.parameters.scale, KSI * inKsi.strength.parameters.scale, 1e-7);
  expectNear(inMpa.methods.recommended.failureUpper, inKsi.methods.recommended.failureUpper, 1e-5);
  expectNear(inMpa.methods.bayes.strength.scale.estimate, KSI * inKsi.methods.bayes.strength.scale.estimate, 0.01);
  expect(modelText(IN_KSI, inKsi)).toContain("given in MPa and converted to ksi");
  const { pairs } = await compareFamilies({
    ...IN_KSI,
    strength: { family: "normal", moments: { mean: 60, sd: 1 }, unit: "ksi" },
  });
  expect(pairs[0].reliability).toBeGreaterThan(0.99);
});

test("a study converts its true parameters", async () => {
  const { reliability } = await study({
    strength: { family: "normal", data: { n: 5 }, truth: { mean: 0.5, sd: 0.05 }, unit: "GPa" },
    stress: { constant: 450, unit: "MPa" },
    runs: 5,
  });
  expectNear(reliability, 0.841344746068543, 1e-10);
});

test("the command converts a file's columns, refuses two dimensions, and lets --unit overrule them", () => {
  const table = (unit: string) => `Strength (ksi),Load (${unit})\n70,400\n75,420\n72,410\n`;
  const run = (unit: string, ...args: string[]) =>
    command(["estimate", "-", "--family", "normal", ...args], table(unit));
  expect(run("MPa").stdout).toContain("The stress was converted from MPa to ksi");
  expectNear(JSON.parse(run("MPa", "--json", "--unit", "MPa").stdout).strength.mean, (217 / 3) * KSI, 1e-9);
  expect(run("kN")).toMatchObject({ status: 2, stderr: expect.stringMatching(/ksi.*kN.*--unit/) });
  const overruled = JSON.parse(run("kN", "--json", "--unit", "kN").stdout);
  expectNear(overruled.strength.mean, 217 / 3, 1e-9);
  expect(overruled.notes.join()).toContain("all values are taken to be in kN");
});

test("--unit converts a side that is in the request's unit, where it converts the other", () => {
  const request = { strength: { ...normal(0.5, 0.05), unit: "GPa" }, stress: { constant: 450 }, unit: "MPa" };
  const { stdout } = command(["estimate", "-", "--json", "--unit", "ksi"], JSON.stringify(request));
  expectNear(JSON.parse(stdout).reliability, 0.841344746068543, 1e-10);
});
