// What the form reads as the values of a varied field.
import { expect, test } from "vitest";
import { settingsIn, settingsText } from "../../web/draft/settings.ts";

test.each([
  ["0.9, 95%", false, [0.9, 0.95]],
  ["0,9; 0,95", false, [0.9, 0.95]],
  ["5, 0*2; (0,0,5); none", true, [[5, 0, 0], [0, 0, 5], null]],
  [
    "2,1; 0.01,0.01",
    true,
    [
      [2, 1],
      [0.01, 0.01],
    ],
  ],
  ['weibull, {"gamma": [1, 2]}, (1, 2)', false, ["weibull", { gamma: [1, 2] }, [1, 2]]],
])("%s", (text, isList, values) => expect(settingsIn(text, isList, "")).toEqual(values));

test("any values of a file come back from the form as they were", () => {
  const values = [1 / 3, -2e-9, null, true, "none", "a;b", "1", "", [], [0, 0, 0, 1 / 7], ["wald"], { cdf: "(x;" }];
  expect(settingsIn(settingsText(values, false), false, "")).toEqual(values);
  const lists = [null, ...values.filter(Array.isArray)];
  expect(settingsIn(settingsText(lists, true), true, "")).toEqual(lists);
});
