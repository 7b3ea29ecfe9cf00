// What release 8d9c595 wrote still opens. The numbers are those that it gave.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { estimate, merge, requestIn, study, studyShard } from "../../lib/index.js";
import { expectNear, inProject, json } from "../support.ts";

const fixture = (kind: string) => json(`tests/formats/${kind}-8d9c595.json`);

test("its link and its saved analysis are one request, with the same answer", async () => {
  const request = await requestIn(readFileSync(inProject("tests/formats/link-8d9c595.txt"), "utf8").trim());
  expect(request).toEqual(fixture("analysis"));
  const { failureProbability, methods } = await estimate(request);
  expectNear(failureProbability, 0.006582424469741546, 1e-7);
  expectNear(methods.recommended.failureUpper, 0.16379753932125465, 1e-6);
});

test("its shard merges with one made now", async () => {
  const first = fixture("shard");
  const { methods } = await merge([first, await studyShard(first.request, { index: 2, count: 2 })]);
  expect(methods.recommended.coverage).toBe((await study(first.request)).methods.recommended.coverage);
});

test("its checkpoint of a study of auto goes on to the end", async () => {
  const checkpoint = fixture("checkpoint");
  const done: number[] = [];
  const { runs } = await study(checkpoint.request, { checkpoint, onProgress: (progress) => done.push(progress.done) });
  expect([done[0] > 0, runs]).toEqual([true, 1000]);
});
