import { expect, test } from "vitest";
import { compareFamilies, estimate, read, simulate, study, studyAtFit } from "../../lib/index.js";
import { randomRequest } from "../random-requests.js";
import { expectNear, normal, RAO } from "../support.ts";

test("a seed gives the same digits on 1, 2 and 5 workers, and another seed others", async () => {
  const request = { ...RAO, methods: ["boot-p", "boot-t", "boot-bca", "boot-resample", "bayes"], replicates: 30_000 };
  const one = await estimate(request, { workers: 1 });
  for (const workers of [2, 5]) expect(await estimate(request, { workers })).toEqual(one);
  expect((await estimate({ ...request, seed: 2 })).methods["boot-p"].lower).not.toBe(one.methods["boot-p"].lower);
});

test("the bounds under many families, and the verdict from them, have the same digits on 1 and 3 workers", async () => {
  const { request } = await randomRequest(354);
  const one = await estimate(request, { workers: 1 });
  expect([one.families.pairs.length > 2, one.design.verdict]).toEqual([true, expect.anything()]);
  expect(await estimate(request, { workers: 3 })).toEqual(one);
});

test("a loop that reuses one request, or one buffer, gets an answer for each of its states", async () => {
  const request = { strength: normal(0, 1), stress: normal(0, 1), system: { s: 1, k: 1 }, methods: ["mle"] };
  const design = { ...request, strength: { family: "normal", data: { n: 5 }, truth: { mean: 0, sd: 1 } }, runs: 2 };
  const fitted = { ...request, strength: { family: "normal", data: [-1, 1, -2, 2, 0] } };
  const bytes = Buffer.from("0");
  const calls = [1, 2, 3, 4, 5, 6].map((k) => {
    request.system.k = design.strength.data.n = k;
    design.strength.data.n += 2;
    bytes.write(`${k}`);
    return Promise.all([
      estimate(request),
      study(design),
      simulate(design),
      read(bytes, { side: "stress" }),
      studyAtFit(fitted),
      compareFamilies(fitted),
    ]);
  });
  const answers = await Promise.all(calls);
  for (const [i, [result, studied, drawn, reading, atFit, { pairs }]] of answers.entries()) {
    const k = i + 1;
    for (const { failureProbability } of [result, studied]) expectNear(failureProbability, 1 / (k + 1), 1e-8);
    expect([drawn.strength[0].values.length, reading.stress.values, atFit.system.k]).toEqual([k + 2, [k], k]);
    if (i > 0) expect(pairs[0].reliability).toBeGreaterThan(answers[i - 1][5].pairs[0].reliability);
  }
});

test.each([100, 30_000])("a worker that begins alone gives the same digits, at %i replicates", async (replicates) => {
  const request = { ...RAO, methods: ["recommended", "boot-t", "boot-resample", "bayes"], replicates, target: 0.9 };
  expect(await estimate(request, { alone: true, plots: true })).toEqual(await estimate(request, { plots: true }));
});

test.each([1, 2])("a verdict shares the draws of its answer, on %i workers", async (workers) => {
  const request = { ...RAO, methods: ["recommended"], replicates: 5000, target: 0.5 };
  const drawn = { ...request, common: [], strength: { ...RAO.strength, family: "shifted-exponential" } };
  const seen: number[] = [];
  const shared = await estimate(drawn, { workers, onProgress: ({ done }) => seen.push(done) });
  expect([shared.methods.recommended.method, seen.at(-1)]).toEqual(["gpq", 5000]);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  const apart = await estimate({ ...drawn, methods: ["recommended", "mle"] }, { workers: 1 });
  expect([shared.design, shared.methods.recommended]).toEqual([apart.design, apart.methods.recommended]);
});

test("progress rises to its total", async () => {
  const seen: number[] = [];
  await estimate(
    { ...RAO, methods: ["boot-p"], replicates: 5000 },
    { onProgress: ({ done, total }) => seen.push(done / total) },
  );
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.length).toBeGreaterThan(1);
  expect(seen.at(-1)).toBe(1);
});

test("cancelling rejects the job, and leaves another one running", async () => {
  const abort = new AbortController();
  const other = estimate({ ...RAO, methods: ["boot-p"], replicates: 20_000 });
  const job = estimate(
    { ...RAO, methods: ["boot-p"], replicates: 1e6 },
    { signal: abort.signal, onProgress: () => abort.abort() },
  );
  await expect(job).rejects.toMatchObject({ name: "AbortError" });
  expect((await other).methods["boot-p"].replicates).toBe(20_000);
});
