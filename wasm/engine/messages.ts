import type { Problem } from "../errors.ts";
import type { Subject, TaskName } from "./tasks.ts";

export type Order =
  | { kind: "load"; core: WebAssembly.Module | string }
  /** The port gets the core that the worker has fetched, or nothing if the worker must wait for `load`. */
  | { kind: "share"; port: MessagePort }
  | { kind: "call"; session: number; subject?: Subject; task: TaskName; args: unknown[] }
  | { kind: "close"; session: number };

/** Each call gets one reply. After a `crash` the worker is of no more use. */
export type Reply = ({ value: unknown } | { problem: Problem } | { crash: string }) & {
  /** Roughly how many bytes the worker has had to hold. WebAssembly never gives memory back. */
  held?: number;
};
