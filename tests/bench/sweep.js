// The time of one run of every method under every family, scheme and load, beside that of its like.
// Usage: node tests/bench/sweep.js [PATTERN] prints every time; the benchmark prints the slowest of each kind.
import { pathToFileURL } from "node:url";
import { InputError, METHODS, study } from "../../lib/index.js";
import { crossings, kinds } from "./kinds.js";
import { bestOf, milliseconds } from "./workloads.js";

/** Methods that should take about as long as each other on one model. */
const METHOD_KINDS = {
  "Methods without a search or draws": /^(mle|wald.*|logit|umvue|exact|cramer|mann-whitney|ranks)$/,
  "Likelihood ratios": /^(profile|rstar)$/,
  "Bootstraps, the pivot and Bayes": /^(boot-.*|gpq|bayes)$/,
  "Other estimators": /^(mps|.*squares|.*mises|.*darling|.*regression|moments)$/,
  "Approximations to the posterior mean": /^(lindley|tierney-kadane)$/,
};

/** With outliers `rstar` is a bootstrap. */
const kindOf = ({ method, request }) =>
  Object.keys(METHOD_KINDS).find((title) =>
    METHOD_KINDS[title].test(method === "rstar" && request.strength.outliers ? "boot-root" : method),
  );

/** Microseconds a run, in a study that lasts about so many milliseconds; nothing if the method does not apply. */
async function perRun({ request, method }, duration, fewest = 2) {
  for (let runs = fewest; ; ) {
    let result;
    const time = await milliseconds(async () => {
      result = await study({ ...request, methods: [method], replicates: 100, runs }, { workers: 1 });
    });
    if (result.methods[method].unavailable && runs > 2) return undefined;
    if (time > duration / 2 && !result.methods[method].unavailable) return (1000 * time) / runs;
    runs = Math.ceil(Math.max(runs + 1, Math.min(20 * runs, (runs * duration) / time)));
  }
}

/** A rough time for each model and each method that applies to it. */
async function* cells(pattern = /(?:)/) {
  for (const [kind, models] of Object.entries(await kinds())) {
    for (const [model, request] of models) {
      for (const method of METHODS.filter((name) => pattern.test(`${kind}: ${model}, ${name}`))) {
        const time = await perRun({ request, method }, 50);
        if (time) yield { kind, model, request, method, time };
      }
    }
  }
}

/** The same for the recommended method on each crossing, unless its model is refused. */
async function* crossedCells(pattern = /(?:)/) {
  for await (const crossing of crossings()) {
    const cell = { ...crossing, method: "recommended" };
    if (!pattern.test(`Crossed: ${cell.model}`)) continue;
    try {
      const time = await perRun(cell, 30);
      if (time) yield { ...cell, time };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

function groupsOf(list, keyOf) {
  const groups = new Map();
  for (const cell of list) groups.set(keyOf(cell), [...(groups.get(keyOf(cell)) ?? []), cell]);
  return [...groups.values()];
}

/** The cell that is furthest above the median of its group. The likeliest three are timed again with care. */
async function slowestOf(groups, fewest) {
  const rough = groups.map((group) => {
    const falling = group.toSorted((a, b) => b.time - a.time);
    return { slow: falling[0], like: falling[group.length >> 1] };
  });
  const byRatio = (a, b) => b.slow.time / b.like.time - a.slow.time / a.like.time;
  const careful = [];
  for (const { slow, like } of rough.sort(byRatio).slice(0, 3)) {
    const times = await bestOf({ slow: () => perRun(slow, 600, fewest), like: () => perRun(like, 600, fewest) }, 3);
    careful.push({ slow: { ...slow, time: times.slow }, like: { ...like, time: times.like } });
  }
  return careful.sort(byRatio)[0];
}

/** For each kind of model, over every method; then for each kind of method, over every model; then the crossings. */
export async function* sweep() {
  const all = [];
  for await (const cell of cells()) all.push(cell);
  for (const own of groupsOf(all, ({ kind }) => kind))
    yield { title: own[0].kind, ...(await slowestOf(groupsOf(own, ({ method }) => method))) };
  for (const title of Object.keys(METHOD_KINDS)) {
    const own = all.filter((cell) => kindOf(cell) === title);
    yield { title, ...(await slowestOf(groupsOf(own, ({ request }) => request))) };
  }
  const crossed = [];
  for await (const cell of crossedCells()) crossed.push(cell);
  // One data set in a hundred can lead the profile toward a limit, and cost as much as the rest.
  yield {
    title: "Each family under each scheme and load",
    ...(await slowestOf(
      groupsOf(crossed, ({ like }) => like),
      40,
    )),
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  for (const source of [cells, crossedCells]) {
    for await (const { model, method, time } of source(new RegExp(process.argv[2] ?? "", "i")))
      console.log(`${model}, ${method}: ${Number(time.toPrecision(3))} µs`);
  }
}
