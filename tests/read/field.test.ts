import { expect, test } from "vitest";
import { read } from "../../lib/index.js";
import { amountIn, numberIn, numbersIn } from "../../wasm/read/field.ts";

test.each([
  ["95%", "share", 0.95],
  ["99,9 %", "share", 0.999],
  ["99,999%", "share", 0.99999],
  ["0,950", "share", 0.95],
  ["10,000", "count", 10_000],
  ["10.000", "count", 10_000],
  ["1 000 000", "count", 1e6],
  ["1e5", "count", 1e5],
  ["1.234", "number", 1.234],
  ["−1 020,5", "number", -1020.5],
  ["2×10^3", "number", 2000],
])("the field %j, as a %s", (text, kind, value) => expect(numberIn(text, kind, "f")).toBe(value));

test.each([
  ["1,234", "number", "could be 1234 or 1.234"],
  ["12x", "number", "not a number"],
  ["5+", "number", "not a number"],
  ["5%", "count", "not a number"],
  ["5%", "number", "can have a unit"],
  ["0.6 GPa", "number", "can have a unit"],
])("the field %j is refused as a %s", (text, kind, reason) => expect(() => numberIn(text, kind, "f")).toThrow(reason));

test.each([
  ["0,5", [0.5]],
  ["3, -0.5", [3, -0.5]],
  ["0,5; 1,5", [0.5, 1.5]],
  ["0,5, 1,5", [0.5, 1.5]],
  ["1,1.5,2.5", [1, 1.5, 2.5]],
  ["1, 2,3, 4", [1, 2, 3, 4]],
  ["100,200,300", [100, 200, 300]],
  ["c(1, 2)", [1, 2]],
])("the list %j reads as it does in a data box", async (text, values) => {
  expect([numbersIn(text, "number", "f"), (await read(text, { side: "stress" })).stress.values]).toEqual([
    values,
    values,
  ]);
});

test.each([
  ["−1 020,5 MPa", undefined, { value: -1020.5, unit: "MPa" }],
  ["0.6GPa", "Pa", { value: 0.6, unit: "GPa" }],
  ["5 m", undefined, { value: 5, unit: "m" }],
  ["5%", "MPa", { value: 5, unit: "%" }],
  ["12 Shore A", "Shore A", { value: 12, unit: "Shore A" }],
  ["12", "MPa", { value: 12 }],
])("the amount %j keeps its unit", (text, label, amount) => expect(amountIn(text, "f", label)).toEqual(amount));

test("what only looks like a unit is refused, and so is a unit in a list", () => {
  for (const text of ["5K", "5M", "12 apples"]) expect(() => amountIn(text, "f", "MPa")).toThrow("not a number");
  for (const text of ["1GPa, 2GPa", "1, 2 GPa"]) expect(() => numbersIn(text, "number", "f")).toThrow("not a number");
});

test("commas stand between counts", () => {
  expect([numbersIn("0,5", "count", "f"), numbersIn("1,000; 2", "count", "f")]).toEqual([
    [0, 5],
    [1000, 2],
  ]);
});
