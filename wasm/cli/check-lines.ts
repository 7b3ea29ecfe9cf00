// The failed checks as the command prints them, each with the flag that is its remedy.
import { analysisText, CHECK_TITLES } from "../report/doubts.ts";
import { samplesOf } from "../request/complete.ts";
import type { AnyRequest } from "../request/types.ts";
import { fieldOf, variableAt } from "../request/variables.ts";
import type { AnyResult, EventCheck } from "../result.ts";
import { sampleFlagOf } from "./request-flags.ts";

/** A negative number must be joined to its flag. */
const flagText = (name: string, value: unknown) => `--${name}${`${value}`.startsWith("-") ? "=" : " "}${value}`;

const keyOf = ({ side, variable = "" }: EventCheck) => side ?? variable;

function remedyText(request: AnyRequest, check: EventCheck): string {
  const { remedy, sample = 0, kind } = check;
  if (!remedy) return "";
  const { family, data } = variableAt(remedy, fieldOf(check)) ?? {};
  const place = samplesOf(variableAt(request, fieldOf(check)) ?? {}).length > 1 ? `${sample + 1}:` : "";
  const flags = [
    remedy.methods && flagText("methods", remedy.methods),
    family && flagText(`${keyOf(check)}-family`, family),
    ...Object.entries(data ?? {}).map(([key, value]) => flagText(sampleFlagOf(keyOf(check), key), `${place}${value}`)),
  ];
  const opening = kind === "stray" ? "If it is a mistake, correct it, or add" : "Remedy:";
  return `${opening} ${flags.filter(Boolean).join(" ")}`;
}

export const checkLines = (request: AnyRequest, result: AnyResult): string[] =>
  result.checks.map((check) =>
    [
      `\nCheck failed (${CHECK_TITLES[check.kind].toLowerCase()}): ${check.message}`,
      analysisText(result, check),
      remedyText(request, check),
      check.kind === "order" && `If the order means nothing, say so with --${keyOf(check)}-independent.`,
    ]
      .filter(Boolean)
      .join("\n  "),
  );
