// The measures that need a browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { serve } from "../../scripts/serve.js";
import { root } from "../../scripts/shell.js";
import { launchChromium } from "../browser/launch.js";
import { milliseconds } from "./workloads.js";

/** Runs in the page, before its own scripts. */
function watchForAnswer() {
  // Both builds have put the answer in the page by the next frame. A task posted in a frame follows its painting.
  const painted = (resolve) =>
    requestAnimationFrame(() => scheduler.postTask(() => resolve(performance.now()), { priority: "user-blocking" }));
  window.answer = new Promise((resolve) =>
    addEventListener("result", async () => resolve({ ready: performance.now(), painted: await new Promise(painted) })),
  );
}

const gzippedSize = (request) => gzipSync(readFileSync(join(root, new URL(request.url()).pathname))).length;

/** Files come gzipped, one after another, down a line of 10 Mbit/s. */
function slowDown(page) {
  let free = 0;
  return page.context().route(/^http/, async (route) => {
    free = Math.max(free, performance.now()) + gzippedSize(route.request()) / 1250;
    await pause(free - performance.now());
    await route.continue().catch(() => {}); // The page may have closed.
  });
}

export async function openChromium() {
  const [site, browser] = await Promise.all([serve("."), launchChromium()]);
  const blank = await browser.newPage();
  await blank.goto(`${site.origin}/dist/LICENSES.txt`);
  return {
    version: browser.version(),

    /** Milliseconds for a study on one worker. */
    time: (request) =>
      blank.evaluate(async (given) => {
        const api = await import("/lib/browser.js");
        const start = performance.now();
        await api.study(given, { workers: 1 });
        return performance.now() - start;
      }, request),

    /** From an empty cache: milliseconds until the `result` event, and until the answer has been painted. */
    async firstAnswer(address, slowly = false) {
      const page = await browser.newPage();
      if (slowly) await slowDown(page);
      await page.addInitScript(watchForAnswer);
      await page.goto(`${site.origin}/${address}`);
      const moments = await page.evaluate(() => window.answer);
      await page.locator(".plot svg").first().waitFor();
      await page.close();
      return moments;
    },

    /** The gzipped kB that the page and its worker ask for until the `result` event; and until the first plot. */
    async downloads() {
      const page = await browser.newPage();
      const requests = [];
      page.on("request", (request) => request.url().startsWith("http") && requests.push(request));
      await page.addInitScript(watchForAnswer);
      await page.goto(`${site.origin}/dist/index.html`);
      const answered = await page.evaluate(async () => performance.timeOrigin + (await window.answer).ready);
      await page.locator(".plot svg").first().waitFor();
      await page.close();
      const total = (own) => own.reduce((sum, request) => sum + gzippedSize(request), 0) / 1000;
      return { before: total(requests.filter((own) => own.timing().startTime < answered)), all: total(requests) };
    },

    /** Runs a preset in the page: its seconds, and the milliseconds of each long task on the main thread. */
    async preset(name) {
      const page = await browser.newPage();
      await page.goto(`${site.origin}/dist/index.html#study`);
      await page.getByLabel("Preset").selectOption(name);
      await page.getByRole("button", { name: "Run the study" }).hover();
      const finished = page.evaluate(() => {
        const long = [];
        new PerformanceObserver((list) => long.push(...list.getEntries().map(({ duration }) => duration))).observe({
          type: "longtask",
        });
        return new Promise((resolve) => addEventListener("result", () => setTimeout(resolve, 500, long)));
      });
      const time = await milliseconds(() => Promise.all([page.mouse.down().then(() => page.mouse.up()), finished]));
      const longTasks = await finished;
      await page.close();
      return { seconds: (time - 500) / 1000, longTasks };
    },

    async close() {
      await browser.close();
      site.close();
    },
  };
}
