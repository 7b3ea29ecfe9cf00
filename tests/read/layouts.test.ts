// Headings that are hard to find, and values in forms that are no plain table. The values are made up.
import { describe, expect, test } from "vitest";
import { read } from "../../lib/index.js";
import { choose, lines, refusal, STRENGTH, STRESS } from "./support.ts";

const LOADS = [17.4, 22.9, 14.3];
const rows = (row: (x: number, i: number) => string) => LOADS.map(row);
const THREE = rows((x, i) => `0.${i},${x},1.${i}`);

describe("the named column is found", () => {
  test.each([
    [
      "over four more rows of heading",
      "Force",
      ["Time,Force,Travel", "one,two,three", "s,kN,mm", "raw,mean,raw", "Smp,Max,Avg", ...THREE],
    ],
    [
      "in the second of four rows",
      "Force",
      ["Channel,CH1,CH2", "Name,Force,Travel", "Unit,kN,mm", "Type,Bridge,LVDT", ...THREE],
    ],
    ["beside a time zone", "Gust", ['"Time, GMT-05:00","Gust, m/s (S/N: 2045)",R=0.1', ...THREE]],
    [
      "under a machine's settings",
      "Force",
      ["4/9/2021 10:02  Width, Depth", "2.0, 0.5, 0,", "84.5,", "Time,Force,Travel", ...THREE],
    ],
    ["under numbers as wide as the table", "Force", ["3,1,0", "12.5,3.2,4", "Time,Force,Travel", ...THREE]],
    [
      "above rows without a value",
      "Gust",
      ["Site,Gust", ...[..."abcdefg"].map((site) => `${site},NA`), ...rows((x) => `h,${x}`)],
    ],
    [
      "among names aligned on the right",
      "Peak load",
      ["Spec no Peak load Ext at break", ...rows((x, i) => `      ${i}      ${x}          2.${i}`)],
    ],
    [
      "among names aligned on the left",
      "Peak load",
      ["Spec no Peak load Ext at break", ...rows((x, i) => `${i}       ${x}      2.${i}`)],
    ],
    ["among names that are amounts", "24 h", ["Year 10 min   24 h", ...rows((x, i) => `200${i}    8.${i}   ${x}`)]],
    ["among numbered names", "Gauge 2", ["Time  Gauge 1  Gauge 2", ...rows((x, i) => ` 0.${i}      8.${i}     ${x}`)]],
    [
      "beside cells with spaces",
      "Wind gust",
      ["Date and time     Wind gust", ...rows((x, i) => `2024-01-01 0${i}:00       ${x}`)],
    ],
    [
      "beside curly quotes in a quoted cell",
      "Force",
      ["Note,Force", ...rows((x, i) => `"a “good”, clean break ${i}",${x}`)],
    ],
  ])("%s", async (_, stress, all) =>
    expect((await read(lines(...all), { stress, ...STRESS })).stress.values).toEqual(LOADS),
  );

  test("with the unit of its own row, and not a logger's Min", async () => {
    const input = lines("Time,Load,Travel", "s,kN,mm", "Smp,Min,Avg", ...THREE);
    expect((await read(input, { stress: "Load", ...STRESS })).units).toEqual({ stress: "kN" });
  });
});

test("another line that could be the heading is among the answers", async () => {
  const input = lines("Channel,Force,Travel", "Name,Bridge,LVDT", ...THREE);
  expect((await choose(input, STRESS, /headings are on line 1/, /Only Force/)).stress.values).toEqual(LOADS);
});

test.each([
  ["nothing", () => []],
  ["a count", (i) => [`Cycle,${i}`]],
  ["facts", (i) => ["", `Specimen:,${i}`, `Width:,12.${i}`]],
  ["a recorder's lines", (i) => ["", `Data Header:,,Time:,3.${i},Sec`, "Station Name: a.cfg", `Points:,${i}`]],
])("a heading before each block, under %s, gives no values", async (_, above) => {
  const input = lines(...[1, 2, 3].flatMap((i) => [...above(i), "Time,Force,Travel", "s,kN,mm", ...THREE]));
  const { stress } = await read(input, { stress: "Force", table: "all", ...STRESS });
  expect(stress.values).toEqual([...LOADS, ...LOADS, ...LOADS]);
});

test.each([["Group,Value", "strength,NA"], ["Group,Value,Note", "stress,NA,lost", "strength,,lost"], ["strength,NA"]])(
  "a first row without a value is no heading: %s",
  async (...top) => {
    const ending = top[0].endsWith("Note") ? ",ok" : "";
    const { strength, stress } = await read(
      lines(...top, ...["strength,2.5", "strength,3.5", "stress,1.5", "stress,1"].map((row) => row + ending)),
    );
    expect([strength.values, stress.values]).toEqual([
      [2.5, 3.5],
      [1.5, 1],
    ]);
  },
);

test("a slip in the first row is pointed at, and is no heading", async () => {
  const { place } = await refusal(lines("Group,Value", "strength,#DIV/0!", "strength,2.5", "stress,1.5", "stress,1"));
  expect(place).toEqual({ line: 2, text: "#DIV/0!" });
  expect((await refusal(lines("ID,Strength", "T1,about 5.5", "T2,6.5", "T3,7"))).place.line).toBe(2);
});

describe("one sample is read from", () => {
  test.each([
    ["under prose with numbers", ["Made in 2 runs at 23 C", "  3-POINT", "SKIP 12", "", "Y", "---", ...LOADS]],
    ["a label for each value", rows((x, i) => `Pull ${i + 1}: ${x} N`)],
    [
      "the same under facts",
      ["Breaking force:", "Temperature: 23 C", "Speed = 5", ...rows((x, i) => `Test #${i} = ${x}`)],
    ],
    ["the same on one line", [rows((x, i) => `Bar ${"ABC"[i]} - ${x} lbf`).join(", ")]],
    ["the same without colons", rows((x, i) => `Pull ${i + 1} ${x} N`)],
    ["a numbered list", rows((x, i) => `${i + 1}) ${x} N`)],
    ["names for labels", rows((x, i) => `${["North", "South", "West"][i]}: ${x} kN`)],
    ["under a lone name beside row numbers", [",Strength", ...rows((x, i) => `${i}.0,${x}`)]],
  ])("%s", async (_, all) =>
    expect((await read(lines(...(all as string[])), STRENGTH)).strength.values).toEqual(LOADS),
  );
});

test("labelled values take their side from a title or from the label, and a remark is heeded", async () => {
  for (const input of [
    lines("Strength:", "Pull 1: 7.5 N", "Pull 2: 8.5 N", "Load:", "Run 1: 4.5 N", "Run 2: 3.5 N"),
    lines("Strength 1: 7.5", "Load 1: 4.5", "Strength 2: 8.5", "Load 2: 3.5"),
  ])
    expect(await read(input)).toMatchObject({ strength: { values: [7.5, 8.5] }, stress: { values: [4.5, 3.5] } });
  const { strength } = await read(lines("Pull 1: 7.5 N", "Pull 2: 8.5 N (no break)", "Pull 3: 7 N"), STRENGTH);
  expect(strength).toEqual({ values: [7.5, 7], censored: [8.5] });
  expect((await refusal("Pull 1: 7.5\nPull 2: 8.S\nPull 3: 7", STRENGTH)).place.line).toBe(2);
});

describe("an interval", () => {
  test.each([
    "505.5\n497.5\n(440, 460]",
    "Strength\n[440, 460]\n505.5\n497.5",
    "505.5\n(440,460)\n497.5",
    "505,5\n497,5\n[440,0; 460,0]",
    "strength: 505.5, [440, 460], 497.5",
    "Strength,Stress\n505.5,1\n(440, 460],2.5\n497.5,3",
    "Strength Stress\n505.5 1\n(440, 460] 2.5\n497.5 3",
  ])("is one value in %j", async (input) => {
    expect((await read(input, STRENGTH)).strength).toEqual({
      values: [505.5, 497.5],
      censored: [],
      intervals: [[440, 460]],
    });
  });

  test("is not taken for a list of two values", async () => {
    for (const input of [
      "[440, 460]",
      "strength\n[440, 460]\nstress\n[1, 2]",
      "strength = [440, 460]\nstress = 1.5, 2.5",
    ])
      expect((await read(input, STRENGTH)).strength.values).toEqual([440, 460]);
  });
});

test("a saved result is called what it is", async () => {
  const result = JSON.stringify({ reliability: 0.99, failureProbability: 0.01, strength: { observed: 5 } }, null, 2);
  await expect(read(result)).rejects.toThrow("a result saved as JSON");
});

test("the last cell of each line counts towards the limit", async () => {
  await expect(read(`${"1,".repeat(999)}1\n`.repeat(20_002))).rejects.toThrow("20,000,000 cells");
});
