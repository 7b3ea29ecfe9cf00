// The examples of limits, allowables, trials and plans.

import type { AllowableRequest, EventRequest, PlanRequest, TrialsRequest } from "stress-strength";
import type { Example } from "./examples.ts";

const SIMULATED = "Simulated data.";
const MADE_UP = "A made-up problem.";

const BORES = [
  25.005, 25.017, 25.002, 25.027, 24.987, 25.009, 25.015, 24.996, 25.002, 25.012, 25.006, 25.014, 25.008, 25.017,
  24.997, 25.015, 25.002, 25.007, 25.017, 24.997, 24.994, 24.984, 25.003, 25.002, 25.02, 25.009, 25.013, 25.017, 25.011,
  25.024,
];

export const LIMITS_EXAMPLES: Record<string, Example<EventRequest>> = {
  bores: {
    title: "Bores against their drawing",
    story: "30 bores were measured, in mm. The drawing allows 24.96 to 25.04.",
    source: SIMULATED,
    request: {
      variables: { value: { name: "Bore", unit: "mm", family: "normal", data: BORES } },
      atLeast: 24.96,
      atMost: 25.04,
      sided: "lower",
    },
  },
};

const batches = ["A", "B", "C"].flatMap((name) => Array<string>(6).fill(name));
const DRY = {
  values: [815, 839, 836, 823, 820, 822, 798, 850, 846, 822, 794, 789, 864, 855, 777, 780, 804, 847],
  batches,
};
const HOT = {
  values: [672, 686, 633, 663, 727, 643, 708, 714, 665, 706, 651, 671, 706, 667, 706, 690, 734, 695],
  batches,
};

export const ALLOWABLE_EXAMPLES: Record<string, Example<AllowableRequest>> = {
  coupons: {
    title: "Composite coupons from three batches",
    story: "Six coupons from each of three batches were pulled until they broke, in MPa.",
    source: SIMULATED,
    request: { strength: { name: "Laminate", unit: "MPa", family: "auto", data: DRY }, basis: { method: "cmh-17" } },
  },
  "pooled-coupons": {
    title: "Two conditions that pool their scatter",
    story: "The same laminate, tested hot and wet. The dry coupons lend it their scatter, if the checks allow.",
    source: SIMULATED,
    request: {
      strength: { name: "Hot and wet", unit: "MPa", family: "auto", data: HOT },
      basis: { method: "cmh-17-pooled", pool: [{ name: "Dry", data: DRY }] },
    },
  },
  cores: {
    title: "The characteristic strength of concrete",
    story: "Twelve cores were crushed, in MPa. EN 1990 asks for the value that 95% exceed, with 75% confidence.",
    source: SIMULATED,
    request: {
      strength: {
        name: "Concrete",
        unit: "MPa",
        family: "lognormal",
        data: [35.1, 38.6, 40.1, 33.9, 37.1, 34.2, 37.6, 39.7, 36.4, 42.2, 37.2, 32.0],
      },
      basis: { content: 0.95, level: 0.75 },
    },
  },
};

export const TRIALS_EXAMPLES: Record<string, Example<TrialsRequest>> = {
  "drop-tests": {
    title: "Thirty drop tests, and none failed",
    story: "Thirty housings were dropped, and all held. The customer asks for a reliability of 0.95.",
    source: MADE_UP,
    request: { trials: { n: 30, failures: 0 }, target: 0.95, sided: "lower" },
  },
};

export const PLAN_EXAMPLES: Record<string, Example<PlanRequest>> = {
  "success-run": {
    title: "Trials to show 0.99",
    story: "A latch must work 99 times in 100, and that must be shown with 95% confidence.",
    source: MADE_UP,
    request: { target: 0.99 },
  },
  specimens: {
    title: "Specimens for a guessed margin",
    story: "A weld is expected to bear 490 MPa, give or take 20, and must carry 400.",
    source: MADE_UP,
    request: {
      strength: { family: "normal", moments: { mean: 490, sd: 20 }, unit: "MPa" },
      stress: { constant: 400 },
      target: 0.999,
      power: 0.8,
    },
  },
};
