// Seeded properties of the reader.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError, openFile, read } from "../../lib/index.js";
import { expectAllFinite, inProject } from "../support.ts";
import { workbook } from "./workbook.ts";

const number = fc
  .integer({ min: -99_999, max: 9_999_999 })
  .map((x) => x / 100)
  .filter((x) => !/^-?(9+(\.9+)?|1)$/.test(`${x}`));
const units = (censors: boolean) =>
  fc.array(fc.record({ x: number, censored: censors ? fc.boolean() : fc.constant(false) }), {
    minLength: 3,
    maxLength: 10,
  });

const dress = fc.record({
  file: fc.constantFrom(
    [",", "en-US", false],
    [";", "de-DE", true],
    ["\t", "en-US", true],
    ["\t", "fr-FR", true],
    [";", "de-CH", true],
    [" | ", "en-IN", true],
    "workbook",
  ),
  layout: fc.constantFrom("wide", "stress first", "long", "blocks"),
  censoring: fc.constantFrom(
    "plus",
    "sign",
    ["censored", "0", "1"],
    ["failed", "yes", "no"],
    ["status", "F", "S"],
    ["outcome", "failed", "run-out"],
  ),
  names: fc.constantFrom(["Strength", "Stress"], ["resistance_kN", "load_kN"], ["Festigkeit", "Belastung"]),
  preamble: fc.constantFrom(
    [],
    [["Report 17"]],
    [["# exported on 2024-03-01"], ["# by the lab"]],
    [["Temperature:", "23"], ["Operator:", "AB"], []],
  ),
  ending: fc.constantFrom([], [[], ["Source: the lab"]]),
  unitsRow: fc.boolean(),
  numbered: fc.boolean(),
  dated: fc.boolean(),
  newline: fc.constantFrom("\n", "\r\n"),
  encoding: fc.constantFrom("text", "utf8", "utf16le"),
});

function dressed(
  samples,
  { file, layout, censoring, names, preamble, ending, unitsRow, numbered, dated, newline, encoding },
) {
  const [between, locale, useGrouping] = file === "workbook" ? [] : file;
  const flagged = Array.isArray(censoring);
  const cell = ({ x, censored }) => {
    const text = locale ? x.toLocaleString(locale, { useGrouping, minimumFractionDigits: 2 }) : x;
    return !censored || flagged ? text : censoring === "plus" ? `${text}+` : `>${text}`;
  };
  // Each column is its heading, its unit, and its cells.
  const own = (side: number) => [
    [names[side], "kN", ...samples[side].map(cell)],
    ...(flagged && side === 0
      ? [[censoring[0], "", ...samples[0].map(({ censored }) => censoring[censored ? 2 : 1])]]
      : []),
  ];
  const all = samples.flatMap((sample, side) => sample.map((unit) => ({ ...unit, side })));
  const long = [
    ["group", "", ...all.map(({ side }) => names[side])],
    ["value", "kN", ...all.map(cell)],
    ...(flagged ? [[censoring[0], "", ...all.map(({ censored }) => censoring[censored ? 2 : 1])]] : []),
  ];
  const table = (columns) => {
    const length = Math.max(...columns.map((column) => column.length));
    const row = (i: number) => [
      ...(numbered || layout === "blocks" ? [["No", ""][i] ?? (locale ? `${i - 1}` : i - 1)] : []),
      ...columns.map((column) => column[i] ?? ""),
      ...(dated ? [["Date", ""][i] ?? `2024-03-${10 + i}`] : []),
    ];
    return Array.from({ length }, (_, i) => row(i)).filter((_, i) => unitsRow || i !== 1);
  };
  const stressFirst = () => [
    ...own(1),
    ...own(0).map((column, i) => (i > 0 ? [`${names[0]} ${column[0]}`, ...column.slice(1)] : column)),
  ];
  const body = {
    wide: () => table([...own(0), ...own(1)]),
    "stress first": () => table(stressFirst()),
    long: () => table(long),
    blocks: () => [...table(own(0)), [], ...table(own(1))],
  }[layout]();
  const rows = [...preamble, ...body, ...ending];
  if (!locale) return workbook({ Sheet: rows });
  const text = rows.map((row) => row.join(between)).join(newline);
  return encoding === "text" ? text : Buffer.from(`\uFEFF${text}`, encoding);
}

test("a table in any dress reads back as the same samples", async () => {
  const sampleOf = (own) => ({
    values: own.filter(({ censored }) => !censored).map(({ x }) => x),
    censored: own.filter(({ censored }) => censored).map(({ x }) => x),
  });
  const property = fc.asyncProperty(units(true), units(false), dress, async (strength, stress, style) => {
    const reading = await read(dressed([strength, stress], style));
    expect([reading.strength, reading.stress]).toEqual([sampleOf(strength), sampleOf(stress)]);
  });
  await fc.assert(property, { seed: 1, numRuns: 1500, endOnFailure: true });
});

async function expectReadingOrRefusal(input, options = {}): Promise<void> {
  const outcome = await read(input, options).catch((error) => error);
  if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
  else expectAllFinite(outcome);
}

const PIECES =
  'strength stress censored status lower upper count mean 1 0 2.5 3,5 1,234 99 1:30:00 NA F S + - < e to , , ; " : = ( ) [ ] # MPa'.split(
    " ",
  );

test("any text, under any options, gives a reading or a clear error, and a preview", async () => {
  const text = fc
    .array(fc.constantFrom(...PIECES, "\t", " ", "\n", "\n", "\n\n"), { maxLength: 50, size: "max" })
    .map((all) => all.join(""));
  const table = fc
    .array(fc.array(fc.constantFrom("", ...PIECES), { maxLength: 4 }), { maxLength: 7 })
    .map((rows) => rows.map((row) => row.join("\t")).join("\n"));
  const options = fc.oneof(
    fc.constantFrom(
      {},
      { side: "stress" },
      { joint: true },
      { side: "strength", alone: true },
      { table: "all" },
      { together: true },
    ),
    fc.record(
      {
        strength: fc.constantFrom(1, "@B", "stress"),
        side: fc.constant("strength"),
        heading: fc.nat(3),
        where: fc.constantFrom("@A>0", "@B=F", "x"),
        roles: fc.array(
          fc.constantFrom("strength", "values", "groups", "censored", "lower", "upper", "status", "counts", "batches"),
          { maxLength: 3 },
        ),
      },
      { requiredKeys: [] },
    ),
  );
  const property = fc.asyncProperty(
    fc.oneof(text, text, table, table, fc.string({ unit: "binary" }), fc.uint8Array()),
    options,
    async (input, own) => {
      await expectReadingOrRefusal(input, own);
      const closing = new AbortController();
      const file = await openFile(input, closing.signal);
      const { rows, reading, problem } = await file.preview(own);
      expect([(await file.rows(own, 0, 1e6)).length, Boolean(reading) !== Boolean(problem)]).toEqual([rows.all, true]);
      closing.abort();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 4000 });
});

test.each(["xlsx", "ods", "xls"])("a damaged .%s workbook gives a reading or a clear error", async (kind) => {
  const whole = readFileSync(inProject(`tests/read/workbooks/formats.${kind}`));
  const damage = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.constantFrom(0, 255, ...Buffer.from('9<>"/A'))), {
    minLength: 1,
    maxLength: 6,
  });
  const damaged = (bytes: Uint8Array, changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[at % copy.length] = byte;
    return copy;
  };
  const property = fc.asyncProperty(damage, async (changes) => {
    await expectReadingOrRefusal(damaged(whole, changes), { hidden: "use" });
    if (kind === "xls") return;
    const parts = Object.entries(unzipSync(whole)).map(([name, part]) => [
      name,
      /sheet1|content/.test(name) ? damaged(part, changes) : part,
    ]);
    await expectReadingOrRefusal(zipSync(Object.fromEntries(parts), { level: 0 }), { hidden: "use" });
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test("long runs of one mark are refused or read, and do not hang", async () => {
  for (const mark of [
    "1",
    "1,",
    "1 ",
    " ",
    "(",
    "(1,2)",
    '"',
    "#",
    "a ",
    "1.",
    "-",
    "a\n1\n",
    "a,b\n1,2\n\n",
    "1:",
    "<",
  ])
    await expectReadingOrRefusal(`${mark.repeat(100_000)}x`, { side: "stress" });
});
