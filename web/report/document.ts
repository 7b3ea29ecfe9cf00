// A report as one file of HTML that needs nothing else.

import type { TemplateResult } from "lit";
import { render } from "lit";
import reportStyle from "./report.css";

/** What both A4 and Letter paper leave within the margins, in millimetres. */
const PAGE = { width: 178, height: 246 };
const TYPE_SIZES = [10, 9.5, 9, 8.5, 8, 7.5, 7, 6.5];

/** The largest size of type, in points, at which the content fits one page. It is tried out of sight. */
function fittingSize(content: Element): number | undefined {
  const holder = document.body.appendChild(document.createElement("div"));
  Object.assign(holder.style, { all: "initial", position: "fixed", visibility: "hidden", width: `${PAGE.width}mm` });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(reportStyle);
  const root = Object.assign(holder.attachShadow({ mode: "open" }), { adoptedStyleSheets: [sheet] });
  const trial = root.appendChild(content.cloneNode(true) as HTMLElement);
  const size = TYPE_SIZES.find((points) => {
    trial.style.fontSize = `${points}pt`;
    return trial.offsetHeight / trial.offsetWidth < PAGE.height / PAGE.width;
  });
  holder.remove();
  return size;
}

export function documentOf(title: string, content: TemplateResult, onePage = false): string {
  const [head, body] = [document.createElement("head"), document.createElement("body")];
  head.append(Object.assign(document.createElement("title"), { textContent: title }));
  render(content, body);
  // A term draws itself a moment late, so it would be blank when it is measured or printed in this document.
  for (const term of body.querySelectorAll("stress-strength-term")) term.replaceWith(term.textContent ?? "");
  const metas = '<meta charset="utf-8"><meta name="viewport" content="width=device-width">';
  const markup = body.outerHTML.replace(/<!--.*?-->/gs, "");
  const size = onePage && (fittingSize(body.firstElementChild as Element) ?? TYPE_SIZES.at(-1));
  const style = size ? `${reportStyle}main.signed{font-size:${size}pt}` : reportStyle;
  const heading = `<head>${metas}${head.innerHTML}<style>${style}</style></head>`;
  return `<!doctype html>\n<html lang="en">${heading}${markup}</html>\n`;
}

export const today = (): string => new Date().toLocaleDateString("sv");

export { printDocument } from "./print.ts";
