// Conditions on the rows, and lists of codes for no value, are understood or refused.
import { describe, expect, test } from "vitest";
import { openFile, read } from "../../lib/index.js";
import { choose, lines, refusal, STRENGTH, STRESS } from "./support.ts";
import { workbook } from "./workbook.ts";

/** The strength of the n-th row is n and a half, so a reading shows which rows were kept. */
const table = (heading: string, cells: string, between = "\t", mark = ".") =>
  lines(`${heading}${between}Strength`, ...cells.split("|").map((cell, i) => `${cell}${between}${i + 1}${mark}5`));
const rowsIn = ({ strength }) => strength.values.map(Math.floor).join("");
const kept = async (input, where, more = {}) =>
  rowsIn(await read(input, { where, strength: "Strength", ...STRENGTH, ...more }));

describe("numbers", () => {
  const POINTS = table("t (mm)", "0.85|1.05|1.45|1.55|1.85");
  const COMMAS = table("t (mm)", "0,850|1,050|1,450|1,550|1,850", ";", ",");
  const BOOK = workbook({
    Data: [["t (mm)", "Strength"], ...[0.85, 1.05, 1.45, 1.55, 1.85].map((t, i) => [t, i + 1.5])],
  });

  test.each([
    ["t>1.5", "45"],
    ["t>1,5", "45"],
    ["t > 1,500", "45"],
    ["t>1.500", "45"],
    ["t>1.5 mm", "45"],
    ["t≥1.45", "345"],
    ["t=>1,45", "345"],
    ["t ≤ 1.05", "12"],
    ["t<>1.45", "1245"],
    ["t≠1,45", "1245"],
    ["t==1.450", "3"],
    ["t>−1", "12345"],
    ["t>1.2 <1.5", "3"],
    ["t>1,2, t<1,5", "3"],
    ["t>1.2 AND t<1.8 && Strength<4", "3"],
    ["1.2<t<=1.55", "34"],
    ["1.5 > t", "123"],
    ["t=1 to 1.5", "23"],
    ["t<1 or t>1.5 and t<1.6", "14"],
    ['"t (mm)">1.5', "45"],
  ])("%s keeps the rows %s, however the file writes them", async (where, rows) => {
    for (const input of [POINTS, COMMAS, BOOK]) expect(await kept(input, where)).toBe(rows);
  });

  test.each([
    ["t>0.06 in", "in mm and not in in"],
    ["t>5%", "in mm and not in %"],
    ["t>thick", "cannot be compared"],
    ["t>1.2.3", "cannot be compared"],
    ["t>2024-01-01", "cannot be compared"],
    ["t>", "no condition"],
    ["t>>1", "no condition"],
    ["t>1 and width<3", "no condition"],
    ["t between 1 and 2", "no condition"],
  ])("%s is refused", (where, cause) => expect(kept(POINTS, where)).rejects.toThrow(cause));

  test("a cell that cannot be judged is not dropped in silence", async () => {
    await expect(kept(table("t", "1.2|1.x4|1.6"), "t>1")).rejects.toThrow('line 3: "1.x4" is not a number');
    const { notes } = await read(table("t", "1.2|ERR|1.6|1.7"), { where: "t>1", ...STRENGTH });
    expect(notes.join()).toMatch('Warning: rows with "ERR"');
    expect(await kept(table("t", "1.2|-9999|1.6"), "t<1.5", { missing: -9999 })).toBe("1");
  });
});

describe("dates", () => {
  const COLUMNS = [
    "2024-05-20|2024-06-28|2024-07-01|2024-07-15|2025-01-03",
    "20.05.2024|28.06.2024|01.07.2024|15.07.2024|03.01.2025",
    "5/20/2024 9:05 AM|6/28/2024 1:00 PM|7/1/2024 11:30 PM|7/15/2024 8:00 AM|1/3/2025 8:00 AM",
    "20-May-24|28-Jun-24|1-Jul-24|15-Jul-24|3-Jan-25",
  ];

  test.each([
    ["Date>=2024-07-01", "345"],
    ["Date>=15.07.2024", "45"],
    ["Date<=1 July 2024", "123"],
    ["Date>Jul 1, 2024", "45"],
    ["Date>=7/15/2024", "45"],
    ["Date=2024-07", "34"],
    ["Date<2025", "1234"],
    ["Date>=01.07.2024", "345"],
  ])("%s keeps the rows %s", async (where, rows) => {
    for (const cells of COLUMNS) expect(await kept(table("Date", cells), where), cells).toBe(rows);
  });

  test("the order of day and month is the column's, or is asked for", async () => {
    expect(await kept(table("Date", COLUMNS[2]), "Date>=7/1/2024")).toBe("345");
    for (const cells of [COLUMNS[0], COLUMNS[1]]) {
      const options = { where: "Date>=7/1/2024", ...STRENGTH };
      expect(rowsIn(await choose(table("Date", cells), options, /month, day, year/))).toBe("345");
      expect(rowsIn(await choose(table("Date", cells), options, /day, month, year/))).toBe("12345");
    }
    const open = table("Date", "01/02/2024|02/01/2024|03/04/2024");
    expect(rowsIn(await choose(open, { where: "Date>=2024-02-01", ...STRENGTH }, /day, month, year/))).toBe("13");
  });

  test("times of day count, and a day that does not exist is refused", async () => {
    expect(await kept(table("Date", COLUMNS[2]), "Date>2024-07-01 12:00")).toBe("345");
    expect(await kept(table("At", "9:15|10:05|1:30 PM"), "At>9:30")).toBe("23");
    await expect(kept(table("Date", COLUMNS[0]), "Date>2024-02-30")).rejects.toThrow("holds dates");
  });
});

test.each([
  ["id>=S9", "S8|S9|S10", "23"],
  ["id=S8,S10", "S8|S9|S10", "13"],
  ["id!=S8 or S9", "S8|S9|S10", "3"],
  ["id=1,3", "1|2|3", "13"],
  ["id=1A", "1A|1B|1", "1"],
  ["id=a and b>c", "a and b>c|a|b", "1"],
  ["id=<5", "<5|4|6", "12"],
  ["id!=", "a||b", "13"],
])("%s on %s keeps the rows %s", async (where, cells, rows) =>
  expect(await kept(table("id", cells), where)).toBe(rows),
);

describe("a condition changes no role", () => {
  const log = (name: string) => lines(`battery_V,${name}`, "12.1,436.6", "12.2,406.6", "12.4,-9999", "12.3,411.6");

  test.each(["stress_MPa", "gauge", "value", "Peak load"])("of the column %s that it is on", async (name) => {
    const file = await openFile(log(name), AbortSignal.timeout(60_000));
    const [before, after] = [await file.preview(STRESS), await file.preview({ ...STRESS, where: `${name}>0` })];
    expect(after.columns).toEqual(before.columns);
    expect(after.reading?.stress.values ?? []).not.toContain(12.1);
  });

  test("of the groups, however few rows it leaves", async () => {
    const input = lines("lab,x", "A,1.5", "A,2.5", "A,7.5", "B,1.5", "B,2.5", "B,8.5");
    expect((await refusal(input, { ...STRESS, where: "x>5" })).message).toMatch('The groups are "A", "B"');
  });
});

describe("codes for no value", () => {
  const INPUT = lines("load", "12.5", "-9999", "999", "13.5", "not tested", "14");

  test.for([
    "-9999, 999, not tested",
    "-9999;999;not tested",
    "−9999 or 999 or NOT TESTED",
    '[-9999, 999, "not tested"]',
    ["-9999,999", "not tested"],
    ["-9999 999", "not tested"],
    ["-9,999", "999.0", "not tested"],
  ])("%j is understood", async (missing) =>
    expect((await read(INPUT, { missing })).stress.values).toEqual([12.5, 13.5, 14]),
  );

  test("a decimal comma stays in its number", async () => {
    const { stress } = await read("t;load\n1;9\n2;999,90\n3;12,5\n4;999,9", { missing: "999,9" });
    expect(stress.values).toEqual([9, 12.5]);
  });

  test("what could be one code or two is asked about, and a range is refused", async () => {
    const input = "load\n12.5\n99\n13.5";
    expect((await choose(input, { missing: "99,999" }, /99 and 999/)).stress.values).toEqual([12.5, 13.5]);
    for (const missing of ["<0", "90 to 100"])
      await expect(read(input, { missing })).rejects.toThrow("use a condition");
  });
});
