// From the form's table to its cases.

import type { Case, CaseColumn, Choice, OpenFile, PreviewColumn, ReadOptions } from "stress-strength";
import { casesFrom, InputError, openFile, readVariables, SIDES } from "stress-strength";
import { type Draft, givenOf } from "../draft/draft.ts";
import { Missing } from "../draft/missing.ts";
import { nameOf, slotNamed, slotsOf, variableIn } from "../draft/slots.ts";
import { keptFile } from "../state/files.ts";
import { type CasesForm, ownOf } from "./draft.ts";

/** The path under which a problem with the table is marked. */
export const TABLE = "form.own.table";

export interface TableReading {
  cases: Case[];
  notes: string[];
  /** The table's columns, and the letter of the one that names the cases. */
  columns: PreviewColumn[];
  by?: string;
  problem?: InputError;
  /** What would mend the first case that could not be read. */
  choices?: Choice[];
}

const NAMES_CASES = /\b(case|part|condition|variant|design|config\w*|material|group|position|location|name)\b/i;

/** By its heading; or else the first column of words, or the first of all. */
function guessedColumn(columns: PreviewColumn[]): PreviewColumn | undefined {
  const named = columns.find(({ name }) => NAMES_CASES.test(name));
  return (
    named ??
    columns.find(({ holdsValues, cells }) => !holdsValues && cells?.some((cell) => /\p{L}/u.test(cell))) ??
    columns[0]
  );
}

const errorOf = ({ field, reason, ...more }: { field: string; reason: string }) =>
  new InputError(TABLE, field.startsWith("line") ? `${field}: ${reason}` : reason, more);

/** A variable that is a step, or a copy of another, takes no column. */
const namesWanted = (draft: Draft): string[] =>
  slotsOf(draft)
    .filter((slot) => slot !== nameOf(slot) && !["formula", "like"].includes(givenOf(variableIn(draft, slot))))
    .map(nameOf);

async function columnsIn(
  file: OpenFile,
  options: ReadOptions,
  asked: CasesForm["asked"],
  names: string[],
): Promise<{ columns: CaseColumn[]; notes: string[] }> {
  if (asked === "formula") {
    const { found, notes } = await readVariables(file, names, options);
    return {
      columns: Object.entries(found).map(([name, { cases = [] }]) => ({ field: slotNamed(name), cases })),
      notes,
    };
  }
  const lone = asked === "limits" || asked === "allowable";
  const { reading, problem } = await file.preview(lone ? { ...options, side: "strength", alone: true } : options);
  if (!reading) throw new InputError(problem?.field ?? "", problem?.reason ?? "", problem);
  const columns = SIDES.flatMap((side) => {
    const cases = reading.cases?.[side];
    return cases ? { field: asked === "limits" ? slotNamed("value") : side, cases, fitted: lone } : [];
  });
  const ofTrials = columns.some(({ cases }) => cases.some(({ trials }) => trials));
  if (ofTrials ? lone : asked === "trials")
    throw new InputError(
      "",
      ofTrials ? "this needs measured values" : 'head two of the columns "Tests" and "Failures"',
    );
  const notes = reading.notes.map((note) =>
    asked === "limits" ? note.replace("the strength of", "the values of") : note,
  );
  return { columns, notes };
}

async function read({ table, file: kept, options = {}, asked }: CasesForm, names: string[]): Promise<TableReading> {
  const found: TableReading = { cases: [], notes: [], columns: [] };
  const done = new AbortController();
  try {
    const input = kept ? await keptFile(kept.id) : table;
    if (input === undefined) throw new InputError("", `the browser no longer has ${kept?.name}; open it again`);
    const file = await openFile(input, done.signal);
    const first = await file.preview({ ...options, by: "@A" });
    found.columns = first.columns;
    if (first.columns.length === 0 && first.problem)
      throw new InputError(first.problem.field, first.problem.reason, first.problem);
    if (first.columns.length < 2) throw new InputError("", "the table needs a column that names the case of each row");
    const chosen = first.columns.find(({ letter }) => `@${letter}` === options.by) ?? guessedColumn(first.columns);
    found.by = `@${chosen?.letter}`;
    const { columns, notes } = await columnsIn(file, { ...options, by: found.by }, asked, names);
    const { cases, notes: more } = casesFrom(columns);
    const choices = columns.flatMap((own) => own.cases).find(({ problem }) => problem?.choices)?.problem?.choices;
    return { ...found, cases, notes: [...notes, ...more], choices };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...found, problem: errorOf(error) };
  } finally {
    done.abort();
  }
}

/** The answer and the address both ask for the same table, and most edits leave it as it is. */
let latest: { key: unknown[]; reading: Promise<TableReading> } | undefined;

const readings = new WeakMap<Draft, TableReading>();

/** Nothing until it has been read. */
export const readingOf = (draft: Draft): TableReading | undefined => readings.get(draft);

export async function readTable(draft: Draft): Promise<TableReading> {
  const own = ownOf(draft);
  const names = own.asked === "formula" ? namesWanted(draft) : [];
  const isEmpty = !own.file && !own.table?.trim();
  const key = [own.table, own.file?.id, JSON.stringify([own.options, own.asked, names])];
  if (!isEmpty && !latest?.key.every((part, i) => part === key[i])) latest = { key, reading: read(own, names) };
  const reading = isEmpty ? { cases: own.cases ?? [], notes: [], columns: [] } : await latest?.reading;
  readings.set(draft, reading as TableReading);
  if (isEmpty && !own.cases)
    throw new Missing(TABLE, "paste a table with a column that names the cases, or open a file");
  return reading as TableReading;
}
