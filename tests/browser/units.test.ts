// No unit is dropped, in a heading or in a field: it is converted, or the page asks.
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { expectNear } from "../support.ts";
import {
  answers,
  box,
  fill,
  give,
  harness,
  holds,
  linked,
  openFile,
  option,
  paste,
  press,
  resultOf,
  shows,
} from "./harness.ts";
import { autoR, numbers, STRENGTH, STRESS } from "./samples.ts";

const { open } = await harness();

const KSI = 6.894757293168361;
const column = (heading: string, values: number[]) => [heading, ...values].join("\n");
const inKsi = numbers(STRESS).map((x) => x / KSI);

test("each side keeps the unit of its heading, through a link and Swap, and the chart is in one", async () => {
  const page = await open();
  await paste(page, "Strength", column("Strength (MPa)", numbers(STRENGTH)));
  await paste(page, "Stress", STRESS);
  await shows(page.locator(".unit-note"), "No unit is given for the stress, so it is taken in MPa.");
  await answers(page, await autoR(STRENGTH, STRESS));
  const ticks = () => page.locator(".chart .plot svg").first().textContent();
  const before = await ticks();

  await openFile(page, "loads.csv", column("Load (ksi)", inKsi), "Stress From a file");
  await press(page, "Apply");
  await shows(page.locator(".unit-note"), "The stress is converted from ksi to MPa.");
  await answers(page, await autoR(STRENGTH, STRESS));
  await expect.poll(ticks).toBe(before);
  await linked(page).toMatchObject({ strength: { unit: "MPa" }, stress: { unit: "ksi", data: inKsi } });

  const again = await open(page.url());
  await press(again, "Swap");
  await linked(again).toMatchObject({ strength: { unit: "ksi" }, stress: { unit: "MPa" } });
  await answers(again, await autoR(STRESS, STRENGTH));
  const { reliability } = await resultOf(page);
  await give(page, "stress", "Distribution");
  await linked(page).toMatchObject({ stress: { fixed: {} } });
  expectNear((await resultOf(page)).reliability, reliability, 1e-9);
});

test("two dimensions are refused, until the user says that all values are in one unit", async () => {
  const page = await open();
  const rows = numbers(STRENGTH).map((x, i) => `${x}\t${numbers(STRESS)[i]}`);
  await paste(page, "Strength", ["Strength (ksi)\tStress (kN)", ...rows].join("\n"));
  await shows(page.locator(".problem"), "ksi is a stress and kN is a force");
  expect(await page.locator(".inputs").innerText()).not.toContain("Nothing was converted");
  await linked(page).toMatchObject({ strength: { unit: "ksi" }, stress: { unit: "kN" } });
  await press(page, "All values are in one unit, ksi");
  await answers(page, await autoR(STRENGTH, STRESS));
  await shows(page.locator(".unit-note"), "The data say kN, but are taken to be in ksi");
});

test("a number with a unit of its own is converted or asked about, and keeps its meaning under a new heading", async () => {
  const page = await open();
  await press(page, "New");
  await give(page, "strength", "Mean, sd, n");
  await give(page, "stress", "Number");
  await fill(page, { Mean: "700", "Standard deviation": "5%", "Sample size, n": "12", Value: "600" });
  await shows(page.locator(".fault"), "could be 35, as a share of the mean, or 5");
  await fill(page, { Unit: "MPa", Value: "0.6 GPa" });
  await linked(page).toMatchObject({ strength: { data: { mean: 700, sd: 35 } }, stress: { constant: 600 } });
  await shows(page.locator(".field small"), "Read as 35 MPa. Read as 600 MPa.");
  await fill(page, { Mean: "0.7 GPa", "Standard deviation": "0.03" });
  await shows(page.locator(".fault"), "could be in GPa, as the mean is, or in MPa");
  await fill(page, { "Standard deviation": "30 MPa", Value: "5 kN" });
  await shows(page.locator(".fault"), '"5 kN" cannot be converted to MPa');

  await fill(page, { Value: "440" });
  await give(page, "strength", "Values");
  await option(page, "System and loads");
  await fill(page, { "Proof-tested at": "420" });
  await box(page, "Strength").fill(column("Strength, ksi", inKsi));
  await holds(page.getByLabel("Proof-tested at"), "420 MPa");
  await answers(page, "confidence");
  const strength = { family: "auto", data: numbers(STRESS), limits: { lower: 420 } };
  const { reliability } = await estimate({ strength, stress: { constant: 440 } });
  expectNear((await resultOf(page)).reliability, reliability, 1e-6);
});

test("a name and a unit that the user typed outlive the example, also where they equal its own", async () => {
  const page = await open();
  for (const [field, text] of [
    [page.getByLabel("Name").first(), "Connector"],
    [page.getByLabel("Unit", { exact: true }), "lb"],
  ]) {
    await field.clear();
    await field.fill(text);
  }
  await paste(page, "Strength", STRENGTH);
  await paste(page, "Stress", STRESS);
  await linked(page).toMatchObject({ strength: { name: "Connector" }, unit: "lb" });
  await holds(page.getByLabel("Name").last(), /^$/);
});
