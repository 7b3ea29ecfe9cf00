// What is done only to save time must give what the long way gives.
import { expect, test } from "vitest";
import { compareFamilies, estimate, simulate, study } from "../../lib/index.js";
import { expectNear } from "../support.ts";
import { drawn } from "./drawn.ts";

test.each([600, 30_000])("of %i values a side, each plausible pair has the fit that it has by name", async (n) => {
  const [strengths, stresses] = await drawn(0, n);
  const under = (strength: string, stress: string) =>
    estimate({ strength: { family: strength, data: strengths }, stress: { family: stress, data: stresses } });
  const auto = await under("auto", "auto");
  expect(auto.families.pairs[0]).toMatchObject({ strength: "weibull", stress: "weibull" });
  for (const pair of auto.families.pairs) {
    const named = await under(pair.strength, pair.stress);
    expectNear(pair.failureProbability, named.failureProbability, 1e-8);
    expect(pair.difference).toBeCloseTo(2 * (auto.logLikelihood - named.logLikelihood), 5);
  }
});

test.each([
  ["generalized-exponential", { shape: 1.5, rate: 0.2 }, { scheme: "type2", n: 20, r: 12 }],
  ["generalized-exponential", { shape: 0.4, rate: 3 }, { scheme: "type2", n: 9, r: 9 }],
  ["lognormal", { meanlog: 1, sdlog: 0.4 }, { scheme: "type2", n: 7, r: 7 }],
])("a study's quick fit of a %s is the fit of the same data alone", async (family, truth, data) => {
  const stress = { family: "exponential", fixed: { scale: 1 } };
  for (let seed = 0; seed < 10; seed++) {
    const planned = { strength: { family, truth, data }, stress, methods: ["wald"], seed };
    const [{ values }] = (await simulate(planned)).strength;
    const alone = await estimate({ ...planned, strength: { family, data: { scheme: "type2", n: data.n, values } } });
    const { wald } = (await study({ ...planned, runs: 1 })).methods;
    expectNear(wald.mean, alone.reliability, 1e-5);
    expectNear(wald.meanLength, alone.methods.wald.upper - alone.methods.wald.lower, 2e-3);
  }
});

test("a compared pair has the whole answer's bounds, also where failures within the data hold them down", async () => {
  const strengths = Array.from({ length: 200 }, (_, i) => (i % 40 === 0 ? 69 : 100 + 4 * Math.tan(Math.sin(i))));
  const request = (family: string) => ({ strength: { family, data: strengths }, stress: { constant: 70 } });
  const { pairs } = await compareFamilies(request("normal"));
  for (const pair of pairs) {
    const { reliability, methods } = await estimate(request(pair.strength));
    expect([pair.reliability, pair.recommended]).toEqual([reliability, methods.recommended]);
  }
  expect(pairs[0].recommended.capped).toBe(true);
});
