import type { AnyRequest, Request } from "stress-strength";
import { bySide } from "stress-strength";
import { type Draft, draftOf } from "../draft/draft.ts";
import { stoppedEarly } from "../draft/stop-early.ts";
import data from "./data.json";

export interface Example<Q = AnyRequest> {
  /** The problem, and not whose it is. */
  title: string;
  /** What the numbers are. */
  story: string;
  source: string;
  request: Q;
}

const GE = "generalized-exponential";

/** Both groups of the insulating fluid, complete. */
export const FLUID: Request = bySide((side) => ({ family: GE, data: data.fluid[side] }));

const fluidJointly = stoppedEarly(FLUID, 15, "joint");

export const EXAMPLES = {
  connector: {
    title: "A connector under load",
    story: "34 connectors were pulled, and 34 loads measured, in lb. Four still held at 15 lb, written 15+.",
    source: "Data: Liu and Abeyratne. The loads are sorted here; as published, each is like the one before.",
    request: {
      strength: { name: "Connector", family: "weibull", data: data.connector.strength },
      stress: { name: "Load", family: "lognormal", data: [...data.connector.stress].sort((a, b) => a - b) },
      unit: "lb",
      methods: ["recommended", "wald", "boot-p"],
    },
  },
  "carbon-fibre": {
    title: "Are short fibres stronger than long?",
    story: "Single carbon fibres were broken, in GPa. R is the chance that a 10 mm fibre is stronger than a 20 mm one.",
    source: "Data: Bader and Priest (1982).",
    request: {
      strength: { name: "10 mm fibres", family: "weibull", data: data.carbonFibre.strength },
      stress: { name: "20 mm fibres", family: "weibull", data: data.carbonFibre.stress },
      unit: "GPa",
      methods: ["recommended", "wald", "boot-p", "mann-whitney"],
    },
  },
  rao: {
    title: "Three bearings, and one must last",
    story: "The lives of ball bearings stand as the strength, and those of air conditioners as the stress.",
    source: "Data: Lawless (1982), and Linhart and Zucchini (1986), as analysed by Rao (2012).",
    request: {
      ...bySide((side) => ({ family: GE, data: data.bearings[side] })),
      common: ["rate"],
      system: { s: 1, k: 3 },
      methods: ["recommended", "wald-known-rate", "wald", "boot-p"],
    },
  },
  ashour: {
    title: "An insulation test, stopped early",
    story: "Minutes until an insulating fluid broke down, in two groups tested together until 15 of the 20 had failed.",
    source: "Data: Nelson (1982), as analysed by Ashour and Abo-Kasem (2014).",
    request: {
      strength: { ...fluidJointly.strength, priors: { shape: { gamma: [1, 1.5] }, rate: { gamma: [1, 2.5] } } },
      stress: { ...fluidJointly.stress, priors: { shape: { gamma: [1, 1.75] }, rate: { gamma: [1, 3] } } },
      methods: ["recommended", "wald", "boot-p", "boot-t", "bayes"],
      linex: [3, -0.5],
    },
  },
  mahmoudi: {
    title: "Two odd parts in the sample",
    story: "Two of the strengths come from another population, and nobody knows which two.",
    source: "Simulated data: Mahmoudi and Zarei (2019).",
    request: {
      strength: { family: GE, data: data.outliers.strength, outliers: 2, fixed: { rate: 1 } },
      stress: { family: GE, data: data.outliers.stress, fixed: { rate: 1 } },
      methods: ["recommended", "boot-p", "bayes"],
    },
  },
  cramer: {
    title: "Only the weakest 8 of 20 broke",
    story: "The test ended at the eighth failure. Both sides share a least possible value.",
    source: "Simulated data for the model of Cramer (2001), whose paper has no worked example.",
    request: {
      strength: { family: "shifted-exponential", data: { scheme: "type2", n: 20, values: data.exponential.strength } },
      stress: { family: "shifted-exponential", data: data.exponential.stress },
      common: ["location"],
      methods: ["recommended", "umvue", "cramer", "wald"],
    },
  },
  kazemi: {
    title: "A lower bound from small samples",
    story: "Two small samples from unlike curves, of which only a lower bound on R is asked.",
    source: "Simulated data in the design of Kazemi and Nicknam (2017), whose paper has no worked example.",
    request: {
      strength: { family: "inverted-exponential", data: data.inverted.strength },
      stress: { family: "shifted-exponential", data: data.inverted.stress },
      methods: ["gpq", "boot-resample"],
      sided: "lower",
    },
  },
} satisfies Record<string, Example>;

type Offered = Example & { draft(): Draft };

const offered = new Map<string, Offered>();

/** Makes a question's examples known by their keys, to the `example` attribute and to links. */
export function offerExamples(
  examples: Record<string, Example<object>>,
  toDraft: (request: AnyRequest) => Draft = draftOf,
): void {
  for (const [key, example] of Object.entries(examples as Record<string, Example>))
    offered.set(key, { ...example, draft: () => toDraft(example.request) });
}

offerExamples(EXAMPLES);

export const exampleKeys = (): string[] => [...offered.keys()];

export const exampleNamed = (key = ""): Offered | undefined => offered.get(key);
