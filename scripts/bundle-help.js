// Turns docs/ into the modules behind the page's Help and its terms, so that the page needs no Markdown library.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";
import temml from "temml";
import { at, virtual } from "./bundle.js";

/** @typedef {import("marked").Token} Token */

/** @param {string} path */
const textOf = (path) => readFileSync(at(path), "utf8");

/** @param {Token[]} tokens @returns {string} */
const plain = (tokens) =>
  tokens
    .map((token) => ("tokens" in token && token.tokens ? plain(token.tokens) : "text" in token ? token.text : ""))
    .join("");

/** The anchor that GitHub gives a heading, so that one link serves there and in the page. @param {string} heading */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** @param {string} path */
const tokensOf = (path) => new Marked().lexer(textOf(path));

/** The pages of the manual, in the order and the groups of the tables under the README's "Documentation". */
export function contents() {
  const tokens = tokensOf("README.md");
  const start = tokens.findIndex((token) => token.type === "heading" && token.text === "Documentation");
  return tokens.slice(start).flatMap((token) => {
    if (token.type !== "table") return [];
    const { header, rows } = /** @type {import("marked").Tokens.Table} */ (token);
    return rows.map(([cell]) => {
      const link = /** @type {import("marked").Tokens.Link} */ (cell?.tokens[0]);
      return { name: posix.basename(link.href, ".md"), title: link.text, group: header[0]?.text ?? "" };
    });
  });
}

/** Each third-level heading is a term. Its first paragraph defines it, and has in bold the phrases that name it. */
export function glossary() {
  const tokens = tokensOf("docs/glossary.md").filter(({ type }) => type !== "space");
  return tokens.flatMap((heading, i) => {
    if (heading.type !== "heading" || heading.depth !== 3) return [];
    const definition = tokens[i + 1];
    if (definition?.type !== "paragraph") throw new Error(`The glossary does not define "${heading.text}".`);
    const words = definition.tokens ?? [];
    return {
      key: anchorOf(heading.text),
      title: heading.text,
      text: plain(words).replaceAll("\n", " "),
      phrases: words.filter(({ type }) => type === "strong").map((bold) => plain([bold]).replaceAll("\n", " ")),
    };
  });
}

/** TeX as MathML. A strict policy forbids style attributes. @param {string} tex */
const mathml = (tex) =>
  temml.renderToString(tex, { displayMode: true, throwOnError: true }).replace(/ (style|class)="[^"]*"/g, "");

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {string} markup */
const scrolling = (markup) => `<div class="scroll" tabindex="0">${markup}</div>`;

/** A page's HTML, which holds its pictures. Links between pages lead to `#help/PAGE/ANCHOR`. @param {string} name */
function htmlOf(name) {
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }) {
        // The page around the manual has the first level.
        const tag = `h${depth + 1}`;
        return `<${tag} id="${anchorOf(plain(tokens))}" tabindex="-1">${this.parser.parseInline(tokens)}</${tag}>`;
      },
      paragraph: ({ text }) => text.startsWith("$$") && scrolling(mathml(text.slice(2, -2))),
      code: ({ text, lang = "" }) =>
        `<pre tabindex="0" data-language="${escaped(lang)}"><code>${escaped(text)}</code></pre>`,
      html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
      link({ href, tokens }) {
        const label = this.parser.parseInline(tokens);
        if (/^https?:/.test(href)) return `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${label}</a>`;
        const [whole, page = name, anchor] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? [];
        // Any other link leads to a file of the source, which the page does not have.
        return whole ? `<a href="#help/${page}${anchor ? `/${anchor}` : ""}">${label}</a>` : label;
      },
      image({ href, text }) {
        const png = readFileSync(at(`docs/${href}`));
        const size = `width="${png.readUInt32BE(16)}" height="${png.readUInt32BE(20)}"`;
        return `<img alt="${escaped(text)}" ${size} src="data:image/png;base64,${png.toString("base64")}">`;
      },
    },
  });
  return marked.parse(textOf(`docs/${name}.md`), { async: false }).replace(/<table>.*?<\/table>/gs, scrolling);
}

/** The modules that web/help/modules.d.ts describes. */
export function helpModules() {
  const terms = glossary();
  const modules = {
    "help:phrases": Object.fromEntries(
      terms.flatMap(({ key, phrases }) => phrases.map((own) => [own.toLowerCase(), key])),
    ),
    "help:terms": Object.fromEntries(terms.map(({ key, title, text }) => [key, { title, text }])),
    "help:pages": contents().map((page) => ({ ...page, html: htmlOf(page.name) })),
  };
  return Object.entries(modules).map(([name, value]) => virtual(name, `export default ${JSON.stringify(value)};`));
}
