/** A callback would put each number in a box of its own, which takes several times as long. */
export function allFinite(list: unknown[]): boolean {
  for (let i = 0; i < list.length; i++) if (!Number.isFinite(list[i])) return false;
  return true;
}

/** A deep copy of plain data. Long lists of numbers go many times faster than through structuredClone. */
export function copyOf<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value))
    return (typeof value.at(0) === "number" && allFinite(value) ? value.slice() : value.map(copyOf)) as T;
  return Object.fromEntries(Object.entries(value).map(([key, own]) => [key, copyOf(own)])) as T;
}
