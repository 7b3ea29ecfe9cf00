import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "acorn";
import { expect, onTestFinished, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { serve } from "../../scripts/serve.js";
import { findFirefox } from "../../scripts/toolchain.js";
import { inProject, RAO, scratch } from "../support.ts";
import { answers, box, downloaded, go, harness, press, shows, unfold } from "./harness.ts";

const { open, write, base, folder, faults } = await harness();
const [elsewhere, profile] = [scratch(), scratch()];
const SCRIPT = '<script src="element.js"></script>';
const calculator = (attributes = 'example="rao"') =>
  `<stress-strength-calculator ${attributes}></stress-strength-calculator>`;
const onDisk = (name: string) => pathToFileURL(join(folder, "tools/calculator", name)).href;

test("the single file works alone from file://, offline", async () => {
  cpSync(inProject("dist/stress-strength.html"), join(elsewhere, "alone.html"));
  const page = await open(pathToFileURL(join(elsewhere, "alone.html")).href, { offline: true });
  await answers(page, "0.985");
  await press(page, "Lessons");
  await press(page, "Half of them");
  await answers(page, "overlap");
});

test("the element and the page work from file://", async () => {
  await answers(await open(onDisk(write("notes.html", SCRIPT + calculator()))), "0.893");
  await answers(await open(onDisk("index.html")), "0.985");
});

test("the element works from a second origin, untouched by the host's styles, and emits its result", async () => {
  const hostile =
    "<style>* { color: red; font-size: 40px; text-transform: uppercase } textarea { display: none } stress-strength-calculator { --ss-strength: rgb(1, 2, 3) }</style>";
  const listener = '<script>addEventListener("result", (event) => { window.heard = event.detail; })</script>';
  writeFileSync(
    join(elsewhere, "index.html"),
    `${hostile}${listener}<script src="${base}element.js"></script>${calculator(`request='${JSON.stringify(RAO)}'`)}`,
  );
  const other = await serve(elsewhere);
  onTestFinished(other.close);
  const page = await open(other.origin);
  await answers(page, "0.893 about 1 failure");
  await expect.poll(() => page.evaluate(() => window.heard?.result)).toMatchObject(await estimate(RAO));
  expect(
    await page
      .locator(".side-name")
      .first()
      .evaluate((label) => [getComputedStyle(label).color, getComputedStyle(label).fontSize]),
  ).toEqual(["rgb(1, 2, 3)", "18px"]);
});

test("attributes choose panels, locks and theme, and can change", async () => {
  const page = await open(
    write(
      "attributes.html",
      SCRIPT + SCRIPT + calculator('example="rao" panels="answer data options" locked="data family" theme="dark"'),
    ),
  );
  await answers(page, "0.893");
  expect([
    await box(page, "Strength").isDisabled(),
    await page.getByLabel("Out of units, k").isDisabled(),
    await page.locator("figure").count(),
  ]).toEqual([true, false, 0]);
  expect(await page.locator(".root").evaluate((root) => getComputedStyle(root).backgroundColor)).toBe(
    "rgb(20, 23, 28)",
  );
  const set = (name: string, value: string) =>
    page
      .locator("stress-strength-calculator")
      .evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
  await set("example", "ashour");
  await answers(page, "0.399");
  await set("request", "{");
  await shows(page.getByRole("alert"), "not valid JSON");
});

test("the required R has a lock of its own, which `all` leaves open", async () => {
  const page = await open(write("locks.html", SCRIPT + calculator('example="rao" locked="all"')));
  const element = page.locator("stress-strength-calculator");
  const disabled = () => Promise.all(["Strength", "Required R"].map((name) => box(page, name).isDisabled()));
  expect(await disabled()).toEqual([true, false]);
  for (const [locked, panels, expected] of [
    ["all target", "all", [true, true]],
    ["target", "all", [false, true]],
    ["target", "answer data design", [false, true]],
  ]) {
    await element.evaluate((own, values) => Object.assign(own, values), { locked, panels });
    if (panels !== "all") await unfold(page, "Design for a required R");
    await expect.poll(disabled).toEqual(expected);
  }
});

test("element.js reads the same in a page of another encoding", () => {
  const code = readFileSync(inProject("dist/element.js"), "utf8").replace(/\/\*!.*?\*\//s, "");
  expect(code.match(/\P{ASCII}/gu)).toBeNull();
});

test.each(["element.js", "stress-strength.html", "LICENSES.txt"])(
  "%s carries the notices of what is bundled",
  (name) => {
    const text = readFileSync(inProject(`dist/${name}`), "utf8");
    // The first three come built into other packages, and the next two run only in a worker.
    for (const own of ["interval-tree-1d", "internmap", "isoformat", "@e965/xlsx", "fflate", "lit-html", "temml"]) {
      const licence = readFileSync(inProject(`node_modules/${own}/LICENSE`), "utf8");
      expect(text.includes(`\n${own} `) && text.includes(licence.replaceAll("\r", "").trim()), own).toBe(true);
    }
    expect(text.includes("Eigen, under the Mozilla Public License")).toBe(true);
  },
);

test("ten calculators share one pool, and each starts when scrolled to", async () => {
  const page = await open(
    write(
      "ten.html",
      SCRIPT + `${calculator('example="rao" panels="answer"')}<div style="height: 2000px"></div>`.repeat(10),
    ),
  );
  await answers(page, "0.893");
  expect(await page.getByRole("status").count()).toBe(1);
  for (const element of await page.locator("stress-strength-calculator").all()) {
    await element.scrollIntoViewIfNeeded();
    await answers(element, "0.893");
  }
  expect(page.workers().length).toBeLessThanOrEqual(await page.evaluate(() => navigator.hardwareConcurrency));
});

test("a sandboxed frame answers, and reports its height", async () => {
  const listener =
    '<script>addEventListener("message", ({ data }) => { document.querySelector("iframe").height = data.height; })</script>';
  const page = await open(
    write(
      "sandbox.html",
      `${listener}<iframe sandbox="allow-scripts" width="900" src="embed.html?example=rao&theme=light"></iframe>`,
    ),
  );
  await answers(page.frameLocator("iframe"), "0.893");
  await expect
    .poll(() =>
      page.frames()[1].evaluate(() => innerHeight > 900 && document.documentElement.scrollHeight - innerHeight),
    )
    .toBe(0);
});

test("everything works under the documented content security policy", async () => {
  const [policy] = /^default-src 'none'.*$/m.exec(readFileSync(inProject("docs/embedding.md"), "utf8")) ?? [];
  const page = await open(
    write("strict.html", SCRIPT + calculator(), `<meta http-equiv="Content-Security-Policy" content="${policy}">`),
  );
  await answers(page, "0.893");
  await go(page, "How was it worked out?");
  await unfold(page, "The methods side by side");
  await page.locator("summary", { hasText: "Formula and source" }).first().click();
  await page.locator("math").first().waitFor();
  await page.getByLabel("Family").first().selectOption("typed");
  await page.getByLabel("Start from").selectOption("Maxwell");
  await page.locator(".formula-fields math").waitFor();
  await shows(page.locator(".model"), "f(x) = ");
  expect((await downloaded(page, () => press(page, "PNG"))).length).toBeGreaterThan(5000);
});

test("in a reveal.js deck, typing does not turn the slides", async () => {
  cpSync(inProject("node_modules/reveal.js/dist"), join(folder, "reveal"), { recursive: true });
  const slides = `<div class="reveal"><div class="slides"><section>One</section><section>${calculator('example="rao" panels="answer options"')}</section><section>Three</section></div></div>`;
  const page = await open(
    write(
      "deck.html",
      `${slides}${SCRIPT}<script src="/reveal/reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`,
      '<link rel="stylesheet" href="/reveal/reveal.css">',
    ),
  );
  await page.locator(".reveal.ready").waitFor();
  await page.keyboard.press("ArrowRight");
  await answers(page, "0.893");
  await page.getByLabel("Out of units, k").click();
  for (const key of ["End", "Backspace", "4", "Space", "ArrowRight"]) await page.keyboard.press(key);
  await answers(page, "R(1,4)");
  expect(await page.evaluate(() => Reveal.getIndices().h)).toBe(1);
});

test("in a page made by Pandoc", async () => {
  const markdown = `# Notes\n\n${SCRIPT}\n${calculator(`request='${JSON.stringify(RAO)}'`)}\n`;
  execFileSync(
    "pandoc",
    ["--standalone", "--metadata=title:Notes", "--output", join(folder, "tools/calculator/pandoc.html")],
    { input: markdown },
  );
  await answers(await open("pandoc.html"), "0.893");
});

test.each([
  ["WebAssembly", () => Reflect.deleteProperty(window, "WebAssembly")],
  ["web components", () => Reflect.deleteProperty(window, "ResizeObserver")],
  ["JavaScript of 2023", () => Reflect.deleteProperty(Array.prototype, "findLast")],
])("a browser without %s gets a plain message, on every page", async (feature, script) => {
  for (const address of ["", "embed.html", "stress-strength.html", write("old.html", SCRIPT + calculator())])
    await shows((await open(address, { script })).getByRole("alert"), `needs ${feature}`);
  expect(faults).toEqual([]);
});

test.each(["start.js", "element.js"])("an older browser can parse %s", (name) => {
  expect(parse(readFileSync(inProject(`dist/${name}`), "utf8"), { ecmaVersion: 2015 }).body.length).toBeGreaterThan(0);
});

test("Firefox gives the digits of Node", async () => {
  const request = { ...RAO, methods: ["recommended", "boot-p"] };
  const report =
    '<script>for (const type of ["result", "problem"]) addEventListener(type, ({ detail }) => fetch("/", { method: "POST", body: JSON.stringify(detail) }))</script>';
  let heard = "";
  const server = createServer(async (incoming, response) => {
    if (incoming.method === "POST") heard = (await incoming.toArray()).join("");
    response.setHeader("Content-Type", "text/html; charset=utf-8");
    response.end(
      `<!doctype html>${report}<script src="${base}element.js"></script>${calculator(`request='${JSON.stringify(request)}'`)}`,
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  mkdirSync(join(profile, "home"));
  // Offline, Firefox still reaches this machine, and asks nothing of any other.
  const firefox = spawn(
    findFirefox(),
    ["--headless", "--offline", "--profile", profile, `http://localhost:${server.address().port}/`],
    { stdio: "ignore", env: { ...process.env, HOME: join(profile, "home") } },
  );
  onTestFinished(async () => {
    server.close().closeAllConnections();
    if (firefox.kill()) await once(firefox, "exit");
  });
  await expect.poll(() => heard).not.toBe("");
  expect(JSON.parse(heard).result).toMatchObject(await estimate(request));
});
