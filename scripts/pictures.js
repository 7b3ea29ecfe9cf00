// Follows docs/tutorial.md in the built page, and takes its pictures and the README's. It needs pngquant.
// Usage, after a build: node scripts/pictures.js
import { mkdir, readFile } from "node:fs/promises";
import { chromium } from "playwright-core";
import { at } from "./bundle.js";
import { serve } from "./serve.js";
import { run, which } from "./shell.js";
import { findChromium } from "./toolchain.js";

if (!which("pngquant")) throw new Error("The pictures need pngquant, which keeps them small enough for the page.");

/** In pixels, around each picture. */
const MARGIN = 6;

const [, data = ""] = /```csv\n(.*?)```/s.exec(await readFile(at("docs/tutorial.md"), "utf8")) ?? [];
await mkdir(at("docs/pictures"), { recursive: true });
const [site, browser] = await Promise.all([serve(at("dist")), chromium.launch({ executablePath: findChromium() })]);
const page = await browser.newPage({
  viewport: { width: 1100, height: 2000 },
  permissions: ["clipboard-read", "clipboard-write"],
});

/** @param {string} selector */
const part = (selector) => page.locator(`${selector}:visible`).first();

/** @param {string} name */
const box = (name) => page.getByRole("textbox", { name, exact: true });

/** Waits until the answer has these words, and all that follows it is drawn. @param {string} words */
async function answered(words) {
  await page.locator("[role=status][aria-busy=false]", { hasText: words }).waitFor();
  await part(".chart:not(.stale) svg").waitFor();
  await page.waitForTimeout(3000);
}

/** The rectangle that holds these parts. @param {string} name @param {import("playwright-core").Locator[]} parts */
async function take(name, ...parts) {
  const boxes = (await Promise.all(parts.map((own) => own.boundingBox()))).filter((own) => own !== null);
  const [x, y] = [Math.min(...boxes.map((own) => own.x)) - MARGIN, Math.min(...boxes.map((own) => own.y)) - MARGIN];
  const width = Math.max(...boxes.map((own) => own.x + own.width)) + MARGIN - x;
  const height = Math.max(...boxes.map((own) => own.y + own.height)) + MARGIN - y;
  const path = at(`docs/pictures/${name}.png`);
  await page.screenshot({ path, clip: { x, y, width, height } });
  await run("pngquant", ["--force", "--strip", "--nofs", "--speed", "1", "--output", path, "48", path]);
}

try {
  await page.goto(site.origin);
  await answered("confidence");
  await box("Strength").click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), data);
  await page.keyboard.press("ControlOrMeta+V");
  await page.getByText("12 values").first().waitFor();
  await box("Strength").blur();
  await answered("is between");
  await take("data", part(".side.strength"), part(".side.stress"));
  await take("answer", part(".answer"));

  await box("Required R").fill("0.98");
  await box("Required R").blur();
  await answered("Not shown");
  await take("verdict", part(".answer"), part(".remedies"));
  await take("page", part(".masthead"), page.getByRole("group", { name: "After the answer" }));
  for (const view of ["Whole", "Tail"]) {
    await page.getByRole("radio", { name: view }).check();
    await answered("Not shown");
    await take(view.toLowerCase(), part(".chart"));
  }

  await box("Strength").fill((await box("Strength").inputValue()).replace("50.5", "5.05"));
  await answered("");
  await take("check", page.getByRole("list", { name: "Failed checks" }));
} finally {
  await browser.close();
  site.close();
}
