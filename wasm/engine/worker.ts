// The entry of a worker, in a browser or in Node.
import { type InputError, messageOf } from "../errors.ts";
import type { Core } from "./core.ts";
import type { Order, Reply } from "./messages.ts";
import { type Subject, Tasks } from "./tasks.ts";
import { fetched, fetchWhole, receive, withCore } from "./worker-cores.ts";

const subjects = new Map<number, Subject>();
const sessions = new Map<number, Tasks>();
let inUse: Core | undefined;
let calls = 0;

function tasksOf(session: number, core: Core): Tasks {
  if (inUse !== core) sessions.clear();
  inUse = core;
  const tasks = sessions.get(session) ?? new Tasks(core, subjects.get(session) ?? {});
  sessions.set(session, tasks);
  return tasks;
}

async function share(port: MessagePort): Promise<void> {
  port.onmessage = fetchWhole;
  try {
    port.postMessage(await fetched);
  } catch {
    port.postMessage(undefined);
  }
}

async function call({ session, subject, task, args }: Order & { kind: "call" }): Promise<Reply> {
  if (subject) subjects.set(session, subject);
  try {
    return {
      value: await withCore(async (core) => (tasksOf(session, core)[task] as (...args: unknown[]) => unknown)(...args)),
    };
  } catch (error) {
    // By name, since the reader's bundle has a copy of the class.
    if ((error as Error | undefined)?.name !== "InputError") return { crash: messageOf(error) };
    const { field, reason, place, character, choices } = error as InputError;
    return { problem: { field, reason, place, character, choices } };
  }
}

/** Reading takes some tens of times the size of its input. */
const heldFor = ({ subject }: Order & { kind: "call" }) =>
  (inUse?.memory.buffer.byteLength ?? 0) + 40 * (subject?.input?.length ?? 0);

async function obey(order: Exclude<Order, { kind: "load" | "share" }>): Promise<void> {
  if (order.kind === "close") {
    await withCore(async (core) => core === inUse && sessions.get(order.session)?.close()).catch(() => {});
    sessions.delete(order.session);
    subjects.delete(order.session);
  } else {
    const reply = await call(order);
    const moved = "value" in reply ? (reply.value as { moved?: ArrayBuffer[] } | undefined)?.moved : undefined;
    self.postMessage("crash" in reply ? reply : { ...reply, held: heldFor(order) }, { transfer: moved });
    // The page needs the processor to draw its first answer.
    if (self.name && calls++ === 0) setTimeout(fetchWhole, 60);
  }
}

let queue = Promise.resolve();
self.onmessage = ({ data }: MessageEvent<Order>) => {
  if (data.kind === "load") receive(data.core);
  else if (data.kind === "share") share(data.port);
  else queue = queue.then(() => obey(data));
};
