// The files of JSON that this program writes.

import type { Request, Side } from "stress-strength";
import { checkRequest, InputError, parseJson, samplesOf, unitOf, withDefaults } from "stress-strength";
import { type Changes, type Draft, isObject } from "../draft/draft.ts";

/** What a file is, if it is one that holds no analysis to open. */
function otherKindOf(content: Record<string, unknown>): string | undefined {
  const instead = "it holds no data. To open an analysis again, use the file that Save writes";
  if (content.format === "stress-strength-checkpoint") return "this is a study's checkpoint; open it under Studies";
  if (Array.isArray(content.cells)) return "this is the result of a study, and not the study itself, which Save writes";
  return "reliability" in content && isObject(content.methods)
    ? `this is the result of an analysis, and ${instead}`
    : undefined;
}

/** The request in a saved analysis; nothing if the file is left to the reader. Throws InputError. */
export async function savedRequest(file: File): Promise<Request | undefined> {
  const text = await file.text();
  if (!/"(family|version|constant|cells)"/.test(text)) return undefined;
  const content = parseJson(text, file.name);
  const other = isObject(content) && otherKindOf(content);
  if (other) throw new InputError("file", other);
  return /"(family|version|constant)"/.test(text) ? checkRequest(content) : undefined;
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
