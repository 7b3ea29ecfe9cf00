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
    // A link may ask for anything, so only the opening example is answered by the slim core.
    startWorker([CORE_FILE, ...(location.hash ? [] : [SLIM_FILE])].map((file) => `app/${file}`));
    addScript({ type: "module", src: `app/${PAGE_FILE}`, onerror: inOnePiece });
  }
}
