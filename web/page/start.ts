// Loads the page in pieces. Where modules cannot load, as from file://, the one-piece script stands in.
import { startWorker } from "engine:start";
import { supported } from "./support.ts";

function addScript(settings: Partial<HTMLScriptElement>): void {
  document.head.appendChild(Object.assign(document.createElement("script"), settings));
}

const inOnePiece = () => addScript({ src: "element.js" });

if (supported()) {
  if (location.protocol === "file:") inOnePiece();
  else {
    startWorker(`app/${CORE_FILE}`);
    addScript({ type: "module", src: `app/${PAGE_FILE}`, onerror: inOnePiece });
  }
}
