import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { inProject } from "../support.ts";
import { answers, harness, press, shows, unfold } from "./harness.ts";

const { open, write } = await harness();

async function revealed(name: string) {
  const page = await open(`embed.html?lesson=${name}`, { viewport: { width: 960, height: 720 } });
  await press(page, "Just show me");
  await page.locator(".plot svg").first().waitFor();
  return page;
}

/** The numbers that the pattern finds in what the lesson says, once that has caught up with the sliders. */
async function read(page: Page, pattern: RegExp): Promise<number[]> {
  await answers(page, pattern);
  const [, ...found] = pattern.exec((await page.getByRole("status").innerText()).replace(/\s+/g, " ")) ?? [];
  return found.map((text) => Number(text.replaceAll(",", "")));
}

/** Steps a slider by keyboard until the lesson says what is looked for, and gives the slider's value there. */
async function stepUntil(page: Page, label: string, key: string, solved: () => Promise<boolean>): Promise<number> {
  const slider = page.getByLabel(label);
  const value = async () => Number((await slider.getAttribute("aria-valuetext"))?.replaceAll(",", ""));
  while (!(await solved())) {
    const before = await value();
    await slider.press(key);
    expect(await value(), "the slider has run out").not.toBe(before);
  }
  return value();
}

async function answerIs(page: Page, text: string | RegExp): Promise<void> {
  await unfold(page, "Show the answer");
  await shows(page.locator(".solved"), text);
}

// Φ(−4) and Φ(−50/24.62); and Φ(−4) beside SciPy's lognormal and Weibull.
test.each([
  ["safety", "Hundreds of times as often", "Yes", /1 in 32,000 of the first.* 1 in 47 of the second/],
  ["tail", "Within 10%", "In fact: A factor of hundreds", /32,000 fails.* 220,000.* 450\./],
])("the lesson %s shows nothing until a prediction is made", async (name, choice, reply, reading) => {
  const page = await open(`embed.html?lesson=${name}`);
  await page.locator(".prediction").waitFor();
  expect(await page.locator("figure, [role=status]").count()).toBe(0);
  await press(page, choice);
  await shows(page.locator(".point"), reply);
  await answers(page, reading);
});

test("a prediction survives a reload, until the reader takes it back", async () => {
  const page = await open("#lessons/safety");
  await press(page, "Equally often");
  await page.reload();
  await shows(page.locator(".point"), "You said “Equally often”");
  await answers(page, "1 in 47");
  await page.getByRole("button", { name: "The family decides the tail" }).click();
  await page.getByRole("button", { name: "Within 10%" }).waitFor();
  await page.goBack();
  await press(page, "Predict again");
  await page.reload();
  await page.getByRole("button", { name: "Equally often" }).waitFor();
  expect(await page.locator(".point").count()).toBe(0);
});

test("a lesson works in a sandbox, which has no storage", async () => {
  const frame = '<iframe sandbox="allow-scripts" width="900" height="700" src="embed.html?lesson=safety"></iframe>';
  const lesson = (await open(write("sandbox.html", frame))).frameLocator("iframe");
  await press(lesson, "Equally often");
  await answers(lesson, "1 in 47");
});

test("meaning: one curve on the other gives R = 1/2, and far beyond it neither R nor an overlap", async () => {
  const page = await revealed("meaning");
  // Φ(16/(7√2)), and 2Φ(−8/7).
  await answers(page, "R is 0.947. The failure probability is 0.053, while the overlap of the curves is 0.25.");
  const { x, y, width } = await page.locator(".plot svg").boundingBox();
  const at = (value: number) => x + 14 + ((width - 28) * value) / 100;
  await page.mouse.move(at(58), y + 100);
  await page.mouse.down();
  await page.mouse.move(at(42), y + 100, { steps: 5 });
  await answers(page, /R is 0\.500.*overlap of the curves is 1\.00/);
  await page.mouse.up();
  await page.getByLabel("Mean stress").press("End");
  // Φ(−48/(7√2)) is 6.2e-7.
  await answers(page, /R is 1 in 1\.6 million\..*curves is 0\.00/);
  await answerIs(page, "Both fall to nothing");
});

test("safety: the second bracket needs a factor of 2.65, and both pictures are magnified alike", async () => {
  const page = await revealed("safety");
  await shows(page.locator("figcaption"), /magnified (\d+) times.*magnified \1 times/);
  await page.getByLabel("Safety factor", { exact: true }).fill("2.4");
  const seldom = async () => (await read(page, /1 in ([\d,]+) of the second/))[0] >= 32_000;
  // (f − 1)/√(0.1² + (0.15f)²) = 4 at f = 2.625.
  expect(await stepUntil(page, "Safety factor", "ArrowRight", seldom)).toBe(2.65);
  await answerIs(page, "About 2.65");
});

test("tail: the families agree within a factor of two from a load of 455", async () => {
  const page = await revealed("tail");
  const rates = () => read(page, /1 in ([\d,]+) fails.*1 in ([\d,]+);.*1 in ([\d,]+)\./);
  const agree = async () => Math.max(...(await rates())) <= 2 * Math.min(...(await rates()));
  expect(await stepUntil(page, "Load", "ArrowRight", agree)).toBe(455);
  // Φ(−1.8) is 1 in 28.
  expect((await rates())[0]).toBe(28);
  await answerIs(page, "About 1 time in 30, at a load of 455");
});

test("importance: the diameter gives way to the load at a scatter of 2.5%", async () => {
  const page = await revealed("importance");
  await shows(page.locator(".point"), "The diameter, which scatters least");
  // The logarithm of the ratio is normal: the shaft fails 1 time in 231, and at 2.5% 1 time in 2,016.
  await answers(page, /1 in 230 fails.*owed 59% to the diameter, 26% to the load and 15% to the steel/);
  const overtaken = async () => {
    await answers(page, /owed/);
    return /owed \d+% to the load/.test((await page.getByRole("status").innerText()).replace(/\s+/g, " "));
  };
  expect(await stepUntil(page, "The diameter's scatter", "ArrowLeft", overtaken)).toBe(2.5);
  await answers(page, "1 in 2,000 fails");
  await answerIs(page, /At 2\.5%.*1 in 230 to 1 in 2,000/);
});

test("confidence: the textbook's intervals miss above, and need some 30 values to hold 9 times in 10", async () => {
  const page = await revealed("confidence");
  const tally = () => read(page, /Of 500 intervals.* (\d+) times.* (\d+) times.* (\d+) samples/);
  await press(page, "Draw 50 more");
  await answers(page, "Of 150 intervals");
  await page.getByLabel("Samples drawn").press("Home");
  await answers(page, /Of 1 interval, (?!.* 1 (times|samples))/);
  await page.getByLabel("Samples drawn").fill("500");
  const [wald, corrected, above] = await tally();
  const lines = (plot: Element) => Math.max(...[...plot.querySelectorAll("g")].map((mark) => mark.childElementCount));
  await expect.poll(() => page.locator(".plot").first().evaluate(lines)).toBe(500);
  expect(wald).toBeLessThan(450);
  expect(Math.abs(corrected - 475)).toBeLessThan(20);
  expect(above).toBeGreaterThan(0.9 * (500 - wald));
  await page.getByLabel("Values a side").fill("25");
  expect(await stepUntil(page, "Values a side", "ArrowRight", async () => (await tally())[0] >= 450)).toBe(30);
  await answerIs(page, /above the true R.*about 30 values/);
});

test("bootstrap: four times the data halve the width, and the seed redraws the data", async () => {
  const page = await revealed("bootstrap");
  const interval = () => read(page, /estimate is ([\d.]+),.*width is (0\.\d+)/);
  const first = await interval();
  await press(page, "Bootstrap the same data again");
  const again = await interval();
  expect([again[0] === first[0], again[1] === first[1]]).toEqual([true, false]);
  await press(page, "Draw 5,000");
  const [, width] = await interval();
  expect(Math.abs(width / first[1] - 1)).toBeLessThan(0.15);
  await page.getByLabel("Values a side").fill("50");
  const halved = await stepUntil(page, "Values a side", "ArrowRight", async () => (await interval())[1] <= width / 2);
  expect(Math.abs(halved - 60)).toBeLessThanOrEqual(5);
  await answerIs(page, "About 60");

  await page.getByLabel("Samples redrawn").fill("200");
  const estimates = new Set<number>();
  for (const seed of ["2", "3", "4", "5"]) {
    await page.getByLabel("Seed").fill(seed);
    await page.getByLabel("Values a side").fill("15");
    const [estimate, wide] = await interval();
    await page.getByLabel("Values a side").fill("60");
    expect((await interval())[1]).toBeLessThan(0.8 * wide);
    estimates.add(estimate);
  }
  expect(estimates.size).toBe(4);
});

// By SciPy's quad, a strand fails with chance 0.0899, and all four with 0.000959, which is 14.7 times 0.0899⁴. With a
// spread of 6, one fails with 0.318, and all ten with 0.160.
test("systems: the strands fail together 15 times as often as if apart, and spares hardly help a wide load", async () => {
  const page = await revealed("systems");
  await shows(page.locator(".point"), "About 15 times as often");
  await answers(page, /1 failure in 11\..*1 failure in 1,000\./);
  for (const label of ["Strands, k", "Spread of the load"]) await page.getByLabel(label).press("End");
  await answers(page, /32 failures in 100\. With 1 of 10 needed.*16 failures in 100/);
  await answerIs(page, /32 times in 100.*16 times in 100/);
});

test("no more strands can be needed than there are", async () => {
  const page = await revealed("systems");
  const [needed, strands] = [page.getByLabel("Needed, s"), page.getByLabel("Strands, k")];
  await needed.press("End");
  await answers(page, "With 4 of 4 needed");
  await strands.press("ArrowLeft");
  await answers(page, "With 3 of 3 needed");
  await shows(page.locator(".slider"), "Needed, s: 3");
  expect(await needed.inputValue()).toBe("3");
});

test("censoring: dropping the survivors biases the estimate and widens the interval", async () => {
  const page = await revealed("censoring");
  await page.getByLabel("Stop at failure").press("Home");
  await answers(page, "dropping the survivors 0.717");
  await press(page, "Table");
  await shows(page.locator("tbody"), "0.71");
  const rows = (await page.locator("tbody tr").allInnerTexts()).map((row) => row.split("\t").slice(1).map(Number));
  const [[all], [censored, lower, upper], [dropped, low, high]] = rows;
  expect(Math.abs(dropped - all)).toBeGreaterThan(2 * Math.abs(censored - all));
  expect([censored < 0.5, dropped > 0.5, high - low > upper - lower]).toEqual([true, true, true]);
  await answerIs(page, "R rises to 0.717");
});

test("outliers: the model is sure of the stray value from 0.03 down", async () => {
  const page = await revealed("outliers");
  const [clean, bent] = await read(page, /from ([\d.]+) to ([\d.]+),/);
  expect(bent).toBeLessThan(clean / 2);
  await page.getByLabel("The eleventh value").press("End");
  const sure = async () => (await read(page, /outlier is ([\d.]+)%/))[0] >= 99;
  expect(await stepUntil(page, "The eleventh value", "ArrowLeft", sure)).toBe(0.03);
  await answerIs(page, "About 0.03 minutes");
});

test("refute: the first flawed weld refutes the curve, and counting was right all along", async () => {
  const page = await revealed("refute");
  const [claimed, truth] = await read(page, /says that 1 in ([\d,]+) fails.*truth is 1 in (\d+)/);
  // 0.02 Φ(2.5) + 0.98 Φ(−6).
  expect([truth, claimed / truth > 200, claimed / truth < 1000]).toEqual([50, true, true]);
  await page.getByLabel("Welds tested").press("Home");
  const refuted = async () => {
    expect((await read(page, /at worst 1 in (\d+)/))[0]).toBeLessThan(truth);
    return (await page.getByRole("status").innerText()).includes("the data refute it");
  };
  expect(await stepUntil(page, "Welds tested", "ArrowRight", refuted)).toBe(60);
  await answers(page, "Of 60 welds, 1 broke");
  await page.getByLabel("Welds tested").press("ArrowLeft");
  // 1 − 0.05^(1/50) is 1 in 17.
  await answers(page, /Of 50 welds, none broke.*fewer than 1 in a billion.*at worst 1 in 17,/);
  await answerIs(page, /60th weld.*fewer than 1 failure in a billion.*1 in 17/);
});

test("bayes: enough tests overrule even the firmest prior", async () => {
  const page = await revealed("bayes");
  const overruled = async () => {
    const [average, posterior] = await read(page, /average ([\d.]+),.*strength is (\d+\.\d+)/);
    return Math.abs(posterior - average) <= average / 10;
  };
  expect(await overruled()).toBe(true);
  await press(page, "Set a firm prior at 3");
  // The posterior peaks at the root of 20s² + (n − 59)s = 10n, which is 9 at n = 1,089.
  expect(await stepUntil(page, "Strengths tested", "ArrowRight", overruled)).toBe(1500);
  await answerIs(page, "About 1,500");
  await page.getByLabel("Strengths tested").press("End");
  for (const key of ["Home", "End"]) {
    await page.getByLabel("Prior guess").press(key);
    expect(await overruled()).toBe(true);
  }
});

test("linex: the best estimate lies below the mean, and less so after more tests", async () => {
  const page = await revealed("linex");
  const gap = async () => (await read(page, /R is ([\d.]+);.*estimate is (0\.\d+)/)).reduce((a, b) => a - b);
  expect(await gap()).toBeCloseTo(0.04, 2);
  await page.getByLabel("Strengths tested").press("End");
  expect(await gap()).toBeCloseTo(0.002, 3);
  await answerIs(page, "from about 0.04 to about 0.002");
});

test("every lesson fits a slide, speaks plainly, and answers at both ends of every slider", async () => {
  const manual = readFileSync(inProject("docs/embedding.md"), "utf8");
  const names = /`meaning`[^|]*/.exec(manual)?.[0].match(/\w+/g) ?? [];
  const page = await open("embed.html?lesson=none", { viewport: { width: 960, height: 720 } });
  await shows(page.getByRole("alert"), `is not one of ${names.join(", ")}.`);
  for (const name of names) {
    await page.locator("stress-strength-lesson").evaluate((element, own) => element.setAttribute("name", own), name);
    await press(page, "Just show me");
    await answers(page, /\d/);
    await page.locator(".plot svg").last().waitFor();
    await expect.poll(() => page.locator(".placeholder").count()).toBe(0);
    expect(await page.evaluate(() => document.body.offsetHeight), name).toBeLessThanOrEqual(720);
    expect(await page.locator("article").innerText()).not.toMatch(/rstar|r\*|gpq|likelihood/);
    expect(await page.locator(".question").innerText()).toMatch(/\?$/);
    // Its own test goes to the slow end.
    for (const slider of name === "confidence" ? [] : await page.getByRole("slider").all()) {
      for (const key of ["End", "Home"]) {
        await slider.press(key);
        await answers(page, /^(?!.*(NaN|undefined| [.,;]|1 in more|\de[-+]?\d\d)).*\d/);
        expect(await page.getByRole("alert").allInnerTexts()).toEqual([]);
      }
    }
    await page.locator(".plot svg").first().waitFor();
  }
});
