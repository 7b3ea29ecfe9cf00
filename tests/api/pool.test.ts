// The pool against threads that answer when told to.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Pool } from "../../wasm/engine/pool.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());
afterEach(() => void vi.useRealTimers());

function poolOf(cores: number, fetchCore = async () => "core") {
  const threads = [];
  const spawn = (source, reply) => {
    const thread = {
      source,
      reply,
      orders: [],
      busy: false,
      ended: false,
      post: (order) => thread.orders.push(order),
      setBusy: (busy) => Object.assign(thread, { busy }),
      terminate: () => Object.assign(thread, { ended: true }),
    };
    threads.push(thread);
    return thread;
  };
  return { pool: new Pool({ cores, spawn }, { workerSource: "work", fetchCore }), threads };
}

/** With the core at hand, and one idle thread that has been told nothing. */
async function loadedPoolOf(cores: number) {
  const { pool, threads } = poolOf(cores);
  const session = pool.open({}, 1);
  session.call("ready");
  await vi.advanceTimersByTimeAsync(0);
  threads[0].reply({ value: true });
  session.close();
  threads[0].orders.length = 0;
  return { pool, threads };
}

const calls = (thread) => thread.orders.filter(({ kind }) => kind === "call");

test("until the core has come, calls wait for the first thread and no other starts", async () => {
  let arrive: (core: string) => void;
  const core = new Promise<string>((resolve) => {
    arrive = resolve;
  });
  const { pool, threads } = poolOf(2, () => core);
  const session = pool.open({}, 2);
  for (const run of [0, 1, 2]) session.call("simulate", run);
  threads[0].reply({ value: 0 });
  expect(threads.map((thread) => calls(thread).length)).toEqual([2]);
  arrive("core");
  await vi.advanceTimersByTimeAsync(0);
  expect(threads.map((thread) => calls(thread).length)).toEqual([2, 1]);
});

test("calls queue in order on no more threads than cores, and each thread gets a subject once", async () => {
  const { pool, threads } = await loadedPoolOf(2);
  const session = pool.open({ cell: 7 }, 2);
  const answers = [0, 1, 2, 3].map((run) => session.call("simulate", run));
  expect(threads.map((thread) => calls(thread).length)).toEqual([1, 1]);
  for (const [thread, value] of [
    [1, "b"],
    [0, "a"],
    [0, "d"],
    [1, "c"],
  ])
    threads[thread].reply({ value });
  expect(await Promise.all(answers)).toEqual(["a", "b", "c", "d"]);
  expect(calls(threads[1]).map(({ subject, args }) => [subject, args])).toEqual([
    [{ cell: 7 }, [1]],
    [undefined, [2]],
  ]);
  expect(threads.map(({ busy }) => busy)).toEqual([false, false]);
});

test("closing rejects a session's calls, and ends only a thread that goes on working", async () => {
  const { pool, threads } = await loadedPoolOf(2);
  const [closed, other] = [pool.open({}, 2), pool.open({}, 2)];
  const outcomes = Promise.allSettled([
    closed.call("ready"),
    closed.call("ready"),
    closed.call("ready"),
    other.call("ready"),
  ]);
  closed.close("stop");
  threads[0].reply({ value: "late" });
  vi.advanceTimersByTime(1000);
  expect(threads.map(({ ended }) => ended)).toEqual([false, true]);
  threads[0].reply({ value: "wanted" });
  expect((await outcomes).map(({ value, reason }) => value ?? reason)).toEqual(["stop", "stop", "stop", "wanted"]);
  await expect(closed.call("ready")).rejects.toBe("stop");
});

test("a crash fails its own call, and a new thread takes the next", async () => {
  const { pool, threads } = poolOf(1);
  const session = pool.open({ cell: 1 }, 1);
  const [first, second] = [session.call("ready"), session.call("ready")];
  threads[0].reply({ crash: "out of memory" });
  threads[1].reply({ problem: { field: "level", reason: "is wrong" } });
  await expect(first).rejects.toThrow("out of memory");
  await expect(second).rejects.toMatchObject({ name: "InputError", field: "level" });
  expect([threads[0].ended, threads[1].ended, calls(threads[1])[0].subject]).toEqual([true, false, { cell: 1 }]);
});

test("a thread that has held much memory ends when its job is over, and a small one stays", async () => {
  const { pool, threads } = await loadedPoolOf(2);
  const session = pool.open({}, 2);
  for (const _ of [0, 1]) session.call("ready");
  threads[0].reply({ value: 0, held: 5e8 });
  threads[1].reply({ value: 0, held: 2e7 });
  vi.advanceTimersByTime(60_000);
  expect(threads.map(({ ended }) => ended)).toEqual([false, false]);
  session.close();
  vi.advanceTimersByTime(60_000);
  expect(threads.map(({ ended }) => ended)).toEqual([true, false]);
});

test("added code reaches every later call, also of a thread that was busy", () => {
  const { pool, threads } = poolOf(1);
  const session = pool.open({}, 1);
  session.call("ready");
  pool.extend("reader");
  session.call("ready");
  threads[0].reply({ value: 0 });
  expect(threads.map(({ source, ended }) => [source, ended])).toEqual([
    ["work", true],
    ["reader;work", false],
  ]);
});

test("a core that cannot be fetched fails the call, and is fetched again for the next", async () => {
  const fetchCore = vi.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue("core");
  const { pool, threads } = poolOf(1, fetchCore);
  const session = pool.open({}, 1);
  await expect(session.call("ready")).rejects.toThrow("offline");
  session.call("ready");
  await vi.advanceTimersByTimeAsync(0);
  expect(threads[1].orders).toContainEqual({ kind: "load", core: "core" });
});
