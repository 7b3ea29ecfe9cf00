// The designs whose coverage is measured, by the row of the table that each belongs to.

const GE = "generalized-exponential";
const ALL = [0.5, 0.9, 0.99, 0.999];
const ENDS = [0.5, 0.999];
const HIGH = [0.9, 0.999];

const side = (family, truth, data, more) => ({
  family,
  truth,
  data: typeof data === "number" ? { n: data } : data,
  ...more,
});

/** `dial` is the true parameter of the strength that is set to reach each R. */
const dialled = (request, dial, targets = ALL) => targets.map((target) => ({ request, dial, target }));

/** A strength, a stress, and the strength's dial. */
const TRUTHS = {
  weibull: [{ shape: 4, scale: 1 }, { shape: 2, scale: 1 }, "scale"],
  normal: [{ mean: 0, sd: 1 }, { mean: 0, sd: 1.5 }, "mean"],
  lognormal: [{ meanlog: 0, sdlog: 0.2 }, { meanlog: 0, sdlog: 0.5 }, "meanlog"],
  gamma: [{ shape: 8, scale: 1 }, { shape: 2, scale: 1 }, "scale"],
  loglogistic: [{ shape: 8, scale: 1 }, { shape: 4, scale: 1 }, "scale"],
  "birnbaum-saunders": [{ shape: 0.2, scale: 1 }, { shape: 0.5, scale: 1 }, "scale"],
  "gumbel-min": [{ location: 0, scale: 1 }, undefined, "location"],
  "gumbel-max": [undefined, { location: 0, scale: 1.5 }],
  weibull3: [{ shape: 3.5, scale: 2, location: 0 }, undefined, "location"],
  "shifted-exponential": [{ location: 1, scale: 1 }, { location: 1, scale: 1 }, "location"],
};

function pair([strength, stress = strength], [first, second = first], targets = ALL, more = {}) {
  const request = {
    ...more,
    strength: side(strength, TRUTHS[strength][0], first, more.strength),
    stress: side(stress, TRUTHS[stress][1], second, more.stress),
  };
  return dialled(request, TRUTHS[strength][2], targets);
}

const USUAL = ["weibull", "normal", "lognormal"];
const usual = (sizes, targets, more) => USUAL.flatMap((family) => pair([family], sizes, targets, more));

/** Weibulls and lognormals, with a strength's sample that `sample` makes from multiples of its true median. */
const scaled = (sample, stress = 20) =>
  ["weibull", "lognormal"].flatMap((family) =>
    pair([family], [20, stress], HIGH).map((design) => ({
      ...design,
      finish({ strength, ...rest }) {
        const median = family === "weibull" ? 0.9124 * strength.truth.scale : Math.exp(strength.truth.meanlog);
        return { ...rest, strength: { ...strength, data: sample((multiple) => multiple * median) } };
      },
    })),
  );

const both = (sample) => ["weibull", "lognormal"].flatMap((family) => pair([family], [sample], HIGH));

const rao = [
  { s: 1, k: 3 },
  { s: 2, k: 4 },
].flatMap((system) =>
  [10, 25].flatMap((n) => {
    const [strength, stress] = [1, 1.5].map((shape) => side(GE, { shape, rate: 1 }, n));
    return dialled({ strength, stress, common: ["rate"], system }, "shape", ENDS);
  }),
);

function joint(n, r) {
  const sample = { scheme: "joint", n, r };
  return { strength: side(GE, { shape: 1, rate: 0.15 }, sample), stress: side(GE, { shape: 0.6, rate: 0.2 }, sample) };
}

// At a high R every stress fails first, so r must be large for ten strengths to be seen.
const ashour = [{ request: joint(15, 24) }, { request: joint(40, 32) }, ...dialled(joint(20, 32), "shape")];

function outliers(count, n, known, targets) {
  const [rate, more] = known ? [{}, { fixed: { rate: 1 } }] : [{ rate: 1 }, {}];
  const strength = side(GE, { shape: 2.75, outlierShape: 2.5, ...rate }, n, { outliers: count, ...more });
  const stress = side(GE, { shape: 1.5, ...rate }, n, more);
  return dialled({ strength, stress, common: known ? [] : ["rate"] }, "shape", targets);
}

const shifted = (data) => side("shifted-exponential", { location: 1, scale: 1 }, data);
const cramer = [
  [10, 10],
  [
    { scheme: "records", r: 10 },
    { scheme: "type2", n: 30, r: 10 },
  ],
].flatMap(([first, second]) =>
  dialled({ strength: shifted(first), stress: shifted(second), common: ["location"] }, "scale", ENDS),
);

const kazemi = [
  { location: 0.5, scale: 1 },
  { location: 2.5, scale: 1 },
].flatMap((truth) => {
  const strength = side("inverted-exponential", { scale: 1 }, 12);
  return dialled({ strength, stress: side("shifted-exponential", truth, 10) }, "scale", ENDS);
});

/** The stress's mean lies just below the strength's threshold, and its tail reaches past it. */
const nearThreshold = [2.5, 3.5].flatMap((shape) =>
  [20, 50].flatMap((n) => {
    const strength = side("weibull3", { shape, scale: 2, location: 0 }, n);
    return dialled({ strength, stress: side("normal", { mean: 0, sd: 0.15 }, n) }, "location", [0.999]);
  }),
);

const lowShape = dialled(
  {
    strength: side("weibull3", { shape: 1.4, scale: 40, location: 0 }, 25),
    stress: side("normal", { mean: 0, sd: 5 }, 30),
  },
  "location",
  [0.9, 0.999],
);

const roundedUniform = dialled(
  {
    strength: side("normal", { mean: 0, sd: 1 }, 15),
    stress: side("uniform", { lower: -4, upper: 0 }, { n: 15, resolution: 0.5 }),
  },
  "mean",
  HIGH,
);

const besideBatches = [
  side("gev", { location: 0, scale: 1, shape: 0.05 }, 40),
  side("lognormal", { meanlog: 0, sdlog: 0.5 }, { n: 40, window: { lower: 0.8 } }),
].flatMap((stress) => {
  const strength = side("normal", { mean: 0, sd: 0.7 }, { batchSizes: [4, 4, 4, 4, 4], batchCorrelation: 0.4 });
  return dialled({ strength, stress }, "mean", HIGH);
});

const copulas = Object.entries({ gaussian: 0.5, clayton: 2, gumbel: 2, frank: -4 });
const dependent = (key) =>
  copulas.flatMap(([copula, theta]) =>
    pair(["weibull", "lognormal"], [20], HIGH, { dependence: { copula, [key]: theta } }),
  );

const TYPED = { cdf: "1 - exp(c*(1 - exp((x/scale)^2)))", parameters: { c: { lower: 0 }, scale: { lower: 0 } } };

/** Strengths with a coefficient of variation of about 10%, and stresses with one of about 20%. */
const REAL = {
  normal: [{ mean: 1, sd: 0.1 }, { mean: 1, sd: 0.2 }, "mean"],
  lognormal: [{ meanlog: 0, sdlog: 0.1 }, { meanlog: 0, sdlog: 0.2 }, "meanlog"],
  weibull: [{ shape: 12, scale: 1 }, { shape: 5.8, scale: 1 }, "scale"],
  "gumbel-max": [undefined, { location: 0.9, scale: 0.156 }],
  gamma: [{ shape: 100, scale: 1 }, { shape: 25, scale: 0.04 }, "scale"],
  loglogistic: [{ shape: 18, scale: 1 }, { shape: 9, scale: 1 }, "scale"],
  frechet: [undefined, { shape: 7, scale: 0.9 }],
};

function unknown(pairs, sizes, targets, more) {
  const own = (truthFamily, i, n) =>
    truthFamily ? side("auto", REAL[truthFamily][i], n, { truthFamily }) : { constant: 1 };
  return pairs.flatMap(([strength, stress]) =>
    sizes.flatMap((n) =>
      dialled({ strength: own(strength, 0, n), stress: own(stress, 1, n), ...more }, REAL[strength][2], targets),
    ),
  );
}

const CANDIDATES = USUAL.flatMap((strength) => [...USUAL, "gumbel-max"].map((stress) => [strength, stress]));
const SOME = [CANDIDATES[0], CANDIDATES[3], CANDIDATES[6], CANDIDATES[9]];
const outside = (strength, stress) => unknown([[strength, stress]], [10, 50, 200], [0.9, 0.9999]);

/** Three variables of ten values each. */
function formulas(auto) {
  const own = (family, truth) => (auto ? side("auto", truth, 10, { truthFamily: family }) : side(family, truth, 10));
  const [normal, lognormal] = [
    (mean, sd) => own("normal", { mean, sd }),
    (median, sdlog) => own("lognormal", { meanlog: Math.log(median), sdlog }),
  ];
  const weibull = (scale, shape) => own("weibull", { shape, scale });
  const gumbel = (location, scale) => own("gumbel-max", { location, scale });
  return [
    ["a > b + c", normal(10, 0.7), normal(3, 0.5), normal(3, 0.7)],
    ["a*b > c", lognormal(3, 0.07), normal(1, 0.03), gumbel(1.5, 0.2)],
    ["a > sqrt(b^2 + 3*c^2)", weibull(4.2, 14), lognormal(2, 0.15), normal(1, 0.15)],
    ["a < b < c", gumbel(1, 0.15), lognormal(2.2, 0.1), weibull(4, 14)],
  ].map(([works, a, b, c]) => ({ request: { variables: { a, b, c }, works } }));
}

/** A method that draws inside each run gets fewer runs. `oneSided` leaves out the two-sided interval. */
const DRAWN = { runs: 2000, replicates: 399 };
const SLOW = { runs: 500, replicates: 199, oneSided: true };
const AUTO = { runs: 2000, oneSided: true };
const COARSE = { runs: 3000 };

/** By section and title: the designs, and how they are run. */
export const ROWS = {
  "Families known": {
    "Normal, lognormal or Weibull, 10 or 30 values a side": [
      [...usual([10]), ...usual([30]), ...usual([30, 10], ENDS)],
    ],
    "The same, 5 values a side": [usual([5], ENDS)],
    "The same, R = 0.999999": [usual([10], [0.999999])],
    "A normal sample of 5 or 12 against a number": [
      [5, 12].flatMap((n) =>
        dialled({ strength: side("normal", TRUTHS.normal[0], n), stress: { constant: 0 } }, "mean", HIGH),
      ),
    ],
    "Gamma, log-logistic, Gumbel, Birnbaum–Saunders and mixed pairs, 10 a side": [
      [
        ["gamma"],
        ["loglogistic"],
        ["birnbaum-saunders"],
        ["gumbel-min", "gumbel-max"],
        ["weibull", "lognormal"],
      ].flatMap((families) => pair(families, [10], ENDS)),
      COARSE,
    ],
    "A typed family, 20 a side": [
      dialled(
        { strength: side(TYPED, { c: 1, scale: 1 }, 20), stress: side("weibull", TRUTHS.weibull[1], 20) },
        "scale",
        HIGH,
      ),
      DRAWN,
    ],
    "Two of four units": [usual([10], ENDS, { system: { s: 2, k: 4 } })],
    "A shifted exponential against itself or a Weibull, 10 a side": [
      [...pair(["shifted-exponential"], [10], ENDS), ...pair(["weibull", "shifted-exponential"], [10], ENDS)],
      DRAWN,
    ],
    "Weibull with a threshold, 20 or 50 a side, the stress near it": [nearThreshold, SLOW],
    "Weibull with a threshold, 30 a side, a wide stress": [pair(["weibull3", "normal"], [30], ENDS), SLOW],
    "Weibull with a threshold and a shape of 1.4, 25 values": [lowShape, SLOW],
    "A normal against a rounded uniform, 15 a side": [roundedUniform, SLOW],
  },
  "Families not known (`auto`)": {
    ...Object.fromEntries(
      [10, 20, 50, 200].map((n) => [
        `Any of the 12 pairs of candidates, ${n} a side`,
        [unknown(CANDIDATES, [n], [0.9, 0.99, 0.9999]), AUTO],
      ]),
    ),
    "Any of the 3 strengths against a number, 10 to 200 values": [
      unknown(
        USUAL.map((strength) => [strength]),
        [10, 20, 50, 200],
        [0.9, 0.99, 0.9999],
      ),
      { ...AUTO, runs: 5000 },
    ],
    "Four of the pairs, 5 a side": [unknown(SOME, [5], [0.9, 0.9999]), AUTO],
    "Four of the pairs, the smallest 15 of 30": [
      unknown(SOME, [{ scheme: "type2", n: 30, r: 15 }], [0.9, 0.9999]),
      AUTO,
    ],
    "Four of the pairs, two of four units": [unknown(SOME, [20], [0.9, 0.9999], { system: { s: 2, k: 4 } }), AUTO],
    "Not a candidate: gammas, 10 to 200 a side": [outside("gamma", "gamma"), AUTO],
    "Heavy tails: log-logistics": [outside("loglogistic", "loglogistic"), AUTO],
    "Heavy tails: a Fréchet stress": [outside("lognormal", "frechet"), AUTO],
  },
  "No family (`ranks`)": {
    "Normal, lognormal or Weibull, 5 to 50 a side": [
      [5, 10, 50].flatMap((n) => usual([n], [0.5, 0.9, 0.99])),
      { method: "ranks" },
    ],
  },
  "How the data were taken": {
    "The smallest 10 of 20": [usual([{ scheme: "type2", n: 20, r: 10 }], ENDS)],
    "Two failures among 10 strengths": [
      usual([{ scheme: "type2", n: 10, r: 2 }, 10], HIGH),
      { ...DRAWN, oneSided: true },
    ],
    "20 strengths, censored at their median or at random": [
      [
        ...scaled((at) => ({ n: 20, censorAt: [at(1)] })),
        ...scaled((at) => ({ n: 20, censorAt: [0.85, 1, 1.2].map(at) })),
      ],
      COARSE,
    ],
    "20 strengths, the lowest quarter left-censored": [scaled((at) => ({ n: 20, leftAt: [at(0.84)] })), COARSE],
    "30 strengths, seen at five inspections": [
      scaled((at) => ({ n: 30, inspectAt: [0.7, 0.85, 1, 1.15, 1.3].map(at) })),
      COARSE,
    ],
    "20 strengths, rounded to half a standard deviation": [scaled((at) => ({ n: 20, resolution: at(0.12) })), COARSE],
    "30 strengths, seen only below their 90th percentile": [
      scaled((at) => ({ n: 30, window: { upper: at(1.32) } })),
      { runs: 2000 },
    ],
    "Hybrid: the first of failure 10 of 20 and the median": [
      scaled((at) => ({ scheme: "hybrid", n: 20, r: 10, time: at(1), stop: "first" })),
      COARSE,
    ],
    "Hybrid: the last of them": [scaled((at) => ({ scheme: "hybrid", n: 20, r: 10, time: at(1), stop: "last" }))],
    "Adaptive progressive, 10 failures of 20": [
      scaled((at) => ({ scheme: "progressive", removals: Array(10).fill(1), time: at(0.9) })),
    ],
    "Progressive first failures, 10 in groups of 3": [
      both({ scheme: "progressive", removals: [3, 0, 0, 0, 2, 0, 0, 0, 0, 1], groupSize: 3 }),
    ],
    "10 upper records": [both({ scheme: "records", r: 10 })],
    "10 lower records": [both({ scheme: "lower-records", r: 10 })],
    "Ranked sets of 4, 12 values": [both({ scheme: "ranked-set", setSize: 4, n: 12 })],
    "5 batches of 4, against a GEV or a windowed stress": [besideBatches, SLOW],
    "3 or 6 batches of 5, with 20% or 70% of the variance between": [
      [3, 6].flatMap((count) =>
        [0.2, 0.7].flatMap((batchCorrelation) =>
          usual([{ batchSizes: Array(count).fill(5), batchCorrelation }, 20], [0.99]),
        ),
      ),
      { ...DRAWN, runs: 1000, oneSided: true },
    ],
  },
  "In service": {
    "A thousand loads, 20 a side": [usual([20], HIGH, { stress: { repeats: 1000 } }), COARSE],
    "A relief valve at the stress's 95th percentile": [
      pair(["weibull"], [20], HIGH, { stress: { limits: { upper: 1.73 } } }),
      { runs: 2000 },
    ],
    "A known copula, of each kind": [dependent("theta"), { runs: 2000 }],
    "A copula fitted to 20 pairs, of each kind": [dependent("truth"), { runs: 2000 }],
  },
  Formulas: {
    "Three fitted variables, 10 values each": [formulas(false).slice(0, -1), { runs: 2000, oneSided: true }],
    "The same, with two modes: a < b < c": [formulas(false).slice(-1), { runs: 2000, oneSided: true }],
    "All four, with `auto`": [formulas(true), { runs: 300, oneSided: true }],
  },
  "The five papers": {
    "Rao: s of k, 10 or 25 a side": [rao],
    "Ashour and Abo-Kasem: joint tests": [ashour],
    "Cramer: a common location": [cramer],
    "Kazemi and Nicknam": [kazemi, DRAWN],
    "Mahmoudi and Zarei: 2 outliers among 15, the rate known": [outliers(2, 15, true, HIGH), { ...SLOW, runs: 1000 }],
    "The same, the rate unknown": [outliers(2, 15, false, HIGH), SLOW],
    "10 outliers among 100, the rate unknown": [outliers(10, 100, false, ENDS), SLOW],
  },
};
