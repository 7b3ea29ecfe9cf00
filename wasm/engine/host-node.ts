import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { gunzipSync } from "node:zlib";
import type { Host } from "./host.ts";

/** Gives the worker's source the two names that a Web Worker has. */
const PRELUDE = `
const { parentPort } = require("node:worker_threads");
globalThis.self = { postMessage: (reply, options) => parentPort.postMessage(reply, options?.transfer) };
parentPort.on("message", (data) => self.onmessage({ data }));
`;

export const host: Host = {
  cores: Math.min(availableParallelism(), 64),
  compile: (packed) => new WebAssembly.Module(gunzipSync(Buffer.from(packed, "base64"), { chunkSize: 1 << 20 })),
  spawn(source, receive) {
    const worker = new Worker(PRELUDE + source, { eval: true, execArgv: [] });
    worker.on("message", receive);
    worker.on("error", (error) => receive({ crash: error.message }));
    worker.on("exit", (code) => receive({ crash: `it ended with code ${code}` }));
    return {
      post: (order) => worker.postMessage(order),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};
