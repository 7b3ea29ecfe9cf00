// Files in the layouts of testing machines, loggers and reliability programs. The values are made up.
import { describe, expect, test } from "vitest";
import { estimate, read } from "../../lib/index.js";
import { choose, lines, refusal, STRENGTH, STRESS } from "./support.ts";

const BUOY = lines(
  "#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   PRES  ATMP",
  "#yr  mo dy hr mn degT m/s  m/s     m   sec    hPa  degC",
  "2022 01 01 00 40 210  5.1  6.8  1.42  7.14 1011.2   9.4",
  "2022 01 01 01 40 215  5.9  7.7 99.00 99.00 1010.8   9.2",
  "2022 01 01 02 40 220  6.6  8.9  1.71  7.69 1010.1   9.1",
  "2022 01 01 03 40 228  7.4  9.6  1.98  8.33 1009.5   8.8",
);
const GAUGE = lines(
  ...Array.from({ length: 400 }, (_, i) => `# remark ${i}, of 400; see page 2`),
  "agency_cd\tsite_no\tpeak_dt\tpeak_tm\tpeak_va\tpeak_cd\tgage_ht",
  "5s\t15s\t10d\t6s\t8s\t33s\t8s",
  "XX\t01234500\t2001-04-02\t\t2210\t\t7.10",
  "XX\t01234500\t2002-03-19\t06:30\t3480\t2\t8.45",
  "XX\t01234500\t2003-05-30\t\t1890\t\t6.62",
);
const LOGGER = lines(
  '"TOA5","Mast","CR1000","4711","Std.32","CPU:wind.CR1","1234","Hourly"',
  '"TIMESTAMP","RECORD","Gust","Temp"',
  '"TS","RN","m/s","Deg C"',
  '"","","Max","Avg"',
  '"2023-05-01 01:00:00",0,12.5,8.1',
  '"2023-05-01 02:00:00",1,"NAN",8.0',
  '"2023-05-01 03:00:00",2,14.25,7.7',
);
const MACHINE = lines(
  "Test method:,Tension",
  "Rate 1:,2.00,mm/min",
  "Load cell:,5,kN",
  "",
  "Results Table 1",
  ",Specimen label,Maximum Load,Extension at Break,Width",
  ",,(N),(mm),(mm)",
  '1,A1,"812.4","3.1","10.02"',
  '2,A2,"790.1","2.9","10.01"',
  '3,A3,"845.9","3.4","9.98"',
  'Mean,,"816.1","3.1","10.00"',
  'Standard Deviation,,"28.1","0.25","0.02"',
);
const WITH_CURVE = lines(
  MACHINE,
  "",
  "Time,Extension,Load",
  "(s),(mm),(N)",
  "0.0,0.00,0.4",
  "0.1,0.01,11.2",
  "0.2,0.02,25.9",
);

describe("one column is taken from", () => {
  test.each([
    ["a buoy's log, with its units under a second hash", BUOY, { stress: "WVHT", missing: 99 }, [1.42, 1.71, 1.98]],
    ["the same by letter", BUOY, { stress: "@G" }, [5.1, 5.9, 6.6, 7.4]],
    ["the same by a condition on numbers", BUOY, { stress: "gst", where: ["hh>=1", "WDIR!=220"] }, [7.7, 9.6]],
    ["a gauge's file with a long preamble and a row of widths", GAUGE, { stress: "peak_va" }, [2210, 3480, 1890]],
    ["the same by a condition on dates", GAUGE, { stress: "peak_va", where: "peak_dt>2002-01-01" }, [3480, 1890]],
    ["a logger's four lines of heading", LOGGER, { stress: "Gust" }, [12.5, 14.25]],
    ["a heading after '# '", "# t wind gust\n0 5.1 6.8\n1 5.9 7.7", { stress: "gust" }, [6.8, 7.7]],
    ["a heading after '%'", "% t, wind, gust\n0, 5.1, 6.8\n1, 5.9, 7.7", { stress: "gust" }, [6.8, 7.7]],
    [
      "a preamble of another form",
      "Device: 4711\nRate = 10 Hz\nStart 2020-01-01\nChannel 1\nt;F\n0,0;5,1\n0,1;5,9\n0,2;6,5",
      { stress: "F" },
      [5.1, 5.9, 6.5],
    ],
    [
      "a log without headings",
      "2021-03-04 5.1 6.8\n2021-03-05 5.9 7.7\n2021-03-06 6.1 7.9",
      { stress: 2 },
      [6.8, 7.7, 7.9],
    ],
    ["a name whose unit is left out", "id,Force [kN],Force rate\n1,5.5,1\n2,6.5,1", { stress: "force" }, [5.5, 6.5]],
    ["a heading that the user points at", "a,b\n1,2\nx y,z\n5.5,6\n7.5,8", { stress: "x y", heading: 3 }, [5.5, 7.5]],
    [
      "a table whose words for no value are named",
      "t,wave\n1,1.5\n2,MM\n3,2.5",
      { stress: "wave", missing: "mm" },
      [1.5, 2.5],
    ],
    ["durations, as hours", "unit,life\na,30:30:00\nb,1:15:00", {}, [30.5, 1.25]],
  ])("%s", async (_, input, options, values) => {
    expect(await read(input, { ...options, ...STRESS })).toMatchObject({
      stress: { values, censored: [] },
      strength: { values: [] },
    });
  });
});

test.each([
  ["a log under a hash", BUOY],
  ["a log without headings", BUOY.split("\n").slice(2).join("\n")],
  ["a log cut short", BUOY.split("\n").slice(2).join("\n").slice(0, -13)],
  ["a short log with commas", "1,5.1,6.8,1011\n5,5.9,7.7,1010"],
  ["a log with a station's name", "XX 5.1 6.8 1011\nXX 5.9 7.7 1010\nXX 6.0 7.1 1012"],
  ["two conditions", "condition,result\ndry,5.1\nwet,3.9\ndry,5.3\nwet,4.1"],
  ["tuples", "[(2, 5), (5, 20), (20, 60)]"],
  ["tuples with a name", "strength: (2, 5), (5, 20)"],
  ["two tables", "Lot 1\nno,pull\n1,5.5\n2,6.5\n\nLot 2\nno,pull\n1,7.5\n2,8.5"],
  ["a frequency beside the cycles", "cycles,frequency\n1500,10\n2200,10"],
  ["a logger's count", "strength,wind,gust,count\n5.5,3.1,4.5,600\n6.5,2.9,4.4,598"],
  ["a count after both samples", "strength,stress,count\n5.5,3.1,2\n6.5,2.9,1"],
  ["two statuses", "pull,event,status\n5.5,1,F\n6.5,0,F\n7,1,S"],
  ["two materials", "material,strength\noak,5.1\nash,3.9\noak,5.3\nash,4.1"],
  ["a weight", "pull,weight\n5.5,12\n6.5,14"],
])("nothing is pooled or repeated unasked in %s", async (_, input) => {
  expect(await refusal(input, STRENGTH)).toMatchObject({ name: "InputError" });
});

test("a block from a paper is still one sample, and says so", async () => {
  const { strength, notes } = await read(
    "3.7 2.74 2.73 2.5\n3.6 3.11 3.27 2.87\n1.47 3.11 4.42 2.41\n3.19 3.22 1.69 3.28",
    STRENGTH,
  );
  expect([strength.values.length, strength.values[4], notes.join()]).toEqual([
    16,
    3.6,
    expect.stringContaining("one sample"),
  ]);
});

test("groups are found by the labels that the options name, under any heading", async () => {
  const input = "operator,pull\nAB,5.5\nCD,3.5\nAB,6.5\nCD,4.5";
  for (const options of [
    { strength: "ab", stress: "CD" },
    { strength: 1, stress: 2 },
  ])
    expect(await read(input, options)).toMatchObject({
      strength: { values: [5.5, 6.5] },
      stress: { values: [3.5, 4.5] },
    });
});

test("values that mix conditions give a warning, until a filter parts them", async () => {
  const input = "test,condition,result\nWT,dry,5.1\nWT,wet,3.9\nWT,dry,5.3\nWT,wet,4.1\nFC,dry,9\nOH,dry,8";
  expect((await read(input, { strength: "WT", ...STRENGTH })).notes.join()).toMatch(
    /Warning: .*"dry", "wet" in "condition"/,
  );
  const { strength, notes } = await read(input, { where: ["test=wt", "test=FC", "condition=dry"], ...STRENGTH });
  expect([strength.values, /Warning.*condition/.test(notes.join())]).toEqual([[5.1, 5.3, 9], false]);
  await expect(read(input, { where: "test=XX" })).rejects.toThrow('"test" holds "WT", "FC", "OH"');
});

describe("a testing machine's greatest load", () => {
  test("is the strength, under its preamble and above its curve", async () => {
    for (const input of [MACHINE, WITH_CURVE])
      expect((await read(input, { ...STRENGTH, alone: true })).strength.values).toEqual([812.4, 790.1, 845.9]);
    expect((await read("Specimen,Maximum Load (N)\n1,812.4\n2,790.1\n3,845.9")).strength.values).toHaveLength(3);
  });

  test.each([
    [
      "beside the strength worked out from it",
      "Specimen,Tensile strength (MPa),Maximum Load (N)\n1,41.2,812\n2,40.1,790\n3,43,845",
    ],
    ["alone, where it may be a logger's", "Peak load (N)\n812\n790"],
    ["nor is its curve", WITH_CURVE],
  ])("is never taken for the stress: %s", async (_, input) =>
    expect((await refusal(input)).choices.length).toBeGreaterThan(1),
  );
});

describe("several tables", () => {
  const LOTS = "Lot 1\nno,pull\n1,5.5\n2,6.5\n3,6\n\nLot 2\nno,pull\n1,7.5\n2,8.5\n3,8";

  test("are chosen from, or stacked", async () => {
    expect((await choose(LOTS, STRENGTH, /Lot 2/)).strength.values).toEqual([7.5, 8.5, 8]);
    expect((await choose(LOTS, STRENGTH, /All of them/)).strength.values).toEqual([5.5, 6.5, 6, 7.5, 8.5, 8]);
    expect((await read(LOTS.replace("2\nno,pull", "2"), { ...STRENGTH, table: "Lot 2" })).strength.values).toEqual([
      7.5, 8.5, 8,
    ]);
  });

  test.each([
    ["titles", LOTS.replace("Lot 1", "Strength tests").replace("Lot 2", "Service loads")],
    ["headings", "no,strength\n1,5.5\n2,6.5\n3,6\nno,stress\n1,7.5\n2,8.5\n3,8"],
    ["titles over numbered values", "Strength\n1\t5.5\n2\t6.5\n3\t6\n\nStress\n1\t7.5\n2\t8.5\n3\t8"],
    [
      "merged headings, side by side",
      "Strength,,Stress,\nvalue,censored,value,censored\n5.5,0,7.5,0\n6.5,0,8.5,0\n6,0,8,0",
    ],
  ])("give a side each by their %s", async (_, input) => {
    expect(await read(input)).toMatchObject({ strength: { values: [5.5, 6.5, 6] }, stress: { values: [7.5, 8.5, 8] } });
  });
});

describe("failures and suspensions are read from", () => {
  test.each([
    ["letters under any heading", "hours,qty,category\n21,1,F\n34,2,F\n70,2,S"],
    ["words", "cycles,outcome\n21,Failed\n34,failure\n34,Broke\n70,Run-out\n70,suspended"],
    ["a remark that is mostly empty", "cycles,remark\n21,\n34,\n34,\n70,runout\n70,runout"],
    ["two columns", "failures,suspensions\n21,70\n34,70\n34,"],
    [
      "two columns with counts",
      "failures,number of failures,right censored,number of right censored\n21,1,70,2\n34,2,,",
    ],
    ["two lists", "failures = [21, 34, 34]\nright_censored = [70, 70]"],
    [
      "states and their numbers",
      "Number in State\tState F or S\tState End Time\tSubset ID\n1\tF\t21\ta\n2\tF\t34\ta\n2\tS\t70\ta",
    ],
    ["equal ends and open ones", "left,right\n21,21\n34,34\n34,34\n70,\n70,Inf"],
    [
      "a failure mode, by a choice",
      "pull,mode\n21,neck\n34,lift\n34,neck\n70,no failure\n70,no failure",
      [/mean failed/],
    ],
    ["the codes 1 and 2, by choices", "time,status\n21,2\n34,2\n34,2\n70,1\n70,1", [/^"1" means censored/, /failed/]],
    [
      "a free remark, by a choice",
      "cycles,note\n21,\n34,\n34,\n70,stopped as run-out\n70,stopped as run-out",
      [/censored/],
    ],
  ])("%s", async (_, input, labels = []) => {
    expect((await choose(input, STRENGTH, ...labels)).strength).toEqual({ values: [21, 34, 34], censored: [70, 70] });
  });

  test("the chosen column's own flags, among those of others", async () => {
    const input = "a,censored,b,censored,c,censored\n1.5,0,2.5,1,3.5,0\n4.5,1,5.5,0,6.5,0";
    expect(await read(input, { strength: "b", stress: "c" })).toMatchObject({
      strength: { values: [5.5], censored: [2.5] },
      stress: { values: [3.5, 6.5], censored: [] },
    });
    expect((await refusal("strength,stress,censored\n5,1,0\n6,2,1", { strength: 1, ...STRENGTH })).message).toMatch(
      "could describe",
    );
  });
});

describe("values that are only bounded", () => {
  const BOUNDED = {
    values: [7],
    censored: [60],
    left: [2],
    intervals: [
      [2, 5],
      [5, 20.5],
    ],
  };

  test.each([
    ["signs and brackets", "<2, (2, 5], (5, 20.5], 7, 60+", {}],
    ["a column of them", "pull\n< 2\n2-5\n5 to 20.5\n7\n>60", {}],
    ["cells", "no;pull\na;<2\nb;(2; 5]\nc;5–20,5\nd;7\ne;60+".replace("(2; 5]", '"(2; 5]"'), {}],
    ["two columns", "lower,upper\n,2\n2,5\n5,20.5\n7,7\n60,", {}],
    ["two columns by name", "x,a,b\n1.5,NA,2\n9,2,5\n3,5,20.5\n4,7,7\n8,60,Inf", { lower: "a", upper: "b" }],
  ])("are read from %s", async (_, input, options) => {
    expect((await read(input, { ...options, ...STRENGTH })).strength).toEqual(BOUNDED);
  });

  test("are counted by kind", async () => {
    expect((await read("<2, (2, 5], (5, 20.5], 7, 60+", STRENGTH)).notes[0]).toBe(
      "Read 1 strength value, 1 censored, 1 left-censored and 2 in intervals.",
    );
  });

  test("go into an analysis as they are read", async () => {
    const { strength } = await read("<2 (2, 5] 5 6", STRENGTH);
    const stress = { constant: 1 };
    const { logLikelihood } = await estimate({ strength: { family: "exponential", data: strength }, stress });
    const at = (scale: number) => {
      const above = (x: number) => Math.exp(-x / scale);
      return Math.log((1 - above(2)) * (above(2) - above(5)) * (above(11) / scale ** 2));
    };
    expect(logLikelihood).toBeCloseTo(Math.max(...Array.from({ length: 3000 }, (_, i) => at(2 + i / 1000))), 6);
  });

  test("are not the limits of a specification, nor ends the wrong way round", async () => {
    expect((await read("strength,lower limit,upper limit\n5.5,4,9\n6.5,4,9", STRENGTH)).strength).toEqual({
      values: [5.5, 6.5],
      censored: [],
    });
    await expect(read("lower,upper\n1,2\n6,5", STRENGTH)).rejects.toMatchObject({ place: { line: 3, text: "6" } });
  });
});

test.each([
  ["1.2 99 1.3 1.1", 99],
  ["210 999 215 340 999 12", 999],
  ["5.1 -9999 5.9", -9999],
  ["-3.5 2 -99.9 4", -99.9],
  ["1011.2 9999.0 1010.8", 9999],
  ["3 5 9.99e37", 9.99e37],
  ["97 98.5 99 101", undefined],
  ["3 5 14 21 40 99", undefined],
  ["1011 999 1020", undefined],
  ["-1 0 2.5 -1.5", undefined],
])("among %s the code for no value is %s", async (text, code) => {
  const { questions, stress, notes } = await read(text, STRESS);
  expect([questions?.[0].choices[0].options.missing, /Warning/.test(notes.join())]).toEqual([
    code && [code],
    code !== undefined,
  ]);
  if (!code) return;
  expect((await choose(text, STRESS, /no value/)).stress.values).toEqual(stress.values.filter((x) => x !== code));
  expect(await choose(text, STRESS, /real/)).toEqual({
    stress,
    strength: { values: [], censored: [] },
    notes: [notes[0]],
  });
});

test("Windows-1252 has dashes and ellipses, also under Node", async () => {
  const bytes = Buffer.from(
    "strength\tstress\tremark\n4.5\t\x963.5\tagain\x85 12\n5.5\t\x97\t\x93ok\x94\n6.5\t2.5\t",
    "latin1",
  );
  for (const encoding of [undefined, "latin1"])
    expect(await read(bytes, { encoding })).toMatchObject({
      strength: { values: [4.5, 5.5, 6.5] },
      stress: { values: [-3.5, 2.5] },
    });
});
