// Links to the calculator, and the HTML that embeds it.

import type { Request } from "stress-strength";
import { fragmentOf } from "stress-strength";
import { withoutFragment } from "../state/entries.ts";

/** Only while element.js first runs does the document say where it came from. */
const script = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;

/** The address of one of the files of dist/. */
const published = (file: string) => new URL(file, script?.src || document.baseURI).href;

const escaped = (text: string) => text.replace(/[&<>']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export async function linkTo(request: Request): Promise<string> {
  const page = document.querySelector("stress-strength-page") ? withoutFragment() : published("index.html");
  return page + (await fragmentOf(request));
}

/** An attribute with an empty value stands by its name alone. */
export function elementSnippet(tag: string, attributes: Record<string, string>): string {
  const written = Object.entries(attributes).map(([name, value]) => (value ? `${name}='${escaped(value)}'` : name));
  return `<script src='${escaped(published("element.js"))}'></script>\n<${tag} ${written.join(" ")}></${tag}>`;
}

export function frameSnippet(query: Record<string, string>, fragment = "", height = 900): string {
  const search = `${new URLSearchParams(query)}`.replace(/^./, "?$&");
  const source = escaped(published("embed.html") + search + fragment);
  return `<iframe src='${source}' title='Stress–strength calculator' width='100%' height='${height}'></iframe>`;
}
