// Events over several variables: against OpenTURNS, against a two-sided answer, and as the unknowns grow.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { estimate, simulate } from "../../lib/index.js";
import { findOpenTurns } from "../../scripts/toolchain.js";
import { against, atMost, heading, row, shown } from "./table.js";
import { bestOf, milliseconds, weibullPair } from "./workloads.js";

const variable = (family) => (mean, sd) => ({ family, moments: { mean, sd } });
const [normal, lognormal, weibull, gumbel] = ["normal", "lognormal", "weibull", "gumbel-max"].map(variable);
const names = (count) => Array.from({ length: count }, (_, i) => `x${i}`);
const standard = (count) => Object.fromEntries(names(count).map((name) => [name, normal(0, 1)]));

/** Each fails where its margin is below 0. */
const PROBLEMS = {
  bar: ["fy*0.7854*d^2 - F", { fy: lognormal(360, 18), d: normal(20, 0.1), F: gumbel(60e3, 6e3) }],
  shaft: [
    "fy - 10.19*sqrt(M^2 + 0.75*T^2)/d^3",
    { fy: weibull(420, 25), d: normal(30, 0.2), M: gumbel(5e5, 6e4), T: normal(4e5, 5e4) },
  ],
  column: [
    "min(fy*A - P, 0.0013*E*A - P)",
    { fy: lognormal(280, 20), E: normal(2e5, 1e4), A: normal(900, 20), P: gumbel(13e4, 15e3) },
  ],
  "press fit": [
    "mu*(shaft - bore)*4e4 - T",
    { mu: lognormal(0.12, 0.015), shaft: normal(40.06, 0.004), bore: normal(40.01, 0.005), T: normal(110, 15) },
  ],
  clearance: ["4.4 - sqrt((x0 - x1)^2 + (x2 - x3)^2)/1.4", standard(4)],
  "stack of 30": [`24 - (${names(30).join(" + ")})`, standard(30)],
};

const timeOf = async (request) =>
  (await bestOf({ time: () => milliseconds(() => estimate(request, { workers: 1 })) }, 15)).time;

async function againstOpenTurns() {
  const python = findOpenTurns();
  const ratios = [];
  for (const [name, [margin, variables]] of Object.entries(PROBLEMS)) {
    const request = { variables, works: `${margin} > 0` };
    const { failureProbability: reference } = await estimate({ ...request, precision: 0.003 });
    const input = JSON.stringify({ margin, variables, reference });
    const theirs = python && Number(execFileSync(python, ["tests/bench/events.py"], { input, encoding: "utf8" }));
    const ours = await timeOf(request);
    against(`The ${name}, against OpenTURNS's best method`, theirs, ours, 1, "ms");
    if (theirs) ratios.push(theirs / ours);
  }
  if (ratios.length === 0) return;
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  row("Their geometric mean", `${shown(mean)}×`, "at least 10×", mean >= 10);
}

async function barWithBound() {
  const { bar } = JSON.parse(readFileSync(new URL("../../web/examples/formula-data.json", import.meta.url), "utf8"));
  const ofBar = await timeOf({
    variables: {
      fy: { family: "lognormal", data: bar.fy, unit: "MPa" },
      d: { family: "normal", tolerance: { lower: 19.7, upper: 20.3 }, unit: "mm" },
      F: { ...gumbel(55, 5), repeats: 50, unit: "kN" },
    },
    strength: { formula: "fy * pi * d^2 / 4" },
    stress: { formula: "F" },
  });
  const drawn = await simulate(weibullPair(30));
  const [strength, stress] = [drawn.strength, drawn.stress].map(([{ values }]) => ({ family: "auto", data: values }));
  const ofSides = await timeOf({ strength, stress });
  const remark = `${shown(ofBar)} against ${shown(ofSides)} ms`;
  atMost("The example bar with its bound, over two sides with `auto`", ofBar / ofSides, 20, remark);
}

/** A sum of so many variables, each fitted to ten values. */
function fittedSum(count) {
  const scores = [-0.4, 1.6, -1, 0.1, 0.7, -1.5, 0.4, -0.1, 1, -0.8];
  const own = (i) => ({ family: ["weibull", "lognormal", "normal"][i % 3], data: scores.map((z) => 10 + z) });
  return {
    variables: Object.fromEntries(names(count).map((name, i) => [name, own(i)])),
    works: `${names(count).join(" + ")} > ${10 * count - 3.5 * Math.sqrt(count)}`,
  };
}

async function unknowns() {
  const { recommended } = (await estimate(fittedSum(30))).methods;
  const bounded = recommended.lower !== undefined;
  row("The bound for 60 unknowns", `by \`${recommended.method}\``, "given", bounded);
  const timed = (count) => () => milliseconds(() => estimate(fittedSum(count), { workers: 1 }));
  const ms = await bestOf({ few: timed(15), many: timed(30) }, 3);
  atMost("Its time, over that for 30 unknowns", ms.many / ms.few, 8, `${shown(ms.many)} against ${shown(ms.few)} ms`);
}

export async function events() {
  heading("Formulas");
  await againstOpenTurns();
  await barWithBound();
  await unknowns();
}
