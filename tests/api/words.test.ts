// What people read: no codes, no figure past one in a billion, and a short answer from the command.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { estimate, METHODS } from "../../lib/index.js";
import { shortAnswer } from "../../wasm/cli/answer-lines.ts";
import * as report from "../../wasm/report/index.ts";
import { CONNECTOR, command } from "../support.ts";

const TIGHT = [100, 101, 103, 98, 97, 102, 99, 100.5, 101.2, 98.7, 99.4, 100.1];
const against = (constant: number, more = {}) => ({
  strength: { family: "normal", data: TIGHT },
  stress: { constant },
  ...more,
});
const known = (mean: number, more = {}) => ({
  strength: { family: "normal", fixed: { mean, sd: 1 } },
  stress: { constant: 0 },
  ...more,
});

/** Every sentence and cell of the page. */
function said(request, result): string {
  const tables = report.estimateTables(request, result);
  if (result.design) tables.push(report.designTable(result.design), report.systemsTable(result.design));
  const { method: _, ...words } = report.headline(request, result);
  return [
    ...Object.values(words),
    report.requirementOf(request, result)?.reason,
    ...report.marginsOf(request, result).flatMap(({ value, remark }) => [value, remark]),
    report.familiesText(request, result),
    report.methodsParagraph(request, result).text,
    ...tables.flatMap(({ rows }) => rows.flat().map(report.textOf)),
  ].join("\n");
}

const TOO_FAR = /\de-?[1-9]\d|trillion|\d billion/;

describe("past one in a billion", () => {
  test.each([
    ["a bound that is past it too", against(60, { target: 0.999 }), "> 0.999999999"],
    ["an estimate alone", against(85, { strength: { family: "auto", data: TIGHT } }), "> 0.999999999"],
    ["an underflow", against(0), "> 0.999999999"],
    ["certain failure", against(140), "< 0.000000001"],
    ["repeated loads", known(12, { stress: { ...known(0).strength, repeats: 10 } }), "> 0.999999999"],
  ])("the words stop, and say why: %s", async (_, request, value) => {
    const result = await estimate(request);
    expect(report.headline(request, result)).toMatchObject({ value, reach: expect.stringMatching(/cannot support/) });
    expect(said(request, result)).not.toMatch(TOO_FAR);
  });

  test("it begins at a reliability index of 5.998, and a model without data does not speak of its data", async () => {
    const words = async (request) => report.headline(request, await estimate(request));
    // Φ(−5.9) = 1.82e-9
    expect(await words(known(5.9))).toMatchObject({
      value: "0.9999999982",
      frequency: "about 1 failure in 550 million",
    });
    expect((await words(known(5.9))).reach).toBeUndefined();
    expect(await words(known(6))).toMatchObject({
      frequency: "fewer than 1 failure in a billion",
      reach: expect.stringContaining("no data"),
    });
  });

  test("a verdict on a target past it says what it rests on", async () => {
    const request = against(60, { target: 1 - 1e-11 });
    expect(report.requirementOf(request, await estimate(request)).reason).toContain("the model alone");
  });

  test("files keep every digit, and the codes", async () => {
    const request = against(60);
    const result = await estimate(request);
    const table = report.methodsTable(request, result);
    const [digits, power] = result.failureProbability.toExponential(3).split("e");
    expect(report.FORMATS.markdown(table)).toMatch(new RegExp(`\\(exact\\).*${digits}e${power}`));
    expect(report.FORMATS.latex(table)).toContain(`${digits} \\times 10^{${power}}`);
    expect(report.FORMATS.csv(table)).toContain(`${result.failureProbability}`);
  });

  test("an interval as it is spoken still holds the interval that was found", () => {
    const chance = fc.double({ min: -40, max: -0.31, noNaN: true }).map((power) => 10 ** power);
    const failureOf = (text: string) => 1 - Number(text);
    const property = fc.property(chance, chance, (a, b) => {
      const [least, most] = [Math.min(a, b), Math.max(a, b)];
      const high = report.spokenBounds({ lower: 1 - most, upper: 1 - least, failureLower: least, failureUpper: most });
      expect(failureOf(high[0])).toBeGreaterThanOrEqual(most * (1 - 2e-6));
      expect(failureOf(high[1])).toBeLessThanOrEqual(least * (1 + 2e-6));
      const low = report.spokenBounds({ lower: least, upper: most });
      expect(Number(low[0]) <= least && Number(low[1]) >= most).toBe(true);
      expect([...high, ...low].join()).not.toMatch(TOO_FAR);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("the tails are shown where the failure region is too small to see", async () => {
    const shows = async (mean: number, more = {}) => {
      const { densities, tails } = (await estimate(known(mean, more), { plots: true })).plots;
      return report.showsFailure(densities, tails);
    };
    // At the load the density is exp(−mean²/2) of its peak: 32%, and 0.03%.
    expect([await shows(1.5), await shows(4)]).toEqual([true, false]);
    // Two densities cross at exp(−mean²/8) of their peaks: 14%, and 1%.
    const stress = known(0).strength;
    expect([await shows(4, { stress }), await shows(6, { stress })]).toEqual([true, false]);
  });
});

test("no sentence or cell of the page holds a method's code", async () => {
  const codes = METHODS.filter((name) => /^(boot-|rstar|gpq|mle|umvue|mps|wald|mann-)/.test(name));
  const request = { ...CONNECTOR, methods: ["recommended", "rstar", "gpq", "wald", "boot-p", "mle"], replicates: 200 };
  const text = [said(request, await estimate(request)), report.plainWarning("gpq: it is rough.")].join("\n");
  expect(text).not.toMatch(new RegExp(`\\b(${codes.join("|")})\\b`));
});

test.each(["two", "lower"])("beside a verdict, its method has one 95%% lower bound: %s", async (sided) => {
  const request = against(95, { target: 0.9, sided, methods: ["gpq", "wald"], replicates: 400 });
  const result = await estimate(request);
  const { title, rows } = report.methodsTable(request, result);
  if (sided === "lower") expect(rows[0][2].value).toBe(result.design.verdict.lower);
  else expect([title, rows[0].at(-1)]).toEqual([expect.stringContaining("97.5%"), expect.stringContaining("verdict")]);
});

test.each([0, 1])("trials with %d failures are said to be counted, and no family is claimed", async (failures) => {
  const data = { censored: Array(299 - failures).fill(100), left: Array(failures).fill(100) };
  const request = { strength: { family: "auto", data }, stress: { constant: 100 }, sided: "lower" };
  const result = await estimate(request);
  const text = [
    said(request, result),
    report.modelText(request, result),
    ...report.assumptions(request, result),
  ].join();
  // The binomial's: 0.05^(1/299) = 0.99003, and the 5% point of Beta(298, 2), 0.98423.
  expect(text).toContain(["R is at least 0.9900", "R is at least 0.984"][failures]);
  expect(text.includes("1 of 299 trials failed")).toBe(failures === 1);
  expect(text).not.toMatch(/normal|usual families|pair of families|parameter is known/i);
});

describe("the command", () => {
  const run = (...flags: string[]) =>
    command(["estimate", "-", "--stress-constant", "90", "--family", "normal", ...flags], TIGHT.join("\n"));

  test("prints the answer, the verdict and the checks, and no table", () => {
    const { stdout, stderr } = run("--target", "0.99", "--basis");
    expect(`${stderr}${stdout}`.trimEnd().split("\n").length).toBeLessThanOrEqual(15);
    expect(stdout).toMatch(/^R = .*Shown to meet.*B-basis.*No check failed.*--details/s);
    expect(stdout).not.toContain("by each method");
  });

  test.each([["--details"], ["--methods", "exact,wald"], ["--check-fit", "--replicates", "99"]])(
    "prints the tables for %s",
    (...flags) => expect(run(...flags).stdout).toMatch(/Safety factor.*R by each method.*\nParameters\n/s),
  );

  test("keeps to 15 lines, and prints or counts every note, check and warning", async () => {
    const request = against(90, { target: 0.999999, basis: true, unit: "MPa" });
    const result = await estimate(request);
    const many = (count: number, word: string) => Array.from({ length: count }, (_, i) => `${word}-${i}\nends.`);
    const count = fc.nat(12);
    const property = fc.property(count, count, count, (checks, warnings, notes) => {
      const failed = many(checks, "finding").map((message) => ({
        kind: "order",
        side: "strength",
        message,
        remedy: { strength: { data: { blockSize: 3 } } },
        analysis: { description: "" },
      }));
      const short = shortAnswer(request, { ...result, checks: failed }, many(warnings, "caution"), many(notes, "note"));
      const text = [...short.notes, ...short.lines].join("\n");
      const accounted = (word: string, kind: string) =>
        text.split(`${word}-`).length - 1 + Number(new RegExp(`(\\d+) more ${kind}`).exec(text)?.[1] ?? 0);
      expect(text.split("\n").length).toBeLessThanOrEqual(15);
      expect([accounted("finding", "failed"), accounted("caution", "warning"), accounted("note", "note")]).toEqual([
        checks,
        warnings,
        notes,
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
