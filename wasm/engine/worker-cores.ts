// The core that a worker computes with. A page's first worker fetches it, and may begin with a slim one.
import { type Core, loadCore } from "./core.ts";
import { REHEARSED } from "./rehearsal.ts";
import { Tasks } from "./tasks.ts";

/** The file is gzipped, and is compiled while it arrives. */
async function fetchCore(address: string): Promise<WebAssembly.Module> {
  const bytes = (await fetch(address)).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

function rehearsed(core: Core): Core {
  const tasks = new Tasks(core, { request: REHEARSED });
  tasks.result([], { plots: true, alone: true });
  tasks.close();
  return core;
}

/** A page's first worker is named after the cores' addresses, since a message would wait until the page is idle. */
const [wholeAddress, slimAddress] = (self.name ?? "").split(" ");

/** Calls may come before the core does. */
export let receive: (core: WebAssembly.Module | string) => void;
const whole = new Promise<Parameters<typeof receive>[0]>((resolve) => {
  receive = resolve;
}).then(async (given) => (wholeAddress ? rehearsed(await loadCore(given)) : loadCore(given)));

/** Begins to fetch the whole core, if that is this worker's job. */
export let fetchWhole = (): void => {};

/** Nothing if the worker must wait to be sent the core. */
export const fetched = new Promise<void>((resolve) => {
  fetchWhole = resolve;
}).then(() => (wholeAddress ? fetchCore(wholeAddress).catch(() => undefined) : undefined));
fetched.then((core) => core && receive(core));

let current = whole;

function changeToWhole(): void {
  current = whole;
  fetchWhole();
}

function lacking(): never {
  changeToWhole();
  throw new Error("the slim core cannot do this");
}

if (slimAddress) {
  current = fetchCore(slimAddress)
    .then(async (module) => rehearsed(await loadCore(module, lacking)))
    .catch(() => {
      changeToWhole();
      return whole;
    });
} else fetchWhole();
// The first call reports any failure.
whole.then(changeToWhole, changeToWhole);
current.catch(() => {});

/** If the slim core lacks a function, whatever came of the work is put aside, and the whole core does it again. */
export async function withCore<T>(work: (core: Core) => Promise<T>): Promise<T> {
  const chosen = current;
  const outcome = work(await chosen);
  await outcome.catch(() => {});
  return chosen === current ? outcome : work(await current);
}
