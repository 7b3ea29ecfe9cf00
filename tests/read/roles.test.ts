// Columns that are no sample of their own: ends of intervals, statuses, row numbers and dates.
import { describe, expect, test } from "vitest";
import { read } from "../../lib/index.js";
import { choose, lines, STRENGTH, STRESS } from "./support.ts";

describe("naming the end of an interval", () => {
  const table = (names: string) => lines(names, "0,F,100", "100,F,250", "400,S,400");
  const INTERVALS = {
    values: [],
    censored: [400],
    intervals: [
      [0, 100],
      [100, 250],
    ],
  };

  test.each([
    { strength: "State End Time" },
    { values: "@C", ...STRENGTH },
    { roles: ["lower", "status", "strength"] },
  ])("of an inspection by %j keeps the intervals", async (options) =>
    expect((await read(table("Last Inspected,State F or S,State End Time"), options)).strength).toEqual(INTERVALS),
  );

  test.each(["Start", "End"])("%s brings a question", async (strength) => {
    const [input, options] = [table("Start,Status,End"), { strength, ...STRENGTH }];
    expect((await choose(input, options, /^Yes/)).strength).toEqual(INTERVALS);
    expect((await choose(input, options, /^No/)).strength.intervals).toBeUndefined();
  });

  test.each(["t_lower,Status,t_upper", "Last inspected,Status,Hours", "Left endpoint,Status,Right endpoint"])(
    "under the names %s brings a question",
    async (names) =>
      expect((await choose(table(names), { strength: "@C", ...STRENGTH }, /^Yes/)).strength).toEqual(INTERVALS),
  );

  test("under any names brings a question, where each begins at the end of the last", async () => {
    const { strength } = await choose(
      "Fine,Cracked\n0,100\n100,250\n250,400",
      { strength: "Cracked", ...STRENGTH },
      /^Yes/,
    );
    expect(strength.intervals).toHaveLength(3);
  });

  test("that is as likely a day's extreme brings a warning", async () => {
    const { stress, notes } = await read("Low,High\n1.5,10.5\n2.5,12.5", { stress: "High", ...STRESS });
    expect([stress.values, notes.join()]).toEqual([[10.5, 12.5], expect.stringMatching(/Warning.*exact values/)]);
  });
});

test("a star is an open end, however many there are", async () => {
  const { strength } = await read(lines("Start End", "* 200", "* 300", "* 250", "600 *", "1 2"), STRENGTH);
  expect(strength).toEqual({ values: [], censored: [600], left: [200, 300, 250], intervals: [[1, 2]] });
});

describe("censoring on the left", () => {
  const LEFT = { values: [2.5, 3.5], censored: [], left: [1.5] };
  const table = (heading: string, [below, exact]: string[]) =>
    lines(`Strength,${heading}`, `1.5,${below}`, `2.5,${exact}`, `3.5,${exact}`);

  test.each([
    ["Status", ["left-censored", "failed"]],
    ["Status", ["below LOD", "exact"]],
    ["Status", ["ND", "detected"]],
    ["Remark", ["<", ""]],
    ["Relation", ["<", "="]],
    ["Note", ["non-detect", ""]],
    ["Left censored", ["1", "0"]],
    ["Below detection limit", ["yes", ""]],
  ])("is read under %j from %j", async (heading, flags) =>
    expect((await read(table(heading, flags))).strength).toEqual(LEFT),
  );

  test("is among the answers for a status or a flag that is not known", async () => {
    expect((await choose(table("Status", ["early", "F"]), {}, /on the left/)).strength).toEqual(LEFT);
    expect((await choose(table("Flag", ["1", "0"]), {}, /on the left/)).strength).toEqual(LEFT);
  });

  test("may have a list of its own, or flags beside those of the right", async () => {
    expect((await read("Strength,Left censored\n2.5,1.5\n3.5,")).strength).toEqual(LEFT);
    const both = lines("Strength,Left censored,Right censored", "1.5,1,0", "2.5,0,0", "3.5,0,1");
    expect((await read(both)).strength).toEqual({ values: [2.5], censored: [3.5], left: [1.5] });
  });
});

describe("numbers that name the rows", () => {
  const VALUES = [512.4, 498.7, 526.1, 505.9];
  const table = (name: string, labels: string) =>
    lines(`${name},Strength`, ...labels.split(" ").map((label, i) => `${label},${VALUES[i]}`));

  test.each([
    ["No", "1.0 2.0 3.0 4.0"],
    ["Zeile", "0.0 1.0 2.0 3.0"],
    ["Specimen", "11.0 12.0 15.0 13.0"],
    ["Probe", "1.00 2.00 4.00 5.00"],
    ["Tag no", "101 102 103 104"],
    ["Date", "45474 45474 45480.5 45471"],
    ["Tested on", "20240701 20240702 20240709 20240710"],
    ["timestamp", "1719792000 1719792060 1719792120 1719792180"],
    ["Cast on site", "45474 45475 45480 45481"],
  ])("%j with %s bring no question", async (name, labels) => {
    const { strength, stress } = await read(table(name, labels));
    expect([strength.values, stress.values]).toEqual([VALUES, []]);
  });

  test("keep their place in the count of numeric columns, and loads in psi are no dates", async () => {
    expect((await read(table("No", "1.0 2.0 3.0 4.0"), { strength: 2, ...STRENGTH })).strength.values).toEqual(VALUES);
    await expect(read(table("Service", "45474 43475 46480 41481"))).rejects.toThrow("which is the strength");
  });
});
