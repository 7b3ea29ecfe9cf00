// The API for Monte Carlo studies.
import { copyOf } from "../copy.ts";
import type { Piece, Tally } from "../engine/core.ts";
import { Job, type JobOptions, type Progress } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import { VERSION } from "../generated/catalog.ts";
import { LIMITS } from "../limits.ts";
import { type Complete, inUsersTerms } from "../request/complete.ts";
import { takeRequest } from "../request/schema.ts";
import { checked, whole } from "../request/shapes.ts";
import type { AnyRequest, EventRequest, Request, Sides } from "../request/types.ts";
import type { ByVariable } from "../request/variables.ts";
import type { CellSummary, DrawnSample, EventStudyCell, StudyResult } from "../result.ts";
import {
  CHECKPOINT_FORMAT,
  type Checkpoint,
  checkCheckpoint,
  checkShard,
  fingerprint,
  runsOf,
  type Shard,
} from "./checkpoint.ts";
import { designsOf } from "./grid.ts";
import { studyResult } from "./result.ts";

export interface StudyProgress extends Progress {
  /** The figures so far. */
  result: StudyResult;
  /** Plain JSON, from which the study can go on. */
  checkpoint: Checkpoint;
  secondsLeft?: number;
}

export interface StudyOptions extends JobOptions<StudyProgress> {
  /** Where to go on from. */
  checkpoint?: Checkpoint;
}

/** Milliseconds between reports. Tallies are added up as often, so memory does not grow with the runs. */
const REPORT_TIME = 250;

export interface CellState {
  tally: Tally;
  summary: CellSummary;
}

/** Checks every cell, and adds up what is already known of it. */
export async function combineCells(job: Job, designs: Complete[], checkpoints: Checkpoint[]): Promise<CellState[]> {
  const states: CellState[] = [];
  for (const [cell, request] of designs.entries()) {
    const session = job.open({ request, cell });
    try {
      states.push(
        await session.call(
          "combine",
          checkpoints.map(({ cells }) => cells[cell] as Tally),
        ),
      );
    } catch (error) {
      if (!(error instanceof InputError) || designs.length === 1) throw error;
      throw new InputError(error.field, `${error.reason} (in cell ${cell + 1} of the grid)`);
    }
    session.close();
  }
  return states;
}

async function runShard(request: Request, shard: Shard, options: StudyOptions): Promise<StudyProgress> {
  const earlier = options.checkpoint && copyOf(checkCheckpoint(options.checkpoint, "checkpoint"));
  const designs = await designsOf(request);
  if (
    earlier &&
    (fingerprint(earlier.request) !== fingerprint(request) ||
      earlier.shard.index !== shard.index ||
      earlier.shard.count !== shard.count)
  ) {
    throw new InputError("checkpoint", "it was made for another request or another shard");
  }
  const release = earlier?.release ?? VERSION;
  const { from, to } = runsOf(request, shard);

  return Job.run(options, async (job) => {
    const states = await combineCells(job, designs, earlier ? [earlier] : []);
    const doneSoFar = () => states.reduce((sum, { tally }) => sum + tally.runs, 0);
    const start = { done: doneSoFar(), time: performance.now() };
    const progress = (): StudyProgress => {
      const [done, total] = [doneSoFar(), designs.length * (to - from)];
      return {
        done,
        total,
        secondsLeft:
          done > start.done
            ? ((performance.now() - start.time) / 1000) * ((total - done) / (done - start.done))
            : undefined,
        result: studyResult(
          request,
          designs,
          states.map(({ summary }) => summary),
          [release],
        ),
        checkpoint: {
          format: CHECKPOINT_FORMAT,
          version: 1,
          release,
          request,
          shard,
          cells: states.map(({ tally }) => tally),
        },
      };
    };
    let reported = start.time;
    const due = () => performance.now() - reported > REPORT_TIME;
    const report = () => {
      reported = performance.now();
      options.onProgress?.(progress());
    };

    report();
    for (const [cell, design] of designs.entries()) {
      const session = job.open({ request: design, cell });
      const sofar = () => (states[cell] as CellState).tally;
      // A checkpoint holds a cell's first runs with no gap, so a piece that comes early waits here.
      const pieces = new Map<number, Piece>();
      let adding = false;
      const addPieces = async () => {
        const ready: Piece[] = [];
        for (let next = from + sofar().runs, piece = pieces.get(next); piece; piece = pieces.get(next)) {
          ready.push(piece);
          pieces.delete(next);
          next += piece.runs;
        }
        states[cell] = await session.call("combine", [sofar()], ready);
      };
      await job.share(from + sofar().runs, to, async (first, end) => {
        pieces.set(first, await session.call("run", first, end));
        if (adding || !due()) return;
        adding = true;
        await addPieces();
        adding = false;
        report();
      });
      await addPieces();
      session.close();
      if (due()) report();
    }
    const last = progress();
    options.onProgress?.(last);
    return last;
  });
}

/** Simulates data at known parameters, and scores each method on them. */
export function study(given: Request, options?: StudyOptions): Promise<StudyResult>;
export function study(given: AnyRequest, options?: StudyOptions): Promise<StudyResult<EventStudyCell>>;
export async function study(
  given: AnyRequest,
  { ...options }: StudyOptions = {},
): Promise<StudyResult<EventStudyCell>> {
  const request = takeRequest(given);
  return (await inUsersTerms(request, () => runShard(request, { index: 1, count: 1 }, options))).result;
}

/** One share of a study's runs, for `merge`. */
export async function studyShard(
  given: AnyRequest,
  shard: Shard,
  { ...options }: StudyOptions = {},
): Promise<Checkpoint> {
  checkShard(shard);
  const request = takeRequest(given);
  return (await inUsersTerms(request, () => runShard(request, { ...shard }, options))).checkpoint;
}

/** The data of one run, counted from 0, in the first cell of a study. */
export function simulate(given: Request, run?: number, options?: JobOptions): Promise<Sides<DrawnSample[]>>;
export function simulate(given: EventRequest, run?: number, options?: JobOptions): Promise<ByVariable<DrawnSample[]>>;
export async function simulate(
  given: AnyRequest,
  run = 0,
  options: JobOptions = {},
): Promise<ByVariable<DrawnSample[]>> {
  checked(whole(0, LIMITS.runs), run, "run");
  const request = takeRequest(given);
  return inUsersTerms(request, async () => {
    const [first] = await designsOf(request);
    return Job.run(options, (job) => job.open({ request: first }).call("simulate", run));
  });
}
