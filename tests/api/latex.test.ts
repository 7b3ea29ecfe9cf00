import { expect, test } from "vitest";
import { METHODS } from "../../lib/index.js";
import { numeric } from "../../wasm/report/table.ts";
import { FORMATS } from "../../wasm/report/table-formats.ts";
import { PRESETS } from "../../web/study/presets.ts";
import { pagesOf } from "../latex.ts";
import { command, RAO, STUDY } from "../support.ts";

function printed(verb: string, request: object, ...flags: string[]): string {
  const { stdout, status } = command([verb, "-", "--format", "latex", ...flags], JSON.stringify(request));
  expect(status).toBe(0);
  return stdout;
}

const FAR = {
  strength: { family: "normal", data: [5e8, 5.1e8, 4.9e8, 5.05e8, 4.97e8] },
  stress: { family: "normal", data: [-1e-7, 2e-7, 3e-7, -4e-7] },
};
const MARKS = { title: "50% & #1_{x}", columns: ["[a]", "*"], rows: [["[\\input{x}] ~^$ <|> ≥ Δ…", numeric(-1.5e-7)]] };

test.each(
  Object.entries({
    "an analysis with every method and check": () =>
      printed(
        "estimate",
        {
          ...RAO,
          methods: METHODS,
          replicates: 500,
          linex: [3, -0.5],
          entropy: [2],
          fits: ["gamma", "beta"],
          target: 0.9,
        },
        "--check-fit",
        "--compare",
      ),
    "an analysis far in the tail": () =>
      printed("estimate", { ...FAR, system: { s: 2, k: 9 }, methods: ["logit", "gpq"], replicates: 500, target: 0.9 }),
    "a study of many rows": () =>
      printed("study", { ...STUDY, runs: 20, grid: { ...STUDY.grid, sizes: [8, 9, 10, 11, 12, 13] } }),
    "text full of marks": () => FORMATS.latex(MARKS),
  }),
)("the LaTeX of %s compiles, and fits the page", (_, tables) => {
  expect(pagesOf(tables())).toBeGreaterThan(0);
});

test("Rao's 84 cells, for R and every parameter, take at most 8 pages", () => {
  const request = { ...PRESETS.rao.request, runs: 10 };
  const body = printed("study", request, "--paper");
  expect(body.match(/^\$\d.*tabularnewline/gm)).toHaveLength(3 * 84);
  expect(pagesOf(body)).toBeLessThanOrEqual(8);
  expect(pagesOf(body, "12pt")).toBeLessThanOrEqual(8);
  const whole = printed("study", request, "--document");
  expect(whole.match(/\\begin\{longtable\}/g)).toHaveLength(3);
  expect(pagesOf(whole)).toBeLessThanOrEqual(8);
});
