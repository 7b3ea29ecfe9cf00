import { expect, test } from "vitest";
import { read } from "../../lib/index.js";

test.each([
  "Quantity,Test 1,Test 2,Test 3\nStrength (MPa),512.5,498,505\nLoad (MPa),301,322,315",
  "Specimen;A;B;C\nStrength (MPa);512,5;498;505\nStress (MPa);301;322;315",
])("a table on its side gives a sample for each row (%#)", async (text) => {
  expect(await read(text)).toMatchObject({
    strength: { values: [512.5, 498, 505] },
    stress: { values: [301, 322, 315] },
    units: { strength: "MPa", stress: "MPa" },
  });
});

test("a row of summaries for each side is not taken for its values", async () => {
  const found = await read("Side,mean,sd,n\nStrength,512,12,30\nStress,301,25,40").catch(() => undefined);
  expect(found?.strength.values).not.toEqual([512, 12, 30]);
});
