// A file that is opened among the cases: their table, or else the values that all of them share.

import { InputError, read } from "stress-strength";
import { arrivalOf, withArrivals } from "../draft/arrivals.ts";
import { type Draft, edited } from "../draft/draft.ts";
import { exampleOf } from "../draft/sources.ts";
import type { Question } from "../questions/question.ts";
import { keepFile } from "../state/files.ts";
import { blankCases, withSource } from "./draft.ts";

/** A browser cannot edit much more text than this without stalling. */
export const MOST_CHARACTERS = 200_000;

/** Nothing unless it is short, plain text, which the user can then mend in the box. */
async function textIn(file: File): Promise<string | undefined> {
  const text = file.size <= MOST_CHARACTERS ? await file.text() : undefined;
  return text?.includes("\0") || text?.includes("\uFFFD") ? undefined : text?.replace(/\r\n?/g, "\n");
}

export const withFile: NonNullable<Question["read"]> = async (file, given, options, lasting): Promise<Draft> => {
  const { side, variable, signal } = options;
  if (variable) return (await import("../event/columns.ts")).withColumns(file, given, options);
  if (side) {
    const reading = await read(file, { side, alone: true, signal });
    const [question] = reading.questions ?? [];
    if (question) throw new InputError("data", question.text);
    const origin = { file: keepFile(file, lasting), options: { side, alone: true } };
    return edited(given, withArrivals(given, { [side]: arrivalOf(given, side, reading, file.name, origin) }));
  }
  const table = await textIn(file);
  const source = table === undefined ? { file: { id: keepFile(file, lasting), name: file.name } } : { table };
  return edited(exampleOf(given) ? blankCases() : given, withSource(source));
};
