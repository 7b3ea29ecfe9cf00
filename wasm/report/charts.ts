// Which picture suits an answer. It stands apart from the pictures, which load later.
import type { Densities, Tails } from "../result.ts";

/** As shares of the picture's height: about eight pixels, and where two like normals cross at 1 failure in 1,000. */
const LEAST_AREA = 0.04;
const LEAST_CROSSING = 0.09;

/** The values between which nine failures in ten lie, if the two densities are seen to cross. */
export function failureBand(curves: Densities, tails?: Tails): [number, number] | undefined {
  const { strength, stress, ceiling } = curves;
  const { failuresFrom: from, failuresTo: to } = tails ?? {};
  const cross = strength.some((height, i) => Math.min(height, stress[i] ?? 0) > LEAST_CROSSING * ceiling);
  return cross && from !== undefined && to !== undefined ? [from, to] : undefined;
}

/** Whether the failure region can be seen among the densities, as an area or a band. If not, show the tails. */
export const showsFailure = (curves: Densities, tails?: Tails): boolean =>
  curves.failure.some((height) => height > LEAST_AREA * curves.ceiling) || failureBand(curves, tails) !== undefined;
