// The package as a user gets it, installed into an empty folder.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { findProgram, invocation, which } from "../scripts/shell.js";
import { answers, harness } from "./browser/harness.ts";
import { inProject, json, RAO, scratch } from "./support.ts";

const { open } = await harness();
const folder = scratch();

/** Without the settings that `npm test` passes down, which describe the project and not the user's folder. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_(local_)?prefix)/i.test(name),
  ),
);

const run = (cwd: string, program: string, args: string[], env = ENV, input?: string) =>
  execFileSync(program, args, { cwd, env, input, encoding: "utf8", stdio: "pipe" });

/** The files that git would keep, as a repository of their own. */
function repository(): string {
  const copy = join(folder, "repository");
  if (existsSync(copy)) return `git+${pathToFileURL(copy)}`;
  for (const file of run(inProject("."), "git", ["ls-files", "--cached", "--others", "--exclude-standard"])
    .trim()
    .split("\n")) {
    if (existsSync(inProject(file))) cpSync(inProject(file), join(copy, file));
  }
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--no-gpg-sign", "-m", "Copy"],
  ])
    run(copy, "git", args);
  return `git+${pathToFileURL(copy)}`;
}

/** The published files, packed from a copy so that nothing is built again while the other tests read it. */
function tarball(): string {
  const copy = join(folder, "packed");
  const { scripts: _, ...manifest } = json("package.json");
  for (const file of [...manifest.files, "README.md", "LICENSE"])
    cpSync(inProject(file), join(copy, file), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  return join(copy, JSON.parse(run(copy, "npm", ["pack", "--json"]))[0].filename);
}

/** An environment whose PATH has Node, a shell and these programs, and no compiler. */
function withOnly(...programs: string[]): typeof ENV {
  const bin = mkdtempSync(join(folder, "bin-"));
  for (const name of ["node", "npm", "npx", "sh", ...programs])
    symlinkSync(which(name) ?? join(dirname(process.execPath), name), join(bin, name));
  return { ...ENV, PATH: bin };
}

const STRICT = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
const QUIET = ["--no-audit", "--no-fund"];

test("from a git URL, the command installs globally", { timeout: 1_200_000 }, () => {
  const prefix = join(folder, "global");
  // Unoptimized, the core builds in under half the time. The assertions that come with that would refuse Node.
  run(folder, "npm", ["install", "--global", "--prefix", prefix, ...QUIET, repository()], {
    ...ENV,
    EMCC_CFLAGS: "-O0 -sASSERTIONS=0",
  });
  expect(run(folder, join(prefix, "bin/stress-strength"), ["estimate", "-"], ENV, JSON.stringify(RAO))).toContain(
    "0.893",
  );
  for (const file of ["lib/index.js", "lib/types/index.d.ts", "dist/element.js"])
    expect(existsSync(join(prefix, "lib/node_modules/stress-strength", file)), file).toBe(true);
});

test("as a dependency without the compilers, it names them, and does not call apt", () => {
  const [home, env] = [join(folder, "bare"), withOnly("git", "basename", "sed", "uname")];
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), "{}");
  for (const name of ["apt-get", "sudo", "env"])
    writeFileSync(join(env.PATH, name), `#!/bin/sh\necho > '${join(home, "called")}'\n`, { mode: 0o755 });
  const { status, stderr } = spawnSync("npm", ["install", ...QUIET, repository()], {
    cwd: home,
    env,
    encoding: "utf8",
  });
  expect([status, existsSync(join(home, "called"))]).toEqual([1, false]);
  expect(stderr).toMatch(/install these first.*cmake, ninja-build, emscripten/);
});

test("on Windows a program is found by its ending, and a .cmd file runs through the shell", () => {
  const bin = mkdtempSync(join(folder, "windows-"));
  for (const name of ["npm", "npm.cmd", "ninja.exe"]) writeFileSync(join(bin, name), "");
  const found = (name: string) => findProgram([name], { PATH: bin, PATHEXT: ".COM;.EXE;.CMD" }, true);
  expect(["npm", "ninja", "cmake"].map(found)).toEqual([join(bin, "npm.cmd"), join(bin, "ninja.exe"), undefined]);
  expect(invocation("a b/npm.cmd", ["ci"])).toEqual({ program: '"a b/npm.cmd" "ci"', args: [], shell: true });
  expect(invocation("ninja.exe", ["-C"]).shell).toBe(false);
});

test("from a tarball, with no compiler, the API, its types, the command and the element work", async () => {
  const [home, env] = [join(folder, "tarball"), withOnly()];
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), '{"type": "module"}');
  run(home, "npm", ["install", ...QUIET, tarball()], env);

  const program = `import { estimate } from "stress-strength"; console.log((await estimate(${JSON.stringify(RAO)})).reliability.toFixed(6));`;
  expect(run(home, "node", ["--input-type=module", "--eval", program], env)).toBe("0.893253\n");
  expect(run(home, "npx", ["--no", "stress-strength", "estimate", "-"], env, JSON.stringify(RAO))).toContain("0.893");

  writeFileSync(
    join(home, "typed.ts"),
    `${program}\n// @ts-expect-error: there is no such family\nestimate({ strength: { family: "cauchy" }, stress: { family: "normal" } });\n`,
  );
  function typeErrors(file: string, ...flags: string[]): string {
    const tsc = inProject("node_modules/.bin/tsc");
    const { stdout, stderr } = spawnSync(tsc, [...STRICT, ...flags, file], { cwd: home, encoding: "utf8" });
    return stdout + stderr;
  }
  expect(typeErrors("typed.ts")).toBe("");

  const entries = ["", "/report", "/paper", "/teaching"].map(
    (entry, i) => `export * as entry${i} from "stress-strength${entry}";`,
  );
  writeFileSync(join(home, "bare.ts"), entries.join("\n"));
  expect(typeErrors("bare.ts", "--lib", "es2022")).toBe("");
  writeFileSync(
    join(home, "platform.ts"),
    `import { read } from "stress-strength";
    read(new Blob(["1"]), { signal: AbortSignal.timeout(1) });
    // @ts-expect-error: a signal is the platform's own
    read("1", { signal: { aborted: false } });`,
  );
  const nodeTypes = ["--types", "node", "--typeRoots", inProject("node_modules/@types")];
  expect([typeErrors("platform.ts"), typeErrors("platform.ts", "--lib", "es2022", ...nodeTypes)]).toEqual(["", ""]);

  writeFileSync(
    join(home, "notes.html"),
    '<script src="node_modules/stress-strength/dist/element.js"></script><stress-strength-calculator example="rao"></stress-strength-calculator>',
  );
  await answers(await open(pathToFileURL(join(home, "notes.html")).href), "0.893");
});
