// The entries of the browser's history, written no faster than a browser allows, and without losing the latest.

interface Entry<State> {
  /** Changes with the shape of the state, so that an entry of another release is passed over for its address. */
  format: typeof FORMAT;
  id: string;
  /** Nothing if it was too large to keep. */
  held?: Held<State>;
}

interface Held<State> {
  /** Counts the states of one entry, and so tells which of two copies is the later. */
  revision: number;
  state: State;
}

const FORMAT = 3;
const UNWRITTEN_KEY = `stress-strength-unwritten-${FORMAT}`;
const LEFT_KEY = `stress-strength-left-${FORMAT}`;

/** WebKit throws at the 101st write in 30 seconds. A burst and a steady rate of these stay below that. */
const BURST = 30;
const WRITE_TIME = 500;

const newId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;

export const withoutFragment = () => location.href.replace(/#.*/s, "");

function readUnwritten<State>(): [string, Held<State>][] {
  try {
    return JSON.parse(sessionStorage.getItem(UNWRITTEN_KEY) ?? "[]");
  } catch {
    return [];
  }
}

/**
 * The entry at which the page stood before this reload. A reload takes the address and the entry as they were when it
 * began, and where the page has written either since, the browser may bring back an earlier entry, or none.
 */
function entryBeforeReload(): string | undefined {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    const id = sessionStorage.getItem(LEFT_KEY);
    sessionStorage.removeItem(LEFT_KEY);
    return (navigation?.type === "reload" && id) || undefined;
  } catch {
    return undefined;
  }
}

export class Entries<State> {
  /** Set while the current state is more than the browser will keep. */
  tooLarge = false;
  #id = "";
  #fragment = location.hash;
  /** The fragment at the last arrival or write. Any other was put there by the user. */
  #addressed = location.hash;
  // Frames share their storage, and could not tell whose entry it is.
  #reloaded = window === top ? entryBeforeReload() : undefined;
  /** The latest state of each entry met so far, which may be newer than what the browser holds. */
  readonly #states = new Map<string, Held<State>>(readUnwritten<State>());
  readonly #unwritten = new Set(this.#states.keys());
  /** When the writes so far would have been paid off at the steady rate. */
  #paidAt = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `stored` gives the part of a state that is worth writing. */
  constructor(
    readonly stored: (state: State) => State,
    readonly written: () => void,
  ) {
    addEventListener("pagehide", () => this.#keepUnwritten());
    addEventListener("pageshow", ({ persisted }) => persisted && entryBeforeReload());
  }

  /** Takes up the entry at which the browser now stands, and gives its state, if it has one. */
  arrive(): State | undefined {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const entry: Entry<State> | null = history.state;
    const own = entry?.format === FORMAT ? entry : undefined;
    const reloaded = this.#states.has(this.#reloaded ?? "") ? this.#reloaded : undefined;
    this.#reloaded = undefined;
    this.#id = reloaded ?? own?.id ?? newId();
    this.#fragment = this.#addressed = location.hash;
    if (own?.id !== this.#id) this.#attempt("replaceState");
    else if (own.held && own.held.revision > this.#revision) this.#states.set(this.#id, own.held);
    return this.#states.get(this.#id)?.state;
  }

  /** Leaves the current entry as it is, for Back to return to. */
  push(): void {
    if (this.#unwritten.has(this.#id)) this.#write();
    const left = this.#id;
    this.#id = newId();
    if (this.#attempt("pushState")) this.#id = left;
  }

  /** The state is safe from now on; the browser hears of it with the next address. */
  hold(state: State): void {
    this.#states.set(this.#id, { revision: this.#revision + 1, state });
    this.#unwritten.add(this.#id);
  }

  show(fragment: string): void {
    this.#fragment = fragment;
    if (this.#timer !== undefined) return;
    const wait = this.#paidAt - BURST * WRITE_TIME - performance.now();
    if (wait > 0) this.#writeIn(wait);
    else this.#write();
  }

  get #revision(): number {
    return this.#states.get(this.#id)?.revision ?? 0;
  }

  #toStore(id: string): Held<State> | undefined {
    const held = this.#states.get(id);
    return held && { ...held, state: this.stored(held.state) };
  }

  #writeIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#write();
    }, milliseconds);
  }

  /** Returns the error, if the browser refuses. */
  #attempt(method: "pushState" | "replaceState", held?: Held<State>): Error | undefined {
    this.#paidAt = Math.max(this.#paidAt, performance.now()) + WRITE_TIME;
    try {
      history[method](
        { format: FORMAT, id: this.#id, held } satisfies Entry<State>,
        "",
        withoutFragment() + this.#fragment,
      );
      this.#addressed = location.hash;
    } catch (error) {
      return error as Error;
    }
  }

  #write(): void {
    const error = this.#attempt("replaceState", this.#toStore(this.#id));
    if (!error) this.#unwritten.delete(this.#id);
    // A refusal of the rate passes. After one of the size, an older state must not come back in this one's place.
    this.tooLarge = error !== undefined && error.name !== "SecurityError";
    if (this.tooLarge) this.#attempt("replaceState");
    else if (error) this.#writeIn(4 * WRITE_TIME);
    this.written();
  }

  /**
   * A page that is going cannot write its entry, and one that has been left cannot be written from another. The current
   * entry is kept even if it seems written: a write after a reload has begun can succeed, and yet be lost.
   */
  #keepUnwritten(): void {
    const unwritten = [...this.#unwritten].slice(-20);
    for (const ids of [new Set([...unwritten, this.#id]), unwritten]) {
      try {
        const states = [...ids].filter((id) => this.#states.has(id)).map((id) => [id, this.#toStore(id)]);
        sessionStorage.removeItem(UNWRITTEN_KEY);
        sessionStorage.setItem(UNWRITTEN_KEY, JSON.stringify(states));
        if (window === top && location.hash === this.#addressed) sessionStorage.setItem(LEFT_KEY, this.#id);
        return;
      } catch {
        // There is no storage, or no room. The entries keep what was written last.
      }
    }
  }
}
