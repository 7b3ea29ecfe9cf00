import { describe, expect, test } from "vitest";
import { read } from "../../lib/index.js";
import { workbook } from "./workbook.ts";

const STRENGTH = [412.5, 398.25, 1020.5, 388];
const STRESS = [301.5, 275, 344.25];
const BOTH = { strength: { values: STRENGTH, censored: [] }, stress: { values: STRESS, censored: [] } };
const CSV = "strength,stress\n412.5,301.5\n398.25,275\n1020.5,344.25\n388,\n";
const ROWS = [["Strength", "Stress"], ...STRENGTH.map((x, i) => [x, STRESS[i]])];
const long = (heading: string, row: (side: string, x: number, i: number) => string) =>
  [heading, ...STRENGTH.map((x, i) => row("strength", x, i)), ...STRESS.map((x, i) => row("stress", x, i + 4))].join(
    "\n",
  );

describe("both samples are read from", () => {
  test.each(
    Object.entries({
      "a CSV file": CSV,
      "tabs, with units and CRLF":
        "Strength (MPa)\tStress (MPa)\r\n412.5\t301.5\r\n398.25\t275\r\n1020.5\t344.25\r\n388\t\r\n",
      "the stress first": "STRESS,Strength\n301.5,412.5\n275,398.25\n344.25,1020.5\n,388",
      "a European file with a title":
        "Bericht 2024;\n;\nFestigkeit [N/mm²];Spannung [N/mm²]\n412,5;301,5\n398,25;275\n1.020,5;344,25\n388;",
      "Excel's sep line": "sep=;\nstrength;stress\n412,5;301,5\n398,25;275\n1 020,5;344,25\n388;",
      "quoted thousands": '"strength","stress"\n"412.5","301.5"\n"398.25","275"\n"1,020.5","344.25"\n"388",""',
      "quoted decimal commas": 'strength,stress\n"412,5","301,5"\n"398,25",275\n"1020,5","344,25"\n388,',
      "index, units, summaries and a footnote":
        "Temperature:,23\nNo,Strength,Stress,Operator\n,MPa,MPa,\n1,412.5,301.5,AB\n2,398.25,275,AB\n3,1020.5,344.25,CD\n4,388,n/a,CD\nMean,554.8,306.9,\nStd. dev.,310.6,34.9,\n\nSource: the lab",
      "a column of times": CSV.replace(/^(?=.)/gm, "2024-03-01T12:30:00.000Z,").replace(/^[^,]*/, "time"),
      "an unlabelled row of totals": `${CSV}2219.25,920.75\n`,
      "a summary without an index column": `${CSV}\nMean,\n554.8125,306.9166667\n`,
      "R's printed data frame":
        "  strength stress\n1   412.50 301.50\n2   398.25 275.00\n3  1020.50 344.25\n4   388.00     NA",
      "pandas' CSV": ",strength,stress\n0,412.5,301.5\n1,398.25,275\n2,1020.5,344.25\n3,388,",
      "NumPy's text":
        "# strength stress\n4.125e+02 3.015e+02\n3.9825e+02 2.75e+02\n1.0205e+03 3.4425e+02\n3.88e+02 nan",
      "aligned columns with a short first one":
        "Stress   Strength\n301.5    412.5\n275      398.25\n344.25   1020.5\n         388",
      "a code fence": `\`\`\`csv\n${CSV}\`\`\``,
      Markdown: "| Strength | Stress |\n|---|--:|\n| 412.5 | 301.5 |\n| 398.25 | 275 |\n| 1020.5 | 344.25 |\n| 388 | |",
      LaTeX:
        "\\begin{tabular}{rr}\n\\hline\nStrength & Stress \\\\\n\\hline\n412.5 & 301.5 \\\\\n398.25 & 275 \\\\\n1020.5 & 344.25 \\\\\n388 & -- \\\\\n\\end{tabular}",
      "units in the cells": "strength,stress\n412.5 MPa,301.5 MPa\n398.25 MPa,275 MPa\n1020.5 MPa,344.25 MPa\n388 MPa,",
      "a long table": long("id,group,value", (side, x, i) => `${i + 1},${side},${x}`),
      "a long table without a heading": long("", (side, x) => `${x}\t${side}`),
      "a long table with decimal commas": long("Typ;Wert", (side, x) => `${side};${`${x}`.replace(".", ",")}`),
      "a long table with a row of dashes": long("group,value\n-,-", (side, x) => `${side},${x}`),
      "a long table with spaces": long("sample value", (side, x) => `${side} ${x}`),
      "rows as samples": "strength,412.5,398.25,1020.5,388\nstress,301.5,275,344.25,",
      "rows as samples under specimen numbers":
        "Specimen\t1\t2\t3\t4\nStrength\t412.5\t398.25\t1020.5\t388\nStress\t301.5\t275\t344.25",
      "stacked columns": "Strength\n412.5\n398.25\n1020.5\n388\nStress\n301.5\n275\n344.25",
      prose:
        "Table 2: Test results\nStrength (n = 4): 412.5, 398.25,\n1,020.5, and 388.\nThe stresses were 301.5, 275 and 344.25 MPa.",
      "one line": "Strength: 412.5; 398.25; 1020.5; 388. Stress: 301.5; 275; 344.25.",
      "lists with decimal commas": "strength: 412,5 398,25 1020,5 388\nstress: 301,5 275 344,25",
      R: "# the data\nstrength <- c(412.5,398.25,\n  1020.5,388)\nstress = c(301.5, 275, 344.25)",
      Python: "import numpy as np\nstrength = np.array([412.5, 398.25, 1020.5, 388.])\nstress = [301.5, 275, 344.25]",
      MATLAB: "strength = [412.5 398.25 1020.5 388];\nstress = [301.5; 275; 344.25];",
      JSON: JSON.stringify({ strength: STRENGTH, stress: STRESS }),
      "JSON records": JSON.stringify(
        STRENGTH.map((strength, i) => ({ strength, stress: STRESS[i] ?? null })),
        null,
        1,
      ),
      "UTF-16": Buffer.from(`\uFEFF${CSV}`, "utf16le"),
      "UTF-16 without its mark": Buffer.from(CSV, "utf16le").swap16(),
      "Windows-1252": Buffer.from(`Prüfung\n${CSV}`, "latin1"),
      "a workbook": workbook({ Notes: [["About this"]], Data: [["Title"], [], ...ROWS] }),
      "a workbook with a sheet a side": workbook({
        Stress: STRESS.map((x) => [x]),
        Strength: STRENGTH.map((x) => [x]),
      }),
    }),
  )("%s", async (_, input) => expect(await read(input)).toMatchObject(BOTH));
});

describe("censoring is read from", () => {
  test.each(
    Object.entries({
      "a plus": CSV.replace("1020.5", "1020.5+"),
      "a greater-than sign": CSV.replace("1020.5", ">1020.5"),
      "a flag": long("sample,value,right_censored", (side, x) => `${side},${x},${Number(x > 1000)}`),
      "an event": long("sample,value,event", (side, x) => `${side},${x},${x < 1000}`),
      "R's logicals": long("sample,value,failed", (side, x) => `${side},${x},${x > 1000 ? "F" : "T"}`),
      "a status": long("group,value,status", (side, x) => `${side},${x},${x > 1000 ? "Suspended" : "F"}`),
      "a column beside its values": "strength,censored,stress\n412.5,,301.5\n398.25,,275\n1020.5,x,344.25\n388,,",
      "a list of flags":
        "strength <- c(412.5, 398.25, 1020.5, 388)\ncensored <- c(0, 0, 1, 0)\nstress <- c(301.5, 275, 344.25)",
      "the reader's own JSON": JSON.stringify({
        strength: { values: [412.5, 398.25, 388], censored: [1020.5] },
        stress: { values: STRESS, censored: [] },
      }),
    }),
  )("%s", async (_, input) => {
    expect(await read(input)).toMatchObject({
      strength: { values: [412.5, 398.25, 388], censored: [1020.5] },
      stress: BOTH.stress,
    });
  });
});

test.each([
  ["7", [7]],
  ["1,2,3,4", [1, 2, 3, 4]],
  ["100,200,300", [100, 200, 300]],
  ["100 200 300", [100, 200, 300]],
  ["1, 2,3, 4", [1, 2, 3, 4]],
  ["1,5\n2,25\n3", [1.5, 2.25, 3]],
  ["1.312, 2, 2.027", [1.312, 2, 2.027]],
  ["−1.5 .5 1e-3 2×10^3", [-1.5, 0.5, 0.001, 2000]],
  ["Force, kN\n1,5\n2,5", [1.5, 2.5]],
  ["412.5\n1 020.5\n388", [412.5, 1020.5, 388]],
  ["1\u202f234\n987", [1234, 987]],
  ["1.5 2.5 3.5\n4.5 5.5 6.5\n7.5", [1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5]],
  ["9.5\n8\n13, 3, 7", [9.5, 8, 13, 3, 7]],
  ["23, 261,\n87, 7,\n120", [23, 261, 87, 7, 120]],
  ["Ball bearings\n17.88 28.92 33\n41.52 42.12 45.6", [17.88, 28.92, 33, 41.52, 42.12, 45.6]],
  ["1\t9.5\n2\t8.5\n3\t7.5", [9.5, 8.5, 7.5]],
  ["1) 9.5\n2) 8.5\n3) 7.5", [9.5, 8.5, 7.5]],
  ["[1] 9.5 8.5\n[3] 7.5", [9.5, 8.5, 7.5]],
  ["9.5\n8.5\nMean\n9", [9.5, 8.5]],
  ["value,count\n9.5,2\n8.5,1", [9.5, 9.5, 8.5]],
])("one box reads %j", async (text, values) => {
  expect((await read(text, { side: "stress" })).stress).toEqual({ values, censored: [] });
});

test.each([
  [CSV.replace("398.25", "398.2S"), 3, "398.2S"],
  [CSV.replace("412.5", "4l2.5"), 2, "4l2.5"],
  [CSV.replace("388", "broke"), 5, "broke"],
  [CSV.replace("275", "<275+"), 3, "<275+"],
  [CSV.replace("275", "10²"), 3, "10²"],
  [CSV.replace("275", "1e999"), 3, "1e999"],
  [CSV.replace("275", "2024-03-01"), 3, "2024-03-01"],
  [CSV.replace("1020.5", "1,020.5"), 4, "1,020.5,344.25"],
  [CSV.replace("388,", "1,388,"), 5, "1,388,"],
  [CSV.replace("275", '"27,5"'), 3, "27,5"],
  ["strength: 1.5, abc, 2.5, 3\nstress: 1, 2", 1, "abc"],
  ["strength\n1.5\nabc\n2.5\nstress\n1\n2", 3, "abc"],
  ["strength,stress\n1 MPa,2\n2 GPa,3", 3, "2 GPa"],
  ["strength 412.5 abc 398 455\nstress 1 2", 1, "abc"],
  ["strength: 12.5(3) 13\nstress: 1 2", 1, "12.5(3)"],
  ["strength\n(12.5)\n13\nstress\n1\n2", 2, "(12.5)"],
  ["strength: 4, - 2.5, 3\nstress: 1 2", 1, "- 2.5"],
  [workbook({ A: [...ROWS, ["#DIV/0!", 1]] }), 6, "#DIV/0!"],
  [long("group,value,status", (side, x) => `${side},${x},${x > 1000 ? "maybe" : "F"}`), 4, "maybe"],
])("a bad cell is pointed at: case %#", async (input, line, text) => {
  await expect(read(input)).rejects.toMatchObject({ name: "InputError", place: { line, text } });
});

const [LEFT, RIGHT] = [
  [1.5, 3.5],
  [2.5, 4.5],
];
/** One for each side; either alone, as either side; and both as one sample of either side. */
const OF_TWO_COLUMNS = [LEFT, RIGHT, LEFT, RIGHT, [], [], [1.5, 2.5, 3.5, 4.5], []];

test.each([
  ["strength\tstress\n1,234\t1,100", [[1234], [1.234]]],
  ["strength;stress\n1.234;1.100", [[1.234], [1234]]],
  ["strength\tstress\n1.234\t980", [[1.234], [1234]]],
  ["x,y\n1.5,2.5\n3.5,4.5", OF_TWO_COLUMNS],
  ["1.5 2.5\n3.5 4.5", OF_TWO_COLUMNS],
  ["yield stress,load\n1.5,2.5", [[1.5], [2.5], [], []]],
  ["group,value,status\nstrength,5,1\nstrength,6,0\nstress,1,1\nstress,2,1", [[5], [6], [6]]],
  ["strength,stress,censored\n5,1,0\n6,2,1", [[5], [5, 6], [5]]],
  [workbook({ A: ROWS, B: ROWS.slice(0, 2) }), [STRENGTH, [412.5]]],
])("an ambiguity is a question whose every answer reads: case %#", async (input, strengths) => {
  const { choices } = await read(input).catch((error) => error);
  const readings = await Promise.all(choices.map(({ options }) => read(input, options)));
  expect(readings.map(({ strength }) => strength.values)).toEqual(strengths);
});

test("values of three digits with bare commas are not taken for one large number", async () => {
  expect(await read("strength: 100,200,300\nstress: 50,60,70")).toMatchObject({
    strength: { values: [100, 200, 300] },
    stress: { values: [50, 60, 70] },
  });
  await expect(read("412,398,455\n431,390,401\n377,420,433", { side: "stress" })).rejects.toThrow(
    "one number or several",
  );
});

test("a column of units must hold one unit for each side", async () => {
  await expect(read(long("group,value,unit", (side, x) => `${side},${x},${x > 1000 ? "kPa" : "MPa"}`))).rejects.toThrow(
    "more than one unit",
  );
});

test("a misspelt group is not dropped", async () => {
  await expect(read(long("group,value", (side, x) => `${x > 1000 ? "strenght" : side},${x}`))).rejects.toThrow(
    '"strenght"',
  );
});

test("whatever is skipped or doubtful leaves a note", async () => {
  const { notes } = await read(
    "Report\nno,strength (MPa),stress (psi),extra\n1,5,NA,1.5\n2,6,2,2.5\n3,7,3,3.5\nmean,6,2.5,",
  );
  for (const part of [
    "title",
    '"no"',
    '"extra"',
    "1 missing stress value (line 3)",
    "summary",
    "in MPa and the stresses in psi",
  ])
    expect(notes.join("\n")).toContain(part);
});

test.each(["W Z\n0.2 0\n0.49 1\n0.64 1", "0.2,0\n0.49,1\n0.64,1", "W\t.20\t.49\t.64\nZ\t0\t1\t1"])(
  "a joint sample: %j",
  async (text) => {
    expect(await read(text, { joint: true })).toMatchObject({
      strength: { values: [0.49, 0.64] },
      stress: { values: [0.2] },
    });
  },
);

test("a million values a side are read, and input past a limit is refused", async () => {
  const { strength, stress } = await read(`strength,stress\n${"412.5,301.25\n".repeat(1e6)}`);
  expect([strength.values.length, stress.values.at(-1)]).toEqual([1e6, 301.25]);
  await expect(read(new Uint8Array(100_000_001))).rejects.toThrow("limited to 100 MB");
  await expect(read("\n".repeat(5e6))).rejects.toThrow("lines");
});
