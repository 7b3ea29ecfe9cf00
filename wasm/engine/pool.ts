// The workers, shared by every job in a page or a process. They start when first needed.
import { InputError, messageOf } from "../errors.ts";
import type { Host, Thread } from "./host.ts";
import type { Reply } from "./messages.ts";
import type { Subject, TaskName, Tasks } from "./tasks.ts";

/** A cancelled call may run this long, in milliseconds, before its worker is terminated. */
const GRACE = 150;

/** A worker that has held more bytes than this is ended once it has had no job for a while, in milliseconds. */
const MOST_HELD = 48e6;
const IDLE_TIME = 2000;

/** Calls about one subject. */
export interface Session {
  call<Name extends TaskName>(task: Name, ...args: Parameters<Tasks[Name]>): Promise<Awaited<ReturnType<Tasks[Name]>>>;
  /** Rejects the calls that are still out, and frees what the workers hold. */
  close(reason?: unknown): void;
}

interface Call {
  session: number;
  subject: Subject;
  workers: number;
  task: TaskName;
  args: unknown[];
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

interface Member {
  thread: Thread;
  sessions: Set<number>;
  call?: Call;
  /** The length of the source that it runs, which only grows. */
  sourceLength: number;
  held: number;
  idleTimer?: ReturnType<typeof setTimeout>;
}

export class Pool {
  readonly #members: Member[] = [];
  #waiting: Call[] = [];
  #lastSession = 0;
  #source: string;
  #core?: Promise<WebAssembly.Module | string>;
  #hasCore = false;

  constructor(
    readonly host: Host,
    readonly payload: { workerSource: string; fetchCore(): Promise<WebAssembly.Module | string> },
  ) {
    this.#source = payload.workerSource;
  }

  /** Adds code to the workers. A strict policy lets none in later, so those that are running are replaced. */
  extend(source: string): void {
    this.#source = `${source};${this.#source}`;
    for (const member of this.#members.filter(({ call }) => !call)) this.#retire(member);
  }

  #retire(member: Member): void {
    clearTimeout(member.idleTimer);
    this.#members.splice(this.#members.indexOf(member), 1);
    member.thread.terminate();
  }

  #retireIfBulky(member: Member): void {
    clearTimeout(member.idleTimer);
    const idle = () => !member.call && member.sessions.size === 0;
    if (member.held <= MOST_HELD || !idle()) return;
    member.idleTimer = setTimeout(() => idle() && this.#retire(member), IDLE_TIME);
    // In Node the wait must not keep the program alive.
    (member.idleTimer as { unref?(): void }).unref?.();
  }

  /** The session's calls may grow the pool to `workers`, or to the number of cores if that is more. */
  open(subject: Subject, workers: number): Session {
    const session = ++this.#lastSession;
    let closed: { reason: unknown } | undefined;
    return {
      call: (task, ...args) =>
        new Promise((resolve, reject) => {
          if (closed) return reject(closed.reason);
          this.#waiting.push({ session, subject, workers, task, args, resolve, reject });
          this.#dispatch();
        }),
      close: (reason = new Error("the job has ended")) => {
        if (closed) return;
        closed = { reason };
        this.#close(session, reason);
      },
    };
  }

  #close(session: number, reason: unknown): void {
    for (const call of this.#waiting) if (call.session === session) call.reject(reason);
    this.#waiting = this.#waiting.filter((call) => call.session !== session);
    for (const member of this.#members) {
      if (member.sessions.delete(session)) {
        member.thread.post({ kind: "close", session });
        this.#retireIfBulky(member);
      }
      const { call } = member;
      if (call?.session !== session) continue;
      call.reject(reason);
      setTimeout(() => member.call === call && this.#receive(member, { crash: "cancelled" }), GRACE);
    }
  }

  #dispatch(): void {
    for (const call of this.#waiting.slice()) {
      const { session, task, args } = call;
      const idle = this.#members.filter((member) => !member.call);
      let member = idle.find(({ sessions }) => sessions.has(session));
      // A file takes long to parse, so its calls wait for the worker that has done so.
      if (!member && call.subject.input !== undefined && this.#members.some(({ sessions }) => sessions.has(session)))
        continue;
      member ??= idle.find(({ sessions }) => sessions.size === 0) ?? idle[0];
      // The first worker may be at work with a slim core, while a second would only hold its call up.
      if (!member && this.#members.length >= (this.#hasCore ? Math.max(call.workers, this.host.cores) : 1)) return;
      this.#waiting.splice(this.#waiting.indexOf(call), 1);
      try {
        member ??= this.#spawn();
        member.thread.post({
          kind: "call",
          session,
          subject: member.sessions.has(session) ? undefined : call.subject,
          task,
          args,
        });
        member.sessions.add(session);
        member.call = call;
      } catch (error) {
        call.reject(new Error(`The work could not be given to a worker: ${messageOf(error)}`));
      }
      member?.thread.setBusy(member.call !== undefined);
    }
  }

  #spawn(): Member {
    const thread = this.host.spawn(this.#source, (reply) => this.#receive(member, reply));
    const member: Member = { thread, sessions: new Set(), sourceLength: this.#source.length, held: 0 };
    this.#core ??= this.payload
      .fetchCore()
      .then((core) => (typeof core === "string" && this.host.compile?.(core)) || core);
    this.#core
      .then((core) => {
        thread.post({ kind: "load", core });
        this.#hasCore = true;
        this.#dispatch();
      })
      .catch((error) => {
        this.#core = undefined;
        this.#receive(member, { crash: `the core could not be loaded: ${messageOf(error)}` });
      });
    this.#members.push(member);
    return member;
  }

  #receive(member: Member, reply: Reply): void {
    if (!this.#members.includes(member)) return;
    const { call } = member;
    member.call = undefined;
    member.thread.setBusy(false);
    member.held = Math.max(member.held, reply.held ?? 0);
    if ("crash" in reply || member.sourceLength < this.#source.length) this.#retire(member);
    else this.#retireIfBulky(member);
    if ("value" in reply) {
      call?.resolve(reply.value);
    } else if ("problem" in reply) {
      call?.reject(new InputError(reply.problem.field, reply.problem.reason, reply.problem));
    } else {
      call?.reject(new Error(`A worker stopped (${reply.crash}). A new one will take its place; please try again.`));
    }
    this.#dispatch();
  }
}
