// Four visitors, each from the opening page to what they came for.
import { expect, test } from "vitest";
import { estimate, study } from "../../lib/index.js";
import { figure } from "../../lib/report.js";
import { expectNear } from "../support.ts";
import {
  answers,
  box,
  downloaded,
  family,
  fill,
  give,
  go,
  harness,
  openFile,
  option,
  press,
  resultOf,
  shows,
  unfold,
} from "./harness.ts";

const { open, write } = await harness();

test("an engineer asks whether a mean of 500 and an sd of 25, from twelve tests, meet 0.999 at 400", async () => {
  const page = await open();
  await give(page, "strength", "Mean, sd, n");
  await fill(page, { Mean: "500", "Standard deviation": "25", "Sample size, n": "12" });
  await answers(page, "paste the stress values");
  await give(page, "stress", "Number");
  await fill(page, { Value: "400", "Required R": "99.9%", Unit: "MPa" });
  await page.getByLabel("Name").first().fill("Bracket <b>");
  await answers(page, /Not shown to meet R ≥ 0.999.* at least 0.9936/);
  await go(page, "What would change it?");
  await shows(page.locator(".margins"), /per million 15 at most 6,310.*Safety factor 1.25/);
  await shows(page.locator(".chart"), /MPa Bracket <b>/);
  // SciPy's noncentral t gives this bound, and a tolerance factor of 4.900: 500 − 4.900·25 = 377.5.
  expectNear((await resultOf(page)).design.verdict.failureUpper, 0.00630172776, 1e-6);
  await shows(page.locator(".workbench"), "a stress of 377.4 MPa");

  await fill(page, { Value: "377.4" });
  await answers(page, "Shown to meet R ≥ 0.999");
  await fill(page, { Value: "460" });
  await answers(page, "Shown not to meet");
  await page.reload();
  await press(page, "Undo");
  await answers(page, "Shown to meet");
});

test("a lab's file becomes a report of one page, to be signed", async () => {
  const loads = Array.from({ length: 90 }, (_, i) => Number((50 + 4 * Math.sin(i * i) + (i % 3)).toFixed(2)));
  const rows = loads.map((load, i) => `${i + 1};${"ABC"[i % 3]};${`${load}`.replace(".", ",")}`);
  const page = await open();
  await openFile(page, "pulls.csv", ["Tensile test", "Specimen;Lot;Maximum Load (kN)", ...rows].join("\n"));
  await page.getByLabel("Role of Lot").selectOption("batches");
  await shows(page.locator(".counts"), "90 strength values");
  await press(page, "Apply");
  await box(page, "Stress").fill("28 31 25 35 30 27 33 29 26 32");
  await page.getByLabel("Name").first().fill("Anchor <img src=x>");
  await fill(page, { "Required R": "0.9" });
  await option(page, "Allowable strength");
  await page.getByLabel("A- and B-basis").check();
  await shows(page.locator(".margins"), "B-basis");
  await go(page, "Take it away");

  const report = await page.context().newPage();
  await report.setContent(`${await downloaded(page, () => press(page, "Download the report"))}`);
  const parts = [
    "Anchor <img src=x> against Stress.* stress-strength 1\\.",
    "Question .* is R at least 0.9\\? Values are in kN",
    "Verdict .*to meet R ≥ 0.9.*B-basis",
    "Data .*90 values from 3 batches, from pulls.csv",
    "Assumptions .*independent",
    "Checks .*Anderson–Darling",
    "Prepared by Signature Date",
  ];
  await shows(report.locator("body"), new RegExp(parts.join(".*")));
  expect([await report.locator("svg").count(), await report.locator("img").count()]).toEqual([1, 0]);
  for (const format of ["A4", "Letter"]) expect(`${await report.pdf({ format })}`).toMatch(/\/Count 1\b/);
});

test("a researcher types a family, fits it, and takes its study's table", async () => {
  const cdf = "1 - exp(c*(1 - exp(x^b)))";
  const typed = { cdf, parameters: { c: { lower: 0 }, b: { lower: 0 } } };
  const data = [0.7, 1.1, 1.3, 1.4, 1.6, 1.7, 1.9, 2.2];
  const page = await open();
  await press(page, "New");
  await box(page, "Strength").fill(data.join(" "));
  await box(page, "Stress").fill("0.3 0.9 0.6 1.2 0.5");
  await family(page, "strength").selectOption("typed");
  await box(page, "Formula").fill(cdf.replace("exp(x", "exq(x"));
  await shows(page.locator(".fault mark"), /^e$/);
  await box(page, "Formula").fill(cdf);
  await shows(page.locator(".formula-fields"), /Density at c = [\d.]+, b = /);
  expect(await page.locator(".formula-fields msup").count()).toBe(1);
  const { reliability } = await estimate({
    strength: { family: typed, data },
    stress: { family: "auto", data: [0.3, 0.9, 0.6, 1.2, 0.5] },
  });
  await go(page, "Take it away");
  await press(page, "Link");
  expect((await resultOf(await open(await box(page, "Link").inputValue()))).reliability).toBe(reliability);

  await press(page, "Studies");
  for (const title of ["Model", "Sizes and true values"]) await unfold(page, title);
  await family(page, "strength").selectOption("typed");
  await page.locator("textarea:visible").fill(cdf);
  await fill(page, { "Strength c, row 1": "0.1", "Strength b, row 1": "1.2", "Runs per design": "30" });
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 120 runs");
  await shows(page.locator("figure:visible"), /Bias against n.*MSE against n.*Coverage against n/);
  const { cells } = await study({
    strength: { family: typed, truth: { c: 0.1, b: 1.2 } },
    stress: { family: "weibull", truth: { shape: 2, scale: 1 } },
    methods: ["wald"],
    runs: 30,
    grid: { sizes: [5, 10, 20, 50] },
  });
  const table = `${await downloaded(page, () => press(page.locator("stress-strength-run"), "Markdown"))}`;
  expect(table).toContain(`| Normal approximation (wald) | ${figure(cells[3].methods.wald.mean)} |`);
});

test("a teacher previews a compact embed, and students change only its data", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("carbon-fibre");
  await answers(page, /0\.7\d\d/);
  await go(page, "Take it away");
  await press(page, "Embed");
  const dialog = page.getByRole("dialog");
  await answers(dialog, /0\.7\d\d/);
  await dialog.getByLabel("Readers may change").selectOption("Only the data");
  await expect.poll(() => dialog.getByLabel("Family").first().isDisabled()).toBe(true);

  const snippets = await Promise.all(
    ["As an element", "As a frame"].map((name) => dialog.getByLabel(name).inputValue()),
  );
  const [notes, course] = await Promise.all(snippets.map((snippet, i) => open(write(`notes-${i}.html`, snippet))));
  const own = await estimate({
    strength: { family: "weibull", data: [3, 4, 4.5, 5] },
    stress: { family: "weibull", data: [2, 2.5, 3.5] },
  });
  for (const scope of [notes, course.frameLocator("iframe")]) {
    await box(scope, "Strength").fill("3 4 4.5 5");
    await box(scope, "Stress").fill("2 2.5 3.5");
    await answers(scope, own.reliability.toFixed(3));
    await shows(scope.locator(".chart"), "10 mm fibres");
    expect((await resultOf(scope)).reliability).toBe(own.reliability);
    expect(await scope.locator("summary, button:visible").count()).toBe(0);
  }
});
