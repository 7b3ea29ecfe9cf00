// The manual against the product: its recipes run, its links lead somewhere, and the page's terms are in its glossary.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join, posix } from "node:path";
import { Marked } from "marked";
import { expect, test } from "vitest";
import { anchorOf, contents, glossary } from "../scripts/bundle-help.js";
import { findPandas } from "../scripts/toolchain.js";
import { uniforms } from "./sources.js";
import { CLI, command, expectNear, inProject, scratch } from "./support.ts";

const textOf = (path: string) => readFileSync(inProject(path), "utf8");

function tokensIn(path: string, type: string) {
  const [marked, found] = [new Marked(), []];
  marked.walkTokens(marked.lexer(textOf(path)), (token) => void (token.type === type && found.push(token)));
  return found;
}

const pages = readdirSync(inProject("docs")).filter((name) => name.endsWith(".md"));
const anchorsOf = (path: string) => tokensIn(path, "heading").map(({ text }) => anchorOf(text));
const webSource = readdirSync(inProject("web"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts") && !name.startsWith("help"))
  .map((name) => textOf(join("web", name)))
  .join("\n");

const blocks = ["recipes", "formulas", "questions", "cases"].flatMap((page) => tokensIn(`docs/${page}.md`, "code"));
const folder = scratch();
for (const { lang, text } of blocks) if (lang.includes(" ")) writeFileSync(join(folder, lang.split(" ")[1]), text);

// An hour of a load that wanders about 300.
const random = uniforms(1);
let load = 300;
const log = Array.from({ length: 3600 }, () => {
  load += 0.2 * (300 - load) + 20 * (random() - 0.5);
  return load.toFixed(1);
});
writeFileSync(join(folder, "log.csv"), ["Load", ...log].join("\n"));

const commands = blocks.filter(({ lang }) => lang === "sh").flatMap(({ text }) => text.split(/\n(?!#)/));

test.each(commands)("%s", (text) => {
  const [line, ...comments] = text.split("\n");
  const { status, stdout, stderr } = command(line.split(" ").slice(1), undefined, folder);
  expect(status, stderr).toBe(0);
  expect(stdout).not.toBe("");
  for (const comment of comments) expect(stdout).toContain(comment.replace("# prints: ", ""));
});

test.each([
  ["frames.R", () => "Rscript"],
  ["frames.py", findPandas],
])("%s gets data frames with the command's figures", (script, program) => {
  writeFileSync(join(folder, "stress-strength"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH };
  const { status, stdout, stderr } = spawnSync(program(), [script], { cwd: folder, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const row = (start: RegExp) =>
    stdout
      .match(new RegExp(`${start.source} +(.*)`, "m"))[1]
      .split(/ +/)
      .map(Number);
  // Φ of the difference of the means over the root of the sum of the variances, by SciPy.
  expectNear(row(/ wald/)[0], 0.99766117, 1e-6);
  const { cells } = JSON.parse(command(["study", "grid.json", "--json"], undefined, folder).stdout);
  for (const [i, method] of ["exact", "mle", "umvue"].entries())
    expectNear(row(/^ *20/)[i], cells[2].methods[method].mse, 1e-3);
});

test("the tutorial's figures are those that its data give", () => {
  const [{ text: data }] = tokensIn("docs/tutorial.md", "code");
  const answers = [[], ["--target", "0.98"]].map((flags) => command(["estimate", "-", ...flags], data).stdout).join();
  const prose = textOf("docs/tutorial.md").replace(/\s+/g, " ");
  for (const figure of prose.match(/(between|at least) 0\.\d+( and 0\.\d+)?|0\.9\d{3}\b/g))
    expect(answers).toContain(figure);
  expect(answers).toContain("Not shown to meet R ≥ 0.98");
});

test("Help has every page of the manual, with the tutorial first", () => {
  const names = contents().map(({ name }) => `${name}.md`);
  expect(names.toSorted()).toEqual(pages.toSorted());
  expect(names.slice(0, 3)).toEqual(["tutorial.md", "recipes.md", "glossary.md"]);
});

test.each(["README.md", ...pages.map((name) => `docs/${name}`)])("every link in %s leads somewhere", (path) => {
  const broken = [...tokensIn(path, "link"), ...tokensIn(path, "image")].filter(({ href }) => {
    if (/^https?:/.test(href)) return false;
    const [file, anchor] = href.split("#");
    const target = file ? posix.join(posix.dirname(path), file) : path;
    return !statSync(inProject(target), { throwIfNoEntry: false }) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(({ href }) => href)).toEqual([]);
});

test("the terms and the topics that the page names are in the manual", () => {
  const keys = glossary().map(({ key }) => key);
  const terms = [...webSource.matchAll(/\bterm\(\s*"([^"]+)"/g)].map(([, key]) => key);
  expect(terms.length).toBeGreaterThan(0);
  expect(terms.filter((key) => !keys.includes(key))).toEqual([]);
  for (const [, page, anchor] of webSource.matchAll(/#help\/([a-z]+)(?:\/([\w-]+))?/g))
    expect([undefined, ...anchorsOf(`docs/${page}.md`)]).toContain(anchor);
});

test("no phrase names two terms", () => {
  const phrases = glossary().flatMap((term) => term.phrases.map((phrase) => phrase.toLowerCase()));
  expect(phrases.filter((phrase, i) => phrases.indexOf(phrase) < i)).toEqual([]);
});
