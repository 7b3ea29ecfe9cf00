// Reading one data file, or one for each side.
import { basename } from "node:path";
import { InputError } from "../errors.ts";
import { FAMILIES } from "../generated/catalog.ts";
import { read } from "../read/api.ts";
import { isAbsence } from "../read/keys.ts";
import { COMPANIONS, isBatched, listOf, type Reading, type ReadOptions } from "../read/types.ts";
import { sideIn, unitsWarning } from "../read/words.ts";
import { bySide, otherSide, SIDES, type Side, type Sides } from "../request/types.ts";
import { type Flags, readOptionsOf, workersOf } from "./flags.ts";
import { bytesOf } from "./io.ts";

const COLUMN_OPTIONS = [
  "status",
  "counts",
  ...COMPANIONS,
  "censored",
  "lower",
  "upper",
  "values",
  "groups",
  "by",
  "where",
  "sheet",
  "table",
];

export interface DataFile {
  name: string;
  bytes: Uint8Array;
}

/** Each is read once, since it may be a pipe. */
export async function filesOf(names: [string, ...string[]]): Promise<[DataFile, ...DataFile[]]> {
  const files: DataFile[] = [];
  for (const name of names) files.push({ name, bytes: await bytesOf(name) });
  return files as [DataFile, ...DataFile[]];
}

export const batchesWarning = (model: string): string =>
  `Warning: a column names batches, but with ${model} no bound can allow for them. ` +
  "The values count as independent, which claims too much if the batches differ.";

export const takesBatches = (family = "auto") =>
  family === "auto" || FAMILIES.some((own) => own.name === family && own.takesBatches);

/** The flag whose model cannot allow for batches on this side. */
function flagAgainstBatches(side: Side, flags: Flags): string | undefined {
  const family = flags[`${side}-family`] ? (`${side}-family` as const) : "family";
  if (flags["basis-method"]) return undefined;
  if (!takesBatches(flags[family])) return family;
  const own = (["fixed", "sample", "outliers"] as const).map((name) => `${side}-${name}` as const);
  return [...own, "common" as const, "copula" as const].find((name) => flags[name] !== undefined);
}

/** Batches that nobody asked for give way to a model that was asked for, with a warning. */
async function readUnder(bytes: Uint8Array, options: ReadOptions, flags: Flags): Promise<Reading> {
  const workers = workersOf(flags);
  const reading = await read(bytes, { ...options, workers });
  const [against] = SIDES.flatMap(
    (side) => (isBatched(reading[side], reading.cases?.[side]) && flagAgainstBatches(side, flags)) || [],
  );
  if (!against || options.batches !== undefined) return reading;
  const plain = await read(bytes, { ...options, batches: "none", workers });
  return { ...plain, notes: [...plain.notes, batchesWarning(`--${against}`)] };
}

export const readOne = (bytes: Uint8Array, flags: Flags): Promise<Reading> =>
  readUnder(bytes, readOptionsOf(flags), flags);

/** A flag may name a column that only some of the files have. `lacking` gains the errors of such flags. */
export async function withoutAbsent<T>(
  file: string,
  given: ReadOptions,
  lacking: InputError[],
  files: number,
  readWith: (options: ReadOptions) => Promise<T>,
): Promise<T> {
  for (let options = given; ; ) {
    try {
      return await readWith(options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const absent = COLUMN_OPTIONS.includes(error.field) && isAbsence(error);
      const several = error.field === "where" && listOf(given.where).length > 1;
      if (!absent || several || lacking.filter(({ field }) => field === error.field).length === files - 1) {
        const choices = error.choices?.map(({ label, options: { side: _, ...own } }) => ({ label, options: own }));
        throw new InputError(`${file}, ${error.field}`, error.reason, { ...error, choices });
      }
      lacking.push(error);
      options = { ...options, [error.field]: undefined };
    }
  }
}

function readSide({ name, bytes }: DataFile, side: Side, flags: Flags, lacking: InputError[]): Promise<Reading> {
  const given: ReadOptions = { ...readOptionsOf(flags), side, alone: true, [otherSide(side)]: undefined };
  return withoutAbsent(name, given, lacking, SIDES.length, (options) => readUnder(bytes, options, flags));
}

/** The strengths' file comes first. */
export async function readTwo(both: DataFile[], flags: Flags): Promise<Reading> {
  if (both.length > SIDES.length)
    throw new InputError("", "give one data file, or one for each side; more go only after a request with variables");
  const files = bySide((side) => both[SIDES.indexOf(side)] as DataFile);
  if (flags.side) throw new InputError("--side", "is for one file; of two, the first holds the strengths");
  if (SIDES.every((side) => sideIn(basename(files[side].name)) === otherSide(side)))
    throw new InputError(
      files.strength.name,
      "by their names the two files are the wrong way round; give the strengths first",
    );
  const lacking: InputError[] = [];
  const readings: Sides<Reading> = {
    strength: await readSide(files.strength, "strength", flags, lacking),
    stress: await readSide(files.stress, "stress", flags, lacking),
  };
  const questions = SIDES.flatMap((side) => readings[side].questions ?? []);
  const ofBoth = (key: "gaps" | "units" | "cases") =>
    SIDES.some((side) => readings[side][key]) && { [key]: { ...readings.strength[key], ...readings.stress[key] } };
  return {
    ...bySide((side) => readings[side][side]),
    notes: [
      ...SIDES.flatMap((side) => readings[side].notes.map((note) => `${files[side].name}: ${note}`)),
      ...lacking.map(({ field }) => `Only one of the files has what --${field} names.`),
      ...unitsWarning(readings.strength.units?.strength, readings.stress.units?.stress),
    ],
    ...(questions.length > 0 && { questions }),
    ...ofBoth("gaps"),
    ...ofBoth("units"),
    ...ofBoth("cases"),
  };
}
