// Rows that sum up a table are known by structure, under labels that no list holds.
import { describe, expect, test } from "vitest";
import { openFile, read } from "../../lib/index.js";
import { choose, lines, refusal } from "./support.ts";
import { workbook } from "./workbook.ts";

// Their mean is 512.48, their standard deviation 10.78, and their quartiles 505.9 and 519.3.
const VALUES = [512.4, 498.7, 526.1, 505.9, 519.3];
const table = (labels: string, ...below: string[]) =>
  lines("Specimen,Strength", ...labels.split(" ").map((label, i) => `${label},${VALUES[i]}`), ...below);
const [SERIAL, NAMES] = ["T1 T2 T3 T4 T5", "north south east west top"];
const valuesOf = async (input, options = {}) => (await read(input, options)).strength.values;

describe("a row is skipped, with a note, if", () => {
  test.each([
    [
      "it follows a summary and breaks the pattern",
      table(SERIAL, "Mean,512.48", "Allowable,471.1", "Q1,501", "5th percentile,494.7"),
    ],
    ["it breaks the pattern and equals a statistic", table("1 2 3 4 5", "x̄,512.5", "s,10.8", "ν,2.1")],
    ["it follows a summary and equals a statistic", table(NAMES, "Mean,512.48", "Streuung,10.78")],
    [
      "a program numbered it too",
      lines(",ID,Strength", ...VALUES.map((x, i) => `${i},T${i},${x}`), "5,x̄,512.48", "6,Limit,471"),
    ],
    [
      "it closes a group",
      lines("ID,Strength", "A1,512.4", "A2,498.7", "A3,526.1", "x̄,512.4", "B1,505.9", "B2,519.3", "x̄,512.6"),
    ],
    [
      "it has a label and a colon",
      lines("Strength", ...VALUES.map((x, i) => `Pull ${i}: ${x}`), "Mean: 512.48", "Limit: 471"),
    ],
    ["it follows a summary under a list", lines("Strength", ...VALUES.map(String), "Mean 512.48", "Streuung 10.78")],
    [
      "it follows a formula",
      workbook({
        A: [
          ["ID", "Strength"],
          ...VALUES.map((x, i) => [`T${i}`, x]),
          ["x̄", { value: 512.48, formula: "AVERAGE(B2:B6)" }],
          ["Limit", 471],
        ],
      }),
    ],
  ])("%s", async (_, input) => {
    const { strength, notes } = await read(input);
    expect([strength.values, notes.join()]).toEqual([VALUES, expect.stringMatching(/Skipped .* as a summary/)]);
  });
});

describe("a row is asked about, and either answer holds, if", () => {
  test.each([
    ["it only breaks the pattern", table(SERIAL, "Allowable,471.1"), 471.1],
    ["it breaks a lettered pattern", table("A B C D E", "Allowable,471.1"), 471.1],
    ["its label is of another series", table(SERIAL, "Q1,501.1"), 501.1],
    ["it stands above the specimens", table(SERIAL).replace("\n", "\nNominal,500\n"), 500],
    ["it only follows a summary", table(NAMES, "Mean,512.48", "allowable,471.1"), 471.1],
    ["it only equals a statistic", table(NAMES, "centre,512.48"), 512.48],
    ["it has no label and equals a statistic", table(SERIAL, ",512.5"), 512.5],
    ["it closes a bare column and equals a statistic", lines("Strength", ...VALUES.map(String), "512.48"), 512.48],
    [
      "it alone has a label",
      lines(",Strength", ...VALUES.map((x) => `,${x}`), "Allowable,471.1").replace("Strength", "Strength,Stress"),
      471.1,
    ],
    ["its label is a statistic's and fits the others", table("K L M O P").replace("O,", "N,501.5\nO,"), 501.5],
  ])("%s", async (_, input, value) => {
    expect((await choose(input, {}, /is a summary/)).strength.values).toEqual(VALUES);
    expect((await choose(input, {}, /is a specimen/)).strength.values.toSorted()).toEqual([...VALUES, value].sort());
  });
});

test.each([
  "A1 A2 A3 B1 B2",
  "1 2 3 4 4b",
  "A A A B C",
  "Lot1 Lot1 Lot1 Lot2 Lot2",
  "AB-12x 7F3A C9D1 00E2 ABCD",
  NAMES,
])("the labels %s raise no doubt", async (labels) =>
  expect(await valuesOf(table(labels).replace("Specimen", labels[0] === "1" ? "No" : "Note"))).toEqual(VALUES),
);

test("a censored value in a first column breaks no pattern", async () => {
  const { strength } = await read("Cycles,Rig\n1200,a\n1500,b\n1700,c\n2000+,d", { side: "strength" });
  expect(strength).toEqual({ values: [1200, 1500, 1700], censored: [2000] });
});

test("a last group of one value is a group like the others", async () => {
  const input = table("dry dry dry wet spare").replace("Specimen", "Group");
  expect((await refusal(input)).message).toMatch('"dry", "wet", "spare"');
  expect((await refusal(input, { together: true, side: "strength" })).message).toMatch("may be a summary");
});

test("a preview shows a summary as skipped, in its table", async () => {
  const file = await openFile(table(SERIAL, "x̄,512.48"), AbortSignal.timeout(60_000));
  expect([(await file.preview()).table, (await file.rows({}, 6, 1))[0].use]).toEqual([1, "skipped"]);
});

test("a second list goes on beside a summary", async () => {
  const input = lines(
    "ID,Strength,Run,Stress",
    "T1,5.5,L1,1.5",
    "T2,6.5,L2,2.5",
    "T3,9,L3,3.7",
    "Mean,7,L4,4.1",
    ",,L5,2.2",
    ",,Mean,2.8",
  );
  expect(await read(input)).toMatchObject({
    strength: { values: [5.5, 6.5, 9] },
    stress: { values: [1.5, 2.5, 3.7, 4.1, 2.2] },
  });
});

test("the options name any row, and a question names its line", async () => {
  expect(await valuesOf(table(SERIAL), { summary: ["t2", "line 6"] })).toEqual([512.4, 526.1, 505.9]);
  expect(await valuesOf(table(SERIAL, "Max,530"), { specimen: "Max" })).toEqual([...VALUES, 530]);
  expect((await refusal(table(SERIAL, "Allowable,471.1"))).place).toEqual({ line: 7, text: "Allowable" });
});
