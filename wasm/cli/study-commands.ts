// `study` and `merge`.
import { createHash } from "node:crypto";
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { InputError } from "../errors.ts";
import { durationText } from "../report/format.ts";
import { checkRequest } from "../request/schema.ts";
import { type Checkpoint, fingerprint } from "../study/checkpoint.ts";
import { merge } from "../study/merge.ts";
import { type StudyProgress, study, studyShard } from "../study/study.ts";
import { grouped } from "../text.ts";
import { type Flags, fractionIn, workersOf } from "./flags.ts";
import { marked } from "./formula-place.ts";
import { causeOf, jsonOf, print } from "./io.ts";
import { withFlags } from "./request-flags.ts";
import { printerOf } from "./study-output.ts";

/** Milliseconds between saves of a checkpoint that was asked for. */
const SAVE_TIME = 2000;

/** The file is replaced in one step, so a kill never leaves half of one. */
function save(file: string, checkpoint: Checkpoint): void {
  try {
    writeFileSync(`${file}.part`, JSON.stringify(checkpoint));
    renameSync(`${file}.part`, file);
  } catch (error) {
    throw new InputError("--checkpoint", `${file} cannot be written (${causeOf(error)})`);
  }
}

function showProgress(progress?: StudyProgress): void {
  if (!process.stderr.isTTY) return;
  const left = progress?.secondsLeft ? `, about ${durationText(progress.secondsLeft)} left` : "";
  process.stderr.write(
    `\r\x1b[K${progress ? `${grouped(progress.done)} of ${grouped(progress.total)} runs${left}` : ""}`,
  );
}

export async function studyCommand([file]: [string, ...string[]], flags: Flags): Promise<void> {
  const printStudy = printerOf(flags);
  const request = checkRequest(withFlags(await jsonOf(file), flags));
  const [index, count] = flags.shard === undefined ? [1, 1] : fractionIn(flags.shard, "shard");
  // Without --checkpoint, an interrupted study is kept under a name that only the same command finds.
  const digest = createHash("sha256")
    .update(`${fingerprint(request)} ${index}/${count}`)
    .digest("hex");
  const saved = flags.checkpoint ?? `stress-strength-${digest.slice(0, 12)}.checkpoint.json`;
  const checkpoint = existsSync(saved) ? ((await jsonOf(saved)) as Checkpoint) : undefined;
  if (checkpoint) console.error(`Going on from ${saved}.`);

  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interruption.abort());
  let latest: StudyProgress | undefined;
  let savedAt = -Infinity;
  const onProgress = (progress: StudyProgress) => {
    latest = progress;
    showProgress(progress);
    if (!flags.checkpoint || (performance.now() - savedAt < SAVE_TIME && progress.done < progress.total)) return;
    save(saved, progress.checkpoint);
    savedAt = performance.now();
  };
  const options = { workers: workersOf(flags), signal: interruption.signal, checkpoint, onProgress };
  try {
    const outcome = await (flags.shard === undefined
      ? study(request, options)
      : studyShard(request, { index, count }, options));
    showProgress();
    await ("format" in outcome ? print(`${JSON.stringify(outcome)}\n`) : printStudy(request, outcome));
    if (!flags.checkpoint && checkpoint) rmSync(saved);
  } catch (error) {
    showProgress();
    // A figure that the study lacks is found only at its end, and must not cost the runs.
    if (latest && latest.done > 0 && (latest.done === latest.total || !(error instanceof InputError))) {
      save(saved, latest.checkpoint);
      const kept = `${grouped(latest.done)} of ${grouped(latest.total)} runs are kept in ${saved}`;
      console.error(`${kept}. Give the ${error instanceof InputError ? "corrected" : "same"} command to go on.`);
    }
    marked(request)(error);
  }
}

export async function mergeCommand(files: string[], flags: Flags): Promise<void> {
  const printStudy = printerOf(flags);
  const shards: Checkpoint[] = [];
  for (const file of files) shards.push((await jsonOf(file)) as Checkpoint);
  const result = await merge(shards, { names: files, workers: workersOf(flags) });
  return printStudy((shards[0] as Checkpoint).request, result);
}
