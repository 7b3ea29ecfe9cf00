import { readFileSync } from "node:fs";
import { strToU8, unzipSync, Zip, ZipPassThrough } from "fflate";
import { describe, expect, test } from "vitest";
import { openFile, read } from "../../lib/index.js";
import { inProject } from "../support.ts";
import { sheetXml, workbook } from "./workbook.ts";

const ROWS = [
  ["strength", "stress"],
  [412.5, 301.5],
  [398.25, 275],
];
const BOTH = { strength: { values: [412.5, 398.25] }, stress: { values: [301.5, 275] } };

describe.each(["xlsx", "ods", "xls"])("beside a chart and a far cell, an .%s workbook", (kind) => {
  const bytes = readFileSync(inProject(`tests/read/workbooks/formats.${kind}`));
  const column = async (stress: string, more = {}) => read(bytes, { stress, side: "stress", hidden: "use", ...more });

  test("gives its stored digits, the marks of its formats, and not its own average", async () => {
    const { strength, stress, notes } = await read(bytes, { hidden: "use" });
    expect(strength).toEqual({ values: [410.55, 411.55, 414.55], censored: [412.55, 413.55] });
    expect(stress.values).toEqual(Array(5).fill(301.2));
    expect(notes.join()).toMatch(/A7, was left out/);
  });

  test("asks about its hidden row", async () => {
    const { message, choices } = await read(bytes).catch((error) => error);
    expect(message).toMatch("1 hidden row with strength values (line 3)");
    expect((await read(bytes, choices[0].options)).strength.values).toEqual([410.55, 414.55]);
  });

  test("gives percentages as shown, durations in hours, and dates to filter by", async () => {
    expect((await column("share")).stress.values).toEqual([12.5, 25, 37.5, 50, 62.5]);
    expect((await column("life", { where: "day>=2024-03-04" })).stress.values).toEqual([33.5, 34.5]);
    await expect(column("day")).rejects.toMatchObject({ place: { line: 2, text: "2024-03-01" } });
  });
});

test.each([
  ['0.0"+"', { censored: [500] }],
  ["General\\+", { censored: [500] }],
  ['[>=500]">"0;0', { censored: [500] }],
  ['[>600]">"0;0', { values: [500] }],
  ['"< "0', { left: [500] }],
  ["+0.0;-0.0", { values: [500] }],
  ["0.00+;0.00-", { values: [500] }],
  ['0" +";0" −";0', { values: [500] }],
  ['0.0"+";-0.0"+"', { censored: [500] }],
  ['0" +/- tol"', { values: [500] }],
  ['"-> "0', { values: [500] }],
  ['"<"0">"', { values: [500] }],
  ["0.00E+00", { values: [500] }],
  ['#,##0 "MPa day"', { values: [500] }],
  ["[Red]0.0_)", { values: [500] }],
])("the format %s", async (format, sample) => {
  const bytes = workbook(
    {
      A: [
        ["strength", "stress"],
        [{ value: 500, style: 1 }, 1.5],
      ],
    },
    [format],
  );
  expect((await read(bytes)).strength).toEqual({ values: [], censored: [], ...sample });
});

test("stored numbers have no say in the decimal mark of text", async () => {
  const bytes = workbook({
    A: [
      ["strength", "stress"],
      [1.901, 1.312],
      [2.13, 1.5],
      ["2,228+", 1.552],
    ],
  });
  await expect(read(bytes)).rejects.toThrow("could be 2228 or 2.228");
  expect((await read(bytes, { decimal: "," })).strength).toEqual({ values: [1.901, 2.13], censored: [2.228] });
});

test("a formula with no stored value is pointed at, and can be skipped", async () => {
  const bytes = workbook({ A: [...ROWS, [{ formula: "A2*1.02" }, { formula: "B2*1.02" }]] });
  const { place, choices } = await read(bytes).catch((error) => error);
  expect(place).toEqual({ line: 4, text: "=A2*1.02" });
  expect(await read(bytes, choices[0].options)).toMatchObject(BOTH);
});

test("sizes may stand only in the archive's directory", async () => {
  const chunks = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, content] of Object.entries(unzipSync(workbook({ A: ROWS })))) {
    const part = new ZipPassThrough(name);
    archive.add(part);
    part.push(content, true);
  }
  archive.end();
  expect(await read(Buffer.concat(chunks))).toMatchObject(BOTH);
});

test("prefixed names, cells without a reference, and tables on a sheet a side are read", async () => {
  const bare = sheetXml(ROWS)
    .replace(/ r="\w+"/g, "")
    .replace(/<(\/?)(?=\w)/g, "<$1x:");
  expect(await read(workbook({ A: strToU8(bare) }))).toMatchObject(BOTH);
  const sheet = (name: string, values: number[]) => [["id", name], ...values.map((x, i) => [`a${i}`, x])];
  expect(
    await read(workbook({ Loads: sheet("kN", [301.5, 275]), Strengths: sheet("kN", [412.5, 398.25]) })),
  ).toMatchObject(BOTH);
});

test("a sheet a side needs no question beside a cover, and warns of its other labels", async () => {
  const sheet = (name: string, x: number) => [
    ["Site", name],
    ...[0, 1, 2, 3].map((i) => [["north", "south"][i % 2], x + i * i]),
  ];
  const bytes = workbook({
    Cover: [
      ["Job", 17],
      ["Temperature", 23],
    ],
    Strength: sheet("Strength", 50),
    Stress: sheet("kN", 30),
  });
  const { strength, stress, notes } = await read(bytes);
  expect([strength.values, stress.values]).toEqual([
    [50, 51, 54, 59],
    [30, 31, 34, 39],
  ]);
  expect(notes.join()).toMatch('Warning: the stress values mix rows with "north", "south"');
});

test("HTML saved as .xls is read as the table that it is", async () => {
  const rows = ROWS.map((row) => `<tr>${row.map((cell) => `<td>${`${cell}`.replace(".", ",")}</td>`).join("")}</tr>`);
  expect(await read(Buffer.from(`<html><body><table>${rows.join("")}</table></body></html>`))).toMatchObject(BOTH);
});

test("a workbook of 200,000 rows is read, and one that is too large or damaged is refused", async () => {
  const rows = Array.from({ length: 2e5 }, (_, i) => [i + 0.5, 2]);
  const { strength } = await read(workbook({ A: [["strength", "stress"], ...rows] }));
  expect([strength.values.length, strength.values.at(-1)]).toEqual([2e5, 199_999.5]);
  await expect(read(workbook({ A: new Uint8Array(260e6) }))).rejects.toThrow("unpacks to more");
  await expect(read(workbook({ A: strToU8(sheetXml(ROWS).replace('"B3"', '"XFD3"')) }))).rejects.toThrow(
    "1,000 columns",
  );
  await expect(read(workbook({ A: ROWS }).slice(0, 300))).rejects.toThrow("damaged");
  await expect(read(workbook({ A: strToU8(sheetXml(ROWS).slice(0, -40)) }))).rejects.toThrow("damaged");
});

test("an open web page follows a change of encoding", async () => {
  // The heading is "сила" in Windows-1251.
  const page = "<html><table><tr><td>\xf1\xe8\xeb\xe0</td></tr><tr><td>1</td></tr><tr><td>2</td></tr></table></html>";
  const opened = await openFile(Buffer.from(page, "latin1"));
  await opened.preview({});
  expect((await opened.preview({ encoding: "windows-1251" })).columns[0].name).toBe("сила");
});
