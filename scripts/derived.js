// Files that take seconds to make from others. npm builds a git URL twice, and most edits leave the core alone.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { root, run } from "./shell.js";

/**
 * The contents of `output`, which is made unless it was last made from these same inputs.
 * @param {string} output @param {string[]} inputs @param {() => Promise<unknown>} make
 */
export async function derived(output, inputs, make) {
  const [file, stamp] = [join(root, output), join(root, `${output}.inputs`)];
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(await readFile(join(root, input)));
  const digest = hash.digest("hex");
  if (!existsSync(file) || !existsSync(stamp) || (await readFile(stamp, "utf8")) !== digest) {
    await rm(stamp, { force: true });
    await make();
    await writeFile(stamp, digest);
  }
  return readFile(file);
}

/** Zopfli's gzip is 5% smaller than zlib's best. @param {string} path */
export const gzipped = (path) => derived(`${path}.gz`, [path], () => run("zopfli", ["--i1", path]));
