// What becomes of the rows that were set aside as summaries: the user's word decides, and a doubt is a question.
import { InputError, quote } from "../../errors.ts";
import { counted } from "../../text.ts";
import { filled, type Row } from "../grid/grid.ts";
import { listed } from "../keys.ts";
import { isDatum } from "../numbers.ts";
import type { Aside, Table } from "../tables/table.ts";
import { type Context, listOf, type ReadOptions, type Role } from "../types.ts";
import { sideIn } from "../words.ts";

const MOST_NOTES = 20;

/** With its first cell, so that the key means nothing on the other side's sheet or file. */
const lineKey = (row: Row) => `line ${row.line}: ${filled(row)[0]?.slice(0, 40)}`;

/** Whether an option names the row, by its line or by one of its labels. */
export function namedBy(given: ReadOptions["summary"]): (row: Row) => boolean {
  const keys = new Set(listOf(given).map((key) => key.trim().toLowerCase()));
  const isLabel = (cell: string, at: number) => keys.has(cell.toLowerCase()) && (at === 0 || !isDatum(cell));
  return (row) =>
    keys.size > 0 &&
    (keys.has(`line ${row.line}`) ||
      keys.has(lineKey(row).toLowerCase()) ||
      row.cells.some((cell, at) => cell !== "" && isLabel(cell, at)));
}

const textOf = (row: Row) => quote(filled(row).join(" "));

/** The table with the specimens in its body, and only the rows still in doubt as its `asides`. */
export function withSummariesSettled(table: Table, { options }: Context): Table {
  if (table.asides.length === 0 && options.summary === undefined) return table;
  const isSummary = namedBy(options.summary);
  // A label that the user asks for, as a group or in a condition, is no summary's.
  const asked = [
    ...listOf(options.strength),
    ...listOf(options.stress),
    ...listOf(options.where).flatMap((text) => (/[!<>]=/.test(text) ? [] : text.split(/=|[,;|]| or /).slice(1))),
  ];
  const isAskedFor = ({ label, sure }: Aside) =>
    !sure && asked.some((key) => `${key}`.trim().toLowerCase() === label?.toLowerCase());
  const isSpecimen = namedBy([
    ...listOf(options.specimen),
    ...table.asides.filter(isAskedFor).map(({ row }) => lineKey(row)),
  ]);
  const restored = table.asides.filter(({ row }) => isSpecimen(row));
  const skipped = table.asides.filter(({ row, sure }) => !isSpecimen(row) && (sure || isSummary(row)));
  const named = options.summary === undefined || table.body[0]?.lines ? [] : table.body.filter(isSummary);
  const added = [
    ...restored.map(({ row }) => row),
    ...skipped.flatMap(({ row, rest }) => (rest ? [{ line: row.line, lines: row.lines, cells: rest }] : [])),
  ];
  const kept = named.length > 0 ? table.body.filter((row) => !isSummary(row)) : table.body;
  const all = [...skipped.map(({ row }) => row), ...named];
  const notes = all.slice(0, MOST_NOTES).map((row) => `Skipped line ${row.line} as a summary: ${textOf(row)}.`);
  if (all.length > MOST_NOTES) notes.push(`Skipped ${all.length - MOST_NOTES} more lines as summaries.`);
  return {
    ...table,
    body: added.length > 0 ? [...kept, ...added].sort((a, b) => a.line - b.line) : kept,
    asides: table.asides.filter(({ row, sure }) => !sure && !isSpecimen(row) && !isSummary(row)),
    notes: [...table.notes, ...notes],
  };
}

/** `keyOf` gives what names a row in the options. */
export function summaryQuestion(
  doubts: Aside[],
  options: ReadOptions,
  keyOf = ({ row }: Aside): string => lineKey(row),
): InputError {
  const [{ row, why, label }] = doubts as [Aside];
  const keys = [...new Set(doubts.map(keyOf))];
  const choice = (option: "summary" | "specimen", own: string[], text: string) => ({
    label: text,
    options: { [option]: [...listOf(options[option]), ...own] },
  });
  const first = keys.slice(0, 1);
  const one = keys.length === 1 ? "It" : `Only ${quote(first[0] ?? "")}`;
  const all = `All of ${listed(keys.map((name) => ({ name })))}`;
  const others = doubts.length > 1 ? `, and the same may hold of ${counted(doubts.length - 1, "more row")}` : "";
  return new InputError(`line ${row.line}`, `${textOf(row)} may be a summary and no specimen: it ${why}${others}`, {
    place: { line: row.line, text: label ?? filled(row)[0] ?? "" },
    choices: [
      ...(keys.length > 1
        ? [choice("summary", keys, `${all} are summaries`), choice("specimen", keys, `${all} are specimens`)]
        : []),
      choice("summary", first, `${one} is a summary`),
      choice("specimen", first, `${one} is a specimen`),
    ],
  });
}

/** A doubted row whose label stands in the column of groups is a group, which joins no other. These name such rows. */
export function groupsAmongDoubts({ asides }: Table, roles: Role[], { together }: ReadOptions): string[] {
  const apart = ({ row, label }: Aside) =>
    label !== undefined && !sideIn(label) && row.cells[roles.indexOf("groups")] === label;
  return together ? [] : asides.filter(apart).map(({ row }) => lineKey(row));
}

export const SAMPLE_ROLES: Role[] = ["strength", "stress", "values", "censored", "lower", "upper"];

/** About the rows in doubt that would give a value. */
export function askOfSummaries(
  table: Table,
  roles: Role[],
  kept: (row: Row) => boolean,
  options: ReadOptions,
): InputError | undefined {
  const gives = ({ cells }: Row) => roles.some((role, at) => SAMPLE_ROLES.includes(role) && /\d/.test(cells[at] ?? ""));
  const doubts = table.asides.filter(({ row }) => gives(row) && kept(row));
  if (doubts.length === 0) return undefined;
  // A label serves for other files too, if no specimen has it.
  const taken = new Set(
    table.body
      .filter(namedBy(doubts.flatMap(({ label }) => label ?? [])))
      .flatMap(({ cells }) => cells.map((cell) => cell.toLowerCase())),
  );
  const keyOf = ({ row, label }: Aside) =>
    label && !isDatum(label) && label.length < 60 && !taken.has(label.toLowerCase()) ? label : lineKey(row);
  return summaryQuestion(doubts, options, keyOf);
}
