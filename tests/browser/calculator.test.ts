import { expect, test } from "vitest";
import { estimate, fragmentOf } from "../../lib/index.js";
import { workbook } from "../read/workbook.ts";
import { bearings, connector, json, RAO } from "../support.ts";
import {
  answers,
  box,
  chooseEverywhere,
  downloaded,
  giveBoth,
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

const { open } = await harness();

/** Keeps every worker that the page starts. */
function watchWorkers() {
  const Original = Worker;
  Object.assign(window, { workers: [] });
  window.Worker = class extends Original {
    constructor(...args: ConstructorParameters<typeof Worker>) {
      super(...args);
      window.workers.push(this);
    }
  };
}

test("Rao's data, pasted, give 0.893 and a bootstrap of 10,000 with the digits of Node", async () => {
  const page = await open();
  await answers(page, "0.985 about 1 failure in 68");
  await paste(page, "Strength", bearings.strength.join("\n"));
  await paste(page, "Stress", bearings.stress.join(", "));
  await chooseEverywhere(page, "Family", "generalized-exponential");
  for (const title of ["Known parameters", "System and loads"]) await option(page, title);
  await page.getByLabel("Common rate").check();
  await page.getByLabel("Out of units, k").fill("3");
  await answers(page, /R\(1,3\) = P\(at least 1 of 3 strengths > stress\) 0\.893/);
  await shows(page.getByLabel("Warnings"), "against a common rate");

  await option(page, "Methods and priors");
  for (const method of [/^Normal approximation$/, /^Bootstrap, percentile$/])
    await page.getByRole("checkbox", { name: method }).check();
  await page.getByLabel("Replicates", { exact: true }).fill("10,000");
  await shows(page.locator("figcaption"), "10,000 draws");
  expect(page.workers().length).toBeGreaterThan(0);
  await go(page, "Take it away");
  await unfold(page, "Code that repeats it");
  const result = JSON.parse(`${await downloaded(page, () => press(page, "Result as JSON"))}`);
  expect(result).toEqual(await estimate({ ...RAO, methods: ["recommended", "wald", "boot-p"], replicates: 10_000 }));
});

test.each([
  ["carbon-fibre", /0\.7\d\d/, "Ranks, normal"],
  ["rao", "0.893", "rate taken as known"],
  ["ashour", "0.399", "The posterior of R"],
  ["mahmoudi", "0.906", "Which values are the outliers?"],
  ["cramer", "0.493", "The exact density"],
  ["kazemi", /0\.555 .* at least/, "The simulated values of R"],
])("the example %s runs, with every panel", async (name, answer, picture) => {
  const page = await open();
  await page.getByLabel("Example").selectOption(name);
  await answers(page, answer);
  const expectSound = async () => {
    expect(await page.getByRole("alert").allInnerTexts()).toEqual([]);
    expect(await page.locator(".workbench").innerText()).not.toMatch(/NaN|undefined|Infinity/);
  };
  await go(page, "How was it worked out?");
  for (const title of ["The methods side by side", "Parameters of the curves"]) await unfold(page, title);
  await shows(page.locator("figure"), picture);
  await page.locator("summary", { hasText: "Formula and source" }).first().click();
  await shows(page.locator(".caption"), "Observed information");
  await page.locator(".formula math").first().waitFor();
  await expectSound();
  await go(page, "Can I trust it?");
  for (const title of ["Do the curves fit", "Would other curves"]) await unfold(page, title);
  for (const title of ["Tests of the model", "Families for the stress"]) await shows(page.locator(".caption"), title);
  await expectSound();
  await go(page, "Take it away");
  for (const title of ["A paragraph for a paper", "Code that repeats it"]) await unfold(page, title);
  await expectSound();
});

test("a paper's figures stand beside ours, for as long as the question is the paper's", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("rao");
  await go(page, "How was it worked out?");
  await shows(page.locator(".table"), "R(1,3) 0.893191 0.893253");
  await page.getByLabel("Out of units, k").fill("4");
  await answers(page, "R(1,4)");
  expect(await page.locator(".table", { hasText: "The paper's figures" }).count()).toBe(0);
});

test("Swap turns R into its complement, with the names and the files' notes", async () => {
  const page = await open();
  await answers(page, "0.985");
  await press(page, "Swap");
  await answers(page, "0.0147");
  await shows(page.locator(".model"), /^Strength \(Load\): Lognormal, 34 values. Stress \(Connector\): Weibull/);
  await paste(page, "Strength", "5 6 8 9");
  await paste(page, "Stress", "3 4 6.5");
  await shows(page.locator(".model"), /^Strength: family not known.* 4 values. Stress: family not known/);
  await press(page, "Swap");
  await shows(page.locator(".model"), /^Strength: family not known[^.]* 3 values/);
});

test("Swap keeps the prior of a common parameter in use", async () => {
  const side = (data: number[]) => ({ family: "weibull", data });
  const priors = { shape: { gamma: [2, 1] } };
  const request = { strength: { ...side([5, 6, 8, 9]), priors }, stress: side([3, 4, 6.5]), common: ["shape"] };
  const page = await open();
  await page.goto(page.url().replace(/#.*/, "") + (await fragmentOf({ ...request, methods: ["bayes"] })));
  await holds(box(page, "Stress"), /6\.5/);
  await press(page, "Swap");
  await linked(page).toMatchObject({ strength: { data: [3, 4, 6.5], priors } });
});

test("Ctrl+Z in the search for a family leaves the form alone", async () => {
  const page = await open();
  await page.getByLabel("Confidence level").fill("90%");
  await press(page, "Search");
  await page.getByLabel("Search by any name").pressSequentially("fisk");
  await page.keyboard.press("Control+z");
  await holds(page.getByLabel("Search by any name"), /^(?!fisk)/);
  await holds(page.getByLabel("Confidence level"), "90%");
});

test("a family is found by another of its names", async () => {
  const page = await open();
  await press(page, "Search");
  await page.keyboard.type("fisk\n");
  await shows(page.locator(".model"), "(Connector): Log-logistic");
});

test("a bad value is pointed at, the text is kept, and the old answer goes", async () => {
  const page = await open();
  await answers(page, "0.985");
  for (const [text, bad, reason] of [
    ["9.5\n1l.2\n8", "1l.2", 'Line 2: "1l.2" is not a number'],
    ["9.5\n8\n13, -3, 7", "-3", "Line 3: -3 cannot come from the weibull"],
  ]) {
    await box(page, "Strength").fill(text);
    await box(page, "Stress").fill("2 3 5");
    await page.getByLabel("Family").first().selectOption("weibull");
    await shows(page.getByRole("alert"), reason);
    await press(page, "Show me");
    expect(
      await box(page, "Strength").evaluate((area: HTMLTextAreaElement) => [
        area.value,
        area.value.slice(area.selectionStart, area.selectionEnd),
      ]),
    ).toEqual([text, bad]);
    expect(await page.getByRole("status").innerText()).not.toMatch(/\d/);
  }
  await box(page, "Strength").fill('<img src=x onerror="throw 1"> 4 5');
  await answers(page, /./);
  expect(await page.locator("img").count()).toBe(0);
});

test("an answer is marked as out of date from the first keystroke", async () => {
  const page = await open();
  await answers(page, "0.985");
  const marked = await box(page, "Stress").evaluate(async (area: HTMLTextAreaElement) => {
    area.value = "4 5 6";
    area.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    const status = (area.getRootNode() as ShadowRoot).querySelector("[role=status]");
    return [status?.ariaBusy, status?.textContent?.includes("Out of date")];
  });
  expect(marked).toEqual(["true", true]);
});

test("a table pasted into one box fills both, after its ambiguity is settled, and can be undone", async () => {
  const page = await open();
  await paste(page, "Stress", "a\tb\n9.5\t3.5\n8.5\t4.5\n12\t6");
  await press(page, "Strength is a, stress is b");
  await expect.poll(() => box(page, "Strength").inputValue()).toBe("9.5, 8.5, 12");
  expect(await box(page, "Stress").inputValue()).toBe("3.5, 4.5, 6");
  await answers(page, /With 95% confidence/);
  await press(page, "Undo");
  await shows(page.getByRole("alert"), "Which is the strength");
  await press(page, "Undo");
  await expect.poll(() => box(page, "Strength").inputValue()).toMatch(/^7.52, 8.44/);
});

test("known distributions far in the tail never show R as 1", async () => {
  const page = await open();
  await giveBoth(page, "Distribution");
  await chooseEverywhere(page, "Family", "normal");
  for (const [i, [mean, sd]] of [
    ["150", "3"],
    ["100", "4"],
  ].entries()) {
    await page.getByLabel("Known mean").nth(i).fill(mean);
    await page.getByLabel("Known sd").nth(i).fill(sd);
  }
  // Φ(−10)
  await answers(page, "> 0.999999999");
  expect((await resultOf(page)).failureProbability.toExponential(2)).toBe("7.62e-24");
});

test("a joint sample is entered as (W, Z), or made by stopping complete data at r", async () => {
  const { fluid } = json("web/examples/data.json");
  const page = await open();
  await chooseEverywhere(page, "Family", "generalized-exponential");
  await box(page, "Strength").fill(fluid.strength.join(" "));
  await box(page, "Stress").fill(fluid.stress.join(" "));
  await option(page, "Censoring and sampling");
  await page.getByLabel("Stop at failure r").fill("15");
  await answers(page, /0\.399 .* Without stopping early/);

  await page.getByLabel("Stop at failure r").fill("");
  await page
    .getByLabel("A joint test as columns")
    .fill("W .20 .49 .64 .78 .80 .82 .93 1.08 1.08 1.13 1.99 2.06 2.15 2.44 2.57\nZ 0 1 1 0 0 1 1 1 0 0 1 1 1 0 1");
  await press(page, "Use this joint sample");
  await shows(page.locator(".fault"), "needs n");
  for (const units of await page.getByLabel("Units on test, n").all()) await units.fill("10");
  await answers(page, /0\.399 (?!.*Without)/);
});

test("a European CSV with censored values becomes a report", async () => {
  const comma = (x?: number) => `${x ?? ""}`.replace(".", ",");
  const strengths = [
    ...connector.strength.values.map((x) => `${comma(x)};0`),
    ...connector.strength.censored.map((x) => `${x};1`),
  ];
  const rows = strengths.map((strength, i) => `${i + 1};${strength};${comma(connector.stress[i])}`);
  const page = await open();
  await page.getByLabel("Example").selectOption("");
  await openFile(
    page,
    "prüfung.csv",
    Buffer.from(["Prüfbericht;;;", "Nr;Festigkeit;zensiert;Belastung", ...rows].join("\r\n"), "latin1"),
  );
  await press(page, "Apply");
  await shows(page.locator(".notes"), "30 strength values and 4 censored");
  await page.getByLabel("Family").first().selectOption("weibull");
  await page.getByLabel("Family").last().selectOption("lognormal");
  await go(page, "What would change it?");
  await page.getByLabel("Required R").fill("0,999");
  await shows(page.locator(".caption"), "To reach R = 0.999");
  await go(page, "Take it away");

  const report = await page.context().newPage();
  await report.setContent(`${await downloaded(page, () => press(page, "Download the full analysis"))}`);
  for (const part of [
    "0.985 about 1 failure in 68",
    "seed 1",
    "stress-strength 1.",
    "12.83, 6.49, 15+",
    "Weibull distribution",
    "Fraser, Reid and Wu (1999)",
  ])
    await shows(report.locator("body"), part);
  expect(await report.locator("svg").count()).toBeGreaterThan(2);

  expect(`${await downloaded(page, () => press(page, "SVG"))}`).toMatch(/^<svg xmlns(?!.*var\()/s);
  expect(`${(await downloaded(page, () => press(page, "PNG"))).subarray(1, 4)}`).toBe("PNG");
  await go(page, "What would change it?");
  expect(`${await downloaded(page, () => press(page, "LaTeX"))}`).toContain("\\begin{tabular}");
});

test("a workbook is dropped on the page, and a sheet chosen", async () => {
  const rows = [
    ["strength", "stress"],
    [9.5, 3],
    [8.5, 4],
    [12, 6],
  ];
  const page = await open();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "tests.xlsx"));
      return transfer;
    },
    [...workbook({ May: rows.slice(0, 3), June: rows })],
  );
  await page.getByRole("status").dispatchEvent("drop", { dataTransfer });
  await press(page, "Sheet June");
  await press(page, "Apply");
  await expect.poll(() => box(page, "Strength").inputValue()).toBe("9.5, 8.5, 12");
});

test("the intervals are checked at the fitted model", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("cramer");
  await answers(page, "0.493");
  await go(page, "Can I trust it?");
  await unfold(page, "Is the confidence as high");
  await shows(page.locator(".tally"), "Finished: 2,000 runs");
  await shows(page.locator("figure"), /Recommended: 9[3-6]\.\d%/);
});

test("a long job can be cancelled, and a crashed worker is reported and replaced", async () => {
  const page = await open("", { script: watchWorkers });
  await option(page, "Methods and priors");
  await page.getByLabel("Replicates", { exact: true }).fill("1000000");
  await page.locator("progress[value]").waitFor();
  await press(page, "Cancel");
  await press(page, "Resume");
  await page.locator("progress[value]").waitFor();
  const crashed = await page.evaluate(
    () =>
      window.workers.map((worker) => worker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })))
        .length,
  );
  await shows(page.getByRole("alert"), "A worker stopped (out of memory)");
  await page.getByLabel("Replicates", { exact: true }).fill("500");
  await go(page, "How was it worked out?");
  await unfold(page, "The methods side by side");
  await shows(page.locator("figcaption"), "500 draws");
  expect(await page.evaluate(() => window.workers.length)).toBeGreaterThan(crashed);
});
