// The draws that an answer waits for.
import { concatenated } from "../streams.ts";
import type { Need } from "./core.ts";

/** A need, and the cells of its first rows or of all. */
export type Drawn = [Need, Float64Array];

type Draw = (stream: number, from: number, count: number) => Float64Array;

export const undrawn = (need: Need): Drawn => [need, new Float64Array()];

export const isWhole = ([{ count, width }, cells]: Drawn): boolean => cells.length === count * width;

/** In milliseconds. It is within the grace that the pool gives a cancelled call. */
const MOST_ALONE = 120;

/** A piece tells the pace of the rest if it is not the first, which compiles the code, and is not slight. */
const tellsPace = (from: number, rows: number, took: number) => from > 0 && (rows >= 64 || took > 10);

/** In milliseconds. Another worker must fit the model again before it can help, and so would gain nothing on less. */
const WORTH_SHARING = 50;

/** Finds the parts of a bound one by one, until the rest seem worth sharing. */
export function findPartsAlone(need: Need, draw: Draw): Drawn {
  const cells = new Float64Array(need.count * need.width);
  let done = 0;
  for (let rest = 0; done < need.count && rest < WORTH_SHARING; ) {
    const began = performance.now();
    cells.set(draw(need.stream, done, 1), done * need.width);
    const took = performance.now() - began;
    // The first also compiles the code.
    rest = ++done === 1 ? took : took * (need.count - done);
  }
  return [need, cells.subarray(0, done * need.width)];
}

/** Draws for as long as the end seems near. */
export function drawAlone(needs: Need[], draw: Draw): Drawn[] {
  const deadline = performance.now() + MOST_ALONE;
  let near = true;
  return needs.map((need) => {
    const pieces: Float64Array[] = [];
    let done = 0;
    for (let size = 1; near && done < need.count; ) {
      const began = performance.now();
      pieces.push(draw(need.stream, done, size));
      const now = performance.now();
      const affordable = Math.floor(((deadline - now) * size) / Math.max(now - began, 0.001));
      const left = need.count - done - size;
      near = affordable >= (tellsPace(done, size, now - began) ? left : 1);
      done += size;
      size = Math.min(8 * size, Math.ceil(need.count / 4), left, affordable);
    }
    const bytes = pieces.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
    return [need, new Float64Array(concatenated(bytes).buffer)];
  });
}
