// One element as a whole document, which tells its parent how tall it is. In embed.html the address chooses the
// element; a saved page comes with its own.
import { contentOf, isLink, isStudy } from "stress-strength";
import { messageOf } from "stress-strength/report";
import { requestOpening } from "../questions/questions.ts";
import { AS_FRAME } from "../share/addresses.ts";
import { HEIGHT_MESSAGE } from "../share/snippets.ts";
import { define } from "../ui/base.ts";

const query = new URLSearchParams(location.search);

async function addressedElement(): Promise<Element> {
  const request = isLink(location.hash) ? await requestOpening(await contentOf(location.hash)) : undefined;
  const ofStudy = query.has("preset") || (request && isStudy(request));
  const kind = ["lesson", "exercise"].find((own) => query.has(own)) ?? (ofStudy ? "study" : "calculator");
  const tag = `stress-strength-${kind}`;
  // Only what the element declares is taken, so that an address cannot set an event handler.
  const { observedAttributes = [] } = (await customElements.whenDefined(tag)) as { observedAttributes?: string[] };
  const element = Object.assign(document.createElement(tag), { request });
  for (const [key, value] of query) {
    const name = key === "lesson" ? "name" : key;
    if (name !== "request" && observedAttributes.includes(name)) element.setAttribute(name, value);
  }
  return element;
}

class Frame extends HTMLElement {
  readonly #tellHeight = () => {
    const height = Math.ceil(this.getBoundingClientRect().height);
    if (height === 0) return;
    // Only the height goes out, so any parent may hear it.
    parent.postMessage({ type: HEIGHT_MESSAGE, height }, "*");
    // A parent of the same origin needs no script for it.
    if (query.has("fit")) frameElement?.setAttribute("height", `${height}`);
  };

  async connectedCallback(): Promise<void> {
    new ResizeObserver(this.#tellHeight).observe(this);
    // The snippet begins to listen once the frame has loaded.
    addEventListener("load", () => setTimeout(this.#tellHeight));
    if (this.hasAttribute("saved")) return;
    addEventListener("hashchange", () => location.reload());
    const refusal = (error: unknown) =>
      Object.assign(document.createElement("p"), { role: "alert", textContent: messageOf(error) });
    this.replaceChildren(await addressedElement().catch(refusal));
  }
}

define("stress-strength-frame", Frame);

// The one-file page has no embed.html beside it, and stands in for it. The page's own element is not yet defined.
if (query.has(AS_FRAME)) document.querySelector("stress-strength-page")?.replaceWith(new Frame());
