// A study's result as a paper's tables, as courses for plots, and in long form.
import Papa from "papaparse";
import { expect, test } from "vitest";
import { study } from "../../lib/index.js";
import { coursesOf, longTable, paperTables } from "../../lib/paper.js";
import { cellLabels, FORMATS, fullHeadings, textOf } from "../../lib/report.js";
import { command, scratch } from "../support.ts";

const side = (scale: number) => ({ family: "exponential", truth: { scale }, data: { scheme: "progressive" } });
const PLANS = [
  [5, 0, 0, 0, 0],
  [0, 0, 0, 0, 5],
  [10, ...Array(9).fill(0)],
  [...Array(9).fill(0), 10],
];
const REQUEST = {
  strength: side(3),
  stress: side(1),
  methods: ["wald", "mle", "bayes"],
  linex: [2],
  replicates: 200,
  runs: 12,
  grid: { vary: [{ field: ["strength.data.removals", "stress.data.removals"], values: PLANS }] },
};
const result = await study(REQUEST);
const column = (table, heading: string) => table.rows.map((row) => row[fullHeadings(table).indexOf(heading)]);

test("the design is in columns, what is constant in the caption, and each figure under its estimator", () => {
  const [estimates, risks, intervals] = paperTables(REQUEST, result, { quantities: ["R"] });
  expect(estimates.rows.map((row) => row.slice(0, 4).map(textOf).join(" "))).toEqual([
    "10 5 (5, 0*4) 0.7500",
    "10 5 (0*4, 5) 0.7500",
    "20 10 (10, 0*9) 0.7500",
    "20 10 (0*9, 10) 0.7500",
  ]);
  expect(intervals.about).toMatch(/scale = 3, progressive censoring.*scale = 1.*12 runs of each design.*95%/);
  const values = (table, heading: string) => column(table, heading).map(({ value }) => value);
  const of = (pick) => result.cells.map(({ methods }) => pick(methods));
  expect(values(estimates, "Maximum likelihood estimate (mle): MSE")).toEqual(of(({ mle }) => mle.mse));
  expect(values(estimates, "Bayes (bayes), LINEX c = 2: Bias")).toEqual(of(({ bayes }) => bayes.linex[0].bias));
  expect(values(risks, "Bayes (bayes), LINEX c = 2: Risk")).toEqual(of(({ bayes }) => bayes.linex[0].risk));
  expect(values(intervals, "Bayes (bayes): Mean length")).toEqual(of(({ bayes }) => bayes.meanLength));
  expect(estimates.notes[0]).toMatch(/“Maximum likelihood estimate” are also those of “Normal approximation”/);
});

test("the user chooses the figures and their decimals", () => {
  const options = { quantities: ["R"], figures: ["mse"], without: ["Bayes, precautionary"], decimals: 2 };
  const [only, ...more] = paperTables(REQUEST, result, options);
  expect(more).toEqual([]);
  expect(fullHeadings(only).slice(4)).toEqual(
    ["Maximum likelihood estimate (mle)", "Bayes (bayes)", "Bayes (bayes), LINEX c = 2"].map((own) => `${own}: MSE`),
  );
  expect(textOf(only.rows[0][4])).toBe(result.cells[0].methods.mle.mse.toFixed(2));
  expect(() => paperTables(REQUEST, result, { figures: ["bais"] })).toThrow(/bais.*which has mean, bias/);
});

test("rows that differ only in their removals have labels, and courses, of their own", () => {
  expect(new Set(cellLabels(result.cells)).size).toBe(4);
  const [{ against, courses }] = coursesOf(result.cells);
  expect(against).toBe("n");
  expect(courses.map(({ points }) => points.map(({ cell }) => result.cells.indexOf(cell)))).toEqual([
    [0, 2],
    [1, 3],
  ]);
});

test("a grid over one side's n has a course along it", async () => {
  const own = (scale: number) => ({ family: "exponential", truth: { scale }, data: { n: 5 } });
  const sizes = [4, 8, 16].map((n) => ({ stress: { n } }));
  const { cells } = await study({ strength: own(2), stress: own(1), methods: ["mle"], runs: 2, grid: { sizes } });
  expect(coursesOf(cells).map(({ against, courses }) => [against, courses[0].points.map(({ x }) => x)])).toEqual([
    ["stress n", [4, 8, 16]],
  ]);
});

test("the long form has each figure once, with all its digits", () => {
  const { data } = Papa.parse(FORMATS.csv(longTable(result)).trim(), { header: true, dynamicTyping: true });
  const keys = data.map((row) => `${[row.cell, row.quantity, row.method, row.figure, row.constant]}`);
  expect(new Set(keys).size).toBe(keys.length);
  const score = result.cells[2].methods.wald.stress.scale;
  expect(data[keys.indexOf("3,stress.scale,wald,coverage,")]).toMatchObject({
    "stress.data.n": 20,
    "stress.data.removals": "(10, 0*9)",
    truth: 1,
    value: score.coverage,
    standard_error: score.standardErrors.coverage,
    runs: 12,
  });
});

const folder = scratch();
const run = (...flags: string[]) =>
  command(["study", "-", "--workers", "1", ...flags], JSON.stringify(REQUEST), folder);

test("the command's LaTeX has every figure that its Markdown has", () => {
  const latex = run("--format", "latex").stdout.replace(/ \\times 10\^\{(-?\d+)\}/g, "e$1");
  const rows = run("--format", "markdown").stdout.match(/^\|.*\(\w+\) \|.*/gm);
  const figures = rows.flatMap((row) => row.split(/\(\w+\) \|/)[1].match(/-?\d+\.[\de-]+/g));
  expect(figures.length).toBeGreaterThan(300);
  expect(figures.filter((figure) => !latex.includes(`$${figure}`))).toEqual([]);
});

test("a mistyped figure costs no runs, and flags that disagree are refused at once", () => {
  expect(run("--figures", "bais")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("48 of 48 runs are kept"),
  });
  expect(run("--figures", "bias")).toMatchObject({ status: 0, stderr: expect.stringContaining("Going on") });
  expect(run("--long", "--paper").stderr).toContain("--paper: does not go with --long");
});
