// Links to an analysis or a study. An element in someone's notes links to those notes, and opens such a link itself.

import type { LitElement } from "lit";
import type { AnyRequest } from "stress-strength";
import { contentOf, fragmentOf, InputError, isLink } from "stress-strength";
import { documentAddress, followsAddress } from "./addresses.ts";

/** The query that says which element of a host's page a link is for. */
const WHICH = "stress-strength";

/** Each element of a host's page, by its id or else by its place among them. */
const keys = new WeakMap<Element, string>();
let placed = 0;

/** The element itself, unless it is the preview within another of ours. */
function outermost(element: Element): Element {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  return host?.localName.startsWith("stress-strength-") ? outermost(host) : element;
}

function pageOf(element: Element): URL | undefined {
  const chosen = element.getAttribute("page");
  if (chosen) return new URL(chosen, document.baseURI);
  const [address, key] = [documentAddress(), keys.get(element)];
  if (key) address?.searchParams.set(WHICH, key);
  return address;
}

export async function linkTo(request: AnyRequest, element: Element): Promise<URL> {
  const link = pageOf(outermost(element));
  if (!link) throw new InputError("link", "this page has no address to link to; save the analysis as a file instead");
  link.hash = await fragmentOf(request);
  return link;
}

/** Gives an element of a host's page the request of any link that is meant for it. */
export function followLinks(element: LitElement & { request?: unknown }, refuse: (error: unknown) => void): void {
  async function follow(): Promise<void> {
    const { hash, search } = location;
    if (!isLink(hash) || new URLSearchParams(search).get(WHICH) !== keys.get(element)) return;
    await element.updateComplete;
    try {
      element.request = await contentOf(hash);
    } catch (error) {
      refuse(error);
    }
    element.scrollIntoView();
  }
  element.addController({
    hostConnected() {
      if (followsAddress() || outermost(element) !== element) return;
      addEventListener("hashchange", follow);
      if (keys.has(element)) return;
      placed++;
      keys.set(element, element.id || `${placed}`);
      follow();
    },
    hostDisconnected: () => removeEventListener("hashchange", follow),
  });
}
