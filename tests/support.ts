import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { root } from "../scripts/shell.js";
import { browserScratch } from "../scripts/toolchain.js";
import type { Request } from "../wasm/index.ts";

export const inProject = (path: string) => join(root, path);

export const json = (path: string) => JSON.parse(readFileSync(inProject(path), "utf8"));

/** A folder that is removed after the file's tests. */
export function scratch(): string {
  const folder = mkdtempSync(join(browserScratch(), "stress-strength-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 180_000);
  return folder;
}

export const CLI = inProject("lib/cli.js");

export const command = (args: string[], input?: string, cwd?: string) =>
  spawnSync(process.execPath, [CLI, ...args], { input, cwd, encoding: "utf8", maxBuffer: 1e9 });

export function expectNear(found: number | undefined, expected: number, relative: number, label?: string): void {
  expect(Math.abs((found ?? Number.NaN) - expected), `${label ?? ""} ${found} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected),
  );
}

/** JSON writes NaN and infinities as null. */
export const expectAllFinite = (value: unknown) => expect(JSON.stringify(value)).not.toMatch(/[:,[]null/);

export const { bearings, carbonFibre, connector } = json("web/examples/data.json");

export const RAO: Request = {
  strength: { family: "generalized-exponential", data: bearings.strength },
  stress: { family: "generalized-exponential", data: bearings.stress },
  common: ["rate"],
  system: { s: 1, k: 3 },
};

export const CONNECTOR: Request = {
  strength: { family: "weibull", data: connector.strength },
  stress: { family: "lognormal", data: connector.stress },
};

/** Small enough for some runs to have no maximum. */
export const STUDY: Request = {
  strength: {
    family: "generalized-exponential",
    data: { scheme: "joint", n: 8, r: 7 },
    truth: { shape: 1, rate: 0.15 },
  },
  stress: {
    family: "generalized-exponential",
    data: { scheme: "joint", n: 8, r: 7 },
    truth: { shape: 0.6, rate: 0.2 },
  },
  methods: ["wald", "boot-t"],
  replicates: 60,
  linex: [2],
  runs: 301,
  grid: {
    systems: [
      { s: 1, k: 1 },
      { s: 2, k: 3 },
    ],
  },
};

/** A known normal distribution. */
export const normal = (mean: number, sd: number) => ({ family: "normal", fixed: { mean, sd } });

/** The parameters of a typed family. */
export const positive = (...names: string[]) => Object.fromEntries(names.map((name) => [name, { lower: 0 }]));
