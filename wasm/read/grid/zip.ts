// The XML parts of a zip archive, found by its directory and parsed as they unpack.
import { Inflate } from "fflate";
import { Parser } from "saxen";
import { InputError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { utf16Order } from "./decode.ts";

interface Part {
  packed: Uint8Array;
  deflated: boolean;
  size: number;
}

export interface XmlHandlers {
  /** Names come without their namespace's prefix. */
  open?(name: string, attribute: (name: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** A field with this value stands in full in the Zip64 record. */
const IN_ZIP64 = 0xffffffff;

function checkUnpacked(bytes: number): void {
  if (bytes > LIMITS.unpackedBytes)
    throw new InputError(
      "file",
      `this workbook unpacks to more than the limit of ${LIMITS.unpackedBytes / 1e6} MB; save the data as CSV`,
    );
}

/**
 * A program that writes as it goes knows a part's size only afterwards, so only the directory can be trusted for it.
 */
function directoryOf(bytes: Uint8Array): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const huge = (at: number) => long(at) + 2 ** 32 * long(at + 4);
  let end = bytes.length - 22;
  while (end >= 0 && long(end) !== 0x06054b50) end--;
  if (end < 0) throw new Error("it is cut short");
  const parts = new Map<string, Part>();
  let at = long(end + 16) === IN_ZIP64 ? huge(huge(end - 12) + 48) : long(end + 16);
  for (; long(at) === 0x02014b50; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    let extra = at + 46 + short(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const last = extra + short(at + 30);
    while (extra < last && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = 0;
    const [size = 0, length = 0, header = 0] = [24, 20, 42].map((field) =>
      long(at + field) === IN_ZIP64 ? huge(extra + 4 + 8 * wide++) : long(at + field),
    );
    const from = header + 30 + short(header + 26) + short(header + 28);
    parts.set(name.replaceAll("\\", "/").toLowerCase(), {
      packed: bytes.subarray(from, from + length),
      deflated: short(at + 10) !== 0,
      size,
    });
  }
  return parts;
}

const local = (name: string) => name.slice(name.indexOf(":") + 1);

export class Archive {
  readonly #parts: Map<string, Part>;

  constructor(bytes: Uint8Array) {
    this.#parts = directoryOf(bytes);
  }

  has(path: string): boolean {
    return this.#parts.has(path.toLowerCase());
  }

  /** Does nothing if there is no such part. */
  parse(path: string, { open, close, text }: XmlHandlers): void {
    const part = this.#parts.get(path.toLowerCase());
    if (!part) return;
    checkUnpacked(part.size);
    const parser = new Parser();
    parser.on("openTag", (name, attributes, decode) =>
      open?.(local(name), (key) => {
        const all = attributes() || {};
        const value =
          all[key] ?? (key[0] === ":" ? all[Object.keys(all).find((own) => own.endsWith(key)) ?? ""] : undefined);
        return value && decode(value);
      }),
    );
    parser.on("closeTag", (name) => close?.(local(name)));
    parser.on("text", (value, decode) => text?.(decode(value)));
    parser.on("cdata", (value) => text?.(value));

    let decoder: TextDecoder | undefined;
    let unpacked = 0;
    // Sizes are counted as they unpack too, since a directory can lie.
    const take = (chunk: Uint8Array) => {
      unpacked += chunk.length;
      checkUnpacked(unpacked);
      if (chunk.length === 0) return;
      decoder ??= new TextDecoder(utf16Order(chunk));
      parser.write(decoder.decode(chunk, { stream: true }));
    };
    const inflater = new Inflate(take);
    const step = part.deflated ? 8192 : 131_072;
    for (let at = 0; at < part.packed.length; at += step) {
      const chunk = part.packed.subarray(at, at + step);
      if (part.deflated) inflater.push(chunk, at + step >= part.packed.length);
      else take(chunk);
    }
    parser.end();
    if (unpacked !== part.size) throw new Error(`${path} is not of its stated size`);
  }
}
