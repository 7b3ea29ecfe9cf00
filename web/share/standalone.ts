// Files that need nothing else: element.js, and a page with one element and that script within it.

import pageStyle from "../page/page.css";
import { download } from "../ui/output.ts";
import { scriptAddress } from "./addresses.ts";
import { type Embedding, escaped, markupOf, pageName } from "./snippets.ts";

/** As a script, which a page may load even where its policy forbids fetching. scripts/bundle-page.js has its half. */
function loadWholeScript(): Promise<unknown> {
  const tag: HTMLScriptElement & { whole?: unknown } = document.createElement("script");
  return new Promise((resolve, reject) => {
    const end = () =>
      tag.whole ? resolve(tag.whole) : reject(new Error(`nothing was saved: ${tag.src} could not be loaded`));
    tag.toggleAttribute("data-text-only");
    document.head.append(Object.assign(tag, { src: scriptAddress(), onload: end, onerror: end }));
  }).finally(() => tag.remove());
}

const scriptText = async (): Promise<string> => `(${WHOLE_SCRIPT ?? (await loadWholeScript())})();\n`;

export const saveScript = async (): Promise<void> => download("element.js", await scriptText(), "text/javascript");

export async function savePage(embedding: Embedding): Promise<void> {
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(embedding.title)}</title>
<link rel="icon" href="data:,">
<style>${pageStyle}</style>
</head>
<body>
<stress-strength-frame saved>
${markupOf(embedding)}
</stress-strength-frame>
<script>${await scriptText()}</script>
</body>
</html>
`;
  download(pageName(embedding), page, "text/html");
}
