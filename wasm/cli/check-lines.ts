// The failed checks as the command prints them, each with the flag that is its remedy.
import { analysisText, CHECK_TITLES } from "../report/doubts.ts";
import { samplesOf } from "../request/complete.ts";
import type { Request } from "../request/types.ts";
import type { Check, Result } from "../result.ts";
import { sampleFlagOf } from "./request-flags.ts";

/** A negative number must be joined to its flag. */
const flagText = (name: string, value: unknown) => `--${name}${`${value}`.startsWith("-") ? "=" : " "}${value}`;

function remedyText(request: Request, { remedy, side, sample = 0, kind }: Check): string {
  if (!remedy) return "";
  const { family, data } = remedy[side] ?? {};
  const place = samplesOf(request[side]).length > 1 ? `${sample + 1}:` : "";
  const flags = [
    remedy.methods && flagText("methods", remedy.methods),
    family && flagText(`${side}-family`, family),
    ...Object.entries(data ?? {}).map(([key, value]) => flagText(sampleFlagOf(side, key), `${place}${value}`)),
  ];
  const opening = kind === "stray" ? "If it is a mistake, correct it, or add" : "Remedy:";
  return `${opening} ${flags.filter(Boolean).join(" ")}`;
}

export const checkLines = (request: Request, result: Result): string[] =>
  result.checks.map((check) =>
    [
      `\nCheck failed (${CHECK_TITLES[check.kind].toLowerCase()}): ${check.message}`,
      analysisText(result, check),
      remedyText(request, check),
      check.kind === "order" && `If the order means nothing, say so with --${check.side}-independent.`,
    ]
      .filter(Boolean)
      .join("\n  "),
  );
