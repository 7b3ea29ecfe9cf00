// The question "Will it hold, by a formula?".
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { fragmentOf } from "../../wasm/request/link.ts";
import { FORMULA_EXAMPLES } from "../../web/examples/formulas.ts";
import {
  answers,
  ask,
  box,
  downloaded,
  fill,
  go,
  harness,
  holds,
  linked,
  openFile,
  option,
  paste,
  press,
  resultOf,
  shows,
  unfold,
} from "./harness.ts";

const { open, write } = await harness();

const row = (page: Page, name: string) => page.getByRole("group", { name: `Variable ${name}`, exact: true });
const choose = (scope: Page | Locator, label: string, value: string) =>
  scope.getByLabel(label, { exact: true }).selectOption(value);
const stateAs = (page: Page, name: string) => page.getByRole("radio", { name, exact: true }).check();
const names = (page: Page) => expect.poll(() => page.locator(".variable .side-name").allInnerTexts());

async function blank(): Promise<Page> {
  const page = await open(await fragmentOf({ variables: { a: normal(1, 1) }, works: "a > 0" }));
  await press(page, "New");
  return page;
}

const normal = (mean: number, sd: number) => ({ family: "normal", moments: { mean, sd } });

/** Fills a row as a person would who had this variable on paper. */
async function enter(page: Page, name: string, variable: object): Promise<void> {
  const { data, family, tolerance, moments, constant, formula, like, unit, repeats } = variable;
  const own = row(page, name);
  const way = data ? "data" : moments ? "known" : Object.keys(variable).find((key) => key !== "family");
  if (!data) await choose(own, `${name} is given as`, way);
  if (data) await box(own, `Values of ${name}`).fill(data.join(" "));
  if (data || moments) await choose(own, "Family", family);
  if (moments) await fill(own, { Mean: `${moments.mean}`, "Standard deviation": `${moments.sd}` });
  if (tolerance) await fill(own, { From: `${tolerance.lower}`, To: `${tolerance.upper}` });
  if (constant) await fill(own, { Value: `${constant}` });
  if (formula) await box(own, `Formula of ${name}`).fill(formula);
  if (like) await choose(own, "Like", like);
  if (unit) await fill(own, { [`Unit of ${name}`]: unit });
  if (!repeats) return;
  await press(own, `More about ${name}`);
  await fill(own, { "The largest of": `${repeats}` });
}

async function enterRequest(page: Page, request: object): Promise<void> {
  const { strength, stress, works, modes, variables, target, solve } = request;
  if (strength)
    await fill(page, { "Formula of the strength": strength.formula, "Formula of the stress": stress.formula });
  else await stateAs(page, modes ? "Modes" : "A condition");
  if (works) await box(page, "It holds if").fill(works);
  for (const [i, [name, formula]] of Object.entries(modes ?? {}).entries())
    await fill(page.getByRole("group", { name: `Mode ${i + 1}` }), {
      "Name of the mode": name,
      "Condition of the mode": formula,
    });
  for (const [name, variable] of Object.entries(variables)) await enter(page, name, variable);
  if (target) await fill(page, { "Required R": `${target}` });
  if (solve) await choose(page, "Solve for", solve);
}

/** The failure probability at the fit, from the examples' data by SciPy's quadrature. */
const EXPECTED = {
  bar: [1.79529e-5, /most is F.*reaches 0.999 at a mean d of/],
  shaft: [5.37171e-7, /most is M.*More values of M/],
  "press-fit": [3.93032e-8, /most is mu/],
  column: [2.43818e-4, /buckling governs/],
  standby: [1.4966e-3, /main and spare/],
};

test.each(Object.entries(EXPECTED))(
  "the example %s can be entered from a blank form",
  async (key, [failure, words]) => {
    const { request } = FORMULA_EXAMPLES[key];
    const page = await blank();
    await enterRequest(page, request);
    await linked(page).toMatchObject(request);
    const { failureProbability, numericalError } = await resultOf(page);
    expect(Math.abs(failureProbability / failure - 1)).toBeLessThan(0.003 + 4 * numericalError);
    await shows(page.getByRole("list", { name: "What to do next" }), words);
  },
);

test("rows follow the formula, which is typeset, and an error marks its place", async () => {
  const page = await open();
  await ask(page, "Will it hold, by a formula?");
  await answers(page, "Shown to meet R ≥ 0.999");
  await expect.poll(() => page.locator(".variable svg").count()).toBe(3);
  expect(await page.locator(".strength math mfrac msup").count()).toBe(1);
  const strength = box(page, "Formula of the strength");
  await strength.fill("fy * pi * (d^2 / 4");
  await shows(page.locator(".strength mark"), /^\($/);
  await press(page, "Show me");
  expect(await strength.evaluate(({ selectionStart, selectionEnd }) => [selectionStart, selectionEnd])).toEqual([
    10, 11,
  ]);
  await strength.fill("fy + pi * d^2");
  await shows(page.locator(".strength .fault"), /MPa.*mm/);
  await strength.fill("S_y * pi * d^2 / 4 * e");
  await names(page).toEqual(["S_y", "d", "F"]);
  await press(page, "S_y is the new name of fy");
  await holds(box(page, "Values of S_y"), /^338/);
  expect(await page.locator(".strength math msub").count()).toBe(1);
  await press(page, "Make e a variable");
  await answers(page, "paste the values of e");
  await page.reload();
  await names(page).toEqual(["S_y", "d", "e", "F"]);
  for (let step = 0; step < 5; step++) await press(page, "Undo");
  await holds(strength, /^fy \* pi \* d\^2 \/ 4$/);
  await answers(page, "Shown to meet R ≥ 0.999");
});

test("correlations and the logic of modes give what theory says, also from a saved file", async () => {
  const page = await blank();
  const variables = { a: normal(2, 1), b: normal(2, 1) };
  await enterRequest(page, { variables, modes: { left: "a > 2", right: "b > 2" } });
  const chance = () => expect.poll(async () => (await resultOf(page)).failureProbability);
  await chance().toBeCloseTo(0.75, 2);
  await box(page, "The whole holds if").fill("left | right");
  await chance().toBeCloseTo(0.25, 2);
  await option(page, "Correlations");
  await press(page, "Add a correlation");
  await box(page, "Correlation").fill("0.5");
  // Sheppard's formula: 1/4 + asin(1/2) / 2π.
  await chance().toBeCloseTo(1 / 3, 1.7);
  await go(page, "Take it away");
  const saved = await downloaded(page, () => press(page, "Save"));
  await ask(page, "Will it hold?");
  await answers(page, "0.985");
  await openFile(page, "analysis.json", saved);
  await holds(box(page, "The whole holds if"), "left | right");
  await chance().toBeCloseTo(1 / 3, 1.7);
});

test("columns fill the variables of their names, and a check brings its remedy to the row", async () => {
  const page = await open(await fragmentOf(FORMULA_EXAMPLES.column.request));
  await shows(page.locator(".invitation"), "A column");
  await openFile(page, "other.csv", "x,y\n1,2\n3,4\n5,7\n");
  await shows(page.getByRole("alert"), /no column is named fy, d, P, E or L; its columns are "x" and "y"/);
  const fy = [44.1, 46.2, 45.3, 41.8, 43.4, 47.1, 44.8, 4.46, 42.9, 45.9, 43.7, 44.4];
  const rows = fy.map((value, i) => `${i + 1},${value},${[205, 209, 203, 207, 201, 206, 210][i] ?? ""}`);
  await openFile(page, "tests.csv", ["specimen,fy (ksi),E", ...rows].join("\n"));
  await linked(page).toMatchObject({
    variables: { fy: { data: fy, unit: "ksi", family: "auto" }, E: { unit: "GPa" } },
  });
  await shows(page.locator(".notes"), /no unit for E, so its values are taken to be in GPa/);
  expect(await page.locator(".invitation").count()).toBe(0);
  await press(page, "Leave out 4.46");
  await shows(row(page, "fy"), "Left out: 4.46");
  await paste(page, "Values of fy", "E\tP\n204\t290\n208\t330\n201\t275\n206\t305\n");
  await linked(page).toMatchObject({ variables: { P: { data: [290, 330, 275, 305] }, fy: { unit: "ksi" } } });
});

test("an element takes an example or a request with variables, and locks the formula", async () => {
  const request = JSON.stringify({
    variables: { a: normal(3, 3), b: normal(2, 4) },
    strength: { formula: "a" },
    stress: { formula: "-b" },
  });
  const elements = `<stress-strength-calculator id="own" request='${request}' locked="family" compact>
    </stress-strength-calculator><stress-strength-calculator id="named" example="standby" panels="answer">
    </stress-strength-calculator>`;
  const page = await open(write("formula.html", `<script src="element.js"></script>${elements}`), {
    viewport: { width: 360, height: 1800 },
  });
  // Φ(5/5).
  await answers(page.locator("#own"), "0.841");
  expect(await box(page, "Formula of the stress").isDisabled()).toBe(true);
  expect(await page.locator(".stress .side-name").isVisible()).toBe(true);
  await answers(page.locator("#named"), "R = P(main + spare > mission)");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test("a study takes a formula", async () => {
  const page = await open("#study");
  await unfold(page, "Model");
  await press(page, "Start a study of a formula");
  await box(page, "Formula of the strength").fill("k * fy * A");
  await choose(page, "k is given as", "constant");
  await fill(row(page, "k"), { Value: "0.9" });
  await fill(page, { "Runs per design": "4" });
  await linked(page).toMatchObject({ variables: { k: { constant: 0.9 } }, runs: 4 });
  await press(page, "Run the study");
  await shows(page.locator("stress-strength-run"), /Coverage/i);
});
