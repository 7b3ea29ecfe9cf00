// Units through a formula. Each margin is normal, so its failure probability is Φ of a ratio worked out by hand.
import { expect, test } from "vitest";
import { type EventRequest, estimate } from "../../lib/index.js";
import { expectNear, normal } from "../support.ts";

const PHI_OF_MINUS = { 2: 0.022750131948179, 3: 0.00134989803163 };

const known = (mean: number, sd: number, unit?: string) => ({ ...normal(mean, sd), unit });
const answer = (variables: object, works: string) => estimate({ variables, works } as EventRequest, { workers: 1 });

// 100 mm² of N(400, 30²) MPa carry N(40, 3²) kN, and the margin over N(25, 4²) kN is N(15, 5²) kN.
const BAR = { fy: known(400, 30, "MPa"), A: { constant: 100, unit: "mm^2" }, F: known(25, 4, "kN") };

test.each([
  ["as given", {}],
  ["in other multiples", { A: { constant: 1, unit: "cm²" }, F: known(25_000, 4000, "N") }],
  ["in inches", { A: { constant: 100 / 25.4 ** 2, unit: "in^2" } }],
  ["in kips", { F: known(25 / 4.4482216152605, 4 / 4.4482216152605, "kip") }],
])("a bar has one answer with its units %s", async (_, changes) => {
  for (const works of ["fy * A > F", "fy > F / A", "F - A * fy < 0"]) {
    const { failureProbability, warnings } = await answer({ ...BAR, ...changes }, works);
    expectNear(failureProbability, PHI_OF_MINUS[3], 1e-7, works);
    expect(warnings).toEqual([]);
  }
});

test.each([
  ["fy > F", 4, "MPa and kN cannot be compared"],
  ["fy * A - F / A > 0", 8, "cannot be added"],
  ["min(fy * A, fy) > F", 13, "and MPa cannot be compared"],
])("a forgotten area in %s is marked, with both units", async (works, character, reason) => {
  await expect(answer(BAR, works)).rejects.toMatchObject({
    field: "works",
    character,
    reason: expect.stringContaining(reason),
  });
});

test("a forgotten area between the sides, or within a step, is laid to that formula", async () => {
  const sides = (strength: string, steps = {}) =>
    estimate({ variables: { ...BAR, ...steps }, strength: { formula: strength }, stress: { formula: "F" } } as never);
  await expect(sides("fy")).rejects.toThrow(/^strength\.formula: the strength is in MPa and the stress in kN/);
  await expect(sides("spare", { spare: { formula: "fy - F" } })).rejects.toMatchObject({
    field: "variables.spare.formula",
    character: 4,
    reason: expect.stringContaining("MPa and kN"),
  });
});

test("a bare number takes the unit of the other term, with a warning if nobody gave that unit", async () => {
  for (const works of ["F < 33", "33 > F", "F + 7 < 40"]) {
    const { failureProbability, warnings } = await answer({ F: BAR.F }, works);
    expectNear(failureProbability, PHI_OF_MINUS[2], 1e-8, works);
    expect(warnings).toEqual([]);
  }
  const { failureProbability, warnings } = await answer({ fy: BAR.fy, A: BAR.A }, "fy * A > 31000");
  expectNear(failureProbability, PHI_OF_MINUS[3], 1e-8);
  expect(warnings).toEqual([expect.stringMatching(/character 8, a term without a unit is taken to be in MPa·mm/)]);
});

test("units that cancel leave their ratio in the value", async () => {
  // The strain is N(3, 0.5²) mm over 2 m, or N(0.0015, 0.00025²).
  const { failureProbability } = await answer({ u: known(3, 0.5, "mm"), L: { constant: 2, unit: "m" } }, "u/L < 0.002");
  expectNear(failureProbability, PHI_OF_MINUS[2], 1e-8);
});

test("temperatures are compared across scales, but not added", async () => {
  // N(212, 7.2²) °F is N(100, 4²) °C.
  const variables = { rating: known(115, 3, "°C"), T: known(212, 7.2, "°F") };
  for (const works of ["rating > T", "T < rating"])
    expectNear((await answer(variables, works)).failureProbability, PHI_OF_MINUS[3], 1e-8, works);
  const kelvin = await answer({ ...variables, T: known(373.15, 4, "K") }, "rating > T");
  expectNear(kelvin.failureProbability, PHI_OF_MINUS[3], 1e-8);
  for (const works of ["rating - T > 0", "rating > T + 10"])
    await expect(answer(variables, works)).rejects.toThrow("have different zeros");
});

test.each([
  [1e-5, "1/K"],
  [1e-5, "/°C"],
  [1e-5, "K⁻¹"],
  [1e-5 / 1.8, "1/°F"],
  [10, "ppm/°C"],
  [10, "µm/(m·K)"],
  [10, "µm/m/K"],
])("a change of temperature times %s %s is scaled, and not shifted", async (constant, unit) => {
  // A rise of N(90, 9²) °F is N(50, 5²) K, so the strain is N(0.0005, 0.00005²).
  const variables = { rise: known(90, 9, "°F"), alpha: { constant, unit } };
  const { failureProbability, warnings } = await answer(variables, "alpha * rise < 0.0006");
  expectNear(failureProbability, PHI_OF_MINUS[2], 1e-8);
  expect(warnings).toEqual([]);
});

test("a label matches only itself, and a function of a quantity with a unit warns", async () => {
  const life = { N: known(115, 3, "cycles"), n: known(100, 4, "cycles") };
  expectNear((await answer(life, "N > n")).failureProbability, PHI_OF_MINUS[3], 1e-8);
  await expect(answer({ ...life, n: known(100, 4, "flights") }, "N > n")).rejects.toThrow("cycles and flights");
  const { warnings } = await answer({ F: BAR.F }, "exp(F) < 1e15");
  expect(warnings.join()).toContain("exp takes the number of kN");
});

test("the two sides are drawn in a unit that was given, whichever side has it", async () => {
  const variables = {
    S: { family: "normal", fixed: { mean: 600, sd: 30 }, unit: "MPa" },
    M: { family: "normal", fixed: { mean: 400, sd: 60 }, unit: "N m" },
    d: { constant: 25, unit: "mm" },
  } as const;
  const request = { variables, strength: { formula: "S" }, stress: { formula: "32 * M / (pi * d^3)" } };
  const { x = [], strength = [], unit } = (await estimate(request, { plots: true })).plots?.sides ?? {};
  expect(unit).toBe("MPa");
  expect(Math.abs(x[strength.indexOf(Math.max(...strength))] - 600)).toBeLessThan(15);
});

// Over a crack of 40/π mm, √(πa) is 0.2 √m. So N(200, 20²) MPa give N(40, 4²) MPa√m, against N(55, 3²) MPa√m.
const CRACK = { sigma: known(200, 20, "MPa"), a: { constant: 40 / Math.PI, unit: "mm" } };
const KSI_ROOT_INCH = 6.894757293168361 * Math.sqrt(0.0254);

test.each([
  ...[
    "MPa·m^0.5",
    "MPa√m",
    "MPa m^(1/2)",
    "MPa*sqrt(m)",
    "MPa-m1/2",
    "MPa·m½",
    "MPam^0,5",
    "MN/m^1.5",
    "MN m^-3/2",
  ].map((unit) => [unit, 1] as const),
  ...["ksi√in", "ksi-in.^0.5", "ksi sqrt(in)"].map((unit) => [unit, KSI_ROOT_INCH] as const),
  ...["N/mm^1.5", "N/mm^(3/2)", "MPa√mm"].map((unit) => [unit, Math.sqrt(0.001)] as const),
])("a toughness in %s is compared with a stress times the root of a length", async (unit, size) => {
  const variables = { ...CRACK, K: known(55 / size, 3 / size, unit) };
  const { failureProbability, warnings } = await answer(variables, "K > sigma * sqrt(pi * a)");
  expectNear(failureProbability, PHI_OF_MINUS[3], 1e-7);
  expect(warnings).toEqual([]);
  await expect(answer(variables, "K > sigma * pi * a")).rejects.toThrow("cannot be compared");
  const sides = { strength: variables.K, stress: known(40, 4, "MPa√m") };
  expectNear((await estimate(sides as never, { workers: 1 })).failureProbability, PHI_OF_MINUS[3], 1e-7);
});

test("the units of Paris's law cancel", async () => {
  // 1e-11 × 10³ m a cycle is 1e-5 mm, so N(100,000, 10,000²) cycles grow the crack by N(1, 0.1²) mm.
  const variables = {
    C: { constant: 1e-11, unit: "m/cycle/(MPa√m)^3" },
    dK: { constant: 10 * Math.sqrt(1000), unit: "N/mm^1.5" },
    N: known(1e5, 1e4, "cycles"),
    room: { constant: 1.2, unit: "mm" },
  };
  expectNear((await answer(variables, "C * dK^3 * N < room")).failureProbability, PHI_OF_MINUS[2], 1e-7);
});

test.each(["MPa root m", "10^3 psi√in", "MPa·m^(0.5"])("the label %s never passes for a unit", async (unit) => {
  const variables = { ...CRACK, K: known(55, 3, unit) };
  await expect(answer(variables, "K > sigma * sqrt(pi * a)")).rejects.toThrow(`"${unit}" is not a known unit`);
  expect((await answer(variables, "K / (sigma * sqrt(pi * a)) > 1")).warnings.join()).toContain(unit);
});

test("labels that differ as milli does from mega do not match", async () => {
  const variables = { S: known(115, 3, "MN/blade"), F: known(100, 4, "mN/blade") };
  await expect(answer(variables, "S > F")).rejects.toThrow("cannot be compared");
});
