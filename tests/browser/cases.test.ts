// All my cases at once, from the opening page.
import { expect, test } from "vitest";
import { fragmentOf } from "../../lib/index.js";
import { expectNear, normal } from "../support.ts";
import {
  answers,
  ask,
  box,
  downloaded,
  fill,
  give,
  go,
  harness,
  holds,
  openFile,
  paste,
  press,
  resultOf,
  shows,
} from "./harness.ts";

const { open } = await harness();

const TABLE = "Table of cases";
const rows = (page) => page.locator("table.cases tbody tr");
const askOfEach = (page, asked: string) => page.getByLabel("Ask of each case").selectOption(asked);
const useNormal = (page) => page.getByLabel("Family of the table's values").selectOption("normal");

// By maximum likelihood these are N(400, 20²) and N(420, 20²).
const VALUES = [370, 390, 400, 410, 430];
const tableOf = (heading: string, names = ["<b>arm", "leg"]) =>
  [heading, ...names.flatMap((name, i) => VALUES.map((x) => `${name}\t${x + 20 * i}`))].join("\n");

async function opened() {
  const page = await open();
  await ask(page, "All my cases at once");
  await answers(page, /3 of 5 cases are shown.*The worst is hot and wet/);
  return page;
}

test("a table that is pasted over the example is answered, exported and shared, and a row opens", async () => {
  const page = await opened();
  await paste(page, TABLE, `${tableOf("Part\tStrength (MPa)")}\nlever\t4x1`);
  await answers(page, "paste the stress values");
  await holds(page.getByLabel("Required R", { exact: true }), /^$/);
  await give(page, "stress", "Number");
  await fill(page, { Value: "360", "Required R": "0.75" });
  await useNormal(page);
  await answers(page, /1 of 3 cases is shown to meet R ≥ 0.75.*The worst is <b>arm/);
  await shows(rows(page).last(), 'lever No answer: line 12: "4x1" is not a number');
  const result = await resultOf(page);
  expectNear(result.cases[0].failureProbability, 0.022750131948179, 1e-7);

  expect(`${await downloaded(page, () => press(page, "CSV"))}`).toMatch(
    /Case,Verdict,n,R,.*\n<b>arm,not shown,5,0\.977.*,worst,/,
  );
  await go(page, "Take it away");
  const report = `${await downloaded(page, () => press(page, "Download the report"))}`;
  for (const part of ["&lt;b&gt;arm", "Each row has its own confidence", "<svg", "4x1", "of 3 cases from"])
    expect(report).toContain(part);

  const link = page.url();
  await press(page, "leg");
  await answers(page, /Shown to meet R ≥ 0.75.*0\.9987/);
  await page.goBack();
  await answers(page, "1 of 3 cases");
  const shared = await open(link);
  expect(await resultOf(shared)).toEqual(result);
  await holds(box(shared, TABLE), /^Case, Strength \(MPa\)\n<b>arm, 370\n/);
});

test("turning the screen while a field is in use leaves no gap above the form", async () => {
  const page = await opened();
  const top = () => box(page, TABLE).evaluate((own) => Math.round(own.getBoundingClientRect().top + scrollY));
  const before = await top();
  await box(page, TABLE).click();
  await page.setViewportSize({ width: 360, height: 800 });
  await expect.poll(top).toBeGreaterThan(before + 100);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.setViewportSize({ width: 1280, height: 900 });
  await expect.poll(top).toBe(before);
});

test("a formula, limits, an allowable and trials can each be asked of the cases", async () => {
  const page = await opened();
  await askOfEach(page, "formula");
  await openFile(page, "rods.csv", tableOf("Rod\tfy", ["thin", "thick"]));
  await holds(box(page, TABLE), /^Rod/);
  await page.getByLabel("Formula of the strength").fill("2 * fy");
  await page.getByLabel("Formula of the stress").fill("F");
  await page.getByLabel("F is given as").selectOption("constant");
  await fill(page, { Value: "720" });
  await useNormal(page);
  await shows(rows(page), /thin 5 0\.977 .*thick 5 0\.9987 /);

  await askOfEach(page, "limits");
  await fill(page, { "At most": "460" });
  await shows(rows(page), /thin 5 0\.9987 .*thick 5 0\.977 .*The worst/);

  await askOfEach(page, "allowable");
  // 400 − 3.40663·√500, by the tolerance factor for five values.
  await answers(page, "The worst is thin, with a B-basis of 323.8");

  await askOfEach(page, "trials");
  await box(page, TABLE).fill("Part,Tests,Failures\nvalve,59,0\npump,120,2");
  await fill(page, { "Required R": "0.95" });
  await shows(rows(page), /valve shown 59 0 .*0\.950 pump not shown 120 2 .*0\.948/);
});

test("a link whose cases change any field opens whole, and a long one can be cancelled", async () => {
  const cases = Array.from({ length: 60 }, (_, i) => ({ name: `load ${i}`, stress: { constant: 401 + i }, seed: i }));
  const page = await open(await fragmentOf({ strength: normal(500, 20), target: 0.99, cases }));
  await answers(page, /53 of 60 cases are shown.*The worst is load 59, where R is 0\.977/);
  await shows(rows(page).first(), "load 59");

  const slow = { strength: { family: "weibull", data: VALUES }, methods: ["boot-p"], replicates: 500_000, cases };
  await page.goto(page.url().replace(/#.*/, await fragmentOf(slow)));
  await press(page, "Cancel");
  await shows(page.locator(".outputs"), "Cancelled.");
});
