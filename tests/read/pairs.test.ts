import fc from "fast-check";
import { expect, test } from "vitest";
import { dataOf, namesIn, numbersIn, paired, read } from "../../lib/index.js";

test("pairs stay together wherever cells are missing, in a table or in two lists", async () => {
  const cell = fc.option(
    fc.integer({ min: 101, max: 899 }).map((x) => x + 0.5),
    { nil: undefined, freq: 5 },
  );
  const rows = fc.array(fc.tuple(cell, cell), { maxLength: 12 }).map((own) => [[10.5, 11.5], ...own, [12.5, 13.5]]);
  const property = fc.asyncProperty(rows, fc.constantFrom("", "NA"), async (pairs, gap) => {
    const written = pairs.map((row) => row.map((x) => x ?? gap));
    const column = (i: number, side: string) => read(written.map((row) => row[i]).join("\n"), { side });
    const [first, second] = [await column(0, "strength"), await column(1, "stress")];
    const apart = { strength: first.strength, stress: second.stress, gaps: { ...first.gaps, ...second.gaps } };
    const table = await read(["strength,stress", ...written].join("\n"));
    for (const { strength, stress } of [paired(table), paired(apart)]) {
      expect(strength[0].values.map((x, i) => [x, stress[0].values[i]])).toEqual(pairs.filter(([x, y]) => x && y));
      expect(strength[1]?.values ?? []).toEqual(pairs.flatMap(([x, y]) => (x && !y ? x : [])));
      expect(stress[1]?.values ?? []).toEqual(pairs.flatMap(([x, y]) => (y && !x ? y : [])));
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});

test.each([
  ["bare", "\n5.5\n6.5\n7.5\n", "1.5\n2.5\n3.5\n\n"],
  ["from Windows", "\r\n5.5\r\n6.5\r\n7.5\r\n", "1.5\r\n2.5\r\n3.5\r\n\r\n"],
  ["under headings", "Strength\n\n5.5\n6.5\n7.5\n", "Load\n1.5\n2.5\n3.5\n\n"],
  ["with stray lines at the end", "\n5.5\n6.5\n7.5\n\n\n\n", "1.5\n2.5\n3.5\n\n"],
])("columns copied one at a time keep an empty first and last cell: %s", async (_, strengths, stresses) => {
  const [first, second] = [await read(strengths, { side: "strength" }), await read(stresses, { side: "stress" })];
  expect(paired({ strength: first.strength, stress: second.stress, gaps: { ...first.gaps, ...second.gaps } })).toEqual({
    strength: [{ values: [5.5, 6.5] }, { values: [7.5] }],
    stress: [{ values: [2.5, 3.5] }, { values: [1.5] }],
  });
});

test("NA keeps a place in a list, and lists of two lengths are no pairs", async () => {
  expect((await read("5.5, NA, 7, 8", { side: "stress" })).gaps).toEqual({ stress: [1] });
  expect((await read("\n5.5, 7, 8\n\n", { side: "stress" })).gaps).toBeUndefined();
  expect(() => paired({ strength: { values: [1, 2, 3] }, stress: { values: [1, 2] } })).toThrow("write NA");
});

test("a column of ranks, of removals or of batches makes the sample that it describes", async () => {
  const sampleBy = async (role: string) =>
    dataOf((await read("strength,k\n4.5,1\n6.5,3\n7.5,2", { [role]: "k", side: "strength" })).strength);
  const values = [4.5, 6.5, 7.5];
  expect(await sampleBy("ranks")).toEqual({ scheme: "ranked-set", setSize: 3, ranks: [1, 3, 2], values });
  expect(await sampleBy("removals")).toEqual({ scheme: "progressive", removals: [1, 3, 2], values });
  expect(await sampleBy("batches")).toEqual({ batches: ["1", "3", "2"], values });
  expect((await read("strength,k\n4.5,1\n6.5,2", { ranks: "k" })).notes.join()).toContain(
    "rank, 2, was taken as the size",
  );
  await expect(read("strength,k\n4.5,1\n6.5,", { ranks: "k" })).rejects.toThrow("has no rank");
});

test.each(["0*3, 4", "(0*3,4)", "0 * 3 4", "0^*3, 4", "c(rep(0, 3), 4)"])("%s is three zeros and a four", (text) => {
  expect(numbersIn(text, "count", "removals")).toEqual([0, 0, 0, 4]);
});

test("a repeat is of any item, is no power of ten, and has a limit", () => {
  expect(namesIn("lot A*2, B", "batches")).toEqual(["lot A", "lot A", "B"]);
  expect(numbersIn("1,5*2; 2*10^3", "number", "loads")).toEqual([1.5, 1.5, 2000]);
  expect(() => numbersIn("0*999999999999", "count", "removals")).toThrow("limited");
});
