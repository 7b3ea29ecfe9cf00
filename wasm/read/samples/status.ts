// What a column of statuses says of each value.
import { type Choice, InputError, quote } from "../../errors.ts";
import type { Side } from "../../request/types.ts";
import { cellAt, type Row } from "../grid/grid.ts";
import { listed } from "../keys.ts";
import { problemAt } from "../numbers.ts";
import { type Part, whoseIs } from "../roles/parts.ts";
import { type Column, lineOf } from "../tables/table.ts";
import { type Context, listOf } from "../types.ts";
import { flagValue, isMissing, mentionsCensoring, saysBelow, saysCensored, saysFailed } from "../words.ts";

export type Lies = "above" | "below" | undefined;

const MOST_STATUSES = 200;

const MEANINGS = { failed: "failed", survived: "censored", below: "censored on the left" };
type Meaning = keyof typeof MEANINGS;

const meaningOf = (heading: string) =>
  saysBelow(heading) ? "below" : saysFailed(heading) ? "failed" : saysCensored(heading) ? "censored" : undefined;

function askOfWords(unknown: [string, number][], heading: string, { options }: Context): InputError {
  const [text = "", line = 0] = unknown[0] ?? [];
  const words = unknown.map(([word]) => word);
  const meaning = (key: Meaning, own: string[]): Choice => ({
    label: [listed(own.map((name) => ({ name }))), own.length > 1 ? "mean" : "means", MEANINGS[key]].join(" "),
    options: { [key]: [...listOf(options[key]), ...own] },
  });
  const [likely, others] = [words.filter(mentionsCensoring), words.filter((word) => !mentionsCensoring(word))];
  const each = (key: Meaning) => others.slice(0, 6).map((word) => meaning(key, [word]));
  const choices =
    likely.length > 0
      ? [meaning("survived", likely), meaning("failed", likely), meaning("below", likely)]
      : [meaning("failed", others), ...each("survived"), ...each("below")];
  return problemAt(
    { text, line },
    `in ${heading} is not a known status; say whether it means failed or censored`,
    choices,
  );
}

/** Where each row's true value lies, by its status, and by a column of left censoring beside that. */
export function censoringOf(part: Part, side: Side, context: Context): (row: Row) => Lies {
  const [first, second] = [part.status, part.leftStatus].map((status) => status && liesBy(status, part, side, context));
  if (!first || !second) return first ?? (() => undefined);
  return (row) => second(row) ?? first(row);
}

function liesBy(
  status: Column,
  { rows, column, lower, shared, leftStatus }: Part,
  side: Side,
  context: Context,
): (row: Row) => Lies {
  const { options, notes } = context;
  const heading = status.headed ? `the column ${quote(status.name)}` : "the column of flags";
  const flags = new Map<string, number>();
  for (const row of rows) {
    const flag = cellAt(row, status.at);
    if (!flags.has(flag) && (lower || !isMissing(cellAt(row, column.at)))) flags.set(flag, lineOf(row, status.at));
    if (flags.size > MOST_STATUSES)
      throw new InputError("status", `${heading} has over ${MOST_STATUSES} different cells, so it is no status`);
  }

  const meaning = status === leftStatus ? "below" : (options.flag ?? meaningOf(status.name));
  const said = (key: Meaning, flag: string) =>
    listOf(options[key]).some((word) => word.toLowerCase() === flag.toLowerCase());
  // Beside T, and under a heading that asks a yes-or-no question, F is false and not "failed".
  const logical = [...flags.keys()].every((flag) => /^[tf]?$/i.test(flag)) && (flags.has("T") || flags.has("t"));
  // Beside a 2, as in R's coding of 1 and 2, a 1 is no longer "yes".
  const coded = [...flags.keys()].some((flag) => /^-?\d+$/.test(flag) && !flagValue(flag));
  // Only beside "detected" is ND sure to be its opposite, and not "not determined".
  const detects = [...flags.keys()].some((flag) => /^detect/i.test(flag));
  const senseOf = (flag: string) => {
    if (said("failed", flag)) return "failed";
    if (said("survived", flag)) return "censored";
    if (said("below", flag) || (detects && /^n\.?d\.?$/i.test(flag))) return "left";
    if (logical && /^f$/i.test(flag)) return "no";
    if (meaning === "below" && /^cens/i.test(flag)) return "left";
    return coded && /\d/.test(flag) ? undefined : flagValue(flag);
  };
  const spelled = [...flags.keys()].some((flag) => /censored|left/.test(senseOf(flag) ?? ""));
  const values = new Map(
    [...flags.keys()].map((flag) => [flag, flag === "" && spelled && !said("survived", "") ? "failed" : senseOf(flag)]),
  );
  // An empty cell is "no" only where nothing else is.
  if (values.get("") === "no" && (!meaning || (meaning === "failed" && flags.has("0"))) && flags.size > 1)
    values.set("", undefined);
  const unknown = [...flags].filter(([flag]) => !values.get(flag));
  if (unknown.length > 0) throw askOfWords(unknown, heading, context);

  const lies = new Map<string, Lies>();
  for (const [flag, line] of flags.size === 1 && flags.has("") ? [] : flags) {
    const value = values.get(flag);
    if ((value === "yes" || value === "no") && !meaning) {
      throw new InputError(
        `line ${line}`,
        `${heading} does not say whether 1 means failed or censored, and programs differ`,
        {
          place: { line, text: flag },
          choices: (["failed", "censored", "below"] as const).map((own) => ({
            label: `1 means ${own === "below" ? MEANINGS.below : own}`,
            options: { flag: own },
          })),
        },
      );
    }
    if (value === "left" || (value === "yes" && meaning === "below")) lies.set(flag, "below");
    else if (value === "censored" || (meaning !== "below" && value === (meaning === "censored" ? "yes" : "no")))
      lies.set(flag, "above");
  }
  if (lies.size === 0) return () => undefined;
  if (shared?.includes("status")) throw whoseIs(heading);
  for (const [where, kind] of [
    ["above", "a censored value"],
    ["below", "a value censored on the left"],
  ]) {
    const marks = [...lies].flatMap(([flag, own]) => (own === where ? quote(flag) : []));
    if (marks.length > 0) notes.push(`For the ${side}, ${marks.join(" or ")} in ${heading} marks ${kind}.`);
  }
  return (row) => lies.get(cellAt(row, status.at));
}
