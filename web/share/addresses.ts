// Where the calculator's own files are. It may run from all of dist/, from the one-file page, or from a lone element.js
// beside someone's notes, and it names only a file that it knows to be there.

/** Only while element.js first runs does the document say where it came from. */
const script = document.currentScript as HTMLScriptElement | null;

/** A page in `srcdoc`, or one made from a Blob, has an address that nobody else can open. */
const openable = (address: string): URL | undefined => (/^(https?|file):/.test(address) ? new URL(address) : undefined);

/** This document, without its fragment. */
export const documentAddress = (): URL | undefined => openable(location.href.replace(/#.*/s, ""));

/** Whether the document is one of ours that takes what it shows from its address: the page, or a frame. */
export const followsAddress = (): boolean =>
  document.querySelector("stress-strength-page, stress-strength-frame:not([saved])") !== null;

/** The query that makes a frame of the one-file page. */
export const AS_FRAME = "frame";

/** Of element.js. A script that stands within a page, or within a host's own bundle, has none. */
export function scriptAddress(): URL | undefined {
  if (!WHOLE_SCRIPT) return new URL("element.js", document.baseURI);
  const address = openable(script?.src ?? "");
  return address && /element[^/]*\.js$/.test(address.pathname) ? address : undefined;
}

/** Of a document that shows the element that its address names. */
export function frameAddress(): URL | undefined {
  if (!followsAddress()) return undefined;
  const [address, beside] = [documentAddress(), scriptAddress()];
  if (beside && document.querySelector("stress-strength-page")) return new URL("embed.html", beside);
  if (address) address.search = beside ? "" : AS_FRAME;
  return address;
}

/** Whether an address works on this computer alone. */
export const isLocal = ({ protocol, hostname }: URL): boolean =>
  protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
