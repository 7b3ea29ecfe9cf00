// A workbook's sheets, whatever its format.
import { InputError, messageOf } from "../../errors.ts";
import type { Context } from "../types.ts";
import { decode, fileFormatOf } from "./decode.ts";
import type { Sheet } from "./grid.ts";
import { formatOf } from "./number-format.ts";
import { isEncrypted, odsSheets } from "./ods.ts";
import { sheetOf } from "./sheet.ts";
import type { legacySheets } from "./xls.ts";
import { workbookPartOf, xlsxSheets } from "./xlsx.ts";
import { Archive } from "./zip.ts";

export type LegacyReader = typeof legacySheets;

const hasPassword = () => new InputError("file", "this workbook has a password; save a copy without one");

/** The libraries fail in many ways on a broken file, and each is the file's fault. */
function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(messageOf(error))) throw hasPassword();
    throw new InputError("file", `this is not a workbook, or it is damaged (${messageOf(error).slice(0, 100)})`);
  }
}

function zippedSheets(bytes: Uint8Array): Sheet[] {
  const archive = new Archive(bytes);
  const book = workbookPartOf(archive);
  if (book) return xlsxSheets(archive, book);
  if (isEncrypted(archive)) throw hasPassword();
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
    opening: () => guarded(sheet.opening),
    hasNumbers: () => guarded(sheet.hasNumbers),
    grid: () => guarded(sheet.grid),
  }));
}
