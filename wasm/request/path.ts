// A field of a request by its path, as an InputError names it: "level", "strength.data[0].n".
import { isObject } from "./shapes.ts";

export const isPath = (path: string): boolean =>
  /^[^.[\]\s]+(\.[^.[\]\s]+|\[\d{1,4}\])*$/.test(path) && !keysOf(path).some((key) => key in Object.prototype);

const keysOf = (path: string): (string | number)[] =>
  [...path.matchAll(/\[(\d+)\]|[^.[\]]+/g)].map(([key, index]) => (index ? Number(index) : key));

function replaced(node: unknown, keys: (string | number)[], value: unknown): unknown {
  const [key, ...rest] = keys;
  if (key === undefined) return value;
  if (value === undefined && node === undefined) return node;
  if (typeof key === "number") {
    const items = Array.isArray(node) ? [...node] : node === undefined ? [] : [node];
    items[key] = replaced(items[key], rest, value);
    return Array.from(items);
  }
  if (Array.isArray(node)) return (node.length > 0 ? node : [{}]).map((item) => replaced(item, keys, value));
  const copy = isObject(node) ? { ...node } : {};
  copy[key] = replaced(copy[key], rest, value);
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

/** A copy with one field replaced, or removed. A name after a list, as in "strength.data.n", is that of every item. */
export const withField = <T>(tree: T, path: string, value: unknown): T => replaced(tree, keysOf(path), value) as T;
