import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { type Complete, complete, samplesOf } from "../request/complete.ts";
import type { AnyRequest, Parameters, Request, Sample } from "../request/types.ts";
import { hasVariables, variableAt, variablesOf, withVariables } from "../request/variables.ts";
import type { Varied } from "../result.ts";
import { grouped } from "../text.ts";
import { withMeasures } from "../units/measures.ts";
import { inOneUnit } from "../units/request.ts";
import { axesOf, combinationsOf, withSettings } from "./vary.ts";

/** One request for each cell: varied fields change slowest, then systems, then sizes, then true parameters. */
export function cellsOf<R extends AnyRequest = Request>(request: R): Complete<R>[] {
  const { systems = [request.system], sizes = [{}], truths = [{}] } = request.grid ?? {};
  const axes = axesOf(request);
  const count = [...axes, systems, sizes, truths].reduce((product, { length }) => product * length, 1);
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
  const plain = systems.flatMap((system) =>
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
        return { ...resized, system, grid: undefined };
      }),
    ),
  );
  return combinationsOf(axes).flatMap((settings) =>
    plain.map((cell) => complete(withSettings(cell, settings) as R, "study")),
  );
}

/** What `grid.vary` sets in each of the request's `count` cells. */
export function variedIn(request: AnyRequest, count: number): Varied[][] {
  const all = combinationsOf(axesOf(request)).map((own) => own.map(({ entry: _, index: __, ...varied }) => varied));
  return all.flatMap((own) => Array<Varied[]>(count / all.length).fill(own));
}

/** The cells as the core takes them. */
export const designsOf = (request: AnyRequest): Promise<Complete[]> =>
  Promise.all(cellsOf(request).map((cell) => (hasVariables(cell) ? withMeasures(cell) : inOneUnit(cell))));
