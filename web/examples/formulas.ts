// The examples of a formula. Their values were drawn at random from the families that they name.

import type { Example } from "./examples.ts";
import data from "./formula-data.json";

const source = "The data are simulated.";

export const FORMULA_EXAMPLES = {
  bar: {
    title: "A bar in tension",
    story:
      "The yield strength fy comes from 12 coupons, the diameter d from a drawing, and F is the worst load of " +
      "50 years. How thick must the bar be?",
    source,
    request: {
      variables: {
        fy: { family: "lognormal", data: data.bar.fy, unit: "MPa" },
        d: { family: "normal", tolerance: { lower: 19.7, upper: 20.3 }, unit: "mm" },
        F: { family: "gumbel-max", moments: { mean: 55, sd: 5 }, repeats: 50, unit: "kN" },
      },
      strength: { formula: "fy * pi * d^2 / 4" },
      stress: { formula: "F" },
      target: 0.999,
      solve: "d",
    },
  },
  shaft: {
    title: "A shaft in bending and torsion",
    story:
      "The bending moment M and the torque T give the stresses sigma and tau, which von Mises' rule sets against " +
      "the yield strength Sy.",
    source,
    request: {
      variables: {
        Sy: { family: "normal", data: data.shaft.Sy, unit: "MPa" },
        sigma: { formula: "32 * M / (pi * d^3)" },
        tau: { formula: "16 * T / (pi * d^3)" },
        M: { family: "lognormal", data: data.shaft.M, unit: "N m" },
        d: { constant: 25, unit: "mm" },
        T: { family: "normal", moments: { mean: 450, sd: 60 }, unit: "N m" },
      },
      strength: { formula: "Sy" },
      stress: { formula: "sqrt(sigma^2 + 3 * tau^2)" },
      target: 0.9999,
    },
  },
  "press-fit": {
    title: "A press fit that must not slip",
    story:
      "A steel hub of diameter D is pressed on a shaft. The two tolerances set the pressure p, and with the " +
      "friction mu, from 14 tests, that must carry the torque T.",
    source,
    request: {
      variables: {
        mu: { family: "auto", data: data.pressFit.mu },
        p: { formula: "E * (shaft - bore) / (2 * bore) * (1 - (bore / D)^2)" },
        bore: { family: "normal", tolerance: { lower: 40, upper: 40.025 }, unit: "mm" },
        L: { constant: 50, unit: "mm" },
        T: { family: "normal", moments: { mean: 700, sd: 70 }, unit: "N m" },
        E: { constant: 210, unit: "GPa" },
        shaft: { family: "normal", tolerance: { lower: 40.06, upper: 40.076 }, unit: "mm" },
        D: { constant: 80, unit: "mm" },
      },
      strength: { formula: "mu * p * pi * bore^2 * L / 2" },
      stress: { formula: "T" },
      target: 0.999,
    },
  },
  column: {
    title: "A column that may yield or buckle",
    story: "A round column of diameter d and length L carries the load P. It fails if it yields, or if it buckles.",
    source,
    request: {
      variables: {
        fy: { family: "lognormal", data: data.column.fy, unit: "MPa" },
        d: { constant: 50, unit: "mm" },
        P: { family: "gumbel-max", moments: { mean: 300, sd: 35 }, unit: "kN" },
        E: { family: "normal", data: data.column.E, unit: "GPa" },
        L: { constant: 1.1, unit: "m" },
      },
      modes: { yielding: "fy * pi * d^2 / 4 > P", buckling: "pi^3 * E * d^4 / (64 * L^2) > P" },
    },
  },
  standby: {
    title: "A pump with a spare on standby",
    story:
      "When the main pump fails, a spare of the same make takes over. Their two lives, known from 16 pumps, must " +
      "outlast the mission.",
    source,
    request: {
      variables: {
        main: { family: "weibull", data: data.standby.main, unit: "h" },
        spare: { like: "main" },
        mission: { constant: 3000, unit: "h" },
      },
      works: "main + spare > mission",
      target: 0.95,
    },
  },
} satisfies Record<string, Example>;
