// A column of batches counts without being asked for.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { dataOf, estimate, FAMILIES, openFile, read } from "../../lib/index.js";
import { inProject } from "../support.ts";
import { lines, STRENGTH } from "./support.ts";

const VALUES = [100.4, 98.9, 98.1, 105.9, 108.8, 112.5, 94.1, 94.2, 92.2];
const LABELS = [..."AAABBBCCC"];
const table = (heading: string, labels: unknown[] = LABELS, values: unknown[] = VALUES) =>
  lines(`${heading},Strength (MPa)`, ...values.map((x, i) => `${labels[i]},${x}`));

test.each(["Batch", "lot", "Heat No.", "Batch #", "lot_id", "Panel", "Charge", "Chargen-Nr.", "Material batch"])(
  "%j names batches, in words or in numbers",
  async (heading) => {
    for (const labels of [LABELS, [..."111222333"], [..."123123123"].map((x) => `${x}.0`)]) {
      const { strength, notes } = await read(table(heading, labels));
      expect(strength).toEqual({ values: VALUES, censored: [], batches: labels });
      expect(notes.join()).toMatch(/count as 3 batches.*"none"/);
    }
  },
);

test("they can be turned off, and named", async () => {
  expect((await read(table("Batch"), { batches: "none" })).strength.batches).toBeUndefined();
  expect((await read(table("Oven"), { batches: "oven" })).strength.batches).toEqual(LABELS);
});

test("merged cells name a batch once, and a batch goes before its panels", async () => {
  expect((await read(table("Lot", ["A", "", "", "B", "", "", "C", "", ""]))).strength.batches).toEqual(LABELS);
  const both = LABELS.map((label, i) => `${1 + (i % 2)},${label}`);
  expect((await read(table("Panel,Batch", both))).strength.batches).toEqual(LABELS);
});

test.each([
  ["a value is censored", table("Lot", LABELS, VALUES.with(5, "112.5+" as never)), {}, /Warning.*censored/],
  ["a value has no batch", table("Lot", LABELS.with(1, "NA")), {}, /Warning.*no batch/],
  ["there is one batch", table("Lot"), { where: "Lot=A" }, /^(?!.*batches)/],
  ["each value has its own", table("Lot", [..."abcdefghi"]), {}, /Skipped the column "Lot"/],
  ["the column is a quantity", table("Heat (J)", [..."555666777"]), { strength: "@B", ...STRENGTH }, /Skipped/],
  ["the batches are the sides", table("Lot"), { strength: "B", stress: "C" }, /the group "B"/],
])("no batches are guessed where %s", async (_, input, options, note) => {
  const { reading, columns } = await (await openFile(input, AbortSignal.timeout(60_000))).preview(options);
  expect([reading.strength.batches, columns[0].role === "batches"]).toEqual([undefined, false]);
  expect(reading.notes.join(" ")).toMatch(note);
});

test("loads that have no batch stay independent", async () => {
  const input = lines(
    "side,lot,x",
    ...VALUES.map((x, i) => `strength,${LABELS[i]},${x}`),
    "stress,,70.5",
    "stress,,66",
  );
  const { strength, stress } = await read(input);
  expect([strength.batches, stress]).toEqual([LABELS, { values: [70.5, 66], censored: [] }]);
});

test("the command allows for them under each family that can, and warns under the others", async () => {
  const command = (...flags: string[]) => {
    const all = ["estimate", "-", "--stress-constant", "70", "--methods", "mle", "--json", ...flags];
    return JSON.parse(spawnSync(process.execPath, [inProject("lib/cli.js"), ...all], { input: table("Lot") }).stdout);
  };
  const data = dataOf((await read(table("Lot"))).strength);
  for (const { name } of FAMILIES.filter((family) => !/beta|kumaraswamy|triangular/.test(family.name))) {
    const request = { strength: { family: name, data }, stress: { constant: 70 }, methods: ["mle"] };
    const refused = await estimate(request).then(
      () => false,
      (error) => /batches/.test(error.message),
    );
    if (/^(gamma|gev|exponential)$/.test(name) || !refused)
      expect(command("--family", name).notes.join(), name).toMatch(refused ? "with --family no bound" : "3 batches");
  }
  expect(command("--family", "normal", "--strength-fixed", "sd=5").notes.join()).toMatch("with --strength-fixed");
});
