// The real-data table and the posterior's draws, as the author of a paper makes them.
import { expect, test } from "vitest";
import { fragmentOf } from "../../wasm/request/link.ts";
import { positive } from "../support.ts";
import { downloaded, fill, go, harness, holds, linked, press, resultOf, shows, unfold } from "./harness.ts";

const { open } = await harness();

const REQUEST = {
  strength: { family: "weibull", data: [2.1, 2.9, 3.4, 3.8, 4.3, 4.9, 5.6, 6.8] },
  stress: { constant: 1.5 },
};

const opened = async (request: object) => open(`#${(await fragmentOf(request)).replace(/^#/, "")}`);

test("a typed family joins the table, and a slip in it loses nothing", async () => {
  const page = await opened(REQUEST);
  await go(page, "Can I trust it?");
  await unfold(page, "Families side by side");
  const [list, fits] = [page.locator("stress-strength-families"), page.locator("stress-strength-fits")];
  await shows(fits, /Weibull shape 3\.259 0\.892.*Weibull -14\.05 32\.10/);
  await press(list, "Remove Normal");
  await linked(page).toMatchObject({ fits: [{ family: "weibull" }, { family: "gamma" }, { family: "lognormal" }] });

  await expect.poll(() => page.locator(".stale").count()).toBe(0);
  await list.getByLabel("Add a family").selectOption("typed");
  await fill(list, { Formula: "1 - exp(-(x/a)^2", "Its name in the table": "<b>Mine" });
  await press(list, "Add it");
  await shows(list.getByRole("alert"), /\w/);
  await holds(list.getByLabel("Formula", { exact: true }), "1 - exp(-(x/a)^2");
  await fill(list, { Formula: "1 - exp(-(x/a)^2)" });
  await press(list, "Add it");
  // The Rayleigh's estimate is the root mean square.
  await shows(fits, /<b>Mine a 4\.457.*with p-values/);
  const family = { cdf: "1 - exp(-(x/a)^2)", parameters: positive("a") };
  await linked(page).toHaveProperty("fits.3", { family, name: "<b>Mine" });
  await shows(fits.locator("figure").first(), /Fitted densities.*Weibull.*Gamma.*Lognormal.*<b>Mine/);
  expect(`${await downloaded(page, () => press(fits, "CSV"))}`).toMatch(/\n<b>Mine,a,4\.457/);
});

test("the chains are drawn, and the file holds the draws of the answer", async () => {
  const page = await opened({ ...REQUEST, methods: ["bayes"], replicates: 2000 });
  await go(page, "How was it worked out?");
  await unfold(page, "The random draws");
  const draws = page.locator("stress-strength-draws");
  await draws.getByLabel("The posterior's chains for").selectOption("strength.shape");
  await shows(draws, /Trace of the strength's shape.*Autocorrelation of the strength's shape/);
  const [, ...rows] = `${await downloaded(page, () => press(draws, "Download as CSV"))}`.trim().split("\n");
  const mean = rows.reduce((sum, row) => sum + Number(row.split(",")[3]), 0) / rows.length;
  expect(mean).toBeCloseTo((await resultOf(page)).methods.bayes.estimate, 10);
});
