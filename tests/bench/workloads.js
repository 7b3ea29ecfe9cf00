// What the benchmark times. native.cpp and the baselines do the same work.
import { readFileSync } from "node:fs";

const joint = (shape, rate) => ({
  family: "generalized-exponential",
  data: { scheme: "joint", n: 20, r: 24 },
  truth: { shape, rate },
});

export const jointStudy = (runs) => ({ strength: joint(1, 0.15), stress: joint(0.6, 0.2), methods: ["wald"], runs });

export const weibullPair = (n) => ({
  strength: { family: "weibull", data: { n }, truth: { shape: 4, scale: 12 } },
  stress: { family: "weibull", data: { n }, truth: { shape: 2.5, scale: 7 } },
});

const side = (family, truth) => ({ family, truth, data: { n: 30 } });
const pair = (strength, stress, method, runs) => ({ strength, stress, methods: [method], runs });
const { strength: weibull, stress: weibullStress } = weibullPair(30);
const normal = side("normal", { mean: 7, sd: 2 });

export const STUDIES = {
  "The joint design": jointStudy(100_000),
  "Weibulls, `wald`": pair(weibull, weibullStress, "wald", 100_000),
  "Normals, `wald`": pair(side("normal", { mean: 12, sd: 2 }), normal, "wald", 100_000),
  "Weibull and lognormal, `rstar`": pair(weibull, side("lognormal", { meanlog: 1.8, sdlog: 0.3 }), "rstar", 800),
  "Gammas, `wald`": pair(
    side("gamma", { shape: 9, scale: 1.4 }),
    side("gamma", { shape: 5, scale: 1.2 }),
    "wald",
    3000,
  ),
  "`weibull3` and normal, `profile`": pair(
    side("weibull3", { shape: 3.5, scale: 8, location: 6 }),
    normal,
    "profile",
    12,
  ),
};

/** A study here, or the opening of a page, is so short that one slow spell of the machine can cover seven turns. */
export const TURNS = 21;

const TIGHT = [1000.2, 999.8, 1000.5, 1000.1, 999.6, 1000.3, 999.9, 1000, 1000.4, 999.7];
export const tightGammas = {
  strength: { family: "gamma", data: TIGHT },
  stress: { family: "gamma", data: TIGHT.map((x, i) => x - 0.8 + 0.05 * (i % 3)) },
};

export const LINK = readFileSync(new URL("../formats/link-v1.txt", import.meta.url), "utf8").trim();

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Of two numbers, or field by field. */
const least = (own, before = own) =>
  typeof own === "number"
    ? Math.min(own, before)
    : Object.fromEntries(Object.keys(own).map((key) => [key, least(own[key], before[key])]));

/** Each measure's least. The turns alternate, so a slow spell of the machine falls on all alike. */
export async function bestOf(measures, turns = 7) {
  const best = {};
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, measure] of Object.entries(measures)) best[name] = least(await measure(), best[name]);
  }
  return best;
}
