// What the teacher has chosen and typed. Text is kept as it was typed, under the path that an error would name.
import { type AnyRequest, type NumberKind, numberIn, numbersIn } from "stress-strength";
import type { Attributes } from "./attributes.ts";

export interface Plan extends Required<Record<Exclude<keyof Attributes, "request">, string>> {
  request: AnyRequest;
  /** Over the request. */
  typed: Record<string, string>;
  /** One student a line. */
  list: string;
  versions: string;
}

type Tree = Record<string, unknown>;

const keysOf = (path: string) => path.split(/[.[\]]+/).filter(Boolean);

export function textAt({ request, typed }: Plan, path: string): string {
  const value = keysOf(path).reduce<unknown>((node, key) => (node as Tree | undefined)?.[key], request);
  return typed[path] ?? [value ?? []].flat().join(" ");
}

/** A field that may be left empty. */
const OPTIONAL = /(^unit|^variables\.[^.]+\.unit|^(strength|stress)\.unit|\.name|\.censorAt|\.repeats|^seed|^level)$/;

function valueIn(path: string, text: string): unknown {
  if (text.trim() === "" && OPTIONAL.test(path)) return undefined;
  if (/^(unit|works|modes\..*|(variables\.)?[^.]+\.(name|unit|formula))$/.test(path)) return text.trim();
  if (path.endsWith(".censorAt")) return numbersIn(text, "number", path);
  const isCount = /^seed$|^system\.|\]\.[nr]$|^(variables\.)?[^.]+\.repeats$/.test(path);
  const kind: NumberKind = isCount ? "count" : path === "level" ? "share" : "number";
  return numberIn(text, kind, path);
}

/** Throws InputError. */
export function requestOf({ request, typed }: Plan): AnyRequest {
  const whole: AnyRequest = JSON.parse(JSON.stringify({ ...request, system: request.system ?? { s: 1, k: 1 } }));
  for (const [path, text] of Object.entries(typed)) {
    const keys = keysOf(path);
    const last = keys.pop() as string;
    const node = keys.reduce((own, key) => own[key] as Tree, whole as Tree);
    node[last] = valueIn(path, text);
    // Other limits have other chances.
    if (last === "censorAt") node.censorChance = undefined;
  }
  if (whole.system?.k === 1 && whole.system.s === 1) whole.system = undefined;
  return JSON.parse(JSON.stringify(whole));
}

const DEFAULTS: Record<string, string> = { given: "data", divisor: "n", tolerance: "2%", attempts: "3" };

/** Those that differ from the element's defaults. Throws InputError. */
export function attributesOf(plan: Plan): Record<string, string> {
  const { request: _, typed: _typed, list: _list, versions: _versions, ...texts } = plan;
  const set = Object.entries(texts).filter(([name, text]) => text.trim() !== "" && text !== DEFAULTS[name]);
  return { request: JSON.stringify(requestOf(plan)), ...Object.fromEntries(set) };
}

export const planOf = (request: AnyRequest): Plan => ({
  ...(DEFAULTS as Pick<Plan, "given" | "divisor" | "tolerance" | "attempts">),
  request,
  typed: {},
  ask: "reliability",
  heading: "",
  story: "",
  list: "",
  versions: "30",
});
