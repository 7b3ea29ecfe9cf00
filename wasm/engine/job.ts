// One call of the API: its sessions, its cancelling, and the sharing of its work among the workers.
import * as payload from "engine:payload";
import { host } from "#host";
import { LIMITS } from "../limits.ts";
import { checked, whole } from "../request/shapes.ts";
import { Pool, type Session } from "./pool.ts";
import type { Subject } from "./tasks.ts";

export interface Progress {
  done: number;
  total: number;
}

export interface JobOptions<P extends Progress = Progress> {
  /** Aborting rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: P) => void;
  /** The most workers to use at once; by default one for each core. The result does not depend on it. */
  workers?: number;
}

/** Pieces of about this many milliseconds keep progress smooth, and let the optimised code take over. */
const PIECE_TIME = 60;
const MOST_PIECE_TIME = 600;

const pool = new Pool(host, payload);

const added = new Set<string>();

/**
 * The reader is a tenth of the download, and an example's answer does not need it. Few files need the `legacy` part.
 */
export async function addReader(legacy: boolean): Promise<void> {
  for (const { source } of await Promise.all([import("engine:reader"), ...(legacy ? [import("engine:xls")] : [])])) {
    if (!added.has(source)) pool.extend(source);
    added.add(source);
  }
}

export class Job {
  readonly #sessions: Session[] = [];
  #ended?: { reason: unknown };

  private constructor(readonly workers: number) {}

  static async run<T>(
    { signal, workers = host.cores }: Omit<JobOptions, "onProgress">,
    work: (job: Job) => Promise<T>,
  ): Promise<T> {
    checked(whole(1, LIMITS.workers), workers, "workers");
    signal?.throwIfAborted();
    const job = new Job(workers);
    const abort = () => job.#end(signal?.reason);
    signal?.addEventListener("abort", abort);
    try {
      const value = await work(job);
      signal?.throwIfAborted();
      return value;
    } finally {
      signal?.removeEventListener("abort", abort);
      job.#end();
    }
  }

  #end(reason?: unknown): void {
    this.#ended ??= { reason };
    for (const session of this.#sessions) session.close(reason);
  }

  open(subject: Subject): Session {
    const session = pool.open(subject, this.workers);
    if (this.#ended) session.close(this.#ended.reason);
    this.#sessions.push(session);
    return session;
  }

  /** Calls `work` on each item of the range by itself, for items that are unlike in their cost. */
  async shareSingly(from: number, to: number, work: (from: number, to: number) => Promise<void>): Promise<void> {
    let next = from;
    const lane = async () => {
      while (next < to) await work(next++, next);
    };
    try {
      await Promise.all(Array.from({ length: this.workers }, lane));
    } finally {
      // After one item has failed, no other is begun.
      next = to;
    }
  }

  /** Calls `work` on consecutive pieces of the range, on as many workers at once as the job has. */
  async share(from: number, to: number, work: (from: number, to: number) => Promise<void>): Promise<void> {
    let next = from;
    let size = 1;
    // The quickest piece so far is about what a message costs, which on a busy machine is no reason for small pieces.
    let quickest = Infinity;
    const lane = async (lead: boolean) => {
      while (next < to) {
        const start = next;
        // Toward the end the pieces shrink, so that the workers finish together.
        const length = Math.min(
          size,
          to - start,
          Math.max(Math.ceil(size / 8), Math.ceil((to - start) / this.workers)),
        );
        next += length;
        const began = performance.now();
        await work(start, start + length);
        const took = performance.now() - began;
        quickest = Math.min(quickest, took);
        const wanted = Math.max(PIECE_TIME, Math.min(2 * quickest, MOST_PIECE_TIME));
        size = Math.max(1, Math.min(8 * size, Math.round((length * wanted) / Math.max(took, 0.1))));
        // Work that one worker will soon finish is not worth starting another for.
        if (lead && (to - next) * (took / length) > PIECE_TIME && (took > 10 || length >= 64)) {
          await Promise.all(Array.from({ length: this.workers }, () => lane(false)));
        }
      }
    };
    await lane(true);
  }
}

/** Starts a worker ahead of the first call, so that it loads while the caller does something else. */
export async function warmUp(): Promise<void> {
  await Job.run({}, (job) => job.open({}).call("ready"));
}
