// Requests with variables. Each lists what its solution must work out with a calculator, and words that it must hold.
import type { EventRequest } from "../../lib/index.js";
import { normal } from "../support.ts";

export const lognormal = (mean: number, cv: number) => ({ family: "lognormal", moments: { mean, cv } }) as const;
export const COUPONS = [362, 371, 349, 380, 366, 358];

export const STACK: EventRequest = {
  variables: { R: normal(500, 40), D: normal(200, 20), L: normal(70, 10), k: { constant: 2 } },
  works: "R > D + k * L",
};

export const PRODUCT: EventRequest = {
  variables: {
    fy: { ...lognormal(300, 0.08), unit: "MPa" },
    d: { ...lognormal(20, 0.02), unit: "mm" },
    F: { ...lognormal(55, 0.15), unit: "kN" },
  },
  strength: { formula: "fy * pi * d^2 / 4" },
  stress: { formula: "F" },
};

export const BAR: EventRequest = {
  ...PRODUCT,
  variables: {
    fy: { family: "normal", data: COUPONS, unit: "MPa", name: "Yield stress" },
    d: { family: "normal", tolerance: { lower: 19.7, upper: 20.3 }, unit: "mm" },
    F: { family: "gumbel-max", moments: { mean: 60, sd: 6 }, repeats: 50, unit: "kN" },
  },
};

export const MODES: EventRequest = {
  variables: { a: normal(10, 1), b: normal(10.5, 1.2), P: normal(6, 1) },
  modes: { yield: "a > P", buckling: "P < b" },
};

export const EVENTS: Record<string, [request: EventRequest, worked: string, words: RegExp]> = {
  "a sum of normals": [STACK, "mu_g V_g sigma_g beta P_f R alpha_R^2", /variable of that name/],
  "correlated normals": [{ ...STACK, correlations: [["D", "L", 0.5]] }, "C_D,L V_g P_f", /Nataf/],
  "a product of lognormals, with units": [PRODUCT, "k_g mu_g V_g beta P_f alpha_F^2", /converts a unit/],
  "correlated lognormals": [{ ...PRODUCT, correlations: [["fy", "d", -0.4]] }, "C_fy,d P_f", /of the logarithms/],
  "a bar, with a verdict and a size": [
    { ...BAR, target: 0.999, solve: "d" },
    "mu_fy sigma_fy mu_d sigma_d theta_F z_fy z_d z_F beta P_FORM alpha_F^2 R_L^rough",
    /design point.*Barndorff.*Solve for d/,
  ],
  "families that are not known": [
    { variables: { σ: { family: "auto", data: COUPONS }, load_1: normal(150, 15) }, works: "σ > 2 * load_1" },
    "P_FORM",
    /Choose the families.*integral.*plausible combination/,
  ],
  "two modes": [MODES, "P_yield P_buckling", /at most their sum/],
  "copies, steps and a common sd": [
    {
      variables: {
        X: { family: "normal", data: COUPONS },
        X2: { like: "X" },
        Y: { family: "normal", data: [640, 655, 671, 662, 649] },
        both: { formula: "X + X2" },
      },
      works: "both > Y",
      common: ["sd"],
    },
    "mu_g P_f",
    /X2 has the same distribution.*Fit X and Y together/,
  ],
  "one variable, and failure the likelier": [
    { variables: { t: { family: "weibull", fixed: { shape: 2, scale: 3 } } }, works: "sqrt(t) > max(2, 1)" },
    "z_t beta",
    /Only .*t.* varies/,
  ],
  "a design that cannot fail": [
    { variables: { u: { family: "uniform", tolerance: { lower: 1, upper: 2 } } }, works: "u > 0" },
    "",
    /is given as 1/,
  ],
  "many variables": [
    {
      variables: Object.fromEntries(Array.from({ length: 14 }, (_, i) => [`x${i}`, normal(1, 0.1)])),
      works: `${Array.from({ length: 14 }, (_, i) => `x${i}`).join(" + ")} > 13`,
    },
    "P_FORM",
    /The other variables/,
  ],
};
