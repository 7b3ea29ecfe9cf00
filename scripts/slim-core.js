// The part of the core that the opening example runs through, for the served page's first answer.
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { at, COMMON, virtual } from "./bundle.js";
import { derived, gzipped } from "./derived.js";
import { run } from "./shell.js";

const WHOLE = "build/wasm/engine.wasm";
const INSTRUMENTED = "build/wasm/instrumented.wasm";
const PROFILE = "build/wasm/opening.profile";
const SLIM = "build/wasm/slim.wasm";

const FEATURES = [
  "exception-handling",
  "simd",
  "nontrapping-float-to-int",
  "sign-ext",
  "bulk-memory",
  "mutable-globals",
];

/** Binaryen comes with Emscripten. @param {string[]} args */
function split(...args) {
  const folder = execFileSync("em-config", ["BINARYEN_ROOT"], { encoding: "utf8", shell: true }).trim();
  const features = FEATURES.map((name) => `--enable-${name}`);
  return run(join(folder, "bin/wasm-split"), [WHOLE, ...features, ...args]);
}

/**
 * Answers the example on this thread, where the core's record of the functions that it called can be read.
 * @param {string} workerSource
 */
async function profile(workerSource) {
  const core = await WebAssembly.compile(
    await derived(INSTRUMENTED, [WHOLE], () => split("--instrument", "-o", INSTRUMENTED)),
  );
  /** @type {WebAssembly.Exports} */
  let exported = {};
  const watched = Object.create(WebAssembly, {
    instantiate: {
      /** @param {WebAssembly.Module} module @param {WebAssembly.Imports} imports */
      value: async (module, imports) => {
        const instance = await WebAssembly.instantiate(module, imports);
        exported = instance.exports;
        return instance;
      },
    },
  });
  const outfile = at("build/wasm/opening.mjs");
  const contents = `import { estimate } from "./wasm/index.ts";
    import { REHEARSED } from "./wasm/engine/rehearsal.ts";
    import { EXAMPLES } from "./web/examples/examples.ts";
    export { here } from "#host";
    export async function answer() {
      await estimate(REHEARSED, { plots: true });
      const [{ request }] = Object.values(EXAMPLES);
      // A slow machine shows the answer in stages.
      for (const methods of [["mle"], ["recommended"], request.methods])
        await estimate({ ...request, methods }, { plots: true });
    }`;
  const host = `export const here = {};
    export const host = { cores: 1, spawn(source, postMessage) {
      const self = { postMessage };
      new Function("self", "WebAssembly", here.workerSource)(self, here.watched);
      return { post: (data) => self.onmessage({ data }), setBusy() {}, terminate() {} };
    } };`;
  const payload = `import { here } from "#host";
    export const workerSource = "", fetchCore = async () => here.core;`;
  await build({
    ...COMMON,
    stdin: { contents, resolveDir: at(".") },
    format: "esm",
    outfile,
    external: ["engine:reader", "engine:xls"],
    plugins: [virtual("#host", host), virtual("engine:payload", payload)],
  });
  const { here, answer } = await import(pathToFileURL(outfile).href);
  Object.assign(here, { workerSource, watched, core });
  await answer();
  const memory = /** @type {WebAssembly.Memory} */ (Object.values(exported).find((own) => "buffer" in own));
  const write = /** @type {(address: number, room: number) => number} */ (exported.__write_profile);
  return new Uint8Array(memory.buffer, 0, write(0, memory.buffer.byteLength));
}

/** Gzipped. Every other function is an import, which tells the worker to change to the whole core. */
export async function slimCore(/** @type {string} */ workerSource) {
  await writeFile(at(PROFILE), await profile(workerSource));
  await derived(SLIM, [WHOLE, PROFILE], () =>
    split(`--profile=${PROFILE}`, "-o1", SLIM, "-o2", "build/wasm/rest.wasm"),
  );
  return gzipped(SLIM);
}
