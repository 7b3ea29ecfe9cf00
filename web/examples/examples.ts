import type { Request } from "stress-strength";
import { bySide } from "stress-strength";
import { stoppedEarly } from "../draft/stop-early.ts";
import data from "./data.json";

export interface Example {
  title: string;
  credit: string;
  request: Request;
}

const GE = "generalized-exponential";

/** Both groups of the insulating fluid, complete. */
export const FLUID: Request = bySide((side) => ({ family: GE, data: data.fluid[side] }));

const fluidJointly = stoppedEarly(FLUID, 15, "joint");

export const EXAMPLES = {
  connector: {
    title: "Connector, with censoring",
    credit:
      "Strength and stress of a connector in lb, from Liu and Abeyratne. Four connectors still held at 15 lb, " +
      "written 15+. The loads are sorted here; in their published order, each is like the one before.",
    request: {
      strength: { name: "Connector", family: "weibull", data: data.connector.strength },
      stress: { name: "Load", family: "lognormal", data: [...data.connector.stress].sort((a, b) => a - b) },
      unit: "lb",
      methods: ["recommended", "wald", "boot-p"],
    },
  },
  "carbon-fibre": {
    title: "Carbon fibres",
    credit:
      "Strengths of single carbon fibres in GPa, from Bader and Priest (1982): 10 mm fibres as the strength, 20 mm " +
      "fibres as the stress.",
    request: {
      strength: { name: "10 mm fibres", family: "weibull", data: data.carbonFibre.strength },
      stress: { name: "20 mm fibres", family: "weibull", data: data.carbonFibre.stress },
      unit: "GPa",
      methods: ["recommended", "wald", "boot-p", "mann-whitney"],
    },
  },
  rao: {
    title: "Rao: 1 out of 3",
    credit:
      "Ball-bearing endurance (Lawless, 1982) against air-conditioning failure times (Linhart and Zucchini, 1986), " +
      "as analysed by Rao (2012).",
    request: {
      ...bySide((side) => ({ family: GE, data: data.bearings[side] })),
      common: ["rate"],
      system: { s: 1, k: 3 },
      methods: ["recommended", "wald-known-rate", "wald", "boot-p"],
    },
  },
  ashour: {
    title: "Ashour and Abo-Kasem: a joint test",
    credit:
      "Minutes to breakdown of an insulating fluid (Nelson, 1982), stopped at the 15th of 20 failures, as analysed " +
      "by Ashour and Abo-Kasem (2014).",
    request: {
      strength: { ...fluidJointly.strength, priors: { shape: { gamma: [1, 1.5] }, rate: { gamma: [1, 2.5] } } },
      stress: { ...fluidJointly.stress, priors: { shape: { gamma: [1, 1.75] }, rate: { gamma: [1, 3] } } },
      methods: ["recommended", "wald", "boot-p", "boot-t", "bayes"],
      linex: [3, -0.5],
    },
  },
  mahmoudi: {
    title: "Mahmoudi and Zarei: two outliers",
    credit:
      "The simulated samples of Mahmoudi and Zarei (2019), with two outliers among the strengths and a known rate.",
    request: {
      strength: { family: GE, data: data.outliers.strength, outliers: 2, fixed: { rate: 1 } },
      stress: { family: GE, data: data.outliers.stress, fixed: { rate: 1 } },
      methods: ["recommended", "boot-p", "bayes"],
    },
  },
  cramer: {
    title: "Cramer: a common location",
    credit:
      "Simulated data for the model of Cramer (2001), whose paper has no worked example: the first 8 of 20 " +
      "strengths, and 10 stresses.",
    request: {
      strength: { family: "shifted-exponential", data: { scheme: "type2", n: 20, values: data.exponential.strength } },
      stress: { family: "shifted-exponential", data: data.exponential.stress },
      common: ["location"],
      methods: ["recommended", "umvue", "cramer", "wald"],
    },
  },
  kazemi: {
    title: "Kazemi and Nicknam: a pivot",
    credit: "Simulated data in the design of Kazemi and Nicknam (2017), whose paper has no worked example.",
    request: {
      strength: { family: "inverted-exponential", data: data.inverted.strength },
      stress: { family: "shifted-exponential", data: data.inverted.stress },
      methods: ["gpq", "boot-resample"],
      sided: "lower",
    },
  },
} satisfies Record<string, Example>;

export const exampleNamed = (name?: string): Example | undefined =>
  Object.entries(EXAMPLES).find(([key]) => key === name)?.[1];
