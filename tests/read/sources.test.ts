// Each side has a sheet of its own, and what is said of one does not act on the other.
import { expect, test } from "vitest";
import { openFile, read } from "../../lib/index.js";
import { choose, refusal } from "./support.ts";
import { workbook } from "./workbook.ts";

const STRENGTHS = [512.4, 498.7, 526.1, 505.9, 519.3];
const STRESSES = [301.5, 275.5, 290.1, 310.4, 282.2, 297.7];
const SHEETS = {
  Strength: [["Strength", "Width"], ...STRENGTHS.map((x, i) => [x, 10 + i * i])],
  Stress: [["Gauge", "Stress"], ...STRESSES.map((x, i) => [`G${i}`, x])],
};
const valuesOf = ({ strength, stress }) => [strength.values, stress.values];

test("roles and conditions that point at the sheet that is shown leave the other alone", async () => {
  const reading = await read(workbook(SHEETS), { roles: ["strength", "ignored"], where: "@B>10" });
  expect(valuesOf(reading)).toEqual([STRENGTHS.slice(1), STRESSES]);
});

test("a condition acts on the sheet that has its column, and is refused if none has", async () => {
  const reading = await read(workbook(SHEETS), { where: ["Width>10", "Gauge!=G5"] });
  expect(valuesOf(reading)).toEqual([STRENGTHS.slice(1), STRESSES.slice(0, 5)]);
  expect(reading.notes.join()).toMatch('"Width>10" does not act on the sheet "Stress"');
  await expect(read(workbook(SHEETS), { where: "Depth>1" })).rejects.toThrow('there is no "Depth"');
});

test("a question names its sheet, and its answer spares the same line of the other", async () => {
  const bytes = workbook({ ...SHEETS, Strength: [["Strength"], ...[...STRENGTHS, 512.48].map((x) => [x])] });
  expect((await refusal(bytes)).message).toMatch(/^line 7.*in the sheet "Strength"/);
  expect(valuesOf(await choose(bytes, {}, /is a summary/))).toEqual([STRENGTHS, STRESSES]);
});

test("a preview gives the options that read each side alone", async () => {
  const { sources } = await (await openFile(workbook(SHEETS), AbortSignal.timeout(60_000))).preview();
  expect(valuesOf(await read(workbook(SHEETS), sources.stress))).toEqual([[], STRESSES]);
});

test("two sheets without telling names can be the two sides", async () => {
  const bytes = workbook({ A: [["x"], ...STRESSES.map((x) => [x])], B: [["y"], ...STRENGTHS.map((x) => [x])] });
  expect(valuesOf(await choose(bytes, {}, /Strength is sheet B/))).toEqual([STRENGTHS, STRESSES]);
});
