// The licence notices of all that the page and the element hold.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { at } from "./bundle.js";

const CORE = `The WebAssembly core holds code from:

Eigen, under the Mozilla Public License 2.0 (https://mozilla.org/MPL/2.0/). Its source is at
https://eigen.tuxfamily.org, and is not changed here.

Boost.Math, under the Boost Software License 1.0 (https://www.boost.org/LICENSE_1_0.txt).

LLVM's libc++, libc++abi and compiler-rt, under the Apache License 2.0 with LLVM Exceptions
(https://llvm.org/LICENSE.txt).

Emscripten, Copyright (c) the Emscripten authors, and musl, Copyright (c) 2005-2020 Rich Felker, et al. Each is under
the MIT licence, whose terms stand above.`;

/** Where Node would find a package from this folder. @param {string} name @param {string} from @returns {string} */
function folderOf(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`The package ${name} is not installed.`);
  return folderOf(name, dirname(from));
}

/**
 * The packages that these files belong to, and all that those depend on: a package may come with its dependencies
 * built into it, where the bundler cannot see them.
 * @param {string[]} inputs
 */
function packagesOf(inputs) {
  const folders = new Set(
    inputs
      .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [])
      .map((own) => realpathSync(at(own))),
  );
  const packages = [];
  for (const folder of folders) {
    const {
      name,
      version,
      license,
      dependencies = {},
    } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    for (const other of Object.keys(dependencies))
      if (!other.startsWith("@types/")) folders.add(folderOf(other, folder));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    const notice = files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n");
    if (!notice && !license) throw new Error(`The package ${name} states no licence, and so cannot be bundled.`);
    packages.push({ title: `${name} ${version}`, licence: notice || `Licence: ${license}` });
  }
  return packages.sort((a, b) => (a.title < b.title ? -1 : 1));
}

/** Packages with the very same notice share one copy of it. @param {string[]} inputs The files in the bundles. */
export function notices(inputs) {
  /** @type {Map<string, string[]>} */
  const titles = new Map();
  for (const { title, licence } of packagesOf(inputs)) titles.set(licence, [...(titles.get(licence) ?? []), title]);
  const parts = [
    `stress-strength\n\n${readFileSync(at("LICENSE"), "utf8").trim()}`,
    CORE,
    ...[...titles].map(([licence, names]) => `${names.join("\n")}\n\n${licence}`),
  ];
  return `${parts.join(`\n\n${"-".repeat(72)}\n\n`).replace(/\r\n?/g, "\n")}\n`;
}

/** The notices as a comment that is safe within a script, even one that stands in a page. @param {string} text */
export const asComment = (text) => `/*! Licences\n\n${text.replace(/(\*(?=\/)|<(?=!--|\/?script))/gi, "$1 ")}*/`;
