import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";

/** Compiles a document, or tables within one, beside any other files. Nothing may run into a margin. */
export function pagesOf(text: string, size = "10pt", files: Record<string, Uint8Array> = {}): number {
  // Test files share this module, so a folder of the module's own would go when the first of them ends.
  const folder = mkdtempSync(join(tmpdir(), "stress-strength-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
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
