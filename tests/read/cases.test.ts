// The option `by`: a table's rows as cases.
import { expect, test } from "vitest";
import { casesFrom, read } from "../../lib/index.js";
import { uniforms } from "../sources.js";

async function casesIn(text: string, options = {}) {
  const { cases = {} } = await read(text, { by: "@A", ...options });
  return casesFrom(Object.entries(cases).map(([field, own]) => ({ field, cases: own }))).cases;
}

test("each case has the values that a condition on its name would give, however the rows are mixed", async () => {
  const u = uniforms(8);
  const rowOf = () => `${["cold", "hot", "wet"][Math.floor(3 * u())]};${(400 + 99 * u()).toFixed(1).replace(".", ",")}`;
  const text = ["Condition;Strength (MPa)", ...Array.from({ length: 60 }, () => rowOf() + (u() < 0.1 ? "+" : ""))];
  const { cases } = await read(text.join("\n"), { by: "condition" });
  expect(cases.strength.map(({ name }) => name)).toEqual([...new Set(text.slice(1).map((row) => row.split(";")[0]))]);
  for (const { name, sample, unit } of cases.strength) {
    const alone = await read(text.join("\n"), { where: `Condition=${name}` });
    expect([sample, unit]).toEqual([alone.strength, "MPa"]);
  }
});

test("the column of names is never a sample, a batch or a summary", async () => {
  expect(await casesIn("Load case,Load\n1,300\n2,330\n3,345")).toEqual(
    [300, 330, 345].map((constant, i) => ({ name: `${i + 1}`, stress: { constant } })),
  );
  expect(await casesIn("Lot,Strength\nA,5\nA,6\nB,7\nB,9")).toEqual([
    { name: "A", strength: { data: [5, 6] } },
    { name: "B", strength: { data: [7, 9] } },
  ]);
  const cases = await casesIn("Case,Load\ntaxi,300\ncruise,330\nlanding,345\nMax,345");
  expect(cases.at(-1)).toEqual({ name: "Max", stress: { constant: 345 } });
});

test("merged cells name the rows under them, also past a row that is filtered out", async () => {
  const text = "Part,Face,Lab,Strength\narm,top,X,5\n,,Y,6\n,side,Y,7\nleg,top,X,8\n,,Y,9";
  const cases = await casesIn(text, { by: ["Part", "Face"], where: "Lab=Y" });
  expect(cases.map(({ name, strength }) => [name, strength.data])).toEqual([
    ["arm, top", [6]],
    ["arm, side", [7]],
    ["leg, top", [9]],
  ]);
});

test("a bad cell, a code for no value and a missing side each spoil one case, and a gap is noted on its own", async () => {
  const rows = ["a,51,30", "a,,31", "a,53,33", "b,5l.2,30", "c,50,30", "c,52,31", "c,-9999,32", "d,50,", "d,54,"];
  expect(await casesIn(["Part,Strength,Load", ...rows].join("\n"))).toMatchObject([
    { strength: { data: [51, 53] }, stress: { data: [30, 31, 33] }, notes: [expect.stringContaining("(line 3)")] },
    { unreadable: expect.stringContaining('line 5: "5l.2"') },
    { unreadable: expect.stringContaining("-9999") },
    { unreadable: "there is no value of the stress in this case" },
  ]);
});

test.each(["4x1", "broken", "not tested", "#REF!"])("a last case whose value is %s is no footnote", async (slip) => {
  for (const separator of [",", "\t"]) {
    const cases = await casesIn(`Part,Strength\na,51\na,53\nb,50\nb,56\nc,${slip}`.replaceAll(",", separator));
    expect(cases.at(-1)).toEqual({ name: "c", unreadable: expect.stringContaining(slip) });
  }
});

test("a first row of words, which may be a case or more headings, is named in a warning", async () => {
  const { notes } = await read("Part,Strength\nc,broken\na,51\na,53\nb,50\nb,56", { by: "@A" });
  expect(notes).toContainEqual(expect.stringMatching(/^Warning: line 2/));
});

test("a row may give a case's trials, or its mean, sd and n", async () => {
  expect(await casesIn("Part,Units tested,Failures\nvalve,59,0\npump,120,2\nvalve,10,1")).toEqual([
    { name: "valve", trials: { n: 69, failures: 1 } },
    { name: "pump", trials: { n: 120, failures: 2 } },
  ]);
  const [own] = await casesIn("Part;Mean (MPa);SD;n;Load (ksi)\na;500,5;20;12;58\nb;480;25;8;60");
  expect(own).toEqual({
    name: "a",
    strength: { family: "normal", data: { n: 12, mean: 500.5, sd: 20 }, unit: "MPa" },
    stress: { constant: 58, unit: "ksi" },
  });
  await expect(casesIn("Part,Mean,SD\na,500,20\nb,480,25")).rejects.toThrow("and n, the number of values");
});

test("more than 10,000 cases are refused, and so is a column that is not there", async () => {
  const text = ["Part,Load", ...Array.from({ length: 10_001 }, (_, i) => `p${i},${300 + (i % 7)}`)].join("\n");
  await expect(casesIn(text)).rejects.toThrow("more than 10,000 cases");
  await expect(casesIn("Part,Load\na,1\nb,2", { by: "Prat" })).rejects.toThrow('by: there is no "Prat"');
});
