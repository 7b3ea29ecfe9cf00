// A worker that draws alone, against a clock that only the draws move.
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { drawAlone, findPartsAlone, isWhole } from "../../wasm/engine/draws.ts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => void vi.useRealTimers());

/** Each cell holds its own position. The first row takes `compiling` milliseconds more. */
function drawn(counts: number[], rowTime: number, compiling = 0) {
  const began = performance.now();
  const needs = counts.map((count, stream) => ({ stream, count, width: stream + 1 }));
  const draws = drawAlone(needs, (stream, from, count) => {
    vi.advanceTimersByTime(count * rowTime + (from === 0 ? compiling : 0));
    return Float64Array.from({ length: count * (stream + 1) }, (_, i) => from * (stream + 1) + i);
  });
  return { draws, took: performance.now() - began };
}

test("quick work is finished, also after a slow first row", () => {
  expect(drawn([2000, 300], 0.02, 10).draws.map(isWhole)).toEqual([true, true]);
});

test("slow work is given back as soon as its pace is known", () => {
  const { draws, took } = drawn([1e6, 10], 0.01);
  expect(draws.map(([, cells]) => cells.length)).toEqual([1 + 8 + 64, 0]);
  expect(took).toBeLessThan(1);
});

test("the rows are the first ones, in order, and at most one row outlasts 120 ms", () => {
  const counts = fc.array(fc.integer({ min: 1, max: 5000 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(counts, fc.integer({ min: -8, max: 8 }), (own, power) => {
      const { draws, took } = drawn(own, 2 ** power);
      for (const [{ count, width }, cells] of draws) {
        expect(cells.every((cell, i) => cell === i)).toBe(true);
        expect([cells.length % width, cells.length <= count * width]).toEqual([0, true]);
      }
      expect(took).toBeLessThanOrEqual(120 + 2 ** power);
    }),
    { seed: 1 },
  );
});

test.each([
  ["quick parts are all found, also after a slow first one", [30, 1, 1, 1, 1], 5],
  ["a first part that is too slow to be only compiling is the last", [80, 1, 1], 1],
  ["the rest are given back once they promise to be slow", [1, 1, 20, 20, 20, 20], 3],
  ["a slow last part leaves nothing to give back", [1, 1, 500], 3],
])("%s", (_, times, found) => {
  const [, cells] = findPartsAlone({ stream: 0, count: times.length, width: 2 }, (_stream, part) => {
    vi.advanceTimersByTime(times[part]);
    return Float64Array.of(2 * part, 2 * part + 1);
  });
  expect([...cells]).toEqual(Array.from({ length: 2 * found }, (_cell, i) => i));
});
