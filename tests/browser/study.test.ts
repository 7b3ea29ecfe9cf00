import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { study } from "../../lib/index.js";
import { quantitiesOf, studyTable } from "../../wasm/report/study-tables.ts";
import { FORMATS } from "../../wasm/report/table-formats.ts";
import { PRESETS } from "../../web/study/presets.ts";
import { pagesOf } from "../latex.ts";
import { json, STUDY } from "../support.ts";
import { downloaded, fill, harness, holds, openFile, press, shows, unfold } from "./harness.ts";

const { open } = await harness();

test("a study survives cancelling and a reload, and ends with the digits of Node", async () => {
  const request = { ...STUDY, runs: 8000 };
  const page = await open("#study");
  const done = async () => Number((await page.locator(".tally").innerText()).split(" of ")[0].replaceAll(",", ""));
  await openFile(page, "study.json", JSON.stringify(request));
  await shows(page.locator("summary"), "2 designs");
  await press(page, "Run the study");
  await shows(page.locator(".activity"), "left");
  await shows(page.locator("figure"), "How often each interval covers R");
  await press(page, "Cancel");
  const before = await done();
  expect(before).toBeGreaterThan(0);

  await unfold(page, "Your studies");
  await shows(page.locator(".kept"), `Stopped: ${before.toLocaleString("en")} of 16,000`);

  await page.reload();
  await shows(page.locator("stress-strength-run"), "Cancelled");
  expect(await done()).toBe(before);
  await press(page, "Resume");
  await expect.poll(done).toBeGreaterThan(before);
  await page.reload();
  await shows(page.locator(".tally"), "Finished: 16,000 runs");
  const result = await study(request);
  expect(`${await downloaded(page, () => press(page, "CSV"))}`).toBe(
    `\uFEFF${FORMATS.csv(studyTable(result, quantitiesOf(result)))}`,
  );
});

test("a study is designed in the form", async () => {
  const page = await open("#study");
  await unfold(page, "Model");
  await page.getByLabel("Sampling scheme").first().selectOption("type2");
  await press(page, "Run the study");
  await shows(page.getByRole("alert"), "needs r");
  for (const row of [1, 2, 3, 4]) await page.getByLabel(`Strength r, row ${row}`).fill("4");
  await page.getByLabel("Runs per design").fill("50");
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 200 runs");
  await shows(page.locator(".table"), "Type-II censoring, r = 4");
});

test("no study is lost to another, and one goes only when the user says so twice", async () => {
  const page = await open("#study");
  const old = json("tests/formats/checkpoint-8d9c595.json");
  await page.evaluate((text) => localStorage.setItem("stress-strength-checkpoint", text), JSON.stringify(old));
  await page.reload();
  await fill(page, { "Runs per design": "7" });
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 28 runs");
  await page.getByLabel("Preset").selectOption("cramer");
  await fill(page, { "Runs per design": "2" });
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 24 runs");
  await unfold(page, "Your studies");
  await shows(page.locator(".kept"), "Finished: 24 runs");

  await page.reload();
  await page.getByLabel("Preset").selectOption({ label: "My own study" });
  await holds(page.getByLabel("Runs per design"), /^7$/);
  await shows(page.locator(".tally"), "Finished: 28 runs");
  await unfold(page, "Your studies");
  const entries = page.locator(".kept li");
  await shows(entries, new RegExp(`Finished: 24 .*Finished: 28 .*Stopped: ${old.cells[0].runs} of 1,000 runs`));
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  await press(entries.last(), "Open");
  await shows(page.locator("stress-strength-run"), `${old.cells[0].runs} of 1,000 runs. Cancelled.`);
  for (const answer of ["Delete", "Keep it", "Delete", "Delete it"]) await press(entries.first(), answer);
  await expect.poll(() => entries.count()).toBe(2);
  expect(await page.locator(".kept").innerText()).not.toContain("Finished: 24");
});

test("where the browser stores nothing, the page says so and holds the studies itself", async () => {
  const page = await open("#study", { script: () => Object.defineProperty(window, "indexedDB", { value: undefined }) });
  for (const runs of [3, 4]) {
    await fill(page, { "Runs per design": `${runs}` });
    await press(page, "Run the study");
    await shows(page.locator(".tally"), `Finished: ${4 * runs} runs`);
  }
  await shows(page.locator(".warnings"), "it would go with the page");
  await unfold(page, "Your studies");
  await press(page.locator(".kept"), "Open");
  await shows(page.locator(".tally"), "Finished: 12 runs");
});

test("a field is varied in the form, the plots have every tick and method, and the paper compiles", async () => {
  const page = await open("#study");
  const sizes = [5, 6, 7, 8, 10, 12, 20, 50, 51].map((n) => ({ stress: { n } }));
  const side = (scale: number) => ({ family: "exponential", truth: { scale }, data: { n: 6 } });
  const request = { strength: side(3), stress: side(1), methods: ["wald", "logit", "umvue"], runs: 5, grid: { sizes } };
  await openFile(page, "study.json", JSON.stringify(request));
  await shows(page.locator("summary"), "9 designs");
  await unfold(page, "Sizes and true values");
  await press(page, "Vary something else");
  await fill(page, { Values: "80%, 0.99" });
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 90 runs");
  await unfold(page, "Choose the figures");
  for (const name of ["MSE", "Mean length"]) await page.getByRole("checkbox", { name, exact: true }).uncheck();
  await shows(page.locator(".table"), /Bias and coverage for R.* 0\.80 5 0\.7500 .* 0\.99 20 0\.7500/);
  const texts = () =>
    page.locator("figure", { hasText: "Bias against stress n" }).locator("svg text").allTextContents();
  const expected = ["Normal approximation", "Normal approximation, on the logit", "Unbiased estimate"];
  await expect.poll(texts).toEqual(expect.arrayContaining([...expected, ...sizes.map(({ stress }) => `${stress.n}`)]));

  const files = unzipSync(await downloaded(page, () => press(page, "Download for a paper")));
  expect(strFromU8(files["paper.tex"]).match(/includegraphics/g)).toHaveLength(5);
  expect(pagesOf(strFromU8(files["paper.tex"]), "10pt", files)).toBeGreaterThan(1);
  expect(JSON.parse(strFromU8(files["study.json"])).grid.vary).toEqual([{ field: ["level"], values: [0.8, 0.99] }]);
});

test.each(Object.entries(PRESETS))(
  "the preset %s runs beside its printed or exact figures",
  async (name, { printed }) => {
    const page = await open("#study");
    await page.getByLabel("Preset").selectOption(name);
    await page.getByLabel("Runs per design").fill("3");
    await press(page, "Run the study");
    await shows(page.locator(".tally"), "Finished");
    await shows(page.locator(".caption"), printed.length > 0 ? "beside the printed figures" : "Exact moments");
    for (const more of await page.getByRole("button", { name: "Show all rows" }).all()) await more.click();
    const rows = () => page.locator(".table").first().locator("tbody tr").count();
    for (const { values } of printed) await expect.poll(rows).toBe(values.length);
    if (printed.length === 0) return;
    const own = printed.filter(({ quantity }) => quantity === printed[0].quantity);
    const cells = await page.locator(".table").first().locator("tbody tr:last-child td").allInnerTexts();
    expect(cells.slice(-2 * own.length).filter((_, i) => i % 2)).toEqual(own.map(({ values }) => values.at(-1)));
    if (!["rao", "ashour"].includes(name)) return;
    const latex = `${await downloaded(page, () => press(page.locator(".table").first(), "LaTeX"))}`;
    expect(pagesOf(latex)).toBeLessThanOrEqual(6);
    for (const heading of latex.match(/^.*Printed.*/gm))
      expect(heading.match(/Ours|Printed/g).join("")).toMatch(/^(OursPrinted)+$/);
  },
);
