// A draft that holds one sample. It stands where the strength does, and so has its boxes, files and units.

import type { Population, Request } from "stress-strength";
import { samplesOf } from "stress-strength";
import { blankDraft, type Changes, type Draft, draftOf, edited, isTyped, valueAt } from "../draft/draft.ts";
import { type Resolved, resolved } from "../draft/resolve.ts";

export function oneSampleDraft(question: string, own: Population | undefined, rest: object): Draft {
  const { strength, stress } = blankDraft();
  const sample = own ? { family: "auto", ...own } : strength;
  return draftOf({ ...rest, strength: sample, stress } as Request, { question, sides: ["strength"] });
}

/** As a request of two sides, without the draft's fields at `own`. The sample carries any unit. */
export async function sampleResolved(
  draft: Draft,
  own: string[],
  signal: AbortSignal,
): Promise<Resolved<Omit<Request, "stress">>> {
  const sides = edited(draft, {
    ...Object.fromEntries(own.map((path) => [path, undefined])),
    stress: { constant: 0, data: [] },
  });
  const { request, targetProblem } = await resolved(sides, signal);
  const { strength, stress: _, unit, ...rest } = request as Request;
  const differs = unit && strength.unit && unit !== strength.unit;
  return {
    request: { ...rest, strength: { ...(unit && { unit }), ...strength }, ...(differs && { unit }) },
    targetProblem,
  };
}

/** Takes away those of an example's settings that the user has left as they were. */
export function withoutLent(draft: Draft, example: Draft, paths: string[]): Draft {
  const isLent = (path: string) => !isTyped(valueAt(draft, path)) && valueAt(draft, path) === valueAt(example, path);
  const changes: Changes = Object.fromEntries(
    ["strength.name", "strength.unit", ...paths].filter(isLent).map((path) => [path, undefined]),
  );
  return edited(draft, { ...changes, ...(isLent("strength.family") && { "strength.family": "auto" }) });
}

/** "Bore (mm)", for an axis. */
export const axisOf = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);

/** Without the values that are left out. */
export const drawnSamples = (own: Population) =>
  samplesOf(own).map(({ exclude = [], ...sample }) => {
    const kept = (_: unknown, i: number) => !exclude.includes(sample.values?.[i] as number);
    return exclude.length > 0
      ? { ...sample, values: sample.values?.filter(kept), batches: sample.batches?.filter(kept) }
      : sample;
  });
