import { copyOf } from "../copy.ts";
import { addReader, Job, type JobOptions } from "../engine/job.ts";
import type { Session } from "../engine/pool.ts";
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import {
  checked,
  either,
  fields,
  flag,
  list,
  must,
  oneOf,
  type Shape,
  satisfying,
  text,
  whole,
} from "../request/shapes.ts";
import { SIDES } from "../request/types.ts";
import { fileFormatOf } from "./grid/decode.ts";
import { unpacked } from "./packed.ts";
import type { Reader } from "./read.ts";
import {
  DATE_ORDERS,
  DIRECTIONS,
  HIDDEN_USES,
  type Preview,
  type PreviewRow,
  type Reading,
  type ReadOptions,
  ROLES,
  SEPARATORS,
} from "./types.ts";

export type Input = string | Uint8Array | ArrayBuffer | Blob;

const words = text("a text", 10_000);
const key = satisfying((x) => typeof x === "string" || typeof x === "number", must("a name or a number"));
const oneOrMore = (item: Shape<unknown>) => either((input) => (Array.isArray(input) ? list(item, 1000) : item));

const oneOrTwo = (item: Shape<unknown>) => either((input) => (Array.isArray(input) ? list(item, 2) : item));

const OPTIONS: Record<keyof ReadOptions, Shape<unknown>> = {
  decimal: oneOf([".", ","]),
  separator: oneOf(SEPARATORS),
  encoding: words,
  sheet: oneOrTwo(key),
  table: oneOrTwo(key),
  heading: whole(0, LIMITS.tableRows),
  samples: oneOf(DIRECTIONS),
  strength: oneOrMore(key),
  stress: oneOrMore(key),
  values: key,
  groups: key,
  side: oneOf(SIDES),
  alone: flag,
  together: flag,
  joint: flag,
  censored: key,
  lower: key,
  upper: key,
  status: key,
  counts: key,
  batches: key,
  ranks: key,
  removals: key,
  roles: list(oneOf(ROLES), 100_000),
  by: oneOrMore(key),
  where: oneOrMore(words),
  missing: oneOrMore(key),
  dates: oneOf(DATE_ORDERS),
  summary: oneOrMore(words),
  specimen: oneOrMore(words),
  hidden: oneOf(HIDDEN_USES),
  flag: oneOf(["censored", "failed", "below"]),
  flagged: oneOf([...SIDES, "both"]),
  failed: oneOrMore(words),
  survived: oneOrMore(words),
  below: oneOrMore(words),
  locate: flag,
};

const optionsSchema = fields({}, OPTIONS);

function takeOptions(options: ReadOptions): ReadOptions {
  checked(optionsSchema, options, "options");
  return copyOf(options);
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw new InputError("file", `input is limited to ${LIMITS.fileBytes / 1e6} MB`);
}

const sizeOf = (input: Input) =>
  typeof input === "string" ? input.length : input instanceof Blob ? input.size : input?.byteLength;

/** Bytes are copied before any wait, so the caller may reuse its buffer. */
async function contentOf(input: Input): Promise<string | Uint8Array> {
  const size = sizeOf(input);
  if (size === undefined) throw new InputError("input", "must be text, bytes or a Blob");
  checkFileSize(size);
  const content =
    typeof input === "string"
      ? input
      : input instanceof Blob
        ? new Uint8Array(await input.arrayBuffer())
        : new Uint8Array(ArrayBuffer.isView(input) ? input : input.slice(0));
  await addReader(typeof content !== "string" && ["binary", "markup"].includes(fileFormatOf(content)));
  return content;
}

const ask = <M extends "readPacked" | "preview" | "rows">(
  session: Session,
  method: M,
  ...args: Parameters<Reader[M]>
) => session.call("file", method, ...args) as Promise<ReturnType<Reader[M]>>;

/** Finds the samples in pasted text or in a file's bytes. An ambiguity is an InputError with `choices`. */
export async function read(input: Input, options: ReadOptions & JobOptions = {}): Promise<Reading> {
  const { signal, workers, onProgress, ...given } = options;
  const own = takeOptions(given);
  const content = await contentOf(input);
  const reading = await Job.run({ signal, workers }, (job) => ask(job.open({ input: content }), "readPacked", own));
  onProgress?.({ done: sizeOf(input), total: sizeOf(input) });
  return unpacked(reading);
}

/** A file that a worker holds, to be looked at under one set of options after another. */
export interface OpenFile {
  preview(options?: ReadOptions): Promise<Preview>;
  /** Of the rows that are not empty, counted from 0. */
  rows(options: ReadOptions, from: number, count: number): Promise<PreviewRow[]>;
}

/** The worker lets the file go when the signal aborts; without one, never. */
export async function openFile(input: Input, signal?: AbortSignal): Promise<OpenFile> {
  const content = await contentOf(input);
  const session = await new Promise<Session>((opened, failed) => {
    const hold = (job: Job) => {
      opened(job.open({ input: content }));
      return new Promise((resolve) => signal?.addEventListener("abort", resolve));
    };
    Job.run({ signal }, hold).catch(failed);
  });
  return {
    preview: async (options = {}) => ask(session, "preview", takeOptions(options)),
    rows: async (options, from, count) => ask(session, "rows", takeOptions(options), from, count),
  };
}
