import { expect, test } from "vitest";
import { openFile, type ReadOptions, read, readVariables } from "../../lib/index.js";

async function readAs(text: string, names: string[], options?: ReadOptions, own?: Record<string, ReadOptions>) {
  const done = new AbortController();
  return readVariables(await openFile(text, done.signal), names, options, own).finally(() => done.abort());
}

test("each name takes its column, with its unit and its own length", async () => {
  const text = "id,F (kN),note,fy [MPa]\n1,60.5,a,362\n2,58,b,371\n3,66,c,\n4,61,d,";
  const { found, notes } = await readAs(text, ["fy", "F", "E"]);
  expect(Object.keys(found)).toEqual(["fy", "F"]);
  expect(found.fy).toMatchObject({ sample: { values: [362, 371] }, unit: "MPa", column: "fy [MPa]" });
  expect(found.F).toMatchObject({ sample: { values: [60.5, 58, 66, 61] }, unit: "kN" });
  expect(notes.join(" ")).not.toMatch(/strength|Skipped the column/);
  expect(notes).toContain('No variable takes "id" or "note".');
  expect((await read(text, found.F.options)).strength).toEqual(found.F.sample);
});

test.each(["D,d", "D (mm),d (mm)", "D,d (mm)"])("case tells two variables apart in %s", async (headings) => {
  const { found } = await readAs(`${headings}\n30.5,20.5\n31.5,21.5`, ["d", "D"]);
  expect([found.d.sample.values, found.D.sample.values]).toEqual([
    [20.5, 21.5],
    [30.5, 31.5],
  ]);
});

test("case is overlooked only where no other variable could be meant", async () => {
  const text = "D,FY\n30.5,350\n31.5,360";
  expect(Object.keys((await readAs(text, ["d", "D", "fy"])).found)).toEqual(["D", "fy"]);
});

test.each([
  "life,status,load\n5.5,F,1.5\n7.5,S,2.5\n6.5,F,3.5",
  "life,load,life status\n5.5,1.5,F\n7.5,2.5,S\n6.5,3.5,F",
  "life,status,load,status\n5.5,F,1.5,F\n7.5,S,2.5,F\n6.5,F,3.5,F",
])("a status censors its own variable alone: case %#", async (text) => {
  const { found } = await readAs(text, ["life", "load"]);
  expect(found.life.sample).toEqual({ values: [5.5, 6.5], censored: [7.5] });
  expect(found.load.sample).toEqual({ values: [1.5, 2.5, 3.5], censored: [] });
});

test("a status is not given to a variable if it follows a column that none takes", async () => {
  const text = "load,life,status\n1.5,5.5,F\n2.5,7.5,S\n3.5,6.5,F";
  await expect(readAs(text, ["load"])).rejects.toThrow('"status" could describe');
  await expect(readAs(text, ["life", "load"])).rejects.toThrow('"status" could describe');
  expect((await readAs(text, ["load"], { status: "none" })).found.load.sample.values).toHaveLength(3);
});

test("a variable's column is never another's count", async () => {
  const { found } = await readAs("x,count\n1.5,2\n2.5,4\n4.5,3", ["x", "count"]);
  expect([found.x.sample.values, found.count.sample.values]).toEqual([
    [1.5, 2.5, 4.5],
    [2, 4, 3],
  ]);
});

test.each([
  ["one value a row", "variable,value\nfy,362\nF,60.5\nfy,371\nF,58"],
  ["lists", "fy: 362, 371\nF: 60.5, 58"],
  ["two tables", "coupon,fy\nA,362\nB,371\n\n\nday,F\nMon,60.5\nTue,58"],
])("names are found in %s", async (_, text) => {
  const { found } = await readAs(text, ["fy", "F", "E"]);
  expect(Object.entries(found).map(([name, { sample }]) => [name, sample.values])).toEqual([
    ["fy", [362, 371]],
    ["F", [60.5, 58]],
  ]);
});

test("a column of another name can be named, and a bad cell is an error", async () => {
  const { found } = await readAs("Yield (MPa),F\n362,1.5\n371,2.5", ["fy"], {}, { fy: { strength: "Yield" } });
  expect(found.fy).toMatchObject({ sample: { values: [362, 371] }, unit: "MPa" });
  await expect(readAs("fy,F\n362,1.5\n37l,2.5\n350,3\n355,4", ["fy", "F"])).rejects.toThrow(/line 3.*37l/);
});
