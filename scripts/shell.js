// Running other programs. Their output goes to standard error, which keeps `npm pack --json` readable.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} message */
export const say = (message) => console.error(`\n» ${message}`);

/**
 * The full path of the first of these programs that is on the PATH. On Windows a program's name ends in one of PATHEXT.
 * @param {string[]} names @param {NodeJS.ProcessEnv} env
 */
export function findProgram(names, env = process.env, windows = process.platform === "win32") {
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  const endings = windows ? (env.PATHEXT ?? ".EXE;.CMD;.BAT").toLowerCase().split(";") : [""];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(existsSync);
}

/** @param {string[]} names */
export const which = (...names) => findProgram(names);

/**
 * Node starts a .cmd or .bat file only through the shell, as one line.
 * @param {string} program
 * @param {string[]} args
 */
export function invocation(program, args) {
  if (!/\.(cmd|bat)$/i.test(program)) return { program, args, shell: false };
  return { program: [program, ...args].map((word) => `"${word}"`).join(" "), args: [], shell: true };
}

/**
 * @param {string} command @param {string[]} given @param {NodeJS.ProcessEnv} changes
 * @param {1 | 2} output Where its standard output goes: 1 for what the user asked to see.
 * @returns {Promise<void>}
 */
export function run(command, given = [], changes = {}, output = 2) {
  const PATH = join(root, "node_modules/.bin") + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, ...changes };
  const { program, args, shell } = invocation(findProgram([command], env) ?? command, given);
  return new Promise((resolve, reject) => {
    spawn(program, args, { cwd: root, stdio: ["inherit", output, 2], env, shell })
      .on("error", reject)
      .on("close", (code, signal) =>
        code === 0 ? resolve() : reject(new Error(`${command} ended with ${code ?? signal}`)),
      );
  });
}
