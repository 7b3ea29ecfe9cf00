// The served page's first worker. It begins before the page's modules have arrived, and fetches and compiles the
// core for all the workers, which leaves the main thread to draw.
import type { Order } from "./messages.ts";

interface HeadStart {
  source: string;
  /** Until the pool takes it, or it fails. */
  worker?: Worker;
  core: Promise<WebAssembly.Module>;
  /** Has the whole core fetched now, and not only after the first answer. */
  hurry(): void;
}

/** The script that begins it shares no module with those that use it. */
const KEY = Symbol.for("stress-strength head start");
const shared = globalThis as { [KEY]?: HeadStart };

export const headStart = (): HeadStart | undefined => shared[KEY];

export const addressOf = (source: string): string =>
  URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/** The files are the whole core's and, if it is to answer first, the slim one's. */
export function beginHeadStart(source: string, coreFiles: string[]): void {
  const own = { source } as HeadStart;
  own.core = new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => (data ? resolve(data) : reject());
    port1.onmessageerror = reject;
    own.hurry = () => port1.postMessage(undefined);
    const name = coreFiles.map((file) => new URL(file, location.href).href).join(" ");
    own.worker = new Worker(addressOf(source), { name });
    own.worker.addEventListener("error", (event) => {
      event.preventDefault();
      own.worker = undefined;
      reject();
    });
    const order: Order = { kind: "share", port: port2 };
    own.worker.postMessage(order, [port2]);
  });
  own.core.catch(() => {}); // The core then comes as a script.
  shared[KEY] = own;
}

/** Every worker needs the core, so none is ended while the first may still be fetching it. */
export function endWorker(worker: Worker): void {
  const end = () => worker.terminate();
  const own = headStart();
  own?.hurry();
  if (own) own.core.then(end, end);
  else end();
}

/** The first worker, once. It is of no use if the source has grown since it started. */
export function takeFirstWorker(source: string): Worker | undefined {
  const own = headStart();
  if (!own?.worker) return void own?.hurry();
  const { worker } = own;
  own.worker = undefined;
  if (own.source === source) return worker;
  endWorker(worker);
}
