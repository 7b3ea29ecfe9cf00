// Which of a workbook's sheets are meant.
import { InputError, quote } from "../../errors.ts";
import { SIDES, type Side } from "../../request/types.ts";
import { filled, OPENING_ROWS, type Sheet } from "../grid/grid.ts";
import { listed, pick } from "../keys.ts";
import { isPreamble } from "../tables/blocks.ts";
import { hasNumber } from "../tables/headings.ts";
import type { Context } from "../types.ts";
import { sideIn } from "../words.ts";
import { givenSources, pairChoices, type Source, wantedSides } from "./sources.ts";

/** The sheets that may hold the data. Hidden ones count only if there is no other. */
export function candidatesAmong(sheets: Sheet[]): Sheet[] {
  const shown = sheets.filter((sheet) => !sheet.hidden && sheet.hasNumbers());
  return shown.length > 0 ? shown : sheets.filter((sheet) => sheet.hasNumbers());
}

/** A few labelled facts, such as the job's number and the temperature. */
function isCover(sheet: Sheet): boolean {
  const rows = sheet.opening();
  const keys = rows.filter(hasNumber).map((row) => filled(row)[0] ?? "");
  return !sideIn(sheet.name) && rows.length < OPENING_ROWS && isPreamble(rows) && !keys.some((key) => /\d/.test(key));
}

/** The sides that its name gives, or else its headings. */
function sidesOn(sheet: Sheet): Side[] {
  const named = sideIn(sheet.name);
  if (named) return [named];
  const words = sheet.opening().flatMap((row) => (hasNumber(row) ? [] : filled(row).slice(0, 100)));
  const sides = new Set(words.map(sideIn));
  return SIDES.filter((side) => sides.has(side));
}

function guessedSheets(candidates: Sheet[], { options }: Context): Source<Sheet>[] {
  const wanted = options.alone ? wantedSides(options) : SIDES;
  const oneEach = (sheets: Sheet[], holds: (sheet: Sheet, side: Side) => boolean) => {
    const found = SIDES.map((side) => sheets.filter((sheet) => holds(sheet, side)));
    return found.every(({ length }) => length === 1)
      ? wanted.map((side) => ({ from: found[SIDES.indexOf(side)]?.[0] as Sheet, side }))
      : undefined;
  };
  const byName = oneEach(candidates, ({ name }, side) => sideIn(name) === side);
  if (byName) return byName;

  const rest = candidates.filter((sheet) => !isCover(sheet));
  const [only] = rest;
  if (only && rest.length === 1 && sidesOn(only).length > 0) return [{ from: only }];
  const byHeadings = rest.length === 2 && oneEach(rest, (sheet, side) => sidesOn(sheet).join() === side);
  if (byHeadings) return byHeadings;

  const offers = rest.map((sheet) => ({ label: `sheet ${sheet.name}`, key: sheet.name, sides: sidesOn(sheet) }));
  throw new InputError("sheet", `several sheets hold numbers (${listed(candidates)}); choose one`, {
    choices: [
      ...candidates.slice(0, 12).map(({ name }) => ({ label: `Sheet ${name}`, options: { sheet: name } })),
      ...pairChoices(offers, "sheet", options),
    ],
  });
}

/** One sheet, or the strength's and then the stress's. Throws the question, if it is not sure. */
export function chooseSheets(sheets: Sheet[], context: Context): Source<Sheet>[] {
  const { options, notes } = context;
  const given = givenSources(options, "sheet", (key) => pick(sheets, key, "sheet"));
  const candidates = given.length > 0 ? [] : candidatesAmong(sheets);
  const chosen =
    candidates.length > 1 ? guessedSheets(candidates, context) : [...given, ...candidates.map((from) => ({ from }))];
  const [first, second] = chosen.map(({ from }) => from);
  if (first && !second && sheets.length > 1) notes.push(`Read the sheet "${first.name}" alone.`);
  if (!second) return chosen;
  notes.push("Read one sample from each of two sheets.");
  for (const { name } of candidates.filter((sheet) => sheet !== first && sheet !== second).slice(0, 10))
    notes.push(`Skipped the sheet ${quote(name)}.`);
  return chosen;
}
