// The failed checks as the command prints them, each with the flag that is its remedy.
import { analysisText, CHECK_TITLES } from "../report/doubts.ts";
import { samplesOf } from "../request/complete.ts";
import type { Request } from "../request/types.ts";
import type { Check, Result } from "../result.ts";

function remedyText(request: Request, { remedy, side, sample = 0, kind }: Check): string {
  const { family, data = {} } = remedy?.[side] ?? {};
  const vouch = kind === "order" ? ` If the order means nothing, say so with --${side}-independent.` : "";
  if (samplesOf(request[side]).length > 1 && remedy?.[side]?.data)
    return `Remedy: add ${JSON.stringify(data)} to ${side}.data[${sample}] in the request.`;
  const flags = [
    ...(remedy?.methods ? [`--methods ${remedy.methods}`] : []),
    ...(family ? [`--${side}-family ${family}`] : []),
    ...Object.entries(data).map(
      ([key, value]) => `--${side}-${key.replace("kS", "k-s")}${`${value}`.startsWith("-") ? "=" : " "}${value}`,
    ),
  ];
  const opening = kind === "stray" ? "If it is a mistake, correct it, or add" : "Remedy:";
  return `${flags.length > 0 ? `${opening} ${flags.join(" ")}` : ""}${flags.length > 0 && vouch ? "\n " : ""}${vouch}`.trim();
}

export const checkLines = (request: Request, result: Result): string[] =>
  result.checks.map((check) =>
    [
      `\nCheck failed (${CHECK_TITLES[check.kind].toLowerCase()}): ${check.message}`,
      analysisText(result, check),
      remedyText(request, check),
    ]
      .filter(Boolean)
      .join("\n  "),
  );
