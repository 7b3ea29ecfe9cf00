// Snippets, saved files, links and printing, from each place where the calculator may be.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { FrameLocator, Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../scripts/serve.js";
import { inProject, RAO, scratch } from "../support.ts";
import { answers, box, downloaded, go, harness, press, resultOf, shows, unfold } from "./harness.ts";

const { open, write, base, faults } = await harness();
const root = scratch();
const manual = readFileSync(inProject("docs/embedding.md"), "utf8");
const ELEMENT = readFileSync(inProject("dist/element.js"));
const SCRIPT = '<script src="element.js"></script>';
const calculator = (attributes: string) => `<stress-strength-calculator ${attributes}></stress-strength-calculator>`;

/** A folder with nothing but these files. It gives the address of each. */
function folderWith(name: string, files: Record<string, string | Buffer>): (file: string) => string {
  mkdirSync(join(root, name));
  for (const [file, content] of Object.entries(files)) writeFileSync(join(root, name, file), content);
  return (file) => pathToFileURL(join(root, name, file)).href;
}

async function takeAway(scope: Page | FrameLocator, name: string): Promise<void> {
  await go(scope, "Take it away");
  await press(scope, name);
}

const snippets = (page: Page) =>
  Promise.all(["As an element", "As a frame"].map((name) => page.getByLabel(name).inputValue()));

/** How much taller than its frame the content is. */
const overflow = (page: Page) =>
  page.frames()[1].evaluate(() => Math.ceil(document.body.getBoundingClientRect().height) - innerHeight);

test("the one-file page, alone and offline, gives all that its snippets need", async () => {
  const alone = folderWith("alone", { "one.html": readFileSync(inProject("dist/stress-strength.html")) });
  const page = await open(alone("one.html"), { offline: true });
  await answers(page, "0.985");
  await page.getByLabel("Name", { exact: true }).first().fill("</script><b>é'\"$&");
  await takeAway(page, "Embed");
  await expect.poll(async () => (await snippets(page))[0]).toContain("é");
  const [element, frame] = await snippets(page);
  const script = await downloaded(page, () => press(page, "Save element.js"));
  const whole = await downloaded(page, () => press(page, "Save as a page"));
  expect(script.equals(ELEMENT)).toBe(true);

  const notes = folderWith("notes", { "element.js": script, "element.html": element, "frame.html": frame });
  await answers(await open(notes("element.html"), { offline: true }), "0.985");
  const framed = await open(notes("frame.html"), { offline: true });
  await answers(framed.frameLocator("iframe"), "0.985");
  await expect.poll(() => overflow(framed)).toBe(0);
  const saved = await open(folderWith("saved", { "page.html": whole })("page.html"), { offline: true });
  await answers(saved, "0.985");
  await shows(saved.locator(".chart"), "</script><b>é'\"$&");
});

test("the served page saves the same script, and a lesson as a page", async () => {
  const page = await open("#lessons/tail");
  await unfold(page, "Embed this lesson");
  expect((await downloaded(page, () => press(page, "Save element.js"))).equals(ELEMENT)).toBe(true);
  const whole = await downloaded(page, () => press(page, "Save as a page"));
  const [, frame] = await snippets(page);
  for (const scope of [
    await open(folderWith("lesson", { "page.html": whole })("page.html")),
    (await open(write("lesson.html", frame))).frameLocator("iframe"),
  ]) {
    await press(scope, "Just show me");
    await answers(scope, "1 in 32,000");
  }
});

test("beside a lone element.js, Link names the notes, and the right element opens it", async () => {
  const body = `${SCRIPT}${calculator('example="ashour" compact')}<p style="height: 3000px"></p>
    ${calculator('example="connector" locked="level"')}`;
  const lone = folderWith("lone", { "element.js": ELEMENT, "notes.html": body });
  const page = await open(lone("notes.html"));
  const second = (own: Page) => own.locator("stress-strength-calculator").last();
  await second(page).scrollIntoViewIfNeeded();
  await box(second(page), "Strength").fill("9 10 11 12 14");
  await box(second(page), "Stress").fill("5 7 8 11");
  await expect.poll(() => second(page).evaluate((element) => element.result?.stress.observed)).toBe(4);
  const { reliability } = await second(page).evaluate((element) => element.result);
  await takeAway(page, "Link");
  const link = await box(page, "Link").inputValue();
  expect(link).toContain(`${lone("notes.html")}?stress-strength=2#v1.`);

  const reader = await open(link);
  await answers(second(reader), reliability.toFixed(3));
  await reader.locator("stress-strength-calculator").first().scrollIntoViewIfNeeded();
  await answers(reader.locator("stress-strength-calculator").first(), "0.399");
  await reader.goto(link.slice(0, -9));
  await shows(second(reader).getByRole("alert"), "damaged");
  expect(await second(reader).getByRole("status").count()).toBe(0);

  await takeAway(page, "Embed");
  const [element, frame] = await snippets(page);
  expect(element).toContain(lone("element.js"));
  const whole = await downloaded(page, () => press(page, "Save as a page"));
  const course = folderWith("course", { "calculator.html": whole, "frame.html": frame });
  await answers((await open(course("frame.html"))).frameLocator("iframe"), reliability.toFixed(3));
});

test("Link names a frame's own address, or the page that the author gives", async () => {
  const frame = await open("embed.html?example=rao&locked=family");
  const notes = await open(write("paged.html", SCRIPT + calculator('example="rao" page="index.html"')));
  for (const [page, address] of [
    [frame, "embed.html?example=rao&locked=family"],
    [notes, "index.html"],
  ]) {
    await answers(page, "0.893");
    await takeAway(page, "Link");
    expect(await box(page, "Link").inputValue()).toContain(`${base}${address}#v1.`);
  }
});

test("a frame is as tall as its content, and where nothing can tell it so, tall enough", async () => {
  const page = await open();
  await resultOf(page);
  await takeAway(page, "Embed");
  await resultOf(page.getByRole("dialog"));
  await page.getByRole("dialog").locator(".plot svg").first().waitFor();
  const [, frame] = await snippets(page);
  const stripped = frame.replace(/ onload='.*?'/, "");
  folderWith("other", { "index.html": frame, "stripped.html": stripped });
  const other = await serve(join(root, "other"));
  onTestFinished(other.close);
  for (const address of [other.origin, write("same.html", stripped), `${other.origin}/stripped.html`]) {
    const host = await open(address);
    await host.frameLocator("iframe").locator(".plot svg").first().waitFor();
    for (const width of [816, 1280]) {
      await host.setViewportSize({ width, height: 900 });
      await expect.poll(() => host.frames()[1].evaluate(() => innerWidth)).toBe(width - 16);
      const spare = expect.poll(async () => 0 - (await overflow(host)));
      await (address.endsWith("stripped.html") ? spare.toBeGreaterThanOrEqual(0) : spare.toBe(0));
    }
  }
});

/** Notes that printing has begun. The page stays as it is then, since `afterprint` is kept from it. */
function holdPrinting(): void {
  addEventListener("beforeprint", () => Object.assign(window, { began: true }));
  addEventListener("afterprint", (event) => event.stopImmediatePropagation());
}

const printing = (page: Page) =>
  page
    .frames()
    .at(-1)
    .evaluate(() => window.began);

test("the report prints alone in the documented sandbox, and is saved where printing is forbidden", async () => {
  const [sandbox] = /sandbox="[^"]*"/.exec(manual) ?? [];
  const framed = (rights: string) =>
    `<iframe ${rights} width="1000" height="3000" src="embed.html?example=rao&theme=dark"></iframe>`;
  const page = await open(write("printing.html", framed(sandbox)), { script: holdPrinting });
  await resultOf(page.frameLocator("iframe"));
  await takeAway(page.frameLocator("iframe"), "Print the report");
  await expect.poll(() => printing(page).catch(() => false)).toBe(true);
  const paper = page.frameLocator("iframe");
  const seen = () => Promise.all(["h1", "textarea"].map((own) => paper.locator(own).first().isVisible()));
  expect(await seen()).toEqual([false, true]);
  await page.emulateMedia({ media: "print" });
  expect(await seen()).toEqual([true, false]);
  await shows(paper.locator("main.signed"), /Reliability report.*0\.893.*Signature/);
  expect(await paper.locator("main.signed stress-strength-term").count()).toBe(0);
  const look = (own: Element) => [getComputedStyle(own).display, getComputedStyle(own).color];
  expect(await paper.locator("main.signed section").first().evaluate(look)).toEqual(["grid", "rgb(28, 33, 40)"]);

  const strict = await open(write("forbidden.html", framed('sandbox="allow-scripts allow-downloads"')));
  await resultOf(strict.frameLocator("iframe"));
  const report = await downloaded(strict, () => takeAway(strict.frameLocator("iframe"), "Print the report"));
  expect(`${report}`).toMatch(/<style>.*Reliability report.*0\.893/s);
  expect(faults.splice(0)).toEqual([expect.stringContaining("allow-modals")]);
});

test("the report prints with its styles under the documented policy", async () => {
  const [policy] = /^default-src 'none'.*$/m.exec(manual) ?? [];
  const request = { ...RAO, strength: { ...RAO.strength, name: 'a style="b" <style>c</style>' } };
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  const page = await open(write("policy.html", SCRIPT + calculator(`request='${JSON.stringify(request)}'`), head), {
    script: holdPrinting,
  });
  await resultOf(page);
  await takeAway(page, "Print the report");
  await expect.poll(() => printing(page).catch(() => false)).toBe(true);
  const report = page.frames()[1];
  expect(
    await report
      .locator("section")
      .first()
      .evaluate((own) => getComputedStyle(own).display),
  ).toBe("grid");
  expect(await report.locator("h1").textContent()).toContain(request.strength.name);
});

test("an exercise goes from the one-file page into a frame, and into a page of its own", async () => {
  const page = await open("stress-strength.html");
  await page.getByLabel("Example").selectOption("carbon-fibre");
  await resultOf(page);
  await go(page, "Take it away");
  await unfold(page, "An exercise for a class");
  const [, frame] = await snippets(page);
  const whole = await downloaded(page, () => press(page, "Save as a page"));
  for (const scope of [
    await open(folderWith("exercise", { "page.html": whole })("page.html")),
    (await open(write("exercise.html", frame))).frameLocator("iframe"),
  ]) {
    await scope.locator("stress-strength-exercise").getByRole("textbox").first().waitFor();
    expect(await scope.getByRole("alert").count()).toBe(0);
  }
});
