// How the answer for named variables and for limits is worded and drawn.
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { headline, methodsTable, textOf } from "../../lib/report.js";
import { normal } from "../support.ts";

const run = (request: object, plots = false) => estimate(request as never, { workers: 1, plots });

test("a message speaks of the values of a variable, and of those against limits", async () => {
  const equal = { family: "normal", data: [5, 5, 5] };
  await expect(run({ variables: { value: equal }, atLeast: 1 })).rejects.toThrow("the observed values are all equal");
  await expect(run({ variables: { fy: equal }, works: "fy > 1" })).rejects.toThrow("observed values of fy are all");
  const fy = { family: "weibull", data: { censored: [105, 105, 105] } };
  const { warnings } = await run({ variables: { fy, F: normal(90, 2) }, works: "fy > F" });
  expect(warnings.join()).toContain("All the values of fy are censored, so R cannot be estimated");
});

test.each([
  [1.834e-5, 0.01, "0.999982", "1.8e-5"],
  [8.634e-5, 0.01, "0.99991", "9e-5"],
  [8.634e-5, 0.001, "0.999914", "8.6e-5"],
  [0.3217, 0.01, "0.68", "0.32"],
  [0.9217, 0.001, "0.08", "0.92"],
])("a failure probability of %s with an error of %s shows as R = %s", async (failure, error, value, chance) => {
  const request = { variables: { S: normal(5, 1), F: normal(0, 1) }, works: "S > F" };
  const figures = { reliability: 1 - failure, failureProbability: failure, numericalError: error };
  const mle = { estimate: 1 - failure, failureProbability: failure };
  const result = { ...(await run(request)), ...figures, methods: { mle } };
  const words = headline(request as never, result);
  expect(words.value).toBe(value);
  expect(words.frequency).toContain(`(numerical error ${error === 0.01 ? "1.0" : "0.10"}%)`);
  expect(methodsTable(request as never, result).rows[0]?.map(textOf)).toContain(chance);
});

test("a sampled side is drawn close to its density, and with one peak", async () => {
  const variables = { a: normal(10, 3), b: normal(20, 4), F: normal(15, 2) };
  const { plots } = await run({ variables, strength: { formula: "a + b" }, stress: { formula: "F" } }, true);
  const { x, strength } = plots.sides;
  const peak = 1 / (5 * Math.sqrt(2 * Math.PI));
  const errors = x.map((at, i) => Math.abs(strength[i] / peak - Math.exp(-(((at - 30) / 5) ** 2) / 2)));
  expect(Math.max(...errors)).toBeLessThan(0.035);
  expect(strength.filter((y, i) => y > peak / 20 && y > strength[i - 1] && y > strength[i + 1])).toHaveLength(1);
});
