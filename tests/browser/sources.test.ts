// Each side has its own source, and looking at a file changes nothing.
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { workbook } from "../read/workbook.ts";
import { box, harness, linked, openFile, press, shows, unfold } from "./harness.ts";

const { open } = await harness();

const boxes = (page, strength: string, stress: string) =>
  expect
    .poll(() => Promise.all(["Strength", "Stress"].map((name) => box(page, name).inputValue())))
    .toEqual([strength, stress]);

async function filter(page, column: string, text: string): Promise<void> {
  await page.getByLabel(`Filter on ${column}`).fill(text);
  await page.keyboard.press("Enter");
}

async function applied(page, ...file: [string, string | Uint8Array, string?]): Promise<void> {
  await openFile(page, ...file);
  await press(page, "Apply");
}

const TABLE = "strength,stress\n51.5,31.5\n52.5,32.5\n54.5,35.5\n58.5,37.5";
const [STRENGTHS, STRESSES] = ["51.5, 52.5, 54.5, 58.5", "31.5, 32.5, 35.5, 37.5"];

test("a filter never changes a role, and one that is refused says so at its field", async () => {
  const page = await open();
  const rows = ["-1.5,12.6", "310.5,12.5", "322.25,12.4", "298.5,12.7", "305.5,12.3"];
  await openFile(page, "log.csv", ["stress_MPa,battery_V", ...rows].join("\n"), "Stress From a file");
  const roles = () =>
    Promise.all(["stress_MPa", "battery_V"].map((name) => page.getByLabel(`Role of ${name}`).inputValue()));
  await filter(page, "stress_MPa", "> 0");
  await shows(page.locator(".counts"), "4 stress values, in MPa");
  expect(await roles()).toEqual(["stress", "ignored"]);

  await filter(page, "battery_V", "> high");
  await shows(page.locator("th", { hasText: "battery_V" }).locator(".fault"), '"high" cannot be compared');
  expect([await roles(), await page.getByRole("button", { name: "Apply" }).isDisabled()]).toEqual([
    ["stress", "ignored"],
    true,
  ]);
  await filter(page, "battery_V", "");
  // Apply also takes a filter that was not ended with Enter.
  await page.getByLabel("Filter on stress_MPa").fill("≥ 300 and <> 310,5");
  await press(page, "Apply");
  await boxes(page, "", "322.25, 305.5");
});

test("a preview works on a copy, outlives a reload, and leaves the other side's file and the values added by hand", async () => {
  const page = await open();
  await applied(page, "both.csv", TABLE);
  await applied(page, "loads.csv", "load\n21.5\n22.5\n25.5", "Stress From a file");
  await box(page, "Strength").fill("51.5, 52.5, 58.5, 60, 61+");
  await press(page, "Columns of both.csv");
  await filter(page, "strength", ">52");
  await shows(page.locator(".counts"), /^3 strength values\. 3 of 5/);
  await press(page, "Cancel");
  await boxes(page, "51.5, 52.5, 58.5, 60, 61+", "21.5, 22.5, 25.5");

  await page.reload();
  await press(page, "Columns of both.csv");
  await filter(page, "strength", ">52");
  await shows(page.locator(".counts"), /^3 strength/);
  await page.reload();
  await shows(page.locator(".import"), /3 strength.*stress stays as it is.*2 strength values added and 1 .* deleted/);
  await boxes(page, "51.5, 52.5, 58.5, 60, 61+", "21.5, 22.5, 25.5");
  await press(page, "Apply");
  await boxes(page, "52.5, 58.5, 60, 61+", "21.5, 22.5, 25.5");
  await press(page, "Undo");
  await boxes(page, "51.5, 52.5, 58.5, 60, 61+", "21.5, 22.5, 25.5");
});

test("a file's roles and notes follow Swap, and a role that is taken away leaves the form", async () => {
  const page = await open();
  await applied(page, "both.csv", TABLE);
  await press(page, "Swap");
  await shows(page.locator(".notes"), '4 strength values from the column "stress"');
  await press(page, "Columns of both.csv");
  expect(await page.getByLabel("Role of stress").inputValue()).toBe("strength");
  await filter(page, "stress", ">32");
  await press(page, "Apply");
  await boxes(page, "32.5, 35.5, 37.5", "52.5, 54.5, 58.5");

  await press(page, "Columns of both.csv");
  await page.getByLabel("Role of strength").selectOption("ignored");
  await shows(page.locator(".effects"), "Nothing here is the stress now");
  await press(page, "Apply");
  await boxes(page, "32.5, 35.5, 37.5", "");
});

test("each side has its own sheet, roles and filters", async () => {
  const sheet = (name: string, values: string) => [
    ["Rig", name, "Spare"],
    ...values.split(", ").map((x, i) => ["AB"[i % 2], Number(x), Number(x) - 10]),
  ];
  const page = await open();
  const cover = [
    ["Job", 4711],
    ["Temperature", 23],
  ];
  const file = workbook({ Cover: cover, Strength: sheet("Strength", STRENGTHS), Stress: sheet("Load", STRESSES) });
  await openFile(page, "job.xlsx", file);
  await page.getByLabel("Filter on Rig").selectOption("A");
  await shows(page.locator(".import"), /Not on view: 4 stress values.* 2 strength values/);
  await page.locator(".import").getByRole("radio", { name: "Stress" }).check();
  await page.getByLabel("Role of Load").waitFor();
  await page.getByLabel("Role of Spare").selectOption("stress");
  await press(page, "Apply");
  await boxes(page, "51.5, 54.5", "21.5, 22.5, 25.5, 27.5");

  await press(page, "Columns of job.xlsx");
  await page.getByLabel("Sheet").selectOption("Stress");
  await page.getByLabel("Role of Load").selectOption("strength");
  await page.getByLabel("Sheet").selectOption("Strength");
  await shows(page.locator(".counts"), /^2 strength values/);
  await page.getByLabel("Sheet").selectOption("Stress");
  await shows(page.locator(".counts"), /^4 strength values/);
  await press(page, "Apply");
  await boxes(page, STRESSES, "21.5, 22.5, 25.5, 27.5");
});

test("a saved analysis gives one side alone, and a saved result says what it is", async () => {
  const saved = {
    strength: { family: "normal", data: [7, 8, 9.5] },
    stress: { family: "gamma", name: "Gust", data: [2, 3, 4.5] },
    unit: "kN",
  };
  const page = await open();
  await applied(page, "both.csv", TABLE);
  await openFile(page, "analysis.json", JSON.stringify(saved), "Stress From a file");
  await boxes(page, STRENGTHS, "2, 3, 4.5");
  await linked(page).toMatchObject({ strength: { family: "auto" }, stress: { ...saved.stress, unit: "kN" } });
  await openFile(page, "result.json", JSON.stringify(await estimate(saved)));
  await shows(page.getByRole("alert"), "this is the result of an analysis");
  await boxes(page, STRENGTHS, "2, 3, 4.5");
  await press(page, "Studies");
  await page.getByLabel("Runs per design").waitFor();
  await openFile(page, "study.json", JSON.stringify({ cells: [], warnings: [] }));
  await shows(page.locator(".problem:visible"), "this is the result of a study");
});

test("the heading's line is chosen in the rows, and guessed batches follow an edit, and can be declined", async () => {
  const rows = [51, 52, 54, 58, 55, 57].map((x, i) => `${"AABBCC"[i]},${x}.5`);
  const page = await open();
  await openFile(page, "lots.csv", ["Lot,Strength", "code,gauge", ...rows].join("\n"));
  await unfold(page, "How the file is read");
  await page.getByLabel("Headings on line").fill("2");
  await page.keyboard.press("Enter");
  await press(page, "Line 1: take it as the heading");
  await shows(page.locator(".import"), "3 batches");
  await press(page, "Apply");
  await box(page, "Stress").fill("30 31 35");
  await box(page, "Strength").fill("51.5, 54.5, 59, 55.5, 57.5, 60, 61");
  await shows(page.locator(".problem"), "2 added values have no batch");
  await box(page, "Strength").fill("51.5, 54.5, 59, 55.5, 57.5");
  await linked(page).toMatchObject({ strength: { data: { batches: [..."ABBCC"] } } });
  await press(page, "Ignore the batches");
  await linked(page).toMatchObject({ strength: { data: [51.5, 54.5, 59, 55.5, 57.5] } });
  expect(await page.locator(".notes").innerText()).not.toContain("batches");
  await press(page, "Columns of lots.csv");
  expect(await page.getByLabel("Role of Lot").inputValue()).toBe("ignored");
});
