// Loads the page in pieces. Where modules cannot load, as from file://, the one-piece script stands in.
import { startWorker } from "engine:start";
import { supported } from "./support.ts";

function add<Tag extends "script" | "link">(tag: Tag, settings: Partial<HTMLElementTagNameMap[Tag]>): void {
  document.head.appendChild(Object.assign(document.createElement(tag), settings));
}

if (supported()) {
  if (location.protocol === "file:") add("script", { src: "element.js" });
  else {
    startWorker(`app/${CORE_FILE}`);
    for (const href of FIRST_FILES) add("link", { rel: "modulepreload", href });
    const inTurn = { type: "module", async: false };
    add("script", { ...inTurn, src: "app/early.js" });
    add("script", { ...inTurn, src: "app/page.js", onerror: () => add("script", { src: "element.js" }) });
  }
}
