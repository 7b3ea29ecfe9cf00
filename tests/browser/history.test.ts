// Undo, Back and a reload lose nothing, and the address follows the form.
import { expect, test } from "vitest";
import { answers, box, go, harness, holds, linked, option, paste, press, resultNow, shows } from "./harness.ts";
import { autoR, STRENGTH, STRESS } from "./samples.ts";

const { open } = await harness();

test("undo and redo are a stack, by button and by key, in which a typed word is one step, and it outlives a reload", async () => {
  const page = await open();
  const [level, units] = [page.getByLabel("Confidence level"), page.getByLabel("Out of units, k")];
  await option(page, "System and loads");
  await level.selectText();
  await level.pressSequentially("0.975");
  await units.fill("3");
  await units.fill("4");
  await page.getByLabel("Example").selectOption("cramer");
  await answers(page, "0.493");
  await page.reload();
  await press(page, "Undo");
  await holds(units, "4");
  await level.press("ControlOrMeta+z");
  await holds(units, "3");
  await press(page, "Undo");
  await holds(level, "0.975");
  await press(page, "Undo");
  await answers(page, "0.985 about 1 failure in 68 With 95%");
  expect(await page.getByRole("button", { name: "Undo" }).isDisabled()).toBe(true);
  await press(page, "Redo");
  await level.press("ControlOrMeta+Shift+z");
  await answers(page, /R\(1,3\).*97\.5%/);
});

test("Back and Forward go through examples, own data and views, and lose nothing", async () => {
  const page = await open();
  await answers(page, "0.985");
  await page.getByLabel("Example").selectOption("rao");
  await paste(page, "Strength", STRENGTH);
  await paste(page, "Stress", STRESS);
  await press(page, "Studies");
  await page.getByLabel("Runs per design").fill("77");
  await page.goBack();
  await answers(page, await autoR(STRENGTH, STRESS));
  await page.goBack();
  await answers(page, "0.893");
  await page.goBack();
  await answers(page, "0.985");
  await page.reload();
  for (const _ of [1, 2]) await page.goForward();
  await answers(page, await autoR(STRENGTH, STRESS));
  await page.goForward();
  await holds(page.getByLabel("Runs per design"), "77");
  await page.reload();
  await page.getByLabel("Runs per design").fill("20");
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 80 runs");
});

test("the address follows the form, also after Cancel, and is bare while the form is wrong", async () => {
  const page = await open();
  await option(page, "Methods and priors");
  await page.getByLabel("Replicates", { exact: true }).fill("1 000 000");
  await press(page, "Cancel");
  await linked(page).toMatchObject({ replicates: 1e6 });
  await go(page, "Take it away");
  await expect.poll(() => page.getByRole("button", { name: "Save", exact: true }).isEnabled()).toBe(true);
  await page.getByLabel("Seed").fill("x");
  await expect.poll(() => new URL(page.url()).hash).toBe("");
});

test("an analysis can be saved though its answer was cancelled before it began", async () => {
  const page = await open();
  await answers(page, "0.985");
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.getByLabel("Confidence level").fill("0.9");
  await page.getByRole("button", { name: "Cancel", includeHidden: true }).dispatchEvent("click");
  await page.clock.resume();
  await go(page, "Take it away");
  await expect.poll(() => page.getByRole("button", { name: "Save", exact: true }).isEnabled()).toBe(true);
  expect(await resultNow(page)).toBeUndefined();
});

test("a reload shows the later of the history's entry and the copy in session storage", async () => {
  const page = await open();
  const level = page.getByLabel("Confidence level");
  await answers(page, "0.985");
  await level.fill("0.9");
  await linked(page).toMatchObject({ level: 0.9 });
  await page.evaluate(() => {
    history.replaceState = () => sessionStorage.setItem("lost", "a write");
  });
  await level.fill("0.8");
  await expect.poll(() => page.evaluate(() => sessionStorage.getItem("lost"))).toBe("a write");
  await page.reload();
  await holds(level, /^0\.8$/);

  // A duplicated tab has the storage of the last reload, and the history of now.
  await level.fill("0.7");
  await linked(page).toMatchObject({ level: 0.7 });
  await page.evaluate(() => {
    Storage.prototype.removeItem = Storage.prototype.setItem = () => undefined;
  });
  await page.reload();
  await holds(level, /^0\.7$/);
});

test("fast editing stays within WebKit's limit on the history, and its last keystroke outlives a reload", async () => {
  const script = () => {
    const times: number[] = [];
    const { replaceState } = history;
    history.replaceState = (...args) => {
      times.push(performance.now());
      if (performance.now() - (times.at(-100) ?? -1e9) < 30_000) console.error("too many writes");
      replaceState.apply(history, args);
    };
  };
  const page = await open("", { script });
  await page.getByLabel("Example").selectOption("");
  const text = `${STRENGTH} ${STRESS} ${STRENGTH}`;
  await box(page, "Strength").pressSequentially(text, { delay: 15 });
  await page.reload();
  await holds(box(page, "Strength"), text);
});

test.each(["an example", "own data"])(
  "keys typed while a slow host reloads %s are kept, with their steps",
  async (start) => {
    const page = await open();
    if (start === "own data") {
      await box(page, "Strength").fill(STRENGTH);
      await box(page, "Stress").fill(STRESS);
    }
    await linked(page).toMatchObject({ strength: { family: start === "own data" ? "auto" : "weibull" } });
    const before = await box(page, "Stress").inputValue();
    // The host answers only when the page has written its address anew, after the reload began.
    const typed = page.waitForEvent("console", (message) => message.text() === "typed");
    await page.route(/calculator\/$/, (route) => typed.then(() => route.continue()));
    const loaded = page.waitForEvent("load");
    await box(page, "Stress").evaluate((area: HTMLTextAreaElement) => {
      const { hash } = location;
      location.reload();
      setTimeout(() => {
        area.value += " 4.44";
        area.dispatchEvent(new InputEvent("input"));
      }, 50);
      const watch = setInterval(() => location.hash !== hash && [clearInterval(watch), console.log("typed")], 20);
    });
    await loaded;
    await holds(box(page, "Stress"), `${before} 4.44`);
    await press(page, "Undo");
    await expect.poll(() => box(page, "Stress").inputValue()).toBe(before);
  },
);

test("a reload keeps even what is typed wrongly", async () => {
  const page = await open();
  await page.getByLabel("Confidence level").fill("0.9");
  await box(page, "Stress").fill("3, 4,\n5x");
  await shows(page.getByRole("alert"), "5x");
  await page.reload();
  await shows(page.getByRole("alert"), "5x");
  expect([await box(page, "Stress").inputValue(), await page.getByLabel("Confidence level").inputValue()]).toEqual([
    "3, 4,\n5x",
    "0.9",
  ]);
});
