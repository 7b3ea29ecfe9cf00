// The files of JSON that this program writes.

import type { Request, Side } from "stress-strength";
import { InputError, parseJson, samplesOf, unitOf, withDefaults } from "stress-strength";
import { type Changes, type Draft, isObject } from "../draft/draft.ts";

/** Throws InputError if this is a result, which looks much like a request and cannot be opened. */
export function refuseResult(content: unknown): void {
  if (!isObject(content)) return;
  const instead = "To open it again, use the file that Save writes";
  if (Array.isArray(content.cells)) throw new InputError("file", `this is the result of a study. ${instead}`);
  if ("reliability" in content && isObject(content.methods))
    throw new InputError("file", `this is the result of an analysis, and holds no data. ${instead}`);
}

/** What a saved analysis holds, unchecked; nothing if the file is left to the reader. Throws InputError. */
export async function savedContent(file: File): Promise<unknown> {
  const text = await file.text();
  if (!/"(family|version|constant|cells)"/.test(text)) return undefined;
  const content = parseJson(text, file.name);
  if (isObject(content) && content.format === "stress-strength-checkpoint")
    throw new InputError("file", "this is a study's checkpoint; open it under Studies");
  refuseResult(content);
  return /"(family|version|constant)"/.test(text) ? content : undefined;
}

/** One side of a saved analysis, with its model and its unit. */
export function savedSide(request: Request, side: Side, name: string): Changes {
  const own: Draft[Side] = { ...withDefaults(request)[side], unit: request[side].unit ?? unitOf(request) };
  const [{ values = [], censored = [] } = {}] = samplesOf(own);
  const notes = [`Only the ${side} was taken from the analysis in ${name}. “Open a file” takes all of it.`];
  return {
    [side]: own,
    [`form.aside.${side}`]: undefined,
    [`form.sources.${side}`]: { name, values: values.concat(censored), notes, unit: own.unit },
  };
}
