// Exercises on a formula: the answers and the usual mistakes are those made by hand.
import Papa from "papaparse";
import { expect, test } from "vitest";
import type { EventRequest } from "../../lib/index.js";
import { FORMATS } from "../../lib/report.js";
import {
  answerKey,
  assign,
  assignAll,
  assignmentSolution,
  mark,
  moodleBank,
  type Question,
} from "../../lib/teaching.js";
import { FORMULA_EXAMPLES } from "../../web/examples/formulas.ts";
import { expectNear, normal } from "../support.ts";
import { calculate, dataIn, Phi } from "./calculator.ts";
import { BAR, MODES } from "./events.ts";
import { expectToFollow, shownAs, textOf } from "./reading.ts";

const BEAM: EventRequest = {
  variables: {
    M: { family: "normal", truth: { mean: 420, sd: 30 }, data: { n: 8 }, unit: "kN m", name: "<b>Moment</b>" },
    Q: { ...normal(160, 16), unit: "kN" },
    L: { constant: 8000, unit: "mm" },
  },
  works: "M > Q * L / 4",
};

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const mistakesOf = ({ mistakes }: Question) => Object.fromEntries(mistakes.map(({ name, value }) => [name, value]));

function momentsOf(values: number[]) {
  const mean = sum(values) / values.length;
  return { mean, sd: Math.sqrt(sum(values.map((x) => (x - mean) ** 2)) / (values.length - 1)) };
}

test("a sum of normals has the index, the importance and the mistakes of the values shown", async () => {
  const assignment = await assign({ request: BEAM, ask: ["index", "variables.Q.importance"], divisor: "n-1" }, "1");
  const { mean, sd } = momentsOf(dataIn(assignment.statement).x_i[0]);
  const [index, importance] = assignment.questions;
  expectNear(index.value, (mean - 320) / Math.hypot(sd, 32), 1e-7);
  expectNear(importance.value, 32 ** 2 / (sd ** 2 + 32 ** 2), 1e-3);
  const wrong = {
    "adding the sds": (mean - 320) / (sd + 32),
    "a fixed Q": (mean - 320) / sd,
    "a fixed M": (mean - 320) / 32,
    "units not converted": (mean - 320_000) / Math.hypot(sd, 32_000),
  };
  for (const [name, value] of Object.entries(wrong)) {
    expectNear(mistakesOf(index)[name], value, 1e-4, name);
    expect(mark(index, value.toFixed(3))).toMatchObject({ outcome: "wrong", mistake: { name } });
  }
  expect(JSON.stringify(assignment.statement)).not.toContain("computer");
  const solution = await assignmentSolution(assignment);
  expectToFollow(solution);
  expect(mark(index, shownAs(solution, /^\\beta$/)).outcome).toBe("right");
});

test("of two modes, taking one alone and taking them as independent are recognised", async () => {
  const [question] = (await assign({ request: MODES, ask: ["failure"], tolerance: 0.01 }, "1")).questions;
  const [a, b] = [Phi(-4 / Math.SQRT2), Phi(-4.5 / Math.hypot(1.2, 1))];
  expectNear(mistakesOf(question)["one mode"], Math.max(a, b), 1e-4);
  expectNear(mistakesOf(question)["independent modes"], a + b - a * b, 1e-4);
});

test("a sampled answer is known well enough to mark by", async () => {
  const assignment = await assign({ request: BAR, ask: ["failure", "form"] }, "1");
  const solution = await assignmentSolution(assignment);
  expectToFollow(solution);
  expect(mark(assignment.questions[0], `${calculate(shownAs(solution, /^\\hat P_f$/))}`).outcome).toBe("right");
  expect(mark(assignment.questions[1], shownAs(solution, /^\\beta$/)).outcome).toBe("right");
  expect(textOf({ title: "", steps: [{ title: "", blocks: assignment.statement }] })).toContain("computer for R");
  expect(Object.keys(mistakesOf(assignment.questions[0]))).toEqual(
    expect.arrayContaining(["one load", "a tolerance as one sd", "R at the means"]),
  );
});

test.each(Object.entries(FORMULA_EXAMPLES))("an exercise can be set from the example %s", async (_, { request }) => {
  const assignment = await assign({ request, ask: ["failure"], tolerance: 0.1 }, "1");
  const solution = await assignmentSolution(assignment);
  expectToFollow(solution);
  expect(dataIn(assignment.statement)).toEqual(dataIn(solution.steps.flatMap(({ blocks }) => blocks)));
  expect(mark(assignment.questions[0], `${calculate(shownAs(solution, /P_f$/))}`).outcome).toBe("right");
});

test("the key and the Moodle bank have each variable's data, and a name stays text", async () => {
  const assignments = await assignAll({ request: BEAM, divisor: "n-1" }, ["1", "2"]);
  const { data } = Papa.parse<Record<string, string>>(FORMATS.csv(answerKey(assignments)).trim(), { header: true });
  const bank = await moodleBank(assignments);
  for (const row of data) {
    const { mean, sd } = momentsOf(row["M given"].split(" ").map(Number));
    expectNear(Number(row.reliability), Phi((mean - 320) / Math.hypot(sd, 32)), 1e-7);
    expect([row["Q given"], row["L given"]]).toEqual(["mean 160, sd 16", "8000"]);
    expect(bank).toContain(row["M given"].replaceAll(" ", ", "));
  }
  expect(data[0]["M given"]).not.toBe(data[1]["M given"]);
  expect(bank).toContain("Moment");
  expect(bank).not.toMatch(/&lt;b&gt;|<b>/);
});
