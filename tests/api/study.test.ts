import { expect, test } from "vitest";
import { merge, study, studyShard } from "../../lib/index.js";
import { FORMATS, studyTable } from "../../lib/report.js";
import { expectAllFinite, expectNear, json, STUDY } from "../support.ts";

const whole = await study(STUDY, { workers: 1 });
const shards = await Promise.all([1, 2, 3].map((index) => studyShard(STUDY, { index, count: 3 })));

test("the figures for a normal mean are those of theory", async () => {
  const { methods } = await study({
    strength: { family: "normal", data: { n: 4 }, fixed: { sd: 2 }, truth: { mean: 1 } },
    stress: { family: "normal", fixed: { mean: 0, sd: 1 } },
    methods: ["wald"],
    linex: [0.5],
    runs: 20_000,
  });
  const { mean } = methods.wald.strength;
  for (const [measure, theory] of Object.entries({ bias: 0, mse: 1, coverage: 0.95 })) {
    expect(Math.abs(mean[measure] - theory), measure).toBeLessThan(4 * mean.standardErrors[measure]);
  }
  expect(mean.meanLength).toBeCloseTo(2 * 1.959964, 5);
  expect(mean.standardErrors.bias).toBeCloseTo(1 / Math.sqrt(20_000), 3);
  expect(Math.abs(mean.linex[0].risk - Math.expm1(0.125))).toBeLessThan(4 * mean.linex[0].standardErrors.risk);
});

test("failed runs are counted and explained", () => {
  const { wald } = whole.cells[0].methods;
  expect(wald.failed).toBeGreaterThan(0);
  expect(wald.failed + wald.runs).toBe(STUDY.runs);
  expect(whole.warnings.join()).toMatch(/no maximum/);
  expectAllFinite(whole);
});

test.each([2, 5])("%i workers give the digits of one", async (workers) => {
  expect(await study(STUDY, { workers })).toEqual(whole);
});

test("shards merge, in any order and through JSON, to the unsharded result", async () => {
  expect(await merge(JSON.parse(JSON.stringify(shards.toReversed())))).toEqual(whole);
});

test("a missing, doubled, foreign, unfinished or damaged shard is refused", async () => {
  const [first, second, third] = shards;
  const foreign = await studyShard({ ...STUDY, seed: 2 }, { index: 3, count: 3 });
  await expect(merge([first, third])).rejects.toThrow("missing of 3: 2");
  await expect(merge([first, second, third, second])).rejects.toThrow("2/3 is given twice");
  await expect(merge([first, second, foreign])).rejects.toThrow("another study");
  await expect(merge([first, second, { ...third, shard: { index: 3, count: 4 } }])).rejects.toThrow(/one of 4|damaged/);
  await expect(
    merge([first, second, { ...third, cells: third.cells.map((cell) => ({ ...cell, runs: 5 })) }]),
  ).rejects.toThrow("not finished");
  await expect(
    merge([first, second, { ...third, cells: third.cells.map((cell) => ({ ...cell, methods: {} })) }]),
  ).rejects.toThrow("damaged");
  await expect(merge([whole])).rejects.toThrow("not a study's checkpoint");
});

test("a cancelled study goes on from its checkpoint to the same digits", async () => {
  const request = { ...STUDY, runs: 3000 };
  const abort = new AbortController();
  let last: { done: number; total: number; checkpoint: unknown } | undefined;
  const onProgress = (progress: typeof last & object) => {
    last = progress;
    if (progress.done > 0) abort.abort();
  };
  await expect(study(request, { signal: abort.signal, onProgress, workers: 1 })).rejects.toMatchObject({
    name: "AbortError",
  });
  expect(last?.done).toBeLessThan(6000);
  expect(await study(request, { checkpoint: last?.checkpoint })).toEqual(await study(request));
  await expect(study(STUDY, { checkpoint: last?.checkpoint })).rejects.toThrow("another request");
});

test("a checkpoint of format 1 goes on to its end", async () => {
  const checkpoint = json("tests/formats/checkpoint-v1.json");
  const done: number[] = [];
  const { methods, runs } = await study(checkpoint.request, {
    checkpoint,
    onProgress: (progress) => done.push(progress.done),
  });
  expect(done[0]).toBe(500);
  expect(runs).toBe(1000);
  expect(Math.abs(methods.exact.coverage - 0.95)).toBeLessThan(4 * methods.exact.standardErrors.coverage);
});

test("a study's bad input is refused by field", async () => {
  const { strength } = STUDY;
  await expect(study({ ...STUDY, strength: { ...strength, truth: { shape: 1 } } })).rejects.toMatchObject({
    field: "strength.truth",
  });
  await expect(study({ ...STUDY, strength: { ...strength, data: [1, 2] } })).rejects.toMatchObject({
    field: "strength.data",
  });
  await expect(
    study({ ...STUDY, grid: { sizes: Array(100).fill(8), truths: Array(100).fill({}) } }),
  ).rejects.toMatchObject({ field: "grid" });
  await expect(studyShard(STUDY, { index: 0, count: 3 })).rejects.toMatchObject({ field: "shard.index" });
});

test("medians are those of theory, and a mean that a few runs swamp is marked", async () => {
  const stress = { family: "normal", fixed: { mean: 0, sd: 1 } };
  const strength = { family: "normal", data: { n: 4 }, truth: { mean: 1, sd: 2 } };
  const { mean, sd } = (await study({ strength, stress, methods: ["wald"], runs: 40_000 })).methods.wald.strength;
  // The mean's error is standard normal, and the median of a chi-squared with 3 degrees of freedom is 2.36597.
  expectNear(mean.medianError, 0.67449, 0.02);
  expectNear(sd.median, Math.sqrt(2.36597), 0.02);
  expectNear(mean.medianLength, 1.959964 * Math.sqrt(2.36597), 0.02);
  expect(mean.errorsSwamped).toBeUndefined();

  const few = { family: "generalized-exponential", data: { n: 3 }, truth: { shape: 2, rate: 1 } };
  const wild = await study({ strength: few, stress, methods: ["wald"], runs: 2000 });
  expect(wild.methods.wald.strength.shape).toMatchObject({ errorsSwamped: true, median: expect.any(Number) });
  expect(FORMATS.text(studyTable(wild, ["strength.shape"]))).toMatch(/^(?!.*e\d\d).*Median.*a few wild runs/s);
});

const MEAN = {
  strength: { family: "normal", data: { n: 4 }, fixed: { sd: 2 }, truth: { mean: 1 } },
  stress: { family: "normal", fixed: { mean: 0, sd: 1 } },
  methods: ["wald"],
  runs: 6,
};

test("a grid varies any field, alone or in step with another", async () => {
  const vary = [
    { field: "level", values: [0.9, 0.99] },
    { field: "strength.fixed.sd", values: [1, 3], names: ["tight", "loose"] },
    { field: "strength.data.n", values: [4, 25], inStep: true },
  ];
  const request = { ...MEAN, grid: { vary, truths: [{}, { strength: { mean: 2 } }] } };
  const result = await study(request);
  // With the sd known, every interval for the mean is 2 z sd / √n long.
  const lengths = [1.644854, 2.575829].flatMap((z) => [1 / 2, 1 / 2, 3 / 5, 3 / 5].map((error) => 2 * z * error));
  expect(result.cells).toHaveLength(8);
  for (const [i, { methods }] of result.cells.entries())
    expectNear(methods.wald.strength.mean.meanLength, lengths[i], 1e-5);
  expect(result.cells[2].varied).toEqual([
    { fields: ["level"], value: 0.9 },
    { fields: ["strength.fixed.sd"], value: 3, name: "loose" },
    { fields: ["strength.data.n"], value: 25, name: "loose" },
  ]);
  expect(await merge(await Promise.all([1, 2].map((index) => studyShard(request, { index, count: 2 }))))).toEqual(
    result,
  );
});

test("a grid varies a constant among variables, and null leaves a field out", async () => {
  const { cells } = await study({
    variables: { X: MEAN.strength, c: { constant: 0 } },
    works: "X > c",
    methods: ["mle"],
    runs: 2,
    grid: { vary: [{ field: "variables.c.constant", values: [1, -1] }] },
  });
  expectNear(cells[0].reliability, 0.5, 1e-6);
  expectNear(cells[1].reliability, 0.8413447, 1e-6);
  const known = await study({ ...MEAN, level: 0.5, grid: { vary: [{ field: "level", values: [null] }] } });
  expectNear(known.cells[0].methods.wald.strength.mean.meanLength, 2 * 1.959964, 1e-5);
});

test.each([
  [[{ field: "levl", values: [0.9] }], "grid.vary[0].field"],
  [[{ field: "runs", values: [5] }], "grid.vary[0].field"],
  [[{ field: "strength.__proto__.x", values: [5] }], "grid.vary[0].field"],
  [[{ field: "variables.q.constant", values: [5] }], "grid.vary[0].field"],
  [[{ field: "strength.data.n", values: [5, "six"] }], "grid.vary[0].values[1]"],
  [[{ field: "level", values: [0.9, 0.95], names: ["a"] }], "grid.vary[0].names"],
  [[{ field: "level", values: [0.9], inStep: true }], "grid.vary[0].inStep"],
  [["level", "seed"].map((field) => ({ field, values: Array(100).fill(1) })), "grid"],
])("a bad variation is refused at its place: %j", (vary, field) =>
  expect(study({ ...MEAN, grid: { vary } })).rejects.toMatchObject({ field }),
);
