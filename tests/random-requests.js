// Seeded random requests, over families, schemes, checks, variables and questions. The data seldom come from the family
// that is fitted to them, as in use. The benchmark times these, and a property test holds them to invariants.
import { COPULAS, simulate } from "../lib/index.js";
import { uniforms } from "./sources.js";

const USUAL = ["auto", "auto", "auto", "normal", "lognormal", "weibull", "gamma", "gumbel-max", "gumbel-min"];
const OTHERS = [
  ...["logistic", "loglogistic", "frechet", "birnbaum-saunders", "inverse-gaussian", "generalized-exponential"],
  ...["weibull3", "shifted-exponential", "uniform", "gev", "burr", "exponentiated-weibull"],
];
const METHODS = ["wald", "logit", "profile", "gpq", "boot-p", "bayes", "mps", "mann-whitney", "ranks"];

/** How n values about `centre` may have been taken. */
const SCHEMES = [
  (n, centre) => ({ n, censorAt: [1.05 * centre] }),
  (n, centre) => ({ n, leftAt: [0.9 * centre] }),
  (n, centre) => ({ n, resolution: centre / 25 }),
  (n, centre) => ({ n, inspectAt: [0.8, 0.9, 1, 1.1, 1.2].map((share) => share * centre) }),
  (n, centre) => ({ n, window: { upper: 1.3 * centre } }),
  (n, centre) => ({ scheme: "hybrid", n, r: Math.ceil(0.7 * n), time: 1.1 * centre, stop: "first" }),
  (n) => ({ scheme: "type2", n, r: Math.ceil(0.7 * n) }),
  (n) => ({ scheme: "progressive", removals: Array(Math.min(n, 20)).fill(1) }),
  () => ({ scheme: "records", r: 6 }),
  () => ({ scheme: "ranked-set", setSize: 3, n: 15 }),
  () => ({ batchSizes: Array(5).fill(4), batchCorrelation: 0.3 }),
];

/** A simulated sample as a user would give it. */
function observed({ n, r, censorAt, leftAt, inspectAt, resolution, batchSizes, batchCorrelation, ...design }, drawn) {
  const { values, survivors, weights, intervals = [] } = drawn;
  if (batchSizes) return { values, batches: batchSizes.flatMap((size, i) => Array(size).fill(i + 1)) };
  if (design.setSize) return { ...design, values, ranks: values.map((_, i) => (i % design.setSize) + 1) };
  if (design.scheme) return { ...design, n, ...(design.stop && { r }), values };
  const ranges = intervals.flatMap(({ lower, upper, weight }) => Array(weight).fill([lower, upper]));
  if (resolution) return { values: ranges.map(([lower, upper]) => (lower + upper) / 2), resolution, independent: true };
  return {
    ...design,
    values,
    censored: survivors.flatMap((x, i) => Array(weights[i]).fill(x)),
    left: ranges.filter(([lower]) => lower === undefined).map(([, upper]) => upper),
    intervals: ranges.filter(([lower]) => lower !== undefined),
  };
}

/** What each check should find. */
const FLAWS = [
  (values) => values.with(2, 10 * values[2]),
  (values) => values.map((x, i) => x * (0.8 + (0.4 * i) / values.length)),
  (values, centre) => values.map((x) => (centre / 5) * Math.round((5 * x) / centre)),
  (values) => values.map((x, i) => (i % 9 === 4 ? 0.6 * x : x)),
];

class Chance {
  constructor(seed) {
    this.next = uniforms(seed);
  }

  pick = (list) => list[Math.floor(this.next() * list.length)];
  sometimes = (share, make) => (this.next() < share ? make() : {});

  async variable(centre, plain = this.next() < 0.6) {
    const [cv, n] = [this.pick([0.06, 0.1, 0.15]), this.pick([10, 15, 25, 25, 40, 150])];
    const source = this.pick([
      { family: "normal", truth: { mean: centre, sd: cv * centre } },
      { family: "lognormal", truth: { meanlog: Math.log(centre), sdlog: cv } },
      { family: "weibull", truth: { shape: 1.2 / cv, scale: 1.05 * centre } },
    ]);
    const strength = { ...source, data: plain ? { n } : this.pick(SCHEMES)(n, centre) };
    const [drawn] = (await simulate({ strength, stress: { constant: centre }, seed: this.seed() })).strength;
    const family = this.pick(this.next() < 0.7 ? USUAL : OTHERS);
    if (!plain) return { family, data: observed(strength.data, drawn) };
    return { family, data: { values: this.next() < 0.15 ? this.pick(FLAWS)(drawn.values, centre) : drawn.values } };
  }

  seed = () => Math.floor(1e6 * this.next());

  settings = () => ({
    level: this.pick([0.9, 0.95, 0.95]),
    sided: this.pick(["lower", "two"]),
    ...this.sometimes(0.25, () => ({ target: this.pick([0.9, 0.999]) })),
  });
}

const QUESTIONS = {
  async sides(chance) {
    const [strength, stress] = [await chance.variable(100), await chance.variable(chance.pick([50, 65, 80]))];
    return {
      strength: { ...strength, ...chance.sometimes(0.05, () => ({ limits: { lower: 70 } })) },
      stress:
        chance.next() < 0.15 ? { constant: 65 } : { ...stress, ...chance.sometimes(0.1, () => ({ repeats: 50 })) },
      ...chance.sometimes(0.15, () => ({ system: { s: chance.pick([1, 2, 3]), k: 3 } })),
      ...chance.sometimes(0.3, () => ({ methods: ["recommended", chance.pick(METHODS)], replicates: 500 })),
      ...chance.settings(),
    };
  },
  async dependent(chance) {
    const copula = chance.pick(COPULAS);
    return {
      strength: await chance.variable(100, true),
      stress: await chance.variable(70, true),
      dependence: { copula, theta: copula === "gaussian" ? 0.4 : 1.5 },
      ...chance.settings(),
    };
  },
  async formula(chance) {
    const works = chance.pick(["strength1 > a & strength1 > b", "strength1 > a + b / 4", "strength1^2 > a^2 + b^2"]);
    const [strength1, a, b] = [await chance.variable(100), await chance.variable(55), await chance.variable(45)];
    return { variables: { strength1, a, b }, works, ...chance.settings() };
  },
  async limits(chance) {
    return { variables: { x: await chance.variable(100) }, atLeast: 65, atMost: 140, ...chance.settings() };
  },
  async allowable(chance) {
    return { strength: await chance.variable(100), basis: true };
  },
  async trials(chance) {
    return {
      trials: { n: chance.pick([22, 59, 299, 5000]), failures: chance.pick([0, 0, 1, 4]) },
      ...chance.settings(),
    };
  },
};

const MIX = [...Array(13).fill("sides"), "dependent", "formula", "formula", "limits", "limits", "allowable", "trials"];

/** The request of this seed, and the kind of its question. */
export async function randomRequest(seed) {
  const chance = new Chance(seed);
  const kind = MIX[seed % MIX.length];
  return { kind, request: await QUESTIONS[kind](chance) };
}

const AMOUNTS = new Set([
  "values",
  "censored",
  "left",
  "intervals",
  "time",
  "resolution",
  "lower",
  "upper",
  "constant",
]);

/** A request, or a part of one, with every amount so many times as large. */
export function scaled(part, factor, isAmount = false) {
  if (typeof part === "number") return isAmount ? part * factor : part;
  if (Array.isArray(part)) return part.map((own) => scaled(own, factor, isAmount));
  if (typeof part !== "object" || part === null) return part;
  const scales = (key) => AMOUNTS.has(key) || /^at(Least|Most)$|At$/.test(key);
  return Object.fromEntries(Object.entries(part).map(([key, own]) => [key, scaled(own, factor, scales(key))]));
}
