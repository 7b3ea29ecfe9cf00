// The time of one run under every family, scheme, load and method, beside that of its like.
// Usage: node tests/bench/sweep.js [PATTERN] prints every entry; the benchmark prints each group's slowest.
import { pathToFileURL } from "node:url";
import { COPULAS, FAMILIES, METHODS, previewFamily, study } from "../../lib/index.js";
import { typedTwin } from "../twins.js";
import { milliseconds, weibullPair } from "./workloads.js";

const PAIR = weibullPair(30);
const withStrength = (changes) => ({ ...PAIR, strength: { ...PAIR.strength, ...changes } });
const withStress = (changes) => ({ ...PAIR, stress: { ...PAIR.stress, ...changes } });

/** Where the member that `previewFamily` picks is unlike any strength, or has no regular fit. */
const TRUTHS = {
  weibull3: { shape: 3.5, scale: 8, location: 6 },
  lognormal: { meanlog: 2, sdlog: 0.4 },
  "birnbaum-saunders": { shape: 0.4, scale: 9 },
  gev: { location: 10, scale: 2, shape: 0.1 },
  burr: { shape1: 5, shape2: 1, scale: 10 },
  lomax: { shape: 1.5, scale: 10 },
  gompertz: { shape: 0.1, rate: 0.3 },
  "exponentiated-weibull": { shape: 2, scale: 9, power: 1 },
};

/** A family against a normal stress in its lower part. */
async function ofFamily({ name, parameters }) {
  const { parameters: typical, x } = await previewFamily(name, TRUTHS[name]);
  const truth = Object.fromEntries(
    parameters.flatMap((own) => (own.role === "shift" ? [] : [[own.name, typical[own.name]]])),
  );
  const stress = { family: "normal", data: { n: 30 }, truth: { mean: x[12], sd: x[20] - x[12] } };
  return [name, { strength: { family: name, data: { n: 30 }, truth }, stress }];
}

const typedEntry = ([name, { strength, stress }]) => [
  name,
  { strength: { ...strength, family: typedTwin(name).family }, stress },
];

const JOINT = { data: { scheme: "joint", n: 30, r: 50 } };

const SCHEMES = {
  complete: { n: 30 },
  censored: { n: 30, censorAt: [12] },
  type2: { scheme: "type2", n: 30, r: 20 },
  hybrid: { scheme: "hybrid", n: 30, r: 20, time: 12, stop: "first" },
  progressive: { scheme: "progressive", removals: Array(15).fill(1) },
  adaptive: { scheme: "progressive", removals: Array(15).fill(1), time: 10 },
  "first failures": { scheme: "progressive", removals: Array(15).fill(1), groupSize: 3 },
  records: { scheme: "records", r: 15 },
  "lower records": { scheme: "lower-records", r: 15 },
  sequential: { scheme: "sequential", n: 30, loads: Array(20).fill(1.5) },
  "ranked sets": { scheme: "ranked-set", setSize: 3, n: 30 },
  "left-censored": { n: 30, leftAt: [9] },
  inspected: { n: 30, inspectAt: [7, 9, 11, 13, 15] },
  rounded: { n: 30, resolution: 1 },
  window: { n: 30, window: { upper: 16 } },
};

const LOADS = {
  single: PAIR,
  "2 of 4": { ...PAIR, system: { s: 2, k: 4 } },
  repeats: withStress({ repeats: 1000 }),
  limits: withStress({ limits: { upper: 12 } }),
  constant: { ...PAIR, stress: { constant: 6 } },
  ...Object.fromEntries(
    COPULAS.flatMap((copula) =>
      ["theta", "truth"].map((key) => [
        `${key === "theta" ? "known" : "fitted"} ${copula}`,
        { ...PAIR, dependence: { copula, [key]: copula === "gaussian" ? 0.5 : 2 } },
      ]),
    ),
  ),
};

const DRAWING = METHODS.filter((name) => /boot|gpq|bayes|squares|mps|mises|darling|regression/.test(name));

/** By title: requests that are alike. */
async function groups() {
  const families = await Promise.all(FAMILIES.map(ofFamily));
  const sizeOf = (name) =>
    FAMILIES.find((own) => own.name === name).parameters.filter(({ role }) => role !== "shift").length;
  const typed = families.map(typedEntry);
  const byDensity = ([, { strength }]) => "pdf" in strength.family;
  const schemes = [
    ...Object.entries(SCHEMES).map(([name, data]) => [name, withStrength({ data })]),
    ["joint", { ...withStrength(JOINT), stress: withStress(JOINT).stress }],
  ];
  const usual = ["wald", "rstar"];
  const all = [...usual, "profile", "mps", "rank-regression"];
  const axes = [
    ["Families of one or two parameters", families.filter(([name]) => sizeOf(name) <= 2), all],
    ["Families of three", families.filter(([name]) => sizeOf(name) > 2), all],
    ["Families typed by a tail", typed.filter((entry) => !byDensity(entry)), usual],
    ["Families typed by the density", typed.filter(byDensity), usual],
    ["Schemes", schemes, usual],
    ["Loads and copulas", Object.entries(LOADS), usual],
  ];
  // With one replicate, an estimator gives its estimate alone.
  const by = (method, entries) => entries.map(([name, own]) => [name, { ...own, methods: [method], replicates: 1 }]);
  return {
    ...Object.fromEntries(
      axes.flatMap(([axis, entries, methods]) =>
        methods.map((method) => [`${axis}, \`${method}\``, by(method, entries)]),
      ),
    ),
    "Methods of 200 draws": DRAWING.map((name) => [name, { ...PAIR, methods: [name], replicates: 200 }]),
  };
}

/** Microseconds a run, the least of four studies of about a tenth of a second; nothing if the method does not apply. */
async function perRun(request) {
  let best = Infinity;
  for (let runs = 4, turns = 0; turns < 4; ) {
    let result;
    const time = await milliseconds(async () => {
      result = await study({ ...request, runs }, { workers: 1 });
    });
    if (result.methods[request.methods[0]].unavailable) return undefined;
    best = Math.min(best, (1000 * time) / runs);
    if (time > 60) turns++;
    runs = Math.max(runs, Math.ceil(Math.min(20 * runs, (runs * 120) / time)));
  }
  return best;
}

/** For each group, its entries as [name, microseconds] from the slowest down, and their median. */
export async function* sweep(pattern = /(?:)/) {
  for (const [title, entries] of Object.entries(await groups())) {
    const times = [];
    for (const [name, request] of entries) {
      const time = pattern.test(`${title}: ${name}`) ? await perRun(request) : undefined;
      if (time) times.push([name, time]);
    }
    times.sort(([, a], [, b]) => b - a);
    if (times.length > 0) yield { title, times, median: times[times.length >> 1][1] };
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  for await (const { title, times } of sweep(new RegExp(process.argv[2] ?? "", "i")))
    console.log(`${title}: ${times.map(([name, time]) => `${name} ${Number(time.toPrecision(3))}`).join(", ")}`);
}
