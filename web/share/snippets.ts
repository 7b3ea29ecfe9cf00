// The HTML that embeds an element.

import { frameAddress, scriptAddress } from "./addresses.ts";

export interface Embedding {
  tag: string;
  /** One with an empty value stands by its name alone. */
  attributes: Record<string, string>;
  /** Of the frame and of the saved page. */
  title: string;
  /** The fragment of a link that holds the attribute `request`. A frame cannot be given a request without it. */
  fragment?: string;
  /** Of a frame that cannot follow its content, in pixels. */
  height?: number;
}

/** What a frame posts to its parent, with its height. */
export const HEIGHT_MESSAGE = "stress-strength:height";

/** A site that strips scripts takes this out, and leaves the frame whole. */
const FOLLOW_HEIGHT = `window.addEventListener("message",({source,data})=>{
  if(source===this.contentWindow&&data.type==="${HEIGHT_MESSAGE}")this.height=data.height})`.replace(/\n */, "");

export const escaped = (text: string): string => text.replace(/[&<>']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function markupOf({ tag, attributes }: Embedding): string {
  const written = Object.entries(attributes).map(([name, value]) => (value ? `${name}='${escaped(value)}'` : name));
  return `<${[tag, ...written].join(" ")}></${tag}>`;
}

export const elementSnippet = (embedding: Embedding): string =>
  `<script src='${escaped(scriptAddress()?.href ?? "element.js")}'></script>\n${markupOf(embedding)}`;

/** The name under which the element is saved as a page. */
export const pageName = ({ tag, attributes: { name } }: Embedding): string =>
  `${[tag.replace("stress-strength-", ""), name?.match(/^\w+$/)].filter(Boolean).join("-")}.html`;

/** Where a frame finds the element without a saved page. The user's data go in the fragment, which no server sees. */
export function frameSource({ tag, attributes, fragment }: Embedding): URL | undefined {
  const source = frameAddress();
  const { request, name, ...rest } = attributes;
  if (!source || (request && !fragment)) return undefined;
  const kind = { "stress-strength-lesson": { lesson: name }, "stress-strength-exercise": { exercise: "" } }[tag];
  for (const [key, value = ""] of Object.entries({ ...kind, ...rest, fit: "" })) source.searchParams.set(key, value);
  source.search = source.search.replace(/=(?=&|$)/g, "");
  source.hash = fragment ?? "";
  return source;
}

export function frameSnippet(embedding: Embedding): string {
  const { title, height = 900 } = embedding;
  // The query is ours, and needs no escaping. Left as it is, the address can also be copied out by hand.
  const source = (frameSource(embedding)?.href ?? `${pageName(embedding)}?fit`).replace(/^[^?]*/, escaped);
  const size = `width='100%' height='${height}'`;
  return `<iframe src='${source}' title='${escaped(title)}' ${size} onload='${FOLLOW_HEIGHT}'></iframe>`;
}
