// From what is typed in the fields to numbers.

import { namesIn, numberIn, numbersIn } from "stress-strength";
import { isObject, isTyped } from "./draft.ts";
import { settingsIn } from "./settings.ts";

/** The tree with its typed numbers parsed, and without what is left empty. */
export function parsed(node: unknown, path: string): unknown {
  if (isTyped(node)) {
    if (node.typed.trim() === "" || node.as === "data") return undefined;
    if (node.as === "words") return node.typed.trim();
    if (node.as === "names") return namesIn(node.typed, path);
    if (node.as === "settings") return settingsIn(node.typed, !!node.list, path);
    if (node.as === "end")
      return /^\s*\p{L}/u.test(node.typed) ? node.typed.trim() : numberIn(node.typed, "number", path);
    return (node.list ? numbersIn : numberIn)(node.typed, node.as, path);
  }
  if (Array.isArray(node)) {
    if (node.every((item) => typeof item === "number" || typeof item === "string")) return node;
    const items = Array.from(node, (item, i) => parsed(item, `${path}[${i}]`));
    return items.some((item) => item !== undefined) ? items : undefined;
  }
  if (!isObject(node)) return node ?? undefined;
  const entries = Object.entries(node)
    .map(([key, value]) => [key, parsed(value, path ? `${path}.${key}` : key)])
    .filter(([, value]) => value !== undefined);
  // In a family an empty object means no bounds.
  return entries.length > 0 || /\]$|amily\.|^fits/.test(path) ? Object.fromEntries(entries) : undefined;
}

/** Nothing while a number in it cannot be read. */
export function readable<T>(node: unknown, path: string): T | undefined {
  try {
    return parsed(node, path) as T;
  } catch {
    return undefined;
  }
}
