// Limits, allowables, trials and plans, each from the opening page.
import { expect, test } from "vitest";
import {
  answers,
  ask,
  box,
  downloaded,
  fill,
  go,
  harness,
  holds,
  openFile,
  paste,
  press,
  resultOf,
  shows,
} from "./harness.ts";

const { open, write } = await harness();

async function reportOf(page): Promise<string> {
  await go(page, "Take it away");
  return `${await downloaded(page, () => press(page, "Download the report"))}`;
}

test("values pasted over the example of limits leave none of its limits, and their link opens whole", async () => {
  const page = await open();
  await ask(page, "Is it within limits?");
  await answers(page, /Ppk is 1.05/);
  await paste(
    page,
    "Measured values",
    "Load (kN)\n10.02\n9.98\n10.05\n10.01\n9.97\n10.03\n10.0\n10.04\n9.99\n10.02\n10.01\n9.96",
  );
  await answers(page, /enter a lower limit/);
  await fill(page, { Name: "<b>Bore</b>", "At most": "10.08" });
  await answers(page, /The share above 10.08 kN.*Ppk is 0.88/);
  expect(await reportOf(page)).toMatch(/Report on limits: &lt;b&gt;Bore.*at most 10.08 kN.*<svg.*10.02/s);
  const again = await open(page.url());
  await answers(again, /The share above 10.08 kN/);
  await holds(box(again, "At most (kN)"), "10.08");
  await fill(again, { "At most": "10090 N" });
  await answers(again, /The share above 10.09 kN/);
  await fill(again, { "At most": "2270 lbf" });
  await answers(again, /The share above 10.09746 kN/);
  await fill(again, { "At most": "10.09 mm" });
  await shows(again.locator(".fault"), /cannot be converted to kN/);
});

test("a file of coupons gets the handbook's procedure, whose checks can be overridden and undone", async () => {
  const page = await open();
  await ask(page, "What is the allowable?");
  await answers(page, /B-basis 768.8 MPa/);
  const batches = [
    [101.2, 99.4, 103.8, 100.6, 97.9],
    [108.3, 110.1, 106.7, 109.4, 111.9],
    [96.2, 98.8, 104.1, 99.7, 97.3],
  ];
  const rows = batches.flatMap((values, i) => values.map((x) => `${"XYZ"[i]},${x}`));
  await openFile(page, "coupons.csv", ["Batch,Load (ksi)", ...rows].join("\n"));
  await shows(page.locator(".import"), /15/);
  await press(page, "Apply");
  await answers(page, /ksi.*The batches differ.*ANOVA/);
  await go(page, "Can I trust it?");
  await page
    .locator(".checklist li", { hasText: "Batches alike: failed" })
    .getByRole("button", { name: "Override" })
    .click();
  await answers(page, /their check was overridden/);
  expect(await reportOf(page)).toMatch(/overridden, on the analyst.*Batches alike: overridden/s);
  await press(page, "Undo");
  await answers(page, /ANOVA/);
});

test("trials and plans follow their fields, and a saved plan opens from another question", async () => {
  const page = await open();
  await ask(page, "It passed n tests");
  await answers(page, /Not shown.*59 trials without a failure/);
  await fill(page, { "Units tested": "59" });
  await answers(page, /Shown to meet R ≥ 0.95/);
  await ask(page, "How many tests do I need?");
  await fill(page, { "Failures allowed": "1" });
  await answers(page, /473 trials/);
  await page.getByRole("radio", { name: "Measure the strength" }).check();
  await fill(page, { "Required R": "99.9%", Mean: "490", "Standard deviation": "20", Value: "400" });
  await answers(page, /29 specimens.*4.044 standard deviations above 400/);
  expect(await reportOf(page)).toMatch(/Test plan.*guessed to have mean 490/s);
  const saved = await downloaded(page, () => press(page, "Save"));
  await ask(page, "It passed n tests");
  await answers(page, /None of 30/);
  await openFile(page, "plan.json", saved);
  await answers(page, /29 specimens/);
});

test("an element takes such a request, and gives its result", async () => {
  const request = JSON.stringify({ trials: { n: 120, failures: 2 }, sided: "lower" });
  const element = `<stress-strength-calculator request='${request}'></stress-strength-calculator>`;
  const page = await open(write("trials.html", `${element}<script src="element.js"></script>`));
  expect((await resultOf(page)).methods.recommended.lower).toBeCloseTo(0.9484662863, 8);
});
