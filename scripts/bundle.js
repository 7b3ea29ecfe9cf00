// Bundles the package into lib/ and the page into dist/.
import { chmod, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { gzipped } from "./derived.js";
import { root } from "./shell.js";

/** @param {string} path */
export const at = (path) => join(root, path);

/**
 * A plugin that serves one module from memory.
 * @param {string} name
 * @param {string} contents
 * @returns {import("esbuild").Plugin}
 */
export const virtual = (name, contents) => ({
  name,
  setup(on) {
    on.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: "module", namespace: name }));
    on.onLoad({ filter: /^/, namespace: name }, () => ({ contents, resolveDir: root }));
  },
});

/** @type {import("esbuild").BuildOptions} */
export const COMMON = { absWorkingDir: root, bundle: true, target: "es2022", logLevel: "warning", metafile: true };

/**
 * The families, the methods, the schemes and a sample's fields come from the core's own tables.
 * @param {Uint8Array<ArrayBuffer>} wasm
 * @param {string} loader
 */
async function writeCatalog(wasm, loader) {
  await writeFile(at("build/wasm/engine.cjs"), loader);
  const { default: createEngine } = await import(pathToFileURL(at("build/wasm/engine.cjs")).href);
  const module = await WebAssembly.compile(wasm);
  const core = await createEngine({
    /** @param {WebAssembly.Imports} imports @param {(instance: WebAssembly.Instance) => void} ready */
    instantiateWasm: (imports, ready) => WebAssembly.instantiate(module, imports).then(ready),
  });
  const { families, methods, schemes, copulas, sampleFields, schemeKinds } = core.catalog();
  /** @param {{name: string}[]} rows */
  const byName = (rows) => JSON.stringify(Object.fromEntries(rows.map(({ name, ...row }) => [name || "units", row])));
  const { version } = JSON.parse(await readFile(at("package.json"), "utf8"));
  await mkdir(at("wasm/generated"), { recursive: true });
  await writeFile(
    at("wasm/generated/catalog.ts"),
    `// Written by scripts/bundle.js.
export const VERSION: string = ${JSON.stringify(version)};
export const FAMILIES = ${JSON.stringify(families)} as const;
export const METHODS = ${JSON.stringify(methods)} as const;
export const SCHEMES = ${JSON.stringify(schemes)} as const;
export const COPULAS = ${JSON.stringify(copulas)} as const;
export const SAMPLE_FIELDS = ${byName(sampleFields)} as const;
export const SCHEME_KINDS = ${byName(schemeKinds)} as const;
export type CopulaName = (typeof COPULAS)[number];
export type Scheme = (typeof SCHEMES)[number];
export type FamilyName = (typeof FAMILIES)[number]["name"];
export type MethodName = (typeof METHODS)[number];
`,
  );
}

/** The worker, the reader and the core, as the modules that every bundle inlines, and the files that went into it. */
export async function bundleEngine() {
  const wasm = new Uint8Array(await readFile(at("build/wasm/engine.wasm")));
  const loader = await readFile(at("build/wasm/engine.js"), "utf8");
  await writeCatalog(wasm, loader);
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: ["wasm/engine/worker.ts", "wasm/read/entry.ts", "wasm/read/xls-entry.ts"],
    outdir: "build",
    format: "iife",
    minify: true,
    write: false,
    plugins: [virtual("engine:loader", loader)],
  });
  const [worker, reader, xls] = outputFiles.map(({ text }) => JSON.stringify(text));
  const core = await gzipped("build/wasm/engine.wasm");
  const packed = `export const packed = "${core.toString("base64")}";`;
  /** @param {string} payload */
  const pluginsWith = (payload) => [
    virtual("engine:payload", payload),
    virtual(
      "engine:start",
      `import { beginHeadStart } from "./wasm/engine/head-start.ts";
      export const startWorker = (coreFiles) => beginHeadStart(${worker}, coreFiles);`,
    ),
    virtual("engine:packed", packed),
    virtual("engine:reader", `export const source = ${reader};`),
    virtual("engine:xls", `export const source = ${xls};`),
  ];
  return {
    core,
    workerSource: outputFiles[0]?.text ?? "",
    plugins: pluginsWith(`import { packed } from "engine:packed";
      export const workerSource = ${worker};
      export const fetchCore = async () => packed;`),
    // Under a policy that forbids fetching, the served page's core comes as a script.
    servedPlugins: pluginsWith(`import { headStart } from "./wasm/engine/head-start.ts";
      export const workerSource = headStart().source;
      export const fetchCore = () => headStart().core.catch(async () => (await import("engine:packed")).packed);`),
    inputs: Object.keys(metafile?.inputs ?? {}),
  };
}

/** @param {import("esbuild").Plugin[]} plugins */
export async function bundlePackage(plugins) {
  await rm(at("lib"), { recursive: true, force: true });
  const options = { ...COMMON, format: /** @type {const} */ ("esm"), outdir: "lib", plugins };
  await build({
    ...options,
    platform: "node",
    splitting: true,
    chunkNames: "shared-[hash]",
    entryPoints: { index: "wasm/index.ts", cli: "wasm/cli/main.ts" },
  });
  await build({ ...options, platform: "browser", entryPoints: { browser: "wasm/index.ts" } });
  await build({ ...options, platform: "browser", entryPoints: { report: "wasm/report/index.ts" } });
  await build({ ...options, platform: "browser", entryPoints: { paper: "wasm/paper/index.ts" } });
  // It imports the package by name, and so shares its workers.
  const teaching = { external: ["stress-strength"], entryPoints: { teaching: "wasm/teaching.ts" } };
  await build({ ...options, platform: "browser", ...teaching });
  await chmod(at("lib/cli.js"), 0o755);
}
