import { expect, test } from "vitest";
import { read } from "../../lib/index.js";
import { refusal } from "./support.ts";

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

test.each([
  "Side,mean,sd,n\nStrength,512,12,30\nStress,301,25,40",
  "Side,unit,Average,Std. Dev.\nStrength,MPa,512,12",
  ",Strength,Stress\nmean,512,301\nsd,12,25\nn,30,40",
])("summaries for each side are not taken for its values, and no answer offers them (%#)", async (text) => {
  const { message, choices } = await refusal(text);
  expect(message).toMatch(/holds summaries.*Mean, sd, n/);
  expect(choices).toBeUndefined();
});

test("a statistic at the end of each row is left out, with a note", async () => {
  const { strength, notes } = await read("Bar,T1,T2,T3,Mean\nStrength,510,500,490,500\nStress,301,322,316,313");
  expect(strength.values).toEqual([510, 500, 490]);
  expect(notes).toContain('Skipped the summary "Mean".');
});

test("a row keeps its unit, its censoring and the places of its empty cells", async () => {
  const text = "Bar,unit,north,mid,south\nStrength,ksi,74+,,72\nStress,MPa,301,322,315";
  expect(await read(text, { samples: "rows" })).toMatchObject({
    strength: { values: [72], censored: [74] },
    units: { strength: "ksi", stress: "MPa" },
    gaps: { strength: [1] },
  });
});

test("lots that are taken as one sample are its batches, unless that is declined", async () => {
  const [text, options] = ["Lot 1: 1.5 2.5 2.1\nLot 2: 1.7 2.2", { side: "strength", together: true }];
  expect((await read(text, options)).strength).toMatchObject({
    values: [1.5, 2.5, 2.1, 1.7, 2.2],
    batches: ["Lot 1", "Lot 1", "Lot 1", "Lot 2", "Lot 2"],
  });
  expect((await read(text, { ...options, batches: "none" })).strength.batches).toBeUndefined();
});

test("a number that follows a side's name is its first value, and no part of its label", async () => {
  expect(await read("strength 512, 498, 505, 520\nstress 301, 322, 315, 309")).toMatchObject({
    strength: { values: [512, 498, 505, 520] },
    stress: { values: [301, 322, 315, 309] },
  });
});

test("a slip in a row is refused at its line", async () => {
  const error = await refusal("Bar,a,b,c\nStrength,512,498,505\nStress,301,3z2,315");
  expect(error.place).toMatchObject({ line: 3, text: "3z2" });
});

test("a filter or a role that is set on the turned table does not turn it back", async () => {
  const text = "Bar,T1,T2,T3\nStrength,512,498,505\nStress,301,322,315";
  expect((await read(text, { where: "@A>500" })).stress.values).toEqual([301, 315]);
  expect((await read(text, { roles: ["stress", "strength"] })).stress.values).toEqual([512, 498, 505]);
});
