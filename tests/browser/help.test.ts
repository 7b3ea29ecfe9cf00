// Help, and the terms that explain themselves.
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, test } from "vitest";
import { inProject } from "../support.ts";
import { answers, box, harness, holds, press, shows } from "./harness.ts";

const { open } = await harness();

const confidence = (page) => page.locator(".answer").getByRole("button", { name: "confidence" }).first();
const noteOf = (page) => page.getByRole("dialog", { name: "Confidence", exact: true });
const heading = (page, name: string) => page.getByRole("heading", { name, exact: true });

const faultsOf = async (page) => {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
};

test("by keyboard, a term explains itself, gives the focus back, and leads to the glossary", async () => {
  const page = await open();
  await answers(page, "confidence");
  await confidence(page).press("Enter");
  await shows(noteOf(page).locator("p, a"), "how often the method is right");
  await page.keyboard.press("Escape");
  await noteOf(page).waitFor({ state: "detached" });
  await page.keyboard.press("Space");
  await shows(noteOf(page).locator("p, a"), "More in the glossary");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await heading(page, "Confidence").waitFor();
  expect((await heading(page, "Confidence").boundingBox()).y).toBeLessThan(100);
  expect(await noteOf(page).count()).toBe(0);
  await page.goBack();
  await answers(page, "0.985");
});

test("by touch, a note opens within a phone's screen and moves nothing, and Help fits it", async () => {
  const page = await open("", { viewport: { width: 360, height: 640 }, hasTouch: true, colorScheme: "dark" });
  await page.locator(".plot svg").first().waitFor();
  await confidence(page).scrollIntoViewIfNeeded();
  const before = await confidence(page).boundingBox();
  await confidence(page).tap();
  await shows(noteOf(page).locator("p, a"), "how often the method is right");
  const { x, y, width, height } = await noteOf(page).boundingBox();
  expect([x >= 0, y >= 0, x + width <= 360, y + height <= 640]).toEqual([true, true, true, true]);
  expect(await confidence(page).boundingBox()).toEqual(before);
  await page.touchscreen.tap(2, 2);
  await noteOf(page).waitFor({ state: "detached" });

  await press(page, "Help");
  for (const title of ["Recipes", "Methods", "Tutorial"]) {
    await press(page, "Contents");
    await page.getByRole("navigation", { name: "Help" }).getByRole("link", { name: title }).tap();
    await heading(page, title).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  expect(await faultsOf(page)).toEqual([]);
});

test("the one-file page has Help offline, with pictures, a search and addresses, and keeps the work", async () => {
  const page = await open(pathToFileURL(inProject("dist/stress-strength.html")).href, { offline: true });
  await box(page, "Required R").fill("0.97");
  await press(page, "Help");
  await heading(page, "Tutorial").waitFor();
  const pictures = page.locator("article img");
  const widths = await pictures.evaluateAll((all) => Promise.all(all.map((own) => own.decode().then(() => own.width))));
  expect(widths.length).toBeGreaterThan(3);

  await heading(page, "4. Ask for a verdict").scrollIntoViewIfNeeded();
  const place = await page.evaluate(() => scrollY);
  await page.getByRole("link", { name: "To the calculator" }).click();
  await holds(box(page, "Required R"), "0.97");
  await press(page, "Help");
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(place);

  await page.getByRole("searchbox").fill("did not break");
  await page.getByRole("link", { name: "Some specimens did not break" }).click();
  await heading(page, "Some specimens did not break").waitFor();
  await expect.poll(() => page.url()).toMatch(/#help\/recipes\/some-specimens-did-not-break$/);
  await page.reload();
  await heading(page, "Some specimens did not break").waitFor();
  await press(page, "Calculator");
  await holds(box(page, "Required R"), "0.97");
});

test("the served page fetches Help unasked, and has it once the network is gone", async () => {
  const page = await open();
  await page.waitForResponse(async (response) => (await response.text().catch(() => "")).includes("In about ten min"));
  await page.waitForLoadState("networkidle");
  await page.context().setOffline(true);
  await press(page, "Help");
  await heading(page, "Tutorial").waitFor();
  await page.getByRole("link", { name: "Methods" }).click();
  await page.locator("article math").first().waitFor();
  expect(await faultsOf(page)).toEqual([]);
});
