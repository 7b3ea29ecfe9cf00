import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { type Complete, complete, samplesOf } from "../request/complete.ts";
import type { AnyRequest, Parameters, Request, Sample } from "../request/types.ts";
import { hasVariables, variableAt, variablesOf, withVariables } from "../request/variables.ts";
import { grouped } from "../text.ts";
import { withMeasures } from "../units/measures.ts";
import { inOneUnit } from "../units/request.ts";

/** One request for each cell: systems change slowest, then sizes, then true parameters. */
export function cellsOf<R extends AnyRequest = Request>(request: R): Complete<R>[] {
  const { systems = [request.system], sizes = [{}], truths = [{}] } = request.grid ?? {};
  const count = systems.length * sizes.length * truths.length;
  if (count > LIMITS.gridCells) {
    throw new InputError(
      "grid",
      `a grid is limited to ${grouped(LIMITS.gridCells)} cells, and this one has ${grouped(count)}`,
    );
  }
  for (const [key, list] of Object.entries({ sizes, truths })) {
    for (const [i, changes] of list.entries()) {
      const stray =
        typeof changes === "object" && variablesOf(changes).find(({ field }) => !variableAt(request, field));
      if (stray) throw new InputError(`grid.${key}[${i}].${stray.field}`, "is not one of the request's variables");
    }
  }
  return systems.flatMap((system) =>
    sizes.flatMap((size) =>
      truths.map((truth) => {
        const resized = withVariables<AnyRequest>(request, ({ field, variable: own }) => {
          const samples = samplesOf(own);
          const ownTruth = variableAt<Parameters>(truth, field);
          // A variable with neither samples nor a truth is a known distribution, which a plain n leaves alone.
          const sampled = samples.length > 0 || own.truth || ownTruth;
          const resize = typeof size === "number" ? sampled && { n: size } : variableAt<Sample>(size, field);
          const data = resize
            ? (samples.length > 0 ? samples : [{}]).map((sample) => ({ ...sample, ...resize }))
            : samples;
          return { ...own, data, truth: { ...own.truth, ...ownTruth } };
        });
        return complete({ ...resized, system, grid: undefined } as R, "study");
      }),
    ),
  );
}

/** The cells as the core takes them. */
export const designsOf = (request: AnyRequest): Promise<Complete[]> =>
  Promise.all(cellsOf(request).map((cell) => (hasVariables(cell) ? withMeasures(cell) : inOneUnit(cell))));
