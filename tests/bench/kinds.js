// A study of every family, scheme and load, in kinds whose members should take about as long as each other.
import { COPULAS, FAMILIES, previewFamily, simulate } from "../../lib/index.js";
import { typedTwin } from "../twins.js";
import { weibullPair } from "./workloads.js";

const PAIR = weibullPair(30);
const changed = (request, side, changes) => ({ ...request, [side]: { ...request[side], ...changes } });

/** Where the member that `previewFamily` picks is unlike any strength, or has no regular fit. */
const TRUTHS = {
  weibull3: { shape: 3.5, scale: 8, location: 6 },
  lognormal: { meanlog: 2, sdlog: 0.4 },
  "birnbaum-saunders": { shape: 0.4, scale: 9 },
  gev: { location: 10, scale: 2, shape: 0.1 },
  burr: { shape1: 5, shape2: 1, scale: 10 },
  lomax: { shape: 1.5, scale: 10 },
  gompertz: { shape: 0.1, rate: 0.3 },
  "exponentiated-weibull": { shape: 2, scale: 9, power: 1 },
};

/** A family against a normal stress in its lower part. */
async function ofFamily({ name, parameters }) {
  const { parameters: typical, x } = await previewFamily(name, TRUTHS[name]);
  const truth = Object.fromEntries(
    parameters.flatMap((own) => (own.role === "shift" ? [] : [[own.name, typical[own.name]]])),
  );
  const stress = { family: "normal", data: { n: 30 }, truth: { mean: x[12], sd: x[20] - x[12] } };
  return [name, { strength: { family: name, data: { n: 30 }, truth }, stress }];
}

const typedEntry = ([name, { strength, stress }]) => [
  `typed ${name}`,
  { strength: { ...strength, family: typedTwin(name).family }, stress },
];

const GENERALIZED = { family: "generalized-exponential", data: { n: 30 }, truth: { shape: 1.2, rate: 1 } };
const withOutliers = (fixed) => ({
  strength: {
    ...GENERALIZED,
    outliers: 2,
    fixed,
    truth: { shape: 6, outlierShape: 1.5, ...(fixed ? {} : { rate: 1 }) },
  },
  stress: GENERALIZED,
});
const mixtureOf = (mixture, truth) =>
  changed(PAIR, "strength", { family: { mixture }, truth: { weight: 0.4, ...truth } });

/** Each has three parameters or more. */
const COMPOUNDS = {
  outliers: withOutliers(),
  "outliers of a known rate": withOutliers({ rate: 1 }),
  "two Weibulls": mixtureOf(["weibull", "weibull"], { shape1: 9, scale1: 9, shape2: 12, scale2: 16 }),
  "two normals": mixtureOf(["normal", "normal"], { mean1: 9, sd1: 1, mean2: 15, sd2: 1.5 }),
  "gamma and lognormal": mixtureOf(["gamma", "lognormal"], { shape1: 60, scale1: 0.15, meanlog2: 2.75, sdlog2: 0.1 }),
};

const JOINT = { data: { scheme: "joint", n: 30, r: 50 } };

const SEQUENTIAL = { scheme: "sequential", n: 30, loads: Array(20).fill(1.5) };

/** For a strength whose quantile function is `at`. */
const schemesAt = (at) => ({
  complete: { n: 30 },
  censored: { n: 30, censorAt: [at(0.6)] },
  type2: { scheme: "type2", n: 30, r: 20 },
  hybrid: { scheme: "hybrid", n: 30, r: 20, time: at(0.6), stop: "first" },
  progressive: { scheme: "progressive", removals: Array(15).fill(1) },
  adaptive: { scheme: "progressive", removals: Array(15).fill(1), time: at(0.4) },
  "first failures": { scheme: "progressive", removals: Array(15).fill(1), groupSize: 3 },
  records: { scheme: "records", r: 10 },
  "lower records": { scheme: "lower-records", r: 10 },
  sequential: SEQUENTIAL,
  "ranked sets": { scheme: "ranked-set", setSize: 3, n: 30 },
  "left-censored": { n: 30, leftAt: [at(0.25)] },
  inspected: { n: 30, inspectAt: [0.1, 0.3, 0.5, 0.7, 0.9].map(at) },
  rounded: { n: 30, resolution: (at(0.75) - at(0.25)) / 4 },
  batches: { batchSizes: Array(6).fill(5), batchCorrelation: 0.4 },
  window: { n: 30, window: { upper: at(0.95) } },
});

async function quantilesOf(request, side) {
  const [{ values }] = (await simulate(changed(request, side, { data: { n: 1000 } })))[side];
  values.sort((a, b) => a - b);
  return (p) => values[Math.floor(p * values.length)];
}

/** A pair of complete samples under each scheme, and then under each load. */
async function variantsOf(pair) {
  const [strengthAt, stressAt] = await Promise.all(["strength", "stress"].map((side) => quantilesOf(pair, side)));
  const copulas = COPULAS.flatMap((copula) =>
    ["theta", "truth"].map((key) => [
      `${key === "theta" ? "known" : "fitted"} ${copula}`,
      { ...pair, dependence: { copula, [key]: copula === "gaussian" ? 0.5 : 2 } },
    ]),
  );
  return {
    schemes: [
      ...Object.entries(schemesAt(strengthAt)).map(([name, data]) => [name, changed(pair, "strength", { data })]),
      ["joint", changed(changed(pair, "strength", JOINT), "stress", JOINT)],
    ],
    loads: [
      ["single", pair],
      ["2 of 4", { ...pair, system: { s: 2, k: 4 } }],
      ["repeats", changed(pair, "stress", { repeats: 1000 })],
      ["limits", changed(pair, "stress", { limits: { upper: stressAt(0.98) } })],
      ["constant", { ...pair, stress: { constant: strengthAt(0.05) } }],
      ...copulas,
    ],
  };
}

const exponentials = (family, truth, more) => ({
  strength: { family, data: { n: 30 }, truth: { scale: 9, ...truth }, ...more },
  stress: { family, data: { n: 30 }, truth: { scale: 2, ...truth }, ...more },
});
const againstConstant = (family, truth, data) => ({ strength: { family, truth, data }, stress: { constant: 6 } });

/** `wald-known-rate` serves this alone. */
const COMMON_RATE = {
  strength: { ...GENERALIZED, truth: { shape: 6, rate: 1 } },
  stress: GENERALIZED,
  common: ["rate"],
};

/** `exact` serves each of these. */
const EXACT = {
  exponentials: exponentials("exponential"),
  "sequential exponentials": exponentials("exponential", {}, { data: SEQUENTIAL }),
  "a common location": { ...exponentials("shifted-exponential", { location: 1 }), common: ["location"] },
  "a normal and a constant": againstConstant("normal", { mean: 9, sd: 2 }, { n: 30 }),
  "a lognormal and a constant": againstConstant("lognormal", TRUTHS.lognormal, { n: 30 }),
};

async function familyKinds() {
  // A triangular's mode cannot be estimated.
  const families = await Promise.all(FAMILIES.filter(({ name }) => name !== "triangular").map(ofFamily));
  const isSmall = ([, { strength }]) => Object.keys(strength.truth).length <= 2;
  const small = families.filter(isSmall);
  const large = families.filter((entry) => !isSmall(entry));
  const byDensity = ([, { strength }]) => "pdf" in strength.family;
  return {
    small,
    byTail: small.map(typedEntry).filter((entry) => !byDensity(entry)),
    byDensity: small.map(typedEntry).filter(byDensity),
    large: [...large, ...large.map(typedEntry)],
  };
}

/** By title: lists of [name, request]. */
export async function kinds() {
  const { small, byTail, byDensity, large } = await familyKinds();
  const { schemes, loads } = await variantsOf(PAIR);
  return {
    "Families of one or two parameters": [...small, ["a common rate", COMMON_RATE]],
    "The same, typed by a tail": byTail,
    "The same, typed by the density": byDensity,
    "Families of more, with outliers and mixtures": [...large, ...Object.entries(COMPOUNDS)],
    "Pairs with an exact method": Object.entries(EXACT),
    Schemes: schemes,
    "Loads and copulas": loads,
  };
}

/** Every family under every scheme and load. Those of one `like` differ only in a family of one kind. */
export async function* crossings() {
  for (const [kind, families] of Object.entries(await familyKinds())) {
    for (const [family, pair] of families) {
      for (const [variant, request] of Object.values(await variantsOf(pair)).flat())
        yield { like: `${kind}, ${variant}`, model: `${family}, ${variant}`, request };
    }
  }
}
