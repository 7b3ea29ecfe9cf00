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
  // Spread first, so that a key such as `__proto__` is the copy's own before it is set.
  const copy = { ...value } as Record<string, unknown>;
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key]);
  return copy as T;
}
