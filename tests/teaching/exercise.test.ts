// Exercises: each student's data, the marking, the answer key and the Moodle bank.
import Papa from "papaparse";
import { Parser } from "saxen";
import { expect, test } from "vitest";
import type { Request } from "../../lib/index.js";
import { FORMATS } from "../../lib/report.js";
import * as teaching from "../../lib/teaching.js";
import { expectNear, normal } from "../support.ts";
import { calculate, dataIn, Phi } from "./calculator.ts";
import { CASES } from "./cases.ts";
import { expectToFollow, shownAs, textOf } from "./reading.ts";

const { answerKey, assign, assignAll, assignmentSolution, mark, moodleBank, studentsIn } = teaching;

const MODEL: Request = {
  strength: { family: "normal", truth: { mean: 500, sd: 40 }, data: { n: 8 } },
  stress: { family: "normal", truth: { mean: 400, sd: 30 }, data: { n: 6 } },
  unit: "MPa",
};
const EXERCISE: teaching.Exercise = { request: MODEL, divisor: "n-1" };

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** From the values that the student is shown. */
function byHand({ statement }: teaching.Assignment, less = 1) {
  const [x, y] = Object.values(dataIn(statement)).map(([values]) => {
    const mean = sum(values) / values.length;
    return { values, mean, sd: Math.sqrt(sum(values.map((own) => (own - mean) ** 2)) / (values.length - less)) };
  });
  return { x, y, R: Phi((x.mean - y.mean) / Math.hypot(x.sd, y.sd)) };
}

test("a name gives the same data however it is typed, and another name or seed gives others", async () => {
  const data = async (student: string, seed?: number) =>
    (await assign({ request: { ...MODEL, seed } }, student)).request.strength.data;
  const own = await data("José García");
  expect(await data("  garcia,  JOSE ")).toEqual(own);
  expect(await data("007")).toEqual(await data("7"));
  for (const other of [await data("José Garcí"), await data("José García", 2)]) expect(other).not.toEqual(own);
});

test("the students' data follow the model", async () => {
  const students = Array.from({ length: 60 }, (_, i) => `${1000 + i}`);
  const means = (await assignAll(EXERCISE, students)).map((own) => byHand(own).x.mean);
  const error = 40 / Math.sqrt(8);
  expect(new Set(means).size).toBeGreaterThan(50);
  expect(Math.abs(sum(means) / 60 - 500)).toBeLessThan((3.5 * error) / Math.sqrt(60));
  expectNear(Math.sqrt(sum(means.map((mean) => (mean - 500) ** 2)) / 60), error, 0.3);
});

test.each([
  ["n-1", 1, "n for n − 1"],
  ["n", 0, "n − 1 for n"],
] as const)(
  "with the divisor %s, the answer and the usual mistakes are those made by hand",
  async (divisor, less, slip) => {
    for (const student of ["1", "2", "3"]) {
      const assignment = await assign({ request: MODEL, divisor }, student);
      const [question] = assignment.questions;
      const { x, y, R } = byHand(assignment, less);
      expectNear(question.value, R, 1e-9);
      const density = ({ mean, sd }: typeof x, at: number) => Math.exp(-(((at - mean) / sd) ** 2) / 2) / sd / 2.5066283;
      const overlap = sum(
        Array.from({ length: 9000 }, (_, i) => Math.min(density(x, i / 10), density(y, i / 10)) / 10),
      );
      const wrong = {
        "1 − R": 1 - R,
        [slip]: byHand(assignment, 1 - less).R,
        "adding the sds": Phi((x.mean - y.mean) / (x.sd + y.sd)),
        "the overlap": 1 - overlap,
        "the overlap as R": overlap,
      };
      for (const [name, value] of Object.entries(wrong)) {
        expectNear(
          question.mistakes.find((own) => own.name === name)?.value,
          value,
          name.includes("overlap") ? 1e-3 : 1e-8,
          name,
        );
        expect(mark(question, value.toFixed(6))).toMatchObject({ outcome: "wrong", mistake: { name } });
      }
      const solution = await assignmentSolution(assignment);
      expectToFollow(solution);
      expect(mark(question, `${calculate(shownAs(solution, /^\\hat R$/))}`).outcome).toBe("right");
    }
  },
);

test("an answer may be written in any usual way, and what is no answer costs nothing", async () => {
  // Φ(2) = 0.97725
  const request = { strength: normal(10, 1), stress: { constant: 8 } };
  const [R, index] = (await assign({ request, ask: ["reliability", "index"] }, "1")).questions;
  const outcomes = (question: teaching.Question, texts: string[]) => texts.map((text) => mark(question, text).outcome);
  expect(new Set(outcomes(R, ["0.9772", "0,9773", " .977", "97.72%", "1 - 0.02275", "9.772e-1"]))).toEqual(
    new Set(["right"]),
  );
  expect(outcomes(R, ["0.98", "0.976", "1", "97.72", "", "soon"])).toEqual([
    "rough",
    "wrong",
    "wrong",
    "unread",
    "unread",
    "unread",
  ]);
  expect(outcomes(index, ["2", "2.005", "2.02", "−2", "2 MPa"])).toEqual([
    "right",
    "right",
    "wrong",
    "wrong",
    "unread",
  ]);
  expect(R.precision).toBe("4 decimals");
});

test("two exponentials have the F bound, and its two-sided end is recognised", async () => {
  const side = (scale: number) => ({ family: "exponential" as const, truth: { scale }, data: { n: 10 } });
  const assignment = await assign({ request: { strength: side(90), stress: side(10) }, ask: ["lower"] }, "1");
  const { x, y } = byHand(assignment);
  const [question] = assignment.questions;
  // The 95% and 97.5% points of F(20, 20), from a table.
  const bound = (point: number) => `${x.mean / (x.mean + point * y.mean)}`;
  expect(mark(question, bound(2.124)).outcome).toBe("right");
  expect(mark(question, bound(2.464)).mistake?.name).toBe("two-sided");
  expect(expectToFollow(await assignmentSolution(assignment))).toContain("R_L");
});

test("a student can be given summaries or parameters in place of the values", async () => {
  for (const given of ["summary", "parameters"] as const) {
    const { statement, questions } = await assign({ ...EXERCISE, given }, "1");
    const text = textOf({ title: "", steps: [{ title: "", blocks: statement }] });
    const shown =
      given === "summary"
        ? /mean ([\d.]+) and standard deviation (\d+(?:\.\d+)?)/g
        : /mu_.".*?"([\d.]+)".*?sigma_.".*?"([\d.]+)"/g;
    const [[, a, s], [, b, t]] = [...text.matchAll(shown)].map((found) => found.map(Number));
    expectNear(questions[0].value, Phi((a - b) / Math.hypot(s, t)), 1e-9);
    expect(dataIn(statement)).toEqual({});
  }
});

test("an exercise says when a calculator is not enough", async () => {
  const says = async (request: Request, ask: string[]) =>
    JSON.stringify((await assign({ request, ask }, "1")).statement);
  expect(await says(MODEL, ["reliability"])).not.toContain("computer");
  expect(await says(MODEL, ["lower"])).toContain("computer for the bound.");
  expect(await says(CASES["two Weibulls"][0], ["index"])).toContain("computer for R.");
});

const SET = ["Type-II", "hybrid", "progressive", "joint", "records", "ranked sets", "batches", "pairs", "two units"];
const MORE = [
  "the connector",
  "Rao's system",
  "a proof test",
  "intervals and a window",
  "families not known",
  "moments",
];

test.each([...SET, ...MORE, "ranks", "least squares"])("an exercise can be set from %s", async (name) => {
  const assignment = await assign({ request: CASES[name][0], ask: ["failure"] }, "1");
  const solution = await assignmentSolution(assignment);
  expectToFollow(solution);
  expect(dataIn(assignment.statement)).toEqual(dataIn(solution.steps.flatMap(({ blocks }) => blocks)));
  expect(mark(assignment.questions[0], `${calculate(shownAs(solution, /P_f$/))}`).outcome).toBe("right");
});

test.each<[Partial<teaching.Exercise>, RegExp]>([
  [{ ask: ["strength.shape"] }, /^ask: "strength.shape" is not one of .*strength\.mean/],
  [{ ask: ["lower"], given: "parameters" }, /^ask: the 95% lower bound on R needs data/],
  [{ tolerance: 2 }, /^tolerance:/],
  [{ request: { ...MODEL, stress: { constant: -200 } } }, /too close to 1/],
  [{ request: { ...MODEL, stress: { ...MODEL.stress, data: { n: 5000 } } } }, /^stress.data.n: .* at most 120/],
  [{ request: { ...MODEL, stress: { family: "normal", data: { n: 5 } } } }, /^stress.truth/],
  [{ request: CASES["two gammas"][0], given: "summary" }, /^given: a summary needs/],
])("an exercise that cannot be set is refused: %j", (change, message) =>
  expect(assign({ ...EXERCISE, ...change }, "1")).rejects.toThrow(message),
);

test("a class list names the line at fault", () => {
  expect(studentsIn("\uFEFFDoe, J.\r\n\r\n 17\tsecond cell\n")).toEqual(["Doe, J.", "17"]);
  expect(() => studentsIn("a b\nc\nB, A")).toThrow('line 3: "B, A" would get the data of line 1');
  expect(() => studentsIn("a\n\tb")).toThrow("line 2");
});

/** Each question's type, its texts by the path of their elements, and its answers' fractions. */
function questionsIn(xml: string) {
  const questions: { type: string; texts: Record<string, string[]> }[] = [];
  const path: string[] = [];
  const parser = new Parser();
  parser.on("error", (error: Error) => expect.fail(error.message));
  parser.on("openTag", (name: string, attributes: () => Record<string, string>) => {
    if (name === "question") questions.push({ type: attributes().type, texts: {} });
    path.push(name + (attributes().fraction ?? ""));
  });
  parser.on("closeTag", () => path.pop());
  parser.on("text", (text: string, decode: (text: string) => string) => {
    const [texts, key] = [questions.at(-1)?.texts, path.slice(2).join("/")];
    if (texts && key) texts[key] = [...(texts[key] ?? []), decode(text)];
  });
  parser.parse(xml);
  return questions;
}

const STUDENTS = ["=1+1", 'A "B", <i>]]>&', "李"];

test("the key and the Moodle bank have the data and the answers that each student gets alone", async () => {
  const exercise = { ...EXERCISE, heading: "Bolts 1/2", story: "<script>{1:NUMERICAL:=5} \\(x\\) \u0001" };
  const assignments = await assignAll(exercise, STUDENTS);
  const { data: rows } = Papa.parse<Record<string, string>>(FORMATS.csv(answerKey(assignments)).trim(), {
    header: true,
  });
  const bank = await moodleBank(assignments);
  const [category, ...questions] = questionsIn(bank);
  expect(rows.map((row) => row.Student)).toEqual(["'=1+1", ...STUDENTS.slice(1)]);
  expect(category.texts["category/text"]).toEqual(["$course$/top/Bolts 1//2"]);
  expect(bank).not.toContain("\u0001");
  for (const [i, student] of STUDENTS.entries()) {
    const { x, R } = byHand(await assign(exercise, student));
    const { type, texts } = questions[i];
    expect(rows[i]["Strength given"]).toBe(x.values.join(" "));
    expectNear(Number(rows[i].reliability), R, 1e-9);
    expectNear(Number(rows[i]["reliability to"]) - R, 0.02 * (1 - R), 1e-6);
    expect(type).toBe("numerical");
    expect(texts["questiontext/text"][0]).toContain(x.values.join(", "));
    expect(texts["questiontext/text"][0]).not.toMatch(/<script|\{1:|\\\(x\\\)/);
    expectNear(Number(texts["answer100/text"]), R, 1e-9);
    expectNear(Number(texts["answer100/tolerance"]), 0.02 * (1 - R), 1e-6);
    expectNear(Number(texts["answer0/text"][0]), 1 - R, 1e-6);
    expect(texts["generalfeedback/text"][0]).toContain("Estimate R");
  }
});

test("several questions make one Moodle question with a gap for each", async () => {
  const assignments = await assignAll({ ...EXERCISE, ask: ["strength.sd", "reliability"] }, ["1"]);
  const [, { type, texts }] = questionsIn(await moodleBank(assignments));
  const gaps = [...texts["questiontext/text"][0].matchAll(/\{1:NUMERICAL:%100%([\d.]+):[\d.e-]+#[^{}]*\}/g)];
  const { x, R } = byHand(assignments[0]);
  expect([type, gaps.length]).toEqual(["cloze", 2]);
  expectNear(Number(gaps[0][1]), x.sd, 1e-9);
  expectNear(Number(gaps[1][1]), R, 1e-9);
});
