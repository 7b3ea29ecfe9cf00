import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { type CompleteRequest, complete, samplesOf } from "../request/complete.ts";
import { bySide, type Request } from "../request/types.ts";
import { grouped } from "../text.ts";
import { inOneUnit } from "../units/request.ts";

/** One request for each cell: systems change slowest, then sizes, then true parameters. */
export function cellsOf(request: Request): CompleteRequest[] {
  const { systems = [request.system], sizes = [{}], truths = [{}] } = request.grid ?? {};
  const count = systems.length * sizes.length * truths.length;
  if (count > LIMITS.gridCells) {
    throw new InputError(
      "grid",
      `a grid is limited to ${grouped(LIMITS.gridCells)} cells, and this one has ${grouped(count)}`,
    );
  }
  return systems.flatMap((system) =>
    sizes.flatMap((size) =>
      truths.map((truth) => {
        const populations = bySide((side) => {
          const own = request[side];
          const samples = samplesOf(own);
          // A side with neither samples nor a truth is a known distribution, which a plain n leaves alone.
          const sampled = samples.length > 0 || own.truth || truth[side];
          const resize = typeof size === "number" ? sampled && { n: size } : size[side];
          const data = resize
            ? (samples.length > 0 ? samples : [{}]).map((sample) => ({ ...sample, ...resize }))
            : samples;
          return { ...own, data, truth: { ...own.truth, ...truth[side] } };
        });
        return complete({ ...request, ...populations, system, grid: undefined }, "study");
      }),
    ),
  );
}

/** The cells as the core takes them. */
export const designsOf = (request: Request): Promise<CompleteRequest[]> => Promise.all(cellsOf(request).map(inOneUnit));
