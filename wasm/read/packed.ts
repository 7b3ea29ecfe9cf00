// A reading on its way from a worker. In a message, a plain list of numbers arrives with each in a box of its own.
import { bySide, SIDES } from "../request/types.ts";
import type { Reading } from "./types.ts";

export interface Packed {
  reading: Reading;
  /** Each side's values, which the message moves and does not copy. */
  moved: ArrayBuffer[];
}

export const packed = (reading: Reading): Packed => ({
  reading: { ...reading, ...bySide((side) => ({ ...reading[side], values: [] })) },
  moved: SIDES.map((side) => new Float64Array(reading[side].values).buffer),
});

function listFrom(buffer: ArrayBuffer): number[] {
  const numbers = new Float64Array(buffer);
  const list: number[] = new Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) list[i] = numbers[i] as number;
  return list;
}

export const unpacked = ({ reading, moved }: Packed): Reading => ({
  ...reading,
  ...bySide((side) => ({ ...reading[side], values: listFrom(moved[SIDES.indexOf(side)] as ArrayBuffer) })),
});
