// Shares the draws that a session waits for among the workers.
import type { Drawn } from "./draws.ts";
import type { Job, JobOptions } from "./job.ts";
import type { Session } from "./pool.ts";

export interface Drawing extends Pick<JobOptions, "onProgress"> {
  /** The cells of each stream, for sessions that differ only in their level or their sides, and so draw alike. */
  shared?: Map<number, Promise<Float64Array>>;
}

export async function drawAll(session: Session, job: Job, begun: Drawn[], drawing: Drawing): Promise<Drawn[]> {
  const total = begun.reduce((sum, [{ count }]) => sum + count, 0);
  let done = 0;
  const finish = async ([need, first]: Drawn) => {
    const cells = new Float64Array(need.count * need.width);
    cells.set(first);
    const rows = first.length / need.width;
    done += rows;
    await job[need.ofParts ? "shareSingly" : "share"](rows, need.count, async (from, to) => {
      cells.set(await session.call("draw", need.stream, from, to - from), from * need.width);
      done += to - from;
      drawing.onProgress?.({ done, total });
    });
    return cells;
  };
  const draws: Drawn[] = [];
  for (const own of begun) {
    const cells = drawing.shared?.get(own[0].stream) ?? finish(own);
    drawing.shared?.set(own[0].stream, cells);
    draws.push([own[0], await cells]);
  }
  return draws;
}

/** Draws until `ask` has its answer. If a recommended method fails on its draws, the next may need others. */
export async function afterDraws<T>(
  session: Session,
  job: Job,
  drawing: Drawing,
  ask: (draws: Drawn[]) => Promise<T | Drawn[]>,
): Promise<T> {
  const draws: Drawn[] = [];
  for (;;) {
    const answer = await ask(draws);
    if (!Array.isArray(answer)) return answer;
    draws.push(...(await drawAll(session, job, answer, answer[0]?.[0].ofParts ? {} : drawing)));
  }
}
