// Prose above a single column. Its numbers are no values.
import { quote } from "../../errors.ts";
import { isNumber } from "../numbers.ts";
import { isUnit } from "../unit-names.ts";
import { COMMENT, isMissing, sideIn } from "../words.ts";

/** Blanks the sentences with numbers that stand above the heading of a column. */
export function withoutProse(text: string, notes: string[]): string {
  const top = text.split("\n", 200).map((line) => line.trim());
  const start = top.findIndex(
    (line, i) => isNumber(line) && (isNumber(top[i + 1] ?? "") || isMissing(top[i + 1] || "x")),
  );
  const heading = top.slice(0, Math.max(0, start)).findLastIndex((line) => line && !isUnit(line) && !isMissing(line));
  if (!/^\p{L}/u.test(top[heading] ?? "")) return text;
  const above = top.slice(0, heading);
  const holdsValues = (line: string) =>
    /\d(\+?[\s,;]+[-<>]?[\d.,]*\d){2}|[.,]\d+\+?[\s,;]+-?\d/.test(line) ||
    (sideIn(line) && /^[^\d]*[:=]\s*\S*\d|\d\+?( ?[\p{L}%]{1,3})?\.?$/u.test(line) && !/°.$/.test(line));
  const prose = above.flatMap((line, i) => (/\d/.test(line) && !COMMENT.test(line) ? [i] : []));
  if (above.some((line) => holdsValues(line) || (/\d/.test(line) && !/\p{L}{3}/u.test(line)))) return text;
  // A title such as "Strength at 23 °C" still names the column.
  const dropped = prose.filter((i) => !(sideIn(top[i] ?? "") && i >= heading - 2 && !sideIn(top[heading] ?? "")));
  if (dropped.length === 0) return text;
  for (const i of dropped.slice(0, 3)) notes.push(`Skipped line ${i + 1} as a title: ${quote(top[i] ?? "")}.`);
  if (dropped.length > 3) notes.push(`Skipped more text above line ${heading + 1}.`);
  return text
    .split("\n")
    .map((line, i) => (i < heading && dropped.includes(i) ? "" : line))
    .join("\n");
}
