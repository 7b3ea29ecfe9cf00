// The papers' simulation tables as studies, with the printed figures in the order of the cells.

import type { Grid, MethodName, Population, Request } from "stress-strength";
import { bySide } from "stress-strength";
import ashour from "./printed/ashour.json";
import ashourBayes from "./printed/ashour-bayes.json";
import kazemi from "./printed/kazemi.json";
import mahmoudi from "./printed/mahmoudi.json";
import rao from "./printed/rao.json";

export interface PrintedColumn {
  table: number;
  quantity: string;
  method: string;
  /** The name of a figure, or `truth`. */
  measure: string;
  /** As they are printed, with every zero, and with "%" where the table is in percent. */
  values: string[];
}

export interface Preset {
  /** The problem, and not whose it is. */
  title: string;
  source: string;
  remark: string;
  request: Request;
  printed: PrintedColumn[];
}

const GE = "generalized-exponential";

const shapes = (pairs: number[][]) =>
  pairs.map(([strength = 1, stress = 1]) => ({ strength: { shape: strength }, stress: { shape: stress } }));
const sized = (pairs: number[][]) =>
  pairs.map(([strength, stress]) => ({ strength: { n: strength }, stress: { n: stress } }));

const JOINT_SIZES: Grid["sizes"] = [15, 20, 40, 50].flatMap((n) =>
  [0.8, 1.2, 1.6].map((share) => bySide(() => ({ n, r: Math.round(share * n) }))),
);

const joint = (shape: number, rate: number, priors?: Population["priors"]): Population => ({
  family: GE,
  data: { scheme: "joint" },
  truth: { shape, rate },
  priors,
});

function outlierPreset(table: number, outliers: number, knownRate: boolean, method: MethodName): [string, Preset] {
  const own = (truth: Record<string, number>): Population =>
    knownRate ? { family: GE, truth, fixed: { rate: 1 } } : { family: GE, truth: { ...truth, rate: 1 } };
  const request: Request = {
    strength: { ...own({ shape: 2.75, outlierShape: 2.5 }), outliers },
    stress: own({ shape: 1.5 }),
    common: knownRate ? [] : ["rate"],
    methods: [method],
    ...(method === "mle" ? { runs: 5000 } : { runs: 100, replicates: 100 }),
    grid: {
      sizes: sized([
        [15, 15],
        [20, 20],
        [25, 25],
        [15, 20],
        [20, 15],
        [15, 25],
        [25, 15],
        [20, 25],
        [25, 20],
      ]),
    },
  };
  const setting = `${outliers} outlier${outliers > 1 ? "s" : ""}, rate ${knownRate ? "known" : "unknown"}`;
  const title = `Odd parts: ${setting}, by ${method === "mle" ? "likelihood" : "bootstrap"}`;
  const source = `Mahmoudi and Zarei, Table ${table}`;
  const remark =
    "The printed tables are no target: several give the true outlier shape, 2.5, as its estimate, and their errors " +
    "do not fall with n.";
  return [
    `mahmoudi-${table}`,
    { title, source, remark, request, printed: mahmoudi.filter((column) => column.table === table) },
  ];
}

export const PRESETS: Record<string, Preset> = {
  rao: {
    title: "Several parts under one load",
    source: "Rao, Tables 1 to 4",
    remark:
      "Bias, MSE and length reproduce. In small samples the printed coverage does not: it is near what the true " +
      "parameters in the variance would give.",
    request: {
      ...bySide(() => ({ family: GE, truth: { rate: 1 } })),
      common: ["rate"],
      methods: ["mle", "wald-known-rate"],
      runs: 3000,
      grid: {
        systems: [
          { s: 1, k: 3 },
          { s: 2, k: 4 },
        ],
        sizes: [10, 15, 20, 25, 30, 35],
        truths: shapes([
          [3, 1.5],
          [2.5, 1.5],
          [2, 1.5],
          [1.5, 1.5],
          [1.5, 2],
          [1.5, 2.5],
          [1.5, 3],
        ]),
      },
    },
    printed: rao,
  },
  ashour: {
    title: "A joint test, stopped early",
    source: "Ashour and Abo-Kasem, Tables 5 and 7 to 11",
    remark:
      "Twelve million fits, which take a minute or so. The mean of R reproduces; most other figures do not. Where " +
      "few units fail, the estimate of a shape is now and then astronomical, and so is its mean.",
    request: {
      strength: joint(1, 0.15),
      stress: joint(0.6, 0.2),
      methods: ["wald", "boot-p", "boot-t"],
      runs: 1000,
      replicates: 1000,
      grid: { sizes: JOINT_SIZES },
    },
    printed: ashour,
  },
  "ashour-bayes": {
    title: "A joint test, with priors",
    source: "Ashour and Abo-Kasem, Table 6",
    remark:
      "The paper's row labels are out of step, so its rows are taken in order. Its figures repeat from one r to the" +
      " next, and do not reproduce.",
    request: {
      strength: joint(1, 0.15, { shape: { gamma: [1, 1.5] }, rate: { gamma: [1, 2.5] } }),
      stress: joint(0.6, 0.2, { shape: { gamma: [1, 1.75] }, rate: { gamma: [1, 3] } }),
      methods: ["bayes"],
      linex: [-0.5],
      runs: 1000,
      replicates: 1000,
      grid: { sizes: JOINT_SIZES },
    },
    printed: ashourBayes,
  },
  ...Object.fromEntries(
    [1, 2].flatMap((k) =>
      (["mle", "boot-p"] as const).flatMap((method, i) =>
        [true, false].map((known, j) => outlierPreset(4 * k - 3 + 2 * i + j, k, known, method)),
      ),
    ),
  ),
  kazemi: {
    title: "Lower bounds from small samples",
    source: "Kazemi and Nicknam, Table 1",
    remark:
      "The paper's τ is 1/scale. Where τ is 0.5 or 5, its R is 1 − R. It made 10,000 runs; raise the runs to match.",
    request: {
      strength: { family: "inverted-exponential", data: { n: 12 } },
      stress: { family: "shifted-exponential", data: { n: 10 } },
      methods: ["gpq", "boot-resample"],
      sided: "lower",
      runs: 1000,
      replicates: 500,
      grid: {
        truths: [0.5, 1.5, 2.5].flatMap((location) =>
          [1, 2.5, 10].flatMap((scale) =>
            [0.5, 2, 5].map((tau) => ({ strength: { scale: 1 / tau }, stress: { location, scale } })),
          ),
        ),
      },
    },
    printed: kazemi,
  },
  cramer: {
    title: "Exact errors beside simulated ones",
    source: "Cramer",
    remark:
      "The paper has no table. Its exact bias and MSE of the maximum likelihood estimate stand beside the simulated" +
      " ones.",
    request: {
      ...bySide(() => ({ family: "shifted-exponential", data: { scheme: "type2" }, truth: { location: 1, scale: 1 } })),
      common: ["location"],
      methods: ["mle", "umvue", "exact", "cramer"],
      runs: 20_000,
      grid: {
        sizes: [3, 5, 10, 25].map((r) => ({ strength: { n: r, r }, stress: { n: 4 * r, r } })),
        truths: [1, 3, 9].map((scale) => ({ strength: { scale } })),
      },
    },
    printed: [],
  },
};

export const presetNamed = (name?: string): Preset | undefined =>
  Object.entries(PRESETS).find(([key]) => key === name)?.[1];
