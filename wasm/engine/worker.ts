// The entry of a worker, in a browser or in Node.
import { type InputError, messageOf } from "../errors.ts";
import { type Core, loadCore } from "./core.ts";
import type { Order, Reply } from "./messages.ts";
import { REHEARSED } from "./rehearsal.ts";
import { Tasks } from "./tasks.ts";

const sessions = new Map<number, Tasks>();

/** Calls may come before the core does. */
let receive: (core: WebAssembly.Module | string) => void;
const loading: Promise<Core> = new Promise<Parameters<typeof receive>[0]>((resolve) => {
  receive = resolve;
}).then(loadCore);
loading.catch(() => {}); // The first call reports the failure.

/** The file is gzipped, and is compiled while it arrives. */
async function fetchCore(address: string): Promise<WebAssembly.Module> {
  const bytes = (await fetch(address)).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

function rehearse(core: Core): void {
  const tasks = new Tasks(core, { request: REHEARSED });
  tasks.result([], { plots: true, alone: true });
  tasks.close();
}

/** A page's first worker is named after the core's address, since a message would wait until the page is idle. */
const fetched = self.name ? fetchCore(self.name).catch(() => undefined) : undefined;
fetched?.then((core) => core && receive(core));
// It comes before any call. If it fails, so will they, and say why.
if (fetched) loading.then(rehearse).catch(() => {});

async function share(port: MessagePort): Promise<void> {
  try {
    port.postMessage(await fetched);
  } catch {
    port.postMessage(undefined);
  }
}

async function call({ session, subject, task, args }: Order & { kind: "call" }): Promise<Reply> {
  try {
    const core = await loading;
    if (subject) sessions.set(session, new Tasks(core, subject));
    const perform = sessions.get(session)?.[task] as (...args: unknown[]) => unknown;
    return { value: await perform(...args) };
  } catch (error) {
    // By name, since the reader's bundle has a copy of the class.
    if ((error as Error | undefined)?.name !== "InputError") return { crash: messageOf(error) };
    const { field, reason, place, character, choices } = error as InputError;
    return { problem: { field, reason, place, character, choices } };
  }
}

/** Reading takes some tens of times the size of its input. */
const heldFor = async ({ subject }: Order & { kind: "call" }) =>
  (await loading).memory.buffer.byteLength + 40 * (subject?.input?.length ?? 0);

async function obey(order: Exclude<Order, { kind: "load" | "share" }>): Promise<void> {
  if (order.kind === "close") {
    sessions.get(order.session)?.close();
    sessions.delete(order.session);
  } else {
    const reply = await call(order);
    self.postMessage("crash" in reply ? reply : { ...reply, held: await heldFor(order) });
  }
}

let queue = Promise.resolve();
self.onmessage = ({ data }: MessageEvent<Order>) => {
  if (data.kind === "load") receive(data.core);
  else if (data.kind === "share") share(data.port);
  else queue = queue.then(() => obey(data));
};
