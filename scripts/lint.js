import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./compile.js";
import { root, run, say } from "./shell.js";

const cppFiles = () =>
  ["core", "wasm/bindings", "tests"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => /\.(cpp|h)$/.test(name))
      .map((name) => join(folder, name)),
  );

export async function format() {
  await run("clang-format", ["-i", ...cppFiles()]);
  await run("biome", ["check", "--write"]);
}

/** clang-tidy reads the unity sources, so that Eigen and Boost are parsed a few times and not a hundred. */
async function tidy() {
  await compile("native", "build.ninja");
  /** @param {string} kind @returns {string[]} */
  const sources = (kind) =>
    JSON.parse(readFileSync(join(root, `build/${kind}/compile_commands.json`), "utf8")).map(
      (/** @type {{file: string}} */ { file }) => file,
    );
  const wasm = readFileSync(join(root, "build/wasm/CMakeCache.txt"), "utf8");
  const sysroot = /^CMAKE_INSTALL_PREFIX:PATH=(.*)$/m.exec(wasm)?.[1];
  // Only Emscripten has the headers of the bindings, and its wrapper adds these flags by itself.
  const emscripten = [
    "--target=wasm32-unknown-emscripten",
    `--sysroot=${sysroot}`,
    `-isystem${sysroot}/include/c++/v1`,
    `-isystem${sysroot}/include/compat`,
  ];
  const jobs = [
    ...sources("native").map((file) => ["-p", "build/native", file]),
    ...sources("wasm")
      .filter((file) => file.includes("bindings"))
      .map((file) => ["-p", "build/wasm", ...emscripten.map((flag) => `--extra-arg=${flag}`), file]),
  ];
  // The core comes first, and takes longest.
  const lane = async () => {
    for (let job = jobs.shift(); job; job = jobs.shift())
      await run("clang-tidy", ["--quiet", "--extra-arg=-Wno-unknown-warning-option", ...job]);
  };
  await Promise.all([lane(), lane()]);
}

export async function lint() {
  say("Biome, the type checker and clang-format");
  await run("biome", ["ci", "--error-on-warnings"]);
  await run("tsc");
  await run("clang-format", ["--dry-run", "--Werror", ...cppFiles()]);
  say("clang-tidy");
  await tidy();
}
