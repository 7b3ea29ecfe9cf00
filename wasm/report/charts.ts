// Which picture suits an answer. It stands apart from the pictures, which load later.
import type { Densities } from "../result.ts";

/** As a share of the picture's height, about eight pixels. */
const LEAST_VISIBLE = 0.04;

/** Whether the failure region can be seen under the two densities. If not, the tails are the picture to show. */
export const showsFailure = ({ failure, ceiling }: Pick<Densities, "failure" | "ceiling">): boolean =>
  failure.some((height) => height > LEAST_VISIBLE * ceiling);
