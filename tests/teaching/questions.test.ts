// The worked solutions of limits, allowables, trials and plans, against the printed tables.
import fc from "fast-check";
import { expect, test } from "vitest";
import { answer, type QuestionRequest, requestsOfCases } from "../../lib/index.js";
import { assign, assignmentSolution, mark, type Solution, workedSolution } from "../../lib/teaching.js";
import { expectNear, normal, scratch } from "../support.ts";
import { calculate, Phi } from "./calculator.ts";
import { expectToBeSet, expectToFollow, shownAs, textOf } from "./reading.ts";

const folder = scratch();
const solved: Solution[] = [];

async function solve(request: QuestionRequest) {
  const solution = await workedSolution(request, await answer(request));
  solved.push(solution);
  const shown = (symbol: RegExp) => calculate(shownAs(solution, symbol));
  return { worked: expectToFollow(solution), text: textOf(solution), shown };
}

// Their mean is 10.
const VALUES = [10.01, 9.96, 10.03, 9.99, 10.05, 9.97, 10.02, 9.95, 10, 10.02];
const [MEAN, SQUARES] = [10, VALUES.reduce((sum, x) => sum + (x - 10) ** 2, 0)];
const SD = Math.sqrt(SQUARES / 9);
const sample = (family: string, more = {}) => ({ family: family as "normal", data: VALUES, ...more });

test("two limits have the share beyond each, Ppk and Pp", async () => {
  const value = sample("normal", { unit: "mm", name: "Bore $1" });
  const { shown, worked } = await solve({ variables: { value }, atLeast: 9.9, atMost: 10.12, target: 0.9 });
  const fitted = Math.sqrt(SQUARES / 10);
  expect(worked).toEqual(expect.arrayContaining(["P_below", "P_above", "P_f", "P_pk", "P_p"]));
  expectNear(shown(/^\\hat P_f$/), Phi(-0.1 / fitted) + Phi(-0.12 / fitted), 1e-3);
  expectNear(shown(/^P_\{pk\}$/), 0.1 / (3 * SD), 5e-3);
  expectNear(shown(/^P_p$/), 0.22 / (6 * SD), 5e-3);
});

test.each<[string, QuestionRequest, string]>([
  ["a lower limit", { variables: { value: sample("normal") }, atLeast: 9.9 }, "z_below P_f t beta_L P_pk"],
  ["an upper limit", { variables: { value: sample("lognormal") }, atMost: 10.1 }, "z_above P_f t beta_L P_pk"],
  ["a Weibull", { variables: { value: sample("weibull") }, atLeast: 9.8, atMost: 10.06 }, "P_below P_above P_pk"],
  ["no family", { variables: { value: sample("auto") }, atLeast: 9.9, atMost: 10.1 }, "P_f P_pk"],
  ["counting", { variables: { value: sample("auto") }, atLeast: 9.955, methods: ["ranks"] }, "P_f alpha"],
  ["a summary", { variables: { value: sample("normal", { data: { n: 9, mean: 5, sd: 1 } }) }, atMost: 9 }, "P_pk"],
  ["a known distribution", { variables: { value: normal(0, 1) }, atLeast: -2, atMost: 3 }, "P_below P_above R"],
  ["a limit that cannot be passed", { variables: { value: sample("lognormal") }, atLeast: 0, atMost: 10.1 }, "P_f"],
  ["one comparison", { variables: { a: sample("normal"), b: { constant: 9.9 } }, works: "a > b" }, "t beta_L"],
])("%s can be followed", async (_, request, symbols) => {
  expect((await solve(request)).worked).toEqual(expect.arrayContaining(symbols.split(" ")));
});

test("a normal's basis values have the factors of the tables", async () => {
  // For ten values the factors are 2.355 and 3.981, and 2.104 for a content of 95% at a level of 75%.
  const { shown, text } = await solve({ strength: sample("normal"), basis: true });
  expect(text).toMatch(/k_B = 2\.35[45].*k_A = 3\.981/);
  expectNear(shown(/^x_B$/), MEAN - 2.355 * SD, 1e-4);
  expectNear(shown(/^x_A$/), MEAN - 3.981 * SD, 1e-4);
  const characteristic = await solve({ strength: sample("lognormal"), basis: { content: 0.95, level: 0.75 } });
  expect(characteristic.text).toMatch(/k_c = 2\.10[34]/);
  expect(characteristic.worked).toContain("x_c");
});

test.each<QuestionRequest>([
  { strength: sample("weibull"), basis: true },
  { strength: sample("auto"), basis: { method: "hanson-koopmans" } },
  { strength: sample("normal"), basis: { modifiedCv: true } },
  { strength: sample("normal"), basis: { method: "pooled-sd", pool: [{ name: "wet", data: [9, 9.2, 9.1, 8.8] }] } },
  { strength: { family: "normal", moments: { mean: 50, sd: 3 } }, stress: { constant: 35 }, target: 0.99, power: 0.8 },
])("what has no working says so, and shows none: %j", async (request) => {
  const { worked, text } = await solve(request);
  expect(worked).toEqual([]);
  expect(text).toMatch(/no worked steps|no steps to work/);
});

test("trials have the bounds of the tables", async () => {
  const lower = async (request: QuestionRequest) => (await solve(request)).shown(/^R_L$/);
  expectNear(await lower({ trials: { n: 59 }, target: 0.95 }), 0.05 ** (1 / 59), 1e-4);
  // Clopper and Pearson's 95% interval for 2 failures in 20 runs from 0.0123 to 0.3170.
  const { shown } = await solve({ trials: { n: 20, failures: 2 } });
  expectNear(shown(/^R_L$/), 0.683, 1e-3);
  expectNear(1 - shown(/^R_U$/), 0.01235, 5e-3);
  const overload = { factor: 1.5, shape: 4 };
  expectNear(await lower({ trials: { n: 6 }, overload, sided: "lower" }), 0.05 ** (1 / 6 / 1.5 ** 4), 1e-4);
});

test("a plan for trials has the sizes of the tables, and its chance of passing", async () => {
  const none = await solve({ target: 0.95 });
  expectNear(none.shown(/^n$/), Math.log(0.05) / Math.log(0.95), 1e-3);
  expect(none.text).toContain("that is 59 trials");
  const one = await solve({ target: 0.95, failures: 1, reliability: 0.99 });
  expect(one.worked).toEqual(expect.arrayContaining(["P_92", "P_93"]));
  expectNear(one.shown(/pass/), 0.99 ** 93 + 0.93 * 0.99 ** 92, 1e-3);
});

test("any count of trials, and any plan for them, can be followed", async () => {
  const overloads = fc.constantFrom(undefined, { factor: 1.2, shape: 5 });
  const [sizes, counts] = [fc.constantFrom(1, 7, 30, 400), fc.constantFrom(0, 1, 3, 4, 5, 7)];
  const property = fc.asyncProperty(sizes, counts, overloads, async (n, count, overload) => {
    const failures = Math.min(n, count);
    const { worked } = await solve({ trials: { n, failures }, overload });
    expect(worked.join(" ")).toMatch(/alpha|P_U|R_L|R_U/);
    expect((await solve({ target: 0.9, failures, overload })).worked.length).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 27, numRuns: 25 });
});

test("cases have no solution as a whole, and each has its own", async () => {
  const cases = [8, 7].map((constant) => ({ name: `${constant}`, stress: { constant } }));
  const request = { strength: normal(10, 1), cases };
  const result = await answer(request);
  expect(textOf(await workedSolution(request, result))).toContain("Each case has a worked solution of its own");
  const second = await workedSolution(requestsOfCases(request)[1].request as never, result.cases[1] as never);
  expect(expectToFollow(second)).toContain("P_f");
  expectNear(calculate(shownAs(second, /^P_f$/)), Phi(-3), 1e-3);
});

test("an exercise can be set on limits, and not on a question that has no model", async () => {
  const value = { family: "normal", truth: { mean: 10, sd: 0.04 }, data: { n: 8 } } as const;
  const assignment = await assign({ request: { variables: { value }, atLeast: 9.9, atMost: 10.1 } }, "1");
  const solution = await assignmentSolution(assignment);
  expect(expectToFollow(solution)).toContain("P_below");
  expect(JSON.stringify(assignment.statement)).not.toContain("computer");
  expect(mark(assignment.questions[0], shownAs(solution, /^\\hat R$/)).outcome).toBe("right");
  await expect(assign({ request: { trials: { n: 5 } } as never }, "1")).rejects.toThrow(/^request: an exercise needs/);
});

test("each of them compiles as LaTeX, and can be set in the page", () => expectToBeSet(solved, folder));
