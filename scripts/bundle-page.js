// Bundles the page and the element into dist/.
import { createHash } from "node:crypto";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join, relative } from "node:path";
import { build, transform } from "esbuild";
import temml from "temml";
import { at, COMMON, virtual } from "./bundle.js";
import { helpModules } from "./bundle-help.js";
import { directImports } from "./direct-imports.js";
import { asComment, notices } from "./notices.js";
import { slimCore } from "./slim-core.js";

/** @param {string} path */
const text = (path) => readFile(at(path), "utf8");

/** Styles are imported as text. @type {import("esbuild").Plugin} */
const styles = {
  name: "styles",
  setup(on) {
    on.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: (await transform(await readFile(path, "utf8"), { loader: "css", minify: true })).code,
      loader: "text",
    }));
  },
};

/**
 * esbuild gives a module a file for each set of parts that import it. Every later part is made to import the whole
 * page, which has run by then, so that what is needed first comes in one file and not in fifteen.
 * @type {import("esbuild").Plugin}
 */
const afterPage = {
  name: "after the page",
  setup(on) {
    on.onResolve({ filter: /^/ }, ({ kind, path, resolveDir }) => {
      const name = path.startsWith(".") ? `./${relative(at("."), join(resolveDir, path))}` : path;
      return kind === "dynamic-import" ? { path: name, namespace: "later" } : undefined;
    });
    on.onLoad({ filter: /^/, namespace: "later" }, ({ path }) => ({
      contents: `import "./web/page/page.ts"; export * from ${JSON.stringify(path)};`,
      resolveDir: at("."),
    }));
  },
};

/**
 * The table formats bring a CSV writer, and esbuild would put them with every part that imports their package. So they
 * are bundled beforehand.
 * @type {import("esbuild").Plugin}
 */
const formatsApart = {
  name: "formats apart",
  setup(on) {
    on.onLoad({ filter: /web[/\\]ui[/\\]formats\.ts$/ }, async ({ path }) => {
      const { outputFiles } = await build({ ...COMMON, entryPoints: [path], format: "esm", write: false });
      return { contents: outputFiles[0]?.text };
    });
  },
};

/** TeX becomes MathML here, so the page needs no library for it. A strict policy forbids style attributes. */
async function formulas() {
  /** @type {Record<string, string[]>} */
  const tex = JSON.parse(await text("web/calculator/formulas.json"));
  /** @param {string} line */
  const mathml = (line) =>
    temml.renderToString(line, { displayMode: true, throwOnError: true }).replace(/ (style|class)="[^"]*"/g, "");
  const all = Object.fromEntries(Object.entries(tex).map(([name, lines]) => [name, lines.map(mathml)]));
  return virtual("page:formulas", `export default ${JSON.stringify(all)};`);
}

/**
 * In ASCII, code reads the same within a page of any encoding. esbuild leaves other characters in patterns.
 * @param {string} code
 */
const inAscii = (code) =>
  code.replace(/\\\p{ASCII}|\\?(\P{ASCII})/gu, (whole, other) =>
    other ? other.replace(/./gs, (/** @type {string} */ unit) => `\\u${hex(unit)}`) : whole,
  );

/** @param {string} unit */
const hex = (unit) => unit.charCodeAt(0).toString(16).padStart(4, "0");

/**
 * element.js is one named function, so that it can give its own text to be saved (web/share/standalone.ts). The text
 * can stand within a page as it is.
 * @param {string} licences @param {string} support @param {string} code
 */
function wholeScript(licences, support, code) {
  const body = [
    asComment(licences),
    // The served page loads it for its text alone.
    'var tag=document.currentScript;if(tag&&tag.hasAttribute("data-text-only")){tag.whole=WHOLE_SCRIPT;return}',
    `${support}if(!browser.supported())return;`,
    inAscii(code).replaceAll("<!--", "\\x3C!--"),
  ];
  return `(function WHOLE_SCRIPT(){${body.join("\n")}})();\n`;
}

/** @param {string} name @param {Uint8Array} bytes */
async function writeHashed(name, bytes) {
  const file = `${name}-${createHash("sha256").update(bytes).digest("hex").slice(0, 8)}.bin`;
  await writeFile(at(`dist/app/${file}`), bytes);
  return file;
}

/** @param {Awaited<ReturnType<typeof import("./bundle.js").bundleEngine>>} engine */
export async function bundlePage(engine) {
  await rm(at("dist"), { recursive: true, force: true });
  await mkdir(at("dist"));
  const own = [styles, await formulas(), ...helpModules()];
  const options = {
    ...COMMON,
    minify: true,
    legalComments: /** @type {const} */ ("none"),
    plugins: [...engine.plugins, ...own],
  };
  const { metafile } = await build({
    ...options,
    plugins: [afterPage, formatsApart, directImports, ...engine.servedPlugins, ...own],
    entryPoints: ["web/page/page.ts"],
    format: "esm",
    splitting: true,
    outdir: "dist/app",
    define: { WHOLE_SCRIPT: "undefined" },
  });
  const coreFile = await writeHashed("core", engine.core);
  const slimFile = await writeHashed("slim", await slimCore(engine.workerSource));
  // The entry does nothing but import the page's code, which can as well be asked for at once.
  const [first, ...more] = metafile?.outputs["dist/app/page.js"]?.imports ?? [];
  if (!first || more.length > 0) throw new Error("The page's first code is no longer one file.");
  await rm(at("dist/app/page.js"));
  // An older browser must be able to parse these as far as the message that it is too old. esbuild overlooks
  // a \p within a class, so every Unicode pattern is made at run time. Template literals become strings, whose
  // characters can be escaped.
  const classic = {
    ...options,
    format: /** @type {const} */ ("iife"),
    target: "es2015",
    supported: { "regexp-sticky-and-unicode-flags": false, "template-literal": false },
  };
  const define = {
    CORE_FILE: JSON.stringify(coreFile),
    SLIM_FILE: JSON.stringify(slimFile),
    PAGE_FILE: JSON.stringify(basename(first.path)),
  };
  await build({ ...classic, define, entryPoints: ["web/page/start.ts"], outfile: "dist/start.js" });
  const support = await build({
    ...classic,
    entryPoints: ["web/page/support.ts"],
    globalName: "browser",
    write: false,
  });
  const whole = await build({ ...classic, entryPoints: ["web/element.ts"], write: false });
  const licences = notices([...engine.inputs, ...Object.keys(whole.metafile?.inputs ?? {})]);
  const script = wholeScript(licences, support.outputFiles?.[0]?.text ?? "", whole.outputFiles?.[0]?.text ?? "");

  const [page, style] = await Promise.all([text("web/page/index.html"), text("web/page/page.css")]);
  const single = page
    .replace(/<link rel="stylesheet".*/, () => `<style>${style}</style>`)
    .replace(/<script.*/, "")
    .replace("</body>", () => `<script>${script}</script></body>`);
  const files = {
    "index.html": page,
    "embed.html": page
      .replace('async src="start.js"', 'defer src="element.js"')
      .replaceAll("stress-strength-page", "stress-strength-frame"),
    "stress-strength.html": single,
    "page.css": style,
    "element.js": script,
    "LICENSES.txt": licences,
  };
  for (const [name, content] of Object.entries(files)) await writeFile(at(`dist/${name}`), content);
}
