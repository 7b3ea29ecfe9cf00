// `estimate MODEL DATA…`: each variable of a request that lacks values takes its column of the data files.
import { InputError, quote } from "../errors.ts";
import { FAMILIES } from "../generated/catalog.ts";
import { openFile } from "../read/api.ts";
import type { CaseColumn } from "../read/cases/request.ts";
import { dataOf, holdsSide, isBatched, type ReadCase, type ReadOptions, type ReadSample } from "../read/types.ts";
import { readVariables, type VariablesRead } from "../read/variables.ts";
import { isUnitsWarning } from "../read/words.ts";
import { type Case, type CasesRequest, checkCases, requestOfCase } from "../request/cases.ts";
import { samplesOf } from "../request/complete.ts";
import { checkRequest } from "../request/schema.ts";
import { isObject } from "../request/shapes.ts";
import type { AnyRequest, Sample, Side, Variable } from "../request/types.ts";
import {
  type ByVariable,
  byVariable,
  type Entry,
  hasVariables,
  variableAt,
  variablesOf,
  withVariables,
} from "../request/variables.ts";
import { inWords } from "../text.ts";
import { loadUnits } from "../units/conversion.ts";
import { convertedSample } from "../units/population.ts";
import { casesInUnit, withCases } from "./case-data.ts";
import { batchesWarning, type DataFile, readOne, readTwo, takesBatches, withoutAbsent } from "./data-files.ts";
import { type Flags, readOptionsOf } from "./flags.ts";
import { withFlags } from "./request-flags.ts";

type Found = Map<string, { sample: ReadSample; unit?: string; cases?: ReadCase[] }>;

const isStated = ({ constant, formula, like, moments, tolerance }: Variable) =>
  (constant ?? formula ?? like ?? moments ?? tolerance) !== undefined;

/** A sample that only describes its values, as `{"blockSize": 600}` does, still lacks them. */
function lacksValues(variable: Variable): boolean {
  const samples = samplesOf(variable);
  const isFilled = ({ values, censored, left, intervals, mean }: Sample) =>
    (values ?? censored ?? left ?? intervals ?? mean) !== undefined;
  const { parameters } = FAMILIES.find(({ name }) => name === variable.family) ?? {};
  const isKnown = parameters?.every(({ name, role }) => role === "shift" || variable.fixed?.[name] !== undefined);
  return !isStated(variable) && samples.length <= 1 && !samples.some(isFilled) && !(isKnown && samples.length === 0);
}

/** Whether its model can allow for batches. */
const mayBeBatched = ({ family, fixed, outliers, data }: Variable, request: AnyRequest) =>
  typeof family === "string" && takesBatches(family) && !(fixed ?? outliers ?? data) && !request.common?.length;

async function readFile(
  { bytes }: DataFile,
  wanted: Entry<Variable>[],
  options: ReadOptions,
  request: AnyRequest,
  flags: Flags,
): Promise<VariablesRead> {
  const done = new AbortController();
  try {
    const file = await openFile(bytes, done.signal);
    const names = wanted.map(({ key }) => key);
    const columnOf = (key: string) => flags[`${key}-column`];
    const readWithout = (unbatched: string[]) => {
      const own = (key: string) => ({ strength: columnOf(key), ...(unbatched.includes(key) && { batches: "none" }) });
      return readVariables(file, names, options, Object.fromEntries(names.map((key) => [key, own(key)])));
    };
    const reading = await readWithout([]);
    const against = wanted.flatMap(({ key, variable }) => {
      const own = Object.hasOwn(reading.found, key) ? reading.found[key] : undefined;
      return own && isBatched(own.sample, own.cases) && !mayBeBatched(variable, request) ? key : [];
    });
    if (against.length === 0 || options.batches !== undefined) return reading;
    const plain = await readWithout(against);
    return { ...plain, notes: [...plain.notes, batchesWarning(`the model of ${inWords(against)}`)] };
  } finally {
    done.abort();
  }
}

async function readNamed(files: DataFile[], wanted: Entry<Variable>[], request: AnyRequest, flags: Flags) {
  const stray = (["strength", "stress", "side", "together"] as const).find((name) => flags[name]);
  if (stray)
    throw new InputError(`--${stray}`, `is for two sides; name a column as in --${wanted[0]?.key}-column NAME`);
  const found: Found = new Map();
  const [notes, columns, lacking] = [[] as string[], [] as string[], [] as InputError[]];
  for (const file of files) {
    const reading = await withoutAbsent(file.name, readOptionsOf(flags), lacking, files.length, (options) =>
      readFile(file, wanted, options, request, flags),
    );
    const entries = Object.entries(reading.found);
    const twice = entries.find(([key]) => found.has(key));
    if (twice) throw new InputError(file.name, `an earlier file has a column for ${twice[0]} too`);
    for (const [key, own] of entries) found.set(key, own);
    const own = entries.length > 0 ? reading.notes : ["Warning: no variable takes a column of this file."];
    notes.push(...own.map((note) => (files.length > 1 ? `${file.name}: ${note}` : note)));
    columns.push(...reading.columns);
  }
  notes.push(...new Set(lacking.map(({ field }) => `Not every file has what --${field} names.`)));
  // Only the core can tell whether all the parameters of a typed family or a mixture are fixed.
  const mayBeKnown = ({ family, fixed }: Variable) => typeof family === "object" && fixed;
  const missing = wanted.find(({ key, variable }) => !found.has(key) && !mayBeKnown(variable));
  if (missing) {
    const { key, field } = missing;
    const listed = `${columns.slice(0, 12).map(quote).join(", ")}${columns.length > 12 ? ", …" : ""}`;
    const absent = `has no data, and there is no column ${quote(flags[`${key}-column`] ?? key)}`;
    throw new InputError(field, `${absent}; there are ${listed}. Name its column with --${key}-column`);
  }
  return { found, notes };
}

async function readSides(files: DataFile[], wanted: Entry<Variable>[], flags: Flags) {
  const sides = wanted.map(({ key }) => key as Side);
  if (files.length > sides.length)
    throw new InputError("estimate", "there are more data files than sides without data");
  const own: Flags = { ...flags, ...(sides.length === 1 && { side: sides[0] }) };
  for (const { key, variable } of wanted) {
    const column = flags[`${key}-column`];
    if (column) own[key as Side] = [column];
    if (typeof variable.family === "string") own[`${key}-family`] = variable.family;
  }
  const reading = await (files.length > 1 ? readTwo(files, own) : readOne((files[0] as DataFile).bytes, own));
  const [question] = reading.questions ?? [];
  if (question) throw new InputError("data", question.text, question);
  const empty = sides.find((side) => !holdsSide(reading, side));
  if (empty) throw new InputError(empty, `has no data, and no ${empty} values were found`);
  const unused = (["strength", "stress"] as const).find((side) => !sides.includes(side) && holdsSide(reading, side));
  if (unused) throw new InputError(unused, `is given by the request, and the data hold ${unused} values too`);
  const found: Found = new Map(
    sides.map((side) => [side, { sample: reading[side], unit: reading.units?.[side], cases: reading.cases?.[side] }]),
  );
  return { found, notes: reading.notes.filter((note) => !isUnitsWarning(note)) };
}

/** Where a variable has a unit of its own, its other numbers are in that, so the values are converted to it. */
async function filled({ key, field, variable }: Entry<Variable>, found: Found, notes: string[]): Promise<Variable> {
  const { sample, unit, cases } = found.get(key) ?? {};
  if (!sample || cases) return variable;
  let data = dataOf(sample);
  const stated = variable.unit?.trim();
  if (unit && stated && unit !== stated) {
    const units = await loadUnits();
    const by = units.conversion(unit, stated);
    if (!by) throw new InputError(`${field}.unit`, `is ${stated}, but its column is in ${unit}`);
    data = convertedSample(data, by);
    if (by.factor !== 1 || by.offset !== 0) notes.push(`The ${key} values were converted from ${unit} to ${stated}.`);
  }
  return { ...variable, data: { ...data, ...samplesOf(variable)[0] }, unit: stated || unit };
}

/** The request with its data, and the reader's notes. A variable with no family gets `auto`. */
export async function withData(given: unknown, files: DataFile[], flags: Flags) {
  const withFamily = ({ variable }: Entry<unknown>) =>
    isObject(variable) && !isStated(variable) ? { family: "auto", ...variable } : variable;
  const isWhole = isObject(given) && (given.variables === undefined || isObject(given.variables));
  const request = checkRequest<AnyRequest>(isWhole ? withVariables(given as ByVariable<unknown>, withFamily) : given);
  const entries = variablesOf<ByVariable<Variable>>(request);
  const wanted = entries.filter(({ variable }) => lacksValues(variable));
  const idle = entries.find((entry) => flags[`${entry.key}-column`] && !wanted.includes(entry));
  if (idle) throw new InputError(`--${idle.key}-column`, `${idle.key} is given by the request, and takes no column`);
  if (wanted.length === 0) throw new InputError(files[0]?.name ?? "", "no variable of the request lacks data");
  const { found, notes } = await (hasVariables(request)
    ? readNamed(files, wanted, request, flags)
    : readSides(files, wanted, flags));
  const changed = new Map<string, Variable>();
  for (const entry of entries) changed.set(entry.field, await filled(entry, found, notes));
  const columns: CaseColumn[] = [];
  for (const { key, field, variable } of wanted) {
    const { cases } = found.get(key) ?? {};
    if (!cases) continue;
    // --family is for every column, and so says nothing of this one.
    const fitted = variable.family !== "auto" && variable.family !== flags.family;
    const paired = request.dependence !== undefined && request.dependence.theta === undefined;
    columns.push({ field, cases: await casesInUnit(cases, field, variable.unit?.trim()), fitted, paired });
  }
  const whole = withVariables(request, ({ field }) => changed.get(field));
  return { ...withCases(whole, columns, notes), filled: wanted.map(({ field }) => field) };
}

/** For a request that has cases already. What the first of them lacks, the files give to all. */
export async function withSharedData(given: CasesRequest, files: DataFile[], flags: Flags) {
  if (flags.by) throw new InputError("--by", "does not go with a request that has cases of its own");
  const first = requestOfCase(given, checkCases(given).cases[0] as Case);
  const { request, notes, filled } = await withData(withFlags(first, flags), files, flags);
  const changes = byVariable(request as ByVariable<Variable>, ({ field, variable: { data, unit } }) => {
    const { family = "auto" } = variableAt(given as ByVariable<Variable>, field) ?? {};
    return filled.includes(field) ? { family, data, unit } : undefined;
  });
  return { request: { ...requestOfCase(given, { name: "", ...changes } as Case), cases: given.cases }, notes };
}
