// A file's columns fill the variables of the same names.

import type { OpenFile, ReadOptions, ReadSample, VariablesRead } from "stress-strength";
import { dataOf, InputError, LIMITS, openFile, readVariables, variableAt } from "stress-strength";
import { inWords, quote, someInWords } from "stress-strength/report";
import type { FileOptions } from "../calculator/form.ts";
import { type Changes, type Draft, edited, givenOf, type Source } from "../draft/draft.ts";
import { withGiven } from "../draft/given.ts";
import { ofName } from "../draft/side-words.ts";
import { nameOf, type Slot, slotNamed, slotsOf, variableIn } from "../draft/slots.ts";
import { withoutLentFamily } from "../draft/sources.ts";
import { ownUnit, spelledOut } from "../draft/units.ts";
import { blankVariable } from "../draft/variables.ts";

const INDEPENDENT =
  "The columns are taken as independent. If they go together, give their correlation under More options.";

/** The note on one variable's column, which goes when its values do. */
const READ = /^Read \S+ (\S+) values? from/;

type Found = { sample: ReadSample; unit?: string };

/** Before any formula is typed: the headings that could be names, each perhaps with its unit. */
async function namesOfColumns(file: OpenFile, options: ReadOptions): Promise<string[]> {
  const { columns } = await file.preview({ ...options, side: "strength" });
  const valued = columns.filter(({ role, holdsValues }) =>
    role === "ignored" ? holdsValues : role === "strength" || role === "stress",
  );
  const names = valued.flatMap(({ name }) => /^(\p{L}[\p{L}\d_]{0,23})\s*(?:$|[([,/])/u.exec(name)?.[1] ?? []);
  return [...new Set(names)].filter((name) => !(name in Object.prototype)).slice(0, LIMITS.variables);
}

/** The file's one sample, whatever its heading. */
async function loneSample(file: OpenFile, name: string, options: ReadOptions): Promise<VariablesRead> {
  const { reading, problem } = await file.preview({ ...options, side: "strength", alone: true });
  const [question] = reading?.questions ?? [];
  const doubt = question ? { ...question, reason: question.text } : problem;
  if (doubt || !reading) {
    const choices = doubt?.choices?.map((own) => ({ ...own, label: ofName(own.label, name) }));
    throw new InputError("file", ofName(doubt?.reason ?? "it holds no values", name), { choices });
  }
  const found = { sample: reading.strength, unit: reading.units?.strength, column: name, options };
  return { found: { [name]: found }, notes: reading.notes.map((note) => ofName(note, name)), columns: [] };
}

function noColumn(names: string[], columns: string[]): InputError {
  const has = columns.length > 0 ? `; its columns are ${someInWords(columns.map(quote))}` : "";
  if (names.length === 0)
    return new InputError("file", `type the formulas first, so that the variables have names${has}`);
  const way = 'To take a column of another name, use "From a file" in the row of its variable';
  return new InputError("file", `no column is named ${inWords(names.slice(0, 12), "or")}${has}. ${way}`);
}

/** Its numbers that stay, such as a limit, keep the unit that they had. */
function filled(draft: Draft, slot: Slot, { sample, unit }: Found, source: Pick<Source, "name" | "notes">): Draft {
  const sampled = givenOf(variableIn(draft, slot)) === "data" ? draft : edited(draft, withGiven(draft, slot, "data"));
  const next = edited(sampled, { ...withoutLentFamily(sampled, slot), [`${slot}.data`]: [dataOf(sample)] });
  const before = ownUnit(draft, slot);
  const taken = `The file gives no unit for ${nameOf(slot)}, so its values are taken to be in ${before}.`;
  const notes = [...(source.notes ?? []), ...(before && !unit ? [taken] : [])];
  return edited(next, {
    ...(unit && unit !== before && { ...(before && spelledOut(next, slot, before)), [`${slot}.unit`]: unit }),
    [`form.aside.${slot}.schemes`]: undefined,
    [`form.sources.${slot}`]: {
      ...source,
      notes,
      unit,
      values: sample.values.concat(sample.censored),
    } satisfies Source,
  } as Changes);
}

/** A file that was aimed at one `variable` goes there if no column has a variable's name. Throws InputError. */
export async function withColumns(
  given: File,
  draft: Draft,
  asked: FileOptions & { signal: AbortSignal },
): Promise<Draft> {
  const { signal, variable, alone, side: _, ...options } = asked;
  const slots = variable && alone ? [variable] : slotsOf(draft);
  const open = slots.filter((slot) => givenOf(variableIn(draft, slot)) !== "formula");
  const done = new AbortController();
  try {
    const file = await openFile(given, done.signal);
    const names = slots.length > 0 ? open.map(nameOf) : await namesOfColumns(file, options);
    const named = await readVariables(file, names, options);
    signal.throwIfAborted();
    const any = Object.keys(named.found).length > 0;
    if (!any && !variable) throw noColumn(names, named.columns);
    const { found, notes } = variable && !any ? await loneSample(file, nameOf(variable), options) : named;
    const taken = Object.keys(found);
    const all = taken.length > 1 ? [...notes, INDEPENDENT] : notes;
    return Object.entries(found).reduce((next, [name, column]) => {
      const source = { name: given.name, notes: all.filter((note) => (READ.exec(note)?.[1] ?? name) === name) };
      const slot = open.find((other) => nameOf(other) === name) ?? slotNamed(name);
      return filled(
        variableAt(next, slot) ? next : edited(next, { [slot]: blankVariable(next) }),
        slot,
        column,
        source,
      );
    }, draft);
  } finally {
    done.abort();
  }
}
