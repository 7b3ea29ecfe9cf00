// The form never answers a question that was not asked, and never loses what was typed.
import { expect, test } from "vitest";
import { requestIn } from "../../wasm/request/link.ts";
import { expectNear, json } from "../support.ts";
import {
  answers,
  box,
  chooseEverywhere,
  give,
  giveBoth,
  go,
  harness,
  holds,
  linked,
  openFile,
  option,
  paste,
  press,
  resultNow,
  shows,
  unfold,
} from "./harness.ts";
import { autoR, numbers, STRENGTH, STRESS } from "./samples.ts";

const { open, write } = await harness();

test.each(["", "stress-strength.html"])(
  "two samples, a reload and a second paste each give the right R in /%s",
  async (address) => {
    const page = await open(address);
    await page.getByLabel("Example").selectOption("mahmoudi");
    await answers(page, "0.906");
    await paste(page, "Strength", STRENGTH);
    await answers(page, /For an answer, paste the stress values/);
    expect([await box(page, "Stress").inputValue(), await page.getByRole("alert").count()]).toEqual(["", 0]);
    expect(await page.locator(".workbench").innerText()).not.toMatch(/Mahmoudi and Zarei \(|outliers 2|rate 1|bayes/);
    await paste(page, "Stress", STRESS);
    await answers(page, await autoR(STRENGTH, STRESS));

    await page.reload();
    await answers(page, await autoR(STRENGTH, STRESS));
    await box(page, "Stress").selectText();
    await page.evaluate(() => navigator.clipboard.writeText("470 490 455 500"));
    await page.keyboard.press("ControlOrMeta+V");
    await answers(page, await autoR(STRENGTH, "470 490 455 500"));
    await paste(page, "Stress", "480 485");
    await answers(page, await autoR(STRENGTH, "470 490 455 500 480 485"));
  },
);

test("an example's link is an example too, and the user's own choices outlive it", async () => {
  const first = await open();
  await first.getByLabel("Example").selectOption("rao");
  await linked(first).toMatchObject({ common: ["rate"] });
  const page = await open(first.url());
  await page.getByLabel("Confidence level").fill("90%");
  await page.getByLabel("Family").last().selectOption("gamma");
  await box(page, "Strength").fill(STRENGTH);
  await box(page, "Stress").fill(STRESS);
  await linked(page).toEqual({
    strength: { family: "auto", data: numbers(STRENGTH) },
    stress: { family: "gamma", data: numbers(STRESS) },
    ...{ version: 1, system: { s: 1, k: 1 }, methods: ["recommended"], level: 0.9, sided: "two", seed: 1 },
  });
});

test("changing a value is a what-if, and a source's name goes with its data", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("mahmoudi");
  await box(page, "Strength").fill((await box(page, "Strength").inputValue()).replace("4.0273, 4.0531", "4, 4.5"));
  await shows(page.locator(".model"), "known rate 1, 2 outliers");
  await shows(page.locator(".inputs"), /Mahmoudi and Zarei \(2019\).*A what-if.*rate 1, outliers 2/);

  await openFile(page, "bolts.csv", `strength\n${numbers(STRENGTH).join("\n")}`);
  await press(page, "Apply");
  await answers(page, "paste the stress values");
  await shows(page.locator(".inputs"), "12 values from bolts.csv");
  await box(page, "Strength").fill("7 8 9");
  await shows(page.locator(".inputs"), /^(?!.*(bolts|Zarei \()).*Read 3 strength values/);
});

test("an author's request, and an example's locked settings, stay under pasted data", async () => {
  const { outliers } = json("web/examples/data.json");
  const request = {
    strength: { family: "weibull", data: outliers.strength, fixed: { shape: 3 } },
    stress: { family: "gamma", data: outliers.stress },
  };
  const element = (attributes: string) =>
    `<script src="element.js"></script><stress-strength-calculator ${attributes}></stress-strength-calculator>`;
  const authored = await open(
    write("authored.html", element(`panels="answer data" request='${JSON.stringify(request)}'`)),
  );
  await paste(authored, "Strength", "3 4 5 6");
  await shows(authored.locator(".model"), "Strength: Weibull, 4 values, known shape 3. Stress: Gamma, 15 values.");

  const locked = await open(write("locked.html", element('example="rao" locked="family"')));
  await paste(locked, "Strength", "3 4 5 8");
  await paste(locked, "Stress", "1 2 4");
  await shows(locked.locator(".model"), /Generalized exponential, 4 values.* 3 values. Common rate/);
  await answers(locked, "R = P(strength > stress)");
});

test("known values come back with their family, and a known distribution is the fit to the last digit", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("");
  await box(page, "Strength").fill("1000.41 1000.43 1000.47 1000.44 1000.45");
  await box(page, "Stress").fill("1000.36 1000.39 1000.34 1000.37 1000.38");
  await chooseEverywhere(page, "Family", "normal");
  await option(page, "Known parameters and outliers");
  await page.getByLabel("Known sd").first().fill("0,02");
  await shows(page.locator(".model"), "known sd 0.02");
  await answers(page, "confidence");
  const { reliability } = await resultNow(page);
  for (const side of ["strength", "stress"]) {
    await give(page, side, "Distribution");
    await answers(page, side === "strength" ? "confidence" : "no sampling error");
  }
  expectNear((await resultNow(page)).reliability, reliability, 1e-12);

  await page.getByLabel("Family").first().selectOption("weibull");
  await answers(page, "enter the strength's shape");
  await shows(page.locator(".inputs"), "kept for when it is: the strength's known mean, the strength's known sd");
  await page.getByLabel("Family").first().selectOption("normal");
  await giveBoth(page, "Values");
  await shows(page.locator(".model"), "Strength: Normal, 5 values, known sd 0.02. Stress: Normal, 5 values.");
});

test("outliers, priors and common parameters come back too", async () => {
  for (const example of ["mahmoudi", "ashour", "rao"]) {
    const page = await open();
    await page.getByLabel("Example").selectOption(example);
    await linked(page).toMatchObject({ strength: { family: "generalized-exponential" } });
    const request = await requestIn(new URL(page.url()).hash);
    for (const [choose, away, back] of [
      [(name) => chooseEverywhere(page, "Family", name), "normal", "generalized-exponential"],
      [(way) => giveBoth(page, way), "Distribution", "Values"],
    ]) {
      await choose(away);
      await linked(page).not.toEqual(request);
      await choose(back);
      await linked(page).toEqual(request);
    }
  }
});

test("every way of giving a side keeps what was typed in it", async () => {
  const page = await open();
  await press(page, "New");
  await box(page, "Strength").fill(STRENGTH);
  await box(page, "Stress").fill(STRESS);
  const ways = { "Mean, sd, n": "Mean", Number: "Value" };
  for (const [way, label] of Object.entries(ways)) {
    await give(page, "stress", way);
    await page.getByLabel(label, { exact: true }).fill("431");
  }
  await shows(page.locator(".model"), "Stress: exactly 431.");
  await give(page, "stress", "Mean, sd, n");
  await answers(page, "enter the stress's standard deviation");
  await holds(page.getByLabel("Mean", { exact: true }), "431");
  await give(page, "stress", "Values");
  await answers(page, await autoR(STRENGTH, STRESS));
  await shows(page.locator(".model"), "Stress: family not known");
});

test("a bad target leaves the answer, and errors use the form's words", async () => {
  const page = await open();
  await go(page, "What would change it?");
  for (const [text, reason] of [
    ["high", "not a number"],
    ["99.9", "between 0 and 1"],
  ]) {
    await page.getByLabel("Required R").fill(text);
    await shows(page.locator(".fault"), reason);
    await answers(page, "0.985");
  }
  await page.getByLabel("Required R").fill("99,9 %");
  await shows(page.locator(".caption"), "To reach R = 0.999");

  await option(page, "System and loads");
  await page.getByLabel("Must survive, s").fill("2");
  await shows(page.locator(".problem"), /^Must survive, s: s must be from 1/);
  await page.getByLabel("Must survive, s").fill("1");
  await option(page, "Known parameters and outliers");
  await page.getByLabel("Known shape").fill("-1");
  await shows(page.locator(".problem"), /^Strength, known shape: /);
  await press(page, "Studies");
  await unfold(page, "Sizes and true values");
  await page.getByLabel("Stress n, row 2").fill("many");
  await shows(page.locator(".problem:visible"), /^Sizes, row 2, stress, units on test, n: "many"/);
});

test("the fit of many values is checked too", async () => {
  const uniform = (from: number) => Array.from({ length: 6000 }, (_, i) => from + i / 1000).join("\n");
  const page = await open();
  await openFile(page, "many.txt", `strength\n${uniform(15)}\nstress\n${uniform(10)}`);
  await press(page, "Apply");
  await shows(page.getByLabel("Warnings"), "The strength data depart from the fitted");
});

test("what is done to a sample's values shows under its box, follows Swap and a link, and can be ended there", async () => {
  const page = await open();
  await press(page, "New");
  await box(page, "Strength").fill(STRENGTH);
  await box(page, "Stress").fill(STRESS);
  await option(page, "Censoring and sampling");
  await page.getByLabel("Readings per block of a load log").last().fill("2");
  await page.getByLabel("The order of the values means nothing").first().check();
  await press(page, "Swap");
  await linked(page).toMatchObject({ strength: { data: { blockSize: 2 } }, stress: { data: { independent: true } } });

  const again = await open(page.url());
  await shows(again.locator(".treatment"), /smallest of each 2 values.*order means nothing/);
  for (const name of ["Use every value", "Check the order"]) await press(again, name);
  await linked(again).toMatchObject({ strength: { data: numbers(STRESS) }, stress: { data: numbers(STRENGTH) } });
});
