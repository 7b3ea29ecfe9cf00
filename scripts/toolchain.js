// Finds what a task needs, and installs what is missing.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { root, run, say, which } from "./shell.js";

/** @typedef {Record<string, () => unknown>} Needs Each Debian package, with a test that it is there. */

const INCLUDE_FOLDERS = ["/usr/include", "/usr/local/include", "/opt/homebrew/include"];
/** @param {string} path */
const header = (path) => () => INCLUDE_FOLDERS.some((folder) => existsSync(join(folder, path)));
/** @param {string[]} names */
const program =
  (...names) =>
  () =>
    which(...names);
/** @param {string} command @param {string[]} args */
const succeeds = (command, ...args) => spawnSync(command, args).status === 0;

/** The headless shell has no windows of its own to draw, and runs the tests in half the time. */
export const findChromium = () =>
  process.env.CHROMIUM ??
  which("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome", "msedge");
export const findFirefox = () => process.env.FIREFOX ?? which("firefox-esr", "firefox");
/** @param {string} name */
const pythonWith = (name) => () =>
  ["python3", "/usr/bin/python3", "python"].find((python) => succeeds(python, "-c", `import ${name}`));
export const findSciPy = pythonWith("scipy");
export const findPandas = pythonWith("pandas");
export const findOpenTurns = pythonWith("openturns");
export const hasRBaselines = () => succeeds("Rscript", "-e", "library(boot); library(survival)");

/** A snap has a /tmp of its own, and sees only the home folder's visible files. */
export const browserScratch = () =>
  ["chromium", "firefox"].some((name) => existsSync(`/snap/bin/${name}`)) ? homedir() : tmpdir();

/** Whether npm is building a clone of its own, for someone who asked only for the package. */
function isDependency() {
  const {
    npm_lifecycle_event: event,
    INIT_CWD: asked = root,
    _PACOTE_NO_PREPARE_: fetched,
    npm_config_user_agent: agent,
  } = process.env;
  const byOwner =
    agent?.startsWith("npm/") &&
    !fetched &&
    !/_cacache|node_modules/.test(root) &&
    resolve(asked).startsWith(resolve(root));
  return event === "prepare" && !byOwner;
}

const ubuntu = existsSync("/etc/os-release") && /^ID=ubuntu$/m.test(readFileSync("/etc/os-release", "utf8"));

/** @type {Needs} */
export const TO_BUILD = {
  cmake: program("cmake"),
  "ninja-build": program("ninja"),
  emscripten: program("emcmake"),
  zopfli: program("zopfli"),
  "libeigen3-dev": header("eigen3/Eigen/Core"),
  "libboost-dev": header("boost/math/quadrature/gauss_kronrod.hpp"),
  "doctest-dev": header("doctest/doctest.h"),
};

/** @type {Needs} */
export const TO_LINT = {
  "g++": program("c++"),
  "clang-format": program("clang-format"),
  "clang-tidy": program("clang-tidy"),
};

/** @type {Needs} */
export const TO_BENCH = {
  "g++": program("c++"),
  [ubuntu ? "chromium-browser" : "chromium-headless-shell"]: findChromium,
};

/** @type {Needs} */
export const TO_TEST = {
  ...TO_BENCH,
  [ubuntu ? "firefox" : "firefox-esr"]: findFirefox,
  pandoc: program("pandoc"),
  "texlive-latex-base": program("pdflatex"),
  "r-base-core": program("Rscript"),
  "python3-pandas": findPandas,
  git: program("git"),
  "webkit2gtk-driver": () => process.platform !== "linux" || which("WebKitWebDriver"),
  xvfb: () => process.platform !== "linux" || which("Xvfb"),
};

/** @type {Needs} */
export const BASELINES = {
  "r-cran-boot": hasRBaselines,
  "r-cran-survival": hasRBaselines,
  "python3-scipy": findSciPy,
  "python3-openturns": findOpenTurns,
};

/** @param {Needs} needs */
export async function installSystemPackages(needs) {
  const missing = Object.keys(needs).filter((name) => !needs[name]?.());
  if (missing.length === 0) return;
  const asRoot = process.getuid?.() === 0;
  if (isDependency()) {
    throw new Error(
      "To build stress-strength from its source, install these first (the names are Debian's): " +
        `${missing.join(", ")}. A tarball from \`npm pack\` needs none of them.`,
    );
  }
  if (!which("apt-get") || !(asRoot || which("sudo"))) {
    throw new Error(`Please install these, then run the command again (the names are Debian's): ${missing.join(", ")}`);
  }
  say(`Installing with apt${asRoot ? "" : ", which needs sudo"}: ${missing.join(", ")}`);
  /** @param {string[]} args */
  const apt = (...args) => run(asRoot ? "env" : "sudo", ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args]);
  await apt("update");
  await apt("install", "-y", "--no-install-recommends", ...missing);
}

export async function installNodePackages() {
  /** @param {string} path */
  const json = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {});
  const locked = json("package-lock.json").packages;
  const current = Object.keys(json("package.json").devDependencies).every(
    (name) => json(`node_modules/${name}/package.json`).version === locked?.[`node_modules/${name}`]?.version,
  );
  if (current && existsSync(join(root, "node_modules"))) return;
  say("Installing the npm packages");
  // Under `npm install --global` these settings are inherited, and would turn this install away from the project.
  const local = ["--global=false", "--location=project", `--prefix=${resolve(root)}`];
  await run("npm", ["ci", ...local, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

/**
 * To build a git URL, npm runs `npm install` in a temporary clone. Under `--global` that inherits the flag, and links
 * the clone where the package is about to be unpacked, so that it would vanish with the clone. This puts the folder
 * back.
 */
export function unlinkTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !root.includes("_cacache")) return;
  const target = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/stress-strength");
  if (!existsSync(target) || !lstatSync(target).isSymbolicLink() || realpathSync(target) !== realpathSync(root)) return;
  unlinkSync(target);
  mkdirSync(target);
}
