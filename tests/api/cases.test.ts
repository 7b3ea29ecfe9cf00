// Many cases at once, through the API and the command.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { estimate, fragmentOf, plan, requestIn, requestsOfCases } from "../../lib/index.js";
import * as from from "../sources.js";
import { command, expectNear, normal, scratch } from "../support.ts";

const folder = scratch();

function file(name: string, content: unknown): string {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return join(folder, name);
}

const run = (...args: string[]) => command(["estimate", ...args, "--workers", "1"]);

const PULLS = [512, 488, 530, 497, 505, 521, 493, 509];

test("each case has the digits that it has alone, on any number of workers", async () => {
  const u = from.uniforms(3);
  const base = { stress: { constant: 400 }, target: 0.99, methods: ["recommended", "boot-p"], replicates: 50 };
  const strengths = [520, 450, 480, 500].map((mean) => ({ family: "weibull", data: from.normal(mean, 15).draw(u, 9) }));
  const request = { ...base, cases: strengths.map((strength, i) => ({ name: `part ${i}`, strength })) };
  const result = await estimate(request, { workers: 1 });
  expect(await estimate(request, { workers: 3 })).toEqual(result);
  for (const [i, { name, worst, ...own }] of result.cases.entries()) {
    expect(own).toEqual(await estimate({ ...base, strength: strengths[i] }));
    expect([name, worst]).toEqual([`part ${i}`, i === 1 || undefined]);
  }
  // Bonferroni's level for four is 1 − 0.05/4, here rounded up.
  expect(result.confidence).toMatch(/^Each row has its own confidence, of 95%.* 98\.8%\.$/);
});

test("the worst is measured against each case's own target", async () => {
  const { cases, confidence } = await estimate({
    strength: normal(500, 20),
    cases: [
      { name: "likelier", stress: { constant: 460 }, target: 0.9 },
      { name: "stricter", stress: { constant: 440 }, target: 0.9999 },
    ],
  });
  expectNear(cases[0].failureProbability, 0.022750131948179, 1e-9);
  expectNear(cases[1].failureProbability, 0.00134989803163, 1e-9);
  expect(cases.map(({ worst, design }) => [worst, design.verdict.outcome])).toEqual([
    [undefined, "shown"],
    [true, "shown not"],
  ]);
  expect(confidence).toBeUndefined();
});

const LOAD = { family: "normal", moments: { mean: 300, sd: 30 }, unit: "kN" };

test.each([
  [LOAD, { moments: { mean: 350 } }, { ...LOAD, moments: { mean: 350, sd: 30 } }],
  [LOAD, { moments: { cv: 0.2 } }, { ...LOAD, moments: { mean: 300, cv: 0.2 } }],
  [LOAD, { constant: 400 }, { constant: 400, unit: "kN" }],
  [LOAD, { data: [1, 2], unit: null }, { family: "normal", data: [1, 2] }],
  [{ constant: 1 }, LOAD, LOAD],
  [{ family: "weibull", fixed: { shape: 2 }, data: [1] }, { family: "normal" }, { family: "normal", data: [1] }],
  [{ data: { values: [1], censored: [5] } }, { data: [2, 3] }, { data: { values: [2, 3] } }],
  [{ data: { blockSize: 60 } }, { data: [2, 3] }, { data: { blockSize: 60, values: [2, 3] } }],
  [{ data: [2, 3] }, { data: { exclude: [3] } }, { data: { values: [2, 3], exclude: [3] } }],
  [{ data: { n: 9, mean: 5, sd: 1 } }, { data: { mean: 6 } }, { data: { n: 9, mean: 6, sd: 1 } }],
])("a case leaves nothing of what it replaces: %j under %j", (base, change, laid) => {
  const [own] = requestsOfCases({ variables: { F: base }, cases: [{ name: "a", variables: { F: change } }] });
  expect(own.request).toEqual({ variables: { F: laid } });
});

test("a bad case stops no other, but an error that all share is the request's", async () => {
  const base = { strength: { family: "normal", data: PULLS }, stress: { constant: 400 } };
  const cases = [{ name: "typo", targt: 0.9 }, { name: "good" }, { name: "one value", strength: { data: [5] } }];
  const result = await estimate({ ...base, cases });
  expect(result.cases).toMatchObject([
    { error: expect.stringMatching(/^targt: is not a field/) },
    { reliability: expect.any(Number) },
    { error: expect.stringMatching(/^strength\.data/) },
  ]);
  expect(result.warnings).toEqual([expect.stringContaining("2 cases have no answer")]);
  const alike = [{ name: "a" }, { name: "b" }];
  await expect(estimate({ ...base, level: 2, cases: alike })).rejects.toMatchObject({ field: "level" });
  await expect(estimate({ ...base, cases: [{}] })).rejects.toMatchObject({ field: "cases[0].name" });
  await expect(estimate({ ...base, cases: Array(10_001).fill(alike[0]) })).rejects.toThrow("limited to 10,000");
});

test("a thousand cases report their progress, and can be cancelled", async () => {
  const cases = Array.from({ length: 1000 }, (_, i) => ({ name: `${i}`, trials: { n: 10 + i } }));
  const reports = [];
  const result = await estimate({ sided: "lower", cases }, { onProgress: (own) => reports.push(own) });
  for (const [i, own] of result.cases.entries())
    expectNear(own.methods.recommended.lower, 0.05 ** (1 / (10 + i)), 1e-9);
  expect([reports[0], reports.at(-1)]).toEqual([1, 1000].map((done) => ({ done, total: 1000 })));
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort(new Error("enough")) };
  await expect(estimate({ cases }, options)).rejects.toThrow("enough");
});

test("a link holds a request with cases", async () => {
  const request = { version: 1, target: 0.9, cases: [{ name: "valve", trials: { n: 29 } }] };
  expect(await requestIn(await fragmentOf(request))).toEqual(request);
});

test("plans are cases too, and the longest is the worst", async () => {
  // The least n with R^n ≤ 0.05.
  const { cases } = await plan({ cases: [0.9, 0.99].map((target) => ({ name: `${target}`, target })) });
  expect(cases).toMatchObject([{ trials: 29 }, { trials: 299, worst: true }]);
});

// By maximum likelihood the strengths are N(400, 20²) and N(420, 20²).
const VALUES = [370, 390, 400, 410, 430];
const rowsOf = (name: string, shift: number, more = "") => VALUES.map((x) => `${name},${x + shift}${more}`);

test("--by gives a table, in which a bad cell spoils one row and a name stays text", () => {
  const rows = ["Part,Strength (MPa),Load (MPa)", ...rowsOf("=hinge", 0, ",360"), ...rowsOf("arm", 20, ",360")];
  const parts = file("parts.csv", [...rows, "lever,4x1,360"].join("\n"));
  const flags = ["--by", "Part", "--family", "normal", "--target", "0.6"];
  const { cases, notes } = JSON.parse(run(parts, ...flags, "--json").stdout);
  expectNear(cases[0].failureProbability, 0.022750131948179, 1e-7);
  expectNear(cases[1].failureProbability, 0.00134989803163, 1e-7);
  expect(cases[2]).toEqual({ name: "lever", error: expect.stringMatching(/^line 12: "4x1" is not a number/) });
  expect(notes.join()).toContain("the stress has one value in each case");
  const text = run(parts, ...flags, "--exit-code");
  expect(text.stdout).toMatch(
    /^2 of 3 cases are shown to meet R ≥ 0\.6.*=hinge +shown +5 .*The worst.*own confidence/s,
  );
  expect(text.status).toBe(3);
  const csv = run(parts, ...flags, "--where", "Part!=lever", "--format", "csv", "--exit-code");
  expect(csv).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Case,Verdict,n,R,Lower bound,.*\n"'=hinge",shown,5,0\.977/),
  });
});

test("a model's variables take their cases from one file, and what they share from another", () => {
  const model = file("model.json", {
    variables: { fy: { family: "normal" }, A: { unit: "mm^2" }, F: { constant: 36, unit: "kN" } },
    works: "fy * A > F",
  });
  const coupons = file("coupons.csv", ["fy (MPa)", ...VALUES].join("\n"));
  const sizes = file("sizes.csv", "Size,A (cm^2)\nsmall,1\nMax,1.2");
  const { cases } = JSON.parse(run(model, coupons, sizes, "--by", "Size", "--json").stdout);
  expect(cases.map(({ name }) => name)).toEqual(["small", "Max"]);
  // The stresses are 360 and 300 MPa, which lie 2 and 5 sd below the mean.
  expectNear(cases[0].failureProbability, 0.022750131948179, 1e-7);
  expectNear(cases[1].failureProbability, 2.866515718792e-7, 1e-7);
});

test("--exit-code tells whether one analysis shows its target, and needs one", () => {
  const known = file("known.json", { strength: normal(500, 20), stress: { constant: 460 } });
  const flags = [["--target", "0.97"], ["--target", "0.98"], []];
  expect(flags.map((own) => run(known, "--exit-code", ...own).status)).toEqual([0, 3, 2]);
});
