// From paste to signed report, through the checks and their buttons.
import { expect, test } from "vitest";
import * as from from "../sources.js";
import { answers, downloaded, fill, give, go, harness, linked, paste, press, resultOf, shows } from "./harness.ts";

const { open } = await harness();

const u = from.uniforms(5);
const lines = (heading: string, values: number[]) => [heading, ...values.map((x) => x.toFixed(1))].join("\n");
const BOLTS = from.normal(88, 3).draw(u, 25);
const findings = (page) => page.getByRole("list", { name: "Failed checks" });

async function report(page): Promise<string> {
  await go(page, "Take it away");
  const file = await downloaded(page, () => press(page, "Download the report"));
  return `${file}`.replace(/<!--.*?-->|<[^>]*>/g, "").replace(/\s+/g, " ");
}

test("a slipped decimal point is named in the page, the link and the report, and one button leaves it out", async () => {
  const page = await open();
  await press(page, "New");
  await paste(page, "Strength", lines("Strength (kN)", [...BOLTS, 874]));
  await give(page, "stress", "Number");
  await fill(page, { Value: "55", "Required R": "0.999" });
  await answers(page, "Not shown to meet");
  await shows(findings(page), /874 kN \(value 26\).*Was 87.4 kN meant/);
  expect(await report(page)).toMatch(/Not shown to meet.*874 kN \(value 26\)/);

  await press(page, "Leave out 874");
  await answers(page, "Shown to meet");
  await linked(page).toMatchObject({ strength: { data: { exclude: [874] } } });
  await press(page, "Undo");
  await shows(findings(page), "874 kN");

  await fill(page, { "Required R": "1.5" });
  await resultOf(page);
  await shows(page.locator(".place"), "no report until the marked field");
  expect(await page.getByRole("button", { name: /the report/ }).count()).toBe(0);
});

test("a log gives its peaks, and the page asks how many blocks the part must survive", async () => {
  const page = await open();
  await press(page, "New");
  await paste(page, "Strength", lines("Strength (kN)", BOLTS));
  await paste(page, "Stress", lines("Load (kN)", from.log(42, 6, 0.9).draw(u, 3000)));
  await shows(findings(page), "like the one before it");
  await page.getByRole("button", { name: /^Use the peak of each/ }).click();
  await shows(
    page.locator("figure, .figure").filter({ hasText: "The log and its peaks" }).first(),
    /Only those \d+ are fitted/,
  );
  const once = await resultOf(page);
  await fill(page, { "How many blocks must the part survive?": "5000" });
  await linked(page).toMatchObject({ stress: { repeats: 5000 } });
  await expect
    .poll(async () => (await resultOf(page)).failureProbability)
    .toBeGreaterThan(10 * once.failureProbability);
  expect(await report(page)).toMatch(/at its peak in each of 5,000 blocks of \d+ values/);
});
