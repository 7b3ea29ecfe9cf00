// `estimate` and `read`.
import { checkFit, estimate } from "../analysis.ts";
import { compareFamilies } from "../compare.ts";
import { InputError, parseJson } from "../errors.ts";
import { fitFamilies } from "../fits.ts";
import { fileFormatOf, isSavedResult } from "../read/grid/decode.ts";
import { paired } from "../read/pairs.ts";
import { dataOf, holdsSide, type Reading, type ReadSample } from "../read/types.ts";
import { isUnitsWarning } from "../read/words.ts";
import { comparisonText } from "../report/comparison.ts";
import { otherWarnings } from "../report/doubts.ts";
import { estimateTables } from "../report/estimate-tables.ts";
import { familyFitsTables } from "../report/fit-tables.ts";
import { designTable, fitTable, pairsTable, rankingTable, systemsTable } from "../report/model-tables.ts";
import { type Cell, numeric, tableOf } from "../report/table.ts";
import { hasCases } from "../request/cases.ts";
import { checkQuestion, kindOf } from "../request/questions.ts";
import { type AnyRequest, bySide, otherSide, type Request, SIDES } from "../request/types.ts";
import { hasVariables } from "../request/variables.ts";
import { inWords } from "../text.ts";
import { conversionsOf } from "../units/request.ts";
import { detailedLines, shortAnswer } from "./answer-lines.ts";
import { sideColumns, withCases } from "./case-data.ts";
import { printCases, underFlags } from "./cases-command.ts";
import { checkLines } from "./check-lines.ts";
import { type DataFile, filesOf, readOne, readTwo } from "./data-files.ts";
import { saveDraws } from "./draws-file.ts";
import { checkExitCode, setExitCode } from "./exit-code.ts";
import { type Flags, flagsOfChoice, readOptionsOf, workersOf } from "./flags.ts";
import { marked } from "./formula-place.ts";
import { formatOf, print, printOutput, textOfBytes } from "./io.ts";
import { withData, withSharedData } from "./model-data.ts";
import { printAnswer } from "./question-commands.ts";
import { asksBasis, asksLimits, requestOfNoFile } from "./question-flags.ts";
import { withFlags } from "./request-flags.ts";

function rowsOf({ values, censored, left = [], intervals = [], batches, ranks, removals }: ReadSample): Cell[][] {
  const cell = (x: number) => numeric(x, `${x}`);
  const count = (x?: number) => (x === undefined ? undefined : cell(x));
  return [
    ...values.map((x, i) => [cell(x), "no", "", batches?.[i], count(ranks?.[i]), count(removals?.[i])]),
    ...censored.map((x) => [cell(x), "yes"]),
    ...left.map((x) => [cell(x), "left"]),
    ...intervals.map(([lower, upper]) => [cell(lower), "interval", cell(upper)]),
  ];
}

export async function readCommand(names: [string, ...string[]], flags: Flags): Promise<void> {
  const format = formatOf(flags);
  const files = await filesOf(names);
  const reading = await (files.length > 1 ? readTwo(files, flags) : readOne(files[0].bytes, flags));
  const rows = () =>
    SIDES.flatMap((side) =>
      (reading.cases?.[side] ?? [{ name: "", sample: reading[side] }]).flatMap(({ name, sample }) =>
        (sample ? rowsOf(sample) : []).map((row) => [name, side, ...row]),
      ),
    );
  const ofCases = Object.values(reading.cases ?? {}).flatMap((cases) =>
    cases.flatMap(({ name, problem, notes = [] }) =>
      (problem ? [problem.reason] : notes).map((own) => `${name}: ${own}`),
    ),
  );
  const choices = (reading.questions ?? []).flatMap((question) =>
    question.choices.map(({ label, options }) => `  ${label}: ${flagsOfChoice(options)}`),
  );
  const opening = `${[...reading.notes, ...new Set(ofCases), ...choices].join("\n")}\n`;
  if (format !== "text" && format !== "json") process.stderr.write(opening);
  const tables = () => [
    tableOf("Data", ["case", "side", "value", "censored", "up to", "batch", "rank", "removed"], rows()),
  ];
  return printOutput({ json: reading, opening, tables, warnings: [] }, format);
}

const hasFamily = (flags: Flags) => SIDES.every((side) => flags[`${side}-family`] ?? flags.family);

function requestOf(reading: Reading, flags: Flags): { request: unknown; notes: string[] } {
  const [question] = reading.questions ?? [];
  if (question) throw new InputError("data", question.text, question);
  const samples = bySide((side) => dataOf(reading[side]));
  const plain = bySide((side) => Object.keys(samples[side]).length === 1);
  const pairs = flags.copula && !flags.theta && plain.strength && plain.stress ? paired(reading) : undefined;
  const sides = bySide((side) => {
    const empty = !holdsSide(reading, side);
    if (flags[`${side}-constant`] && !empty)
      throw new InputError(`--${side}-constant`, `the data hold ${side} values too; add --side ${otherSide(side)}`);
    if (flags[`${side}-constant`]) return {};
    const data = pairs?.[side] ?? (plain[side] ? reading[side].values : samples[side]);
    return { family: "auto", data, unit: reading.units?.[side] };
  });
  const notes = reading.notes.filter((note) => !isUnitsWarning(note));
  return withCases(sides, sideColumns(reading, flags), notes);
}

/** Units that cannot be converted to `--unit` are taken to be mistaken: the flag says that all values are in it. */
async function withUnitFlag(request: AnyRequest, { unit }: Flags): Promise<{ request: AnyRequest; notes: string[] }> {
  if (hasVariables(request)) return { request, notes: [] };
  try {
    await conversionsOf(request);
    return { request, notes: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!unit) throw new InputError(error.field, `${error.reason}. If all values are in one unit, give it with --unit`);
    const written = inWords([...new Set(SIDES.flatMap((side) => request[side].unit ?? []))]);
    return {
      request: { ...request, ...bySide((side) => ({ ...request[side], unit: undefined })) },
      notes: [`Warning: all values are taken to be in ${unit}, as --unit says, and not in ${written}.`],
    };
  }
}

/** With one side given as a number, a lone sample is the other. */
function withLoneSide(flags: Flags): Flags {
  const constant = SIDES.find((side) => flags[`${side}-constant`]);
  return constant
    ? { side: otherSide(constant), ...flags }
    : asksLimits(flags)
      ? { side: "strength", ...flags }
      : flags;
}

/** Basis values need no stress, so a file that is not plainly of two sides is tried as the strength. */
async function readSingle({ bytes }: DataFile, flags: Flags): Promise<Reading> {
  const reading = readOne(bytes, withLoneSide(flags));
  if (!asksBasis(flags) || withLoneSide(flags).side) return reading;
  const both = await reading.catch(() => undefined);
  return both && SIDES.every((side) => holdsSide(both, side)) ? both : readOne(bytes, { ...flags, side: "strength" });
}

/** The text of a file that holds a request, and not data. A file that stands alone gets the benefit of the doubt. */
function requestText({ name, bytes }: DataFile, alone: boolean, flags: Flags): string | undefined {
  const text = fileFormatOf(bytes) === "text" ? textOfBytes(bytes) : "";
  const isRequest = /^\s*\{/.test(text)
    ? /"family"|"(variables|trials)"\s*:\s*\{|"cases"\s*:\s*\[\s*\{/.test(text) ||
      (alone && !(hasFamily(flags) || /^\s*\{\s*"[^"]*"\s*:\s*\[/.test(text)))
    : alone && !hasFamily(flags) && (name.endsWith(".json") || /^\s*(\[[\s\d.,]*\]|null)\s*$/.test(text));
  // The reader says what a saved result is.
  return isRequest && !isSavedResult(text) ? text : undefined;
}

/** A request, or data files, or both, under the flags; and the reader's notes. */
async function requestIn(names: [string, ...string[]], flags: Flags): Promise<{ request: unknown; notes?: string[] }> {
  if (names.length === 0) return { request: withFlags(requestOfNoFile(flags), flags) };
  const files = await filesOf(names);
  const [first, ...rest] = files;
  const text = requestText(first, rest.length === 0, flags);
  const late = rest.find((file) => requestText(file, false, flags));
  if (late) throw new InputError(late.name, "is a request; give one request, and then its data files");
  if (text !== undefined && rest.length > 0) {
    const model = parseJson(text, "request");
    const { request, notes } = await (hasCases(model)
      ? withSharedData(model, rest, flags)
      : withData(withFlags(model, flags), rest, flags));
    return { request: hasCases(model) ? underFlags(request, flags) : request, notes };
  }
  const column = Object.keys(flags).find((name) => name.endsWith("-column"));
  if (column) throw new InputError(`--${column}`, "is for a request that is followed by a data file");
  if (text === undefined) {
    const reading = await (rest.length > 0 ? readTwo(files, flags) : readSingle(first, flags));
    const { request, notes } = requestOf(reading, flags);
    return { request: underFlags(request, flags), notes };
  }
  const [stray] = Object.keys(readOptionsOf(flags));
  if (stray) throw new InputError(`--${stray}`, "is for a data file, and this is a request");
  return { request: underFlags(parseJson(text, "request"), flags) };
}

/** Whether the flags ask for tables. One method needs none, since its answer is the headline. */
const wantsTables = (flags: Flags) =>
  Boolean(
    flags.details ||
      flags["check-fit"] ||
      flags.compare ||
      flags.linex ||
      flags.entropy ||
      flags.methods?.includes(","),
  );

export async function estimateCommand(files: [string, ...string[]], flags: Flags): Promise<void> {
  const format = formatOf(flags);
  const given = await requestIn(files, flags);
  if (hasCases(given.request)) return printCases(given.request, flags, given.notes);
  const asked = checkQuestion(given.request);
  checkExitCode(flags, [asked]);
  if (kindOf(asked) === "plan") throw new InputError("request", "asks how many tests are needed; give it to plan");
  if (kindOf(asked) !== "reliability") return setExitCode(flags, [await printAnswer(asked, flags, given.notes)]);
  const { request, notes: ofUnits } = await withUnitFlag(asked as AnyRequest, flags);
  const notes = ofUnits.length > 0 ? [...(given.notes ?? []), ...ofUnits] : given.notes;
  const options = { workers: workersOf(flags) };
  // It refuses variables, which should not wait for the estimate.
  const comparison = flags.compare ? await compareFamilies(request as Request, options) : undefined;
  const keeps = { ...options, draws: flags.draws !== undefined };
  const { draws, ...result } = await estimate(request, keeps).catch(marked(request));
  if (flags.draws !== undefined) await saveDraws(flags.draws, draws);
  setExitCode(flags, [result]);
  if (format === "text" && !wantsTables(flags) && !request.fits) {
    const short = shortAnswer(request, result, otherWarnings(result), notes ?? []);
    for (const note of short.notes) console.error(note);
    return print(`${short.lines.join("\n")}\n`);
  }
  const fit = flags["check-fit"] ? await checkFit(request, options) : undefined;
  const fits = request.fits && (await fitFamilies(request, options));

  if (notes && format !== "json") console.error(`${notes.join("\n")}\n`);
  const lines = [
    ...detailedLines(request, result),
    comparison && comparisonText(request as Request, comparison),
    ...checkLines(request, result),
  ];
  const tables = () =>
    [
      ...estimateTables(request, result),
      ...(result.design ? [designTable(result.design, request), systemsTable(result.design)] : []),
      ...(fit ? [fitTable(fit)] : []),
      ...(fits ? familyFitsTables(fits) : []),
      ...(comparison ? [...SIDES.map((side) => rankingTable(comparison, side)), pairsTable(comparison)] : []),
    ].filter(({ rows }) => rows.length > 0);
  // Only text has an opening, where the checks stand.
  const ofResult = format === "text" ? otherWarnings(result) : result.warnings;
  const warnings = [...ofResult, ...[fit, fits, comparison].flatMap((own) => own?.warnings ?? [])];
  return printOutput(
    {
      json: { ...result, fit, fits, comparison, notes },
      opening: `${lines.filter(Boolean).join("\n")}\n`,
      tables,
      warnings,
    },
    format,
  );
}
