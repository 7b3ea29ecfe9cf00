// A browser, and a site with dist/ under a sub-path. Any error in a page, or request to another host, fails the test.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, afterEach, expect } from "vitest";
import { serve } from "../../scripts/serve.js";
import { requestIn } from "../../wasm/request/link.ts";
import { inProject, scratch } from "../support.ts";
import { launchChromium } from "./launch.js";

export async function harness() {
  const folder = scratch();
  cpSync(inProject("dist"), join(folder, "tools/calculator"), { recursive: true });
  const [site, browser] = await Promise.all([
    serve(folder),
    // Most pages are closed before it could pay to optimize the core.
    launchChromium({ downloadsPath: join(folder, "downloads"), args: ["--js-flags=--wasm-tiering-budget=200000000"] }),
  ]);
  const contexts: BrowserContext[] = [];
  const faults: string[] = [];

  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser.close();
    site.close();
  });

  const base = `${site.origin}/tools/calculator/`;
  return {
    folder,
    base,
    faults,
    async open(address = "", options: BrowserContextOptions & { script?: () => void } = {}): Promise<Page> {
      const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
      contexts.push(context);
      context.setDefaultTimeout(Number(process.env.PATIENCE ?? 90_000));
      // On many cores, work that a test means to interrupt would end first.
      await context.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
      if (options.script) await context.addInitScript(options.script);
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(`${error.stack}`));
      page.on(
        "console",
        (message) =>
          ["error", "warning"].includes(message.type()) &&
          !message.location().url.endsWith("favicon.ico") &&
          faults.push(message.text()),
      );
      page.on(
        "request",
        (request) => /^(http:\/\/localhost:|file:|blob:|data:)/.test(request.url()) || faults.push(request.url()),
      );
      await page.goto(new URL(address, base).href);
      return page;
    },
    /** Writes a page beside dist/'s files, and gives its name. */
    write(name: string, body: string, head = ""): string {
      writeFileSync(
        join(folder, "tools/calculator", name),
        `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title>${head}<body>${body}</html>`,
      );
      return name;
    },
  };
}

type Scope = Pick<Page, "getByRole" | "locator">;

export const shows = (locator: Locator, text: string | RegExp) =>
  expect.poll(async () => (await locator.allInnerTexts()).join(" ").replace(/\s+/g, " ")).toMatch(text);

/** The whole answer. A slow one shows its estimate first, above a bar of progress and Cancel. */
export const answers = (scope: Scope, text: string | RegExp) =>
  shows(scope.locator("[role=status][aria-busy=false]:not(:has(~ .activity progress)):visible"), text);

export async function chooseEverywhere(page: Page, label: string, value: string): Promise<void> {
  for (const side of [0, 1]) await page.getByLabel(label).nth(side).selectOption(value);
}

export const family = (page: Page, side: string) =>
  page.locator(`.side.${side}:visible`).getByLabel("Family", { exact: true });

export const give = (page: Page, side: string, way: string) =>
  page.locator(`.side.${side}:visible`).getByRole("radio", { name: way }).check();

export async function giveBoth(page: Page, way: string): Promise<void> {
  for (const side of ["strength", "stress"]) await give(page, side, way);
}

/** Types into the fields that have these labels. */
export async function fill(scope: Pick<Page, "getByLabel">, texts: Record<string, string>): Promise<void> {
  for (const [label, text] of Object.entries(texts)) await scope.getByLabel(label, { exact: true }).fill(text);
}

export const resultNow = (page: Scope) =>
  page.locator("stress-strength-calculator").evaluate((element) => element.result);

/** The calculator's result, once it has one. */
export async function resultOf(page: Scope) {
  await expect.poll(() => resultNow(page)).toBeTruthy();
  return resultNow(page);
}

export const holds = (field: Locator, text: string | RegExp) => expect.poll(() => field.inputValue()).toMatch(text);

/** The request in the page's address, to be matched. */
export const linked = (page: Page) => expect.poll(() => requestIn(new URL(page.url()).hash).catch(() => undefined));

export const box = (scope: Scope, name: string) => scope.getByRole("textbox", { name, exact: true });

export const press = (scope: Scope, name: string) => scope.getByRole("button", { name, exact: true }).first().click();

export const unfold = (scope: Scope, title: string) => scope.locator("summary:visible", { hasText: title }).click();

/** Opens one of the places after the answer, or the list of options, unless it is open. */
export async function go(scope: Scope, name: string): Promise<void> {
  const door = scope.getByRole("button", { name, exact: true }).first();
  if ((await door.getAttribute("aria-expanded")) === "false") await door.click();
}

export async function ask(scope: Scope, question: string): Promise<void> {
  await go(scope, "Other questions");
  await press(scope, question);
}

/** Unfolds a group of the calculator's options. */
export async function option(scope: Scope, title: string): Promise<void> {
  await go(scope, "More options");
  await unfold(scope, title);
}

export async function downloaded(page: Page, click: () => Promise<unknown>): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path());
}

/** Where a click puts the caret, or `at` so many characters into the text. */
export async function paste(page: Page, name: string, text: string, at?: number): Promise<void> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await box(page, name).click();
  if (at !== undefined)
    await box(page, name).evaluate((area: HTMLTextAreaElement, own) => {
      area.selectionStart = area.selectionEnd = Math.min(own, area.value.length);
    }, at);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
}

export const openFile = (page: Page, name: string, content: string | Uint8Array, button = "Open a file") =>
  page
    .locator("label:visible", { hasText: button })
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
