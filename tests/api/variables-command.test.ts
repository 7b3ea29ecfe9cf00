import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, expectNear, scratch } from "../support.ts";

const folder = scratch();

function file(name: string, content: unknown): string {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return join(folder, name);
}

const run = (...args: string[]) => command([...args, "--workers", "1"]);

// By maximum likelihood fy is N(400, 20²) MPa and F is N(30, 2²) kN. On 100 mm² the margin is N(10, 8) kN.
const model = file("model.json", {
  variables: { fy: { family: "normal" }, A: { constant: 1, unit: "cm^2" }, F: { family: "normal", unit: "N" } },
  strength: { formula: "fy * A" },
  stress: { formula: "F" },
});
const coupons = file("coupons.csv", "lab,fy (MPa)\nA,370\nA,390\nB,900\nA,400\nA,410\nA,430");
const loads = file("loads.csv", "Load (kN)\n27\n29\n30\n31\n33");
const data = [coupons, loads, "--F-column", "Load", "--where", "lab=A"];

test("variables take their columns and units from several files, and flags reach them by name", () => {
  const flags = ["--target", "0.99", "--solve", "A", "--F-name", "Wind", "--json"];
  const result = JSON.parse(run("estimate", model, ...data, ...flags).stdout);
  // Φ(−10/√8), and the root of (40 A − 30)² = z² (4 A² + 4) for z = 2.326348.
  expectNear(result.failureProbability, 2.03476e-4, 1e-5);
  expectNear(result.design.solve.estimate, 0.907038, 1e-5);
  expect(result.variables).toMatchObject({ fy: { unit: "MPa", observed: 5 }, F: { unit: "N" } });
  expectNear(result.variables.F.parameters.mean, 30_000, 1e-12);
  expect(result.notes).toContain("The F values were converted from kN to N.");
});

test("the short answer fits in 15 lines, and the remedy that it prints can be given back", () => {
  const values = [98, 103, 101, 96, 100, 104, 99, 102, 97, 101, 100, 1010];
  const request = file("stray.json", {
    variables: { X: { family: "normal", data: values }, Y: { family: "normal", moments: { mean: 80, sd: 3 } } },
    modes: { low: "X > Y", high: "X < 2000" },
    target: 0.99,
  });
  const { stdout, stderr } = run("estimate", request);
  expect(`${stderr}${stdout}`.trimEnd().split("\n").length).toBeLessThanOrEqual(15);
  expect(stdout).toContain("The mode low governs");
  const remedy = /--X-exclude \S+/.exec(stdout)?.[0] ?? "";
  expect(remedy).toBe("--X-exclude 1010");
  const mended = run("estimate", request, ...remedy.split(" "), "--format", "csv");
  expect(mended.stdout).toMatch(/^X,Normal,11,100\.09/m);
});

test("a request for two sides takes its data from a file too", () => {
  const sides = file("sides.json", { strength: { family: "normal" }, stress: { constant: 360, unit: "MPa" } });
  const result = JSON.parse(run("estimate", sides, coupons, "--where", "lab=A", "--json").stdout);
  expectNear(result.failureProbability, 0.02275013, 1e-6);
});

test.each([
  [[model, coupons, loads], 'variables.F: has no data, and there is no column "F"; there are "lab", "fy (MPa)", "Load'],
  [[model, ...data, "--fy-unit", "kN"], "variables.fy.unit: is kN, but its column is in MPa"],
  [[model, ...data, "--fz-family", "normal"], "there is no variable fz"],
  [[model, ...data, "--compare"], 'the family "auto"'],
  [
    [file("typo.json", { variables: { load: { constant: 1 } }, works: "2 > laod" })],
    '"laod" is not one of the variables\n  2 > laod\n      ^',
  ],
])("bad input with variables exits with 2: case %#", (args, message) => {
  expect(run("estimate", ...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
