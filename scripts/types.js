// Writes the package's types to lib/types/, so that they need neither the DOM library nor Node's types.
import { copyFile, readdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { root, run } from "./shell.js";

/** The globals that platform.d.ts stands in for. */
const GLOBALS = ["AbortSignal", "Blob", "MessagePort", "WebAssembly"];

export async function writeTypes() {
  await run("tsc", ["-p", "wasm/tsconfig.json"]);
  const folder = join(root, "lib/types");
  for (const name of await readdir(folder, { recursive: true })) {
    if (!name.endsWith(".d.ts") || name === "platform.d.ts") continue;
    const text = await readFile(join(folder, name), "utf8");
    const code = text.replace(/\/\*.*?\*\//gs, "");
    const used = GLOBALS.filter((global) => new RegExp(`\\b${global}\\b`).test(code));
    if (used.length === 0) continue;
    const path = `./${relative(dirname(name), "platform.js").replaceAll("\\", "/")}`;
    await writeFile(join(folder, name), `import type { ${used.join(", ")} } from "${path}";\n${text}`);
  }
  await copyFile(join(root, "scripts/platform.d.ts"), join(folder, "platform.d.ts"));
}
