// What is typed survives a reload, wherever the browser lets a page store anything.

type Place = "sessionStorage" | "localStorage";

export function recall<T>(place: Place, key: string): T | undefined {
  try {
    return JSON.parse(window[place].getItem(`stress-strength:${key}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(place: Place, key: string, value: unknown): void {
  try {
    window[place].setItem(`stress-strength:${key}`, JSON.stringify(value));
  } catch {
    // A sandboxed frame has no storage, and works without it.
  }
}
