// An exercise as the attributes of its element.
import { type AnyRequest, checkRequest, InputError, numberIn, parseJson } from "stress-strength";
import type { Exercise } from "stress-strength/teaching";

type Name = "ask" | "given" | "divisor" | "tolerance" | "attempts" | "heading" | "story";

export type Attributes = Partial<Record<Name, string | null>> & {
  request?: AnyRequest | string | null;
};

export interface Setting {
  exercise: Exercise;
  /** How many wrong tries a student has before the solution is shown. */
  attempts: number;
}

/** Throws InputError. The package checks what the values mean. */
export function settingOf({ request, ask, given, divisor, tolerance, attempts, heading, story }: Attributes): Setting {
  if (!request) throw new InputError("request", "an exercise needs a model to draw its data from");
  const tries = attempts ? numberIn(`${attempts}`, "count", "attempts") : 3;
  if (!Number.isInteger(tries) || tries < 1) throw new InputError("attempts", "must be a whole number from 1");
  const exercise = {
    request: checkRequest<AnyRequest>(typeof request === "string" ? parseJson(request, "request") : request),
    ask: ask ? `${ask}`.split(/[\s,]+/).filter(Boolean) : undefined,
    given: (given || undefined) as Exercise["given"],
    divisor: (divisor?.replace("−", "-").replaceAll(" ", "") || undefined) as Exercise["divisor"],
    tolerance: tolerance ? numberIn(`${tolerance}`, "share", "tolerance") : undefined,
    heading: heading ?? undefined,
    story: story ?? undefined,
  };
  return { exercise, attempts: tries };
}
