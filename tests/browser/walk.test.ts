// A seeded random walk through the form. After each step the answer is the API's for what the form shows,
// and what was typed is still there.
import fc from "fast-check";
import { expect, test } from "vitest";
import { estimate, InputError, read } from "../../lib/index.js";
import { box, give, go, harness, paste, press, resultNow } from "./harness.ts";

const { open } = await harness();
const SIDES = ["strength", "stress"];
const NAMES = ["Strength", "Stress"];
const DATA = ["9.5 12.25 8 14 11.5 10", "6.5\n3.25\n7\n4.5\n9", "21 17 30+ 25 19", "5 7 oops 8", "2.5 1.5 4 3"];
const FAMILIES = ["normal", "weibull", "lognormal", "generalized-exponential"];

/** Every control of the form by its label, as a user sees it. */
const formOf = (page) =>
  page.locator(".inputs").evaluate((inputs) => {
    const form = {};
    for (const control of inputs.querySelectorAll("textarea[id], select, input:not([type=file])")) {
      const side = control.closest(".strength") ? "strength " : control.closest(".stress") ? "stress " : "";
      if (control.type === "radio") {
        if (control.checked) form[`${side}Given as`] = control.value;
        continue;
      }
      const label = control.ariaLabel ?? control.labels[0].textContent.trim();
      form[side + label] = control.type === "checkbox" ? control.checked : control.value;
    }
    return form;
  });

async function requestOf(form) {
  const number = (text) => (text?.endsWith("%") ? Number.parseFloat(text) / 100 : Number(text?.replace(",", ".")));
  const named = (prefix) =>
    Object.entries(form).flatMap(([label, value]) =>
      label.startsWith(prefix) && value && !label.endsWith("Known by") ? [[label.slice(prefix.length), value]] : [],
    );
  const request = {
    common: named("Common ").map(([name]) => name),
    system: { s: number(form["Must survive, s"]), k: number(form["Out of units, k"]) },
    level: number(form["Confidence level"]),
  };
  for (const [i, side] of SIDES.entries()) {
    const text = form[`${side} ${NAMES[i]}`];
    request[side] = {
      family: form[`${side} Family`],
      data: text === undefined ? undefined : (await read(text, { side }))[side],
      fixed: Object.fromEntries(named(`${side} Known `).map(([name, value]) => [name, number(value)])),
      outliers: number(form[`${side} Outliers, k`]) || undefined,
    };
  }
  return request;
}

async function expectRightAnswer(page): Promise<void> {
  await page.locator(".answer[aria-busy=false]").waitFor();
  await expect.poll(() => page.locator(".answer .stale, .answer:has-text('Calculating'), progress").count()).toBe(0);
  const expected = await requestOf(await formOf(page))
    .then(estimate)
    .catch((error) => expect(error).toBeInstanceOf(InputError) && undefined);
  const shown = await resultNow(page);
  expect([shown?.reliability, shown?.methods.recommended]).toEqual([
    expected?.reliability,
    expected?.methods.recommended,
  ]);
  if (!expected) expect(await page.locator(".answer").innerText()).not.toMatch(/\d/);
}

async function showKnown(page): Promise<void> {
  await go(page, "More options");
  const closed = page.locator("details:not([open]) > summary", { hasText: /Known parameters|System and loads/ });
  while ((await closed.count()) > 0) await closed.first().click();
}

/** Each edit gives the label that it set, and the value that must then stand there. */
const EDITS = [
  async (page, side, n) => {
    await box(page, NAMES[side]).fill(DATA[n % DATA.length]);
    return [`${SIDES[side]} ${NAMES[side]}`, DATA[n % DATA.length]];
  },
  async (page, side, n) => {
    await paste(page, NAMES[side], DATA[n % 3]);
    return [`${SIDES[side]} ${NAMES[side]}`, DATA[n % 3]];
  },
  async (page, side, n) => {
    await box(page, NAMES[side]).press("ControlOrMeta+End");
    await page.keyboard.insertText(` ${5 + (n % 7)}.5`);
    return [`${SIDES[side]} ${NAMES[side]}`, ` ${5 + (n % 7)}.5`];
  },
  async (page, side, n) => {
    await page
      .getByLabel("Family")
      .nth(side)
      .selectOption(FAMILIES[n % 4]);
    return [`${SIDES[side]} Family`, FAMILIES[n % 4]];
  },
  async (page, side, n) => {
    await give(page, SIDES[side], n % 3 ? "Values" : "Distribution");
    return [`${SIDES[side]} Given as`, n % 3 ? "data" : "known"];
  },
  async (page, side, n) => {
    const label = Object.keys(await formOf(page)).filter(
      (own) => /Known (?!by)/.test(own) && own.startsWith(SIDES[side]),
    )[n % 2];
    if (!label) return ["Confidence level", undefined];
    const text = ["2,5", "", "1.25"][n % 3];
    await page.locator(`.${SIDES[side]}`).getByLabel(label.replace(/^\w+ /, ""), { exact: true }).fill(text);
    return [label, text];
  },
  async (page, _, n) => {
    const text = ["90%", "0,99", "0.8"][n % 3];
    await page.getByLabel("Confidence level").fill(text);
    return ["Confidence level", text];
  },
  async (page, _, n) => {
    const name = ["rao", "connector", "carbon-fibre", ""][n % 4];
    await page.getByLabel("Example").selectOption(name);
    return ["Example", name];
  },
];

test.each([1, 2])("walk %i", async (seed) => {
  const page = await open();
  await showKnown(page);
  const entries = () => page.evaluate(() => navigation.currentEntry.index);
  const steps = fc.sample(fc.tuple(fc.noBias(fc.nat(11)), fc.noBias(fc.nat(1)), fc.noBias(fc.nat(999))), {
    seed,
    numRuns: 45,
  });
  for (const [kind, side, n] of steps) {
    const before = await formOf(page);
    const stays = () => expect.poll(() => formOf(page), { timeout: 5000 }).toEqual(before);
    if (kind < EDITS.length) {
      if (kind < 3 && before[`${SIDES[side]} Given as`] === "known") continue;
      const [label, value] = await EDITS[kind](page, side, n);
      const after = await formOf(page);
      if (value === "") expect(after[label]).toBe("");
      else if (value) expect(after[label]).toContain(value);
      const typedElsewhere = `${SIDES[1 - side]} ${NAMES[1 - side]}`;
      if (before.Example === "" && label !== "Example") expect(after[typedElsewhere]).toBe(before[typedElsewhere]);
      if (n % 2 === 0 && JSON.stringify(after) !== JSON.stringify(before)) {
        await press(page, "Undo");
        await stays();
        await expectRightAnswer(page);
        await press(page, "Redo");
        expect(await formOf(page)).toEqual(after);
      }
    } else if (kind === 8) {
      await page.reload();
      await showKnown(page);
      await stays();
    } else if (kind === 9 && (await entries()) > 0) {
      await page.goBack();
      await expectRightAnswer(page);
      await page.goForward();
      await stays();
    } else if (kind === 10) {
      await press(page, "Lessons");
      await page.goBack();
      await page.locator(".inputs").waitFor();
      await stays();
    } else await page.getByLabel("Confidence level").press("ControlOrMeta+z");
    await expectRightAnswer(page);
  }
});
