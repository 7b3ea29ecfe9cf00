// Analyses of every kind. Each lists what its solution must work out with a calculator, and any words that it must hold.
import type { Population, Request } from "../../lib/index.js";
import { CONNECTOR, normal, positive, RAO } from "../support.ts";

export const X = [9.1, 8.4, 10.2, 11, 9.7, 9.9, 10.6, 8.9];
export const Y = [6.3, 7.9, 5.5, 7.1, 6.6, 8.8, 6.1];
const SORTED = [...X].sort((a, b) => a - b);
const LONG = [3, 41, 17, 8, 29, 66, 12];
const SHORT = [0.4, 2.2, 1.1, 5.3, 0.7, 3.1];

const both = (family: Population["family"], x: Population["data"] = X, y: Population["data"] = Y): Request => ({
  strength: { family, data: x },
  stress: { family, data: y },
});
const against = (strength: Population, constant = 7.5): Request => ({ strength, stress: { constant } });
const NORMALS = both("normal");
const EXPONENTIALS = both("exponential", LONG, SHORT);
const BOLTS = against({ family: "normal", data: X });
const exponential = (data: Population["data"]) => against({ family: "exponential", data }, 1);

export type Case = [request: Request, worked: string, words?: RegExp];

export const CASES: Record<string, Case> = {
  "two normals": [NORMALS, "mu_X sigma_X mu_Y sigma_Y beta P_f R se R_L^rough", /Barndorff/],
  "two lognormals, by Wald": [{ ...both("lognormal"), methods: ["wald"] }, "mu_X sigma_Y beta R se R_L", /is cut/],
  "the logit, with a target": [{ ...NORMALS, methods: ["logit"], target: 0.99999 }, "L h R_L R_U", /Shown not/i],
  "other methods beside a verdict": [
    { ...NORMALS, methods: ["recommended", "wald", "logit"], target: 0.9 },
    "R_L^Wald R_L^logit R_U^logit",
  ],
  "large means that nearly cancel": [
    both(
      "normal",
      X.map((x) => 1e6 + x / 100),
      Y.map((y) => 1e6 + y / 100),
    ),
    "beta R",
  ],
  "negative and tiny values": [
    both(
      "normal",
      Y.map((y) => -y * 1e-9),
      X.map((x) => -x * 1e-9),
    ),
    "beta R",
  ],
  "a strength that nearly always fails": [
    both(
      "normal",
      Y,
      X.map((x) => x + 3),
    ),
    "R P_f",
  ],
  "far in the tail": [{ strength: normal(100, 5), stress: normal(20, 5) }, "beta P_f"],
  "a chance that would cancel": [{ ...against({ family: "weibull", data: X }, 0.5), system: { s: 3, k: 3 } }, "p P_f"],
  "an integral that nearly always fails": [both("weibull", Y, X), "P_f", /1 - \\int/],
  "out of range": [{ strength: normal(1000, 1), stress: normal(20, 1) }, "", /too small to compute/],
  summaries: [both("normal", { n: 12, mean: 500, sd: 25 }, { n: 9, mean: 410, sd: 30 }), "sigma_X sigma_Y R se"],
  "a common sd": [{ ...NORMALS, common: ["sd"] }, "mu_X mu_Y sigma R"],
  "a common mean": [{ ...NORMALS, common: ["mean"] }, "sigma_X R", /numerical search/],
  "a known sd": [against({ family: "normal", data: X, fixed: { sd: 1 } }), "mu_X z_X R"],
  "a normal against a number": [{ ...BOLTS, sided: "lower", basis: true }, "z_X R t beta_L R_L", /B-basis/],
  "a number against a lognormal": [{ strength: { constant: 10 }, stress: { family: "lognormal", data: Y } }, "R t R_L"],
  "two exponentials": [EXPONENTIALS, "T_X theta_X theta_Y w R w_L R_L R_U"],
  "two of three exponentials": [{ ...EXPONENTIALS, system: { s: 2, k: 3 } }, "R R_L"],
  "an unbiased estimate": [{ ...EXPONENTIALS, methods: ["umvue"] }, "R", /unbiased/],
  "the method of moments": [{ ...EXPONENTIALS, methods: ["moments"], replicates: 200 }, "R", /sample's own moments/],
  "Lindley's approximation": [{ ...EXPONENTIALS, methods: ["lindley"] }, "R", /needs no draws/],
  "a common location": [{ ...both("shifted-exponential", LONG, SHORT), common: ["location"] }, "theta_X R", /Cramer/],
  "Type-II": [exponential({ scheme: "type2", n: 20, values: SORTED }), "T_X theta_X R"],
  hybrid: [exponential({ scheme: "hybrid", n: 20, r: 10, time: 12, stop: "first", values: SORTED }), "theta_X"],
  progressive: [
    exponential({ scheme: "progressive", removals: [2, 0, 3], groupSize: 2, values: [3, 8, 12] }),
    "theta_X",
  ],
  joint: [
    both("exponential", { scheme: "joint", n: 9, values: [3, 8] }, { scheme: "joint", n: 7, values: [1, 2, 4, 9] }),
    "theta_X theta_Y R",
  ],
  records: [against({ family: "weibull", data: { scheme: "records", values: SORTED } }), "R", /last/],
  "ranked sets": [
    against({
      family: "normal",
      data: { scheme: "ranked-set", setSize: 2, ranks: [1, 1, 2, 2, 1, 2, 2, 1], values: X },
    }),
    "R",
    /rank/,
  ],
  "two Weibulls": [both("weibull"), "m_X eta_X m_Y eta_Y", /integral/],
  "a common Weibull shape": [{ ...both("weibull"), common: ["shape"] }, "m eta_X eta_Y w R"],
  "powers too large for a calculator": [
    against({ family: "weibull", data: X.map((x) => 5000 + 30 * x) }, 5100),
    "m_X R",
  ],
  "the connector": [{ ...CONNECTOR, methods: ["boot-p"], replicates: 200 }, "m_X eta_X mu_Y", /200 draws/],
  "Rao's system": [{ ...RAO, methods: ["wald-known-rate"] }, "a_X a_Y R R_L"],
  "two gammas": [both("gamma"), "theta_X w R", /digamma/],
  "Rayleighs in series": [{ ...both("rayleigh", LONG, SHORT), system: { s: 3, k: 3 } }, "theta_X R"],
  "inverted exponentials": [{ ...both("inverted-exponential", LONG, SHORT), methods: ["gpq"], replicates: 500 }, "R"],
  "repeated Gumbel loads": [
    {
      strength: { family: "gumbel-max", fixed: { location: 20, scale: 1 } },
      stress: { family: "gumbel-max", fixed: { location: 8, scale: 1 }, repeats: 1000 },
    },
    "w R",
  ],
  "a normal against an exponential": [{ strength: normal(10, 2), stress: EXPONENTIALS.stress }, "p_1 p_2 R"],
  "two of four against a number": [{ ...BOLTS, system: { s: 2, k: 4 } }, "p R R_L"],
  "three of five against a number": [{ ...BOLTS, system: { s: 3, k: 5 } }, "p R"],
  "five of nine against a number": [{ ...against(normal(8, 1)), system: { s: 5, k: 9 } }, "p R"],
  "a normal system": [{ ...NORMALS, system: { s: 2, k: 3 } }, "mu_X", /binomial/],
  "repeated loads on a number": [{ strength: { constant: 11 }, stress: { ...NORMALS.stress, repeats: 500 } }, "p R"],
  "repeated normal loads": [{ ...NORMALS, stress: { ...NORMALS.stress, repeats: 50 } }, "mu_X", /independent loads/],
  "a proof test": [against({ family: "normal", data: X, limits: { lower: 7 } }), "R", /limits/],
  "a proof test above the load": [against({ family: "normal", data: X, limits: { lower: 8 } }), "mu_X", /No unit can/],
  "a relief valve": [{ ...NORMALS, stress: { ...NORMALS.stress, limits: { upper: 9 } } }, "mu_Y", /cut to values/],
  moments: [
    {
      strength: { family: "lognormal", moments: { mean: 500, cv: 0.08 } },
      stress: { family: "gumbel-max", moments: { mean: 300, sd: 40 } },
    },
    "sigma_X mu_X theta_Y xi_Y",
  ],
  "a Weibull by its moments": [against({ family: "weibull", moments: { mean: 10, sd: 1 } }), "R"],
  "two numbers": [against({ constant: 9 }), ""],
  "two units": [
    { strength: { ...NORMALS.strength, unit: "ksi" }, stress: { ...NORMALS.stress, unit: "MPa" }, unit: "MPa" },
    "mu_X sigma_X",
    /converted from ksi/,
  ],
  "a Gaussian copula": [{ ...NORMALS, dependence: { copula: "gaussian", theta: -0.4 } }, "sigma_M R"],
  pairs: [{ ...both("normal", X.slice(1)), dependence: { copula: "frank" } }, "", /Frank/],
  "families not known": [{ ...both("auto"), target: 0.9 }, "", /least favourable/],
  "a stray value": [both("auto", [...X, ...X.map((x) => x + 0.33), 104]), "", /Check the model/],
  "a value left out": [against({ family: "normal", data: { values: [...X, 104], exclude: [104] } }), "mu_X R"],
  "a log in blocks": [
    { strength: { constant: 14 }, stress: { family: "normal", data: { values: [...Y, ...X], blockSize: 3 } } },
    "mu_Y R",
  ],
  "intervals and a window": [
    against({
      family: "normal",
      data: { values: X, left: [8], censored: [10], intervals: [[9, 10]], window: { upper: 13 } },
    }),
    "R",
    /window/,
  ],
  batches: [
    { ...against({ family: "normal", data: { values: X, batches: [..."aabbccdd"] } }), replicates: 500 },
    "mu_X R",
  ],
  "no failures": [against({ family: "weibull", fixed: { shape: 3 }, data: { censored: [10, 10, 12] } }), "n_e R_L"],
  "no failures and no family": [against({ family: "auto", data: { censored: Array(29).fill(10) } }), "R_L"],
  "no failures against a sample": [
    { strength: { family: "auto", data: { censored: Array(29).fill(12) } }, stress: NORMALS.stress },
    "mu_Y",
  ],
  ranks: [{ ...NORMALS, methods: ["ranks"] }, "R z"],
  "ranks against a number": [{ ...against({ family: "normal", data: X }, 9), methods: ["ranks"] }, "R alpha"],
  "Mann and Whitney": [{ ...NORMALS, methods: ["mann-whitney"], sided: "lower" }, "R R_L"],
  Bayes: [{ ...NORMALS, methods: ["bayes"], replicates: 1000 }, "R", /posterior/],
  "least squares": [{ ...NORMALS, methods: ["least-squares"], replicates: 100 }, "beta R", /least squares/],
  "a threshold": [{ ...against({ family: "weibull3", data: X }, 8.6), replicates: 200 }, "R"],
  outliers: [
    {
      strength: { family: "generalized-exponential", data: LONG, outliers: 1 },
      stress: normal(2, 1),
      methods: ["mle"],
    },
    "",
    /outlier/,
  ],
  "a typed family": [
    against({ family: { cdf: "1 - exp(-(x/a_b)^alpha)", parameters: positive("a_b", "alpha") }, data: X }),
    "",
    /typed/,
  ],
  "a mixture": [
    against({ family: { mixture: ["normal", "normal"] }, fixed: { weight: 0.1, mean1: 8, sd1: 1, mean2: 12, sd2: 1 } }),
    "",
    /mixture/,
  ],
};
