import axe from "axe-core";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { answers, box, family, fill, give, go, harness, openFile, press, shows } from "./harness.ts";

const { open } = await harness();

async function expectAccessible(page: Page): Promise<void> {
  await expect.poll(() => page.locator(".placeholder:visible, .stale:visible, progress:visible").count()).toBe(0);
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

async function unfoldAll(page: Page): Promise<void> {
  const closed = page.locator("details:not([open]) > summary:visible", { hasNotText: "Is the confidence as high" });
  // They are found and opened in one step, since a view that is still being drawn can take one away in between.
  const openAll = (summaries: HTMLElement[]) => summaries.map((summary) => summary.click()).length;
  await expect.poll(() => closed.evaluateAll(openAll)).toBe(0);
}

test.each([
  ["light", 1920],
  ["dark", 360],
] as const)("no view has an axe violation or overflows, in %s at %i px", async (colorScheme, width) => {
  const page = await open("", { colorScheme, viewport: { width, height: 900 } });
  await page.getByLabel("Example").selectOption("ashour");
  await answers(page, "0.399");
  await go(page, "More options");
  await press(page, "Table");
  for (const place of ["Can I trust it?", "How was it worked out?", "What would change it?", "Take it away"]) {
    await go(page, place);
    await page.locator(".place h3").first().waitFor();
    await unfoldAll(page);
    await expectAccessible(page);
  }
  await press(page, "Embed");
  await answers(page.getByRole("dialog"), "0.399");
  await expectAccessible(page);
  await press(page, "Close");

  await press(page, "New");
  await give(page, "strength", "Mean, sd, n");
  await fill(page, { Mean: "9", "Standard deviation": "1", "Sample size, n": "8", "Required R": "0.9" });
  await box(page, "Stress").fill("4 5 6.5 5.5 7 3");
  await family(page, "stress").selectOption("typed");
  await page.getByLabel("Start from").selectOption("Maxwell");
  await press(page, "Search");
  await page.keyboard.type("type");
  await answers(page, "to meet");
  await expectAccessible(page);
  await page.getByLabel("Confidence level").fill("high");
  await answers(page, "no answer");
  await expectAccessible(page);

  await openFile(page, "log.csv", `Report\ntest,wave,gust\n${"A,1.5,7\nB,2.5,9\n".repeat(40)}`, "Stress From a file");
  await page.getByLabel("Filter on test").selectOption("A");
  await unfoldAll(page);
  await expectAccessible(page);
  await page.getByLabel("Role of wave").selectOption("stress");
  await shows(page.locator(".counts"), "40 stress values");
  await expectAccessible(page);

  await press(page, "Studies");
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished");
  await unfoldAll(page);
  await expectAccessible(page);

  await press(page, "Lessons");
  await page.locator(".prediction").waitFor();
  await expectAccessible(page);
  for (const chapter of await page.locator(".chapters button").all()) {
    await chapter.click();
    await shows(page.getByRole("heading", { level: 2 }), (await chapter.innerText()).replace(/^\d+\. /, ""));
    await press(page, "Just show me");
    await answers(page, /\d/);
    await expectAccessible(page);
  }
});

test("on a phone the first chart starts within 600 px, and its tail is one tap away", async () => {
  const page = await open("", { viewport: { width: 360, height: 740 } });
  await answers(page, "With 95% confidence");
  expect((await page.locator(".plot svg").first().boundingBox()).y).toBeLessThan(600);
  await page.getByRole("radio", { name: "Tail" }).check();
  await shows(page.locator("figure:visible"), /^The tails/);

  await box(page, "Strength").fill("512 488 530 471 505 498 522 466 509 541 493 481");
  await box(page, "Stress").fill("380 402 355 421 398 367 410 389 372 431");
  await fill(page, { "Required R": "0.999" });
  await shows(page.locator(".workbench"), /Not shown to meet.*What it would take/);
  await page.evaluate(() => scrollTo(0, 0));
  expect((await page.locator(".plot svg:visible").first().boundingBox()).y).toBeLessThan(600);
});

test("printing gives dark ink on white, without buttons", async () => {
  const page = await open("", { colorScheme: "dark" });
  await answers(page, "0.985");
  await page.emulateMedia({ media: "print" });
  expect(await page.getByRole("status").evaluate((status) => getComputedStyle(status).color)).toBe("rgb(28, 33, 40)");
  expect(await page.locator("button:visible").count()).toBe(0);
});
