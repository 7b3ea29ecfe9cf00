// Families that tend to another, as Lomax's does to the exponential.
import { expect, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { expectNear } from "../support.ts";

const positive = (...names: string[]) => Object.fromEntries(names.map((name) => [name, { lower: 0 }]));

// These ten values leave the exponential limit plausible, so the bounds go where a·log b is 1e9 and more.
const LOMAX = {
  strength: { family: "lomax", data: [7.27, 15.58, 9.36, 0.566, 5.68, 60.87, 1.19, 27.72, 2.72, 0.118] },
  stress: { family: "normal", data: [10.79, 6.85, 3.8, 7.75, 4.32, 0.14, 6.27, 6.09, 6.13, 5.68] },
};

test("where r* breaks down toward the family's limit, the upper bound is the profile's", async () => {
  const { methods, warnings } = await estimate({ ...LOMAX, stress: { constant: 2 }, methods: ["rstar"] });
  // From SciPy, with the scale profiled out as far as the exponential limit.
  expectNear(methods.rstar.upper, 0.9078142156, 1e-6);
  expect(warnings.join()).toMatch(/upper bound is the profile's/);
});

test.each([{ cdf: "1 - (b/(b + x))^a" }, { survival: "b^a*(b + x)^(-a)" }, { pdf: "a*b^a/(b + x)^(a + 1)" }])(
  "%j keeps its digits toward the family's limit",
  async (formula) => {
    const family = { ...formula, parameters: positive("a", "b") };
    const limit = { family, fixed: { a: 1e14, b: 1e15 } };
    expectNear((await estimate({ strength: limit, stress: { constant: 3 } })).reliability, Math.exp(-0.3), 1e-9);
    const [named, typed] = [
      await estimate(LOMAX),
      await estimate({ ...LOMAX, strength: { ...LOMAX.strength, family } }),
    ];
    for (const end of ["lower", "upper"])
      expectNear(typed.methods.recommended[end], named.methods.recommended[end], 1e-6);
  },
);
