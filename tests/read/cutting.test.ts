// The quick ways through a long table, against the language's own and Papa Parse's.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bare, cutPlainly, rawCells } from "../../wasm/read/grid/cut.ts";
import { cellAt, plainValueAt } from "../../wasm/read/grid/grid.ts";
import { plainValue } from "../../wasm/read/numbers.ts";

const SEEDED = { seed: 29, numRuns: 3000 };
const textOf = (marks: string, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...marks), minLength: 1, maxLength });
const expected = (text: string) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) + 0 : Number.NaN);

test("a plain number has the value that Number gives it, to the last bit", () => {
  const number = fc.stringMatching(/^-?\d{1,12}(\.\d{1,12})?$/);
  const same = (text: string) => void expect(plainValue(text)).toBe(expected(text));
  fc.assert(fc.property(fc.oneof(number, textOf("0019.-e ", 6)), same), SEEDED);
});

test("a row that is cut on demand has the cells that Papa Parse finds", () => {
  const same = (text: string) => {
    const rows = cutPlainly(text, ",");
    const cells = rawCells(text, ",").map((row) => row.map(bare));
    const padded = cells.map((row) => [...row, ""]);
    expect(padded.map((row, i) => row.map((_, at) => cellAt(rows[i], at)))).toEqual(padded);
    expect(padded.map((row, i) => row.map((_, at) => plainValueAt(rows[i], at)))).toEqual(
      padded.map((row) => row.map(expected)),
    );
    expect(rows.map((row) => row.cells)).toEqual(cells);
  };
  fc.assert(fc.property(textOf("12.-,,\n 'a", 30), same), SEEDED);
});
