// A result of a release keeps its digits, to rounding. What is simulated keeps four, which is a hundredth of its Monte
// Carlo error or less: a draw's R is an integral of four digits, and a simulated fit stops short of its top. The path
// of a Markov chain depends on the last bits of the fit, so `bayes` is held to that error itself. record.js wrote
// results.jsonl from commit 02601d3.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as api from "../../lib/index.js";
import { analysisRequest, resultsOf, studyRequest } from "./requests.js";

const recorded = readFileSync(new URL("results.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** That release's recommended bounds were wrong for a family with an estimated origin, and are corrected. */
function isCorrected(i: number, path: string): boolean {
  // Two replicates with a far threshold had standard errors of 1.78 and 1.36, where their tops have 0.66 and 0.98.
  if (i === 38 && path === "study.methods.boot-t.meanLength") return true;
  const { strength, stress } = studyRequest(i);
  const origin = [strength, stress].some(({ family }) => ["weibull3", "shifted-exponential"].includes(family));
  return origin && /recommended|demonstratedFactor/.test(path);
}

/** The standard deviation, over other seeds, of the logarithm of each figure of the posterior for request i. */
async function errorsOfBayes(i: number): Promise<Record<string, number>> {
  const { target: _, ...request } = await analysisRequest(api, studyRequest(i));
  const seeds = Array.from({ length: 10 }, (_, j) => 1000 + j);
  const results = await Promise.all(seeds.map((seed) => api.estimate({ ...request, methods: ["bayes"], seed })));
  const errorOf = (figure: (bayes: (typeof results)[0]["methods"]["bayes"]) => number) => {
    const logs = results.map(({ methods }) => Math.log(figure(methods.bayes)));
    const mean = logs.reduce((sum, x) => sum + x) / logs.length;
    return Math.sqrt(logs.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (logs.length - 1));
  };
  return {
    "estimate.methods.bayes.failureUpper": errorOf((own) => own.failureUpper),
    "estimate.methods.bayes.hpd.failureUpper": errorOf((own) => own.hpd.failureUpper),
    "study.methods.bayes.meanLength": errorOf((own) => own.upper - own.lower),
  };
}

test.concurrent.each(recorded.map((_, i) => i))("request %i keeps its digits", async (i) => {
  const found = await resultsOf(api, i);
  const moved = Object.entries<number>(recorded[i])
    .filter(([path]) => !isCorrected(i, path))
    .filter(
      ([path, value]) =>
        !(Math.abs(found[path] - value) <= (/^study\.|\.(boot-|gpq)/.test(path) ? 1e-4 : 1e-7) * Math.abs(value)),
    );
  const errors = moved.some(([path]) => path.includes("bayes")) ? await errorsOfBayes(i) : {};
  // Four standard errors of the difference of two simulations.
  const unexplained = moved
    .filter(([path, value]) => !(Math.abs(Math.log(found[path] / value)) < 4 * Math.SQRT2 * (errors[path] ?? 0)))
    .map(([path, value]) => `${path}: ${value} is now ${found[path]}`);
  expect(unexplained).toEqual([]);
});
