// Reads a solution as a careful student would.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import temml from "temml";
import { expect } from "vitest";
import { type Block, type Solution, solutionAsLatex } from "../../lib/teaching.js";
import { calculate, dataIn, lastPlace } from "./calculator.ts";

const blocksOf = ({ steps }: Solution): Block[] => steps.flatMap(({ blocks }) => blocks);

export const textOf = (solution: Solution): string =>
  JSON.stringify(solution.steps)
    .replace(/",\{"tex":"|"\},"/g, "")
    .replaceAll("\\\\", "\\");

/** The last value that is given for a symbol. */
export const shownAs = (solution: Solution, symbol: RegExp): string =>
  blocksOf(solution)
    .flatMap((block) => (block.kind === "math" && symbol.test(block.sides[0]) ? block.sides.slice(-1) : []))
    .at(-1) ?? `nothing for ${symbol}`;

const NUMBERS = /\d+(?:\.\d+)?(?: \\times 10\^\{-?\d+\})?/g;

/**
 * Each piece of arithmetic must give the number after it, to one in the last place, from numbers that were shown
 * before. Returns the symbols that were worked out so, without their hats and backslashes.
 */
export function expectToFollow(solution: Solution): string[] {
  const all = dataIn(blocksOf(solution));
  expect(textOf(solution)).not.toMatch(/NaN|undefined|Infinity|\[object/);
  const seen = new Set<string>();
  return blocksOf(solution).flatMap((block) => {
    const worked = block.kind === "math" && block.worked;
    if (worked) {
      // A step that lists values sums over those.
      const data = { ...all, ...dataIn(solution.steps.find(({ blocks }) => blocks.includes(block))?.blocks ?? []) };
      const [working, value] = block.sides.slice(-2);
      const line = block.sides.join(" = ");
      expect(Math.abs(calculate(working, data) - calculate(value)), line).toBeLessThanOrEqual(lastPlace(value));
      // A short number may come straight from the request; a long one must be the very one from an earlier line.
      const long = (working.match(NUMBERS) ?? []).filter((own) => /\.\d{3}/.test(own) && !/^(0\.5772|3\.14)/.test(own));
      expect(
        long.filter((own) => !seen.has(own)),
        line,
      ).toEqual([]);
    }
    const shown = JSON.stringify(block).replaceAll("\\\\", "\\");
    for (const number of shown.match(NUMBERS) ?? []) seen.add(number);
    return worked ? block.sides[0].replace(/\\hat |\\mathrm|\\text|[\\{}]/g, "") : [];
  });
}

/** They must compile as one document of LaTeX that fits its page, and the page must be able to set each formula. */
export function expectToBeSet(solved: Solution[], folder: string): void {
  const steps = solved.flatMap((solution) => solution.steps);
  writeFileSync(join(folder, "all.tex"), solutionAsLatex({ title: solved.at(-1)?.title ?? "", steps }));
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-no-shell-escape", "all.tex"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout.match(/^(!|Overfull).*/gm)).toBeNull();
  expect(status).toBe(0);
  const formulas = steps.flatMap(({ blocks }) =>
    blocks.flatMap((block) =>
      "sides" in block ? block.sides : "parts" in block ? block.parts.map((own) => own.tex) : [],
    ),
  );
  for (const tex of new Set(formulas)) if (tex) temml.renderToString(tex, { throwOnError: true });
}
