// Files in, text out.
import { createReadStream, fstatSync, writeFileSync } from "node:fs";
import { stat } from "node:fs/promises";
import { InputError, messageOf, parseJson, quote } from "../errors.ts";
import { checkFileSize } from "../read/api.ts";
import { decode } from "../read/grid/decode.ts";
import { plainWarning } from "../report/method-notes.ts";
import type { Table } from "../report/table.ts";
import { FORMATS, type Format } from "../report/table-formats.ts";
import type { Flags } from "./flags.ts";

/** A system error, without the call and the path that follow its cause. */
export const causeOf = (error: unknown) => messageOf(error).split(",")[0];

export async function bytesOf(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (file !== "-") checkFileSize((await stat(file)).size);
    for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
      size += chunk.length;
      checkFileSize(size);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(file, `cannot be read (${causeOf(error)})`);
  }
  return Buffer.concat(chunks);
}

export const textOfBytes = (bytes: Uint8Array): string => decode(bytes, { options: {}, notes: [] });

export const jsonOf = async (file: string): Promise<unknown> =>
  parseJson(textOfBytes(await bytesOf(file)), file === "-" ? "request" : file);

export interface Output {
  json: unknown;
  opening?: string;
  tables(): Table[];
  /** Makes one document of the tables, in place of the format's text for each. */
  write?(tables: Table[]): string;
  warnings: string[];
}

/** Checked before the work begins. */
export function formatOf({ format = "text", json }: Flags): Format | "json" {
  if (json || format === "json") return "json";
  if (!Object.hasOwn(FORMATS, format))
    throw new InputError("--format", `must be one of ${Object.keys(FORMATS).join(", ")}, not ${quote(format)}`);
  return format as Format;
}

/** Rejects if the text was not written whole. A reader such as `head` may close the pipe early, which is no fault. */
export async function print(text: string): Promise<void> {
  try {
    // Node's stream takes a short write to a file, as on a full disk, for a whole one.
    if (fstatSync(1).isFile()) return writeFileSync(1, text);
    await new Promise<void>((resolve, reject) => {
      process.stdout.once("error", reject).write(text, (error) => (error ? reject(error) : resolve()));
    });
  } catch (error) {
    if ((error as { code?: string }).code === "EPIPE") return;
    throw new Error(`the output could not be written (${causeOf(error)})`);
  }
}

/** With a format meant for another program, warnings go to standard error. */
export function printOutput(
  { json, opening, tables, write, warnings }: Output,
  format: Format | "json",
): Promise<void> {
  if (format === "json") return print(`${JSON.stringify(json, null, 2)}\n`);
  const body = write ? [write(tables())] : tables().map(FORMATS[format]);
  const cautions = warnings.map((warning) => `Warning: ${plainWarning(warning)}\n`).join("");
  if (format === "text") return print([opening, cautions, ...body].filter(Boolean).join("\n"));
  process.stderr.write(cautions);
  return print(body.join("\n"));
}
