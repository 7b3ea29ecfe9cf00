// A probability that takes long to sample is drawn in blocks, on all the workers.
import type { Asked } from "./core-request.ts";
import type { Job, JobOptions } from "./job.ts";
import type { Session } from "./pool.ts";

/** The numbers that sum up one block. */
const WIDTH = 3;

/** A session whose sampling is finished, and the request that opens more of them without drawing it again. */
export async function sampled(
  job: Job,
  asked: Asked,
  { onProgress }: JobOptions = {},
): Promise<{ session: Session; request: Asked }> {
  let blocks = new Float64Array();
  const first = { ...asked, blocks };
  const session = job.open({ request: first });
  for (let done = 0; ; ) {
    const total = await session.call("blocksWanted", blocks);
    if (total <= done) break;
    const before = blocks;
    blocks = new Float64Array(total * WIDTH);
    blocks.set(before);
    await job.share(done, total, async (from, to) => {
      blocks.set(await session.call("drawBlocks", from, to - from), from * WIDTH);
      done += to - from;
      onProgress?.({ done, total });
    });
  }
  if (blocks.length === 0) return { session, request: first };
  session.close();
  const request = { ...asked, blocks };
  return { session: job.open({ request }), request };
}
