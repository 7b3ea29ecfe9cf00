import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { scratch } from "./support.ts";

const folder = scratch();

/** Compiles a document, or tables within one, beside any other files. Nothing may run into a margin. */
export function pagesOf(text: string, size = "10pt", files: Record<string, Uint8Array> = {}): number {
  const whole = text.includes("\\documentclass")
    ? text
    : `\\documentclass[${size}]{article}\n\\begin{document}\n${text}\\end{document}\n`;
  for (const [name, content] of Object.entries({ ...files, "tables.tex": whole }))
    writeFileSync(join(folder, name), content);
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-no-shell-escape", "tables.tex"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(text).toMatch(/\\begin\{(tabular|longtable)\}/);
  expect(stdout.match(/^(!|Overfull|LaTeX Warning: Float too).*/gm)).toBeNull();
  expect(status).toBe(0);
  return Number(/\((\d+) pages?,/.exec(stdout)?.[1]);
}
