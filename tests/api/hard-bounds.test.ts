// A bound wherever there is one: data and models that give the usual methods nothing to work on.
import { describe, expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { expectNear, normal } from "../support.ts";

const lower = (strength, stress, more) => estimate({ strength, stress, sided: "lower", ...more });

describe("units that all survive", () => {
  const survived = (family, n, load) => ({ family, data: { censored: Array(n).fill(load) } });

  test.each(["auto", "weibull", "normal"])("as many as were prescribed show the target, under %s", async (family) => {
    for (const method of ["recommended", "ranks"]) {
      const run = (n) => lower(survived(family, n, 400), { constant: 400 }, { target: 0.99, methods: [method] });
      const { methods, design } = await run(299);
      expectNear(methods[method].lower, 0.05 ** (1 / 299), 1e-10);
      expect([design.successRun, design.verdict.outcome]).toEqual([299, "shown"]);
      expect((await run(298)).design.verdict.outcome).toBe("not shown");
    }
  });

  test("a stress that may pass the tested load fails the part whenever it does", async () => {
    const { methods } = await lower(survived("auto", 59, 400), normal(340, 20));
    // 1 − Φ(3)
    expectNear(methods.recommended.lower, 0.05 ** (1 / 59) * (1 - 0.0013498980316301), 1e-9);
  });

  test("a system of such units", async () => {
    const { methods } = await lower(survived("auto", 59, 400), { constant: 390 }, { system: { s: 1, k: 2 } });
    expectNear(methods.recommended.failureUpper, (1 - 0.05 ** (1 / 59)) ** 2, 1e-9);
  });

  test("units that were never taken to the load still ask for a shape", async () => {
    await expect(lower(survived("weibull", 59, 300), { constant: 400 })).rejects.toThrow(/what is its shape/);
    await expect(lower(survived("auto", 59, 300), { constant: 400 })).rejects.toThrow(/which family/);
  });

  test("ranks counts a censored unit only where its fate is known", async () => {
    const run = (censored) =>
      lower(
        { family: "weibull", data: { values: [380, 420, 450], censored } },
        { constant: 400 },
        { methods: ["ranks"] },
      );
    // R's qbeta(0.05, 4, 2)
    expectNear((await run([400, 460])).methods.ranks.lower, 0.342591682, 1e-8);
    expect((await run([399, 460])).methods.ranks.unavailable).toMatch(/known to pass or to fail/);
  });
});
