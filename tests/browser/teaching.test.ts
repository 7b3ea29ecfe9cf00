// The worked solution in the page, a teacher who builds an exercise, and a student who does it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { fragmentOf } from "../../lib/index.js";
import { normal } from "../support.ts";
import { COUPONS, STACK } from "../teaching/events.ts";
import { answers, downloaded, fill, go, harness, holds, press, shows, unfold } from "./harness.ts";

const { open, write, folder } = await harness();

const titles = (page: Page) => page.locator(".step-title:visible");

test("a solution is revealed step by step, follows the form, and is copied and printed whole", async () => {
  const page = await open(await fragmentOf({ strength: normal(500, 40), stress: normal(350, 30) }));
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await go(page, "How was it worked out?");
  await shows(titles(page), /^1\. The question$/);
  await press(page, "Next: The strength");
  await shows(titles(page), /question 2\. The strength$/);

  await press(page, "Copy as LaTeX");
  await shows(page.locator("stress-strength-steps"), "Copied as LaTeX.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\Phi(-3) = 0.001350");
  await press(page, "Print the solution");
  await expect.poll(() => page.frameLocator("iframe").locator(".step-title").count()).toBe(5);
  const printed = page.frameLocator("iframe").locator(".equation").first();
  await expect.poll(() => printed.evaluate((own) => getComputedStyle(own).display)).toBe("flex");

  await press(page, "Show all steps");
  await page.locator(".side.stress").getByRole("textbox", { name: /mean/i }).fill("400");
  // Φ(−2)
  await shows(page.locator(".equation:visible"), "0.02275");
});

test("the exercise that a teacher saves gives a student the data and the answers of the key", async () => {
  const page = await open();
  await go(page, "Take it away");
  await unfold(page, "An exercise for a class");
  const builder = page.locator("stress-strength-builder");
  await shows(builder.locator(".trial"), "Connector");
  await builder.getByLabel("Start again from").selectOption("Two normal samples");
  await fill(builder.locator(".strength"), { "True sd": "-4" });
  await shows(builder.getByRole("alert"), /Strength, true sd/);
  await fill(builder.locator(".strength"), { "True sd": "45" });
  await fill(builder, { Heading: "Bolt's <b>test</b>" });
  await shows(builder.locator(".trial"), "Bolt's <b>test</b>");
  await builder.getByLabel("Class list").fill("Lovelace, Ada\n17");
  const csv = await downloaded(page, () => press(builder, "Answer key (CSV)"));
  const [ada] = Papa.parse<Record<string, string>>(`${csv}`, { header: true }).data;
  const bank = await downloaded(page, () => press(builder, "Moodle question bank (XML)"));
  const values = ada["Strength given"].replaceAll(" ", ", ");
  expect(`${bank}`).toContain(values);
  const saved = join(folder, "exercise.html");
  writeFileSync(saved, await downloaded(page, () => press(builder, "Save as a page")));

  await page.goto(pathToFileURL(saved).href);
  await page.getByLabel("Your name or number").fill("ada lovelace");
  await page.keyboard.press("Enter");
  await shows(page.locator(".values"), values);
  await shows(page.locator("stress-strength-sheet"), "This is for practice");
  await page.getByLabel("The reliability index").fill(ada.index);
  await page.getByLabel("The reliability R").fill(ada["reliability by mistake: adding the sds"]);
  await press(page, "Check");
  await shows(page.locator(".asked"), /Right\..*You added the standard deviations/);
  expect(await titles(page).count()).toBe(0);

  await page.reload();
  await holds(page.getByLabel("The reliability index"), ada.index);
  await shows(page.locator("stress-strength-sheet"), "2 attempts left");
  await page.getByLabel("The reliability R").fill(ada.reliability);
  await page.keyboard.press("Enter");
  await shows(titles(page), "1. The question");
});

test("an exercise on a formula is set in an element, and its solution is typeset", async () => {
  const request = JSON.stringify({ ...STACK, variables: { ...STACK.variables, k: { constant: 2, name: "<b>k</b>" } } });
  const element = `<stress-strength-exercise request='${request}' ask="index" student="7" attempts="1">`;
  const page = await open(write("formula.html", `<script src="element.js"></script>${element}`));
  await shows(page.locator("stress-strength-sheet"), "<b>k</b>");
  // 160/(40 + 20 + 20), where it should be 160/√2400.
  await page.getByLabel("The reliability index").fill("2.00");
  await press(page, "Check");
  await shows(page.locator(".asked"), "You added the standard deviations");
  await press(page, "Show all steps");
  await shows(page.locator(".equation:visible"), "3.266");
});

test("under a strict policy, an exercise with a fault names it, and one that is failed opens its solution", async () => {
  const request = JSON.stringify({ strength: normal(10, 1), stress: { constant: 8 } });
  const element = (attributes: string) =>
    `<stress-strength-exercise request='${request}' ${attributes}></stress-strength-exercise>`;
  const body = `<script src="element.js"></script>${element('ask="risk"')}${element('student="7" attempts="1"')}`;
  const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:";
  const page = await open(
    write("exercises.html", body, `<meta http-equiv="Content-Security-Policy" content="${policy}">`),
  );
  await shows(page.getByRole("alert"), 'ask: "risk" is not one of reliability, failure');
  await page.getByLabel("The reliability R").fill("0.02275");
  await press(page, "Check");
  await shows(page.locator(".asked"), "the wrong way round");
  await shows(titles(page), "1. The question");
});

test("the report on a formula has its steps, its variables and what matters, all as text", async () => {
  const { variables } = STACK;
  const load = { formula: "D + k * L" };
  const named = { ...variables, load, R: { family: "normal", data: COUPONS, name: "<i>Steel</i>" } } as const;
  const page = await open(await fragmentOf({ variables: named, works: "R > load" }));
  await answers(page, "confidence");
  await go(page, "Take it away");
  const report = `${await downloaded(page, () => press(page, "Download the report"))}`.replace(/\s+/g, " ");
  expect(report).toMatch(/R &gt; load\. Here load = D \+ k \* L\..*What matters most is.*&lt;i&gt;Steel.*362, 371/);
  expect(report).not.toContain("<i>");
  const whole = `${await downloaded(page, () => press(page, "Download the full analysis"))}`;
  expect(whole).toMatch(/Design value.*362, 371/s);
});
