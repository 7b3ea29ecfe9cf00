// The measures that need a browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serve } from "../../scripts/serve.js";
import { root } from "../../scripts/shell.js";
import { launchChromium } from "../browser/launch.js";
import { milliseconds } from "./workloads.js";

/** Runs in the page, before its own scripts. */
function watchForAnswers() {
  let shown;
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    const tree = attachShadow.call(this, options);
    new MutationObserver(() => {
      if (!shown && /confidence/.test(tree.querySelector(".answer")?.textContent)) shown = performance.now();
    }).observe(tree, { childList: true, subtree: true });
    return tree;
  };
  window.answers = new Promise((resolve) =>
    addEventListener("result", () => {
      const whole = performance.now();
      setTimeout(() => resolve({ shown, whole }));
    }),
  );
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

    /** From an empty cache: milliseconds until R and its bound stand in the page, and until every method has answered. */
    async firstAnswer(folder) {
      const page = await browser.newPage();
      await page.addInitScript(watchForAnswers);
      await page.goto(`${site.origin}/${folder}/index.html`);
      const moments = await page.evaluate(() => window.answers);
      await page.locator(".plot svg").first().waitFor();
      await page.close();
      return moments;
    },

    /** The gzipped kB that the page asks for until it has answered, while its plots are held back; and with them. */
    async downloads() {
      const page = await browser.newPage();
      const files = new Set();
      const size = () => [...files].reduce((sum, path) => sum + gzipSync(readFileSync(join(root, path))).length, 0);
      const plots = /\/plots-\w+\.js$/;
      const note = (request) => files.add(new URL(request.url()).pathname);
      page.on("request", (request) => request.url().startsWith("http") && !plots.test(request.url()) && note(request));
      let release;
      const answered = new Promise((resolve) => {
        release = resolve;
      });
      await page.route(plots, async (route) => {
        await answered;
        note(route.request());
        await route.continue();
      });
      await page.addInitScript(watchForAnswers);
      await page.goto(`${site.origin}/dist/index.html`);
      await page.evaluate(() => window.answers);
      const before = size();
      release();
      await page.locator(".plot svg").first().waitFor();
      await page.close();
      return { before: before / 1000, all: size() / 1000 };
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
