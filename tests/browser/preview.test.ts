import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { reliabilityText } from "../../wasm/report/format.ts";
import { inProject } from "../support.ts";
import { answers, box, harness, openFile, paste, press, shows, unfold } from "./harness.ts";

const { open } = await harness();
const boxIs = (page, name: string, text: string) => expect.poll(() => box(page, name).inputValue()).toBe(text);

const COUPONS =
  "test,condition,result (kN),end\nWT,dry,9.5,F\nWT,wet,6.1,F\nFC,dry,4,F\nWT,dry,10.5,F\nWT,dry,12,runout\nFC,wet,3,F\nWT,dry,8.25,F";
const LOG =
  "#yr mo dy wind wave\n2021 03 04 5.1 6.5\n2021 03 05 5.9 99.00\n2021 03 06 6.6 7.5\n2021 03 07 7.0 5.25\n2021 03 08 7.0 99.00";

test("each side takes its own file, by filters, a role and an answer, and each file is one step to undo", async () => {
  const page = await open();
  await openFile(page, "coupons.csv", COUPONS, "Strength From a file");
  await shows(page.getByRole("alert"), "Which is the strength?");
  expect(await page.getByRole("status").count()).toBe(0);
  await page.getByLabel("Filter on test").selectOption("WT");
  await shows(page.getByRole("alert"), '"dry", "wet"');
  await page.getByLabel("Filter on condition").selectOption("dry");
  await shows(
    page.locator(".counts"),
    "3 strength values and 1 censored, in kN. 4 of 8 rows used; 3 left out by the filter; 1 skipped",
  );
  expect(await page.locator("tr.filtered > th").allInnerTexts()).toEqual(
    [3, 4, 7].map((line) => expect.stringMatching(`^${line}`)),
  );
  await press(page, "Apply");
  await answers(page, "paste the stress values");

  await openFile(page, "buoy.txt", LOG, "Stress From a file");
  await page.getByLabel("Role of wind").selectOption("stress");
  await shows(page.locator(".counts"), "5 stress values");
  await page.getByLabel("Role of wave").selectOption("stress");
  await press(page, "99 means no value");
  await press(page, "Apply");
  const { reliability } = await estimate({
    strength: { family: "auto", data: { values: [9.5, 10.5, 8.25], censored: [12] } },
    stress: { family: "auto", data: [6.5, 7.5, 5.25] },
  });
  await answers(page, reliabilityText(reliability));

  await press(page, "Columns of coupons.csv");
  await page.getByLabel("Role of end").selectOption("ignored");
  await press(page, "Apply");
  await boxIs(page, "Strength", "9.5, 10.5, 12, 8.25");
  await press(page, "Undo");
  await boxIs(page, "Strength", "9.5, 10.5, 8.25, 12+");
  await press(page, "Undo");
  await boxIs(page, "Stress", "");
  await press(page, "Undo");
  await answers(page, "0.985");
});

test("the preview works by keyboard, and Escape leaves the form as it was", async () => {
  const page = await open();
  await openFile(page, "log.txt", LOG);
  await page.getByLabel("Role of yr").waitFor();
  const focused = (label: string) => page.getByLabel(label).evaluate((control) => control.matches(":focus"));
  for (let tabs = 0; tabs < 20 && !(await focused("Role of wind")); tabs++) await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await shows(page.locator(".counts"), "5 strength values");
  await page.keyboard.press("Tab");
  await page.keyboard.type(">6\n");
  await shows(page.locator(".counts"), "3 strength values");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("ArrowUp");
  await page.getByRole("alert").waitFor();
  await page.keyboard.press("Escape");
  await answers(page, "0.985");
});

test("pasted text opens in the preview, where its heading can be pointed at", async () => {
  const page = await open();
  await paste(page, "Stress", "rig;7;2\nt;F;x\n0;5,5;1,5\n1;6,5;1,25\n2;4,5;3");
  await press(page, "Choose the columns");
  await unfold(page, "How the file is read");
  await page.getByLabel("Headings on line").fill("2");
  await page.keyboard.press("Enter");
  await page.getByLabel("Role of F", { exact: true }).selectOption("stress");
  await press(page, "Apply");
  await boxIs(page, "Stress", "5.5, 6.5, 4.5");
});

test("an old workbook loads its reader, and bounded values are read", async () => {
  const page = await open();
  await openFile(page, "old.xls", readFileSync(inProject("tests/read/workbooks/formats.xls")));
  await press(page, "Skip the hidden rows");
  await press(page, "Apply");
  await boxIs(page, "Strength", "410.55, 414.55, 412.55+, 413.55+");
  await openFile(page, "pairs.txt", "[(2, 5), (5, 20), (20, 60)]", "Strength From a file");
  await press(page, "Each is an interval that holds one value");
  await press(page, "Apply");
  await boxIs(page, "Strength", "(2, 5], (5, 20], (20, 60]");
  await box(page, "Stress").fill("1 2 4");
  await shows(page.locator(".model"), "3 in intervals");
});

test("of a long file only a page is drawn, which opens at the bad cell", async () => {
  const page = await open();
  const rows = Array.from({ length: 200_000 }, (_, i) => `${i === 150_000 ? "MM" : 400 + (i % 89)},${300 + (i % 97)}`);
  await openFile(page, "long.csv", `strength,stress\n${rows.join("\n")}`);
  await shows(page.locator("tr:has(.faulty)"), /^150002\s+MM/);
  expect(await page.locator(".sheet tbody tr").count()).toBe(50);
  await press(page, '"MM" means no value');
  await shows(page.locator(".counts"), "199,999 strength values. 200,000 stress values.");
  await page.getByLabel("Position in the file").press("End");
  await shows(page.locator(".sheet tbody tr:last-child"), /^200001/);
});
