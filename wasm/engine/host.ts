import type { Order, Reply } from "./messages.ts";

export interface Thread {
  post(order: Order): void;
  /** An idle thread must not keep a program alive. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

/** What differs between a browser and Node. The bundler resolves `#host` to one of the two. */
export interface Host {
  cores: number;
  /** Compiles the packed core here, where that is quicker than leaving it to each worker. */
  compile?(packed: string): WebAssembly.Module;
  spawn(source: string, receive: (reply: Reply) => void): Thread;
}
