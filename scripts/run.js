// The npm scripts. Each installs what it lacks first.
import { compile } from "./compile.js";
import { run, say } from "./shell.js";
import {
  BASELINES,
  installNodePackages,
  installSystemPackages,
  TO_BENCH,
  TO_BUILD,
  TO_LINT,
  TO_TEST,
  unlinkTemporaryClone,
} from "./toolchain.js";
import { writeTypes } from "./types.js";

const [task = "", ...args] = process.argv.slice(2);

/** @param {import("./toolchain.js").Needs} alsoNeeded */
async function build(alsoNeeded = {}) {
  await installSystemPackages({ ...TO_BUILD, ...alsoNeeded });
  await installNodePackages();
  say("Building the core as WebAssembly");
  await compile("wasm", "engine");
  say("Bundling lib/ and dist/");
  const { bundleEngine, bundlePackage } = await import("./bundle.js");
  const { bundlePage } = await import("./bundle-page.js");
  const engine = await bundleEngine();
  await bundlePackage(engine.plugins);
  await bundlePage(engine);
  await writeTypes();
}

const lint = async () => (await import("./lint.js")).lint();

/** @param {Promise<unknown>} compiled The build with sanitizers. */
async function testCore(compiled) {
  say("The core's tests, natively with sanitizers");
  await compiled;
  await run("build/sanitized/core-tests");
  say("The core's tests, as WebAssembly");
  await compile("wasm", "core-tests");
  await run(process.execPath, ["tests/core/in-node.js"]);
}

/** Waits for all, so that a failure is the last thing said. @param {Promise<unknown>[]} tasks */
async function together(...tasks) {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}

/** @type {Record<string, () => Promise<unknown>>} */
const TASKS = {
  build,
  async prepare() {
    await build();
    unlinkTemporaryClone();
  },
  async start() {
    await build();
    const { serve } = await import("./serve.js");
    console.log(`\nThe calculator is at ${(await serve("dist", Number(process.env.PORT ?? 8080))).origin}/`);
  },
  async test() {
    await installSystemPackages({ ...TO_BUILD, ...TO_LINT });
    // The longest compilation starts first. A failure of it is reported with the core's tests.
    const sanitized = compile("sanitized", "core-tests");
    sanitized.catch(() => {});
    await together(build(), installSystemPackages(TO_TEST));
    say("The API, the command, the page and the installed package; beside them, the core and the linters");
    await together(run("vitest", ["run", "--config", "tests/vitest.config.ts"]), testCore(sanitized).then(lint));
  },
  async lint() {
    await build(TO_LINT);
    await lint();
  },
  async format() {
    await installSystemPackages(TO_LINT);
    await installNodePackages();
    await (await import("./lint.js")).format();
  },
  async bench() {
    await build({ ...TO_BENCH, ...(args.includes("--install-baselines") ? BASELINES : {}) });
    await compile("native", "native-bench");
    await run(process.execPath, ["tests/bench/bench.js", ...args], {}, 1);
  },
  async coverage() {
    await build();
    for (const script of ["measure", "checks"])
      await run(process.execPath, [`tests/coverage/${script}.js`, ...args], {}, 1);
  },
};

try {
  if (!TASKS[task]) throw new Error(`The tasks are ${Object.keys(TASKS).join(", ")}.`);
  await TASKS[task]();
} catch (error) {
  say(error instanceof Error ? error.message : String(error));
  process.exitCode = 1;
}
