// The files that the form's data came from, so that their previews can be opened again, also after a reload.

const DATABASE = "stress-strength-files";
const MOST_FILES = 12;
/** In milliseconds. */
const KEPT_FOR = 24 * 3600 * 1000;
const MOST_WAIT = 3000;

const files = new Map<string, Promise<Blob>>();

/** An id starts with its time, so that ids sort by age. */
const timeKey = (time: number) => time.toString(36).padStart(9, "0");

/** Nothing where the browser has no storage, no room, or no answer in time. */
function inStorage<T>(work: (store: IDBObjectStore) => IDBRequest<T>): Promise<T | undefined> {
  return new Promise<T | undefined>((done, failed) => {
    const opening = indexedDB.open(DATABASE);
    const timer = setTimeout(failed, MOST_WAIT);
    opening.onupgradeneeded = () => opening.result.createObjectStore(DATABASE);
    opening.onerror = failed;
    opening.onsuccess = () => {
      clearTimeout(timer);
      const transaction = opening.result.transaction(DATABASE, "readwrite");
      const store = transaction.objectStore(DATABASE);
      store.delete(IDBKeyRange.upperBound(timeKey(Date.now() - KEPT_FOR)));
      const request = work(store);
      transaction.oncomplete = () => done(request.result);
      transaction.onabort = failed;
      opening.result.close();
    };
  }).catch(() => undefined);
}

/** A copy, since a file on a disk may change or go. */
async function copyOf(id: string, file: Blob, lasting: boolean): Promise<Blob> {
  const bytes = await file.arrayBuffer();
  const put = (store: IDBObjectStore) => {
    const ids = store.getAllKeys();
    ids.onsuccess = () => {
      for (const old of ids.result.slice(0, 1 - MOST_FILES)) store.delete(old);
    };
    return store.put(bytes, id);
  };
  if (lasting) await inStorage(put);
  return new Blob([bytes]);
}

/** Gives the file's id. Only a `lasting` file is written to the browser's storage. */
export function keepFile(file: Blob, lasting: boolean): string {
  const id = `${timeKey(Date.now())}-${Math.random().toString(36).slice(2)}`;
  const copy = copyOf(id, file, lasting);
  copy.catch(() => {}); // Whoever asks for the file hears of it.
  files.set(id, copy);
  return id;
}

/** Nothing if the browser no longer has it. */
export async function keptFile(id: string): Promise<Blob | ArrayBuffer | undefined> {
  return files.get(id) ?? inStorage<ArrayBuffer>((store) => store.get(id));
}
