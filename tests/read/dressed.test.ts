// A known table, dressed at random as labs dress theirs, gives its own values or a question that leads to them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, read } from "../../lib/index.js";
import { workbook } from "./workbook.ts";

type Cell = string | number;
const sum = (xs: number[]) => xs.reduce((total, x) => total + x, 0);
const mean = (xs: number[]) => sum(xs) / xs.length;
const sd = (xs: number[]) => Math.sqrt(sum(xs.map((x) => (x - mean(xs)) ** 2)) / (xs.length - 1));

/** The last two are no statistic that the reader works out. */
const STATISTICS = [
  mean,
  sd,
  sum,
  (xs) => (100 * sd(xs)) / mean(xs),
  (xs) => Math.min(...xs),
  (xs) => xs.length,
  (xs) => mean(xs) - 2.355 * sd(xs),
  (xs) => 0.97 * mean(xs),
];

/** Words of no language, so that no list can hold them. */
const word = fc.stringMatching(/^[A-Z][bcdfgjkz][aeiouäé][qvxz][a-z]{1,5}$/);
const summaryLabel = fc.oneof(
  word,
  fc.tuple(word, word).map((words) => words.join(" ")),
  fc.tuple(fc.constantFrom("95% ", "5th ", "B-"), word).map((words) => words.join("")),
  fc.constantFrom("x̄", "σ", "ν [%]", "Q1", "P05", "μ-3σ"),
);

const day = (i: number) => new Date(Date.UTC(2024, 5, 20 + 2 * i)).toJSON().slice(0, 10);
const LABELS: Record<string, (i: number) => Cell> = {
  No: (i) => i + 1,
  Nr: (i) => `${i + 1}.0`,
  Specimen: (i) => `T${i + 1}`,
  Coupon: (i) => `A-${String(7 + 3 * i).padStart(3, "0")}`,
  Year: (i) => 1990 + i,
  Tested: day,
};

/** Each has its cells, and conditions with the rows that they leave. */
const EXTRAS = {
  Thickness: {
    cell: (i: number) => 1.05 + ((i * 7) % 10) / 10,
    conditions: [
      ["Thickness>1,3", (i) => (i * 7) % 10 > 2],
      ["Thickness <> 1.75", (i) => i % 10 !== 1],
      ["Thickness ≥ 1.1 and Thickness<1.9", (i) => ![0, 9].includes((i * 7) % 10)],
    ],
  },
  Date: {
    cell: (i: number) => day(i).split("-").reverse().join("."),
    conditions: [
      ["Date>=22.06.2024", (i) => i > 0],
      ["Date<2024-07-01", (i) => i < 6],
    ],
  },
  Operator: { cell: (i: number) => ["Kim", "Lee"][i % 2], conditions: [["Operator=kim", (i) => i % 2 === 0]] },
  Battery_V: { cell: (i: number) => 12.5 - i / 100, conditions: [["Battery_V>0", () => true]] },
} as const;

const dress = fc.record({
  values: fc.uniqueArray(fc.noBias(fc.integer({ min: 4500, max: 5600 })), { minLength: 5, maxLength: 25 }),
  file: fc.constantFrom([",", "."], [";", ","], ["\t", "."], ["\t", ","], ["aligned", "."], ["workbook"]),
  label: fc.constantFrom(...Object.keys(LABELS)),
  extras: fc.shuffledSubarray(Object.keys(EXTRAS)),
  place: fc.nat(4),
  preamble: fc.subarray<Cell[]>([
    ["Tensile tests of 12 May 2024"],
    ["# exported by the lab"],
    ["Temperature:", 23],
    ["Speed:", 2.5, "mm/min"],
    [],
  ]),
  unitsRow: fc.boolean(),
  opensWithMean: fc.boolean(),
  gap: fc.boolean(),
  summaries: fc.uniqueArray(fc.tuple(summaryLabel, fc.constantFrom(...STATISTICS)), {
    maxLength: 5,
    selector: ([own]) => own,
  }),
  summedExtras: fc.boolean(),
  conditions: fc.array(fc.nat(20), { maxLength: 2 }),
  onValues: fc.boolean(),
  named: fc.boolean(),
});

function fileOf(rows: Cell[][], [between, mark]: string[]) {
  if (between === "workbook") return workbook({ Tests: rows });
  const textOf = (cell: Cell) => (typeof cell === "number" ? `${Number(cell.toFixed(2))}`.replace(".", mark) : cell);
  const line = (row: Cell[]) =>
    between === "aligned"
      ? row
          .map((cell) => textOf(cell).padEnd(24))
          .join("")
          .trimEnd()
      : row.map(textOf).join(between);
  return rows.map(line).join("\n");
}

function dressed(style) {
  const values = style.values.map((x) => x / 10);
  const own = (cell: (i: number) => Cell) => values.map((_, i) => cell(i));
  const columns = style.extras
    .map((name) => ({ name, cells: own(EXTRAS[name].cell) }))
    .toSpliced(style.place, 0, { name: "Strength", cells: values });
  const summary = ([label, statistic]) => [
    label,
    ...columns.map(({ name, cells }) =>
      name === "Strength" || (style.summedExtras && typeof cells[0] === "number") ? statistic(cells) : "",
    ),
  ];
  const rows = [
    ...style.preamble,
    [style.label, ...columns.map(({ name }) => name)],
    ...(style.unitsRow ? [["", ...columns.map(({ name }) => ({ Strength: "MPa", Thickness: "mm" })[name] ?? "")]] : []),
    ...values.map((_, i) => [LABELS[style.label](i), ...columns.map(({ cells }) => cells[i])]),
    ...(style.gap ? [[]] : []),
    ...[...(style.opensWithMean ? [["Mean", mean]] : []), ...style.summaries].map(summary),
  ];
  const offered = style.extras.flatMap((name) => EXTRAS[name].conditions);
  const conditions = [
    ...(offered.length > 0 ? style.conditions.map((i) => offered[i % offered.length]) : []),
    ...(style.onValues ? [["Strength>0", () => true]] : []),
  ];
  return {
    input: fileOf(rows, style.file),
    options: {
      side: "strength",
      where: conditions.map(([text]) => text),
      ...(style.named && { strength: "Strength" }),
    },
    expected: values.filter((_, i) => conditions.every(([, keeps]) => keeps(i))),
  };
}

/** Answers each question as one who knows the table would. */
async function answered(input, options, asked = 0) {
  const outcome = await read(input, options).catch((error) => error);
  if (!(outcome instanceof InputError)) return { reading: outcome, asked };
  const right = outcome.choices?.find(({ label }) =>
    /summar|^Only Strength|values are in Strength|^Table.*Strength/.test(label),
  );
  if (!right || asked > 3) expect.unreachable(`${outcome.message}\n${JSON.stringify(options)}\n${input}`);
  return answered(input, { ...options, ...right.options }, asked + 1);
}

test("preambles, summaries, other columns and conditions change no value", async () => {
  const counts = { all: 0, sure: 0 };
  const property = fc.asyncProperty(dress, async (style) => {
    const { input, options, expected } = dressed(style);
    const { reading, asked } = await answered(input, options);
    expect([reading.strength.values, reading.strength.censored], `${JSON.stringify(options)}\n${input}`).toEqual([
      expected,
      [],
    ]);
    expect(reading.units?.strength).toBe(style.unitsRow ? "MPa" : undefined);
    counts.all++;
    counts.sure += Number(asked === 0);
  });
  await fc.assert(property, { seed: 1, numRuns: 1500, endOnFailure: true });
  // A reader that always asked would pass the rest.
  expect(counts.sure / counts.all).toBeGreaterThan(0.5);
});
