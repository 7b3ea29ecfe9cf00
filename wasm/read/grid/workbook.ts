// A workbook's sheets, whatever its format, and the choice among them.
import { InputError, messageOf } from "../../errors.ts";
import { SIDES } from "../../request/types.ts";
import { listed, pick } from "../keys.ts";
import type { Context } from "../types.ts";
import { sideIn } from "../words.ts";
import { decode, fileFormatOf } from "./decode.ts";
import type { Sheet } from "./grid.ts";
import { formatOf } from "./number-format.ts";
import { odsSheets } from "./ods.ts";
import { sheetOf } from "./sheet.ts";
import type { legacySheets } from "./xls.ts";
import { xlsxSheets } from "./xlsx.ts";
import { Archive } from "./zip.ts";

export type LegacyReader = typeof legacySheets;

/** The libraries fail in many ways on a broken file, and each is the file's fault. */
function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(messageOf(error)))
      throw new InputError("file", "this workbook has a password; save a copy without one");
    throw new InputError("file", `this is not a workbook, or it is damaged (${messageOf(error).slice(0, 100)})`);
  }
}

function zippedSheets(bytes: Uint8Array): Sheet[] {
  const archive = new Archive(bytes);
  if (archive.has("xl/workbook.xml")) return xlsxSheets(archive);
  if (archive.has("content.xml")) return odsSheets(archive);
  throw new InputError(
    "file",
    "this zip archive is no .xlsx or .ods workbook; unpack it, or save the data as one of those or as CSV",
  );
}

function olderSheets(input: Uint8Array | string, legacy: LegacyReader): Sheet[] {
  const formats = new Map<string, ReturnType<typeof formatOf>>();
  return legacy(input).map(({ name, hidden, epoch, read }) =>
    sheetOf(name, hidden, epoch, (cells) =>
      read(cells, (line, column, value, code, formula) => {
        if (!formats.has(code)) formats.set(code, formatOf(code));
        cells.number(line, column, value, formats.get(code)?.(value), formula);
      }),
    ),
  );
}

export function sheetsOf(bytes: Uint8Array, legacy: LegacyReader, context: Context): Sheet[] {
  const format = fileFormatOf(bytes);
  const sheets = guarded(() =>
    format === "zip" ? zippedSheets(bytes) : olderSheets(format === "markup" ? decode(bytes, context) : bytes, legacy),
  );
  return sheets.map((sheet) => ({
    ...sheet,
    hasNumbers: () => guarded(sheet.hasNumbers),
    grid: () => guarded(sheet.grid),
  }));
}

/** The sheets that may hold the data. Hidden ones count only if there is no other. */
export function candidatesAmong(sheets: Sheet[]): Sheet[] {
  const shown = sheets.filter((sheet) => !sheet.hidden && sheet.hasNumbers());
  return shown.length > 0 ? shown : sheets.filter((sheet) => sheet.hasNumbers());
}

/** One sheet, or the strength's and then the stress's. */
export function chooseSheets(sheets: Sheet[], { options: { sheet, side, alone }, notes }: Context): Sheet[] {
  const candidates = sheet === undefined ? candidatesAmong(sheets) : [pick(sheets, sheet, "sheet")];
  const named = SIDES.flatMap((own) => candidates.filter(({ name }) => sideIn(name) === own));
  if (candidates.length === 2 && named.map(({ name }) => sideIn(name)).join() === SIDES.join())
    return named.filter(({ name }) => !alone || sideIn(name) === side);
  if (candidates.length > 1) {
    throw new InputError("sheet", `several sheets hold numbers (${listed(candidates)}); choose one`, {
      choices: candidates.slice(0, 12).map(({ name }) => ({ label: `Sheet ${name}`, options: { sheet: name } })),
    });
  }
  if (candidates[0] && sheets.length > 1) notes.push(`Read the sheet "${candidates[0].name}" alone.`);
  return candidates;
}
