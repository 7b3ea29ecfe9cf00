// What a newcomer meets first, on a desk and on a phone.
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import {
  answers,
  ask,
  box,
  fill,
  give,
  go,
  harness,
  openFile,
  option,
  press,
  resultOf,
  shows,
  unfold,
} from "./harness.ts";

const { open, write } = await harness();

const PLACES = ["Can I trust it?", "How was it worked out?", "What would change it?", "Take it away"];
const STRENGTH = [512, 488, 530, 471, 505, 498, 522, 466];
const STRESS = [380, 402, 355, 421, 398, 367, 410, 389];
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true };

const closed = (page: Page) => page.locator("details:not([open]) > summary, button[aria-expanded=false]:not(.quiet)");
const topOf = async (control: Locator) => (await control.boundingBox()).y;

async function settled(page: Page): Promise<void> {
  const busy = ".placeholder:visible, .stale:visible, .activity, [aria-busy=true]";
  await expect.poll(() => page.locator(busy).count()).toBe(0);
}

test("the page says what it is for, has one picture and five closed sections, and answers a paste", async () => {
  const page = await open();
  await page.locator(".plot svg").waitFor();
  await shows(page.locator(".purpose"), "how likely a part is to survive its load");
  await shows(page.getByRole("heading", { level: 2 }), /^Will it hold\?$/);
  expect((await closed(page).allInnerTexts()).map((text) => text.trim())).toEqual([...PLACES, "More options"]);
  await shows(page.locator(".origin"), /A connector under load.*Data: Liu and Abeyratne/);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const table = ["strength\tstress", ...STRENGTH.map((x, i) => `${x}\t${STRESS[i]}`)].join("\n");
  await page.evaluate((text) => navigator.clipboard.writeText(text), table);
  await page.keyboard.press("ControlOrMeta+V");
  const own = await estimate({
    strength: { family: "auto", data: STRENGTH },
    stress: { family: "auto", data: STRESS },
  });
  await expect.poll(async () => (await resultOf(page)).reliability).toBe(own.reliability);
});

test("an option shows only while it is set, and no place speaks in codes", async () => {
  const page = await open();
  await option(page, "System and loads");
  await fill(page, { "Loads in a lifetime": "50" });
  await unfold(page, "System and loads");
  await press(page, "More options");
  await shows(page.locator(".options summary"), /^System and loads 50 loads$/);

  await page.getByLabel("Example").selectOption("kazemi");
  await answers(page, "0.555");
  await option(page, "Methods and priors");
  for (const place of PLACES) {
    await go(page, place);
    await page.locator(".place h3").first().waitFor();
    if (place === PLACES[1]) await unfold(page, "The methods side by side");
    await settled(page);
    expect(await page.locator(".workbench").innerText()).not.toMatch(/\b(rstar|gpq|auto|boot-\w+|mle|umvue)\b/);
  }
});

test("a further question is one more entry of a list, and gets only its own fields and answer", async () => {
  const page = await open();
  await answers(page, "0.985");
  await page.locator("stress-strength-calculator").evaluate(async (calculator) => {
    const first = await calculator.questions[0].load();
    const listing = { title: "Does it carry 5?", purpose: "A test", asks: (draft) => draft.stress.constant === 5 };
    const other = {
      ...first,
      blank: () => ({ ...first.blank(), stress: { constant: 5, data: [] } }),
      examples: {},
      form: async () => ({ fields: () => "Its own fields", options: [] }),
      answer: () => Object.assign(document.createElement("p"), { textContent: "Its own answer" }),
    };
    calculator.questions = [calculator.questions[0], { ...listing, load: async () => other }];
  });
  await ask(page, "Does it carry 5?");
  await shows(page.locator(".workbench"), /^Its own answer.*Its own fields$/);
  expect(await page.getByRole("textbox").count()).toBe(0);
  await ask(page, "Will it hold?");
  await answers(page, "0.985");
});

test("a menu of seven questions fits a phone, and moves nothing", async () => {
  const page = await open("", { viewport: { width: 360, height: 640 } });
  await answers(page, "0.985");
  const answer = page.locator(".answer");
  const before = await answer.boundingBox();
  await page.locator("stress-strength-calculator").evaluate((calculator) => {
    const [first] = calculator.questions;
    const more = Array.from({ length: 6 }, (_, i) => ({ ...first, title: `Question ${i}`, asks: () => false }));
    calculator.questions = [first, ...more];
  });
  await go(page, "Other questions");
  const { x, y, width, height } = await page.getByRole("group", { name: "Your question" }).boundingBox();
  expect([x >= 0, x + width <= 360, y + height <= 640]).toEqual([true, true, true]);
  expect(await answer.boundingBox()).toEqual(before);
  await page.keyboard.press("Escape");
  await expect.poll(() => page.getByRole("group", { name: "Your question" }).count()).toBe(0);
});

test("each panel of an element shows its own part, with no place to go through", async () => {
  const parts = {
    examples: "A connector under load",
    data: "Strength",
    options: "Required R",
    answer: /0\.985.*Safety factor/,
    densities: "Table",
    intervals: /The methods side by side.*Bootstrap, percentile/,
    methods: "The methods side by side",
    parameters: "Parameters of the curves",
    fit: "Do the curves fit",
    compare: "Would other curves",
    coverage: "Is the confidence",
    design: "Design for a required R",
    export: "A report",
    share: /Save.*Link.*Embed/,
    solution: "Step by step",
    exercise: "An exercise for a class",
  };
  const element = '<stress-strength-calculator panels="answer"></stress-strength-calculator>';
  const page = await open(write("panels.html", `<script src="element.js"></script>${element}`));
  await answers(page, "0.985");
  for (const [panel, text] of Object.entries(parts)) {
    await page.locator("stress-strength-calculator").evaluate((own, name) => own.setAttribute("panels", name), panel);
    await shows(page.locator(".workbench"), text);
    expect(await page.locator(".doors").count()).toBe(0);
  }
});

test("on a phone, Use your own data leads to the strength, and typing moves no field", async () => {
  const page = await open("", PHONE);
  await page.locator(".plot svg").waitFor();
  await page.getByRole("button", { name: "Use your own data" }).tap();
  await answers(page, "paste the strength");
  const [head, field] = [await topOf(page.locator(".side.strength")), await box(page, "Strength").boundingBox()];
  expect([head > 0, field.y + field.height < 640]).toEqual([true, true]);
  await page.keyboard.insertText(STRENGTH.join(" "));
  await give(page, "stress", "Number");
  const load = box(page, "Value");
  await load.tap();
  await settled(page);
  const top = await topOf(load);
  for (const key of ["4", "0", "0", "x", "Backspace"]) {
    await page.keyboard.press(key);
    await settled(page);
    expect(await topOf(load)).toBeCloseTo(top, -0.5);
  }
  await page.locator(".ticker").tap();
  expect(await topOf(page.getByRole("status"))).toBeLessThan(100);
});

test("on a phone, a field stays put while the answer above it changes, and the bar waits for a file", async () => {
  const page = await open("", PHONE);
  await page.locator(".plot svg").waitFor();
  await settled(page);
  await openFile(page, "two.csv", "a,b\n9.5,3\n8.5,4\n12,6");
  await shows(page.getByRole("alert"), "Which is the strength");
  await shows(page.locator(".ticker"), /^No answer until the file is applied\D*$/);
  await press(page, "Cancel");
  await shows(page.locator(".ticker"), "0.985");

  const edits = [
    [box(page, "Required R"), ["0.999", "x", ""]],
    [box(page, "Stress"), ["1 2 x", "1 2 3"]],
    [box(page, "Strength"), ["5 6 7 9", "", "5 6 7 8 90"]],
  ] as const;
  for (const [field, texts] of edits) {
    await settled(page);
    await field.tap();
    const top = await topOf(field);
    for (const text of texts) {
      await page.keyboard.press("ControlOrMeta+A");
      await (text ? page.keyboard.insertText(text) : page.keyboard.press("Delete"));
      await settled(page);
      expect(await topOf(field), text).toBeCloseTo(top, -0.5);
    }
  }
});

test("Help has an address, and the calculator keeps its work meanwhile", async () => {
  const page = await open("#help/glossary/censored");
  await page.getByRole("heading", { name: "Censored" }).waitFor();
  await press(page, "Calculator");
  await fill(page, { "Required R": "0.9" });
  await press(page, "Help");
  await expect.poll(() => new URL(page.url()).hash).toBe("#help");
  await page.goBack();
  await answers(page, "Shown to meet");
});
