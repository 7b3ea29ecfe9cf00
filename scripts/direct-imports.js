// The page imports the package by name. esbuild would then put each module that any part uses with the first part that
// imports the package's index. So every name is imported from its own module instead, and comes when it is needed.
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { at } from "./bundle.js";

const INDEXES = { "stress-strength": "wasm/index.ts", "stress-strength/report": "wasm/report/index.ts" };

/** Without the types. @param {string} list */
const namesIn = (list) =>
  list
    .split(",")
    .map((name) => name.trim())
    .filter((name) => name && !name.startsWith("type "));

/** Each name that a module exports, with the file that has it. @param {string} file @returns {[string, string][]} */
function homesOf(file) {
  const exported = /^export (?:(?:async )?(?:function|const|class) (\w+)|(?:\*|\{([^}]*)\}) from "(\..*)")/gm;
  return [...readFileSync(file, "utf8").matchAll(exported)].flatMap(([, own, list, from = ""]) => {
    if (own) return [[own, file]];
    const other = join(dirname(file), from);
    return list === undefined ? homesOf(other) : namesIn(list).map((name) => [name, other]);
  });
}

/** A name whose module is not found still comes from the index. @type {import("esbuild").Plugin} */
export const directImports = {
  name: "direct imports",
  setup(on) {
    const homes = new Map(Object.entries(INDEXES).map(([name, file]) => [name, new Map(homesOf(at(file)))]));
    /** @param {string} _ @param {string} list @param {string} index */
    const direct = (_, list, index) =>
      namesIn(list)
        .map(
          (name) =>
            `import { ${name} } from ${JSON.stringify(homes.get(index)?.get(name.split(" ")[0] ?? "") ?? index)};`,
        )
        .join("");
    on.onLoad({ filter: /\.ts$/, namespace: "file" }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(
        /^import \{([^}]*)\} from "(stress-strength(?:\/report)?)";/gm,
        direct,
      ),
      loader: "ts",
    }));
  },
};
