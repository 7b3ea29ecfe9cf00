// The units that headings give. A unit is converted later on, so a wrong one is a wrong number.
import { expect, test } from "vitest";
import { loadUnits, read } from "../../lib/index.js";
import { lines, STRENGTH } from "./support.ts";

const unitUnder = async (heading: string) =>
  (await read(`id\t${heading}\na\t1.5\nb\t2.5`, { strength: "@B", ...STRENGTH })).units?.strength;

const UNITS =
  "MPa mPa GPa kPa ksi psi Msi kgf/mm² kgf/cm2 N/mm^2 lbf/in² kN MN mN daN lbf kip kgf tf mm µm μm in ft m °C °F " +
  "kN·m lbf-in kN/m kJ/m² m/s h %";

test.each(UNITS.split(" "))("%s is known in brackets and after 'in', keeps its case, and converts", async (unit) => {
  for (const heading of [`Rm (${unit})`, `Rm [${unit}]`, `Rm in ${unit}`, `Rm (${unit}) at 23 °C`, `Rm (dry, ${unit})`])
    expect(await unitUnder(heading), heading).toBe(unit);
  expect((await loadUnits()).mismatch(unit, unit)).not.toMatch("not a known unit");
});

test.each([
  ["load_kN", "kN"],
  ["LOAD (KN)", "kN"],
  ["Bore (Mm)", "mm"],
  ["Rm / N/mm²", "MPa"],
  ["stress_N_mm2", "MPa"],
  ["Force, kgf", "kgf"],
  ["Rp0.2 MPa", "MPa"],
  ["Strength 1 ksi", "ksi"],
  ["Stress min MPa", "MPa"],
  ["Load kN (peak)", "kN"],
  ["bore_in", "in"],
  ["Life_min", "min"],
  ["KIc (MPa√m)", "MPa√m"],
  ["KIc (N/mm^1.5)", "N/mm^1.5"],
  ["KIc (MPa·m^(1/2))", "MPa·m^1/2"],
  ["KIc (ksi sqrt(in))", "ksi √in"],
  ["KIc [MN m^-3/2]", "MN m^-3/2"],
  ["Strength (10^3 psi)", "10^3 psi"],
  ["Прочность, МПа", "MPa"],
  ["Strength at 23 °C", undefined],
  ["Strength (23 °C)", undefined],
  ["Strength 28 days", undefined],
  ["Deflection at 5 kN", undefined],
  ["24 h", undefined],
  ["Load_Min", undefined],
  ["Strength (A)", undefined],
  ["Series M", undefined],
])("the unit of %j is %s", async (heading, unit) => expect(await unitUnder(heading)).toBe(unit));

test.each([
  ["a column of units", lines("side,value,unit", "strength,75.5,ksi", "strength,78.5,ksi", "stress,434.5,MPa")],
  ["the labels of groups", lines("side,value", "strength (ksi),75.5", "strength (ksi),78.5", "stress (MPa),434.5")],
  ["a row of units", lines("strength,stress", "ksi,MPa", "75.5,434.5", "78.5,")],
  [
    "titles",
    lines("Strength (ksi)", "no,x", "1,75.5", "2,78.5", "3,77", "", "Stress (MPa)", "no,x", "1,4.5", "2,5", "3,6"),
  ],
])("each side has its unit from %s", async (_, input) => {
  expect((await read(input)).units).toEqual({ strength: "ksi", stress: "MPa" });
});

test("columns in different units are not pooled", async () => {
  await expect(read("a (kN),b (lbf)\n1.5,300.5\n1.6,310.5", { together: true, ...STRENGTH })).rejects.toThrow(
    'the column "a (kN)" is in kN and the column "b (lbf)" in lbf',
  );
});
