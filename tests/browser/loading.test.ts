// The served page while it loads.
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { REHEARSED } from "../../wasm/engine/rehearsal.ts";
import { EXAMPLES } from "../../web/examples/examples.ts";
import { answers, box, harness, resultOf, shows } from "./harness.ts";

const { open, base } = await harness();

/** Notes where the answer stands in each frame in which it is there. */
function watchAnswer() {
  window.places = new Set();
  const look = () => {
    const calculator = document
      .querySelector("stress-strength-page")
      ?.shadowRoot?.querySelector("stress-strength-calculator");
    const { x, y } = calculator?.shadowRoot?.querySelector(".answer .value")?.getBoundingClientRect() ?? {};
    if (x !== undefined) window.places.add(`${x} ${y}`);
    requestAnimationFrame(look);
  };
  look();
}

test.each([1280, 360])("at %i px the first answer stays where it is when the form comes", async (width) => {
  const page = await open("", { viewport: { width, height: 900 }, script: watchAnswer });
  await page.locator(".plot svg").first().waitFor();
  expect(await page.evaluate(() => window.places.size)).toBe(1);
  expect(Object.keys((await resultOf(page)).methods)).toEqual(["recommended", "wald", "boot-p"]);
});

test("the form does not wait for a core that is slow to come, and what is typed meanwhile is answered", async () => {
  const page = await open("LICENSES.txt");
  let arrive: () => void;
  const arrived = new Promise((resolve) => {
    arrive = resolve;
  });
  await page.context().route(/\.bin$/, (route) => arrived.then(() => route.continue()));
  await page.goto(base);
  await box(page, "Strength").fill("8 9 12 10");
  await box(page, "Stress").fill("2 3 5 4");
  await shows(page.getByRole("status"), "Calculating");
  // By now the example's call is cancelled, and its worker, which fetches the core, is due to be ended.
  await page.waitForTimeout(500);
  arrive();
  await answers(page, "With 95% confidence");
  await shows(page.locator(".model"), /Stress.* 4 values/);
});

test("the slim core gives the example's digits without the whole one, which then answers what it cannot", async () => {
  const page = await open("LICENSES.txt");
  let arrive: () => void;
  const arrived = new Promise((resolve) => {
    arrive = resolve;
  });
  await page.context().route(/core-\w+\.bin$/, (route) => arrived.then(() => route.continue()));
  await page.goto(base);
  await answers(page, "0.985");
  await box(page, "Strength").waitFor();
  arrive();
  const { request } = EXAMPLES.connector;
  expect((await resultOf(page)).methods).toEqual((await estimate(request)).methods);
  await box(page, "Strength").fill("8 9 12 10");
  await box(page, "Stress").fill("2 3 5 4");
  await answers(page, "With 95% confidence");
  await shows(page.locator(".model"), /Stress.* 4 values/);
});

test("where the core's file cannot be had, it comes as a script", async () => {
  const page = await open("LICENSES.txt");
  await page.context().route(/\.bin$/, (route) => route.fulfill({ body: "Please sign in." }));
  await page.goto(base);
  await answers(page, "0.985");
});

test("the analysis that the first worker rehearses goes all the way", async () => {
  const { methods } = await estimate(REHEARSED);
  for (const name of REHEARSED.methods) expect(methods[name].lower).toBeLessThan(methods[name].upper);
});
