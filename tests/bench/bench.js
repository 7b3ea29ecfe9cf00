// Measures speed, memory and size in one run, and prints a Markdown table. docs/benchmark.md gives the method.
// Usage: npm run bench [-- PATTERN], where the pattern picks among the parts at the end of this file.
import { execFileSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { estimate, simulate, study } from "../../lib/index.js";
import { findSciPy, hasRBaselines } from "../../scripts/toolchain.js";
import { manyCases } from "./cases.js";
import { events } from "./events.js";
import { openChromium } from "./in-chromium.js";
import { readingCost } from "./reading.js";
import { againstRelease } from "./release.js";
import { sweep } from "./sweep.js";
import { against, atMost, heading, row, shown } from "./table.js";
import { waits } from "./waits.js";
import { bestOf, jointStudy, LINK, milliseconds, STUDIES, TURNS, tightGammas, weibullPair } from "./workloads.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    "install-baselines": { type: "boolean" },
    requests: { type: "string" },
    "joint-baseline": { type: "string", default: "tests/bench/joint.R" },
  },
});

const ONE = { workers: 1 };
const RUNS = 200_000;
const [withR, python] = [hasRBaselines(), findSciPy()];

/** The first number that a program prints. */
const printed = (program, args, input) =>
  Number(/[\d.]+/.exec(execFileSync(program, args.map(String), { encoding: "utf8", input }))[0]);

const each = async (count, time) => (1000 * (await time)) / count;
const perRun = (request) =>
  each(
    request.runs,
    milliseconds(() => study(request, ONE)),
  );
const perCall = (count, request) =>
  each(
    count,
    milliseconds(async () => {
      for (let i = 0; i < count; i++) await estimate(request, ONE);
    }),
  );

async function weibullData(n, more) {
  const { strength, stress } = await simulate(weibullPair(n));
  return {
    strength: { family: "weibull", data: strength[0].values },
    stress: { family: "weibull", data: stress[0].values },
    ...more,
  };
}

const withFamily = ({ strength, stress, ...rest }, family) => ({
  ...rest,
  strength: { ...strength, family },
  stress: { ...stress, family },
});

async function otherPrograms(chromium) {
  heading("Against other programs");
  const typed = { cdf: "(1 - exp(-rate*x))^shape", parameters: { shape: { lower: 0 }, rate: { lower: 0 } } };
  const joint = await bestOf({
    node: () => perRun(jointStudy(RUNS)),
    typed: () => perRun(withFamily(jointStudy(RUNS / 5), typed)),
    chromium: () => each(RUNS, chromium.time(jointStudy(RUNS))),
    native: () => printed("build/native/native-bench", ["joint", RUNS]),
    ...(withR && { r: () => printed("Rscript", [flags["joint-baseline"], 20, 20, 24, 2000]) }),
  });
  against("One run of the joint design, in Node, against R", joint.r, joint.node, 250);
  against("The same in Chromium", joint.r, joint.chromium, 250);
  against("The same with a typed family", joint.r, joint.typed, 15);

  const bootstrap = await weibullData(30, { methods: ["boot-p"], replicates: RUNS });
  const weibull = await bestOf({
    node: async () => (await perCall(1, bootstrap)) / RUNS,
    chromium: () =>
      each(RUNS, chromium.time({ ...weibullPair(30), methods: ["boot-p"], replicates: 2000, runs: RUNS / 2000 })),
    native: () => printed("build/native/native-bench", ["weibull", RUNS]),
    ...(withR && { r: () => printed("Rscript", ["tests/bench/weibull.R", 500]) }),
    ...(python && { scipy: () => printed(python, ["tests/bench/weibull.py", 100]) }),
  });
  against("One Weibull replicate, against R's `boot` with `survreg`", weibull.r, weibull.node, 100);
  against("The same against SciPy", weibull.scipy, weibull.node, 100);

  const intervals = (await weibullData(1000)).strength.data.map((x, i) => [x * (1 - ((i % 7) + 1) / 40), x * 1.05]);
  const inspected = {
    strength: { family: "weibull", data: { intervals } },
    stress: { constant: 6 },
    methods: ["wald"],
  };
  const lines = intervals.map((ends) => `${ends.join(" ")}\n`).join("");
  const fit = await bestOf({
    node: () => perCall(100, inspected),
    ...(withR && { r: () => printed("Rscript", ["tests/bench/intervals.R", 100], lines) }),
  });
  against("A Weibull fit to 1,000 intervals, against `survreg`", fit.r, fit.node, 5);

  atMost("Chromium's time over native, joint design", joint.chromium / joint.native, 1.5);
  atMost("The same for the Weibull bootstrap", weibull.chromium / weibull.native, 1.5);
}

async function answers() {
  heading("One answer, from 30 values a side");
  const named = await weibullData(30);
  const times = await bestOf({
    "Named families": () => perCall(50, named),
    "`auto`": () => perCall(20, withFamily(named, "auto")),
    "A fitted Gaussian copula": () => perCall(10, { ...named, dependence: { copula: "gaussian" } }),
    "Two tight samples as gammas, ten values each": () => perCall(1, tightGammas),
  });
  for (const [title, time] of Object.entries(times)) row(title, `${shown(time / 1000)} ms`);
}

async function runs() {
  heading("One run of a study");
  for (const [title, request] of Object.entries(STUDIES)) {
    const { time } = await bestOf({ time: () => perRun(request) });
    row(title, `${shown(time)} µs`);
  }
}

async function opening(chromium) {
  heading("Opening the page");
  const at = (fragment) => () => chromium.firstAnswer(`dist/index.html${fragment}`);
  const { first, linked } = await bestOf({ first: at(""), linked: at(LINK) }, TURNS);
  row("The first answer", `${shown(first.ready)} ms`);
  row("The same, until painted", `${shown(first.painted)} ms`);
  row("The first answer of a link", `${shown(linked.ready)} ms`);
  const { before, all } = await chromium.downloads();
  row("Downloads, gzipped", `${shown(before)} kB; ${shown(all)} kB with the plots`, "at most 500 kB", before <= 500);
}

async function slowestOfEachKind() {
  heading("The slowest of its kind, over their median");
  for await (const { title, slow, like } of sweep()) {
    const remark = `${slow.model}, \`${slow.method}\`: ${shown(slow.time)} against ${shown(like.time)} µs`;
    atMost(title, slow.time / like.time, 20, remark);
  }
}

/** The peak megabytes of a process that runs one study. */
function peakMemory(runs) {
  const program = `import { study } from "./lib/index.js";
    await study(${JSON.stringify(jointStudy(runs))});
    console.log(process.resourceUsage().maxRSS / 1000);`;
  return printed(process.execPath, ["--input-type=module", "--eval", program]);
}

async function scaling() {
  heading("Ten times the job");
  const [small, large] = [
    await weibullData(1e5, { methods: ["logit"] }),
    await weibullData(1e6, { methods: ["logit"] }),
  ];
  const ms = await bestOf({
    few: () => milliseconds(() => study(jointStudy(60_000), ONE)),
    many: () => milliseconds(() => study(jointStudy(600_000), ONE)),
    two: () => milliseconds(() => study(jointStudy(600_000), { workers: 2 })),
    small: () => milliseconds(() => estimate(small, ONE)),
    large: () => milliseconds(() => estimate(large, ONE)),
  });
  atMost("Runs: time", ms.many / ms.few, 12);
  const [less, more] = [peakMemory(500_000), peakMemory(5_000_000)];
  atMost("Runs: memory", more / less, 1.1, `${shown(more)} MB`);
  atMost("Data, to a million a side: time", ms.large / ms.small, 12, `${shown(ms.large)} ms`);
  for (const kind of ["csv", "xlsx"]) {
    const [usual, tenfold] = [1e5, 1e6].map((rows) => readingCost(kind, rows));
    for (const [measure, unit] of Object.entries({ time: "s", memory: "MB" })) {
      const remark = `${shown(tenfold[measure])} against ${shown(usual[measure])} ${unit}`;
      atMost(`Rows of ${kind}, to a million: ${measure}`, tenfold[measure] / usual[measure], 12, remark);
    }
  }
  against("Two workers against one", ms.many, ms.two, 1.8, "ms");
}

async function page(chromium) {
  heading("Studies in the page");
  const [rao, ashour] = [await chromium.preset("rao"), await chromium.preset("ashour")];
  row("Rao's Tables 1 to 4 (84 × 3000 runs)", `${shown(rao.seconds)} s`);
  row("Ashour and Abo-Kasem's Table 11 (12 × 1000 runs × 1000 replicates)", `${shown(ashour.seconds)} s`);
  const long = [...rao.longTasks, ...ashour.longTasks];
  const figure = long.length > 0 ? `${long.length}, the longest ${shown(Math.max(...long))} ms` : "none";
  row("Main-thread tasks over 50 ms meanwhile", figure, "none", long.length === 0);
}

const PARTS = {
  programs: otherPrograms,
  answers,
  events,
  runs,
  opening,
  sweep: slowestOfEachKind,
  scaling,
  waits,
  cases: manyCases,
  page,
};
const ON_REQUEST = { release: (chromium) => againstRelease(chromium, flags.requests) };

const chromium = await openChromium();
const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
console.log(`${machine}; Node ${process.versions.node}; Chromium ${chromium.version}.\n`);
console.log("| Measure | Figure | Target | Met |\n|---|---|---|---|");
for (const [name, measure] of Object.entries({ ...PARTS, ...(positionals[0] && ON_REQUEST) })) {
  if (new RegExp(positionals[0] ?? "").test(name)) await measure(chromium);
}
await chromium.close();
