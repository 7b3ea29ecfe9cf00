// From paste to signed report, through the checks and their buttons.
import { expect, test } from "vitest";
import { estimate, fragmentOf, withRemedy } from "../../lib/index.js";
import * as from from "../sources.js";
import {
  answers,
  box,
  downloaded,
  fill,
  give,
  go,
  harness,
  linked,
  option,
  paste,
  press,
  resultOf,
  shows,
} from "./harness.ts";

const { open } = await harness();

const u = from.uniforms(5);
const lines = (heading: string, values: number[]) => [heading, ...values.map((x) => x.toFixed(1))].join("\n");
const BOLTS = from.normal(88, 3).draw(u, 25);
const findings = (page) => page.getByRole("list", { name: "Failed checks" });

async function report(page): Promise<string> {
  await go(page, "Take it away");
  const file = await downloaded(page, () => press(page, "Download the report"));
  return `${file}`.replace(/<!--.*?-->|<[^>]*>/g, "").replace(/\s+/g, " ");
}

test("a slipped decimal point is named in the page, the link and the report, and one button leaves it out", async () => {
  const page = await open();
  await press(page, "New");
  await paste(page, "Strength", lines("Strength (kN)", [...BOLTS, 874]));
  await give(page, "stress", "Number");
  await fill(page, { Value: "55", "Required R": "0.999" });
  await answers(page, "Not shown to meet");
  await shows(findings(page), /874 kN \(value 26\).*Was 87.4 kN meant/);
  expect(await report(page)).toMatch(/Not shown to meet.*874 kN \(value 26\)/);

  await press(page, "Leave out 874");
  await answers(page, "Shown to meet");
  await linked(page).toMatchObject({ strength: { data: { exclude: [874] } } });
  await press(page, "Undo");
  await shows(findings(page), "874 kN");

  await fill(page, { "Required R": "1.5" });
  await resultOf(page);
  await shows(page.locator(".place"), "no report until the marked field");
  expect(await page.getByRole("button", { name: /the report/ }).count()).toBe(0);
});

test("a log gives its peaks, and the page asks how many blocks the part must survive", async () => {
  const page = await open();
  await press(page, "New");
  await paste(page, "Strength", lines("Strength (kN)", BOLTS));
  await paste(page, "Stress", lines("Load (kN)", from.log(42, 6, 0.9).draw(u, 3000)));
  await shows(findings(page), "like the one before it");
  await page.getByRole("button", { name: /^Use the peak of each/ }).click();
  await shows(
    page.locator("figure, .figure").filter({ hasText: "The log and its peaks" }).first(),
    /Only those \d+ are fitted/,
  );
  const once = await resultOf(page);
  await fill(page, { "How many blocks must the part survive?": "5000" });
  await linked(page).toMatchObject({ stress: { repeats: 5000 } });
  await expect
    .poll(async () => (await resultOf(page)).failureProbability)
    .toBeGreaterThan(10 * once.failureProbability);
  expect(await report(page)).toMatch(/at its peak in each of 5,000 blocks of \d+ values/);
});

const draw = (source, n, seed = 1) => source.draw(from.uniforms(seed), n);
const alone = (data) => ({ strength: { family: "normal", data }, stress: { constant: 50 } });
const paired = (values: number[]) => ({
  strength: { family: "normal", data: values },
  stress: { family: "normal", data: draw(from.normal(60, 5), values.length, 2) },
  dependence: { copula: "gaussian" },
});
const CLEAN = draw(from.normal(103, 3), 20).map((x) => Number(x.toFixed(1)));
const SLIPPED = CLEAN.with(6, 1032);

test("a finding's button makes the request that its remedy names, in every kind of sample", async () => {
  const coarse = draw(from.rounded(from.normal(100, 6), 9), 40);
  const drifting = draw(from.drifting(from.normal(100, 3), -18), 90);
  const log = draw(from.log(100, 6, 0.9), 120);
  const batched = (values: number[]) => alone({ values, batches: values.map((_, i) => i % 5) });
  const weak = draw(from.normal(100, 5), 500).map((x, i) => ({ 50: 70, 150: 72.5, 250: 68, 350: 74 })[i] ?? x);
  const cases = [
    ["Stray", paired(SLIPPED)],
    ["Stray", alone({ scheme: "type2", n: 25, values: SLIPPED.toSorted((a, b) => a - b) })],
    ["Stray", alone({ values: CLEAN, censored: [104, 1050] })],
    ["Stray", alone([{ values: CLEAN }, { values: SLIPPED }])],
    ["Rounding", batched(coarse)],
    ["Rounding", paired(coarse)],
    ["Order", batched(drifting)],
    ["Order", paired(drifting)],
    ["Order", alone({ values: drifting, censored: [101, 103, 99] })],
    ["Order", paired(log)],
    ["Order", alone({ values: log, censored: [101, 103, 99] })],
    ["Extreme", { strength: { family: "normal", fixed: { sd: 5 }, data: weak }, stress: { constant: 60 } }],
  ] as const;
  const kinds = { Stray: "stray", Rounding: "rounding", Order: "order", Extreme: "tail" };
  const page = await open();
  const estimateNow = () => expect.poll(async () => (await resultOf(page)).failureProbability);
  for (const [title, given] of cases) {
    const request = { ...given, methods: ["wald"] };
    const before = await estimate(request);
    const check = before.checks.find(({ kind }) => kind === kinds[title]);
    await page.goto(page.url().replace(/#.*/, "") + (await fragmentOf(request)));
    await estimateNow().toBe(before.failureProbability);
    await findings(page).getByRole("listitem").filter({ hasText: title }).locator("button").first().click();
    await estimateNow().toBe((await estimate(withRemedy(request, check))).failureProbability);
  }
});

test("a stray value can be left out of pairs with empty cells, and of a test that is stopped early", async () => {
  const request = { ...paired(CLEAN), methods: ["wald"] };
  const page = await open(await fragmentOf(request));
  await box(page, "Strength").fill([...SLIPPED, 104, "NA"].join("\n"));
  await box(page, "Stress").fill([...request.stress.data, "NA", 61].join("\n"));
  await press(page, "Leave out 1032");
  await linked(page).toMatchObject({ strength: { data: [{ values: SLIPPED, exclude: [1032] }, { values: [104] }] } });
  await shows(page.getByLabel("Warnings"), /1032.* left out/);

  const low = { ...paired(CLEAN.with(6, 10.3)), dependence: undefined, methods: ["wald"] };
  await page.goto(page.url().replace(/#.*/, "") + (await fragmentOf(low)));
  await option(page, "Censoring and sampling");
  await page.getByLabel("Counted").selectOption("each");
  await fill(page, { "Stop at failure r": "18" });
  await answers(page, "Without stopping early");
  await press(page, "Leave out 10.3");
  await linked(page).toMatchObject({ strength: { data: { scheme: "type2", exclude: [10.3] } } });
  await shows(page.getByLabel("Warnings"), /10\.3.* left out/);
});
