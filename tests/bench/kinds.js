// A study of every family, scheme and load, in kinds whose members should take about as long as each other.
import { COPULAS, FAMILIES, previewFamily } from "../../lib/index.js";
import { typedTwin } from "../twins.js";
import { weibullPair } from "./workloads.js";

const PAIR = weibullPair(30);
const withStrength = (changes) => ({ ...PAIR, strength: { ...PAIR.strength, ...changes } });
const withStress = (changes) => ({ ...PAIR, stress: { ...PAIR.stress, ...changes } });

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
const mixtureOf = (mixture, truth) => withStrength({ family: { mixture }, truth: { weight: 0.4, ...truth } });

/** Each has three parameters or more. */
const COMPOUNDS = {
  outliers: withOutliers(),
  "outliers of a known rate": withOutliers({ rate: 1 }),
  "two Weibulls": mixtureOf(["weibull", "weibull"], { shape1: 9, scale1: 9, shape2: 12, scale2: 16 }),
  "two normals": mixtureOf(["normal", "normal"], { mean1: 9, sd1: 1, mean2: 15, sd2: 1.5 }),
  "gamma and lognormal": mixtureOf(["gamma", "lognormal"], { shape1: 60, scale1: 0.15, meanlog2: 2.75, sdlog2: 0.1 }),
};

const JOINT = { data: { scheme: "joint", n: 30, r: 50 } };

const SCHEMES = {
  complete: { n: 30 },
  censored: { n: 30, censorAt: [12] },
  type2: { scheme: "type2", n: 30, r: 20 },
  hybrid: { scheme: "hybrid", n: 30, r: 20, time: 12, stop: "first" },
  progressive: { scheme: "progressive", removals: Array(15).fill(1) },
  adaptive: { scheme: "progressive", removals: Array(15).fill(1), time: 10 },
  "first failures": { scheme: "progressive", removals: Array(15).fill(1), groupSize: 3 },
  records: { scheme: "records", r: 15 },
  "lower records": { scheme: "lower-records", r: 15 },
  sequential: { scheme: "sequential", n: 30, loads: Array(20).fill(1.5) },
  "ranked sets": { scheme: "ranked-set", setSize: 3, n: 30 },
  "left-censored": { n: 30, leftAt: [9] },
  inspected: { n: 30, inspectAt: [7, 9, 11, 13, 15] },
  rounded: { n: 30, resolution: 1 },
  batches: { batchSizes: Array(6).fill(5), batchCorrelation: 0.4 },
  window: { n: 30, window: { upper: 16 } },
};

const LOADS = {
  single: PAIR,
  "2 of 4": { ...PAIR, system: { s: 2, k: 4 } },
  repeats: withStress({ repeats: 1000 }),
  limits: withStress({ limits: { upper: 12 } }),
  constant: { ...PAIR, stress: { constant: 6 } },
  ...Object.fromEntries(
    COPULAS.flatMap((copula) =>
      ["theta", "truth"].map((key) => [
        `${key === "theta" ? "known" : "fitted"} ${copula}`,
        { ...PAIR, dependence: { copula, [key]: copula === "gaussian" ? 0.5 : 2 } },
      ]),
    ),
  ),
};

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
  "sequential exponentials": exponentials("exponential", {}, { data: SCHEMES.sequential }),
  "a common location": { ...exponentials("shifted-exponential", { location: 1 }), common: ["location"] },
  "a normal and a constant": againstConstant("normal", { mean: 9, sd: 2 }, { n: 30 }),
  "a lognormal and a constant": againstConstant("lognormal", TRUTHS.lognormal, { n: 30 }),
};

/** By title: lists of [name, request]. */
export async function kinds() {
  const families = await Promise.all(FAMILIES.map(ofFamily));
  const isSmall = ([, { strength }]) => Object.keys(strength.truth).length <= 2;
  const small = families.filter(isSmall);
  const large = families.filter((entry) => !isSmall(entry));
  const byDensity = ([, { strength }]) => "pdf" in strength.family;
  return {
    "Families of one or two parameters": [...small, ["a common rate", COMMON_RATE]],
    "The same, typed by a tail": small.map(typedEntry).filter((entry) => !byDensity(entry)),
    "The same, typed by the density": small.map(typedEntry).filter(byDensity),
    "Families of more, with outliers and mixtures": [...large, ...large.map(typedEntry), ...Object.entries(COMPOUNDS)],
    "Pairs with an exact method": Object.entries(EXACT),
    Schemes: [
      ...Object.entries(SCHEMES).map(([name, data]) => [name, withStrength({ data })]),
      ["joint", { ...withStrength(JOINT), stress: withStress(JOINT).stress }],
    ],
    "Loads and copulas": Object.entries(LOADS),
  };
}
