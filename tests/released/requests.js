// Seeded requests that span what format 1 can state: families, schemes, shared parameters, systems and methods.

const TRUTHS = {
  normal: (size) => ({ mean: size, sd: size / 5 }),
  lognormal: (size) => ({ meanlog: Math.log(size), sdlog: 0.3 }),
  weibull: (size) => ({ shape: 4, scale: size }),
  gamma: (size) => ({ shape: 9, scale: size / 9 }),
  loglogistic: (size) => ({ shape: 7, scale: size }),
  "gumbel-max": (size) => ({ location: size, scale: size / 6 }),
  "gumbel-min": (size) => ({ location: size, scale: size / 8 }),
  exponential: (size) => ({ scale: size }),
  "shifted-exponential": (size) => ({ location: 2, scale: size }),
  "inverted-exponential": (size) => ({ scale: size }),
  "generalized-exponential": (size) => ({ shape: 3, rate: 2 / size }),
  weibull3: (size) => ({ shape: 3, scale: size / 2, location: size / 2 }),
};
const NAMES = Object.keys(TRUTHS);

const DESIGNS = [
  { n: 14 },
  { n: 25 },
  { scheme: "type2", n: 20, r: 13 },
  { n: 22, censorAt: [1.1, 1.4] },
  { scheme: "progressive", removals: [2, 0, 0, 1, 0, 0, 3, 0, 0, 0, 0, 2] },
  { scheme: "records", r: 8 },
  { scheme: "sequential", n: 12, loads: [1, 1, 1.2, 1.2, 1.5, 1.5, 2, 2, 2, 3] },
];
const JOINT = { scheme: "joint", n: 16, r: 27 };

const METHODS = [
  ["recommended", "mle", "wald", "logit", "wald-known-rate", "profile", "rstar", "umvue", "exact", "cramer"],
  ["boot-p", "boot-basic", "boot-t", "boot-bca", "boot-resample", "gpq", "bayes", "mann-whitney"],
].flat();

/** A study. Every third has one family on both sides, which then often share a parameter. */
export function studyRequest(i) {
  const alike = i % 3 === 0;
  const families = alike
    ? Array(2).fill(NAMES[(i / 3) % 12])
    : [NAMES[(i + (i >> 2)) % 12], NAMES[(i * 5 + (i >> 3)) % 12]];
  const [strength, stress] = [12, 7].map((size, side) => {
    const design = i % 11 === 5 ? JOINT : DESIGNS[(i + side * (i >> 1)) % 7];
    const limits = design.censorAt && { censorAt: design.censorAt.map((limit) => limit * size) };
    return { family: families[side], data: { ...design, ...limits }, truth: TRUTHS[families[side]](size) };
  });
  const shared = Object.keys(strength.truth).find((name) => strength.truth[name] === stress.truth[name]);
  if (families[0] === "generalized-exponential" && i % 2 === 0 && strength.data !== JOINT && !strength.data.scheme) {
    Object.assign(strength, { outliers: 2, truth: { ...strength.truth, outlierShape: 12 } });
  }
  if (i % 13 === 7) stress.fixed = stress.truth;
  if (i % 13 === 2 && families[0] === "weibull") strength.fixed = { location: 1 };
  return {
    strength,
    stress,
    ...(alike && shared && i % 5 < 3 && !stress.fixed && { common: [shared] }),
    ...(i % 4 === 1 && { system: { s: 2, k: 2 + (i % 5) } }),
    methods: METHODS,
    sided: i % 2 === 0 ? "two" : "lower",
    level: [0.95, 0.9][i % 5 === 0 ? 1 : 0],
    replicates: 120,
    linex: i % 6 === 0 ? [0.5] : [],
    seed: i,
    runs: 2,
  };
}

/** An analysis of the first data set that a study draws. */
export async function analysisRequest(api, { runs: _, ...planned }) {
  const drawn = await api.simulate(planned);
  const rounded = (values) => values.map((x) => Number(x.toPrecision(6)));
  const observed = (side) => {
    const { truth: _truth, data, ...own } = planned[side];
    const [{ values, survivors, weights }] = drawn[side];
    const { censorAt, r: _r, ...design } = data;
    const censored = censorAt && { censored: survivors.flatMap((x, i) => Array(weights[i]).fill(x)) };
    return { ...own, data: { ...design, values: rounded(values), ...censored } };
  };
  return { ...planned, strength: observed("strength"), stress: observed("stress"), target: 0.99 };
}

const BULKY = /^(histogram|information|mleDistribution|standardErrors|systems|cells|units)$/;

/** Every number of a result, by its path. */
export function numbersOf(node, path = "", found = {}) {
  if (typeof node === "number") found[path] = node;
  if (typeof node !== "object") return found;
  for (const [key, value] of Object.entries(node)) {
    if (!BULKY.test(key)) numbersOf(value, path ? `${path}.${key}` : key, found);
  }
  return found;
}

/** What a build of the package says to request i; a refused call is left out. */
export async function resultsOf(api, i) {
  const planned = studyRequest(i);
  const observed = await analysisRequest(api, planned);
  const orNothing = (call) =>
    call.catch((error) => {
      if (!(error instanceof api.InputError)) throw error;
    });
  return numbersOf({
    estimate: await orNothing(api.estimate(observed)),
    fit: await orNothing(api.checkFit(observed)),
    study: await orNothing(api.study(planned)),
  });
}
