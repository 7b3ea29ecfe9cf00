import { addressOf, endWorker, takeFirstWorker } from "./head-start.ts";
import type { Host } from "./host.ts";

const addresses = new Map<string, string>();

/** Workers start from a Blob, which works from `file://`, from another origin and in a sandboxed frame. */
function startWorker(source: string): Worker {
  const address = addresses.get(source) ?? addressOf(source);
  addresses.set(source, address);
  return new Worker(address);
}

export const host: Host = {
  cores: Math.min(globalThis.navigator?.hardwareConcurrency || 2, 16),
  spawn(source, receive) {
    const worker = takeFirstWorker(source) ?? startWorker(source);
    worker.onmessage = ({ data }) => receive(data);
    worker.onmessageerror = () => receive({ crash: "its reply could not be read" });
    worker.onerror = (event) => {
      event.preventDefault();
      receive({ crash: event.message || "it could not start; a content security policy must allow worker-src blob:" });
    };
    return { post: (order) => worker.postMessage(order), setBusy() {}, terminate: () => endWorker(worker) };
  },
};
