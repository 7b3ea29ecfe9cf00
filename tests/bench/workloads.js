// What the benchmark times. native.cpp and the baselines do the same work.

const joint = (shape, rate) => ({
  family: "generalized-exponential",
  data: { scheme: "joint", n: 20, r: 24 },
  truth: { shape, rate },
});

export const jointStudy = (runs) => ({ strength: joint(1, 0.15), stress: joint(0.6, 0.2), methods: ["wald"], runs });

export const weibullPair = (n) => ({
  strength: { family: "weibull", data: { n }, truth: { shape: 4, scale: 12 } },
  stress: { family: "weibull", data: { n }, truth: { shape: 2.5, scale: 7 } },
});

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Of two numbers, or field by field. */
const least = (own, before = own) =>
  typeof own === "number"
    ? Math.min(own, before)
    : Object.fromEntries(Object.keys(own).map((key) => [key, least(own[key], before[key])]));

/** Each measure's least. The turns alternate, so a slow spell of the machine falls on all alike. */
export async function bestOf(measures, turns = 7) {
  const best = {};
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, measure] of Object.entries(measures)) best[name] = least(await measure(), best[name]);
  }
  return best;
}
