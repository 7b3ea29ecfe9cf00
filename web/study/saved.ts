// The user's studies, kept in the browser. None is ever dropped to make room.

import type { AnyRequest, Checkpoint } from "stress-strength";
import { checkCheckpoint, fingerprint } from "stress-strength";
import { requestOf } from "../draft/resolve.ts";
import { studyDraft } from "../draft/study.ts";
import type { Choices } from "./exhibits.ts";

/** What the list shows of a study. Its checkpoint is large, and is kept apart. */
export interface Kept {
  key: string;
  request: AnyRequest;
  done: number;
  total: number;
  /** When it last made a run. */
  time: number;
  /** What is the same in all its cells. */
  about?: string;
  choices?: Choices;
  /** Set if the browser would not store it, so that it lasts only as long as the page. */
  unstored?: boolean;
}

const DATABASE = "stress-strength-studies";
const STORES = ["list", "checkpoints"];
/** Where earlier releases kept their one checkpoint, in local storage. */
const ONLY_CHECKPOINT = "stress-strength-checkpoint";
/** In the tab's session storage, before the key of a study that is running there. */
const RUNNING = "stress-strength-running ";
/** In milliseconds. */
const MOST_WAIT = 10_000;

/** Those that are not yet in the browser's storage, or that it has refused. */
const held = new Map<string, { kept: Kept; checkpoint: Checkpoint }>();

let database: Promise<IDBDatabase> | undefined;

const opened = () =>
  new Promise<IDBDatabase>((done, failed) => {
    const opening = indexedDB.open(DATABASE);
    setTimeout(failed, MOST_WAIT);
    opening.onupgradeneeded = () => STORES.map((name) => opening.result.createObjectStore(name));
    opening.onerror = failed;
    opening.onsuccess = () => {
      opening.result.onversionchange = () => opening.result.close();
      done(opening.result);
    };
  });

/** Nothing where the browser has no storage or no room. */
async function inStorage<T>(
  work: (list: IDBObjectStore, checkpoints: IDBObjectStore) => IDBRequest<T>,
): Promise<{ result: T } | undefined> {
  try {
    database ??= opened();
    const transaction = (await database).transaction(STORES, "readwrite");
    const request = work(transaction.objectStore("list"), transaction.objectStore("checkpoints"));
    await new Promise((done, failed) => Object.assign(transaction, { oncomplete: done, onabort: failed }));
    return request;
  } catch {
    database = undefined;
    return undefined;
  }
}

/** The same for a request and for what the form makes of it. */
export function keyOf(request: AnyRequest): string {
  try {
    return fingerprint(requestOf(studyDraft(request)));
  } catch {
    return fingerprint(request);
  }
}

export const runsIn = ({ cells }: Checkpoint): number => cells.reduce((sum, { runs }) => sum + runs, 0);

/** A checkpoint never replaces one that is further on, as another tab's may be. False if it is not stored. */
export async function keep(kept: Kept, checkpoint: Checkpoint): Promise<boolean> {
  const own = { kept, checkpoint };
  if (kept.done >= (held.get(kept.key)?.kept.done ?? 0)) held.set(kept.key, own);
  const stored = await inStorage((list, checkpoints) => {
    const reading = list.get(kept.key);
    reading.onsuccess = () => {
      const before: Kept | undefined = reading.result;
      const isFurther = !before || kept.done > before.done;
      if (isFurther) checkpoints.put(checkpoint, kept.key);
      list.put({ ...kept, ...(!isFurther && before), choices: kept.choices ?? before?.choices }, kept.key);
    };
    return reading;
  });
  if (!stored) own.kept = { ...kept, unstored: true };
  else if (held.get(kept.key) === own) held.delete(kept.key);
  return !!stored;
}

export async function forget(key: string): Promise<void> {
  held.delete(key);
  await inStorage((list, checkpoints) => {
    checkpoints.delete(key);
    return list.delete(key);
  });
}

/** The old place is emptied only once the new one has the study. */
async function migrate(): Promise<void> {
  try {
    const checkpoint = checkCheckpoint(JSON.parse(localStorage.getItem(ONLY_CHECKPOINT) ?? ""), "checkpoint");
    const { request, cells } = checkpoint;
    const total = cells.length * (request.runs ?? 1000);
    const kept = { key: keyOf(request), request, done: runsIn(checkpoint), total, time: Date.now() };
    if (await keep(kept, checkpoint)) localStorage.removeItem(ONLY_CHECKPOINT);
  } catch {
    // There is none, or none that is whole.
  }
}

let migration: Promise<void> | undefined;

/** The latest first. */
export async function keptStudies(): Promise<Kept[]> {
  migration ??= migrate();
  await migration;
  const stored: Kept[] = (await inStorage((list) => list.getAll()))?.result ?? [];
  const all = [...stored, ...[...held.values()].map(({ kept }) => kept)].sort((a, b) => a.done - b.done);
  return [...new Map(all.map((kept) => [kept.key, kept])).values()].sort((a, b) => b.time - a.time);
}

/** Nothing if it has been deleted. */
export async function keptCheckpoint(key: string): Promise<Checkpoint | undefined> {
  const own = held.get(key)?.checkpoint;
  const stored: Checkpoint | undefined = (await inStorage((_, checkpoints) => checkpoints.get(key)))?.result;
  return own && (!stored || runsIn(own) > runsIn(stored)) ? own : stored;
}

/** Only a study that was running in this tab goes on by itself after a reload. */
export function markRunning(key: string, running: boolean): void {
  try {
    if (running) sessionStorage.setItem(RUNNING + key, "");
    else sessionStorage.removeItem(RUNNING + key);
  } catch {
    // It will wait for its button.
  }
}

export function wasRunning(key: string): boolean {
  try {
    return sessionStorage.getItem(RUNNING + key) !== null;
  } catch {
    return false;
  }
}
