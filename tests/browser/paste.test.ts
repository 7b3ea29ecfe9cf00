// Pasted text goes where the caret is, and adds to the values around it.
import { test } from "vitest";
import { fragmentOf } from "../../wasm/request/link.ts";
import { answers, box, harness, holds, linked, option, paste, press, shows } from "./harness.ts";
import { numbers, STRENGTH, STRESS } from "./samples.ts";

const { open } = await harness();

const own = {
  strength: { family: "auto", data: numbers(STRENGTH) },
  stress: { family: "auto", data: numbers(STRESS) },
};
const strengthIs = (page, data: unknown) => linked(page).toMatchObject({ strength: { data } });

test("values are added to a sample from a link, in any layout, and never cut a value in two", async () => {
  const page = await open(await fragmentOf(own));
  await box(page, "Strength").waitFor();
  const [first, ...rest] = numbers(STRENGTH);
  for (const [text, at, values] of [
    ["501 502 503", Infinity, [first, ...rest, 501, 502, 503]],
    ["501,5\n502,5\n503,5\n", 1, [first, 501.5, 502.5, 503.5, ...rest]],
    ["Second batch\n501\n502\n503", Infinity, [first, ...rest, 501, 502, 503]],
    ["545\n", Infinity, [first, ...rest, 545]],
  ]) {
    await paste(page, "Strength", text, at);
    await strengthIs(page, values);
    await press(page, "Undo");
    await strengthIs(page, [first, ...rest]);
  }
  await paste(page, "Strength", "501 502 503", Infinity);
  await press(page, "Keep only what was pasted");
  await strengthIs(page, [501, 502, 503]);
});

test("values go under a heading, those in another unit become a sample of their own, and a table is shown first", async () => {
  const page = await open(await fragmentOf(own));
  await box(page, "Strength").fill("Strength (MPa)\n512\n498");
  await paste(page, "Strength", "501 502 503", Infinity);
  await holds(box(page, "Strength"), /^Strength \(MPa\)\n512\n498\n501\n502\n503$/);
  await paste(page, "Strength", "Strength (GPa)\n0.52\n0.53\n0.54", Infinity);
  await strengthIs(page, [{ values: [512, 498, 501, 502, 503] }, { values: [520, 530, 540] }]);

  await paste(page, "Stress", "strength\tstress\n5\t1\n6\t2\n7\t4", Infinity);
  await shows(page.locator(".effects"), "The strength in the form is replaced");
  await press(page, "Cancel");
  await linked(page).toMatchObject({ stress: own.stress });
  await box(page, "Stress").fill(`${STRESS} 0.5GPa`);
  await shows(page.locator(".fault"), "Only some values say GPa, and the stress is in MPa");
  await answers(page, "no answer");
});

test("two columns that are pasted one at a time keep their empty first and last cells, and so their pairs", async () => {
  const page = await open();
  await paste(page, "Strength", "\n12.5\n11\n14\n13.5\n15\n");
  await paste(page, "Stress", "7\n8.5\n6\n9\n7.5\n\n");
  await option(page, "Dependence");
  await page.getByLabel("Copula").selectOption("frank");
  await linked(page).toMatchObject({
    strength: { data: [{ values: [12.5, 11, 14, 13.5] }, { values: [15] }] },
    stress: { data: [{ values: [8.5, 6, 9, 7.5] }, { values: [7] }] },
  });
});
