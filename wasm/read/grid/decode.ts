// From bytes to tidy text.
import { InputError, quote } from "../../errors.ts";
import type { Context } from "../types.ts";

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, i) => bytes[i] === byte);

/** `binary` is the old .xls format, and `markup` the HTML or XML that some programs save under that name. */
export function fileFormatOf(bytes: Uint8Array): "zip" | "binary" | "markup" | "text" {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return "zip";
  if (
    startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0) ||
    (bytes[0] === 9 && [0, 2, 4, 8].includes(bytes[1] ?? 1) && bytes[3] === 0 && (bytes[2] ?? 9) < 9)
  )
    return "binary";
  const opening = String.fromCharCode(...bytes.subarray(0, 200).filter((byte) => byte > 0 && byte < 128));
  return /^\s*<(\?xml|!doctype html|html|table)\b/i.test(opening) ? "markup" : "text";
}

function utf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let i = 0; i + 4 <= bytes.length; i += 4)
    text += String.fromCodePoint(Math.min(view.getUint32(i, littleEndian), 0x10ffff));
  return text;
}

/** By its mark, or by the zero bytes that its digits bring. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (startsWith(bytes, 0xff, 0xfe) || zeros(1) > head.length / 4) return "utf-16le";
  return startsWith(bytes, 0xfe, 0xff) || zeros(0) > head.length / 4 ? "utf-16be" : undefined;
}

/** What Windows-1252 has from 0x80 to 0x9F, where Node 20's decoder gives control characters. */
const WINDOWS_PUNCTUATION = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(
      "encoding",
      `${quote(encoding)} is not a known encoding; try utf-8, windows-1252 or shift_jis`,
    );
  }
  const text = decoder.decode(bytes);
  if (decoder.encoding !== "windows-1252") return text;
  return text.replace(/[\u0080-\u009f]/g, (mark) => WINDOWS_PUNCTUATION.charAt(mark.charCodeAt(0) - 0x80));
}

export function decode(bytes: Uint8Array, { options, notes }: Context): string {
  if (startsWith(bytes, 0x25, 0x50, 0x44, 0x46))
    throw new InputError("file", "this is a PDF; copy the numbers from it and paste them");
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    return utf32(bytes, bytes[0] === 0xff);
  const known = utf16Order(bytes) ?? options.encoding;
  if (known) return decodeAs(known, bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    notes.push(
      "The file is not UTF-8, so it was read as Windows-1252. Headings may look odd; digits are not affected.",
    );
    return decodeAs("windows-1252", bytes);
  }
}

/** Full Unicode normalization is avoided on purpose: it would turn 10² into 102. */
export function tidy(raw: string): string {
  if (!/[^\n\t -~]/.test(raw)) return raw;
  const text = raw
    .replace(/(?<![\0\cZ])[\0\cZ]+$/, "")
    .replace(/\r{1,2}\n|[\r\f\v\u0085\u2028\u2029]/g, "\n")
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, "")
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    // A fixed space between groups of digits is a thousands separator; any other is a space.
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, (_, at: number, all: string) =>
      /^\d.\d{3}(?!\d)/.test(all.slice(at - 1, at + 5)) && !/(\d{4}|[.,]\d+)$/.test(all.slice(Math.max(0, at - 12), at))
        ? "'"
        : " ",
    );
  const control = text.search(/\p{Cc}(?<![\n\t\u0080-\u009f])/u);
  if (control >= 0) {
    throw new InputError(
      `line ${text.slice(0, control).split("\n").length}`,
      "this is not text; give CSV, TSV, plain text or a workbook",
    );
  }
  return text;
}

export const isSavedResult = (text: string): boolean =>
  /^\s*\{/.test(text) && /"reliability"\s*:/.test(text) && /"failureProbability"\s*:/.test(text);
