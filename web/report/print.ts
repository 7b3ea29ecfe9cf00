// Printing a document, without the page around it. A strict policy forbids styles that are written in HTML, so they
// are taken out of it and applied by script.

import { download } from "../ui/output.ts";

const MARK = "data-stress-strength-report";

/** Printing that has not begun after so many milliseconds is taken to be forbidden. */
const PRINT_WAIT = 2000;

/** A start tag as a browser writes it, in which a value holds no quotation mark. */
const START_TAG = /<[a-z][^\s>]*(?: [^\s=>]+="[^"]*")+>/g;

function withoutStyles(text: string): { markup: string; style: string } {
  const sheets: string[] = [];
  const markup = text
    .replace(/<style>(.*?)<\/style>/gs, (_, sheet) => {
      sheets.push(sheet);
      return "";
    })
    .replace(START_TAG, (tag) =>
      tag.replace(/ ([^\s=]+)(="[^"]*")/g, (whole, name, value) => (name === "style" ? ` data-style${value}` : whole)),
    );
  return { markup, style: sheets.join("") };
}

/** A sheet serves only the window that made it. */
function sheetOf(style: string, view: typeof globalThis = window): CSSStyleSheet {
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(style);
  return sheet;
}

function restyle(root: Document | ShadowRoot, sheet: CSSStyleSheet): void {
  root.adoptedStyleSheets = [sheet];
  for (const element of root.querySelectorAll<HTMLElement>("[data-style]"))
    element.style.cssText = element.dataset.style ?? "";
}

/** Whether the browser takes up the request. A sandbox without `allow-modals` ignores it, and throws nothing. */
function prints(view: Window): Promise<boolean> {
  return new Promise((resolve) => {
    view.addEventListener("beforeprint", () => resolve(true), { once: true });
    view.print();
    setTimeout(resolve, PRINT_WAIT, false);
  });
}

/** In a sandbox a frame of our own is closed to us. So the document takes this one's place on the paper. */
async function printInPlace(markup: string, style: string): Promise<boolean> {
  const holder = Object.assign(document.createElement("div"), { hidden: true });
  holder.toggleAttribute(MARK);
  const root = holder.attachShadow({ mode: "open" });
  root.append(new DOMParser().parseFromString(markup, "text/html").body);
  const inner = sheetOf(style.replaceAll(":root", ":host"));
  restyle(root, inner);
  const margins = [...inner.cssRules].filter((rule) => rule instanceof CSSPageRule).map(({ cssText }) => cssText);
  const outer = sheetOf(`${margins.join("")} @media print {
    :root, body { all: initial !important; display: block !important; color-scheme: light !important }
    body > * { display: none !important }
    body > [${MARK}] { display: block !important }
  }`);
  const end = () => {
    holder.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== outer);
  };
  document.body.append(holder);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, outer];
  addEventListener("afterprint", end, { once: true });
  const began = await prints(window);
  if (!began) end();
  return began;
}

/** Where printing is forbidden, the document is saved instead, to be opened and printed. */
export function printDocument(text: string): void {
  document.querySelector(`[${MARK}]`)?.remove();
  const { markup, style } = withoutStyles(text);
  const frame = Object.assign(document.createElement("iframe"), { srcdoc: markup, title: "Report", tabIndex: -1 });
  frame.ariaHidden = "true";
  frame.toggleAttribute(MARK);
  Object.assign(frame.style, { position: "fixed", width: "0", height: "0", border: "0" });
  frame.onload = async () => {
    const view = frame.contentDocument?.defaultView;
    if (view) restyle(view.document, sheetOf(style, view));
    else frame.remove();
    const began = await (view ? prints(view) : printInPlace(markup, style));
    const maybeSandboxed = !view || window !== top;
    if (!began && maybeSandboxed) download("report.html", text, "text/html");
  };
  document.body.append(frame);
}
